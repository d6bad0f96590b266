#pragma once

#include "core/teach/steps/working.h"

/* A reference case by name, after any "ID.field=quantity" edits, which end in NULL. */
GrlSolution *solve_case (const char *name, ...) G_GNUC_NULL_TERMINATED;
GrlKey key_of (const GrlSolution *solution, const char *id);

/* Every flow that the working ends on is the solver's, to a share of the largest. */
void assert_flows_agree (const GrlWorking *working, const GrlSolution *solution, double share);

void add_chart_tests (void);
void add_method_tests (void);
void add_profile_tests (void);
void add_random_tests (void);
