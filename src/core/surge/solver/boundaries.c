/* The boundary conditions of a step: the events, then the joints, and then what follows from them.
 */
#include "core/surge/solver/air.h"
#include "core/surge/solver/checks.h"
#include "core/surge/solver/joints.h"
#include "core/surge/solver/stroke.h"
#include "core/surge/solver/tanks.h"

/* Sets the demands, speeds and openings that the events give at that time. */
static void
drive (GrlGrid *grid, double time)
{
  for (guint i = 0; i < grid->demand_events->len; i++) {
    const GrlDemandEvent *event = &g_array_index (grid->demand_events, GrlDemandEvent, i);
    double demand = event->steady * grl_schedule_at (&event->schedule, time);
    if (event->tie < 0) {
      GRL_JOINT (grid, event->joint)->demand = demand;
      continue;
    }
    GRL_TIE (grid, event->tie)->setting = demand;
    GRL_TIE (grid, event->tie)->emitter = demand * event->per_demand;
  }

  for (guint i = 0; i < grid->driven_ties->len; i++) {
    GrlTie *tie = GRL_TIE (grid, g_array_index (grid->driven_ties, guint, i));
    gboolean locked = tie->locked;
    if (tie->rotor) {
      grl_rotor_advance (tie->rotor, tie->flow, time, grid->step);
      if (tie->rotor->schedule.points && tie->rotor->speed > 0)
        locked = FALSE;
      if (tie->hold == GRL_HOLD_FLOW)
        tie->setting = tie->rotor->speed * tie->rotor->rated_flow;
    } else {
      tie->opening = grl_schedule_at (&tie->schedule, time);
      locked = tie->opening < 1e-9;
    }
    if (locked != tie->locked) {
      tie->locked = locked;
      tie->flow = 0;
      tie->status = !locked && tie->hold == GRL_HOLD_FLOW ? GRL_TIE_ACTIVE
                    : locked || tie->one_way              ? GRL_TIE_CLOSED
                                                          : GRL_TIE_OPEN;
    }
  }
}

static void
commit_rotors (GrlGrid *grid)
{
  for (guint i = 0; i < grid->driven_ties->len; i++) {
    GrlTie *tie = GRL_TIE (grid, g_array_index (grid->driven_ties, guint, i));
    if (tie->rotor)
      grl_rotor_commit (tie->rotor, tie->flow);
  }
}

static void
note_jolt (GrlGrid *grid, double time)
{
  GrlJolt *jolt = &grid->jolt;
  double size = 0;

  for (guint i = 0; i < grid->driven_ties->len; i++) {
    GrlTie *tie = GRL_TIE (grid, g_array_index (grid->driven_ties, guint, i));
    double change = tie->flow - tie->last_flow;
    size = MAX (size, fabs (change - tie->last_change) / grid->step);
    tie->last_change = change;
  }
  /* A much larger kink starts a new burst, and a like one that soon follows lengthens it. */
  if (size > 2 * jolt->size ||
      (size > jolt->size / 4 && time - jolt->end < grid->plan->return_time))
    grl_jolt_lengthen (jolt, size, time);
  else if (time - jolt->end >= grid->plan->return_time)
    grl_jolt_add_late (jolt, size, time);
}

/* The flow into a fixed joint, beyond its steady one. */
static double
surplus_at (const GrlGrid *grid, guint index)
{
  const GrlJoint *joint = GRL_JOINT (grid, index);
  double inflow = joint->supply - joint->admittance * joint->head;

  GRL_FOR_EACH_ARC (arc, &grid->tie_graph, index) {
    const GrlTie *tie = GRL_TIE (grid, arc->edge);
    inflow += tie->to == index ? tie->flow : -tie->flow;
  }
  return inflow;
}

static void
fill_surfaces (GrlGrid *grid)
{
  for (guint i = 0; i < grid->surfaces->len; i++) {
    GrlSurface *surface = &g_array_index (grid->surfaces, GrlSurface, i);
    surface->gained += surplus_at (grid, surface->joint) * grid->step;
  }
}

static void
fill_tanks (GrlGrid *grid, double time)
{
  for (guint i = 0; i < grid->tanks->len; i++) {
    GrlGridTank *tank = &g_array_index (grid->tanks, GrlGridTank, i);
    grl_grid_fill_tank (grid, tank, surplus_at (grid, tank->joint), time);
  }
}

gboolean
grl_grid_step_boundaries (GrlGrid *grid, GrlJointSolver *solver, double time, gboolean holds)
{
  drive (grid, time);
  grl_checks_drive (grid, time);
  grl_pockets_before_joints (grid);
  grl_grid_move_strokes (grid, time);
  gboolean settled = grl_joints_solve (solver, holds);
  commit_rotors (grid);
  grl_checks_follow (grid, time);
  note_jolt (grid, time);
  fill_surfaces (grid);
  grl_joints_commit (solver);
  fill_tanks (grid, time);
  grl_pockets_after_joints (grid, time);
  grl_grid_check_limits (grid, time);
  return settled;
}
