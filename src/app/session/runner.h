/* Runs work of which only the latest request matters, on a worker thread.
 *
 * A job is a struct with the work's inputs and room for its results. Starting one cancels the one
 * before, and a cancelled job is never delivered. */
#pragma once

#include "core/model/document.h"

#include <gio/gio.h>

/* What the work sees of its run. */
typedef struct {
  GCancellable *cancellable;
  int permille; /* atomic */
} GrlRun;

/* A solver's progress callback, whose data is the GrlRun. */
void grl_run_note_progress (double fraction, gpointer run);

typedef struct {
  gsize size;
  void (*work) (gpointer job, GrlRun *run);    /* on any thread */
  void (*done) (gpointer owner, gpointer job); /* on the main thread; it may take from the job */
  GDestroyNotify clear;                        /* frees what the job holds, on any thread */
  void (*tick) (gpointer owner);               /* every `tick_ms` of the work; optional */
  guint tick_ms;
  gboolean takes_turns; /* it waits for the cancelled job before it to return */
} GrlJobType;

/* Lives in its owner, and starts as zeros. The members are private. */
typedef struct {
  struct GrlJob *working, *waiting;
  guint tick_source;
} GrlRunner;

/* Copies the struct, and takes what it holds. */
void grl_runner_start (GrlRunner *self, const GrlJobType *type, gpointer owner, gconstpointer job);

/* The same, but for a small document the job is done before this returns. */
void grl_runner_start_or_finish (GrlRunner *self, const GrlJobType *type, gpointer owner,
                                 gconstpointer job, const GrlDocument *document);

void grl_runner_cancel (GrlRunner *self);

/* Cancels, and lets go of the worker without waiting. The owner must call it before it goes. */
void grl_runner_clear (GrlRunner *self);

/* Whether a job is still to be delivered. It is FALSE again within `done`. */
gboolean grl_runner_is_running (const GrlRunner *self);

/* Whether there is a worker, counting a cancelled one that the next job must wait for. */
gboolean grl_runner_is_busy (const GrlRunner *self);

double grl_runner_progress (const GrlRunner *self); /* the worker's share done, or 0 */
double
grl_runner_age (const GrlRunner *self); /* ms; NaN unless the latest job is being worked on */
