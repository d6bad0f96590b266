/* What is worked out once for each state of the document, and how the picture is fitted. */
#include "draw/scene/scene-private.h"

#include <gsl/gsl_statistics_double.h>

#define SAMPLE_SIZE 256
#define READ_AHEAD 12 /* elements */
#define MOST_LINKS_WITH_LANES 20000
#define BLANK_SHEET_HEIGHT 60.0 /* m in Side */

void
grl_scene_init (GrlScene *scene)
{
  *scene = (GrlScene){.viewport.scale = {1, 1}, .labels = TRUE, .cache = g_new0 (GrlSceneCache, 1)};
  scene->cache->vessels = g_array_new (FALSE, FALSE, sizeof (guint));
}

void
grl_scene_clear (GrlScene *scene)
{
  GrlSceneCache *cache = g_steal_pointer (&scene->cache);

  if (!cache)
    return;
  grl_box_index_clear (&cache->node_index);
  grl_box_index_clear (&cache->link_index);
  g_free (cache->links);
  g_free (cache->node_classes);
  g_free (cache->heads);
  g_array_unref (cache->vessels);
  g_clear_pointer (&cache->background_bytes, g_bytes_unref);
  g_clear_pointer (&cache->background, cairo_surface_destroy);
  g_clear_pointer (&cache->crowd, cairo_surface_destroy);
  g_free (cache);
}

static guint64
stir (guint64 hash, guint64 value)
{
  return (hash ^ value) * G_GUINT64_CONSTANT (0x9E3779B97F4A7C15) + (hash >> 31) + 1;
}

static guint64
stir_point (guint64 hash, GrlPoint point)
{
  guint64 bits[2];

  memcpy (bits, &point, sizeof bits);
  return stir (stir (hash, bits[0]), bits[1]);
}

/* Elements lie scattered in memory, and most of the time of a pass would be spent waiting. */
static void
prefetch (gconstpointer element)
{
  __builtin_prefetch (element);
  __builtin_prefetch ((const char *) element + 64);
}

/* As GRL_KIND_BITs, to spare the passes below a call for each element. */
static guint
kinds_with (GrlTrait trait)
{
  guint kinds = 0;

  for (GrlKind kind = 0; kind < GRL_KIND_NOTE; kind++)
    kinds |= grl_kind_has (kind, trait) ? GRL_KIND_BIT (kind) : 0;
  return kinds;
}

/* Fills `indices` by key. */
static void
read_nodes (GrlScene *scene, GArray *indices)
{
  GrlSceneCache *cache = scene->cache;
  guint count = grl_document_n_nodes (scene->document), vessels = kinds_with (GRL_TRAIT_VESSEL);
  gboolean side = grl_scene_is_side (scene);

  grl_box_index_resize (&cache->node_index, count);
  cache->node_classes = g_renew (guint8, cache->node_classes, count);
  cache->heads = g_renew (double, cache->heads, count);
  g_array_set_size (cache->vessels, 0);
  for (guint i = 0; i < count; i++) {
    const GrlNode *node = grl_document_node_at (scene->document, i);
    double y = side ? node->elevation : node->at.y;

    cache->node_index.boxes[i] = (GrlBox){node->at.x, y, node->at.x, y};
    cache->shape = stir_point (cache->shape, (GrlPoint){node->at.x, y});
    if (indices->len <= node->key)
      g_array_set_size (indices, 2 * node->key);
    g_array_index (indices, guint, node->key) = i;
    if (i + READ_AHEAD < count)
      prefetch (grl_document_node_at (scene->document, i + READ_AHEAD));
    if (vessels & GRL_KIND_BIT (node->kind))
      g_array_append_val (cache->vessels, i);
  }
}

