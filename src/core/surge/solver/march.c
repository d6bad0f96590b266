/* The time loop. Each step solves the boundaries, records, and then sweeps the insides of the
 * spans. Between blocks of steps it looks for spikes, for a run that has settled, and for one that
 * has gone unstable. */
#include "core/surge/solver/march.h"

#include "core/base/rounding.h"

#include <string.h>

/* The inside of a long span runs up to BLOCK_STEPS ahead of its ends, in tiles that stay in the
 * fastest cache. Each sweep of a tile lies SKEW points before the last, on what that has left. */
#define LONG_SPAN 800
#define BLOCK_STEPS 24
#define SKEW 16

#define ABSURD_HEAD 1e6 /* m */
#define MOST_UNSETTLED 50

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
  GrlRecorder *recorder;
  GrlSettling *settling;
  guint64 done, hold_steps, look_steps, next_hold, next_look;
  gboolean holds;
} March;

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

/* The first joint that has run away, or −1. */
static int
find_runaway (const GrlGrid *grid)
{
  for (guint i = 0; i < grid->joints->len; i++) {
    const GrlJoint *joint = GRL_JOINT (grid, i);
    if (!joint->fixed &&
        !(isfinite (joint->head) && joint->max_head - joint->min_head < ABSURD_HEAD))
      return (int) i;
  }
  return -1;
}

/* Takes every head so far to have lasted. */
static void
start_holding (GrlGrid *grid)
{
  for (guint i = 0; i < grid->joints->len; i++)
    GRL_JOINT (grid, i)->held_head = GRL_JOINT (grid, i)->max_head;
  for (gssize i = 0; i < grid->n_points; i++)
    grid->held_head[i] = grid->lattice.max_head[i];
}

/* A head that is seen at two looks on end has lasted for the time between them. */
static void
hold_heads (GrlGrid *grid)
{
  const GrlLattice *lattice = &grid->lattice;
  const double *forward = lattice->forward - grid->shift,
               *backward = lattice->backward + grid->shift;

  for (guint i = 0; i < grid->joints->len; i++) {
    GrlJoint *joint = GRL_JOINT (grid, i);
    joint->held_head = MAX (joint->held_head, MIN (joint->last_head, joint->head));
    joint->last_head = joint->head;
  }
  for (guint i = 0; i < grid->spans->len; i++) {
    const GrlSpan *span = GRL_SPAN (grid, i);
    for (gssize k = span->first + 1; k < span->first + span->reaches; k++) {
      double head = lattice->cavity ? lattice->vapour_head[k] + span->law.gas / lattice->cavity[k]
                                    : (forward[k] + backward[k]) / 2;
      grid->held_head[k] = MAX (grid->held_head[k], MIN (grid->last_head[k], head));
      grid->last_head[k] = head;
    }
  }
}

static void
look (March *march)
{
  grl_settling_look (march->settling, march->done * march->grid->step);
  march->next_look = march->done + march->look_steps;
  if (!march->holds &&
      (march->hold_steps == HOLD_STEPS || grl_settling_has_parted (march->settling))) {
    march->holds = TRUE;
    start_holding (march->grid);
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
    gboolean settled = grl_grid_step_boundaries (grid, march->done * grid->step);
    march->unsettled = settled ? 0 : march->unsettled + 1;
    grl_recorder_take (march->recorder, march->done);
    sweep_spans (march, ahead, block);
  }
  if (march->done < march->next_hold)
    return;
  if (march->holds)
    hold_heads (grid);
  if (march->done >= march->next_look)
    look (march);
  march->next_hold = march->holds ? march->done + march->hold_steps : march->next_look;
}

static gboolean
march_to (March *march, guint64 steps, const GrlMarchOptions *options)
{
  const GrlGrid *grid = march->grid;

  /* Look up about every millisecond. */
  guint64 interval = MAX (1, 1000000 / (grid->n_points + 100 * grid->joints->len));
  guint64 next_check = 0;

  while (march->done < steps) {
    guint64 block = MIN (steps - march->done, march->next_hold - march->done);
    block = MIN (block, grl_recorder_free_steps (march->recorder, march->done + 1));
    take_block (march, (gssize) MIN (block, BLOCK_STEPS));

    if (march->done < next_check && march->done < steps && march->unsettled < MOST_UNSETTLED)
      continue;
    next_check = march->done + interval;
    if (g_cancellable_is_cancelled (options->cancellable) || find_runaway (grid) >= 0 ||
        march->unsettled >= MOST_UNSETTLED)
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

double
grl_round_duration (double least)
{
  double unit = grl_decade (least) / 10;
  unit *= least < 30 * unit ? 1 : 5;
  return ceil (least / unit - 1e-9) * unit;
}

GrlMarchEnd
grl_grid_march (GrlGrid *grid, GrlRecorder *recorder, const GrlMarchOptions *options)
{
  double return_time = grid->plan->return_time;
  g_autoptr (GrlSettling) settling = grl_settling_new (grid);
  GrlSweep *sweeps[4];
  grl_sweeps_list (sweeps);
  GrlSweep *sweep = sweeps[options->sweep];
  gssize tile = grid->lattice.memory ? 192 : grid->lattice.cavity ? 384 : 512;
  March march = {grid,
                 sweep,
                 grl_sweep_doubled (sweep, &grid->lattice),
                 tile,
                 .recorder = recorder,
                 .settling = settling,
                 .hold_steps = MAX (HOLD_STEPS, count_steps (HOLD_SHARE * return_time, grid->step)),
                 .look_steps = count_steps (LOOK_SHARE * return_time, grid->step),
                 .next_hold = 1};
  double duration = options->duration;
  guint64 steps = count_steps (duration, grid->step);

  grl_recorder_extend (recorder, steps);
  grl_recorder_take (recorder, 0);
  while (march_to (&march, steps, options)) {
    double time = steps * grid->step, next = grl_round_duration ((1 + EXTENSION) * time);
    double quiet = MAX (QUIET_RETURN_TIMES * return_time, EXTENSION * time);
    if (next > options->longest || grl_settling_find_restless (settling, time, quiet) < 0)
      return (GrlMarchEnd){TRUE, duration, march.hold_steps * grid->step,
                           grl_settling_has_parted (settling),
                           grl_settling_find_restless (settling, time, return_time)};
    duration = next;
    steps = count_steps (duration, grid->step);
    grl_recorder_extend (recorder, steps);
  }
  int joint = find_runaway (grid);
  return (GrlMarchEnd){FALSE, march.done * grid->step,
                       .node = joint < (int) grid->n_nodes ? joint : -1};
}
