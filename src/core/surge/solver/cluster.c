/* Newton's method on the heads of joints that are tied together. The equations are:
 *   at each joint   supply − admittance · H − storage's inflow (H) + Σ ties' flows in = 0
 *   in each tie     H from − H to = loss (Q) if open; its setting if active; Q = 0 if closed
 * Each tie's equation is made linear and solved for Q, which leaves a banded system in the heads.
 * The ties keep their statuses while it converges; then the statuses are checked, and it runs again
 * if any has changed. */
#include "core/surge/solver/stroke.h"

#include <string.h>

#define TOLERANCE 1e-6 /* m */

/* A smaller step is not taken, so that rounding cannot set off a pump on the hump of its curve. */
#define ROUNDING 1e-9

/* A step below this is the last, if one that shrank as much again would be a tenth of the
 * tolerance. */
#define NEARLY 1e-3 /* m */

/* Within this share of the head above vapour, a cavity's law is all but straight. */
#define STRAIGHT 0.01

#define INLINE __attribute__ ((always_inline)) static inline

#define MAX_ITERATIONS 40
#define MAX_ROUNDS 12

/* A tie with no loss is given this share of its impedance as a slope. */
#define LEAST_SLOPE 1e-9

static inline double
throttle_of (const GrlTie *tie)
{
  if (tie->throttle == 0)
    return 0;
  double ratio =
      tie->clear_opening > 0 ? MAX (0, tie->clear_opening / tie->opening - 1) : 1 / tie->opening;
  return tie->throttle * ratio * ratio;
}

INLINE GrlLoss
loss_of (const GrlTie *tie, double flow, double step)
{
  double square = (flow < 0 ? tie->square_back : tie->square) + throttle_of (tie);
  GrlLoss loss = {tie->bias + flow * (tie->linear + square * fabs (flow)),
                  tie->linear + 2 * square * fabs (flow)};
  GrlLoss extra = {0};

  if (tie->rotor && tie->hold != GRL_HOLD_FLOW) {
    extra = grl_rotor_loss (tie->rotor, flow);
  } else if (tie->curve) {
    double head = grl_curve_at (tie->curve, fabs (flow) / tie->opening, &extra.slope);
    extra.head = flow < 0 ? -head : head;
    extra.slope /= tie->opening;
  } else if (tie->law) {
    extra = tie->law->loss (tie->law, flow);
  } else if (tie->emitter > 0 && flow != 0) {
    extra.head = copysign (pow (fabs (flow) / tie->emitter, tie->power), flow);
    extra.slope = tie->power * extra.head / flow;
  } else if (tie->inertance > 0) {
    extra = (GrlLoss){tie->inertance * (flow - tie->last_flow) / step, tie->inertance / step};
  }
  return (GrlLoss){loss.head + extra.head, loss.slope + extra.slope};
}

GrlLoss
grl_tie_loss (const GrlTie *tie, double flow, double step)
{
  return loss_of (tie, flow, step);
}

static void
linearise_open (GrlTie *tie, double drop, double step)
{
  GrlLoss loss = loss_of (tie, tie->flow, step);
  double excess = drop - loss.head;

  /* Near no flow a square law has no slope: take the chord to the flow that the head would drive.
   */
  double chord = (tie->square + throttle_of (tie)) * fabs (excess);
  if (tie->law)
    chord += tie->law->resistance * fabs (excess);
  if (tie->emitter > 0 && tie->flow == 0 && excess != 0)
    loss.slope = fabs (excess) / (tie->emitter * pow (fabs (excess), 1 / tie->power));
  else if (chord > loss.slope * loss.slope)
    loss.slope = sqrt (chord);

  tie->from_gain = tie->to_gain = 1 / MAX (loss.slope, LEAST_SLOPE * tie->impedance);
  tie->base = tie->flow + excess * tie->from_gain;
}

