/* The straight runs of a surge, and how a pass measures their forces. Private to this folder. */
#pragma once

#include "core/surge/forces.h"
#include "core/surge/setup.h"
#include "core/surge/solver/force-meter.h"

#define GRL_NEAREST_FORCES 200 /* pipes */

/* straight-runs.c: with no forces yet. In a town, unless `all`, only those of the main and those
 * nearest to the events. */
GrlSurgeForces *grl_surge_find_straight_runs (const GrlSurgeSetup *setup, const GrlPath *main,
                                              gboolean all);

/* forces.c */
void grl_surge_forces_free (GrlSurgeForces *forces);
GrlForceMeter *grl_surge_forces_start (const GrlSurgeForces *forces, const GrlSurgeSetup *setup,
                                       const GrlGrid *grid);
void grl_surge_forces_take (GrlSurgeForces *forces, const GrlForceMeter *meter);

/* Joins those of a finer run of its first moments. */
void grl_surge_forces_widen (GrlSurge *surge, const GrlSurge *close);
