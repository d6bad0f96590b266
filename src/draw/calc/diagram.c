#include "draw/calc/diagram.h"

#include "core/physics/channel.h"
#include "draw/calc/easel.h"

#define STEPS 48
#define AT(x, y) ((GrlPoint){x, y})

static double
get (const GrlEasel *easel, const char *field)
{
  return grl_calc_get (easel->values, field);
}

/* Down one side of a section from a height, and up the other. */
static void
trace_section (const GrlEasel *easel, const GrlChannel *channel, double height)
{
  for (int side = -1; side <= 1; side += 2)
    for (int i = 0; i <= STEPS; i++) {
      double y = height * (1 - side * cos (G_PI * i / STEPS)) / 2;
      grl_easel_line (easel, side * grl_channel_top_width (channel, y) / 2, y);
    }
}

static void
paint_section (GrlEasel *easel, const GrlChannel *channel, double depth, const char *depth_field)
{
  gboolean round = channel->shape == GRL_CHANNEL_CIRCLE;
  double top = round ? channel->width : 1.25 * fmax (depth, 1e-6);
  double half = (round ? top : grl_channel_top_width (channel, top)) / 2;
  double surface = grl_channel_top_width (channel, depth) / 2;

  grl_easel_fit (easel, -half, 0, half, top);
  trace_section (easel, channel, depth);
  grl_easel_fill_water (easel);
  GRL_EASEL_LINES (easel, {-surface, depth}, {surface, depth});
  grl_easel_stroke_surface (easel);
  trace_section (easel, channel, top);
  grl_easel_stroke_wall (easel);
  grl_easel_mark_surface (easel, 0, depth);
  grl_easel_dimension (easel, depth_field, AT (half, 0), AT (half, depth), 10);
}

static void
dimension_width (const GrlEasel *easel, const char *field)
{
  double half = get (easel, field) / 2;
  grl_easel_dimension (easel, field, AT (-half, 0), AT (half, 0), 12);
}

static void
paint_channel (GrlEasel *easel)
{
  GrlChannel channel = grl_channel_from_values (easel->values);

  paint_section (easel, &channel, get (easel, "depth"), "depth");
  if (channel.shape != GRL_CHANNEL_TRIANGLE)
    dimension_width (easel, channel.shape == GRL_CHANNEL_CIRCLE ? "diameter" : "width");
}

static void
paint_best_section (GrlEasel *easel)
{
  GrlChannel channel = grl_channel_from_values (easel->values);

  if (channel.shape == GRL_CHANNEL_TRIANGLE)
    channel.side_slope = 1;
  else
    channel.width = get (easel, "width");
  paint_section (easel, &channel, get (easel, "depth"), "depth");
  dimension_width (easel, "width");
}

static void
paint_v_notch (GrlEasel *easel)
{
  GrlChannel notch = {GRL_CHANNEL_TRIANGLE, 0, tan (get (easel, "angle") * G_PI / 360)};

  paint_section (easel, &notch, get (easel, "head"), "head");
  grl_easel_label (easel, "angle", AT (0, 0.55 * get (easel, "head")), GRL_ANCHOR_CENTRE);
}

static void
trace_duct (const GrlEasel *easel, double a, double b)
{
  if (easel->values->shape == 0)
    GRL_EASEL_LINES (easel, {-a / 2, 0}, {a / 2, 0}, {a / 2, b}, {-a / 2, b});
  for (int i = 0; easel->values->shape != 0 && i < 2 * STEPS; i++)
    grl_easel_line (easel, a / 2 * cos (G_PI * i / STEPS), b / 2 * (1 + sin (G_PI * i / STEPS)));
  cairo_close_path (easel->cr);
}

static void
paint_duct (GrlEasel *easel)
{
  double a = get (easel, "width"), b = get (easel, "height");

  grl_easel_fit (easel, -a / 2, 0, a / 2, b);
  trace_duct (easel, a, b);
  grl_easel_fill_water (easel);
  trace_duct (easel, a, b);
  grl_easel_stroke_wall (easel);
  dimension_width (easel, "width");
  grl_easel_dimension (easel, "height", AT (a / 2, 0), AT (a / 2, b), 10);
}

