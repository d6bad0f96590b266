/* Seeded stations of one to four pumps, with their pipework, that all lose power. */
#pragma once

#include "core/surge/surge.h"

typedef enum {
  WITH_VESSEL,
  WITH_THROTTLED_VESSEL,
  WITH_FLYWHEELS,
  WITH_VESSEL_AND_AIR_VALVE,
  WITH_TANK,
  WITH_NOTHING,
  N_PROTECTIONS
} Protection;

/* The header is H, and the pumps are P0 and on. */
GrlDocument *random_station (guint32 seed, Protection protection);

/* For twice as long as the automatic run, on a third of its step or `step`, if that is finer. */
GrlSurge *run_long_and_fine (const GrlDocument *document, const GrlSurge *automatic, double step);
