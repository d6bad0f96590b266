/* What a run says of the air that it let in. */
#include "core/surge/vents.h"

#include "core/base/quantity-text.h"
#include "core/base/rounding.h"
#include "core/surge/devices.h"
#include "core/surge/readings.h"
#include "core/surge/solver/air.h"

#include <glib/gi18n-lib.h>

#define SUCTION 0.1      /* m: less than this below the atmosphere is not remarked on */
#define VENT_SUCTION 0.3 /* m: a vent that needs no more is doing its job */
#define HARD_SLAM 10.0   /* m */
#define NOTABLE_AIR 0.02 /* of a leg */

static gboolean
is_air_valve (const GrlSurgeSetup *setup, guint node)
{
  return grl_surge_device (grl_document_node_at (setup->document, node))->admits_air;
}

/* The grid has no point at a kink of the profile, so the heads there are taken straight across.
 * Where air has been, it is the pressure that is the same as on either side. */
static void
follow_kinks (GrlSurgePipe *pipe, const GrlLink *link, double from, double to)
{
  double reach = link->pipe.length / MAX (pipe->reaches, 1);
  double steady = 0, least = 0;

  for (guint i = 0; i < pipe->count; i++) {
    double distance = pipe->distance[i], elevation = pipe->elevation[i];
    if (fabs (remainder (distance, reach)) < 1e-6 * reach) {
      steady = pipe->steady_head[i] - elevation;
      least = pipe->min_head[i] - elevation;
    } else if (distance >= from - reach && distance <= to + reach) {
      pipe->min_head[i] = MAX (pipe->min_head[i], elevation + MIN (least, 0));
      pipe->steady_head[i] = MAX (pipe->steady_head[i], elevation + MIN (steady, 0));
      pipe->steady_head[i] = MAX (pipe->steady_head[i], pipe->min_head[i]);
      pipe->max_head[i] = MAX (pipe->max_head[i], pipe->steady_head[i]);
    }
  }
}

static void
take_leg (GrlSurge *surge, const GrlSurgeSetup *setup, const GrlGrid *grid, const GrlPocket *pocket,
          const GrlLeg *leg)
{
  const GArray *pipes = GRL_LEG_SHAPE (setup, leg->shape)->pipes;
  double air = leg->recedes ? leg->most_volume : 0;
  double suction = pocket->elevation - GRL_JOINT (grid, pocket->joint)->min_head;

  for (guint i = 0; i < pipes->len; i++) {
    GrlLegPipe step = g_array_index (pipes, GrlLegPipe, i);
    const GrlLink *link = grl_document_link_at (setup->document, step.link);
    double length = link->pipe.length, dry = MIN (length, air / grl_link_area (link));
    GrlSurgePipe *pipe = &surge->pipes[step.link];
    pipe->lowest_surface = fmin (pipe->lowest_surface, leg->lowest_level);
    pipe->below_outlet |= pocket->gate >= 0;
    if (suction < VENT_SUCTION && (i == 0 || air > 0))
      pipe->vent_suction = MAX (pipe->vent_suction, MAX (suction, SUCTION));
    if (air > 0)
      follow_kinks (pipe, link, step.sense > 0 ? 0 : length - dry, step.sense > 0 ? dry : length);
    air -= length * grl_link_area (link);
  }
}

void
grl_surge_take_air (GrlSurge *surge, const GrlSurgeSetup *setup, const GrlGrid *grid)
{
  double weight = grl_fluid_weight (&setup->network->fluid);

  for (guint i = 0; i < grid->n_links; i++)
    surge->pipes[i].lowest_surface = NAN;
  for (guint i = 0; i < grid->n_nodes; i++)
    surge->nodes[i].air = (GrlSurgeAir){NAN, NAN, NAN};
  for (guint i = 0; i < grid->pockets->len; i++) {
    const GrlPocket *pocket = GRL_POCKET (grid, i);
    GrlSurgeNode *node = &surge->nodes[pocket->node];
    gboolean valve = is_air_valve (setup, pocket->node);
    if (valve || pocket->chamber.most_reading > 0) {
      node->max_gas_volume = fmax (node->max_gas_volume, pocket->chamber.most_reading);
      node->air.drawn = fmax (node->air.drawn, 0) + pocket->drawn;
      node->air.fastest = fmax (node->air.fastest, pocket->fastest);
    }
    if (valve && pocket->slam > 0)
      node->air.slam = weight * pocket->slam;
    for (guint k = 0; k < pocket->n_legs && pocket->chamber.most_reading > 0; k++)
      take_leg (surge, setup, grid, pocket, pocket->legs + k);
  }
}

