/* At a speed ratio α, the affinity laws give the head α² H₁ (Q/α) and the torque α² P₁ (Q/α) / ω₁,
 * from the curves at full speed. Beyond an end of either, the characteristic is shifted by α² times
 * what parts it from the curve there. So there is no jump, and the shift is gone when the pump
 * stops or turns backwards. */
#include "core/surge/solver/quadrants.h"

#include "core/base/search.h"

#define FURTHEST 6.0 /* rated flows, to which a curve with no end is followed */
#define STRIDE 0.02  /* of the rated flow */

/* ρ g Q H / η is 0 / 0 towards no flow and no head. It is trusted within these shares of the rated
 * values. */
#define LEAST_FLOW 0.1
#define LEAST_HEAD 0.5
#define LEAST_POWER 0.3
#define MOST_POWER 3.5
#define LEAST_DUTY_POWER 0.1

#define LEAST_EFFICIENCY 0.02
#define EFFICIENCY_ROOM 1.1 /* over the pump's own best */
#define TURBINE_EFFICIENCY 0.95

#define NEARLY_AT_REST 0.1 /* of the rated speed */

static GrlPumpEffect
scale_share (const GrlQuadrants *pump, GrlPumpEffect share, double rated)
{
  return (GrlPumpEffect){rated * share.value, rated * share.by_speed,
                         rated * share.by_flow / pump->rated_flow};
}

static GrlPumpEffect
typical_head (const GrlQuadrants *pump, double speed, double flow)
{
  return scale_share (pump, grl_suter_head (&pump->suter, speed, flow / pump->rated_flow),
                      pump->rated_head);
}

static GrlPumpEffect
typical_torque (const GrlQuadrants *pump, double speed, double flow)
{
  return scale_share (pump, grl_suter_torque (&pump->suter, speed, flow / pump->rated_flow),
                      pump->rated_power);
}

/* α² f (Q/α), from f and its slope there. */
static GrlPumpEffect
by_affinity (double speed, double flow, double value, double slope)
{
  return (GrlPumpEffect){speed * speed * value, 2 * speed * value - flow * slope, speed * slope};
}

static GrlPumpEffect
add (GrlPumpEffect a, GrlPumpEffect b)
{
  return (GrlPumpEffect){a.value + b.value, a.by_speed + b.by_speed, a.by_flow + b.by_flow};
}

static GrlPumpEffect
joined_head (const GrlQuadrants *pump, double speed, double flow)
{
  const GrlOwnRange *own = &pump->head_range;

  if (!(speed > 0) || !pump->has_curve)
    return typical_head (pump, speed, flow);
  if (flow < speed * own->least || flow > speed * own->most)
    return add (typical_head (pump, speed, flow),
                by_affinity (speed, flow, flow > 0 ? own->offset_above : own->offset_below, 0));

  double slope, head = grl_pump_law_head (&pump->law, flow / speed, &slope);
  return by_affinity (speed, flow, head, slope);
}

GrlPumpEffect
grl_quadrants_head (const GrlQuadrants *pump, double speed, double flow)
{
  GrlPumpEffect head = joined_head (pump, speed, flow);
  if (pump->rest_factor == 1 || fabs (speed) >= NEARLY_AT_REST)
    return head;

  double fade = copysign (1, speed) * (1 - pump->rest_factor) / NEARLY_AT_REST;
  double factor = pump->rest_factor + fade * speed;
  return (GrlPumpEffect){factor * head.value, factor * head.by_speed + fade * head.value,
                         factor * head.by_flow};
}

static double
own_efficiency (const GrlQuadrants *pump, double flow, double *slope)
{
  double efficiency = pump->law.fixed_efficiency;

  *slope = 0;
  if (pump->law.efficiency)
    efficiency = grl_curve_at (pump->law.efficiency, flow / pump->efficiency_flow, slope);
  efficiency = isnan (efficiency) ? GRL_ASSUMED_EFFICIENCY : efficiency * pump->efficiency_kept;
  *slope *= efficiency > LEAST_EFFICIENCY && efficiency < 1
                ? pump->efficiency_kept / pump->efficiency_flow
                : 0;
  return CLAMP (efficiency, LEAST_EFFICIENCY, 1);
}

/* ρ g Q H / η at full speed. `slope` may be NULL. */
static double
own_power (const GrlQuadrants *pump, double flow, double *slope)
{
  GrlPumpEffect head = joined_head (pump, 1, flow);
  double rise, efficiency = own_efficiency (pump, flow, &rise);
  double power = pump->law.weight * flow * head.value / efficiency;

  if (slope)
    *slope = (pump->law.weight * (head.value + flow * head.by_flow) - power * rise) / efficiency;
  return power;
}

