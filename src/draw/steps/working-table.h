/* A table of the working, set to fit a width. */
#pragma once

#include "core/teach/steps/working.h"
#include "draw/base/theme.h"

typedef struct GrlSetTable GrlSetTable;

/* Borrows the table. */
GrlSetTable *grl_set_table_new (const GrlWorkingTable *table, const GrlTheme *theme, double width);
void grl_set_table_free (GrlSetTable *set);

/* Each of these counts the headings, which stand over any run of rows. */
double grl_set_table_height (const GrlSetTable *set, guint n_rows);
void grl_set_table_paint (const GrlSetTable *set, cairo_t *cr, guint first_row, guint n_rows,
                          double x, double y);