/* Air that is still there will leave no faster than the valve lets it out at the head that the full
 * pipe comes to, nor than water comes. The columns then meet with a rise of Q / Σ (g A / a). */
static double
estimate_slam (const GrlSurgeSetup *setup, const GrlGrid *grid, const GrlPocket *pocket)
{
  const GrlJoint *joint = GRL_JOINT (grid, pocket->joint);
  double head = fmax (joint->head, grl_solution_state (setup->given)->head[pocket->node]);
  double flow = pocket->closing;

  GRL_FOR_EACH_ARC (arc, &setup->network->graph, pocket->node)
    flow = MAX (flow, grl_surge_usual_flow (setup, arc->edge));
  return MAX (pocket->closing, MIN (flow, grl_pocket_venting (pocket, head))) / joint->softness;
}

static GrlText
show_rise (const GrlSurgeSetup *setup, double head)
{
  return grl_show (&setup->units, GRL_QUANTITY_PRESSURE_DIFFERENCE,
                   grl_round_to_digits (head * grl_fluid_weight (&setup->network->fluid), 2));
}

static void
check_air_valve (GrlSurge *surge, const GrlSurgeSetup *setup, const GrlGrid *grid,
                 const GrlPocket *pocket)
{
  const GrlNode *node = grl_document_node_at (setup->document, pocket->node);
  double air = pocket->chamber.reading;

  if (pocket->slam > HARD_SLAM)
    grl_problems_add (
        surge->problems, "air-slam", GRL_SEVERITY_WARNING, node->key,
        _ ("The water slams as the last air leaves %s, with a jump of about %s. Give the air valve a smaller outlet, so that the air cushions it."),
        node->id, show_rise (setup, pocket->slam).text)
        ->summary = g_strdup (_ ("Slams as its air runs out"));

  if (pocket->trend < 0 && air > 0 && !pocket->open) {
    double slam = estimate_slam (setup, grid, pocket);
    grl_problems_add (
        surge->problems, "air-slam", slam > HARD_SLAM ? GRL_SEVERITY_WARNING : GRL_SEVERITY_HINT,
        node->key,
        _ ("%s of air is still leaving %s when the run ends. If it runs out, the water will slam with a jump estimated at up to %s, which is not in the envelope."),
        grl_show (&setup->units, GRL_QUANTITY_VOLUME, air).text, node->id,
        show_rise (setup, slam).text)
        ->summary = g_strdup (_ ("A slam is still to come"));
  } else if (pocket->trend > 0 && !surge->overrun) {
    grl_problems_add (
        surge->problems, "still-draining", GRL_SEVERITY_HINT, node->key,
        _ ("The pipe below %s is still draining when the run ends at %s, so more air will be drawn in. Give a longer time to simulate to see how much."),
        node->id, grl_show (&setup->units, GRL_QUANTITY_TIME, surge->duration).text);
  }
}

static void
check_pocket (GrlSurge *surge, const GrlSurgeSetup *setup, const GrlGrid *grid,
              const GrlPocket *pocket)
{
  const GrlNode *node = grl_document_node_at (setup->document, pocket->node);
  double suction = pocket->elevation - (pocket->chamber.least_head + pocket->atmosphere);

  if (is_air_valve (setup, pocket->node))
    check_air_valve (surge, setup, grid, pocket);
  if (suction > SUCTION && setup->events->len > 0)
    grl_problems_add (
        surge->problems, "assumed-value", GRL_SEVERITY_WARNING, node->key,
        _ ("%s is %s above the steady grade line, where it would already have let air in. The surge run starts with the pipe full, and lets air in only below that line."),
        node->id, grl_show (&setup->units, GRL_QUANTITY_HEAD, suction).text)
        ->summary = g_strdup (_ ("Would let air in"));

  for (const GrlLeg *leg = pocket->legs; leg < pocket->legs + pocket->n_legs; leg++)
    if (!leg->recedes && leg->most_volume > NOTABLE_AIR * leg->limit) {
      grl_problems_add (
          surge->problems, "assumed-value", GRL_SEVERITY_HINT, node->key,
          _ ("The air that enters at %s is taken to stay there, though %s does not fall away from it. Some would travel along that pipe, and be trapped."),
          node->id,
          grl_document_link_at (setup->document, GRL_LEG_SHAPE (setup, leg->shape)->end_link)->id);
      return;
    }
}

