/* Valves, turbines, pumps and protection, as ties and stores. */
#include "core/surge/grid.h"

#include <glib/gi18n-lib.h>

#define AIR_GAS_CONSTANT 287.05 /* J/(kg·K) */
#define BYPASS_K 2.0

GrlTie
grl_grid_link_tie (const GrlGrid *grid, guint link)
{
  const GrlNetwork *network = grid->source->network;
  const GrlNetworkLink *ends = &network->links[link];
  GrlReason reason = grid->source->state->reason[link];
  gboolean closed = grid->source->state->status[link] == GRL_STATUS_CLOSED;
  GrlTie tie = {.from = ends->from,
                .to = ends->to,
                .square = ends->jet,
                .square_back = ends->jet,
                .flow = closed ? 0 : grid->source->state->flow[link],
                .status = closed ? GRL_STATUS_CLOSED : GRL_STATUS_OPEN};

  if (ends->check_valve || network->nodes[ends->to].kind == GRL_KIND_OUTLET ||
      reason == GRL_REASON_NO_LIFT)
    tie.one_way = 1;
  if (network->nodes[ends->from].kind == GRL_KIND_OUTLET) {
    tie.locked = tie.one_way != 0;
    tie.one_way = -1;
  }
  if (grl_surge_case_is_shut (grid->source, link) || reason == GRL_REASON_TANK_FULL ||
      reason == GRL_REASON_TANK_EMPTY)
    tie.locked = TRUE;
  if (tie.locked)
    tie.status = GRL_STATUS_CLOSED;
  return tie;
}

/* A regulating valve holds its setting at once. The setting is taken from the steady state where
 * the two could disagree, so that nothing moves by itself. */
static void
set_regulation (GrlTie *tie, const GrlGrid *grid, guint index, GrlValveControl control)
{
  const GrlSurgeCase *source = grid->source;
  const GrlJoint *from = GRL_JOINT (grid, tie->from), *to = GRL_JOINT (grid, tie->to);
  double setting = source->state->setting[index];
  double head = setting / grl_fluid_weight (&source->network->fluid);
  gboolean active = source->state->status[index] == GRL_STATUS_ACTIVE;
  gboolean closed = tie->status == GRL_STATUS_CLOSED;

  if (control == GRL_VALVE_PRV) {
    tie->hold = to->fixed ? GRL_HOLD_NOTHING : GRL_HOLD_HEAD_AFTER;
    head += to->elevation;
    tie->setting = active ? to->head : closed ? head : MAX (head, to->head);
    tie->locked |= to->fixed && closed && to->head > head;
  } else if (control == GRL_VALVE_PSV) {
    tie->hold = from->fixed ? GRL_HOLD_NOTHING : GRL_HOLD_HEAD_BEFORE;
    head += from->elevation;
    tie->setting = active ? from->head : closed ? head : MIN (head, from->head);
    tie->locked |= from->fixed && closed && from->head < head;
  } else if (control == GRL_VALVE_PBV) {
    tie->hold = GRL_HOLD_DROP;
    tie->setting = active ? from->head - to->head : MIN (head, from->head - to->head);
  } else if (control == GRL_VALVE_FCV) {
    tie->hold = GRL_HOLD_MOST_FLOW;
    tie->setting = active ? tie->flow : MAX (setting, tie->flow);
  }
  if (control == GRL_VALVE_PRV || control == GRL_VALVE_PSV)
    tie->one_way = 1;
  if (active && tie->hold)
    tie->status = GRL_STATUS_ACTIVE;
}

/* The throttle that gives the steady loss at the steady opening. */
static double
steady_throttle (const GrlGrid *grid, const GrlTie *tie)
{
  double drop = GRL_JOINT (grid, tie->from)->head - GRL_JOINT (grid, tie->to)->head;
  return MAX (0, drop / (tie->flow * fabs (tie->flow)) - tie->square) * tie->opening * tie->opening;
}

