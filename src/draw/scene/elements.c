/* Pipes with their fittings and flow arrows, and the order in which symbols are painted. */
#include "draw/scene/scene-private.h"

#define LEAST_ARROW_ROOM 34.0
#define MOST_WALLED_PIPES 30
#define MOST_MOVING_LINKS 1500

/* Side draws pipes with walls and water, unless they are many, when they would only overlap. */
static gboolean
shows_bore (const GrlFrame *frame)
{
  return grl_scene_is_side (frame->scene) && frame->size > 0.5 &&
         frame->links->len <= MOST_WALLED_PIPES;
}

double
grl_frame_pipe_width (const GrlFrame *frame, const GrlLink *link)
{
  double bore = sqrt (grl_link_bore (link) / frame->scene->cache->typical_diameter);
  double width = shows_bore (frame) || frame->scene->colour_by ? 6.2 : 4.6;

  return width * frame->size * (isfinite (bore) ? CLAMP (bore, 0.75, 1.4) : 1);
}

static GrlRgb
mix (GrlRgb a, GrlRgb b, double share)
{
  return (GrlRgb){a.red + (b.red - a.red) * share, a.green + (b.green - a.green) * share,
                  a.blue + (b.blue - a.blue) * share};
}

GrlRgb
grl_frame_class_colour (const GrlFrame *frame, guint colour_class, GrlRgb plain)
{
  if (colour_class == GRL_NO_CLASS)
    return plain;
  return mix (frame->theme->colour[GRL_COLOUR_PAPER], grl_class_colour (frame->theme, colour_class),
              frame->result_alpha);
}

static void
paint_line (GrlFrame *frame, guint i)
{
  const GrlScene *scene = frame->scene;
  const GrlLink *link = grl_frame_link (frame, i);
  const GrlRgb *colours = frame->theme->colour;
  guint colour_class = scene->cache->links[g_array_index (frame->links, guint, i)].colour_class;
  double width = grl_frame_pipe_width (frame, link), wall = 1.3 * frame->size;
  gboolean wet = isfinite (grl_scene_flow (scene, link->key));
  cairo_t *cr = frame->cr;

  grl_route_trace (frame->routes->pdata[i], cr, frame->clip, 0, 1);
  grl_theme_set_source (frame->theme, cr, link->closed ? GRL_COLOUR_DIM : GRL_COLOUR_INK, 1);
  cairo_set_line_width (cr, width);
  cairo_set_dash (cr, (double[]){2 * width, width}, link->closed ? 2 : 0, 0);
  cairo_stroke_preserve (cr);
  if (colour_class != GRL_NO_CLASS || shows_bore (frame)) {
    GrlRgb water = mix (colours[GRL_COLOUR_WATER], colours[GRL_COLOUR_BLUE], 0.25);
    GrlRgb core =
        grl_frame_class_colour (frame, colour_class, wet ? water : colours[GRL_COLOUR_PAPER]);

    cairo_set_source_rgb (cr, core.red, core.green, core.blue);
    cairo_set_line_width (cr, width - (colour_class == GRL_NO_CLASS ? 2 * wall : wall));
    cairo_stroke (cr);
  }
  cairo_new_path (cr);
}

void
grl_frame_paint_lines (GrlFrame *frame)
{
  cairo_save (frame->cr);
  for (guint i = 0; i < frame->links->len; i++) {
    const GrlRoute *route = frame->routes->pdata[i];

    paint_line (frame, i);
    for (guint j = 0; j + 1 < route->len; j++) {
      const GrlRouteVertex *leg = grl_route_vertex (route, j);
      grl_placer_add_line (frame->placer, leg[0].at.x, leg[0].at.y, leg[1].at.x, leg[1].at.y);
    }
  }
  cairo_restore (frame->cr);
}

/* Air or vapour over a stream on the floor of the pipe. From above, the stream runs down the
 * middle. */
static void
paint_part_full (GrlFrame *frame, const GrlRoute *route, double width, double from, double to,
                 gboolean flowing)
{
  double bore = width - 2.4 * frame->size;
  cairo_t *cr = frame->cr;

  grl_route_trace (route, cr, frame->clip, from, to);
  grl_theme_stroke (frame->theme, cr, GRL_COLOUR_INK, 1, width);
  grl_route_trace (route, cr, frame->clip, from, to);
  grl_theme_stroke (frame->theme, cr, GRL_COLOUR_PAPER, 1, bore);
  if (!flowing)
    return;
  cairo_save (cr);
  if (grl_scene_is_side (frame->scene))
    cairo_translate (cr, 0, 0.32 * bore);
  else
    cairo_set_dash (cr, (double[]){6 * frame->size, 4 * frame->size}, 2, 0);
  grl_route_trace (route, cr, frame->clip, from, to);
  grl_theme_stroke (frame->theme, cr, GRL_COLOUR_BLUE, frame->result_alpha, 0.4 * bore);
  cairo_restore (cr);
}

