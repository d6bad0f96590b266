/* Shares jobs of a few microseconds between the calling thread and one helper.
 *
 * A job is a row of tasks, none of which touches what another writes. So what it gives does not
 * depend on which thread took which. The caller never waits for a helper that has yet to
 * start, and goes on alone for a while if the two cannot both run. */
#pragma once

#include <glib.h>

#define GRL_MOST_TASKS 64

typedef struct GrlCrew GrlCrew;
typedef void GrlTask (guint first, guint end, gpointer data); /* does those items */

GrlCrew *grl_crew_new (void);
void grl_crew_free (GrlCrew *crew);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (GrlCrew, grl_crew_free)

/* A row of items, cut into tasks of about equal work. */
typedef struct {
  guint count;
  guint first[GRL_MOST_TASKS + 1]; /* task i has the items from first[i] up to first[i + 1] */
  guint split;                     /* the first that is the helper's */
  int lead; /* how often of late the helper was done first, less how often it was not */
} GrlTasks;

/* `work` is the nominal time of each item, in s. Too little in all makes one task. */
GrlTasks grl_tasks_cut (const double *work, guint n_items);

/* Returns when all are done. With a NULL crew the caller does them. */
void grl_crew_run (GrlCrew *crew, GrlTasks *tasks, GrlTask *task, gpointer data);
