/* Finds the vents, and traces each of their legs through the document. */
#include "core/surge/vents.h"

#include "core/surge/crests.h"
#include "core/surge/devices.h"
#include "core/surge/line.h"

#define TRICKLE 1e-7  /* m³/s */
#define SMALL_DIP 1.0 /* m, or a bore if that is more: air passes it with little change */
#define SUBMERGED 0.5 /* m over the bore: an end that lies less deep is open to the air */

/* Air with no surface to follow is taken to stay in one place, up to this share of a leg that
 * climbs, or of the largest pipe where a leg arrives. */
#define CLIMBING_SHARE 0.25
#define ARRIVING_SHARE 0.1

static const GrlLink *
link_at (const GrlSurgeSetup *setup, guint link)
{
  return grl_document_link_at (setup->document, link);
}

/* The one pipe that goes on from a plain junction, or NULL. */
static const GrlArc *
find_way_on (const GrlSurgeSetup *setup, guint node, guint from_link)
{
  const GrlNetwork *network = setup->network;
  const GrlNode *junction = grl_document_node_at (setup->document, node);
  const GrlArc *way = NULL;

  if (junction->kind != GRL_KIND_JUNCTION || grl_node_device (junction) != GRL_DEVICE_NONE ||
      network->demand[node] != 0 || network->nodes[node].emitter > 0)
    return NULL;
  GRL_FOR_EACH_ARC (arc, &network->graph, node) {
    if (arc->edge == from_link || !grl_surge_takes_part (setup, arc->edge))
      continue;
    if (way || setup->travel[arc->edge] == 0 || network->links[arc->edge].check_valve)
      return NULL;
    way = arc;
  }
  return way;
}

/* Follows a leg's profile. The surface stands at the lowest level so far. */
typedef struct {
  GrlLegShape *leg;
  double volume, elevation; /* at the last point */
  double top, tolerance;
  gboolean ended;
} Descent;

static void
descend (Descent *descent, guint link, double volume, double elevation)
{
  GrlLegShape *leg = descent->leg;
  double level = grl_points_at (leg->levels, leg->levels->len - 1)->y;

  descent->ended |= elevation > level + descent->tolerance;
  if (!descent->ended && elevation < level && volume > descent->volume) {
    double share = MAX (0, (descent->elevation - level) / (descent->elevation - elevation));
    GrlPoint brink = {descent->volume + share * (volume - descent->volume), level};
    if (brink.x > leg->volume)
      g_array_append_val (leg->levels, brink);
    g_array_append_val (leg->levels, ((GrlPoint){volume, elevation}));
    leg->volume = volume;
    leg->end_link = link;
  }
  descent->volume = volume;
  descent->elevation = elevation;
}

static void
descend_pipe (Descent *descent, const GrlSurgeSetup *setup, GrlLegPipe step, guint far_node)
{
  const GrlPipe *pipe = &link_at (setup, step.link)->pipe;
  double start = descent->volume, area = setup->network->links[step.link].area;
  guint count = grl_points_length (pipe->profile);

  descent->tolerance = MAX (SMALL_DIP, grl_link_bore (link_at (setup, step.link)));
  for (guint i = 0; i < count; i++) {
    const GrlPoint *point = grl_points_at (pipe->profile, step.sense > 0 ? i : count - 1 - i);
    descend (descent, step.link,
             start + area * (step.sense > 0 ? point->x : pipe->length - point->x), point->y);
  }
  descend (descent, step.link, start + area * pipe->length,
           setup->network->nodes[far_node].elevation);
}

/* The flow at which friction and fittings take the whole fall, taking the losses as Q². */
static double
find_carried (const GrlSurgeSetup *setup, const GrlLegShape *leg, double fall)
{
  double flow = setup->network->links[leg->end_link].area;

  for (int round = 0; round < 8; round++) {
    double loss = 1e-9;
    for (guint i = 0; i < leg->pipes->len; i++) {
      GrlLegPipe pipe = g_array_index (leg->pipes, GrlLegPipe, i);
      loss += fabs (grl_network_link_loss (setup->network, pipe.link, pipe.sense * flow).total);
    }
    flow *= sqrt (fall / loss);
  }
  return flow;
}