/* Returns whether the overlay says where the pipe is dry. */
static gboolean
paint_drained (GrlFrame *frame, const GrlLink *link, const GrlRoute *route, double width)
{
  const GrlOverlay *overlay = frame->scene->overlay;
  gboolean said = FALSE;

  for (guint i = 0; overlay && i < overlay->dry->len; i++) {
    const GrlOverlayDry *dry = &g_array_index (overlay->dry, GrlOverlayDry, i);

    said |= dry->pipe == link->key;
    if (dry->pipe == link->key && dry->from < dry->to)
      paint_part_full (frame, route, width, dry->from, dry->to, dry->flowing);
  }
  return said;
}

void
grl_frame_paint_part_full (GrlFrame *frame)
{
  for (guint i = 0; i < frame->links->len && frame->scene->solution; i++) {
    const GrlLink *link = grl_frame_link (frame, i);
    double length = grl_link_length (link);
    double width = MAX (grl_frame_pipe_width (frame, link), 9 * frame->size);

    if (paint_drained (frame, link, frame->routes->pdata[i], width))
      continue;
    g_autoptr (GArray) legs = grl_solution_part_full (frame->scene->solution, link->key);

    for (guint j = 0; legs && j < legs->len; j++) {
      const GrlPartFull *leg = &g_array_index (legs, GrlPartFull, j);

      paint_part_full (frame, frame->routes->pdata[i], width, length > 0 ? leg->start / length : 0,
                       length > 0 ? leg->end / length : 1,
                       fabs (grl_solution_flow (frame->scene->solution, link->key)) >
                           GRL_STILL_FLOW);
    }
  }
}

gboolean
grl_frame_leaves (const GrlFrame *frame, guint i, GrlKey node, GrlPoint *direction)
{
  const GrlLink *link = grl_frame_link (frame, i);

  if (link->from != node && link->to != node)
    return FALSE;
  grl_route_point (frame->routes->pdata[i], link->to == node ? 1 : 0, direction);
  if (link->to == node)
    *direction = (GrlPoint){-direction->x, -direction->y};
  return TRUE;
}

gboolean
grl_frame_claim (GrlFrame *frame, GrlPoint at, double radius)
{
  if (!grl_rect_contains (frame->clip, at.x, at.y))
    return FALSE;
  grl_placer_add_box (frame->placer, grl_rect_around (at, radius * frame->size));
  return TRUE;
}

/* Near the middle of what is in view, but off corners and fittings. */
static double
place_arrow (const GrlFrame *frame, const GrlLink *link, const GrlRoute *route, double from,
             double to)
{
  static const double tries[] = {0.5, 0.38, 0.62, 0.26, 0.74};
  double clearance = 14 * frame->size / grl_route_length (route);

  for (guint i = 0; i < G_N_ELEMENTS (tries); i++) {
    double share = from + (to - from) * tries[i], nearest = 1;

    for (guint j = 1; j + 1 < route->len; j++)
      nearest = fmin (nearest, fabs (grl_route_vertex (route, j)->share - share));
    for (guint j = 0; j < grl_list_length (link->pipe.fittings); j++)
      nearest = fmin (nearest, fabs (((GrlFitting *) link->pipe.fittings->pdata[j])->at - share));
    if (nearest > clearance)
      return share;
  }
  return (from + to) / 2;
}

static void
paint_pipe_symbols (GrlFrame *frame, GrlPen pen, const GrlLink *link, const GrlRoute *route)
{
  double flow = grl_scene_flow (frame->scene, link->key), from, to;
  GrlPoint at, direction;

  if (grl_route_length (route) < LEAST_ARROW_ROOM * frame->size ||
      !grl_route_within (route, grl_viewport_rect (&frame->scene->viewport), &from, &to))
    return;
  for (guint i = 0; i < grl_list_length (link->pipe.fittings); i++) {
    const GrlFitting *fitting = g_ptr_array_index (link->pipe.fittings, i);

    at = grl_route_point (route, grl_scene_fitting_share (frame->scene, route, fitting->at),
                          &direction);
    if (grl_frame_claim (frame, at, 6))
      grl_symbol_fitting (&pen, at, direction);
  }
  at = grl_route_point (route, 0.25, &direction);
  if (link->pipe.check_valve && grl_frame_claim (frame, at, 8))
    grl_symbol_check_valve (&pen, at, direction);

  at = grl_route_point (route, place_arrow (frame, link, route, from, to), &direction);
  if (fabs (flow) > GRL_STILL_FLOW && grl_frame_claim (frame, at, 7)) {
    pen.size *= sqrt (grl_frame_pipe_width (frame, link) / (6.4 * frame->size));
    grl_symbol_arrow (&pen, at, flow > 0 ? direction : (GrlPoint){-direction.x, -direction.y},
                      GRL_COLOUR_INK, frame->result_alpha);
  }
}

