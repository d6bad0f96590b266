/* Plain rows, and the cards that hold them. */
#pragma once

#include "app/session/session.h"

/* Begins an undo step that is named after the row. */
GrlDocument *grl_row_begin_edit (AdwPreferencesRow *row, GrlSession *session);

/* An edit by this row, or by any within this widget, then keeps a suggested surge event. */
void grl_rows_keep_suggestion (GtkWidget *widget);

/* Keeps the control's accessible name the same as the row's title. */
void grl_row_label_control (AdwPreferencesRow *row, GtkWidget *control);

/* A row whose title and subtitle are plain text. */
GtkWidget *grl_plain_row_new (const char *title, const char *subtitle);

/* A plain row with an arrow, to activate. */
GtkWidget *grl_link_row_new (const char *title, const char *subtitle);

/* Scrolls to a widget that has just been made, once it has been laid out. */
void grl_scroll_to_new (GtkWidget *widget);

/* An empty list in the style of a card. */
GtkWidget *grl_card_new (void);
