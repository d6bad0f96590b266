/* The affinity laws of pump-law.h, and what stands in where a pump's curves say nothing: in reverse
 * flow, at a standstill, and near shut-off, where ρgQH/η is 0/0. */
#include "core/physics/pump-law.h"

/* A set power has no finite head at no flow, so above this head it follows its tangent. */
#define GREATEST_HEAD 1e4

/* The share of the best flow at which the shaft power stands in for that at no flow. */
#define NEAR_SHUT_OFF 0.05

/* Below this, ρgQH/η means nothing. */
#define LEAST_EFFICIENCY 0.01

/* The share by which an efficiency beyond its points may be wrong, and still give a power. */
#define EFFICIENCY_DOUBT 0.05

void
grl_pump_law_free (GrlPumpLaw *law)
{
  if (!law)
    return;
  grl_curve_free (law->head);
  grl_curve_free (law->efficiency);
  grl_curve_free (law->npsh);
  g_free (law);
}

static double
curve_head (const GrlCurve *curve, double scale, double flow, double *slope)
{
  if (flow >= 0 && scale > 0) {
    double head = scale * scale * grl_curve_at (curve, flow / scale, slope);

    *slope *= scale;
    return head;
  }

  /* The impeller resists as the parabola from its greatest head to none at its last flow. */
  double end = grl_curve_end (curve);
  double resistance = end > 0 ? grl_curve_peak (curve).y / (end * end) : 0;

  *slope = -2 * resistance * fabs (flow);
  return scale * scale * grl_curve_at (curve, 0, NULL) - resistance * flow * fabs (flow);
}

static double
power_head (double head_times_flow, double flow, double *slope)
{
  if (head_times_flow <= 0) {
    *slope = 0;
    return 0;
  }

  double touch = fmax (flow, head_times_flow / GREATEST_HEAD);
  *slope = -head_times_flow / (touch * touch);
  return head_times_flow / touch + *slope * (flow - touch);
}

double
grl_pump_law_head (const GrlPumpLaw *law, double flow, double *slope)
{
  double scale = law->speed * law->trim;
  double head = NAN, gradient = NAN;

  if (law->drive == GRL_PUMP_BY_CURVE)
    head = curve_head (law->head, scale, flow, &gradient);
  else if (law->drive == GRL_PUMP_BY_POWER)
    head = power_head (law->power * scale * scale * scale / law->weight, flow, &gradient);
  if (slope)
    *slope = gradient;
  return head;
}

static double
efficiency_at (const GrlPumpLaw *law, double flow)
{
  if (!law->efficiency)
    return law->fixed_efficiency;
  if (law->speed <= 0)
    return 0;

  double efficiency = grl_curve_at (law->efficiency, flow / (law->speed * law->trim), NULL);

  /* Sârbu and Borza's allowance for speed. */
  if (law->conventions == GRL_CONVENTIONS_EPANET)
    return CLAMP (1 - (1 - efficiency) * pow (law->speed, -0.1), LEAST_EFFICIENCY, 1);
  return CLAMP (efficiency, 0, 1);
}

/* Every pump's efficiency is zero at no flow and at no head. A curve that is extended need not be,
 * and then ρgQH/η falls to nothing. Bending it to the origin would take off η(0) (1 − Q/Q₁)². */
static gboolean
efficiency_holds (const GrlPumpLaw *law, double flow)
{
  const GrlCurve *curve = law->efficiency;
  double scale = law->speed * law->trim, x = flow / scale;
  double first = fmax (grl_curve_start (curve), 2 * NEAR_SHUT_OFF * grl_curve_peak (curve).x);
  double last = grl_curve_end (curve);

  if (x < first)
    return fabs (grl_curve_at (curve, 0, NULL)) * pow (1 - x / first, 2) <=
           EFFICIENCY_DOUBT * grl_curve_at (curve, x, NULL);
  return x <= last || last == grl_curve_start (curve) || !law->head ||
         grl_curve_at (law->head, x, NULL) >= grl_curve_at (law->head, last, NULL) / 2;
}

gboolean
grl_pump_law_outruns_efficiency (const GrlPumpLaw *law, double flow)
{
  return law->efficiency && law->speed > 0 &&
         !efficiency_holds (law, fmax (flow, NEAR_SHUT_OFF * grl_pump_law_best_flow (law)));
}

static double
shaft_power (const GrlPumpLaw *law, double flow, const GrlPumpPoint *point)
{
  /* EPANET takes its curve at its word. */
  gboolean wary = law->efficiency && law->conventions != GRL_CONVENTIONS_EPANET;

  if (law->efficiency && law->speed <= 0)
    return 0;
  if (wary && grl_pump_law_outruns_efficiency (law, flow))
    return NAN;
  if (point->efficiency >= LEAST_EFFICIENCY && point->hydraulic_power >= 0 &&
      (!wary || efficiency_holds (law, flow)))
    return point->hydraulic_power / point->efficiency;

  double low = NEAR_SHUT_OFF * grl_pump_law_best_flow (law);
  if (flow <= low && efficiency_at (law, low) >= LEAST_EFFICIENCY)
    return law->weight * low * grl_pump_law_head (law, low, NULL) / efficiency_at (law, low);
  return NAN;
}

GrlPumpPoint
grl_pump_law_at_duty (const GrlPumpLaw *law, double flow, double head)
{
  double speed = law->speed;
  GrlPumpPoint point = {
      .head = head,
      .efficiency = efficiency_at (law, flow),
      .npsh_required = NAN,
      .hydraulic_power = law->weight * flow * head,
  };

  grl_pump_law_head (law, flow, &point.slope);
  if (law->npsh && speed > 0)
    point.npsh_required = speed * speed * fmax (grl_curve_at (law->npsh, flow / speed, NULL), 0);
  point.shaft_power = shaft_power (law, flow, &point);
  return point;
}

GrlPumpPoint
grl_pump_law_at (const GrlPumpLaw *law, double flow)
{
  return grl_pump_law_at_duty (law, flow, grl_pump_law_head (law, flow, NULL));
}

GrlPoint
grl_pump_law_peak (const GrlPumpLaw *law)
{
  double scale = law->speed * law->trim;
  GrlPoint peak = law->head ? grl_curve_peak (law->head) : (GrlPoint){NAN, NAN};

  return (GrlPoint){scale * peak.x, scale * scale * peak.y};
}

double
grl_pump_law_last_flow (const GrlPumpLaw *law)
{
  return law->head ? law->speed * law->trim * grl_curve_end (law->head) : NAN;
}

double
grl_pump_law_best_flow (const GrlPumpLaw *law)
{
  return law->efficiency ? law->speed * law->trim * grl_curve_peak (law->efficiency).x : NAN;
}
