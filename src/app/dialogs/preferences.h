/* Units, digits and style. */
#pragma once

#include "app/session/session.h"

#define GRL_TYPE_PREFERENCES (grl_preferences_get_type ())
G_DECLARE_FINAL_TYPE (GrlPreferences, grl_preferences, GRL, PREFERENCES, AdwPreferencesWindow)

/* The session gives the units now in force. */
void grl_preferences_open (GtkWindow *parent, GSettings *settings, GrlSession *session);
