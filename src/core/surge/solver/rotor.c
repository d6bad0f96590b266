/* At a speed ratio α, the affinity laws give the head α² H₁ (Q/α) and the power α³ P₁ (Q/α), from
 * the curves at full speed. Beyond those curves, and in reverse, square laws of a typical radial
 * pump take over. After a trip, I ω₁² dα/dt = −P / α, with ω₁ the rated speed. */
#include "core/surge/solver/rotor.h"

#include "core/base/search.h"

/* A radial pump outside its normal zone, as shares of the rated head and torque. */
#define REVERSE_FLOW_HEAD 0.7
#define REVERSE_FLOW_TORQUE 0.85
#define REVERSE_SPIN_HEAD 0.5

static double
full_speed_head (const GrlRotor *rotor, double flow, double *slope)
{
  if (rotor->has_curve)
    return grl_pump_law_head (&rotor->law, flow, slope);
  double curvature = rotor->rated_head / (3 * rotor->rated_flow * rotor->rated_flow);
  if (slope)
    *slope = -2 * curvature * flow;
  return 4 * rotor->rated_head / 3 - curvature * flow * flow;
}

/* P = ρ g Q H / η. Towards no flow and no head that is 0 / 0, so it is held level there. */
static double
full_speed_power (const GrlRotor *rotor, double flow)
{
  flow = CLAMP (flow, rotor->least_flow, rotor->most_flow);
  double efficiency = grl_pump_law_at (&rotor->law, flow).efficiency;
  if (isnan (efficiency))
    efficiency = GRL_ASSUMED_EFFICIENCY;
  double power =
      rotor->law.weight * flow * full_speed_head (rotor, flow, NULL) / MAX (efficiency, 0.02);
  return MAX (power, rotor->least_power);
}

typedef struct {
  const GrlRotor *rotor;
  double head;
} Target;

static double
is_down_to (double flow, gpointer data)
{
  const Target *target = data;
  return !(full_speed_head (target->rotor, flow, NULL) > target->head);
}

/* The first flow at which the head is down to `head`, or as far as a curve can be believed. */
static double
flow_at_head (const GrlRotor *rotor, double head)
{
  double low = rotor->rated_flow, high = low;
  while (full_speed_head (rotor, high, NULL) > head && high < 6 * rotor->rated_flow) {
    low = high;
    high *= 1.1;
  }
  return grl_search_edge (is_down_to, &(Target){rotor, head}, high, low, 1e-12 * (high - low));
}

/* The rated point is that of best efficiency, or else the duty. */
static void
set_rating (GrlRotor *rotor, double duty_flow, double duty_head, double usual_flow)
{
  if (!rotor->has_curve) {
    const GrlPumpLaw *law = &rotor->law;
    GrlPoint scale = grl_pump_law_scale (law);
    gboolean running = duty_flow > 0 && duty_head > 0;
    rotor->rated_head = running ? duty_head : MAX (duty_head, 10);
    rotor->rated_flow = running ? duty_flow
                        : law->drive == GRL_PUMP_BY_FLOW
                            ? scale.x * law->flow
                            : scale.x * scale.y * law->power / (law->weight * rotor->rated_head);
    rotor->rated_flow = MAX (rotor->rated_flow, 1e-9);
    return;
  }

  double flow = grl_pump_law_best_flow (&rotor->law);
  if (!(flow > 0) || !(full_speed_head (rotor, flow, NULL) > 0))
    flow = duty_flow > 0 && duty_head > 0 ? duty_flow : grl_pump_law_last_flow (&rotor->law) / 2;
  if (isnan (flow))
    flow = usual_flow;
  rotor->rated_flow = MAX (flow, 1e-9);
  rotor->rated_head = MAX (full_speed_head (rotor, flow, NULL), 1e-3);
}