/* An outlet with no pocket is sealed against backflow. That is right behind a check valve. */
static void
check_sealed (GrlSurge *surge, const GrlSurgeSetup *setup, const GrlGrid *grid, guint index)
{
  const GrlNode *node = grl_document_node_at (setup->document, index);
  double lowest = NAN;

  for (guint i = 0; i < grid->pockets->len; i++)
    if (GRL_POCKET (grid, i)->node == index)
      return;
  GRL_FOR_EACH_ARC (arc, &setup->network->graph, index) {
    int gate = grl_surge_takes_part (setup, arc->edge) ? grl_grid_gate (grid, arc->edge) : -1;
    const GrlTie *tie = gate < 0 ? NULL : GRL_TIE (grid, gate);
    if (tie && !tie->locked && !setup->network->links[arc->edge].check_valve)
      lowest = fmin (lowest, GRL_JOINT (grid, tie->from + tie->to - index)->min_head);
  }
  if (lowest < node->elevation - SUCTION)
    grl_problems_add (
        surge->problems, "assumed-value", GRL_SEVERITY_WARNING, node->key,
        _ ("%s is taken to seal when the flow turns, but a real outlet would let air in. The low pressures are then too low, and an upsurge may be missed."),
        node->id)
        ->summary = g_strdup (_ ("Would let air in"));
}

void
grl_surge_check_air (GrlSurge *surge, const GrlSurgeSetup *setup, const GrlGrid *grid)
{
  for (guint i = 0; i < grid->pockets->len; i++)
    check_pocket (surge, setup, grid, GRL_POCKET (grid, i));
  for (guint i = 0; i < grid->n_nodes; i++)
    if (grl_surge_node_kind (setup->network->nodes[i].kind)->discharges &&
        grl_network_is_boundary (setup->network, i))
      check_sealed (surge, setup, grid, i);
}

void
grl_surge_read_air (GPtrArray *readings, const GrlSurge *surge, const GrlUnits *units)
{
  const GrlNetwork *network = grl_solution_network (surge->start);
  GrlUnits for_air = *units;

  if (grl_units_are_us (units))
    grl_units_set (&for_air, GRL_QUANTITY_FLOW, grl_unit_find (GRL_QUANTITY_FLOW, "ft3/min"));
  for (guint i = 0; i < network->n_nodes; i++) {
    const GrlSurgeAir *air = &surge->nodes[i].air;
    GrlKey key = network->nodes[i].key;
    if (air->drawn > 0) {
      GrlSurgeReading *drawn = grl_surge_readings_add (readings, "air-drawn", _ ("Air drawn in"),
                                                       key, GRL_QUANTITY_VOLUME, air->drawn);
      drawn->note = g_strdup_printf (_ ("up to %s"),
                                     grl_show (&for_air, GRL_QUANTITY_FLOW, air->fastest).text);
      drawn->yields =
          !grl_surge_device (grl_document_node_at (grl_solution_document (surge->start), i))
               ->admits_air;
    }
    if (air->slam > 0) {
      GrlSurgeReading *slam = grl_surge_readings_add (readings, "air-slam", _ ("Air slam"), key,
                                                      GRL_QUANTITY_PRESSURE_DIFFERENCE, air->slam);
      slam->minor = air->slam <= HARD_SLAM * grl_fluid_weight (&network->fluid);
      slam->severity = slam->minor ? GRL_SEVERITY_HINT : GRL_SEVERITY_WARNING;
    }
  }
}
