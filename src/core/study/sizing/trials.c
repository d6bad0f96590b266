#include "core/study/sizing/trials.h"

#include "core/model/address.h"

#define QUICK_EFFORT 0.1 /* nominal s */
#define USUAL_TRIALS 16

/* Of the surge: a full run that misses by this much is not worth finishing or refining. */
#define HOPELESS 0.1

/* All but `trials`, which it only reads, belongs to the thread that runs it. */
typedef struct {
  const GrlTrials *trials;
  double value;
  GrlDocument *document;
  gboolean paired, gave_up;
  double step, miss;
  GrlSurge *surge; /* if it is safe */
  char *breach;
  gboolean unknown, outlasted;
  GError *error;
} Trial;

static void
free_trial (gpointer data)
{
  Trial *trial = data;

  g_clear_pointer (&trial->document, grl_document_free);
  g_clear_pointer (&trial->surge, grl_surge_unref);
  g_free (trial->breach);
  g_clear_error (&trial->error);
  g_free (trial);
}

void
grl_trials_clear (GrlTrials *trials)
{
  g_clear_pointer (&trials->safe_runs, g_ptr_array_unref);
  g_free (trials->breach);
  g_clear_error (&trials->error);
}

static gboolean
has_failed (const GrlSurge *so_far, gpointer data)
{
  Trial *trial = data;
  double allowed = trial->trials->fine ? HOPELESS * so_far->largest_move : 0;
  gboolean failed = grl_surge_excess (so_far, trial->trials->limits) > allowed;

  trial->gave_up |= failed;
  return failed;
}

static gboolean
keeps_limits (Trial *trial)
{
  const GrlTrials *trials = trial->trials;
  GrlSurgeOptions options = {.units = &trials->units,
                             .max_samples = 1,
                             .effort = trials->fine ? trials->options->effort : QUICK_EFFORT,
                             .draft = !trials->fine,
                             .run_on = TRUE,
                             .fixed_step = trials->fine ? 0 : trials->quick_step,
                             .one_thread = trial->paired || trials->options->one_thread,
                             .has_failed = trial->gave_up ? NULL : has_failed,
                             .failure_data = trial,
                             .cancellable = trials->options->cancellable};
  g_autoptr (GrlSolution) solution =
      grl_solve_like (trial->document, trials->solution, &trials->units, NULL, NULL);
  g_autoptr (GrlSurge) surge = grl_surge_run (solution, &options, &trial->error);

  trial->miss = INFINITY;
  g_clear_pointer (&trial->surge, grl_surge_unref);
  if (!surge)
    return FALSE;

  double excess = grl_surge_excess (surge, trials->limits);
  trial->step = surge->time_step;
  trial->unknown = surge->overrun != NULL;
  trial->breach = surge->overrun ? g_strdup (surge->overrun->message)
                                 : grl_surge_find_breach (surge, trials->limits, &trials->units);
  if (!trial->breach && trial->gave_up && options.has_failed)
    return keeps_limits (trial); /* only a whole run can pass */
  /* A huge vessel may only put off a breach until the trial is over. */
  trial->outlasted = !trial->breach && surge->restless != GRL_NO_KEY && trials->outsize > 0 &&
                     trial->value > trials->outsize;
  if (trial->outlasted)
    return FALSE;
  if (!trial->breach || (excess > 0 && !surge->overrun))
    trial->miss = excess;
  if (!trial->breach)
    trial->surge = g_steal_pointer (&surge);
  return !trial->breach;
}

static gpointer
run_trial (gpointer data)
{
  Trial *trial = data;
  if (trial->breach || trial->trials->error)
    return NULL;

  /* A step that the user gave may be too coarse to judge by, but it must agree. */
  if (trial->trials->fine && !isnan (grl_document_settings (trial->document)->surge.time_step) &&
      !keeps_limits (trial))
    return NULL;
  grl_document_set_number (trial->document, GRL_SETTINGS_KEY, "surge.time_step", NAN, NULL, NULL);
  keeps_limits (trial);
  return NULL;
}

