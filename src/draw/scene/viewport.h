/* From the world, which is the plan or [x, elevation] with y upward, to pixels. */
#pragma once

#include "core/model/record.h"
#include "draw/base/theme.h"

typedef struct {
  GrlPoint origin; /* the world at the top left corner */
  GrlPoint scale;  /* pixels for each unit; Side stretches the two axes differently */
  double width, height;
} GrlViewport;

typedef struct {
  double x0, y0, x1, y1;
} GrlBox;

#define GRL_EMPTY_BOX ((GrlBox){INFINITY, INFINITY, -INFINITY, -INFINITY})

/* A NaN coordinate is passed over. */
static inline void
grl_box_add (GrlBox *box, GrlPoint point)
{
  box->x0 = point.x < box->x0 ? point.x : box->x0;
  box->y0 = point.y < box->y0 ? point.y : box->y0;
  box->x1 = point.x > box->x1 ? point.x : box->x1;
  box->y1 = point.y > box->y1 ? point.y : box->y1;
}

static inline GrlPoint
grl_viewport_to_screen (const GrlViewport *viewport, GrlPoint world)
{
  return (GrlPoint){(world.x - viewport->origin.x) * viewport->scale.x,
                    (viewport->origin.y - world.y) * viewport->scale.y};
}

static inline GrlPoint
grl_viewport_to_world (const GrlViewport *viewport, GrlPoint screen)
{
  return (GrlPoint){viewport->origin.x + screen.x / viewport->scale.x,
                    viewport->origin.y - screen.y / viewport->scale.y};
}

static inline GrlRect
grl_viewport_rect (const GrlViewport *viewport)
{
  return (GrlRect){0, 0, viewport->width, viewport->height};
}

GrlBox grl_viewport_world_box (const GrlViewport *viewport, GrlRect screen);

/* Moves the picture by so many pixels. */
void grl_viewport_pan (GrlViewport *viewport, double dx, double dy);

/* Keeps the pixel `about` still. Does nothing beyond the scales that doubles can serve. */
void grl_viewport_zoom (GrlViewport *viewport, GrlPoint about, double x_factor, double y_factor);
