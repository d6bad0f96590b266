#include "draw/base/export.h"
#include "draw/chart/chart-private.h"
#include "support/test.h"

static const GrlRect area = {0, 0, 600, 300};

static GrlPlot *
plot_of (GrlUnitPreset preset, const double *x, const double *y, guint count)
{
  GrlUnits units = grl_units_preset (preset);
  GrlTheme theme = grl_theme_make (FALSE, FALSE, 1);
  GrlPlot *plot = grl_plot_new (&units);
  GrlChart *chart = grl_plot_add_column (plot, 1, &(GrlAxis){GRL_QUANTITY_LENGTH, "Distance"},
                                         &(GrlAxis){GRL_QUANTITY_HEAD, "Head"});

  grl_chart_add_series (chart, &(GrlSeries){x, y, count, "<b>&", GRL_COLOUR_BLUE});
  grl_plot_lay_out (plot, area, &theme);
  return plot;
}

static gboolean
paint (cairo_t *cr, double width, double height, const GrlTheme *theme, gpointer plot,
       GError **error)
{
  grl_plot_paint (plot, cr, (GrlRect){0, 0, width, height}, theme);
  grl_plot_paint_readout (plot, cr, (GrlPoint){width / 2, height / 3}, theme);
  return TRUE;
}

TEST (ticks_are_round_in_feet)
{
  g_autoptr (GrlPlot) plot = plot_of (GRL_UNITS_US, (double[]){0, 100}, (double[]){3, 29}, 2);
  const GrlChart *chart = grl_plot_chart (plot, 0);

  g_assert_cmpuint (chart->y_ticks->len, >=, 4);
  GRL_EACH (GrlTick, tick, chart->y_ticks)
    assert_near (remainder (tick->value / 0.3048, 20), 0, 1e-9);
}

TEST (readout_and_sheet)
{
  g_autoptr (GrlPlot) plot = plot_of (GRL_UNITS_SI, (double[]){0, 100}, (double[]){10, 30}, 2);
  g_autofree char *text =
      grl_plot_describe (plot, grl_chart_to_pixel (grl_plot_chart (plot, 0), (GrlPoint){25, 20}));
  g_autoptr (GrlSheet) sheet = grl_plot_to_sheet (plot);
  g_autofree char *cell = grl_sheet_show (sheet, 1, 1);

  g_assert_cmpstr (text, ==, "Distance  25 m\n<b>&  15 m");
  g_assert_null (grl_plot_describe (plot, (GrlPoint){1, 1}));
  g_assert_cmpstr (grl_sheet_heading (sheet, 1), ==, "<b>& (m)");
  g_assert_cmpstr (cell, ==, "30");
}

TEST (handles_and_kept_ranges)
{
  GrlTheme theme = grl_theme_make (FALSE, FALSE, 1);
  g_autoptr (GrlPlot) plot = plot_of (GRL_UNITS_SI, (double[]){0, 100}, (double[]){10, 30}, 2);
  g_autoptr (GrlPlot) next = plot_of (GRL_UNITS_SI, (double[]){0, 900}, (double[]){10, 300}, 2);
  GrlChart *chart = grl_plot_chart (plot, 0);
  GrlPoint pixel = grl_chart_to_pixel (chart, (GrlPoint){50, 20});
  GrlPlotHit hit;

  grl_chart_add_marker (chart, &(GrlMarker){50, 20, .handle = 7});
  g_assert_true (grl_plot_hit (plot, (GrlPoint){pixel.x + 4, pixel.y - 4}, &hit));
  g_assert_cmpuint (hit.handle, ==, 7);
  g_assert_true (grl_plot_hit (plot, (GrlPoint){pixel.x + 30, pixel.y}, &hit));
  g_assert_cmpuint (hit.handle, ==, 0);

  grl_plot_keep_ranges (next, plot);
  grl_plot_lay_out (next, area, &theme);
  assert_near (grl_chart_to_data (grl_plot_chart (next, 0), pixel).y, 20, 1e-9);
}

TEST (thinning_keeps_spikes)
{
  enum { COUNT = 100000 };
  g_autofree double *x = g_new (double, COUNT);
  g_autofree double *y = g_new (double, COUNT);

  for (int i = 0; i < COUNT; i++) {
    x[i] = i;
    y[i] = i == 31415 ? 9 : sin (i / 3.0);
  }
  g_autoptr (GrlPlot) plot = plot_of (GRL_UNITS_SI, x, y, COUNT);
  const GrlChart *chart = grl_plot_chart (plot, 0);
  g_autoptr (GArray) trace = grl_chart_trace (chart, x, y, COUNT);
  double highest = 0;

  GRL_EACH (GrlPoint, point, trace)
    highest = fmax (highest, grl_chart_to_data (chart, *point).y);
  g_assert_cmpuint (trace->len, <=, 4 * area.width);
  assert_near (highest, 9, 1e-9);
}

