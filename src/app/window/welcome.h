/* The page of a window with no document: a blank sheet, recent files and the examples. */
#pragma once

#include "app/session/session.h"

#define GRL_TYPE_WELCOME (grl_welcome_get_type ())
G_DECLARE_FINAL_TYPE (GrlWelcome, grl_welcome, GRL, WELCOME, AdwBin)

GtkWidget *grl_welcome_new (GrlSession *session, GSettings *settings);
