#include "app/panes/surge/surge-runs.h"

#include "draw/surge/traces.h"

#include <string.h>

/* A new request lets a rough run go on to this age, or a drag would never see one finish. */
#define GRACE_MS 300
#define PAUSE_MS 250
#define TICK_MS 100

typedef struct {
  GrlSurgeRequest request;
  gboolean fine;
  GrlSurge *result;
  GError *error;
} Job;

static void start (GrlSurgeRuns *self, gboolean fine);

static GrlSurgeRequest
copy_request (GrlSurgeRequest request)
{
  grl_solution_ref (request.solution);
  g_array_ref (request.probes);
  return request;
}

static void
clear_request (GrlSurgeRequest *request)
{
  g_clear_pointer (&request->solution, grl_solution_unref);
  g_clear_pointer (&request->probes, g_array_unref);
}

static void
do_job (gpointer data, GrlRun *run)
{
  Job *job = data;
  const GrlSurgeRequest *request = &job->request;
  GrlSurgeOptions options = grl_surge_pane_options (request->probes, &request->units, !job->fine);

  options.progress = grl_run_note_progress;
  options.progress_data = run;
  options.cancellable = run->cancellable;
  job->result = grl_surge_run (request->solution, &options, &job->error);
}

static void
clear_job (gpointer data)
{
  Job *job = data;

  clear_request (&job->request);
  g_clear_pointer (&job->result, grl_surge_unref);
  g_clear_error (&job->error);
}

static void
on_pause (gpointer data)
{
  GrlSurgeRuns *self = data;

  self->pause_source = 0;
  start (self, TRUE);
}

static void
start_unless_in_grace (GrlSurgeRuns *self)
{
  gboolean in_grace = !self->fine && grl_runner_age (&self->runner) <= GRACE_MS;

  if (self->held && !in_grace)
    start (self, FALSE);
}

static void
on_tick (gpointer data)
{
  GrlSurgeRuns *self = data;

  start_unless_in_grace (self);
  if (self->progressed)
    self->progressed (self->owner);
}

static void
keep_job (gpointer runs, gpointer data)
{
  GrlSurgeRuns *self = runs;
  Job *job = data;

  g_clear_pointer (&self->result, grl_surge_unref);
  g_clear_error (&self->error);
  self->result = g_steal_pointer (&job->result);
  self->error = g_steal_pointer (&job->error);
  self->behind = self->held;
  self->busy_since = g_get_monotonic_time ();

  if (self->held)
    start (self, FALSE);
  else if (self->result && self->result->cut_short && !job->fine)
    self->pause_source = g_timeout_add_once (PAUSE_MS, on_pause, self);
  self->finished (self->owner);
  if (self->progressed)
    self->progressed (self->owner);
}

static void
start (GrlSurgeRuns *self, gboolean fine)
{
  static const GrlJobType type = {sizeof (Job), do_job,  keep_job,           clear_job,
                                  on_tick,      TICK_MS, .takes_turns = TRUE};

  self->held = FALSE;
  self->fine = fine;
  grl_runner_start (&self->runner, &type, self, &(Job){copy_request (self->newest), fine});
}

static gboolean
same_request (const GrlSurgeRequest *a, const GrlSurgeRequest *b)
{
  gboolean same = a->solution == b->solution && a->probes->len == b->probes->len &&
                  a->units.digits == b->units.digits &&
                  memcmp (a->units.unit, b->units.unit, sizeof a->units.unit) == 0;

  for (guint i = 0; same && i < a->probes->len; i++) {
    GrlSurgeProbe first = g_array_index (a->probes, GrlSurgeProbe, i),
                  second = g_array_index (b->probes, GrlSurgeProbe, i);
    same = first.key == second.key && !islessgreater (first.distance, second.distance);
  }
  return same;
}

void
grl_surge_runs_submit (GrlSurgeRuns *self, GrlSolution *solution, GArray *probes,
                       const GrlUnits *units)
{
  GrlSurgeRequest request = {solution, probes, *units};

  if (same_request (&request, &self->newest))
    return;
  g_clear_handle_id (&self->pause_source, g_source_remove);
  clear_request (&self->newest);
  self->newest = copy_request (request);
  self->held = self->behind = TRUE;
  if (!grl_runner_is_busy (&self->runner))
    self->busy_since = g_get_monotonic_time ();
  start_unless_in_grace (self);
}

void
grl_surge_runs_stop (GrlSurgeRuns *self)
{
  /* A request that was not seen through must be run again when it is next made. */
  if (grl_runner_is_running (&self->runner) || self->pause_source)
    clear_request (&self->newest);
  g_clear_handle_id (&self->pause_source, g_source_remove);
  grl_runner_cancel (&self->runner);
}

void
grl_surge_runs_forget (GrlSurgeRuns *self)
{
  grl_surge_runs_stop (self);
  clear_request (&self->newest);
  g_clear_pointer (&self->result, grl_surge_unref);
  g_clear_error (&self->error);
  self->behind = FALSE;
}

void
grl_surge_runs_clear (GrlSurgeRuns *self)
{
  grl_surge_runs_forget (self);
  grl_runner_clear (&self->runner);
}

double
grl_surge_runs_progress (const GrlSurgeRuns *self)
{
  gboolean slow = g_get_monotonic_time () - self->busy_since >= 1000 * GRACE_MS;

  return slow && grl_runner_is_running (&self->runner) ? grl_runner_progress (&self->runner) : NAN;
}
