/* Roots of a function that is NaN wherever it has no meaning, which GSL's solvers do not allow. */
#pragma once

#include <glib.h>

typedef double (*GrlRootFunc) (double x, gpointer data);

/* Where the sign changes between two points, to rounding error. */
double grl_bisect (GrlRootFunc func, gpointer data, double from, double to);

/* A stretch on which the function takes the wanted value. For an ordinary root it is a point. */
typedef struct {
  double from, to;
} GrlRoot;

typedef struct {
  GArray *roots;      /* of GrlRoot, rising; the caller frees it */
  double least, most; /* of the values that were met; NaN if there were none */
  double first, last; /* the ends of where the function has a meaning */
} GrlRootSearch;

/* Finds every x at which func (x) = wanted. It samples at the `guesses`, which are doubles,
 * then closer in towards each turning point and each edge of where the function is a number. */
GrlRootSearch grl_find_roots (GrlRootFunc func, gpointer data, double wanted,
                              const GArray *guesses);
