/* A number in a spreadsheet's cell, which may have groups of thousands and a unit. */
#pragma once

#include <glib.h>

typedef enum {
  GRL_DECIMAL_DETECT,
  GRL_DECIMAL_POINT, /* 1,500.5 */
  GRL_DECIMAL_COMMA, /* 1.500,5 */
} GrlDecimalMark;

typedef struct {
  double with_point, with_comma; /* its value under each decimal mark; NaN if it has none */
  const char *unit;              /* the rest of the cell; may be empty */
  gboolean is_clock;             /* it was h:mm or h:mm:ss, and is now in seconds */
} GrlCellNumber;

/* FALSE if the cell is not a number under either mark. */
gboolean grl_cell_number_read (const char *cell, GrlCellNumber *number);
gboolean grl_cell_is_number (const char *cell);

/* NaN if it can be read two ways and `mark` does not settle which. */
double grl_cell_number_value (const GrlCellNumber *number, GrlDecimalMark mark);
