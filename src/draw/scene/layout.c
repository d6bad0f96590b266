/* Where each element is on the screen. */
#include "draw/scene/scene-private.h"

#define ROOMY_LINK 48.0 /* px: among shorter links, symbols shrink */
#define FEW_LINKS 20.0  /* with more, they shrink sooner */
#define LEAST_SIZE 0.3
#define GRID_SPACING 16.0 /* px at least */
#define LANE_SPACING 20.0 /* px for each half lane */
#define CLIP_MARGIN 70.0

double
grl_scene_symbol_size (const GrlScene *scene)
{
  GrlPoint span = scene->cache->typical_span, scale = scene->viewport.scale;
  double crowding = CLAMP (scene->cache->link_index.count / FEW_LINKS, 1, 1.7);
  double typical = hypot (span.x * scale.x, span.y * scale.y) / (ROOMY_LINK * crowding);

  return MAX (MIN (typical, scene->theme->scale), LEAST_SIZE * scene->theme->scale);
}

GrlPoint
grl_scene_grid_step (const GrlScene *scene)
{
  GrlPoint scale = scene->viewport.scale;
  double unit = grl_scene_is_side (scene) ? scene->units->unit[GRL_QUANTITY_HEAD]->scale : 1;

  return (GrlPoint){grl_round_step (GRID_SPACING / scale.x),
                    grl_round_step (GRID_SPACING / scale.y / unit) * unit};
}

GrlRect
grl_scene_clip (const GrlScene *scene)
{
  return grl_rect_grown (grl_viewport_rect (&scene->viewport), CLIP_MARGIN * scene->theme->scale);
}

GArray *
grl_scene_visible_nodes (const GrlScene *scene)
{
  return grl_box_index_query (&scene->cache->node_index,
                              grl_viewport_world_box (&scene->viewport, grl_scene_clip (scene)));
}

double
grl_scene_flow (const GrlScene *scene, GrlKey link)
{
  double flow = scene->overlay ? grl_overlay_get_flow (scene->overlay, link) : NAN;

  return isnan (flow) && scene->solution ? grl_solution_flow (scene->solution, link) : flow;
}

double
grl_scene_outflow (const GrlScene *scene, GrlKey node)
{
  const GrlInstant *instant = grl_overlay_get_instant (scene->overlay, node);

  return instant           ? instant->outflow
         : scene->solution ? grl_solution_get (scene->solution, node, "demand")
                           : NAN;
}

GrlPoint
grl_scene_node_point (const GrlScene *scene, const GrlNode *node)
{
  return grl_viewport_to_screen (
      &scene->viewport,
      (GrlPoint){node->at.x, grl_scene_is_side (scene) ? node->elevation : node->at.y});
}

/* A simulation or a pattern may have moved the water from where the document has it. */
double
grl_scene_level (const GrlScene *scene, const GrlNode *node)
{
  gboolean pressurised = node->kind == GRL_KIND_RESERVOIR && node->reservoir.pressure != 0;
  double head = scene->solution && !scene->stale && !pressurised
                    ? grl_solution_head (scene->solution, node->key)
                    : NAN;

  return isnan (head) ? grl_node_surface (node) : head;
}

double
grl_scene_gauge_level (const GrlScene *scene, const GrlNode *gauge)
{
  GrlFluid fluid = grl_fluid_from_settings (grl_document_settings (scene->document));

  return gauge->elevation + gauge->gauge.pressure / grl_fluid_weight (&fluid);
}

GrlVessel
grl_scene_vessel (const GrlScene *scene, const GrlNode *node)
{
  return grl_node_look (node->kind)
      ->shape (scene, node, grl_scene_node_point (scene, node), grl_scene_symbol_size (scene));
}

GrlTextStyle
grl_scene_note_style (const GrlScene *scene)
{
  return (GrlTextStyle){GRL_COLOUR_INK, .flags = GRL_TEXT_ITALIC | GRL_TEXT_HALO,
                        .wrap = 280 * scene->theme->scale};
}

GrlRect
grl_scene_note_rect (const GrlScene *scene, const GrlNote *note)
{
  GrlPoint world = {note->at.x, grl_scene_is_side (scene) ? note->elevation : note->at.y};
  GrlPoint at = grl_viewport_to_screen (&scene->viewport, world);
  GrlTextStyle style = grl_scene_note_style (scene);

  if (!isfinite (at.x + at.y) || !note->text)
    return (GrlRect){NAN, NAN, 0, 0};
  return grl_text_measure (scene->theme, &style, note->text, at.x, at.y, GRL_ANCHOR_TOP_LEFT);
}

const GArray *
grl_scene_corners (const GrlScene *scene, const GrlLink *link)
{
  if (!grl_scene_is_side (scene))
    return link->bends;
  return link->kind == GRL_KIND_PIPE ? link->pipe.profile : NULL;
}

GrlPoint
grl_scene_corner_world (const GrlScene *scene, const GrlLink *link, guint index)
{
  GrlPoint corner = *grl_points_at (grl_scene_corners (scene, link), index);

  if (grl_scene_is_side (scene))
    corner.x = grl_point_between (grl_document_node (scene->document, link->from)->at,
                                  grl_document_node (scene->document, link->to)->at,
                                  corner.x / link->pipe.length)
                   .x;
  return corner;
}

