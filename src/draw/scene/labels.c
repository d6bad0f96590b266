/* Places labels, the most important first. One that has no room is shortened or left out. */
#include "core/results/problem-runs.h"
#include "draw/scene/scene-private.h"

#define MOST_PLACES 24
#define MOST_BADGES 40
#define MOST_SENTENCES 4
#define MOST_LABELS 48
#define FULL_LABEL_LINKS 14 /* in view; with more, only long pipes are described in full */
#define ID_GAP 6.0
#define OWN_JUNCTION 110.0 /* px: the ends of a longer pump or valve stand by themselves */

typedef enum { ID_ALONE, BRIEF, FULL } Detail;

typedef struct {
  GrlRect boxes[MOST_PLACES];
  guint count;
  double width, height;
} Places;

static void
offer (Places *places, double x, double y, GrlAnchor anchor)
{
  if (places->count < MOST_PLACES)
    places->boxes[places->count++] =
        grl_rect_anchored (places->width, places->height, x, y, anchor);
}

static void
offer_around (Places *places, GrlRect rect, gboolean above_first)
{
  double right = rect.x + rect.width, bottom = rect.y + rect.height;
  double x = rect.x + rect.width / 2, y = rect.y + rect.height / 2, inset = MIN (rect.width / 4, 6);

  if (above_first)
    offer (places, x, rect.y, GRL_ANCHOR_BOTTOM);
  offer (places, x, bottom, GRL_ANCHOR_TOP);
  offer (places, x, rect.y, GRL_ANCHOR_BOTTOM);
  offer (places, rect.x, bottom, GRL_ANCHOR_TOP_LEFT);
  offer (places, right, bottom, GRL_ANCHOR_TOP_RIGHT);
  offer (places, right, y, GRL_ANCHOR_LEFT);
  offer (places, rect.x, y, GRL_ANCHOR_RIGHT);
  offer (places, right - inset, rect.y + inset, GRL_ANCHOR_BOTTOM_LEFT);
  offer (places, rect.x + inset, rect.y + inset, GRL_ANCHOR_BOTTOM_RIGHT);
  offer (places, right - inset, bottom - inset, GRL_ANCHOR_TOP_LEFT);
  offer (places, rect.x + inset, bottom - inset, GRL_ANCHOR_TOP_RIGHT);
  offer (places, right, bottom + 6, GRL_ANCHOR_TOP_LEFT);
  offer (places, x, bottom + 14, GRL_ANCHOR_TOP);
  offer (places, x, rect.y - 14, GRL_ANCHOR_BOTTOM);
}

/* Under the pipe, then over it, working outward from the middle of what is in view. */
static void
offer_along (GrlFrame *frame, Places *places, const GrlRoute *route)
{
  static const double shares[] = {0.5, 0.4, 0.6, 0.3, 0.7, 0.2, 0.8};
  double from, to;

  if (!grl_route_within (route, grl_viewport_rect (&frame->scene->viewport), &from, &to))
    return;
  for (guint i = 0; i < G_N_ELEMENTS (shares); i++) {
    GrlPoint along, at = grl_route_point (route, from + (to - from) * shares[i], &along);
    GrlPoint down = along.x < 0 ? (GrlPoint){along.y, -along.x} : (GrlPoint){-along.y, along.x};
    double gap = 10 * frame->size + 3;

    /* The box touches the offset point with its nearest corner, or its side if the pipe is level.
     */
    for (int side = 1; side >= -1; side -= 2) {
      double dx = CLAMP (down.x * 4, -1, 1) * places->width / 2;
      double dy = CLAMP (down.y * 4, -1, 1) * places->height / 2;
      double clear = fabs (down.x) * (places->width / 2 - fabs (dx)) +
                     fabs (down.y) * (places->height / 2 - fabs (dy));

      offer (places, at.x + side * (down.x * (gap + clear) + dx),
             at.y + side * (down.y * (gap + clear) + dy), GRL_ANCHOR_CENTRE);
    }
  }
}

