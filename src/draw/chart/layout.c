/* Ranges, frames, and the way between data and pixels. */
#include "draw/chart/chart-private.h"

/* In pixels at a scale of 1. */
#define X_TICK_SPACING 80.0
#define Y_TICK_SPACING 48.0
#define MARGIN 12.0
#define CAPTION_HEIGHT 12.0 /* with the margin, a line of text */
#define STACK_GAP 12.0
#define X_AXIS_HEIGHT 42.0
#define Y_TITLE_WIDTH 24.0

const GrlTextStyle grl_chart_axis_style = {GRL_COLOUR_DIM, 12};

static void
include_x (GrlRange *range, const GrlChart *chart)
{
  const GrlAxis *axis = &chart->x.axis;

  GRL_EACH (GrlSeries, series, chart->series)
    for (guint i = 0; !(series->flags & GRL_SERIES_NO_RANGE) && i < series->count; i++)
      if (!isnan (series->y[i]))
        grl_range_include (range, axis, series->x[i]);
  GRL_EACH (GrlMarker, marker, chart->markers)
    if (!(marker->flags & GRL_MARKER_NO_RANGE))
      grl_range_include (range, axis, marker->x);
  GRL_EACH (GrlChartRule, rule, chart->rules)
    if (rule->in_range && !rule->horizontal)
      grl_range_include (range, axis, rule->at);
}

static GrlRange
y_extent (const GrlChart *chart)
{
  const GrlAxis *axis = &chart->y.axis, *x = &chart->x.axis;
  GrlRange range = GRL_RANGE_EMPTY, seen = {-INFINITY, INFINITY};

  if (x->min < x->max)
    seen = (GrlRange){x->min - 1e-9 * fabs (x->min), x->max + 1e-9 * fabs (x->max)};
  GRL_EACH (GrlSeries, series, chart->series)
    for (guint i = 0; !(series->flags & GRL_SERIES_NO_RANGE) && i < series->count; i++)
      if (series->x[i] >= seen.min && series->x[i] <= seen.max)
        grl_range_include (&range, axis, series->y[i]);
  GRL_EACH (GrlMarker, marker, chart->markers)
    if (!(marker->flags & GRL_MARKER_NO_RANGE))
      grl_range_include (&range, axis, marker->y);
  GRL_EACH (GrlChartRule, rule, chart->rules)
    if (rule->in_range && rule->horizontal)
      grl_range_include (&range, axis, rule->at);
  return range;
}

static double
widest_label (const GArray *ticks, const GrlTheme *theme)
{
  double widest = 0;
  GRL_EACH (GrlTick, tick, ticks)
    widest = fmax (
        widest, grl_text_measure (theme, &grl_chart_axis_style, tick->label.text, 0, 0, 0).width);
  return widest;
}

/* Returns the width of the widest label. */
static double
lay_out_heights (GrlChart **stack, guint count, GrlRect area, const GrlTheme *theme)
{
  const GrlPlot *plot = stack[0]->plot;
  double text = plot->thumbnail ? 0 : theme->scale, gap = STACK_GAP * text, widest = 0;
  double height = (area.height - (MARGIN + X_AXIS_HEIGHT) * text - gap * (count - 1)) / count;

  for (guint i = 0; i < count; i++) {
    GrlChart *chart = stack[i];
    chart->frame.y = round (area.y + MARGIN * text + i * (height + gap));
    chart->frame.height = fmax (floor (height), 8);
    chart->y.start = chart->frame.y + chart->frame.height;
    chart->y.end = chart->frame.y;
    chart->lowest = i + 1 == count;

    double n_ticks = fmax (chart->frame.height / (Y_TICK_SPACING * theme->scale), 2.6);
    grl_scale_fit (&chart->y, &plot->units, y_extent (chart), n_ticks, 0.07);
    g_clear_pointer (&chart->y_ticks, g_array_unref);
    chart->y_ticks = grl_scale_ticks (&chart->y, &plot->units, n_ticks);
    widest = fmax (widest, widest_label (chart->y_ticks, theme));
  }
  return widest;
}

static void
lay_out_column (GrlChart **stack, guint count, GrlRect area, const GrlTheme *theme)
{
  const GrlPlot *plot = stack[0]->plot;
  double labels = fmax (lay_out_heights (stack, count, area, theme), 18 * theme->scale);
  double left = plot->thumbnail ? 0 : labels + (MARGIN + Y_TITLE_WIDTH) * theme->scale;
  double right = plot->thumbnail ? 0 : 1.5 * MARGIN * theme->scale;
  double width = fmax (floor (area.width - left - right), 8);
  double n_ticks = width / (X_TICK_SPACING * theme->scale);
  GrlRange data = GRL_RANGE_EMPTY;

  for (guint i = 0; i < count; i++)
    include_x (&data, stack[i]);
  for (guint i = 0; i < count; i++) {
    GrlChart *chart = stack[i];
    chart->title_x = area.x + MARGIN * theme->scale;
    chart->frame.x = round (area.x + left);
    chart->frame.width = width;
    chart->x.start = chart->frame.x;
    chart->x.end = chart->frame.x + width;
    grl_scale_fit (&chart->x, &plot->units, data, n_ticks, 0);
    g_clear_pointer (&chart->x_ticks, g_array_unref);
    chart->x_ticks = grl_scale_ticks (&chart->x, &plot->units, n_ticks);
  }
}

