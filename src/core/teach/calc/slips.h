/* Slips of unit in a calculator's inputs. */
#pragma once

#include "core/model/problem.h"
#include "core/teach/calc/calc.h"

/* The `implausible-value` problems that a model with these inputs would have. */
GPtrArray *grl_calc_slips (const GrlCalcValues *values, const GrlUnits *units);
