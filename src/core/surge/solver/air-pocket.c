/* The air at a vent, as a chamber: its volume against the head. */
#include "core/surge/solver/air.h"

#define CHOKING_RATIO 0.528282 /* (2 / (γ + 1))^(γ / (γ − 1)), for air's γ of 1.4 */
#define LINEAR 1e-6            /* of the pressure: keeps the slope finite where the flow turns */
#define PLUGGED 1e5            /* m, added to the loss of a gate that has only air at it */

/* The mass flow through an orifice, over C A p₀ / √(R T), at a pressure ratio r below 1:
 * √(7 (r^(2/γ) − r^((γ+1)/γ))), until it chokes. */
static double
nozzle (double ratio, double *slope)
{
  double at = CLAMP (ratio, CHOKING_RATIO, 1 - LINEAR);
  double root = pow (at, 1 / 1.4), flow = sqrt (7 * root * (root - at));

  if (ratio > at) {
    *slope = -flow / LINEAR;
    return flow * (1 - ratio) / LINEAR;
  }
  *slope = ratio < at ? 0 : root * (10 * root / at - 12) / (2 * flow);
  return flow;
}

/* The free air if the step ends at this ratio to the atmosphere's pressure, and its derivative. */
static double
free_air_at (const GrlPocket *pocket, double ratio, double step, double *slope)
{
  double air = pocket->chamber.free_air, change = 0;

  *slope = 0;
  if (ratio < 1) {
    air += step * pocket->inlet * nozzle (ratio, &change);
    *slope = step * pocket->inlet * change;
  } else if (air > 0) {
    double flow = nozzle (1 / ratio, &change);
    air -= step * pocket->outlet * ratio * flow;
    *slope = air > 0 ? -step * pocket->outlet * (flow - change / ratio) : 0;
  }
  return MAX (air, 0);
}

static double
ratio_at (const GrlPocket *pocket, double head)
{
  return (head - pocket->chamber.least_head) / pocket->atmosphere;
}

static double
held_at (const GrlChamber *chamber, double head, double step, double *slope)
{
  const GrlPocket *pocket = (const GrlPocket *) chamber;
  double ratio = ratio_at (pocket, head), change;

  if (pocket->open) {
    *slope = pocket->open_area;
    return chamber->held + step * pocket->open_flow + *slope * (ratio - 1) * pocket->atmosphere;
  }
  double volume = free_air_at (pocket, ratio, step, &change) / ratio;
  *slope = (volume - change) / (ratio * pocket->atmosphere);
  return -volume;
}

static double
advance (GrlChamber *chamber, double head, double step)
{
  GrlPocket *pocket = (GrlPocket *) chamber;

  if (pocket->open) { /* the legs say how much air there is */
    chamber->held = -chamber->free_air;
    return chamber->free_air;
  }
  double slope, air = free_air_at (pocket, ratio_at (pocket, head), step, &slope);
  double drawn = MAX (0, air - chamber->free_air);
  pocket->drawn += drawn;
  pocket->fastest = MAX (pocket->fastest, drawn / step);
  chamber->free_air = air;
  return fabs (chamber->held);
}

GrlPocket
grl_pocket_make (double rest, double atmosphere)
{
  return (GrlPocket){.chamber = {.held_at = held_at,
                                 .advance = advance,
                                 .least_head = rest - atmosphere,
                                 .vents = TRUE},
                     .atmosphere = atmosphere,
                     .gate = -1};
}

void
grl_pocket_fill (GrlPocket *pocket, double volume)
{
  GrlChamber *chamber = &pocket->chamber;

  chamber->free_air = chamber->reading = volume;
  chamber->most_reading = MAX (chamber->most_reading, volume);
  chamber->held = -volume;
}

double
grl_pocket_venting (const GrlPocket *pocket, double head)
{
  double slope, ratio = ratio_at (pocket, head);
  return ratio > 1 ? pocket->outlet * nozzle (1 / ratio, &slope) : 0;
}

/* The gate's area is that of the orifice with its loss, Q = C A √(2 g h). Water is let back to it
 * just before the air runs out, so that it does not act as a shut end for a step. */
void
grl_pocket_follow_gate (GrlPocket *pocket, GrlGrid *grid)
{
  GrlTie *gate = GRL_TIE (grid, pocket->gate);

  gate->bias =
      pocket->gate_bias + (pocket->chamber.reading > pocket->plug ? gate->one_way * PLUGGED : 0);
  if (gate->locked) {
    pocket->inlet = pocket->outlet = 0;
  } else if (gate->schedule.points || pocket->inlet == 0) {
    GrlTie steady = *gate;
    steady.bias = steady.inertance = 0;
    double flow = gate->one_way / gate->impedance;
    double loss = fabs (grl_tie_loss (&steady, flow, grid->step).head);
    pocket->inlet = pocket->outlet = pocket->gate_speed * fabs (flow) / sqrt (MAX (loss, 1e-9));
  }
}
