/* What the inspector's rows have in common. */
#pragma once

#include "app/session/session.h"

typedef void (*GrlRowRefresh) (gpointer row);

/* Calls `refresh` now, and after the session's `signal` or a change of units. While the row is out
 * of view, that waits until it comes back. Call it again to follow a further signal. */
void grl_row_follow (GtkWidget *row, GrlSession *session, const char *signal,
                     GrlRowRefresh refresh);

/* For a row that is a stock widget, with no struct of its own. It holds a reference. */
void grl_row_set_session (gpointer row, GrlSession *session);
GrlSession *grl_row_get_session (gpointer row);

/* Begins an undo step that is named after the row. */
GrlDocument *grl_row_begin_edit (AdwPreferencesRow *row, GrlSession *session);

/* Keeps the control's accessible name the same as the row's title. */
void grl_row_label_control (AdwPreferencesRow *row, GtkWidget *control);

/* Shows the text in the label, or hides the label for NULL. */
void grl_row_show_reason (GtkLabel *label, const char *text);

/* gtk_label_set_text asks for a new layout even when the text is the same. */
void grl_label_update (GtkLabel *label, const char *text);

/* A row whose title and subtitle are plain text. */
GtkWidget *grl_plain_row_new (const char *title, const char *subtitle);

/* A plain row with an arrow, to activate. */
GtkWidget *grl_link_row_new (const char *title, const char *subtitle);

/* A flat button with an icon, a tooltip and an accessible name. */
GtkWidget *grl_icon_button_new (const char *icon, const char *description);

/* An empty list in the style of a card. */
GtkWidget *grl_card_new (void);

/* The label that stands above a card. */
GtkWidget *grl_heading_new (const char *text);
