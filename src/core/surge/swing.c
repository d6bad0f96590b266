/* Tells whether a run has an extreme still to come.
 *
 * It has while a tank or vessel has yet to turn at both ends of its swing, a pocket of air or
 * vapour has yet to close, an event or a run-down is under way, or the envelope is still growing.
 */
#include "core/surge/grid.h"

#define NOTICED 0.005   /* of the surge, or of a swing: a smaller advance is none */
#define TURNED 0.05     /* of the last stroke: a smaller retreat is a ripple */
#define LEAST_MOVE 1e-3 /* m */

/* The liquid in a tank or vessel. */
typedef struct {
  guint node;
  double low, high;
  double tip, tip_time; /* the furthest that it has gone in its present direction */
  double stroke_start, last_stroke;
  int direction, turns;
} Store;

/* The air at a valve, or all vapour cavities together. */
typedef struct {
  guint node;
  double largest;
  gboolean open, growing; /* open: it has not closed since it was largest */
} Pocket;

typedef struct {
  const GrlTie *tie;
  double noted_flow;
} Pump;

struct GrlSwing {
  const GrlGrid *grid;
  const GrlSurgePlan *plan;
  GArray *stores, *air_valves, *pumps;
  Pocket vapour;
  double *noted; /* the highest and lowest head of each joint, and then of each point */
  double largest_move;
  double stirred;     /* when the envelope last grew, or something else last happened */
  guint stirred_node; /* and where */
};

static gboolean
is_vented (const GrlStore *store)
{
  return store->type == GRL_DEVICE_AIR_VALVE && store->air.outlet > 0;
}

GrlSwing *
grl_swing_new (const GrlGrid *grid, const GrlSurgePlan *plan)
{
  GrlSwing *swing = g_new0 (GrlSwing, 1);
  guint n_joints = grid->joints->len;

  *swing = (GrlSwing){grid, plan, g_array_new (FALSE, FALSE, sizeof (Store)),
                      g_array_new (FALSE, FALSE, sizeof (Pocket)),
                      g_array_new (FALSE, FALSE, sizeof (Pump))};
  swing->stirred = -INFINITY;
  swing->vapour.node = plan->event_node;
  swing->noted = g_new (double, 2 * (n_joints + grid->n_points));
  for (gsize i = 0; i < n_joints + (gsize) grid->n_points; i++)
    swing->noted[2 * i] = swing->noted[2 * i + 1] =
        i < n_joints ? GRL_JOINT (grid, i)->head : grid->lattice.max_head[i - n_joints];

  for (guint i = 0; i < grid->source->network->n_nodes; i++) {
    const GrlStore *store = &GRL_JOINT (grid, grid->device_joints[i])->store;
    if (is_vented (store))
      g_array_append_val (swing->air_valves, ((Pocket){i}));
    else if (store->type != GRL_DEVICE_NONE)
      g_array_append_val (swing->stores, ((Store){i, store->held, store->held, store->held,
                                                  .stroke_start = store->held}));
  }
  for (guint i = 0; i < grid->ties->len; i++) {
    const GrlTie *tie = GRL_TIE (grid, i);
    if (tie->rotor && !isnan (tie->rotor->trip))
      g_array_append_val (swing->pumps, ((Pump){tie, tie->flow}));
  }
  return swing;
}

void
grl_swing_free (GrlSwing *swing)
{
  g_array_unref (swing->stores);
  g_array_unref (swing->air_valves);
  g_array_unref (swing->pumps);
  g_free (swing->noted);
  g_free (swing);
}

static void
stir (GrlSwing *swing, guint node, double time)
{
  swing->stirred = time;
  swing->stirred_node = node;
}

/* The node that speaks for a place along a link: the nearer end that is free to move. */
static guint
node_near (const GrlGrid *grid, guint link, gboolean past_middle)
{
  const GrlNetworkLink *ends = &grid->source->network->links[link];
  guint nearer = past_middle ? ends->to : ends->from;
  return GRL_JOINT (grid, nearer)->fixed ? ends->from + ends->to - nearer : nearer;
}

