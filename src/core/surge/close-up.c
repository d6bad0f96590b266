/* A close look at the pipework.
 *
 * When a check valve shuts, the head that was slowing a short column is let go, and the pipe rings
 * with that amplitude, (L / g A) dQ/dt. A step that suits the main misses it, and one that resolves
 * it is too slow for a whole run. So the first moments are run again on a step that suits the
 * pipework, and the two envelopes are joined. A slam that comes later gets a longer and rougher
 * look, if that is affordable. What neither has covered is left in the error. */
#include "core/surge/pass.h"

#include "core/surge/check-valves.h"
#include "core/surge/straight-runs.h"

#include <string.h>

#define SETTLED 0.003   /* of the surge */
#define FIRST_REACHES 8 /* in the longest pipe of the pipework */
#define RINGS 10        /* crossings of the pipework that follow the jolt */
#define LATER_RINGS 4   /* times the usual ringing, that follow a later slam */
#define LATER_SLAM 0.1  /* of the surge: a smaller error is not worth that long a look */
#define BOILED_LOOKS 3  /* no finer grid settles the collapse of vapour */

/* A peak between two steps loses a share that falls with the reaches. */
static double
lost_share (const GrlSurge *surge, guint pipe, double amplitude)
{
  return amplitude / (2 * surge->pipes[pipe].reaches + 1) / MAX (surge->largest_move, 0.01);
}

/* The error that the grid may leave in the ringing from a jolt, as a share of the surge. */
static double
ring_share (const GrlSurge *surge, const GrlSurgeSetup *setup, double jolt)
{
  double largest = 0;
  for (guint i = 0; i < setup->network->n_links; i++) {
    if (!setup->pipework[i] || setup->travel[i] == 0)
      continue;
    /* No stop does more than Joukowsky's surge. */
    GrlTie pipe = grl_surge_pipe_friction (setup, i);
    double amplitude = pipe.impedance * MIN (2 * setup->travel[i] * jolt, fabs (pipe.flow));
    largest = MAX (largest, lost_share (surge, i, amplitude));
  }
  return largest;
}

/* The same for a slam of that head. */
static double
slam_share (const GrlSurge *surge, const GrlSurgeSetup *setup, double head)
{
  double largest = 0;
  for (guint i = 0; i < setup->network->n_links; i++)
    if (setup->pipework[i] && setup->travel[i] > 0)
      largest = MAX (largest, lost_share (surge, i, head));
  return largest;
}

/* The time of the last slam that is worth a look between these times, and the head of the hardest.
 * Both are zero if there is none. */
static GrlPoint
find_slams (const GrlSurge *surge, const GrlSurgeSetup *setup, const GrlJolt *jolt, double from,
            double to)
{
  GrlPoint found = {0, 0};

  for (const GrlPoint *slam = jolt->slams; slam < jolt->slams + jolt->n_slams; slam++)
    if (slam->x > from && slam->x <= to && slam_share (surge, setup, slam->y) > GRL_DOUBTFUL_ERROR)
      found = (GrlPoint){slam->x, MAX (found.y, slam->y)};
  return found;
}

double
grl_surge_ringing_error (const GrlSurge *surge, const GrlSurgeSetup *setup, const GrlJolt *jolt)
{
  return MAX (ring_share (surge, setup, MAX (jolt->size, jolt->late)),
              slam_share (surge, setup, find_slams (surge, setup, jolt, 0, INFINITY).y));
}

static void
splice (double **values, guint count, guint skipped, const double *first, guint n_first)
{
  if (!*values)
    return;
  double *joined = g_new (double, n_first + count - skipped);
  memcpy (joined, first, sizeof (double) * n_first);
  memcpy (joined + n_first, *values + skipped, sizeof (double) * (count - skipped));
  g_free (*values);
  *values = joined;
}

