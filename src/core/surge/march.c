/* The time loop. */
#include "core/surge/grid.h"

#include "core/base/quantity-text.h"

#include <glib/gi18n-lib.h>
#include <string.h>

/* The inside of a long span runs up to BLOCK_STEPS ahead of its ends, in tiles that stay in the
 * fastest cache. Each sweep of a tile lies SKEW points before the last, on what that has left. */
#define LONG_SPAN 800
#define BLOCK_STEPS 24
#define SKEW 16

#define ABSURD_HEAD 1e6 /* m */

/* A peak must last for this share of a return time, and this many steps, to be no spike. On a
 * fine grid none is looked for until the column has parted. */
#define HOLD_SHARE 0.0025
#define HOLD_STEPS 3
#define LOOK_SHARE 0.05

/* A run that goes on does so by this share at a time, and ends when that has passed quietly. */
#define EXTENSION 0.25
#define QUIET_RETURN_TIMES 3

typedef struct {
  GrlGrid *grid;
  GrlSweep *sweep, *doubled; /* the second may be NULL */
  gssize tile;
  guint unsettled; /* steps on end in which some cluster did not converge */
  const GrlSurgePlan *plan;
  GrlRecorder *recorder;
  GrlSwing *swing;
  guint64 done, hold_steps, look_steps, next_hold, next_look;
  gboolean holds;
} March;

static void
drive (GrlGrid *grid, double time)
{
  for (guint i = 0; i < grid->demand_events->len; i++) {
    const GrlDemandEvent *event = &g_array_index (grid->demand_events, GrlDemandEvent, i);
    double demand = event->steady * grl_schedule_at (&event->schedule, time);
    if (event->tie >= 0)
      GRL_TIE (grid, event->tie)->setting = demand;
    else
      GRL_JOINT (grid, event->joint)->demand = demand;
  }

  for (guint i = 0; i < grid->driven_ties->len; i++) {
    GrlTie *tie = GRL_TIE (grid, g_array_index (grid->driven_ties, guint, i));
    gboolean locked = tie->locked;
    if (tie->rotor) {
      grl_rotor_advance (tie->rotor, tie->flow, time, grid->step);
      if (tie->rotor->schedule.points && tie->rotor->speed > 0)
        locked = FALSE;
      if (tie->hold == GRL_HOLD_FLOW)
        tie->setting = tie->rotor->speed * tie->rotor->rated_flow;
    } else {
      tie->opening = grl_schedule_at (&tie->schedule, time);
      locked = tie->opening < 1e-9;
    }
    if (locked != tie->locked) {
      tie->locked = locked;
      tie->flow = 0;
      tie->status = !locked && tie->hold == GRL_HOLD_FLOW ? GRL_STATUS_ACTIVE
                    : locked || tie->one_way              ? GRL_STATUS_CLOSED
                                                          : GRL_STATUS_OPEN;
    }
  }
}

static void
note_jolt (const March *march)
{
  GrlGrid *grid = march->grid;
  GrlJolt *jolt = &grid->jolt;
  double time = march->done * grid->step, size = 0;

  for (guint i = 0; i < grid->driven_ties->len; i++) {
    GrlTie *tie = GRL_TIE (grid, g_array_index (grid->driven_ties, guint, i));
    double change = tie->flow - tie->last_flow;
    size = MAX (size, fabs (change - tie->last_change) / grid->step);
    tie->last_change = change;
  }
  if (size > 2 * jolt->size ||
      (size > jolt->size / 4 && time - jolt->end < march->plan->return_time))
    *jolt = (GrlJolt){MAX (size, jolt->size), time};
  else if (time - jolt->end >= march->plan->return_time)
    jolt->late = MAX (jolt->late, size);
}

