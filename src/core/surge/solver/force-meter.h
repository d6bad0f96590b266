/* Finds the largest unbalanced force on each straight run, as a grid is marched. */
#pragma once

#include "core/surge/solver/grid.h"

/* The part of a run that is in one pipe. */
typedef struct {
  guint link;
  double from, to; /* shares of its length, in the order of the run */
  double travel;   /* s along the whole pipe */
  double weight;   /* ρ g A, in N/m */
} GrlForcePart;

typedef struct {
  double force, time; /* N, either way; and s */
} GrlForcePeak;

typedef struct GrlForceMeter GrlForceMeter;
GrlForceMeter *grl_force_meter_new (const GrlGrid *grid);
void grl_force_meter_free (GrlForceMeter *meter);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (GrlForceMeter, grl_force_meter_free)

/* Runs are numbered as they are added, which is before the first step. */
void grl_force_meter_add_run (GrlForceMeter *meter, const GrlForcePart *parts, guint count);

/* Call it after a step's joints are solved, and before its spans are swept. `inside` says whether
 * the insides of long spans are at this step. */
void grl_force_meter_take (GrlForceMeter *meter, guint64 step, gboolean inside);

/* The most steps that may pass between two looks inside. */
guint grl_force_meter_free_steps (const GrlForceMeter *meter);

/* `front` is zero unless the run is shorter than two reaches, and a front passed it within two
 * steps. It is then the force if that front is as short as the run. */
void grl_force_meter_read (const GrlForceMeter *meter, guint index, GrlForcePeak *resolved,
                           GrlForcePeak *front);
