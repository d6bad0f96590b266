/* Builds the grid for one time step, from the descriptions in elements.c and devices.c. */
#include "core/surge/setup.h"

#include "core/surge/check-valves.h"
#include "core/surge/crests.h"
#include "core/surge/devices.h"
#include "core/surge/events.h"
#include "core/surge/line.h"

static void
add_link (GrlGridBuilder *builder, guint index)
{
  const GrlLink *link = grl_document_link_at (builder->setup->document, index);

  if (grl_surge_carries_wave (link)) {
    grl_surge_add_pipe (builder, index);
    return;
  }
  GrlTie tie = grl_surge_link_tie (builder->setup, index);
  grl_surge_link_kind (link->kind)->set_tie (&tie, builder, index, link);
  builder->grid->links[index].tie = grl_grid_add_tie (builder->grid, tie);
}

/* A tie to the open air, with Q = emitter · (H − z)ⁿ. */
static void
add_emitter (GrlGrid *grid, const GrlSurgeSetup *setup, guint node)
{
  const GrlSupply *supply = &grl_document_settings (setup->document)->supply;
  const GrlNetworkNode *junction = &setup->network->nodes[node];
  double flow = setup->state->emitter_flow ? setup->state->emitter_flow[node] : 0;
  gboolean dry = !supply->emitter_backflow && setup->head[node] <= junction->elevation;

  GrlTie tie = {.from = node,
                .to = grl_grid_add_joint (grid, junction->elevation, junction->elevation, TRUE),
                .flow = dry ? 0 : flow,
                .status = dry ? GRL_TIE_CLOSED : GRL_TIE_OPEN,
                .one_way = supply->emitter_backflow ? 0 : 1,
                .emitter = junction->emitter,
                .power = 1 / supply->emitter_exponent};
  grl_grid_add_tie (grid, tie);
}

/* A joint has the gas of the half reaches beside it. One with no pipe may part as well, so it gets
 * a trace. */
static void
add_cavities (GrlGrid *grid, const GrlSurgeSetup *setup)
{
  g_autofree double *gas = g_new0 (double, grid->joints->len);

  for (guint i = 0; i < grid->spans->len; i++) {
    const GrlSpan *span = GRL_SPAN (grid, i);
    gas[span->from] += span->law.gas * span->admittance * grid->step;
    gas[span->to] += span->law.gas * span->admittance * grid->step;
  }
  for (guint i = 0; i < grid->joints->len; i++) {
    GrlJoint *joint = GRL_JOINT (grid, i);
    GrlStorage *storage = &joint->storage;
    if (joint->fixed)
      continue;
    storage->gas = gas[i] > 0 ? gas[i] : 1e-3 * joint->softness * grid->step;
    storage->vapour_head = grl_surge_vapour_head (setup, joint->elevation, joint->head);
    storage->cavity = storage->gas / (joint->head - storage->vapour_head);
    g_assert (!(storage->cavity < 0));
  }
}

typedef struct {
  const GrlGrid *grid;
  gboolean *supplied;
} Supply;

static gboolean
supply_joint (guint from, GrlArc arc, gpointer data)
{
  Supply *supply = data;
  const GrlTie *tie = GRL_TIE (supply->grid, arc.edge);

  if (supply->supplied[arc.to] || tie->locked || tie->one_way || tie->hold || tie->rotor ||
      tie->schedule.points || tie->emitter > 0)
    return FALSE;
  supply->supplied[arc.to] = TRUE;
  return TRUE;
}

/* Marks the joints that always have a pipe, a chamber or a fixed head to draw on. */
static gboolean *
find_supplied (const GrlGrid *grid)
{
  g_auto (GrlGraph) graph = grl_grid_graph_ties (grid);
  g_autofree guint *queue = g_new (guint, grid->joints->len);
  gboolean *supplied = g_new (gboolean, grid->joints->len);
  guint count = 0;

  for (guint i = 0; i < grid->joints->len; i++) {
    const GrlJoint *joint = GRL_JOINT (grid, i);
    supplied[i] = joint->fixed || joint->admittance > 0 || joint->storage.chamber;
    if (supplied[i])
      queue[count++] = i;
  }
  grl_graph_spread (&graph, queue, count, supply_joint, &(Supply){grid, supplied});
  return supplied;
}

