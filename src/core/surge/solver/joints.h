/* Solves the heads of all joints in a step, from the waves that arrive at them. */
#pragma once

#include "core/surge/solver/crew.h"
#include "core/surge/solver/grid.h"

/* The grid must have its clusters and its lattice. */
typedef struct GrlJointSolver GrlJointSolver;
GrlJointSolver *grl_joint_solver_new (GrlGrid *grid, GrlCrew *crew);
void grl_joint_solver_free (GrlJointSolver *solver);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (GrlJointSolver, grl_joint_solver_free)

/* FALSE unless every cluster settles. If it `holds`, the step notes the heads that last. */
gboolean grl_joints_solve (GrlJointSolver *solver, gboolean holds);

/* Ends the step, for the ties and the storage, and hands the heads to the spans. */
void grl_joints_commit (GrlJointSolver *solver);

/* boundaries.c: takes all but the spans to that time. FALSE as above. */
gboolean grl_grid_step_boundaries (GrlGrid *grid, GrlJointSolver *solver, double time,
                                   gboolean holds);
