/* The network's own tanks in a surge. Private to this folder. */
#pragma once

#include "core/surge/setup.h"

void grl_surge_add_tanks (GrlGrid *grid, const GrlSurgeSetup *setup);
void grl_surge_check_tanks (GrlSurge *surge, const GrlSurgeSetup *setup, const GrlGrid *grid);
