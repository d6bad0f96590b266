/* The symbols of the surge devices. */
#include "draw/scene/scene-private.h"

/* A device is drawn at size 1 on a stem from the origin to y = −12, within grl_device_rect.
 * `fill` is how full of water it is, from 0 to 1, or NaN for its usual look. */
typedef struct {
  void (*draw) (const GrlPen *pen, cairo_t *cr, double fill);
  double (*level) (const GrlSolution *solution, const GrlNode *node); /* if it is an open tank */
  void (*draw_foot) (const GrlPen *pen, cairo_t *cr,
                     double fill); /* what that stands on; optional */
} DeviceLook;

static double
water_line (double fill, double empty, double full, double usual)
{
  return isnan (fill) ? usual : empty + CLAMP (fill, 0, 1) * (full - empty);
}

static void
draw_surge_tank (const GrlPen *pen, cairo_t *cr, double fill)
{
  grl_symbol_vessel (&(GrlPen){cr, pen->theme, 1},
                     (GrlVessel){{-9, -45, 18, 33}, water_line (fill, -15, -37, -33)});
}

static void
draw_air_vessel (const GrlPen *pen, cairo_t *cr, double fill)
{
  GrlRect shell = {-10, -45, 20, 33};
  double surface = water_line (fill, -14, -43, -29);

  cairo_save (cr);
  grl_rect_rounded_path (cr, shell, 9);
  cairo_clip_preserve (cr);
  grl_pen_fill (pen, GRL_COLOUR_PAPER);
  cairo_rectangle (cr, -10, surface, 20, -12 - surface);
  grl_pen_fill (pen, GRL_COLOUR_WATER);
  grl_path_line (cr, -10, surface, 10, surface);
  grl_pen_stroke (pen, GRL_COLOUR_BLUE);
  cairo_restore (cr);
  grl_rect_rounded_path (cr, shell, 9);
  grl_pen_stroke (pen, GRL_COLOUR_INK);
}

/* A hung bladder of gas, with water around it. */
static void
draw_bladder_vessel (const GrlPen *pen, cairo_t *cr, double fill)
{
  GrlRect shell = {-10, -45, 20, 33};
  double tip = water_line (fill, -13, -36, -22);

  grl_rect_rounded_path (cr, shell, 9);
  grl_pen_fill (pen, GRL_COLOUR_WATER);
  cairo_move_to (cr, 0, -45);
  cairo_curve_to (cr, 9, -38, 8, tip, 0, tip);
  cairo_curve_to (cr, -8, tip, -9, -38, 0, -45);
  grl_pen_outline (pen, GRL_COLOUR_PAPER);
  grl_rect_rounded_path (cr, shell, 9);
  grl_pen_stroke (pen, GRL_COLOUR_INK);
}

/* A check valve that lets water down only. */
static void
draw_feed_valve (const GrlPen *pen, cairo_t *cr, double fill)
{
  grl_path_line (cr, 0, -12, 0, -22);
  grl_path_line (cr, -5, -8, 5, -8);
  grl_pen_stroke (pen, GRL_COLOUR_INK);
  grl_path_line (cr, -5, -17, 5, -17);
  cairo_line_to (cr, 0, -8);
  cairo_close_path (cr);
  grl_pen_fill (pen, GRL_COLOUR_INK);
}

static void
draw_feed_tank (const GrlPen *pen, cairo_t *cr, double fill)
{
  draw_feed_valve (pen, cr, fill);
  grl_symbol_vessel (&(GrlPen){cr, pen->theme, 1},
                     (GrlVessel){{-11, -45, 22, 23}, water_line (fill, -23, -35, -35)});
}

static void
draw_air_valve (const GrlPen *pen, cairo_t *cr, double fill)
{
  cairo_arc (cr, 0, -20, 8, 0, 2 * G_PI);
  grl_pen_outline (pen, GRL_COLOUR_PAPER);
  cairo_arc (cr, 0, -21, 3.2, 0, 2 * G_PI);
  grl_pen_fill (pen, GRL_COLOUR_INK);
  grl_path_line (cr, 0, -29, 0, -40);
  grl_path_line (cr, -4, -36, 0, -40);
  cairo_line_to (cr, 4, -36);
  grl_pen_stroke (pen, GRL_COLOUR_INK);
}

