/* Building a plot, and reading its data back. */
#include "draw/chart/chart-private.h"

static void
chart_free (gpointer data)
{
  GrlChart *chart = data;
  GArray *arrays[] = {chart->series,  chart->fills,   chart->bands,  chart->rules,
                      chart->markers, chart->x_ticks, chart->y_ticks};

  grl_chart_set_readout (chart, NULL, NULL, NULL);
  for (guint i = 0; i < G_N_ELEMENTS (arrays); i++)
    g_clear_pointer (&arrays[i], g_array_unref);
  g_free (chart);
}

GrlPlot *
grl_plot_new (const GrlUnits *units)
{
  GrlPlot *plot = g_new0 (GrlPlot, 1);
  plot->units = *units;
  plot->charts = g_ptr_array_new_with_free_func (chart_free);
  plot->captions = g_array_new (FALSE, FALSE, sizeof (GrlCaption));
  plot->copies = g_ptr_array_new_with_free_func (g_free);
  plot->scale = 1;
  return plot;
}

void
grl_plot_free (GrlPlot *plot)
{
  if (!plot)
    return;
  g_ptr_array_unref (plot->charts);
  g_array_unref (plot->captions);
  g_ptr_array_unref (plot->copies);
  g_free (plot);
}

static gpointer
keep (GrlPlot *plot, gpointer copy)
{
  g_ptr_array_add (plot->copies, copy);
  return copy;
}

static const char *
keep_text (GrlPlot *plot, const char *text)
{
  return text && *text ? keep (plot, g_strdup (text)) : NULL;
}

static const double *
keep_numbers (GrlPlot *plot, const double *values, guint count)
{
  return keep (plot, g_memdup2 (values, count * sizeof (double)));
}

static GrlScale
make_scale (GrlPlot *plot, const GrlAxis *axis)
{
  GrlScale scale = {.axis = *axis, .range = {1, 10}, .end = 1};
  scale.axis.title = keep (plot, g_strdup (axis->title ? axis->title : ""));
  return scale;
}

static GrlChart *
add_chart (GrlPlot *plot, guint column, double weight, const GrlAxis *x, const GrlAxis *y)
{
  GrlChart *chart = g_new0 (GrlChart, 1);
  chart->plot = plot;
  chart->column = column;
  chart->weight = weight > 0 ? weight : 1;
  chart->x = make_scale (plot, x);
  chart->y = make_scale (plot, y);
  chart->series = g_array_new (FALSE, FALSE, sizeof (GrlSeries));
  chart->fills = g_array_new (FALSE, FALSE, sizeof (GrlFill));
  chart->bands = g_array_new (FALSE, FALSE, sizeof (GrlBand));
  chart->rules = g_array_new (FALSE, FALSE, sizeof (GrlChartRule));
  chart->markers = g_array_new (FALSE, FALSE, sizeof (GrlMarker));
  g_ptr_array_add (plot->charts, chart);
  return chart;
}

GrlChart *
grl_plot_add_column (GrlPlot *plot, double weight, const GrlAxis *x, const GrlAxis *y)
{
  guint count = plot->charts->len;
  return add_chart (plot, count ? grl_plot_chart (plot, count - 1)->column + 1 : 0, weight, x, y);
}

GrlChart *
grl_plot_add_below (GrlPlot *plot, const GrlAxis *y)
{
  g_return_val_if_fail (plot->charts->len > 0, NULL);
  const GrlChart *above = grl_plot_chart (plot, plot->charts->len - 1);
  return add_chart (plot, above->column, above->weight, &above->x.axis, y);
}

guint
grl_plot_n_charts (const GrlPlot *plot)
{
  return plot->charts->len;
}

GrlChart *
grl_plot_chart (const GrlPlot *plot, guint index)
{
  return index < plot->charts->len ? plot->charts->pdata[index] : NULL;
}

void
grl_plot_set_thumbnail (GrlPlot *plot, gboolean thumbnail)
{
  plot->thumbnail = thumbnail;
}

void
grl_chart_add_series (GrlChart *chart, const GrlSeries *series)
{
  GrlSeries copy = *series;
  if (series->count == 0)
    return;
  if (copy.flags & GRL_SERIES_GHOST)
    copy.flags |= GRL_SERIES_MINOR;
  if (copy.flags & GRL_SERIES_HIDDEN)
    copy.flags |= GRL_SERIES_NO_RANGE;
  if (copy.width <= 0)
    copy.width = copy.flags & GRL_SERIES_MINOR ? 1.2 : 2.2;
  copy.x = keep_numbers (chart->plot, series->x, series->count);
  copy.y = keep_numbers (chart->plot, series->y, series->count);
  copy.label = keep_text (chart->plot, series->label);
  copy.name = keep_text (chart->plot, series->name);
  copy.label_point = keep (chart->plot, g_memdup2 (series->label_point, sizeof (GrlPoint)));
  g_array_append_val (chart->series, copy);
}

