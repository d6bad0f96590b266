/* An air valve passes air isentropically, into or out of an isothermal pocket that stays by it. */
#include "core/surge/devices/chamber.h"

#define AIR_GAS_CONSTANT 287.05 /* J/(kg·K) */
#define CHOKING_RATIO 0.528282  /* (2 / (γ + 1))^(γ / (γ − 1)), for air's γ of 1.4 */

typedef struct {
  GrlChamber chamber;
  double atmosphere;    /* as head */
  double inlet, outlet; /* m³/s: C A √(R T) */
} AirValve;

/* The mass flow through an orifice, over C A p₀ / √(R T), at a pressure ratio r below 1:
 * √(7 (r^(2/γ) − r^((γ+1)/γ))), until it chokes. */
static double
nozzle (double ratio)
{
  const double linear = 1e-6; /* keeps the slope finite where the flow turns */
  double at = CLAMP (ratio, CHOKING_RATIO, 1 - linear);
  double root = pow (at, 1 / 1.4);
  double flow = sqrt (7 * root * (root - at));
  return ratio > at ? flow * (1 - ratio) / linear : flow;
}

static double
free_air_at (const GrlChamber *chamber, double head, double step)
{
  const AirValve *valve = (const AirValve *) chamber;
  double ratio = (head - chamber->least_head) / valve->atmosphere;

  if (ratio < 1)
    return chamber->free_air + step * valve->inlet * nozzle (ratio);
  if (chamber->free_air == 0)
    return 0;
  return MAX (0, chamber->free_air - step * valve->outlet * ratio * nozzle (1 / ratio));
}

static double
air_volume_at (const GrlChamber *chamber, double head, double step)
{
  return free_air_at (chamber, head, step) * ((const AirValve *) chamber)->atmosphere /
         (head - chamber->least_head);
}

static double
air_held_at (const GrlChamber *chamber, double head, double step, double *slope)
{
  double volume = air_volume_at (chamber, head, step);

  *slope = (volume - air_volume_at (chamber, head + 1e-7, step)) / 1e-7;
  return -volume;
}

static double
advance_air_valve (GrlChamber *chamber, double head, double step)
{
  chamber->free_air = free_air_at (chamber, head, step);
  return fabs (chamber->held);
}

static void
add_air_valve (GrlGridBuilder *builder, guint index, const GrlNode *node)
{
  const GrlDevice *device = &node->junction.device;
  double kelvin = grl_document_settings (builder->setup->document)->fluid.temperature + 273.15;
  double speed = device->discharge_coefficient * sqrt (AIR_GAS_CONSTANT * kelvin);
  AirValve valve = {{air_held_at, advance_air_valve},
                    grl_device_atmosphere (builder),
                    speed * grl_bore_area (device->inlet_diameter),
                    speed * grl_bore_area (device->outlet_diameter)};

  /* Above the steady grade line it opens only below that, or it would move by itself. */
  valve.chamber.least_head = MIN (node->elevation, builder->setup->head[index]) - valve.atmosphere;
  valve.chamber.vents = valve.outlet > 0;
  GRL_JOINT (builder->grid, index)->storage.chamber =
      grl_grid_keep (builder->grid, &valve, sizeof valve);
}

static GrlFirstSize
size_air_valve (const GrlDeviceSite *site)
{
  return (GrlFirstSize){site->diameter / 4, "device.outlet_diameter", site->diameter / 40};
}

const GrlSurgeDevice grl_air_valve_device = {
    .has_gas = TRUE, .admits_air = TRUE, .add = add_air_valve, .first_size = size_air_valve};