static gboolean
note_envelope (GrlSwing *swing, gsize index, double highest, double lowest)
{
  double *noted = swing->noted + 2 * index;
  double noticed = MAX (NOTICED * swing->largest_move, LEAST_MOVE);
  if (!(highest > noted[0] + noticed || lowest < noted[1] - noticed))
    return FALSE;
  noted[0] = highest;
  noted[1] = lowest;
  return TRUE;
}

static void
follow_envelope (GrlSwing *swing, double time)
{
  const GrlGrid *grid = swing->grid;
  const GrlNetwork *network = grid->source->network;

  for (guint i = 0; i < grid->joints->len; i++) {
    const GrlJoint *joint = GRL_JOINT (grid, i);
    swing->largest_move = fmax (swing->largest_move, fmax (joint->max_head - joint->steady_head,
                                                           joint->steady_head - joint->min_head));
  }
  for (guint link = 0; link < network->n_links; link++)
    for (guint i = 0; i < grid->links[link].n_spans; i++) {
      const GrlSpan *span = GRL_SPAN (grid, grid->links[link].first_span + i);
      for (guint k = 1; k < span->reaches; k++)
        if (note_envelope (swing, grid->joints->len + span->first + k,
                           grid->lattice.max_head[span->first + k],
                           grid->lattice.min_head[span->first + k]))
          stir (swing, node_near (grid, link, 2 * (span->offset + k) > grid->links[link].reaches),
                time);
    }
  for (guint i = 0; i < network->n_nodes; i++)
    if (note_envelope (swing, i, GRL_JOINT (grid, i)->max_head, GRL_JOINT (grid, i)->min_head))
      stir (swing, i, time);
}

static void
follow_store (Store *store, double held, double time, gboolean events_over)
{
  store->low = MIN (store->low, held);
  store->high = MAX (store->high, held);
  double range = store->high - store->low, advance = held - store->tip;
  double stroke = fabs (store->tip - store->stroke_start);
  gboolean onward = advance * store->direction >= 0;

  if (fabs (advance) <= MAX (onward ? 0 : TURNED * stroke, NOTICED * range))
    return;
  if (!onward) {
    store->turns += events_over;
    store->last_stroke = stroke;
    store->stroke_start = store->tip;
  } else if (stroke > 4 * store->last_stroke) {
    store->turns = 0; /* those were ripples before the swing */
  }
  store->direction = advance > 0 ? 1 : -1;
  store->tip = held;
  store->tip_time = time;
}

static void
follow_pocket (GrlSwing *swing, Pocket *pocket, double volume, double closed_share, double time)
{
  pocket->growing = volume > pocket->largest;
  if (pocket->growing) {
    pocket->largest = volume;
    pocket->open = TRUE;
  } else if (pocket->open && volume <= closed_share * pocket->largest) {
    pocket->open = FALSE;
    stir (swing, pocket->node, time);
  }
}

/* In m³. The trace of gas that every point has is no cavity. */
static double
measure_vapour (const GrlGrid *grid, guint *node)
{
  const GrlNetwork *network = grid->source->network;
  double total = 0, largest = 0;

  for (guint i = 0; i < grid->joints->len; i++) {
    const GrlJoint *joint = GRL_JOINT (grid, i);
    if (joint->store.gas > 0 && joint->head - joint->store.vapour_head < GRL_CAVITATION_MARGIN) {
      total += joint->store.cavity;
      if (i < network->n_nodes && joint->store.cavity > largest) {
        largest = joint->store.cavity;
        *node = i;
      }
    }
  }
  for (guint link = 0; link < network->n_links; link++)
    for (guint i = 0; i < grid->links[link].n_spans; i++) {
      const GrlSpan *span = GRL_SPAN (grid, grid->links[link].first_span + i);
      double sum = 0, least = span->law.gas / GRL_CAVITATION_MARGIN;
      for (gssize k = span->first + 1; k < span->first + span->reaches; k++)
        sum += grid->lattice.cavity[k] > least ? grid->lattice.cavity[k] : 0;
      sum *= 2 * grid->step * span->admittance;
      total += sum;
      if (sum > largest) {
        largest = sum;
        *node = node_near (grid, link, FALSE);
      }
    }
  return total;
}

