/* The chart of a solved calculation: its own, or else its answer against one input. */
#pragma once

#include "core/teach/calc/calc.h"
#include "draw/chart/chart.h"

/* NULL if there is nothing to draw. */
GrlPlot *grl_calc_plot_new (const GrlCalcValues *values, const GrlUnits *units);

/* Changes the given value that the chart's handle stands for, to follow a drag. */
void grl_calc_plot_drag (GrlCalcValues *values, GrlPoint at, const GrlUnits *units);
