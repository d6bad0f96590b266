/* Labels on the curves, clear of each other and, where there is room, of every line. */
#include "draw/chart/chart-private.h"

#define N_STATIONS 25 /* places tried along a line */
#define GAP 4.0

typedef struct {
  const GrlChart *chart;
  cairo_t *cr;
  const GrlTheme *theme;
  GrlPlacer *placer;
} Labeller;

static void
draw_at (const Labeller *self, GrlTextStyle style, const char *text, GrlRect box)
{
  if (grl_placer_covers_line (self->placer, box))
    style.flags |= GRL_TEXT_HALO;
  grl_placer_add_box (self->placer, (GrlRect){box.x - 3, box.y, box.width + 6, box.height});
  grl_text_draw (self->cr, self->theme, &style, text, box.x, box.y, GRL_ANCHOR_TOP_LEFT);
}

static gboolean
draw_at_best (const Labeller *self, GrlTextStyle style, const char *text, const GrlRect *candidates,
              guint count)
{
  int chosen = grl_placer_place (self->placer, candidates, count, TRUE);
  if (chosen >= 0)
    draw_at (self, style, text, candidates[chosen]);
  return chosen >= 0;
}

static void
add_obstacles (const Labeller *self, const GPtrArray *traces)
{
  const GrlChart *chart = self->chart;

  for (guint t = 0; t < traces->len; t++) {
    const GArray *trace = traces->pdata[t];
    for (guint i = 1; i < trace->len; i++) {
      const GrlPoint *b = grl_points_at (trace, i), *a = b - 1;
      grl_placer_add_line (self->placer, a->x, a->y, b->x, b->y);
    }
  }
  GRL_EACH (GrlChartRule, rule, chart->rules) {
    GrlPoint ends[2];
    if (grl_chart_rule_ends (chart, rule, ends))
      grl_placer_add_line (self->placer, ends[0].x, ends[0].y, ends[1].x, ends[1].y);
  }
  GRL_EACH (GrlMarker, marker, chart->markers) {
    GrlPoint at = grl_chart_to_pixel (chart, (GrlPoint){marker->x, marker->y});
    double radius = grl_marker_radius (marker) * self->theme->scale;
    if (radius > 0)
      grl_placer_add_box (self->placer, grl_rect_around (at, radius));
    if (marker->flags & GRL_MARKER_DROP_X)
      grl_placer_add_line (self->placer, at.x, at.y, at.x, chart->y.start);
    if (marker->flags & GRL_MARKER_DROP_Y)
      grl_placer_add_line (self->placer, at.x, at.y, chart->x.start, at.y);
  }
}

static void
slide_into_frame (const GrlChart *chart, GrlRect *box)
{
  box->x = fmax (fmin (box->x, chart->x.end - box->width - 2), chart->x.start + GAP);
}

static void
label_marker (const Labeller *self, const GrlMarker *marker)
{
  static const GrlAnchor anchors[] = {
      GRL_ANCHOR_LEFT,        GRL_ANCHOR_BOTTOM,       GRL_ANCHOR_TOP,      GRL_ANCHOR_RIGHT,
      GRL_ANCHOR_BOTTOM_LEFT, GRL_ANCHOR_BOTTOM_RIGHT, GRL_ANCHOR_TOP_LEFT, GRL_ANCHOR_TOP_RIGHT};
  GrlPoint at = grl_chart_to_pixel (self->chart, (GrlPoint){marker->x, marker->y});
  gboolean minor = (marker->flags & GRL_MARKER_MINOR) != 0;
  GrlTextStyle style = {marker->colour, minor ? GRL_TEXT_SMALL : GRL_TEXT_NORMAL,
                        marker->flags & GRL_MARKER_BOLD ? GRL_TEXT_BOLD : 0};
  double s = self->theme->scale;

  if (!marker->label || !grl_chart_shows (self->chart, at))
    return;
  GrlRect size = grl_text_measure (self->theme, &style, marker->label, 0, 0, 0);
  GrlRect candidates[1 + 2 * G_N_ELEMENTS (anchors)];
  guint count = 0;

  if (marker->shape == GRL_MARK_TEXT)
    candidates[count++] =
        grl_rect_anchored (size.width, size.height, at.x, at.y, GRL_ANCHOR_CENTRE);
  for (int ring = 0; ring < (minor ? 1 : 2); ring++) {
    /* Further off, a plain label could be taken for that of another point. */
    if (ring > 0 && !(marker->flags & GRL_MARKER_BOLD) &&
        draw_at_best (self, style, marker->label, candidates, count))
      return;
    for (guint i = 0; i < G_N_ELEMENTS (anchors); i++) {
      double gap = (fmax (grl_marker_radius (marker), 2) + GAP + 9 * ring) * s;
      int across = 1 - (int) anchors[i] % 3, down = 1 - (int) anchors[i] / 3;
      candidates[count++] = grl_rect_anchored (size.width, size.height, at.x + across * gap,
                                               at.y + down * gap, anchors[i]);
      if (across == 0)
        slide_into_frame (self->chart, &candidates[count - 1]);
    }
  }
  draw_at_best (self, style, marker->label, candidates, count);
}

