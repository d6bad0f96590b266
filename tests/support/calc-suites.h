#pragma once

#include "core/teach/calc/solve.h"

/* Solves a command such as "weir width=2 head=0.5 crest_height=1". `notes` may be NULL. */
gboolean calculate (const char *command, GrlCalcValues *values, char **notes, GError **error);

void add_backwards_tests (void);
void add_math_tests (void);
void add_report_tests (void);
void add_example_tests (void);
