#include "core/io/csv/pattern-reader.h"

#include "core/base/error.h"
#include "core/base/quantity-text.h"

#include <glib/gi18n-lib.h>

#define TIME_SLACK 30 /* s: a third of an hour is written 0.33 */

enum { TIME, FACTOR, N_COLUMNS };

/* The first row of numbers with a comma in it, if every row is one number or one piece of text. */
static gboolean
is_one_column (const GrlCells *lines, const GrlCellRow **with_comma)
{
  gboolean has_heading = FALSE;

  *with_comma = NULL;
  for (guint r = 0; r < lines->rows->len; r++) {
    const GrlCellRow *row = grl_cells_row (lines, r);
    const char *cell = grl_cell_row_get (row, 0);
    gboolean is_text = g_unichar_isalpha (g_utf8_get_char (cell));

    if (row->cells->len > 1 || (!is_text && !grl_cell_is_number (cell)) ||
        (!is_text && g_regex_match_simple ("\\d +\\d", cell, 0, 0)) ||
        (is_text && g_regex_match_simple ("[,;]|\\d +\\d", cell, 0, 0)))
      return FALSE;
    has_heading |= is_text;
    if (!has_heading && !*with_comma && strchr (cell, ','))
      *with_comma = row;
  }
  return TRUE;
}

static gboolean
split (GrlCsvReader *reader, const char *text, GError **error)
{
  const GrlCellRow *with_comma;

  reader->cells = grl_cells_split (text, "\t", error);
  if (!reader->cells)
    return FALSE;

  gboolean one_column = is_one_column (reader->cells, &with_comma);
  if (one_column && with_comma && !grl_csv_is_one_column (reader, with_comma, &one_column, error))
    return FALSE;
  if (!one_column) {
    grl_cells_free (reader->cells);
    reader->cells = grl_cells_split (text, GRL_ANY_SEPARATOR, error);
  }
  return TRUE;
}

/* Whether a row is 0, 1, 2 … or the like. */
static gboolean
counts_up (const GrlCellRow *row)
{
  double last = -INFINITY;

  for (guint i = 0; i < row->cells->len; i++) {
    GrlCellNumber number;
    if (!grl_cell_number_read (row->cells->pdata[i], &number) || !(number.with_point > last) ||
        (!number.is_clock && number.with_point != round (number.with_point)))
      return FALSE;
    last = number.with_point;
  }
  return row->cells->len > 2;
}

/* Numbers only, and not in two columns: one row, one column, or several to a line as in EPANET. */
static gboolean
is_list (const GrlCells *cells, guint first)
{
  gboolean in_pairs = cells->rows->len - first > 1;

  for (guint r = first; r < cells->rows->len; r++) {
    const GrlCellRow *row = grl_cells_row (cells, r);
    if (row->cells->len > 1 && (first > 0 || grl_cell_row_count_numbers (row) < row->cells->len))
      return FALSE;
    in_pairs &= r > first || row->cells->len == 2;
  }
  return !in_pairs;
}

static gboolean
read_list (GrlCsvReader *reader, GArray *factors, GError **error)
{
  GrlCsvColumn *column = &reader->columns[FACTOR];

  reader->columns[TIME].index = -1;
  column->index = 0;
  if (reader->first_row > 0) {
    const GrlCellRow *heading = grl_cells_row (reader->cells, reader->first_row - 1);
    if (!grl_csv_column_take_unit (column, grl_cell_row_get (heading, 0), error))
      return grl_csv_place_error (reader, heading->line, 0, error);
  }
  grl_csv_settle (reader);
  for (guint r = reader->first_row; r < reader->cells->rows->len; r++) {
    const GrlCellRow *row = grl_cells_row (reader->cells, r);

    for (column->index = 0; column->index < (int) row->cells->len; column->index++) {
      double factor;
      if (!grl_csv_read_cell (reader, row, column, &factor, error))
        return FALSE;
      if (isnan (factor))
        return grl_csv_fail (reader, row->line, column->index, error,
                             _ ("There is no value for %s."), _ (column->label));
      g_array_append_val (factors, factor);
    }
  }
  return TRUE;
}

/* A time is that of the start of its step, or in every row that of the end. */
static gboolean
read_table (GrlCsvReader *reader, double step, GArray *factors, GError **error)
{
  g_autoptr (GArray) rows =
      grl_csv_find_columns (reader, error) ? grl_csv_read_rows (reader, error) : NULL;
  GrlUnits units = grl_units_preset (GRL_UNITS_SI);
  double start = 0;

  for (guint i = 0; rows && i < rows->len; i++) {
    const GrlCsvRow *row = &g_array_index (rows, GrlCsvRow, i);

    if (i == 0 && fabs (row->value[TIME] - step) < fabs (row->value[TIME])) {
      start = step;
      grl_csv_remark (reader, "%s", _ ("Each time was taken as the end of its step."));
    }
    if (fabs (row->value[TIME] - (start + i * step)) > MIN (TIME_SLACK, step / 4))
      return grl_csv_fail (reader, row->line, reader->columns[TIME].index, error,
                           _ ("The times must start at zero and go up by the pattern step, which "
                              "is %s. Change the step first, or leave the times out."),
                           grl_show (&units, GRL_QUANTITY_PERIOD, step).text);
    g_array_append_val (factors, row->value[FACTOR]);
  }
  return rows != NULL;
}

static gboolean
read_factors (GrlCsvReader *reader, double step, GArray *factors, GError **error)
{
  GrlCells *cells = reader->cells;

  if (cells->rows->len == 2 && counts_up (grl_cells_row (cells, 0)))
    grl_cells_transpose (cells, 0);
  while (reader->first_row < cells->rows->len &&
         grl_cell_row_count_numbers (grl_cells_row (cells, reader->first_row)) == 0)
    reader->first_row++;
  return is_list (cells, reader->first_row) ? read_list (reader, factors, error)
                                            : read_table (reader, step, factors, error);
}

GArray *
grl_pattern_parse (const char *text, double step, const GrlCsvAnswers *answers,
                   GrlCsvOutcome *outcome, GError **error)
{
  GrlCsvColumn columns[N_COLUMNS] = {
      {N_ ("Time"), GRL_QUANTITY_PERIOD, GRL_CSV_TIME_WORDS, GRL_CSV_OPTIONAL},
      {N_ ("Multiplier"), GRL_QUANTITY_RATIO, "mult|factor|coef|pattern|patrón|demand|faktor",
       GRL_CSV_SIGNED, .precedence = 1, .largest_fraction = INFINITY},
  };
  GrlCsvReader reader = {NULL, columns, N_COLUMNS, NULL, *answers, outcome, .heading_row = -1};
  g_autoptr (GArray) factors = g_array_new (FALSE, FALSE, sizeof (double));

  *outcome = (GrlCsvOutcome){0};
  gboolean read = split (&reader, text, error) && read_factors (&reader, step, factors, error);
  g_clear_pointer (&reader.cells, grl_cells_free);
  if (read && factors->len == 0)
    read = grl_refuse (error, "%s", _ ("A pattern needs at least one multiplier."));
  return read ? g_steal_pointer (&factors) : NULL;
}
