/* After a trip, I ω₁² dα/dt = −ω₁ T (α, Q), with ω₁ the rated speed. */
#include "core/surge/solver/rotor.h"

#define LARGEST_CHANGE 0.05 /* of |α| + |v|, in one part of a step */
#define MOST_PARTS 400
#define MOST_ITERATIONS 60
#define LEAST_FLOW 0.1 /* of the rated flow: with less, the run-down tells little on the water */

/* The share of the rated speed that the rated torque takes off in half a step. */
#define LIGHT 0.02

/* The speed α at which α − α₀ = −give (T (α, Q) − T₀), by Newton's method within a bracket. */
static double
balance (const GrlRotor *rotor, double flow, double *response)
{
  double speed = rotor->speed, low = -INFINITY, high = INFINITY;

  for (int i = 0; i < MOST_ITERATIONS; i++) {
    GrlPumpEffect torque = grl_quadrants_torque (&rotor->pump, speed, flow);
    double excess = speed - rotor->speed + rotor->give * (torque.value - rotor->torque);
    double slope = 1 + rotor->give * fabs (torque.by_speed);
    double reach = fabs (speed) + fabs (flow) / rotor->pump.rated_flow;
    double change = CLAMP (-excess / slope, -reach, reach);

    *response = -rotor->give * torque.by_flow / slope;
    if (fabs (change) <= 1e-9 * reach)
      return speed + change;
    *(excess > 0 ? &high : &low) = speed;
    speed = speed + change > low && speed + change < high ? speed + change : (low + high) / 2;
  }
  return speed;
}

/* A light rotor follows the flow at once, and a speed that lagged it by a step could set the two
 * swinging. So the speed is solved for with the flow. `response` gets dα/dQ. */
static double
speed_at (const GrlRotor *rotor, double flow, double *response)
{
  double speed = rotor->speed + rotor->response * (flow - rotor->flow);

  *response = rotor->response;
  if (rotor->give * rotor->pump.rated_power > LIGHT && flow != rotor->flow)
    speed = balance (rotor, flow, response);
  return flow >= 0 && rotor->speed >= 0 ? MAX (speed, 0) : speed;
}

GrlLoss
grl_rotor_loss (const GrlRotor *rotor, double flow)
{
  double response, speed = speed_at (rotor, flow, &response);
  GrlPumpEffect head = grl_quadrants_head (&rotor->pump, speed, flow);

  return (GrlLoss){-head.value, -head.by_flow - response * head.by_speed};
}

/* Takes a free rotor through a span of time at the last flow, by an exponential rule. That is of
 * the second order, and leaves a very light rotor at its speed of no torque. */
static void
coast (GrlRotor *rotor, double span)
{
  double whole = span / rotor->energy, share = fabs (rotor->flow) / rotor->pump.rated_flow;
  double left = whole;
  GrlPumpEffect torque = {0};

  for (int i = 1; left > 0; i++) {
    torque = grl_quadrants_torque (&rotor->pump, rotor->speed, rotor->flow);
    double reach = LARGEST_CHANGE * (fabs (rotor->speed) + share), part = left;
    if (fabs (torque.value) > reach * MAX (torque.by_speed, 1 / left) && i < MOST_PARTS)
      part = MIN (reach / fabs (torque.value), left);

    /* (1 − e^−z) / z, with e^−z as 1 / (1 + z + z²/2). */
    double z = MAX (part * torque.by_speed, -0.5), mean = (1 + z / 2) / (1 + z + z * z / 2);
    rotor->speed -= CLAMP (torque.value * part * mean, -2 * reach, 2 * reach);
    left -= part;
  }
  if (whole * rotor->pump.rated_power > LIGHT)
    torque = grl_quadrants_torque (&rotor->pump, rotor->speed, rotor->flow);

  /* A change of flow is spread over the span, so it acts for half of it; but on a rotor that
   * forgets its speed within the span, for all of it. */
  double stiffness = whole * fabs (torque.by_speed);
  rotor->give = whole * (3 + stiffness) / (6 + stiffness);
  rotor->torque = torque.value;
  rotor->response = -rotor->give * torque.by_flow / (1 + rotor->give * fabs (torque.by_speed));
}

void
grl_rotor_advance (GrlRotor *rotor, double flow, double time, double step)
{
  double span = grl_motor_drive (&rotor->motor, &rotor->schedule, &rotor->speed, time, step);

  rotor->flow = flow;
  rotor->torque = 0;
  if (span > 0)
    coast (rotor, span);
}

void
grl_rotor_commit (GrlRotor *rotor, double flow)
{
  const GrlQuadrants *pump = &rotor->pump;
  double response, speed = speed_at (rotor, flow, &response), share = flow / pump->rated_flow;
  double beyond = grl_quadrants_beyond (pump, &pump->head_range, speed, flow);

  if (rotor->give > 0 && share > LEAST_FLOW)
    beyond = MAX (beyond, grl_quadrants_beyond (pump, &pump->torque_range, speed, flow));
  if (flow != 0 && (speed != 0 || pump->rest_factor == 1)) {
    rotor->strayed = MAX (rotor->strayed, beyond);
    rotor->reverse_flow = MAX (rotor->reverse_flow, -share);
  }
  rotor->reverse_speed = MAX (rotor->reverse_speed, -speed);
  rotor->speed = speed;
  rotor->give = rotor->response = 0;
}

double
grl_rotor_run_down_time (const GrlRotor *rotor)
{
  return rotor->energy / rotor->pump.rated_power;
}

gboolean
grl_rotor_is_driven_back (const GrlRotor *rotor)
{
  double share = rotor->flow / rotor->pump.rated_flow;
  return share < -0.01 && rotor->torque > 0.02 * share * share * rotor->pump.rated_power;
}