/* A head is held by a flow that answers very steeply to any departure from the setting. */
INLINE void
linearise (GrlTie *tie, double before, double after, double step)
{
  tie->base = tie->from_gain = tie->to_gain = 0;

  if (tie->status == GRL_TIE_CLOSED)
    return;
  if (tie->status == GRL_TIE_OPEN) {
    linearise_open (tie, before - after, step);
    return;
  }

  double stiff = 1 / (LEAST_SLOPE * tie->impedance);
  if (tie->hold == GRL_HOLD_HEAD_AFTER) {
    tie->to_gain = stiff;
    tie->base = tie->flow + stiff * (tie->setting - after);
  } else if (tie->hold == GRL_HOLD_HEAD_BEFORE) {
    tie->from_gain = stiff;
    tie->base = tie->flow + stiff * (before - tie->setting);
  } else if (tie->hold == GRL_HOLD_DROP) {
    tie->from_gain = tie->to_gain = stiff;
    tie->base = tie->flow + stiff * (before - after - tie->setting);
  } else {
    tie->base = tie->setting;
  }
}

static GrlTieStatus
next_status (const GrlTie *tie, double before, double after, double step)
{
  double drop = before - after;
  double margin = grl_tie_margin (tie, before, after);

  if (tie->ajar && tie->status == GRL_TIE_ACTIVE)
    return drop > grl_tie_loss (tie, tie->flow, step).head + TOLERANCE ? GRL_TIE_OPEN
                                                                       : GRL_TIE_ACTIVE;
  if (tie->ajar)
    return (tie->setting - tie->flow) * tie->impedance > TOLERANCE ? GRL_TIE_ACTIVE : GRL_TIE_OPEN;
  if (tie->status == GRL_TIE_CLOSED) {
    double push = tie->one_way * (drop - grl_tie_loss (tie, 0, step).head);
    return push > TOLERANCE && margin > TOLERANCE ? GRL_TIE_OPEN : GRL_TIE_CLOSED;
  }
  if (tie->one_way * tie->flow * tie->impedance < -TOLERANCE / 1000)
    return GRL_TIE_CLOSED;
  if (tie->status == GRL_TIE_OPEN && margin >= -TOLERANCE)
    return GRL_TIE_OPEN;
  if (tie->status == GRL_TIE_OPEN) /* with no flow, there is nothing to throttle */
    return tie->one_way && tie->flow * tie->impedance < TOLERANCE ? GRL_TIE_CLOSED : GRL_TIE_ACTIVE;
  return drop < grl_tie_loss (tie, tie->flow, step).head - TOLERANCE ? GRL_TIE_OPEN
                                                                     : GRL_TIE_ACTIVE;
}

static gboolean
update_statuses (GrlGrid *grid, const GrlCluster *cluster, gboolean one_only)
{
  gboolean changed = FALSE;
  for (guint i = 0; i < cluster->n_ties && !(changed && one_only); i++) {
    GrlTie *tie = cluster->ties[i];
    if (tie->locked || tie->hold == GRL_HOLD_FLOW || (!tie->one_way && !tie->hold))
      continue;
    if (tie->stroke) {
      changed |= grl_stroke_review (tie, GRL_JOINT (grid, tie->from)->head,
                                    GRL_JOINT (grid, tie->to)->head, grid->step);
      continue;
    }
    GrlTieStatus status = next_status (tie, GRL_JOINT (grid, tie->from)->head,
                                       GRL_JOINT (grid, tie->to)->head, grid->step);
    changed |= status != tie->status;
    tie->status = status;
    if (status == GRL_TIE_CLOSED)
      tie->flow = 0;
  }
  return changed;
}

/* Gaussian elimination in a band, where entry (i, j) is matrix[2 · band · i + j]. Each column's
 * diagonal dominates it, so no pivoting is needed. */
INLINE void
solve_band (double *matrix, double *values, int count, int band)
{
  for (int i = 0; i < count; i++) {
    double *pivot = matrix + 2 * band * i;
    int end = MIN (count, i + band + 1);
    pivot[i] = 1 / (pivot[i] * (1 + 1e-14) + 1e-11); /* a joint that is shut in keeps its head */
    for (int j = i + 1; j < end; j++) {
      double *row = matrix + 2 * band * j;
      if (row[i] == 0)
        continue;
      double factor = row[i] * pivot[i];
      for (int k = i + 1; k < end; k++)
        row[k] -= factor * pivot[k];
      values[j] -= factor * values[i];
    }
  }
  for (int i = count - 1; i >= 0; i--) {
    const double *row = matrix + 2 * band * i;
    for (int k = i + 1; k < MIN (count, i + band + 1); k++)
      values[i] -= row[k] * values[k];
    values[i] *= row[i];
  }
}

