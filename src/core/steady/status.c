/* How gates change their status. It is EPANET's logic, with H₁ and H₂ the heads at `from` and `to`:
 *
 *   closed → open     H₁ − H₂ passes its threshold in a way that is not barred. For a pump, the
 * lift is less than the shut-off head. closed → active   PRV, PSV: H₂ < target < H₁ open → active
 * PRV: H₂ > target.  PSV: H₁ < target.  FCV: Q > target. active → open     H₁ − H₂ is less than its
 * loss when wide open. any → closed      Q runs in a way that is barred.
 *
 * A PRV stays closed while H₂ ≥ target, and a PSV while H₁ ≤ target. Beyond EPANET's logic, a valve
 * that starves fixed demands is opened, and one that throttling does not help is closed. */
#include "core/steady/system.h"

/* A pressure head this far below zero, in m, means that a valve starves the demands beyond it. */
#define RUNAWAY_HEAD 5000

/* A valve that the demands have forced open this often stays open. */
#define MOST_DEFEATS 3

/* A head must be this far past a setting to change a status, so that a tie cannot flip for ever. */
static double
head_margin (const GrlSystem *system, const GrlGate *gate)
{
  return 10 * system->head_tolerance +
         1e-12 * (fabs (system->head[gate->from]) + fabs (system->head[gate->to]));
}

gboolean
grl_gate_should_throttle (const GrlSystem *system, const GrlGate *gate)
{
  switch (gate->role) {
  case GRL_ROLE_PRV:
    return system->head[gate->to] > gate->target + head_margin (system, gate);
  case GRL_ROLE_PSV:
    return system->head[gate->from] < gate->target - head_margin (system, gate);
  case GRL_ROLE_FCV:
    return system->flow[gate->branch] > gate->target + grl_system_flow_noise (system);
  default:
    return FALSE;
  }
}

/* A humped pump may run against more than its shut-off head, so it gets one try from the far end
 * of its curve. */
static gboolean
deserves_retry (const GrlSystem *system, GrlGate *gate, double lift)
{
  if (gate->role != GRL_ROLE_PUMP || gate->retried || !grl_gate_allows (gate, 1))
    return FALSE;

  GrlPumpLaw law = grl_network_pump (system->network, gate->link);
  GrlPoint peak = grl_pump_law_peak (&law);
  return gate->retried = peak.x > 0 && lift < peak.y;
}

static GrlStatus
reopen_regulator (GrlGate *gate, double upstream, double downstream, double margin)
{
  gboolean reduces = gate->role == GRL_ROLE_PRV;

  if (reduces ? downstream > gate->target - margin : upstream < gate->target + margin)
    return GRL_STATUS_CLOSED;

  /* If acting at once has only closed it again, it tries wide open first. */
  gboolean throttles = reduces ? upstream > gate->target : downstream < gate->target;
  return throttles && gate->reopenings++ % 2 == 0 ? GRL_STATUS_ACTIVE : GRL_STATUS_OPEN;
}

static GrlStatus
review_closed (const GrlSystem *system, GrlGate *gate, gboolean converged)
{
  double upstream = system->head[gate->from], downstream = system->head[gate->to];
  double margin = head_margin (system, gate);
  double drop = upstream - downstream;

  if (gate->role == GRL_ROLE_SET_FLOW)
    return GRL_STATUS_CLOSED;
  if (grl_gate_allows (gate, -1) &&
      -drop > (gate->role == GRL_ROLE_PUMP ? -1 : 1) * gate->threshold + margin) {
    gate->sense = -1;
    return GRL_STATUS_OPEN;
  }
  if (!grl_gate_allows (gate, 1) ||
      !(drop > gate->threshold + margin || (converged && deserves_retry (system, gate, -drop))))
    return GRL_STATUS_CLOSED;

  gate->sense = 1;
  return gate->role == GRL_ROLE_PRV || gate->role == GRL_ROLE_PSV
             ? reopen_regulator (gate, upstream, downstream, margin)
             : GRL_STATUS_OPEN;
}

/* A set power with nowhere to deliver would raise the head without limit. */
static gboolean
is_dead_headed (const GrlSystem *system, const GrlGate *gate)
{
  return gate->role == GRL_ROLE_PUMP &&
         system->network->links[gate->link].pump->drive == GRL_PUMP_BY_POWER &&
         system->loss[gate->branch] < gate->threshold / 2;
}

static gboolean
flows_the_wrong_way (const GrlSystem *system, const GrlGate *gate)
{
  double flow = system->flow[gate->branch];
  int sense = flow > 0 ? 1 : -1;

  return fabs (flow) > grl_system_flow_noise (system) &&
         (!grl_gate_allows (gate, sense) || (gate->threshold > 0 && sense != gate->sense));
}

static gboolean
is_starved (const GrlSystem *system, guint joint)
{
  return system->head[joint] <
         system->network->nodes[system->skeleton->node[joint]].elevation - RUNAWAY_HEAD;
}

/* Only a valve's last word counts: a closed gate may yet open to feed the district. */
static gboolean
starves_demands (const GrlSystem *system, const GrlGate *valve, gboolean converged)
{
  if (valve->status != GRL_STATUS_ACTIVE || (valve->role == GRL_ROLE_FCV && !converged) ||
      !is_starved (system, valve->to) || is_starved (system, valve->from))
    return FALSE;

  for (guint i = 0; i < system->n_gates; i++) {
    const GrlGate *gate = &system->gates[i];
    int inwards = is_starved (system, gate->to) - is_starved (system, gate->from);

    if (gate->former == GRL_STATUS_CLOSED && gate->role != GRL_ROLE_PSV && inwards &&
        system->live[gate->from] && system->live[gate->to] && grl_gate_allows (gate, inwards))
      return FALSE;
  }
  return TRUE;
}

