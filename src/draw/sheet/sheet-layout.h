/* A sheet set as a table, of which any run of rows can be painted under the headings. */
#pragma once

#include "core/base/sheet.h"
#include "draw/base/theme.h"

typedef struct GrlSheetLayout GrlSheetLayout;

/* Each of these borrows the sheet and copies the theme. This one sets the columns close together,
 * and shrinks them if they are wider than `width`. */
GrlSheetLayout *grl_sheet_layout_new (const GrlSheet *sheet, const GrlTheme *theme, double width);

/* Layouts in small type, spread over the width. Long text wraps, and columns that still do not fit
 * go on to a further layout, which repeats the first column. */
GPtrArray *grl_sheet_layout_split (const GrlSheet *sheet, const GrlTheme *theme, double width);
void grl_sheet_layout_free (GrlSheetLayout *layout);

/* Of the headings and the rows from `first` up to `end`. */
double grl_sheet_layout_height (const GrlSheetLayout *layout, guint first, guint end);
void grl_sheet_layout_paint (const GrlSheetLayout *layout, cairo_t *cr, guint first, guint end,
                             double x, double y);
