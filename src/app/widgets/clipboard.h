/* Reading the clipboard's text. */
#pragma once

#include <gtk/gtk.h>

typedef void (*GrlTextReceived) (gpointer owner, const char *text); /* empty if there is none */

/* Calls back only if the owner is still on show. */
void grl_clipboard_read (GtkWidget *owner, GrlTextReceived received);
