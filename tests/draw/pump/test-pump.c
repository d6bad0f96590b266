#include "draw/chart/chart-private.h"
#include "draw/pump/pump-plot.h"
#include "support/documents.h"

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

TEST (power_never_falls_to_nothing)
{
  static const GrlPoint efficiency[] = {{0.01, 0.52}, {0.02, 0.74}, {0.03, 0.82}};
  GrlDocument *document = load_case ("rising-main", NULL);

  g_assert_true (grl_document_set_points (document, grl_document_find_link (document, "Pump"),
                                          "efficiency_curve", efficiency, 3, NULL));
  g_assert_cmpfloat (least_power_drawn (document), >, 0.3);
  g_assert_cmpfloat (least_power_drawn (load_case ("rising-main", "Pump.efficiency=0.7", NULL)), >,
                     0.3);
}
