/* The gas of a vessel keeps p Vⁿ constant, where p is absolute. When its water runs out, a plain
 * vessel blows its gas into the pipe, and a bladder shuts the outlet. */
#include "core/surge/devices/vessels.h"

#include "core/base/quantity-text.h"
#include "core/base/rounding.h"
#include "core/results/solved-network.h"
#include "core/surge/devices/chamber.h"

#include <glib/gi18n-lib.h>

typedef struct {
  GrlChamber chamber;
  double vacuum;                     /* the head of no pressure */
  double volume, pressure, exponent; /* of the gas at the start; the pressure is a head */
  double shell;                      /* may be NaN without a bladder */
  double open_weight;                /* θ while a bladder is clear of its outlet */
} Vessel;

static double
vessel_held_at (const GrlChamber *chamber, double head, double step, double *slope)
{
  const Vessel *vessel = (const Vessel *) chamber;
  double pressure = head - vessel->vacuum;
  double volume = vessel->volume * pow (vessel->pressure / pressure, 1 / vessel->exponent);

  *slope = volume / (vessel->exponent * pressure);
  return -volume;
}

static double
advance_vessel (GrlChamber *chamber, double head, double step)
{
  const Vessel *vessel = (const Vessel *) chamber;

  chamber->spent |= -chamber->held > vessel->shell;
  return fmin (-chamber->held, vessel->shell);
}

static double
bladder_held_at (const GrlChamber *chamber, double head, double step, double *slope)
{
  const Vessel *vessel = (const Vessel *) chamber;
  double held = head > vessel->vacuum ? vessel_held_at (chamber, head, step, slope) : -INFINITY;

  if (held > -vessel->shell)
    return held;
  *slope = 0;
  return -vessel->shell;
}

/* The trapezoid rule would turn the flow round, not stop it, so it gives way near the outlet. */
static double
advance_bladder (GrlChamber *chamber, double head, double step)
{
  Vessel *vessel = (Vessel *) chamber;
  double water = vessel->shell + chamber->held;

  if (vessel->open_weight == 0)
    vessel->open_weight = chamber->weight;
  chamber->weight = water > 4 * step * fabs (chamber->inflow) ? vessel->open_weight : 1;
  return -chamber->held;
}

static Vessel
make_vessel (const GrlGridBuilder *builder, guint index, const GrlNode *node, double gas)
{
  const GrlDevice *device = &node->junction.device;
  double head = builder->setup->head[index];
  /* The gas needs some pressure, even where the steady state has none. */
  double vacuum = MIN (node->elevation - grl_device_atmosphere (builder), head - 0.1);

  return (Vessel){{vessel_held_at, advance_vessel, -gas, gas, vacuum, .swings = TRUE},
                  vacuum,
                  gas,
                  head - vacuum,
                  device->exponent,
                  device->volume};
}

static void
add_vessel (GrlGridBuilder *builder, guint index, const GrlNode *node)
{
  Vessel vessel = make_vessel (builder, index, node, node->junction.device.gas_volume);

  grl_device_add_chamber (builder, index, &node->junction.device,
                          grl_grid_keep (builder->grid, &vessel, sizeof vessel));
}

/* At a gauge pressure. A bladder was filled slowly, so isothermally. */
static double
steady_gas (const GrlNode *node, double pressure, const GrlFluid *fluid)
{
  const GrlDevice *device = &node->junction.device;

  if (device->type != GRL_DEVICE_BLADDER_VESSEL)
    return device->gas_volume;
  return device->volume * ((device->precharge + fluid->atmosphere) /
                           (fmax (pressure, device->precharge) + fluid->atmosphere));
}

