#include "draw/pump/pump-plot.h"
#include "draw/pump/turbine-plot.h"

#include <glib/gi18n-lib.h>

static GrlPlot *
make_plot (const GrlFigureRequest *request, GrlPumpShow show)
{
  GrlKey turbine = grl_turbine_choose (request->solution, request->subjects, request->n_subjects);

  if (turbine != GRL_NO_KEY) {
    g_autofree GrlTurbineStudy *study = grl_turbine_study_new (request->solution, turbine, NULL);
    return grl_turbine_plot_new (study, request->units);
  }

  g_autoptr (GrlPumpStudy) study =
      grl_pump_plot_study (request->solution, request->subjects, request->n_subjects, show, NULL);
  return study ? grl_pump_plot_new (study, NULL, show, request->units) : NULL;
}

gboolean
grl_figure_pump (cairo_t *cr, double width, double height, const GrlFigureRequest *request,
                 GError **error)
{
  GrlPumpShow show = GRL_PUMP_SHOW_USUAL & ~(request->thumbnail ? GRL_PUMP_SHOW_DETAILS : 0);
  g_autoptr (GrlPlot) plot = make_plot (request, show);

  if (!plot)
    return grl_refuse (error, "%s", _ ("There is no pump in this system."));
  grl_plot_set_thumbnail (plot, request->thumbnail);
  grl_plot_paint (plot, cr, (GrlRect){0, 0, width, height}, request->theme);
  return TRUE;
}
