/* Builds the grid so that it starts exactly at rest. */
#include "core/surge/grid.h"

guint
grl_grid_add_joint (GrlGrid *grid, double head, double elevation, gboolean fixed)
{
  GrlJoint joint = {head, head, head, head, head, head, elevation, fixed, .row = -1};
  g_array_append_val (grid->joints, joint);
  return grid->joints->len - 1;
}

void
grl_grid_add_tie (GrlGrid *grid, GrlTie tie)
{
  double before = GRL_JOINT (grid, tie.from)->head, after = GRL_JOINT (grid, tie.to)->head;
  tie.last_flow = tie.flow;
  if (tie.impedance == 0)
    tie.impedance = 1 / grid->typical_admittance;

  /* The bias takes up the steady solver's residual, and keeps a tie in its steady status. */
  if (tie.status == GRL_STATUS_CLOSED && !tie.one_way)
    tie.locked = TRUE;
  if (!tie.locked && tie.hold != GRL_HOLD_FLOW) {
    double excess = before - after - grl_tie_loss (&tie, tie.flow, grid->step).head;
    gboolean held_shut = (tie.hold == GRL_HOLD_HEAD_AFTER && after >= tie.setting) ||
                         (tie.hold == GRL_HOLD_HEAD_BEFORE && before <= tie.setting);
    if (tie.status == GRL_STATUS_OPEN || (tie.status == GRL_STATUS_ACTIVE && excess < 0) ||
        (tie.status == GRL_STATUS_CLOSED && !held_shut && tie.one_way * excess > 0))
      tie.bias = excess;
  }
  g_array_append_val (grid->ties, tie);
}

static void
add_emitter (GrlGrid *grid, guint node)
{
  const GrlSurgeCase *source = grid->source;
  const GrlSupply *supply = &grl_document_settings (source->document)->supply;
  const GrlNetworkNode *junction = &source->network->nodes[node];
  double flow = source->state->emitter_flow ? source->state->emitter_flow[node] : 0;
  gboolean dry = !supply->emitter_backflow && source->head[node] <= junction->elevation;

  GrlTie tie = {.from = node,
                .to = grl_grid_add_joint (grid, junction->elevation, junction->elevation, TRUE),
                .flow = dry ? 0 : flow,
                .status = dry ? GRL_STATUS_CLOSED : GRL_STATUS_OPEN,
                .one_way = supply->emitter_backflow ? 0 : 1,
                .emitter = junction->emitter,
                .power = 1 / supply->emitter_exponent};
  grl_grid_add_tie (grid, tie);
}