/* One Newton step. Returns the largest change, as a head. */
INLINE double
iterate_rows (GrlGrid *grid, const GrlCluster *cluster, int count, int band, double *scratch)
{
  int width = 2 * band;
  double *rise = scratch, *stored = rise + count, *slope = stored + count;
  double *matrix = slope + count;
  double change = 0;

  memset (matrix, 0, sizeof (double) * count * (width + 1));
  for (int i = 0; i < count; i++) {
    const GrlJoint *joint = GRL_JOINT (grid, cluster->joints[i]);
    stored[i] = grl_storage_inflow (&joint->storage, joint->head, grid->step, &slope[i]);
    matrix[width * i + i] = joint->admittance + slope[i];
    rise[i] = joint->supply - joint->admittance * joint->head - stored[i];
  }
  for (guint i = 0; i < cluster->n_ties; i++) {
    GrlTie *tie = cluster->ties[i];
    const GrlJoint *from = GRL_JOINT (grid, tie->from), *to = GRL_JOINT (grid, tie->to);
    linearise (tie, from->head, to->head, grid->step);
    if (from->row >= 0) {
      matrix[width * from->row + from->row] += tie->from_gain;
      rise[from->row] -= tie->base;
    }
    if (to->row >= 0) {
      matrix[width * to->row + to->row] += tie->to_gain;
      rise[to->row] += tie->base;
    }
    if (from->row >= 0 && to->row >= 0) {
      matrix[width * from->row + to->row] -= tie->to_gain;
      matrix[width * to->row + from->row] -= tie->from_gain;
    }
  }
  solve_band (matrix, rise, count, band);

  for (int i = 0; i < count; i++)
    change = MAX (change, fabs (rise[i]));
  for (guint i = 0; i < cluster->n_ties; i++) {
    GrlTie *tie = cluster->ties[i];
    int from = GRL_JOINT (grid, tie->from)->row, to = GRL_JOINT (grid, tie->to)->row;
    tie->base +=
        (from >= 0 ? tie->from_gain * rise[from] : 0) - (to >= 0 ? tie->to_gain * rise[to] : 0);
    change = MAX (change, fabs (tie->base - tie->flow) * tie->impedance);
  }
  if (change < ROUNDING)
    return change;

  for (guint i = 0; i < cluster->n_ties; i++)
    cluster->ties[i]->flow = cluster->ties[i]->base;
  for (int i = 0; i < count; i++) {
    GrlJoint *joint = GRL_JOINT (grid, cluster->joints[i]);
    double head = joint->head + rise[i];
    if (joint->storage.chamber ||
        (slope[i] > 0 && fabs (rise[i]) > STRAIGHT * (joint->head - joint->storage.vapour_head))) {
      /* Storage's law bends sharply, so go back to it along the line of the pipes' own law. */
      double supply = joint->softness * head + stored[i] + slope[i] * rise[i];
      double settled =
          grl_storage_balance (&joint->storage, joint->softness, supply, joint->head, grid->step);
      change = MAX (change, fabs (settled - head));
      head = settled;
    }
    joint->head = head;
  }
  return change;
}

/* Most clusters are one tie with one or two free joints, for which the loops unroll. */
static double
iterate (GrlGrid *grid, const GrlCluster *cluster)
{
  double scratch[12];

  if (cluster->n_joints == 1)
    return iterate_rows (grid, cluster, 1, 0, scratch);
  if (cluster->n_joints == 2)
    return iterate_rows (grid, cluster, 2, 1, scratch);
  return iterate_rows (grid, cluster, cluster->n_joints, cluster->band, cluster->scratch);
}

