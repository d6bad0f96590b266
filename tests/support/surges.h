/* What the surge tests share. */
#pragma once

#include "core/surge/surge.h"
#include "support/documents.h"

#define G 9.81

/* `watch` lists ids with spaces between them, and "P@500" is a point along a pipe. */
GrlSurge *try_run (const GrlDocument *document, const char *watch, GrlSurgeOptions options,
                   GError **error);
GrlSurge *run (const GrlDocument *document, const char *watch);

const GrlSurgeNode *surge_node (const GrlSurge *surge, const char *id);
const GrlSurgePipe *surge_pipe (const GrlSurge *surge, const char *id);

double value_at (const GrlSurge *surge, const double *values, double time);
double highest_between (const GrlSurge *surge, const double *values, double from, double to);
double lowest_between (const GrlSurge *surge, const double *values, double from, double to);
double integral (const GrlSurge *surge, const double *values);

/* Prints the comparison, for docs/validation.md, and asserts it. */
void expect (const char *what, double found, double wanted, double within);
