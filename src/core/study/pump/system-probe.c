#include "core/study/pump/system-probe.h"

#include "core/results/pump-duty.h"
#include "core/steady/solver.h"

/* At no flow at all, check valves shut and leave the heads undetermined. */
#define TRICKLE 1e-9      /* m³/s */
#define TRICKLE_LOSS 1e-4 /* m, at most */

typedef enum { SIDE_NONE, SIDE_SUCTION, SIDE_DELIVERY } Side;

struct GrlSystemProbe {
  const GrlSolution *solution;
  const GrlPumpGroup *group;
  const GrlCombination *combination;
  GCancellable *cancellable;
  GrlNetwork *network;
  GrlSolver *solver;
  double *flows; /* of the members */
};

GrlSystemProbe *
grl_system_probe_new (const GrlSolution *solution, const GrlPumpGroup *group,
                      const GrlCombination *combination, GCancellable *cancellable)
{
  GrlSystemProbe *probe = g_new (GrlSystemProbe, 1);

  *probe = (GrlSystemProbe){
      .solution = solution,
      .group = group,
      .combination = combination,
      .cancellable = cancellable,
      .network = grl_network_copy (grl_solution_network (solution)),
      .solver = grl_solver_new (),
      .flows = g_new (double, group->n_members),
  };
  return probe;
}

void
grl_system_probe_free (GrlSystemProbe *probe)
{
  grl_network_free (probe->network);
  grl_solver_free (probe->solver);
  g_free (probe->flows);
  g_free (probe);
}

static void
switch_pumps (GrlSystemProbe *probe, const GrlCombination *running)
{
  for (guint m = 0; m < probe->group->n_members; m++) {
    guint link = probe->group->members[m].link;
    if (grl_combination_includes (running, m)) {
      probe->network->mode[link] = GRL_MODE_NORMAL;
      probe->network->setting[link] = grl_combination_law (running, m)->speed;
    } else
      grl_network_set_flow (probe->network, link, 0);
  }
}

/* Forced past its setting, a flow-control valve gives way in the solver, as no real one would. */
static gboolean
overruns_a_valve (const GrlSystemProbe *probe, const GrlState *state)
{
  const GrlState *present = grl_solution_state (probe->solution);

  for (guint l = 0; l < state->n_links; l++)
    if (state->reason[l] == GRL_REASON_CANNOT_HOLD &&
        present->reason[l] != GRL_REASON_CANNOT_HOLD &&
        probe->network->links[l].control == GRL_VALVE_FCV && state->flow[l] > state->setting[l])
      return TRUE;
  return FALSE;
}

/* Only the first pump of each branch of the first stage is forced. The others run on their curves,
 * which keeps the heads between them determined. */
GrlSystemPoint
grl_system_probe_at (GrlSystemProbe *probe, double flow)
{
  const GrlPumpGroup *group = probe->group;
  GrlSystemPoint point = {grl_combination_head (probe->combination, flow, probe->flows), NAN, NAN,
                          NAN};

  if (flow < TRICKLE)
    grl_combination_head (probe->combination, TRICKLE, probe->flows);
  switch_pumps (probe, probe->combination);
  for (guint m = 0; m < group->n_members && group->members[m].stage == 0; m++)
    if (m == 0 || group->members[m].branch != group->members[m - 1].branch)
      grl_network_set_flow (probe->network, group->members[m].link, probe->flows[m]);

  g_autoptr (GrlState) state = grl_solver_solve (probe->solver, probe->network, probe->cancellable);
  if (!state)
    return point;

  GrlPoint measured = grl_pump_group_measure (group, probe->network, state);
  guint focus = group->members[group->focus].link;
  if (fabs (measured.x - flow) <= 1e-6 * flow + 2 * TRICKLE && !overruns_a_valve (probe, state)) {
    /* With no static lift, all that the trickle finds is its own loss. */
    point.system_head = flow < TRICKLE && fabs (measured.y) < TRICKLE_LOSS ? 0 : measured.y;
    point.own_flow = state->flow[focus];
    point.npsh_available = grl_npsh_available (probe->network, state, focus);
  }
  return point;
}

GrlPoint
grl_system_probe_run (GrlSystemProbe *probe, const GrlCombination *running)
{
  switch_pumps (probe, running);
  grl_solver_forget (probe->solver);

  g_autoptr (GrlState) state = grl_solver_solve (probe->solver, probe->network, probe->cancellable);
  return state ? grl_pump_group_measure (probe->group, probe->network, state)
               : (GrlPoint){NAN, NAN};
}

typedef struct {
  const GrlNetwork *network;
  guint8 *side;
} Sides;

static gboolean
pass_side_on (guint from, GrlArc arc, gpointer data)
{
  const Sides *sides = data;

  if (sides->side[arc.to] != SIDE_NONE || grl_network_is_boundary (sides->network, from))
    return FALSE;
  sides->side[arc.to] = sides->side[from];
  return TRUE;
}

/* Gives each node the side of the pumps that is fewer links away. */
static guint8 *
find_sides (const GrlSystemProbe *probe)
{
  const GrlNetwork *network = probe->network;
  const GrlPumpGroup *group = probe->group;
  guint8 *side = g_new0 (guint8, network->n_nodes);
  g_autofree guint *queue = g_new (guint, network->n_nodes + 2 * group->n_members);
  guint length = 0;

  for (guint m = 0; m < group->n_members; m++) {
    const GrlNetworkLink *pump = &network->links[group->members[m].link];
    side[pump->from] = SIDE_SUCTION;
    side[pump->to] = SIDE_DELIVERY;
    queue[length++] = pump->from;
    queue[length++] = pump->to;
  }
  grl_graph_spread (&network->graph, queue, length, pass_side_on, &(Sides){network, side});
  return side;
}

/* The present head where the node has no such limit. */
static double
limit_head (const GrlSystemProbe *probe, guint index, gboolean high)
{
  const GrlNetwork *present = grl_solution_network (probe->solution);
  const GrlNode *node = grl_document_node_at (grl_solution_document (probe->solution), index);
  double head = NAN;

  if (node->kind == GRL_KIND_RESERVOIR)
    head = (high ? node->reservoir.high_level : node->reservoir.low_level) +
           node->reservoir.pressure / grl_fluid_weight (&present->fluid);
  else if (node->kind == GRL_KIND_TANK && isfinite (present->nodes[index].max_head))
    head = high ? present->nodes[index].max_head - GRL_TANK_CLEARANCE
                : present->nodes[index].min_head + GRL_TANK_CLEARANCE;
  return isfinite (head) ? head : present->level[index];
}

gboolean
grl_system_probe_set_lift (GrlSystemProbe *probe, GrlLift lift)
{
  const GrlNetwork *present = grl_solution_network (probe->solution);
  g_autofree guint8 *side = find_sides (probe);
  gboolean moved = FALSE;

  for (guint i = 0; i < present->n_nodes; i++)
    if (side[i] != SIDE_NONE && grl_network_is_boundary (present, i)) {
      gboolean high = (side[i] == SIDE_DELIVERY) == (lift == GRL_LIFT_GREATEST);
      probe->network->level[i] =
          lift == GRL_LIFT_PRESENT ? present->level[i] : limit_head (probe, i, high);
      moved |= probe->network->level[i] != present->level[i];
    }
  return moved;
}
