#include "app/panes/time/simulator.h"

#define TICK_MS 150

typedef struct {
  GrlDocument *document;
  GrlUnits units;
  GrlSimulation *result;
  GError *failure;
} Job;

static void
do_job (gpointer data, GrlRun *run)
{
  Job *job = data;

  job->result = grl_simulate (job->document, &job->units, grl_run_note_progress, run,
                              run->cancellable, &job->failure);
}

static void
keep_job (gpointer simulator, gpointer data)
{
  GrlSimulator *self = simulator;
  Job *job = data;

  grl_simulator_clear (self);
  self->result = g_steal_pointer (&job->result);
  self->failure = g_steal_pointer (&job->failure);
  self->changed (self->owner);
}

static void
clear_job (gpointer data)
{
  Job *job = data;

  grl_document_free (job->document);
  g_clear_pointer (&job->result, grl_simulation_unref);
  g_clear_error (&job->failure);
}

static void
on_tick (gpointer simulator)
{
  GrlSimulator *self = simulator;

  self->slow = TRUE;
  self->changed (self->owner);
}

void
grl_simulator_start (GrlSimulator *self, const GrlDocument *document, const GrlUnits *units)
{
  static const GrlJobType type = {sizeof (Job), do_job, keep_job, clear_job, on_tick, TICK_MS};

  grl_runner_start (&self->runner, &type, self, &(Job){grl_document_snapshot (document), *units});
}

gboolean
grl_simulator_cancel (GrlSimulator *self)
{
  gboolean running = grl_runner_is_running (&self->runner);

  grl_runner_clear (&self->runner);
  self->slow = FALSE;
  return running;
}

void
grl_simulator_clear (GrlSimulator *self)
{
  grl_simulator_cancel (self);
  g_clear_pointer (&self->result, grl_simulation_unref);
  g_clear_error (&self->failure);
}
