/* Backwards, the target is a function of the unknown input. It is sampled over many decades, since
 * there may be several answers or a whole stretch of them, and the least is taken. */
#include "core/teach/calc/solve.h"

#include "core/base/error.h"
#include "core/base/quantity-text.h"
#include "core/base/search.h"
#include "core/teach/calc/expression.h"

#include <glib/gi18n-lib.h>
#include <math.h>

/* An unknown is sought this many powers of ten either side of its example. */
#define DECADES 7
#define SAMPLES_PER_DECADE 8
#define EVEN_SAMPLES 50

static GrlText
show_field (const GrlCalcValues *values, int index, double value, const GrlUnits *units)
{
  const GrlCalcField *field = &values->calc->fields[index];
  GrlUnits own = grl_calc_field_units (field, units);
  own.digits = MAX (own.digits, 4);
  return grl_show (&own, field->quantity, value);
}

static double
target_at (double x, gpointer data)
{
  GrlCalcValues trial = *(const GrlCalcValues *) data;
  trial.value[trial.unknown] = x;
  return grl_calc_evaluate (&trial, trial.target, NULL, NULL) ? trial.value[trial.target] : NAN;
}

static void
add_guess (GArray *guesses, double x)
{
  if (isfinite (x))
    g_array_append_val (guesses, x);
}

static GArray *
list_guesses (const GrlCalcValues *values)
{
  const GrlCalcField *fields = values->calc->fields, *field = &fields[values->unknown];
  GArray *guesses = g_array_new (FALSE, FALSE, sizeof (double));
  double example = fabs (grl_calc_example (values->calc, 0).value[values->unknown]);

  for (int i = -DECADES * SAMPLES_PER_DECADE; i <= DECADES * SAMPLES_PER_DECADE; i++) {
    double x = (example > 0 ? example : 1) * pow (10, (i + 0.5) / SAMPLES_PER_DECADE);
    add_guess (guesses, x);
    if (field->min < 0)
      add_guess (guesses, -x);
  }
  if (field->from_min || field->min < 0)
    add_guess (guesses, 0);
  for (int i = 0; field->max != 0 && i <= EVEN_SAMPLES; i++)
    add_guess (guesses, field->min + (field->max - field->min) * i / EVEN_SAMPLES);

  /* It may be hemmed in close to another input, as one depth is by another. */
  for (int i = 0; fields[i].name; i++)
    if (i != values->unknown && grl_calc_is_input (&fields[i]) &&
        fields[i].quantity == field->quantity)
      add_guess (guesses, values->value[i]);
  return guesses;
}

static void
explain_failure (const GrlCalcValues *values, const GrlRootSearch *search, const GrlUnits *units,
                 GError **error)
{
  const GrlCalcField *fields = values->calc->fields;
  double wanted = values->value[values->target];
  g_autoptr (GString) message = g_string_new (NULL);

  /* Translators: two fields, each as its label and its name, and a quantity. */
  g_string_printf (message, _ ("No value of “%s” (%s) makes “%s” (%s) equal to %s."),
                   _ (fields[values->unknown].label), fields[values->unknown].name,
                   _ (fields[values->target].label), fields[values->target].name,
                   show_field (values, values->target, wanted, units).text);
  if (wanted > search->most || wanted < search->least) {
    gboolean high = wanted > search->most;
    double limit = high ? search->most : search->least;
    g_string_append_printf (
        g_string_append_c (message, ' '),
        high ? _ ("The most that it can be is %s.") : _ ("The least that it can be is %s."),
        show_field (values, values->target, fabs (limit) < 1e-6 * fabs (wanted) ? 0 : limit, units)
            .text);
  }
  g_set_error_literal (error, GRL_ERROR, GRL_ERROR_NO_SOLUTION, message->str);
}

/* Where a whole stretch fits, the answer is the end at which it stops fitting. */
static double
choose_root (const GrlCalcValues *values, const GrlRootSearch *search, const GrlUnits *units,
             GPtrArray *notes)
{
  const char *label = _ (values->calc->fields[values->unknown].label);
  GrlRoot root = g_array_index (search->roots, GrlRoot, 0);
  gboolean stretch = root.from < root.to, endless = root.to >= search->last;
  double answer = endless ? root.from : root.to;

  if (stretch)
    g_ptr_array_add (
        notes, g_strdup_printf (endless ? _ ("Any value of “%s” from %s upwards fits.")
                                        : _ ("Any value of “%s” up to %s fits."),
                                label, show_field (values, values->unknown, answer, units).text));
  for (guint i = 1; i < MIN (search->roots->len, 4); i++) {
    double other = g_array_index (search->roots, GrlRoot, i).from;
    g_ptr_array_add (notes,
                     g_strdup_printf (_ ("There is another answer: “%s” may also be %s."), label,
                                      show_field (values, values->unknown, other, units).text));
  }
  return answer;
}

