/* What lies under a pixel. */
#include "draw/scene/scene-private.h"

#define NODE_REACH 5.0 /* px past its radius */
#define LINE_REACH 8.0 /* px */
#define HANDLE_REACH 7.0
#define END_HANDLE_OFFSET 24.0
#define SEARCH_REACH 64.0 /* allows for lanes and for vessels' walls */

static GArray *
query_near (const GrlScene *scene, const GrlBoxIndex *index, GrlPoint point, double reach)
{
  return grl_box_index_query (
      index, grl_viewport_world_box (&scene->viewport, grl_rect_around (point, reach)));
}

GrlKey
grl_scene_pick_node (const GrlScene *scene, GrlPoint point, GrlKey except)
{
  double size = grl_scene_symbol_size (scene), least = INFINITY;
  g_autoptr (GArray) near = query_near (scene, &scene->cache->node_index, point, 50 * size);
  GrlKey found = GRL_NO_KEY;

  for (guint i = 0; i < near->len; i++) {
    const GrlNode *node = grl_document_node_at (scene->document, g_array_index (near, guint, i));
    GrlPoint at = grl_scene_node_point (scene, node);
    double distance = grl_point_distance (at, point);
    double reach = fmin (fmax ((grl_node_look (node->kind)->radius + NODE_REACH) * size, 5), least);

    if (grl_node_device (node) && grl_rect_contains (grl_device_rect (at, size), point.x, point.y))
      distance = MIN (distance, reach * 0.99);
    if (distance < reach && node->key != except) {
      least = distance;
      found = node->key;
    }
  }
  for (guint i = scene->cache->vessels->len; !found && i-- > 0;) {
    const GrlNode *node = grl_scene_vessel_node (scene, i);
    GrlRect rect = grl_rect_grown (grl_scene_vessel (scene, node).rect, 3);

    if (node->key != except && grl_rect_contains (rect, point.x, point.y))
      found = node->key;
  }
  return found;
}

GArray *
grl_scene_handles (const GrlScene *scene, const GrlLink *link)
{
  GArray *handles = g_array_new (FALSE, FALSE, sizeof (GrlHit));
  g_autoptr (GrlRoute) route = grl_scene_route (scene, link);
  double offset = END_HANDLE_OFFSET * scene->theme->scale / grl_route_length (route);

  for (guint i = 0; i < grl_points_length (grl_scene_corners (scene, link)); i++) {
    const GrlRouteVertex *vertex = grl_route_vertex (route, i + 1);
    GrlHit hit = {GRL_PART_CORNER, link->key, i, vertex->share, vertex->at};

    g_array_append_val (handles, hit);
  }
  for (guint end = 0; end < 2 && offset < 0.26; end++) {
    double share = end == 0 ? offset : 1 - offset;
    GrlHit hit = {GRL_PART_END, link->key, end, share, grl_route_point (route, share, NULL)};

    g_array_append_val (handles, hit);
  }
  return handles;
}

static gboolean
pick_handle (const GrlScene *scene, const GrlLink *link, GrlPoint point, gboolean ends, GrlHit *hit)
{
  g_autoptr (GArray) handles = grl_scene_handles (scene, link);

  for (guint i = 0; i < handles->len; i++) {
    const GrlHit *handle = &g_array_index (handles, GrlHit, i);

    if ((ends || handle->part == GRL_PART_CORNER) &&
        grl_point_distance (handle->at, point) <= HANDLE_REACH * scene->theme->scale) {
      *hit = *handle;
      return TRUE;
    }
  }
  return FALSE;
}

static void
pick_fitting (const GrlScene *scene, const GrlLink *pipe, GrlPoint point, GrlHit *hit)
{
  g_autoptr (GrlRoute) route = grl_scene_route (scene, pipe);
  double least = HANDLE_REACH * grl_scene_symbol_size (scene);

  for (guint i = 0; i < grl_list_length (pipe->pipe.fittings); i++) {
    const GrlFitting *fitting = g_ptr_array_index (pipe->pipe.fittings, i);
    GrlPoint at =
        grl_route_point (route, grl_scene_fitting_share (scene, route, fitting->at), NULL);

    if (grl_point_distance (at, point) < least) {
      least = grl_point_distance (at, point);
      *hit = (GrlHit){GRL_PART_FITTING, pipe->key, i, fitting->at, at};
    }
  }
}

