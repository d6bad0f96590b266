/* The rules by which check valves, pumps and regulating valves change their status. */
#include "core/steady/system.h"

/* A pressure head this far below zero, in m, means that a valve starves the demands beyond it. */
#define RUNAWAY_HEAD 5000

/* A valve that the demands have forced open this often stays open. */
#define MOST_DEFEATS 3

/* A head must be this far past a setting to change a status, so that a tie cannot flip for ever. */
static double
head_margin (const GrlSystem *system, const GrlDeviceState *device)
{
  return 10 * system->head_tolerance +
         1e-12 * (fabs (system->head[device->from]) + fabs (system->head[device->to]));
}

gboolean
grl_device_should_throttle (const GrlSystem *system, const GrlDeviceState *device)
{
  switch (device->role) {
  case GRL_ROLE_PRV:
    return system->head[device->to] > device->target + head_margin (system, device);
  case GRL_ROLE_PSV:
    return system->head[device->from] < device->target - head_margin (system, device);
  case GRL_ROLE_FCV:
    return system->flow[device->branch] > device->target + grl_system_flow_noise (system);
  default:
    return FALSE;
  }
}

/* A humped pump may run against more than its shut-off head, so it gets one try from the far end
 * of its curve. */
static gboolean
deserves_retry (const GrlSystem *system, GrlDeviceState *device, double lift)
{
  if (device->role != GRL_ROLE_PUMP || device->retried || !grl_device_allows (device, 1))
    return FALSE;

  GrlPumpLaw law = grl_network_pump (system->network, device->link);
  GrlPoint peak = grl_pump_law_peak (&law);
  return device->retried = peak.x > 0 && lift < peak.y;
}

static GrlStatus
reopen_regulator (GrlDeviceState *device, double upstream, double downstream, double margin)
{
  gboolean reduces = device->role == GRL_ROLE_PRV;

  if (reduces ? downstream > device->target - margin : upstream < device->target + margin)
    return GRL_STATUS_CLOSED;

  /* If acting at once has only closed it again, it tries wide open first. */
  gboolean throttles = reduces ? upstream > device->target : downstream < device->target;
  return throttles && device->reopenings++ % 2 == 0 ? GRL_STATUS_ACTIVE : GRL_STATUS_OPEN;
}

static GrlStatus
review_closed (const GrlSystem *system, GrlDeviceState *device, gboolean converged)
{
  double upstream = system->head[device->from], downstream = system->head[device->to];
  double margin = head_margin (system, device);
  double drop = upstream - downstream;

  if (device->role == GRL_ROLE_SET_FLOW)
    return GRL_STATUS_CLOSED;
  if (grl_device_allows (device, -1) &&
      -drop > (device->role == GRL_ROLE_PUMP ? -1 : 1) * device->threshold + margin) {
    device->sense = -1;
    return GRL_STATUS_OPEN;
  }
  if (!grl_device_allows (device, 1) ||
      !(drop > device->threshold + margin || (converged && deserves_retry (system, device, -drop))))
    return GRL_STATUS_CLOSED;

  device->sense = 1;
  return device->role == GRL_ROLE_PRV || device->role == GRL_ROLE_PSV
             ? reopen_regulator (device, upstream, downstream, margin)
             : GRL_STATUS_OPEN;
}

/* A set power with nowhere to deliver would raise the head without limit. */
static gboolean
is_dead_headed (const GrlSystem *system, const GrlDeviceState *device)
{
  return device->role == GRL_ROLE_PUMP &&
         system->network->links[device->link].pump->drive == GRL_PUMP_BY_POWER &&
         system->loss[device->branch] < device->threshold / 2;
}

static gboolean
flows_the_wrong_way (const GrlSystem *system, const GrlDeviceState *device)
{
  double flow = system->flow[device->branch];
  int sense = flow > 0 ? 1 : -1;

  return fabs (flow) > grl_system_flow_noise (system) &&
         (!grl_device_allows (device, sense) || (device->threshold > 0 && sense != device->sense));
}

static gboolean
is_starved (const GrlSystem *system, guint joint)
{
  return system->head[joint] <
         system->network->nodes[system->skeleton->node[joint]].elevation - RUNAWAY_HEAD;
}

