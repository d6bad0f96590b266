/* The textbook picture of the grade lines along a path. */
#pragma once

#include "core/results/path.h"
#include "draw/base/figure.h"
#include "draw/chart/chart.h"

/* `pinned` may be NULL. The path is of the solution's own document. */
GrlPlot *grl_profile_plot_new (const GrlSolution *solution, const GrlSolution *pinned,
                               const GrlPath *path, const GrlUnits *units);

/* Fails where the path has flows but no heads, as in a network with no source. */
gboolean grl_profile_check (const GrlSolution *solution, const GrlPath *path, GError **error);

GrlFigureFunc grl_figure_profile;