static GrlPumpEffect
joined_torque (const GrlQuadrants *pump, double speed, double flow)
{
  const GrlOwnRange *own = &pump->torque_range;
  double value, slope = 0;

  if (!(speed > 0))
    return typical_torque (pump, speed, flow);
  if (flow <= 0) {
    value = pump->shutoff_offset;
  } else if (flow < speed * own->least) {
    slope = (own->offset_below - pump->shutoff_offset) / own->least;
    value = pump->shutoff_offset + slope * flow / speed;
  } else if (flow > speed * own->most) {
    value = own->offset_above;
  } else {
    value = own_power (pump, flow / speed, &slope);
    return by_affinity (speed, flow, value, slope);
  }
  return add (typical_torque (pump, speed, flow), by_affinity (speed, flow, value, slope));
}

/* The characteristic's torque is scaled by the rated power, so it would make a poor pump a turbine
 * of over 100 %, and a shift can do the like. There the torque follows the water's power. */
GrlPumpEffect
grl_quadrants_torque (const GrlQuadrants *pump, double speed, double flow)
{
  if (flow == 0 && speed > 0) /* as behind a check valve, for most of a run */
    return by_affinity (speed, 0, pump->shutoff_power, 0);

  GrlPumpEffect torque = joined_torque (pump, speed, flow);
  GrlPumpEffect head = grl_quadrants_head (pump, speed, flow);
  double factor =
      pump->law.weight * (flow * head.value > 0 ? 1 / pump->most_efficiency : TURBINE_EFFICIENCY);
  double least = factor * flow * head.value;

  if (speed * torque.value >= least || speed == 0)
    return torque;
  return (GrlPumpEffect){least / speed, (factor * flow * head.by_speed - least / speed) / speed,
                         factor * (head.value + flow * head.by_flow) / speed};
}

static double
own_head (double flow, gpointer law)
{
  return grl_pump_law_head (law, flow, NULL);
}

/* A pump is chosen to run near its best, which is a little short of where Q H is greatest. */
static double
guess_best_flow (GrlQuadrants *pump, double usual_flow)
{
  const int steps = 64;
  double last = grl_pump_law_last_flow (&pump->law), strongest = 0, most = 0;
  gboolean running = pump->duty.x > 0 && pump->duty.y > 0;

  pump->guessed_rating = TRUE;
  if (isnan (last))
    return running ? pump->duty.x : usual_flow;
  for (int i = 1; i <= steps; i++) {
    double flow = last * i / steps, power = flow * own_head (flow, &pump->law);
    if (power > most) {
      most = power;
      strongest = flow;
    }
  }
  return running ? CLAMP (pump->duty.x, 0.5 * strongest, 1.2 * strongest) : 0.87 * strongest;
}

static gboolean
rate_by_curve (GrlQuadrants *pump, double given, double usual_flow)
{
  double best = grl_pump_law_move_flow (&pump->law, pump->law.best.x);
  gboolean suits = given > 0 && own_head (given, &pump->law) > 0;
  double flow = suits                                         ? given
                : best > 0 && own_head (best, &pump->law) > 0 ? best
                                                              : guess_best_flow (pump, usual_flow);

  pump->rated_flow = fmax (flow, 1e-9);
  pump->rated_head = fmax (own_head (pump->rated_flow, &pump->law), 1e-3);
  return suits;
}

/* Here the rated head is the duty's, until there is a characteristic to put through it. */
static gboolean
rate_by_duty (GrlQuadrants *pump, double given, double head)
{
  const GrlPumpLaw *law = &pump->law;
  GrlPoint scale = grl_pump_law_scale (law);
  gboolean running = pump->duty.x > 0 && pump->duty.y > 0;

  pump->rated_head = running ? pump->duty.y : MAX (head, 10);
  if (!running)
    pump->duty = (GrlPoint){law->drive == GRL_PUMP_BY_FLOW
                                ? scale.x * law->flow
                                : scale.x * scale.y * law->power / (law->weight * pump->rated_head),
                            pump->rated_head};
  pump->duty.x = MAX (pump->duty.x, 1e-9);

  gboolean suits = pump->duty.x < 1.3 * given;
  pump->rated_flow = suits ? given : pump->duty.x;
  return suits;
}

gboolean
grl_quadrants_rate (GrlQuadrants *pump, GrlPumpLaw law, GrlPoint steady, double rated_flow,
                    double usual_flow)
{
  double speed = law.speed;

  *pump = (GrlQuadrants){.law = grl_pump_law_at_full_speed (law),
                         .has_curve = law.drive == GRL_PUMP_BY_CURVE,
                         .rest_factor = 1};
  if (speed > 0)
    pump->duty = (GrlPoint){steady.x / speed, steady.y / (speed * speed)};
  else
    pump->at_rest = steady;
  pump->efficiency_flow = grl_pump_law_move_flow (&pump->law, 1);
  pump->efficiency_kept = grl_pump_law_viscous (&pump->law).efficiency;

  double given = rated_flow * pump->efficiency_flow;
  gboolean suits = pump->has_curve
                       ? rate_by_curve (pump, given, usual_flow)
                       : rate_by_duty (pump, given, speed > 0 ? pump->duty.y : steady.y);
  return suits || isnan (rated_flow);
}