/* The part of a segment that the frame shows, found by sampling; 0 for a break. */
static double
shown_length (const GrlChart *chart, GrlPoint *a, GrlPoint *b)
{
  if (isnan (a->x + b->x))
    return 0;
  if (!grl_chart_shows (chart, *a) || !grl_chart_shows (chart, *b)) {
    GrlPoint from = *a, step = {(b->x - a->x) / 64, (b->y - a->y) / 64};
    gboolean found = FALSE;
    for (int i = 0; i <= 64; i++) {
      GrlPoint at = {from.x + i * step.x, from.y + i * step.y};
      if (grl_chart_shows (chart, at)) {
        *a = found ? *a : at;
        *b = at;
        found = TRUE;
      }
    }
    if (!found)
      return 0;
  }
  /* Steep stretches count for less: text reads badly beside them. */
  return fabs (b->x - a->x) + 0.2 * fabs (b->y - a->y);
}

typedef struct {
  GrlPoint at, normal; /* the normal points up the page */
} Station;

/* Even steps along the visible line. False if none of it shows. */
static gboolean
find_stations (const GrlChart *chart, const GrlPoint *points, guint count, Station *stations)
{
  double total = 0;
  int found = 0;

  for (int pass = 0; pass < 2; pass++) {
    double walked = 0;
    for (guint i = 1; i < count; i++) {
      GrlPoint a = points[i - 1], b = points[i];
      double length = shown_length (chart, &a, &b), dx = b.x - a.x, dy = b.y - a.y;
      while (pass == 1 && length > 0 && found < N_STATIONS &&
             total * found / (N_STATIONS - 1) <= walked + length + 1e-6) {
        double share = (total * found / (N_STATIONS - 1) - walked) / length;
        double size = copysign (hypot (dx, dy), dx);
        stations[found++] =
            (Station){{a.x + share * dx, a.y + share * dy}, {dy / size, -dx / size}};
      }
      walked += length;
    }
    total = walked;
  }
  return found == N_STATIONS;
}

static GrlRect
beside (const GrlChart *chart, const Station *station, GrlRect size, double gap, int side)
{
  GrlPoint n = station->normal;
  double reach = side * (gap + (fabs (n.x) * size.width + fabs (n.y) * size.height) / 2);
  GrlRect box = grl_rect_anchored (size.width, size.height, station->at.x + reach * n.x,
                                   station->at.y + reach * n.y, GRL_ANCHOR_CENTRE);
  if (fabs (n.x) < 0.3)
    slide_into_frame (chart, &box);
  return box;
}

