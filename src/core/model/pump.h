/* A pump's own data, and the prices that its energy is costed at. */
#pragma once

#include "core/model/transient.h"
#include "core/physics/curve.h"

typedef struct {
  GArray *curve;  /* [flow, head]; one of curve, equation, flow and power is given */
  char *equation; /* of the head: see physics/curve-equation.h */
  double flow;
  double power;             /* given to the water */
  double efficiency;        /* optional; or */
  GArray *efficiency_curve; /* [flow, ratio]; or */
  char *efficiency_equation;
  double fixed_npsh; /* optional; or */
  GArray *npsh;      /* [flow, head] */
  GrlFit fit;
  gboolean check_valve;
  GrlCheckClosing check;
  double rpm; /* optional */
  double speed, trim;
  double size; /* of a geometrically similar pump, as a ratio */
  gboolean viscous_correction;
  double motor_efficiency, power_factor;
  double inertia;  /* optional */
  double flywheel; /* kg·m², added to the inertia */
  gboolean bypass; /* a non-return line around the pump */
  GrlImpeller impeller;
  double rated_flow; /* to which the four-quadrant characteristic is scaled; optional */
  GArray *suter_head, *suter_torque; /* a maker's own, as in physics/suter.h; optional */
  char *pattern;                     /* id of the speed's pattern */
  double tariff;                     /* optional, else the document's */
  char *tariff_pattern;
  GPtrArray *candidates; /* of GrlCandidate */
} GrlPump;

static inline gboolean
grl_pump_has_curve (const GrlPump *pump)
{
  return pump->curve || pump->equation;
}

/* A pump that is being considered for a duty. */
typedef struct {
  GRL_RECORD_HEAD;
  char *name;
  GArray *curve, *efficiency_curve, *npsh;
  char *equation, *efficiency_equation; /* in place of the first two */
  GrlFit fit;
  double rpm; /* optional */
} GrlCandidate;

typedef struct {
  double tariff; /* per kWh */
  double hours;  /* of running, each year */
  double interest, years;
  double frequency; /* of the mains */
} GrlEconomics;
