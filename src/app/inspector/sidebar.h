/* The inspector for the selection, with what the pane in view adds. With nothing selected it shows
 * the document's settings. The chosen sliders head it, and in a presentation stand alone. */
#pragma once

#include "app/session/session.h"

#define GRL_TYPE_SIDEBAR (grl_sidebar_get_type ())
G_DECLARE_FINAL_TYPE (GrlSidebar, grl_sidebar, GRL, SIDEBAR, GtkWidget)

GtkWidget *grl_sidebar_new (GrlSession *session);

/* The widget, or NULL, goes first until the selection next changes. */
void grl_sidebar_set_pane_widget (GrlSidebar *self, GtkWidget *widget);

/* The widget, or NULL, goes on the page of one selected element. */
void grl_sidebar_set_inset (GrlSidebar *self, GtkWidget *widget);

void grl_sidebar_set_presenting (GrlSidebar *self, gboolean presenting);
void grl_sidebar_focus_first_field (GrlSidebar *self);