static void
label_line (const Labeller *self, GrlTextStyle style, const char *text, const GrlPoint *points,
            guint n_points, double share, int side)
{
  Station stations[N_STATIONS];
  GrlRect candidates[2 * N_STATIONS + 2];
  guint count = 0;

  if (!text || !find_stations (self->chart, points, n_points, stations))
    return;
  GrlRect size = grl_text_measure (self->theme, &style, text, 0, 0, 0);
  double gap = 2 + 0.5 * self->theme->scale;
  int first = (int) round (CLAMP (share, 0, 1) * (N_STATIONS - 1));
  GrlPoint end = stations[N_STATIONS - 1].at;
  GrlRect past_end =
      grl_rect_anchored (size.width, size.height, end.x + 2 * gap, end.y, GRL_ANCHOR_LEFT);

  if (share >= 1)
    candidates[count++] = past_end;
  for (int turn = 0; turn < 2 && share <= 1; turn++)
    for (int step = 0; step < 2 * N_STATIONS; step++) {
      int at = first + (step % 2 ? (step + 1) / 2 : -step / 2);
      if (at >= 0 && at < N_STATIONS)
        candidates[count++] = beside (self->chart, &stations[at], size, gap, turn ? -side : side);
    }
  candidates[count++] = past_end;
  draw_at_best (self, style, text, candidates, count);
}

static void
label_series (const Labeller *self, const GPtrArray *traces, gboolean minor)
{
  for (guint i = 0; i < traces->len; i++) {
    const GrlSeries *series = &g_array_index (self->chart->series, GrlSeries, i);
    const GArray *trace = traces->pdata[i];
    GrlTextStyle style = {series->colour, minor ? GRL_TEXT_SMALL : GRL_TEXT_NORMAL,
                          minor ? 0 : GRL_TEXT_BOLD};
    if (minor == ((series->flags & GRL_SERIES_MINOR) != 0) && trace->len >= 2)
      label_line (self, style, series->label, grl_points_at (trace, 0), trace->len,
                  series->label_at > 0 ? series->label_at : 0.3,
                  series->flags & GRL_SERIES_LABEL_BELOW ? -1 : 1);
  }
}

static void
label_band (const Labeller *self, const GrlBand *band)
{
  GrlRect box = grl_chart_band_box (self->chart, band), candidates[8];
  GrlTextStyle style = {band->colour == GRL_COLOUR_AMBER ? GRL_COLOUR_AMBER_TEXT : band->colour,
                        GRL_TEXT_SMALL};

  if (!band->label || box.width < 1 || box.height < 1)
    return;
  GrlRect size = grl_text_measure (self->theme, &style, band->label, 0, 0, 0);
  for (guint i = 0; i < G_N_ELEMENTS (candidates); i++) {
    double share = (double) i / (G_N_ELEMENTS (candidates) - 1);
    candidates[i] = size;
    candidates[i].x = box.x + 6 + (box.width - size.width - 12) * (band->horizontal ? share : 0.5);
    candidates[i].y =
        box.y + 6 + (box.height - size.height - 12) * (band->horizontal ? 0.5 : 1 - share);
  }
  draw_at_best (self, style, band->label, candidates, G_N_ELEMENTS (candidates));
}

static void
label_markers (const Labeller *self, GrlMarkerFlags weight)
{
  GRL_EACH (GrlMarker, marker, self->chart->markers) {
    GrlMarkerFlags own =
        marker->flags & GRL_MARKER_BOLD ? GRL_MARKER_BOLD : marker->flags & GRL_MARKER_MINOR;
    if (own == weight)
      label_marker (self, marker);
  }
}

void
grl_chart_paint_labels (const GrlChart *chart, cairo_t *cr, const GrlTheme *theme,
                        const GPtrArray *traces)
{
  g_autoptr (GrlPlacer) placer = grl_placer_new (chart->frame);
  Labeller self = {chart, cr, theme, placer};

  add_obstacles (&self, traces);
  label_markers (&self, GRL_MARKER_BOLD);
  label_series (&self, traces, FALSE);
  label_markers (&self, 0);
  label_series (&self, traces, TRUE);
  GRL_EACH (GrlChartRule, rule, chart->rules) {
    GrlPoint ends[2];
    if (grl_chart_rule_ends (chart, rule, ends))
      label_line (&self, (GrlTextStyle){rule->colour, GRL_TEXT_SMALL}, rule->label, ends, 2, 0.05,
                  rule->horizontal ? -1 : 1);
  }
  GRL_EACH (GrlBand, band, chart->bands)
    label_band (&self, band);
  label_markers (&self, GRL_MARKER_MINOR);
}
