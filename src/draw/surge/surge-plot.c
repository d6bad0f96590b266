#include "draw/surge/surge-plot.h"

#include "core/base/quantity-text.h"
#include "core/results/solved-network.h"
#include "core/surge/events.h"

#include <glib/gi18n-lib.h>

#define MAX_NAMED_STRETCHES 3
#define FIGURE_SAMPLES 2000

enum {
  DISTANCE,
  ELEVATION,
  STEADY,
  HIGHEST,
  LOWEST,
  RATING,
  VAPOUR,
  NEAR_VAPOUR,
  MAIN_HIGHEST,
  MAIN_LOWEST,
  N_LINES
};

/* The stations of a path's pipes, end to end. */
typedef struct {
  guint count;
  double *line[N_LINES];
} Section;

static void
section_clear (Section *section)
{
  g_free (section->line[0]);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Section, section_clear)

static Section
cut_section (const GrlSurge *surge, const GrlPath *path)
{
  const GrlFluid *fluid = &grl_solution_network (surge->start)->fluid;
  Section section = {0};
  gsize room = 1;

  for (guint i = 0; i < path->n_legs; i++) {
    const GrlSurgePipe *pipe = grl_surge_pipe (surge, path->legs[i].link);
    room += pipe ? pipe->count : 0;
  }
  section.line[0] = g_new (double, room *N_LINES);
  for (int k = 1; k < N_LINES; k++)
    section.line[k] = section.line[k - 1] + room;

  for (guint i = 0; i < path->n_legs; i++) {
    const GrlPathLeg *leg = &path->legs[i];
    const GrlSurgePipe *pipe = grl_surge_pipe (surge, leg->link);
    if (!pipe)
      continue;
    const GrlLink *link = grl_document_link (grl_solution_document (surge->start), leg->link);
    for (guint step = 0; step < pipe->count; step++, section.count++) {
      guint k = leg->reversed ? pipe->count - 1 - step : step;
      double values[N_LINES] = {
          grl_path_leg_distance (leg, pipe->distance[k] / link->pipe.length * leg->length),
          pipe->elevation[k],
          pipe->steady_head[k],
          pipe->max_head[k],
          pipe->min_head[k],
          pipe->elevation[k] + link->pipe.rating / grl_fluid_weight (fluid),
          pipe->elevation[k] + grl_fluid_vapour_head (fluid),
          pipe->elevation[k] + grl_fluid_vapour_head (fluid) + GRL_CAVITATION_MARGIN,
          pipe->pipework ? NAN : pipe->max_head[k],
          pipe->pipework ? NAN : pipe->min_head[k]};
      for (int line = 0; line < N_LINES; line++)
        section.line[line][section.count] = values[line];
    }
  }
  return section;
}

static double
extreme (const double *values, guint count, double (*pick) (double, double))
{
  double found = NAN;
  for (guint i = 0; i < count; i++)
    found = pick (found, values[i]);
  return found;
}

static void
add_line (GrlChart *chart, const Section *section, int line, GrlSeries series)
{
  series.x = section->line[DISTANCE];
  series.y = section->line[line];
  series.count = section->count;
  grl_chart_add_series (chart, &series);
}

static void
add_fill (GrlChart *chart, const Section *section, int upper, int lower, GrlColour colour,
          double alpha)
{
  grl_chart_add_fill (chart, &(GrlFill){section->line[DISTANCE], section->line[upper],
                                        section->line[lower], section->count, colour, alpha, TRUE});
}

