/* A sheet as a table on pages. */
#pragma once

#include "core/base/sheet.h"
#include "draw/report/pages.h"

/* Takes the sheet. The headings are repeated on each page. Long text wraps, and columns that still
 * do not fit follow as a further table, which repeats the first column. */
void grl_pages_add_table (GrlPages *pages, GrlSheet *sheet);
