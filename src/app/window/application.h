/* The program: its windows, its keys, and what they share. */
#pragma once

#include <adwaita.h>

#define GRL_TYPE_APPLICATION (grl_application_get_type ())
G_DECLARE_FINAL_TYPE (GrlApplication, grl_application, GRL, APPLICATION, AdwApplication)

/* Call it before any thread is started: it may set environment variables. */
GrlApplication *grl_application_new (void);
GSettings *grl_application_get_settings (GrlApplication *self);