/* Each demand is whatever balances the steady flows. */
static void
balance_joints (GrlGrid *grid)
{
  g_autofree gboolean *joined = g_new0 (gboolean, grid->joints->len);

  for (guint i = 0; i < grid->spans->len; i++) {
    const GrlSpan *span = GRL_SPAN (grid, i);
    for (int side = 0; side < 2; side++) {
      GrlJoint *joint = GRL_JOINT (grid, side ? span->to : span->from);
      joint->demand += side ? span->flow : -span->flow;
      joint->admittance += span->admittance;
      joint->store.gas += span->law.gas * span->admittance * grid->step;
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
      joint->demand = 0;
  }
}

static void
fill_stores (GrlGrid *grid)
{
  for (guint i = 0; i < grid->joints->len; i++) {
    GrlJoint *joint = GRL_JOINT (grid, i);
    GrlStore *store = &joint->store;
    double gas = store->gas, slope;

    /* The trapezoid rule keeps a swing undamped, but rings in a store that fills within a step. */
    store->gas = 0;
    if (store->type == GRL_DEVICE_SURGE_TANK || store->type == GRL_DEVICE_AIR_VESSEL) {
      grl_store_inflow (store, joint->head, grid->step, &slope);
      store->weight = slope > 4 * joint->softness ? 0.5 : 1;
    }
    if (joint->fixed || !grid->source->settings->cavitation)
      continue;

    /* A joint with no pipe may part as well: it gets a trace of gas. */
    store->gas = gas > 0 ? gas : 1e-3 * joint->softness * grid->step;
    store->vapour_head = grl_surge_vapour_head (grid->source, joint->elevation, joint->head);
    store->cavity = store->gas / (joint->head - store->vapour_head);
  }
}

/* Marks the joints that always have a pipe, a store or a free surface to draw on. */
static gboolean *
find_supplied (const GrlGrid *grid)
{
  gboolean *supplied = g_new (gboolean, grid->joints->len);
  for (guint i = 0; i < grid->joints->len; i++) {
    const GrlJoint *joint = GRL_JOINT (grid, i);
    supplied[i] = joint->fixed || joint->admittance > 0 || joint->store.type != GRL_DEVICE_NONE;
  }
  for (gboolean spread = TRUE; spread;) {
    spread = FALSE;
    for (guint i = 0; i < grid->ties->len; i++) {
      const GrlTie *tie = GRL_TIE (grid, i);
      if (supplied[tie->from] == supplied[tie->to] || tie->locked || tie->one_way || tie->hold ||
          tie->rotor || tie->schedule.points || tie->emitter > 0)
        continue;
      spread = supplied[tie->from] = supplied[tie->to] = TRUE;
    }
  }
  return supplied;
}

/* A demand straight behind a valve or pump has nothing to draw on once that shuts. It is met for as
 * long as its pressure is above that of the air. So is one that starts cut off. */
static void
set_demands (GrlGrid *grid)
{
  const GrlSurgeCase *source = grid->source;
  g_autofree gboolean *supplied = find_supplied (grid);

  for (guint i = 0; i < source->network->n_nodes; i++) {
    const GrlNode *node = grl_document_node_at (source->document, i);
    GrlJoint joint = *GRL_JOINT (grid, i);
    GrlDemandEvent event = {i, joint.demand, grl_schedule_make (node, 1), -1};
    if (joint.fixed)
      continue;

    gboolean dry = isnan (source->state->head[i]);
    if (dry)
      event.steady = MAX (0, source->network->demand[i]);
    if ((dry || !supplied[i]) && event.steady > 0) {
      double floor =
          dry ? MAX (joint.elevation, joint.head) : MIN (joint.elevation, joint.head - 0.01);
      GRL_JOINT (grid, i)->demand = 0;
      event.tie = grid->ties->len;
      grl_grid_add_tie (grid, (GrlTie){.from = i,
                                       .to = grl_grid_add_joint (grid, floor, floor, TRUE),
                                       .flow = joint.demand,
                                       .status = dry ? GRL_STATUS_CLOSED : GRL_STATUS_ACTIVE,
                                       .one_way = 1,
                                       .hold = GRL_HOLD_MOST_FLOW,
                                       .setting = event.steady});
    }
    if (event.schedule.points)
      g_array_append_val (grid->demand_events, event);
  }
}

static void
clear_cluster (gpointer data)
{
  GrlCluster *cluster = data;
  g_free (cluster->joints);
  g_free (cluster->ties);
}

GrlGrid *
grl_grid_new (const GrlSurgePass *pass)
{
  const GrlSurgeCase *source = pass->source;
  const GrlNetwork *network = source->network;
  GrlGrid *grid = g_new0 (GrlGrid, 1);

  grid->source = source;
  grid->step = pass->step;
  grid->lumps_pipework = pass->lumps_pipework;
  grid->joints = g_array_new (FALSE, FALSE, sizeof (GrlJoint));
  grid->spans = g_array_new (FALSE, FALSE, sizeof (GrlSpan));
  grid->ties = g_array_new (FALSE, FALSE, sizeof (GrlTie));
  grid->clusters = g_array_new (FALSE, FALSE, sizeof (GrlCluster));
  g_array_set_clear_func (grid->clusters, clear_cluster);
  grid->demand_events = g_array_new (FALSE, FALSE, sizeof (GrlDemandEvent));
  grid->lone_joints = g_array_new (FALSE, FALSE, sizeof (guint));
  grid->driven_ties = g_array_new (FALSE, FALSE, sizeof (guint));
  grid->links = g_new0 (GrlGridLink, network->n_links);
  grid->device_joints = g_new (guint, network->n_nodes);
  grid->rotors = g_ptr_array_new_with_free_func (g_free);
  grid->problems = grl_problems_new ();

  for (guint i = 0; i < network->n_links; i++)
    if (source->travel[i] > 0)
      grid->typical_admittance += source->travel[i] / source->total_travel *
                                  network->fluid.gravity * network->links[i].area /
                                  source->wave_speed[i];
  for (guint i = 0; i < network->n_nodes; i++)
    grid->device_joints[i] =
        grl_grid_add_joint (grid, source->head[i], network->nodes[i].elevation,
                            network->nodes[i].kind != GRL_KIND_JUNCTION || isnan (source->head[i]));

  for (guint i = 0; i < network->n_links; i++) {
    grid->links[i].tie = -1;
    if (source->travel[i] > 0)
      grl_grid_add_pipe (grid, i);
    else if (grl_surge_case_has_link (source, i))
      grl_grid_add_machine (grid, i);
  }
  for (guint i = 0; i < network->n_nodes; i++) {
    if (GRL_JOINT (grid, i)->fixed)
      continue;
    if (grl_document_node_at (source->document, i)->junction.device.type != GRL_DEVICE_NONE)
      grl_grid_add_device (grid, i);
    if (network->nodes[i].emitter > 0 && !isnan (source->state->head[i]))
      add_emitter (grid, i);
  }

  balance_joints (grid);
  fill_stores (grid);
  set_demands (grid);
  grl_grid_find_clusters (grid);
  grl_grid_fill_lattice (grid);
  return grid;
}

void
grl_grid_free (GrlGrid *grid)
{
  g_array_unref (grid->joints);
  g_array_unref (grid->spans);
  g_array_unref (grid->ties);
  g_array_unref (grid->clusters);
  g_array_unref (grid->demand_events);
  g_array_unref (grid->lone_joints);
  g_array_unref (grid->driven_ties);
  g_ptr_array_unref (grid->rotors);
  g_ptr_array_unref (grid->problems);
  g_free (grid->links);
  g_free (grid->device_joints);
  g_free (grid->scratch);
  g_free (grid->last_head);
  g_free (grid->held_head);
  g_aligned_free (grid->block);
  g_free (grid);
}