/* A demand straight behind a valve or pump has nothing to draw on once that shuts. It is met for as
 * long as its pressure is above that of the air. So is one that starts cut off. */
static void
set_demands (GrlGrid *grid, const GrlSurgeSetup *setup)
{
  g_autofree gboolean *supplied = find_supplied (grid);

  for (guint i = 0; i < setup->network->n_nodes; i++) {
    const GrlNode *node = grl_document_node_at (setup->document, i);
    GrlJoint joint = *GRL_JOINT (grid, i);
    GrlDemandEvent event = {i, joint.demand, grl_schedule_make (node, 1, grid->owned), -1};
    if (joint.fixed)
      continue;

    gboolean dry = isnan (setup->state->head[i]);
    if (dry)
      event.steady = MAX (0, setup->network->demand[i]);
    if ((dry || !supplied[i]) && event.steady > 0) {
      double floor =
          dry ? MAX (joint.elevation, joint.head) : MIN (joint.elevation, joint.head - 0.01);
      GRL_JOINT (grid, i)->demand = 0;
      event.tie =
          grl_grid_add_tie (grid, (GrlTie){.from = i,
                                           .to = grl_grid_add_joint (grid, floor, floor, TRUE),
                                           .flow = joint.demand,
                                           .status = dry ? GRL_TIE_CLOSED : GRL_TIE_ACTIVE,
                                           .one_way = 1,
                                           .hold = GRL_HOLD_MOST_FLOW,
                                           .setting = event.steady});
    }
    if (event.schedule.points)
      g_array_append_val (grid->demand_events, event);
  }
}

static void
add_joint (GrlGrid *grid, const GrlSurgeSetup *setup, guint node)
{
  const GrlNetwork *network = setup->network;
  gboolean boundary = grl_network_is_boundary (network, node);
  gboolean fixed = (boundary && !network->nodes[node].is_static) || isnan (setup->head[node]);

  grid->device_joints[node] =
      grl_grid_add_joint (grid, setup->head[node], network->nodes[node].elevation, fixed);
  int leg = fixed ? -1 : grl_surge_leg_at (setup->solution, node);
  if (leg >= 0)
    grl_surge_add_surface (grid, node, leg);
}

void
grl_surge_build_grid (GrlGridBuilder *builder)
{
  const GrlSurgeSetup *setup = builder->setup;
  const GrlNetwork *network = setup->network;
  GrlGrid *grid = builder->grid;

  /* The mean of g A / a, by travel time. */
  for (guint i = 0; i < network->n_links; i++)
    if (setup->travel[i] > 0)
      grid->typical_admittance += setup->travel[i] / setup->total_travel * network->fluid.gravity *
                                  network->links[i].area / setup->wave_speed[i];
  for (guint i = 0; i < network->n_nodes; i++)
    add_joint (grid, setup, i);

  for (guint i = 0; i < network->n_links; i++) {
    grid->links[i] = (GrlGridLink){network->links[i].from, network->links[i].to, .tie = -1};
    if (grl_surge_takes_part (setup, i))
      add_link (builder, i);
  }
  for (guint i = 0; i < network->n_nodes; i++) {
    const GrlNode *node = grl_document_node_at (setup->document, i);
    if (GRL_JOINT (grid, i)->fixed)
      continue;
    if (grl_surge_node_kind (node->kind)->add)
      grl_surge_node_kind (node->kind)->add (builder, i);
    if (grl_node_device (node) != GRL_DEVICE_NONE)
      grl_surge_device (node)->add (builder, i, node);
    if (network->nodes[i].emitter > 0 && !isnan (setup->state->head[i]))
      add_emitter (grid, setup, i);
  }

  grl_grid_balance_joints (grid);
  if (setup->settings->cavitation)
    add_cavities (grid, setup);
  set_demands (grid, setup);
  grl_grid_find_clusters (grid);
  grl_surge_add_checks (grid, setup);
  grl_surge_fill_lattice (grid, setup);
}
