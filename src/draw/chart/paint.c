#include "draw/chart/chart-private.h"

#define GHOST_ALPHA 0.4
#define DENSE_LENGTH 12.0 /* a trace longer than this many frame widths is painted as a block */

static void
set_line (cairo_t *cr, const GrlTheme *theme, double width, GrlDash dash)
{
  double s = theme->scale;
  double pattern[][2] = {[GRL_DASH_DASHED] = {6 * s, 4 * s}, [GRL_DASH_DOTTED] = {2 * s, 3 * s}};

  cairo_set_line_width (cr, width * s * (theme->high_contrast ? 1.25 : 1));
  cairo_set_dash (cr, pattern[dash], dash == GRL_DASH_SOLID ? 0 : 2, 0);
}

static void
stroke_crisp (cairo_t *cr, GrlPoint from, GrlPoint to)
{
  cairo_move_to (cr, floor (from.x) + 0.5, floor (from.y) + 0.5);
  cairo_line_to (cr, floor (to.x) + 0.5, floor (to.y) + 0.5);
  cairo_stroke (cr);
}

static void
paint_fill_run (const GrlChart *chart, cairo_t *cr, const GrlFill *fill, guint first, guint count)
{
  const double *x = fill->x + first;
  g_autoptr (GArray) upper = grl_chart_trace (chart, x, fill->upper + first, count);

  GRL_EACH (GrlPoint, point, upper)
    if (!isnan (point->x))
      cairo_line_to (cr, point->x, point->y);
  if (fill->lower) {
    g_autoptr (GArray) lower = grl_chart_trace (chart, x, fill->lower + first, count);
    for (guint i = lower->len; i-- > 0;)
      if (!isnan (grl_points_at (lower, i)->x))
        cairo_line_to (cr, grl_points_at (lower, i)->x, grl_points_at (lower, i)->y);
  } else {
    cairo_line_to (cr, grl_scale_to_pixel (&chart->x, x[count - 1]), chart->y.start);
    cairo_line_to (cr, grl_scale_to_pixel (&chart->x, x[0]), chart->y.start);
  }
  cairo_fill (cr);
}

static void
paint_band (const GrlChart *chart, cairo_t *cr, const GrlTheme *theme, const GrlBand *band,
            double alpha)
{
  GrlRect box = grl_chart_band_box (chart, band);
  cairo_rectangle (cr, box.x, box.y, box.width, box.height);
  grl_theme_fill (theme, cr, band->colour, alpha);
}

static void
paint_areas (const GrlChart *chart, cairo_t *cr, const GrlTheme *theme)
{
  double strength = theme->dark || theme->high_contrast ? 1.4 : 1;

  GRL_EACH (GrlBand, band, chart->bands)
    if (band->lane == 0)
      paint_band (chart, cr, theme, band, band->alpha > 0 ? band->alpha : 0.08 * strength);
  /* The fills are faint and lines run along their edges, so smoothing would be wasted work. */
  cairo_set_antialias (cr, CAIRO_ANTIALIAS_NONE);
  GRL_EACH (GrlFill, fill, chart->fills) {
    grl_theme_set_source (theme, cr, fill->colour, fill->alpha > 0 ? fill->alpha : 0.1 * strength);
    for (guint first = 0, i = 0; i <= fill->count; i++) {
      if (i < fill->count &&
          !isnan (fill->x[i] + fill->upper[i] + (fill->lower ? fill->lower[i] : 0)))
        continue;
      if (i - first >= 2)
        paint_fill_run (chart, cr, fill, first, i - first);
      first = i + 1;
    }
  }
  cairo_set_antialias (cr, CAIRO_ANTIALIAS_DEFAULT);
  GRL_EACH (GrlBand, band, chart->bands)
    if (band->lane != 0)
      paint_band (chart, cr, theme, band, 1);
}

static void
paint_grid (const GrlChart *chart, cairo_t *cr, const GrlTheme *theme)
{
  cairo_set_line_width (cr, 1);
  for (int horizontal = 0; horizontal <= 1; horizontal++)
    GRL_EACH (GrlTick, tick, horizontal ? chart->y_ticks : chart->x_ticks) {
      GrlPoint ends[2];
      grl_chart_rule_ends (chart, &(GrlChartRule){tick->value, .horizontal = horizontal}, ends);
      grl_theme_set_source (theme, cr, GRL_COLOUR_GRID, *tick->label.text ? 1 : 0.45);
      stroke_crisp (cr, ends[0], ends[1]);
    }
}