static void
add_bladder (GrlGridBuilder *builder, guint index, const GrlNode *node)
{
  const GrlDevice *device = &node->junction.device;
  const GrlFluid *fluid = &builder->setup->network->fluid;
  double weight = grl_fluid_weight (fluid);
  double pressure = weight * (builder->setup->head[index] - node->elevation);
  Vessel vessel = make_vessel (builder, index, node, steady_gas (node, pressure, fluid));

  vessel.chamber.held_at = bladder_held_at;
  vessel.chamber.advance = advance_bladder;
  vessel.chamber.least_head = -INFINITY;
  if (device->precharge >= pressure) {
    vessel.pressure = node->elevation + device->precharge / weight - vessel.vacuum;
    grl_problems_add (
        builder->problems, "vessel-empties", GRL_SEVERITY_WARNING, node->key,
        _ ("The bladder vessel at %s is precharged to %s, above the steady pressure of %s. It starts empty, and has no water to give. Lower its precharge."),
        node->id, grl_show (&builder->setup->units, GRL_QUANTITY_PRESSURE, device->precharge).text,
        grl_show (&builder->setup->units, GRL_QUANTITY_PRESSURE, pressure).text)
        ->summary = g_strdup (_ ("The bladder vessel starts empty"));
  }
  grl_device_add_chamber (builder, index, device,
                          grl_grid_keep (builder->grid, &vessel, sizeof vessel));
}

double
grl_shell_precharge (double shell, double gas, double pressure, const GrlFluid *fluid)
{
  return MAX ((pressure + fluid->atmosphere) * gas / shell - fluid->atmosphere, 0);
}

/* With p V at twenty times the column’s energy, the pressure swings by about a third. */
static GrlFirstSize
size_vessel (const GrlDeviceSite *site)
{
  return (GrlFirstSize){10 * site->inertance * site->flow * site->flow *
                        grl_fluid_weight (site->fluid) /
                        (MAX (site->pressure, 0) + site->fluid->atmosphere)};
}

/* The same gas, with room to fall to half of the absolute pressure at rest. */
static GrlFirstSize
size_bladder (const GrlDeviceSite *site)
{
  double air = site->fluid->atmosphere;
  double precharge = MAX ((site->least_rest + air) / 2 - air, 0);

  return (GrlFirstSize){size_vessel (site).size * (MAX (site->pressure, 0) + air) /
                            (precharge + air),
                        "device.precharge", precharge};
}

static double
vessel_capacity (const GrlSolution *solution, const GrlNode *node)
{
  const GrlFluid *fluid = grl_solution_fluid (solution);
  double pressure = grl_solution_pressure (solution, node->key);

  if (!(pressure > -fluid->atmosphere))
    return 0;
  return steady_gas (node, pressure, fluid) * grl_fluid_weight (fluid) /
         (node->junction.device.exponent * (pressure + fluid->atmosphere));
}

static double
bladder_capacity (const GrlSolution *solution, const GrlNode *node)
{
  return grl_solution_pressure (solution, node->key) > node->junction.device.precharge
             ? vessel_capacity (solution, node)
             : 0;
}

static void
warn_of_vessel (GPtrArray *problems, const GrlNode *node, const GrlSurgeNode *run,
                const GrlUnits *units)
{
  if (run->max_gas_volume >= node->junction.device.volume)
    grl_problems_add (
        problems, "vessel-empties", GRL_SEVERITY_DANGER, node->key,
        _ ("The gas in the air vessel at %s fills its %s and escapes into the pipe. Choose a larger vessel, or clear its volume to see the shell that it needs."),
        node->id, grl_show (units, GRL_QUANTITY_VOLUME, node->junction.device.volume).text)
        ->summary = g_strdup (_ ("The air vessel empties"));
}

static void
warn_of_bladder (GPtrArray *problems, const GrlNode *node, const GrlSurgeNode *run,
                 const GrlUnits *units)
{
  const GrlDevice *device = &node->junction.device;
  /* One that starts empty has been warned of. */
  if (run->max_gas_volume >= device->volume && run->steady_gas_volume < device->volume)
    grl_problems_add (
        problems, "vessel-empties", GRL_SEVERITY_DANGER, node->key,
        _ ("The bladder vessel at %s runs out of water and shuts, which starts a surge of its own. Choose a larger vessel, or lower its precharge."),
        node->id)
        ->summary = g_strdup (_ ("The bladder vessel empties"));
}

