/* The shell of an air vessel or a bladder vessel. */
#pragma once

#include "core/surge/devices.h"

#define GRL_SHELL_RESERVE 0.2 /* of a shell: a typical share to leave as water at the most gas */

typedef struct {
  double volume;
  double precharge; /* of a bladder that then holds the same gas; else NaN */
} GrlShell;

static inline gboolean
grl_surge_is_vessel (const GrlNode *node)
{
  return grl_surge_device (node)->has_gas && !grl_surge_device (node)->admits_air;
}

/* m³: the largest that its gas becomes, allowing for GRL_LEAST_ERROR. */
double grl_surge_shell_needed (const GrlSurgeNode *vessel);

/* With the reserve, rounded up to two figures in the unit shown. A bladder vessel that has the
 * reserve keeps its own. NaN if the run does not tell how large the gas becomes. */
GrlShell grl_surge_shell_to_order (const GrlSurge *surge, const GrlNode *vessel,
                                   const GrlUnits *units);

/* Its reserve and its precharge, in a few words. */
char *grl_shell_describe (GrlShell shell, const GrlUnits *units);

/* The gauge pressure in `shell` of the gas that fills `gas` at `pressure`. Not below zero. */
double grl_shell_precharge (double shell, double gas, double pressure, const GrlFluid *fluid);