static guint
stack_size (const GrlPlot *plot, guint first)
{
  GrlChart **charts = (GrlChart **) plot->charts->pdata;
  guint end = first;
  while (end < plot->charts->len && charts[end]->column == charts[first]->column)
    end++;
  return end - first;
}

void
grl_plot_lay_out (GrlPlot *plot, GrlRect area, const GrlTheme *theme)
{
  GrlChart **charts = (GrlChart **) plot->charts->pdata;
  GrlRect column = area;
  double total = 0;

  plot->area = area;
  plot->scale = theme->scale;
  if (plot->captions->len > 0 && !plot->thumbnail) {
    column.y += CAPTION_HEIGHT * theme->scale;
    column.height -= CAPTION_HEIGHT * theme->scale;
  }
  for (guint i = 0; i < plot->charts->len; i += stack_size (plot, i))
    total += charts[i]->weight;
  for (guint i = 0; i < plot->charts->len; i += stack_size (plot, i)) {
    column.width = area.width * charts[i]->weight / total;
    lay_out_column (charts + i, stack_size (plot, i), column, theme);
    column.x += column.width;
  }
}

static void
keep_range (GrlScale *scale, const GrlScale *other)
{
  if (scale->axis.quantity != other->axis.quantity || scale->axis.log != other->axis.log)
    return;
  scale->range = other->range;
  scale->kept = TRUE;
}

void
grl_plot_keep_ranges (GrlPlot *plot, const GrlPlot *other)
{
  for (guint i = 0; i < plot->charts->len; i++) {
    GrlChart *chart = plot->charts->pdata[i];
    const GrlChart *model = other ? grl_plot_chart (other, i) : NULL;
    chart->x.kept = chart->y.kept = FALSE;
    if (model && model->x_ticks) {
      keep_range (&chart->x, &model->x);
      keep_range (&chart->y, &model->y);
    }
  }
}

GrlRect
grl_chart_frame (const GrlChart *chart)
{
  return chart->frame;
}

GrlPoint
grl_chart_to_pixel (const GrlChart *chart, GrlPoint data)
{
  return (GrlPoint){grl_scale_to_pixel (&chart->x, data.x), grl_scale_to_pixel (&chart->y, data.y)};
}

GrlPoint
grl_chart_to_data (const GrlChart *chart, GrlPoint pixel)
{
  return (GrlPoint){grl_scale_to_value (&chart->x, pixel.x),
                    grl_scale_to_value (&chart->y, pixel.y)};
}

gboolean
grl_chart_shows (const GrlChart *chart, GrlPoint pixel)
{
  return grl_rect_contains (grl_rect_grown (chart->frame, 0.5), pixel.x, pixel.y);
}

gboolean
grl_chart_rule_ends (const GrlChart *chart, const GrlChartRule *rule, GrlPoint ends[2])
{
  double at = grl_scale_to_pixel (rule->horizontal ? &chart->y : &chart->x, rule->at);
  ends[0] = rule->horizontal ? (GrlPoint){chart->x.start, at} : (GrlPoint){at, chart->y.end};
  ends[1] = rule->horizontal ? (GrlPoint){chart->x.end, at} : (GrlPoint){at, chart->y.start};
  return grl_chart_shows (chart, ends[0]);
}

GrlRect
grl_chart_band_box (const GrlChart *chart, const GrlBand *band)
{
  const GrlScale *scale = band->horizontal ? &chart->y : &chart->x;
  GrlRange range = scale->range;
  double from = grl_scale_to_pixel (scale, CLAMP (band->from, range.min, range.max));
  double to = grl_scale_to_pixel (scale, CLAMP (band->to, range.min, range.max));
  double start = round (fmin (from, to)), size = round (fmax (from, to)) - start;
  double bar = round (GRL_BAR_HEIGHT * chart->plot->scale);

  if (band->lane != 0)
    return (GrlRect){fmin (start, chart->x.end - bar),
                     band->lane < 0 ? chart->y.end : chart->y.start - band->lane * bar,
                     fmax (size, bar), bar};
  return band->horizontal ? (GrlRect){chart->frame.x, start, chart->frame.width, size}
                          : (GrlRect){start, chart->frame.y, size, chart->frame.height};
}

double
grl_marker_radius (const GrlMarker *marker)
{
  if (marker->shape == GRL_MARK_NONE || marker->shape == GRL_MARK_TEXT)
    return 0;
  return marker->flags & GRL_MARKER_BOLD ? 5 : marker->flags & GRL_MARKER_MINOR ? 2.8 : 3.8;
}
