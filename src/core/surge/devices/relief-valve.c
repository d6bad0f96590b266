/* A relief valve opens as far as holds its setting, up to Q = C A √(2 g (H − z)). */
#include "core/surge/devices.h"
#include "core/surge/solver/stroke.h"
#include "core/surge/valves.h"

#include <glib/gi18n-lib.h>

static void
add_relief_valve (GrlGridBuilder *builder, guint index, const GrlNode *node)
{
  const GrlDevice *device = &node->junction.device;
  const GrlFluid *fluid = &builder->setup->network->fluid;
  double head = builder->setup->head[index];
  double setting = node->elevation + device->set_pressure / grl_fluid_weight (fluid);
  double square = grl_resistance_minor (pow (device->discharge_coefficient, -2), device->diameter,
                                        fluid->gravity);

  if (setting < head)
    grl_problems_add (
        builder->problems, "relief-open", GRL_SEVERITY_WARNING, node->key,
        _ ("The relief valve at %s is set below the steady pressure, so it would never shut. Raise its set pressure."),
        node->id);
  GrlTie tie = {.from = index,
                .to = grl_grid_add_joint (builder->grid, node->elevation, node->elevation, TRUE),
                .status = GRL_TIE_CLOSED,
                .one_way = 1,
                .throttle = square,
                .opening = 1,
                .hold = GRL_HOLD_HEAD_BEFORE,
                .setting = MAX (setting, head)};
  grl_surge_add_stroke (builder, &tie, node->key,
                        (GrlStroke){index, .relieves = TRUE, .time = device->stroke_time});
  grl_grid_add_tie (builder->grid, tie);
}

/* It stays shut at rest, and can pass the whole flow at its setting. */
static GrlFirstSize
size_relief_valve (const GrlDeviceSite *site)
{
  double setting = MAX (1.2 * site->most_rest, MAX (site->most_rest, 0) + 5e4);
  double area = site->flow / (0.6 * sqrt (2 * setting / site->fluid->density));

  return (GrlFirstSize){setting, "device.diameter",
                        CLAMP (sqrt (area / (G_PI / 4)), site->diameter / 10, site->diameter)};
}

const GrlSurgeDevice grl_relief_valve_device = {
    .add = add_relief_valve, .first_size = size_relief_valve, .unsafe_problem = "relief-open"};