static void
set_valve (GrlTie *tie, GrlGrid *grid, guint index, const GrlLink *link)
{
  const GrlSurgeCase *source = grid->source;
  const GrlNetworkLink *valve = &source->network->links[index];
  gboolean controlled = source->state->mode[index] != GRL_MODE_HELD_OPEN && !link->valve.held_open;
  double unit = grl_resistance_minor (1, link->diameter, source->network->fluid.gravity);

  tie->opening = grl_surge_case_is_shut (source, index) ? 0 : link->valve.opening;
  tie->schedule = grl_schedule_make (link, tie->opening);
  tie->curve = valve->valve.loss_curve;
  if (!tie->curve && tie->opening > 0)
    tie->throttle =
        grl_network_link_loss (source->network, index, 1).minor * tie->opening * tie->opening;
  else if (!tie->curve)
    tie->throttle = unit * (controlled && valve->control == GRL_VALVE_TCV ? link->valve.setting
                                                                          : link->valve.k);

  if (controlled)
    set_regulation (tie, grid, index, valve->control);
  if (!tie->schedule.points)
    return;

  /* An event takes over from the regulation, and moves the valve from where that had left it. */
  if (tie->status == GRL_STATUS_ACTIVE && fabs (tie->flow) > 1e-9 * valve->area) {
    tie->throttle = steady_throttle (grid, tie);
    tie->curve = NULL;
    tie->status = GRL_STATUS_OPEN;
    tie->hold = GRL_HOLD_NOTHING;
  }
  if (!tie->curve && !(tie->throttle > 0)) {
    tie->throttle = unit;
    tie->clear_opening = tie->opening > 0 ? tie->opening : 1;
    grl_problems_add (
        grid->problems, "assumed-value", GRL_SEVERITY_HINT, link->key,
        _ ("%s has no loss when open, so it closes like a plain orifice. Give it a loss coefficient."),
        link->id);
  }
}

static void
set_turbine (GrlTie *tie, const GrlGrid *grid, const GrlLink *link)
{
  gboolean rises = grl_schedule_rises (link->event.schedule);
  double drop = GRL_JOINT (grid, tie->from)->head - GRL_JOINT (grid, tie->to)->head;

  tie->opening = tie->status == GRL_STATUS_CLOSED ? 0
                 : rises                          ? grl_points_at (link->event.schedule, 0)->y
                                                  : 1;
  tie->schedule = grl_schedule_make (link, tie->opening);
  tie->locked = tie->opening == 0;
  if (tie->flow != 0)
    tie->throttle = steady_throttle (grid, tie);
  else
    tie->throttle = MAX (drop, 1) / MAX (link->turbine.flow * link->turbine.flow, 1e-24);
}

static gboolean
has_moving_valve (const GrlSurgeCase *source)
{
  for (guint i = 0; i < source->events->len; i++) {
    const GrlLink *link =
        grl_document_link (source->document, g_array_index (source->events, GrlKey, i));
    if (link && link->kind != GRL_KIND_PUMP)
      return TRUE;
  }
  return FALSE;
}

/* A non-return line with the bore of the widest pipe at the pump. */
static void
add_bypass (GrlGrid *grid, const GrlTie *pump)
{
  const GrlNetwork *network = grid->source->network;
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
                                   .status = GRL_STATUS_CLOSED,
                                   .square = square,
                                   .square_back = square});
}

static void
set_pump (GrlTie *tie, GrlGrid *grid, guint index, const GrlLink *link)
{
  GrlRotor *rotor = tie->rotor = g_memdup2 (grid->source->rotors[index], sizeof (GrlRotor));
  gboolean trips = !isnan (rotor->trip);
  g_ptr_array_add (grid->rotors, rotor);

  if (rotor->law.drive == GRL_PUMP_BY_FLOW && !trips && !has_moving_valve (grid->source)) {
    tie->hold = GRL_HOLD_FLOW;
    tie->locked = tie->status == GRL_STATUS_CLOSED;
    tie->status = tie->locked ? GRL_STATUS_CLOSED : GRL_STATUS_ACTIVE;
    rotor->rated_flow =
        tie->flow > 0 ? tie->flow / rotor->speed : rotor->law.flow * rotor->law.trim;
  } else if (!rotor->has_curve && grid->source->events->len > 0) {
    grl_problems_add (
        grid->problems, "assumed-value", GRL_SEVERITY_HINT, link->key,
        _ ("%s has no curve, so a typical one through its duty is assumed. Give it its own curve."),
        link->id);
  }
  if (link->pump.bypass)
    add_bypass (grid, tie);
}