static void
close_leg (GrlLegShape *leg, const GrlSurgeSetup *setup, const Descent *descent, guint last_link)
{
  const GrlNetwork *network = setup->network;
  double level = grl_points_at (leg->levels, leg->levels->len - 1)->y, beyond = 0;
  double bore = leg->pipes->len ? grl_link_bore (link_at (setup, last_link)) : 0;
  gboolean at_water = grl_network_is_boundary (network, leg->end_node);

  if (!at_water)
    GRL_FOR_EACH_ARC (arc, &network->graph, leg->end_node)
      if (arc->edge != last_link)
        beyond = MAX (beyond, ARRIVING_SHARE * grl_surge_pipe_volume (setup, arc->edge));

  if (descent->top - level <= bore && leg->pipes->len > 0) {
    leg->end = GRL_LEG_CLIMBS;
    leg->limit = MAX (CLIMBING_SHARE * descent->volume, beyond);
  } else if (descent->ended) {
    leg->end = GRL_LEG_DIPS;
    leg->limit = leg->volume;
  } else {
    leg->end = GRL_LEG_ARRIVES;
    leg->end_link = last_link;
    leg->volume = descent->volume;
    leg->limit = leg->volume + beyond;
    double head = setup->head[leg->end_node];
    if (leg->pipes->len > 0 && at_water && !network->nodes[leg->end_node].is_static &&
        head < MIN (level + bore + SUBMERGED, descent->top))
      leg->carries = find_carried (setup, leg, descent->top - MAX (head, level));
  }
}

/* A part-full stretch belongs to the leg only if it goes on from the vent without a break. */
static gboolean
take_start_air (GrlLegShape *leg, const GrlSurgeSetup *setup, GrlLegPipe step, double before)
{
  double length = link_at (setup, step.link)->pipe.length;
  GrlPartFull part;

  if (!grl_surge_find_leg (setup->solution, step.link, &part))
    return TRUE;
  if (!part.vented || leg->start_air < before ||
      grl_surge_full_length (setup->solution, step.link, step.sense > 0) > 0)
    return FALSE;
  leg->start_air = before + setup->network->links[step.link].area *
                                (step.sense > 0 ? part.end : length - part.start);
  return TRUE;
}

static GrlLegShape
trace_leg (const GrlSurgeSetup *setup, const GrlVent *vent, const GrlArc *first)
{
  double top = setup->network->nodes[vent->node].elevation;
  GrlLegShape leg = {g_array_new (FALSE, FALSE, sizeof (GrlLegPipe)),
                     g_array_new (FALSE, FALSE, sizeof (GrlPoint)), .end_node = first->to,
                     .end_link = first->edge};
  Descent descent = {&leg, 0, setup->network->nodes[vent->place].elevation, top};
  guint last_link = first->edge;

  g_array_append_val (leg.levels, ((GrlPoint){0, top}));
  for (const GrlArc *arc = first; arc && setup->travel[arc->edge] > 0;
       arc = find_way_on (setup, arc->to, arc->edge)) {
    GrlLegPipe step = {arc->edge, setup->network->links[arc->edge].to == arc->to ? 1 : -1};
    if (!take_start_air (&leg, setup, step, descent.volume))
      break;
    g_array_append_val (leg.pipes, step);
    descend_pipe (&descent, setup, step, arc->to);
    leg.end_node = arc->to;
    last_link = arc->edge;
  }
  close_leg (&leg, setup, &descent, last_link);
  return leg;
}

/* Still water stands at one level in the leg. */
static double
find_air_above (const GrlLegShape *leg, double head)
{
  for (guint i = 1; i < leg->levels->len; i++) {
    const GrlPoint *to = grl_points_at (leg->levels, i), *from = to - 1;
    if (to->y < head)
      return from->x + (to->x - from->x) * (from->y - head) / (from->y - to->y);
  }
  return INFINITY;
}

/* Whether the air that the vent starts with can be followed. If so, its legs are given it. */
static gboolean
start_dry (GrlSurgeSetup *setup, const GrlVent *vent)
{
  double head = setup->head[vent->place], spill = 0;
  guint dry = 0;
  GrlLegShape *legs = GRL_LEG_SHAPE (setup, vent->first_leg);

  if (vent->gate >= 0 && vent->place == vent->node) {
    const GrlNetworkLink *gate = &setup->network->links[vent->gate];
    head = setup->head[gate->from + gate->to - vent->node];
  }
  gboolean below = head < setup->network->nodes[vent->node].elevation - GRL_LIMIT_ROUNDING;
  for (GrlLegShape *leg = legs; leg < legs + vent->n_legs; leg++) {
    GrlPartFull part;
    if (leg->pipes->len == 0) {
      if (below || grl_surge_find_leg (setup->solution, leg->end_link, &part))
        return FALSE;
      continue;
    }
    double flow = fabs (setup->state->flow[g_array_index (leg->pipes, GrlLegPipe, 0).link]);
    if (below && flow > 0)
      return FALSE;
    if (below && leg->start_air == 0)
      leg->start_air = find_air_above (leg, head);
    if (leg->start_air > 0 && (leg->end == GRL_LEG_CLIMBS || isinf (leg->start_air) ||
                               (leg->start_air > (1 - 1e-9) * leg->volume && leg->carries == 0)))
      return FALSE;
    dry += leg->start_air > 0;
    spill += leg->start_air > 0 ? flow : 0;
  }
  return dry == 1 || (dry > 1 && spill < TRICKLE); /* how a flow would divide is not known */
}

