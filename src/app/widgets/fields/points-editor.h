/* A table for any field of points: a pipe's profile, a tank's volume curve, a schedule. */
#pragma once

#include "app/session/session.h"

#define GRL_TYPE_POINTS_EDITOR (grl_points_editor_get_type ())
G_DECLARE_FINAL_TYPE (GrlPointsEditor, grl_points_editor, GRL, POINTS_EDITOR, AdwWindow)

/* Opens over `parent`'s window. Applying it is one undo step. */
void grl_points_editor_open (GtkWidget *parent, GrlSession *session, GrlKey key, const char *path);