static void
seal_starved (const GrlSystem *system)
{
  for (guint i = 0; i < system->n_gates; i++) {
    GrlGate *gate = &system->gates[i];

    grl_gate_seal (gate, is_starved (system, gate->from), is_starved (system, gate->to));
  }
}

static GrlStatus
review (const GrlSystem *system, GrlGate *gate, gboolean converged)
{
  double flow = system->flow[gate->branch];

  if (!system->live[gate->from] || !system->live[gate->to])
    return gate->status;
  if (gate->status == GRL_STATUS_CLOSED)
    return review_closed (system, gate, converged);
  if (gate->role == GRL_ROLE_SET_FLOW)
    return gate->status;

  double drop = system->head[gate->from] - system->head[gate->to];
  if (starves_demands (system, gate, converged)) {
    if (gate->role == GRL_ROLE_FCV)
      seal_starved (system);
    gate->defeats++;
    return GRL_STATUS_OPEN;
  }
  if (flows_the_wrong_way (system, gate))
    return GRL_STATUS_CLOSED;
  if (gate->status == GRL_STATUS_OPEN) {
    gboolean may_act = gate->defeats == 0 || (converged && gate->defeats < MOST_DEFEATS);

    return may_act && grl_gate_should_throttle (system, gate) ? GRL_STATUS_ACTIVE : GRL_STATUS_OPEN;
  }

  /* An active valve cannot lose less than it does wide open. */
  double least = grl_gate_loss (system, gate, fmax (flow, 0)).head;

  return drop < least - head_margin (system, gate) ? GRL_STATUS_OPEN : GRL_STATUS_ACTIVE;
}

/* Points each branch at its place in the matrix. A fixed, held or cut-off joint takes no part in
 * it, so a branch to one is a way to ground for its other end. */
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

/* Gives each gate the flow or the head that its status stands for. Tells whether any is new. */
static gboolean
commit (GrlSystem *system)
{
  gboolean changed = FALSE;

  g_array_set_size (system->held, 0);
  for (guint i = 0; i < system->n_gates; i++) {
    GrlGate *gate = &system->gates[i];
    double *flow = &system->flow[gate->branch];

    g_assert (!grl_gate_holds_head (gate) || system->holder[grl_gate_held_joint (gate)] == i);
    if (gate->status == GRL_STATUS_CLOSED || !system->live[gate->from]) {
      *flow = 0;
    } else if (grl_gate_holds_head (gate)) {
      system->head[grl_gate_held_joint (gate)] = gate->target;
      g_array_append_val (system->held, i);
    } else if (gate->status == GRL_STATUS_ACTIVE) {
      *flow = gate->target;
    } else if (gate->role == GRL_ROLE_PUMP &&
               (gate->former == GRL_STATUS_CLOSED || !gate->was_live)) {
      *flow = gate->typical_flow;
      gate->last_step = NAN;
    }

    changed |= gate->status != gate->former ||
               (gate->status != GRL_STATUS_CLOSED && gate->sense != gate->former_sense);
    gate->was_live = system->live[gate->from];
    gate->former = gate->status;
    gate->former_sense = gate->sense;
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
  for (guint i = 0; i < system->n_gates; i++) {
    GrlGate *gate = &system->gates[i];

    if (!system->conducts[gate->branch])
      continue;
    if (is_dead_headed (system, gate)) {
      gate->bar[0] = GRL_REASON_NO_PATH;
      gate->status = GRL_STATUS_CLOSED;
      return grl_statuses_settle (system);
    }
    if (gate->role != GRL_ROLE_FCV && gate->defeats < MOST_DEFEATS &&
        grl_gate_should_throttle (system, gate)) {
      gate->status = GRL_STATUS_CLOSED;
      gate->activated = ++system->turn;
      if (grl_statuses_settle (system))
        return TRUE;
    }
  }
  return FALSE;
}

const GrlGate *
grl_statuses_find_impossible (const GrlSystem *system)
{
  for (guint i = 0; i < system->n_gates; i++)
    if (flows_the_wrong_way (system, &system->gates[i]))
      return &system->gates[i];
  return NULL;
}

const GrlGate *
grl_statuses_find_latest (const GrlSystem *system)
{
  const GrlGate *latest = NULL;

  for (guint i = 0; i < system->n_gates; i++)
    if (!latest || system->gates[i].activated > latest->activated)
      latest = &system->gates[i];
  return latest;
}

/* Only grounding can open a way into a part that is cut off, and it goes by the latest heads. */
static gboolean
borders_cut_off (const GrlSystem *system, const GrlGate *gate)
{
  return gate->status == GRL_STATUS_CLOSED && system->reached[gate->from] &&
         system->reached[gate->to] && system->live[gate->from] != system->live[gate->to];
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

  for (guint k = 0; k < system->n_gates; k++) {
    GrlGate *gate = &system->gates[(first + k) % system->n_gates];

    if (pace == GRL_PACE_HALF && toss (system) % 2)
      continue;

    GrlStatus status = review (system, gate, converged);
    pending |= converged && borders_cut_off (system, gate);
    if (status == gate->status)
      continue;
    gate->status = status;
    gate->activated = ++system->turn;
    if (pace != GRL_PACE_ONE)
      pending = TRUE;
    else if (grl_statuses_settle (system))
      return TRUE;
  }
  if (pending && grl_statuses_settle (system))
    return TRUE;
  return pace != GRL_PACE_HALF && converged && close_what_cannot_work (system);
}
