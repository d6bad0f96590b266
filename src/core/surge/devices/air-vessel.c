/* An air vessel keeps p Vⁿ constant. The absolute pressure p is the head above `least_head`. */
#include "core/base/quantity-text.h"
#include "core/surge/devices/chamber.h"

#include <glib/gi18n-lib.h>

typedef struct {
  GrlChamber chamber;
  double steady_volume, steady_pressure, exponent;
} Vessel;

static double
vessel_held_at (const GrlChamber *chamber, double head, double step, double *slope)
{
  const Vessel *vessel = (const Vessel *) chamber;
  double pressure = head - chamber->least_head;
  double volume =
      vessel->steady_volume * pow (vessel->steady_pressure / pressure, 1 / vessel->exponent);

  *slope = volume / (vessel->exponent * pressure);
  return -volume;
}

static double
advance_vessel (GrlChamber *chamber, double head, double step)
{
  return fabs (chamber->held);
}

static void
add_vessel (GrlGridBuilder *builder, guint index, const GrlNode *node)
{
  const GrlDevice *device = &node->junction.device;
  double head = builder->setup->head[index], volume = device->gas_volume;
  /* The gas needs some pressure, even where the steady state has none. */
  double vacuum = MIN (node->elevation - grl_device_atmosphere (builder), head - 0.1);
  Vessel vessel = {{vessel_held_at, advance_vessel, -volume, volume, vacuum, .swings = TRUE},
                   volume,
                   head - vacuum,
                   device->exponent};

  grl_device_add_chamber (builder, index, device,
                          grl_grid_keep (builder->grid, &vessel, sizeof vessel));
}

/* With p V at twenty times the column’s energy, the pressure swings by about a third. */
static GrlFirstSize
size_vessel (const GrlDeviceSite *site)
{
  return (GrlFirstSize){10 * site->inertance * site->flow * site->flow *
                        grl_fluid_weight (site->fluid) /
                        (site->pressure + site->fluid->atmosphere)};
}

static double
vessel_capacity (const GrlSolution *solution, const GrlNode *node)
{
  const GrlDevice *device = &node->junction.device;
  const GrlFluid *fluid = grl_solution_fluid (solution);
  double pressure = grl_solution_pressure (solution, node->key) + fluid->atmosphere;

  return pressure > 0
             ? device->gas_volume * grl_fluid_weight (fluid) / (device->exponent * pressure)
             : 0;
}

static void
warn_of_vessel (GPtrArray *problems, const GrlNode *node, const GrlSurgeNode *run,
                const GrlUnits *units)
{
  if (run->max_gas_volume > node->junction.device.volume)
    grl_problems_add (
        problems, "vessel-empties", GRL_SEVERITY_DANGER, node->key,
        _ ("The gas in the air vessel at %s expands to %s and escapes into the pipe. Choose a larger vessel."),
        node->id, grl_show (units, GRL_QUANTITY_VOLUME, run->max_gas_volume).text)
        ->summary = g_strdup (_ ("The air vessel empties"));
}

double
grl_surge_shell_needed (const GrlSurgeNode *vessel, double gas_volume)
{
  return vessel->max_gas_volume + GRL_LEAST_ERROR * (vessel->max_gas_volume - gas_volume);
}

static char *
find_vessel_breach (const GrlNode *node, const GrlSurgeNode *run, const GrlUnits *units)
{
  const GrlDevice *device = &node->junction.device;

  if (!(grl_surge_shell_needed (run, device->gas_volume) > device->volume))
    return NULL;
  return g_strdup_printf (_ ("The gas at %s expands to %s, in a vessel of %s."), node->id,
                          grl_show (units, GRL_QUANTITY_VOLUME, run->max_gas_volume).text,
                          grl_show (units, GRL_QUANTITY_VOLUME, device->volume).text);
}

const GrlSurgeDevice grl_air_vessel_device = {.has_gas = TRUE,
                                              .add = add_vessel,
                                              .first_size = size_vessel,
                                              .capacity = vessel_capacity,
                                              .warn = warn_of_vessel,
                                              .find_breach = find_vessel_breach};