static void
add_envelope (GrlChart *chart, const Section *section, const GrlUnits *units)
{
  /* The labels stand along the main, so they give its heads and not the pipework's. */
  gboolean has_main = !isnan (extreme (section->line[MAIN_HIGHEST], section->count, fmax));
  double highest = extreme (section->line[has_main ? MAIN_HIGHEST : HIGHEST], section->count, fmax);
  double lowest = extreme (section->line[has_main ? MAIN_LOWEST : LOWEST], section->count, fmin);
  double rating = extreme (section->line[RATING], section->count, fmin);
  double floor = extreme (section->line[ELEVATION], section->count, fmin);
  g_autofree char *high =
      g_strdup_printf (_ ("Highest  %s"), grl_show (units, GRL_QUANTITY_HEAD, highest).text);
  g_autofree char *low =
      g_strdup_printf (_ ("Lowest  %s"), grl_show (units, GRL_QUANTITY_HEAD, lowest).text);

  grl_chart_add_fill (chart, &(GrlFill){section->line[DISTANCE], section->line[ELEVATION], NULL,
                                        section->count, GRL_COLOUR_GROUND, 0.16});
  add_fill (chart, section, HIGHEST, LOWEST, GRL_COLOUR_BLUE, 0.1);
  add_fill (chart, section, ELEVATION, LOWEST, GRL_COLOUR_AMBER, 0.8);
  if (!isnan (rating))
    add_fill (chart, section, HIGHEST, RATING, GRL_COLOUR_RED, 0.45);

  add_line (chart, section, ELEVATION,
            (GrlSeries){.colour = GRL_COLOUR_INK, .width = 3, .name = _ ("Elevation")});
  add_line (
      chart, section, HIGHEST,
      (GrlSeries){
          .label = high, .colour = GRL_COLOUR_RED, .label_at = 0.4, .name = _ ("Highest head")});
  add_line (
      chart, section, LOWEST,
      (GrlSeries){
          .label = low, .colour = GRL_COLOUR_BLUE, .label_at = 0.15, .name = _ ("Lowest head")});
  add_line (chart, section, STEADY,
            (GrlSeries){.label = _ ("steady"),
                        .colour = GRL_COLOUR_DIM,
                        .dash = GRL_DASH_DASHED,
                        .flags = GRL_SERIES_MINOR | GRL_SERIES_LABEL_BELOW,
                        .label_at = 0.08,
                        .name = _ ("Steady head")});
  add_line (chart, section, VAPOUR,
            (GrlSeries){.label = _ ("vapour pressure"),
                        .colour = GRL_COLOUR_PURPLE,
                        .dash = GRL_DASH_DOTTED,
                        .flags = GRL_SERIES_MINOR | GRL_SERIES_LABEL_BELOW | GRL_SERIES_NO_READOUT,
                        .label_at = 0.7});
  if (isnan (rating))
    return;

  /* The rating comes into view when it is near enough to matter. */
  add_line (chart, section, RATING,
            (GrlSeries){.label = _ ("pipe rating"),
                        .colour = GRL_COLOUR_RED,
                        .dash = GRL_DASH_DASHED,
                        .flags = GRL_SERIES_MINOR | GRL_SERIES_NO_RANGE,
                        .label_at = 0.08,
                        .name = _ ("Pipe rating")});
  if (rating - highest < 0.6 * (highest - fmin (lowest, floor)))
    grl_chart_add_marker (
        chart, &(GrlMarker){0, rating + 0.15 * (rating - floor), .shape = GRL_MARK_NONE});
}

static void
add_pinned (GrlChart *chart, const GrlSurge *pinned, const GrlPath *path)
{
  g_auto (Section) section = cut_section (pinned, path);
  add_line (chart, &section, HIGHEST,
            (GrlSeries){.label = _ ("pinned"),
                        .colour = GRL_COLOUR_RED,
                        .flags = GRL_SERIES_GHOST,
                        .label_at = 0.6,
                        .name = _ ("Pinned highest head")});
  add_line (chart, &section, LOWEST,
            (GrlSeries){.label = _ ("pinned"),
                        .colour = GRL_COLOUR_BLUE,
                        .flags = GRL_SERIES_GHOST,
                        .label_at = 0.6,
                        .name = _ ("Pinned lowest head")});
}

/* Where two lines meet, between a station at which they are apart and its neighbour. */
static double
crossing (const double *x, const double *upper, const double *lower, guint inside, guint outside)
{
  double gap = upper[inside] - lower[inside], share = gap / (gap - upper[outside] + lower[outside]);
  return inside != outside && share > 0 ? x[inside] + MIN (share, 1) * (x[outside] - x[inside])
                                        : x[inside];
}

/* Names each unsafe stretch by its distances on the chart's own axis. */
static void
name_stretches (GrlChart *chart, const Section *section, const GrlPath *path, const GrlUnits *units)
{
  const struct {
    int upper, lower;
    const char *format;
    GrlColour colour;
  } hazards[] = {
      {HIGHEST, RATING, _ ("above rating, %s to %s"), GRL_COLOUR_RED},
      {NEAR_VAPOUR, LOWEST, _ ("at vapour pressure, %s to %s"), GRL_COLOUR_RED},
      {ELEVATION, LOWEST, _ ("below atmospheric, %s to %s"), GRL_COLOUR_AMBER_TEXT},
  };
  const double *x = section->line[DISTANCE];
  double length = x[section->count - 1];
  guint named = 0;

  for (guint h = 0; h < G_N_ELEMENTS (hazards); h++) {
    const double *upper = section->line[hazards[h].upper], *lower = section->line[hazards[h].lower];
    for (guint first = 0, last; first < section->count && named < MAX_NAMED_STRETCHES;
         first = last + 1) {
      last = first;
      if (!(upper[first] - lower[first] > 1e-3))
        continue;
      for (guint i = first + 1;
           i < section->count && x[i - 1] - x[last] <= GRL_STRETCH_GAP * length; i++)
        if (upper[i] - lower[i] > 1e-3)
          last = i;
      double from = crossing (x, upper, lower, first, first ? first - 1 : 0);
      double to = crossing (x, upper, lower, last, MIN (last + 1, section->count - 1));
      if (to - from < 0.01 * length)
        continue;

      guint middle = (first + last) / 2;
      g_autofree char *label = g_strdup_printf (
          hazards[h].format,
          grl_show_bare (units, GRL_QUANTITY_LENGTH, grl_chainage_round (path, from, units))
              .text,
          grl_show (units, GRL_QUANTITY_LENGTH, grl_chainage_round (path, to, units)).text);
      grl_chart_add_marker (chart, &(GrlMarker){x[middle], upper[middle], label, hazards[h].colour,
                                                GRL_MARK_NONE, GRL_MARKER_MINOR});
      named++;
    }
  }
}

