/* Which column of a pasted block names its rows, when none is headed "Id". */
#pragma once

#include "core/io/csv/reader.h"
#include "core/model/document.h"

typedef enum {
  GRL_CSV_HEADING_UNKNOWN, /* or blank */
  GRL_CSV_HEADING_OF_TEXT, /* a field that would take an id as it takes any text */
  GRL_CSV_HEADING_OF_VALUES,
} GrlCsvHeading;

/* `headings` has a GrlCsvHeading for each column of the widest row. Sets `index` to −1 if no column
 * holds ids. Fails if one may, as the rows could then go to the wrong elements. */
gboolean grl_csv_find_id_column (const GrlCsvReader *reader, const GArray *headings,
                                 const GrlDocument *document, GrlKind kind, int *index,
                                 GError **error);
