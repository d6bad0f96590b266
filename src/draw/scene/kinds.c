/* How each kind of node and link looks: its symbol, its size and its label. */
#include "core/model/minor-losses.h"
#include "draw/scene/scene-private.h"

#include <glib/gi18n-lib.h>

#define NODE_RADIUS 6
#define DIAL_RADIUS 12
#define MACHINE_RADIUS 14.5

static void
draw_disc (const GrlPen *pen, GrlPoint at, GrlRgb inside)
{
  cairo_t *cr = pen->cr;

  /* Two discs cost half as much as a disc and a stroke, and junctions are many. */
  cairo_new_path (cr);
  cairo_arc (cr, at.x, at.y, 5.2 * pen->size, 0, 2 * G_PI);
  grl_pen_fill (pen, GRL_COLOUR_INK);
  cairo_arc (cr, at.x, at.y, 3.3 * pen->size, 0, 2 * G_PI);
  cairo_set_source_rgb (cr, inside.red, inside.green, inside.blue);
  cairo_fill (cr);
}

static void
draw_junction_icon (const GrlPen *pen, GrlPoint at)
{
  draw_disc (pen, at, pen->theme->colour[GRL_COLOUR_PAPER]);
}

/* Down and to the right, unless a link is in the way. */
static GrlPoint
clear_direction (const GrlFrame *frame, GrlKey node)
{
  static const GrlPoint tries[] = {{0.5, 0.866},  {-0.5, 0.866}, {-0.5, -0.866},
                                   {0.5, -0.866}, {-1, 0},       {1, 0}};

  for (guint i = 0; i < G_N_ELEMENTS (tries); i++) {
    gboolean clear = TRUE;
    GrlPoint along;

    for (guint j = 0; j < frame->links->len && clear; j++)
      clear = !grl_frame_leaves (frame, j, node, &along) ||
              along.x * tries[i].x + along.y * tries[i].y < 0.75;
    if (clear)
      return tries[i];
  }
  return tries[0];
}

/* A step, whose tall side is toward the wider pipe. FALSE if the bore does not change there. */
static gboolean
paint_change_of_bore (GrlFrame *frame, const GrlPen *pen, const GrlNode *node, GrlPoint at)
{
  static const GrlPoint half[] = {{-7, 4.5}, {0, 4.5}, {0, 9}, {7, 9}};
  const GrlLink *pipes[2];
  GrlPoint wider = GRL_RIGHTWARD;

  if (node->junction.transition != GRL_TRANSITION_SUDDEN ||
      !grl_node_changes_bore (frame->scene->document, node->key, pipes))
    return FALSE;
  for (guint i = 0; i < frame->links->len; i++)
    if (grl_frame_link (frame, i) == pipes[1])
      grl_frame_leaves (frame, i, node->key, &wider);

  cairo_t *cr = grl_pen_begin (pen, at, wider);
  for (int i = 0; i < 8; i++)
    cairo_line_to (cr, half[i < 4 ? i : 7 - i].x, i < 4 ? half[i].y : -half[7 - i].y);
  cairo_close_path (cr);
  grl_pen_outline (pen, GRL_COLOUR_PAPER);
  cairo_restore (cr);
  grl_frame_claim (frame, at, 10);
  return TRUE;
}

static void
paint_junction (GrlFrame *frame, const GrlPen *pen, const GrlNode *node, GrlPoint at)
{
  const GrlScene *scene = frame->scene;
  guint colour_class = scene->cache->node_classes[grl_document_index (scene->document, node->key)];
  GrlPen disc = {pen->cr, pen->theme, pen->size * (colour_class == GRL_NO_CLASS ? 1 : 1.3)};
  const GrlInstant *instant = grl_overlay_get_instant (scene->overlay, node->key);
  double demand = instant && !isnan (instant->outflow) ? instant->outflow : node->junction.demand;

  if (node->junction.device.type != GRL_DEVICE_NONE)
    grl_frame_paint_device (frame, pen, node, at);
  if (demand != 0 && frame->nodes->len <= 40 && pen->size > 0.7) {
    GrlPoint out = clear_direction (frame, node->key);

    grl_symbol_demand (pen, at, out, demand < 0);
    grl_frame_claim (
        frame, (GrlPoint){at.x + 17.5 * out.x * pen->size, at.y + 17.5 * out.y * pen->size}, 7);
  }
  if (paint_change_of_bore (frame, pen, node, at))
    return;
  draw_disc (&disc, at,
             grl_frame_class_colour (frame, colour_class, pen->theme->colour[GRL_COLOUR_PAPER]));
}

