#pragma once

#include "core/model/address.h"
#include "core/results/solved-network.h"

#define M3H (1 / 3600.0)

/* A file of tests/cases, with assignments such as "Pump.speed=80%", ending in NULL. */
GrlDocument *load_case (const char *name, ...) G_GNUC_NULL_TERMINATED;

/* From the members of a .gradeline file after its version, with ' in place of ". */
GrlDocument *parse_system (const char *members);

/* Takes the document. */
GrlSolution *solve (GrlDocument *document);

GrlKey key_of (const GrlSolution *solution, const char *id);
double result_of (const GrlSolution *solution, const char *id, const char *name);

/* NULL if there is none. With a NULL id, that of any element. */
const GrlProblem *problem_of (const GrlSolution *solution, const char *id, const char *code);

#define assert_contains(text, part) \
  g_assert_cmpstr (strstr (text, part) ? (part) : (text), ==, part)

void add_csv_tests (void);
void add_design_tests (void);
void add_result_tests (void);
void add_seek_tests (void);
void add_study_tests (void);