/* The histories begin with the close look, so that they show what the envelope holds. */
static void
splice_traces (GrlSurge *surge, const GrlSurge *close)
{
  guint count = surge->n_times, skipped = 0, n_first = close->n_times;
  while (skipped < count && surge->time[skipped] <= close->time[n_first - 1])
    skipped++;

  for (guint i = 0; i < surge->n_traces; i++)
    for (int k = 0; k < GRL_N_TRACE_KINDS; k++)
      splice (&surge->traces[i].values[k], count, skipped, close->traces[i].values[k], n_first);
  splice (&surge->time, count, skipped, close->time, n_first);
  surge->n_times = n_first + count - skipped;
}

typedef struct {
  GrlSurge *surge;
  GrlSurgePass pass;
  GrlSurgeOptions options;
  double effort;
  double crossing;   /* s along the longest pipe of the pipework */
  double first_step; /* of any look */
} Looker;

/* NULL if it is too much work, or fails. */
static GrlSurge *
look (Looker *looker, double step, double duration)
{
  GrlSurgePass pass = looker->pass;

  pass.step = step;
  pass.duration = MIN (duration, looker->surge->duration);
  if (grl_surge_work (pass.setup, step, pass.duration) > looker->effort) {
    looker->surge->cut_short = TRUE;
    return NULL;
  }
  GrlSurge *close = grl_surge_run_pass (&pass, &looker->options, NULL, NULL);
  if (close)
    close->largest_move = MAX (close->largest_move, looker->surge->largest_move);
  return close;
}

/* When a closure has come on any grid, if it came at that time on the main's. */
static double
surely_by (const Looker *looker, double time)
{
  return 1.1 * time + 2 * looker->pass.step;
}

/* A slam of head H can open a cavity, which the atmosphere closes in 2 (L / a) H / Hₐ. */
static double
ringing_time (const Looker *looker, double slam)
{
  const GrlFluid *fluid = &looker->pass.setup->network->fluid;
  return looker->crossing * (RINGS + 2 * slam / MAX (-grl_fluid_vapour_head (fluid), 1));
}

static gboolean
boils (const GrlSurge *close, const GrlSurgeSetup *setup)
{
  const GrlFluid *fluid = &setup->network->fluid;
  return setup->settings->cavitation &&
         close->parts[GRL_SURGE_PIPEWORK].lowest.pressure / grl_fluid_weight (fluid) <
             grl_fluid_vapour_head (fluid) + GRL_CAVITATION_MARGIN;
}

/* What a longer look adds to a shorter on the same grid and to the run, as a share of the surge. */
static double
find_growth (const GrlSurge *surge, const GrlSurge *shorter, const GrlSurge *longer)
{
  double growth = 0;

  for (guint i = 0; i < grl_solution_network (surge->start)->n_links; i++) {
    const GrlSurgePipe *run = &surge->pipes[i], *a = &shorter->pipes[i], *b = &longer->pipes[i];
    for (guint k = 0; b->pipework && k < b->count; k++) {
      double high =
          grl_surge_interpolate (run->distance, run->max_head, run->count, b->distance[k]);
      double low = grl_surge_interpolate (run->distance, run->min_head, run->count, b->distance[k]);
      growth = fmax (growth, fmax (b->max_head[k] - fmax (a->max_head[k], high),
                                   fmin (a->min_head[k], low) - b->min_head[k]));
    }
  }
  return growth / MAX (longer->largest_move, 0.01);
}

/* Lengthens a look until the ringing adds no more. Gives the error that is left. */
static double
hear_out (Looker *looker, GrlSurge **close)
{
  for (double growth = GRL_DOUBTFUL_ERROR; (*close)->duration < looker->surge->duration;) {
    g_autoptr (GrlSurge) longer = look (looker, looker->first_step, 2 * (*close)->duration);
    if (!longer)
      return growth;
    growth = find_growth (looker->surge, *close, longer);
    if (growth <= SETTLED)
      break;
    grl_surge_unref (*close);
    *close = g_steal_pointer (&longer);
  }
  return 0;
}

