/* Each kind of node and link, as a surge run takes it.
 *
 * All links are ties, but for pipes with a length and a bore. A valve or a turbine is an orifice,
 * Q = τ Q₀ √(ΔH / ΔH₀) at the opening τ, so its loss is throttle · Q|Q| / τ². A pump's loss is
 * minus the head of its rotor. */
#include "core/surge/setup.h"

#include "core/surge/events.h"
#include "core/surge/line.h"
#include "core/surge/pumps.h"
#include "core/surge/valves.h"
#include "core/surge/vents.h"

/* A nozzle along a line is no end: the water may pass it either way. */
static gboolean
is_open_end (const GrlNetwork *network, guint node)
{
  return (network->nodes[node].traits & GRL_TRAIT_JET) != 0;
}

GrlTie
grl_surge_link_tie (const GrlSurgeSetup *setup, guint link)
{
  const GrlNetwork *network = setup->network;
  const GrlNetworkLink *ends = &network->links[link];
  GrlReason reason = setup->state->reason[link];
  /* A crest or a given loss that stops the steady flow is no gate. */
  gboolean stalled = reason == GRL_REASON_CREST ||
                     (reason == GRL_REASON_TOO_LITTLE_HEAD && ends->kind != GRL_KIND_VALVE);
  gboolean closed = setup->state->status[link] == GRL_STATUS_CLOSED && !stalled;
  GrlTie tie = {.from = ends->from,
                .to = ends->to,
                .square = ends->jet,
                .square_back = ends->jet,
                .flow = closed ? 0 : setup->state->flow[link],
                .status = closed ? GRL_TIE_CLOSED : GRL_TIE_OPEN};

  if (ends->check_valve || is_open_end (network, ends->to) || reason == GRL_REASON_NO_LIFT)
    tie.one_way = 1;
  if (is_open_end (network, ends->from)) {
    tie.locked = tie.one_way != 0;
    tie.one_way = -1;
  }
  if (grl_surge_is_shut (setup, link) || reason == GRL_REASON_TANK_FULL ||
      reason == GRL_REASON_TANK_EMPTY)
    tie.locked = TRUE;
  if (tie.locked)
    tie.status = GRL_TIE_CLOSED;
  return tie;
}

static void
prepare_loss (GrlSurgeSetup *setup, guint index)
{
  if (grl_surge_takes_part (setup, index))
    grl_surge_report_threshold (setup, index);
}

static void
prepare_pipe (GrlSurgeSetup *setup, guint index)
{
  const GrlLink *link = grl_document_link_at (setup->document, index);

  prepare_loss (setup, index);
  setup->wave_speed[index] = grl_surge_wave_speed (link, &setup->network->fluid);
  if (grl_surge_takes_part (setup, index) && grl_surge_carries_wave (link))
    setup->travel[index] = link->pipe.length / setup->wave_speed[index];
}

/* A nozzle that ends no link of its own is a tie to the open air, with Q = nozzle √(H − z). */
static void
add_nozzle (GrlGridBuilder *builder, guint index)
{
  const GrlNetworkNode *node = &builder->setup->network->nodes[index];
  double square = 1 / (node->nozzle * node->nozzle);
  const double *flows = builder->setup->state->emitter_flow;
  double flow = flows ? flows[index] : 0;
  gboolean runs = flow > 0 && builder->setup->head[index] > node->elevation;

  int tie = grl_grid_add_tie (
      builder->grid,
      (GrlTie){.from = index,
               .to = grl_grid_add_joint (builder->grid, node->elevation, node->elevation, TRUE),
               .flow = runs ? flow : 0,
               .status = runs ? GRL_TIE_OPEN : GRL_TIE_CLOSED,
               .one_way = 1,
               .square = square,
               .square_back = square});
  grl_surge_add_nozzle_vent (builder, index, tie);
}

/* The total head at a static gauge is v²/2g above its held level, whichever way the water flows. */
static void
add_static_gauge (GrlGridBuilder *builder, guint index)
{
  const GrlNetwork *network = builder->setup->network;
  guint link = grl_graph_arcs (&network->graph, index)->edge;
  double square = grl_network_velocity_head (network, link, 1);

  grl_grid_add_tie (builder->grid,
                    (GrlTie){.from = index,
                             .to = grl_grid_add_joint (builder->grid, network->level[index],
                                                       network->nodes[index].elevation, TRUE),
                             .flow = grl_state_inflow (builder->setup->state, network, index),
                             .square = square,
                             .square_back = -square});
}

static const GrlSurgeNodeKind junction_kind = {0};
static const GrlSurgeNodeKind reservoir_kind = {0};
static const GrlSurgeNodeKind tank_kind = {.fills = TRUE};
static const GrlSurgeNodeKind outlet_kind = {.discharges = TRUE, .add = add_nozzle};
static const GrlSurgeNodeKind gauge_kind = {.add = add_static_gauge};

static const GrlSurgeLinkKind pipe_kind = {grl_surge_set_lumped_loss, .prepare = prepare_pipe};
static const GrlSurgeLinkKind pump_kind = {grl_surge_set_pump, offsetof (GrlLink, pump.speed),
                                           .pumps = TRUE, .prepare = grl_surge_prepare_pump};
static const GrlSurgeLinkKind valve_kind = {grl_surge_set_valve, offsetof (GrlLink, valve.opening)};
static const GrlSurgeLinkKind turbine_kind = {grl_surge_set_turbine,
                                              offsetof (GrlLink, turbine.flow), .relative = TRUE};
static const GrlSurgeLinkKind equipment_kind = {grl_surge_set_lumped_loss, .prepare = prepare_loss};

const GrlSurgeNodeKind *
grl_surge_node_kind (GrlKind kind)
{
  static const GrlSurgeNodeKind *const kinds[] = {GRL_EACH_NODE_KIND (GRL_KIND_ROW)};

  g_assert (grl_kind_is_node (kind));
  return kinds[kind];
}

const GrlSurgeLinkKind *
grl_surge_link_kind (GrlKind kind)
{
  static const GrlSurgeLinkKind *const kinds[] = {GRL_EACH_LINK_KIND (GRL_KIND_ROW)};

  g_assert (grl_kind_is_link (kind));
  return kinds[kind];
}