static void
paint_y_title (const GrlChart *chart, cairo_t *cr, const GrlTheme *theme)
{
  g_autofree char *title = grl_scale_title (&chart->y, &chart->plot->units);
  GrlTextStyle style = grl_chart_axis_style;
  double room = chart->frame.height + 8 * theme->scale, shift = 0;
  double width = grl_text_measure (theme, &style, title, 0, 0, 0).width;

  if (width > room) {
    style.size = fmax (floor (2 * style.size * room / width) / 2, 9.5);
    style.wrap = room;
    style.centred = TRUE;
    shift = -3 * theme->scale;
  }
  cairo_save (cr);
  cairo_translate (cr, round (chart->title_x + 8 * theme->scale + shift),
                   round (chart->frame.y + chart->frame.height / 2));
  cairo_rotate (cr, -G_PI_2);
  grl_text_draw (cr, theme, &style, title, 0, 0, GRL_ANCHOR_CENTRE);
  cairo_restore (cr);
}

static void
paint_axes (const GrlChart *chart, cairo_t *cr, const GrlTheme *theme)
{
  const GrlTextStyle *style = &grl_chart_axis_style;
  double s = theme->scale, taken = INFINITY;

  GRL_EACH (GrlTick, tick, chart->y_ticks) {
    double y = grl_scale_to_pixel (&chart->y, tick->value);
    if (*tick->label.text && taken - y >= 12 * s) {
      grl_text_draw (cr, theme, style, tick->label.text, chart->x.start - 6 * s, y,
                     GRL_ANCHOR_RIGHT);
      taken = y;
    }
  }
  paint_y_title (chart, cr, theme);
  if (!chart->lowest)
    return;

  taken = -INFINITY;
  GRL_EACH (GrlTick, tick, chart->x_ticks) {
    GrlRect box = grl_text_measure (theme, style, tick->label.text,
                                    grl_scale_to_pixel (&chart->x, tick->value),
                                    chart->y.start + 4 * s, GRL_ANCHOR_TOP);
    box.x = fmin (box.x, chart->x.end + 17 * s - box.width);
    if (*tick->label.text && box.x >= taken) {
      grl_text_draw (cr, theme, style, tick->label.text, box.x, box.y, GRL_ANCHOR_TOP_LEFT);
      taken = box.x + box.width + 6 * s;
    }
  }
  g_autofree char *title = grl_scale_title (&chart->x, &chart->plot->units);
  grl_text_draw (cr, theme, style, title, (chart->x.start + chart->x.end) / 2,
                 chart->y.start + 21 * s, GRL_ANCHOR_TOP);
}

static gboolean
is_dense (const GrlChart *chart, const GArray *trace)
{
  double travel = 0;
  for (guint i = 1; i < trace->len; i++) {
    const GrlPoint *b = grl_points_at (trace, i), *a = b - 1;
    if (!(b->x >= a->x))
      return FALSE;
    travel += fabs (b->y - a->y);
  }
  return trace->len > chart->frame.width / 2 && travel > DENSE_LENGTH * chart->frame.width;
}

/* Stroking a line that crosses itself thousands of times is slow; a bar for each pixel column looks
 * the same. */
static void
paint_as_bars (const GrlChart *chart, cairo_t *cr, const GArray *trace)
{
  int n_columns = (int) chart->frame.width + 1;
  double half = cairo_get_line_width (cr) / 2;
  g_autofree GrlRange *bars = g_new (GrlRange, n_columns);

  for (int c = 0; c < n_columns; c++)
    bars[c] = GRL_RANGE_EMPTY;
  for (guint i = 1; i < trace->len; i++) {
    const GrlPoint *b = grl_points_at (trace, i), *a = b - 1;
    double left = a->x - chart->frame.x, span = fmax (b->x - a->x, 1e-9);
    for (int c = MAX ((int) left, 0); c < n_columns && c <= left + span; c++)
      for (int side = 0; side <= 1; side++) {
        double y = a->y + (b->y - a->y) * CLAMP ((c + side - left) / span, 0, 1);
        bars[c] = (GrlRange){MIN (bars[c].min, y), MAX (bars[c].max, y)};
      }
  }
  for (int c = 0; c < n_columns; c++)
    if (bars[c].min <= bars[c].max)
      cairo_rectangle (cr, chart->frame.x + c, round (bars[c].min - half), 1,
                       round (bars[c].max - bars[c].min + 2 * half));
  cairo_fill (cr);
}

static void
paint_series (const GrlChart *chart, cairo_t *cr, const GrlTheme *theme, const GrlSeries *series,
              const GArray *trace)
{
  double faint = theme->high_contrast ? 0.65 : GHOST_ALPHA;

  grl_theme_set_source (theme, cr, series->colour, series->flags & GRL_SERIES_GHOST ? faint : 1);
  set_line (cr, theme, series->width, series->dash);
  if (is_dense (chart, trace)) {
    paint_as_bars (chart, cr, trace);
    return;
  }
  GRL_EACH (GrlPoint, point, trace)
    if (isnan (point->x))
      cairo_new_sub_path (cr);
    else
      cairo_line_to (cr, point->x, point->y);
  cairo_stroke (cr);

  if (!(series->flags & GRL_SERIES_DOTS) || series->count > chart->frame.width / 3)
    return;
  for (guint i = 0; i < series->count; i++) {
    GrlPoint at = grl_chart_to_pixel (chart, (GrlPoint){series->x[i], series->y[i]});
    if (grl_chart_shows (chart, at)) {
      cairo_arc (cr, at.x, at.y, 2.8 * theme->scale, 0, 2 * G_PI);
      cairo_fill (cr);
    }
  }
}

