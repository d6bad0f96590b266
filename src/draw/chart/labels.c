/* The labels of a chart, the most important first, clear of each other and of the lines. */
#include "draw/chart/labeller.h"

/* In pixels at a scale of 1. Leaders are tried at multiples of the step. */
#define LEADER_STEP 3.0
#define SHORTEST_LEADER 9.0
#define LONGEST_LEADER 72.0
#define LONGEST_MINOR_LEADER 24.0

static const GrlAnchor anchors[] = {
    GRL_ANCHOR_LEFT,        GRL_ANCHOR_BOTTOM,       GRL_ANCHOR_TOP,      GRL_ANCHOR_RIGHT,
    GRL_ANCHOR_BOTTOM_LEFT, GRL_ANCHOR_BOTTOM_RIGHT, GRL_ANCHOR_TOP_LEFT, GRL_ANCHOR_TOP_RIGHT};

void
grl_labeller_draw (const GrlLabeller *self, GrlTextStyle style, const char *text, GrlRect box)
{
  if (grl_placer_covers_line (self->placer, box) || grl_placer_covers_line (self->moving, box))
    style.flags |= GRL_TEXT_HALO;
  grl_placer_add_box (self->placer, (GrlRect){box.x - 5, box.y, box.width + 10, box.height});
  grl_text_draw (self->cr, self->theme, &style, text, box.x, box.y, GRL_ANCHOR_TOP_LEFT);
}

static gboolean
draw_at_first (const GrlLabeller *self, GrlTextStyle style, const char *text,
               const GrlRect *candidates, guint count, gboolean over_lines)
{
  int chosen = grl_placer_place (self->placer, candidates, count, over_lines);
  if (chosen >= 0)
    grl_labeller_draw (self, style, text, candidates[chosen]);
  return chosen >= 0;
}

gboolean
grl_labeller_draw_at_best (const GrlLabeller *self, GrlTextStyle style, const char *text,
                           const GrlRect *candidates, guint count)
{
  return draw_at_first (self, style, text, candidates, count, TRUE);
}

/* The box that has that anchor towards a point, and a gap between them. */
static GrlRect
box_off (const GrlChart *chart, GrlRect size, GrlPoint at, GrlAnchor anchor, double gap)
{
  int across = 1 - (int) anchor % 3, down = 1 - (int) anchor / 3;
  GrlRect box =
      grl_rect_anchored (size.width, size.height, at.x + across * gap, at.y + down * gap, anchor);
  if (across == 0)
    grl_chart_slide_into_frame (chart, &box);
  return box;
}

static GrlPoint
leader_start (GrlRect box, GrlPoint target)
{
  return (GrlPoint){CLAMP (target.x, box.x - 2, box.x + box.width + 2),
                    CLAMP (target.y, box.y, box.y + box.height)};
}

/* It may cross lines, and the markers beside its target, but no label. */
static gboolean
can_lead (const GrlLabeller *self, GrlRect box, GrlPoint target)
{
  GrlPoint start = leader_start (box, target);
  int length = (int) grl_point_distance (target, start);

  for (int step = (int) (14 * self->theme->scale); step < length; step += 3)
    if (grl_placer_covers_box (
            self->placer,
            grl_rect_around (grl_point_between (target, start, (double) step / length), 1)))
      return FALSE;
  return TRUE;
}

static void
draw_leader (const GrlLabeller *self, GrlColour colour, GrlRect box, GrlPoint target, double radius)
{
  GrlPoint start = leader_start (box, target);
  GrlPoint end = grl_point_between (target, start, radius / grl_point_distance (target, start));

  cairo_move_to (self->cr, start.x, start.y);
  cairo_line_to (self->cr, end.x, end.y);
  grl_theme_stroke (self->theme, self->cr, colour, 0.8, self->theme->scale);
  if (radius == 0) {
    cairo_arc (self->cr, end.x, end.y, 3 * self->theme->scale, 0, 2 * G_PI);
    grl_theme_fill (self->theme, self->cr, colour, 1);
  }
  grl_placer_add_line (self->placer, start.x, start.y, end.x, end.y);
}

gboolean
grl_labeller_lead (const GrlLabeller *self, GrlTextStyle style, const char *text,
                   const GrlPoint *targets, guint count, double radius)
{
  GrlRect size = grl_text_measure (self->theme, &style, text, 0, 0, 0);
  double longest = style.size == GRL_TEXT_SMALL ? LONGEST_MINOR_LEADER : LONGEST_LEADER;

  for (int ring = (int) (SHORTEST_LEADER / LEADER_STEP); ring * LEADER_STEP <= longest; ring++)
    for (guint t = 0; t < count; t++)
      for (guint i = 0; i < G_N_ELEMENTS (anchors); i++) {
        GrlRect box = box_off (self->chart, size, targets[t], anchors[i],
                               radius + ring * LEADER_STEP * self->theme->scale);
        /* A line's label must not seem to stand on another. */
        if (!grl_placer_is_clear (self->placer, grl_rect_grown (box, radius > 0 ? 0 : 3)) ||
            !can_lead (self, box, targets[t]))
          continue;
        grl_labeller_draw (self, style, text, box);
        draw_leader (self, style.colour, box, targets[t], radius);
        return TRUE;
      }
  return FALSE;
}

