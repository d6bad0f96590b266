/* Rectangles in pixels, with y downward. */
#pragma once

#include "core/base/points.h"

#include <cairo.h>

typedef struct {
  double x, y, width, height;
} GrlRect;

/* The point of a box that is put at (x, y). */
typedef enum {
  GRL_ANCHOR_TOP_LEFT,
  GRL_ANCHOR_TOP,
  GRL_ANCHOR_TOP_RIGHT,
  GRL_ANCHOR_LEFT,
  GRL_ANCHOR_CENTRE,
  GRL_ANCHOR_RIGHT,
  GRL_ANCHOR_BOTTOM_LEFT,
  GRL_ANCHOR_BOTTOM,
  GRL_ANCHOR_BOTTOM_RIGHT,
} GrlAnchor;

/* The box of that size with its anchor at (x, y). */
GrlRect grl_rect_anchored (double width, double height, double x, double y, GrlAnchor anchor);
void grl_rect_rounded_path (cairo_t *cr, GrlRect rect, double radius);

/* Cuts a line down to its part within the rectangle, as shares of the way from a to b. */
gboolean grl_clip_line (GrlRect rect, GrlPoint a, GrlPoint b, double *from, double *to);

/* The share of the way from a to b that is nearest to the point. A line of no length gives 0. */
static inline double
grl_nearest_share (GrlPoint a, GrlPoint b, GrlPoint point)
{
  double dx = b.x - a.x, dy = b.y - a.y, along = (point.x - a.x) * dx + (point.y - a.y) * dy;
  return along > 0 ? MIN (along / (dx * dx + dy * dy), 1) : 0;
}

static inline GrlRect
grl_rect_grown (GrlRect rect, double margin)
{
  return (GrlRect){rect.x - margin, rect.y - margin, rect.width + 2 * margin,
                   rect.height + 2 * margin};
}

static inline gboolean
grl_rect_contains (GrlRect rect, double x, double y)
{
  return x >= rect.x && x <= rect.x + rect.width && y >= rect.y && y <= rect.y + rect.height;
}

static inline GrlRect
grl_rect_around (GrlPoint at, double radius)
{
  return grl_rect_grown ((GrlRect){at.x, at.y}, radius);
}