static void
offer_beside (GrlFrame *frame, Places *places, const GrlElement *element)
{
  const GrlScene *scene = frame->scene;

  if (grl_kind_has (element->kind, GRL_TRAIT_LENGTH)) {
    g_autoptr (GrlRoute) route = grl_scene_route (scene, (const GrlLink *) element);
    offer_along (frame, places, route);
  } else if (grl_kind_is_vessel (element->kind)) {
    GrlRect rect = grl_scene_vessel (scene, (const GrlNode *) element).rect;
    offer_around (places, grl_rect_grown (rect, 5 + 3 * frame->size), grl_scene_is_side (scene));
  } else {
    gboolean node = grl_kind_is_node (element->kind);
    double radius =
        node ? grl_node_look (element->kind)->radius : grl_link_look (element->kind)->radius;
    GrlPoint at = grl_scene_locate (scene, element->key, 0.5);
    offer_around (places, grl_rect_around (at, (radius + 2) * frame->size + 4), node);
    if (element->kind == GRL_KIND_OUTLET) /* clear of its jet */
      offer_around (places, grl_rect_around (at, 24 * frame->size), TRUE);
  }
}

/* Drops the places that are about as near to another pipe, whose label they might be taken for. */
static void
keep_unmistakable (const GrlFrame *frame, Places *places, const GrlElement *element,
                   gboolean last_try)
{
  guint kept = 0;

  for (guint p = 0; p < places->count; p++) {
    GrlRect box = places->boxes[p];
    GrlPoint middle = {box.x + box.width / 2, box.y + box.height / 2};
    double own = 0, other = INFINITY;

    for (guint i = 0; i < frame->links->len; i++) {
      double distance = grl_route_nearest (frame->routes->pdata[i], middle, NULL);

      if (grl_frame_link (frame, i)->key == element->key)
        own = distance;
      else if (grl_frame_is_line (frame, i))
        other = fmin (other, distance);
    }
    if (1.2 * own < other)
      places->boxes[kept++] = box;
  }
  if (kept > 0 || !last_try)
    places->count = kept;
}

static gboolean
take_place (GrlFrame *frame, const Places *places, gboolean over_lines, GrlRect *box)
{
  int chosen = grl_placer_place (frame->placer, places->boxes, places->count, over_lines);

  if (chosen >= 0)
    *box = places->boxes[chosen];
  return chosen >= 0;
}

static GrlRect
measure (GrlFrame *frame, const GrlTextStyle *style, const char *text)
{
  return text ? grl_text_measure (frame->theme, style, text, 0, 0, GRL_ANCHOR_TOP_LEFT)
              : (GrlRect){0};
}