/* Returns a hash of how the links are joined. */
static guint64
read_links (GrlScene *scene, const GArray *indices)
{
  GrlSceneCache *cache = scene->cache;
  guint count = grl_document_n_links (scene->document), lines = kinds_with (GRL_TRAIT_LENGTH);
  guint64 hash = (guint64) cache->node_index.count * 2 + scene->projection + 1;

  grl_box_index_resize (&cache->link_index, count);
  cache->links = g_renew (GrlSceneLink, cache->links, count);
  for (guint i = 0; i < count; i++) {
    const GrlLink *link = grl_document_link_at (scene->document, i);
    guint n_corners = grl_points_length (grl_scene_corners (scene, link));
    GrlSceneLink *entry = &cache->links[i];
    GrlBox box = GRL_EMPTY_BOX;

    if (i + READ_AHEAD < count)
      prefetch (grl_document_link_at (scene->document, i + READ_AHEAD));
    entry->from = g_array_index (indices, guint, link->from);
    entry->to = g_array_index (indices, guint, link->to);
    entry->line = (lines & GRL_KIND_BIT (link->kind)) != 0;
    entry->straight = n_corners == 0;
    grl_box_add (&box, grl_scene_node_world (scene, entry->from));
    grl_box_add (&box, grl_scene_node_world (scene, entry->to));
    for (guint j = 0; j < n_corners; j++) {
      GrlPoint corner = grl_scene_corner_world (scene, link, j);

      grl_box_add (&box, corner);
      cache->shape = stir_point (stir (cache->shape, i), corner);
    }
    cache->link_index.boxes[i] = box;
    hash = stir (hash, (guint64) entry->from << 32 | entry->to << 1 | entry->straight);
  }
  return hash;
}

/* Straight links between the same two nodes would hide one another. */
static void
assign_lanes (GrlSceneCache *cache)
{
  guint count = cache->link_index.count;

  for (guint i = 0; i < count; i++)
    cache->links[i].lane = 0;
  if (count > MOST_LINKS_WITH_LANES)
    return;

  g_autoptr (GHashTable) firsts = g_hash_table_new (g_int64_hash, g_int64_equal);
  g_autofree gint64 *pairs = g_new (gint64, count);
  g_autofree guint *leaders = g_new (guint, count), *totals = g_new0 (guint, count);
  for (guint i = 0; i < count; i++) {
    GrlSceneLink *link = &cache->links[i];

    pairs[i] =
        (gint64) MIN (link->from, link->to) * cache->node_index.count + MAX (link->from, link->to);
    const gint64 *first = link->straight ? g_hash_table_lookup (firsts, &pairs[i]) : NULL;
    if (!first && link->straight)
      g_hash_table_add (firsts, &pairs[i]);
    leaders[i] = first ? (guint) (first - pairs) : i;
    link->lane = 2 * MIN (totals[leaders[i]], 30);
    totals[leaders[i]]++;
  }
  for (guint i = 0; i < count; i++) {
    GrlSceneLink *link = &cache->links[i];

    link->lane -= (int) MIN (totals[leaders[i]] - 1, 30);
    if (link->from > link->to)
      link->lane = -link->lane;
  }
}

/* Medians of a sample: they set the size of symbols and the width of pipes. */
static void
find_typical_link (GrlScene *scene)
{
  GrlSceneCache *cache = scene->cache;
  guint total = cache->link_index.count, count = MIN (total, SAMPLE_SIZE), n_diameters = 0;
  double widths[SAMPLE_SIZE], heights[SAMPLE_SIZE], diameters[SAMPLE_SIZE];

  for (guint i = 0; i < count; i++) {
    guint index = (guint64) i * total / count;
    const GrlBox *box = &cache->link_index.boxes[index];
    double diameter = grl_link_bore (grl_document_link_at (scene->document, index));

    widths[i] = box->x1 - box->x0;
    heights[i] = box->y1 - box->y0;
    if (!grl_scene_is_side (scene))
      widths[i] = hypot (widths[i], heights[i]);
    if (diameter > 0)
      diameters[n_diameters++] = diameter;
  }
  cache->typical_span.x = count > 0 ? gsl_stats_median (widths, 1, count) : INFINITY;
  cache->typical_span.y =
      count > 0 && grl_scene_is_side (scene) ? gsl_stats_median (heights, 1, count) : 0;
  cache->typical_diameter = n_diameters > 0 ? gsl_stats_median (diameters, 1, n_diameters) : 1;
}

