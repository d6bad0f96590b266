/* The loss laws of many pipes at once, in vector instructions. */
#pragma once

#include "core/steady/skeleton.h"

typedef struct {
  guint count;
  gboolean has_hazen_williams, has_darcy;
  GrlFrictionFormula formula;

  /* Resistances, zero where a pipe has another law. */
  double *quadratic, *hazen_williams, *darcy;
  double *quadratic_back; /* for flow against the walk */
  double *reynolds_per_flow, *roughness_term;

  double *flow;         /* in */
  double *loss, *slope; /* out */
  double *foreseen;     /* the loss that the last linear step gave the pipe */
} GrlPipeBatch;

void grl_pipe_batch_init (GrlPipeBatch *batch, guint count);
void grl_pipe_batch_clear (GrlPipeBatch *batch);
void grl_pipe_batch_load (GrlPipeBatch *batch, const GrlNetwork *network, const GrlWalk *walk);

/* The loss and its derivative at each flow. */
void grl_pipe_batch_evaluate (GrlPipeBatch *batch);

/* The same, with the slope of grl_chord_slope in place of the derivative. */
void grl_pipe_batch_linearise (GrlPipeBatch *batch);

/* Below this flow a law goes on as a line through the origin. So a loss over its flow is always
 * defined, and still water loses nothing, without which a still loop could not balance. */
#define GRL_LEAST_FLOW 1e-15

static inline __attribute__ ((always_inline)) double
grl_flow_size (double flow)
{
  return fabs (flow) > GRL_LEAST_FLOW ? fabs (flow) : GRL_LEAST_FLOW;
}

/* Newton's tangent only halves a flow that should vanish, and flings one that starts from nothing.
 * The chord from the present point to where the law has the foreseen loss does neither, and becomes
 * the tangent as the two meet. For h = r Q² its slope is r (Q + Q′), with Q′/Q the root of the
 * ratio of the losses. It only steers the step, so single precision will do. */
static inline __attribute__ ((always_inline)) double
grl_chord_slope (double flow, double secant, double tangent, double foreseen)
{
  float ratio = (float) foreseen / (float) (secant * copysign (grl_flow_size (flow), flow));
  float root = sqrtf (fabsf (ratio) < 1e30F ? fabsf (ratio) : 1e30F);
  float bend = ratio > 0 ? root : root > 1 ? root - 1 : 0;
  double chord = secant + (tangent - secant) * bend;

  /* A law that is linear has no bend to scale, only rounding error. */
  return tangent > 1.001 * secant ? chord : tangent;
}
