/* The account of a tank of the network. Its joint is fixed within a step, and moved between steps.
 */
#pragma once

#include "core/surge/solver/grid.h"

/* Volumes are in m³ above what it holds at the start. */
typedef struct {
  guint joint;
  double area;
  double empty, full;
  gboolean follows; /* its level follows its volume */
  double gained, least_gained, spilled;
} GrlGridTank;

/* Ends a step in which it took `surplus` m³/s more than its steady inflow. */
void grl_grid_fill_tank (GrlGrid *grid, GrlGridTank *tank, double surplus, double time);