static cairo_status_t
read_png (void *stream, unsigned char *data, unsigned int length)
{
  return g_input_stream_read (stream, data, length, NULL, NULL) == length ? CAIRO_STATUS_SUCCESS
                                                                          : CAIRO_STATUS_READ_ERROR;
}

static void
load_background (GrlSceneCache *cache, GBytes *bytes)
{
  if (bytes == cache->background_bytes)
    return;
  g_clear_pointer (&cache->background_bytes, g_bytes_unref);
  g_clear_pointer (&cache->background, cairo_surface_destroy);
  if (!bytes)
    return;

  g_autoptr (GInputStream) stream = g_memory_input_stream_new_from_bytes (bytes);
  cache->background_bytes = g_bytes_ref (bytes);
  cache->background = cairo_image_surface_create_from_png_stream (read_png, stream);
  if (cairo_surface_status (cache->background) != CAIRO_STATUS_SUCCESS)
    g_clear_pointer (&cache->background, cairo_surface_destroy);
}

void
grl_scene_update_results (GrlScene *scene)
{
  GrlSceneCache *cache = scene->cache;
  gboolean has_heads = grl_scene_is_side (scene) && scene->solution;
  guint n_nodes = cache->node_index.count, n_links = cache->link_index.count;

  for (guint i = 0; i < n_nodes; i++) {
    cache->node_classes[i] = GRL_NO_CLASS;
    cache->heads[i] = has_heads ? grl_solution_head (scene->solution,
                                                     grl_document_node_at (scene->document, i)->key)
                                : NAN;
  }
  for (guint i = 0; i < n_links; i++)
    cache->links[i].colour_class = GRL_NO_CLASS;
  grl_scene_classify (scene);

  guint64 look = stir (cache->shape, cache->topology);
  for (guint i = 0; i < n_nodes; i++)
    look = stir_point (look, (GrlPoint){cache->heads[i], cache->node_classes[i]});
  for (guint i = 0; i < n_links; i++)
    look = stir (look, cache->links[i].colour_class);
  if (look != cache->look)
    g_clear_pointer (&cache->crowd, cairo_surface_destroy);
  cache->look = look;
}

void
grl_scene_update (GrlScene *scene)
{
  GrlSceneCache *cache = scene->cache;
  g_autoptr (GArray) indices = g_array_new (FALSE, FALSE, sizeof (guint));

  cache->shape = 0;
  read_nodes (scene, indices);

  guint64 topology = read_links (scene, indices);
  gboolean rejoined = topology != cache->topology;
  cache->topology = topology;
  grl_box_index_update (&cache->node_index, rejoined);
  grl_box_index_update (&cache->link_index, rejoined);
  if (rejoined)
    assign_lanes (cache);
  GrlBox bounds = grl_box_index_bounds (&cache->link_index);
  cache->extent = bounds.x1 - bounds.x0;
  find_typical_link (scene);
  grl_scene_update_results (scene);
  load_background (cache, grl_document_settings (scene->document)->view.background);
}

static void
add_levels (const GrlScene *scene, GrlBox *box)
{
  const GrlSceneCache *cache = scene->cache;
  double reach = 50 * fmax (box->y1 - box->y0, 20);
  double floor = box->y0 - reach, ceiling = box->y1 + reach;

  /* A demand that a pipe cannot carry gives heads that would flatten the whole drawing. */
  for (guint i = 0; i < cache->node_index.count; i++)
    if (cache->heads[i] > floor && cache->heads[i] < ceiling)
      grl_box_add (box, (GrlPoint){NAN, cache->heads[i]});
  for (guint i = 0; i < cache->node_index.count; i++)
    if (grl_document_node_at (scene->document, i)->kind == GRL_KIND_GAUGE)
      grl_box_add (box, (GrlPoint){NAN, grl_scene_gauge_level (
                                            scene, grl_document_node_at (scene->document, i))});
  if (scene->overlay) {
    grl_box_add (box, (GrlPoint){NAN, scene->overlay->lowest_head});
    grl_box_add (box, (GrlPoint){NAN, scene->overlay->highest_head});
  }
  for (guint i = 0; i < cache->vessels->len; i++) {
    const GrlNode *node = grl_scene_vessel_node (scene, i);

    grl_box_add (box, (GrlPoint){NAN, grl_node_surface (node)});
    if (node->kind == GRL_KIND_TANK)
      grl_box_add (box, (GrlPoint){NAN, node->elevation + node->tank.max_depth});
  }
}

