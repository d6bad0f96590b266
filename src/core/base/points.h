/* A point, and an array of them: a curve, a profile or a line on the plan. */
#pragma once

#include <glib.h>
#include <math.h>

typedef struct {
  double x, y;
} GrlPoint;

static inline double
grl_point_distance (GrlPoint a, GrlPoint b)
{
  return sqrt ((b.x - a.x) * (b.x - a.x) + (b.y - a.y) * (b.y - a.y));
}

static inline GrlPoint
grl_point_between (GrlPoint a, GrlPoint b, double share)
{
  return (GrlPoint){a.x + (b.x - a.x) * share, a.y + (b.y - a.y) * share};
}

/* Points are a GArray of GrlPoint. */
static inline guint
grl_points_length (const GArray *points)
{
  return points ? points->len : 0;
}

static inline GrlPoint *
grl_points_at (const GArray *points, guint index)
{
  return &g_array_index (points, GrlPoint, index);
}

void grl_points_append (GArray **points, double x, double y);
void grl_points_set (GArray **points, const GrlPoint *values, guint count);
void grl_points_copy (GArray **points, const GArray *from);

/* For sorting doubles, points by x, or any record that starts with a double. */
int grl_compare_numbers (gconstpointer a, gconstpointer b);
