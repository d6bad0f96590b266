/* Side: the hydraulic and energy grade lines, and the pressure between them and the pipes. */
#include "draw/base/step-text.h"
#include "draw/scene/scene-private.h"

#include <glib/gi18n-lib.h>

#define FAR_OFF 1e5 /* px: fills are kept within cairo's range */

/* In pixels. */
typedef struct {
  double x, pipe, hgl, egl;
} Station;

static Station
station_at (const GrlScene *scene, const GrlRoute *route, double share, const GrlGradePoint *point)
{
  return (Station){grl_route_point (route, share, NULL).x, grl_scene_y_of (scene, point->elevation),
                   grl_scene_y_of (scene, point->hgl), grl_scene_y_of (scene, point->egl)};
}

/* Empty if the link has no answer. One with no length is a step at its symbol. */
static GArray *
find_stations (const GrlScene *scene, GrlSolution *solution, const GrlLink *link,
               const GrlRoute *route)
{
  GArray *stations = g_array_new (FALSE, FALSE, sizeof (Station));

  if (!isfinite (grl_solution_head (solution, link->from) +
                 grl_solution_head (solution, link->to)) ||
      !grl_document_link (grl_solution_document (solution), link->key))
    return stations;

  g_autoptr (GArray) points = grl_solution_grade_line (solution, link->key);
  if (points->len < 2)
    return stations;

  const GrlGradePoint *first = &g_array_index (points, GrlGradePoint, 0);
  const GrlGradePoint *last = &g_array_index (points, GrlGradePoint, points->len - 1);
  if (grl_kind_has (link->kind, GRL_TRAIT_LENGTH)) {
    for (const GrlGradePoint *point = first; point <= last; point++) {
      /* A pipe with no length still slopes along its line. */
      double share = last->distance > 0 ? point->distance / last->distance
                                        : (double) (point - first) / (points->len - 1);
      Station station = station_at (scene, route, share, point);
      g_array_append_val (stations, station);
    }
    return stations;
  }

  Station step[] = {station_at (scene, route, 0, first), station_at (scene, route, 0.5, first),
                    station_at (scene, route, 0.5, last), station_at (scene, route, 1, last)};
  step[1].pipe = step[2].pipe = (step[0].pipe + step[3].pipe) / 2;
  g_array_append_vals (stations, step, G_N_ELEMENTS (step));
  return stations;
}

/* The HGL of a link with no bore of its own is made to meet those of the pipes beside it. */
static void
meet_pipes (GrlFrame *frame, GPtrArray *lines, guint index)
{
  const GrlLink *link = grl_frame_link (frame, index);
  GArray *own = lines->pdata[index];

  for (guint i = 0; i < lines->len && own->len > 0; i++) {
    const GrlLink *other = grl_frame_link (frame, i);
    const GArray *stations = lines->pdata[i];

    if (isnan (grl_link_area (other)) || stations->len == 0)
      continue;
    for (guint end = 0; end < 2; end++) {
      GrlKey node = end == 0 ? link->from : link->to;
      Station *pair = &g_array_index (own, Station, 2 * end);

      if (other->from == node || other->to == node)
        pair[0].hgl = pair[1].hgl =
            g_array_index (stations, Station, other->from == node ? 0 : stations->len - 1).hgl;
    }
  }
}

/* The stations of each link in the frame. */
static GPtrArray *
find_lines (GrlFrame *frame, GrlSolution *solution)
{
  GPtrArray *lines = g_ptr_array_new_with_free_func ((GDestroyNotify) g_array_unref);

  for (guint i = 0; i < frame->links->len && solution && !frame->crowded; i++)
    g_ptr_array_add (lines, find_stations (frame->scene, solution, grl_frame_link (frame, i),
                                           frame->routes->pdata[i]));
  for (guint i = 0; i < lines->len; i++)
    if (!grl_kind_has (grl_frame_link (frame, i)->kind, GRL_TRAIT_BORE))
      meet_pipes (frame, lines, i);
  return lines;
}