/* The roller is about five times as long as the deeper water is deep. */
static void
trace_jump (const GrlEasel *easel, double low, double high)
{
  grl_easel_line (easel, -2 * high, low);
  for (int i = 0; i <= STEPS; i++) {
    double along = (double) i / STEPS;
    grl_easel_line (easel, 5 * high * along, low + (high - low) * sin (G_PI_2 * along));
  }
  grl_easel_line (easel, 6.5 * high, high);
}

static void
paint_jump (GrlEasel *easel)
{
  gboolean fast = get (easel, "froude") >= 1;
  const char *before = fast ? "depth" : "sequent_depth", *after = fast ? "sequent_depth" : "depth";
  double low = get (easel, before), high = get (easel, after), rise = high - low;

  grl_easel_fit (easel, -2 * high, 0, 6.5 * high, 1.1 * high);
  trace_jump (easel, low, high);
  GRL_EASEL_LINES (easel, {6.5 * high, 0}, {-2 * high, 0});
  grl_easel_fill_water (easel);
  trace_jump (easel, low, high);
  grl_easel_stroke_surface (easel);
  for (int eddy = 1; eddy <= 3; eddy++) {
    double height = rise * sin (G_PI_2 * eddy / 5);
    for (int i = 0; i <= STEPS; i++) {
      double turn = 3 * G_PI * i / STEPS, radius = height * (0.32 - 0.22 * i / STEPS);
      grl_easel_line (easel, eddy * high + radius * cos (turn) * easel->scale.y / easel->scale.x,
                      low + 0.45 * height + radius * sin (turn));
    }
    grl_easel_stroke_surface (easel);
  }
  GRL_EASEL_LINES (easel, {-2 * high, 0}, {6.5 * high, 0});
  grl_easel_stroke_wall (easel);
  grl_easel_arrow (easel, AT (4.6 * high, 0.4 * high), AT (5.8 * high, 0.4 * high), GRL_COLOUR_INK);
  grl_easel_dimension (easel, before, AT (-2 * high, 0), AT (-2 * high, low), -6);
  grl_easel_dimension (easel, after, AT (6.5 * high, 0), AT (6.5 * high, high), 6);
}

/* A jet that leaves a point level, and falls to y = 0 in that distance. Backwards if asked. */
static void
trace_fall (const GrlEasel *easel, GrlPoint from, double reach, gboolean backwards)
{
  for (int i = 0; i <= STEPS; i++) {
    double along = (double) (backwards ? STEPS - i : i) / STEPS;
    grl_easel_line (easel, from.x + reach * along, from.y * (1 - along * along));
  }
}

static void
paint_weir (GrlEasel *easel)
{
  double h = get (easel, "head"), z = get (easel, "crest_height"), left = -1.1 * (z + h);
  double inner = 1.45 * sqrt (h * z), outer = inner + 0.75 * h;

  grl_easel_fit (easel, left, 0, outer + 0.2 * z, z + h);
  grl_easel_line (easel, left, z + h);
  trace_fall (easel, AT (-0.8 * h, z + h), outer + 0.8 * h, FALSE);
  trace_fall (easel, AT (0, z), inner, TRUE);
  GRL_EASEL_LINES (easel, {0, 0}, {left, 0});
  grl_easel_fill_water (easel);
  grl_easel_line (easel, left, z + h);
  trace_fall (easel, AT (-0.8 * h, z + h), outer + 0.8 * h, FALSE);
  grl_easel_stroke_surface (easel);
  trace_fall (easel, AT (0, z), inner, FALSE);
  grl_easel_stroke_surface (easel);
  GRL_EASEL_LINES (easel, {left, z}, {0, z});
  grl_easel_stroke_guide (easel, GRL_COLOUR_DIM);
  GRL_EASEL_LINES (easel, {left, 0}, {0, 0}, {0, z}, {0, 0}, {outer + 0.2 * z, 0});
  grl_easel_stroke_wall (easel);
  grl_easel_mark_surface (easel, 0.8 * left, z + h);
  grl_easel_dimension (easel, "head", AT (left, z), AT (left, z + h), -8);
  grl_easel_dimension (easel, "crest_height", AT (left, 0), AT (left, z), -8);
}

/* One wall, above or below the axis, in diameters of the pipe. */
static void
trace_throat (const GrlEasel *easel, double throat, double side)
{
  GrlPoint wall[] = {{0, 1}, {1, 1}, {1.7, throat}, {2.3, throat}, {3.6, 1}, {4, 1}};
  for (guint i = 0; i < G_N_ELEMENTS (wall); i++) {
    GrlPoint at = wall[side > 0 ? i : G_N_ELEMENTS (wall) - 1 - i];
    grl_easel_line (easel, at.x, side * at.y / 2);
  }
}

