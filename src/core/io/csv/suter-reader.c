#include "core/io/csv/suter-reader.h"

#include "core/base/error.h"
#include "core/physics/suter.h"

#include <glib/gi18n-lib.h>

#define MOST_ROWS 1500
#define MOST_RADIANS 6.5
#define SAME_ANGLE 0.3 /* degrees: 6.28 rad is a full turn */
#define SAME_SHARE 0.1

enum { ANGLE, HEAD, TORQUE, N_COLUMNS };

#define FLAGS (GRL_CSV_SIGNED | GRL_CSV_LOOSE_UNIT)

static const GrlCsvColumn table_columns[N_COLUMNS] = {
    {N_ ("Angle"), GRL_QUANTITY_ANGLE,
     "angle|x |theta|θ|phi |φ|deg|rad |radians|atan|arctan|ángulo|angulo|ângulo|angolo|winkel",
     FLAGS},
    {N_ ("Head (WH)"), GRL_QUANTITY_NUMBER, "wh|fh |head|h |altura|carga|hauteur|höhe|förderhöhe",
     FLAGS | GRL_CSV_NEEDS_NAME, .precedence = 1},
    {N_ ("Torque (WB)"), GRL_QUANTITY_NUMBER,
     "wb|wt |wm |wβ|fb |ft |torque|beta|β|b |t |moment|drehmoment|par |couple|coppia",
     FLAGS | GRL_CSV_NEEDS_NAME, .precedence = 2},
};

/* The ways in which the angle is measured: x = start + sense · angle. */
static const struct {
  const char *formula;
  double start, sense;
} conventions[] = {
    {"180° + atan2(v, α)", 0, 1},
    {"atan2(α, v)", 270, -1},
    {"atan2(v, α)", 180, 1},
    {"180° + atan2(α, v)", 90, -1},
};

void
grl_suter_table_free (GrlSuterTable *table)
{
  g_clear_pointer (&table->head, g_array_unref);
  g_clear_pointer (&table->torque, g_array_unref);
  g_free (table);
}

void
grl_suter_table_give (const GrlSuterTable *table, GrlDocument *document, GrlKey pump)
{
  GrlLink *link = grl_document_edit (document, pump);

  grl_points_copy (&link->pump.suter_head, table ? table->head : NULL);
  grl_points_copy (&link->pump.suter_torque, table ? table->torque : NULL);
}

static GrlCsvRow *
row_at (const GArray *rows, guint index)
{
  return &g_array_index (rows, GrlCsvRow, index);
}

/* Sorted, and in degrees. */
static GArray *
read_rows (GrlCsvReader *reader, GError **error)
{
  if (!grl_csv_find_columns (reader, error))
    return NULL;

  gboolean unstated = !reader->columns[ANGLE].unit;
  if (unstated)
    reader->columns[ANGLE].unit = grl_unit_find (GRL_QUANTITY_ANGLE, "°");
  reader->columns[HEAD].unit = reader->columns[TORQUE].unit =
      grl_unit_find (GRL_QUANTITY_NUMBER, "");

  g_autoptr (GArray) rows = grl_csv_read_rows (reader, error);
  if (!rows)
    return NULL;
  if (rows->len < 4 || rows->len > MOST_ROWS) {
    grl_refuse (
        error,
        _ ("A four-quadrant table needs from 4 to %d rows, each with an angle, a head (WH) and a torque (WB)."),
        MOST_ROWS);
    return NULL;
  }

  grl_csv_sort_rows (rows);
  if (unstated && row_at (rows, 0)->value[ANGLE] >= -MOST_RADIANS &&
      row_at (rows, rows->len - 1)->value[ANGLE] <= MOST_RADIANS)
    for (guint i = 0; i < rows->len; i++)
      row_at (rows, i)->value[ANGLE] *= 180 / G_PI;
  return g_steal_pointer (&rows);
}

/* A table may repeat a row, and most end on the point at which they began. */
static gboolean
drop_repeats (const GrlCsvReader *reader, GArray *rows, GError **error)
{
  for (guint i = rows->len - 1; i > 0; i--) {
    const GrlCsvRow *row = row_at (rows, i), *first = row_at (rows, 0);
    double turn = row->value[ANGLE] - first->value[ANGLE];
    gboolean closes = turn > 360 - SAME_ANGLE;
    const GrlCsvRow *twin = closes ? first : row - 1;

    if (turn > 360 + SAME_ANGLE)
      return grl_csv_fail (
          reader, row->line, reader->columns[ANGLE].index, error, "%s",
          _ ("The angles span more than a full turn. Check this one, the smallest, and their unit."));
    if (!closes && row->value[ANGLE] - twin->value[ANGLE] > 1e-3)
      continue;
    if (MAX (fabs (row->value[HEAD] - twin->value[HEAD]),
             fabs (row->value[TORQUE] - twin->value[TORQUE])) > (closes ? SAME_SHARE : 0))
      return grl_csv_fail (
          reader, row->line, -1, error,
          reader->cells->transposed
              ? _ ("Column %u has the same %s with other values. Remove one of them.")
              : _ ("Row %u has the same %s with other values. Remove one of them."),
          twin->line, _ (reader->columns[ANGLE].label));
    g_array_remove_index (rows, i);
  }
  return TRUE;
}

