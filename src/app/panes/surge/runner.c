#include "app/panes/surge/runner.h"

#include "draw/surge/traces.h"

#include <string.h>

/* A new request lets a rough run go on to this age, or a drag would never see one finish. */
#define GRACE_MS 300
#define PAUSE_MS 250
#define TICK_MS 100

typedef struct {
  GrlSolution *solution;
  GArray *probes;
  GrlUnits units;
  int permille; /* atomic */
} Request;

struct _GrlSurgeRunner {
  GObject parent;
  Request *newest, *running, *shown; /* counted references */
  gboolean running_fine;
  GCancellable *cancellable;
  gint64 busy_since, started;
  guint tick_source, pause_source;
  GrlSurge *result;
  char *error;
};

enum { FINISHED, PROGRESS, N_SIGNALS };
static guint signals[N_SIGNALS];

G_DEFINE_FINAL_TYPE (GrlSurgeRunner, grl_surge_runner, G_TYPE_OBJECT)

static void start (GrlSurgeRunner *self, gboolean fine);

static void
request_clear (gpointer data)
{
  Request *request = data;
  grl_solution_unref (request->solution);
  g_array_unref (request->probes);
}

static void
request_unref (gpointer request)
{
  g_atomic_rc_box_release_full (request, request_clear);
}

static void
note_progress (double fraction, gpointer request)
{
  g_atomic_int_set (&((Request *) request)->permille, (int) (1000 * fraction));
}

static void
run_request (GTask *task, Request *request, gboolean fine)
{
  GError *error = NULL;
  GrlSurgeOptions options = grl_surge_pane_options (request->probes, &request->units, !fine);
  options.progress = note_progress;
  options.progress_data = request;
  options.cancellable = g_task_get_cancellable (task);
  GrlSurge *surge = grl_surge_run (request->solution, &options, &error);
  if (surge)
    g_task_return_pointer (task, surge, (GDestroyNotify) grl_surge_unref);
  else
    g_task_return_error (task, error);
}

static void
run_draft (GTask *task, gpointer source, gpointer request, GCancellable *cancellable)
{
  run_request (task, request, FALSE);
}

static void
run_fine (GTask *task, gpointer source, gpointer request, GCancellable *cancellable)
{
  run_request (task, request, TRUE);
}

static gboolean
on_pause (gpointer data)
{
  GrlSurgeRunner *self = data;
  self->pause_source = 0;
  start (self, TRUE);
  return G_SOURCE_REMOVE;
}

static void
cancel_if_outdated (GrlSurgeRunner *self)
{
  if (self->running && self->running != self->newest &&
      (self->running_fine || !self->newest ||
       g_get_monotonic_time () - self->started > 1000 * GRACE_MS))
    g_cancellable_cancel (self->cancellable);
}

static gboolean
on_tick (gpointer data)
{
  cancel_if_outdated (data);
  g_signal_emit (data, signals[PROGRESS], 0);
  return G_SOURCE_CONTINUE;
}

