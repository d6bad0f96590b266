/* How a widget keeps up with the session. */
#pragma once

#include "app/session/session.h"

/* Calls `handler (owner, …)` on each such signal, until the owner is disposed of. */
#define GRL_FOLLOW(source, signal, handler, owner) \
  g_signal_connect_object (source, signal, G_CALLBACK (handler), owner, G_CONNECT_SWAPPED)

/* Keeps the session alive until the widget is finalised, and returns it. */
GrlSession *grl_widget_hold_session (gpointer widget, GrlSession *session);
GrlSession *grl_widget_session (gpointer widget);

typedef void (*GrlRowRefresh) (gpointer row);

/* Holds the session, and calls `refresh` now, and after the session's `signal` or a change of
 * units. While the row is out of view, that waits until it comes back. Call it again to follow a
 * further signal. */
void grl_row_follow (GtkWidget *row, GrlSession *session, const char *signal,
                     GrlRowRefresh refresh);
