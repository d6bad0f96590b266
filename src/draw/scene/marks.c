/* The selection, unsafe stretches, and what a pane has put on the drawing. */
#include "draw/scene/scene-private.h"

#define MOST_HALOS 600
#define MOST_STRETCHES 300

static void
trace_band (const GrlScene *scene, cairo_t *cr, const GrlLink *link)
{
  g_autoptr (GrlRoute) route = grl_scene_route (scene, link);

  grl_route_trace (route, cr, grl_scene_clip (scene), 0, 1);
}

void
grl_scene_paint_halo (const GrlScene *scene, cairo_t *cr, GrlKey key, double alpha)
{
  const GrlNode *node = grl_document_node (scene->document, key);
  const GrlLink *link = grl_document_link (scene->document, key);
  const GrlNote *note = grl_document_note (scene->document, key);
  double size = MAX (grl_scene_symbol_size (scene), 0.6);
  GrlPoint at = grl_scene_locate (scene, key, 0.5);
  GrlRect clip = grl_scene_clip (scene);

  cairo_new_path (cr);
  grl_theme_set_source (scene->theme, cr, GRL_COLOUR_SELECTION, alpha);
  if (link && grl_kind_has (link->kind, GRL_TRAIT_LENGTH)) {
    trace_band (scene, cr, link);
    cairo_set_line_width (cr, 15 * size);
    cairo_stroke (cr);
    return;
  }
  if (!grl_rect_contains (clip, at.x, at.y))
    return;
  if (note) {
    grl_rect_rounded_path (cr, grl_rect_grown (grl_scene_note_rect (scene, note), 6), 5);
  } else if (node && grl_kind_is_vessel (node->kind)) {
    GrlRect rect = grl_rect_grown (grl_scene_vessel (scene, node).rect, 6 * size);
    double top = MAX (rect.y, clip.y);

    grl_rect_rounded_path (cr, (GrlRect){rect.x, top, rect.width, rect.y + rect.height - top},
                           6 * size);
  } else {
    double radius =
        link ? grl_link_look (link->kind)->radius + 6.5 : grl_node_look (node->kind)->radius + 6;

    cairo_arc (cr, at.x, at.y, radius * size, 0, 2 * G_PI);
  }
  cairo_fill (cr);
}

static void
paint_band (GrlFrame *frame, GrlKey key, GrlColour colour, double alpha)
{
  const GrlLink *link = grl_document_link (frame->scene->document, key);

  if (!link)
    return;
  trace_band (frame->scene, frame->cr, link);
  grl_theme_stroke (frame->theme, frame->cr, colour, alpha, 16 * MAX (frame->size, 0.5));
}

/* Too many to mark one by one: a box around them all. */
static void
paint_large_selection (GrlFrame *frame)
{
  const GrlScene *scene = frame->scene;
  GrlRect clip = frame->clip;
  GrlBox box = GRL_EMPTY_BOX;

  for (guint i = 0; i < scene->n_selected; i++) {
    const GrlLink *link = grl_document_link (scene->document, scene->selection[i]);
    GrlPoint at = grl_scene_locate (scene, link ? link->from : scene->selection[i], 0);

    grl_box_add (&box, (GrlPoint){CLAMP (at.x, clip.x, clip.x + clip.width),
                                  CLAMP (at.y, clip.y, clip.y + clip.height)});
  }
  grl_rect_rounded_path (
      frame->cr, grl_rect_grown ((GrlRect){box.x0, box.y0, box.x1 - box.x0, box.y1 - box.y0}, 8),
      6);
  grl_theme_fill (frame->theme, frame->cr, GRL_COLOUR_SELECTION, 0.2);
}

void
grl_frame_paint_marks_below (GrlFrame *frame)
{
  const GrlScene *scene = frame->scene;
  const GrlOverlay *overlay = scene->overlay;

  for (guint i = 0; overlay && i < overlay->path->len; i++)
    paint_band (frame, g_array_index (overlay->path, GrlKey, i), GRL_COLOUR_BLUE, 0.13);
  for (guint i = 0; overlay && i < overlay->loop->len; i++)
    paint_band (frame, g_array_index (overlay->loop, GrlOverlayLeg, i).link, GRL_COLOUR_PURPLE,
                0.2);
  if (scene->n_selected > MOST_HALOS)
    paint_large_selection (frame);
  for (guint i = 0; i < scene->n_selected && scene->n_selected <= MOST_HALOS; i++)
    grl_scene_paint_halo (scene, frame->cr, scene->selection[i], 0.3);
}

static void
paint_stretch (GrlFrame *frame, const GrlProblem *problem)
{
  const GrlLink *pipe =
      grl_document_element_of (frame->scene->document, problem->element, GRL_KIND_PIPE);

  if (!pipe || !(problem->from <= problem->to) || grl_link_length (pipe) == 0)
    return;

  g_autoptr (GrlRoute) route = grl_scene_route (frame->scene, pipe);
  double least = 2 / grl_route_length (route), width = grl_frame_pipe_width (frame, pipe);
  grl_route_trace (route, frame->cr, frame->clip, problem->from / pipe->pipe.length - least,
                   problem->to / pipe->pipe.length + least);
  grl_theme_stroke (frame->theme, frame->cr, grl_severity_colour (problem->severity),
                    frame->result_alpha, MAX (width - 1.4 * frame->size, 2));
}

