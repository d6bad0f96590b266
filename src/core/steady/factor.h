/* The two layouts of a GrlLaplacian's factor. Nodes go by their place in the elimination. */
#pragma once

#include <glib.h>

/* A symmetric pattern by columns. Rows may repeat, in any order. */
typedef struct {
  int n;
  int *start, *row;
} GrlSparsity;

/* One column at a time, from a list of every update: best while the factor is very sparse. */
typedef struct GrlSimplicial GrlSimplicial;

/* Each may refine `order`, which lists the nodes as they are eliminated. */
GrlSimplicial *grl_simplicial_new (const GrlSparsity *pattern, int *order);
void grl_simplicial_free (GrlSimplicial *factor);
guint grl_simplicial_size (const GrlSimplicial *factor);
guint grl_simplicial_slot (const GrlSimplicial *factor, guint row, guint column);
void grl_simplicial_factorise (GrlSimplicial *factor, double *values, double *ground);
void grl_simplicial_solve (const GrlSimplicial *factor, const double *values, double *x);

/* In dense blocks of columns that share their rows: best for large looped networks. */
typedef struct GrlSupernodal GrlSupernodal;

GrlSupernodal *grl_supernodal_new (const GrlSparsity *pattern, int *order);
void grl_supernodal_free (GrlSupernodal *factor);
guint grl_supernodal_size (const GrlSupernodal *factor);
guint grl_supernodal_slot (const GrlSupernodal *factor, guint row, guint column);
void grl_supernodal_factorise (GrlSupernodal *factor, double *values, double *ground);
void grl_supernodal_solve (const GrlSupernodal *factor, const double *values, double *x);

/* Where `row` stands among rows that rise. The factor has an entry for every edge. */
static inline guint
grl_find_row (const int *rows, guint count, guint row)
{
  guint low = 0;

  while (count > 1) {
    guint half = count / 2;

    if ((guint) rows[low + half] <= row)
      low += half;
    count -= half;
  }
  g_assert ((guint) rows[low] == row);
  return low;
}
