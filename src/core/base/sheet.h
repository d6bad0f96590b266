/* A table on its way out: to CSV, the clipboard, a terminal, a report or a page of working. */
#pragma once

#include "core/base/units.h"

typedef struct GrlSheet GrlSheet;

typedef struct {
  const char *heading; /* "Flow (L/s)" */
  const char *symbol;  /* LaTeX, to be typeset in place of the title; optional */
  const char *unit;    /* may be empty */
  GrlQuantity quantity;
} GrlSheetColumn;

GrlSheet *grl_sheet_new (const GrlUnits *units); /* which also give the digits to show */
GrlSheet *grl_sheet_share (GrlSheet *sheet);     /* with one more owner, who frees it too */
void grl_sheet_free (GrlSheet *sheet);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (GrlSheet, grl_sheet_free)

/* Add the columns, then the cells row by row. A text column is GRL_QUANTITY_NUMBER. */
void grl_sheet_add_column (GrlSheet *sheet, const char *title, GrlQuantity quantity);
/* Its numbers are given in `unit`, and are not converted. */
void grl_sheet_add_symbol_column (GrlSheet *sheet, const char *title, const char *symbol,
                                  const char *unit);
void grl_sheet_add_number (GrlSheet *sheet, double stored); /* NaN leaves the cell empty */
void grl_sheet_add_text (GrlSheet *sheet, const char *text);
void grl_sheet_mark_total (GrlSheet *sheet); /* the last row is a sum */

guint grl_sheet_n_columns (const GrlSheet *sheet);
guint grl_sheet_n_rows (const GrlSheet *sheet);
const GrlSheetColumn *grl_sheet_column (const GrlSheet *sheet, guint column);
const char *grl_sheet_heading (const GrlSheet *sheet, guint column);
gboolean grl_sheet_is_total (const GrlSheet *sheet, guint row);
gboolean grl_sheet_is_text (const GrlSheet *sheet, guint row, guint column);
double grl_sheet_number (const GrlSheet *sheet, guint row, guint column); /* in the unit shown */
char *grl_sheet_show (const GrlSheet *sheet, guint row, guint column);    /* rounded, for people */

/* In both, text that a spreadsheet would run as a formula is kept as text. */
char *grl_sheet_to_csv (const GrlSheet *sheet);       /* decimal points, whatever the locale */
char *grl_sheet_to_clipboard (const GrlSheet *sheet); /* tabs, and the locale's decimal mark */

char *grl_sheet_to_terminal (const GrlSheet *sheet); /* aligned columns */
