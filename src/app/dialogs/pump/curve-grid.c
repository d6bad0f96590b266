#include "app/dialogs/pump/curve-grid.h"

#include "app/widgets/number-grid.h"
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

struct _GrlCurveGrid {
  GtkBox parent;
  GrlNumberGrid *grid;
};

G_DEFINE_FINAL_TYPE (GrlCurveGrid, grl_curve_grid, GTK_TYPE_BOX)

static guint changed_signal;

static void
on_changed (GrlCurveGrid *self)
{
  g_signal_emit (self, changed_signal, 0);
}

void
grl_curve_grid_set_units (GrlCurveGrid *self, const GrlUnits *units)
{
  for (int c = 0; c < N_COLUMNS; c++)
    grl_number_grid_add_column (self->grid, _ (columns[c].title), columns[c].quantity, units);
}

void
grl_curve_grid_set (GrlCurveGrid *self, const GrlCandidate *curves)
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
  grl_number_grid_set_values (self->grid, rows);
  on_changed (self);
}

void
grl_curve_grid_show_remarks (GrlCurveGrid *self, const char *remarks)
{
  grl_number_grid_show_remarks (self->grid, remarks);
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
grl_curve_grid_read (GrlCurveGrid *self, GrlCandidate *into, GError **error)
{
  GArray **curves[N_COLUMNS] = {NULL, &into->curve, &into->efficiency_curve, &into->npsh};
  gboolean right = TRUE;

  for (int c = HEAD; c < N_COLUMNS; c++)
    g_clear_pointer (curves[c], g_array_unref);
  for (guint row = 0; row < grl_number_grid_n_rows (self->grid); row++) {
    const char *fault = read_row (self->grid, row, curves);
    if (fault && right)
      right = grl_refuse (error, _ ("Row %u: %s"), row + 1, fault);
  }
  return right;
}

void
grl_curve_grid_finish_typing (GrlCurveGrid *self)
{
  grl_number_grid_finish_typing (self->grid);
}

static gboolean
grl_curve_grid_grab_focus (GtkWidget *widget)
{
  return gtk_widget_grab_focus (GTK_WIDGET (GRL_CURVE_GRID (widget)->grid));
}

static void
grl_curve_grid_class_init (GrlCurveGridClass *class)
{
  GTK_WIDGET_CLASS (class)->grab_focus = grl_curve_grid_grab_focus;
  changed_signal = g_signal_new ("changed", G_TYPE_FROM_CLASS (class), G_SIGNAL_RUN_LAST, 0, NULL,
                                 NULL, NULL, G_TYPE_NONE, 0);
}

static void
grl_curve_grid_init (GrlCurveGrid *self)
{
  self->grid = g_object_new (GRL_TYPE_NUMBER_GRID, "hexpand", TRUE, NULL);
  gtk_box_append (GTK_BOX (self), GTK_WIDGET (self->grid));
  g_signal_connect_object (self->grid, "changed", G_CALLBACK (on_changed), self, G_CONNECT_SWAPPED);
}
