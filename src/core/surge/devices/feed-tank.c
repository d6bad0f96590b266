/* A feed tank stands behind a check valve. While the head is below its surface it is an open tank,
 * A dH/dt = Q. It takes nothing back, and gives nothing once it is empty. */
#include "core/base/quantity-text.h"
#include "core/surge/devices/chamber.h"

#include <glib/gi18n-lib.h>

#define USUAL_DEPTH 3.0 /* m */

typedef struct {
  GrlChamber chamber; /* its reading is its level */
  double area, first_level, floor;
} FeedTank;

static double
feed_held_at (const GrlChamber *chamber, double head, double step, double *slope)
{
  const FeedTank *tank = (const FeedTank *) chamber;
  double level = CLAMP (head, tank->floor, chamber->reading);

  *slope = level == head ? tank->area : 0;
  return tank->area * (level - tank->first_level);
}

static double
advance_feed_tank (GrlChamber *chamber, double head, double step)
{
  return CLAMP (head, ((const FeedTank *) chamber)->floor, chamber->reading);
}

static void
add_feed_tank (GrlGridBuilder *builder, guint index, const GrlNode *node)
{
  const GrlDevice *device = &node->junction.device;
  const GrlUnits *units = &builder->setup->units;
  double head = builder->setup->head[index], surface = node->elevation + device->depth;
  double level = CLAMP (head, node->elevation, surface);
  FeedTank tank = {{feed_held_at, advance_feed_tank, 0, level, -INFINITY},
                   grl_bore_area (device->diameter),
                   level,
                   node->elevation};

  if (head < surface - GRL_LIMIT_ROUNDING)
    grl_problems_add (
        builder->problems, "tank-feeds", GRL_SEVERITY_WARNING, node->key,
        _ ("The surface of the feed tank at %s, %s, is above the steady head of %s, so it would run down in steady flow. The surge starts with it run down to %s. Make it shallower, or move it."),
        node->id, grl_show (units, GRL_QUANTITY_HEAD, surface).text,
        grl_show (units, GRL_QUANTITY_HEAD, head).text,
        grl_show (units, GRL_QUANTITY_HEAD, level).text)
        ->summary = g_strdup (_ ("The feed tank runs down in steady flow"));
  grl_device_add_chamber (builder, index, device,
                          grl_grid_keep (builder->grid, &tank, sizeof tank));
}

/* The column beyond it is stopped by the lift h to its end and by the friction f Q²/Q₀², over the
 * volume I Q₀² ln (1 + f/h) / 2f. The tank holds twice that, and stands below the head at rest. */
static GrlFirstSize
size_feed_tank (const GrlDeviceSite *site)
{
  double weight = grl_fluid_weight (site->fluid), rest = site->least_rest / weight;
  double depth = CLAMP (rest / 2, USUAL_DEPTH / 6, USUAL_DEPTH), lift = MAX (rest - depth, depth);
  double friction = MAX (site->pressure / weight - rest, 1e-3);
  double volume =
      site->inertance_beyond * site->flow * site->flow * log1p (friction / lift) / friction;

  return (GrlFirstSize){MAX (sqrt (volume / depth / (G_PI / 4)), 2 * site->diameter),
                        "device.depth", depth};
}

static double
water_given (const GrlNode *node, const GrlSurgeNode *run)
{
  return grl_bore_area (node->junction.device.diameter) * (run->max_level - run->min_level);
}

static void
warn_of_feed_tank (GPtrArray *problems, const GrlNode *node, const GrlSurgeNode *run,
                   const GrlUnits *units)
{
  if (run->min_level <= node->elevation && run->max_level > run->min_level)
    grl_problems_add (
        problems, "tank-drains", GRL_SEVERITY_DANGER, node->key,
        _ ("The feed tank at %s gives all its %s and drains. It is then taken as shut, though a real one may let air into the pipe. Make it wider or deeper."),
        node->id, grl_show (units, GRL_QUANTITY_VOLUME, water_given (node, run)).text)
        ->summary = g_strdup (_ ("The feed tank drains"));
}

static char *
find_feed_tank_breach (const GrlNode *node, const GrlSurgeNode *run, const GrlUnits *units)
{
  if (run->min_level - GRL_LEAST_ERROR * (run->max_level - run->min_level) <= node->elevation)
    return g_strdup_printf (_ ("The feed tank at %s drains."), node->id);
  return NULL;
}

static void
read_feed_tank (GPtrArray *readings, const GrlSurge *surge, const GrlNode *node,
                const GrlUnits *units)
{
  const GrlSurgeNode *run = grl_surge_node (surge, node->key);
  if (isnan (run->min_level))
    return;

  double holds =
      grl_bore_area (node->junction.device.diameter) * (run->max_level - node->elevation);
  GrlSurgeReading *given =
      grl_surge_readings_add (readings, "water-given", _ ("Water given"), node->key,
                              GRL_QUANTITY_VOLUME, water_given (node, run));
  given->note = g_strdup_printf (_ ("of the %s that it holds"),
                                 grl_show (units, GRL_QUANTITY_VOLUME, holds).text);
  if (run->min_level <= node->elevation)
    given->severity = GRL_SEVERITY_DANGER;
}

const GrlSurgeDevice grl_feed_tank_device = {.has_level = TRUE,
                                             .add = add_feed_tank,
                                             .first_size = size_feed_tank,
                                             .warn = warn_of_feed_tank,
                                             .find_breach = find_feed_tank_breach,
                                             .read = read_feed_tank,
                                             .given = water_given,
                                             .unsafe_problem = "tank-feeds"};
