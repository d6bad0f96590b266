/* The pipe that air has emptied below a vent, at one instant. */
#pragma once

#include "core/surge/surge.h"
#include "draw/scene/overlay.h"

/* The overlay must have its instants. */
void grl_surge_add_drained (GrlOverlay *overlay, const GrlSurge *surge, double time);
