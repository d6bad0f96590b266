/* Euler's method on each tank's volume: V(t + Δt) = V(t) + Q(t) Δt, with Q the net inflow of the
 * last solve. The level follows from the volume, by the area or the curve. The clock keeps Δt short
 * enough that no tank passes a limit, and that no level moves by more than its stride. */
#include "core/steady/tanks.h"

#include "core/steady/parts.h"

#include <stdlib.h>

/* Euler's method errs by about half of this share of a tank's depth. */
#define STRIDE_SHARE 0.002
#define LEAST_DEPTH 0.1

/* A level that swings about its balance takes strides down to this share of the full one. */
#define SHORTEST_STRIDE (1.0 / 16)

/* EPANET takes less than 1e-6 ft³/s as no flow. */
#define STILL 2.8e-8

void
grl_tank_clear (GrlTankStore *tank)
{
  grl_curve_free (tank->volume_curve);
  grl_curve_free (tank->depth_curve);
}

static void
fit_volume_curve (GrlTankStore *tank, const GArray *given)
{
  g_autoptr (GArray) points = g_array_copy ((GArray *) given);

  if (points->len == 1)
    grl_points_append (&points, 0, 0);
  tank->volume_curve = grl_curve_new (points, GRL_FIT_LINEAR, GRL_CURVE_PLAIN);
  for (guint i = 0; i < points->len; i++) {
    GrlPoint *point = grl_points_at (points, i);

    *point = (GrlPoint){point->y, point->x};
  }
  tank->depth_curve = grl_curve_new (points, GRL_FIT_LINEAR, GRL_CURVE_PLAIN);
}

void
grl_tanks_add (GrlNetwork *network, guint node, double area, const GArray *volumes, double height)
{
  const GrlNetworkNode *limits = &network->nodes[node];
  GrlTankStore tank = {node, limits->elevation, area};

  if (grl_points_length (volumes) > 0)
    fit_volume_curve (&tank, volumes);
  tank.volume = grl_tank_volume_at (&tank, network->level[node]);
  tank.min_volume = grl_tank_volume_at (&tank, limits->min_head);
  tank.max_volume =
      isinf (limits->max_head) ? INFINITY : grl_tank_volume_at (&tank, limits->max_head);
  tank.full_stride = tank.stride = STRIDE_SHARE * fmax (height, LEAST_DEPTH);
  g_array_append_val (network->parts->tanks, tank);
}

const GArray *
grl_network_tanks (const GrlNetwork *network)
{
  return network->parts->tanks;
}

static int
compare_node (const void *key, const void *tank)
{
  guint node = *(const guint *) key, other = ((const GrlTankStore *) tank)->node;

  return (node > other) - (node < other);
}

GrlTankStore *
grl_tanks_find (const GArray *tanks, guint node)
{
  return tanks->len ? bsearch (&node, tanks->data, tanks->len, sizeof (GrlTankStore), compare_node)
                    : NULL;
}

double
grl_tank_volume_at (const GrlTankStore *tank, double head)
{
  double depth = head - tank->floor;

  return tank->volume_curve ? grl_curve_at (tank->volume_curve, depth, NULL) : tank->area * depth;
}

double
grl_tank_head_at (const GrlTankStore *tank, double volume)
{
  return tank->floor +
         (tank->depth_curve ? grl_curve_at (tank->depth_curve, volume, NULL) : volume / tank->area);
}

double
grl_tank_time_to (const GrlTankStore *tank, double volume)
{
  return fabs (tank->inflow) > STILL ? (volume - tank->volume) / tank->inflow : INFINITY;
}

double
grl_tank_time_to_limit (const GrlTankStore *tank)
{
  double time = grl_tank_time_to (tank, tank->inflow > 0 ? tank->max_volume : tank->min_volume);

  return time > 0 ? time : INFINITY;
}

double
grl_tank_time_to_stride (const GrlTankStore *tank, const GrlNetwork *network)
{
  double head = network->level[tank->node];

  if (tank->inflow > 0 && tank->volume >= tank->max_volume)
    return INFINITY;

  /* A tank with no top may rise far above the depth that it started at. */
  double growth = fmax (1, STRIDE_SHARE * (head - tank->floor) / tank->full_stride);
  double next = head + copysign (growth * tank->stride, tank->inflow);
  return grl_tank_time_to (tank, grl_tank_volume_at (tank, next));
}

/* An inflow that turns may have overshot a balance, so its stride is halved, and grows back slowly.
 */
void
grl_tanks_take_flows (GArray *tanks, const GrlState *state)
{
  for (guint i = 0; i < tanks->len; i++) {
    GrlTankStore *tank = &g_array_index (tanks, GrlTankStore, i);
    double inflow = state->outcome == GRL_OUTCOME_SOLVED ? state->demand[tank->node] : 0;

    tank->stride *= inflow * tank->inflow < 0 ? 0.5 : 1.2;
    tank->stride = CLAMP (tank->stride, SHORTEST_STRIDE * tank->full_stride, tank->full_stride);
    tank->inflow = inflow;
  }
}

void
grl_tanks_advance (GArray *tanks, GrlNetwork *network, double step, double slack)
{
  for (guint i = 0; i < tanks->len; i++) {
    GrlTankStore *tank = &g_array_index (tanks, GrlTankStore, i);
    double soon = tank->volume + tank->inflow * (step + slack);
    double *level = &network->level[tank->node];

    if (tank->inflow > 0 && soon >= tank->max_volume) {
      tank->volume = tank->max_volume;
      *level = network->nodes[tank->node].max_head;
    } else if (tank->inflow < 0 && soon <= tank->min_volume) {
      tank->volume = tank->min_volume;
      *level = network->nodes[tank->node].min_head;
    } else if (tank->inflow != 0) {
      tank->volume += tank->inflow * step;
      *level = grl_tank_head_at (tank, tank->volume);
    }
  }
}