static void
paint_rules (const GrlChart *chart, cairo_t *cr, const GrlTheme *theme)
{
  GRL_EACH (GrlChartRule, rule, chart->rules) {
    GrlPoint ends[2];
    if (!grl_chart_rule_ends (chart, rule, ends))
      continue;
    grl_theme_set_source (theme, cr, rule->colour, 1);
    set_line (cr, theme, rule->width > 0 ? rule->width : 1, rule->dash);
    stroke_crisp (cr, ends[0], ends[1]);
  }
  set_line (cr, theme, 1, GRL_DASH_DOTTED);
  GRL_EACH (GrlMarker, marker, chart->markers) {
    GrlPoint at = grl_chart_to_pixel (chart, (GrlPoint){marker->x, marker->y});
    if (!grl_chart_shows (chart, at))
      continue;
    grl_theme_set_source (theme, cr, marker->colour, 1);
    if (marker->flags & GRL_MARKER_DROP_X)
      stroke_crisp (cr, at, (GrlPoint){at.x, chart->y.start});
    if (marker->flags & GRL_MARKER_DROP_Y)
      stroke_crisp (cr, at, (GrlPoint){chart->x.start, at.y});
  }
}

static void
paint_marker (const GrlChart *chart, cairo_t *cr, const GrlTheme *theme, const GrlMarker *marker)
{
  GrlPoint at = grl_chart_to_pixel (chart, (GrlPoint){marker->x, marker->y});
  double r = grl_marker_radius (marker) * theme->scale;
  gboolean hollow = marker->shape == GRL_MARK_RING || marker->shape == GRL_MARK_SQUARE;

  if (r == 0 || !grl_chart_shows (chart, at))
    return;
  if (!hollow)
    r += 0.7 * theme->scale;
  if (marker->shape == GRL_MARK_SQUARE) {
    cairo_rectangle (cr, at.x - r, at.y - r, 2 * r, 2 * r);
  } else if (marker->shape == GRL_MARK_DIAMOND) {
    for (int i = 0; i < 4; i++)
      cairo_line_to (cr, at.x + 1.3 * r * cos (i * G_PI_2), at.y + 1.3 * r * sin (i * G_PI_2));
  } else {
    cairo_arc (cr, at.x, at.y, r, 0, 2 * G_PI);
  }
  cairo_close_path (cr);
  grl_theme_set_source (theme, cr, hollow ? GRL_COLOUR_PAPER : marker->colour, 1);
  cairo_fill_preserve (cr);
  grl_theme_set_source (theme, cr, hollow ? marker->colour : GRL_COLOUR_PAPER, 1);
  set_line (cr, theme, hollow ? 1.5 : 1.2, GRL_DASH_SOLID);
  cairo_stroke (cr);
}

static void
paint_chart (const GrlChart *chart, cairo_t *cr, const GrlTheme *theme)
{
  g_autoptr (GPtrArray) traces = g_ptr_array_new_with_free_func ((GDestroyNotify) g_array_unref);
  GrlRect clip = grl_rect_grown (chart->frame, 2);

  cairo_save (cr);
  cairo_new_path (cr);
  cairo_rectangle (cr, clip.x, clip.y, clip.width, clip.height);
  cairo_clip (cr);
  cairo_set_line_join (cr, CAIRO_LINE_JOIN_ROUND);
  paint_grid (chart, cr, theme);
  paint_areas (chart, cr, theme);
  GRL_EACH (GrlSeries, series, chart->series) {
    guint count = series->flags & GRL_SERIES_HIDDEN ? 0 : series->count;
    GArray *trace = grl_chart_trace (chart, series->x, series->y, count);
    paint_series (chart, cr, theme, series, trace);
    g_ptr_array_add (traces, trace);
  }
  paint_rules (chart, cr, theme);
  cairo_restore (cr);

  if (!chart->plot->thumbnail) {
    paint_axes (chart, cr, theme);
    grl_chart_paint_labels (chart, cr, theme, traces);
  }
  GRL_EACH (GrlMarker, marker, chart->markers)
    paint_marker (chart, cr, theme, marker);
}

void
grl_plot_paint (GrlPlot *plot, cairo_t *cr, GrlRect area, const GrlTheme *theme)
{
  grl_plot_lay_out (plot, area, theme);
  cairo_save (cr);
  cairo_set_line_cap (cr, CAIRO_LINE_CAP_BUTT);
  for (guint i = 0; i < plot->charts->len; i++)
    paint_chart (plot->charts->pdata[i], cr, theme);
  if (plot->captions->len > 0 && !plot->thumbnail)
    grl_plot_paint_captions (plot, cr, theme);
  cairo_restore (cr);
}