static void
label_junction (GrlLabel *label, const GrlNode *node)
{
  GrlSolution *solution = label->scene->solution;
  double demand = grl_scene_outflow (label->scene, node->key);
  gboolean headless = !solution || isnan (grl_solution_head (solution, node->key));

  /* With no head, the demand is all that there is to say. It is shown even while unsolved. */
  if (headless) {
    demand = isnan (demand) ? node->junction.demand : demand;
  } else if (!label->full) {
    grl_label_add (&label->beside, label->brief, "%s", GRL_QUANTITY_PRESSURE, label->pressure);
    return;
  }
  /* Translators: beside a junction, as in "head 24.9 m". */
  grl_label_add (&label->beside, label->units, _ ("head %s"), GRL_QUANTITY_HEAD, label->head);
  if (!isnan (label->pressure))
    grl_label_add_pressures (label, node->key);
  if (demand != 0)
    grl_label_add (headless ? &label->beside : &label->below, label->units,
                   demand > 0 ? _ ("draws %s") : _ ("supplies %s"), GRL_QUANTITY_FLOW,
                   fabs (demand));
}

static const GrlNodeLook junction_kind = {NODE_RADIUS, draw_junction_icon, label_junction,
                                          paint_junction};

static GrlRect
vessel_rect (GrlPoint at, double width, double top, double bottom)
{
  return (GrlRect){at.x - width / 2, top, width, bottom - top};
}

static GrlVessel
shape_reservoir (const GrlScene *scene, const GrlNode *node, GrlPoint at, double size)
{
  gboolean roofed = node->reservoir.pressure != 0;
  double bottom = at.y + 22 * size;

  if (!grl_scene_is_side (scene))
    return (GrlVessel){vessel_rect (at, 60 * size, at.y - 23 * size, bottom), bottom - 33 * size,
                       roofed};

  double share = scene->cache->extent * scene->viewport.scale.x / 8; /* in a narrow window */
  double width = share > 0 ? CLAMP (share, 52 * size, 88 * size) : 88 * size;
  double water = grl_scene_y_of (scene, grl_scene_level (scene, node));
  bottom = MAX (at.y + 10 * size, water + 26 * size);
  return (GrlVessel){vessel_rect (at, width, water - 13 * size, bottom), water, roofed};
}

static void
draw_reservoir_icon (const GrlPen *pen, GrlPoint at)
{
  grl_symbol_vessel (pen, (GrlVessel){{at.x - 10, at.y - 7, 20, 14}, at.y - 2});
}

static void
label_vessel (GrlLabel *label, const GrlNode *node)
{
  grl_label_add (&label->beside, label->units, "%s", GRL_QUANTITY_HEAD,
                 grl_scene_level (label->scene, node));
  if (node->kind == GRL_KIND_RESERVOIR && node->reservoir.pressure != 0)
    grl_label_add (&label->beside, label->units, "%s", GRL_QUANTITY_PRESSURE,
                   node->reservoir.pressure);
}

static const GrlNodeLook reservoir_kind = {NODE_RADIUS, draw_reservoir_icon, label_vessel,
                                           .shape = shape_reservoir};

static GrlVessel
shape_tank (const GrlScene *scene, const GrlNode *node, GrlPoint at, double size)
{
  double level = grl_scene_level (scene, node), water = grl_scene_y_of (scene, level);
  double top =
      fmin (water - 13 * size, grl_scene_y_of (scene, node->elevation + node->tank.max_depth));

  if (grl_scene_is_side (scene))
    return (GrlVessel){vessel_rect (at, 52 * size, top, at.y + 5 * size), water, TRUE};

  double full = (level - node->elevation) / node->tank.max_depth, bottom = at.y + 22 * size;
  water = bottom - (isfinite (full) ? 2 + 36 * CLAMP (full, 0, 1) : 33) * size;
  return (GrlVessel){vessel_rect (at, 40 * size, at.y - 23 * size, bottom), water, TRUE};
}

