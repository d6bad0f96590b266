/* The water stored in a network's tanks during a run. */
#pragma once

#include "core/steady/state.h"

typedef struct {
  guint node;
  double floor, area;
  GrlCurve *volume_curve, *depth_curve; /* in place of the area */
  double volume, min_volume, max_volume;
  double inflow;
  double stride; /* how far its level may move between solves, in m */
  double full_stride;
} GrlTankStore;

/* Adds one to the network's parts, for a node that has its level and limits. `volumes` is optional:
 * [depth, volume]. `height` sets the stride. */
void grl_tanks_add (GrlNetwork *network, guint node, double area, const GArray *volumes,
                    double height);
void grl_tank_clear (GrlTankStore *tank);

const GArray *grl_network_tanks (const GrlNetwork *network); /* as they are at time zero */

/* NULL if the node is not a tank. */
GrlTankStore *grl_tanks_find (const GArray *tanks, guint node);

double grl_tank_volume_at (const GrlTankStore *tank, double head);
double grl_tank_head_at (const GrlTankStore *tank, double volume);

/* The time until it holds a volume: negative or infinite if it is not going that way. */
double grl_tank_time_to (const GrlTankStore *tank, double volume);

/* The time until it is full or empty, or infinity. */
double grl_tank_time_to_limit (const GrlTankStore *tank);

/* The time that its level takes to move by its stride, or infinity. */
double grl_tank_time_to_stride (const GrlTankStore *tank, const GrlNetwork *network);

void grl_tanks_take_flows (GArray *tanks, const GrlState *state);

/* Moves the volumes and the network's levels on. A tank within `slack` seconds of a limit is there.
 */
void grl_tanks_advance (GArray *tanks, GrlNetwork *network, double step, double slack);
