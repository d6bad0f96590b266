/* Notices when a run has left what the model can do. */
#include "core/surge/solver/grid.h"

void
grl_grid_leave (GrlGrid *grid, GrlExit exit)
{
  if (grid->exit.kind == GRL_EXIT_NONE)
    grid->exit = exit;
}

/* The surfaces of a leg that is not followed keep their levels, which only holds while they have
 * given or taken little water. */
static void
check_surfaces (GrlGrid *grid, double time)
{
  double gained = 0, room = 0;

  for (guint i = 0; i < grid->surfaces->len; i++) {
    const GrlSurface *surface = &g_array_index (grid->surfaces, GrlSurface, i);
    gained += surface->gained;
    room += surface->room;
  }
  for (guint i = 0; i < grid->surfaces->len; i++) {
    const GrlSurface *surface = &g_array_index (grid->surfaces, GrlSurface, i);
    if (surface->gained > surface->spare_flow * time + room)
      grl_grid_leave (grid, (GrlExit){GRL_EXIT_CREST_FILLS, time, .detail = surface->link});
    else if (gained < -room && surface->gained < 0)
      grl_grid_leave (grid, (GrlExit){GRL_EXIT_CREST_DRAINS, time, .detail = surface->link});
  }
}

void
grl_grid_check_limits (GrlGrid *grid, double time)
{
  for (guint i = 0; i < grid->chamber_nodes->len; i++) {
    guint node = g_array_index (grid->chamber_nodes, guint, i);
    if (grl_grid_device_joint (grid, node)->storage.chamber->spent)
      grl_grid_leave (grid, (GrlExit){GRL_EXIT_SPENT, time, node});
  }
  if (grid->surfaces->len > 0)
    check_surfaces (grid, time);
}
