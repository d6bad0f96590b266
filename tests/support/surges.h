/* What the surge tests share. */
#pragma once

#include "core/model/address.h"
#include "core/surge/surge.h"

/* The members of a .gradeline file after its version, with ' for ". */
GrlDocument *read_text (const char *format, ...) G_GNUC_PRINTF (1, 2);

/* A file in tests/cases, without its ending. */
GrlDocument *read_case (const char *name);

/* Assignments as for --set, with spaces between them. */
void assign (GrlDocument *document, const char *format, ...) G_GNUC_PRINTF (2, 3);

/* `watch` lists ids with spaces between them, and "P@500" is a point along a pipe. */
GrlSurge *try_run (const GrlDocument *document, const char *watch, GrlSurgeOptions options,
                   GError **error);
GrlSurge *run (const GrlDocument *document, const char *watch);

const GrlSurgeNode *node_of (const GrlSurge *surge, const char *id);
const GrlSurgePipe *pipe_of (const GrlSurge *surge, const char *id);
const GrlProblem *problem_of (const GrlSurge *surge, const char *code); /* or NULL */

double value_at (const GrlSurge *surge, const double *values, double time);
double highest_between (const GrlSurge *surge, const double *values, double from, double to);
double lowest_between (const GrlSurge *surge, const double *values, double from, double to);
double integral (const GrlSurge *surge, const double *values);

/* Prints the comparison, for docs/validation.md, and asserts it. */
void expect (const char *what, double found, double wanted, double within);

void add_accuracy_tests (void);
void add_device_tests (void);
void add_machine_tests (void);
void add_network_tests (void);
void add_run_tests (void);
void add_safe_tests (void);
void add_station_tests (void);
