#include "app/session/latest-job.h"

/* A hundred solves of this many links fit in a frame. */
#define SMALL_DOCUMENT 200

typedef struct {
  GCancellable **running;
  const GrlJobType *type;
  gpointer job, owner;
} Run;

static void
free_run (gpointer data)
{
  Run *run = data;
  run->type->free (run->job);
  g_free (run);
}

static void
work (GTask *task, gpointer source, gpointer data, GCancellable *cancellable)
{
  const Run *run = data;

  if (!g_cancellable_is_cancelled (cancellable))
    run->type->work (run->job, cancellable);
  g_task_return_boolean (task, TRUE);
}

static void
finish (GObject *source, GAsyncResult *result, gpointer data)
{
  const Run *run = data;

  if (!g_task_propagate_boolean (G_TASK (result), NULL))
    return;
  g_clear_object (run->running);
  run->type->done (run->owner, run->job);
}

void
grl_latest_job_cancel (GCancellable **running)
{
  g_cancellable_cancel (*running);
  g_clear_object (running);
}

void
grl_latest_job_run (GCancellable **running, const GrlJobType *type, gpointer job, gpointer owner,
                    const GrlDocument *document)
{
  grl_latest_job_cancel (running);
  if (grl_document_n_links (document) <= SMALL_DOCUMENT) {
    type->work (job, NULL);
    type->done (owner, job);
    type->free (job);
    return;
  }

  Run *run = g_memdup2 (&(Run){running, type, job, owner}, sizeof (Run));
  *running = g_cancellable_new ();

  g_autoptr (GTask) task = g_task_new (NULL, *running, finish, run);
  g_task_set_task_data (task, run, free_run);
  g_task_run_in_thread (task, work);
}
