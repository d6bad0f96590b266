#include "app/panes/time/simulator.h"

#define PROGRESS_INTERVAL 150 /* ms */
#define PROGRESS_STEPS 1000

typedef struct {
  GrlDocument *document;
  GrlUnits units;
  int progress; /* atomic */
} Job;

struct _GrlSimulator {
  GObject parent;
  GTask *task; /* the run that counts */
  guint timer;
  double progress;
  GrlSimulation *result;
  GError *failure;
};

G_DEFINE_FINAL_TYPE (GrlSimulator, grl_simulator, G_TYPE_OBJECT)

static void
job_free (gpointer data)
{
  Job *job = data;

  grl_document_free (job->document);
  g_free (job);
}

static void
note_progress (double fraction, gpointer data)
{
  Job *job = data;

  g_atomic_int_set (&job->progress, (int) (fraction * PROGRESS_STEPS));
}

static void
run_job (GTask *task, gpointer source, gpointer data, GCancellable *cancellable)
{
  Job *job = data;
  GError *error = NULL;
  GrlSimulation *simulation;

  if (g_task_return_error_if_cancelled (task))
    return;
  simulation = grl_simulate (job->document, &job->units, note_progress, job, cancellable, &error);
  if (simulation)
    g_task_return_pointer (task, simulation, (GDestroyNotify) grl_simulation_unref);
  else
    g_task_return_error (task, error);
}

static gboolean
report_progress (gpointer data)
{
  GrlSimulator *self = data;
  Job *job = g_task_get_task_data (self->task);

  self->progress = g_atomic_int_get (&job->progress) / (double) PROGRESS_STEPS;
  g_signal_emit_by_name (self, "changed");
  return G_SOURCE_CONTINUE;
}

static void
on_finished (GObject *source, GAsyncResult *result, gpointer data)
{
  GrlSimulator *self = GRL_SIMULATOR (source);
  GError *error = NULL;
  GrlSimulation *simulation;

  if (G_TASK (result) != self->task)
    return;
  simulation = g_task_propagate_pointer (self->task, &error);
  grl_simulator_clear (self);
  self->result = simulation;
  self->failure = error;
  g_signal_emit_by_name (self, "changed");
}

void
grl_simulator_start (GrlSimulator *self, const GrlDocument *document, const GrlUnits *units)
{
  g_autoptr (GCancellable) cancellable = g_cancellable_new ();
  double progress = isnan (self->progress) ? NAN : 0;
  Job *job = g_new (Job, 1);

  grl_simulator_cancel (self);
  self->progress = progress;
  *job = (Job){grl_document_snapshot (document), *units};
  self->task = g_task_new (self, cancellable, on_finished, NULL);
  self->timer = g_timeout_add (PROGRESS_INTERVAL, report_progress, self);
  g_task_set_task_data (self->task, job, job_free);
  g_task_run_in_thread (self->task, run_job);
}

void
grl_simulator_cancel (GrlSimulator *self)
{
  if (self->task)
    g_cancellable_cancel (g_task_get_cancellable (self->task));
  g_clear_object (&self->task);
  g_clear_handle_id (&self->timer, g_source_remove);
  self->progress = NAN;
}

void
grl_simulator_clear (GrlSimulator *self)
{
  grl_simulator_cancel (self);
  g_clear_pointer (&self->result, grl_simulation_unref);
  g_clear_error (&self->failure);
}

gboolean
grl_simulator_is_running (GrlSimulator *self)
{
  return self->task != NULL;
}

double
grl_simulator_progress (GrlSimulator *self)
{
  return self->progress;
}

GrlSimulation *
grl_simulator_result (GrlSimulator *self)
{
  return self->result;
}

const char *
grl_simulator_failure (GrlSimulator *self)
{
  return self->failure ? self->failure->message : NULL;
}

static void
grl_simulator_dispose (GObject *object)
{
  grl_simulator_clear (GRL_SIMULATOR (object));
  G_OBJECT_CLASS (grl_simulator_parent_class)->dispose (object);
}

static void
grl_simulator_class_init (GrlSimulatorClass *class)
{
  G_OBJECT_CLASS (class)->dispose = grl_simulator_dispose;
  g_signal_new ("changed", GRL_TYPE_SIMULATOR, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE,
                0);
}

static void
grl_simulator_init (GrlSimulator *self)
{
  self->progress = NAN;
}

GrlSimulator *
grl_simulator_new (void)
{
  return g_object_new (GRL_TYPE_SIMULATOR, NULL);
}
