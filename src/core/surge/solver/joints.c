/* A span that ends at a joint brings it the flow (C − H) / B, where C is the wave that arrives,
 * along C+ or C−. So continuity at a joint is
 *   Σ C/B − demand − H Σ 1/B − storage's inflow (H) + Σ ties' flows in = 0,
 * in which Σ C/B − demand is the supply, and Σ 1/B the admittance. A reservoir has a fixed H.
 *
 * Most joints of a network are plain: free, with a few spans, and with no tie or chamber. */
#include "core/surge/solver/joints.h"

#define PLAIN_ENDS 4
#define BATCH 16 /* plain joints */

/* Nominal s, which only share out the work. */
#define PLAIN_WORK 3e-9
#define TIED_WORK 40e-9 /* for each joint and each tie of a cluster */

typedef struct {
  GrlJoint *joint;
  guint ends[PLAIN_ENDS]; /* the spare ones have nothing arrive */
  double impedance;       /* 1 / admittance */
} Plain;

struct GrlJointSolver {
  GrlGrid *grid;
  GrlCrew *crew;
  guint *first_end, *ends; /* joint i has ends[first_end[i]] up to ends[first_end[i + 1]] */
  Plain *plains;
  guint *others; /* the rest of the joints, whose heads follow those of the plain ones */
  guint *untied; /* those of the others that are in no cluster */
  guint n_plains, n_others, n_untied;
  GrlTasks tasks; /* of the clusters, and then the plain joints */
  gboolean holds;
  int unsettled;
};

static inline void
gather_supply (const GrlJointSolver *solver, guint index)
{
  GrlJoint *joint = GRL_JOINT (solver->grid, index);
  double supply = -joint->demand;

  for (guint i = solver->first_end[index]; i < solver->first_end[index + 1]; i++)
    supply += solver->grid->arrivals[solver->ends[i]];
  joint->supply = supply;
}

/* A head that is seen at two looks on end has lasted for the time between them. */
static inline void
note_head (GrlJoint *joint, double head, gboolean holds)
{
  joint->max_head = MAX (joint->max_head, head);
  joint->min_head = MIN (joint->min_head, head);
  if (holds) {
    joint->held_head = MAX (joint->held_head, MIN (joint->last_head, head));
    joint->last_head = head;
  }
}

/* The cavities are balanced as at a point of a span: see kernel-lanes.h. Square roots are slow, so
 * they have a loop of their own, which vectorises. */
static void
solve_plains (const GrlJointSolver *solver, guint first, guint count)
{
  const Plain *plains = solver->plains + first;
  const double *arrivals = solver->grid->arrivals;
  double *heads = solver->grid->heads + first;
  double step = solver->grid->step, rate = 1 / step;
  double excess[BATCH], root[BATCH];
  gboolean holds = solver->holds;

  for (guint i = 0; i < count; i++) {
    const guint *ends = plains[i].ends;
    GrlJoint *joint = plains[i].joint;
    double scale = plains[i].impedance * rate;
    joint->supply = (arrivals[ends[0]] + arrivals[ends[1]]) +
                    (arrivals[ends[2]] + arrivals[ends[3]]) - joint->demand;
    excess[i] = joint->supply * plains[i].impedance -
                (joint->storage.vapour_head + joint->storage.cavity * scale);
    root[i] = excess[i] * excess[i] + 4 * joint->storage.gas * scale;
  }
  for (guint i = count; i < BATCH; i++)
    root[i] = 0;
#pragma GCC unroll 16
  for (guint i = 0; i < BATCH; i++)
    root[i] = sqrt (root[i]);
  for (guint i = 0; i < count; i++) {
    GrlJoint *joint = plains[i].joint;
    double head = excess[i];
    if (joint->storage.gas > 0) {
      double above = (root[i] + excess[i]) / 2;
      joint->storage.cavity = (above - excess[i]) * (joint->admittance * step);
      head = joint->storage.vapour_head + above;
    }
    heads[i] = joint->head = head;
    note_head (joint, head, holds);
  }
}

static void
solve_task (guint first, guint end, gpointer data)
{
  GrlJointSolver *solver = data;
  guint n_clusters = solver->grid->clusters->len;

  for (guint i = first; i < MIN (end, n_clusters); i++) {
    const GrlCluster *cluster = &g_array_index (solver->grid->clusters, GrlCluster, i);
    for (guint k = 0; k < cluster->n_joints; k++)
      gather_supply (solver, cluster->joints[k]);
    if (!grl_cluster_solve (solver->grid, cluster))
      g_atomic_int_set (&solver->unsettled, TRUE);
  }
  for (guint i = MAX (first, n_clusters); i < end; i += BATCH)
    solve_plains (solver, i - n_clusters, MIN (BATCH, end - i));
}