gboolean
grl_cluster_solve (GrlGrid *grid, const GrlCluster *cluster)
{
  double change = 0;
  for (int round = 0; round < MAX_ROUNDS; round++) {
    for (int i = 0; i < MAX_ITERATIONS; i++) {
      double last = i > 0 ? change : 0;
      change = iterate (grid, cluster);
      if (!(change > TOLERANCE) || (change < NEARLY && change * change < last * TOLERANCE / 10))
        break;
    }
    /* Changing one status at a time breaks a cycle. */
    if (round == MAX_ROUNDS - 1 || !update_statuses (grid, cluster, round >= 3))
      break;
  }
  return change < 0.01; /* m: short of the tolerance, but no harm to a surge */
}

/* Each joint lists its newest tie first. That sets the order of the rows, and so their rounding. */
GrlGraph
grl_grid_graph_ties (const GrlGrid *grid)
{
  guint count = grid->ties->len;
  g_autofree guint *from = g_new (guint, count), *to = g_new (guint, count);

  for (guint i = 0; i < count; i++) {
    from[count - 1 - i] = GRL_TIE (grid, i)->from;
    to[count - 1 - i] = GRL_TIE (grid, i)->to;
  }
  GrlGraph graph = grl_graph_build (grid->joints->len, count, from, to);
  for (guint i = 0; i < 2 * count; i++)
    graph.arcs[i].edge = count - 1 - graph.arcs[i].edge;
  return graph;
}

typedef struct {
  GrlGrid *grid;
  gboolean *taken; /* by tie */
  GPtrArray *ties;
  int rows;
} Gathering;

static gboolean
take_tie (guint from, GrlArc arc, gpointer data)
{
  Gathering *gathering = data;
  GrlJoint *joint = GRL_JOINT (gathering->grid, arc.to);

  if (!gathering->taken[arc.edge])
    g_ptr_array_add (gathering->ties, GRL_TIE (gathering->grid, arc.edge));
  gathering->taken[arc.edge] = TRUE;
  if (joint->fixed || joint->row >= 0)
    return FALSE;
  joint->row = gathering->rows++;
  return TRUE;
}

/* Gathers the cluster of a tie breadth first, which keeps the band narrow. */
static GrlCluster
gather (GrlGrid *grid, const GrlGraph *graph, guint seed, gboolean *taken, guint *queue)
{
  Gathering gathering = {grid, taken, g_ptr_array_new ()};
  guint ends[] = {GRL_TIE (grid, seed)->from, GRL_TIE (grid, seed)->to}, count = 0;

  for (int side = 0; side < 2; side++)
    if (take_tie (ends[!side], (GrlArc){seed, ends[side]}, &gathering))
      queue[count++] = ends[side];
  count = grl_graph_spread (graph, queue, count, take_tie, &gathering);

  GrlCluster cluster = {g_memdup2 (queue, sizeof (guint) * count), count,
                        .n_ties = gathering.ties->len};
  cluster.ties = (GrlTie **) g_ptr_array_free (gathering.ties, FALSE);
  for (guint i = 0; i < cluster.n_ties; i++) {
    int from = GRL_JOINT (grid, cluster.ties[i]->from)->row;
    int to = GRL_JOINT (grid, cluster.ties[i]->to)->row;
    if (from >= 0 && to >= 0)
      cluster.band = MAX (cluster.band, (guint) ABS (from - to));
  }
  g_assert (cluster.band < MAX (count, 1));
  cluster.scratch = g_new (double, (gsize) count *(2 * cluster.band + 4) + 1); /* see iterate */
  return cluster;
}

void
grl_grid_find_clusters (GrlGrid *grid)
{
  g_autofree gboolean *taken = g_new0 (gboolean, grid->ties->len);
  g_autofree guint *queue = g_new (guint, grid->joints->len);

  grid->tie_graph = grl_grid_graph_ties (grid);
  for (guint i = 0; i < grid->ties->len; i++) {
    if (GRL_TIE (grid, i)->rotor || GRL_TIE (grid, i)->schedule.points)
      g_array_append_val (grid->driven_ties, i);
    if (taken[i])
      continue;
    GrlCluster cluster = gather (grid, &grid->tie_graph, i, taken, queue);
    g_array_append_val (grid->clusters, cluster);
  }
}
