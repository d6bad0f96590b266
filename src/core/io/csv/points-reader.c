#include "core/io/csv/points-reader.h"

#include "core/base/error.h"

#include <glib/gi18n-lib.h>

/* No valve is opened to a mere 5 %, and no pump is run at five times its speed. */
#define LARGEST_FRACTION 5

typedef struct {
  const char *field;
  struct {
    const char *label, *words;
    guint flags;
  } columns[2];
  const char *other_words;
} Layout;

#define TIME_COLUMN                 \
  {                                 \
    N_ ("Time"), GRL_CSV_TIME_WORDS \
  }

static const Layout layouts[] = {
    {"profile",
     {{N_ ("Distance"), "dist|chain|ch |station|length|x |abscis|progres|pk |longitud"},
      {N_ ("Elevation"), "elev|level|height|z |rl |invert|cent|alt|cota|nivel|höhe|côte",
       GRL_CSV_SIGNED}},
     "ground|terrain|surface|cover|depth|terreno|gelände|profund|hgl |egl |east|north"},
    {"volume_curve",
     {{N_ ("Depth"), "depth|level|height|stage|h |profund|nivel|altura|calado|tiefe"},
      {N_ ("Volume"), "vol|v |storage|capac|content"}},
     "elev|cota|area|área"},
    {"loss_curve",
     {{N_ ("Flow"), GRL_CSV_FLOW_WORDS},
      {N_ ("Head loss"), "loss|head|drop|pres|dp |δ|h |hl |hf |pérdida|perdida|perte|verlust|carga",
       GRL_CSV_TAKES_PRESSURE}},
     "kv |cv |k |coef|upstream|downstream|inlet|outlet"},
    {"travel_curve",
     {{N_ ("Position"), "posi|travel|stroke|open|lift|apertura|carrera|hub "},
      {N_ ("Capacity"), "capac|flow|kv|cv |area|área|caudal"}},
     "clos|cierre"},
    {"event.opening",
     {TIME_COLUMN, {N_ ("Opening"), "open|posi|tau |τ|apertura|abertura|ouverture|öffnung"}},
     "clos|cierre|cerrad"},
    {"event.speed", {TIME_COLUMN, {N_ ("Speed"), "speed|n |veloc|vitesse|drehzahl"}}},
    {"event.demand",
     {TIME_COLUMN,
      {N_ ("Share of the demand"), "share|demand|factor|mult|consum|fracci|parte",
       GRL_CSV_SIGNED}}},
};

static const Layout *
layout_of (const GrlField *field)
{
  static const Layout unknown = {.columns = {{.flags = 0}, {.flags = GRL_CSV_SIGNED}}};

  for (gsize i = 0; i < G_N_ELEMENTS (layouts); i++)
    if (g_str_equal (layouts[i].field, field->name) ||
        (field->kinds == GRL_KIND_BIT (GRL_KIND_EVENT) &&
         g_str_has_suffix (layouts[i].field, field->name)))
      return &layouts[i];
  return &unknown;
}

static GrlQuantity
quantity_of (const GrlField *field, int column)
{
  return column == 0 ? field->x_quantity : field->quantity;
}

const char *
grl_points_column_label (const GrlField *field, int column)
{
  const char *label = layout_of (field)->columns[column].label;

  return label ? _ (label) : grl_quantity_label (quantity_of (field, column));
}

static GrlCsvColumn
describe_column (const GrlField *field, int column)
{
  const Layout *layout = layout_of (field);
  GrlQuantity quantity = quantity_of (field, column);

  return (GrlCsvColumn){grl_points_column_label (field, column),
                        quantity,
                        layout->columns[column].words,
                        layout->columns[column].flags,
                        .precedence = column,
                        .largest_fraction = quantity == GRL_QUANTITY_RATIO ? LARGEST_FRACTION : 0};
}

/* A step is two points at one place, so their order matters and a slip cannot be sorted away. */
static gboolean
take_in_order (const GrlCsvReader *reader, const GArray *rows, GArray **points, GError **error)
{
  for (guint i = 0; i < rows->len; i++) {
    const GrlCsvRow *row = &g_array_index (rows, GrlCsvRow, i);

    if (i > 0 && row->value[0] < row[-1].value[0])
      return grl_csv_fail (reader, row->line, reader->columns[0].index, error, "%s",
                           _ ("It comes before the point ahead of it. List the points in order"));
    grl_points_append (points, row->value[0], row->value[1]);
  }
  return TRUE;
}

GArray *
grl_points_parse (const GrlField *field, const char *text, const GrlCsvAnswers *answers,
                  GrlCsvOutcome *outcome, GError **error)
{
  g_autoptr (GrlCells) cells = grl_cells_split (text, GRL_ANY_SEPARATOR, error);
  GrlCsvColumn columns[] = {describe_column (field, 0), describe_column (field, 1)};
  GrlCsvReader reader = {cells, columns, 2, layout_of (field)->other_words, *answers, outcome};
  g_autoptr (GArray) rows = NULL, points = NULL;

  *outcome = (GrlCsvOutcome){0};
  if (cells && grl_csv_find_columns (&reader, error))
    rows = grl_csv_read_rows (&reader, error);
  if (!rows)
    return NULL;
  if (field->flags & GRL_FIELD_RISING)
    grl_csv_sort_rows (rows);
  if (field->flags & GRL_FIELD_RISING ? !grl_csv_gather_points (&reader, rows, 1, &points, error)
                                      : !take_in_order (&reader, rows, &points, error))
    return NULL;
  if (!points)
    grl_refuse (error, "%s", _ ("Copy two columns of numbers from a spreadsheet first."));
  return g_steal_pointer (&points);
}
