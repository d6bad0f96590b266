/* Keeps the text that an entry has just selected from being unselected again, on X11.
 *
 * An entry owns the PRIMARY selection while it has text selected. When one gives it up, the server
 * sends a notice of the loss, which arrives after the next entry has claimed it. GTK ignores the
 * notice only if it is older than the claim. If both fall in one tick of the server's clock, GTK
 * unselects the new text, and what is typed joins the old value. */
#pragma once

#include <gtk/gtk.h>

/* Call once. It covers every entry on the display. */
void grl_primary_selection_guard (GdkDisplay *display);