static void
solve_joints (March *march)
{
  GrlGrid *grid = march->grid;
  const double *forward = grid->lattice.forward - grid->shift;
  const double *backward = grid->lattice.backward + grid->shift;
  gboolean settled = TRUE;

  for (guint i = 0; i < grid->joints->len; i++)
    GRL_JOINT (grid, i)->supply = -GRL_JOINT (grid, i)->demand;
  for (guint i = 0; i < grid->spans->len; i++) {
    const GrlSpan *span = GRL_SPAN (grid, i);
    GRL_JOINT (grid, span->from)->supply += span->admittance * backward[span->first];
    GRL_JOINT (grid, span->to)->supply += span->admittance * forward[span->first + span->reaches];
  }

  for (guint i = 0; i < grid->lone_joints->len; i++) {
    GrlJoint *joint = GRL_JOINT (grid, g_array_index (grid->lone_joints, guint, i));
    joint->head = grl_store_balance (&joint->store, joint->admittance, joint->supply, joint->head,
                                     grid->step);
  }
  for (guint i = 0; i < grid->clusters->len; i++)
    settled &= grl_cluster_solve (grid, &g_array_index (grid->clusters, GrlCluster, i));
  march->unsettled = settled ? 0 : march->unsettled + 1;

  note_jolt (march);
  for (guint i = 0; i < grid->ties->len; i++)
    GRL_TIE (grid, i)->last_flow = GRL_TIE (grid, i)->flow;
  for (guint i = 0; i < grid->joints->len; i++) {
    GrlJoint *joint = GRL_JOINT (grid, i);
    if (joint->fixed)
      continue;
    grl_store_commit (&joint->store, joint->head, grid->step);
    joint->max_head = MAX (joint->max_head, joint->head);
    joint->min_head = MIN (joint->min_head, joint->head);
  }
}

/* What the reach next to a span's end takes from the wave that leaves it. */
static inline double
end_loss (const GrlLattice *lattice, const GrlReachLaw *law, gssize point, double flow)
{
  double loss = law->bias + flow * (law->linear + law->square * fabs (flow));
  if (lattice->memory) {
    float change = (float) (flow - lattice->last_flow[point]) + GRL_MEMORY_NUDGE;
    lattice->last_flow[point] = flow;
    for (int k = 0; k < GRL_MEMORY_TERMS; k++) {
      float *term = lattice->memory + k * lattice->stride + point;
      *term = law->decay[k] * *term + change;
      loss += law->gain[k] * *term;
    }
  }
  return loss;
}

static void
reflect (GrlGrid *grid)
{
  const GrlLattice *lattice = &grid->lattice;
  double *forward = lattice->forward - grid->shift, *backward = lattice->backward + grid->shift;

  for (guint i = 0; i < grid->spans->len; i++) {
    GrlSpan *span = GRL_SPAN (grid, i);
    gssize first = span->first, last = first + span->reaches;
    double before = GRL_JOINT (grid, span->from)->head, after = GRL_JOINT (grid, span->to)->head;
    double in = before - backward[first], out = forward[last] - after;
    forward[first] = before + in - end_loss (lattice, &span->law, first, in);
    backward[last] = after - out + end_loss (lattice, &span->law, last, out);
    span->flow = in * span->admittance;
    if (span->give > 0) {
      span->mean_before += span->forgetting * (before - span->mean_before);
      span->mean_after += span->forgetting * (after - span->mean_after);
      forward[first] -= span->give * (before - span->mean_before);
      backward[last] -= span->give * (after - span->mean_after);
    }
  }
}

/* How far step `ahead` of a block lies behind its tile. */
static inline gssize
lag (const March *march, gssize ahead)
{
  return march->doubled ? SKEW * (ahead / 2) + ahead % 2 - 1 : SKEW * ahead;
}

/* That step can be taken at once between these points, whatever the ends do. */
static inline gssize
core_begin (const March *march, const GrlSpan *span, gssize ahead)
{
  gssize start = span->first / SKEW * SKEW + SKEW;
  return start + (march->doubled ? SKEW * ((ahead + 1) / 2) + 1 - ahead % 2 : SKEW * ahead);
}

static inline gssize
core_end (const March *march, const GrlSpan *span, gssize ahead)
{
  return (span->first + span->reaches - 1) / SKEW * SKEW - lag (march, ahead);
}