static Station
station_between (Station a, Station b, double share)
{
  return (Station){a.x + (b.x - a.x) * share, a.pipe + (b.pipe - a.pipe) * share,
                   a.hgl + (b.hgl - a.hgl) * share, a.egl + (b.egl - a.egl) * share};
}

/* Adds the part of the area between pipe and HGL where the HGL is above (+1) or below (−1). */
static void
trace_zone (GrlFrame *frame, Station a, Station b, double sign)
{
  double left = frame->clip.x, right = left + frame->clip.width;

  if (a.x > b.x) {
    trace_zone (frame, b, a, sign);
    return;
  }
  if (!(a.x < b.x) || b.x < left || a.x > right)
    return;
  if (a.x < left)
    a = station_between (a, b, (left - a.x) / (b.x - a.x));
  if (b.x > right)
    b = station_between (a, b, (right - a.x) / (b.x - a.x));

  double at_a = sign * (a.pipe - a.hgl), at_b = sign * (b.pipe - b.hgl);
  if (!(at_a > 0 || at_b > 0))
    return;
  if (at_a < 0)
    a = station_between (a, b, at_a / (at_a - at_b));
  else if (at_b < 0)
    b = station_between (a, b, at_a / (at_a - at_b));
  cairo_move_to (frame->cr, a.x, CLAMP (a.pipe, -FAR_OFF, FAR_OFF));
  cairo_line_to (frame->cr, b.x, CLAMP (b.pipe, -FAR_OFF, FAR_OFF));
  cairo_line_to (frame->cr, b.x, CLAMP (b.hgl, -FAR_OFF, FAR_OFF));
  cairo_line_to (frame->cr, a.x, CLAMP (a.hgl, -FAR_OFF, FAR_OFF));
  cairo_close_path (frame->cr);
}

void
grl_frame_paint_pressure_zones (GrlFrame *frame)
{
  g_autoptr (GPtrArray) lines = find_lines (frame, frame->scene->solution);

  /* Lines cover the zones' edges, so smoothing them would be wasted work. */
  cairo_save (frame->cr);
  cairo_set_antialias (frame->cr, CAIRO_ANTIALIAS_NONE);
  for (int sign = 1; sign >= -1; sign -= 2) {
    for (guint i = 0; i < lines->len; i++) {
      const GArray *stations = lines->pdata[i];

      for (guint j = 1; j < stations->len; j++)
        trace_zone (frame, g_array_index (stations, Station, j - 1),
                    g_array_index (stations, Station, j), sign);
    }
    grl_theme_fill (frame->theme, frame->cr, sign > 0 ? GRL_COLOUR_BLUE : GRL_COLOUR_AMBER,
                    (sign > 0 ? 0.07 : 0.3) * frame->result_alpha);
  }
  cairo_restore (frame->cr);
}

/* Where the velocity head is less than a line's width, the EGL rests on the HGL, so both show. */
static GrlPoint
line_point (const Station *station, gboolean energy, double size)
{
  return (GrlPoint){station->x,
                    energy ? MIN (station->egl, station->hgl - 2 * size) : station->hgl};
}

/* The HGL steps where the bore changes. `ends` holds the first station seen at each node. */
static void
trace_step_at_node (GrlFrame *frame, GHashTable *ends, GrlKey node, const Station *end)
{
  const Station *other = g_hash_table_lookup (ends, GUINT_TO_POINTER (node));

  if (!other)
    g_hash_table_insert (ends, GUINT_TO_POINTER (node), (gpointer) end);
  else if (other->x == end->x && fabs (other->hgl - end->hgl) > 1)
    grl_trace_line (frame->cr, frame->clip, (GrlPoint){end->x, other->hgl},
                    (GrlPoint){end->x, end->hgl});
}