static void
draw_tank_icon (const GrlPen *pen, GrlPoint at)
{
  grl_symbol_vessel (pen, (GrlVessel){{at.x - 7, at.y - 9, 14, 18}, at.y - 2, TRUE});
}

static const GrlNodeLook tank_kind = {NODE_RADIUS, draw_tank_icon, label_vessel,
                                      .shape = shape_tank};

static void
draw_outlet_icon (const GrlPen *pen, GrlPoint at)
{
  cairo_t *cr = pen->cr;

  cairo_rectangle (cr, at.x - 10, at.y - 7, 9, 5);
  grl_theme_fill (pen->theme, cr, GRL_COLOUR_INK, 1);
  cairo_save (cr);
  cairo_move_to (cr, at.x + 1, at.y - 4.5);
  cairo_rel_curve_to (cr, 5, 0, 7, 5, 8, 12);
  cairo_set_dash (cr, (double[]){3.6, 2}, 2, 0);
  grl_theme_stroke (pen->theme, cr, GRL_COLOUR_BLUE, 1, 2.2);
  cairo_restore (cr);
}

static void
label_outlet (GrlLabel *label, const GrlNode *node)
{
  const GrlOutlet *given = &node->outlet;

  if (isnan (given->diameter) && isnan (given->k_factor) && isnan (given->rated_flow)) {
    grl_label_add (&label->beside, label->units, "%s", GRL_QUANTITY_HEAD, node->elevation);
    return;
  }
  if (label->full)
    grl_label_add (&label->beside, label->units, "Ø %s", GRL_QUANTITY_DIAMETER, given->diameter);
  grl_label_add (label->beside ? &label->below : &label->beside, label->units, "%s",
                 GRL_QUANTITY_FLOW, grl_scene_outflow (label->scene, node->key));
}

static const GrlNodeLook outlet_kind = {NODE_RADIUS, draw_outlet_icon, label_outlet,
                                        grl_frame_paint_outlet};

static void
draw_dial (const GrlPen *pen, GrlPoint at)
{
  cairo_t *cr = grl_pen_begin (pen, at, GRL_RIGHTWARD);

  cairo_arc (cr, 0, 0, DIAL_RADIUS - 0.5, 0, 2 * G_PI);
  grl_pen_outline (pen, GRL_COLOUR_PAPER);
  for (int i = -2; i <= 2; i++) {
    double x = sin (i * G_PI / 3.4), y = -cos (i * G_PI / 3.4);
    grl_path_line (cr, 7.5 * x, 7.5 * y, 10 * x, 10 * y);
  }
  cairo_set_line_width (cr, 1.2);
  grl_pen_stroke (pen, GRL_COLOUR_INK);
  grl_path_line (cr, -1, 1.8, 3.6, -6.2);
  cairo_set_line_width (cr, 2);
  grl_pen_stroke (pen, GRL_COLOUR_BLUE);
  cairo_arc (cr, 0, 0, 2.1, 0, 2 * G_PI);
  grl_pen_fill (pen, GRL_COLOUR_INK);
  cairo_restore (cr);
}

static void
draw_gauge_icon (const GrlPen *pen, GrlPoint at)
{
  draw_dial (&(GrlPen){pen->cr, pen->theme, 0.85 * pen->size}, at);
}

/* In Side, a piezometer shows the pressure as a column that reaches the HGL. */
static void
paint_gauge (GrlFrame *frame, const GrlPen *pen, const GrlNode *node, GrlPoint at)
{
  const GrlScene *scene = frame->scene;

  if (grl_scene_is_side (scene)) {
    GrlPoint top = {at.x, grl_scene_y_of (scene, grl_scene_gauge_level (scene, node))};

    grl_trace_line (pen->cr, frame->clip, at, top);
    grl_theme_stroke (pen->theme, pen->cr, GRL_COLOUR_BLUE, 0.45, 4 * pen->size);
    grl_placer_add_line (frame->placer, at.x, at.y, top.x, top.y);
  }
  draw_dial (pen, at);
}

