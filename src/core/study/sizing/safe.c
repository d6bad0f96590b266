/* The search is made twice. Quick trials on one grid find about where the limit lies. Then full
 * runs, as fine as any that the user will see, bracket it again from there. Each trial goes on
 * until its own swing has turned, since a larger vessel swings more slowly. */
#include "core/study/sizing/safe.h"

#include "core/base/quantity-text.h"
#include "core/base/rounding.h"
#include "core/base/search.h"
#include "core/model/address.h"
#include "core/study/sizing/protection.h"
#include "core/surge/crests.h"
#include "core/surge/devices/vessels.h"
#include "core/surge/events.h"

#include <glib/gi18n-lib.h>

#define DIGITS 3 /* of a trial, and so of the answer */
#define STRIDE_BELOW 1.08
#define TRIES_BELOW 21
#define RANGE 100        /* times the usual size, either way */
#define FINE_RANGE 20    /* times the answer of the quick trials */
#define TRIAL_EFFORT 0.1 /* nominal s */
#define USUAL_TRIALS 14

typedef struct {
  GrlSolution *solution;
  GrlSafeGoal goal;
  const GrlField *field;
  GrlSurgeLimits limits;
  const GrlSurgeOptions *options;
  GrlUnits units;
  gboolean fine;
  double trial_step;
  guint trials;
  GrlSurge *safe_run; /* the last that was safe */
  char *breach;       /* in the last that was not */
  GError *error;
} Search;

static void
search_clear (Search *search)
{
  g_clear_pointer (&search->safe_run, grl_surge_unref);
  g_free (search->breach);
  g_clear_error (&search->error);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Search, search_clear)

static gboolean
varies_gas (const Search *search)
{
  return g_str_equal (search->goal.path, "device.gas_volume");
}

static GrlSurge *
run_trial (Search *search, const GrlDocument *document)
{
  GrlSurgeOptions options = {.units = &search->units,
                             .max_samples = 1,
                             .effort = search->fine ? search->options->effort : TRIAL_EFFORT,
                             .draft = !search->fine,
                             .run_on = TRUE,
                             .fixed_step = search->fine ? 0 : search->trial_step,
                             .cancellable = search->options->cancellable};
  g_autoptr (GrlSolution) solution =
      grl_solve_like (document, search->solution, &search->units, NULL, NULL);

  if (!grl_events_any (document)) {
    grl_refuse (&search->error, _ ("A safe size needs an event, such as a trip or a closure."));
    return NULL;
  }
  GrlSurge *surge = grl_surge_run (solution, &options, &search->error);
  if (surge && surge->overrun) {
    g_set_error (&search->error, GRL_ERROR, GRL_ERROR_NO_SOLUTION,
                 _ ("No value is known to be safe. %s"), surge->overrun->message);
    g_clear_pointer (&surge, grl_surge_unref);
  }
  if (surge && search->trial_step == 0)
    search->trial_step = surge->time_step;
  return surge;
}

static gboolean
keeps_limits (Search *search, const GrlDocument *document, GrlSurge **kept)
{
  g_autoptr (GrlSurge) surge = run_trial (search, document);
  char *breach = surge ? grl_surge_find_breach (surge, search->limits, &search->units) : NULL;
  gboolean safe = surge && !breach;

  if (breach) {
    g_free (search->breach);
    search->breach = breach;
  } else if (surge && kept) {
    g_clear_pointer (kept, grl_surge_unref);
    *kept = g_steal_pointer (&surge);
  }
  return safe;
}

/* FALSE also once the search has failed. */
static gboolean
is_safe (Search *search, double value)
{
  if (search->error)
    return FALSE;
  g_autoptr (GrlDocument) document =
      grl_document_snapshot (grl_solution_document (search->solution));

  for (guint i = 0; i < search->goal.n_keys; i++) {
    g_autoptr (GError) refusal = NULL;
    /* More gas is safer for the pipes but not for its shell, which is checked at the end. */
    if (varies_gas (search))
      grl_document_set_number (document, search->goal.keys[i], "device.volume", NAN, NULL, NULL);
    if (!grl_document_set_number (document, search->goal.keys[i], search->goal.path, value,
                                  &search->units, &refusal)) {
      if (!search->breach)
        search->breach = g_strdup (refusal->message);
      return FALSE;
    }
  }
  if (search->options->progress)
    search->options->progress (-expm1 (-2.0 * ++search->trials / USUAL_TRIALS),
                               search->options->progress_data);

  /* A step that the user gave may be too coarse to judge by, but it must agree. */
  if (search->fine && !isnan (grl_document_settings (document)->surge.time_step) &&
      !keeps_limits (search, document, NULL))
    return FALSE;
  grl_document_set_number (document, GRL_SETTINGS_KEY, "surge.time_step", NAN, NULL, NULL);
  return keeps_limits (search, document, &search->safe_run);
}

