/* An opening, a speed or a demand against time, as a run follows it. */
#pragma once

#include "core/base/points.h"

typedef struct {
  const GArray *points; /* [t, ratio]; NULL holds the value */
  double before;        /* until the first point */
  double scale;
  const double *areas; /* of a valve, at each tenth of its stroke from 0 to 1; NULL if linear */
} GrlSchedule;

double grl_schedule_at (const GrlSchedule *schedule, double time);

/* Whether it rises above its first value. A run then starts with the link at that value. */
gboolean grl_schedule_rises (const GArray *points);
