/* The water that leaves at junctions: demands, emitters and leaks. What follows the pressure is a
 * tie to the open air. */
#include "core/surge/pass.h"

#include "core/base/quantity-text.h"
#include "core/surge/events.h"

#include <glib/gi18n-lib.h>

#define LEAST_RANGE 1e-3 /* m, of pressure over which a demand falls off */
#define SUCTION 0.1      /* m */

/* Q = coefficient · (H − floor)^exponent */
static GrlTie
make_sink (GrlGrid *grid, guint node, double floor, double coefficient, double exponent,
           double flow)
{
  return (GrlTie){.from = node,
                  .to = grl_grid_add_joint (grid, floor, floor, TRUE),
                  .flow = MAX (flow, 0),
                  .status = flow > 0 ? GRL_TIE_OPEN : GRL_TIE_CLOSED,
                  .one_way = 1,
                  .emitter = coefficient,
                  .power = 1 / exponent};
}

static void
add_leak (GrlGrid *grid, guint node, double coefficient, double exponent)
{
  if (!(coefficient > 0))
    return;

  GrlJoint joint = *GRL_JOINT (grid, node);
  double flow = coefficient * pow (MAX (0, joint.head - joint.elevation), exponent);
  grl_grid_add_tie (grid, make_sink (grid, node, joint.elevation, coefficient, exponent, flow));
}

void
grl_surge_add_emitters (GrlGrid *grid, const GrlSurgeSetup *setup, guint node)
{
  const GrlSupply *supply = &grl_document_settings (setup->document)->supply;
  const GrlNetworkNode *junction = &setup->network->nodes[node];

  if (isnan (setup->state->head[node]))
    return;
  add_leak (grid, node, junction->fixed_leak, 0.5);
  add_leak (grid, node, junction->expanding_leak, 1.5);
  if (!(junction->emitter > 0))
    return;

  double flow = setup->state->emitter_flow ? setup->state->emitter_flow[node] : 0;
  GrlTie tie = make_sink (grid, node, junction->elevation, junction->emitter,
                          supply->emitter_exponent, flow);
  if (supply->emitter_backflow) {
    tie.flow = flow;
    tie.status = GRL_TIE_OPEN;
    tie.one_way = 0;
  }
  grl_grid_add_tie (grid, tie);
}

typedef struct {
  const GrlGrid *grid;
  const GrlSurgeSetup *setup;
  gboolean *reached;
} Search;

static gboolean
supply_joint (guint from, GrlArc arc, gpointer data)
{
  Search *search = data;
  const GrlTie *tie = GRL_TIE (search->grid, arc.edge);

  if (search->reached[arc.to] || tie->locked || tie->one_way || tie->hold || tie->rotor ||
      tie->schedule.points || tie->emitter > 0)
    return FALSE;
  return search->reached[arc.to] = TRUE;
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
  grl_graph_spread (&graph, queue, count, supply_joint, &(Search){grid, NULL, supplied});
  return supplied;
}

static gboolean
feed_node (guint from, GrlArc arc, gpointer data)
{
  Search *search = data;

  if (search->reached[arc.to] || !grl_surge_takes_part (search->setup, arc.edge) ||
      grl_event_is_set (&grl_document_link_at (search->setup->document, arc.edge)->event))
    return FALSE;
  return search->reached[arc.to] = TRUE;
}

/* Marks the nodes that keep a way to a source, whatever the events shut. */
static gboolean *
find_fed (const GrlSurgeSetup *setup)
{
  const GrlNetwork *network = setup->network;
  g_autofree guint *queue = g_new (guint, network->n_nodes);
  gboolean *fed = g_new (gboolean, network->n_nodes);
  guint count = 0;

  for (guint i = 0; i < network->n_nodes; i++) {
    fed[i] = grl_network_is_boundary (network, i) &&
             !grl_surge_node_kind (network->nodes[i].kind)->discharges;
    if (fed[i])
      queue[count++] = i;
  }
  grl_graph_spread (&network->graph, queue, count, feed_node, &(Search){NULL, setup, fed});
  return fed;
}

