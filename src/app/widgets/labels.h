/* The words and styles of labels, buttons and menus. */
#pragma once

#include <gtk/gtk.h>

/* gtk_label_set_text asks for a new layout even when the text is the same. In a label that
 * wraps, this also keeps numbers with their units. */
void grl_label_update (GtkLabel *label, const char *text);

/* Shows the text in the label, or hides the label for NULL. */
void grl_label_show (GtkLabel *label, const char *text);

/* The label that stands above a card. */
GtkWidget *grl_heading_new (const char *text);

/* Gives an icon button its tooltip and its accessible name. */
void grl_widget_describe (GtkWidget *widget, const char *text);

void grl_widget_set_class (gpointer widget, const char *css_class, gboolean on);

/* A flat button, with an icon and a description. */
GtkWidget *grl_icon_button_new (const char *icon, const char *description);

/* Menu labels take an underscore as a mnemonic: this keeps a user's text as it is. */
char *grl_menu_label_escape (const char *text);