static void
sweep_core (const March *march, const GrlSpan *span, gssize steps)
{
  const GrlLattice *lattice = &march->grid->lattice;
  gssize last = core_end (march, span, 0) / SKEW * SKEW;

  for (gssize tile = core_begin (march, span, 0) / SKEW * SKEW; tile < last; tile += march->tile) {
    for (gssize ahead = 0; ahead < steps; ahead += march->doubled ? 2 : 1) {
      gssize shift = march->grid->shift + ahead, edge = core_begin (march, span, ahead);
      gssize begin = MAX (tile - lag (march, ahead), edge);
      gssize end = MIN (tile + march->tile, last) - lag (march, ahead);
      if (!march->doubled || ahead + 1 == steps) {
        march->sweep (lattice, &span->law, shift, begin, end);
      } else if (begin < end) {
        if (begin == edge) {
          march->sweep (lattice, &span->law, shift, edge, edge + SKEW);
          begin += SKEW;
        }
        march->doubled (lattice, &span->law, shift, begin, end);
      }
    }
  }
}

static void
sweep_spans (const March *march, gssize ahead, gssize steps)
{
  const GrlGrid *grid = march->grid;
  for (guint i = 0; i < grid->spans->len; i++) {
    const GrlSpan *span = GRL_SPAN (grid, i);
    gssize begin = span->first + 1, end = span->first + span->reaches;
    if (steps > 1 && span->reaches >= LONG_SPAN) {
      if (ahead == 0)
        sweep_core (march, span, steps);
      march->sweep (&grid->lattice, &span->law, grid->shift, begin,
                    core_begin (march, span, ahead));
      begin = core_end (march, span, ahead);
    }
    if (begin < end)
      march->sweep (&grid->lattice, &span->law, grid->shift, begin, end);
  }
}

static void
rewind_frames (GrlGrid *grid)
{
  const GrlLattice *lattice = &grid->lattice;
  memmove (lattice->forward, lattice->forward - grid->shift, sizeof (double) * grid->n_points);
  memmove (lattice->backward, lattice->backward + grid->shift, sizeof (double) * grid->n_points);
  grid->shift = 0;
}

/* The node at or nearest to the first joint that has run away, or −1. */
static int
find_runaway (const GrlGrid *grid)
{
  guint n_nodes = grid->source->network->n_nodes;
  for (guint i = 0; i < grid->joints->len; i++) {
    const GrlJoint *joint = GRL_JOINT (grid, i);
    if (joint->fixed || (isfinite (joint->head) && joint->max_head - joint->min_head < ABSURD_HEAD))
      continue;
    return i < n_nodes ? (int) i : G_MAXINT;
  }
  return -1;
}

static gboolean
check_stable (const March *march, double time, GError **error)
{
  const GrlSurgeCase *source = march->grid->source;
  int node = find_runaway (march->grid);
  if (node < 0 && march->unsettled < 50)
    return TRUE;

  GrlText when = grl_show (&source->units, GRL_QUANTITY_TIME, time);
  if (node >= 0 && node != G_MAXINT)
    g_set_error (
        error, GRL_ERROR, GRL_ERROR_NO_SOLUTION,
        _ ("The surge run went unstable at %s within %s, so it has no results. Check that the flow there has somewhere to go, or shorten surge.time_step."),
        grl_document_node_at (source->document, node)->id, when.text);
  else
    g_set_error (
        error, GRL_ERROR, GRL_ERROR_NO_SOLUTION,
        _ ("The surge run went unstable within %s, so it has no results. Shorten surge.time_step."),
        when.text);
  return FALSE;
}

static void
look (March *march)
{
  grl_swing_look (march->swing, march->done * march->grid->step);
  march->next_look = march->done + march->look_steps;
  if (!march->holds && (march->hold_steps == HOLD_STEPS || grl_swing_has_parted (march->swing))) {
    march->holds = TRUE;
    grl_grid_start_holding (march->grid);
  }
}

