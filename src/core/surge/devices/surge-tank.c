/* A surge tank is an open shaft whose level is the head: A dH/dt = Q. */
#include "core/base/quantity-text.h"
#include "core/surge/devices/chamber.h"

#include <glib/gi18n-lib.h>

#define BRIM 1e6 /* a tank is this much wider past its rim and its floor */
#define DRY 1e-6 /* m of water that it may give below its floor, by rounding */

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
  chamber->spent |= chamber->held < tank->area * (tank->bottom - tank->steady_level - DRY);
  chamber->drained = chamber->spent;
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

  grl_device_add_chamber (builder, index, device,
                          grl_grid_keep (builder->grid, &tank, sizeof tank));
}

/* The swing, Q √(I / A), takes no more than half of the water that stands in it at rest. */
static GrlFirstSize
size_tank (const GrlDeviceSite *site)
{
  double swing = MAX (site->least_rest / grl_fluid_weight (site->fluid) / 2, 2);
  double area = site->inertance * pow (site->flow / swing, 2);

  return (GrlFirstSize){MAX (4 * site->diameter, sqrt (area / (G_PI / 4)))};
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

const GrlSurgeDevice grl_surge_tank_device = {.has_level = TRUE,
                                              .add = add_tank,
                                              .first_size = size_tank,
                                              .capacity = tank_capacity,
                                              .warn = warn_of_tank,
                                              .find_breach = find_tank_breach};
