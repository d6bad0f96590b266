/* Pressures and tiny flows as the drawing and the Time pane give them. */
#include "draw/chart/chart-private.h"
#include "draw/pump/pump-plot.h"
#include "draw/scene/scene-private.h"
#include "draw/time/history.h"
#include "support/results-suites.h"

/* Takes the document. */
static void
assert_label (GrlDocument *document, const char *id, const char *part)
{
  g_autoptr (GrlSolution) solution = solve (document);
  GrlUnits units = grl_units_preset (GRL_UNITS_SI);
  GrlScene scene = {
      .document = grl_solution_document (solution), .solution = solution, .units = &units};
  GrlLabelText text = grl_scene_label_text (
      &scene, grl_document_element (scene.document, key_of (solution, id)), TRUE);

  assert_contains (text.below, part);
  g_free (text.beside);
  g_free (text.below);
}

static void
test_labels (void)
{
  assert_label (load_case ("../../data/examples/siphon", NULL), "Crest", "−41.8 kPa");
  assert_label (load_case ("../../data/examples/pipes-in-series", NULL), "J2", " to 49.");
  assert_label (parse_system (CAPILLARY), "Tube", "e−10 L/s");
}

static void
test_history (void)
{
  g_autoptr (GrlDocument) document = load_case ("tower-by-day", "fluid.density=1000", NULL);
  g_autoptr (GrlSimulation) simulation = grl_simulate (document, NULL, NULL, NULL, NULL, NULL);
  g_autoptr (GArray) pressures = grl_history_series (
      simulation, grl_document_find_node (document, "Town"), GRL_HISTORY_PRESSURE);
  double velocity = 0.01 / (G_PI / 400);

  /* f L/D = 100 velocity heads are lost, and one is kept. */
  g_assert_cmpfloat_with_epsilon (g_array_index (pressures, double, 0),
                                  9810 * 28 - 101 * 500 * velocity * velocity, 0.1);
}

/* Takes the document. The least power that is drawn, solid or dotted, over that at the duty. */
static double
least_power_drawn (GrlDocument *document)
{
  g_autoptr (GrlSolution) solution = solve (document);
  GrlUnits units = grl_units_preset (GRL_UNITS_SI);
  g_autoptr (GrlPumpStudy) study = grl_pump_plot_study (solution, NULL, 0, 0, NULL);
  g_autoptr (GrlPlot) plot = grl_pump_plot_new (study, NULL, GRL_PUMP_SHOW_DETAILS, &units);
  const GrlChart *chart = grl_plot_chart (plot, 2);
  double least = NAN;

  g_assert_cmpint (chart->y.axis.quantity, ==, GRL_QUANTITY_POWER);
  GRL_EACH (GrlSeries, series, chart->series)
    for (guint i = 0; i < series->count; i++)
      least = fmin (least, series->y[i]);
  return least / result_of (solution, "Pump", "shaft_power");
}

static void
test_power_never_falls_to_nothing (void)
{
  static const GrlPoint efficiency[] = {{0.01, 0.52}, {0.02, 0.74}, {0.03, 0.82}};
  GrlDocument *document = load_case ("rising-main", NULL);

  g_assert_true (grl_document_set_points (document, grl_document_find_link (document, "Pump"),
                                          "efficiency_curve", efficiency, 3, NULL));
  g_assert_cmpfloat (least_power_drawn (document), >, 0.3);
  g_assert_cmpfloat (least_power_drawn (load_case ("rising-main", "Pump.efficiency=0.7", NULL)), >,
                     0.3);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/drawn/labels", test_labels);
  g_test_add_func ("/drawn/history", test_history);
  g_test_add_func ("/drawn/power-never-falls-to-nothing", test_power_never_falls_to_nothing);
  return g_test_run ();
}
