#include "app/panes/surge/schedule-row.h"

#include "app/widgets/chart-view.h"
#include "app/widgets/fields/field-row.h"
#include "app/widgets/follow.h"
#include "core/base/rounding.h"
#include "core/surge/events.h"

#include <glib/gi18n-lib.h>

#define HEIGHT 190

static const GrlElement *
element_of (GrlChartView *view)
{
  return grl_document_element (grl_session_document (grl_widget_session (view)),
                               GPOINTER_TO_UINT (g_object_get_data (G_OBJECT (view), "key")));
}

static const char *
path_of (GrlChartView *view)
{
  return g_object_get_data (G_OBJECT (view), "path");
}

static const GArray *
schedule_of (GrlChartView *view)
{
  gconstpointer record;
  const GrlField *field =
      element_of (view) ? grl_document_field (grl_session_document (grl_widget_session (view)),
                                              element_of (view)->key, path_of (view), &record, NULL)
                        : NULL;
  return field && grl_field_is_given (field, record) ? GRL_FIELD_MEMBER (GArray *, record, field)
                                                     : NULL;
}

static void
refresh (gpointer view)
{
  const GArray *schedule = schedule_of (view);
  if (!schedule)
    return;

  static const char *const titles[] = {[GRL_EVENT_OPENING] = N_ ("Opening"),
                                       [GRL_EVENT_SPEED] = N_ ("Speed"),
                                       [GRL_EVENT_DEMAND] = N_ ("Demand")};
  g_autofree double *xs = g_new (double, schedule->len);
  g_autofree double *ys = g_new (double, schedule->len);
  GrlPlot *plot = grl_plot_new (grl_session_units (grl_widget_session (view)));
  const char *title = _ (titles[grl_kind_info (element_of (view)->kind)->event]);
  GrlChart *chart = grl_plot_add_column (
      plot, 1,
      &(GrlAxis){GRL_QUANTITY_TIME, _ ("Time"),
                 .from_zero = grl_points_at (schedule, 0)->x <= grl_schedule_span (schedule)},
      &(GrlAxis){GRL_QUANTITY_RATIO, title, .from_zero = TRUE});

  for (guint i = 0; i < schedule->len; i++) {
    xs[i] = grl_points_at (schedule, i)->x;
    ys[i] = grl_points_at (schedule, i)->y;
    grl_chart_add_marker (chart, &(GrlMarker){xs[i], ys[i], .colour = GRL_COLOUR_BLUE,
                                              .shape = GRL_MARK_SQUARE, .handle = i + 1,
                                              .hint = _ ("Drag to move this point")});
  }
  grl_chart_add_series (chart, &(GrlSeries){xs, ys, schedule->len, .colour = GRL_COLOUR_BLUE,
                                            .flags = GRL_SERIES_NO_READOUT});
  grl_chart_view_set_plot (view, plot);
}

/* Rounds to a hundredth of the schedule's decade, and keeps the ratio within its range. */
static GrlPoint
tidy_point (GrlChartView *view, const GArray *schedule, double x, double y)
{
  double step = grl_decade (MAX (grl_points_at (schedule, schedule->len - 1)->x, 1e-3)) / 100;
  double most = grl_kind_info (element_of (view)->kind)->event == GRL_EVENT_OPENING ? 1 : INFINITY;
  return (GrlPoint){MAX (0, grl_round_to_step (x, step)), CLAMP (round (100 * y) / 100, 0, most)};
}

static void
store (GrlChartView *view, const GArray *points)
{
  GrlSession *session = grl_widget_session (view);
  const GrlElement *element = element_of (view);
  grl_document_set_points (grl_session_begin (session, _ ("Draw Schedule")), element->key,
                           path_of (view), grl_points_at (points, 0), points->len, NULL);
  grl_session_commit (session);
}

static void
on_pressed (GrlChartView *view, guint chart, double x, double y)
{
  if (!schedule_of (view))
    return;
  g_autoptr (GArray) points = g_array_copy ((GArray *) schedule_of (view));
  GrlPoint point = tidy_point (view, points, x, y);
  guint index = 0;
  while (index < points->len && grl_points_at (points, index)->x <= point.x)
    index++;
  store (view, g_array_insert_val (points, index, point));
}

static void
on_drag_begin (GrlChartView *view)
{
  grl_session_begin (grl_widget_session (view), _ ("Draw Schedule"));
}

static void
on_drag_update (GrlChartView *view, guint handle, double x, double y)
{
  if (handle > grl_points_length (schedule_of (view)))
    return;
  g_autoptr (GArray) points = g_array_copy ((GArray *) schedule_of (view));
  GrlPoint *point = grl_points_at (points, handle - 1);
  *point = tidy_point (view, points, x, y);
  if (handle > 1)
    point->x = MAX (point->x, point[-1].x);
  if (handle < points->len)
    point->x = MIN (point->x, point[1].x);
  store (view, points);
}

static void
on_drag_end (GrlChartView *view, guint handle, gboolean cancelled)
{
  grl_session_end (grl_widget_session (view), !cancelled);
}

void
grl_schedule_rows_add (GrlSession *session, GrlKey key, const GrlTimedEvent *event,
                       GtkListBox *card)
{
  GtkWidget *view = grl_chart_view_new (session);
  GrlKind kind = grl_document_element (grl_session_document (session), key)->kind;
  char *path = grl_timed_event_path (event, grl_event_schedule_field (kind));

  gtk_widget_set_name (view, "schedule");
  gtk_widget_set_size_request (view, -1, HEIGHT);
  gtk_widget_set_vexpand (view, FALSE);
  gtk_accessible_update_property (GTK_ACCESSIBLE (view), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                  _ ("Drawn schedule"), -1);
  g_object_set_data (G_OBJECT (view), "key", GUINT_TO_POINTER (key));
  g_object_set_data_full (G_OBJECT (view), "path", path, g_free);
  grl_row_follow (view, session, "document-changed", refresh);
  g_signal_connect (view, "pressed", G_CALLBACK (on_pressed), NULL);
  g_signal_connect (view, "drag-begin", G_CALLBACK (on_drag_begin), NULL);
  g_signal_connect (view, "drag-update", G_CALLBACK (on_drag_update), NULL);
  g_signal_connect (view, "drag-end", G_CALLBACK (on_drag_end), NULL);

  gtk_list_box_append (card, g_object_new (GTK_TYPE_LIST_BOX_ROW, "child", view, "activatable",
                                           FALSE, "focusable", FALSE, NULL));
  gtk_list_box_append (card, grl_field_row_new (session, &key, 1, path, FALSE));
}
