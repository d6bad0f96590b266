#include "core/results/suction-lines.h"

static gboolean
is_pump_inlet (const GrlNetwork *network, guint link, guint node)
{
  return network->links[link].kind == GRL_KIND_PUMP && network->links[link].from == node;
}

/* Marks the pipes and valves at a junction, and queues their far ends. */
static void
mark_around (const GrlNetwork *network, guint node, guint8 *suction, GArray *queue)
{
  GRL_FOR_EACH_ARC (arc, &network->graph, node) {
    guint link = arc->edge, other = arc->to;
    if (suction[link] || network->links[link].kind == GRL_KIND_PUMP)
      continue;
    suction[link] = TRUE;
    g_array_append_val (queue, other);
  }
}

guint8 *
grl_find_suction_lines (const GrlNetwork *network)
{
  guint8 *suction = g_new0 (guint8, network->n_links);
  g_autoptr (GArray) queue = g_array_new (FALSE, FALSE, sizeof (guint));

  for (guint l = 0; l < network->n_links; l++)
    if (network->links[l].kind == GRL_KIND_PUMP &&
        network->nodes[network->links[l].from].kind == GRL_KIND_JUNCTION)
      mark_around (network, network->links[l].from, suction, queue);

  for (guint i = 0; i < queue->len; i++) {
    guint node = g_array_index (queue, guint, i), others = 0;
    if (network->nodes[node].kind != GRL_KIND_JUNCTION || network->demand[node] > 0)
      continue;
    GRL_FOR_EACH_ARC (arc, &network->graph, node)
      others += !suction[arc->edge] && !is_pump_inlet (network, arc->edge, node);
    if (others == 1)
      mark_around (network, node, suction, queue);
  }
  return suction;
}
