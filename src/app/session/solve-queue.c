#include "app/session/solve-queue.h"

#include "app/session/runner.h"

/* In nodes and links. Between these sizes, the time of the last solve decides. */
#define ALWAYS_AT_ONCE 1000
#define NEVER_AT_ONCE 20000
#define QUICK_SOLVE (12 * G_TIME_SPAN_MILLISECOND)

/* Its references are counted, so that the cache outlasts the last worker. */
struct GrlSolveQueue {
  GrlSolved solved;
  gpointer owner;
  GrlSolveCache *cache; /* the worker's, while the runner is busy */
  GrlRunner runner;
  GTimeSpan last_took;
};

typedef struct {
  GrlSolveQueue *queue;
  GrlDocument *document;
  GrlUnits units;
  GrlSolution *solution;
  GTimeSpan took;
} Job;

static void
free_cache (gpointer queue)
{
  grl_solve_cache_free (((GrlSolveQueue *) queue)->cache);
}

static void
do_job (gpointer data, GrlRun *run)
{
  Job *job = data;
  gint64 start = g_get_monotonic_time ();

  job->solution = grl_solve (job->document, &job->units, job->queue->cache, run->cancellable);
  job->took = g_get_monotonic_time () - start;
  g_clear_pointer (&job->document, grl_document_free); /* spares the main thread */
}

static void
deliver_job (gpointer queue, gpointer data)
{
  GrlSolveQueue *self = queue;
  const Job *job = data;

  self->last_took = job->took;
  self->solved (self->owner, job->solution);
}

static void
clear_job (gpointer data)
{
  Job *job = data;

  g_clear_pointer (&job->document, grl_document_free);
  g_clear_pointer (&job->solution, grl_solution_unref);
  g_atomic_rc_box_release_full (job->queue, free_cache);
}

GrlSolution *
grl_solve_queue_submit (GrlSolveQueue *self, const GrlDocument *document, const GrlUnits *units)
{
  static const GrlJobType type = {sizeof (Job), do_job, deliver_job, clear_job,
                                  .takes_turns = TRUE};
  guint size = grl_document_n_nodes (document) + grl_document_n_links (document);
  gboolean busy = grl_runner_is_busy (&self->runner);
  gboolean quick = size <= NEVER_AT_ONCE && self->last_took < QUICK_SOLVE && !busy;

  grl_runner_cancel (&self->runner);
  if (size <= ALWAYS_AT_ONCE || quick) {
    gint64 start = g_get_monotonic_time ();
    GrlSolution *solution = grl_solve (document, units, busy ? NULL : self->cache, NULL);
    self->last_took = g_get_monotonic_time () - start;
    return solution;
  }

  Job job = {g_atomic_rc_box_acquire (self), grl_document_snapshot (document), *units};
  grl_runner_start (&self->runner, &type, self, &job);
  return NULL;
}

GrlSolveQueue *
grl_solve_queue_new (GrlSolved solved, gpointer owner)
{
  GrlSolveQueue queue = {solved, owner, grl_solve_cache_new ()};

  return g_atomic_rc_box_dup (sizeof queue, &queue);
}

void
grl_solve_queue_free (GrlSolveQueue *self)
{
  grl_runner_clear (&self->runner);
  g_atomic_rc_box_release_full (self, free_cache);
}
