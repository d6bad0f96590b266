/* Dialogs over the window that holds `parent`. */
#pragma once

#include "app/session/session.h"

/* A window of that type, not yet shown. It holds the session, and closes when another document is
 * opened. */
gpointer grl_dialog_new (GType type, GtkWidget *parent, GrlSession *session);

/* Plain text. */
void grl_show_error (GtkWidget *parent, const char *heading, const char *message);

/* A dialog with Cancel and one destructive choice, whose response is "confirm". It is shown. */
GtkWidget *grl_ask_to_confirm (GtkWidget *parent, const char *heading, const char *body,
                               const char *verb);

/* Destroys a window in answer to one of its dialogs. GTK 4.8 touches the parent when it frees the
 * dialog at the end of the event, so the window's memory is kept until then. */
void grl_destroy_after_dialog (GtkWindow *window);