void
grl_frame_paint_marks_on_pipes (GrlFrame *frame)
{
  const GrlScene *scene = frame->scene;
  const GPtrArray *problems = scene->problems;

  /* A wave needs the colours for itself. */
  if (grl_scene_shows_wave (scene) && scene->solution) {
    grl_frame_paint_waves (frame);
    return;
  }
  /* The worst goes on top, since it often lies within a milder stretch. */
  for (GrlSeverity severity = 0; severity <= GRL_SEVERITY_DANGER; severity++)
    for (guint i = 0; problems && i < MIN (problems->len, MOST_STRETCHES); i++)
      if (((const GrlProblem *) problems->pdata[i])->severity == severity)
        paint_stretch (frame, problems->pdata[i]);
}

/* Each leg gets an arrow beside it, on the side of the loop's middle. */
static void
paint_loop (GrlFrame *frame)
{
  const GrlScene *scene = frame->scene;
  GrlPoint middle = grl_scene_loop_middle (scene);
  GrlPen pen = {frame->cr, frame->theme, 0.7 * frame->size};

  for (guint i = 0; i < scene->overlay->loop->len; i++) {
    const GrlOverlayLeg *leg = &g_array_index (scene->overlay->loop, GrlOverlayLeg, i);
    const GrlLink *link = grl_document_link (scene->document, leg->link);

    if (!link)
      continue;

    g_autoptr (GrlRoute) route = grl_scene_route (scene, link);
    GrlPoint along, at = grl_route_point (route, 0.5, &along);
    if (!grl_rect_contains (frame->clip, at.x, at.y))
      continue;
    if (!leg->forward)
      along = (GrlPoint){-along.x, -along.y};

    double inward = (middle.x - at.x) * -along.y + (middle.y - at.y) * along.x > 0 ? 1 : -1;
    double gap = 18 * frame->size * inward,
           half = MIN (20 * frame->size, grl_route_length (route) / 4);
    GrlPoint tail = {at.x - along.y * gap - along.x * half, at.y + along.x * gap - along.y * half};
    GrlPoint tip = {tail.x + 2 * half * along.x, tail.y + 2 * half * along.y};
    grl_trace_line (frame->cr, frame->clip, tail, tip);
    grl_theme_stroke (frame->theme, frame->cr, GRL_COLOUR_PURPLE, 1, 2 * frame->size);
    grl_symbol_arrow (&pen, tip, along, GRL_COLOUR_PURPLE, 1);
    grl_placer_add_line (frame->placer, tail.x, tail.y, tip.x, tip.y);
  }
}

GrlPoint
grl_scene_loop_middle (const GrlScene *scene)
{
  GrlBox box = GRL_EMPTY_BOX;

  for (guint i = 0; i < scene->overlay->loop->len; i++) {
    GrlKey link = g_array_index (scene->overlay->loop, GrlOverlayLeg, i).link;
    grl_box_add (&box, grl_scene_locate (scene, link, 0.5));
  }
  return (GrlPoint){(box.x0 + box.x1) / 2, (box.y0 + box.y1) / 2};
}

GrlPoint
grl_scene_locate_distance (const GrlScene *scene, GrlKey key, double distance)
{
  const GrlLink *pipe = grl_document_element_of (scene->document, key, GRL_KIND_PIPE);

  return grl_scene_locate (
      scene, key,
      pipe && isfinite (distance + pipe->pipe.length) ? distance / pipe->pipe.length : 0.5);
}

static void
paint_dot (GrlFrame *frame, GrlPoint at, gboolean square, GrlColour inside, GrlColour edge)
{
  double radius = (square ? 4 : 5) * frame->theme->scale;
  GrlRect rect = grl_rect_around (at, radius);
  cairo_t *cr = frame->cr;

  if (!grl_rect_contains (frame->clip, at.x, at.y))
    return;
  grl_rect_rounded_path (cr, rect, square ? 1 : radius);
  grl_theme_set_source (frame->theme, cr, inside, 1);
  cairo_fill_preserve (cr);
  grl_theme_stroke (frame->theme, cr, edge, 1, 1.6 * frame->theme->scale);
  grl_placer_add_box (frame->placer, rect);
}

void
grl_frame_paint_marks_above (GrlFrame *frame)
{
  const GrlScene *scene = frame->scene;
  const GrlOverlay *overlay = scene->overlay;
  const GrlLink *link = scene->handles && scene->n_selected == 1
                            ? grl_document_link (scene->document, scene->selection[0])
                            : NULL;
  g_autoptr (GArray) handles = link ? grl_scene_handles (scene, link) : NULL;

  for (guint i = 0; handles && i < handles->len; i++) {
    const GrlHit *handle = &g_array_index (handles, GrlHit, i);

    paint_dot (frame, handle->at, TRUE,
               handle->part == GRL_PART_END ? GRL_COLOUR_SELECTION : GRL_COLOUR_PAPER,
               handle->part == GRL_PART_END ? GRL_COLOUR_PAPER : GRL_COLOUR_SELECTION);
  }
  if (!overlay)
    return;
  paint_loop (frame);
  paint_dot (frame, grl_scene_locate_distance (scene, overlay->probe, overlay->probe_distance),
             FALSE, GRL_COLOUR_GREEN, GRL_COLOUR_PAPER);
}
