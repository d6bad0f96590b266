#include "app/widgets/row-support.h"

#include "app/widgets/prompts.h"

#include <glib/gi18n-lib.h>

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
    g_object_set_data (G_OBJECT (row), "refresh", refresh);
    g_signal_connect (row, "notify::parent", G_CALLBACK (on_parent_changed), refresh);
    g_signal_connect_object (session, "style-changed", G_CALLBACK (refresh_if_in_view), row,
                             G_CONNECT_SWAPPED);
    refresh (row);
  }
  g_signal_connect_object (session, signal, G_CALLBACK (refresh_if_in_view), row,
                           G_CONNECT_SWAPPED);
}

void
grl_row_set_session (gpointer row, GrlSession *session)
{
  g_object_set_data_full (row, "session", g_object_ref (session), g_object_unref);
}

GrlSession *
grl_row_get_session (gpointer row)
{
  return g_object_get_data (row, "session");
}

GrlDocument *
grl_row_begin_edit (AdwPreferencesRow *row, GrlSession *session)
{
  /* Translators: the name of an undo step. %s is a field, such as “Diameter”. */
  g_autofree char *label = g_strdup_printf (_ ("Change %s"), adw_preferences_row_get_title (row));
  return grl_session_begin (session, label);
}

static void
copy_title_to_control (GtkAccessible *control, GParamSpec *spec, AdwPreferencesRow *row)
{
  gtk_accessible_update_property (control, GTK_ACCESSIBLE_PROPERTY_LABEL,
                                  adw_preferences_row_get_title (row), -1);
}

void
grl_row_label_control (AdwPreferencesRow *row, GtkWidget *control)
{
  g_signal_connect_object (row, "notify::title", G_CALLBACK (copy_title_to_control), control,
                           G_CONNECT_SWAPPED);
  copy_title_to_control (GTK_ACCESSIBLE (control), NULL, row);
}

void
grl_label_update (GtkLabel *label, const char *text)
{
  if (!g_str_equal (gtk_label_get_text (label), text))
    gtk_label_set_text (label, text);
}

void
grl_row_show_reason (GtkLabel *label, const char *text)
{
  if (text)
    grl_label_update (label, text);
  gtk_widget_set_visible (GTK_WIDGET (label), text != NULL);
}

GtkWidget *
grl_plain_row_new (const char *title, const char *subtitle)
{
  GtkWidget *row = g_object_new (ADW_TYPE_ACTION_ROW, "use-markup", FALSE, NULL);
  adw_preferences_row_set_title (ADW_PREFERENCES_ROW (row), title);
  if (subtitle)
    adw_action_row_set_subtitle (ADW_ACTION_ROW (row), subtitle);
  return row;
}

GtkWidget *
grl_link_row_new (const char *title, const char *subtitle)
{
  GtkWidget *row = grl_plain_row_new (title, subtitle);
  gtk_list_box_row_set_activatable (GTK_LIST_BOX_ROW (row), TRUE);
  adw_action_row_add_suffix (ADW_ACTION_ROW (row),
                             gtk_image_new_from_icon_name ("go-next-symbolic"));
  return row;
}

GtkWidget *
grl_icon_button_new (const char *icon, const char *description)
{
  GtkWidget *button = gtk_button_new_from_icon_name (icon);
  gtk_widget_add_css_class (button, "flat");
  gtk_widget_set_valign (button, GTK_ALIGN_CENTER);
  grl_widget_describe (button, description);
  return button;
}

GtkWidget *
grl_card_new (void)
{
  GtkWidget *list = gtk_list_box_new ();
  gtk_list_box_set_selection_mode (GTK_LIST_BOX (list), GTK_SELECTION_NONE);
  gtk_widget_add_css_class (list, "boxed-list");
  return list;
}

GtkWidget *
grl_heading_new (const char *text)
{
  GtkWidget *label =
      g_object_new (GTK_TYPE_LABEL, "label", text, "xalign", 0.0, "ellipsize", PANGO_ELLIPSIZE_END,
                    "accessible-role", GTK_ACCESSIBLE_ROLE_HEADING, NULL);
  gtk_widget_add_css_class (label, "heading");
  return label;
}