static void
append_vertex (GrlRoute *route, GrlPoint at, double share)
{
  g_array_append_vals (route, &(GrlRouteVertex){at, share}, 1);
}

static void
share_by_length (GrlRoute *route)
{
  double total = grl_route_length (route), length = 0;

  for (guint i = 1; i < route->len; i++) {
    GrlRouteVertex *vertex = grl_route_vertex (route, i);

    length += grl_point_distance (vertex[-1].at, vertex->at);
    vertex->share = total > 0 ? length / total : 1;
  }
}

static void
append_lane (const GrlScene *scene, GrlRoute *route, GrlPoint a, GrlPoint b, int lane)
{
  double length = grl_point_distance (a, b);

  if (length < 1)
    return;

  double offset = lane * LANE_SPACING * grl_scene_symbol_size (scene);
  double lead = MIN (fabs (offset) / length, 0.2);
  for (int i = 0; i < 2; i++) {
    double share = i == 0 ? lead : 1 - lead;
    GrlPoint at = grl_point_between (a, b, share);

    append_vertex (
        route,
        (GrlPoint){at.x - (b.y - a.y) / length * offset, at.y + (b.x - a.x) / length * offset},
        share);
  }
}

/* Where a link leaves a node on its way to `toward`. */
static GrlPoint
find_port (const GrlScene *scene, const GrlNode *node, GrlPoint toward)
{
  GrlPoint at = grl_scene_node_point (scene, node);
  double from, to;

  if (!grl_kind_is_vessel (node->kind))
    return at;

  GrlRect rect = grl_scene_vessel (scene, node).rect;
  if (grl_scene_is_side (scene) && fabs (toward.x - at.x) > rect.width * 0.6)
    return (GrlPoint){toward.x > at.x ? rect.x + rect.width : rect.x, at.y};
  if (toward.y < at.y && fabs (toward.x - at.x) < at.y - toward.y)
    return at; /* it dips into the water from above */
  if (!grl_scene_is_side (scene) && grl_clip_line (rect, at, toward, &from, &to) && to < 1)
    return grl_point_between (at, toward, to);
  return at;
}

static GrlRoute *
build_route (const GrlScene *scene, const GrlLink *link, gboolean to_walls)
{
  const GrlNode *from = grl_document_node (scene->document, link->from);
  const GrlNode *to = grl_document_node (scene->document, link->to);
  const GArray *corners = grl_scene_corners (scene, link);
  guint count = grl_points_length (corners);
  GrlRoute *route = g_array_sized_new (FALSE, FALSE, sizeof (GrlRouteVertex), count + 4);
  GrlPoint start = grl_scene_node_point (scene, from), end = grl_scene_node_point (scene, to);
  gboolean side = grl_scene_is_side (scene), bent = count > 0 && !side;
  const GrlViewport *viewport = &scene->viewport;

  if (to_walls) {
    GrlPoint first = bent ? grl_viewport_to_screen (viewport, *grl_points_at (corners, 0)) : end;
    GrlPoint last =
        bent ? grl_viewport_to_screen (viewport, *grl_points_at (corners, count - 1)) : start;

    start = find_port (scene, from, first);
    end = find_port (scene, to, last);
  }
  append_vertex (route, start, 0);
  for (guint i = 0; i < count; i++) {
    GrlPoint corner = *grl_points_at (corners, i), at = grl_viewport_to_screen (viewport, corner);
    double share = side ? corner.x / link->pipe.length : 0;

    if (side)
      at.x = grl_point_between (start, end, share).x;
    append_vertex (route, at, share);
  }

  int lane = scene->cache->links[grl_document_index (scene->document, link->key)].lane;
  if (lane != 0 && to_walls)
    append_lane (scene, route, start, end, lane);
  append_vertex (route, end, 1);
  if (bent)
    share_by_length (route);
  return route;
}

GrlRoute *
grl_scene_route (const GrlScene *scene, const GrlLink *link)
{
  return build_route (scene, link, TRUE);
}

GrlRoute *
grl_scene_centre_line (const GrlScene *scene, const GrlLink *link)
{
  return build_route (scene, link, FALSE);
}

/* A fitting at the very end is drawn just clear of the node. */
double
grl_scene_fitting_share (const GrlScene *scene, const GrlRoute *route, double at)
{
  double margin = fmin (9 * grl_scene_symbol_size (scene) / grl_route_length (route), 0.3);

  return CLAMP (at, margin, 1 - margin);
}

GrlPoint
grl_scene_locate (const GrlScene *scene, GrlKey key, double share)
{
  const GrlNode *node = grl_document_node (scene->document, key);
  const GrlLink *link = grl_document_link (scene->document, key);
  const GrlNote *note = grl_document_note (scene->document, key);

  if (node)
    return grl_scene_node_point (scene, node);
  if (link) {
    g_autoptr (GrlRoute) route = grl_scene_route (scene, link);
    return grl_route_point (route, share, NULL);
  }

  GrlRect rect = note ? grl_scene_note_rect (scene, note) : (GrlRect){NAN, NAN, 0, 0};
  return (GrlPoint){rect.x + rect.width / 2, rect.y + rect.height / 2};
}