/* A value that its field refuses is a breach. */
static Trial *
new_trial (const GrlTrials *trials, const char *path, double value)
{
  Trial *trial = g_new (Trial, 1);

  *trial = (Trial){trials, value, grl_document_snapshot (trials->document), .miss = INFINITY};
  for (guint i = 0; i < trials->goal.n_keys && !trial->breach; i++) {
    g_autoptr (GError) refusal = NULL;
    GrlKey key = trials->goal.keys[i];
    if (grl_trials_vary_gas (trials))
      grl_document_set_number (trial->document, key, "device.volume", NAN, NULL, NULL);
    if (!grl_document_set_number (trial->document, key, path, value, &trials->units, &refusal))
      trial->breach = g_strdup (refusal->message);
  }
  return trial;
}

/* Takes the trial, and returns its miss. */
static double
keep_trial (GrlTrials *trials, Trial *trial)
{
  double miss = trial->miss;

  if (trials->quick_step == 0)
    trials->quick_step = trial->step;
  if (trial->error && !trials->error)
    trials->error = g_steal_pointer (&trial->error);
  if (trial->breach && (trial->step > 0 || !trials->breach)) {
    g_free (trials->breach);
    trials->breach = g_steal_pointer (&trial->breach);
    trials->unknown = trial->unknown;
  }
  trials->outlasted |= trial->outlasted;
  if (!trials->safe_runs)
    trials->safe_runs = g_ptr_array_new_with_free_func (free_trial);
  if (trial->surge)
    g_ptr_array_add (trials->safe_runs, trial);
  else
    free_trial (trial);
  if (trials->options->progress)
    trials->options->progress (-expm1 (-2.0 * ++trials->count / USUAL_TRIALS),
                               trials->options->progress_data);
  return miss;
}

static double
run_alone (GrlTrials *trials, const char *path, double value)
{
  Trial *trial = new_trial (trials, path, value);

  run_trial (trial);
  return keep_trial (trials, trial);
}

void
grl_trials_run_pair (const double values[2], double misses[2], gpointer data)
{
  GrlTrials *trials = data;

  if (values[0] == values[1]) {
    misses[0] = misses[1] = run_alone (trials, trials->goal.path, values[0]);
    return;
  }
  Trial *low = new_trial (trials, trials->goal.path, values[0]);
  Trial *high = new_trial (trials, trials->goal.path, values[1]);
  low->paired = high->paired = TRUE;
  GThread *thread =
      trials->options->one_thread ? NULL : g_thread_try_new ("trial", run_trial, low, NULL);
  run_trial (high);
  if (thread)
    g_thread_join (thread);
  else
    run_trial (low);

  /* A run that could not be made does not matter if the other has made it needless. */
  if (low->surge)
    g_clear_error (&high->error);
  if (high->breach)
    g_clear_error (&low->error);
  misses[0] = keep_trial (trials, low);
  misses[1] = keep_trial (trials, high);
}

gboolean
grl_trials_pass (GrlTrials *trials, double value)
{
  return run_alone (trials, trials->goal.path, value) <= 0;
}

gboolean
grl_trials_pass_with_no_device (GrlTrials *trials)
{
  Trial *trial = new_trial (trials, "device.type", GRL_DEVICE_NONE);

  run_trial (trial);
  gboolean safe = trial->surge != NULL;
  free_trial (trial);
  return safe;
}

GrlSurge *
grl_trials_safe_run (const GrlTrials *trials, double value)
{
  for (guint i = trials->safe_runs->len; i-- > 0;)
    if (((Trial *) trials->safe_runs->pdata[i])->value == value)
      return ((Trial *) trials->safe_runs->pdata[i])->surge;
  g_assert_not_reached ();
}