static double
test_size (double value, gpointer search)
{
  return is_safe (search, value);
}

/* The least safe value; or NaN, with the most that was tried in `most`. */
static double
find_least (Search *search, double start, double stride, double least, double *most)
{
  GrlThreshold found = grl_search_threshold (test_size, search,
                                             (GrlSearchRange){start, least, *most, stride}, DIGITS);

  if (isnan (found.passes))
    *most = found.fails;
  return found.passes;
}

static double
usual_size (const Search *search)
{
  GrlKey key = search->goal.keys[0];
  if (search->field->quantity == GRL_QUANTITY_INERTIA)
    return grl_event_flywheel_scale (search->solution, key);
  if (search->field->quantity == GRL_QUANTITY_TIME)
    return grl_event_usual_time (search->solution, key);

  /* That which a new device would get. */
  g_autoptr (GrlDocument) document =
      grl_document_snapshot (grl_solution_document (search->solution));
  const GrlNode *node = grl_document_node (document, key);
  if (grl_node_device (node) != GRL_DEVICE_NONE) {
    gboolean is_volume = search->field->quantity == GRL_QUANTITY_VOLUME;
    grl_surge_protect (document, search->solution, key, grl_node_device (node));
    double size = grl_document_get_number (document, key,
                                           is_volume ? "device.gas_volume" : search->goal.path);
    if (size > 0)
      return size;
  }
  return search->field->typical > 0 ? search->field->typical : 1;
}

static gboolean
is_safe_without (Search *search)
{
  for (int fine = 0; fine < 2; fine++) {
    search->fine = fine;
    if ((search->field->flags & GRL_FIELD_POSITIVE) || !is_safe (search, 0))
      return FALSE;
  }
  return TRUE;
}

/* A vessel or a tank cannot have a size of zero, so it is taken away. */
static gboolean
is_safe_with_no_device (Search *search)
{
  g_autoptr (GrlDocument) document =
      grl_document_snapshot (grl_solution_document (search->solution));

  for (guint i = 0; i < search->goal.n_keys; i++)
    if (search->error || !g_str_has_prefix (search->goal.path, "device.") ||
        !grl_document_set_number (document, search->goal.keys[i], "device.type", GRL_DEVICE_NONE,
                                  NULL, NULL))
      return FALSE;
  grl_document_set_number (document, GRL_SETTINGS_KEY, "surge.time_step", NAN, NULL, NULL);
  return keeps_limits (search, document, NULL);
}

/* An orifice is safe only between two sizes, so more may be the wrong way to look. */
static double
find_safe_below (Search *search, double start, double least)
{
  g_autofree char *breach = g_steal_pointer (&search->breach);

  for (int i = 1; i <= TRIES_BELOW && !search->error; i++) {
    double value = grl_round_to_digits (start / pow (STRIDE_BELOW, i), DIGITS);
    if (is_safe (search, value))
      return find_least (search, value, STRIDE_BELOW, least, &start);
  }
  g_free (search->breach);
  search->breach = g_steal_pointer (&breach);
  return NAN;
}

static void
refuse_all (Search *search, double most)
{
  g_autoptr (GError) cause = g_steal_pointer (&search->error);
  gboolean too_long = g_error_matches (cause, GRL_ERROR, GRL_ERROR_INPUT) && search->breach;

  if (cause && !too_long)
    search->error = g_steal_pointer (&cause);
  else if (too_long)
    g_set_error (&search->error, GRL_ERROR, GRL_ERROR_NO_SOLUTION,
                 _ ("No value that can be run keeps within the limits. %s"), search->breach);
  else
    g_set_error (
        &search->error, GRL_ERROR, GRL_ERROR_NO_SOLUTION,
        _ ("Even %s does not keep within the limits. %s Widen them, or try other protection."),
        grl_show (&search->units, search->field->quantity, most).text, search->breach);
}

