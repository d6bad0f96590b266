/* The runs that a search for a safe size makes. Private to this folder. */
#pragma once

#include "core/study/sizing/safe.h"

typedef struct {
  GrlSolution *solution;
  const GrlDocument *document; /* that each trial starts from */
  GrlSafeGoal goal;
  GrlSurgeLimits limits;
  const GrlSurgeOptions *options;
  GrlUnits units;
  gboolean fine; /* full runs; else quick ones on one grid */

  double quick_step;
  guint count;
  GPtrArray *safe_runs; /* of the trials that passed */
  char *breach;         /* in the last that did not */
  gboolean unknown;     /* that one left what the model can do */
  GError *error;        /* after which every trial fails */
  double outsize;       /* if not zero, a larger value passes only in a run that has settled */
  gboolean outlasted;   /* one did not */
} GrlTrials;

void grl_trials_clear (GrlTrials *trials);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (GrlTrials, grl_trials_clear)

/* A GrlPairTest, whose data is the trials: runs the two values side by side. */
void grl_trials_run_pair (const double values[2], double misses[2], gpointer data);

gboolean grl_trials_pass (GrlTrials *trials, double value);
gboolean grl_trials_pass_with_no_device (GrlTrials *trials);

/* The latest run that passed with that value. Borrowed. */
GrlSurge *grl_trials_safe_run (const GrlTrials *trials, double value);

/* More gas is safer for the pipes but not for its shell, so the trials leave the shell out. */
static inline gboolean
grl_trials_vary_gas (const GrlTrials *trials)
{
  return g_str_equal (trials->goal.path, "device.gas_volume");
}
