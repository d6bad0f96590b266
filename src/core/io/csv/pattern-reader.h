/* A pattern's multipliers from a list of them, or from a table with their times. */
#pragma once

#include "core/io/csv/reader.h"

/* An array of double, never empty. Any times must go up by `step`, in s. */
GArray *grl_pattern_parse (const char *text, double step, const GrlCsvAnswers *answers,
                           GrlCsvOutcome *outcome, GError **error);
