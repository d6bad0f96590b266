/* Three ways to bring a group of pumps to a flow: throttle it, change its speed, or trim it. */
#pragma once

#include "core/base/sheet.h"
#include "core/study/pump/study.h"

typedef enum { GRL_WAY_THROTTLE, GRL_WAY_SPEED, GRL_WAY_TRIM, GRL_N_WAYS } GrlWay;

/* Powers and costs are totals for the group. The rest is of the pump in focus. NaN does not apply.
 */
typedef struct {
  gboolean possible;
  const char *remark; /* translated: why not, or a caution; may be NULL */
  double factor;      /* on the present speeds or trims */
  double speed, trim;
  double shaft_speed, frequency;
  double head; /* of the group */
  double throttled_head;
  double k, bore, orifice_bore; /* the loss to add, on that bore; and a plate that gives it */
  double efficiency, shaft_power, electric_power, energy_per_volume, yearly_cost, present_worth;
  double npsh_margin;
} GrlFlowControl;

const GrlChoice *grl_way_choice (GrlWay way);

/* The figures that are set side by side. */
typedef struct {
  const char *name;  /* in JSON; NULL ends the list */
  const char *label; /* untranslated */
  GrlQuantity quantity;
  gsize offset;
} GrlControlFigure;

const GrlControlFigure *grl_control_figures (void);
double grl_control_figure_get (const GrlControlFigure *figure, const GrlFlowControl *control);

/* A column for each way, and a row of text for each figure that any of them has. */
GrlSheet *grl_flow_control_to_sheet (const GrlFlowControl ways[GRL_N_WAYS], const GrlUnits *units);

/* Solves the network once. Fails if the pumps have no curve, or the system cannot pass the flow. */
gboolean grl_flow_control_compare (const GrlPumpStudy *study, double flow,
                                   GrlFlowControl ways[GRL_N_WAYS], GError **error);

/* The first plain valve that carries the group's whole flow onward, or GRL_NO_KEY. */
GrlKey grl_flow_control_valve (const GrlPumpStudy *study);

/* Edits a document, which is the study's own or has only had such edits, so that the group gives
 * that flow against that head of the system. It goes as near as it can, and is FALSE if that way is
 * not open at all. */
gboolean grl_flow_control_apply (const GrlPumpStudy *study, GrlWay way, GrlPoint system,
                                 GrlDocument *document);
