#include "core/base/points.h"

void
grl_points_append (GArray **points, double x, double y)
{
  if (!*points)
    *points = g_array_new (FALSE, FALSE, sizeof (GrlPoint));
  g_array_append_vals (*points, &(GrlPoint){x, y}, 1);
}

void
grl_points_set (GArray **points, const GrlPoint *values, guint count)
{
  GArray *copy = NULL;

  if (count > 0)
    copy = g_array_append_vals (g_array_sized_new (FALSE, FALSE, sizeof (GrlPoint), count), values,
                                count);
  g_clear_pointer (points, g_array_unref);
  *points = copy;
}

void
grl_points_copy (GArray **points, const GArray *from)
{
  grl_points_set (points, from ? (const GrlPoint *) from->data : NULL, grl_points_length (from));
}

int
grl_compare_numbers (gconstpointer a, gconstpointer b)
{
  double first = *(const double *) a, second = *(const double *) b;

  return (first > second) - (first < second);
}
