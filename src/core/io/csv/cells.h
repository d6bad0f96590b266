/* Text cut into rows and cells, by whichever separator makes a table of numbers of it. */
#pragma once

#include <glib.h>

typedef struct {
  guint line;       /* from 1; in a transposed table, the column */
  GPtrArray *cells; /* trimmed text, with no empty cell at the end */
} GrlCellRow;

typedef struct {
  GArray *rows; /* of GrlCellRow, none of them empty */
  char separator;
  GArray *transposed; /* the rows as they were, if they have been turned into columns */
  guint first_transposed;
} GrlCells;

#define GRL_ANY_SEPARATOR "\t;|, "

/* Tries each of the separators. Fails if the text is too large. */
GrlCells *grl_cells_split (const char *text, const char *separators, GError **error);
void grl_cells_free (GrlCells *cells);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (GrlCells, grl_cells_free)

/* Drops the rows before `first`, and turns the others into columns. */
void grl_cells_transpose (GrlCells *cells, guint first);
guint grl_cells_line_across (const GrlCells *cells, int column); /* that it came from */

static inline const GrlCellRow *
grl_cells_row (const GrlCells *cells, guint index)
{
  return &g_array_index (cells->rows, GrlCellRow, index);
}

/* Empty if the row has no such column. */
const char *grl_cell_row_get (const GrlCellRow *row, int column);
gboolean grl_cell_row_is_comment (const GrlCellRow *row);
guint grl_cell_row_count_numbers (const GrlCellRow *row);
guint grl_cell_row_count_filled (const GrlCellRow *row);