double
grl_surge_shell_needed (const GrlSurgeNode *vessel)
{
  return vessel->max_gas_volume +
         GRL_LEAST_ERROR * (vessel->max_gas_volume - vessel->steady_gas_volume);
}

static char *
find_vessel_breach (const GrlNode *node, const GrlSurgeNode *run, const GrlUnits *units)
{
  const GrlDevice *device = &node->junction.device;

  if (!(grl_surge_shell_needed (run) >= device->volume))
    return NULL;
  if (device->type == GRL_DEVICE_BLADDER_VESSEL)
    return g_strdup_printf (_ ("The bladder vessel at %s empties, with a precharge of %s."),
                            node->id,
                            grl_show (units, GRL_QUANTITY_PRESSURE, device->precharge).text);
  return g_strdup_printf (_ ("The air vessel at %s empties."), node->id);
}

GrlShell
grl_surge_shell_to_order (const GrlSurge *surge, const GrlNode *vessel, const GrlUnits *units)
{
  const GrlDevice *device = &vessel->junction.device;
  const GrlSurgeNode *run = grl_surge_node (surge, vessel->key);
  double least = run->max_gas_volume / (1 - GRL_SHELL_RESERVE);

  if (surge->overrun || run->expanding || run->max_gas_volume >= device->volume ||
      !(run->max_gas_volume > (1 + 1e-6) * run->min_gas_volume))
    return (GrlShell){NAN, NAN};

  double shown = grl_units_to_shown (units, GRL_QUANTITY_VOLUME, least);
  double step = grl_decade (shown) / 10;
  double volume = grl_units_from_shown (units, GRL_QUANTITY_VOLUME, step * ceil (shown / step));
  if (device->type != GRL_DEVICE_BLADDER_VESSEL)
    return (GrlShell){volume, NAN};
  if (device->volume >= least)
    return (GrlShell){device->volume, device->precharge};
  return (GrlShell){volume, grl_shell_precharge (volume, device->volume, device->precharge,
                                                 grl_solution_fluid (surge->start))};
}

char *
grl_shell_describe (GrlShell shell, const GrlUnits *units)
{
  int percent = (int) round (100 * GRL_SHELL_RESERVE);

  if (isnan (shell.precharge))
    return g_strdup_printf (_ ("with a typical reserve of %d %%"), percent);
  return g_strdup_printf (_ ("precharged to %s, with a reserve of at least the typical %d %%"),
                          grl_show (units, GRL_QUANTITY_PRESSURE, shell.precharge).text, percent);
}

static void
read_vessel (GPtrArray *readings, const GrlSurge *surge, const GrlNode *node, const GrlUnits *units)
{
  const GrlSurgeNode *run = grl_surge_node (surge, node->key);
  if (isnan (run->max_gas_volume))
    return;

  GrlShell shell = grl_surge_shell_to_order (surge, node, units);
  GrlSurgeReading *gas = grl_surge_readings_add (readings, "most-gas", _ ("Gas volume"), node->key,
                                                 GRL_QUANTITY_VOLUME, run->max_gas_volume);
  gas->least = run->min_gas_volume;
  if (run->max_gas_volume >= node->junction.device.volume)
    gas->severity = GRL_SEVERITY_DANGER;
  if (!isnan (shell.volume))
    grl_surge_readings_add (readings, "shell", _ ("Shell to order"), node->key, GRL_QUANTITY_VOLUME,
                            shell.volume)
        ->note = grl_shell_describe (shell, units);
}

const GrlSurgeDevice grl_air_vessel_device = {.has_gas = TRUE,
                                              .add = add_vessel,
                                              .first_size = size_vessel,
                                              .capacity = vessel_capacity,
                                              .warn = warn_of_vessel,
                                              .find_breach = find_vessel_breach,
                                              .read = read_vessel};

const GrlSurgeDevice grl_bladder_vessel_device = {.has_gas = TRUE,
                                                  .add = add_bladder,
                                                  .first_size = size_bladder,
                                                  .capacity = bladder_capacity,
                                                  .warn = warn_of_bladder,
                                                  .find_breach = find_vessel_breach,
                                                  .read = read_vessel};
