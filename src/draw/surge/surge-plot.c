#include "draw/surge/surge-plot.h"

#include "core/base/quantity-text.h"
#include "core/surge/events.h"
#include "core/surge/summary.h"
#include "draw/surge/envelope-chart.h"

#include <glib/gi18n-lib.h>

#define FIGURE_SAMPLES 2000
#define UNKNOWN_TAIL 0.25 /* of a run that was ended: so much of the time after it is shown */

/* It says that the run was ended, and why. */
static void
add_overrun_caption (GrlPlot *plot, const GrlSurgePicture *picture)
{
  const GrlSurge *surge = picture->surge;
  g_autofree char *why = grl_surge_describe_overrun (surge);
  g_autofree char *brief = g_strdup_printf (
      _ ("Only until %s"), grl_show (picture->units, GRL_QUANTITY_TIME, surge->duration).text);
  g_autofree char *text = g_strdup_printf ("%s. %s", brief, why);

  grl_plot_add_caption (plot, &(GrlCaption){text, brief, GRL_COLOUR_RED, .bold = TRUE});
}

static void
add_history (GrlPlot *plot, const GrlSurgePicture *picture, const double *values)
{
  const GrlSurge *surge = picture->surge, *pinned = picture->pinned;
  g_autofree char *title = grl_trace_title (grl_solution_document (surge->start), surge->main,
                                            picture->trace, picture->pressure, picture->units);
  double end = surge->duration * (surge->overrun ? 1 + UNKNOWN_TAIL : 1);
  gboolean zoomed = picture->from < picture->to && picture->to <= surge->duration;
  GrlChart *chart = grl_plot_add_column (
      plot, 1,
      &(GrlAxis){GRL_QUANTITY_TIME, _ ("Time"), zoomed ? picture->from : 0,
                 zoomed ? picture->to : end},
      &(GrlAxis){grl_trace_quantity (picture->trace, picture->pressure), title});
  g_autofree double *before =
      pinned ? grl_trace_copy (pinned, picture->trace, picture->pressure) : NULL;

  if (before)
    grl_chart_add_series (chart, &(GrlSeries){pinned->time, before, pinned->n_times, _ ("pinned"),
                                              GRL_COLOUR_BLUE, .flags = GRL_SERIES_GHOST,
                                              .name = _ ("Pinned")});
  grl_chart_add_series (chart,
                        &(GrlSeries){surge->time, values, surge->n_times, .colour = GRL_COLOUR_BLUE,
                                     .width = 1.8, .name = title});
  if (surge->overrun && !zoomed) {
    /* Translators: a narrow band over the time after a surge run was ended. */
    grl_chart_add_band (chart, &(GrlBand){surge->duration, end, _ ("not\nknown"), GRL_COLOUR_RED});
    grl_chart_add_rule (chart, &(GrlChartRule){surge->duration, .colour = GRL_COLOUR_RED});
  }
  if (isnan (picture->time) ||
      (zoomed && (picture->time < picture->from || picture->time > picture->to)))
    return;
  double value = grl_surge_interpolate (surge->time, values, surge->n_times, picture->time);
  grl_chart_add_rule (chart,
                      &(GrlChartRule){picture->time, .colour = GRL_COLOUR_GREEN, .width = 1.5});
  grl_chart_add_marker (chart, &(GrlMarker){picture->time, value, .colour = GRL_COLOUR_GREEN});
}

GrlPlot *
grl_surge_plot_new (const GrlSurgePicture *picture)
{
  GrlPlot *plot = grl_plot_new (picture->units);
  const GrlTraceChoice *trace = picture->trace;
  g_autofree double *values =
      trace ? grl_trace_copy (picture->surge, trace, picture->pressure) : NULL;

  if (picture->surge->overrun)
    add_overrun_caption (plot, picture);
  GrlChart *envelope = grl_surge_add_envelope (plot, picture);
  if (values) {
    double place = grl_chainage (picture->path, trace->probe.key, trace->probe.distance);
    if (place > 0.01 * picture->path->length && place < 0.99 * picture->path->length)
      grl_chart_add_rule (
          envelope, &(GrlChartRule){place, .colour = GRL_COLOUR_DIM, .dash = GRL_DASH_DOTTED});
    add_history (plot, picture, values);
  }
  return plot;
}

GrlPath *
grl_surge_choose_path (const GrlSurge *surge, const GrlKey *selection, guint count, GError **error)
{
  const GrlDocument *document = grl_solution_document (surge->start);

  for (guint i = 0; i < count; i++)
    if ((grl_document_node (document, selection[i]) ||
         grl_document_link (document, selection[i])) &&
        isnan (grl_chainage (surge->main, selection[i], NAN)))
      return grl_path_choose (surge->start, selection, count, error);
  return grl_path_copy (surge->main);
}

GrlSurge *
grl_surge_figure_run (const GrlFigureRequest *request, GError **error)
{
  g_autoptr (GrlSolution) solution =
      grl_event_ensure (request->solution, request->subjects, request->n_subjects, error);
  if (!solution)
    return NULL;

  g_autoptr (GArray) choices = grl_trace_choices (solution, (GrlSurgeProbe){GRL_NO_KEY, NAN});
  GrlSurgeOptions options = {request->units,
                             &g_array_index (choices, GrlTraceChoice, 0).probe,
                             1,
                             FIGURE_SAMPLES,
                             .effort = request->thumbnail ? 0.01 : 0,
                             .draft = request->thumbnail,
                             .doubts_valves = TRUE,
                             .forces = !request->thumbnail};
  return grl_surge_run (solution, &options, error);
}

gboolean
grl_surge_figure_paint (cairo_t *cr, double width, double height, const GrlSurge *surge,
                        const GrlFigureRequest *request, GError **error)
{
  g_autoptr (GrlPath) path =
      grl_surge_choose_path (surge, request->subjects, request->n_subjects, error);
  if (!path)
    return FALSE;

  gboolean traced = surge->n_traces > 0 && !request->thumbnail;
  GrlTraceChoice trace = {GRL_TRACE_HEAD, traced ? surge->traces[0].probe : (GrlSurgeProbe){0}};
  g_autoptr (GrlPlot) plot = grl_surge_plot_new (&(GrlSurgePicture){
      surge, NULL, path, traced ? &trace : NULL, NAN, request->units, request->pressure});
  grl_plot_set_thumbnail (plot, request->thumbnail);
  grl_plot_paint (plot, cr, (GrlRect){0, 0, width, height}, request->theme);
  return TRUE;
}

gboolean
grl_figure_surge (cairo_t *cr, double width, double height, const GrlFigureRequest *request,
                  GError **error)
{
  g_autoptr (GrlSurge) surge = grl_surge_figure_run (request, error);
  return surge && grl_surge_figure_paint (cr, width, height, surge, request, error);
}
