/* The time loop. Each step solves the boundaries, records, and then sweeps the
 * spans. Between blocks of steps it looks for spikes, for a run that has settled, and for one that
 * has gone unstable. */
#include "core/surge/solver/march.h"

#include "core/base/rounding.h"
#include "core/surge/solver/joints.h"
#include "core/surge/solver/sweeper.h"

#include <string.h>

#define LEAST_SHARED 2e6 /* points times steps that are worth a second thread */

#define ABSURD_HEAD 1e6 /* m */
#define MOST_UNSETTLED 50
#define RUNAWAY_STEPS 256 /* at least, between two searches for one */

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
  GrlJointSolver *joints;
  GrlSweeper *sweeper;
  guint unsettled; /* steps on end in which some cluster did not converge */
  GrlRecorder *recorder;
  GrlSettling *settling;
  GrlForceMeter *forces;
  guint64 done, hold_steps, look_steps, next_hold, next_look;
  gboolean holds;
} March;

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
  memcpy (grid->lattice.held_head, grid->lattice.max_head, sizeof (double) * grid->n_points);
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

  grl_sweeper_start_block (march->sweeper, block);
  grid->runs_ahead = block > 1;
  for (gssize ahead = 0; ahead < block && !grid->exit.kind; ahead++) {
    march->done++;
    grid->shift++;
    gboolean holds = march->holds && march->done >= march->next_hold;
    gboolean settled =
        grl_grid_step_boundaries (grid, march->joints, march->done * grid->step, holds);
    march->unsettled = settled ? 0 : march->unsettled + 1;
    grl_recorder_take (march->recorder, march->done);
    if (march->forces)
      grl_force_meter_take (march->forces, march->done, ahead == 0);
    grl_sweeper_step (march->sweeper, holds);
  }
  if (march->done < march->next_hold || grid->exit.kind)
    return;
  if (march->done >= march->next_look)
    look (march);
  march->next_hold = march->holds ? march->done + march->hold_steps : march->next_look;
}

static gboolean
march_to (March *march, guint64 steps, const GrlMarchOptions *options)
{
  const GrlGrid *grid = march->grid;

  /* Look up about every millisecond. */
  guint64 interval = MAX (1, 1000000 / (grid->n_points + 50 * grid->ties->len + 100));
  guint64 next_check = 0, next_search = 0;

  while (march->done < steps && !grid->exit.kind) {
    guint64 block = MIN (steps - march->done, march->next_hold - march->done);
    block = MIN (block, grl_recorder_free_steps (march->recorder, march->done + 1));
    if (march->forces)
      block = MIN (block, grl_force_meter_free_steps (march->forces));
    take_block (march, (gssize) MIN (block, grid->has_dry_points ? 1 : GRL_BLOCK_STEPS));

    if (march->done < next_check && march->done < steps && march->unsettled < MOST_UNSETTLED)
      continue;
    next_check = march->done + interval;
    if (g_cancellable_is_cancelled (options->cancellable) || march->unsettled >= MOST_UNSETTLED)
      return FALSE;
    if (march->done >= next_search) {
      next_search = march->done + RUNAWAY_STEPS;
      if (find_runaway (grid) >= 0)
        return FALSE;
    }
    if (options->progress)
      options->progress ((double) march->done / steps, options->progress_data);
  }
  if (!grid->exit.kind)
    look (march);
  return find_runaway (grid) < 0;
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
  double duration = options->duration;
  guint64 steps = count_steps (duration, grid->step);
  gboolean shares = !options->one_thread && (double) steps * grid->n_points >= LEAST_SHARED &&
                    g_get_num_processors () > 1;
  g_autoptr (GrlCrew) crew = shares ? grl_crew_new () : NULL;
  g_autoptr (GrlJointSolver) joints = grl_joint_solver_new (grid, crew);
  g_autoptr (GrlSweeper) sweeper = grl_sweeper_new (grid, sweeps[options->sweep], crew);
  March march = {grid,
                 joints,
                 sweeper,
                 .recorder = recorder,
                 .settling = settling,
                 .forces = options->forces,
                 .hold_steps = MAX (HOLD_STEPS, count_steps (HOLD_SHARE * return_time, grid->step)),
                 .look_steps = count_steps (LOOK_SHARE * return_time, grid->step),
                 .next_hold = 1};

  grl_recorder_extend (recorder, steps);
  grl_recorder_take (recorder, 0);
  while (march_to (&march, steps, options)) {
    double time = steps * grid->step, next = grl_round_duration ((1 + EXTENSION) * time);
    double quiet = MAX (QUIET_RETURN_TIMES * return_time, EXTENSION * time);
    if (grid->exit.kind) {
      grl_recorder_stop (recorder, march.done);
      return (GrlMarchEnd){TRUE, march.done * grid->step, march.hold_steps * grid->step,
                           grl_settling_has_parted (settling), -1};
    }
    if (next > options->longest || grl_settling_find_restless (settling, time, quiet) < 0 ||
        (options->gives_up && options->gives_up (grid, options->give_up_data)))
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
