/* Making documents, solving them and looking things up. Each fails the test on an error. */
#pragma once

#include "core/model/address.h"
#include "core/model/catalogue.h"
#include "core/results/solved-network.h"
#include "support/files.h"
#include "support/test.h"

#define M3H (1 / 3600.0)
#define FOOT 0.3048

#define EVERY_SECTION "tests/core/io/samples/every-section.inp"
#define RISING_MAIN "tests/cases/rising-main.gradeline"

/* 10 mm of water across 1 m of 0.1 mm tube, which passes 2.4e-13 m³/s. */
#define CAPILLARY                                                                 \
  "'nodes': [{'id': 'A', 'type': 'reservoir', 'level': 0.01, 'elevation': 0},"    \
  "          {'id': 'B', 'type': 'outlet'}],"                                     \
  "'links': [{'id': 'Tube', 'type': 'pipe', 'from': 'A', 'to': 'B', 'length': 1," \
  "           'diameter': '0.1 mm', 'roughness': 0}]"

GrlDocument *load_file (const char *path);
GrlDocument *load_example (const char *name);

/* A file of tests/cases, after assignments such as "Pump.speed=80%", which end in NULL. */
GrlDocument *load_case (const char *name, ...) G_GNUC_NULL_TERMINATED;

/* From the members of a .gradeline file after its version, with ' in place of ". */
GrlDocument *parse_system (const char *format, ...) G_GNUC_PRINTF (1, 2);
GrlDocument *parse_inp (const char *text, GPtrArray *problems);

/* Assignments as for --set, with spaces between them. */
void assign (GrlDocument *document, const char *format, ...) G_GNUC_PRINTF (2, 3);

const GrlNode *node_of (const GrlDocument *document, const char *id);
const GrlLink *link_of (const GrlDocument *document, const char *id);
double number_of (const GrlDocument *document, const char *address); /* "P1.diameter" */
GrlPipeSize size_named (const char *material, const char *name);

/* Fails unless the document is the same after saving and opening. */
void assert_survives_saving (const GrlDocument *document);

/* Takes the document. */
GrlSolution *solve (GrlDocument *document);
#define solve_case(...) solve (load_case (__VA_ARGS__))

GrlKey key_of (const GrlSolution *solution, const char *id);
double result_of (const GrlSolution *solution, const char *id, const char *name);

/* These give NULL if there is none. With a NULL id, that of any element. */
const GrlProblem *find_problem (const GPtrArray *problems, const char *code);
const GrlProblem *problem_of (const GrlSolution *solution, const char *id, const char *code);

guint count_problems (const GPtrArray *problems, const char *code);
gboolean mentions (const GPtrArray *problems, const char *text);
