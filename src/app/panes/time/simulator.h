/* Runs one simulation at a time on a worker thread, and keeps the last result.
 *
 * Signal, with no arguments:
 *   changed   a run has ended, or a slow one has made progress */
#pragma once

#include "core/results/simulate.h"

#define GRL_TYPE_SIMULATOR (grl_simulator_get_type ())
G_DECLARE_FINAL_TYPE (GrlSimulator, grl_simulator, GRL, SIMULATOR, GObject)

GrlSimulator *grl_simulator_new (void);

/* Cancels any run. The last result stays until the new one is in. */
void grl_simulator_start (GrlSimulator *self, const GrlDocument *document, const GrlUnits *units);
void grl_simulator_cancel (GrlSimulator *self);
void grl_simulator_clear (GrlSimulator *self); /* cancels, and drops the result */

gboolean grl_simulator_is_running (GrlSimulator *self);

/* The share done of a run that is slow enough to notice, or else NaN. */
double grl_simulator_progress (GrlSimulator *self);

/* After a run, one of these is not NULL. */
GrlSimulation *grl_simulator_result (GrlSimulator *self);
const char *grl_simulator_failure (GrlSimulator *self);
