/* Solves the latest document: at once if that is quick, else on a worker thread. */
#pragma once

#include "core/results/solution.h"

#define GRL_TYPE_SOLVE_QUEUE (grl_solve_queue_get_type ())
G_DECLARE_FINAL_TYPE (GrlSolveQueue, grl_solve_queue, GRL, SOLVE_QUEUE, GObject)

GrlSolveQueue *grl_solve_queue_new (void);

/* Cancels any earlier request. Returns the solution, or NULL if it will come with the signal
 * `finished (GrlSolution *)`. */
GrlSolution *grl_solve_queue_submit (GrlSolveQueue *self, const GrlDocument *document,
                                     const GrlUnits *units);
void grl_solve_queue_cancel (GrlSolveQueue *self);
