/* The Moody chart, with a solution's pipes on it. */
#pragma once

#include "core/results/solution.h"
#include "draw/base/figure.h"
#include "draw/chart/chart.h"

typedef enum {
  GRL_MOODY_HAALAND,
  GRL_MOODY_SWAMEE_JAIN,
  GRL_MOODY_BARR,
  GRL_MOODY_BLASIUS,
  GRL_MOODY_N_FORMULAS
} GrlMoodyFormula;

/* The handle on the iteration's first factor. */
#define GRL_MOODY_START_HANDLE 1

typedef struct {
  const GrlSolution *solution, *pinned;    /* `pinned` is optional */
  GrlKey subject;                          /* the pipe to follow; without one, it chooses */
  gboolean formulas[GRL_MOODY_N_FORMULAS]; /* each is laid over, and adds a chart of its error */
  gboolean iteration;
  const double *start; /* the iteration's first factor; optional */
} GrlMoodyRequest;

GrlPlot *grl_moody_plot_new (const GrlMoodyRequest *request, const GrlUnits *units);

/* [Re, f] of a pipe. False if the link is no pipe, or has no flow or no friction. */
gboolean grl_moody_point (const GrlSolution *solution, GrlKey link, GrlPoint *point);

GrlFigureFunc grl_figure_moody;
