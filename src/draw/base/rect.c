#include "draw/base/rect.h"

GrlRect
grl_rect_anchored (double width, double height, double x, double y, GrlAnchor anchor)
{
  int column = anchor % 3, row = anchor / 3;
  return (GrlRect){x - width * column / 2, y - height * row / 2, width, height};
}

void
grl_rect_rounded_path (cairo_t *cr, GrlRect rect, double radius)
{
  GrlRect inner = grl_rect_grown (rect, -radius);
  double right = inner.x + inner.width, bottom = inner.y + inner.height;

  cairo_new_sub_path (cr);
  cairo_arc (cr, right, inner.y, radius, -G_PI_2, 0);
  cairo_arc (cr, right, bottom, radius, 0, G_PI_2);
  cairo_arc (cr, inner.x, bottom, radius, G_PI_2, G_PI);
  cairo_arc (cr, inner.x, inner.y, radius, G_PI, 3 * G_PI_2);
  cairo_close_path (cr);
}

/* Liang and Barsky's method, for one axis:
 * narrows [enter, leave] to where start + t·change lies in [0, size]. */
static gboolean
clip_axis (double start, double change, double size, double *enter, double *leave)
{
  if (change == 0)
    return start >= 0 && start <= size;
  double a = -start / change, b = (size - start) / change;
  *enter = MAX (*enter, MIN (a, b));
  *leave = MIN (*leave, MAX (a, b));
  return *enter <= *leave;
}

gboolean
grl_clip_line (GrlRect rect, GrlPoint a, GrlPoint b, double *from, double *to)
{
  *from = 0;
  *to = 1;
  return isfinite (a.x + a.y + b.x + b.y) &&
         clip_axis (a.x - rect.x, b.x - a.x, rect.width, from, to) &&
         clip_axis (a.y - rect.y, b.y - a.y, rect.height, from, to);
}