static void
draw_relief_valve (const GrlPen *pen, cairo_t *cr, double fill)
{
  grl_path_line (cr, -6, -12, 6, -12);
  cairo_line_to (cr, 0, -23);
  cairo_close_path (cr);
  grl_path_line (cr, 11, -29, 11, -17);
  cairo_line_to (cr, 0, -23);
  cairo_close_path (cr);
  grl_pen_outline (pen, GRL_COLOUR_PAPER);
  grl_path_line (cr, 0, -23, 0, -28);
  for (int i = 0; i < 4; i++)
    cairo_line_to (cr, i % 2 ? 4 : -4, -31 - 3.5 * i);
  grl_pen_stroke (pen, GRL_COLOUR_INK);
}

static double
level_of_head (const GrlSolution *solution, const GrlNode *node)
{
  return solution ? grl_solution_head (solution, node->key) : NAN;
}

static double
level_of_depth (const GrlSolution *solution, const GrlNode *node)
{
  return node->elevation + node->junction.device.depth;
}

static const DeviceLook surge_tank_device = {draw_surge_tank, level_of_head};
static const DeviceLook bladder_vessel_device = {draw_bladder_vessel};
static const DeviceLook air_vessel_device = {draw_air_vessel};
static const DeviceLook air_valve_device = {draw_air_valve};
static const DeviceLook relief_valve_device = {draw_relief_valve};
static const DeviceLook feed_tank_device = {draw_feed_tank, level_of_depth, draw_feed_valve};
static const DeviceLook *const device_looks[] = {GRL_EACH_DEVICE (GRL_DEVICE_ROW)};

static void
paint_on_stem (const GrlPen *pen, void (*draw) (const GrlPen *pen, cairo_t *cr, double fill),
               GrlPoint at, double fill)
{
  cairo_t *cr = grl_pen_begin (pen, at, GRL_RIGHTWARD);

  grl_path_line (cr, 0, 0, 0, -12);
  grl_pen_stroke (pen, GRL_COLOUR_INK);
  draw (pen, cr, fill);
  cairo_restore (cr);
}

void
grl_symbol_device (const GrlPen *pen, GrlDeviceType type, GrlPoint at)
{
  paint_on_stem (pen, device_looks[type]->draw, at, NAN);
}

/* In Side an open tank is as tall as its water, if that is taller than its symbol. */
void
grl_frame_paint_device (GrlFrame *frame, const GrlPen *pen, const GrlNode *node, GrlPoint at)
{
  const GrlScene *scene = frame->scene;
  const DeviceLook *look = device_looks[grl_node_device (node)];
  const GrlInstant *instant = grl_overlay_get_instant (scene->overlay, node->key);
  double size = pen->size, surface = NAN;
  GrlRect rect = grl_device_rect (at, size);

  if (look->level && grl_scene_is_side (scene))
    surface = grl_scene_y_of (scene, instant && !isnan (instant->level)
                                         ? instant->level
                                         : look->level (scene->solution, node));
  if (surface < at.y - 34 * size) {
    double floor = at.y - (look->draw_foot ? 22 : 4) * size,
           half = (look->draw_foot ? 11 : 9) * size;
    surface = MAX (surface, frame->clip.y);
    rect = (GrlRect){at.x - half, surface - 14 * size, 2 * half, floor - surface + 14 * size};
    grl_symbol_vessel (pen, (GrlVessel){rect, surface});
    if (look->draw_foot) {
      paint_on_stem (pen, look->draw_foot, at, NAN);
      rect.height = at.y - rect.y;
    }
  } else {
    paint_on_stem (pen, look->draw, at, instant ? instant->fill : NAN);
  }
  grl_placer_add_box (frame->placer, rect);
}
