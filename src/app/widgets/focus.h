/* Keeps the keyboard in a window on something that can be seen.
 *
 * GTK may leave the focus in a menu that has closed, where no key works, or send it to the first
 * button when its widget goes away. Here it goes back to where the user was working. */
#pragma once

#include <gtk/gtk.h>

/* Call once. It covers every window of the program, now and later. */
void grl_focus_watch_windows (void);

/* Where the focus goes when the place that had it is gone. It must be a child of the window. */
void grl_focus_set_home (GtkWindow *window, GtkWidget *home);