static GrlSafeAnswer
search_twice (Search *search)
{
  double usual = usual_size (search);
  double given = grl_document_get_number (grl_solution_document (search->solution),
                                          search->goal.keys[0], search->goal.path);
  double start = given > usual / RANGE ? given : usual;
  double least = MIN (start, usual) / RANGE, most = MAX (start, usual) * RANGE;

  if (is_safe_without (search))
    return (GrlSafeAnswer){0, TRUE};
  search->fine = FALSE;
  double value = find_least (search, start, 2, least, &most);
  if (isnan (value))
    value = find_safe_below (search, start, least);
  if (!isnan (value)) {
    search->fine = TRUE;
    most = value > least ? MIN (FINE_RANGE * value, most) : most;
    value = find_least (search, value, value > least ? 1.01 : 2, least, &most);
  }

  /* Safe at the end of the range is not yet safe without. */
  gboolean needless = value <= least && is_safe_with_no_device (search);
  if (value <= least && !needless)
    value = find_least (search, value, 2, least / RANGE, &most);
  if (isnan (value) || search->error)
    refuse_all (search, most);
  return (GrlSafeAnswer){value, needless};
}

/* What the trials passed over: a swing that never turned, and the vessel's own shell. */
static void
confirm (Search *search, double value)
{
  const GrlDocument *document = grl_solution_document (search->solution);
  const GrlSurge *surge = search->safe_run;
  GrlText shown = grl_show (&search->units, search->field->quantity, value);

  for (guint i = 0; varies_gas (search) && i < search->goal.n_keys; i++) {
    const GrlNode *node = grl_document_node (document, search->goal.keys[i]);
    double needed = grl_surge_shell_needed (grl_surge_node (surge, node->key));
    if (!(needed > node->junction.device.volume))
      continue;
    g_set_error (
        &search->error, GRL_ERROR, GRL_ERROR_NO_SOLUTION,
        _ ("The limits need %s of gas at %s. That expands to %s, and would empty the vessel of %s. Choose a larger vessel."),
        shown.text, node->id, grl_show (&search->units, GRL_QUANTITY_VOLUME, needed).text,
        grl_show (&search->units, GRL_QUANTITY_VOLUME, node->junction.device.volume).text);
    return;
  }
  if (surge->restless != GRL_NO_KEY)
    g_set_error (
        &search->error, GRL_ERROR, GRL_ERROR_NO_SOLUTION,
        _ ("%s keeps within the limits for %s, but %s is then still swinging, so it is not known to be safe. Give a longer time to simulate."),
        shown.text, grl_show (&search->units, GRL_QUANTITY_TIME, surge->duration).text,
        grl_document_node (document, surge->restless)->id);
}

GrlSurge *
grl_surge_find_safe (GrlSolution *solution, GrlSafeGoal goal, GrlSurgeLimits limits,
                     const GrlSurgeOptions *options, GrlSafeAnswer *answer, GError **error)
{
  const GrlDocument *document = grl_solution_document (solution);
  const GrlField *field = grl_document_field (document, goal.keys[0], goal.path, NULL, error);
  if (!field || !grl_solution_check (solution, error))
    return NULL;
  if (field->type != GRL_FIELD_NUMBER || goal.keys[0] == GRL_SETTINGS_KEY) {
    grl_refuse (error, _ ("“%s” is not a size or a time of an element."), goal.path);
    return NULL;
  }

  if (g_str_has_prefix (goal.path, "device.") && grl_surge_is_on_leg (solution, goal.keys[0])) {
    grl_refuse (
        error,
        _ ("%s is at a part-full leg, so the surge takes it as a free surface and cannot size a device there. Choose protection where the pipe runs full."),
        grl_document_node (document, goal.keys[0])->id);
    return NULL;
  }

  g_auto (Search) search = {
      solution, goal,    field,
      limits,   options, options->units ? *options->units : grl_document_units (document)};
  *answer = search_twice (&search);
  if (!search.error)
    confirm (&search, answer->value);
  if (!search.error)
    return g_steal_pointer (&search.safe_run);
  g_propagate_error (error, g_steal_pointer (&search.error));
  return NULL;
}
