#include "draw/pump/turbine-plot.h"

#include "core/base/quantity-text.h"

#include <glib/gi18n-lib.h>

static GrlChart *
add_chart (GrlPlot *plot, const GrlTurbineStudy *study, const GrlUnits *units, const GrlAxis *y,
           const double *values, double present, GrlColour colour)
{
  GrlChart *chart =
      grl_plot_add_column (plot, 1, &(GrlAxis){GRL_QUANTITY_FLOW, _ ("Flow"), .tight = TRUE}, y);
  g_autofree char *label =
      g_strdup_printf ("%s · %s", grl_show (units, GRL_QUANTITY_FLOW, study->duty_flow).text,
                       grl_show (units, y->quantity, present).text);

  grl_chart_add_series (
      chart, &(GrlSeries){study->flow, values, GRL_TURBINE_FLOWS, NULL, colour, .name = y->title});
  if (!isnan (present))
    grl_chart_add_marker (
        chart, &(GrlMarker){study->duty_flow, present, label, GRL_COLOUR_INK, GRL_MARK_DOT,
                            GRL_MARKER_BOLD | GRL_MARKER_DROP_X | GRL_MARKER_DROP_Y});
  return chart;
}

GrlPlot *
grl_turbine_plot_new (const GrlTurbineStudy *study, const GrlUnits *units)
{
  GrlPlot *plot = grl_plot_new (units);
  GrlChart *head = add_chart (plot, study, units,
                              &(GrlAxis){GRL_QUANTITY_HEAD, _ ("Net head"), .from_zero = TRUE},
                              study->head, study->duty_head, GRL_COLOUR_ORANGE);
  GrlChart *power = add_chart (plot, study, units,
                               &(GrlAxis){GRL_QUANTITY_POWER, _ ("Shaft power"), .from_zero = TRUE},
                               study->power, study->duty_power, GRL_COLOUR_PURPLE);
  guint best = 0;

  if (study->head[0] > 0)
    grl_chart_add_rule (head, &(GrlChartRule){study->head[0], _ ("gross head"), GRL_COLOUR_DIM,
                                              TRUE, GRL_DASH_DOTTED});
  for (guint i = 1; i < GRL_TURBINE_FLOWS; i++)
    if (study->power[i] > study->power[best])
      best = i;
  if (best > 0 && best < GRL_TURBINE_FLOWS - 1)
    grl_chart_add_marker (power,
                          &(GrlMarker){study->flow[best], study->power[best], _ ("greatest power"),
                                       GRL_COLOUR_PURPLE, GRL_MARK_DIAMOND, GRL_MARKER_MINOR});
  return plot;
}
