/* The factor as L D Lᵀ, a column at a time. LDL gives the elimination tree and the columns'
 * lengths. The place of every update is listed once, so that factorising is a plain run through
 * that list. */
#include "core/steady/factor.h"

#include <ldl.h>
#include <stdlib.h>

struct GrlSimplicial {
  int n;
  int *start, *row, *column; /* of the entries below the diagonal */
  guint *target;             /* the entry that each pair of entries in a column updates */
  double *inverse_pivot;
};

typedef struct {
  int *parent, *count, *mark, *place;
} Tree;

typedef struct {
  int height, count, node;
} Rank;

static void
analyse (GrlSimplicial *factor, const GrlSparsity *pattern, int *order, Tree *tree)
{
  ldl_symbolic (pattern->n, pattern->start, pattern->row, factor->start, tree->parent, tree->count,
                tree->mark, order, tree->place);
}

static int
compare_ranks (const void *a, const void *b)
{
  const Rank *left = a, *right = b;

  if (left->height != right->height)
    return left->height - right->height;
  return left->count != right->count ? left->count - right->count : left->node - right->node;
}

/* Any order that keeps children before parents has the same fill. Going up the tree level by level
 * puts side by side columns that are independent and equally long, which a processor overlaps. */
static void
order_by_level (int n, const Tree *tree, int *order)
{
  g_autofree Rank *ranks = g_new0 (Rank, n + 1);

  for (int j = 0; j < n; j++) {
    int parent = tree->parent[j];

    ranks[j].count = tree->count[j];
    ranks[j].node = order[j];
    if (parent >= 0)
      ranks[parent].height = MAX (ranks[parent].height, ranks[j].height + 1);
  }
  qsort (ranks, n, sizeof (Rank), compare_ranks);
  for (int j = 0; j < n; j++)
    order[j] = ranks[j].node;
}

/* Row i has an entry in each column on the tree's paths from its neighbours up to i. */
static void
fill_rows (GrlSimplicial *factor, const GrlSparsity *pattern, const int *order, Tree *tree)
{
  for (int i = 0; i < factor->n; i++) {
    tree->mark[i] = i;
    tree->count[i] = 0;
    for (int k = pattern->start[order[i]]; k < pattern->start[order[i] + 1]; k++) {
      for (int j = tree->place[pattern->row[k]]; j < i && tree->mark[j] != i; j = tree->parent[j]) {
        int slot = factor->start[j] + tree->count[j]++;

        factor->row[slot] = i;
        factor->column[slot] = j;
        tree->mark[j] = i;
      }
    }
  }
}

static void
list_updates (GrlSimplicial *factor)
{
  const int *start = factor->start, *row = factor->row;
  gsize count = 0;

  for (int j = 0; j < factor->n; j++)
    count += (gsize) (start[j + 1] - start[j]) * (start[j + 1] - start[j] - 1) / 2;

  guint *target = factor->target = g_new (guint, count + 1);
  for (int j = 0; j < factor->n; j++) {
    for (int a = start[j]; a < start[j + 1]; a++) {
      int slot = start[row[a]];

      for (int b = a + 1; b < start[j + 1]; b++) {
        while (row[slot] != row[b])
          slot++;
        *target++ = slot;
      }
    }
  }
}

GrlSimplicial *
grl_simplicial_new (const GrlSparsity *pattern, int *order)
{
  GrlSimplicial *factor = g_new0 (GrlSimplicial, 1);
  int n = pattern->n;
  g_autofree int *work = g_new (int, 4 * n + 1);
  Tree tree = {work, work + n, work + 2 * n, work + 3 * n};

  factor->n = n;
  factor->start = g_new (int, n + 1);
  factor->inverse_pivot = g_new (double, n);
  analyse (factor, pattern, order, &tree);
  order_by_level (n, &tree, order);
  analyse (factor, pattern, order, &tree);

  factor->row = g_new (int, factor->start[n]);
  factor->column = g_new (int, factor->start[n]);
  fill_rows (factor, pattern, order, &tree);
  list_updates (factor);
  return factor;
}

void
grl_simplicial_free (GrlSimplicial *factor)
{
  g_free (factor->start);
  g_free (factor->row);
  g_free (factor->column);
  g_free (factor->target);
  g_free (factor->inverse_pivot);
  g_free (factor);
}

guint
grl_simplicial_size (const GrlSimplicial *factor)
{
  return factor->start[factor->n];
}

guint
grl_simplicial_slot (const GrlSimplicial *factor, guint row, guint column)
{
  guint first = factor->start[column];

  return first + grl_find_row (factor->row + first, factor->start[column + 1] - first, row);
}

/* Leaves each conductance as its share of the pivot. */
void
grl_simplicial_factorise (GrlSimplicial *factor, double *values, double *ground)
{
  const guint *target = factor->target;
  const int *row = factor->row;

  for (int j = 0; j < factor->n; j++) {
    int first = factor->start[j], end = factor->start[j + 1];
    double grounded = ground[j], pivot = grounded;

    for (int a = first; a < end; a++)
      pivot += values[a];

    double inverse = factor->inverse_pivot[j] = 1 / pivot;
    for (int a = first; a < end; a++) {
      double share = values[a] * inverse;

      values[a] = share;
      ground[row[a]] += share * grounded;
      for (int b = a + 1; b < end; b++)
        values[*target++] += share * values[b];
    }
  }
}

/* Forwards, each node hands its flow to the later ones by their shares. Backwards, its head is that
 * flow over its pivot, plus the same shares of their heads. */
void
grl_simplicial_solve (const GrlSimplicial *factor, const double *values, double *x)
{
  const int *row = factor->row, *column = factor->column;
  int size = factor->start[factor->n];

  for (int k = 0; k < size; k++)
    x[row[k]] += values[k] * x[column[k]];
  for (int j = 0; j < factor->n; j++)
    x[j] *= factor->inverse_pivot[j];
  for (int k = size - 1; k >= 0; k--)
    x[column[k]] += values[k] * x[row[k]];
}