static gboolean
try_label (GrlFrame *frame, const GrlElement *element, Detail detail, gboolean over_lines)
{
  GrlLabelText text = detail == ID_ALONE
                          ? (GrlLabelText){0}
                          : grl_scene_label_text (frame->scene, element, detail == FULL);
  g_autofree char *beside = text.beside, *below = text.below;
  double type_size = frame->size < 0.8 || frame->links->len > 40 ? GRL_TEXT_SMALL : GRL_TEXT_NORMAL;
  GrlTextStyle bold = {GRL_COLOUR_INK, type_size, GRL_TEXT_BOLD};
  GrlTextStyle plain = {frame->scene->stale ? GRL_COLOUR_DIM : GRL_COLOUR_INK, type_size};
  GrlRect id = measure (frame, &bold, element->id), second = measure (frame, &plain, below), box;
  double indent = id.width + ID_GAP * frame->theme->scale;
  double first = beside ? indent + measure (frame, &plain, beside).width : id.width;
  Places places = {.width = MAX (first, second.width) + 6, .height = id.height + second.height};

  offer_beside (frame, &places, element);
  if (grl_kind_has (element->kind, GRL_TRAIT_LENGTH) && frame->links->len <= FULL_LABEL_LINKS)
    keep_unmistakable (frame, &places, element, detail == ID_ALONE || over_lines);
  if (!take_place (frame, &places, over_lines, &box))
    return FALSE;
  if (frame->crowded || frame->scene->cache->background ||
      (over_lines && grl_placer_covers_line (frame->placer, box))) {
    grl_rect_rounded_path (frame->cr, box, 3);
    grl_theme_fill (frame->theme, frame->cr, GRL_COLOUR_PAPER, 0.85);
  }

  grl_placer_add_box (frame->placer, grl_rect_grown (box, 3));

  /* The lines lean toward what they name. */
  double lean = (grl_scene_locate (frame->scene, element->key, 0.5).x - box.x) / box.width;
  double align = lean > 0.8                                                      ? 1
                 : lean > 0.3 && !grl_kind_has (element->kind, GRL_TRAIT_LENGTH) ? 0.5
                                                                                 : 0;
  double x = box.x + 3 + align * (box.width - 6 - first);
  grl_text_draw (frame->cr, frame->theme, &bold, element->id, x, box.y, GRL_ANCHOR_TOP_LEFT);
  if (beside)
    grl_text_draw (frame->cr, frame->theme, &plain, beside, x + indent, box.y, GRL_ANCHOR_TOP_LEFT);
  if (below)
    grl_text_draw (frame->cr, frame->theme, &plain, below,
                   box.x + 3 + align * (box.width - 6 - second.width), box.y + id.height,
                   GRL_ANCHOR_TOP_LEFT);
  return TRUE;
}

static void
label (GrlFrame *frame, gconstpointer data, gboolean full, gboolean insist)
{
  const GrlElement *element = data;

  if (g_hash_table_size (frame->labelled) >= MOST_LABELS)
    return;
  if (!g_hash_table_add (frame->labelled, GUINT_TO_POINTER (element->key)))
    return;
  if ((full && try_label (frame, element, FULL, FALSE)) ||
      try_label (frame, element, BRIEF, FALSE) ||
      (insist && try_label (frame, element, BRIEF, TRUE)))
    return;
  /* The working calls a small sketch's elements by their ids. */
  if (frame->links->len <= FULL_LABEL_LINKS)
    try_label (frame, element, ID_ALONE, FALSE);
}

static gboolean
in_view (const GrlFrame *frame, GrlPoint at)
{
  return grl_rect_contains (grl_viewport_rect (&frame->scene->viewport), at.x, at.y);
}

/* The two junctions that only hold a pump or a valve in its line are not worth a label. */
static gboolean
is_worth_a_label (const GrlFrame *frame, const GrlNode *node)
{
  guint pipes = 0, others = 0;

  if (node->kind != GRL_KIND_JUNCTION || node->junction.demand != 0 ||
      node->junction.device.type != GRL_DEVICE_NONE)
    return TRUE;
  for (guint i = 0; i < frame->links->len; i++) {
    const GrlLink *link = grl_frame_link (frame, i);

    if (link->from != node->key && link->to != node->key)
      continue;
    if (grl_frame_is_line (frame, i))
      pipes++;
    else if (grl_route_length (frame->routes->pdata[i]) < OWN_JUNCTION * frame->theme->scale)
      others++;
  }
  return others == 0 || pipes > 1;
}

void
grl_frame_label_machines (GrlFrame *frame)
{
  if (frame->crowded || frame->links->len > 3 * FULL_LABEL_LINKS ||
      grl_scene_is_side (frame->scene))
    return;
  for (guint i = 0; i < frame->links->len; i++)
    if (grl_kind_has (grl_frame_link (frame, i)->kind, GRL_TRAIT_MACHINE))
      label (frame, grl_frame_link (frame, i), TRUE, TRUE);
}