/* At an instant of a surge a pump is still once it has stopped, and a valve has that opening. */
static void
draw_link (const GrlFrame *frame, const GrlPen *pen, const GrlLink *link)
{
  const GrlInstant *instant = grl_overlay_get_instant (frame->scene->overlay, link->key);
  gboolean still = fabs (grl_scene_flow (frame->scene, link->key)) <= GRL_STILL_FLOW;
  GrlLink shown = *link;

  if (instant) {
    shown.closed = still = instant->setting == 0;
    if (link->kind == GRL_KIND_VALVE)
      shown.valve.opening = instant->setting;
  }
  grl_link_look (link->kind)->draw (pen, &shown, still);
}

static void
paint_link_symbol (GrlFrame *frame, const GrlLink *link, const GrlRoute *route)
{
  GrlPoint direction, at = grl_route_point (route, 0.5, &direction);
  double room = MAX (grl_route_length (route) / 40, 0.6 * frame->size);
  GrlPen pen = {frame->cr, frame->theme, MIN (frame->size, room)};
  const GrlLinkLook *look = grl_link_look (link->kind);
  GrlPoint before = grl_route_point (route, 0.45, NULL),
           after = grl_route_point (route, 0.55, NULL);
  double span = grl_point_distance (before, after);

  /* On a corner it points between the two legs. */
  if (span > 0)
    direction = (GrlPoint){(after.x - before.x) / span, (after.y - before.y) / span};
  if (!grl_frame_claim (frame, at, look->radius + 1))
    return;
  grl_pen_begin (&pen, at, direction);
  draw_link (frame, &pen, link);
  cairo_restore (frame->cr);
}

/* It is cut to the clip, since in Side it may be taller than cairo can draw. */
static void
paint_vessel (GrlFrame *frame, const GrlPen *pen, GrlVessel vessel)
{
  GrlRect rect = vessel.rect, clip = frame->clip;
  double top = MAX (rect.y, clip.y), bottom = MIN (rect.y + rect.height, clip.y + clip.height);

  if (!(top < bottom) || !grl_rect_contains (clip, rect.x + rect.width / 2, top))
    return;
  rect = (GrlRect){rect.x, top, rect.width, bottom - top};
  grl_symbol_vessel (pen, (GrlVessel){rect, CLAMP (vessel.surface, top, bottom), vessel.roofed});
  grl_placer_add_box (frame->placer, grl_rect_grown (rect, 1));
}

void
grl_frame_paint_symbols (GrlFrame *frame)
{
  const GrlScene *scene = frame->scene;
  GrlPen pen = {frame->cr, frame->theme, frame->size};

  for (guint i = 0; i < scene->cache->vessels->len; i++)
    paint_vessel (frame, &pen, grl_scene_vessel (scene, grl_scene_vessel_node (scene, i)));
  for (guint i = 0; i < frame->links->len; i++)
    if (grl_frame_link (frame, i)->kind == GRL_KIND_PIPE)
      paint_pipe_symbols (frame, pen, grl_frame_link (frame, i), frame->routes->pdata[i]);
  for (guint i = 0; i < frame->nodes->len; i++) {
    const GrlNode *node = grl_frame_node (frame, i);
    const GrlNodeLook *look = grl_node_look (node->kind);
    GrlPoint at = grl_scene_node_point (scene, node);

    if (look->paint && grl_frame_claim (frame, at, look->radius))
      look->paint (frame, &pen, node, at);
  }
  for (guint i = 0; i < frame->links->len; i++)
    if (!grl_frame_is_line (frame, i))
      paint_link_symbol (frame, grl_frame_link (frame, i), frame->routes->pdata[i]);
}

gboolean
grl_scene_paint_flow (const GrlScene *scene, cairo_t *cr, double seconds)
{
  GrlRect clip = grl_viewport_rect (&scene->viewport);
  g_autoptr (GArray) links = grl_box_index_query (&scene->cache->link_index,
                                                  grl_viewport_world_box (&scene->viewport, clip));
  double size = grl_scene_symbol_size (scene), spacing = 18 * size;
  gboolean moving = FALSE;

  cairo_save (cr);
  grl_theme_set_source (scene->theme, cr, GRL_COLOUR_PAPER, 1);
  cairo_set_line_width (cr, 2.2 * size);
  for (guint i = 0; i < links->len && links->len <= MOST_MOVING_LINKS && scene->solution; i++) {
    const GrlLink *link = grl_document_link_at (scene->document, g_array_index (links, guint, i));
    double flow = grl_scene_flow (scene, link->key);

    if (!grl_kind_has (link->kind, GRL_TRAIT_LENGTH) || !(fabs (flow) > GRL_STILL_FLOW))
      continue;

    g_autoptr (GrlRoute) route = grl_scene_route (scene, link);
    double area = grl_link_area (link);
    double speed = area > 0 ? CLAMP (flow / area, -6, 6) : copysign (1, flow); /* m/s */
    double margin = fmin (6 * size / grl_route_length (route), 0.5);
    double offset = fmod (-seconds * speed * 24 * size, spacing);
    cairo_set_dash (cr, (double[]){spacing * 0.3, spacing * 0.7}, 2, offset + spacing);
    grl_route_trace (route, cr, clip, margin, 1 - margin);
    cairo_stroke (cr);
    moving = TRUE;
  }
  cairo_restore (cr);
  return moving;
}
