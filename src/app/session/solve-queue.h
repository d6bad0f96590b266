/* Solves the latest document: at once if that is quick, else on a worker thread. */
#pragma once

#include "core/results/solution.h"

typedef struct GrlSolveQueue GrlSolveQueue;
typedef void (*GrlSolved) (gpointer owner, GrlSolution *solution);

GrlSolveQueue *grl_solve_queue_new (GrlSolved solved, gpointer owner);
void grl_solve_queue_free (GrlSolveQueue *self);

/* Cancels any earlier request. Returns the solution, or NULL if it will come through `solved`. */
GrlSolution *grl_solve_queue_submit (GrlSolveQueue *self, const GrlDocument *document,
                                     const GrlUnits *units);
