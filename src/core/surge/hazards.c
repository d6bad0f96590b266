/* What a finished run warns of. */
#include "core/surge/grid.h"

#include "core/base/quantity-text.h"
#include "core/results/suction-lines.h"

#include <glib/gi18n-lib.h>

#define OUTLET_SUCTION 0.1 /* m */
#define MAX_STRETCHES 4    /* in a pipe; the last takes in any others */

typedef enum { BELOW_ATMOSPHERE, AT_VAPOUR, OVER_RATING } Hazard;

typedef struct {
  double from, to;
  double worst; /* m of pressure head */
} Stretch;

/* The stretches in which the pressure head is beyond the limit. */
static guint
find_stretches (const GrlSurgePipe *pipe, gboolean above, double limit, Stretch *stretches)
{
  const double *heads = above ? pipe->max_head : pipe->min_head;
  double sign = above ? 1 : -1, last = -1;
  double gap = GRL_STRETCH_GAP * pipe->distance[pipe->count - 1];
  guint count = 0;

  for (guint i = 0; i < pipe->count; i++) {
    double pressure = heads[i] - pipe->elevation[i], excess = sign * (pressure - limit);
    double crossing = pipe->distance[i];
    if (i > 0 && (excess > 0) != (last > 0))
      crossing -= (pipe->distance[i] - pipe->distance[i - 1]) * excess / (excess - last);

    gboolean apart = count == 0 || crossing - stretches[count - 1].to > gap;
    if (excess > 0 && !(last > 0) && apart && count < MAX_STRETCHES)
      stretches[count++] = (Stretch){crossing, crossing, pressure};
    if (excess > 0 || last > 0)
      stretches[count - 1].to = excess > 0 ? pipe->distance[i] : crossing;
    if (excess > 0 && sign * (pressure - stretches[count - 1].worst) > 0)
      stretches[count - 1].worst = pressure;
    last = excess;
  }
  return count;
}

double
grl_surge_round_distance (double distance, double length, const GrlUnits *units)
{
  double unit = grl_units_from_shown (units, GRL_QUANTITY_LENGTH, 1);
  unit *= pow (10, floor (log10 (length / unit)) - 2);
  return distance > length - unit / 2 ? length : unit * round (distance / unit);
}

static void
report_stretch (GrlSurge *surge, const GrlSurgeCase *source, const GrlLink *pipe, Hazard hazard,
                Stretch stretch)
{
  const GrlUnits *units = &source->units;
  double length = pipe->pipe.length;
  GrlText from =
      grl_show (units, GRL_QUANTITY_LENGTH, grl_surge_round_distance (stretch.from, length, units));
  GrlText to =
      grl_show (units, GRL_QUANTITY_LENGTH, grl_surge_round_distance (stretch.to, length, units));
  GrlText worst = grl_show (units, GRL_QUANTITY_PRESSURE,
                            stretch.worst * grl_fluid_weight (&source->network->fluid));
  /* Protection on the main does nothing for the pipework behind it. */
  gboolean rings = grl_surge_pipe (surge, pipe->key)->pipework && source->only_pumps;
  GrlProblem *problem;

  if (hazard == BELOW_ATMOSPHERE) {
    problem = grl_problems_add (
        surge->problems, "subatmospheric", GRL_SEVERITY_WARNING, pipe->key,
        rings
            ? _ ("In the surge, %s is below atmospheric pressure from %s to %s, down to %s. A flywheel, or a shorter or wider pipe, softens the stop.")
            : _ ("In the surge, %s is below atmospheric pressure from %s to %s, down to %s. Slow the change, or add an air vessel or an air valve."),
        pipe->id, from.text, to.text, worst.text);
    problem->summary =
        g_strdup_printf (_ ("Surge: below atmospheric from %s to %s"), from.text, to.text);
  } else if (hazard == AT_VAPOUR) {
    problem = grl_problems_add (
        surge->problems, "cavitation", GRL_SEVERITY_DANGER, pipe->key,
        rings
            ? _ ("In the surge, %s reaches vapour pressure from %s to %s. A flywheel, or a shorter or wider pipe, softens the stop.")
            : _ ("In the surge, %s reaches vapour pressure from %s to %s, so the column can part and slam back. Slow the change, or add an air vessel or a surge tank."),
        pipe->id, from.text, to.text);
    problem->summary =
        g_strdup_printf (_ ("Surge: vapour pressure from %s to %s"), from.text, to.text);
  } else {
    problem = grl_problems_add (
        surge->problems, "over-rating", GRL_SEVERITY_DANGER, pipe->key,
        _ ("In the surge, %s is above its rating from %s to %s, up to %s. Slow the change, add protection or choose a stronger pipe."),
        pipe->id, from.text, to.text, worst.text);
    problem->summary =
        g_strdup_printf (_ ("Surge: above its rating from %s to %s"), from.text, to.text);
  }
  problem->from = stretch.from;
  problem->to = stretch.to;
}

