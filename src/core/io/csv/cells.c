#include "core/io/csv/cells.h"

#include "core/base/error.h"
#include "core/base/limits.h"
#include "core/io/csv/cell-number.h"

#include <glib/gi18n-lib.h>

#define MAX_TEXT_LENGTH (1 << 20)
#define MAX_ROWS_ACROSS 32

static void
clear_row (gpointer row)
{
  g_ptr_array_unref (((GrlCellRow *) row)->cells);
}

static GArray *
new_rows (void)
{
  GArray *rows = g_array_new (FALSE, FALSE, sizeof (GrlCellRow));
  g_array_set_clear_func (rows, clear_row);
  return rows;
}

static void
add_row (GArray *rows, GrlCellRow row)
{
  while (row.cells->len > 0 && !*grl_cell_row_get (&row, (int) row.cells->len - 1))
    g_ptr_array_remove_index (row.cells, row.cells->len - 1);
  if (row.cells->len > 0)
    g_array_append_val (rows, row);
  else
    clear_row (&row);
}

/* Compatibility forms become plain (m³ to m3, no-break spaces, full-width digits), and so do the
 * signs that word processors put in. */
static char *
plain_text (const char *text)
{
  g_autofree char *valid = g_utf8_make_valid (text, -1);
  g_autofree char *normal = g_utf8_normalize (valid, -1, G_NORMALIZE_NFKC);
  GString *plain = g_string_new (NULL);

  for (const char *p = normal; p && *p; p = g_utf8_next_char (p)) {
    gunichar c = g_utf8_get_char (p);
    if (c == 0x2212 || c == 0x2013 || c == 0x2014)
      c = '-';
    else if (c == 0x2019)
      c = '\'';
    else if (c == 0x201C || c == 0x201D)
      c = '"';
    else if (c == '\r' && p[1] != '\n')
      c = '\n';
    if (c != '\r' && g_unichar_type (c) != G_UNICODE_FORMAT)
      g_string_append_unichar (plain, c);
  }
  return g_string_free (plain, FALSE);
}

/* Reads one cell, quoted or not, and stops at the separator or the line's end. */
static char *
take_cell (const char **cursor, char separator, guint *line)
{
  GString *cell = g_string_new (NULL);
  const char *p = *cursor + strspn (*cursor, " ");

  if (*p == '=' && p[1] == '"')
    p++;
  if (*p == '"' && strchr (p + 1, '"')) {
    for (p++; *p && (*p != '"' || p[1] == '"'); p++) {
      p += *p == '"';
      *line += *p == '\n';
      g_string_append_c (cell, *p == '\n' ? ' ' : *p);
    }
    p += *p == '"';
  } else if (*p == '\'')
    p++;

  for (; *p && *p != '\n' && *p != separator; p++)
    g_string_append_c (cell, *p);
  *cursor = p;
  return g_strstrip (g_string_free (cell, FALSE));
}

/* Between spaces, "(m)" belongs to the word before it, and a unit to its number. */
static gboolean
continues_last_cell (const GrlCellRow *row, const char *word)
{
  GrlCellNumber last;

  if (row->cells->len == 0)
    return FALSE;
  if (*word == '(' || *word == '[')
    return TRUE;
  return (g_ascii_isalpha (*word) || *word == '%') &&
         grl_cell_number_read (grl_cell_row_get (row, (int) row->cells->len - 1), &last) &&
         !*last.unit;
}

static void
add_cell (GrlCellRow *row, const char *cell, char separator)
{
  if (separator == ' ' && continues_last_cell (row, cell)) {
    char **last = (char **) &row->cells->pdata[row->cells->len - 1];
    g_autofree char *before = *last;
    *last = g_strconcat (before, " ", cell, NULL);
  } else
    g_ptr_array_add (row->cells, g_strdup (cell));
}

static GArray *
split_rows (const char *text, char separator)
{
  GArray *rows = new_rows ();

  for (guint line = 1; *text; line++) {
    GrlCellRow row = {line, g_ptr_array_new_with_free_func (g_free)};

    if (g_ascii_strncasecmp (text, "sep=", 4) == 0)
      text += strcspn (text, "\n");
    for (;; text++) {
      g_autofree char *cell = take_cell (&text, separator, &line);
      add_cell (&row, cell, separator);
      if (*text != separator)
        break;
    }
    text += *text == '\n';
    add_row (rows, row);
  }
  return rows;
}

