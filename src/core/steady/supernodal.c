/* The factor as L Lᵀ, in dense blocks. Each block is eliminated within itself, and its products are
 * then added to the later blocks. CHOLMOD finds the blocks. The arithmetic is here, because
 * CHOLMOD's would subtract to find its pivots, and is only as fast as the system's BLAS. */
#include "core/steady/vector.h"

#include "core/steady/factor.h"

#include <cholmod.h>
#include <math.h>
#include <string.h>

/* The tile of a product that is kept in registers. */
#define TILE_COLUMNS 4
#define TILE_ROWS 8

typedef double Tile __attribute__ ((vector_size (TILE_ROWS * sizeof (double)), aligned (8)));

/* A dense block, by columns. Its first rows are its own columns. */
typedef struct {
  guint first, width, height;
  guint offset; /* among the values */
  const int *rows;
} Block;

struct GrlSupernodal {
  guint n_blocks, size, stride;
  Block *blocks;
  guint *block_of; /* each column */
  int *rows;
  double *inverse_root; /* of each pivot */
  double *product;      /* TILE_COLUMNS columns, `stride` apart */
  guint *relative;
};

static void
copy_layout (GrlSupernodal *factor, const cholmod_factor *symbolic)
{
  const int *first = symbolic->super, *row_start = symbolic->pi, *offset = symbolic->px;

  factor->n_blocks = symbolic->nsuper;
  factor->size = offset[symbolic->nsuper] + TILE_ROWS; /* a tile may read past the last block */
  factor->rows = g_memdup2 (symbolic->s, symbolic->ssize * sizeof (int));
  factor->blocks = g_new (Block, factor->n_blocks);
  factor->block_of = g_new (guint, symbolic->n);
  factor->inverse_root = g_new (double, symbolic->n);

  for (guint s = 0; s < factor->n_blocks; s++) {
    factor->blocks[s] = (Block){first[s], first[s + 1] - first[s], row_start[s + 1] - row_start[s],
                                offset[s], factor->rows + row_start[s]};
    factor->stride = MAX (factor->stride, factor->blocks[s].height + TILE_ROWS);
    for (int j = first[s]; j < first[s + 1]; j++)
      factor->block_of[j] = s;
  }
  factor->product = g_new (double, TILE_COLUMNS * factor->stride);
  factor->relative = g_new (guint, factor->stride);
}

GrlSupernodal *
grl_supernodal_new (const GrlSparsity *pattern, int *order)
{
  GrlSupernodal *factor = g_new0 (GrlSupernodal, 1);
  cholmod_common common;
  cholmod_sparse matrix = {
      .nrow = pattern->n,
      .ncol = pattern->n,
      .nzmax = pattern->start[pattern->n] + 1,
      .p = pattern->start,
      .i = pattern->row,
      .stype = 1,
      .itype = CHOLMOD_INT,
      .xtype = CHOLMOD_PATTERN,
      .dtype = CHOLMOD_DOUBLE,
      .packed = TRUE,
  };

  cholmod_start (&common);
  common.supernodal = CHOLMOD_SUPERNODAL;
  common.nmethods = 1;
  common.method[0].ordering = CHOLMOD_GIVEN;

  cholmod_factor *symbolic = cholmod_analyze_p (&matrix, order, NULL, 0, &common);
  if (!symbolic)
    g_error ("Out of memory while laying out the matrix of %d nodes", pattern->n);
  memcpy (order, symbolic->Perm, pattern->n * sizeof (int));
  copy_layout (factor, symbolic);
  cholmod_free_factor (&symbolic, &common);
  cholmod_finish (&common);
  return factor;
}

void
grl_supernodal_free (GrlSupernodal *factor)
{
  g_free (factor->blocks);
  g_free (factor->block_of);
  g_free (factor->rows);
  g_free (factor->inverse_root);
  g_free (factor->product);
  g_free (factor->relative);
  g_free (factor);
}

guint
grl_supernodal_size (const GrlSupernodal *factor)
{
  return factor->size;
}

guint
grl_supernodal_slot (const GrlSupernodal *factor, guint row, guint column)
{
  const Block *block = &factor->blocks[factor->block_of[column]];

  return block->offset + (column - block->first) * block->height +
         grl_find_row (block->rows, block->height, row);
}

