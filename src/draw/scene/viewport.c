#include "draw/scene/viewport.h"

#define LEAST_SCALE 1e-9
#define MOST_SCALE 1e9

GrlBox
grl_viewport_world_box (const GrlViewport *viewport, GrlRect screen)
{
  GrlPoint low = grl_viewport_to_world (viewport, (GrlPoint){screen.x, screen.y + screen.height});
  GrlPoint high = grl_viewport_to_world (viewport, (GrlPoint){screen.x + screen.width, screen.y});

  return (GrlBox){low.x, low.y, high.x, high.y};
}

void
grl_viewport_pan (GrlViewport *viewport, double dx, double dy)
{
  viewport->origin = grl_viewport_to_world (viewport, (GrlPoint){-dx, -dy});
}

static gboolean
can_scale (double scale, double factor)
{
  return factor > 1 ? scale * factor <= MOST_SCALE : factor == 1 || scale * factor >= LEAST_SCALE;
}

void
grl_viewport_zoom (GrlViewport *viewport, GrlPoint about, double x_factor, double y_factor)
{
  if (!can_scale (viewport->scale.x, x_factor) || !can_scale (viewport->scale.y, y_factor))
    return;
  viewport->origin = grl_viewport_to_world (viewport, about);
  viewport->scale = (GrlPoint){viewport->scale.x * x_factor, viewport->scale.y * y_factor};
  grl_viewport_pan (viewport, about.x, about.y);
}
