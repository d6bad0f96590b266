#include "draw/time/history-plot.h"

#include <glib/gi18n-lib.h>

#define MAX_HANDLES 100

/* One element of a chart for each. */
static const struct {
  GrlColour colour;
  GrlDash dash;
} styles[] = {
    {GRL_COLOUR_BLUE},
    {GRL_COLOUR_ORANGE},
    {GRL_COLOUR_PURPLE},
    {GRL_COLOUR_INK},
    {GRL_COLOUR_RED, GRL_DASH_DASHED},
    {GRL_COLOUR_BLUE, GRL_DASH_DASHED},
};

static GrlHistoryMeasure
measure_for (GrlKind kind, GrlHistoryView view)
{
  gboolean link = grl_kind_is_link (kind);

  if (view == GRL_HISTORY_VIEW_HEADS)
    return link ? GRL_HISTORY_HEADLOSS : GRL_HISTORY_HEAD;
  if (view == GRL_HISTORY_VIEW_DEMANDS && grl_kind_has (kind, GRL_TRAIT_BORE))
    return GRL_HISTORY_VELOCITY;
  if (link)
    return GRL_HISTORY_FLOW;
  if (view == GRL_HISTORY_VIEW_DEMANDS || grl_kind_has (kind, GRL_TRAIT_JET))
    return GRL_HISTORY_DEMAND;
  if (kind == GRL_KIND_TANK)
    return GRL_HISTORY_DEPTH;
  return grl_kind_has (kind, GRL_TRAIT_VESSEL) ? GRL_HISTORY_HEAD : GRL_HISTORY_PRESSURE;
}

static void
add_traces (GArray *traces, const GrlDocument *document, const GrlKey *keys, guint count,
            GrlHistoryView view)
{
  guint used[GRL_HISTORY_N_MEASURES] = {0};

  for (guint i = 0; i < count; i++) {
    const GrlElement *element = grl_document_element (document, keys[i]);
    GrlHistoryTrace trace = {keys[i]};

    if (!element || element->kind >= GRL_KIND_NOTE)
      continue;
    trace.measure = measure_for (element->kind, view);
    if (used[trace.measure]++ < G_N_ELEMENTS (styles))
      g_array_append_val (traces, trace);
  }
}

GArray *
grl_history_traces (const GrlDocument *document, const GrlKey *keys, guint count,
                    GrlHistoryView view)
{
  GArray *traces = g_array_new (FALSE, FALSE, sizeof (GrlHistoryTrace));

  add_traces (traces, document, keys, count, view);
  if (traces->len == 0) {
    g_autoptr (GArray) subjects = grl_history_subjects (document);

    add_traces (traces, document, (const GrlKey *) subjects->data, subjects->len, view);
  }
  return traces;
}

static void
add_trace (GrlChart *chart, const GrlSimulation *simulation, const GrlHistoryTrace *trace,
           GrlSeries series, const guint *marked)
{
  g_autoptr (GArray) values = grl_history_series (simulation, trace->key, trace->measure);
  g_autofree double *times = g_new (double, values->len);

  for (guint i = 0; i < values->len; i++)
    times[i] = grl_simulation_state (simulation, i)->time;
  series.x = times;
  series.y = &g_array_index (values, double, 0);
  series.count = values->len;
  grl_chart_add_series (chart, &series);
  if (marked && !isnan (series.y[*marked]))
    grl_chart_add_marker (chart,
                          &(GrlMarker){times[*marked], series.y[*marked], .colour = series.colour});
}

static void
add_tank_limit (GrlChart *chart, const GrlNode *tank)
{
  if (tank && !isnan (tank->tank.max_depth))
    grl_chart_add_rule (chart, &(GrlChartRule){tank->tank.max_depth, _ ("Full"), GRL_COLOUR_DIM,
                                               .horizontal = TRUE, .dash = GRL_DASH_DASHED,
                                               .in_range = TRUE});
}

