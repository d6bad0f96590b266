/* One step of Todini and Pilati's gradient method, as a correction to the heads H and flows Q.
 *
 *   For a branch from joint i to j, with loss h:       H_i − H_j = h(Q)
 *   For a free joint, with demand D and sinks q:       ΣQ_in − ΣQ_out = D + q(H)
 *
 * With the excess e = H_i − H_j − h(Q) and the conductance c = 1/h′(Q), the first is met by
 *
 *   ΔQ = c (e + ΔH_i − ΔH_j).
 *
 * Putting that into the second leaves a symmetric, positive definite system for the heads:
 *
 *   Σ c (ΔH_i − ΔH_other) + q′ ΔH_i = Σ_in (Q + c e) − Σ_out (Q + c e) − D − q
 *
 * The residuals are e, and the right side without c e. So any positive c gives the same answer: the
 * chords and bounds that stand in for h′ change only the way to it. */
#include "core/steady/vector.h"

#include "core/steady/system.h"

#include <string.h>

/* A branch's head residual must also be worth less than a share of the largest flow: this much for
 * each m of the head tolerance. Otherwise a large pipe that loses next to nothing could carry any
 * small flow. */
#define FLOW_SHARE 1.0

/* The least slope in the first step, when the heads are not yet a guide, in s/m². */
#define COLD_SLOPE 0.1

/* Heads cannot agree more closely than this share of their size. */
#define HEAD_ROUNDING 1e-14

/* The datum is arbitrary, so heads near zero count as this size, in m. */
#define LEAST_HEAD_SCALE 1.0

/* Above this, in m, the largest head's rounding could hide a true residual elsewhere. */
#define VAST_HEAD 1e5

/* Each pipe of a chain carries the chain's flow, less what is drawn before it. */
GRL_VECTORISED static void
spread_flows (GrlSystem *system)
{
  const GrlSkeleton *skeleton = system->skeleton;

  for (guint k = 0; k < skeleton->n_layers; k++) {
    gsize start = skeleton->layer_start[k], count = skeleton->layer_start[k + 1] - start;
    const double *restrict drawn = system->drawn + start, *restrict first = system->flow;
    double *restrict flow = system->chained.flow + start;

    for (gsize chain = 0; chain < count; chain++)
      flow[chain] = first[chain] - drawn[chain];
  }
}

GRL_VECTORISED static void
sum_chains (const GrlSkeleton *skeleton, const double *restrict pipes, double *restrict chains)
{
  memcpy (chains, pipes, skeleton->n_chains * sizeof (double));
  for (guint k = 1; k < skeleton->n_layers; k++) {
    gsize start = skeleton->layer_start[k], count = skeleton->layer_start[k + 1] - start;

    for (gsize chain = 0; chain < count; chain++)
      chains[chain] += pipes[start + chain];
  }
}

/* h + h′ ΔQ, at which the next chords aim: see grl_chord_slope. */
GRL_VECTORISED static void
foresee_losses (const GrlSkeleton *skeleton, const GrlPipeBatch *pipes, const double *change,
                double *restrict foreseen)
{
  for (guint k = 0; k < skeleton->n_layers; k++) {
    gsize start = skeleton->layer_start[k], count = skeleton->layer_start[k + 1] - start;
    const double *loss = pipes->loss + start, *slope = pipes->slope + start;

    for (gsize chain = 0; chain < count; chain++)
      foreseen[start + chain] = loss[chain] + slope[chain] * change[chain];
  }
}

