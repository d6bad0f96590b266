#include "app/widgets/focus.h"

#include <adwaita.h>

#define KEEPER "grl-focus-keeper"

typedef struct {
  GtkWindow *window;
  GtkWidget *home, *workplace; /* weak */
  GSignalGroup *holder;        /* on the widget that has the focus */
  gboolean in_popover, leaving_menu;
  guint check;
} Keeper;

static gboolean
is_usable (Keeper *keeper, GtkWidget *widget)
{
  return widget && gtk_widget_get_mapped (widget) && gtk_widget_is_sensitive (widget) &&
         gtk_widget_get_root (widget) == GTK_ROOT (keeper->window);
}

static void
check_focus (gpointer data)
{
  Keeper *keeper = data;
  GtkWidget *focus = gtk_window_get_focus (keeper->window);
  GtkWidget *list = focus ? gtk_widget_get_ancestor (focus, GTK_TYPE_LIST_VIEW) : NULL;
  gboolean lost = !is_usable (keeper, focus);
  gboolean stays = !lost && !keeper->leaving_menu;
  GtkWidget *places[] = {keeper->workplace, keeper->home};

  keeper->check = 0;
  keeper->leaving_menu = FALSE;
  if (stays || !gtk_widget_get_mapped (GTK_WIDGET (keeper->window)))
    return;
  if (lost && is_usable (keeper, list)) { /* its row is scrolled out of sight */
    gtk_root_set_focus (GTK_ROOT (keeper->window), list);
    return;
  }
  for (guint i = 0; i < G_N_ELEMENTS (places); i++)
    if (is_usable (keeper, places[i]) && gtk_widget_grab_focus (places[i]))
      return;
  if (lost && gtk_window_get_focus (keeper->window))
    gtk_window_set_focus (keeper->window, NULL);
}

/* After the present event has run its course, and before the next key. */
static void
check_soon (Keeper *keeper)
{
  if (keeper->check)
    return;
  keeper->check = g_idle_add_once (check_focus, keeper);
  g_source_set_priority (g_main_context_find_source_by_id (NULL, keeper->check), G_PRIORITY_HIGH);
}

/* Not one in a form, which is a place to work like the rows around it. */
static gboolean
is_menu_in_a_bar (GtkWidget *widget)
{
  return gtk_widget_get_ancestor (widget, GTK_TYPE_MENU_BUTTON) &&
         !gtk_widget_get_ancestor (widget, GTK_TYPE_LIST_BOX);
}

static void
on_focus_moved (Keeper *keeper)
{
  GtkWidget *focus = gtk_window_get_focus (keeper->window);
  gboolean was_in_popover = keeper->in_popover;

  g_signal_group_set_target (keeper->holder, focus);
  check_soon (keeper);
  if (!focus)
    return;
  keeper->in_popover = gtk_widget_get_native (focus) != GTK_NATIVE (keeper->window);

  gboolean on_menu = !keeper->in_popover && is_menu_in_a_bar (focus);
  gboolean clicked = (gtk_widget_get_state_flags (focus) & GTK_STATE_FLAG_PRELIGHT) != 0;
  keeper->leaving_menu = on_menu && was_in_popover;
  if (!keeper->in_popover && !(on_menu && (was_in_popover || clicked)))
    g_set_weak_pointer (&keeper->workplace, focus);
}

static void
keeper_free (gpointer data)
{
  Keeper *keeper = data;

  g_signal_handlers_disconnect_by_data (keeper->window, keeper);
  g_clear_handle_id (&keeper->check, g_source_remove);
  g_clear_weak_pointer (&keeper->home);
  g_clear_weak_pointer (&keeper->workplace);
  g_object_unref (keeper->holder);
  g_free (keeper);
}

static void
on_destroy (GObject *window)
{
  g_object_set_data (window, KEEPER, NULL);
}

static Keeper *
keeper_of (GtkWindow *window)
{
  Keeper *keeper = g_object_get_data (G_OBJECT (window), KEEPER);

  if (keeper)
    return keeper;
  keeper = g_new0 (Keeper, 1);
  keeper->window = window;
  keeper->holder = g_signal_group_new (GTK_TYPE_WIDGET);
  g_signal_group_connect_swapped (keeper->holder, "unmap", G_CALLBACK (check_soon), keeper);
  g_signal_connect_swapped (window, "notify::focus-widget", G_CALLBACK (on_focus_moved), keeper);
  g_signal_connect (window, "destroy", G_CALLBACK (on_destroy), NULL);
  g_object_set_data_full (G_OBJECT (window), KEEPER, keeper, keeper_free);
  return keeper;
}

/* GTK's own dialogs are left to look after themselves. */
static void
on_windows_changed (GListModel *windows, guint position, guint removed, guint added)
{
  for (guint i = position; i < position + added; i++) {
    g_autoptr (GtkWindow) window = g_list_model_get_item (windows, i);

    if (ADW_IS_WINDOW (window) || ADW_IS_APPLICATION_WINDOW (window))
      keeper_of (window);
  }
}

void
grl_focus_watch_windows (void)
{
  g_signal_connect (gtk_window_get_toplevels (), "items-changed", G_CALLBACK (on_windows_changed),
                    NULL);
}

void
grl_focus_set_home (GtkWindow *window, GtkWidget *home)
{
  g_set_weak_pointer (&keeper_of (window)->home, home);
}
