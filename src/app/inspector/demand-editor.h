/* An AdwPreferencesGroup with a junction's further categories of demand. */
#pragma once

#include "app/session/session.h"

GtkWidget *grl_demand_editor_new (GrlSession *session, GrlKey junction);