static void
stroke_lines (GrlFrame *frame, const GPtrArray *lines, gboolean energy, double alpha)
{
  g_autoptr (GHashTable) ends = g_hash_table_new (NULL, NULL);
  double size = MAX (frame->size, 0.6);
  cairo_t *cr = frame->cr;

  cairo_save (cr);
  grl_theme_set_source (frame->theme, cr, energy ? GRL_COLOUR_ORANGE : GRL_COLOUR_BLUE, alpha);
  cairo_set_line_width (cr, (energy ? 1.6 : 2) * size);
  cairo_set_line_cap (cr, energy ? CAIRO_LINE_CAP_BUTT : CAIRO_LINE_CAP_SQUARE);
  cairo_set_dash (cr, (double[]){6 * size, 4 * size}, energy ? 2 : 0, 0);
  for (guint i = 0; i < lines->len; i++) {
    const GArray *stations = lines->pdata[i];

    for (guint j = 1; j < stations->len; j++) {
      const Station *pair = &g_array_index (stations, Station, j - 1);
      GrlPoint a = line_point (&pair[0], energy, size), b = line_point (&pair[1], energy, size);

      grl_trace_line (cr, frame->clip, a, b);
      grl_placer_add_line (frame->placer, a.x, a.y, b.x, b.y);
    }
    if (!energy && stations->len > 0) {
      trace_step_at_node (frame, ends, grl_frame_link (frame, i)->from,
                          &g_array_index (stations, Station, 0));
      trace_step_at_node (frame, ends, grl_frame_link (frame, i)->to,
                          &g_array_index (stations, Station, stations->len - 1));
    }
    cairo_stroke (cr);
  }
  cairo_restore (cr);
}

void
grl_frame_paint_grade_lines (GrlFrame *frame)
{
  g_autoptr (GPtrArray) ghosts = find_lines (frame, frame->scene->pinned);
  g_autoptr (GPtrArray) lines = find_lines (frame, frame->scene->solution);

  stroke_lines (frame, ghosts, FALSE, 0.3);
  stroke_lines (frame, ghosts, TRUE, 0.3);
  if (grl_scene_shows_wave (frame->scene)) {
    stroke_lines (frame, lines, FALSE, 0.35);
    return;
  }
  stroke_lines (frame, lines, FALSE, frame->result_alpha);
  stroke_lines (frame, lines, TRUE, frame->result_alpha);
}

/* At the first of these places that is clear, if any is. */
static void
write_where_clear (GrlFrame *frame, const GrlTextStyle *style, const char *text,
                   const GrlRect *places, guint count)
{
  int chosen = grl_placer_place (frame->placer, places, count, FALSE);

  if (chosen >= 0)
    grl_text_draw (frame->cr, frame->theme, style, text, places[chosen].x, places[chosen].y,
                   GRL_ANCHOR_TOP_LEFT);
}

/* Above or below the line from a to b, as near its middle as there is room. */
static void
name_line (GrlFrame *frame, GrlPoint a, GrlPoint b, const GrlTextStyle *style, const char *text,
           gboolean above)
{
  static const double shares[] = {0.5, 0.4, 0.6, 0.3, 0.7, 0.2, 0.8};
  GrlRect size = grl_text_measure (frame->theme, style, text, 0, 0, GRL_ANCHOR_TOP_LEFT);
  GrlRect places[G_N_ELEMENTS (shares)];
  double from, to, gap = 4 + fabs ((b.y - a.y) / (b.x - a.x)) * size.width / 2;

  if (!grl_clip_line (grl_viewport_rect (&frame->scene->viewport), a, b, &from, &to))
    return;
  for (guint i = 0; i < G_N_ELEMENTS (shares); i++) {
    GrlPoint at = grl_point_between (a, b, from + (to - from) * shares[i]);

    places[i] = grl_rect_anchored (size.width, size.height, at.x, at.y + (above ? -gap : gap),
                                   above ? GRL_ANCHOR_BOTTOM : GRL_ANCHOR_TOP);
  }
  write_where_clear (frame, style, text, places, G_N_ELEMENTS (places));
}

