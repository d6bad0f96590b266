/* Shows a plot, with a readout under the pointer. In a .ui file it is a GrlChartView.
 *
 * Signals, with x and y in the chart's stored units:
 *   pressed (guint chart, double x, double y)   a press off any handle, or Enter
 *   scrubbed (guint chart, double x, double y)  that press, and each move while it is held
 *   zoomed (guint chart, double x, double factor)  the wheel, or + and −; above 1 is closer
 *   drag-begin (guint handle)
 *   drag-update (guint handle, double x, double y)
 *   drag-end (guint handle, gboolean cancelled)  Escape cancels
 * From drag-begin to drag-end the axes keep their ranges, whatever plots are set, and x and y stay
 * within them.
 *
 * By keyboard, the arrows move the readout and Page Up and Page Down change chart. Space picks the
 * next handle, which the arrows then move. */
#pragma once

#include "app/session/session.h"
#include "draw/chart/chart.h"

#define GRL_TYPE_CHART_VIEW (grl_chart_view_get_type ())
G_DECLARE_FINAL_TYPE (GrlChartView, grl_chart_view, GRL, CHART_VIEW, GtkWidget)

GtkWidget *grl_chart_view_new (GrlSession *session);

/* For a view from a .ui file. The view follows the session's theme. */
void grl_chart_view_set_session (GrlChartView *self, GrlSession *session);

void grl_chart_view_set_plot (GrlChartView *self, GrlPlot *plot); /* takes it */
GrlPlot *grl_chart_view_get_plot (GrlChartView *self); /* laid out in the widget; or NULL */

/* Drops the plot, and shows a plain sentence that says what is missing. */
void grl_chart_view_set_message (GrlChartView *self, const char *message);
const char *grl_chart_view_get_message (GrlChartView *self); /* NULL while there is a plot */

void grl_chart_view_set_dimmed (GrlChartView *self, gboolean dimmed); /* for a stale result */

/* For a GrlPane's methods. The sheet is NULL if there is no plot. */
void grl_chart_view_paint (GrlChartView *self, cairo_t *cr, double width, double height,
                           const GrlTheme *theme);
GrlSheet *grl_chart_view_get_sheet (GrlChartView *self);
