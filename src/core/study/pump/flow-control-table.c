#include "core/base/quantity-text.h"
#include "core/study/pump/flow-control.h"

#include <glib/gi18n-lib.h>

#define FIGURE(member, label, quantity)                                              \
  {                                                                                  \
#member, label, GRL_QUANTITY_##quantity, G_STRUCT_OFFSET(GrlFlowControl, member) \
  }

static const GrlControlFigure figures[] = {
    FIGURE (speed, N_ ("Speed"), RATIO),
    FIGURE (shaft_speed, N_ ("Shaft speed"), RPM),
    FIGURE (frequency, N_ ("Drive frequency"), FREQUENCY),
    FIGURE (trim, N_ ("Impeller trim"), RATIO),
    FIGURE (head, N_ ("Pump head"), HEAD),
    FIGURE (throttled_head, N_ ("Head throttled away"), HEAD),
    FIGURE (k, N_ ("Added loss coefficient K"), NUMBER),
    FIGURE (bore, N_ ("In a bore of"), DIAMETER),
    FIGURE (orifice_bore, N_ ("Orifice for that K"), DIAMETER),
    FIGURE (efficiency, N_ ("Efficiency"), RATIO),
    FIGURE (shaft_power, N_ ("Shaft power"), POWER),
    FIGURE (electric_power, N_ ("Electric power"), POWER),
    FIGURE (energy_per_volume, N_ ("Energy per volume"), ENERGY_PER_VOLUME),
    FIGURE (yearly_cost, N_ ("Yearly cost"), MONEY),
    FIGURE (present_worth, N_ ("Present worth"), MONEY),
    FIGURE (npsh_margin, N_ ("NPSH margin"), HEAD),
    {},
};

const GrlChoice *
grl_way_choice (GrlWay way)
{
  static const GrlChoice ways[] = {
      [GRL_WAY_THROTTLE] = {"throttle", N_ ("Throttle")},
      [GRL_WAY_SPEED] = {"speed", N_ ("Change speed")},
      [GRL_WAY_TRIM] = {"trim", N_ ("Trim impeller")},
  };
  return &ways[way];
}

const GrlControlFigure *
grl_control_figures (void)
{
  return figures;
}

double
grl_control_figure_get (const GrlControlFigure *figure, const GrlFlowControl *control)
{
  return control->possible ? G_STRUCT_MEMBER (double, control, figure->offset) : NAN;
}

GrlSheet *
grl_flow_control_to_sheet (const GrlFlowControl ways[GRL_N_WAYS], const GrlUnits *units)
{
  GrlSheet *sheet = grl_sheet_new (units);

  grl_sheet_add_column (sheet, "", GRL_QUANTITY_NUMBER);
  for (GrlWay way = 0; way < GRL_N_WAYS; way++)
    grl_sheet_add_column (sheet, _ (grl_way_choice (way)->label), GRL_QUANTITY_NUMBER);
  for (const GrlControlFigure *figure = figures; figure->name; figure++) {
    gboolean any = FALSE;
    for (GrlWay way = 0; way < GRL_N_WAYS; way++)
      any |= isfinite (grl_control_figure_get (figure, &ways[way]));
    if (!any)
      continue;
    grl_sheet_add_text (sheet, _ (figure->label));
    for (GrlWay way = 0; way < GRL_N_WAYS; way++)
      grl_sheet_add_text (
          sheet,
          grl_show (units, figure->quantity, grl_control_figure_get (figure, &ways[way])).text);
  }
  return sheet;
}