static void
on_done (GObject *source, GAsyncResult *task, gpointer data)
{
  GrlSurgeRunner *self = GRL_SURGE_RUNNER (source);
  g_autoptr (GError) error = NULL;
  GrlSurge *surge = g_task_propagate_pointer (G_TASK (task), &error);
  gboolean answered = !g_error_matches (error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
  gboolean newest = self->running == self->newest;

  g_clear_object (&self->cancellable);
  g_clear_handle_id (&self->tick_source, g_source_remove);
  if (answered) {
    g_clear_pointer (&self->result, grl_surge_unref);
    g_clear_pointer (&self->shown, request_unref);
    g_free (self->error);
    self->result = surge;
    self->error = error ? g_strdup (error->message) : NULL;
    self->shown = g_steal_pointer (&self->running);
    self->busy_since = g_get_monotonic_time ();
  }
  g_clear_pointer (&self->running, request_unref);

  if (self->newest && !newest)
    start (self, FALSE);
  else if (newest && surge && surge->cut_short && !self->running_fine)
    self->pause_source = g_timeout_add (PAUSE_MS, on_pause, self);
  if (answered)
    g_signal_emit (self, signals[FINISHED], 0);
  g_signal_emit (self, signals[PROGRESS], 0);
}

static void
start (GrlSurgeRunner *self, gboolean fine)
{
  self->running = g_atomic_rc_box_acquire (self->newest);
  self->running_fine = fine;
  self->started = g_get_monotonic_time ();
  self->cancellable = g_cancellable_new ();
  self->tick_source = g_timeout_add (TICK_MS, on_tick, self);
  note_progress (0, self->running);

  g_autoptr (GTask) task = g_task_new (self, self->cancellable, on_done, NULL);
  g_task_set_task_data (task, g_atomic_rc_box_acquire (self->running), request_unref);
  g_task_run_in_thread (task, fine ? run_fine : run_draft);
}

void
grl_surge_runner_submit (GrlSurgeRunner *self, GrlSolution *solution, GArray *probes,
                         const GrlUnits *units)
{
  const Request *last = self->newest;
  gboolean same = last && last->solution == solution && last->probes->len == probes->len &&
                  last->units.digits == units->digits &&
                  memcmp (last->units.unit, units->unit, sizeof units->unit) == 0;
  for (guint i = 0; same && i < probes->len; i++) {
    GrlSurgeProbe a = g_array_index (probes, GrlSurgeProbe, i),
                  b = g_array_index (last->probes, GrlSurgeProbe, i);
    same = a.key == b.key && !islessgreater (a.distance, b.distance);
  }
  if (same)
    return;

  g_clear_handle_id (&self->pause_source, g_source_remove);
  g_clear_pointer (&self->newest, request_unref);
  self->newest = g_atomic_rc_box_new (Request);
  *self->newest = (Request){grl_solution_ref (solution), g_array_ref (probes), *units};
  cancel_if_outdated (self);
  if (!self->running) {
    self->busy_since = g_get_monotonic_time ();
    start (self, FALSE);
  }
}

void
grl_surge_runner_stop (GrlSurgeRunner *self, gboolean forget)
{
  if (forget || self->running || self->pause_source)
    g_clear_pointer (&self->newest, request_unref);
  g_clear_handle_id (&self->pause_source, g_source_remove);
  cancel_if_outdated (self);
  if (forget) {
    g_clear_pointer (&self->result, grl_surge_unref);
    g_clear_pointer (&self->shown, request_unref);
    g_clear_pointer (&self->error, g_free);
  }
}

GrlSurge *
grl_surge_runner_result (GrlSurgeRunner *self)
{
  return self->result;
}

const char *
grl_surge_runner_error (GrlSurgeRunner *self)
{
  return self->error;
}

gboolean
grl_surge_runner_is_behind (GrlSurgeRunner *self)
{
  return self->shown != self->newest;
}

double
grl_surge_runner_progress (GrlSurgeRunner *self)
{
  if (!self->running || !self->newest ||
      g_get_monotonic_time () - self->busy_since < 1000 * GRACE_MS)
    return NAN;
  return g_atomic_int_get (&self->running->permille) / 1000.0;
}

static void
grl_surge_runner_finalize (GObject *object)
{
  grl_surge_runner_stop (GRL_SURGE_RUNNER (object), TRUE);
  G_OBJECT_CLASS (grl_surge_runner_parent_class)->finalize (object);
}

static void
grl_surge_runner_class_init (GrlSurgeRunnerClass *class)
{
  static const char *const names[] = {"finished", "progress"};
  G_OBJECT_CLASS (class)->finalize = grl_surge_runner_finalize;
  for (int i = 0; i < N_SIGNALS; i++)
    signals[i] = g_signal_new (names[i], GRL_TYPE_SURGE_RUNNER, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                               NULL, G_TYPE_NONE, 0);
}

static void
grl_surge_runner_init (GrlSurgeRunner *self)
{
}

GrlSurgeRunner *
grl_surge_runner_new (void)
{
  return g_object_new (GRL_TYPE_SURGE_RUNNER, NULL);
}
