/* A block of cells pasted over a table of elements. */
#pragma once

#include "core/io/csv/reader.h"
#include "core/model/document.h"

typedef struct {
  const char *label;     /* untranslated */
  const GrlField *field; /* NULL for the id, and for what cannot be edited */
} GrlPasteColumn;

typedef struct {
  GrlKind kind;
  const GrlPasteColumn *columns; /* as on show, the id first */
  guint n_columns, first_column;
  const GrlKey *keys; /* the rows on show, from the first that is pasted over */
  guint n_keys;
  const GrlUnits *units; /* word the messages */
} GrlPasteTarget;

/* With headings, columns go where those say, and rows where a column of ids says. Otherwise the
 * block goes from the first cell on. Blank cells change nothing. Returns the number of values that
 * changed, or −1, after which the caller must roll the document back. */
int grl_elements_paste (GrlDocument *document, const GrlPasteTarget *target, const char *text,
                        const GrlCsvAnswers *answers, GrlCsvOutcome *outcome, GError **error);