static void
paint_piezometer (const GrlEasel *easel, double x, double foot, double level)
{
  GRL_EASEL_LINES (easel, {x - 0.07, foot}, {x - 0.07, level}, {x + 0.07, level}, {x + 0.07, foot});
  grl_easel_fill_water (easel);
  GRL_EASEL_LINES (easel, {x - 0.07, level}, {x + 0.07, level});
  grl_easel_stroke_surface (easel);
  GRL_EASEL_LINES (easel, {x - 0.07, 2.3}, {x - 0.07, foot}, {x + 0.07, foot}, {x + 0.07, 2.3});
  grl_easel_stroke_wall (easel);
}

/* Both the Venturi meter and the constriction. */
static void
paint_throat (GrlEasel *easel)
{
  double throat = get (easel, "throat") / get (easel, "diameter");
  double fall = get (easel, "head_difference") / get (easel, "diameter");

  grl_easel_fit (easel, 0, -0.5, 4, isnan (fall) ? 1 : 2.3);
  trace_throat (easel, throat, 1);
  trace_throat (easel, throat, -1);
  grl_easel_fill_water (easel);
  for (int side = -1; side <= 1; side += 2) {
    trace_throat (easel, throat, side);
    grl_easel_stroke_wall (easel);
  }
  grl_easel_arrow (easel, AT (0.3, 0), AT (1, 0), GRL_COLOUR_INK);
  grl_easel_dimension (easel, "diameter", AT (0, -0.5), AT (0, 0.5), -6);
  grl_easel_label (easel, "throat", AT (2, -0.55), GRL_ANCHOR_TOP);
  if (isnan (fall)) {
    grl_easel_label (easel, "pressure", AT (0.3, 0.6), GRL_ANCHOR_BOTTOM);
    grl_easel_label (easel, "throat_pressure", AT (2.2, 0.6), GRL_ANCHOR_BOTTOM);
    return;
  }

  /* The tubes cannot be to scale, but a greater fall always shows as greater. */
  double level = 2.1 - 1.5 * fall / (fall + 1.5);
  paint_piezometer (easel, 0.5, 0.5, 2.1);
  paint_piezometer (easel, 2, throat / 2, level);
  GRL_EASEL_LINES (easel, {0.5, 2.1}, {2.4, 2.1});
  grl_easel_stroke_guide (easel, GRL_COLOUR_BLUE);
  grl_easel_dimension (easel, "head_difference", AT (2.1, level), AT (2.1, 2.1), 6);
}

static void
paint_orifice (GrlEasel *easel)
{
  double bore = get (easel, "bore") / get (easel, "diameter");

  grl_easel_fit (easel, -1, -0.5, 2, 0.5);
  GRL_EASEL_LINES (easel, {-1, -0.5}, {2, -0.5}, {2, 0.5}, {-1, 0.5});
  grl_easel_fill_water (easel);
  for (int side = -1; side <= 1; side += 2) {
    double wall = side * 0.5, edge = wall * bore;
    GRL_EASEL_LINES (easel, {-0.7, wall}, {0, edge}, {0.35, edge * (0.78 + 0.22 * bore)},
                     {2, wall});
    grl_easel_stroke_guide (easel, GRL_COLOUR_BLUE);
    GRL_EASEL_LINES (easel, {-1, wall}, {0, wall}, {0, edge}, {0, wall}, {2, wall});
    grl_easel_stroke_wall (easel);
  }
  grl_easel_arrow (easel, AT (-0.85, 0), AT (-0.3, 0), GRL_COLOUR_INK);
  grl_easel_dimension (easel, "diameter", AT (-1, -0.5), AT (-1, 0.5), -6);
  grl_easel_label (easel, "bore", AT (0, -0.55), GRL_ANCHOR_TOP);
}

