/* Pump curves from a table. */
#pragma once

#include "core/io/csv/reader.h"
#include "core/model/pump.h"

/* Points in SI, by rising flow. */
typedef struct {
  char *title;               /* or NULL */
  GArray *head;              /* never empty */
  GArray *efficiency, *npsh; /* or NULL */
} GrlCurveTable;

void grl_curve_table_free (GrlCurveTable *table);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (GrlCurveTable, grl_curve_table_free)

/* Moves the three curves into a record, and the title if it has no name. */
void grl_curve_table_move (GrlCurveTable *table, GrlCandidate *into);

/* Columns are found by their headings, else taken as flow, head, efficiency and NPSH. `name`,
 * `answers` and `outcome` may be NULL. */
GrlCurveTable *grl_curve_table_parse (const char *text, const char *name,
                                      const GrlCsvAnswers *answers, GrlCsvOutcome *outcome,
                                      GError **error);

/* The same from a file, in any encoding that grl_text_decode takes. */
GrlCurveTable *grl_curve_table_load (const char *path, const GrlCsvAnswers *answers,
                                     GrlCsvOutcome *outcome, GError **error);
