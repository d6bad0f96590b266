/* A pump's points in a grid of numbers: flow, head, efficiency and NPSH. */
#pragma once

#include "app/widgets/number-grid.h"
#include "core/model/pump.h"

/* Call once, first. */
void grl_curve_grid_add_columns (GrlNumberGrid *grid, const GrlUnits *units);

void grl_curve_grid_set (GrlNumberGrid *grid, const GrlCandidate *curves);

/* Replaces the record's three curves. The error names the row, and the curves then hold the rows
 * that were right. */
gboolean grl_curve_grid_read (GrlNumberGrid *grid, GrlCandidate *into, GError **error);