void
grl_frame_label_landmarks (GrlFrame *frame)
{
  const GrlScene *scene = frame->scene;
  const GArray *vessels = scene->cache->vessels;
  gboolean roomy = !frame->crowded && frame->links->len <= 3 * FULL_LABEL_LINKS;

  for (guint i = 0; i < vessels->len; i++) {
    const GrlNode *node = grl_scene_vessel_node (scene, i);

    if (in_view (frame, grl_scene_node_point (scene, node)) && (roomy || vessels->len <= 12))
      label (frame, node, TRUE, TRUE);
  }
  for (guint i = 0; i < frame->nodes->len && roomy; i++) {
    const GrlNode *node = grl_frame_node (frame, i);

    if ((node->kind == GRL_KIND_GAUGE || node->kind == GRL_KIND_OUTLET) &&
        in_view (frame, grl_scene_node_point (scene, node)))
      label (frame, node, TRUE, TRUE);
  }
  for (guint i = 0; i < frame->links->len && !frame->crowded; i++)
    if (!grl_frame_is_line (frame, i))
      label (frame, grl_frame_link (frame, i), roomy, roomy);
  for (guint i = 0; i < scene->n_selected && scene->n_selected <= 3; i++) {
    const GrlElement *element = grl_document_element (scene->document, scene->selection[i]);

    if (element && element->id)
      label (frame, element, TRUE, TRUE);
  }
}

void
grl_frame_label_the_rest (GrlFrame *frame)
{
  const GrlScene *scene = frame->scene;
  gboolean few = frame->links->len <= FULL_LABEL_LINKS;
  double unit = frame->theme->scale;

  if (frame->crowded)
    return;

  /* Long pipes go first, so that when labels run out it is the short ones that go without. */
  for (int least = 200; least >= (few ? 50 : 100); least /= 2) {
    for (guint i = 0; i < frame->links->len; i++) {
      double length = grl_route_length (frame->routes->pdata[i]) / unit;

      if (length >= least)
        label (frame, grl_frame_link (frame, i),
               few ? length >= 130 : length >= 220 && frame->links->len <= 3 * FULL_LABEL_LINKS,
               few && length >= 130);
    }
  }
  for (guint i = 0; i < frame->nodes->len && frame->size >= (few ? 0.8 : 1) * unit; i++) {
    const GrlNode *node = grl_frame_node (frame, i);

    if (in_view (frame, grl_scene_node_point (scene, node)) &&
        g_hash_table_size (frame->labelled) < MOST_LABELS && is_worth_a_label (frame, node))
      label (frame, node, few, few && grl_kind_has (node->kind, GRL_TRAIT_BOUNDARY));
  }
}

/* A badge, with its sentence if there is one and there is room for it. */
static void
label_problem (GrlFrame *frame, GrlKey key, double distance, GrlSeverity severity, const char *text)
{
  const GrlScene *scene = frame->scene;
  const GrlNode *node = grl_document_node (scene->document, key);
  GrlPoint at = grl_scene_locate_distance (scene, key, distance);
  double size = MAX (frame->size, 0.7 * frame->theme->scale), badge = 2 * GRL_BADGE_RADIUS * size;
  GrlTextStyle style = {severity == GRL_SEVERITY_WARNING ? GRL_COLOUR_AMBER_TEXT
                                                         : grl_severity_colour (severity),
                        .flags = GRL_TEXT_HALO, .wrap = 320 * frame->theme->scale};
  GrlRect words = measure (frame, &style, text), box;
  GrlRect near = node && grl_kind_is_vessel (node->kind)
                     ? grl_rect_grown (grl_scene_vessel (scene, node).rect, 6)
                     : grl_rect_around (at, 16 * frame->size + 3);
  Places places = {.width = badge + (text ? words.width + 8 : 0),
                   .height = MAX (badge, words.height)};

  if (!in_view (frame, at))
    return;
  offer (&places, at.x - badge / 2, near.y, GRL_ANCHOR_BOTTOM_LEFT);
  offer (&places, at.x - badge / 2, near.y + near.height, GRL_ANCHOR_TOP_LEFT);
  offer (&places, near.x + near.width, at.y, GRL_ANCHOR_LEFT);
  offer (&places, near.x + near.width, near.y, GRL_ANCHOR_BOTTOM_LEFT);
  offer (&places, near.x + near.width, near.y + near.height, GRL_ANCHOR_TOP_LEFT);

  /* Those keep the badge itself beside the element, which is worth covering a line for. */
  gboolean placed = take_place (frame, &places, TRUE, &box);
  offer_around (&places, near, TRUE);
  if (!placed && !take_place (frame, &places, TRUE, &box)) {
    if (text)
      label_problem (frame, key, distance, severity, NULL);
    return;
  }
  grl_symbol_badge (&(GrlPen){frame->cr, frame->theme, size},
                    (GrlPoint){box.x + badge / 2, box.y + box.height / 2}, severity);
  if (!grl_placer_covers_line (frame->placer, box) && !frame->crowded)
    style.flags = 0;
  if (text)
    grl_text_draw (frame->cr, frame->theme, &style, text, box.x + badge + 6, box.y + box.height / 2,
                   GRL_ANCHOR_LEFT);
}

