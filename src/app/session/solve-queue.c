#include "app/session/solve-queue.h"

/* In nodes and links. Between these sizes, the time of the last solve decides. */
#define ALWAYS_AT_ONCE 1000
#define NEVER_AT_ONCE 20000
#define QUICK_SOLVE (12 * G_TIME_SPAN_MILLISECOND)

typedef struct {
  GrlDocument *document;
  GrlUnits units;
  GTimeSpan took;
} Request;

struct _GrlSolveQueue {
  GObject parent;
  GrlSolveCache *cache;  /* the worker's, while one runs */
  GCancellable *running; /* NULL when there is no worker */
  Request *waiting;      /* for the cancelled worker to return */
  GTimeSpan last_took;
};

G_DEFINE_FINAL_TYPE (GrlSolveQueue, grl_solve_queue, G_TYPE_OBJECT)

static guint finished_signal;

static void start_waiting (GrlSolveQueue *self);

static void
request_free (gpointer data)
{
  Request *request = data;
  grl_document_free (request->document);
  g_free (request);
}

static void
solve_on_worker (GTask *task, gpointer source, gpointer data, GCancellable *cancellable)
{
  GrlSolveQueue *self = source;
  Request *request = data;
  gint64 start = g_get_monotonic_time ();
  GrlSolution *solution = grl_solve (request->document, &request->units, self->cache, cancellable);
  request->took = g_get_monotonic_time () - start;
  g_clear_pointer (&request->document, grl_document_free); /* spares the main thread */
  g_task_return_pointer (task, solution, solution ? (GDestroyNotify) grl_solution_unref : NULL);
}

static void
on_worker_done (GObject *source, GAsyncResult *result, gpointer data)
{
  GrlSolveQueue *self = GRL_SOLVE_QUEUE (source);
  const Request *request = g_task_get_task_data (G_TASK (result));
  g_autoptr (GrlSolution) solution = g_task_propagate_pointer (G_TASK (result), NULL);

  g_clear_object (&self->running);
  if (self->waiting) {
    start_waiting (self);
  } else if (solution) {
    self->last_took = request->took;
    g_signal_emit (self, finished_signal, 0, solution);
  }
}

static void
start_waiting (GrlSolveQueue *self)
{
  self->running = g_cancellable_new ();
  g_autoptr (GTask) task = g_task_new (self, self->running, on_worker_done, NULL);
  g_task_set_task_data (task, g_steal_pointer (&self->waiting), request_free);
  g_task_run_in_thread (task, solve_on_worker);
}

void
grl_solve_queue_cancel (GrlSolveQueue *self)
{
  g_clear_pointer (&self->waiting, request_free);
  g_cancellable_cancel (self->running);
}

GrlSolution *
grl_solve_queue_submit (GrlSolveQueue *self, const GrlDocument *document, const GrlUnits *units)
{
  guint size = grl_document_n_nodes (document) + grl_document_n_links (document);
  gboolean quick = size <= NEVER_AT_ONCE && self->last_took < QUICK_SOLVE && !self->running;

  grl_solve_queue_cancel (self);
  if (size <= ALWAYS_AT_ONCE || quick) {
    gint64 start = g_get_monotonic_time ();
    GrlSolution *solution = grl_solve (document, units, self->running ? NULL : self->cache, NULL);
    self->last_took = g_get_monotonic_time () - start;
    return solution;
  }

  self->waiting = g_new0 (Request, 1);
  self->waiting->document = grl_document_snapshot (document);
  self->waiting->units = *units;
  if (!self->running)
    start_waiting (self);
  return NULL;
}

static void
grl_solve_queue_finalize (GObject *object)
{
  grl_solve_cache_free (GRL_SOLVE_QUEUE (object)->cache);
  G_OBJECT_CLASS (grl_solve_queue_parent_class)->finalize (object);
}

static void
grl_solve_queue_class_init (GrlSolveQueueClass *class)
{
  G_OBJECT_CLASS (class)->finalize = grl_solve_queue_finalize;
  finished_signal = g_signal_new ("finished", GRL_TYPE_SOLVE_QUEUE, G_SIGNAL_RUN_LAST, 0, NULL,
                                  NULL, NULL, G_TYPE_NONE, 1, G_TYPE_POINTER);
}

static void
grl_solve_queue_init (GrlSolveQueue *self)
{
  self->cache = grl_solve_cache_new ();
}

GrlSolveQueue *
grl_solve_queue_new (void)
{
  return g_object_new (GRL_TYPE_SOLVE_QUEUE, NULL);
}
