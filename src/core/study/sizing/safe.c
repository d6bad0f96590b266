/* The search is made twice. Quick trials on one grid find about where the limit lies. Then full
 * runs, as fine as any that the user will see, bracket it again from there. Each trial goes on
 * until its own swing has turned, since a larger vessel swings more slowly, or until it has failed.
 */
#include "core/study/sizing/safe.h"

#include "core/base/quantity-text.h"
#include "core/base/rounding.h"
#include "core/model/address.h"
#include "core/model/assumed.h"
#include "core/results/solved-network.h"
#include "core/study/sizing/protection.h"
#include "core/study/sizing/threshold.h"
#include "core/study/sizing/trials.h"
#include "core/surge/crests.h"
#include "core/surge/devices/vessels.h"
#include "core/surge/events.h"
#include "core/surge/line.h"

#include <glib/gi18n-lib.h>

#define STRIDE_BELOW 1.08
#define TRIES_BELOW 22
#define RANGE 100     /* times the usual size, either way */
#define OUTSIZE 8     /* times the usual volume */
#define FINE_RANGE 20 /* times the answer of the quick trials */

static const GrlField *
field_of (const GrlTrials *search)
{
  return grl_document_field (search->document, search->goal.keys[0], search->goal.path, NULL, NULL);
}

/* The junction, if the goal is a size of its device. */
static const GrlNode *
device_node (const GrlTrials *search)
{
  return g_str_has_prefix (search->goal.path, "device.")
             ? grl_document_node (search->document, search->goal.keys[0])
             : NULL;
}

static double
usual_size (const GrlTrials *search)
{
  const GrlField *field = field_of (search);
  GrlKey key = search->goal.keys[0];
  if (field->quantity == GRL_QUANTITY_INERTIA)
    return grl_event_flywheel_scale (search->solution, key);
  if (field->quantity == GRL_QUANTITY_TIME)
    return grl_event_usual_time (search->solution, key);

  /* That which a new device would get. */
  GrlDeviceType type = grl_node_device (device_node (search));
  if (type != GRL_DEVICE_NONE) {
    g_autoptr (GrlDocument) document = grl_document_snapshot (search->document);
    grl_surge_protect (document, search->solution, key, type);
    double size = grl_document_get_number (document, key,
                                           field->quantity == GRL_QUANTITY_VOLUME
                                               ? grl_device_info (type)->size_field
                                               : search->goal.path);
    if (size > 0)
      return size;
  }
  return field->typical > 0 ? field->typical : 1;
}

/* An opening on a main is no wider than the main. */
static double
largest_size (const GrlTrials *search, double usual)
{
  const GrlNode *node = device_node (search);
  const GrlLink *pipe =
      node && field_of (search)->quantity == GRL_QUANTITY_DIAMETER
          ? grl_document_link (search->document,
                               grl_surge_line_at (search->solution, node->key).first_pipe)
          : NULL;
  return pipe ? sqrt (grl_link_area (pipe) / (G_PI / 4)) : usual * RANGE;
}

static GrlThresholdRange
first_range (const GrlTrials *search)
{
  double usual = usual_size (search);
  double given =
      grl_document_get_number (search->document, search->goal.keys[0], search->goal.path);
  double start = given > usual / RANGE ? given : usual;

  return (GrlThresholdRange){start, MIN (start, usual) / RANGE,
                             MAX (start, largest_size (search, MAX (start, usual))), 2};
}

static GrlThreshold
find_least (GrlTrials *search, GrlThresholdRange range)
{
  return grl_find_threshold (grl_trials_run_pair, search, range);
}

static gboolean
is_safe_at_zero (GrlTrials *search)
{
  for (int fine = 0; fine < 2; fine++) {
    search->fine = fine;
    if ((field_of (search)->flags & GRL_FIELD_POSITIVE) || !grl_trials_pass (search, 0))
      return FALSE;
  }
  return TRUE;
}

/* An orifice is safe only between two sizes, so more may be the wrong way to look. More room for
 * water or gas never is. */
