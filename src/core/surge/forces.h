/* The largest unbalanced force on each straight run between bends: what the supports must hold
 * along its axis, beyond the steady thrust. A run has them if its options ask. */
#pragma once

#include "core/base/sheet.h"
#include "core/surge/readings.h"

#define GRL_FORCE_READING "largest-force"

typedef struct {
  GrlKey pipe;
  double from, to; /* m along the pipe, in the order of the run */
} GrlRunPart;

typedef struct {
  guint first_part, n_parts;
  double length;
  double force, time; /* N, either way; and when it is first reached */
  /* The run is too short for the grid, and a sharp front passed. The force is that of the whole
   * front, which is the most that it can be. */
  gboolean at_most;
  double resolved_force, resolved_time; /* without such fronts */
} GrlStraightRun;

struct GrlSurgeForces {
  GArray *runs, *parts; /* of those two */
  gboolean has_bends;   /* within any pipe */
  gboolean partial;     /* only the main and the pipes nearest to the events have them */
};

static inline const GrlRunPart *
grl_straight_run_parts (const GrlSurgeForces *forces, const GrlStraightRun *run)
{
  return &g_array_index (forces->parts, GrlRunPart, run->first_part);
}

/* A part as its pipe has it, with `from` before `to`. */
typedef struct {
  guint link;
  double from, to;
  const GrlStraightRun *run;
} GrlPipeForce;

/* Of GrlPipeForce, by the index of the link and then along it. */
GArray *grl_surge_forces_by_pipe (const GrlSurge *surge);

/* The largest first, and up to `most` of them. NULL if no run has a force. */
GrlSheet *grl_surge_forces_sheet (const GrlSurge *surge, const GrlUnits *units, guint most);

/* A paragraph to go with that sheet: what the forces are, and what was assumed. */
char *grl_surge_explain_forces (const GrlSurge *surge, guint most);

GrlSurgeReadFunc grl_surge_read_force;