/* Losses in series add, and so do their slopes. */
static void
linearise_chains (GrlSystem *system, gboolean cold)
{
  GrlPipeBatch *pipes = &system->chained;

  if (cold) {
    for (guint i = 0; i < pipes->count; i++)
      pipes->flow[i] = system->typical[i];
    grl_pipe_batch_evaluate (pipes);
    spread_flows (system);
    for (guint i = 0; i < pipes->count; i++) {
      pipes->slope[i] = pipes->loss[i] / system->typical[i];
      pipes->loss[i] = pipes->slope[i] * pipes->flow[i];
    }
  } else {
    spread_flows (system);
    grl_pipe_batch_linearise (pipes);
  }
  sum_chains (system->skeleton, pipes->loss, system->loss);
  sum_chains (system->skeleton, pipes->slope, system->slope);
}

/* The bits of positive doubles rise with their values, NaN above all, and integers vectorise. */
GRL_VECTORISED static double
largest_magnitude (const double *values, gsize count)
{
  union {
    gint64 bits;
    double number;
  } largest = {0}, each;

  for (gsize i = 0; i < count; i++) {
    each.number = fabs (values[i]);
    largest.bits = MAX (largest.bits, each.bits);
  }
  return largest.number;
}

static guint
find_magnitude (const double *values, guint count, double magnitude)
{
  for (guint i = 0; i < count; i++)
    if (!(fabs (values[i]) < magnitude))
      return i;
  return GRL_NONE;
}

/* Sets e and c, and returns the number of branches whose e is too large. c is bounded so that c e
 * is within the reach of one step. */
GRL_VECTORISED static gsize
measure_branches (const GrlSystem *system, gboolean cold, double *restrict excess,
                  double *restrict conductance)
{
  const guint *from = system->skeleton->from, *to = system->skeleton->to;
  const double *head = system->head, *loss = system->loss, *slope = system->slope;
  const guint8 *conducts = system->conducts;
  double head_scale = system->head_scale, tolerance = system->head_tolerance;
  double flow_tolerance = FLOW_SHARE * tolerance * system->flow_scale;
  double per_reach = cold ? 0 : 1 / grl_system_flow_reach (system);
  double least = cold ? COLD_SLOPE : GRL_LEAST_SLOPE;
  gsize count = system->skeleton->n_branches, n_wrong = 0;

  for (gsize i = 0; i < count; i++)
    excess[i] = head[from[i]] - head[to[i]];
  for (gsize i = 0; i < count; i++) {
    double steepness = slope[i] > least ? slope[i] : least;
    double allowed =
        steepness * flow_tolerance < tolerance ? steepness * flow_tolerance : tolerance;
    double residual = excess[i] - loss[i], restrained = fabs (residual) * per_reach;
    double inverse = 1 / (restrained > steepness ? restrained : steepness);

    excess[i] = conducts[i] ? residual : 0;
    conductance[i] = conducts[i] ? inverse : 0;
    n_wrong += !(fabs (excess[i]) <= allowed + HEAD_ROUNDING * head_scale);
  }
  return n_wrong;
}

/* Beyond a pipe far too narrow for its flow the heads are vast, and so is their rounding. It
 * excuses the branches there, and no others. */
static gboolean
only_vast_heads_disagree (const GrlSystem *system)
{
  const GrlSkeleton *skeleton = system->skeleton;

  for (guint i = 0; i < skeleton->n_branches; i++) {
    double size =
        fmax (fabs (system->head[skeleton->from[i]]), fabs (system->head[skeleton->to[i]]));

    if (!(fabs (system->excess[i]) <= system->head_tolerance + HEAD_ROUNDING * size))
      return FALSE;
  }
  return TRUE;
}

/* Leaves in `step` the net inflow of each joint, with or without the flows that the head residuals
 * would drive. */
static void
sum_inflows (GrlSystem *system, double driven)
{
  const GrlSkeleton *skeleton = system->skeleton;
  double *inflow = system->step;

  for (guint joint = 0; joint < skeleton->n_joints; joint++)
    inflow[joint] = -system->demand[joint];
  for (guint i = 0; i < skeleton->n_branches; i++) {
    double flow = system->flow[i] + driven * system->conductance[i] * system->excess[i];

    inflow[skeleton->from[i]] -= flow;
    inflow[skeleton->to[i]] += flow;
  }
  for (guint i = 0; i < system->sinks->len; i++) {
    const GrlSink *sink = &g_array_index (system->sinks, GrlSink, i);

    inflow[sink->joint] -= sink->flow + driven * sink->shortfall;
  }
  for (guint i = 0; i < system->pinned->len; i++) {
    guint joint = g_array_index (system->pinned, guint, i);

    if (!system->live[joint])
      inflow[joint] = 0;
  }
}