static void
add_wave (GrlChart *chart, const GrlSurgePicture *picture)
{
  g_autoptr (GArray) xs = g_array_new (FALSE, FALSE, sizeof (double));
  g_autoptr (GArray) ys = g_array_new (FALSE, FALSE, sizeof (double));
  g_autofree char *label = g_strdup_printf (
      _ ("t = %s"), grl_show (picture->units, GRL_QUANTITY_TIME, picture->time).text);

  for (guint i = 0; i < picture->path->n_legs; i++) {
    const GrlPathLeg *leg = &picture->path->legs[i];
    const GrlSurgePipe *pipe = grl_surge_pipe (picture->surge, leg->link);
    if (!pipe || pipe->frame_count == 0)
      continue;
    g_autofree double *heads = g_new (double, pipe->frame_count);
    grl_surge_heads_at (picture->surge, pipe, picture->time, heads);
    for (guint k = 0; k < pipe->frame_count; k++) {
      double x = leg->start + leg->length * k / (pipe->frame_count - 1);
      g_array_append_val (xs, x);
      g_array_append_val (ys, heads[leg->reversed ? pipe->frame_count - 1 - k : k]);
    }
  }
  grl_chart_add_series (chart, &(GrlSeries){(double *) xs->data, (double *) ys->data, xs->len,
                                            label, GRL_COLOUR_GREEN, .flags = GRL_SERIES_NO_RANGE,
                                            .label_at = 0.12});
}

static void
add_history (GrlPlot *plot, const GrlSurgePicture *picture, const double *values)
{
  const GrlSurge *surge = picture->surge, *pinned = picture->pinned;
  g_autofree char *title =
      grl_trace_title (grl_solution_document (surge->start), picture->trace, picture->units);
  GrlChart *chart =
      grl_plot_add_column (plot, 1, &(GrlAxis){GRL_QUANTITY_TIME, _ ("Time"), 0, surge->duration},
                           &(GrlAxis){grl_trace_kinds[picture->trace->kind].quantity, title});
  const double *before = pinned ? grl_trace_values (pinned, picture->trace) : NULL;

  if (before)
    grl_chart_add_series (chart, &(GrlSeries){pinned->time, before, pinned->n_times, _ ("pinned"),
                                              GRL_COLOUR_BLUE, .flags = GRL_SERIES_GHOST,
                                              .name = _ ("Pinned")});
  grl_chart_add_series (chart,
                        &(GrlSeries){surge->time, values, surge->n_times, .colour = GRL_COLOUR_BLUE,
                                     .width = 1.8, .name = title});
  if (isnan (picture->time))
    return;
  double value = grl_surge_interpolate (surge->time, values, surge->n_times, picture->time);
  grl_chart_add_rule (chart,
                      &(GrlChartRule){picture->time, .colour = GRL_COLOUR_GREEN, .width = 1.5});
  if (!isnan (value))
    grl_chart_add_marker (chart, &(GrlMarker){picture->time, value, .colour = GRL_COLOUR_GREEN});
}

GrlPlot *
grl_surge_plot_new (const GrlSurgePicture *picture)
{
  GrlPlot *plot = grl_plot_new (picture->units);
  GrlChart *chart = grl_plot_add_column (
      plot, 1.65, &(GrlAxis){GRL_QUANTITY_LENGTH, _ ("Distance"), 0, picture->path->length},
      &(GrlAxis){GRL_QUANTITY_HEAD, _ ("Head")});
  g_auto (Section) section = cut_section (picture->surge, picture->path);
  const double *values = picture->trace ? grl_trace_values (picture->surge, picture->trace) : NULL;

  if (section.count > 0) {
    add_envelope (chart, &section, picture->units);
    name_stretches (chart, &section, picture->path, picture->units);
  }
  if (picture->pinned)
    add_pinned (chart, picture->pinned, picture->path);
  if (!isnan (picture->time) && picture->surge->n_frames > 0)
    add_wave (chart, picture);
  if (values) {
    double place = grl_chainage (picture->path, picture->trace->probe.key, picture->trace->probe.distance);
    if (place > 0.01 * picture->path->length && place < 0.99 * picture->path->length)
      grl_chart_add_rule (
          chart, &(GrlChartRule){place, .colour = GRL_COLOUR_DIM, .dash = GRL_DASH_DOTTED});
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
                             .draft = request->thumbnail};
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
  g_autoptr (GrlPlot) plot = grl_surge_plot_new (
      &(GrlSurgePicture){surge, NULL, path, traced ? &trace : NULL, NAN, request->units});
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
