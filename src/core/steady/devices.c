/* What each device may do, and the law that it follows while it is open. */
#include "core/steady/system.h"

#define TYPICAL_PUMP_HEAD 50.0

/* A tank is full or empty within this head of its limit. */
#define TANK_MARGIN 1e-9

/* A way that needs more than this head, in m, for a flow that is only rounding error is as good as
 * shut. Design files give a pipe that is not built a bore of 0.0001 mm. */
#define BLOCKING_HEAD 1.0

static void
bar (GrlDeviceState *device, int sense, GrlReason reason)
{
  if (grl_device_allows (device, sense))
    device->bar[sense < 0] = reason;
}

void
grl_device_seal (GrlDeviceState *device, gboolean from_inside, gboolean to_inside)
{
  if (device->status == GRL_STATUS_CLOSED && from_inside != to_inside)
    bar (device, from_inside ? 1 : -1, GRL_REASON_REVERSE_FLOW);
}

static void
shut (GrlDeviceState *device)
{
  device->bar[0] = device->bar[1] = GRL_REASON_SHUT;
}

/* `inwards` is the sense of a flow into the node. */
static void
bar_at_node (GrlDeviceState *device, const GrlNetwork *network, guint index, int inwards)
{
  const GrlNetworkNode *node = &network->nodes[index];

  if (node->kind == GRL_KIND_OUTLET)
    bar (device, -inwards, GRL_REASON_REVERSE_FLOW);
  if (network->level[index] >= node->max_head - TANK_MARGIN && !node->overflow)
    bar (device, inwards, GRL_REASON_TANK_FULL);
  if (network->level[index] <= node->min_head + TANK_MARGIN)
    bar (device, -inwards, GRL_REASON_TANK_EMPTY);
}

static void
load_set_flow (GrlDeviceState *device, double flow)
{
  device->role = GRL_ROLE_SET_FLOW;
  device->target = flow;
  bar (device, flow < 0 ? 1 : -1, GRL_REASON_REVERSE_FLOW);
  if (isnan (flow))
    shut (device);
}

static void
load_pump (GrlDeviceState *device, const GrlNetwork *network)
{
  GrlPumpLaw law = grl_network_pump (network, device->link);
  double scale = law.speed * law.trim;

  device->role = GRL_ROLE_PUMP;
  if (!(scale > 0)) {
    shut (device);
  } else if (law.drive == GRL_PUMP_BY_FLOW) {
    load_set_flow (device, scale * law.flow);
  } else if (law.drive == GRL_PUMP_BY_POWER) {
    device->threshold = -grl_pump_law_head (&law, 0, NULL);
    device->typical_flow = law.power * pow (scale, 3) / (law.weight * TYPICAL_PUMP_HEAD);
    bar (device, -1, GRL_REASON_NO_LIFT);
  } else {
    /* Coming down from beyond a hump, the steps meet the stable crossing first. */
    double hump = grl_pump_law_peak (&law).x, last = grl_pump_law_last_flow (&law);

    device->threshold = -grl_pump_law_head (&law, 0, NULL);
    device->typical_flow = hump > 0 ? last : 0.6 * last;
  }
  device->typical_flow = fmax (device->typical_flow, GRL_LEAST_FLOW);
  if (network->links[device->link].check_valve)
    bar (device, -1, GRL_REASON_NO_LIFT);
}

static void
load_valve (GrlDeviceState *device, const GrlNetwork *network)
{
  const GrlNetworkLink *valve = &network->links[device->link];
  double setting = network->setting[device->link];
  double setting_head = setting / grl_fluid_weight (&network->fluid);

  if (valve->valve.loss_curve)
    device->threshold = fmax (grl_curve_at (valve->valve.loss_curve, 0, NULL), 0);
  if (network->mode[device->link] != GRL_MODE_NORMAL)
    return;

  if (valve->control == GRL_VALVE_PRV || valve->control == GRL_VALVE_PSV) {
    gboolean reduces = valve->control == GRL_VALVE_PRV;

    device->role = reduces ? GRL_ROLE_PRV : GRL_ROLE_PSV;
    device->target = network->nodes[reduces ? valve->to : valve->from].elevation + setting_head;
    bar (device, -1, GRL_REASON_REVERSE_FLOW);
  } else if (valve->control == GRL_VALVE_FCV) {
    device->role = GRL_ROLE_FCV;
    device->target = setting;
  } else if (valve->control == GRL_VALVE_PBV && setting > 0) {
    /* EPANET's forces its drop whichever way the water goes. A real one only takes head. */
    device->role = GRL_ROLE_PBV;
    device->target = setting_head;
    if (network->conventions != GRL_CONVENTIONS_EPANET)
      device->threshold = fmax (device->threshold, setting_head);
  } else if (isinf (grl_network_valve_resistance (network, device->link))) {
    shut (device);
  }
}

