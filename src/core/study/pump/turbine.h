/* What a turbine would give at other flows, from none to that at which no head is left. */
#pragma once

#include "core/results/solution.h"

#define GRL_TURBINE_FLOWS 61

typedef struct {
  double flow[GRL_TURBINE_FLOWS], head[GRL_TURBINE_FLOWS], power[GRL_TURBINE_FLOWS];
  double duty_flow, duty_head, duty_power;
} GrlTurbineStudy;

/* Free it with g_free. Once cancelled, it holds NaN. */
GrlTurbineStudy *grl_turbine_study_new (const GrlSolution *solution, GrlKey turbine_key,
                                        GCancellable *cancellable);

/* The first machine among `keys` if it is a turbine or, with none there and no pump in the system,
 * the first turbine. Else GRL_NO_KEY. */
GrlKey grl_turbine_choose (const GrlSolution *solution, const GrlKey *keys, guint count);
