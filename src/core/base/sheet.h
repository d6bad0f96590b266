/* A table of results on its way out: to CSV, the clipboard, a terminal or a report. */
#pragma once

#include "core/base/units.h"

typedef struct GrlSheet GrlSheet;

GrlSheet *grl_sheet_new (const GrlUnits *units);
void grl_sheet_free (GrlSheet *sheet);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (GrlSheet, grl_sheet_free)

/* Add the columns, then the cells row by row. A text column is GRL_QUANTITY_NUMBER. */
void grl_sheet_add_column (GrlSheet *sheet, const char *title, GrlQuantity quantity);
void grl_sheet_add_number (GrlSheet *sheet, double stored); /* NaN leaves the cell empty */
void grl_sheet_add_text (GrlSheet *sheet, const char *text);

guint grl_sheet_n_columns (const GrlSheet *sheet);
guint grl_sheet_n_rows (const GrlSheet *sheet);
const char *grl_sheet_heading (const GrlSheet *sheet, guint column); /* "Flow (L/s)" */
gboolean grl_sheet_is_text (const GrlSheet *sheet, guint row, guint column);
char *grl_sheet_show (const GrlSheet *sheet, guint row, guint column); /* rounded, for people */

/* In both, text that a spreadsheet would run as a formula is kept as text. */
char *grl_sheet_to_csv (const GrlSheet *sheet);       /* decimal points, whatever the locale */
char *grl_sheet_to_clipboard (const GrlSheet *sheet); /* tabs, and the locale's decimal mark */

char *grl_sheet_to_terminal (const GrlSheet *sheet); /* aligned columns */