/* The row after the widest gap in the angles, which is the first if that gap closes the circle. */
static guint
find_widest_gap (const GArray *rows, double *widest)
{
  guint found = 0;

  *widest = row_at (rows, 0)->value[ANGLE] + 360 - row_at (rows, rows->len - 1)->value[ANGLE];
  for (guint i = 1; i < rows->len; i++) {
    double gap = row_at (rows, i)->value[ANGLE] - row_at (rows, i - 1)->value[ANGLE];
    if (gap > *widest) {
      *widest = gap;
      found = i;
    }
  }
  return found;
}

static gboolean
check_gaps (GrlCsvReader *reader, const GArray *rows, GError **error)
{
  double gap;
  guint after = find_widest_gap (rows, &gap);
  const GrlCsvRow *before = row_at (rows, (after + rows->len - 1) % rows->len);

  if (gap > GRL_SUTER_WIDEST_GAP)
    return grl_csv_fail (
        reader, before->line, -1, error,
        _ ("There is no point for the next %.0f°. The table must cover three quadrants at least, in degrees or radians."),
        gap);
  if (gap > GRL_SUTER_FINE_GAP)
    grl_csv_remark (reader, _ ("A typical characteristic fills the table’s gaps, of up to %.0f°."),
                    gap);
  return TRUE;
}

static double
angle_of (const GrlCsvRow *row, guint convention)
{
  double angle = conventions[convention].start + conventions[convention].sense * row->value[ANGLE];
  return fmod (round (1e4 * (fmod (angle, 360) + 360)), 360e4) / 1e4;
}

/* Suter himself gave the square roots of the shares, with their signs. */
static GrlSuterTable *
make_table (const GArray *rows, guint convention, gboolean roots)
{
  GrlSuterTable *table = g_new0 (GrlSuterTable, 1);

  for (int column = HEAD; column <= TORQUE; column++) {
    GArray **points = column == HEAD ? &table->head : &table->torque;
    for (guint i = 0; i < rows->len; i++) {
      double share = row_at (rows, i)->value[column];
      grl_points_append (points, angle_of (row_at (rows, i), convention),
                         roots ? round (1e6 * share * fabs (share)) / 1e6 + 0.0 : share);
    }
    g_array_sort (*points, grl_compare_numbers);
  }
  return table;
}

static gboolean
check_table (const GrlCsvReader *reader, const GArray *rows, guint convention,
             const GrlSuterTable *table, GError **error)
{
  double angle;

  if (grl_suter_check (table->head, table->torque, &angle, error))
    return TRUE;
  for (guint i = 0; i < rows->len; i++)
    if (angle_of (row_at (rows, i), convention) == angle)
      return grl_csv_place_error (reader, row_at (rows, i)->line, -1, error);
  return FALSE;
}

/* Only one form should put the rated point and the losses of a pump at rest where they belong. */
static GrlSuterTable *
find_form (GrlCsvReader *reader, const GArray *rows, GError **error)
{
  g_autoptr (GrlSuterTable) found = NULL;
  guint count = 0, convention = 0;
  gboolean roots = FALSE;

  for (guint form = 0; form < 2 * G_N_ELEMENTS (conventions); form++) {
    g_autoptr (GrlSuterTable) table = make_table (rows, form / 2, form % 2);
    if (grl_suter_is_pump (table->head, table->torque) && count++ == 0) {
      found = g_steal_pointer (&table);
      convention = form / 2;
      roots = form % 2;
    }
  }
  if (count != 1) {
    grl_refuse (
        error, "%s",
        _ ("The numbers do not tell how the angle is measured. The head and the torque, as shares of their rated values over α² + v², must both be 0.5 at the rated point: at 225° for the angle 180° + atan2(v, α), or at 45° for atan2(α, v). Check those rows, the signs, and which column is which."));
    return NULL;
  }
  if (!check_table (reader, rows, convention, found, error))
    return NULL;
  if (convention > 0)
    grl_csv_remark (reader, _ ("The angle was found to be %s."), conventions[convention].formula);
  if (roots)
    grl_csv_remark (reader, "%s", _ ("The head and the torque were found to be square roots."));
  return g_steal_pointer (&found);
}

GrlSuterTable *
grl_suter_table_parse (const char *text, const char *name, const GrlCsvAnswers *answers,
                       GrlCsvOutcome *outcome, GError **error)
{
  g_autoptr (GString) spelt = g_string_new (text);
  g_string_replace (spelt, "°", "deg", 0); /* a cell's unit begins with a letter */
  g_string_replace (spelt, "º", "deg", 0);

  g_autoptr (GrlCells) cells = grl_cells_split (spelt->str, GRL_ANY_SEPARATOR, error);
  GrlCsvColumn columns[N_COLUMNS];
  GrlCsvReader reader = {cells, columns, N_COLUMNS, NULL, *answers, outcome};
  GrlSuterTable *table = NULL;

  memcpy (columns, table_columns, sizeof columns);
  *outcome = (GrlCsvOutcome){0};
  g_autoptr (GArray) rows = cells ? read_rows (&reader, error) : NULL;
  if (rows && drop_repeats (&reader, rows, error) && check_gaps (&reader, rows, error))
    table = find_form (&reader, rows, error);
  if (!table && name)
    g_prefix_error (error, "%s: ", name);
  return table;
}
