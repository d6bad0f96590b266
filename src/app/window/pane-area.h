/* The tabs under the canvas. A pane is made when it is first shown. Signal: pane-changed. */
#pragma once

#include "app/widgets/pane.h"

#define GRL_TYPE_PANE_AREA (grl_pane_area_get_type ())
G_DECLARE_FINAL_TYPE (GrlPaneArea, grl_pane_area, GRL, PANE_AREA, GtkBox)

GtkWidget *grl_pane_area_new (GrlSession *session);

/* Gives each pane its key. */
void grl_pane_area_set_accels (GtkApplication *application);

/* FALSE if there is no pane of that name. */
gboolean grl_pane_area_show (GrlPaneArea *self, const char *name);

const char *grl_pane_area_get_name (GrlPaneArea *self); /* empty before the first is shown */
GtkWidget *grl_pane_area_get_pane (GrlPaneArea *self);  /* or NULL */
void grl_pane_area_focus_tab (GrlPaneArea *self);