/* Only a valve's last word counts: a closed device may yet open to feed the district. */
static gboolean
starves_demands (const GrlSystem *system, const GrlDeviceState *valve, gboolean converged)
{
  if (valve->status != GRL_STATUS_ACTIVE || (valve->role == GRL_ROLE_FCV && !converged) ||
      !is_starved (system, valve->to) || is_starved (system, valve->from))
    return FALSE;

  for (guint i = 0; i < system->n_devices; i++) {
    const GrlDeviceState *device = &system->devices[i];
    int inwards = is_starved (system, device->to) - is_starved (system, device->from);

    if (device->former == GRL_STATUS_CLOSED && device->role != GRL_ROLE_PSV && inwards &&
        system->live[device->from] && system->live[device->to] &&
        grl_device_allows (device, inwards))
      return FALSE;
  }
  return TRUE;
}

static void
seal_starved (const GrlSystem *system)
{
  for (guint i = 0; i < system->n_devices; i++) {
    GrlDeviceState *device = &system->devices[i];

    grl_device_seal (device, is_starved (system, device->from), is_starved (system, device->to));
  }
}

static GrlStatus
review (const GrlSystem *system, GrlDeviceState *device, gboolean converged)
{
  double flow = system->flow[device->branch];

  if (!system->live[device->from] || !system->live[device->to])
    return device->status;
  if (device->status == GRL_STATUS_CLOSED)
    return review_closed (system, device, converged);
  if (device->role == GRL_ROLE_SET_FLOW)
    return device->status;

  double drop = system->head[device->from] - system->head[device->to];
  if (starves_demands (system, device, converged)) {
    if (device->role == GRL_ROLE_FCV)
      seal_starved (system);
    device->defeats++;
    return GRL_STATUS_OPEN;
  }
  if (flows_the_wrong_way (system, device))
    return GRL_STATUS_CLOSED;
  if (device->status == GRL_STATUS_OPEN) {
    gboolean may_act = device->defeats == 0 || (converged && device->defeats < MOST_DEFEATS);

    return may_act && grl_device_should_throttle (system, device) ? GRL_STATUS_ACTIVE
                                                                  : GRL_STATUS_OPEN;
  }

  /* An active valve cannot lose less than it does wide open. */
  double least = grl_device_loss (system, device, fmax (flow, 0)).head;

  return drop < least - head_margin (system, device) ? GRL_STATUS_OPEN : GRL_STATUS_ACTIVE;
}

/* Points each branch at its place in the matrix. A held or cut-off joint takes no part in it. */
static void
assign_slots (GrlSystem *system)
{
  const GrlSkeleton *skeleton = system->skeleton;
  guint *ground = system->group;
  guint unused = grl_laplacian_unused_slot (system->matrix);

  g_array_set_size (system->pinned, 0);
  for (guint joint = 0; joint < skeleton->n_joints; joint++) {
    ground[joint] = unused;
    if (joint >= skeleton->n_free)
      continue;
    if (system->live[joint] && system->holder[joint] == GRL_NONE)
      ground[joint] = grl_laplacian_ground_slot (system->matrix, joint);
    else
      g_array_append_val (system->pinned, joint);
    if (!system->live[joint])
      system->head[joint] = 0; /* or a runaway head would loosen the tolerance */
  }
  for (guint branch = 0; branch < skeleton->n_branches; branch++) {
    guint from = ground[skeleton->from[branch]], to = ground[skeleton->to[branch]];

    if (!system->live[skeleton->from[branch]] && system->conducts[branch]) {
      system->conducts[branch] = FALSE;
      system->flow[branch] = 0;
    }
    system->slot[branch] = MAX (from, to) == unused
                               ? MIN (from, to)
                               : grl_laplacian_edge_slot (system->matrix, branch);
  }
}

