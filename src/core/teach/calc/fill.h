/* A calculation's inputs, from an element of a solved drawing. */
#pragma once

#include "core/results/solution.h"
#include "core/teach/calc/calc.h"

/* Returns a bit for each field that it set: none unless the calculation is about such an element.
 */
guint32 grl_calc_fill (GrlCalcValues *values, const GrlSolution *solution, GrlKey link);
