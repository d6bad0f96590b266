/* Throttling, speed and trim side by side, for a target flow. It follows the session while open. */
#pragma once

#include "app/session/session.h"

void grl_control_window_open (GtkWidget *parent, GrlSession *session, GrlKey pump);
