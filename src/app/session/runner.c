#include "app/session/runner.h"

#include <math.h>

/* A hundred solves of this many links fit in a frame. */
#define SMALL_DOCUMENT 200

typedef struct GrlJob {
  const GrlJobType *type;
  gpointer owner, data;
  GrlRunner *runner; /* NULL once it has let go; only the main thread reads it */
  GrlRun run;
  gint64 started;
} Job;

static void launch (GrlRunner *self, Job *job);

static Job *
job_new (const GrlJobType *type, gpointer owner, gconstpointer data)
{
  Job job = {type, owner, g_memdup2 (data, type->size), .run = {g_cancellable_new ()}};

  return g_memdup2 (&job, sizeof job);
}

static void
job_free (gpointer data)
{
  Job *job = data;

  job->type->clear (job->data);
  g_object_unref (job->run.cancellable);
  g_free (job->data);
  g_free (job);
}

static gboolean
is_wanted (const Job *job)
{
  return job && !g_cancellable_is_cancelled (job->run.cancellable);
}

static void
work (GTask *task, gpointer source, gpointer data, GCancellable *cancellable)
{
  Job *job = data;

  if (is_wanted (job))
    job->type->work (job->data, &job->run);
  g_task_return_boolean (task, TRUE);
}

static void
on_returned (GObject *source, GAsyncResult *result, gpointer data)
{
  const Job *job = data;
  GrlRunner *self = job->runner;

  if (!self)
    return;
  self->working = NULL;
  g_clear_handle_id (&self->tick_source, g_source_remove);
  if (self->waiting)
    launch (self, g_steal_pointer (&self->waiting));
  else if (is_wanted (job))
    job->type->done (job->owner, job->data);
}

static gboolean
on_tick (gpointer data)
{
  const Job *job = data;

  job->type->tick (job->owner);
  return G_SOURCE_CONTINUE;
}

/* The task owns the job, and holds nothing of the owner, whose last reference must not be dropped
 * on a worker. */
static void
launch (GrlRunner *self, Job *job)
{
  g_autoptr (GTask) task = g_task_new (NULL, job->run.cancellable, on_returned, job);

  self->working = job;
  job->runner = self;
  job->started = g_get_monotonic_time ();
  if (job->type->tick)
    self->tick_source = g_timeout_add (job->type->tick_ms, on_tick, job);
  g_task_set_task_data (task, job, job_free);
  g_task_run_in_thread (task, work);
}

void
grl_runner_start (GrlRunner *self, const GrlJobType *type, gpointer owner, gconstpointer job)
{
  grl_runner_cancel (self);
  if (self->working)
    self->waiting = job_new (type, owner, job);
  else
    launch (self, job_new (type, owner, job));
}

void
grl_runner_start_or_finish (GrlRunner *self, const GrlJobType *type, gpointer owner,
                            gconstpointer job, const GrlDocument *document)
{
  g_assert (!type->takes_turns);
  if (grl_document_n_links (document) > SMALL_DOCUMENT) {
    grl_runner_start (self, type, owner, job);
    return;
  }

  Job *now = job_new (type, owner, job);
  grl_runner_cancel (self);
  type->work (now->data, &now->run);
  type->done (owner, now->data);
  job_free (now);
}

static void
let_go (GrlRunner *self)
{
  if (self->working)
    g_steal_pointer (&self->working)->runner = NULL;
}

void
grl_runner_cancel (GrlRunner *self)
{
  g_clear_pointer (&self->waiting, job_free);
  g_clear_handle_id (&self->tick_source, g_source_remove);
  if (!self->working)
    return;
  g_cancellable_cancel (self->working->run.cancellable);
  if (!self->working->type->takes_turns)
    let_go (self);
}

void
grl_runner_clear (GrlRunner *self)
{
  grl_runner_cancel (self);
  let_go (self);
}

gboolean
grl_runner_is_running (const GrlRunner *self)
{
  return self->waiting || is_wanted (self->working);
}

gboolean
grl_runner_is_busy (const GrlRunner *self)
{
  return self->working != NULL;
}

void
grl_run_note_progress (double fraction, gpointer run)
{
  g_atomic_int_set (&((GrlRun *) run)->permille, (int) (1000 * fraction));
}

double
grl_runner_progress (const GrlRunner *self)
{
  return self->working ? g_atomic_int_get (&self->working->run.permille) / 1000.0 : 0;
}

double
grl_runner_age (const GrlRunner *self)
{
  return is_wanted (self->working) ? (g_get_monotonic_time () - self->working->started) / 1000.0
                                   : NAN;
}
