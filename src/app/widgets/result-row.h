/* A row that shows one result. */
#pragma once

#include "app/session/session.h"

#define GRL_TYPE_RESULT_ROW (grl_result_row_get_type ())
G_DECLARE_FINAL_TYPE (GrlResultRow, grl_result_row, GRL, RESULT_ROW, AdwPreferencesRow)

typedef enum { GRL_TONE_PLAIN, GRL_TONE_GOOD, GRL_TONE_WARNING, GRL_TONE_DANGER } GrlTone;

/* A row whose text the caller sets. `note` goes in small type under the title, and may be NULL. */
GtkWidget *grl_result_row_new (const char *title);
void grl_result_row_set (GrlResultRow *self, const char *value, const char *note, GrlTone tone);
const char *grl_result_row_get_value (GrlResultRow *self);

/* Shows a number, and under it the change from `pinned` unless that is NaN. */
void grl_result_row_set_number (GrlResultRow *self, const GrlUnits *units, GrlQuantity quantity,
                                double value, double pinned, GrlTone tone);
void grl_result_row_set_note (GrlResultRow *self, const char *note);

/* Makes it a row that can be activated, with an arrow after its value. */
void grl_result_row_lead_on (GrlResultRow *self, const char *tooltip);

/* A row that follows an element's result, and hides while there is none. */
GtkWidget *grl_result_row_new_live (GrlSession *session, GrlKey key, const GrlResultField *result);