/* The widest straight stretch of any line, as its first station. */
static const Station *
find_widest (const GPtrArray *lines)
{
  const Station *widest = NULL;
  double most = 40;

  for (guint i = 0; i < lines->len; i++) {
    const GArray *stations = lines->pdata[i];

    for (guint j = 1; j < stations->len; j++) {
      const Station *pair = &g_array_index (stations, Station, j - 1);

      if (fabs (pair[1].x - pair[0].x) > most) {
        most = fabs (pair[1].x - pair[0].x);
        widest = pair;
      }
    }
  }
  return widest;
}

static void
label_step (GrlFrame *frame, const GrlLink *link, const Station *step)
{
  GrlTextStyle style = {GRL_COLOUR_ORANGE};
  double rise = (step[0].egl - step[1].egl) / frame->scene->viewport.scale.y;
  GrlUnits brief = grl_scene_brief_units (frame->scene);
  g_autofree char *text = grl_step_describe (frame->scene->solution, link->key, rise, &brief);
  double y = (step[0].egl + step[1].egl) / 2;
  GrlRect places[] = {
      grl_text_measure (frame->theme, &style, text, step->x - 8, y, GRL_ANCHOR_RIGHT),
      grl_text_measure (frame->theme, &style, text, step->x + 8, y, GRL_ANCHOR_LEFT)};

  if (!(fabs (step[0].egl - step[1].egl) < 22 * frame->theme->scale))
    write_where_clear (frame, &style, text, places, G_N_ELEMENTS (places));
}

void
grl_frame_label_grade_lines (GrlFrame *frame)
{
  g_autoptr (GPtrArray) lines = find_lines (frame, frame->scene->solution);
  g_autoptr (GPtrArray) ghosts = find_lines (frame, frame->scene->pinned);
  const Station *pair = find_widest (lines), *ghost = find_widest (ghosts), *last = NULL;

  if (grl_scene_shows_wave (frame->scene)) {
    if (pair)
      name_line (frame, (GrlPoint){pair[0].x, pair[0].hgl}, (GrlPoint){pair[1].x, pair[1].hgl},
                 &(GrlTextStyle){GRL_COLOUR_DIM, GRL_TEXT_SMALL}, _ ("steady"), TRUE);
    return;
  }
  for (guint i = 0; i < lines->len; i++) {
    const GArray *stations = lines->pdata[i];

    if (grl_frame_is_line (frame, i) || stations->len == 0)
      continue;

    /* Pumps in parallel share one step. */
    const Station *step = &g_array_index (stations, Station, 1);
    if (!last || fabs (step->x - last->x) + fabs (step[1].egl - last[1].egl) > 2)
      label_step (frame, grl_frame_link (frame, i), step);
    last = step;
  }
  if (pair) {
    /* Translators: short for energy grade line. */
    name_line (frame, (GrlPoint){pair[0].x, pair[0].egl}, (GrlPoint){pair[1].x, pair[1].egl},
               &(GrlTextStyle){GRL_COLOUR_ORANGE, .flags = GRL_TEXT_BOLD}, _ ("EGL"), TRUE);
    /* Translators: short for hydraulic grade line. */
    name_line (frame, (GrlPoint){pair[0].x, pair[0].hgl}, (GrlPoint){pair[1].x, pair[1].hgl},
               &(GrlTextStyle){GRL_COLOUR_BLUE, .flags = GRL_TEXT_BOLD}, _ ("HGL"), FALSE);
  }
  if (pair && ghost && fabs (ghost[0].hgl - pair[0].hgl) + fabs (ghost[1].hgl - pair[1].hgl) > 6)
    name_line (frame, (GrlPoint){ghost[0].x, ghost[0].hgl}, (GrlPoint){ghost[1].x, ghost[1].hgl},
               &(GrlTextStyle){GRL_COLOUR_DIM, GRL_TEXT_SMALL}, _ ("pinned"),
               ghost[0].hgl + ghost[1].hgl < pair[0].hgl + pair[1].hgl);
}
