/* The heads of a surge at one instant: as colours along the pipes, and in Side as a line. */
#include "draw/scene/scene-private.h"

#define WAVE_PIECE 5.0 /* px */

/* How far the head at a point of the wave is above its steady value. */
static double
wave_excess (const GrlScene *scene, const GrlLink *pipe, const GrlOverlayWave *wave, guint index)
{
  double start = grl_solution_head (scene->solution, pipe->from);
  double end = grl_solution_head (scene->solution, pipe->to);

  return wave->heads[index] - (start + (end - start) * index / (wave->count - 1));
}

static double
find_wave_span (GrlFrame *frame)
{
  const GrlOverlay *overlay = frame->scene->overlay;
  double span = overlay->wave_span;

  for (guint i = 0; i < overlay->waves->len && overlay->wave_span <= 0; i++) {
    const GrlOverlayWave *wave = &g_array_index (overlay->waves, GrlOverlayWave, i);
    const GrlLink *pipe =
        grl_document_element_of (frame->scene->document, wave->pipe, GRL_KIND_PIPE);

    for (guint j = 0; pipe && j < wave->count; j++)
      span = fmax (span, fabs (wave_excess (frame->scene, pipe, wave, j)));
  }
  return fmax (span, 0.01);
}

/* The pipe swells with the surge as well as taking its colour. */
static void
paint_wave (GrlFrame *frame, const GrlLink *pipe, const GrlOverlayWave *wave, double span)
{
  g_autoptr (GrlRoute) route = grl_scene_route (frame->scene, pipe);
  guint pieces = (guint) CLAMP (grl_route_length (route) / WAVE_PIECE, 1, 400);
  double width = grl_frame_pipe_width (frame, pipe);
  cairo_t *cr = frame->cr;

  for (guint i = 0; i < pieces; i++) {
    guint index = (guint) round ((i + 0.5) / pieces * (wave->count - 1));
    double strength = CLAMP (wave_excess (frame->scene, pipe, wave, index) / span, -1, 1);

    if (!(fabs (strength) > 0.03))
      continue;
    grl_route_trace (route, cr, frame->clip, (double) i / pieces, (i + 1.15) / pieces);
    grl_theme_stroke (frame->theme, cr, strength > 0 ? GRL_COLOUR_RED : GRL_COLOUR_BLUE,
                      MIN (2 * fabs (strength), 1), width * (1.1 + MAX (strength, 0)));
  }
}

static void
trace_wave (GrlFrame *frame, const GrlLink *pipe, const GrlOverlayWave *wave)
{
  g_autoptr (GrlRoute) route = grl_scene_route (frame->scene, pipe);
  GrlPoint last = {NAN, NAN};

  for (guint i = 0; i < wave->count; i++) {
    GrlPoint at = {grl_route_point (route, (double) i / (wave->count - 1), NULL).x,
                   grl_scene_y_of (frame->scene, wave->heads[i])};

    grl_trace_line (frame->cr, frame->clip, last, at);
    last = at;
  }
}

/* Across a pump or a valve, the line steps at the symbol. */
static void
trace_wave_step (GrlFrame *frame, const GrlLink *link, const GrlRoute *route)
{
  const GrlInstant *ends[] = {grl_overlay_get_instant (frame->scene->overlay, link->from),
                              grl_overlay_get_instant (frame->scene->overlay, link->to)};
  static const double shares[] = {0, 0.5, 0.5, 1};
  GrlPoint last = {NAN, NAN};

  for (guint i = 0; i < G_N_ELEMENTS (shares) && ends[0] && ends[1]; i++) {
    GrlPoint at = {grl_route_point (route, shares[i], NULL).x,
                   grl_scene_y_of (frame->scene, ends[i / 2]->head)};

    grl_trace_line (frame->cr, frame->clip, last, at);
    last = at;
  }
}

void
grl_frame_paint_wave_line (GrlFrame *frame)
{
  const GrlScene *scene = frame->scene;

  for (guint i = 0; i < scene->overlay->waves->len; i++) {
    const GrlOverlayWave *wave = &g_array_index (scene->overlay->waves, GrlOverlayWave, i);
    const GrlLink *pipe = grl_document_element_of (scene->document, wave->pipe, GRL_KIND_PIPE);

    if (pipe)
      trace_wave (frame, pipe, wave);
    grl_theme_stroke (frame->theme, frame->cr, GRL_COLOUR_GREEN, 1, 2.4 * frame->theme->scale);
  }
  for (guint i = 0; i < frame->links->len; i++)
    if (!grl_frame_is_line (frame, i))
      trace_wave_step (frame, grl_frame_link (frame, i), frame->routes->pdata[i]);
  grl_theme_stroke (frame->theme, frame->cr, GRL_COLOUR_GREEN, 1, 2.4 * frame->theme->scale);
}

void
grl_frame_paint_waves (GrlFrame *frame)
{
  const GrlScene *scene = frame->scene;
  double span = find_wave_span (frame);

  for (guint i = 0; i < scene->overlay->waves->len; i++) {
    const GrlOverlayWave *wave = &g_array_index (scene->overlay->waves, GrlOverlayWave, i);
    const GrlLink *pipe = grl_document_element_of (scene->document, wave->pipe, GRL_KIND_PIPE);

    if (pipe)
      paint_wave (frame, pipe, wave, span);
  }
}
