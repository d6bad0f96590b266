/* A pump's candidates, ranked, beside their curves. It follows the session while open. */
#pragma once

#include "app/session/session.h"

void grl_candidates_window_open (GtkWidget *parent, GrlSession *session, GrlKey pump);
