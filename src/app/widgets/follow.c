#include "app/widgets/follow.h"

GrlSession *
grl_widget_hold_session (gpointer widget, GrlSession *session)
{
  g_object_set_data_full (widget, "session", g_object_ref (session), g_object_unref);
  return session;
}

GrlSession *
grl_widget_session (gpointer widget)
{
  return g_object_get_data (widget, "session");
}

static void
refresh_if_in_view (GtkWidget *row)
{
  /* A row that hides itself needs its refresh to come back. */
  GtkWidget *parent = gtk_widget_get_parent (row);
  if (parent && gtk_widget_get_mapped (parent))
    ((GrlRowRefresh) g_object_get_data (G_OBJECT (row), "refresh")) (row);
}

/* A hidden row is never mapped, so it is the parent that is watched. */
static void
on_parent_changed (GtkWidget *row, GParamSpec *spec, gpointer refresh)
{
  GtkWidget *parent = gtk_widget_get_parent (row);
  if (parent)
    g_signal_connect_object (parent, "map", refresh, row, G_CONNECT_SWAPPED | G_CONNECT_AFTER);
}

void
grl_row_follow (GtkWidget *row, GrlSession *session, const char *signal, GrlRowRefresh refresh)
{
  if (!g_object_get_data (G_OBJECT (row), "refresh")) {
    grl_widget_hold_session (row, session);
    g_object_set_data (G_OBJECT (row), "refresh", refresh);
    g_signal_connect (row, "notify::parent", G_CALLBACK (on_parent_changed), refresh);
    GRL_FOLLOW (session, "style-changed", refresh_if_in_view, row);
    refresh (row);
  }
  GRL_FOLLOW (session, signal, refresh_if_in_view, row);
}
