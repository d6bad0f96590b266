/* The main window: one document, with its canvas, panes and sidebar. */
#pragma once

#include "app/session/session.h"
#include "app/window/application.h"

#define GRL_TYPE_WINDOW (grl_window_get_type ())
G_DECLARE_FINAL_TYPE (GrlWindow, grl_window, GRL, WINDOW, AdwApplicationWindow)

/* It starts on the welcome page. */
GrlWindow *grl_window_new (GrlApplication *application);

/* The window that has this file open, or NULL. */
GrlWindow *grl_window_find (GrlApplication *application, const char *path);

GrlSession *grl_window_get_session (GrlWindow *self);

/* Reads the file, and only then asks about unsaved changes. A file that cannot be read gets a
 * message, and changes nothing. A large one is read on a worker thread. */
void grl_window_open (GrlWindow *self, const char *path);
gboolean grl_window_is_opening (GrlWindow *self);

/* Opens a built-in example as an unsaved copy, and shows its notes. */
void grl_window_open_example (GrlWindow *self, const char *name);

/* Shows a bar if an earlier run left unsaved work. */
void grl_window_offer_recovery (GrlWindow *self);