static void
label_gauge (GrlLabel *label, const GrlNode *node)
{
  grl_label_add (&label->beside, label->units, "%s", GRL_QUANTITY_PRESSURE, node->gauge.pressure);
}

static const GrlNodeLook gauge_kind = {DIAL_RADIUS, draw_gauge_icon, label_gauge, paint_gauge};

/* Only for the icon: elements.c paints a pipe along its route. */
static void
draw_pipe (const GrlPen *pen, const GrlLink *link, gboolean still)
{
  GrlPen small = {pen->cr, pen->theme, 0.7};

  grl_path_line (pen->cr, -7.5, 6, 7.5, -6);
  grl_theme_stroke (pen->theme, pen->cr, GRL_COLOUR_INK, 1, 2.2);
  draw_junction_icon (&small, (GrlPoint){-7.5, 6});
  draw_junction_icon (&small, (GrlPoint){7.5, -6});
}

static void
label_pipe (GrlLabel *label, const GrlLink *link)
{
  const GrlScene *scene = label->scene;

  grl_label_add (label->full ? &label->below : &label->beside, label->units, "%s",
                 GRL_QUANTITY_FLOW, label->flow);
  if (!label->full)
    return;
  grl_label_add_pipe (label, link);
  if (!(label->flow > 0) || !scene->solution ||
      (scene->overlay && isfinite (grl_overlay_get_flow (scene->overlay, link->key))))
    return;
  grl_label_add (&label->below, label->brief, "%s", GRL_QUANTITY_VELOCITY,
                 fabs (grl_solution_velocity (scene->solution, link->key)));
  grl_label_add (&label->below, label->brief,
                 grl_solution_loses_jet (scene->solution, link->key)
                     ? _ ("loses %s with the jet")
                     /* Translators: beside a pipe or a valve, as in "loses 14.3 m". */
                     : _ ("loses %s"),
                 GRL_QUANTITY_HEAD, grl_solution_headloss (scene->solution, link->key));
}

static const GrlLinkLook pipe_kind = {0, 1, draw_pipe, label_pipe, N_ ("closed")};

static void
draw_casing (const GrlPen *pen)
{
  cairo_arc (pen->cr, 0, 0, MACHINE_RADIUS - 0.5, 0, 2 * G_PI);
  grl_pen_outline (pen, GRL_COLOUR_PAPER);
}

static void
draw_pump (const GrlPen *pen, const GrlLink *link, gboolean still)
{
  draw_casing (pen);
  if (link->closed || still) {
    grl_path_triangle (pen->cr, -5, 9, 7);
    grl_pen_stroke (pen, GRL_COLOUR_DIM);
  } else {
    grl_path_triangle (pen->cr, -6, 11, 8.5);
    grl_pen_fill (pen, GRL_COLOUR_INK);
  }
}

static void
label_flow_and_rise (GrlLabel *label, const GrlLink *link)
{
  grl_label_add (label->full ? &label->below : &label->beside, label->units, "%s",
                 GRL_QUANTITY_FLOW, label->flow);
  grl_label_add (&label->below, label->brief, label->rise > 0 ? "+%s" : "%s", GRL_QUANTITY_HEAD,
                 label->rise);
}

static const GrlLinkLook pump_kind = {MACHINE_RADIUS, 0.7, draw_pump, label_flow_and_rise,
                                      N_ ("off")};

static void
draw_valve (const GrlPen *pen, const GrlLink *link, gboolean still)
{
  gboolean shut = link->closed || link->valve.opening == 0;
  cairo_t *cr = pen->cr;

  if (link->valve.control != GRL_VALVE_MANUAL) {
    grl_path_line (cr, 0, 0, 0, -11);
    cairo_new_sub_path (cr);
    cairo_arc (cr, 0, -11, 6, G_PI, 2 * G_PI);
    cairo_close_path (cr);
    grl_pen_outline (pen, GRL_COLOUR_PAPER);
  }
  grl_path_triangle (cr, -10, 0, 7.5);
  grl_pen_outline (pen, shut ? GRL_COLOUR_INK : GRL_COLOUR_PAPER);
  grl_path_triangle (cr, 10, 0, 7.5);
  grl_pen_outline (pen, shut || link->valve.opening < 1 ? GRL_COLOUR_INK : GRL_COLOUR_PAPER);
}