static void
set_limits (GrlRotor *rotor, GrlFit fit, double duty_flow)
{
  rotor->shutoff_head = full_speed_head (rotor, 0, NULL);
  rotor->last_flow = MAX (flow_at_head (rotor, 0), duty_flow);
  rotor->last_head = full_speed_head (rotor, rotor->last_flow, &rotor->last_slope);
  rotor->last_slope = MIN (rotor->last_slope, 0);

  /* A parabola goes on as itself, and any other curve like the parabola through its two ends. */
  double first_slope;
  full_speed_head (rotor, 1e-9 * rotor->last_flow, &first_slope);
  rotor->last_curvature = (first_slope - rotor->last_slope) / (2 * rotor->last_flow);
  if (fit != GRL_FIT_QUADRATIC || !(rotor->last_curvature > 0))
    rotor->last_curvature =
        MAX (rotor->shutoff_head, rotor->rated_head) / (rotor->last_flow * rotor->last_flow);

  rotor->least_flow = 0.1 * rotor->rated_flow;
  rotor->most_flow = flow_at_head (rotor, 0.5 * rotor->rated_head);
  if (rotor->law.efficiency) {
    double first = grl_pump_law_move_flow (&rotor->law, grl_curve_start (rotor->law.efficiency));
    double last = grl_pump_law_move_flow (&rotor->law, grl_curve_end (rotor->law.efficiency));
    rotor->least_flow = CLAMP (first, rotor->least_flow, 0.5 * rotor->rated_flow);
    rotor->most_flow = CLAMP (last, rotor->rated_flow, rotor->most_flow);
  }
  if (duty_flow > 0.01 * rotor->rated_flow) {
    rotor->least_flow = MIN (rotor->least_flow, duty_flow);
    rotor->most_flow = MAX (rotor->most_flow, duty_flow);
  }

  /* A radial pump takes about 40 % of its rated power at no flow. The duty keeps its own. */
  rotor->rated_power = MAX (full_speed_power (rotor, rotor->rated_flow), 1e-3);
  double duty_power = full_speed_power (rotor, duty_flow);
  rotor->least_power = duty_flow > 0.01 * rotor->rated_flow && duty_power > 0
                           ? MIN (0.4 * rotor->rated_power, duty_power)
                           : 0.4 * rotor->rated_power;
}

void
grl_rotor_rate (GrlRotor *rotor, GrlPumpLaw law, GrlFit fit, double flow, double head,
                double usual_flow)
{
  double speed = law.speed, duty_flow = speed > 0 ? flow / speed : 0;

  *rotor = (GrlRotor){.law = grl_pump_law_at_full_speed (law),
                      .has_curve = law.drive == GRL_PUMP_BY_CURVE,
                      .speed = speed};
  set_rating (rotor, duty_flow, speed > 0 ? head / (speed * speed) : head, usual_flow);
  set_limits (rotor, fit, duty_flow);
}

GrlLoss
grl_rotor_loss (const GrlRotor *rotor, double flow)
{
  double speed = rotor->speed, head, slope;
  double unmoved =
      speed * speed * (speed >= 0 ? rotor->shutoff_head : REVERSE_SPIN_HEAD * rotor->rated_head);

  if (flow <= 0) {
    double resistance =
        REVERSE_FLOW_HEAD * rotor->rated_head / (rotor->rated_flow * rotor->rated_flow);
    head = unmoved + resistance * flow * flow;
    slope = 2 * resistance * flow;
  } else if (speed <= 0) {
    head = unmoved - rotor->last_curvature * flow * flow;
    slope = -2 * rotor->last_curvature * flow;
  } else if (flow <= speed * rotor->last_flow) {
    head = speed * speed * full_speed_head (rotor, flow / speed, &slope);
    slope *= speed;
  } else {
    double beyond = flow - speed * rotor->last_flow;
    head = speed * speed * rotor->last_head +
           beyond * (speed * rotor->last_slope - rotor->last_curvature * beyond);
    slope = speed * rotor->last_slope - 2 * rotor->last_curvature * beyond;
  }
  return (GrlLoss){-head, -slope};
}

/* The torque times ω₁, in W. In the normal zone it is P / α = α² P₁ (Q/α). */
static double
torque (const GrlRotor *rotor, double flow, double speed)
{
  double churning = speed * fabs (speed);

  if (flow <= 0) {
    double share = flow / rotor->rated_flow;
    return churning * full_speed_power (rotor, 0) +
           REVERSE_FLOW_TORQUE * rotor->rated_power * share * share;
  }
  if (speed > 0 && flow <= speed * rotor->most_flow)
    return churning * full_speed_power (rotor, flow / speed);

  /* The flow drives the impeller, which runs free at half of the speed that matches it. */
  double excess = flow / rotor->most_flow - MAX (speed, 0);
  return (churning - excess * excess) * full_speed_power (rotor, rotor->most_flow);
}

void
grl_rotor_advance (GrlRotor *rotor, double flow, double time, double step)
{
  rotor->reversed |= flow < -1e-3 * rotor->rated_flow;
  double span = grl_motor_drive (&rotor->motor, &rotor->schedule, &rotor->speed, time, step);
  if (!(span > 0))
    return;

  /* A linearly implicit rule, which a very light rotor cannot upset, in parts of about a twentieth
   * of the run-down time. */
  int parts = (int) CLAMP (ceil (20 * span * rotor->rated_power / rotor->energy), 1, 16);
  double rate = span / parts / rotor->energy;
  for (int i = 0; i < parts; i++) {
    double now = torque (rotor, flow, rotor->speed);
    double stiffness = fabs (torque (rotor, flow, rotor->speed + 1e-4) - now) / 1e-4 * rate;
    double change = rate * now / (1 + (stiffness < 1 ? stiffness / 2 : stiffness));
    rotor->speed -= CLAMP (change, -0.25, 0.25);
  }
}

double
grl_rotor_run_down_time (const GrlRotor *rotor)
{
  return rotor->energy / rotor->rated_power;
}
