/* The Surge pane's part of the sidebar: events, protection, results and settings. */
#pragma once

#include "app/panes/surge/results-card.h"

#define GRL_TYPE_SURGE_SIDEBAR (grl_surge_sidebar_get_type ())
G_DECLARE_FINAL_TYPE (GrlSurgeSidebar, grl_surge_sidebar, GRL, SURGE_SIDEBAR, GtkBox)

GtkWidget *grl_surge_sidebar_new (GrlSession *session);

/* The solution that is being run, whose event may be only a suggested one; or NULL. */
void grl_surge_sidebar_set_case (GrlSurgeSidebar *self, GrlSolution *solution);

/* Whether a suggested event goes on being run, and its problems counted, under other panes. */
gboolean grl_surge_sidebar_keeps_suggestion (GrlSurgeSidebar *self);

void grl_surge_sidebar_set_results (GrlSurgeSidebar *self, const GrlSurgeResults *results);

/* The results of a selected device, for its own page. */
GtkWidget *grl_surge_sidebar_get_inset (GrlSurgeSidebar *self);