GrlPlot *
grl_history_plot (const GrlSimulation *simulation, const GrlSimulation *pinned,
                  const GArray *traces, guint state, const GrlUnits *units)
{
  const GrlDocument *document = grl_simulation_document (simulation);
  const GrlAxis time = {grl_history_time_quantity (simulation), _ ("Time"), .tight = TRUE};
  GrlPlot *plot = grl_plot_new (units);

  for (GrlHistoryMeasure measure = 0; measure < GRL_HISTORY_N_MEASURES; measure++) {
    const GrlAxis axis = {grl_history_quantity (measure), grl_history_label (measure),
                          .from_zero =
                              measure != GRL_HISTORY_HEAD && measure != GRL_HISTORY_PRESSURE};
    GrlChart *chart = NULL;
    GrlKey last = GRL_NO_KEY;
    guint count = 0;

    for (guint i = 0; i < traces->len; i++) {
      const GrlHistoryTrace *trace = &g_array_index (traces, GrlHistoryTrace, i);
      guint style = count % G_N_ELEMENTS (styles);

      if (trace->measure != measure)
        continue;
      if (!chart)
        chart = grl_plot_add_column (plot, 1, &time, &axis);
      if (pinned)
        add_trace (chart, pinned, trace,
                   (GrlSeries){.colour = styles[style].colour,
                               .flags = GRL_SERIES_GHOST | GRL_SERIES_NO_READOUT},
                   NULL);
      add_trace (chart, simulation, trace,
                 (GrlSeries){.label = grl_document_element (document, trace->key)->id,
                             .colour = styles[style].colour,
                             .dash = styles[style].dash,
                             .label_at = 0.15 + 0.14 * style},
                 &state);
      last = trace->key;
      count++;
    }
    if (count == 1 && measure == GRL_HISTORY_DEPTH)
      add_tank_limit (chart, grl_document_element_of (document, last, GRL_KIND_TANK));
    if (chart)
      grl_chart_add_rule (chart, &(GrlChartRule){grl_simulation_state (simulation, state)->time,
                                                 .colour = GRL_COLOUR_GREEN, .width = 1.5});
  }
  return plot;
}

GrlPlot *
grl_pattern_plot (const GrlPattern *pattern, double step, const GrlUnits *units)
{
  guint count = pattern->factors ? pattern->factors->len : 0;
  g_autofree double *times = g_new0 (double, 2 * count + 1);
  g_autofree double *factors = g_new0 (double, 2 * count + 1);
  GrlAxis height = {GRL_QUANTITY_NUMBER, _ ("Multiplier"), .max = 2};
  GrlPlot *plot = grl_plot_new (units);
  GrlChart *chart;

  for (guint i = 0; i < count; i++) {
    times[2 * i] = i * step;
    times[2 * i + 1] = (i + 1) * step;
    factors[2 * i] = factors[2 * i + 1] = g_array_index (pattern->factors, double, i);
    height.min = fmin (height.min, 1.25 * factors[2 * i]);
    height.max = fmax (height.max, 1.25 * factors[2 * i]);
  }
  chart = grl_plot_add_column (plot, 1, &(GrlAxis){GRL_QUANTITY_PERIOD, _ ("Time"), .tight = TRUE},
                               &height);
  grl_chart_add_fill (chart, &(GrlFill){times, factors, NULL, 2 * count, GRL_COLOUR_BLUE});
  grl_chart_add_series (chart, &(GrlSeries){times, factors, 2 * count, .colour = GRL_COLOUR_BLUE,
                                            .name = _ ("Multiplier")});
  for (guint i = 0; count <= MAX_HANDLES && i < count; i++)
    grl_chart_add_marker (chart,
                          &(GrlMarker){(i + 0.5) * step, factors[2 * i], .colour = GRL_COLOUR_BLUE,
                                       .shape = GRL_MARK_SQUARE, .handle = i + 1,
                                       .hint = _ ("Drag to change this multiplier")});
  return plot;
}
