#include "core/surge/store.h"

/* A tank is this many times wider above its rim and below its floor, so its level stops there. */
#define BRIM 1e6

/* Isentropic flow of air through an orifice, over C A p₀ / √(R T), at a pressure ratio below 1. */
static double
nozzle (double ratio)
{
  const double linear = 1e-6; /* keeps the slope finite where the flow turns */
  double at = CLAMP (ratio, 0.528282, 1 - linear);
  double root = pow (at, 1 / 1.4);
  double flow = sqrt (7 * root * (root - at));
  return ratio > at ? flow * (1 - ratio) / linear : flow;
}

static double
free_air_at (const GrlStore *store, double head, double step)
{
  double ratio = (head - store->vacuum_head) / store->air.atmosphere;
  if (ratio < 1)
    return store->air.free_air + step * store->air.inlet * nozzle (ratio);
  if (store->air.free_air == 0)
    return 0;
  return MAX (0, store->air.free_air - step * store->air.outlet * ratio * nozzle (1 / ratio));
}

static double
air_volume_at (const GrlStore *store, double head, double step)
{
  return free_air_at (store, head, step) * store->air.atmosphere / (head - store->vacuum_head);
}

static double
held_at (const GrlStore *store, double head, double step, double *slope)
{
  if (store->type == GRL_DEVICE_SURGE_TANK) {
    double level = CLAMP (head, store->tank.bottom, store->tank.top);
    *slope = store->tank.area * (level == head ? 1 : BRIM);
    return store->tank.area * (level - store->tank.level + BRIM * (head - level));
  }
  if (store->type == GRL_DEVICE_AIR_VESSEL) {
    double pressure = head - store->vacuum_head;
    double volume =
        store->vessel.volume * pow (store->vessel.pressure / pressure, 1 / store->vessel.exponent);
    *slope = volume / (store->vessel.exponent * pressure);
    return -volume;
  }
  double volume = air_volume_at (store, head, step);
  *slope = (volume - air_volume_at (store, head + 1e-7, step)) / 1e-7;
  return -volume;
}

static double
device_inflow (const GrlStore *store, double held, double step)
{
  return ((held - store->held) / step - (1 - store->weight) * store->inflow) / store->weight;
}

double
grl_store_inflow (const GrlStore *store, double head, double step, double *slope)
{
  double inflow = 0;
  *slope = 0;
  if (store->type != GRL_DEVICE_NONE) {
    inflow = device_inflow (store, held_at (store, head, step, slope), step);
    *slope /= step * store->weight;
  }
  if (store->gas > 0) {
    double inverse = 1 / (head - store->vapour_head);
    inflow += (store->cavity - store->gas * inverse) / step;
    *slope += store->gas * inverse * inverse / step;
  }
  return inflow;
}

static double
balance_cavity (const GrlStore *store, double admittance, double supply, double step)
{
  double scale = 1 / (admittance * step);
  double gas = store->gas * scale;
  double excess = (supply * step - store->cavity) * scale - store->vapour_head;
  double root = sqrt (excess * excess + 4 * gas);
  return store->vapour_head + (excess > 0 ? (root + excess) / 2 : 2 * gas / (root - excess));
}

double
grl_store_balance (const GrlStore *store, double admittance, double supply, double guess,
                   double step)
{
  if (store->type == GRL_DEVICE_NONE)
    return store->gas > 0 ? balance_cavity (store, admittance, supply, step) : supply / admittance;

  /* Newton's method within a bracket. The inflow only rises with the head. */
  double low = store->gas > 0                         ? store->vapour_head
               : store->type == GRL_DEVICE_SURGE_TANK ? -INFINITY
                                                      : store->vacuum_head;
  double high = INFINITY, head = guess, last_move = INFINITY;
  for (int i = 0; i < 100; i++) {
    double slope;
    double surplus = admittance * head + grl_store_inflow (store, head, step, &slope) - supply;
    double move = -surplus / (admittance + slope);
    if (!(fabs (move) > 1e-13 * (1 + fabs (head))))
      break;
    *(surplus > 0 ? &high : &low) = head;
    gboolean slow = fabs (move) > last_move / 2 && isfinite (high - low);
    if (slow || head + move <= low || head + move >= high)
      move = (low + high) / 2 - head;
    last_move = fabs (move);
    head += move;
  }
  return head;
}

void
grl_store_commit (GrlStore *store, double head, double step)
{
  if (store->gas > 0)
    store->cavity = store->gas / (head - store->vapour_head);
  if (store->type == GRL_DEVICE_NONE)
    return;

  double slope, held = held_at (store, head, step, &slope);
  store->inflow = device_inflow (store, held, step);
  store->held = held;
  store->least_held = MIN (store->least_held, held);
  if (store->type == GRL_DEVICE_AIR_VALVE)
    store->air.free_air = free_air_at (store, head, step);
  else if (store->type == GRL_DEVICE_SURGE_TANK && head > store->tank.top)
    store->held = store->tank.area * (store->tank.top - store->tank.level); /* the rest spills */
}
