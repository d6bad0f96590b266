/* What lies under the pointer. */
#include "draw/chart/chart-private.h"

#define REACH 10.0 /* pixels */
#define MAX_READINGS 12

typedef struct {
  const GrlChart *chart;
  const GrlSeries *series;
  GrlPoint data;
} Reading;

static int
chart_at (const GrlPlot *plot, GrlPoint pixel)
{
  for (guint i = 0; i < plot->charts->len; i++) {
    GrlRect frame = grl_rect_grown (grl_plot_chart (plot, i)->frame, 6 * plot->scale);
    if (grl_rect_contains (frame, pixel.x, pixel.y))
      return (int) i;
  }
  return -1;
}

static const GrlMarker *
marker_at (const GrlChart *chart, GrlPoint pixel, gboolean by_handle)
{
  const GrlMarker *best = NULL;
  double least = REACH * chart->plot->scale;

  GRL_EACH (GrlMarker, marker, chart->markers) {
    GrlPoint at = grl_chart_to_pixel (chart, (GrlPoint){marker->x, marker->y});
    double distance = hypot (at.x - pixel.x, at.y - pixel.y);
    if ((by_handle ? marker->handle != 0 : marker->hint != NULL) && distance <= least &&
        grl_chart_shows (chart, at)) {
      least = distance;
      best = marker;
    }
  }
  return best;
}

static GrlPoint
data_within (const GrlChart *chart, GrlPoint pixel)
{
  return grl_chart_to_data (chart, (GrlPoint){CLAMP (pixel.x, chart->x.start, chart->x.end),
                                              CLAMP (pixel.y, chart->y.end, chart->y.start)});
}

static GrlPoint
onto_rule (const GrlChartRule *rule, GrlPoint data)
{
  return rule->horizontal ? (GrlPoint){data.x, rule->at} : (GrlPoint){rule->at, data.y};
}

gboolean
grl_plot_hit (const GrlPlot *plot, GrlPoint pixel, GrlPlotHit *hit)
{
  int index = chart_at (plot, pixel);
  if (index < 0)
    return FALSE;
  const GrlChart *chart = grl_plot_chart (plot, index);
  const GrlMarker *marker = marker_at (chart, pixel, TRUE);

  *hit = (GrlPlotHit){index, data_within (chart, pixel)};
  if (marker) {
    *hit = (GrlPlotHit){index, {marker->x, marker->y}, marker->handle};
    return TRUE;
  }
  GRL_EACH (GrlChartRule, rule, chart->rules) {
    GrlPoint data = onto_rule (rule, hit->data), at = grl_chart_to_pixel (chart, data);
    if (rule->handle && hypot (at.x - pixel.x, at.y - pixel.y) <= 0.6 * REACH * plot->scale) {
      *hit = (GrlPlotHit){index, data, rule->handle};
      break;
    }
  }
  return TRUE;
}

GArray *
grl_plot_list_handles (const GrlPlot *plot)
{
  GArray *handles = g_array_new (FALSE, FALSE, sizeof (GrlPlotHit));

  for (guint i = 0; i < plot->charts->len; i++) {
    const GrlChart *chart = grl_plot_chart (plot, i);
    GrlPoint middle = grl_chart_to_data (chart, (GrlPoint){(chart->x.start + chart->x.end) / 2,
                                                           (chart->y.start + chart->y.end) / 2});
    GRL_EACH (GrlMarker, marker, chart->markers)
      if (marker->handle)
        g_array_append_vals (handles, &(GrlPlotHit){i, {marker->x, marker->y}, marker->handle}, 1);
    GRL_EACH (GrlChartRule, rule, chart->rules)
      if (rule->handle)
        g_array_append_vals (handles, &(GrlPlotHit){i, onto_rule (rule, middle), rule->handle}, 1);
  }
  return handles;
}

/* NaN off the ends and in a gap. */
static double
value_at (const GrlSeries *series, double x)
{
  double slack = 1e-9 * fabs (x);

  for (guint i = 0; i < series->count; i++) {
    if (fabs (series->x[i] - x) <= slack)
      return series->y[i];
    if (i > 0 && series->x[i - 1] < x && x < series->x[i]) {
      double share = (x - series->x[i - 1]) / (series->x[i] - series->x[i - 1]);
      return series->y[i - 1] + share * (series->y[i] - series->y[i - 1]);
    }
  }
  return NAN;
}

typedef struct {
  const GrlChart *chart;
  double x;   /* the data's; NaN if no line marks it */
  char *text; /* the first lines */
  guint count;
  Reading readings[MAX_READINGS];
} Readout;

static char *
show_reading (const GrlChart *chart, const char *name, const GrlScale *scale, double value)
{
  return g_strdup_printf ("%s  %s", name,
                          grl_show (&chart->plot->units, scale->axis.quantity, value).text);
}