static void
take_block (March *march, gssize block)
{
  GrlGrid *grid = march->grid;

  if (grid->shift + block >= GRL_GRID_SLACK)
    rewind_frames (grid);
  for (gssize ahead = 0; ahead < block; ahead++) {
    march->done++;
    grid->shift++;
    drive (grid, march->done * grid->step);
    solve_joints (march);
    reflect (grid);
    grl_recorder_take (march->recorder, march->done);
    sweep_spans (march, ahead, block);
  }
  if (march->done < march->next_hold)
    return;
  if (march->holds)
    grl_grid_hold_heads (grid);
  if (march->done >= march->next_look)
    look (march);
  march->next_hold = march->holds ? march->done + march->hold_steps : march->next_look;
}

static gboolean
march_to (March *march, guint64 steps, const GrlSurgeOptions *options, GError **error)
{
  const GrlGrid *grid = march->grid;

  /* Look up about every millisecond. */
  guint64 interval = MAX (1, 1000000 / (grid->n_points + 100 * grid->joints->len));
  guint64 next_check = 0;

  while (march->done < steps) {
    guint64 block = MIN (steps - march->done, march->next_hold - march->done);
    block = MIN (block, grl_recorder_free_steps (march->recorder, march->done + 1));
    take_block (march, (gssize) MIN (block, BLOCK_STEPS));

    if (march->done < next_check && march->done < steps && march->unsettled < 50)
      continue;
    next_check = march->done + interval;
    if (g_cancellable_set_error_if_cancelled (options->cancellable, error) ||
        !check_stable (march, march->done * grid->step, error))
      return FALSE;
    if (options->progress)
      options->progress ((double) march->done / steps, options->progress_data);
  }
  look (march);
  return TRUE;
}

static guint64
count_steps (double duration, double step)
{
  return (guint64) MAX (1, ceil (duration / step - 1e-6));
}

gboolean
grl_grid_march (GrlGrid *grid, const GrlSurgePass *pass, GrlSurge *surge,
                const GrlSurgeOptions *options, GError **error)
{
  const GrlSurgePlan *plan = pass->plan;
  guint64 steps = count_steps (pass->duration, grid->step);
  g_autoptr (GrlRecorder) recorder = grl_recorder_new (grid, surge, options, steps);
  g_autoptr (GrlSwing) swing = grl_swing_new (grid, plan);
  GrlSweep *sweeps[4];
  grl_sweeps_list (sweeps);
  GrlSweep *sweep = sweeps[options->sweep];
  March march = {grid,
                 sweep,
                 grl_sweep_doubled (sweep, &grid->lattice),
                 grid->lattice.memory   ? 192
                 : grid->lattice.cavity ? 384
                                        : 512,
                 .plan = plan,
                 .recorder = recorder,
                 .swing = swing,
                 .hold_steps =
                     MAX (HOLD_STEPS, count_steps (HOLD_SHARE * plan->return_time, grid->step)),
                 .look_steps = count_steps (LOOK_SHARE * plan->return_time, grid->step),
                 .next_hold = 1};

  surge->hold_time = march.hold_steps * grid->step;
  surge->duration = pass->duration;
  grl_recorder_take (recorder, 0);
  for (;;) {
    if (!march_to (&march, steps, options, error))
      return FALSE;
    double time = steps * grid->step, next = grl_surge_round_duration ((1 + EXTENSION) * time);
    double quiet = MAX (QUIET_RETURN_TIMES * plan->return_time, EXTENSION * time);
    if (next > pass->longest || grl_swing_find_restless (swing, time, quiet) < 0)
      break;
    surge->duration = next;
    steps = count_steps (next, grid->step);
    grl_recorder_extend (recorder, steps);
  }

  surge->parted = grl_swing_has_parted (swing);
  int restless = grl_swing_find_restless (swing, steps * grid->step, plan->return_time);
  if (restless >= 0)
    surge->restless = grl_document_node_at (grid->source->document, restless)->key;
  return TRUE;
}