static GrlThreshold
find_safe_below (GrlTrials *search, GrlThresholdRange range, GrlThreshold above)
{
  GrlQuantity quantity = field_of (search)->quantity;
  if (quantity == GRL_QUANTITY_VOLUME || quantity == GRL_QUANTITY_LENGTH)
    return above;

  g_autofree char *breach = g_steal_pointer (&search->breach);
  gboolean unknown = search->unknown;
  for (int i = 1; i < TRIES_BELOW && !search->error; i += 2) {
    double values[2], misses[2];
    for (int k = 0; k < 2; k++)
      values[k] =
          grl_round_to_digits (range.start / pow (STRIDE_BELOW, i + 1 - k), GRL_THRESHOLD_DIGITS);
    grl_trials_run_pair (values, misses, search);
    if (misses[0] <= 0 || misses[1] <= 0)
      return find_least (search,
                         (GrlThresholdRange){values[misses[0] > 0], range.min, range.start, 1.2});
  }
  g_free (search->breach);
  search->breach = g_steal_pointer (&breach);
  search->unknown = unknown;
  return above;
}

/* What stands in the way, where no size could help. */
static const char *
advise (const GrlTrials *search)
{
  const GrlNode *node = device_node (search);
  GrlDeviceType type = grl_node_device (node);

  if (type == GRL_DEVICE_RELIEF_VALVE &&
      node->junction.device.set_pressure >= search->limits.highest)
    return _ (
        "The relief valve is set above the highest pressure allowed, so lower its set pressure.");
  if (type == GRL_DEVICE_RELIEF_VALVE)
    return _ (
        "A relief valve only limits a rise, and near itself. Widen the limits, or try other protection.");
  if (type == GRL_DEVICE_BLADDER_VESSEL)
    return _ ("Widen the limits, lower the precharge, or try other protection.");
  return _ ("Widen the limits, or try other protection.");
}

static void
refuse_all (GrlTrials *search, double most)
{
  g_autoptr (GError) cause = g_steal_pointer (&search->error);
  gboolean too_long = search->breach && (cause ? g_error_matches (cause, GRL_ERROR, GRL_ERROR_INPUT)
                                               : search->outlasted);

  if (cause && !too_long)
    search->error = g_steal_pointer (&cause);
  else if (search->unknown)
    g_set_error (&search->error, GRL_ERROR, GRL_ERROR_NO_SOLUTION,
                 _ ("No value is known to be safe. %s"), search->breach);
  else if (too_long)
    g_set_error (&search->error, GRL_ERROR, GRL_ERROR_NO_SOLUTION,
                 _ ("No value that can be run keeps within the limits. %s"), search->breach);
  else
    g_set_error (&search->error, GRL_ERROR, GRL_ERROR_NO_SOLUTION,
                 /* Translators: a size, and two sentences. */
                 _ ("Even %s does not keep within the limits. %s %s"),
                 grl_show (&search->units, field_of (search)->quantity, most).text, search->breach,
                 advise (search));
}

static GrlSafeAnswer
search_twice (GrlTrials *search)
{
  GrlThresholdRange range = first_range (search);

  if (is_safe_at_zero (search))
    return (GrlSafeAnswer){0, TRUE};
  search->fine = FALSE;
  if (field_of (search)->quantity == GRL_QUANTITY_VOLUME)
    search->outsize = OUTSIZE * usual_size (search);
  GrlThreshold found = find_least (search, range);
  if (isnan (found.passes))
    found = find_safe_below (search, range, found);

  search->fine = TRUE;
  if (found.passes > range.min)
    found = find_least (search,
                        (GrlThresholdRange){found.passes, range.min,
                                            MIN (FINE_RANGE * found.passes, range.max),
                                            fmin (found.passes / found.fails, 1.01), found.slope});
  else if (!isnan (found.passes))
    found = find_least (search, (GrlThresholdRange){found.passes, found.passes, range.max, 1});

  /* Safe at the end of the range is not yet safe without. A device has no size of zero. */
  gboolean at_end = found.passes <= range.min && isnan (found.fails);
  gboolean needless = at_end && device_node (search) && grl_trials_pass_with_no_device (search);
  if (at_end && !needless)
    found = find_least (search, (GrlThresholdRange){found.passes, range.min / RANGE, range.max, 2});
  if (isnan (found.passes) || search->error)
    refuse_all (search, found.fails);
  return (GrlSafeAnswer){found.passes, needless};
}