static gboolean
read_out (const GrlPlot *plot, GrlPoint pixel, Readout *out)
{
  const GrlChart *chart = grl_plot_chart (plot, chart_at (plot, pixel));
  if (!chart)
    return FALSE;
  const GrlMarker *marker = marker_at (chart, pixel, FALSE);
  GrlPoint data = data_within (chart, pixel);

  *out = (Readout){chart, NAN};
  if (marker || chart->readout) {
    out->text = marker ? g_strdup (marker->hint) : chart->readout (data, chart->readout_data);
    return out->text != NULL;
  }
  out->x = chart->x.axis.whole ? round (data.x) : data.x;
  out->text = show_reading (chart, chart->x.axis.title, &chart->x, out->x);
  for (guint i = 0; i < plot->charts->len; i++) {
    const GrlChart *other = grl_plot_chart (plot, i);
    GRL_EACH (GrlSeries, series, other->series) {
      if (other->column != chart->column || !grl_series_name (series) || out->count == MAX_READINGS)
        continue;
      Reading reading = {other, series, {out->x, value_at (series, out->x)}};
      if (isfinite (reading.data.y))
        out->readings[out->count++] = reading;
    }
  }
  return TRUE;
}

/* Frees the first lines. */
static char *
readout_text (Readout *readout)
{
  g_autofree char *heading = g_steal_pointer (&readout->text);
  GString *text = g_string_new (heading);
  for (const Reading *r = readout->readings; r < readout->readings + readout->count; r++) {
    g_autofree char *line =
        show_reading (r->chart, grl_series_name (r->series), &r->chart->y, r->data.y);
    g_string_append_printf (text, "\n%s", line);
  }
  return g_string_free (text, FALSE);
}

char *
grl_plot_describe (const GrlPlot *plot, GrlPoint pixel)
{
  Readout readout;
  return read_out (plot, pixel, &readout) ? readout_text (&readout) : NULL;
}

static void
paint_dot (cairo_t *cr, const GrlTheme *theme, GrlColour colour, GrlPoint at)
{
  cairo_arc (cr, at.x, at.y, 3.2 * theme->scale, 0, 2 * G_PI);
  grl_theme_fill (theme, cr, colour, 1);
}

static void
paint_cursor (const GrlPlot *plot, cairo_t *cr, const GrlTheme *theme, const Readout *readout)
{
  grl_theme_set_source (theme, cr, GRL_COLOUR_DIM, 0.6);
  for (guint i = 0; i < plot->charts->len; i++) {
    const GrlChart *chart = grl_plot_chart (plot, i);
    if (chart->column == readout->chart->column)
      cairo_rectangle (cr, floor (grl_scale_to_pixel (&chart->x, readout->x)), chart->frame.y, 1,
                       chart->frame.height);
  }
  cairo_fill (cr);
  for (const Reading *r = readout->readings; r < readout->readings + readout->count; r++) {
    GrlPoint at = grl_chart_to_pixel (r->chart, r->data);
    if (!(r->series->flags & GRL_SERIES_HIDDEN) && grl_chart_shows (r->chart, at))
      paint_dot (cr, theme, r->series->colour, at);
  }
}

void
grl_plot_paint_readout (const GrlPlot *plot, cairo_t *cr, GrlPoint pixel, const GrlTheme *theme)
{
  Readout readout;
  if (!read_out (plot, pixel, &readout))
    return;
  g_autofree char *text = readout_text (&readout);

  double s = theme->scale, padding = 7 * s, indent = readout.count ? 13 * s : 0;
  GrlTextStyle style = {GRL_COLOUR_INK, 12, .wrap = readout.count ? 0 : 300 * s};
  GrlRect size = grl_text_measure (theme, &style, text, 0, 0, 0), area = plot->area;
  GrlRect box = {pixel.x + 16 * s, pixel.y + 14 * s, ceil (size.width + indent + 2 * padding),
                 ceil (size.height + 2 * padding)};
  if (box.x + box.width > area.x + area.width - 2)
    box.x = pixel.x - 16 * s - box.width;
  box.x = round (fmax (box.x, area.x)) + 0.5;
  box.y = round (fmax (fmin (box.y, area.y + area.height - box.height - 3), area.y)) + 0.5;

  cairo_save (cr);
  cairo_new_path (cr);
  if (!isnan (readout.x))
    paint_cursor (plot, cr, theme, &readout);
  grl_rect_rounded_path (cr, box, 6 * s);
  grl_theme_set_source (theme, cr, GRL_COLOUR_PAPER, 0.95);
  cairo_fill_preserve (cr);
  grl_theme_stroke (theme, cr, GRL_COLOUR_DIM, 0.5, 1);
  grl_text_draw (cr, theme, &style, text, box.x + padding + indent, box.y + padding,
                 GRL_ANCHOR_TOP_LEFT);
  for (guint i = 0; i < readout.count; i++)
    paint_dot (cr, theme, readout.readings[i].series->colour,
               (GrlPoint){box.x + padding + 3 * s,
                          box.y + padding + size.height * (i + 1.5) / (readout.count + 1)});
  cairo_restore (cr);
}