static gboolean
is_blocked (const GrlDeviceState *device, const GrlNetwork *network)
{
  const GrlNetworkLink *link = &network->links[device->link];

  if (link->kind == GRL_KIND_PIPE ? !grl_pipe_is_narrow (link) : link->kind != GRL_KIND_VALVE)
    return FALSE;

  double steepest = BLOCKING_HEAD / GRL_FLOW_ROUNDING;
  return grl_network_link_loss (network, device->link, GRL_FLOW_ROUNDING).slope > steepest &&
         grl_network_link_loss (network, device->link, -GRL_FLOW_ROUNDING).slope > steepest;
}

static gboolean
is_barred (const GrlDeviceState *device)
{
  return !grl_device_allows (device, 1) && !grl_device_allows (device, -1);
}

static void
load_device (GrlDeviceState *device, const GrlNetwork *network)
{
  const GrlNetworkLink *link = &network->links[device->link];
  GrlLinkMode mode = network->mode[device->link];

  device->role = GRL_ROLE_PASSIVE;
  device->bar[0] = device->bar[1] = GRL_REASON_NONE;
  device->threshold = 0;
  device->typical_flow = GRL_TYPICAL_VELOCITY * link->area;
  device->retried = FALSE;
  device->defeats = device->reopenings = 0;

  if (mode == GRL_MODE_CLOSED)
    shut (device);
  else if (mode == GRL_MODE_SET_FLOW || link->kind == GRL_KIND_TURBINE)
    load_set_flow (device, network->setting[device->link]);
  else if (link->kind == GRL_KIND_PUMP)
    load_pump (device, network);
  else if (link->kind == GRL_KIND_VALVE)
    load_valve (device, network);
  else if (link->check_valve)
    bar (device, -1, GRL_REASON_REVERSE_FLOW);

  device->blocked =
      mode != GRL_MODE_SET_FLOW && !is_barred (device) && is_blocked (device, network);
  if (device->blocked) {
    device->role = GRL_ROLE_PASSIVE;
    device->threshold = 0;
    shut (device);
  }

  /* A study that sets a flow wants the heads for it, however full the tanks are. */
  if (mode != GRL_MODE_SET_FLOW) {
    bar_at_node (device, network, link->from, -1);
    bar_at_node (device, network, link->to, 1);
  }
}

static GrlStatus
first_status (const GrlDeviceState *device)
{
  gboolean acts = device->role == GRL_ROLE_PRV || device->role == GRL_ROLE_FCV;

  if (is_barred (device))
    return GRL_STATUS_CLOSED;
  if (device->role == GRL_ROLE_SET_FLOW || (acts && grl_device_allows (device, 1)))
    return GRL_STATUS_ACTIVE;
  return GRL_STATUS_OPEN;
}

void
grl_devices_load (GrlSystem *system, gboolean cold)
{
  for (guint i = 0; i < system->n_devices; i++) {
    GrlDeviceState *device = &system->devices[i];
    GrlDeviceState before = *device;
    double flow = system->flow[device->branch];

    load_device (device, system->network);
    if (cold || device->role != before.role || device->role == GRL_ROLE_SET_FLOW ||
        is_barred (device) || is_barred (&before) ||
        (device->status == GRL_STATUS_ACTIVE && !grl_device_allows (device, 1))) {
      device->status = first_status (device);
      device->former = GRL_STATUS_CLOSED;
      device->sense = grl_device_allows (device, 1) ? 1 : -1;
      device->activated = system->turn;
    } else if (fabs (flow) > grl_system_flow_noise (system) &&
               !grl_device_allows (device, flow > 0 ? 1 : -1)) {
      device->status = GRL_STATUS_CLOSED;
    }
  }
}

