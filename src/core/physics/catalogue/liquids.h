/* Common liquids. The figures for all but water are typical, and hold at 20 °C. */
#pragma once

#include <glib.h>
#include <math.h>

typedef struct {
  const char *name; /* as in files; translate it to show it */
  double density, viscosity, vapour_pressure, bulk_modulus; /* SI; NaN follows the temperature */
} GrlLiquid;

/* Water is the first. */
const GrlLiquid *grl_liquids (guint *count);
