/* A dH/dt = Q. But the steady inflow Q₀ belongs to a far slower time than a surge, and would keep
 * a run from ever settling. So the level stays while the volume gained is between nothing and
 * Q₀ t, and follows whatever lies beyond. The account is of the true volume. */
#include "core/surge/solver/tanks.h"

void
grl_grid_fill_tank (GrlGrid *grid, GrlGridTank *tank, double surplus, double time)
{
  GrlJoint *joint = GRL_JOINT (grid, tank->joint);
  double gained = tank->gained + (joint->demand + surplus) * grid->step;

  tank->gained = MIN (gained, tank->full);
  tank->spilled += gained - tank->gained;
  tank->least_gained = MIN (tank->least_gained, gained);
  if (gained < tank->empty)
    grl_grid_leave (grid, (GrlExit){GRL_EXIT_SPENT, time, tank->joint});
  if (!tank->follows)
    return;

  /* The level lags by a step, so a tank that could fill within one is taken as wider. */
  double steady = joint->demand * time, area = MAX (tank->area, 2 * joint->softness * grid->step);
  double moved = tank->gained - CLAMP (tank->gained, MIN (steady, 0), MAX (steady, 0));
  joint->head = joint->steady_head + moved / area;
  joint->max_head = joint->held_head = MAX (joint->max_head, joint->head);
  joint->min_head = MIN (joint->min_head, joint->head);
}
