/* After a trip, I ω₁² dα/dt = −ω₁ T (α, Q), with ω₁ the rated speed. */
#include "core/surge/solver/rotor.h"

#define LARGEST_CHANGE 0.05 /* of |α| + |v|, in one part of a step */
#define MOST_PARTS 400
#define MOST_RESPONSE 4.0 /* of α to v */
#define LEAST_FLOW 0.1    /* of the rated flow: with less, the run-down tells little on the water */

/* A forward flow cannot turn it backwards. */
static double
speed_at (const GrlRotor *rotor, double flow)
{
  double speed = rotor->speed + rotor->response * (flow - rotor->flow);
  return flow >= 0 && rotor->speed >= 0 ? MAX (speed, 0) : speed;
}

GrlLoss
grl_rotor_loss (const GrlRotor *rotor, double flow)
{
  GrlPumpEffect head = grl_quadrants_head (&rotor->pump, speed_at (rotor, flow), flow);
  return (GrlLoss){-head.value, -head.by_flow - rotor->response * head.by_speed};
}

/* Takes a free rotor through a span of time, by an exponential rule: it is of the second order, and
 * leaves a very light rotor at its speed of no torque. Such a rotor follows the flow at once, and a
 * speed that lagged the flow by a step could set the two swinging. So this also finds how the speed
 * answers to a change of flow that is spread over the span, for the cluster to solve with. */
static void
coast (GrlRotor *rotor, double span)
{
  double whole = span / rotor->energy, share = fabs (rotor->flow) / rotor->pump.rated_flow;
  double left = whole, response = 0;

  for (int i = 1; left > 0; i++) {
    GrlPumpEffect torque = grl_quadrants_torque (&rotor->pump, rotor->speed, rotor->flow);
    double reach = LARGEST_CHANGE * (fabs (rotor->speed) + share), part = left;
    if (fabs (torque.value) > reach * MAX (torque.by_speed, 1 / left) && i < MOST_PARTS)
      part = MIN (reach / fabs (torque.value), left);

    /* e^−z is 1 / (1 + z + z²/2). */
    double z = MAX (part * torque.by_speed, -0.5), decay = 1 / (1 + z + z * z / 2);
    double level = part * (1 + z / 2) * decay, ramp = part * (1 + z) / 2 * decay;
    rotor->speed -= CLAMP (torque.value * level, -2 * reach, 2 * reach);
    response = response * decay - torque.by_flow * ((whole - left) * level + part * ramp) / whole;
    rotor->torque = torque.value;
    left -= part;
  }

  double most = MOST_RESPONSE / rotor->pump.rated_flow;
  rotor->response = CLAMP (response, -most, most);
}

/* Brings the speed into line with the flow that the last step found, and notes where that was. */
static void
catch_up (GrlRotor *rotor, double flow)
{
  const GrlQuadrants *pump = &rotor->pump;
  double speed = rotor->speed = speed_at (rotor, flow), share = flow / pump->rated_flow;
  double beyond = grl_quadrants_beyond (pump, &pump->head_range, speed, flow);

  if (rotor->torque != 0 && share > LEAST_FLOW)
    beyond = MAX (beyond, grl_quadrants_beyond (pump, &pump->torque_range, speed, flow));
  if (flow != 0 && (speed != 0 || pump->rest_factor == 1)) {
    rotor->strayed = MAX (rotor->strayed, beyond);
    rotor->reverse_flow = MAX (rotor->reverse_flow, -share);
  }
  rotor->flow = flow;
  rotor->response = rotor->torque = 0;
}

void
grl_rotor_advance (GrlRotor *rotor, double flow, double time, double step)
{
  catch_up (rotor, flow);
  double span = grl_motor_drive (&rotor->motor, &rotor->schedule, &rotor->speed, time, step);
  if (span > 0)
    coast (rotor, span);
  rotor->reverse_speed = MAX (rotor->reverse_speed, -rotor->speed);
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
