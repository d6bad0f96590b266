/* An air valve is a vent with an orifice for each way. */
#include "core/surge/devices.h"
#include "core/surge/vents.h"

static void
add_air_valve (GrlGridBuilder *builder, guint index, const GrlNode *node)
{
  const GrlDevice *device = &node->junction.device;

  grl_surge_add_air_valve (builder, index,
                           device->discharge_coefficient * grl_bore_area (device->inlet_diameter),
                           device->discharge_coefficient * grl_bore_area (device->outlet_diameter));
}

static GrlFirstSize
size_air_valve (const GrlDeviceSite *site)
{
  return (GrlFirstSize){site->diameter / 4, "device.outlet_diameter", site->diameter / 40};
}

const GrlSurgeDevice grl_air_valve_device = {
    .has_gas = TRUE, .admits_air = TRUE, .add = add_air_valve, .first_size = size_air_valve};