TEST (awkward_data)
{
  static const double heads[][3] = {{0, 0, 0},          {70, 70 + 1e-12, 70}, {NAN, NAN, NAN},
                                    {1, INFINITY, NAN}, {-1e300, 0, 1e300},   {1e-30, 0, 1e40}};
  GrlTheme theme = grl_theme_make (TRUE, TRUE, 1.5);

  for (guint i = 0; i < G_N_ELEMENTS (heads); i++) {
    g_autoptr (GrlPlot) plot =
        plot_of (GRL_UNITS_SI, heads[(i + 1) % G_N_ELEMENTS (heads)], heads[i], 3);
    g_autoptr (GBytes) image =
        grl_image_render (i % 3, i % 2 ? 20 : 400, 150, &theme, paint, plot, NULL);
    GrlRange range = grl_plot_chart (plot, 0)->y.range;
    g_assert_nonnull (image);
    g_assert_true (isfinite (range.max - range.min) && range.max - range.min > 0.01);
  }
}

/* The box around the pixels that are red. */
static GrlRect
find_red_ink (cairo_surface_t *image, GrlRect outside)
{
  double left = INFINITY, top = INFINITY, right = -INFINITY, bottom = -INFINITY;

  cairo_surface_flush (image);
  for (int y = 0; y < area.height; y++)
    for (int x = 0; x < area.width; x++) {
      guint32 pixel = ((guint32 *) cairo_image_surface_get_data (image))[y * (int) area.width + x];
      if ((int) (pixel >> 16 & 0xFF) - (int) (pixel & 0xFF) < 80 ||
          grl_rect_contains (outside, x, y))
        continue;
      left = fmin (left, x);
      right = fmax (right, x);
      top = fmin (top, y);
      bottom = fmax (bottom, y);
    }
  return (GrlRect){left, top, right - left, bottom - top};
}

/* A level red line at 5, between blue ones that hug it: above all the way, and below until `end`.
 * Gives the box of its label, in the data's units. */
static GrlRect
place_between_lines (double end)
{
  GrlUnits units = grl_units_preset (GRL_UNITS_SI);
  GrlTheme theme = grl_theme_make (FALSE, FALSE, 1);
  g_autoptr (GrlPlot) plot = grl_plot_new (&units);
  GrlChart *chart = grl_plot_add_column (plot, 1, &(GrlAxis){GRL_QUANTITY_LENGTH, "x", 0, 10},
                                         &(GrlAxis){GRL_QUANTITY_HEAD, "y", 0, 10});
  cairo_surface_t *image =
      cairo_image_surface_create (CAIRO_FORMAT_ARGB32, area.width, area.height);
  cairo_t *cr = cairo_create (image);

  grl_chart_add_series (chart, &(GrlSeries){(double[]){0, 10}, (double[]){5, 5}, 2, "named",
                                            GRL_COLOUR_RED, .flags = GRL_SERIES_MINOR});
  grl_chart_add_series (
      chart, &(GrlSeries){(double[]){0, 10}, (double[]){5.4, 5.4}, 2, NULL, GRL_COLOUR_BLUE});
  grl_chart_add_series (
      chart, &(GrlSeries){(double[]){0, end}, (double[]){4.6, 4.6}, 2, NULL, GRL_COLOUR_BLUE});
  grl_plot_paint (plot, cr, area, &theme);

  double line = grl_chart_to_pixel (chart, (GrlPoint){0, 5}).y;
  GrlRect ink = find_red_ink (image, (GrlRect){0, line - 2, area.width, 4});
  GrlPoint corner = grl_chart_to_data (chart, (GrlPoint){ink.x, ink.y});
  cairo_destroy (cr);
  cairo_surface_destroy (image);
  return (GrlRect){corner.x, corner.y, ink.width, ink.height};
}

TEST (a_label_stands_on_its_line_or_is_dropped)
{
  GrlRect placed = place_between_lines (7);

  g_assert_cmpfloat (placed.x, >, 7);
  assert_near (placed.y, 4.7, 0.25);
  g_assert_cmpfloat (place_between_lines (10).width, <, 0);
}

TEST (a_number_keeps_its_unit)
{
  GrlTheme theme = grl_theme_make (FALSE, FALSE, 1);
  GrlTextStyle style = {0};

  /* There is room for "speed 1200" but not for the unit, so the number must go down with it. */
  style.wrap = grl_text_measure (&theme, &style, "speed 1200 m", 0, 0, 0).width + 8;
  assert_near (grl_text_measure (&theme, &style, "speed 1200 m³/h", 0, 0, 0).width,
               grl_text_measure (&theme, &style, "1200 m³/h", 0, 0, 0).width, 0.5);
}
