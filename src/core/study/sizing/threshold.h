/* The least x that passes a very costly test. Trials go in pairs, so that two can be made at once,
 * and the plan depends only on their results. */
#pragma once

#include <glib.h>

#define GRL_THRESHOLD_DIGITS 3 /* of a trial, so that a round answer is one that was tried */

/* x[0] ≤ x[1]. Each miss is above zero where the test fails, and infinite if it has no measure. */
typedef void (*GrlPairTest) (const double x[2], double miss[2], gpointer data);

typedef struct {
  double start, min, max; /* above zero */
  double stride;          /* the factor between the first two trials */
  double slope;           /* of the miss against ln x, if it is known; else zero */
} GrlThresholdRange;

typedef struct {
  double passes, fails; /* about 1 % apart; NaN if no such x was met */
  double slope;         /* as above */
} GrlThreshold;

GrlThreshold grl_find_threshold (GrlPairTest test, gpointer data, GrlThresholdRange range);
