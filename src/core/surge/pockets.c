/* Gives a grid a pocket at each vent, and lays its legs over the lattice. */
#include "core/surge/vents.h"

#include "core/surge/solver/air.h"

#define AIR_GAS_CONSTANT 287.05 /* J/(kg·K) */
#define FASTEST_WATER 10.0      /* m/s */
#define SPARE_BORES 10          /* of pipe, that any pocket may fill where no leg follows it */
#define OPEN_STIFFNESS 1e7      /* times that of the pipes at the joint */

/* √(R T) */
static double
air_speed (const GrlSurgeSetup *setup)
{
  return sqrt (AIR_GAS_CONSTANT *
               (grl_document_settings (setup->document)->fluid.temperature + 273.15));
}

static void
list_pipe_points (GArray *points, const GrlGridBuilder *builder, GrlLegPipe step, double before)
{
  const GrlGridLink *link = &builder->grid->links[step.link];
  const GrlLink *pipe = grl_document_link_at (builder->setup->document, step.link);
  double volume = grl_surge_pipe_volume (builder->setup, step.link);

  for (guint i = 0; i < link->n_spans; i++) {
    guint index = link->first_span + (step.sense > 0 ? i : link->n_spans - 1 - i);
    const GrlSpan *span = GRL_SPAN (builder->grid, index);
    for (guint j = 0; j <= span->reaches; j++) {
      guint k = step.sense > 0 ? j : span->reaches - j;
      double share = (double) (span->offset + k) / link->reaches;
      GrlLegPoint point = {
          index,
          k,
          step.sense,
          k > 0 && k < span->reaches,
          before + volume * (step.sense > 0 ? share : 1 - share),
          grl_surge_pipe_elevation (builder->setup->document, pipe, share * pipe->pipe.length)};
      g_array_append_val (points, point);
    }
  }
}

/* It has no points if all its pipes are too short for the grid. */
static GrlLeg
make_leg (GrlGridBuilder *builder, guint index)
{
  const GrlLegShape *shape = GRL_LEG_SHAPE (builder->setup, index);
  g_autoptr (GArray) points = g_array_new (FALSE, FALSE, sizeof (GrlLegPoint));
  GrlLeg leg = {.levels = shape->levels,
                .lowest_level = grl_points_at (shape->levels, 0)->y,
                .recedes = shape->end != GRL_LEG_CLIMBS,
                .limit = shape->limit,
                .carries = shape->carries,
                .shape = index};
  double volume = 0;

  for (guint i = 0; i < shape->pipes->len && (points->len == 0 || volume <= shape->volume); i++) {
    GrlLegPipe step = g_array_index (shape->pipes, GrlLegPipe, i);
    list_pipe_points (points, builder, step, volume);
    volume += grl_surge_pipe_volume (builder->setup, step.link);
  }
  leg.n_points = leg.recedes ? points->len : MIN (points->len, 1);
  leg.points = grl_grid_keep (builder->grid, points->data, sizeof (GrlLegPoint) * leg.n_points);
  for (guint i = 0; i < leg.n_points && leg.carries > 0; i++)
    if (leg.points[i].inner)
      leg.limit = leg.points[i].volume; /* it is empty once no water can stand in it */
  return leg;
}

static GrlPocket *
add_pocket (GrlGridBuilder *builder, const GrlVent *vent, guint joint)
{
  const GrlSurgeSetup *setup = builder->setup;
  const GrlFluid *fluid = &setup->network->fluid;
  double elevation = setup->network->nodes[vent->node].elevation;
  double head = GRL_JOINT (builder->grid, joint)->head, area = 0;
  /* Heads are total, so a part-full start has its velocity head. A vent above the grade line with
   * no air at it opens only below that line, or it would move by itself. */
  double rest = vent->starts_dry ? MAX (elevation, head) : MIN (elevation, head);
  GrlPocket made = grl_pocket_make (rest, fluid->atmosphere / grl_fluid_weight (fluid));
  GrlPocket *pocket = grl_grid_keep (builder->grid, &made, sizeof made);
  g_autofree GrlLeg *legs = g_new (GrlLeg, vent->n_legs);

  pocket->node = vent->node;
  pocket->joint = joint;
  pocket->elevation = elevation;
  for (guint i = vent->first_leg; i < vent->first_leg + vent->n_legs; i++) {
    GrlLeg leg = make_leg (builder, i);
    if (leg.n_points > 0)
      legs[pocket->n_legs++] = leg;
    else
      pocket->spare += leg.limit;
  }
  pocket->legs = grl_grid_keep (builder->grid, legs, sizeof (GrlLeg) * pocket->n_legs);

  GRL_FOR_EACH_ARC (arc, &setup->network->graph, vent->place)
    area = fmax (area, setup->network->links[arc->edge].area);
  pocket->spare += SPARE_BORES * area * sqrt (4 * area / G_PI);
  pocket->plug = area * FASTEST_WATER * builder->grid->step;
  GRL_JOINT (builder->grid, joint)->storage.chamber = &pocket->chamber;
  g_ptr_array_add (builder->grid->pockets, pocket);
  return pocket;
}

static int
compare_vent (gconstpointer vent, gconstpointer wanted)
{
  return (int) ((const GrlVent *) vent)->node - (int) ((const GrlVent *) wanted)->node;
}

