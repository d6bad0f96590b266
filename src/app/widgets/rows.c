#include "app/widgets/rows.h"

#include "app/widgets/follow.h"

#include <glib/gi18n-lib.h>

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
  GRL_FOLLOW (row, "notify::title", copy_title_to_control, control);
  copy_title_to_control (GTK_ACCESSIBLE (control), NULL, row);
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
grl_card_new (void)
{
  GtkWidget *list = gtk_list_box_new ();
  gtk_list_box_set_selection_mode (GTK_LIST_BOX (list), GTK_SELECTION_NONE);
  gtk_widget_add_css_class (list, "boxed-list");
  return list;
}