static void
add_trace (GrlPlacer *placer, const GArray *trace)
{
  for (guint i = 1; i < trace->len; i++) {
    const GrlPoint *b = grl_points_at (trace, i), *a = b - 1;
    grl_placer_add_line (placer, a->x, a->y, b->x, b->y);
  }
}

static void
add_obstacles (const GrlLabeller *self)
{
  const GrlChart *chart = self->chart;

  for (guint i = 0; i < self->traces->len; i++)
    add_trace (grl_labeller_ignores (self, i) ? self->moving : self->placer,
               self->traces->pdata[i]);
  GRL_EACH (GrlBand, band, chart->bands)
    if (band->lane != 0)
      grl_placer_add_box (self->placer, grl_chart_band_box (chart, band));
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

/* Beside the point. Further off it needs a leader, or it could be taken for another's. */
static void
label_marker (const GrlLabeller *self, const GrlMarker *marker)
{
  GrlPoint at = grl_chart_to_pixel (self->chart, (GrlPoint){marker->x, marker->y});
  gboolean minor = (marker->flags & GRL_MARKER_MINOR) != 0;
  GrlTextStyle style = {marker->colour, minor ? GRL_TEXT_SMALL : GRL_TEXT_NORMAL,
                        marker->flags & GRL_MARKER_BOLD ? GRL_TEXT_BOLD : 0};
  double s = self->theme->scale, radius = grl_marker_radius (marker) * s;

  if (!marker->label || !grl_chart_shows (self->chart, at))
    return;
  GrlRect size = grl_text_measure (self->theme, &style, marker->label, 0, 0, 0);
  GrlRect candidates[1 + G_N_ELEMENTS (anchors)];
  guint count = 0;

  if (marker->shape == GRL_MARK_TEXT)
    candidates[count++] =
        grl_rect_anchored (size.width, size.height, at.x, at.y, GRL_ANCHOR_CENTRE);
  for (guint i = 0; i < G_N_ELEMENTS (anchors); i++)
    candidates[count++] =
        box_off (self->chart, size, at, anchors[i], fmax (radius, 2 * s) + GRL_LABEL_GAP * s);
  if (!draw_at_first (self, style, marker->label, candidates, count, radius == 0) &&
      !(radius > 0 && grl_labeller_lead (self, style, marker->label, &at, 1, radius + s)) && !minor)
    grl_labeller_draw_at_best (self, style, marker->label, candidates, count);
}

static void
label_series (const GrlLabeller *self, gboolean minor)
{
  for (guint i = 0; i < self->traces->len; i++) {
    const GrlSeries *series = &g_array_index (self->chart->series, GrlSeries, i);
    const GArray *trace = self->traces->pdata[i];
    GrlTextStyle style = {series->colour, minor ? GRL_TEXT_SMALL : GRL_TEXT_NORMAL,
                          minor ? 0 : GRL_TEXT_BOLD};
    GrlPoint about = series->label_point ? grl_chart_to_pixel (self->chart, *series->label_point)
                                         : (GrlPoint){0};
    if (minor == ((series->flags & GRL_SERIES_MINOR) != 0) && trace->len >= 2)
      grl_labeller_name_line (
          self, &(GrlLineLabel){series->label, style, grl_points_at (trace, 0), trace->len,
                                series->label_at > 0 ? series->label_at : 0.3, series->flags,
                                series->label_point ? &about : NULL});
  }
}

static void
label_rule (const GrlLabeller *self, const GrlChartRule *rule)
{
  GrlPoint ends[2];
  if (grl_chart_rule_ends (self->chart, rule, ends))
    grl_labeller_name_line (self, &(GrlLineLabel){rule->label,
                                                  {rule->colour, GRL_TEXT_SMALL},
                                                  ends,
                                                  2,
                                                  0.05,
                                                  rule->horizontal ? GRL_SERIES_LABEL_BELOW : 0});
}

static void
label_band (const GrlLabeller *self, const GrlBand *band)
{
  GrlRect box = grl_chart_band_box (self->chart, band), candidates[8];
  GrlTextStyle style = {grl_text_colour (band->colour), GRL_TEXT_SMALL};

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
  grl_labeller_draw_at_best (self, style, band->label, candidates, G_N_ELEMENTS (candidates));
}

static void
label_markers (const GrlLabeller *self, GrlMarkerFlags weight)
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
  g_autoptr (GrlPlacer) moving = grl_placer_new (chart->frame);
  GrlLabeller self = {chart, cr, theme, traces, placer, moving};

  add_obstacles (&self);
  label_markers (&self, GRL_MARKER_BOLD);
  label_series (&self, FALSE);
  label_markers (&self, 0);
  label_series (&self, TRUE);
  GRL_EACH (GrlChartRule, rule, chart->rules)
    label_rule (&self, rule);
  GRL_EACH (GrlBand, band, chart->bands)
    label_band (&self, band);
  label_markers (&self, GRL_MARKER_MINOR);
}
