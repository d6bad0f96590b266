/* Whether a surge run keeps within limits. */
#pragma once

#include "core/surge/devices.h"

/* Gauge pressures. A point that is near or below `lowest` in steady flow may fall a little further.
 * A pump's suction line that is below atmospheric pressure need only stay off vapour pressure. */
typedef struct {
  double highest;       /* NaN for each pipe's own rating */
  double lowest;        /* NaN for just above vapour pressure */
  const GArray *within; /* the keys of the pipes that they apply to; NULL or empty for all */
  gboolean mains_only;
} GrlSurgeLimits;

/* A sentence on a device that empties, drains or spills, or else on the pipe that passes the limits
 * furthest. NULL if there is none. It allows for the error of the run's grid. */
char *grl_surge_find_breach (const GrlSurge *surge, GrlSurgeLimits limits, const GrlUnits *units);

/* m by which the pipes pass the limits, with the same allowance. Not above zero if they keep them.
 */
double grl_surge_excess (const GrlSurge *surge, GrlSurgeLimits limits);

/* Adds a problem for each way in which the limits leave a pipe unchecked. */
void grl_surge_report_unchecked (const GrlSurge *surge, GrlSurgeLimits limits,
                                 const GrlUnits *units, GPtrArray *problems);