static void
paint_hydrostatic (GrlEasel *easel)
{
  grl_easel_fit (easel, -0.9, 0, 0.3, 1.15);
  GRL_EASEL_LINES (easel, {-0.9, 0}, {0, 0}, {0, 1}, {-0.9, 1});
  grl_easel_fill_water (easel);
  GRL_EASEL_LINES (easel, {-0.9, 1}, {0, 1}, {-0.6, 0});
  grl_easel_stroke_surface (easel);
  for (int i = 1; i <= 4; i++)
    grl_easel_arrow (easel, AT (-0.135 * i, 1 - 0.225 * i), AT (0, 1 - 0.225 * i), GRL_COLOUR_BLUE);
  GRL_EASEL_LINES (easel, {-0.9, 0}, {0, 0}, {0, 1.15});
  grl_easel_stroke_wall (easel);
  grl_easel_mark_surface (easel, -0.7, 1);
  grl_easel_dimension (easel, "depth", AT (-0.9, 0), AT (-0.9, 1), -8);
  grl_easel_dimension (easel, "centre_of_pressure", AT (0, 1), AT (0, 1 / 3.0), 10);
  grl_easel_label (easel, "pressure", AT (-0.3, -0.03), GRL_ANCHOR_TOP);
  if (!isnan (get (easel, "force"))) {
    grl_easel_arrow (easel, AT (0, 1 / 3.0), AT (0.3, 1 / 3.0), GRL_COLOUR_RED);
    grl_easel_label (easel, "force", AT (0.05, 0.27), GRL_ANCHOR_TOP_LEFT);
  }
}

static void
paint_tank (GrlEasel *easel)
{
  double r = get (easel, "tank_diameter") / 2, hole = get (easel, "outlet_diameter") / 2;
  double h = get (easel, "depth"), top = fmax (1.15 * h, r / 2), jet = -0.25 * top;

  grl_easel_fit (easel, -r, jet, r, top);
  GRL_EASEL_LINES (easel, {-r, h}, {-r, 0}, {-hole, 0}, {-hole, jet}, {hole, jet}, {hole, 0},
                   {r, 0}, {r, h});
  grl_easel_fill_water (easel);
  GRL_EASEL_LINES (easel, {-r, h}, {r, h});
  grl_easel_stroke_surface (easel);
  for (int side = -1; side <= 1; side += 2) {
    GRL_EASEL_LINES (easel, {side * r, top}, {side * r, 0}, {side * hole, 0});
    grl_easel_stroke_wall (easel);
  }
  grl_easel_mark_surface (easel, 0, h);
  grl_easel_arrow (easel, AT (0, 0), AT (0, jet), GRL_COLOUR_BLUE);
  grl_easel_dimension (easel, "depth", AT (r, 0), AT (r, h), 10);
  grl_easel_label (easel, "velocity", AT (0, 1.1 * jet), GRL_ANCHOR_TOP);
}

typedef struct {
  const char *name;
  void (*paint) (GrlEasel *easel);
  GrlDiagramShape shape;
} Diagram;

static const Diagram *
find_diagram (const GrlCalc *calc)
{
  static const Diagram diagrams[] = {
      {"channel", paint_channel, GRL_DIAGRAM_SQUARE},
      {"best-section", paint_best_section, GRL_DIAGRAM_SQUARE},
      {"v-notch", paint_v_notch, GRL_DIAGRAM_SQUARE},
      {"duct", paint_duct, GRL_DIAGRAM_SQUARE},
      {"tank-drain", paint_tank, GRL_DIAGRAM_SQUARE},
      {"jump", paint_jump, GRL_DIAGRAM_WIDE},
      {"weir", paint_weir, GRL_DIAGRAM_WIDE},
      {"venturi", paint_throat, GRL_DIAGRAM_WIDE},
      {"constriction", paint_throat, GRL_DIAGRAM_WIDE},
      {"orifice", paint_orifice, GRL_DIAGRAM_WIDE},
      {"hydrostatic", paint_hydrostatic, GRL_DIAGRAM_WIDE},
      {NULL, NULL, GRL_DIAGRAM_NONE},
  };
  const Diagram *diagram = diagrams;
  while (diagram->name && !g_str_equal (diagram->name, calc->name))
    diagram++;
  return diagram;
}

GrlDiagramShape
grl_calc_diagram_shape (const GrlCalc *calc)
{
  return find_diagram (calc)->shape;
}

void
grl_calc_paint_diagram (cairo_t *cr, GrlRect area, const GrlTheme *theme, const GrlUnits *units,
                        const GrlCalcValues *values)
{
  const Diagram *diagram = find_diagram (values->calc);

  cairo_new_path (cr);
  if (diagram->paint)
    diagram->paint (
        &(GrlEasel){cr, area, theme, units, values, diagram->shape == GRL_DIAGRAM_WIDE});
}
