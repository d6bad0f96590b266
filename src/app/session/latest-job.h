/* Work of which only the latest request matters. */
#pragma once

#include "core/model/document.h"

#include <gio/gio.h>

typedef struct {
  void (*work) (gpointer job, GCancellable *cancellable); /* on any thread */
  void (*done) (gpointer owner, gpointer job);            /* on the main thread, unless cancelled */
  GDestroyNotify free;                                    /* on any thread */
} GrlJobType;

/* Takes the job, and cancels the one in `running`, which is NULL again before `done` is called. For
 * a small document it is done before this returns. The owner must cancel before it goes. */
void grl_latest_job_run (GCancellable **running, const GrlJobType *type, gpointer job,
                         gpointer owner, const GrlDocument *document);
void grl_latest_job_cancel (GCancellable **running);
