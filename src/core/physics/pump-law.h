/* What a pump does at a flow. The solver and the charts both call this, so the curve that is shown
 * is the curve that is solved. With s the speed and t the trim, as ratios:
 *   head = (st)² curve (Q/st)    efficiency = curve (Q/st)    required NPSH = s² curve (Q/s) */
#pragma once

#include "core/physics/curve.h"
#include "core/physics/fluid.h"
#include "core/physics/friction.h"

typedef enum { GRL_PUMP_BY_CURVE, GRL_PUMP_BY_FLOW, GRL_PUMP_BY_POWER } GrlPumpDrive;

/* To run at another speed or trim, change a copy made by value, and do not free the copy. */
typedef struct {
  GrlPumpDrive drive;
  double speed, trim;
  GrlCurve *head, *efficiency, *npsh; /* at full speed and diameter; each may be NULL */
  double flow, power;                 /* set values: they scale as st and (st)³ */
  double fixed_efficiency;            /* or NaN */
  double weight;                      /* ρg */
  GrlConventions conventions;
} GrlPumpLaw;

void grl_pump_law_free (GrlPumpLaw *law);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (GrlPumpLaw, grl_pump_law_free)

/* Each is NaN where the pump's data do not give it. */
typedef struct {
  double head;
  double slope; /* dH/dQ */
  double efficiency;
  double npsh_required;
  double hydraulic_power, shaft_power; /* W */
} GrlPumpPoint;

/* The head alone; NaN for a set flow. Reverse flow meets a head above that at no flow, and a
 * stopped pump is a quadratic loss. `slope` may be NULL. */
double grl_pump_law_head (const GrlPumpLaw *law, double flow, double *slope);

GrlPumpPoint grl_pump_law_at (const GrlPumpLaw *law, double flow);

/* The same at a head that the system has settled, as for a set flow. */
GrlPumpPoint grl_pump_law_at_duty (const GrlPumpLaw *law, double flow, double head);

/* These are at the law's speed and trim, and NaN without the curve that they need. */
GrlPoint grl_pump_law_peak (const GrlPumpLaw *law);    /* [flow, head] at the greatest head */
double grl_pump_law_last_flow (const GrlPumpLaw *law); /* where the head's points end */
double grl_pump_law_best_flow (const GrlPumpLaw *law); /* at the best efficiency */

/* Whether a flow is so far outside the efficiency curve's points that they say nothing of it. */
gboolean grl_pump_law_outruns_efficiency (const GrlPumpLaw *law, double flow);