/* Halves the step of a look until it settles. Gives the last change, or else `error`. */
static double
sharpen (Looker *looker, GrlSurge **close, double error)
{
  const GrlSurgeSetup *setup = looker->pass.setup;

  for (int count = 1; count < BOILED_LOOKS || !boils (*close, setup); count++) {
    GrlSurge *fine =
        look (looker, grl_surge_fit_step (setup, GRL_SURGE_PIPEWORK, (*close)->time_step / 2),
              (*close)->duration);
    if (!fine)
      break;
    error = grl_surge_difference (*close, fine, GRL_SURGE_PIPEWORK);
    grl_surge_unref (*close);
    *close = fine;
    if (error <= SETTLED)
      break;
  }
  return error;
}

static void
join (GrlSurge *surge, GrlSurge *close)
{
  surge->pipework_step = close->time_step;
  grl_surge_widen_envelope (surge, close);
  grl_surge_join_checks (surge, close);
  grl_surge_forces_widen (surge, close);
  splice_traces (surge, close);
}

/* Joins a look at the slams that come after that time. Gives the error that is left after it. */
static double
look_later (Looker *looker, const GrlJolt *jolt, double after)
{
  GrlSurge *surge = looker->surge;
  const GrlSurgeSetup *setup = looker->pass.setup;
  GrlPoint slams = find_slams (surge, setup, jolt, after, INFINITY);
  g_autoptr (GrlSurge) later =
      slam_share (surge, setup, slams.y) > LATER_SLAM
          ? look (looker, looker->first_step,
                  surely_by (looker, slams.x) + LATER_RINGS * ringing_time (looker, slams.y))
          : NULL;
  const GrlSurge *best = later ? later : surge;
  double error =
      MAX (slam_share (best, setup, slams.y),
           ring_share (jolt->late_end <= best->duration ? best : surge, setup, jolt->late));

  if (later)
    join (surge, later);
  return error;
}

gboolean
grl_surge_add_close_up (GrlSurge *surge, GrlSurgePass pass, GrlJolt jolt, double effort,
                        const GrlSurgeOptions *options, GError **error)
{
  const GrlSurgeSetup *setup = pass.setup;
  double *step_error = &surge->parts[GRL_SURGE_PIPEWORK].step_error;
  Looker looker = {surge, pass, *options, effort};

  *step_error = grl_surge_ringing_error (surge, setup, &jolt);
  if (*step_error <= SETTLED)
    return TRUE;
  for (guint i = 0; i < setup->network->n_links; i++)
    looker.crossing = MAX (looker.crossing, setup->pipework[i] ? setup->travel[i] : 0);
  looker.first_step = grl_surge_fit_step (setup, GRL_SURGE_PIPEWORK,
                                          MIN (looker.crossing / FIRST_REACHES, pass.step / 2));
  looker.options.max_frames = 0;
  looker.options.progress = NULL;
  looker.pass.longest = 0;
  looker.pass.lumps_pipework = FALSE;

  double soon = jolt.end + pass.plan->return_time;
  GrlPoint slams = find_slams (surge, setup, &jolt, 0, soon);
  g_autoptr (GrlSurge) close =
      look (&looker, looker.first_step,
            surely_by (&looker, MAX (jolt.end, slams.x)) + ringing_time (&looker, slams.y));
  if (close) {
    double unheard = slams.y > 0 || boils (close, setup) ? hear_out (&looker, &close) : 0;
    double unsettled =
        sharpen (&looker, &close,
                 MAX (ring_share (close, setup, jolt.size), slam_share (close, setup, slams.y)));
    double late = look_later (&looker, &jolt, soon);
    *step_error = MAX (MAX (unheard, unsettled), late);
    join (surge, close);
  }
  return !g_cancellable_set_error_if_cancelled (options->cancellable, error);
}