static GrlHit
pick_link (const GrlScene *scene, GrlPoint point)
{
  double size = grl_scene_symbol_size (scene), least = LINE_REACH * scene->theme->scale;
  g_autoptr (GArray) near =
      query_near (scene, &scene->cache->link_index, point, SEARCH_REACH * size);
  GrlHit hit = {GRL_PART_NONE};

  for (guint i = 0; i < near->len; i++) {
    const GrlLink *link = grl_document_link_at (scene->document, g_array_index (near, guint, i));
    g_autoptr (GrlRoute) route = grl_scene_route (scene, link);
    double share = 0, distance = grl_route_nearest (route, point, &share);

    if (grl_point_distance (grl_route_point (route, 0.5, NULL), point) <
        grl_link_look (link->kind)->radius * size)
      distance = 0;
    if (distance < least) {
      least = distance;
      hit = (GrlHit){GRL_PART_LINK, link->key, 0, share, grl_route_point (route, share, NULL)};
    }
  }
  return hit;
}

static GrlHit
hit_node (const GrlScene *scene, const GrlNode *node, GrlPoint point, gboolean handles)
{
  GrlHit hit = {GRL_PART_NODE, node->key, 0, 0, grl_scene_node_point (scene, node)};

  if (handles && grl_scene_is_side (scene) && grl_kind_is_vessel (node->kind)) {
    double surface = grl_scene_vessel (scene, node).surface;
    if (point.y < surface + 6 && point.y > surface - 14 * scene->theme->scale)
      hit = (GrlHit){GRL_PART_SURFACE, node->key, 0, 0, {hit.at.x, surface}};
  }
  return hit;
}

GrlHit
grl_scene_pick (const GrlScene *scene, GrlPoint point, gboolean handles)
{
  const GrlDocument *document = scene->document;
  const GrlLink *selected =
      scene->n_selected == 1 ? grl_document_link (document, scene->selection[0]) : NULL;
  GrlHit hit;

  if (handles && selected && pick_handle (scene, selected, point, TRUE, &hit))
    return hit;

  const GrlNode *node =
      grl_document_node (document, grl_scene_pick_node (scene, point, GRL_NO_KEY));
  hit = pick_link (scene, point);

  const GrlLink *link = grl_document_link (document, hit.key);
  if (handles && link && !pick_handle (scene, link, point, FALSE, &hit) &&
      link->kind == GRL_KIND_PIPE)
    pick_fitting (scene, link, point, &hit);
  if (node) {
    GrlHit on_node = hit_node (scene, node, point, handles);
    gboolean small_part =
        hit.part == GRL_PART_FITTING ||
        (link && !grl_kind_has (link->kind, GRL_TRAIT_LENGTH) && fabs (hit.share - 0.5) < 0.2);

    if (!small_part || grl_point_distance (on_node.at, point) < 5 ||
        grl_point_distance (on_node.at, point) <= grl_point_distance (hit.at, point))
      return on_node;
  }
  for (guint i = grl_document_n_notes (document); !link && i-- > 0;) {
    const GrlNote *note = grl_document_note_at (document, i);
    GrlRect rect = grl_scene_note_rect (scene, note);

    if (grl_rect_contains (grl_rect_grown (rect, 3), point.x, point.y))
      return (GrlHit){GRL_PART_NOTE, note->key, 0, 0, {rect.x, rect.y}};
  }
  return hit;
}

GArray *
grl_scene_pick_within (const GrlScene *scene, GrlRect rect)
{
  const GrlSceneCache *cache = scene->cache;
  GrlBox area = grl_viewport_world_box (&scene->viewport, rect);
  g_autoptr (GArray) nodes = grl_box_index_query (&cache->node_index, area);
  g_autoptr (GArray) links = grl_box_index_query (&cache->link_index, area);
  GArray *keys = g_array_new (FALSE, FALSE, sizeof (GrlKey));

  for (guint i = 0; i < grl_document_n_notes (scene->document); i++) {
    GrlKey key = grl_document_note_at (scene->document, i)->key;
    GrlPoint middle = grl_scene_locate (scene, key, 0);

    if (grl_rect_contains (rect, middle.x, middle.y))
      g_array_append_val (keys, key);
  }
  for (guint i = 0; i < nodes->len; i++)
    g_array_append_val (
        keys, grl_document_node_at (scene->document, g_array_index (nodes, guint, i))->key);
  for (guint i = 0; i < links->len; i++) {
    guint index = g_array_index (links, guint, i);
    const GrlBox *box = &cache->link_index.boxes[index];

    if (box->x0 >= area.x0 && box->x1 <= area.x1 && box->y0 >= area.y0 && box->y1 <= area.y1)
      g_array_append_val (keys, grl_document_link_at (scene->document, index)->key);
  }
  return keys;
}
