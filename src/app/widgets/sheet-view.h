/* A GtkColumnView that shows a sheet, and the look that all grids share. */
#pragma once

#include "core/base/sheet.h"

#include <gtk/gtk.h>

/* Takes the sheet, which has a row or more, and shows it in place of what the grid had. */
void grl_sheet_view_show (GtkColumnView *grid, GrlSheet *sheet);

void grl_sheet_view_style (GtkColumnView *grid);
void grl_sheet_view_remove_columns (GtkColumnView *grid);

/* The grid keeps the column. Its cells are GtkInscriptions, for the caller to bind. */
GtkColumnViewColumn *grl_sheet_view_add_column (GtkColumnView *grid, gboolean numeric);
guint grl_sheet_view_column_of (GtkListItemFactory *factory);
