/* Root finding, for a function of one number that may be costly, flat in places, not monotonic, or
 * without a value over part of its range. */
#pragma once

#include "core/base/points.h"

#include <gio/gio.h>

/* NaN where there is no answer. As a test, it passes where it is above zero. */
typedef double (*GrlSearchFunc) (double x, gpointer data);

/* Brent's method between two values of x at which the function has opposite signs, until x is known
 * within `tolerance`. NaN if the signs are not opposite, or if it meets a NaN. */
double grl_search_between (GrlSearchFunc func, gpointer data, double a, double b, double tolerance);

/* Bisection from an x that passes a test towards one that fails it, neither of which is tried.
 * Returns the last to pass, within `tolerance` of the edge; with zero, to rounding error. */
double grl_search_edge (GrlSearchFunc test, gpointer data, double passes, double fails,
                        double tolerance);

typedef struct {
  double start;
  double min, max; /* finite */
  double step;     /* the first, which then grows */
} GrlSearchRange;

typedef struct {
  double x;           /* NaN if the target is out of reach */
  double least, most; /* of the values that were met; NaN if there were none */
} GrlSearchResult;

/* The x nearest to the start at which func (x) = target. A jump across the target is no answer. */
GrlSearchResult grl_search_target (GrlSearchFunc func, gpointer data, double target,
                                   const GrlSearchRange *range, GCancellable *cancellable);

/* A stretch on which the function meets the target. For an ordinary root it is a point. */
typedef struct {
  double from, to;
} GrlRoot;

typedef struct {
  GArray *roots;      /* of GrlRoot, rising; the caller frees it */
  double least, most; /* as above */
  double first, last; /* the ends of where the function has a value */
} GrlRootSearch;

/* Every x at which func (x) = target, from samples at the `guesses`, which are doubles. */
GrlRootSearch grl_search_all (GrlSearchFunc func, gpointer data, double target,
                              const GArray *guesses);
