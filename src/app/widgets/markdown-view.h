/* A page of Markdown as widgets. */
#pragma once

#include <gtk/gtk.h>

/* Images are resources under `folder`. `follow` is connected to each label's activate-link. */
GtkWidget *grl_markdown_view_new (const char *text, const char *folder, GCallback follow,
                                  gpointer data);
