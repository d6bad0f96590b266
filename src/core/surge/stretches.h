/* The stretches of pipe that a surge takes beyond a limit.
 *
 * Each pipe has a problem for its own part, with `from` and `to` along itself. The parts of one
 * stretch of the main follow each other in the list, and share one message. So does a part
 * below atmospheric pressure that only repeats one at vapour pressure. */
#pragma once

#include "core/surge/surge.h"

typedef enum {
  GRL_HAZARD_OVER_RATING,
  GRL_HAZARD_AT_VAPOUR,
  GRL_HAZARD_BELOW_ATMOSPHERE,
  GRL_N_HAZARDS
} GrlHazard;

typedef struct {
  double from, to;    /* m along the path */
  GrlKey first, last; /* pipes */
  double worst;       /* m of pressure head */
  gboolean pipework;  /* all of it */
} GrlSurgeStretch;

/* Those that the run's problems name, joined along a path: a GArray of GrlSurgeStretch. */
GArray *grl_surge_stretches (const GrlSurge *surge, const GrlPath *path, GrlHazard hazard);