GrlLoss
grl_device_loss (const GrlSystem *system, const GrlDeviceState *device, double flow)
{
  /* It is only ever open to lend a head to still water, for which any law will do. */
  if (device->blocked)
    return (GrlLoss){flow, 1};

  GrlLinkLoss open = grl_network_link_loss (system->network, device->link, flow);
  GrlLoss loss = {open.total, open.slope};

  /* Flow against the sense in which it opened goes on along the same law, until it is closed. */
  if (device->role == GRL_ROLE_PBV) {
    if (device->sense * loss.head < device->target)
      loss = (GrlLoss){device->sense * device->target, 0};
  } else if (device->threshold > 0 && device->sense * flow <= 0) {
    loss.head += device->sense * device->threshold * (flow == 0 ? 1 : 2);
  }
  return loss;
}

/* As grl_chord_slope, for a tabulated loss, around whose corners tangents would circle. */
static double
table_chord_slope (const GrlSystem *system, const GrlDeviceState *device, double flow, GrlLoss loss)
{
  double gap = system->head[device->from] - system->head[device->to] - loss.head;
  double near = 0, far = copysign (fabs (flow) + device->typical_flow, gap);

  if (fabs (gap) < 1e-6)
    return loss.slope;
  for (int i = 0; i < 24; i++) {
    double middle = (near + far) / 2;

    if ((grl_device_loss (system, device, flow + middle).head - loss.head) / gap < 1)
      near = middle;
    else
      far = middle;
  }
  return (grl_device_loss (system, device, flow + far).head - loss.head) / far;
}

void
grl_device_linearise (GrlSystem *system, GrlDeviceState *device, gboolean cold)
{
  const GrlNetworkLink *link = &system->network->links[device->link];
  double given = system->flow[device->branch];
  double flow = device->role == GRL_ROLE_PUMP ? given : copysign (grl_flow_size (given), given);
  GrlLoss loss = grl_device_loss (system, device, flow);

  if (device->role == GRL_ROLE_PUMP) {
    /* Where the curve is level or rising, the system's slope alone steers the step. */
    if (link->pump->drive == GRL_PUMP_BY_CURVE)
      loss.slope = fmax (loss.slope, 1e-3 * fabs (device->threshold) / device->typical_flow);
  } else if (link->kind == GRL_KIND_VALVE && link->valve.loss_curve) {
    loss.slope = table_chord_slope (system, device, flow, loss);
  } else if (device->role != GRL_ROLE_PBV) {
    if (cold) {
      loss.slope =
          grl_device_loss (system, device, device->typical_flow).head / device->typical_flow;
      loss.head = loss.slope * flow;
    } else {
      loss.slope = grl_chord_slope (flow, loss.head / flow, loss.slope,
                                    system->head[device->from] - system->head[device->to]);
    }
  }
  if (flow != given && device->role != GRL_ROLE_PBV && device->threshold == 0)
    loss.head *= given / flow;
  system->loss[device->branch] = loss.head;
  system->slope[device->branch] = loss.slope;
}

/* Adjusts the flow that the Newton step has just given a pump. */
void
grl_device_step (GrlSystem *system, GrlDeviceState *device)
{
  if (device->role != GRL_ROLE_PUMP || !system->conducts[device->branch])
    return;

  GrlPumpLaw law = grl_network_pump (system->network, device->link);
  double *flow = &system->flow[device->branch];
  double step = system->change[device->branch];

  if (law.drive == GRL_PUMP_BY_POWER) {
    /* The tangent to a hyperbola overshoots towards no flow, and climbs back slowly. */
    double lift = system->head[device->to] - system->head[device->from];

    if (step < 0 && *flow < -step && lift > 0 && lift < -device->threshold / 2)
      *flow = device->typical_flow * TYPICAL_PUMP_HEAD / lift;
    return;
  }

  /* On the rising side of a hump the steps shrink by a steady ratio: go to their sum (Aitken). */
  double ratio = step / device->last_step;
  gboolean steady = ratio > 0.5 && ratio < 1 &&
                    fabs (ratio - device->last_step / device->last_but_one) < 0.2 * (1 - ratio);
  double leap = step * ratio / (1 - ratio);

  device->last_but_one = device->last_step;
  device->last_step = step;
  if (steady && *flow<grl_pump_law_peak (&law).x && * flow + leap> 0) {
    *flow += leap;
    device->last_step = NAN;
  }
}

