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

/* A fine run takes twenty times as long under the sanitizers, so they get two stations, and
 * build-aux/test runs the usual number in the release build. */
#ifdef __SANITIZE_ADDRESS__
#define COUNT_STATIONS(usual) (g_test_thorough () ? 120 : 2)
#else
#define COUNT_STATIONS(usual) (g_test_thorough () ? 120 : (usual))
#endif

/* The header is H, and the pumps are P0 and on. */
GrlDocument *random_station (guint32 seed, Protection protection);

/* For twice as long as the automatic run, on a third of its step or `step`, if that is finer. */
GrlSurge *run_long_and_fine (const GrlDocument *document, const GrlSurge *automatic, double step);
