/* All that a designer asks of a pump at one duty. */
#pragma once

#include "core/results/solved-network.h"

#define GRL_JOULES_PER_KWH 3.6e6

/* The preferred range, as shares of the best-efficiency flow. */
#define GRL_PREFERRED_LOW 0.7
#define GRL_PREFERRED_HIGH 1.2

/* The least margin of NPSH that passes without a remark, m. */
#define GRL_SAFE_NPSH_MARGIN 0.5

/* A tank right at its limit would close its links, so a study keeps this far from it, m. */
#define GRL_TANK_CLEARANCE 0.002

/* Each is NaN where the pump's data do not give it. */
typedef struct {
  gboolean running;
  double flow, head, efficiency;
  double hydraulic_power, shaft_power, electric_power; /* W */
  double apparent_power;                               /* VA */
  double shaft_speed;                                  /* rpm */
  double bep_ratio;
  double specific_speed; /* N √Q / H^0.75 in rpm, m³/s and m, at the best efficiency if known */
  double npsh_available, npsh_static, npsh_required, npsh_margin;
  double max_suction_lift, max_elevation;
  double thoma;
  double energy_per_volume; /* J/m³, into the motor */
  double yearly_energy;     /* J */
  double yearly_cost, present_worth;
} GrlPumpDuty;

GrlPumpDuty grl_solution_pump_duty (const GrlSolution *solution, GrlKey pump);

/* At any flow on a law's curve, without the figures that need the suction line. */
GrlPumpDuty grl_pump_duty_on_curve (const GrlPumpLaw *law, const GrlPump *pump,
                                    const GrlEconomics *economics, double flow);

/* The reservoir or tank that most of a node's water comes from, or else where the trail ends. */
guint grl_supplying_node (const GrlNetwork *network, const GrlState *state, guint node);

/* The head above vapour pressure at a link's `from` end, from the total head. */
double grl_npsh_available (const GrlNetwork *network, const GrlState *state, guint link);
