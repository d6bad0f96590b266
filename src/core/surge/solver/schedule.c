#include "core/surge/solver/schedule.h"

static double
area_at (const double *table, double stroke)
{
  int i = CLAMP ((int) (stroke * 10), 0, 9);
  return table[i] + (table[i + 1] - table[i]) * (stroke * 10 - i);
}

static double
stroke_at (const double *table, double area)
{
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

double
grl_schedule_at (const GrlSchedule *schedule, double time)
{
  if (!schedule->points || time < grl_points_at (schedule->points, 0)->x)
    return schedule->before;

  const GrlPoint *points = grl_points_at (schedule->points, 0);
  guint low = 0, high = schedule->points->len - 1;
  if (time >= points[high].x)
    return points[high].y * schedule->scale;
  while (high - low > 1) {
    guint middle = (low + high) / 2;
    *(points[middle].x <= time ? &low : &high) = middle;
  }

  double share = (time - points[low].x) / (points[high].x - points[low].x);
  double from = points[low].y * schedule->scale, to = points[high].y * schedule->scale;
  if (!schedule->areas || from == to)
    return from + (to - from) * share;

  /* The stem moves at a steady rate between the two openings. */
  from = stroke_at (schedule->areas, from);
  to = stroke_at (schedule->areas, to);
  return area_at (schedule->areas, from + (to - from) * share);
}