GrlBox
grl_scene_bounds (const GrlScene *scene)
{
  const GrlSceneCache *cache = scene->cache;
  const GrlViewSettings *view = &grl_document_settings (scene->document)->view;
  GrlBox box = grl_box_index_bounds (&cache->node_index);
  gboolean side = grl_scene_is_side (scene);

  if (cache->link_index.count > 0) {
    GrlBox links = grl_box_index_bounds (&cache->link_index);
    grl_box_add (&box, (GrlPoint){links.x0, links.y0});
    grl_box_add (&box, (GrlPoint){links.x1, links.y1});
  }
  if (side)
    add_levels (scene, &box);
  for (guint i = 0; i < grl_document_n_notes (scene->document) && !scene->thumbnail; i++) {
    const GrlNote *note = grl_document_note_at (scene->document, i);

    if (!side || isfinite (note->elevation))
      grl_box_add (&box, (GrlPoint){note->at.x, side ? note->elevation : note->at.y});
  }
  if (!side && cache->background) {
    double width = cairo_image_surface_get_width (cache->background) * view->background_scale;
    double height = cairo_image_surface_get_height (cache->background) * view->background_scale;

    grl_box_add (&box, view->background_at);
    grl_box_add (&box, (GrlPoint){view->background_at.x + width, view->background_at.y - height});
  }
  return box;
}

/* The part of the viewport that nodes are fitted into. */
static GrlRect
fitting_room (const GrlScene *scene)
{
  double unit = scene->theme->scale, width = scene->viewport.width, height = scene->viewport.height;
  gboolean side = grl_scene_is_side (scene), large = scene->cache->link_index.count > 60;
  double across = MIN ((scene->thumbnail ? 56 : large ? 40 : 95) * unit, width * 0.18);
  double down = MIN ((scene->thumbnail ? 34 : large ? 30 : 66) * unit, height * 0.2);
  double scale = side && !scene->thumbnail ? MIN (GRL_SCALE_WIDTH * unit, width * 0.2) : 0;

  return (GrlRect){across, down, MAX (width - 2 * across - scale, 1), MAX (height - 2 * down, 1)};
}

void
grl_scene_fit (GrlScene *scene)
{
  GrlViewport *viewport = &scene->viewport;
  GrlBox box = grl_scene_bounds (scene);
  GrlRect room = fitting_room (scene);
  gboolean side = grl_scene_is_side (scene);
  double blank_scale = side ? MAX (viewport->height, 1) / BLANK_SHEET_HEIGHT : 1;

  if (!(box.x0 <= box.x1 && box.y0 <= box.y1)) {
    viewport->scale = (GrlPoint){1, blank_scale};
    viewport->origin = (GrlPoint){0, side ? BLANK_SHEET_HEIGHT - 10 : 0};
    return;
  }

  GrlPoint scale = {room.width / (box.x1 - box.x0), room.height / (box.y1 - box.y0)};
  if (!side)
    scale.x = scale.y = MIN (scale.x, scale.y);
  viewport->scale.x = scale.x > 0 && scale.x < 1e9 ? scale.x : 1;
  viewport->scale.y = scale.y > 0 && scale.y < 1e9 ? scale.y : blank_scale;
  viewport->origin = (GrlPoint){box.x0 / 2 + box.x1 / 2, box.y0 / 2 + box.y1 / 2};
  grl_viewport_pan (viewport, room.x + room.width / 2, room.y + room.height / 2);
}