static void
label_valve (GrlLabel *label, const GrlLink *link)
{
  if (link->valve.opening == 0) {
    label->beside = g_strdup (_ ("closed"));
    return;
  }
  if (link->valve.opening < 1)
    grl_label_add (&label->beside, label->units, _ ("%s open"), GRL_QUANTITY_RATIO,
                   link->valve.opening);
  grl_label_add (&label->below, label->brief, _ ("loses %s"), GRL_QUANTITY_HEAD,
                 fabs (label->rise));
}

static const GrlLinkLook valve_kind = {MACHINE_RADIUS, 0.9, draw_valve, label_valve, N_ ("closed")};

static void
draw_turbine (const GrlPen *pen, const GrlLink *link, gboolean still)
{
  draw_casing (pen);
  for (int blade = 0; blade < 5; blade++) {
    cairo_rotate (pen->cr, 2 * G_PI / 5);
    cairo_move_to (pen->cr, 0, 0);
    cairo_curve_to (pen->cr, 4, -3.5, 8, -2.5, 10, 2);
  }
  grl_pen_stroke (pen, GRL_COLOUR_INK);
}

static const GrlLinkLook turbine_kind = {MACHINE_RADIUS, 0.7, draw_turbine, label_flow_and_rise,
                                         N_ ("closed")};

/* A box with a coil in it. */
static void
draw_equipment (const GrlPen *pen, const GrlLink *link, gboolean still)
{
  cairo_t *cr = pen->cr;

  cairo_rectangle (cr, -13.5, -10, 27, 20);
  grl_pen_outline (pen, GRL_COLOUR_PAPER);
  grl_path_line (cr, -13.5, 0, -9, 0);
  for (int i = 0; i < 4; i++)
    cairo_line_to (cr, -6.75 + 4.5 * i, i % 2 ? 5.5 : -5.5);
  cairo_line_to (cr, 9, 0);
  cairo_line_to (cr, 13.5, 0);
  cairo_set_line_width (cr, 1.6);
  grl_pen_stroke (pen, link->closed ? GRL_COLOUR_DIM : GRL_COLOUR_INK);
}

static void
label_equipment (GrlLabel *label, const GrlLink *link)
{
  grl_label_add (&label->beside, label->units, "%s", GRL_QUANTITY_FLOW, label->flow);
  grl_label_add (&label->below, label->brief, _ ("loses %s"), GRL_QUANTITY_HEAD,
                 fabs (label->rise));
  if (!isnan (label->rise))
    grl_label_add (&label->below, label->brief, "%s", GRL_QUANTITY_PRESSURE_DIFFERENCE,
                   grl_solution_get (label->scene->solution, link->key, "pressure_loss"));
}

static const GrlLinkLook equipment_kind = {MACHINE_RADIUS, 0.78, draw_equipment, label_equipment,
                                           N_ ("closed")};

const GrlNodeLook *
grl_node_look (GrlKind kind)
{
  static const GrlNodeLook *const looks[] = {GRL_EACH_NODE_KIND (GRL_KIND_ROW)};

  return looks[kind];
}

const GrlLinkLook *
grl_link_look (GrlKind kind)
{
  static const GrlLinkLook *const looks[] = {GRL_EACH_LINK_KIND (GRL_KIND_ROW)};

  return looks[kind];
}

void
grl_symbol_link (const GrlPen *pen, GrlKind kind, GrlPoint at, GrlPoint direction)
{
  GrlLink *link = grl_record_new (kind);

  grl_pen_begin (pen, at, direction);
  grl_link_look (kind)->draw (pen, link, FALSE);
  cairo_restore (pen->cr);
  grl_record_free (link);
}

void
grl_symbol_icon (const GrlPen *pen, GrlKind kind, GrlPoint at)
{
  if (grl_kind_is_node (kind))
    grl_node_look (kind)->draw_icon (pen, at);
  else
    grl_symbol_link (&(GrlPen){pen->cr, pen->theme, grl_link_look (kind)->icon_size}, kind, at,
                     GRL_RIGHTWARD);
}
