/* Runs surges on a worker thread, always of the newest request. A rough run comes first, and a fine
 * one follows, if it is needed, once the requests have paused.
 *
 * Signals, with no arguments:
 *   finished   there is a new result, or a new error
 *   progress   a run is taking a while, or has ended */
#pragma once

#include "core/surge/surge.h"

#define GRL_TYPE_SURGE_RUNNER (grl_surge_runner_get_type ())
G_DECLARE_FINAL_TYPE (GrlSurgeRunner, grl_surge_runner, GRL, SURGE_RUNNER, GObject)

GrlSurgeRunner *grl_surge_runner_new (void);

/* Does nothing if the same was asked for last. `probes` is a GArray of GrlSurgeProbe. */
void grl_surge_runner_submit (GrlSurgeRunner *self, GrlSolution *solution, GArray *probes,
                              const GrlUnits *units);

/* Stops any work. The last result stays, unless `forget` is set. */
void grl_surge_runner_stop (GrlSurgeRunner *self, gboolean forget);

GrlSurge *grl_surge_runner_result (GrlSurgeRunner *self);  /* or NULL */
const char *grl_surge_runner_error (GrlSurgeRunner *self); /* or NULL */
gboolean
grl_surge_runner_is_behind (GrlSurgeRunner *self);       /* the result is of an earlier request */
double grl_surge_runner_progress (GrlSurgeRunner *self); /* NaN unless a run is taking a while */
