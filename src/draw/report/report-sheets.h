/* The tables of a report. Each is NULL if it would have no rows. */
#pragma once

#include "core/base/sheet.h"
#include "core/results/solution.h"

/* The fluid, the laws and every setting that is not at its default. */
GrlSheet *grl_report_assumptions (const GrlDocument *document, const GrlUnits *units);

/* The values that Gradeline chose, and the user has not confirmed: a row for each element. */
GrlSheet *grl_report_assumed_values (const GrlDocument *document, const GrlUnits *units);

/* A column for each field that some element of the kind sets. */
GrlSheet *grl_report_inputs (const GrlDocument *document, GrlKind kind, const GrlUnits *units);

/* What does not go in a cell: curves, profiles, events and fittings. */
GrlSheet *grl_report_details (const GrlDocument *document, const GrlUnits *units);

GrlSheet *grl_report_results (const GrlSolution *solution, GrlKind kind, const GrlUnits *units);

/* The gravest first. */
GrlSheet *grl_report_problems (const GrlDocument *document, const GPtrArray *problems,
                               const GrlUnits *units);