static void
check_pipe (GrlSurge *surge, const GrlSurgeCase *source, guint index)
{
  const GrlLink *link = grl_document_link_at (source->document, index);
  const GrlSurgePipe *pipe = &surge->pipes[index];
  const GrlFluid *fluid = &source->network->fluid;
  double limits[] = {[BELOW_ATMOSPHERE] = -GRL_LIMIT_ROUNDING,
                     [AT_VAPOUR] = grl_fluid_vapour_head (fluid) + GRL_CAVITATION_MARGIN,
                     [OVER_RATING] =
                         link->pipe.rating / grl_fluid_weight (fluid) + GRL_LIMIT_ROUNDING};
  gboolean boils = FALSE;

  for (int hazard = OVER_RATING; hazard >= BELOW_ATMOSPHERE; hazard--) {
    Stretch stretches[MAX_STRETCHES];
    guint count = find_stretches (pipe, hazard == OVER_RATING, limits[hazard], stretches);
    boils |= hazard == AT_VAPOUR && count > 0;
    if (hazard == BELOW_ATMOSPHERE && !boils && pipe->sucks)
      continue;
    for (guint i = 0; i < count; i++)
      report_stretch (surge, source, link, hazard, stretches[i]);
  }
  surge->cavitates |= boils;
}

static void
check_device (GrlSurge *surge, const GrlGrid *grid, guint index)
{
  const GrlNode *node = grl_document_node_at (grid->source->document, index);
  const GrlJoint *joint = GRL_JOINT (grid, grid->device_joints[index]);
  const GrlStore *store = &joint->store;
  const GrlUnits *units = &grid->source->units;

  if (store->type == GRL_DEVICE_SURGE_TANK && joint->max_head > node->junction.device.top)
    grl_problems_add (
        surge->problems, "tank-spills", GRL_SEVERITY_WARNING, node->key,
        _ ("The surge tank at %s spills over its top at %s. Make it taller or wider, or throttle it."),
        node->id, grl_show (units, GRL_QUANTITY_HEAD, node->junction.device.top).text)
        ->summary = g_strdup (_ ("The surge tank spills"));
  if (store->type == GRL_DEVICE_SURGE_TANK &&
      joint->min_head <
          (isnan (node->junction.device.bottom) ? node->elevation : node->junction.device.bottom))
    grl_problems_add (
        surge->problems, "tank-drains", GRL_SEVERITY_DANGER, node->key,
        _ ("The surge tank at %s drains and lets air into the pipe. Make it wider, or lower its floor."),
        node->id)
        ->summary = g_strdup (_ ("The surge tank drains"));

  double volume = surge->nodes[index].max_gas_volume;
  if (store->type == GRL_DEVICE_AIR_VESSEL && volume > node->junction.device.volume)
    grl_problems_add (
        surge->problems, "vessel-empties", GRL_SEVERITY_DANGER, node->key,
        _ ("The gas in the air vessel at %s expands to %s and escapes into the pipe. Choose a larger vessel."),
        node->id, grl_show (units, GRL_QUANTITY_VOLUME, volume).text)
        ->summary = g_strdup (_ ("The air vessel empties"));
}

/* A pump with no check valve that has run backwards. */
static void
check_pump (GrlSurge *surge, const GrlGrid *grid, guint index)
{
  const GrlLink *pump = grl_document_link_at (grid->source->document, index);
  if (grid->links[index].tie >= 0 && GRL_TIE (grid, grid->links[index].tie)->rotor->reversed)
    grl_problems_add (
        surge->problems, "assumed-value", GRL_SEVERITY_HINT, pump->key,
        _ ("The flow reverses through %s, which is taken to behave like a typical radial pump. Give it a check valve to prevent that."),
        pump->id);
}

void
grl_surge_check_machines (GrlSurge *surge, const GrlGrid *grid)
{
  const GrlSurgeCase *source = grid->source;
  for (guint i = 0; i < source->network->n_nodes; i++)
    check_device (surge, grid, i);
  for (guint i = 0; i < source->network->n_links; i++)
    if (source->network->links[i].kind == GRL_KIND_PUMP)
      check_pump (surge, grid, i);
  grl_problems_add_all (surge->problems, grid->problems);
}

/* The model seals an outlet against backflow, where a real one would let air in. */
static void
check_outlet (GrlSurge *surge, const GrlSurgeCase *source, guint index, gboolean at_end)
{
  const GrlSurgePipe *pipe = &surge->pipes[index];
  const GrlLink *link = grl_document_link_at (source->document, index);
  const GrlNode *node = grl_document_node (source->document, at_end ? link->to : link->from);
  guint station = at_end ? pipe->count - 1 : 0;

  if (node->kind == GRL_KIND_OUTLET && pipe->min_head[station] < node->elevation - OUTLET_SUCTION)
    grl_problems_add (
        surge->problems, "assumed-value", GRL_SEVERITY_WARNING, node->key,
        _ ("%s is taken to seal when the flow turns, but a real outlet would let air in. The low pressures are then too low, and an upsurge may be missed."),
        node->id)
        ->summary = g_strdup (_ ("Would let air in"));
}

void
grl_surge_check_pipes (GrlSurge *surge, const GrlSurgeCase *source)
{
  g_autofree guint8 *suction = grl_find_suction_lines (source->network);

  for (guint i = 0; i < source->network->n_links; i++) {
    if (source->travel[i] == 0)
      continue;
    surge->pipes[i].sucks = suction[i] && grl_surge_starts_below (&surge->pipes[i], 0);
    check_pipe (surge, source, i);
    check_outlet (surge, source, i, FALSE);
    check_outlet (surge, source, i, TRUE);
  }
}
