/* A close look at the pipework.
 *
 * When a check valve shuts, the head that was slowing a short column is let go, and the pipe rings
 * with that amplitude, (L / g A) dQ/dt. A step that suits the main misses it, and one that resolves
 * it is too slow for a whole run. So the first moments are run again on a step that suits the
 * pipework, and the two envelopes are joined. */
#include "core/surge/pass.h"

#include "core/surge/straight-runs.h"

#include "core/surge/check-valves.h"

#include <string.h>

#define SETTLED 0.003   /* of the surge */
#define FIRST_REACHES 8 /* in the longest pipe of the pipework */
#define RINGS 10        /* crossings of the pipework that follow the jolt */

/* The error that the grid may leave in the ringing from a jolt, as a share of the surge. */
double
grl_surge_ring_share (const GrlSurge *surge, const GrlSurgeSetup *setup, double jolt)
{
  double largest = 0;
  for (guint i = 0; i < setup->network->n_links; i++) {
    if (!setup->pipework[i] || setup->travel[i] == 0)
      continue;
    /* No stop does more than Joukowsky's surge. A peak between two steps loses a share that
     * falls with the reaches. */
    GrlTie pipe = grl_surge_pipe_friction (setup, i);
    double amplitude = pipe.impedance * MIN (2 * setup->travel[i] * jolt, fabs (pipe.flow));
    largest = MAX (largest, amplitude / (2 * surge->pipes[i].reaches + 1));
  }
  return largest / MAX (surge->largest_move, 0.01);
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

gboolean
grl_surge_add_close_up (GrlSurge *surge, GrlSurgePass pass, GrlJolt jolt, double effort,
                        const GrlSurgeOptions *options, GError **error)
{
  const GrlSurgeSetup *setup = pass.setup;
  double *step_error = &surge->parts[GRL_SURGE_PIPEWORK].step_error;
  double late_error = grl_surge_ring_share (surge, setup, jolt.late), longest = 0;

  *step_error = MAX (grl_surge_ring_share (surge, setup, jolt.size), late_error);
  if (*step_error <= SETTLED)
    return TRUE;
  for (guint i = 0; i < setup->network->n_links; i++)
    longest = MAX (longest, setup->pipework[i] ? setup->travel[i] : 0);

  GrlSurgeOptions close_options = *options;
  close_options.max_frames = 0;
  close_options.progress = NULL;
  double limit = MIN (longest / FIRST_REACHES, pass.step / 2);
  pass.duration = MIN (surge->duration, 1.1 * jolt.end + 2 * pass.step + RINGS * longest);
  pass.longest = 0;
  pass.lumps_pipework = FALSE;

  g_autoptr (GrlSurge) close = NULL;
  for (double change = INFINITY; change > SETTLED; limit = pass.step / 2) {
    pass.step = grl_surge_fit_step (setup, GRL_SURGE_PIPEWORK, limit);
    if (grl_surge_work (setup, pass.step, pass.duration) > effort) {
      surge->cut_short = TRUE;
      break;
    }
    g_autoptr (GrlSurge) coarse = g_steal_pointer (&close);
    close = grl_surge_run_pass (&pass, &close_options, NULL, NULL);
    if (g_cancellable_set_error_if_cancelled (options->cancellable, error))
      return FALSE;
    if (!close)
      return TRUE;
    close->largest_move = MAX (close->largest_move, surge->largest_move);
    change = coarse ? grl_surge_difference (coarse, close, GRL_SURGE_PIPEWORK) : INFINITY;
    *step_error =
        MAX (coarse ? change : grl_surge_ring_share (close, setup, jolt.size), late_error);
  }
  if (!close)
    return TRUE;

  surge->pipework_step = close->time_step;
  grl_surge_widen_envelope (surge, close);
  grl_surge_join_checks (surge, close);
  grl_surge_forces_widen (surge, close);
  splice_traces (surge, close);
  return TRUE;
}
