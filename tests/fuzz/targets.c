#include "fuzz/targets.h"

#include "core/base/quantity-text.h"
#include "core/base/text.h"
#include "core/io/csv/curve-reader.h"
#include "core/io/csv/element-reader.h"
#include "core/io/csv/pattern-reader.h"
#include "core/io/csv/points-reader.h"
#include "core/io/csv/suter-reader.h"
#include "core/io/inp/inp.h"
#include "core/io/native/native.h"
#include "core/model/problem.h"
#include "core/study/pump/given-system.h"

/* There is a result or an error, and the error can be shown. */
static gboolean
check_outcome (gconstpointer result, const GError *error)
{
  g_assert_true ((result == NULL) != (error == NULL));
  g_assert_true (!error || g_utf8_validate (error->message, -1, NULL));
  return result != NULL;
}

static void
check_saves_and_reopens (const GrlDocument *document)
{
  g_autoptr (GString) saved = grl_native_write (document);
  g_autoptr (GError) error = NULL;
  g_autoptr (GrlDocument) reopened =
      grl_native_read (saved->str, saved->len, "saved", NULL, &error);
  g_autoptr (GString) saved_again = NULL;

  g_assert_no_error (error);
  g_assert_true (grl_document_equal (document, reopened));
  saved_again = grl_native_write (reopened);
  g_assert_cmpstr (saved_again->str, ==, saved->str);
}

static GrlDocument *
read_document (GBytes *input, __typeof__ (grl_inp_read) *read)
{
  g_autoptr (GString) text = grl_text_decode (input, "input", NULL, NULL);
  g_autoptr (GPtrArray) problems = grl_problems_new ();
  g_autoptr (GError) error = NULL;
  GrlDocument *document;

  if (!text)
    return NULL;
  document = read (text->str, text->len, "input", problems, &error);
  for (guint i = 0; i < problems->len; i++)
    g_assert_true (g_utf8_validate (((GrlProblem *) problems->pdata[i])->message, -1, NULL));
  if (check_outcome (document, error))
    check_saves_and_reopens (document);
  return document;
}

void
fuzz_inp (GBytes *input)
{
  g_autoptr (GrlDocument) document = read_document (input, grl_inp_read);
  g_autoptr (GrlDocument) again = NULL;
  g_autoptr (GString) exported = NULL;
  g_autoptr (GError) error = NULL;

  if (!document || grl_document_n_links (document) == 0)
    return;
  exported = grl_inp_write (document, NULL);
  again = grl_inp_read (exported->str, exported->len, "exported", NULL, &error);
  g_assert_no_error (error);
  g_assert_cmpuint (grl_document_n_links (again), >=, grl_document_n_links (document));
}

void
fuzz_gradeline (GBytes *input)
{
  g_autoptr (GrlDocument) document = read_document (input, grl_native_read);
  g_autoptr (GString) exported = document ? grl_inp_write (document, NULL) : NULL;

  g_assert_true (!exported || g_utf8_validate (exported->str, (gssize) exported->len, NULL));
}

static void
check_points (const GArray *points, gboolean rising)
{
  g_assert_cmpuint (grl_points_length (points), >, 0);
  for (guint k = 0; k < points->len; k++) {
    const GrlPoint *point = grl_points_at (points, k);

    g_assert_true (isfinite (point->x) && isfinite (point->y));
    g_assert_true (k == 0 || point->x > point[-1].x || (!rising && point->x == point[-1].x));
  }
}

static void
read_as_curves (const char *text, const GrlCsvAnswers *answers)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (GrlCurveTable) table = grl_curve_table_parse (text, "input", answers, NULL, &error);

  if (check_outcome (table, error))
    check_points (table->head, TRUE);
}

static void
read_as_points (const char *text, const GrlCsvAnswers *answers, GrlKind kind)
{
  for (const GrlField *const *field = grl_kind_fields (kind); *field; field++) {
    if ((*field)->type != GRL_FIELD_POINTS || ((*field)->flags & GRL_FIELD_HIDDEN))
      continue;
    g_autoptr (GError) error = NULL;
    GrlCsvOutcome outcome;
    g_autoptr (GArray) points = grl_points_parse (*field, text, answers, &outcome, &error);

    g_assert_true (g_utf8_validate (outcome.remarks, -1, NULL));
    if (check_outcome (points, error))
      check_points (points, ((*field)->flags & GRL_FIELD_RISING) != 0);
  }
}

static void
read_as_pattern (const char *text, const GrlCsvAnswers *answers)
{
  g_autoptr (GError) error = NULL;
  GrlCsvOutcome outcome;
  g_autoptr (GArray) factors = grl_pattern_parse (text, 3600, answers, &outcome, &error);

  for (guint i = 0; check_outcome (factors, error) && i < factors->len; i++)
    g_assert_true (isfinite (g_array_index (factors, double, i)));
}

static void
paste_over_tanks (const char *text, const GrlCsvAnswers *answers)
{
  g_autoptr (GrlDocument) document = grl_document_new ();
  GrlKey keys[] = {grl_document_add (document, grl_record_new_typical (GRL_KIND_TANK)),
                   grl_document_add (document, grl_record_new_typical (GRL_KIND_TANK))};
  const GrlElement *tank = grl_document_element (document, keys[0]);
  const GrlPasteColumn columns[] = {{"Id"},
                                    {"Elevation", grl_field_find (tank, "elevation")},
                                    {"Diameter", grl_field_find (tank, "diameter")},
                                    {"Head"}};
  GrlPasteTarget target = {GRL_KIND_TANK, columns, G_N_ELEMENTS (columns), 1, keys, 2};
  g_autoptr (GError) error = NULL;
  GrlCsvOutcome outcome;
  int count = grl_elements_paste (document, &target, text, answers, &outcome, &error);

  g_assert_true (g_utf8_validate (outcome.remarks, -1, NULL));
  if (check_outcome (count < 0 ? NULL : document, error))
    g_assert_true (grl_record_check (grl_document_element (document, keys[0]), NULL));
}

