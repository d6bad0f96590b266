/* An opening, a speed or a demand against time, as a run follows it. */
#pragma once

#include "core/base/points.h"

/* One event. It holds from its start until that of the next. */
typedef struct {
  double start;
  const GArray *points; /* [t, ratio]; NULL where a pump has no power */
  double scale;
  double top_time; /* of its highest point */
} GrlScheduleStage;

typedef struct {
  const GArray *points; /* of the first stage that has any; NULL if nothing is scheduled */
  double before;        /* until the first stage */
  const GrlScheduleStage *stages;
  guint n_stages;
  const double *areas; /* of a valve, at each tenth of its stroke from 0 to 1; NULL if linear */
} GrlSchedule;

/* NaN while a pump has no power. */
double grl_schedule_at (const GrlSchedule *schedule, double time);

double grl_schedule_last_trip (const GrlSchedule *schedule); /* NaN if there is none */

/* By a table of `areas`, which may be NULL. */
double grl_area_of_stroke (const double *table, double stroke);
double grl_stroke_of_area (const double *table, double area);

/* Whether it rises above its first value. A run then starts with the link at that value. */
gboolean grl_schedule_rises (const GArray *points);

/* What a pump's motor is doing. It starts at zero. */
typedef struct {
  gboolean off;
  const GrlScheduleStage *braking; /* the restart that found the rotor turning backwards */
  double caught_at, backspin;      /* when, and at what speed */
  double restart_speed;            /* the fastest, either way, at which a restart has found it */
} GrlMotor;

/* Sets the speed at the end of a step, or at the trip within it. Returns the time for which the
 * rotor then turns freely. */
double grl_motor_drive (GrlMotor *motor, const GrlSchedule *schedule, double *speed, double time,
                        double step);
