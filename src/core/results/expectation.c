#include "core/results/expectation.h"

#include <glib/gi18n-lib.h>

/* The number was typed either in the unit shown, or bare into a file. NaN if no unit fits it. */
static double
guess_meaning (const GrlFindings *findings, GrlQuantity quantity, double value,
               const GrlExpectation *expected)
{
  g_auto (GStrv) spellings = g_strsplit (expected->units ? expected->units : "", " ", -1);
  const double numbers[] = {grl_units_to_shown (findings->units, quantity, value), value};

  for (char **spelling = spellings;; spelling++) {
    double scale = !*spelling                     ? expected->scale
                   : g_str_equal (*spelling, "1") ? 1
                                                  : grl_unit_find (quantity, *spelling)->scale;
    for (guint n = 0; scale > 0 && n < G_N_ELEMENTS (numbers); n++)
      if (grl_within (expected->usual, numbers[n] * scale))
        return numbers[n] * scale;
    if (!*spelling)
      return NAN;
  }
}

/* `format` takes the field and the value. */
static void
report (GrlFindings *findings, const GrlElement *element, const GrlField *field, const char *format,
        GrlQuantity quantity, double value, const GrlExpectation *expected)
{
  const char *label = findings->relabel ? findings->relabel (element, field, findings->relabel_data)
                                        : grl_field_label (field);
  gboolean named = element->id && !findings->relabel;

  if (!label || !grl_findings_admit (findings, GRL_FINDING_IMPLAUSIBLE_VALUE))
    return;

  double meant = guess_meaning (findings, quantity, value, expected);
  g_autofree char *subject =
      named ? g_strdup_printf (_ ("%s of %s"), label, grl_findings_name (findings, element))
            : g_strdup (label);
  g_autofree char *fact =
      g_strdup_printf (format, subject, grl_findings_show (findings, quantity, value).text);
  GrlKey key = named ? element->key : GRL_NO_KEY;

  if (isnan (meant))
    grl_findings_add (
        findings, GRL_FINDING_IMPLAUSIBLE_VALUE, GRL_SEVERITY_WARNING, key, _ ("Check the unit"),
        _ ("%s, which is far from what is usual. Check the number and its unit."), fact);
  else
    grl_findings_add (findings, GRL_FINDING_IMPLAUSIBLE_VALUE, GRL_SEVERITY_WARNING, key,
                      _ ("Check the unit"),
                      _ ("%s, which looks like a slip of unit. Did you mean %s?"), fact,
                      grl_findings_show (findings, quantity, meant).text);
}

gboolean
grl_report_slip (GrlFindings *findings, gconstpointer element, const char *name, double value,
                 const GrlExpectation *expected)
{
  const GrlField *field = grl_field_find (element, name);

  if (field)
    /* Translators: a field and its value. It goes on ", which looks like a slip of unit". */
    report (findings, element, field, _ ("“%s” is %s"), field->quantity, value, expected);
  return field != NULL;
}

void
grl_expect_reach (GrlFindings *findings, const GrlLink *link, const char *name,
                  GrlQuantity quantity, double reach, const GrlExpectation *expected)
{
  if (!grl_is_sound (reach, expected))
    /* Translators: a curve and its largest value. It goes on ", which looks like a slip of unit".
     */
    report (findings, (const GrlElement *) link, grl_field_find (link, name), _ ("“%s” reaches %s"),
            quantity, reach, expected);
}
