/* A field's points from a table: a profile, a loss curve, a volume curve or a schedule. */
#pragma once

#include "core/io/csv/reader.h"
#include "core/model/field.h"

/* Translated. Column 0 is x, and 1 is y. */
const char *grl_points_column_label (const GrlField *field, int column);

/* An array of GrlPoint in SI, never empty. */
GArray *grl_points_parse (const GrlField *field, const char *text, const GrlCsvAnswers *answers,
                          GrlCsvOutcome *outcome, GError **error);
