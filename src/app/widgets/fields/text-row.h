/* A row for a field of text. It is stored on Enter, or when the focus leaves. */
#pragma once

#include "app/session/session.h"
#include "app/widgets/fields/target.h"

#define GRL_TYPE_TEXT_ROW (grl_text_row_get_type ())
G_DECLARE_FINAL_TYPE (GrlTextRow, grl_text_row, GRL, TEXT_ROW, AdwPreferencesRow)

/* Takes the target. In a paragraph, Enter starts a new line. */
GtkWidget *grl_text_row_new (GrlSession *session, GrlTarget *target, gboolean paragraph);

/* Shows the text alone, as a heading that can be edited, with an optional widget after it. */
void grl_text_row_make_heading (GrlTextRow *self, GtkWidget *suffix);
