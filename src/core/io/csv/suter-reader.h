/* A maker's four-quadrant table: an angle, and the shares of head and torque. */
#pragma once

#include "core/io/csv/reader.h"
#include "core/model/document.h"

/* As in physics/suter.h, whichever form the text had. */
typedef struct {
  GArray *head, *torque;
} GrlSuterTable;

void grl_suter_table_free (GrlSuterTable *table);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (GrlSuterTable, grl_suter_table_free)

/* Columns are found by their headings, else taken in that order. The numbers tell degrees from
 * radians, and how the angle is measured. `name` may be NULL. */
GrlSuterTable *grl_suter_table_parse (const char *text, const char *name,
                                      const GrlCsvAnswers *answers, GrlCsvOutcome *outcome,
                                      GError **error);

/* Gives a pump a copy of the table, or with NULL takes its own away. */
void grl_suter_table_give (const GrlSuterTable *table, GrlDocument *document, GrlKey pump);
