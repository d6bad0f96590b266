#include "core/surge/devices/chamber.h"

void
grl_device_add_chamber (GrlGridBuilder *builder, guint node, const GrlDevice *device,
                        GrlChamber *chamber)
{
  GrlGrid *grid = builder->grid;

  if (!isnan (device->orifice_diameter)) {
    GrlJoint host = *GRL_JOINT (grid, node);
    double gravity = builder->setup->network->fluid.gravity;
    double in = isnan (device->orifice_k) ? 1 : device->orifice_k;
    double out = isnan (device->orifice_k_out) ? in : device->orifice_k_out;
    GrlTie tie = {.from = node,
                  .to = grl_grid_add_joint (grid, host.head, host.elevation, FALSE),
                  .square = grl_resistance_minor (in, device->orifice_diameter, gravity),
                  .square_back = grl_resistance_minor (out, device->orifice_diameter, gravity)};
    grl_grid_add_tie (grid, tie);
    grid->device_joints[node] = tie.to;
  }
  GRL_JOINT (grid, grid->device_joints[node])->storage.chamber = chamber;
}

double
grl_device_atmosphere (const GrlGridBuilder *builder)
{
  const GrlFluid *fluid = &builder->setup->network->fluid;
  return fluid->atmosphere / grl_fluid_weight (fluid);
}
