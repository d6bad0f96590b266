/* An outlet, as the open end of its pipe, a nozzle or a sprinkler. */
#include "draw/scene/scene-private.h"

static void
stroke_water (const GrlPen *pen)
{
  cairo_set_dash (pen->cr, (double[]){4, 4}, 2, 0);
  cairo_set_line_width (pen->cr, 1.7);
  grl_pen_stroke (pen, GRL_COLOUR_BLUE);
}

/* The jet leaves along the pipe, and falls. A nozzle's is tighter, and carries further.
 * `strength` is its speed, as a share of that in steady flow. */
static void
draw_jet (const GrlPen *pen, GrlPoint at, GrlPoint direction, gboolean nozzle, double strength)
{
  cairo_t *cr = grl_pen_begin (pen, at, GRL_RIGHTWARD);

  for (int i = -1; i <= 1; i++) {
    double reach = strength * (nozzle ? 42 : 28 + 5 * i), fall = nozzle ? 7 : 19;
    double x = direction.x * reach, y = direction.y * reach;

    cairo_move_to (cr, 0, 0);
    cairo_curve_to (cr, x / 3, y / 3, x * 2 / 3 + i, y * 2 / 3 + fall / 3, x + 2 * i,
                    y + fall - 3 * i);
  }
  stroke_water (pen);
  cairo_restore (cr);
}

static void
draw_open_end (const GrlPen *pen, cairo_t *cr)
{
  grl_path_line (cr, -9, -5.5, 2, -3);
  cairo_line_to (cr, 2, 3);
  cairo_line_to (cr, -9, 5.5);
  grl_pen_fill (pen, GRL_COLOUR_INK);
}

static void
draw_nozzle (const GrlPen *pen, cairo_t *cr)
{
  grl_path_line (cr, -13, -7, 1, -2.5);
  cairo_line_to (cr, 7, -2.5);
  cairo_line_to (cr, 7, 2.5);
  cairo_line_to (cr, 1, 2.5);
  cairo_line_to (cr, -13, 7);
  cairo_close_path (cr);
  grl_pen_outline (pen, GRL_COLOUR_PAPER);
}

/* It hangs from its node, and sprays down the sheet. */
static void
draw_sprinkler (const GrlPen *pen, GrlPoint at, gboolean flowing)
{
  cairo_t *cr = grl_pen_begin (pen, at, (GrlPoint){0, 1});

  cairo_arc (cr, 0, 0, 4.5, 0, 2 * G_PI);
  grl_pen_fill (pen, GRL_COLOUR_INK);
  grl_path_triangle (cr, 12, 3, 6);
  grl_pen_outline (pen, GRL_COLOUR_PAPER);
  for (int i = -2; flowing && i <= 2; i++)
    grl_path_line (cr, 16, 3.2 * i, 29 - i * i, 8.5 * i);
  stroke_water (pen);
  cairo_restore (cr);
}

void
grl_frame_paint_outlet (GrlFrame *frame, const GrlPen *pen, const GrlNode *node, GrlPoint at)
{
  gboolean nozzle = !isnan (node->outlet.diameter), flowing = FALSE;
  GrlPoint direction = GRL_RIGHTWARD;
  const GrlInstant *instant = grl_overlay_get_instant (frame->scene->overlay, node->key);
  double strength = 1;
  guint n_links = 0;

  for (guint i = 0; i < frame->links->len; i++) {
    GrlPoint inward;

    if (!grl_frame_leaves (frame, i, node->key, &inward))
      continue;
    n_links++;
    direction = (GrlPoint){-inward.x, -inward.y};
    flowing |=
        fabs (grl_scene_flow (frame->scene, grl_frame_link (frame, i)->key)) > GRL_STILL_FLOW;
  }
  if (instant && frame->scene->solution) {
    double steady = grl_solution_get (frame->scene->solution, node->key, "demand");
    flowing = instant->outflow > 0;
    strength = steady > 0 ? CLAMP (instant->outflow / steady, 0.15, 1.4) : 1;
  }
  if (!isnan (node->outlet.k_factor) || !isnan (node->outlet.rated_flow)) {
    draw_sprinkler (pen, at, flowing);
    grl_frame_claim (frame, (GrlPoint){at.x, at.y + 20 * pen->size}, 11);
    return;
  }

  /* Along a line, it points to one side. */
  if (n_links > 1)
    direction = direction.x < 0 ? (GrlPoint){direction.y, -direction.x}
                                : (GrlPoint){-direction.y, direction.x};
  if (flowing)
    draw_jet (pen, at, direction, nozzle, strength);
  (nozzle ? draw_nozzle : draw_open_end) (pen, grl_pen_begin (pen, at, direction));
  cairo_restore (pen->cr);

  double reach = (nozzle ? 28 : 20) * pen->size;
  if (flowing)
    grl_frame_claim (
        frame, (GrlPoint){at.x + reach * direction.x, at.y + reach * direction.y + 8 * pen->size},
        13);
}
