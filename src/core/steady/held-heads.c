/* The flows through active PRVs and PSVs.
 *
 * Such a valve fixes the head of one joint, and carries whatever balances it. That flow reaches the
 * valve's other end, so the full system is not symmetric. Lagging the flow by a step, as EPANET
 * does, converges slowly around a loop. Here the symmetric matrix serves as it is, and the few
 * valve flows are found with it by GMRES: the imbalance at the held joints is linear in those
 * flows, r + M q, and each product M q is one solve with the factor. */
#include "core/steady/system.h"

#include <gsl/gsl_cblas.h>
#include <string.h>

#define MOST_DIRECTIONS 40

static GrlGate *
held_valve (const GrlSystem *system, guint index)
{
  return &system->gates[g_array_index (system->held, guint, index)];
}

/* The unknowns are flows into the held joints, which keeps their matrix near the identity. */
static double
inwards (const GrlGate *valve)
{
  return valve->role == GRL_ROLE_PRV ? 1 : -1;
}

/* Turns inflows into changes of head, and gives the imbalance that is left at each held joint. */
static void
respond (GrlSystem *system, double *values, double *imbalance)
{
  const GrlSkeleton *skeleton = system->skeleton;

  for (guint v = 0; v < system->held->len; v++)
    imbalance[v] = values[grl_gate_held_joint (held_valve (system, v))];
  for (guint i = 0; i < system->pinned->len; i++)
    values[g_array_index (system->pinned, guint, i)] = 0;
  for (guint joint = skeleton->n_free; joint < skeleton->n_joints; joint++)
    values[joint] = 0;
  grl_laplacian_solve (system->matrix, values);

  for (guint v = 0; v < system->held->len; v++) {
    guint joint = grl_gate_held_joint (held_valve (system, v));

    GRL_FOR_EACH_ARC (arc, &skeleton->graph, joint)
      imbalance[v] += system->conductance[arc->edge] * values[arc->to];
  }
}

static void
add_valve_flows (const GrlSystem *system, const double *flows, double *inflows)
{
  for (guint v = 0; v < system->held->len; v++) {
    const GrlGate *valve = held_valve (system, v);

    inflows[valve->from] -= inwards (valve) * flows[v];
    inflows[valve->to] += inwards (valve) * flows[v];
  }
}

/* Saad and Schultz's GMRES. A cascade of zones needs one direction for each level. */
static void
find_flows (GrlSystem *system, double *imbalance, double tolerance, double *flows)
{
  int m = system->held->len, most = MIN (m + 1, MOST_DIRECTIONS);
  g_autofree double *basis = g_new (double, (gsize) (most + 1) * m);
  g_autofree double *heads = g_new (double, system->skeleton->n_joints);
  double upper[MOST_DIRECTIONS][MOST_DIRECTIONS + 1] = {0};
  double cosine[MOST_DIRECTIONS], sine[MOST_DIRECTIONS], wanted[MOST_DIRECTIONS + 1];
  int count = 0;

  wanted[0] = cblas_dnrm2 (m, imbalance, 1);
  for (int v = 0; v < m; v++)
    basis[v] = -imbalance[v] / wanted[0];

  while (count < most && fabs (wanted[count]) > tolerance) {
    /* Arnoldi's step: the response to the last direction, less its parts along those before. */
    double *next = basis + (count + 1) * m, *column = upper[count];

    memset (heads, 0, system->skeleton->n_joints * sizeof (double));
    add_valve_flows (system, basis + count * m, heads);
    respond (system, heads, next);
    for (int k = 0; k <= count; k++) {
      column[k] = cblas_ddot (m, next, 1, basis + k * m, 1);
      cblas_daxpy (m, -column[k], basis + k * m, 1, next, 1);
    }
    column[count + 1] = cblas_dnrm2 (m, next, 1);
    if (column[count + 1] > 0)
      cblas_dscal (m, 1 / column[count + 1], next, 1);

    /* Givens rotations keep the small matrix triangular, and leave the residual in `wanted`. */
    for (int k = 0; k < count; k++)
      cblas_drot (1, &column[k], 1, &column[k + 1], 1, cosine[k], sine[k]);

    double length = hypot (column[count], column[count + 1]);
    if (!(length > 1e-14))
      break;
    cosine[count] = column[count] / length;
    sine[count] = column[count + 1] / length;
    column[count] = length;
    wanted[count + 1] = -sine[count] * wanted[count];
    wanted[count] *= cosine[count];
    count++;
  }

  while (count-- > 0) {
    double weight = wanted[count] / upper[count][count];

    cblas_daxpy (count, -weight, upper[count], 1, wanted, 1);
    cblas_daxpy (m, weight, basis + count * m, 1, flows, 1);
  }
}

void
grl_held_heads_solve (GrlSystem *system, double share)
{
  guint m = system->held->len;
  gsize size = system->skeleton->n_joints * sizeof (double);
  g_autofree double *inflows = m ? g_memdup2 (system->step, size) : NULL;
  g_autofree double *imbalance = g_new (double, m);
  double tolerance = 0.01 * grl_system_flow_noise (system);

  respond (system, system->step, imbalance);
  if (m == 0 || !(cblas_dnrm2 (m, imbalance, 1) > tolerance))
    return;

  g_autofree double *flows = g_new0 (double, m);
  find_flows (system, imbalance, tolerance, flows);

  double largest = fabs (flows[cblas_idamax (m, flows, 1)]);
  if (largest > grl_system_flow_reach (system))
    cblas_dscal (m, grl_system_flow_reach (system) / largest, flows, 1);
  memcpy (system->step, inflows, size);
  add_valve_flows (system, flows, system->step);
  respond (system, system->step, imbalance);
  for (guint v = 0; v < m; v++)
    system->flow[held_valve (system, v)->branch] +=
        share * inwards (held_valve (system, v)) * flows[v];
}
