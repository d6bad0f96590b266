/* The matrix of the gradient method: a graph of conductances, some of them to ground.
 *
 * It is factorised by star-mesh transforms, which is Cholesky's method with each pivot summed from
 * the conductances that remain at the node. Nothing is subtracted, so a frictionless pipe beside a
 * capillary loses no digits. To take out node k, with c its conductances and g that to ground:
 *
 *   d = g_k + Σ c_ki        c_ij += c_ki c_kj / d        g_i += c_ki g_k / d */
#pragma once

#include <glib.h>

typedef struct GrlLaplacian GrlLaplacian;

typedef enum {
  GRL_FACTORISE_BEST,
  GRL_FACTORISE_SIMPLICIAL,
  GRL_FACTORISE_SUPERNODAL,
} GrlFactorisation;

/* Orders the nodes and lays out the factor. An edge with an end of `n_nodes` or more is left out.
 */
GrlLaplacian *grl_laplacian_new (guint n_nodes, guint n_edges, const guint *from, const guint *to,
                                 GrlFactorisation method);
void grl_laplacian_free (GrlLaplacian *matrix);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (GrlLaplacian, grl_laplacian_free)

/* Zeroes the conductances and returns them, to be added to at the slots below. */
double *grl_laplacian_begin (GrlLaplacian *matrix);
guint grl_laplacian_edge_slot (const GrlLaplacian *matrix, guint edge);
guint grl_laplacian_ground_slot (const GrlLaplacian *matrix, guint node);
guint grl_laplacian_unused_slot (const GrlLaplacian *matrix);

/* Every node needs some way to ground. */
void grl_laplacian_factorise (GrlLaplacian *matrix);

/* Turns the flows that are fed into the nodes into their heads. */
void grl_laplacian_solve (GrlLaplacian *matrix, double *values);
