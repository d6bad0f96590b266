/* Each kind of node and link, as a surge run takes it.
 *
 * All links are ties, but for pipes with a length and a bore. A valve or a turbine is an orifice,
 * Q = τ Q₀ √(ΔH / ΔH₀) at the opening τ, so its loss is throttle · Q|Q| / τ². A pump's loss is
 * minus the head of its rotor. */
#include "core/surge/setup.h"

#include "core/base/quantity-text.h"
#include "core/surge/events.h"
#include "core/surge/line.h"
#include "core/surge/valves.h"

#include <glib/gi18n-lib.h>

#define BYPASS_K 2.0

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

/* Thorley's correlations for the impeller with its water, and for the motor. */
static double
estimate_inertia (double power, double rpm)
{
  double kilowatts = power / 1000, thousands = rpm / 1000;
  return 0.03768 * pow (kilowatts / pow (thousands, 3), 0.9556) +
         0.0043 * pow (kilowatts / thousands, 1.48);
}

static void
set_energy (GrlRotor *rotor, const GrlLink *link, const GrlUnits *units, GPtrArray *problems)
{
  double rpm = link->pump.rpm, inertia = link->pump.inertia;

  if (isnan (rpm)) {
    rpm = GRL_ASSUMED_RPM;
    grl_problems_add (problems, "assumed-value", GRL_SEVERITY_HINT, link->key,
                      _ ("%s is taken to turn at %s. Give its rated speed for a truer run-down."),
                      link->id, grl_show (units, GRL_QUANTITY_RPM, rpm).text);
  }
  if (!rotor->law.efficiency && isnan (rotor->law.fixed_efficiency))
    grl_problems_add (
        problems, "assumed-value", GRL_SEVERITY_HINT, link->key,
        _ ("%s is taken to be %s efficient. Give its efficiency for a truer run-down."), link->id,
        grl_show (units, GRL_QUANTITY_RATIO, GRL_ASSUMED_EFFICIENCY).text);
  if (isnan (inertia)) {
    inertia = estimate_inertia (rotor->rated_power, rpm);
    grl_problems_add (
        problems, "assumed-value", GRL_SEVERITY_HINT, link->key,
        _ ("The inertia of %s is estimated at %s from its power and speed. Give the maker’s figure if you have it."),
        link->id, grl_show (units, GRL_QUANTITY_INERTIA, inertia).text);
  }
  double omega = rpm * G_PI / 30;
  rotor->energy = MAX ((inertia + link->pump.flywheel) * omega * omega, 1e-6 * rotor->rated_power);
}

static void
prepare_pump (GrlSurgeSetup *setup, guint index)
{
  const GrlLink *link = grl_document_link_at (setup->document, index);
  const GrlNetworkLink *ends = &setup->network->links[index];
  if (!grl_surge_takes_part (setup, index))
    return;

  GrlRotor *rotor = setup->rotors[index] = g_new (GrlRotor, 1);
  GrlPumpLaw law = grl_network_pump (setup->network, index);
  if (grl_surge_is_shut (setup, index))
    law.speed = 0;
  grl_rotor_rate (rotor, law, link->pump.fit, setup->state->flow[index],
                  setup->head[ends->to] - setup->head[ends->from],
                  grl_surge_usual_flow (setup, index));
  rotor->schedule = grl_schedule_make (link, law.speed);
  rotor->trip = link->event.trip;
  if (!isnan (rotor->trip))
    set_energy (rotor, link, &setup->units, setup->problems);
}

/* A non-return line with the bore of the widest pipe at the pump. */
static void
add_bypass (GrlGrid *grid, const GrlNetwork *network, const GrlTie *pump)
{
  double area = 0;
  for (int side = 0; side < 2; side++) {
    guint node = side ? pump->to : pump->from;
    GRL_FOR_EACH_ARC (arc, &network->graph, node)
      area = fmax (area, network->links[arc->edge].area);
  }
  if (area == 0)
    area = pump->rotor->rated_flow; /* at 1 m/s */
  double square = BYPASS_K / (2 * network->fluid.gravity * area * area);
  grl_grid_add_tie (grid, (GrlTie){.from = pump->from,
                                   .to = pump->to,
                                   .one_way = 1,
                                   .status = GRL_TIE_CLOSED,
                                   .square = square,
                                   .square_back = square});
}

static void
set_pump (GrlTie *tie, GrlGridBuilder *builder, guint index, const GrlLink *link)
{
  const GrlSurgeSetup *setup = builder->setup;
  GrlRotor *rotor = tie->rotor = grl_grid_keep (builder->grid, setup->rotors[index], sizeof *rotor);

  /* A set flow cannot be held without power, nor against a valve that shuts. */
  if (rotor->law.drive == GRL_PUMP_BY_FLOW && isnan (rotor->trip) && !setup->moves_valve) {
    tie->hold = GRL_HOLD_FLOW;
    tie->locked = tie->status == GRL_TIE_CLOSED;
    tie->status = tie->locked ? GRL_TIE_CLOSED : GRL_TIE_ACTIVE;
    rotor->rated_flow = tie->flow > 0 ? tie->flow / rotor->speed
                                      : grl_pump_law_move_flow (&rotor->law, rotor->law.flow);
  } else if (!rotor->has_curve && setup->events->len > 0) {
    grl_problems_add (
        builder->problems, "assumed-value", GRL_SEVERITY_HINT, link->key,
        _ ("%s has no curve, so a typical one through its duty is assumed. Give it its own curve."),
        link->id);
  } else if (isnan (grl_pump_law_last_flow (&rotor->law)) && setup->events->len > 0) {
    grl_problems_add (
        builder->problems, "assumed-value", GRL_SEVERITY_HINT, link->key,
        _ ("%s has the same head at any flow, so it passes a wave that a real pump would partly send back. Give it its own curve."),
        link->id);
  }
  if (link->pump.bypass)
    add_bypass (builder->grid, setup->network, tie);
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

  grl_grid_add_tie (
      builder->grid,
      (GrlTie){.from = index,
               .to = grl_grid_add_joint (builder->grid, node->elevation, node->elevation, TRUE),
               .flow = runs ? flow : 0,
               .status = runs ? GRL_TIE_OPEN : GRL_TIE_CLOSED,
               .one_way = 1,
               .square = square,
               .square_back = square});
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
static const GrlSurgeLinkKind pump_kind = {set_pump, offsetof (GrlLink, pump.speed), .pumps = TRUE,
                                           .prepare = prepare_pump};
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
