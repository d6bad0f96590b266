/* The parts of a grid. Each starts exactly at rest, so that with no event nothing moves. */
#include "core/surge/solver/checks.h"
#include "core/surge/solver/tanks.h"

static void
clear_cluster (gpointer data)
{
  GrlCluster *cluster = data;
  g_free (cluster->joints);
  g_free (cluster->ties);
  g_free (cluster->scratch);
}

GrlGrid *
grl_grid_new (const GrlSurgePlan *plan, double step, guint n_nodes, guint n_links)
{
  GrlGrid *grid = g_new (GrlGrid, 1);

  *grid = (GrlGrid){plan, step, n_nodes, n_links};
  grid->joints = g_new0 (GrlJointArray, 1);
  grid->spans = g_array_new (FALSE, FALSE, sizeof (GrlSpan));
  grid->ties = g_array_new (FALSE, FALSE, sizeof (GrlTie));
  grid->clusters = g_array_new (FALSE, FALSE, sizeof (GrlCluster));
  g_array_set_clear_func (grid->clusters, clear_cluster);
  grid->demand_events = g_array_new (FALSE, FALSE, sizeof (GrlDemandEvent));
  grid->tanks = g_array_new (FALSE, FALSE, sizeof (GrlGridTank));
  grid->surfaces = g_array_new (FALSE, FALSE, sizeof (GrlSurface));
  grid->checks = g_array_new (FALSE, FALSE, sizeof (GrlCheck));
  grid->pockets = g_ptr_array_new ();
  grid->chamber_nodes = g_array_new (FALSE, FALSE, sizeof (guint));
  grid->driven_ties = g_array_new (FALSE, FALSE, sizeof (guint));
  grid->links = g_new0 (GrlGridLink, n_links);
  grid->device_joints = g_new (guint, n_nodes);
  grid->owned = g_ptr_array_new_with_free_func (g_free);
  return grid;
}

void
grl_grid_free (GrlGrid *grid)
{
  g_aligned_free (grid->joints->data);
  g_free (grid->joints);
  g_array_unref (grid->spans);
  g_array_unref (grid->ties);
  g_array_unref (grid->clusters);
  g_array_unref (grid->demand_events);
  g_array_unref (grid->tanks);
  g_array_unref (grid->surfaces);
  g_array_unref (grid->checks);
  g_array_unref (grid->driven_ties);
  g_ptr_array_unref (grid->owned);
  grl_graph_clear (&grid->tie_graph);
  g_free (grid->links);
  g_free (grid->device_joints);
  g_free (grid->arrivals);
  g_free (grid->end_places);
  g_free (grid->heads);
  g_aligned_free (grid->bundles);
  g_ptr_array_unref (grid->pockets);
  g_array_unref (grid->chamber_nodes);
  g_free (grid->steady_head);
  g_aligned_free (grid->block);
  g_free (grid);
}

gpointer
grl_grid_keep (GrlGrid *grid, gconstpointer data, gsize size)
{
  gpointer copy = g_memdup2 (data, size);
  g_ptr_array_add (grid->owned, copy);
  return copy;
}

guint
grl_grid_add_joint (GrlGrid *grid, double head, double elevation, gboolean fixed)
{
  GrlJointArray *joints = grid->joints;

  if (joints->len == joints->room) {
    GrlJoint *old = joints->data;
    joints->room = 2 * MAX (joints->room, grid->n_nodes) + 1;
    joints->data = g_aligned_alloc (joints->room, sizeof (GrlJoint), _Alignof(GrlJoint));
    for (guint i = 0; i < joints->len; i++)
      joints->data[i] = old[i];
    g_aligned_free (old);
  }
  joints->data[joints->len] =
      (GrlJoint){head, head, head, head, head, head, elevation, fixed, .row = -1};
  return joints->len++;
}

int
grl_grid_add_tie (GrlGrid *grid, GrlTie tie)
{
  g_assert (tie.from < grid->joints->len && tie.to < grid->joints->len);
  double before = GRL_JOINT (grid, tie.from)->head, after = GRL_JOINT (grid, tie.to)->head;
  tie.last_flow = tie.flow;
  if (tie.impedance == 0)
    tie.impedance = 1 / grid->typical_admittance;

  /* The bias takes up the steady solver's residual, and keeps a tie in its steady status. */
  if (tie.status == GRL_TIE_CLOSED && !tie.one_way && !tie.stroke)
    tie.locked = TRUE;
  if (!tie.locked && tie.hold != GRL_HOLD_FLOW) {
    double excess = before - after - grl_tie_loss (&tie, tie.flow, grid->step).head;
    double sense = tie.hold == GRL_HOLD_DROP && tie.setting < 0 ? -1 : 1;
    gboolean held_shut = (tie.hold == GRL_HOLD_HEAD_AFTER && after >= tie.setting) ||
                         (tie.hold == GRL_HOLD_HEAD_BEFORE && before <= tie.setting);
    if (tie.status == GRL_TIE_OPEN || (tie.status == GRL_TIE_ACTIVE && sense * excess < 0) ||
        (tie.status == GRL_TIE_CLOSED && !held_shut && tie.one_way * excess > 0))
      tie.bias = excess;
  }
  g_array_append_val (grid->ties, tie);
  return (int) grid->ties->len - 1;
}

static void
start_chamber (GrlChamber *chamber, const GrlJoint *joint, double step)
{
  double area;

  /* The trapezoid rule keeps a swing undamped, but rings in a chamber that fills within a step. */
  chamber->held_at (chamber, joint->head, step, &area);
  chamber->weight = chamber->swings && area / step > 4 * joint->softness ? 0.5 : 1;
  chamber->first_reading = chamber->least_reading = chamber->most_reading = chamber->reading;
}

/* Each demand is whatever balances the steady flows. */
void
grl_grid_balance_joints (GrlGrid *grid)
{
  g_autofree gboolean *joined = g_new0 (gboolean, grid->joints->len);

  for (guint i = 0; i < grid->spans->len; i++) {
    const GrlSpan *span = GRL_SPAN (grid, i);
    for (int side = 0; side < 2; side++) {
      GrlJoint *joint = GRL_JOINT (grid, side ? span->to : span->from);
      joint->demand += side ? span->steady_flow : -span->steady_flow;
      joint->admittance += span->admittance;
    }
  }
  for (guint i = 0; i < grid->ties->len; i++) {
    const GrlTie *tie = GRL_TIE (grid, i);
    GRL_JOINT (grid, tie->from)->demand -= tie->flow;
    GRL_JOINT (grid, tie->to)->demand += tie->flow;
    joined[tie->from] = joined[tie->to] = TRUE;
  }
  for (guint i = 0; i < grid->joints->len; i++) {
    GrlJoint *joint = GRL_JOINT (grid, i);
    joint->softness = joint->admittance > 0 ? joint->admittance : grid->typical_admittance;
    if (joint->admittance == 0 && !joined[i])
      joint->fixed = TRUE;
    if (joint->admittance == 0 && fabs (joint->demand) < 1e-8 * joint->softness)
      joint->demand = 0; /* only the steady solver's residual */
    if (joint->storage.chamber)
      start_chamber (joint->storage.chamber, joint, grid->step);
  }
}
