#include "core/surge/solver/schedule.h"

double
grl_area_of_stroke (const double *table, double stroke)
{
  if (!table)
    return stroke;
  stroke = CLAMP (stroke, 0, 1);
  int i = CLAMP ((int) (stroke * 10), 0, 9);
  return table[i] + (table[i + 1] - table[i]) * (stroke * 10 - i);
}

double
grl_stroke_of_area (const double *table, double area)
{
  if (!table)
    return area;
  int i = 0;
  while (i < 9 && table[i + 1] < area)
    i++;
  return (i + (area - table[i]) / (table[i + 1] - table[i])) / 10;
}

gboolean
grl_schedule_rises (const GArray *points)
{
  for (guint i = 1; i < grl_points_length (points); i++)
    if (grl_points_at (points, i)->y > grl_points_at (points, 0)->y)
      return TRUE;
  return FALSE;
}

/* The last that has begun, or NULL. */
static const GrlScheduleStage *
stage_at (const GrlSchedule *schedule, double time)
{
  guint low = 0, high = schedule->n_stages;
  while (low < high) {
    guint middle = (low + high) / 2;
    if (schedule->stages[middle].start <= time)
      low = middle + 1;
    else
      high = middle;
  }
  return low > 0 ? &schedule->stages[low - 1] : NULL;
}

static double
value_at (const GrlSchedule *schedule, const GrlScheduleStage *stage, double time)
{
  if (!stage || !stage->points)
    return stage ? NAN : schedule->before;

  const GrlPoint *points = grl_points_at (stage->points, 0);
  guint low = 0, high = stage->points->len - 1;
  if (time >= points[high].x)
    return points[high].y * stage->scale;
  while (high - low > 1) {
    guint middle = (low + high) / 2;
    *(points[middle].x <= time ? &low : &high) = middle;
  }

  double share = (time - points[low].x) / (points[high].x - points[low].x);
  double from = points[low].y * stage->scale, to = points[high].y * stage->scale;
  if (!schedule->areas || from == to)
    return from + (to - from) * share;

  /* The stem moves at a steady rate between the two openings. */
  from = grl_stroke_of_area (schedule->areas, from);
  to = grl_stroke_of_area (schedule->areas, to);
  return grl_area_of_stroke (schedule->areas, from + (to - from) * share);
}

double
grl_schedule_at (const GrlSchedule *schedule, double time)
{
  return value_at (schedule, stage_at (schedule, time), time);
}

double
grl_schedule_last_trip (const GrlSchedule *schedule)
{
  for (guint i = schedule->n_stages; i-- > 0;)
    if (!schedule->stages[i].points)
      return schedule->stages[i].start;
  return NAN;
}

/* Backspin is braked out steadily, by the time that the schedule reaches its top. */
static double
driven_speed (const GrlMotor *motor, const GrlSchedule *schedule, const GrlScheduleStage *stage,
              double time)
{
  double speed = value_at (schedule, stage, time);

  if (stage && stage == motor->braking && time < stage->top_time)
    speed += motor->backspin * (stage->top_time - time) / (stage->top_time - motor->caught_at);
  return speed;
}

/* A restart lets a rotor coast until its rising speed has caught up with it. */
static gboolean
take_hold (GrlMotor *motor, const GrlSchedule *schedule, const GrlScheduleStage *stage,
           double speed, double time)
{
  if (time < stage->top_time && value_at (schedule, stage, time) <= MAX (speed, 0))
    return FALSE;
  *motor = (GrlMotor){FALSE, speed < 0 ? stage : NULL, time, speed,
                      fabs (speed) > fabs (motor->restart_speed) ? speed : motor->restart_speed};
  return TRUE;
}

double
grl_motor_drive (GrlMotor *motor, const GrlSchedule *schedule, double *speed, double time,
                 double step)
{
  const GrlScheduleStage *stage = stage_at (schedule, time);
  gboolean powered = !stage || stage->points;

  if (motor->off && !(powered && take_hold (motor, schedule, stage, *speed, time)))
    return step;
  if (powered) {
    *speed = driven_speed (motor, schedule, stage, time);
    return 0;
  }

  while (stage > schedule->stages && !stage[-1].points)
    stage--; /* to the first of several trips within the step */
  *speed =
      driven_speed (motor, schedule, stage > schedule->stages ? stage - 1 : NULL, stage->start);
  motor->off = TRUE;
  return MIN (step, time - stage->start);
}