static GrlReason
reason_closed (const GrlSystem *system, const GrlDeviceState *device)
{
  double upstream = system->head[device->from], downstream = system->head[device->to];
  gboolean both_live = system->live[device->from] && system->live[device->to];

  if (!grl_device_allows (device, 1))
    return device->bar[0];
  if (!system->reached[device->from])
    return GRL_REASON_CUT_OFF;
  if (device->role == GRL_ROLE_SET_FLOW)
    return GRL_REASON_NO_PATH;
  if (device->role == GRL_ROLE_PRV && system->live[device->to] && downstream >= device->target &&
      (!both_live || upstream >= downstream))
    return GRL_REASON_DOWNSTREAM_ABOVE;
  if (device->role == GRL_ROLE_PSV && system->live[device->from] && upstream <= device->target &&
      (!both_live || upstream >= downstream))
    return GRL_REASON_UPSTREAM_BELOW;
  if (device->threshold > 0 && both_live && fabs (upstream - downstream) <= device->threshold)
    return GRL_REASON_BELOW_SETTING;
  return grl_device_allows (device, -1) ? GRL_REASON_CUT_OFF : device->bar[1];
}

static GrlReason
reason_open (const GrlSystem *system, const GrlDeviceState *device)
{
  if (!system->live[device->from] || !system->live[device->to])
    return GRL_REASON_CUT_OFF;
  if (system->network->mode[device->link] == GRL_MODE_HELD_OPEN)
    return GRL_REASON_HELD_OPEN;
  if (grl_device_should_throttle (system, device))
    return GRL_REASON_CANNOT_HOLD;
  if (device->role == GRL_ROLE_PRV || device->role == GRL_ROLE_FCV)
    return GRL_REASON_BELOW_SETTING;
  if (device->role == GRL_ROLE_PSV)
    return GRL_REASON_ABOVE_SETTING;
  if (device->role != GRL_ROLE_PBV)
    return GRL_REASON_NONE;
  return fabs (system->loss[device->branch]) > device->target ? GRL_REASON_ABOVE_SETTING
                                                              : GRL_REASON_HOLDS_SETTING;
}

void
grl_device_report (const GrlSystem *system, const GrlDeviceState *device, GrlState *state)
{
  double flow = system->flow[device->branch];
  GrlStatus status = device->blocked ? GRL_STATUS_CLOSED : device->status;
  GrlReason reason = GRL_REASON_HOLDS_SETTING;

  if (status == GRL_STATUS_CLOSED) {
    reason = reason_closed (system, device);
  } else if (device->role == GRL_ROLE_SET_FLOW) {
    status = GRL_STATUS_OPEN;
    reason = GRL_REASON_NONE;
  } else if (status == GRL_STATUS_OPEN) {
    reason = reason_open (system, device);
  }
  if (reason == GRL_REASON_HOLDS_SETTING)
    status = GRL_STATUS_ACTIVE;
  if (reason == GRL_REASON_CUT_OFF)
    status = GRL_STATUS_OPEN;

  gboolean still = reason == GRL_REASON_CUT_OFF || device->blocked ||
                   fabs (flow) <= 1e-3 * grl_system_flow_noise (system) ||
                   (fabs (flow) <= grl_system_flow_noise (system) &&
                    !grl_device_allows (device, flow > 0 ? 1 : -1));
  state->flow[device->link] = still ? 0 : flow;
  state->status[device->link] = status;
  state->reason[device->link] = reason;
}
