/* Runs the latest simulation on a worker thread, and keeps the last result. */
#pragma once

#include "app/session/runner.h"
#include "core/results/simulate.h"

/* Lives in its owner, who sets the first two members, clears it, and only reads the rest. */
typedef struct {
  void (*changed) (gpointer owner); /* a run has ended, or a slow one has made progress */
  gpointer owner;
  GrlRunner runner;
  gboolean slow;         /* enough to show its progress */
  GrlSimulation *result; /* after a run, there is this or a failure */
  GError *failure;
} GrlSimulator;

/* Cancels any run. The last result stays until the new one is in. */
void grl_simulator_start (GrlSimulator *self, const GrlDocument *document, const GrlUnits *units);
gboolean grl_simulator_cancel (GrlSimulator *self); /* whether there was a run to cancel */
void grl_simulator_clear (GrlSimulator *self);      /* cancels, and drops the result */
