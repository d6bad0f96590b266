/* The pressure that a gauge on the pipe would read: the total pressure less ρv²/2. */
#pragma once

#include "core/results/solved-network.h"

/* Gauge, Pa. Each is NaN at a node that has no head. */
typedef struct {
  double total;           /* ρg (head − elevation) */
  double lowest, highest; /* static, among a junction's pipes; else NaN */
  double shown;           /* the lowest; the total where there is none, or as EPANET has it */
} GrlNodePressures;

/* Only the network's shape and fluid are read, so it may be in the conditions of any instant. */
GrlNodePressures grl_node_pressures (const GrlDocument *document, const GrlNetwork *network,
                                     const GrlState *state, guint node);
GrlNodePressures grl_solution_node_pressures (const GrlSolution *solution, GrlKey node);

/* What people are shown as a node's pressure. */
double grl_solution_shown_pressure (const GrlSolution *solution, GrlKey node);

/* Just inside a pipe's `from` and `to` ends, on the pipe's side of any fitting there. */
double grl_solution_start_pressure (const GrlSolution *solution, GrlKey pipe);
double grl_solution_end_pressure (const GrlSolution *solution, GrlKey pipe);