/* Adds a point at each crossing, and blanks the stretches where upper is not above lower. */
static void
cut_at_crossings (GrlPlot *plot, GrlFill *fill)
{
  gsize room = 2 * (gsize) fill->count;
  double *x = keep (plot, g_new (double, 3 * room)), *upper = x + room, *lower = upper + room;
  guint count = 0;

  for (guint i = 0; i < fill->count; i++) {
    double gap = fill->upper[i] - fill->lower[i];
    double before = i ? fill->upper[i - 1] - fill->lower[i - 1] : 0;
    if (gap * before < 0) {
      double share = before / (before - gap);
      x[count] = fill->x[i - 1] + share * (fill->x[i] - fill->x[i - 1]);
      upper[count] = fill->lower[i - 1] + share * (fill->lower[i] - fill->lower[i - 1]);
      lower[count] = upper[count];
      count++;
    }
    x[count] = fill->x[i];
    lower[count] = fill->lower[i];
    upper[count++] = gap >= 0 ? fill->upper[i] : NAN;
  }
  *fill = (GrlFill){x, upper, lower, count, fill->colour, fill->alpha, TRUE};
}

void
grl_chart_add_fill (GrlChart *chart, const GrlFill *fill)
{
  GrlFill copy = *fill;
  if (fill->count == 0)
    return;
  if (fill->only_positive && fill->lower) {
    cut_at_crossings (chart->plot, &copy);
  } else {
    copy.x = keep_numbers (chart->plot, fill->x, fill->count);
    copy.upper = keep_numbers (chart->plot, fill->upper, fill->count);
    copy.lower = keep_numbers (chart->plot, fill->lower, fill->count);
  }
  g_array_append_val (chart->fills, copy);
}

void
grl_chart_add_band (GrlChart *chart, const GrlBand *band)
{
  GrlBand copy = *band;
  if (isnan (band->from) || isnan (band->to))
    return;
  copy.label = keep_text (chart->plot, band->label);
  g_array_append_val (chart->bands, copy);
}

void
grl_plot_add_caption (GrlPlot *plot, const GrlCaption *caption)
{
  GrlCaption copy = *caption;
  copy.text = keep_text (plot, caption->text);
  copy.brief = keep_text (plot, caption->brief);
  g_array_append_val (plot->captions, copy);
}

void
grl_chart_add_rule (GrlChart *chart, const GrlChartRule *rule)
{
  GrlChartRule copy = *rule;
  copy.label = keep_text (chart->plot, rule->label);
  g_array_append_val (chart->rules, copy);
}

void
grl_chart_add_marker (GrlChart *chart, const GrlMarker *marker)
{
  GrlMarker copy = *marker;
  if (!isfinite (marker->x) || !isfinite (marker->y))
    return;
  copy.label = keep_text (chart->plot, marker->label);
  copy.hint = keep_text (chart->plot, marker->hint);
  g_array_append_val (chart->markers, copy);
}

void
grl_chart_set_readout (GrlChart *chart, GrlReadoutFunc readout, gpointer data,
                       GDestroyNotify destroy)
{
  if (chart->readout_destroy)
    chart->readout_destroy (chart->readout_data);
  chart->readout = readout;
  chart->readout_data = data;
  chart->readout_destroy = destroy;
}

const char *
grl_series_name (const GrlSeries *series)
{
  if (series->flags & GRL_SERIES_NO_READOUT)
    return NULL;
  return series->name ? series->name : series->label;
}

typedef struct {
  const double *values;
  guint count;
} Column;

GrlSheet *
grl_plot_to_sheet (const GrlPlot *plot)
{
  GrlSheet *sheet = grl_sheet_new (&plot->units);
  g_autoptr (GArray) columns = g_array_new (FALSE, FALSE, sizeof (Column));
  Column x = {0};
  guint n_rows = 0;

  for (guint i = 0; i < plot->charts->len; i++) {
    const GrlChart *chart = plot->charts->pdata[i];
    GRL_EACH (GrlSeries, series, chart->series) {
      const char *name = grl_series_name (series);
      if (!name)
        continue;
      if (!x.values || x.count != series->count ||
          memcmp (x.values, series->x, x.count * sizeof (double)) != 0) {
        x = (Column){series->x, series->count};
        grl_sheet_add_column (sheet, chart->x.axis.title, chart->x.axis.quantity);
        g_array_append_val (columns, x);
      }
      Column y = {series->y, series->count};
      grl_sheet_add_column (sheet, name, chart->y.axis.quantity);
      g_array_append_val (columns, y);
      n_rows = MAX (n_rows, series->count);
    }
  }
  for (guint row = 0; row < n_rows; row++)
    GRL_EACH (Column, column, columns)
      grl_sheet_add_number (sheet, row < column->count ? column->values[row] : NAN);
  return sheet;
}