/* The rows that come out as two numbers or more, less a little for the other text in them. */
static double
score_rows (const GArray *rows)
{
  double score = 0;

  for (guint i = 0; i < rows->len; i++) {
    const GrlCellRow *row = &g_array_index (rows, GrlCellRow, i);
    guint numbers = grl_cell_row_count_numbers (row);
    if (numbers >= 2)
      score += 0.5 + 0.5 * numbers / grl_cell_row_count_filled (row);
    else if (numbers == 1 && row->cells->len > 1)
      score += 0.01;
  }
  return score;
}

static gboolean
check_size (const char *text, GError **error)
{
  if (strlen (text) > MAX_TEXT_LENGTH) {
    g_set_error (error, GRL_ERROR, GRL_ERROR_INPUT,
                 _ ("This table is too large: the limit is %d kB."), MAX_TEXT_LENGTH / 1024);
    return FALSE;
  }
  for (guint line = 1; *text; line++) {
    gsize length = strcspn (text, "\n");
    if (length > GRL_MAX_LINE_LENGTH) {
      g_set_error (error, GRL_ERROR, GRL_ERROR_INPUT, _ ("Row %u is longer than %d characters."),
                   line, GRL_MAX_LINE_LENGTH);
      return FALSE;
    }
    text += length + (text[length] == '\n');
  }
  return TRUE;
}

GrlCells *
grl_cells_split (const char *text, const char *separators, GError **error)
{
  if (!check_size (text, error))
    return NULL;

  g_autofree char *plain = plain_text (text);
  GrlCells *cells = g_new0 (GrlCells, 1);
  double best = -1;

  for (const char *separator = separators; *separator; separator++) {
    g_autoptr (GArray) rows = split_rows (plain, *separator);
    /* Spaces and commas also come inside numbers, so they must do clearly better. */
    double score = score_rows (rows) * (*separator == ' ' || *separator == ',' ? 0.9 : 1);
    if (score > best) {
      best = score;
      g_clear_pointer (&cells->rows, g_array_unref);
      cells->rows = g_steal_pointer (&rows);
      cells->separator = *separator;
    }
  }
  return cells;
}

void
grl_cells_free (GrlCells *cells)
{
  g_array_unref (cells->rows);
  g_clear_pointer (&cells->transposed, g_array_unref);
  g_free (cells);
}

void
grl_cells_transpose (GrlCells *cells, guint first)
{
  GArray *columns = new_rows ();
  guint last = MIN (cells->rows->len, first + MAX_ROWS_ACROSS);
  guint width = 0;

  for (guint r = first; r < last; r++)
    width = MAX (width, grl_cells_row (cells, r)->cells->len);
  for (guint c = 0; c < width; c++) {
    GrlCellRow column = {c + 1, g_ptr_array_new_with_free_func (g_free)};
    for (guint r = first; r < last; r++)
      g_ptr_array_add (column.cells,
                       g_strdup (grl_cell_row_get (grl_cells_row (cells, r), (int) c)));
    add_row (columns, column);
  }
  g_clear_pointer (&cells->transposed, g_array_unref);
  cells->transposed = cells->rows;
  cells->first_transposed = first;
  cells->rows = columns;
}

guint
grl_cells_line_across (const GrlCells *cells, int column)
{
  guint row = MIN (cells->first_transposed + (guint) column, cells->transposed->len - 1);

  return g_array_index (cells->transposed, GrlCellRow, row).line;
}

const char *
grl_cell_row_get (const GrlCellRow *row, int column)
{
  return column >= 0 && (guint) column < row->cells->len ? row->cells->pdata[column] : "";
}

/* A spreadsheet's "#DIV/0!" or "#N/A" is a value that is missing. */
gboolean
grl_cell_row_is_comment (const GrlCellRow *row)
{
  const char *first = grl_cell_row_get (row, 0);

  return *first == '#' && !g_regex_match_simple ("^#([^ ]+[!?]|N/?[ADV])$", first, 0, 0) &&
         !(row->cells->len > 1 && g_str_has_prefix (first, "###") && !first[strspn (first, "#")]);
}

guint
grl_cell_row_count_numbers (const GrlCellRow *row)
{
  guint count = 0;
  for (guint c = 0; c < row->cells->len; c++)
    count += grl_cell_is_number (row->cells->pdata[c]);
  return count;
}

guint
grl_cell_row_count_filled (const GrlCellRow *row)
{
  guint count = 0;
  for (guint c = 0; c < row->cells->len; c++)
    count += *grl_cell_row_get (row, (int) c) != '\0';
  return count;
}