static const GrlVent *
find_vent (const GrlSurgeSetup *setup, guint node)
{
  return bsearch (&(GrlVent){node}, setup->vents->data, setup->vents->len, sizeof (GrlVent),
                  compare_vent);
}

/* `inlet` and `outlet` are C A. */
void
grl_surge_add_air_valve (GrlGridBuilder *builder, guint node, double inlet, double outlet)
{
  GrlPocket *pocket = add_pocket (builder, find_vent (builder->setup, node), node);

  pocket->inlet = inlet * air_speed (builder->setup);
  pocket->outlet = outlet * air_speed (builder->setup);
  pocket->chamber.vents = outlet > 0;
}

static void
add_gated_pocket (GrlGridBuilder *builder, const GrlVent *vent, guint joint, int gate)
{
  GrlPocket *pocket = add_pocket (builder, vent, joint);

  pocket->gate = gate;
  pocket->gate_bias = GRL_TIE (builder->grid, gate)->bias;
  pocket->gate_speed =
      air_speed (builder->setup) / sqrt (2 * builder->setup->network->fluid.gravity);
}

void
grl_surge_add_nozzle_vent (GrlGridBuilder *builder, guint node, int tie)
{
  add_gated_pocket (builder, find_vent (builder->setup, node), node, tie);
}

void
grl_surge_add_outlet_vents (GrlGridBuilder *builder)
{
  const GrlGrid *grid = builder->grid;

  for (guint i = 0; i < builder->setup->vents->len; i++) {
    const GrlVent *vent = &g_array_index (builder->setup->vents, GrlVent, i);
    int gate = vent->gate < 0 ? -1 : grl_grid_gate (grid, vent->gate);
    if (gate < 0 || !GRL_TIE (grid, gate)->one_way)
      continue;
    guint joint = GRL_TIE (grid, gate)->from + GRL_TIE (grid, gate)->to - vent->node;
    if (!GRL_JOINT (grid, joint)->fixed && !GRL_JOINT (grid, joint)->storage.chamber)
      add_gated_pocket (builder, vent, joint, gate);
  }
}

static void
restart_joint (GrlJoint *joint, double head)
{
  if (!joint->fixed)
    joint->head = joint->steady_head = joint->max_head = joint->min_head = joint->last_head =
        joint->held_head = head;
}

static void
dry_point (GrlGridBuilder *builder, const GrlLegPoint *at, double pressure)
{
  GrlGrid *grid = builder->grid;
  const GrlSpan *span = GRL_SPAN (grid, at->span);
  double head = at->elevation + pressure;

  grl_surge_start_point (grid, builder->setup, span, grl_span_point (span, at->k), head,
                         at->elevation);
  if (!at->inner)
    restart_joint (GRL_JOINT (grid, at->k ? span->to : span->from), head);
}

/* The first inner point that starts under water, or else the last after the part-full spans. It is
 * the number of points if the whole leg is part-full. */
static guint
find_start_surface (const GrlGrid *grid, const GrlLeg *leg, double air)
{
  guint surface = leg->n_points;

  for (guint i = leg->n_points; i-- > 0 && !GRL_SPAN (grid, leg->points[i].span)->idle;)
    if (leg->points[i].inner && (leg->points[i].volume > air || surface == leg->n_points))
      surface = i;
  return surface;
}

static void
start_leg (GrlGridBuilder *builder, GrlPocket *pocket, GrlLeg *leg)
{
  GrlGrid *grid = builder->grid;
  double air = GRL_LEG_SHAPE (builder->setup, leg->shape)->start_air, surface_head = NAN;
  double pressure = pocket->chamber.least_head + pocket->atmosphere - pocket->elevation;

  leg->surface = find_start_surface (grid, leg, air);
  leg->empty = leg->surface == leg->n_points;
  if (leg->empty) {
    leg->surface = leg->n_points;
    leg->volume = air;
  } else {
    /* The grid may have put the surface a little to one side. */
    const GrlLegPoint *at = leg->points + leg->surface;
    double reach = at->volume - at[-1].volume;
    leg->volume = CLAMP (air, at->volume - 0.9 * reach, at->volume - 0.1 * reach);
    surface_head = grid->steady_head[grl_span_point (GRL_SPAN (grid, at->span), at->k)];
  }
  restart_joint (GRL_JOINT (grid, pocket->joint), pocket->elevation + pressure);
  for (guint i = 0; i < leg->surface; i++)
    dry_point (builder, leg->points + i, pressure);
  grl_leg_start (leg, grid, pocket, surface_head);
  if (leg->empty) {
    pocket->open = TRUE;
    pocket->open_flow += leg->flow;
    leg->carries = MAX (leg->carries, 1.02 * leg->flow);
  }
  grid->has_dry_points = TRUE;
}

void
grl_surge_start_legs (GrlGridBuilder *builder)
{
  GrlGrid *grid = builder->grid;

  for (guint i = 0; i < grid->pockets->len; i++) {
    GrlPocket *pocket = GRL_POCKET (grid, i);
    double air = 0;
    pocket->open_area = OPEN_STIFFNESS * GRL_JOINT (grid, pocket->joint)->softness * grid->step;
    for (GrlLeg *leg = pocket->legs; leg < pocket->legs + pocket->n_legs; leg++) {
      if (GRL_LEG_SHAPE (builder->setup, leg->shape)->start_air > 0)
        start_leg (builder, pocket, leg);
      air += leg->volume;
    }
    grl_pocket_fill (pocket, air);
  }
}
