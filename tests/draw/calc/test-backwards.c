/* Every input of every calculation, found again from every output that depends on it. */
#include "core/teach/equations/tex.h"
#include "draw/calc/calc-plot.h"
#include "draw/calc/diagram.h"
#include "support/calc-suites.h"

#include <string.h>

static int
count_shapes (const GrlCalc *calc)
{
  int count = 1;
  while (calc->shapes && calc->shapes[count].name)
    count++;
  return count;
}

static GrlCalcValues
solved_example (const GrlCalc *calc, int shape)
{
  GrlCalcValues values = grl_calc_example (calc, shape);
  GrlUnits units = grl_units_preset (GRL_UNITS_SI);
  g_autoptr (GPtrArray) notes = g_ptr_array_new_with_free_func (g_free);
  g_autoptr (GError) error = NULL;

  grl_calc_solve (&values, &units, notes, &error);
  g_assert_no_error (error);
  /* A page opens on figures that need no warning. */
  g_assert_cmpstr (notes->len ? notes->pdata[0] : NULL, ==, NULL);
  return values;
}

/* Returns whether the same input came back, or was named as another answer. */
static gboolean
solve_back (GrlCalcValues forward, int unknown, int target)
{
  const GrlCalcField *fields = forward.calc->fields;
  GrlCalcValues back = forward;
  GrlUnits units = grl_units_preset (GRL_UNITS_SI);
  g_autoptr (GPtrArray) notes = g_ptr_array_new_with_free_func (g_free);
  g_autoptr (GError) error = NULL;

  back.unknown = unknown;
  back.target = target;
  back.value[unknown] = NAN;
  g_test_message ("%s from %s", fields[unknown].name, fields[target].name);
  if (!grl_calc_solve (&back, &units, notes, &error)) {
    g_assert_true (g_str_has_prefix (error->message, "Every value"));
    return FALSE;
  }

  g_assert_true (grl_calc_evaluate (&back, target, NULL, NULL));
  g_assert_cmpfloat (fabs (back.value[target] - forward.value[target]), <=,
                     1e-7 * fabs (forward.value[target]));
  if (fabs (back.value[unknown] - forward.value[unknown]) <= 1e-6 * fabs (forward.value[unknown]))
    return TRUE;
  g_assert_cmpuint (notes->len, >, 0);
  if (!strstr (notes->pdata[0], "another answer"))
    return FALSE;
  g_assert_cmpfloat (back.value[unknown], <, forward.value[unknown]);
  return TRUE;
}

static void
test_backwards (gconstpointer data)
{
  const GrlCalc *calc = data;
  for (int shape = 0; shape < count_shapes (calc); shape++) {
    GrlCalcValues forward = solved_example (calc, shape);
    for (int input = 0; calc->fields[input].name; input++) {
      if (!grl_calc_is_input (&calc->fields[input]) || !grl_calc_applies (&forward, input))
        continue;
      gboolean found = FALSE;
      for (int output = 0; calc->fields[output].name; output++)
        if (calc->fields[output].role == GRL_CALC_OUTPUT && !calc->fields[output].words &&
            grl_calc_depends (&forward, output, input))
          found |= solve_back (forward, input, output);
      g_assert_true (found);
    }
  }
}

static void
assert_shows (const GrlCalcValues *values, cairo_t *cr, GrlUnitPreset preset)
{
  GrlUnits units = grl_units_preset (preset);
  GrlTheme theme = grl_theme_make (FALSE, FALSE, 1);
  g_autoptr (GrlPlot) plot = grl_calc_plot_new (values, &units);
  g_auto (GStrv) lines = grl_calc_working (values, &units);

  for (GStrv line = lines; *line; line++) {
    g_autofree char *plain = grl_tex_to_plain (*line);
    g_assert_null (strpbrk (plain, "\\[]{}?*"));
  }
  if (plot)
    grl_plot_paint (plot, cr, (GrlRect){0, 0, 300, 200}, &theme);
  grl_calc_paint_diagram (cr, (GrlRect){0, 0, 300, 200}, &theme, &units, values);
  g_assert_cmpint (cairo_status (cr), ==, CAIRO_STATUS_SUCCESS);
}

/* Zero, tiny and huge inputs are either refused in words, or worked and drawn. */
static void
test_extremes (gconstpointer data)
{
  const GrlCalc *calc = data;
  cairo_surface_t *surface = cairo_recording_surface_create (CAIRO_CONTENT_COLOR, NULL);
  cairo_t *cr = cairo_create (surface);
  GrlUnits units = grl_units_preset (GRL_UNITS_SI);
  static const double extremes[] = {0, -1, 1e-9, 1e9};

  for (int shape = 0; shape < count_shapes (calc); shape++) {
    GrlCalcValues example = solved_example (calc, shape);
    assert_shows (&example, cr, GRL_UNITS_US);
    for (int input = 0; grl_calc_is_input (&calc->fields[input]); input++)
      for (guint i = 0; i < G_N_ELEMENTS (extremes) && grl_calc_applies (&example, input); i++) {
        g_autoptr (GPtrArray) notes = g_ptr_array_new_with_free_func (g_free);
        g_autoptr (GError) error = NULL;
        GrlCalcValues values = example;

        g_test_message ("%s = %g", calc->fields[input].name, extremes[i]);
        values.value[input] = extremes[i];
        if (grl_calc_solve (&values, &units, notes, &error))
          assert_shows (&values, cr, GRL_UNITS_SI);
        else
          g_assert_nonnull (error);
      }
  }
  cairo_destroy (cr);
  cairo_surface_destroy (surface);
}

static void
test_table (gconstpointer data)
{
  const GrlCalc *calc = data;

  g_assert_cmpint (grl_calc_count_fields (calc), <=, GRL_CALC_MAX_FIELDS);
  g_assert_cmpint (grl_calc_find_field (calc, calc->answer), !=, GRL_CALC_NONE);
  for (const GrlCalcField *field = calc->fields; field->name; field++) {
    g_assert_cmpstr (field->symbol, !=, "g");
    for (const GrlCalcField *other = calc->fields; other < field; other++) {
      g_assert_cmpstr (field->name, !=, other->name);
      g_assert_cmpstr (field->symbol, !=, other->symbol);
    }
  }
}

void
add_backwards_tests (void)
{
  for (const GrlCalcTopic *topic = grl_calc_topics (); topic->title; topic++)
    for (const GrlCalc *calc = topic->calcs; calc->name; calc++) {
      g_autofree char *table = g_strconcat ("/calc/table/", calc->name, NULL);
      g_autofree char *backwards = g_strconcat ("/calc/backwards/", calc->name, NULL);
      g_autofree char *extremes = g_strconcat ("/calc/extremes/", calc->name, NULL);
      g_test_add_data_func (table, calc, test_table);
      g_test_add_data_func (backwards, calc, test_backwards);
      g_test_add_data_func (extremes, calc, test_extremes);
    }
}
