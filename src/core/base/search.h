/* Finds where a function of one number reaches a target. The function may be costly, flat in
 * places, not monotonic, or have no value over part of the range. */
#pragma once

#include "core/base/points.h"

#include <gio/gio.h>

typedef double (*GrlSearchFunc) (double x, gpointer data); /* NaN where there is no answer */

/* Brent's method between two values of x at which the function has opposite signs, until x is known
 * within `tolerance`. NaN if the signs are not opposite, or if it meets a NaN. */
double grl_search_between (GrlSearchFunc func, gpointer data, double a, double b, double tolerance);

typedef struct {
  double start;
  double min, max;  /* finite */
  double step;      /* the first, which then doubles */
  double precision; /* of x, relative; 0 is 1e-10 */
} GrlSearchRange;

typedef struct {
  double x;                 /* NaN if the target is out of reach */
  GrlPoint lowest, highest; /* [x, value] over all that was tried; NaN if nothing had a value */
} GrlSearchResult;

/* Walks out both ways from the start, so it finds the nearest answer. A jump across the target is
 * no answer. */
GrlSearchResult grl_search_target (GrlSearchFunc func, gpointer data, double target,
                                   const GrlSearchRange *range, GCancellable *cancellable);
