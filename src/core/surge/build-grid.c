/* Builds the grid for one time step, from the descriptions in elements.c and devices.c. */
#include "core/surge/setup.h"

#include "core/surge/check-valves.h"
#include "core/surge/crests.h"
#include "core/surge/devices.h"
#include "core/surge/line.h"
#include "core/surge/tanks.h"
#include "core/surge/vents.h"

#define CAVITY_SHARE 0.1 /* of all the pipes */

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

/* A joint has the gas of the half reaches beside it. One with no pipe may part as well, so it gets
 * a trace. */
static void
add_cavities (GrlGrid *grid, const GrlSurgeSetup *setup)
{
  g_autofree double *gas = g_new0 (double, grid->joints->len);

  for (guint i = 0; i < grid->n_links; i++)
    grid->cavity_room += CAVITY_SHARE * grl_surge_pipe_volume (setup, i);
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

static void
add_joint (GrlGrid *grid, const GrlSurgeSetup *setup, guint node)
{
  const GrlNetwork *network = setup->network;
  gboolean boundary = grl_network_is_boundary (network, node);
  gboolean fixed = (boundary && !network->nodes[node].is_static) || isnan (setup->head[node]);

  grid->device_joints[node] =
      grl_grid_add_joint (grid, setup->head[node], network->nodes[node].elevation, fixed);
  int leg = fixed ? -1 : grl_surge_leg_at (setup->solution, node);
  if (leg >= 0 && !setup->air_followed[leg])
    grl_surge_add_surface (grid, setup, node, leg);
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
    grl_surge_add_emitters (grid, setup, i);
  }
  grl_surge_add_outlet_vents (builder);
  for (guint i = 0; i < network->n_nodes; i++)
    if (grl_grid_device_joint (grid, i)->storage.chamber)
      g_array_append_val (grid->chamber_nodes, i);

  grl_grid_balance_joints (grid);
  grl_surge_add_tanks (grid, setup);
  grl_surge_set_demands (grid, setup);
  grl_surge_fill_lattice (grid, setup);
  grl_surge_start_legs (builder);
  if (setup->settings->cavitation)
    add_cavities (grid, setup);
  grl_grid_find_clusters (grid);
  grl_surge_add_checks (grid, setup);
}
