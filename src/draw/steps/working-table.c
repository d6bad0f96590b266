#include "draw/steps/working-table.h"

#include "core/teach/equations/tex.h"
#include "draw/base/text.h"
#include "draw/math/math.h"

/* In pixels at a scale of 1. */
#define HEADING_HEIGHT 26.0
#define ROW_HEIGHT 21.0
#define COLUMN_GAP 26.0
#define INSET 6.0

typedef struct {
  GrlMath *heading;
  double left, width;
} Column;

struct GrlSetTable {
  const GrlWorkingTable *table;
  GrlTheme theme;
  Column *columns;
  double width, shrink;
};

static const GrlTextStyle cell_style = {GRL_COLOUR_INK};

/* Only the longest text is measured, since digits are all of one width. */
static double
widest_cell (const GrlSetTable *set, guint column)
{
  g_autofree char *longest = g_strdup ("");

  for (guint row = 0; row < grl_working_table_n_rows (set->table); row++) {
    g_autofree char *text = grl_working_table_show (set->table, row, column);
    if (strlen (text) > strlen (longest)) {
      g_free (longest);
      longest = g_steal_pointer (&text);
    }
  }
  return grl_text_measure (&set->theme, &cell_style, longest, 0, 0, 0).width;
}

GrlSetTable *
grl_set_table_new (const GrlWorkingTable *table, const GrlTheme *theme, double width)
{
  GrlSetTable *set = g_new (GrlSetTable, 1);
  double x = INSET * theme->scale;

  *set = (GrlSetTable){table, *theme, g_new (Column, table->columns->len)};
  for (guint c = 0; c < table->columns->len; c++) {
    const GrlTableColumn *column = &g_array_index (table->columns, GrlTableColumn, c);
    g_autofree char *unit = grl_tex_escape (column->unit);
    g_autofree char *tex = g_strdup_printf ("%s\\;\\text{(%s)}", column->symbol, unit);
    GrlMath *heading = grl_math_new (*unit ? tex : column->symbol, theme, 14, 0);
    set->columns[c] = (Column){heading, x, fmax (grl_math_width (heading), widest_cell (set, c))};
    x += set->columns[c].width + COLUMN_GAP * theme->scale;
  }
  set->width = x + (INSET - COLUMN_GAP) * theme->scale;
  set->shrink = fmin (1, width / set->width);
  return set;
}

void
grl_set_table_free (GrlSetTable *set)
{
  for (guint c = 0; c < set->table->columns->len; c++)
    grl_math_free (set->columns[c].heading);
  g_free (set->columns);
  g_free (set);
}

double
grl_set_table_height (const GrlSetTable *set, guint n_rows)
{
  return (HEADING_HEIGHT + n_rows * ROW_HEIGHT + 1) * set->theme.scale * set->shrink;
}

static void
paint_rule (const GrlSetTable *set, cairo_t *cr, GrlColour colour, double y)
{
  grl_theme_set_source (&set->theme, cr, colour, 1);
  cairo_rectangle (cr, 0, round (y), set->width, fmin (set->theme.scale, 1));
  cairo_fill (cr);
}

void
grl_set_table_paint (const GrlSetTable *set, cairo_t *cr, guint first_row, guint n_rows, double x,
                     double y)
{
  const GrlTheme *theme = &set->theme;
  double top = HEADING_HEIGHT * theme->scale, height = ROW_HEIGHT * theme->scale;

  cairo_save (cr);
  cairo_translate (cr, round (x), round (y));
  cairo_scale (cr, set->shrink, set->shrink);
  for (guint c = 0; c < set->table->columns->len; c++) {
    const Column *column = &set->columns[c];
    grl_math_draw (column->heading, cr, theme, GRL_COLOUR_INK,
                   column->left + (c ? column->width - grl_math_width (column->heading) : 0),
                   round (top - 8 * theme->scale) - grl_math_baseline (column->heading));
  }
  for (guint i = 0; i < n_rows; i++) {
    guint row = first_row + i;
    gboolean total = set->table->has_total && row + 1 == grl_working_table_n_rows (set->table);
    GrlTextStyle style = {GRL_COLOUR_INK, .flags = total ? GRL_TEXT_BOLD : 0};
    paint_rule (set, cr, i == 0 || total ? GRL_COLOUR_DIM : GRL_COLOUR_GRID, top + i * height);
    for (guint c = 0; c < set->table->columns->len; c++) {
      g_autofree char *text = grl_working_table_show (set->table, row, c);
      grl_text_draw (cr, theme, &style, text,
                     set->columns[c].left + (c ? set->columns[c].width : 0),
                     top + (i + 0.55) * height, c ? GRL_ANCHOR_RIGHT : GRL_ANCHOR_LEFT);
    }
  }
  paint_rule (set, cr, GRL_COLOUR_GRID, top + n_rows * height);
  cairo_restore (cr);
}
