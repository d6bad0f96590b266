/* Rows for an AdwPreferencesGroup or a boxed GtkListBox that follow the session by themselves.
 * Each edit, and each drag of a slider, is one undo step. All text is plain, never markup.
 * A row's widget name is its path, or its result's name, so that tests can find it. */
#pragma once

#include "app/widgets/fields/number-row.h"
#include "app/widgets/quantity-entry.h"
#include "app/widgets/result-row.h"

/* A row for the number, flag, choice, text or points at `path` ("diameter", "fittings.0.k") of
 * one element or of many, or NULL if the first has no such field. Its title is the field's label:
 * change it with adw_preferences_row_set_title. A number's row is a GrlNumberRow, and has a slider
 * if `slider` is set. */
GtkWidget *grl_field_row_new (GrlSession *session, const GrlKey *keys, guint count,
                              const char *path, gboolean slider);