/* Q = D ((p − p min) / (p required − p min))ⁿ, up to the whole demand D. */
static GrlTie
follow_pressure (GrlGrid *grid, const GrlSurgeSetup *setup, guint node, GrlDemandEvent *event)
{
  const GrlSupply *supply = &grl_document_settings (setup->document)->supply;
  GrlJoint joint = *GRL_JOINT (grid, node);
  double weight = grl_fluid_weight (&setup->network->fluid), whole = setup->network->demand[node];
  double range = MAX ((supply->required_pressure - supply->minimum_pressure) / weight, LEAST_RANGE);
  double floor = joint.elevation + supply->minimum_pressure / weight;
  gboolean met = joint.head >= floor + range && joint.demand > 0;

  event->steady = met ? joint.demand : MAX (whole, joint.demand);
  event->per_demand = pow (range, -supply->pressure_exponent);
  GrlTie tie = make_sink (grid, node, floor, event->steady * event->per_demand,
                          supply->pressure_exponent, joint.head > floor ? joint.demand : 0);
  tie.status = met ? GRL_TIE_ACTIVE : tie.status;
  return tie;
}

/* It is met in full for as long as its pressure is above that of the air. */
static GrlTie
stop_when_dry (GrlGrid *grid, guint node, gboolean starts_dry)
{
  GrlJoint joint = *GRL_JOINT (grid, node);
  double floor =
      starts_dry ? MAX (joint.elevation, joint.head) : MIN (joint.elevation, joint.head - 0.01);
  GrlTie tie = make_sink (grid, node, floor, 0, 1, joint.demand);

  tie.status = starts_dry ? GRL_TIE_CLOSED : GRL_TIE_ACTIVE;
  return tie;
}

/* A fixed demand stays as it is, unless it starts cut off or the events may leave it so. */
void
grl_surge_set_demands (GrlGrid *grid, const GrlSurgeSetup *setup)
{
  g_autofree gboolean *supplied = find_supplied (grid), *fed = find_fed (setup);
  gboolean follows = grl_document_settings (setup->document)->supply.pressure_driven;

  for (guint i = 0; i < setup->network->n_nodes; i++) {
    const GrlNode *node = grl_document_node_at (setup->document, i);
    if (GRL_JOINT (grid, i)->fixed)
      continue;

    gboolean dry = isnan (setup->state->head[i]);
    GrlDemandEvent event = {i,
                            dry ? MAX (0, setup->network->demand[i]) : GRL_JOINT (grid, i)->demand,
                            grl_schedule_make (node, 1, grid->owned), -1};
    if (setup->network->demand[i] > 0 && (follows || dry || !supplied[i] || !fed[i])) {
      GrlTie tie =
          follows ? follow_pressure (grid, setup, i, &event) : stop_when_dry (grid, i, dry);
      tie.hold = GRL_HOLD_MOST_FLOW;
      tie.setting = event.steady;
      GRL_JOINT (grid, i)->demand -= tie.flow;
      event.tie = grl_grid_add_tie (grid, tie);
    }
    if (event.schedule.points)
      g_array_append_val (grid->demand_events, event);
  }
}

void
grl_surge_check_demands (GrlSurge *surge, const GrlSurgeSetup *setup, const GrlGrid *grid)
{
  const GrlNode *worst = NULL;
  double lowest = -SUCTION;

  for (guint i = 0; i < grid->n_nodes; i++) {
    const GrlJoint *joint = GRL_JOINT (grid, i);
    const GrlNode *node = grl_document_node_at (setup->document, i);
    if (!joint->fixed && setup->network->demand[i] > 0 && !grl_event_is_set (&node->event) &&
        joint->demand > setup->network->demand[i] / 2 && joint->steady_head > joint->elevation &&
        joint->min_head - joint->elevation < lowest) {
      lowest = joint->min_head - joint->elevation;
      worst = node;
    }
  }
  if (worst)
    grl_problems_add (
        surge->problems, "assumed-value", GRL_SEVERITY_HINT, worst->key,
        _ ("The demand at %s is kept up though its pressure falls to %s, where a real tap would stop. That deepens the downsurge. Turn on pressure-driven demand to let it fall off."),
        worst->id,
        grl_show (&setup->units, GRL_QUANTITY_PRESSURE,
                  lowest * grl_fluid_weight (&setup->network->fluid))
            .text);
}
