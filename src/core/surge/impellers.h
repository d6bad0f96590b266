/* Which four-quadrant characteristic a pump is given, and what a run then says of it. */
#pragma once

#include "core/surge/readings.h"
#include "core/surge/setup.h"

/* For a pump that has been rated. */
GrlSuter grl_surge_choose_characteristic (const GrlLink *link, const GrlQuadrants *pump);

/* Takes each pump's reverse speed from a finished grid, and adds its problems. */
void grl_surge_check_impellers (GrlSurge *surge, const GrlSurgeSetup *setup, const GrlGrid *grid);

GrlSurgeReadFunc grl_surge_read_reverse_speeds;
