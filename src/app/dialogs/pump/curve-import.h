/* Reads a pump's curves from text, and asks the user whatever the text leaves in doubt. */
#pragma once

#include "app/session/session.h"
#include "core/io/csv/curve-reader.h"

/* Gets the table, which it may empty, with any remarks on it; or no table, and the reason. Not
 * called if the user cancels. */
typedef void (*GrlCurvesImported) (GtkWindow *window, GrlCurveTable *table, const char *message);

/* `name` is for messages, and may be NULL. */
void grl_curves_import (GtkWindow *window, const char *text, const char *name, GrlSession *session,
                        GrlCurvesImported imported);
