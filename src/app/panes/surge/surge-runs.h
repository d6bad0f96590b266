/* Runs surges on a worker thread, always of the newest request. A rough run comes first, and a fine
 * one follows, if it is needed, once the requests have paused. */
#pragma once

#include "app/session/runner.h"
#include "core/surge/surge.h"

typedef struct {
  GrlSolution *solution; /* NULL for no request */
  GArray *probes;        /* of GrlSurgeProbe */
  GrlUnits units;
} GrlSurgeRequest;

/* Lives in its owner, who sets the first three members, clears it, and only reads the next three.
 */
typedef struct {
  void (*finished) (gpointer owner);   /* there is a new result, or a new error */
  void (*progressed) (gpointer owner); /* a run is taking a while, or has ended; optional */
  gpointer owner;

  GrlSurge *result;
  GError *error;
  gboolean behind; /* those are of an earlier request */

  GrlRunner runner;
  GrlSurgeRequest newest;
  gboolean held; /* the newest waits for a rough run of an earlier one */
  gboolean fine; /* the run that was started last */
  gint64 busy_since;
  guint pause_source;
} GrlSurgeRuns;

/* Does nothing if the same was asked for last. */
void grl_surge_runs_submit (GrlSurgeRuns *self, GrlSolution *solution, GArray *probes,
                            const GrlUnits *units);

void grl_surge_runs_stop (GrlSurgeRuns *self);   /* the last result stays */
void grl_surge_runs_forget (GrlSurgeRuns *self); /* stops, and drops the result */
void grl_surge_runs_clear (GrlSurgeRuns *self);  /* before the owner goes */

double grl_surge_runs_progress (const GrlSurgeRuns *self); /* NaN unless a run is taking a while */
