/* A device that holds liquid or gas is a chamber: it gives the solver its volume against the head.
 */
#pragma once

#include "core/surge/devices.h"
#include "core/surge/setup.h"

/* Puts a chamber on the node's own joint, or on one behind its orifice. */
void grl_device_add_chamber (GrlGridBuilder *builder, guint node, const GrlDevice *device,
                             GrlChamber *chamber);

double grl_device_atmosphere (const GrlGridBuilder *builder); /* as head */