static gboolean
find_unknown (GrlCalcValues *values, const GrlUnits *units, GPtrArray *notes, GError **error)
{
  g_autoptr (GArray) guesses = list_guesses (values);
  GrlRootSearch search = grl_search_all (target_at, values, values->value[values->target], guesses);
  g_autoptr (GArray) roots = search.roots;

  if (roots->len == 0) {
    explain_failure (values, &search, units, error);
    return FALSE;
  }
  GrlRoot first = g_array_index (roots, GrlRoot, 0);
  if (first.from < first.to && first.from <= search.first && first.to >= search.last) {
    g_set_error (error, GRL_ERROR, GRL_ERROR_NO_SOLUTION,
                 _ ("Every value of “%s” fits, so it cannot be found from these figures."),
                 _ (values->calc->fields[values->unknown].label));
    return FALSE;
  }
  values->value[values->unknown] = choose_root (values, &search, units, notes);
  return TRUE;
}

static gboolean
fill_in (GrlCalcValues *values, GError **error)
{
  const GrlCalcField *fields = values->calc->fields;
  g_autoptr (GString) missing = g_string_new (NULL);

  for (int i = 0; fields[i].name; i++) {
    if (i == values->unknown || !grl_calc_applies (values, i) || grl_calc_is_stood_for (values, i))
      continue;
    if (isnan (values->value[i]))
      values->value[i] = grl_calc_default (&fields[i]);

    gboolean needed = fields[i].role == GRL_CALC_REQUIRED || i == values->target ||
                      i == values->stand_in ||
                      (fields[i].role == GRL_CALC_OPTIONAL && values->target != GRL_CALC_NONE &&
                       grl_calc_depends (values, values->target, i));
    if (needed && isnan (values->value[i]))
      g_string_append_printf (missing, "%s%s (%s)", missing->len ? ", " : "", _ (fields[i].label),
                              fields[i].name);
  }
  if (missing->len)
    g_set_error (error, GRL_ERROR, GRL_ERROR_INPUT, _ ("Still to be given: %s."), missing->str);
  return missing->len == 0;
}

/* Faults in the inputs that are given, whatever the unknown turns out to be. */
static gboolean
check_given (GrlCalcValues values, const GrlUnits *units, GError **error)
{
  values.value[values.unknown] = NAN;
  return grl_calc_evaluate (&values, GRL_CALC_NONE, units, error);
}

/* The main output may not apply, as Colebrook's factor does not in creeping flow, but then another
 * must. One that overflows is no answer. */
static gboolean
has_answer (const GrlCalcValues *values)
{
  gboolean any = FALSE;
  for (int i = 0; values->calc->fields[i].name; i++)
    any |= values->calc->fields[i].role == GRL_CALC_OUTPUT && isfinite (values->value[i]);
  return any && !isinf (grl_calc_get (values, values->calc->answer));
}

gboolean
grl_calc_solve (GrlCalcValues *values, const GrlUnits *units, GPtrArray *notes, GError **error)
{
  const GrlCalc *calc = values->calc;
  GrlCalcValues solved = *values;

  if (!fill_in (&solved, error))
    return FALSE;
  if (solved.unknown != GRL_CALC_NONE &&
      !(check_given (solved, units, error) && find_unknown (&solved, units, notes, error)))
    return FALSE;
  if (!grl_calc_evaluate (&solved, GRL_CALC_MAX_FIELDS, units, error))
    return FALSE;
  if (!has_answer (&solved)) {
    g_set_error_literal (error, GRL_ERROR, GRL_ERROR_NO_SOLUTION,
                         _ ("These figures give no finite answer. Check their sizes and units."));
    return FALSE;
  }

  /* The search leaves the target off by rounding, which could tip a caution at its limit. */
  if (solved.target != GRL_CALC_NONE)
    solved.value[solved.target] = values->value[solved.target];
  for (const GrlCalcRule *rule = calc->cautions; rule && rule->when; rule++)
    if (grl_expression_evaluate (rule->when, &solved) != 0)
      g_ptr_array_add (notes, g_strdup (_ (rule->message)));
  for (int i = 0; calc->fields[i].name; i++)
    if (isinf (solved.value[i]))
      solved.value[i] = NAN;
  *values = solved;
  return TRUE;
}