/* The pipes that start with air, and the first beyond them, in which the surface may stand. */
static void
mark_followed (GrlSurgeSetup *setup, const GrlLegShape *leg)
{
  double volume = 0;

  for (guint i = 0; i < leg->pipes->len && leg->start_air > 0; i++) {
    guint link = g_array_index (leg->pipes, GrlLegPipe, i).link;
    setup->air_followed[link] |= volume <= (1 + 1e-9) * leg->start_air;
    volume += grl_surge_pipe_volume (setup, link);
  }
}

static void
add_vent (GrlSurgeSetup *setup, GrlVent vent)
{
  gboolean own_gate = vent.gate >= 0 && vent.place == vent.node;

  vent.first_leg = setup->legs->len;
  GRL_FOR_EACH_ARC (arc, &setup->network->graph, vent.place)
    if (grl_surge_takes_part (setup, arc->edge) && ((int) arc->edge == vent.gate) == own_gate) {
      GrlLegShape leg = trace_leg (setup, &vent, arc);
      g_array_append_val (setup->legs, leg);
    }
  vent.n_legs = setup->legs->len - vent.first_leg;
  vent.starts_dry = vent.n_legs > 0 && start_dry (setup, &vent);
  for (guint i = vent.first_leg; i < setup->legs->len; i++) {
    if (!vent.starts_dry)
      GRL_LEG_SHAPE (setup, i)->start_air = 0;
    mark_followed (setup, GRL_LEG_SHAPE (setup, i));
  }
  g_array_append_val (setup->vents, vent);
}

/* A check valve seals an outlet, as a flap does, and so does a valve that regulates. Air that
 * passes a valve gathers behind it, where there must be no device. */
static void
add_outlet (GrlSurgeSetup *setup, guint node)
{
  GRL_FOR_EACH_ARC (arc, &setup->network->graph, node) {
    const GrlNetworkLink *link = &setup->network->links[arc->edge];
    guint place = setup->travel[arc->edge] > 0 ? node : arc->to;
    if (grl_surge_takes_part (setup, arc->edge) && !link->check_valve &&
        !grl_node_device (grl_document_node_at (setup->document, place)) &&
        link->control != GRL_VALVE_PRV && link->control != GRL_VALVE_PSV)
      add_vent (setup, (GrlVent){node, place, (int) arc->edge});
  }
}

static void
clear_leg (gpointer data)
{
  GrlLegShape *leg = data;
  g_array_unref (leg->pipes);
  g_array_unref (leg->levels);
}

void
grl_surge_find_vents (GrlSurgeSetup *setup)
{
  const GrlNetwork *network = setup->network;

  setup->vents = g_array_new (FALSE, FALSE, sizeof (GrlVent));
  setup->legs = g_array_new (FALSE, FALSE, sizeof (GrlLegShape));
  g_array_set_clear_func (setup->legs, clear_leg);
  setup->air_followed = g_new0 (gboolean, network->n_links);
  for (guint i = 0; i < network->n_nodes; i++) {
    const GrlNode *node = grl_document_node_at (setup->document, i);
    gboolean discharges = grl_surge_node_kind (node->kind)->discharges;
    if (isnan (setup->head[i]))
      continue;
    if (discharges && grl_network_is_boundary (network, i))
      add_outlet (setup, i);
    else if (discharges || grl_surge_device (node)->admits_air)
      add_vent (setup, (GrlVent){i, i, -1});
  }
}

gboolean
grl_surge_starts_with_air (const GrlSurgeSetup *setup)
{
  for (guint i = 0; i < setup->vents->len; i++)
    if (g_array_index (setup->vents, GrlVent, i).starts_dry)
      return TRUE;
  return FALSE;
}