GrlResiduals
grl_newton_measure (GrlSystem *system)
{
  const GrlSkeleton *skeleton = system->skeleton;
  GrlResiduals worst;

  sum_inflows (system, 0);
  worst.head = largest_magnitude (system->excess, skeleton->n_branches);
  worst.flow = largest_magnitude (system->step, skeleton->n_free);
  worst.branch = find_magnitude (system->excess, skeleton->n_branches, worst.head);
  worst.joint = find_magnitude (system->step, skeleton->n_free, worst.flow);
  return worst;
}

gboolean
grl_newton_linearise (GrlSystem *system, gboolean cold, GrlResiduals *residuals)
{
  const GrlSkeleton *skeleton = system->skeleton;

  linearise_chains (system, cold);
  for (guint i = 0; i < system->n_gates; i++)
    if (system->conducts[system->gates[i].branch])
      grl_gate_linearise (system, &system->gates[i], cold);

  system->flow_scale = largest_magnitude (system->flow, skeleton->n_branches);
  system->head_scale = LEAST_HEAD_SCALE + largest_magnitude (system->head, skeleton->n_joints);

  gboolean obeyed = grl_sinks_linearise (system, cold);
  if (measure_branches (system, cold, system->excess, system->conductance) > 0 || !obeyed || cold ||
      (system->head_scale > VAST_HEAD && !only_vast_heads_disagree (system)))
    return FALSE;
  *residuals = grl_newton_measure (system);
  return residuals->flow <= grl_system_flow_noise (system);
}

/* A pinned joint stands alone in the matrix, with the equation 1 · ΔH = 0. */
static void
factorise (GrlSystem *system)
{
  GrlLaplacian *matrix = system->matrix;
  double *values = grl_laplacian_begin (matrix);

  for (guint i = 0; i < system->skeleton->n_branches; i++)
    values[system->slot[i]] += system->conductance[i];
  for (guint i = 0; i < system->sinks->len; i++) {
    const GrlSink *sink = &g_array_index (system->sinks, GrlSink, i);

    values[grl_laplacian_ground_slot (matrix, sink->joint)] += sink->conductance;
  }
  for (guint i = 0; i < system->pinned->len; i++)
    values[grl_laplacian_ground_slot (matrix, g_array_index (system->pinned, guint, i))] = 1;
  grl_laplacian_factorise (matrix);
}

double
grl_newton_step (GrlSystem *system, double share)
{
  const GrlSkeleton *skeleton = system->skeleton;
  const double *step = system->step;
  double moved = 0, total = GRL_LEAST_FLOW;

  factorise (system);
  sum_inflows (system, 1);
  grl_held_heads_solve (system, share);

  for (guint i = 0; i < skeleton->n_branches; i++) {
    double drive = system->excess[i] + (step[skeleton->from[i]] - step[skeleton->to[i]]);

    system->change[i] = share * system->conductance[i] * drive;
    system->flow[i] += system->change[i];
    moved += fabs (system->change[i]);
    total += fabs (system->flow[i]);
  }
  for (guint joint = 0; joint < skeleton->n_free; joint++)
    system->head[joint] += share * step[joint];
  foresee_losses (skeleton, &system->chained, system->change, system->chained.foreseen);
  grl_sinks_step (system, share);
  for (guint i = 0; i < system->n_gates; i++)
    grl_gate_step (system, &system->gates[i]);
  return moved / (share * total);
}
