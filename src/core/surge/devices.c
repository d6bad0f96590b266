/* Each device, from its first size to its hazards. One that holds liquid or gas is a chamber: it
 * gives the solver its volume against the head. A relief valve is a tie to the open air. */
#include "core/surge/devices.h"

#include "core/base/quantity-text.h"
#include "core/surge/setup.h"

#include <glib/gi18n-lib.h>

#define BRIM 1e6                /* a tank is this much wider past its rim and its floor */
#define AIR_GAS_CONSTANT 287.05 /* J/(kg·K) */
#define CHOKING_RATIO 0.528282  /* (2 / (γ + 1))^(γ / (γ − 1)), for air's γ of 1.4 */

/* Puts a chamber on the node's own joint, or on one behind its orifice. */
static void
add_behind_orifice (GrlGridBuilder *builder, guint node, const GrlDevice *device,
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

static double
atmosphere_head (const GrlGridBuilder *builder)
{
  const GrlFluid *fluid = &builder->setup->network->fluid;
  return fluid->atmosphere / grl_fluid_weight (fluid);
}

/* A surge tank is an open shaft whose level is the head: A dH/dt = Q. */
typedef struct {
  GrlChamber chamber;
  double area, steady_level, top, bottom;
} Tank;

static double
tank_held_at (const GrlChamber *chamber, double head, double step, double *slope)
{
  const Tank *tank = (const Tank *) chamber;
  double level = CLAMP (head, tank->bottom, tank->top);

  *slope = tank->area * (level == head ? 1 : BRIM);
  return tank->area * (level - tank->steady_level + BRIM * (head - level));
}

static double
advance_tank (GrlChamber *chamber, double head, double step)
{
  const Tank *tank = (const Tank *) chamber;

  if (head > tank->top)
    chamber->held = tank->area * (tank->top - tank->steady_level); /* the rest spills */
  chamber->drained |= head < tank->bottom;
  return CLAMP (head, tank->bottom, tank->top);
}

static double
floor_of (const GrlNode *tank)
{
  return isnan (tank->junction.device.bottom) ? tank->elevation : tank->junction.device.bottom;
}

static void
add_tank (GrlGridBuilder *builder, guint index, const GrlNode *node)
{
  const GrlDevice *device = &node->junction.device;
  double head = builder->setup->head[index];
  Tank tank = {{tank_held_at, advance_tank, 0, head, -INFINITY, .swings = TRUE},
               .area = grl_bore_area (device->diameter),
               .steady_level = head,
               .top = isnan (device->top) ? INFINITY : MAX (device->top, head),
               .bottom = MIN (floor_of (node), head)};

  add_behind_orifice (builder, index, device, grl_grid_keep (builder->grid, &tank, sizeof tank));
}

static GrlFirstSize
size_tank (const GrlDeviceSite *site)
{
  return (GrlFirstSize){4 * site->diameter};
}

static double
tank_capacity (const GrlSolution *solution, const GrlNode *node)
{
  return grl_bore_area (node->junction.device.diameter);
}

static void
warn_of_tank (GPtrArray *problems, const GrlNode *node, const GrlSurgeNode *run,
              const GrlUnits *units)
{
  if (run->max_head > node->junction.device.top)
    grl_problems_add (
        problems, "tank-spills", GRL_SEVERITY_WARNING, node->key,
        _ ("The surge tank at %s spills over its top at %s. Make it taller or wider, or throttle it."),
        node->id, grl_show (units, GRL_QUANTITY_HEAD, node->junction.device.top).text)
        ->summary = g_strdup (_ ("The surge tank spills"));
  if (run->min_head < floor_of (node))
    grl_problems_add (
        problems, "tank-drains", GRL_SEVERITY_DANGER, node->key,
        _ ("The surge tank at %s drains and lets air into the pipe. Make it wider, or lower its floor."),
        node->id)
        ->summary = g_strdup (_ ("The surge tank drains"));
}

static char *
find_tank_breach (const GrlNode *node, const GrlSurgeNode *run, const GrlUnits *units)
{
  double error = GRL_LEAST_ERROR * (run->max_level - run->min_level);

  if (run->max_level + error > node->junction.device.top)
    return g_strdup_printf (_ ("The surge tank at %s spills."), node->id);
  if (run->min_level - error < floor_of (node))
    return g_strdup_printf (_ ("The surge tank at %s drains."), node->id);
  return NULL;
}

static const GrlSurgeDevice surge_tank_device = {.has_level = TRUE,
                                                 .add = add_tank,
                                                 .first_size = size_tank,
                                                 .capacity = tank_capacity,
                                                 .warn = warn_of_tank,
                                                 .find_breach = find_tank_breach};

/* An air vessel keeps p Vⁿ constant. The absolute pressure p is the head above `least_head`. */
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
  double vacuum = MIN (node->elevation - atmosphere_head (builder), head - 0.1);
  Vessel vessel = {{vessel_held_at, advance_vessel, -volume, volume, vacuum, .swings = TRUE},
                   volume,
                   head - vacuum,
                   device->exponent};

  add_behind_orifice (builder, index, device,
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

static const GrlSurgeDevice air_vessel_device = {.has_gas = TRUE,
                                                 .add = add_vessel,
                                                 .first_size = size_vessel,
                                                 .capacity = vessel_capacity,
                                                 .warn = warn_of_vessel,
                                                 .find_breach = find_vessel_breach};

/* An air valve passes air isentropically, into or out of an isothermal pocket that stays by it. */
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
                    atmosphere_head (builder),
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

static const GrlSurgeDevice air_valve_device = {
    .has_gas = TRUE, .admits_air = TRUE, .add = add_air_valve, .first_size = size_air_valve};

/* A relief valve opens at once as far as holds its setting, up to Q = C A √(2 g (H − z)). */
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
                .square = square,
                .square_back = square,
                .hold = GRL_HOLD_HEAD_BEFORE,
                .setting = MAX (setting, head)};
  grl_grid_add_tie (builder->grid, tie);
}

static GrlFirstSize
size_relief_valve (const GrlDeviceSite *site)
{
  return (GrlFirstSize){MAX (1.2 * site->pressure, site->pressure + 5e4), "device.diameter",
                        site->diameter / 3};
}

static const GrlSurgeDevice relief_valve_device = {
    .add = add_relief_valve, .first_size = size_relief_valve, .unsafe_problem = "relief-open"};

#define feed_tank_device surge_tank_device

const GrlSurgeDevice *
grl_surge_device (const GrlNode *node)
{
  static const GrlSurgeDevice none = {0};
  static const GrlSurgeDevice *const devices[] = {&none, GRL_EACH_DEVICE (GRL_DEVICE_ROW)};

  return devices[grl_node_device (node)];
}

double
grl_surge_device_capacity (const GrlSolution *solution, const GrlNode *node)
{
  return grl_surge_device (node)->capacity ? grl_surge_device (node)->capacity (solution, node) : 0;
}