static const GrlJoint *
device_joint (const GrlSwing *swing, guint node)
{
  return GRL_JOINT (swing->grid, swing->grid->device_joints[node]);
}

void
grl_swing_look (GrlSwing *swing, double time)
{
  follow_envelope (swing, time);
  for (guint i = 0; i < swing->stores->len; i++) {
    Store *store = &g_array_index (swing->stores, Store, i);
    follow_store (store, device_joint (swing, store->node)->store.held, time,
                  time >= swing->plan->events_end);
  }
  for (guint i = 0; i < swing->air_valves->len; i++) {
    Pocket *pocket = &g_array_index (swing->air_valves, Pocket, i);
    follow_pocket (swing, pocket, device_joint (swing, pocket->node)->store.air.free_air, 0, time);
  }
  /* Cavities along a pipe seldom close all at once. */
  if (swing->grid->lattice.cavity)
    follow_pocket (swing, &swing->vapour, measure_vapour (swing->grid, &swing->vapour.node), 0.25,
                   time);
  for (guint i = 0; i < swing->pumps->len; i++) {
    Pump *pump = &g_array_index (swing->pumps, Pump, i);
    const GrlRotor *rotor = pump->tie->rotor;
    gboolean coasting = pump->tie->flow > 0 && time < rotor->trip + grl_rotor_run_down_time (rotor);
    if (coasting || fabs (pump->tie->flow - pump->noted_flow) > 0.02 * rotor->rated_flow) {
      pump->noted_flow = pump->tie->flow;
      stir (swing, GRL_JOINT (swing->grid, pump->tie->to)->fixed ? pump->tie->from : pump->tie->to,
            time);
    }
  }
}

gboolean
grl_swing_has_parted (const GrlSwing *swing)
{
  gboolean parted = swing->vapour.largest > 0;
  for (guint i = 0; i < swing->air_valves->len; i++)
    parted |= g_array_index (swing->air_valves, Pocket, i).largest > 0;
  return parted;
}

static gboolean
is_swinging (const GrlSwing *swing, const Store *store, double time)
{
  const GrlJoint *joint = device_joint (swing, store->node);
  gboolean drained =
      joint->store.type == GRL_DEVICE_SURGE_TANK && joint->min_head < joint->store.tank.bottom;

  return store->turns < 2 && store->high > store->low && !drained &&
         joint->max_head - joint->min_head > LEAST_MOVE &&
         time - store->tip_time < MAX (swing->plan->swing_period, 2 * swing->plan->return_time);
}

/* A pocket that goes on growing long after the column should have stopped is a leg that drains. */
static gboolean
will_close (const GrlSwing *swing, const Pocket *pocket, double time)
{
  return pocket->open && !(pocket->growing && time > 3 * swing->plan->usual_duration);
}

int
grl_swing_find_restless (const GrlSwing *swing, double time, double quiet_time)
{
  for (guint i = 0; i < swing->stores->len; i++)
    if (is_swinging (swing, &g_array_index (swing->stores, Store, i), time))
      return (int) g_array_index (swing->stores, Store, i).node;
  for (guint i = 0; i < swing->air_valves->len; i++)
    if (will_close (swing, &g_array_index (swing->air_valves, Pocket, i), time))
      return (int) g_array_index (swing->air_valves, Pocket, i).node;
  if (will_close (swing, &swing->vapour, time))
    return (int) swing->vapour.node;
  if (time - swing->stirred < quiet_time)
    return (int) swing->stirred_node;
  return time < swing->plan->events_end ? (int) swing->plan->event_node : -1;
}
