/* Tells flows that are the solver's rounding from flows that are tiny but real.
 *
 * A flow is in doubt if it is far below the network's largest and no head drives it. It is real all
 * the same if it is comparable with a real flow or demand at one of its junctions, as in a wide
 * pipe that feeds a capillary. What stays in doubt is set to zero. */
#include "core/steady/state.h"

#define NOISE_SHARE 1e-8 /* of the largest flow */
#define NOISE_HEAD 1e-8  /* m */
#define COMPARABLE 1e-3

/* `flow` is real at a node: vouches for the doubted flows there, and queues their links. */
static void
vouch (const GrlNetwork *network, const GrlState *state, guint node, double flow, guint8 *doubted,
       GArray *real)
{
  if (grl_network_is_boundary (network, node) || flow == 0)
    return;
  GRL_FOR_EACH_ARC (arc, &network->graph, node)
    if (doubted[arc->edge] && fabs (state->flow[arc->edge]) >= COMPARABLE * fabs (flow)) {
      doubted[arc->edge] = FALSE;
      g_array_append_vals (real, &arc->edge, 1);
    }
}

/* A set flow, which has no law, is real. A pump against a dead end has a head across it whatever it
 * carries, so that proves nothing. */
static gboolean
is_driven (const GrlNetwork *network, const GrlState *state, guint link)
{
  double loss = grl_network_link_loss (network, link, state->flow[link]).total;

  return network->mode[link] == GRL_MODE_SET_FLOW || isnan (loss) ||
         (!(network->links[link].traits & GRL_TRAIT_MACHINE) && fabs (loss) > NOISE_HEAD);
}

static void
stop_flow (const GrlNetwork *network, GrlState *state, guint link)
{
  const guint ends[] = {network->links[link].from, network->links[link].to};

  state->flow[link] = 0;
  for (guint e = 0; e < G_N_ELEMENTS (ends); e++)
    if (grl_network_is_boundary (network, ends[e]))
      state->demand[ends[e]] = grl_state_inflow (state, network, ends[e]);
}

void
grl_state_clear_trickles (GrlState *state, const GrlNetwork *network)
{
  double largest = 0, smallest = INFINITY;

  for (guint l = 0; l < network->n_links; l++) {
    double size = fabs (state->flow[l]);
    largest = MAX (largest, size);
    if (G_UNLIKELY (size < smallest) && size > 0)
      smallest = size;
  }

  double noise = GRL_FLOW_ROUNDING + NOISE_SHARE * largest;
  if (smallest > noise)
    return;

  g_autoptr (GArray) suspects = g_array_new (FALSE, FALSE, sizeof (guint));
  g_autoptr (GArray) real = g_array_new (FALSE, FALSE, sizeof (guint));
  for (guint l = 0; l < network->n_links; l++)
    if (fabs (state->flow[l]) <= noise && state->flow[l] != 0)
      g_array_append_val (is_driven (network, state, l) ? real : suspects, l);
  if (suspects->len == 0)
    return;

  g_autofree guint8 *doubted = g_new0 (guint8, network->n_links);
  for (guint i = 0; i < suspects->len; i++)
    doubted[g_array_index (suspects, guint, i)] = TRUE;
  for (guint l = 0; l < network->n_links; l++)
    if (fabs (state->flow[l]) > noise && fabs (state->flow[l]) * COMPARABLE <= noise)
      g_array_append_val (real, l);
  for (guint i = 0; i < network->n_nodes; i++)
    if (fabs (state->demand[i]) * COMPARABLE <= noise)
      vouch (network, state, i, state->demand[i], doubted, real);
  for (guint i = 0; i < real->len; i++) {
    guint link = g_array_index (real, guint, i);
    vouch (network, state, network->links[link].from, state->flow[link], doubted, real);
    vouch (network, state, network->links[link].to, state->flow[link], doubted, real);
  }
  for (guint i = 0; i < suspects->len; i++)
    if (doubted[g_array_index (suspects, guint, i)])
      stop_flow (network, state, g_array_index (suspects, guint, i));
}