gboolean
grl_joints_solve (GrlJointSolver *solver, gboolean holds)
{
  solver->holds = holds;
  solver->unsettled = FALSE;
  for (guint i = 0; i < solver->n_untied; i++) {
    GrlJoint *joint = GRL_JOINT (solver->grid, solver->untied[i]);
    gather_supply (solver, solver->untied[i]);
    if (!joint->fixed)
      joint->head = grl_storage_balance (&joint->storage, joint->admittance, joint->supply,
                                         joint->head, solver->grid->step);
  }
  grl_crew_run (solver->crew, &solver->tasks, solve_task, solver);
  return !solver->unsettled;
}

void
grl_joints_commit (GrlJointSolver *solver)
{
  GrlGrid *grid = solver->grid;

  for (guint i = 0; i < grid->ties->len; i++)
    GRL_TIE (grid, i)->last_flow = GRL_TIE (grid, i)->flow;
  for (guint i = 0; i < solver->n_others; i++) {
    GrlJoint *joint = GRL_JOINT (grid, solver->others[i]);
    grid->heads[solver->n_plains + i] = joint->head;
    if (joint->fixed)
      continue;
    grl_storage_commit (&joint->storage, joint->head, grid->step);
    note_head (joint, joint->head, solver->holds);
  }
}

static void
list_ends (GrlJointSolver *solver)
{
  const GrlGrid *grid = solver->grid;
  guint *first = solver->first_end = g_new0 (guint, grid->joints->len + 2);

  for (guint i = 0; i < grid->spans->len; i++) {
    first[GRL_SPAN (grid, i)->from + 2]++;
    first[GRL_SPAN (grid, i)->to + 2]++;
  }
  for (guint i = 0; i < grid->joints->len; i++)
    first[i + 2] += first[i + 1];
  solver->ends = g_new (guint, 2 * grid->spans->len);
  for (guint i = 0; i < grid->spans->len; i++) {
    const GrlSpan *span = GRL_SPAN (grid, i);
    solver->ends[first[span->from + 1]++] = span->first_end;
    solver->ends[first[span->to + 1]++] = span->first_end + span->stride;
  }
}

static void
place_ends (const GrlJointSolver *solver, guint joint, guint place)
{
  for (guint i = solver->first_end[joint]; i < solver->first_end[joint + 1]; i++)
    solver->grid->end_places[solver->ends[i]] = place;
}

static void
sort_joints (GrlJointSolver *solver)
{
  GrlGrid *grid = solver->grid;

  for (guint i = 0; i < grid->joints->len; i++) {
    GrlJoint *joint = GRL_JOINT (grid, i);
    guint first = solver->first_end[i], count = solver->first_end[i + 1] - first;
    if (joint->fixed || joint->row >= 0 || joint->storage.chamber || count > PLAIN_ENDS) {
      solver->others[solver->n_others++] = i;
      if (joint->row < 0)
        solver->untied[solver->n_untied++] = i;
      continue;
    }
    place_ends (solver, i, solver->n_plains);
    Plain *plain = &solver->plains[solver->n_plains++];
    *plain = (Plain){joint, .impedance = 1 / joint->admittance};
    for (guint k = 0; k < PLAIN_ENDS; k++)
      plain->ends[k] = k < count ? solver->ends[first + k] : 2 * grid->spans->len;
  }
  for (guint i = 0; i < solver->n_others; i++)
    place_ends (solver, solver->others[i], solver->n_plains + i);
}

static GrlTasks
share_out (const GrlJointSolver *solver)
{
  const GArray *clusters = solver->grid->clusters;
  g_autofree double *work = g_new (double, clusters->len + solver->n_plains);

  for (guint i = 0; i < clusters->len; i++) {
    const GrlCluster *cluster = &g_array_index (clusters, GrlCluster, i);
    work[i] = TIED_WORK * (cluster->n_joints + cluster->n_ties);
  }
  for (guint i = 0; i < solver->n_plains; i++)
    work[clusters->len + i] = PLAIN_WORK;
  return grl_tasks_cut (work, clusters->len + solver->n_plains);
}

GrlJointSolver *
grl_joint_solver_new (GrlGrid *grid, GrlCrew *crew)
{
  GrlJointSolver *solver = g_new (GrlJointSolver, 1);
  guint count = grid->joints->len;

  *solver = (GrlJointSolver){grid, crew, .plains = g_new (Plain, count),
                             .others = g_new (guint, count), .untied = g_new (guint, count)};
  list_ends (solver);
  sort_joints (solver);
  solver->tasks = share_out (solver);
  return solver;
}

void
grl_joint_solver_free (GrlJointSolver *solver)
{
  g_free (solver->first_end);
  g_free (solver->ends);
  g_free (solver->plains);
  g_free (solver->others);
  g_free (solver->untied);
  g_free (solver);
}
