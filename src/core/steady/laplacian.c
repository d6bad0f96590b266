#include "core/steady/laplacian.h"

#include "core/base/graph.h"
#include "core/steady/factor.h"

#include <amd.h>
#include <string.h>

/* Dense blocks pay from about this many updates for each entry of the factor. */
#define SUPERNODAL_FROM 12

struct GrlLaplacian {
  guint n_nodes, size;
  int *order;   /* the nodes, as they are eliminated */
  guint *place; /* of each node in that order */
  guint *edge_slot;
  GrlSimplicial *simplicial;
  GrlSupernodal *supernodal;
  double *values; /* the factor's, then one for each node's ground, then the unused slot */
  double *work;
};

static gboolean
is_inner (guint n_nodes, guint from, guint to)
{
  return from < n_nodes && to < n_nodes && from != to;
}

static GrlSparsity
build_pattern (guint n_nodes, guint n_edges, const guint *from, const guint *to)
{
  GrlGraph graph = grl_graph_build (n_nodes, n_edges, from, to);
  int *rows = g_new (int, graph.first[n_nodes] + 1);

  for (guint k = 0; k < graph.first[n_nodes]; k++)
    rows[k] = graph.arcs[k].to;
  g_free (graph.arcs);
  return (GrlSparsity){n_nodes, (int *) graph.first, rows};
}

/* Approximate minimum degree keeps the factor sparse, and its counts choose the layout. */
static void
lay_out (GrlLaplacian *matrix, const GrlSparsity *pattern, GrlFactorisation method)
{
  double info[AMD_INFO];

  if (amd_order (pattern->n, pattern->start, pattern->row, matrix->order, NULL, info) < AMD_OK)
    g_error ("Out of memory while ordering %d nodes", pattern->n);
  if (method == GRL_FACTORISE_BEST && info[AMD_NMULTSUBS_LDL] > SUPERNODAL_FROM * info[AMD_LNZ])
    method = GRL_FACTORISE_SUPERNODAL;

  if (method == GRL_FACTORISE_SUPERNODAL && pattern->n > 0) {
    matrix->supernodal = grl_supernodal_new (pattern, matrix->order);
    matrix->size = grl_supernodal_size (matrix->supernodal);
  } else {
    matrix->simplicial = grl_simplicial_new (pattern, matrix->order);
    matrix->size = grl_simplicial_size (matrix->simplicial);
  }
}

GrlLaplacian *
grl_laplacian_new (guint n_nodes, guint n_edges, const guint *from, const guint *to,
                   GrlFactorisation method)
{
  GrlLaplacian *matrix = g_new0 (GrlLaplacian, 1);
  GrlSparsity pattern = build_pattern (n_nodes, n_edges, from, to);

  matrix->n_nodes = n_nodes;
  matrix->order = g_new (int, n_nodes + 1);
  lay_out (matrix, &pattern, method);
  g_free (pattern.start);
  g_free (pattern.row);

  matrix->values = g_new (double, (gsize) matrix->size + n_nodes + 1);
  matrix->work = g_new (double, n_nodes);
  matrix->place = g_new0 (guint, n_nodes);
  for (guint i = 0; i < n_nodes; i++)
    matrix->place[matrix->order[i]] = i;
  for (guint node = 0; node < n_nodes; node++)
    g_assert ((guint) matrix->order[matrix->place[node]] == node); /* a permutation */

  matrix->edge_slot = g_new (guint, n_edges);
  for (guint i = 0; i < n_edges; i++) {
    if (!is_inner (n_nodes, from[i], to[i])) {
      matrix->edge_slot[i] = grl_laplacian_unused_slot (matrix);
      continue;
    }

    guint row = MAX (matrix->place[from[i]], matrix->place[to[i]]);
    guint column = MIN (matrix->place[from[i]], matrix->place[to[i]]);
    matrix->edge_slot[i] = matrix->simplicial
                               ? grl_simplicial_slot (matrix->simplicial, row, column)
                               : grl_supernodal_slot (matrix->supernodal, row, column);
  }
  return matrix;
}

void
grl_laplacian_free (GrlLaplacian *matrix)
{
  g_clear_pointer (&matrix->simplicial, grl_simplicial_free);
  g_clear_pointer (&matrix->supernodal, grl_supernodal_free);
  g_free (matrix->order);
  g_free (matrix->place);
  g_free (matrix->edge_slot);
  g_free (matrix->values);
  g_free (matrix->work);
  g_free (matrix);
}

double *
grl_laplacian_begin (GrlLaplacian *matrix)
{
  return memset (matrix->values, 0, ((gsize) matrix->size + matrix->n_nodes + 1) * sizeof (double));
}

guint
grl_laplacian_edge_slot (const GrlLaplacian *matrix, guint edge)
{
  return matrix->edge_slot[edge];
}

guint
grl_laplacian_ground_slot (const GrlLaplacian *matrix, guint node)
{
  return matrix->size + matrix->place[node];
}

guint
grl_laplacian_unused_slot (const GrlLaplacian *matrix)
{
  return matrix->size + matrix->n_nodes;
}

void
grl_laplacian_factorise (GrlLaplacian *matrix)
{
  if (matrix->simplicial)
    grl_simplicial_factorise (matrix->simplicial, matrix->values, matrix->values + matrix->size);
  else
    grl_supernodal_factorise (matrix->supernodal, matrix->values, matrix->values + matrix->size);
}

void
grl_laplacian_solve (GrlLaplacian *matrix, double *values)
{
  for (guint i = 0; i < matrix->n_nodes; i++)
    matrix->work[i] = values[matrix->order[i]];
  if (matrix->simplicial)
    grl_simplicial_solve (matrix->simplicial, matrix->values, matrix->work);
  else
    grl_supernodal_solve (matrix->supernodal, matrix->values, matrix->work);
  for (guint i = 0; i < matrix->n_nodes; i++)
    values[matrix->order[i]] = matrix->work[i];
}
