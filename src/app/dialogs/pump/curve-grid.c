#include "app/dialogs/pump/curve-grid.h"

#include "core/base/error.h"

#include <glib/gi18n-lib.h>

enum { FLOW, HEAD, EFFICIENCY, NPSH, N_COLUMNS };

static const struct {
  const char *title;
  GrlQuantity quantity;
} columns[N_COLUMNS] = {
    {N_ ("Flow"), GRL_QUANTITY_FLOW},
    {N_ ("Head"), GRL_QUANTITY_HEAD},
    {N_ ("Efficiency"), GRL_QUANTITY_RATIO},
    {N_ ("NPSH"), GRL_QUANTITY_HEAD},
};

void
grl_curve_grid_add_columns (GrlNumberGrid *grid, const GrlUnits *units)
{
  for (int c = 0; c < N_COLUMNS; c++)
    grl_number_grid_add_column (grid, _ (columns[c].title), columns[c].quantity, units);
}

void
grl_curve_grid_set (GrlNumberGrid *grid, const GrlCandidate *curves)
{
  const GArray *points[N_COLUMNS] = {NULL, curves->curve, curves->efficiency_curve, curves->npsh};
  guint next[N_COLUMNS] = {0};
  g_autoptr (GArray) rows = g_array_new (FALSE, FALSE, sizeof (double));

  /* The three curves need not share their flows, so they are merged. */
  for (;;) {
    double values[N_COLUMNS] = {NAN, NAN, NAN, NAN};
    for (int c = HEAD; c < N_COLUMNS; c++)
      if (next[c] < grl_points_length (points[c]))
        values[FLOW] = fmin (values[FLOW], grl_points_at (points[c], next[c])->x);
    if (isnan (values[FLOW]))
      break;
    for (int c = HEAD; c < N_COLUMNS; c++)
      if (next[c] < grl_points_length (points[c]) &&
          grl_points_at (points[c], next[c])->x == values[FLOW])
        values[c] = grl_points_at (points[c], next[c]++)->y;
    g_array_append_vals (rows, values, N_COLUMNS);
  }
  grl_number_grid_set_values (grid, rows);
}

/* Keeps the points in order of flow. FALSE if there is one at that flow already. */
static gboolean
insert_point (GArray **points, GrlPoint point)
{
  guint place = grl_points_length (*points);

  while (place > 0 && grl_points_at (*points, place - 1)->x > point.x)
    place--;
  if (place > 0 && grl_points_at (*points, place - 1)->x == point.x)
    return FALSE;
  if (*points)
    g_array_insert_val (*points, place, point);
  else
    grl_points_append (points, point.x, point.y);
  return TRUE;
}

/* Returns what is wrong with the row, or NULL. */
static const char *
read_row (GrlNumberGrid *grid, guint row, GArray **curves[N_COLUMNS])
{
  const double *values = grl_number_grid_get_row (grid, row);

  if (grl_number_grid_get_reason (grid, row))
    return grl_number_grid_get_reason (grid, row);
  for (int c = 0; c < N_COLUMNS; c++) {
    if (values[c] < 0)
      return _ ("No value may be below zero.");
  }
  if (grl_number_grid_is_empty (grid, row))
    return NULL;
  if (isnan (values[FLOW]))
    return _ ("The flow is missing.");
  if (isnan (values[HEAD]) && isnan (values[EFFICIENCY]) && isnan (values[NPSH]))
    return _ ("The head is missing.");
  if (values[EFFICIENCY] > 1)
    return _ ("The efficiency is above one hundred per cent.");
  for (int c = HEAD; c < N_COLUMNS; c++)
    if (!isnan (values[c]) && !insert_point (curves[c], (GrlPoint){values[FLOW], values[c]}))
      return _ ("An earlier row has the same flow.");
  return NULL;
}

gboolean
grl_curve_grid_read (GrlNumberGrid *grid, GrlCandidate *into, GError **error)
{
  GArray **curves[N_COLUMNS] = {NULL, &into->curve, &into->efficiency_curve, &into->npsh};
  gboolean right = TRUE;

  for (int c = HEAD; c < N_COLUMNS; c++)
    g_clear_pointer (curves[c], g_array_unref);
  for (guint row = 0; row < grl_number_grid_n_rows (grid); row++) {
    const char *fault = read_row (grid, row, curves);
    if (fault && right)
      right = grl_refuse (error, _ ("Row %u: %s"), row + 1, fault);
  }
  return right;
}