void
grl_grid_add_machine (GrlGrid *grid, guint link_index)
{
  const GrlLink *link = grl_document_link_at (grid->source->document, link_index);
  GrlTie tie = grl_grid_link_tie (grid, link_index);

  if (link->kind == GRL_KIND_VALVE)
    set_valve (&tie, grid, link_index, link);
  else if (link->kind == GRL_KIND_TURBINE)
    set_turbine (&tie, grid, link);
  else
    set_pump (&tie, grid, link_index, link);
  grid->links[link_index].tie = grid->ties->len;
  grl_grid_add_tie (grid, tie);
}

/* The joint of a tank or vessel: the node's own, or one behind an orifice. */
static guint
add_orifice (GrlGrid *grid, guint node, const GrlDevice *device)
{
  double gravity = grid->source->network->fluid.gravity;
  if (isnan (device->orifice_diameter))
    return node;

  GrlJoint host = *GRL_JOINT (grid, node);
  double in = isnan (device->orifice_k) ? 1 : device->orifice_k;
  double out = isnan (device->orifice_k_out) ? in : device->orifice_k_out;
  GrlTie tie = {.from = node,
                .to = grl_grid_add_joint (grid, host.head, host.elevation, FALSE),
                .square = grl_resistance_minor (in, device->orifice_diameter, gravity),
                .square_back = grl_resistance_minor (out, device->orifice_diameter, gravity)};
  grl_grid_add_tie (grid, tie);
  return tie.to;
}

static void
add_relief_valve (GrlGrid *grid, guint node, const GrlNode *element)
{
  const GrlDevice *device = &element->junction.device;
  const GrlFluid *fluid = &grid->source->network->fluid;
  double head = GRL_JOINT (grid, node)->head;
  double setting = element->elevation + device->set_pressure / grl_fluid_weight (fluid);
  double square = grl_resistance_minor (pow (device->discharge_coefficient, -2), device->diameter,
                                        fluid->gravity);

  if (setting < head)
    grl_problems_add (
        grid->problems, "relief-open", GRL_SEVERITY_WARNING, element->key,
        _ ("The relief valve at %s is set below the steady pressure, so it would never shut. Raise its set pressure."),
        element->id);
  GrlTie tie = {.from = node,
                .to = grl_grid_add_joint (grid, element->elevation, element->elevation, TRUE),
                .status = GRL_STATUS_CLOSED,
                .one_way = 1,
                .square = square,
                .square_back = square,
                .hold = GRL_HOLD_HEAD_BEFORE,
                .setting = MAX (setting, head)};
  grl_grid_add_tie (grid, tie);
}

void
grl_grid_add_device (GrlGrid *grid, guint node)
{
  const GrlNode *element = grl_document_node_at (grid->source->document, node);
  const GrlDevice *device = &element->junction.device;
  const GrlFluid *fluid = &grid->source->network->fluid;
  double head = GRL_JOINT (grid, node)->head;
  double atmosphere = fluid->atmosphere / grl_fluid_weight (fluid);
  GrlStore store = {
      .type = device->type, .weight = 1, .vacuum_head = element->elevation - atmosphere};

  if (device->type == GRL_DEVICE_RELIEF_VALVE) {
    add_relief_valve (grid, node, element);
    return;
  }
  if (device->type == GRL_DEVICE_SURGE_TANK) {
    store.tank.area = grl_bore_area (device->diameter);
    store.tank.level = head;
    store.tank.top = isnan (device->top) ? INFINITY : MAX (device->top, head);
    store.tank.bottom = MIN (isnan (device->bottom) ? element->elevation : device->bottom, head);
  } else if (device->type == GRL_DEVICE_AIR_VESSEL) {
    store.vacuum_head = MIN (store.vacuum_head, head - 0.1);
    store.vessel.volume = device->gas_volume;
    store.vessel.pressure = head - store.vacuum_head;
    store.vessel.exponent = device->exponent;
    store.held = store.least_held = -device->gas_volume;
  } else {
    double kelvin = grl_document_settings (grid->source->document)->fluid.temperature + 273.15;
    double speed = device->discharge_coefficient * sqrt (AIR_GAS_CONSTANT * kelvin);
    store.vacuum_head = MIN (element->elevation, head) - atmosphere;
    store.air.atmosphere = atmosphere;
    store.air.inlet = speed * grl_bore_area (device->inlet_diameter);
    store.air.outlet = speed * grl_bore_area (device->outlet_diameter);
  }

  guint joint = device->type == GRL_DEVICE_AIR_VALVE ? node : add_orifice (grid, node, device);
  grid->device_joints[node] = joint;
  GRL_JOINT (grid, joint)->store = store;
}
