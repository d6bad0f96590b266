#include "core/steady/parts.h"
#include "core/steady/tanks.h"

GrlNetworkParts *
grl_network_parts_ref (GrlNetworkParts *parts)
{
  return g_atomic_rc_box_acquire (parts);
}

static void
clear_parts (gpointer data)
{
  GrlNetworkParts *parts = data;

  for (guint i = 0; i < parts->n_links; i++)
    grl_network_link_clear (&parts->links[i]);
  for (guint i = 0; i < parts->tanks->len; i++)
    grl_tank_clear (&g_array_index (parts->tanks, GrlTankStore, i));
  g_ptr_array_unref (parts->patterns);
  g_hash_table_unref (parts->pattern_indices);
  g_array_unref (parts->demands);
  g_array_unref (parts->levels);
  g_array_unref (parts->speeds);
  g_array_unref (parts->controls);
  g_array_unref (parts->rules);
  g_array_unref (parts->tanks);
  g_free (parts->nodes);
  g_free (parts->links);
  grl_graph_clear (&parts->graph);
}

void
grl_network_parts_unref (GrlNetworkParts *parts)
{
  g_atomic_rc_box_release_full (parts, clear_parts);
}

GrlNetwork *
grl_network_copy (const GrlNetwork *network)
{
  GrlNetwork *copy = g_memdup2 (network, sizeof *network);

  grl_network_parts_ref (copy->parts);
  copy->level = g_memdup2 (network->level, network->n_nodes * sizeof (double));
  copy->demand = g_memdup2 (network->demand, network->n_nodes * sizeof (double));
  copy->mode = g_memdup2 (network->mode, network->n_links);
  copy->setting = g_memdup2 (network->setting, network->n_links * sizeof (double));
  return copy;
}

void
grl_network_free (GrlNetwork *network)
{
  if (!network)
    return;
  grl_network_parts_unref (network->parts);
  g_free (network->level);
  g_free (network->demand);
  g_free (network->mode);
  g_free (network->setting);
  g_free (network);
}

void
grl_network_set_flow (GrlNetwork *network, guint link, double flow)
{
  network->mode[link] = GRL_MODE_SET_FLOW;
  network->setting[link] = flow;
}

GrlPumpLaw
grl_network_pump (const GrlNetwork *network, guint link)
{
  GrlPumpLaw law = *network->links[link].pump;

  if (network->mode[link] != GRL_MODE_SET_FLOW)
    law.speed = network->setting[link];
  return law;
}
