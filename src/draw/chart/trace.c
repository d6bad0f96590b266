/* Thins a curve to what can be seen: the first, lowest, highest and last point of each pixel
 * column, less any point that lies on the line through its neighbours. */
#include "draw/chart/chart-private.h"

#define STRAIGHT 0.05 /* pixels */

typedef struct {
  GArray *points;
  GrlPoint first, last, low, high;
  gboolean low_first, open;
  double strayed; /* by the points dropped since the last one kept */
} Tracer;

static void
emit (Tracer *tracer, GrlPoint point)
{
  guint count = tracer->points->len;
  GrlPoint *b = count ? grl_points_at (tracer->points, count - 1) : NULL;

  if (b && b->x == point.x && b->y == point.y)
    return;
  if (count >= 2) {
    const GrlPoint *a = b - 1;
    double ux = b->x - a->x, uy = b->y - a->y, vx = point.x - b->x, vy = point.y - b->y;
    /* The distance of b from the line that would replace it: a cross product over its length. */
    double off = fabs (ux * vy - uy * vx) / sqrt ((ux + vx) * (ux + vx) + (uy + vy) * (uy + vy));
    if (ux * vx + uy * vy > 0 && tracer->strayed + off < 3 * STRAIGHT && off < STRAIGHT) {
      tracer->strayed += off;
      *b = point;
      return;
    }
  }
  tracer->strayed = 0;
  g_array_append_val (tracer->points, point);
}

static void
close_column (Tracer *tracer)
{
  if (!tracer->open)
    return;
  emit (tracer, tracer->first);
  emit (tracer, tracer->low_first ? tracer->low : tracer->high);
  emit (tracer, tracer->low_first ? tracer->high : tracer->low);
  emit (tracer, tracer->last);
  tracer->open = FALSE;
}

static void
add_point (Tracer *tracer, GrlPoint point)
{
  if (tracer->open && fabs (point.x - tracer->first.x) >= 1)
    close_column (tracer);
  if (!tracer->open) {
    tracer->first = tracer->low = tracer->high = point;
    tracer->open = TRUE;
  } else if (point.y < tracer->low.y) {
    tracer->low = point;
    tracer->low_first = FALSE;
  } else if (point.y > tracer->high.y) {
    tracer->high = point;
    tracer->low_first = TRUE;
  }
  tracer->last = point;
}

GArray *
grl_chart_trace (const GrlChart *chart, const double *x, const double *y, guint count)
{
  Tracer tracer = {g_array_new (FALSE, FALSE, sizeof (GrlPoint))};

  for (guint i = 0; i < count; i++) {
    GrlPoint point = grl_chart_to_pixel (chart, (GrlPoint){x[i], y[i]});
    if (isnan (point.x + point.y)) {
      if (tracer.open) {
        close_column (&tracer);
        grl_points_append (&tracer.points, NAN, NAN);
      }
      continue;
    }
    add_point (&tracer, point);
  }
  close_column (&tracer);
  return tracer.points;
}
