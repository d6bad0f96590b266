/* Where the keyboard goes in the sidebar, which is filled in as a spreadsheet is. */
#pragma once

#include <gtk/gtk.h>

/* The entry that the focus is in, or that belongs to the slider that has it. Else NULL. */
GtkWidget *grl_focused_entry (GtkWidget *sidebar);

/* For Tab and Shift+Tab. From an entry it goes to the next entry, if there is one. Otherwise it
 * goes to the next control, but never to a slider or its star. With `stop_at_all`, for Ctrl+Tab, it
 * passes over nothing. */
void grl_focus_move (GtkWidget *sidebar, gboolean backwards, gboolean stop_at_all);

/* The way to the focus from `box`, by the names of the rows, or NULL if it is elsewhere. */
GPtrArray *grl_focus_note (GtkWidget *box);

/* Follows that way through new rows, as far as it leads. */
void grl_focus_restore (GtkWidget *box, const GPtrArray *way);
