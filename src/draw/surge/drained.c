/* A dry point holds the pressure of the air, so the pipe is dry for as far as it falls from the
 * vent with the vent's own pressure in it. */
#include "draw/surge/drained.h"

#include "core/results/solved-network.h"

#define SAME_HEAD 0.02 /* m */

typedef struct {
  double elevation; /* that the leg has fallen to */
  double pressure;  /* of the air, as a head; NaN where there is none */
} Air;

/* The share of the pipe that is dry, from one end. */
static double
measure_dry (const GrlSurge *surge, const GrlSurgePipe *pipe, gboolean forward, double time,
             Air *air)
{
  g_autofree double *heads = g_new (double, pipe->frame_count);
  guint last = pipe->frame_count - 1, dry = 0;
  double top = air->elevation;

  grl_surge_heads_at (surge, pipe, time, heads);
  for (; dry < last; dry++) {
    guint k = forward ? dry + 1 : last - dry - 1;
    double z = grl_surge_interpolate (pipe->distance, pipe->elevation, pipe->count,
                                      pipe->distance[pipe->count - 1] * k / last);
    if (z > air->elevation + SAME_HEAD || !(fabs (heads[k] - z - air->pressure) < SAME_HEAD))
      break;
    air->elevation = z;
  }
  return air->elevation < top - SAME_HEAD ? (double) dry / last : 0;
}

/* Whether water comes to the vent by another way, and so runs down the leg. */
static gboolean
spills (const GrlOverlay *overlay, const GrlNetwork *network, guint vent, guint leg)
{
  GRL_FOR_EACH_ARC (arc, &network->graph, vent) {
    double flow = grl_overlay_get_flow (overlay, network->links[arc->edge].key);
    if (arc->edge != leg && (network->links[arc->edge].to == vent ? flow : -flow) > 0)
      return TRUE;
  }
  return FALSE;
}

static void
follow_leg (GrlOverlay *overlay, const GrlSurge *surge, double time, guint node, guint link,
            Air air)
{
  const GrlNetwork *network = grl_solution_network (surge->start);
  gboolean flowing = spills (overlay, network, node, link);

  while (surge->pipes[link].frame_count > 1) {
    gboolean forward = network->links[link].from == node;
    double share = measure_dry (surge, &surge->pipes[link], forward, time, &air);
    guint others = 0, next = link;

    grl_overlay_add_dry (overlay, (GrlOverlayDry){network->links[link].key, forward ? 0 : 1 - share,
                                                  forward ? share : 1, flowing});
    node = forward ? network->links[link].to : network->links[link].from;
    GRL_FOR_EACH_ARC (arc, &network->graph, node)
      if (arc->edge != link) {
        next = arc->edge;
        others++;
      }
    if (share < 1 || others != 1)
      return;
    link = next;
  }
}

void
grl_surge_add_drained (GrlOverlay *overlay, const GrlSurge *surge, double time)
{
  const GrlNetwork *network = grl_solution_network (surge->start);

  for (guint i = 0; i < network->n_nodes; i++) {
    const GrlInstant *vent = grl_overlay_get_instant (overlay, network->nodes[i].key);
    if (!vent || isnan (surge->nodes[i].air.drawn) || !(surge->nodes[i].max_gas_volume > 0))
      continue;
    double z = network->nodes[i].elevation;
    GRL_FOR_EACH_ARC (arc, &network->graph, i)
      follow_leg (overlay, surge, time, i, arc->edge,
                  (Air){z, vent->gas_volume == 0 ? NAN : vent->head - z});
  }
}