static void
label_point (GrlFrame *frame, GrlPoint at, GrlColour colour, const char *text, gboolean centred)
{
  GrlTextStyle style = {colour, .flags = GRL_TEXT_BOLD | GRL_TEXT_HALO, .centred = TRUE};
  GrlRect size = measure (frame, &style, text), box;
  Places places = {.width = size.width, .height = size.height};

  if (!text || !in_view (frame, at))
    return;
  if (centred)
    offer (&places, at.x, at.y, GRL_ANCHOR_CENTRE);
  offer_around (&places, grl_rect_around (at, 12 * frame->theme->scale), TRUE);
  if (take_place (frame, &places, TRUE, &box))
    grl_text_draw (frame->cr, frame->theme, &style, text, box.x, box.y, GRL_ANCHOR_TOP_LEFT);
}

void
grl_frame_label_marks (GrlFrame *frame)
{
  const GrlScene *scene = frame->scene;
  const GrlOverlay *overlay = scene->overlay;
  g_autoptr (GHashTable) marked = g_hash_table_new (NULL, NULL);
  g_autoptr (GHashTable) said = g_hash_table_new (g_str_hash, g_str_equal);

  if (overlay) {
    label_point (frame, grl_scene_loop_middle (scene), GRL_COLOUR_PURPLE, overlay->loop_label,
                 TRUE);
    label_point (frame, grl_scene_locate_distance (scene, overlay->probe, overlay->probe_distance),
                 GRL_COLOUR_GREEN, overlay->probe_label, FALSE);
  }
  if (grl_scene_shows_wave (scene))
    return;

  /* Each element shows its worst problem. Each kind of problem is spelt out once, and a stretch
   * through several pipes has one badge. */
  for (int severity = GRL_SEVERITY_DANGER; severity >= 0 && scene->problems; severity--) {
    gboolean badged = FALSE;

    for (guint i = 0; i < scene->problems->len && g_hash_table_size (marked) < MOST_BADGES; i++) {
      const GrlProblem *problem = scene->problems->pdata[i];
      double distance = (problem->from + problem->to) / 2;

      badged = badged && grl_problem_continues (scene->problems, i);
      if ((int) problem->severity != severity ||
          !in_view (frame, grl_scene_locate_distance (scene, problem->element, distance)) ||
          !g_hash_table_add (marked, GUINT_TO_POINTER (problem->element)) || badged)
        continue;
      badged = TRUE;

      gboolean spell = problem->summary && g_hash_table_size (said) < MOST_SENTENCES &&
                       g_hash_table_add (said, (gpointer) problem->code);
      if (spell || severity != GRL_SEVERITY_HINT)
        label_problem (frame, problem->element, distance, problem->severity,
                       spell ? problem->summary : NULL);
    }
  }
}
