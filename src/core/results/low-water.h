/* The pumps' suction with the reservoirs and tanks drawn down to their lowest levels. */
#pragma once

#include "core/results/solved-network.h"
#include "core/steady/solver.h"

/* A low supply takes NPSH away, and a low delivery raises the flow and with it the NPSH needed. */
typedef enum { GRL_LOW_EVERYWHERE, GRL_LOW_DELIVERY, GRL_N_LOW_CASES } GrlLowCase;

/* One pump in the case that leaves it the least NPSH to spare. */
typedef struct {
  GrlKey pump;
  double flow, npsh_available;
  double npsh_required; /* NaN without a curve */
  GrlKey vessel;        /* one that is lowered: the pump's own supply, if that is */
  guint n_lowered;
} GrlLowWater;

/* A GArray of GrlLowWater for the running pumps that the levels bear on, or NULL if there are no
 * levels to lower. It makes the solvers that it needs, and leaves them for the next call. */
GArray *grl_low_water_solve (const GrlSolution *solution, GrlSolver *solvers[GRL_N_LOW_CASES],
                             GCancellable *cancellable);

const GrlLowWater *grl_solution_low_water (const GrlSolution *solution, GrlKey pump); /* or NULL */

/* What is left of the NPSH: above what the pump needs if that is known, else above boiling. */
static inline double
grl_npsh_to_spare (double available, double required)
{
  return isnan (required) ? available : available - required;
}

/* "With Sump at its lowest level of 196 m", to start a sentence. */
char *grl_low_water_describe (const GrlSolution *solution, const GrlLowWater *low,
                              const GrlUnits *units);