/* The curve holds to its last point or to no head, and wherever the steady state has used it. */
static void
join_head (GrlQuadrants *pump)
{
  GrlOwnRange *own = &pump->head_range;

  if (!pump->has_curve) {
    double share = grl_suter_head (&pump->suter, 1, pump->duty.x / pump->rated_flow).value;
    pump->rated_head /= MAX (share, 0.1);
    *own = (GrlOwnRange){pump->duty.x, pump->duty.x};
    return;
  }

  double last = grl_pump_law_last_flow (&pump->law);
  last = isnan (last) ? FURTHEST * pump->rated_flow : MAX (last, pump->rated_flow);
  if (own_head (last, &pump->law) < 0)
    last = grl_search_edge (own_head, &pump->law, pump->rated_flow, last, 1e-12 * last);
  own->least = MIN (pump->duty.x, 0);
  own->most = MAX (pump->duty.x, last);
  own->offset_below = own_head (own->least, &pump->law) - typical_head (pump, 1, own->least).value;
  own->offset_above = own_head (own->most, &pump->law) - typical_head (pump, 1, own->most).value;
}

/* From the rated flow towards an end of the efficiency curve, for as long as the power is sound. */
static double
follow_efficiency (GrlQuadrants *pump, double end)
{
  double flow = pump->rated_flow, slope;
  int steps = (int) ceil (fabs (end - flow) / (STRIDE * pump->rated_flow) - 1e-6);

  for (int i = 1; i <= steps; i++) {
    double next = pump->rated_flow + (end - pump->rated_flow) * i / steps;
    double share = own_power (pump, next, NULL) / pump->rated_power;
    if (share < LEAST_POWER || share > MOST_POWER ||
        joined_head (pump, 1, next).value < LEAST_HEAD * pump->rated_head)
      break;
    flow = next;
    pump->most_efficiency = MAX (pump->most_efficiency, own_efficiency (pump, flow, &slope));
  }
  return flow;
}

/* One figure for the efficiency holds only at the rated point and the duty, and between them. */
static void
join_torque (GrlQuadrants *pump)
{
  const GrlCurve *curve = pump->law.efficiency;
  GrlOwnRange *own = &pump->torque_range;
  double rated = pump->rated_flow, duty = pump->duty.x, slope;

  pump->rated_power = MAX (own_power (pump, rated, NULL), 1e-3);
  pump->most_efficiency = own_efficiency (pump, rated, &slope);
  own->least = own->most = rated;
  if (curve) {
    double first = pump->efficiency_flow * grl_curve_start (curve);
    double last = pump->efficiency_flow * grl_curve_end (curve);
    own->least = follow_efficiency (pump, CLAMP (first, LEAST_FLOW * rated, rated));
    own->most = follow_efficiency (pump, CLAMP (last, rated, FURTHEST * rated));
  }

  double share = duty > 0.01 * rated ? own_power (pump, duty, NULL) / pump->rated_power : 0;
  if (share > LEAST_DUTY_POWER && share < MOST_POWER) {
    own->least = MIN (own->least, duty);
    own->most = MAX (own->most, duty);
    pump->most_efficiency = MAX (pump->most_efficiency, own_efficiency (pump, duty, &slope));
  }
  pump->most_efficiency = MIN (EFFICIENCY_ROOM * pump->most_efficiency, 1);

  double power = own_power (pump, own->least, NULL);
  double typical = typical_torque (pump, 1, own->least).value;
  double shutoff = typical_torque (pump, 1, 0).value;
  own->offset_below = power - typical;
  own->offset_above = own_power (pump, own->most, NULL) - typical_torque (pump, 1, own->most).value;
  pump->shutoff_power = MAX (shutoff * power / MAX (typical, LEAST_POWER * pump->rated_power),
                             LEAST_POWER * pump->rated_power);
  pump->shutoff_offset = pump->shutoff_power - shutoff;
}

void
grl_quadrants_join (GrlQuadrants *pump, GrlSuter suter)
{
  pump->suter = suter;
  join_head (pump);
  join_torque (pump);

  /* At rest it keeps the loss that the steady state gave it, or the run would not start still. */
  double typical = typical_head (pump, 0, pump->at_rest.x).value;
  if (fabs (typical) > 1e-6 * pump->rated_head)
    pump->rest_factor = MAX (pump->at_rest.y / typical, 0);
}