void
fuzz_csv (GBytes *input)
{
  GrlCsvAnswers answers[] = {{GRL_DECIMAL_DETECT}, {GRL_DECIMAL_COMMA, .weight = 9810}};
  g_autoptr (GString) text = grl_text_decode (input, "input", NULL, NULL);

  memcpy (answers[1].unit, grl_units_preset (GRL_UNITS_US).unit, sizeof answers[1].unit);
  for (gsize i = 0; text && i < G_N_ELEMENTS (answers); i++) {
    read_as_curves (text->str, &answers[i]);
    read_as_points (text->str, &answers[i], i ? GRL_KIND_VALVE : GRL_KIND_PIPE);
    read_as_pattern (text->str, &answers[i]);
    paste_over_tanks (text->str, &answers[i]);
  }
}

/* A table that is taken must be one that a document can keep. */
void
fuzz_suter (GBytes *input)
{
  g_autoptr (GString) text = grl_text_decode (input, "input", NULL, NULL);
  g_autoptr (GError) error = NULL;
  GrlCsvOutcome outcome;

  if (!text)
    return;
  g_autoptr (GrlSuterTable) table =
      grl_suter_table_parse (text->str, "input", &(GrlCsvAnswers){0}, &outcome, &error);
  g_assert_true (g_utf8_validate (outcome.remarks, -1, NULL));
  if (!check_outcome (table, error))
    return;
  check_points (table->head, TRUE);
  check_points (table->torque, TRUE);

  g_autoptr (GrlDocument) document = grl_document_new ();
  GrlLink *pump = grl_record_new_typical (GRL_KIND_PUMP);
  pump->from = grl_document_add (document, grl_record_new_typical (GRL_KIND_JUNCTION));
  pump->to = grl_document_add (document, grl_record_new_typical (GRL_KIND_JUNCTION));
  grl_suter_table_give (table, document, grl_document_add (document, pump));
  check_saves_and_reopens (document);
}

/* The first byte picks the quantity. The text is read with no fluid, and then in the window. */
void
fuzz_quantity (GBytes *input)
{
  GrlUnits shown = grl_units_preset (GRL_UNITS_US);
  gsize size;
  const char *data = g_bytes_get_data (input, &size);
  g_autofree char *text = size > 0 ? g_strndup (data + 1, size - 1) : NULL;

  shown.density = 850;
  shown.exponent = 1.85;
  for (int in_window = 0; text && in_window < 2; in_window++) {
    GrlQuantity quantity = (guchar) data[0] % GRL_N_QUANTITIES;
    g_autoptr (GError) error = NULL;
    const GrlUnit *typed;
    double value, again;

    if (!grl_quantity_parse_with_unit (quantity, text, in_window ? &shown : NULL, &value, &typed,
                                       &error)) {
      g_assert_nonnull (error);
      g_assert_true (g_utf8_validate (error->message, -1, NULL));
      continue;
    }
    g_assert_no_error (error);
    g_assert_true (isfinite (value));
    g_assert_true (!typed || grl_unit_find (quantity, typed->symbol) == typed);
    g_assert_true (g_utf8_validate (grl_show (&shown, quantity, value).text, -1, NULL));
    g_assert_true (
        grl_quantity_parse (quantity, grl_write_number (value).text, NULL, &again, NULL));
    g_assert_cmpfloat (again, ==, value);
  }
}

static void
read_as_system (const char *text)
{
  GrlEquationUnits si = grl_equation_units_si ();
  g_auto (GrlGivenSystem) system = {0}, again = {0};
  g_autoptr (GError) error = NULL;

  if (!grl_given_system_from_equation (&system, text, 9810, &error)) {
    g_assert_true (g_utf8_validate (error->message, -1, NULL));
    return;
  }

  g_autofree char *formula = grl_given_system_formula (&system, si, 9810);
  g_assert_true (grl_given_system_from_equation (&again, formula, 9810, NULL));
  g_assert_cmpfloat (fabs (again.lift - system.lift), <=, 1e-8 * fabs (system.lift));
  g_assert_cmpfloat (again.loss.exponent, ==, system.loss.exponent);
}

void
fuzz_equation (GBytes *input)
{
  gsize size;
  const char *data = g_bytes_get_data (input, &size);
  g_autofree char *text = g_strndup (size > 0 ? data : "", size);

  for (GrlCurveRole role = GRL_CURVE_HEAD; role <= GRL_CURVE_EFFICIENCY; role++) {
    g_autoptr (GError) error = NULL;
    g_autoptr (GrlCurve) curve = grl_equation_to_curve (text, role, 9810, &error);

    if (!curve) {
      g_assert_true (g_utf8_validate (error->message, -1, NULL));
      continue;
    }

    GrlPoint peak = grl_curve_peak (curve);
    g_assert_true (peak.y > 0 && peak.x >= 0 && peak.x <= grl_curve_end (curve));
    for (int i = 0; i <= 8; i++) {
      double slope, value = grl_curve_at (curve, i * grl_curve_end (curve) / 4, &slope);

      g_assert_true (isfinite (value) && isfinite (slope));
    }
  }
  read_as_system (text);
}