/* For a bladder vessel whose precharge was not given: that which puts the least safe gas in a shell
 * with the usual reserve. The shell is then set too, as a start. NaN if it is left alone. */
static double
choose_precharge (const GrlTrials *search, GrlDocument *document)
{
  const GrlNode *node = device_node (search);
  if (grl_node_device (node) != GRL_DEVICE_BLADDER_VESSEL || search->goal.n_keys > 1 ||
      !g_str_equal (search->goal.path, "device.volume") ||
      !grl_is_assumed (node, "device.precharge"))
    return NAN;

  GrlKey key = node->key;
  g_autoptr (GrlDocument) plain = grl_document_snapshot (document);
  g_auto (GrlTrials) trials = {search->solution, plain,           {&key, 1, "device.gas_volume"},
                               search->limits,   search->options, search->units};
  grl_document_set_number (plain, key, "device.type", GRL_DEVICE_AIR_VESSEL, NULL, NULL);
  grl_document_set_number (plain, key, "device.gas_volume", usual_size (&trials), NULL, NULL);
  trials.outsize = OUTSIZE * usual_size (&trials);
  GrlThreshold gas = find_least (&trials, first_range (&trials));
  if (isnan (gas.passes + gas.fails))
    return NAN;

  double shell = grl_surge_node (grl_trials_safe_run (&trials, gas.passes), key)->max_gas_volume /
                 (1 - GRL_SHELL_RESERVE);
  double shown = grl_units_to_shown (
      &search->units, GRL_QUANTITY_PRESSURE,
      grl_shell_precharge (shell, gas.passes, grl_solution_pressure (search->solution, key),
                           grl_solution_fluid (search->solution)));
  /* Down to two figures, which adds to the reserve. */
  double step = shown > 0 ? grl_decade (shown) / 10 : 1;
  double precharge = grl_units_from_shown (&search->units, GRL_QUANTITY_PRESSURE,
                                           grl_round_to_step (shown - step / 2, step));
  precharge = MAX (precharge, 0);
  grl_document_set_number (document, key, "device.precharge", precharge, NULL, NULL);
  grl_document_set_number (document, key, "device.volume", shell, NULL, NULL);
  return precharge;
}

/* What the trials passed over: a swing that never turned, and the vessel's own shell. */
static void
confirm (GrlTrials *search, double value)
{
  const GrlDocument *document = search->document;
  const GrlSurge *surge = grl_trials_safe_run (search, value);
  GrlText shown = grl_show (&search->units, field_of (search)->quantity, value);

  for (guint i = 0; grl_trials_vary_gas (search) && i < search->goal.n_keys; i++) {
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
        _ ("%s is at a part-full leg, where the pressure is already that of the air or the vapour, so Gradeline cannot size a device there. Choose protection where the pipe runs full."),
        grl_document_node (document, goal.keys[0])->id);
    return NULL;
  }

  if (!grl_events_any (document)) {
    grl_refuse (error, _ ("A safe size needs an event, such as a trip or a closure."));
    return NULL;
  }

  g_autoptr (GrlDocument) start = grl_document_snapshot (document);
  g_auto (GrlTrials) search = {
      solution, start,   goal,
      limits,   options, options->units ? *options->units : grl_document_units (document)};
  double precharge = choose_precharge (&search, start);
  *answer = search_twice (&search);
  answer->precharge = precharge;
  if (!search.error)
    confirm (&search, answer->value);
  if (!search.error)
    return g_atomic_rc_box_acquire (grl_trials_safe_run (&search, answer->value));
  g_propagate_error (error, g_steal_pointer (&search.error));
  return NULL;
}

gboolean
grl_safe_answer_apply (GrlSafeAnswer answer, GrlSafeGoal goal, GrlDocument *document,
                       GError **error)
{
  for (guint i = 0; i < goal.n_keys; i++)
    if (!grl_document_set_number (document, goal.keys[i], goal.path, answer.value, NULL, error))
      return FALSE;
  return isnan (answer.precharge) ||
         grl_document_set_number (document, goal.keys[0], "device.precharge", answer.precharge,
                                  NULL, error);
}