/* product[c][i] = Σ u[i][j] u[top + c][j] over the first `depth` columns, for rows from `top`. */
GRL_INLINE void
multiply (const GrlSupernodal *factor, const double *u, gsize height, gsize depth, gsize top)
{
  for (gsize i = top; i < height; i += TILE_ROWS) {
    Tile sum[TILE_COLUMNS] = {0};

    for (const double *column = u; column < u + depth * height; column += height) {
      Tile rows = *(const Tile *) (column + i);

      for (gsize c = 0; c < TILE_COLUMNS; c++)
        sum[c] += rows * column[top + c];
    }
    for (gsize c = 0; c < TILE_COLUMNS; c++)
      *(Tile *) (factor->product + c * factor->stride + i) = sum[c];
  }
}

GRL_INLINE void
add_multiple (double *restrict sum, const double *restrict terms, double scale, gsize from,
              gsize to)
{
  for (gsize i = from; i < to; i++)
    sum[i] += scale * terms[i];
}

/* Leaves each conductance divided by the root of its pivot. */
GRL_INLINE void
eliminate_block (GrlSupernodal *factor, const Block *block, double *u, double *ground)
{
  gsize height = block->height;

  for (gsize j = 0; j < block->width; j++) {
    double *column = u + j * height;
    gsize top = j - j % TILE_COLUMNS;

    if (top > 0) {
      if (j == top)
        multiply (factor, u, height, top, top);
      add_multiple (column, factor->product + (j - top) * factor->stride, 1, j + 1, height);
    }
    for (gsize k = top; k < j; k++)
      add_multiple (column, u + k * height, u[k * height + j], j + 1, height);

    double grounded = ground[block->first + j], pivot = grounded;
    for (gsize i = j + 1; i < height; i++)
      pivot += column[i];

    double scale = factor->inverse_root[block->first + j] = 1 / sqrt (pivot);
    for (gsize i = j + 1; i < height; i++)
      column[i] *= scale;
    if (grounded > 0)
      for (gsize i = j + 1; i < height; i++)
        ground[block->rows[i]] += column[i] * (scale * grounded);
  }
}

GRL_INLINE void
update_later_blocks (GrlSupernodal *factor, const Block *block, double *values)
{
  const Block *later = NULL;
  guint *relative = factor->relative;
  gsize height = block->height;

  for (gsize k = block->width; k + 1 < height; k++) {
    gsize lane = (k - block->width) % TILE_COLUMNS;
    guint node = block->rows[k];

    if (lane == 0)
      multiply (factor, values + block->offset, height, block->width, k);
    if (!later || node >= later->first + later->width) {
      later = &factor->blocks[factor->block_of[node]];
      for (gsize i = k + 1, place = node - later->first; i < height; i++) {
        while (later->rows[place] != block->rows[i])
          place++;
        relative[i] = place++;
      }
    }

    const double *product = factor->product + lane * factor->stride;
    double *column = values + later->offset + (gsize) (node - later->first) * later->height;
    for (gsize i = k + 1; i < height; i++)
      column[relative[i]] += product[i];
  }
}

GRL_VECTORISED static void
factorise (GrlSupernodal *factor, double *values, double *ground)
{
  for (const Block *block = factor->blocks; block < factor->blocks + factor->n_blocks; block++) {
    eliminate_block (factor, block, values + block->offset, ground);
    update_later_blocks (factor, block, values);
  }
}

void
grl_supernodal_factorise (GrlSupernodal *factor, double *values, double *ground)
{
  factorise (factor, values, ground);
}

/* L y = b and then Lᵀ x = y. The values are minus L's entries, so the terms are added. */
void
grl_supernodal_solve (const GrlSupernodal *factor, const double *values, double *x)
{
  for (guint s = 0; s < factor->n_blocks; s++) {
    const Block *block = &factor->blocks[s];

    for (gsize j = 0; j < block->width; j++) {
      const double *column = values + block->offset + j * block->height;
      double known = x[block->first + j] *= factor->inverse_root[block->first + j];

      for (gsize i = j + 1; i < block->height; i++)
        x[block->rows[i]] += column[i] * known;
    }
  }
  for (guint s = factor->n_blocks; s-- > 0;) {
    const Block *block = &factor->blocks[s];

    for (gsize j = block->width; j-- > 0;) {
      const double *column = values + block->offset + j * block->height;
      double sum = x[block->first + j];

      for (gsize i = j + 1; i < block->height; i++)
        sum += column[i] * x[block->rows[i]];
      x[block->first + j] = sum * factor->inverse_root[block->first + j];
    }
  }
}