/* Gives each device the flow or the head that its status stands for. Tells whether any is new. */
static gboolean
commit (GrlSystem *system)
{
  gboolean changed = FALSE;

  g_array_set_size (system->held, 0);
  for (guint i = 0; i < system->n_devices; i++) {
    GrlDeviceState *device = &system->devices[i];
    double *flow = &system->flow[device->branch];

    if (device->status == GRL_STATUS_CLOSED || !system->live[device->from]) {
      *flow = 0;
    } else if (grl_device_holds_head (device)) {
      system->head[grl_device_held_joint (device)] = device->target;
      g_array_append_val (system->held, i);
    } else if (device->status == GRL_STATUS_ACTIVE) {
      *flow = device->target;
    } else if (device->role == GRL_ROLE_PUMP &&
               (device->former == GRL_STATUS_CLOSED || !device->was_live)) {
      *flow = device->typical_flow;
      device->last_step = NAN;
    }

    changed |= device->status != device->former ||
               (device->status != GRL_STATUS_CLOSED && device->sense != device->former_sense);
    device->was_live = system->live[device->from];
    device->former = device->status;
    device->former_sense = device->sense;
  }
  assign_slots (system);
  return changed;
}

gboolean
grl_statuses_settle (GrlSystem *system)
{
  grl_grounding_repair (system);
  return commit (system);
}

/* The last word on a valve that throttling does not help: it goes on closing. Grounding opens it
 * again if the demands beyond have no other supply. */
static gboolean
close_what_cannot_work (GrlSystem *system)
{
  for (guint i = 0; i < system->n_devices; i++) {
    GrlDeviceState *device = &system->devices[i];

    if (!system->conducts[device->branch])
      continue;
    if (is_dead_headed (system, device)) {
      device->bar[0] = GRL_REASON_NO_PATH;
      device->status = GRL_STATUS_CLOSED;
      return grl_statuses_settle (system);
    }
    if (device->role != GRL_ROLE_FCV && device->defeats < MOST_DEFEATS &&
        grl_device_should_throttle (system, device)) {
      device->status = GRL_STATUS_CLOSED;
      device->activated = ++system->turn;
      if (grl_statuses_settle (system))
        return TRUE;
    }
  }
  return FALSE;
}

const GrlDeviceState *
grl_statuses_find_impossible (const GrlSystem *system)
{
  for (guint i = 0; i < system->n_devices; i++)
    if (flows_the_wrong_way (system, &system->devices[i]))
      return &system->devices[i];
  return NULL;
}

const GrlDeviceState *
grl_statuses_find_latest (const GrlSystem *system)
{
  const GrlDeviceState *latest = NULL;

  for (guint i = 0; i < system->n_devices; i++)
    if (!latest || system->devices[i].activated > latest->activated)
      latest = &system->devices[i];
  return latest;
}

/* Only grounding can open a way into a part that is cut off, and it goes by the latest heads. */
static gboolean
borders_cut_off (const GrlSystem *system, const GrlDeviceState *device)
{
  return device->status == GRL_STATUS_CLOSED && system->reached[device->from] &&
         system->reached[device->to] && system->live[device->from] != system->live[device->to];
}

/* Scrambles the turn, for choices that do not repeat but are the same in every run. */
static guint
toss (GrlSystem *system)
{
  guint bits = ++system->turn * 2654435761U;

  return ((bits ^ bits >> 15) * 2246822519U) >> 8;
}

gboolean
grl_statuses_review (GrlSystem *system, gboolean converged, GrlPace pace)
{
  guint first = pace == GRL_PACE_ALL ? 0 : toss (system);
  gboolean pending = FALSE;

  for (guint k = 0; k < system->n_devices; k++) {
    GrlDeviceState *device = &system->devices[(first + k) % system->n_devices];

    if (pace == GRL_PACE_HALF && toss (system) % 2)
      continue;

    GrlStatus status = review (system, device, converged);
    pending |= converged && borders_cut_off (system, device);
    if (status == device->status)
      continue;
    device->status = status;
    device->activated = ++system->turn;
    if (pace != GRL_PACE_ONE)
      pending = TRUE;
    else if (grl_statuses_settle (system))
      return TRUE;
  }
  if (pending && grl_statuses_settle (system))
    return TRUE;
  return pace != GRL_PACE_HALF && converged && close_what_cannot_work (system);
}
