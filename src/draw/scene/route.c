/* A place on a route is a share of the link's length, which is linear along each leg. In Side that
 * is not the share of the line on the screen, so each vertex carries its own. */
#include "draw/scene/route.h"

double
grl_route_length (const GrlRoute *route)
{
  double length = 0;

  for (guint i = 1; i < route->len; i++)
    length +=
        grl_point_distance (grl_route_vertex (route, i - 1)->at, grl_route_vertex (route, i)->at);
  return length;
}

static GrlPoint
point_on_leg (const GrlRouteVertex *leg, double share)
{
  double span = leg[1].share - leg[0].share;

  return grl_point_between (leg[0].at, leg[1].at,
                            span > 0 ? CLAMP ((share - leg[0].share) / span, 0, 1) : 0);
}

GrlPoint
grl_route_point (const GrlRoute *route, double share, GrlPoint *direction)
{
  guint i = 0;

  while (i + 2 < route->len && grl_route_vertex (route, i + 1)->share < share)
    i++;

  const GrlRouteVertex *leg = grl_route_vertex (route, i);
  double length = grl_point_distance (leg[0].at, leg[1].at);
  if (direction && length > 0)
    *direction =
        (GrlPoint){(leg[1].at.x - leg[0].at.x) / length, (leg[1].at.y - leg[0].at.y) / length};
  else if (direction)
    *direction = (GrlPoint){1, 0};
  return point_on_leg (leg, share);
}

double
grl_route_nearest (const GrlRoute *route, GrlPoint point, double *share)
{
  double least = INFINITY;

  for (guint i = 0; i + 1 < route->len; i++) {
    const GrlRouteVertex *leg = grl_route_vertex (route, i);
    double along = grl_nearest_share (leg[0].at, leg[1].at, point);
    double distance = grl_point_distance (point, grl_point_between (leg[0].at, leg[1].at, along));
    if (distance < least && share)
      *share = leg[0].share + along * (leg[1].share - leg[0].share);
    least = fmin (least, distance);
  }
  return least;
}

gboolean
grl_route_within (const GrlRoute *route, GrlRect rect, double *from, double *to)
{
  gboolean found = FALSE;

  for (guint i = 0; i + 1 < route->len; i++) {
    const GrlRouteVertex *leg = grl_route_vertex (route, i);
    double enter, leave, span = leg[1].share - leg[0].share;

    if (!grl_clip_line (rect, leg[0].at, leg[1].at, &enter, &leave))
      continue;
    if (!found)
      *from = leg[0].share + enter * span;
    *to = leg[0].share + leave * span;
    found = TRUE;
  }
  return found;
}

void
grl_trace_line (cairo_t *cr, GrlRect clip, GrlPoint a, GrlPoint b)
{
  double from, to;
  GrlPoint current;

  if (!grl_clip_line (clip, a, b, &from, &to))
    return;

  GrlPoint start = grl_point_between (a, b, from), end = grl_point_between (a, b, to);
  cairo_get_current_point (cr, &current.x, &current.y);
  /* cairo keeps points to 1/256 px, so the last end comes back only nearly the same. */
  if (!cairo_has_current_point (cr) || grl_point_distance (current, start) > 0.02)
    cairo_move_to (cr, start.x, start.y);
  cairo_line_to (cr, end.x, end.y);
}

void
grl_route_trace (const GrlRoute *route, cairo_t *cr, GrlRect clip, double from, double to)
{
  cairo_new_sub_path (cr);
  for (guint i = 0; i + 1 < route->len; i++) {
    const GrlRouteVertex *leg = grl_route_vertex (route, i);

    if (leg[1].share >= from && leg[0].share <= to)
      grl_trace_line (cr, clip, from > leg[0].share ? point_on_leg (leg, from) : leg[0].at,
                      to < leg[1].share ? point_on_leg (leg, to) : leg[1].at);
  }
}
