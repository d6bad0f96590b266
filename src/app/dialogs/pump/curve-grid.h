/* A table to type a pump's points into: flow, head, efficiency and NPSH. It always ends in an empty
 * line. Its signal `changed` has no arguments. */
#pragma once

#include "core/base/units.h"
#include "core/model/pump.h"

#include <gtk/gtk.h>

#define GRL_TYPE_CURVE_GRID (grl_curve_grid_get_type ())
G_DECLARE_FINAL_TYPE (GrlCurveGrid, grl_curve_grid, GRL, CURVE_GRID, GtkBox)

/* Call once, first. */
void grl_curve_grid_set_units (GrlCurveGrid *self, const GrlUnits *units);

void grl_curve_grid_set (GrlCurveGrid *self, const GrlCandidate *curves);
void grl_curve_grid_show_remarks (GrlCurveGrid *self, const char *remarks);

/* Replaces the record's three curves. The error names the row, and the curves then hold the rows
 * that were right. */
gboolean grl_curve_grid_read (GrlCurveGrid *self, GrlCandidate *into, GError **error);

/* Takes in text that was typed and not yet entered. */
void grl_curve_grid_finish_typing (GrlCurveGrid *self);
