/* Puts protection on a junction, at a size that suits the main that it is on. */
#pragma once

#include "core/results/solution.h"

/* Any device that was there goes. The solution need not have the junction. */
void grl_surge_protect (GrlDocument *document, const GrlSolution *solution, GrlKey junction,
                        GrlDeviceType type);

/* After an edit that may have set `device.type`: sizes what is assumed of each new device. */
void grl_surge_size_new_devices (GrlDocument *document, const GrlDocument *before);
