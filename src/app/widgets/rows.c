#include "app/widgets/rows.h"

#include "app/session/adopt-event.h"
#include "app/widgets/follow.h"

#include <glib/gi18n-lib.h>

void
grl_rows_keep_suggestion (GtkWidget *widget)
{
  g_object_set_data (G_OBJECT (widget), "keeps-suggestion", widget);
}

GrlDocument *
grl_row_begin_edit (AdwPreferencesRow *row, GrlSession *session)
{
  /* Translators: the name of an undo step. %s is a field, such as “Diameter”. */
  g_autofree char *label = g_strdup_printf (_ ("Change %s"), adw_preferences_row_get_title (row));
  GrlDocument *document = grl_session_begin (session, label);

  for (GtkWidget *widget = GTK_WIDGET (row); widget; widget = gtk_widget_get_parent (widget))
    if (g_object_get_data (G_OBJECT (widget), "keeps-suggestion"))
      grl_events_adopt_suggested (document, session);
  return document;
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

static gboolean
scroll_when_laid_out (GtkWidget *widget, GdkFrameClock *clock, gpointer data)
{
  GtkWidget *viewport = gtk_widget_get_ancestor (widget, GTK_TYPE_VIEWPORT);
  graphene_rect_t bounds;

  if (gtk_widget_get_mapped (widget) && gtk_widget_get_height (widget) == 0)
    return G_SOURCE_CONTINUE;
  if (viewport &&
      gtk_widget_compute_bounds (widget, gtk_viewport_get_child (GTK_VIEWPORT (viewport)), &bounds))
    gtk_adjustment_clamp_page (gtk_scrollable_get_vadjustment (GTK_SCROLLABLE (viewport)),
                               bounds.origin.y, bounds.origin.y + bounds.size.height);
  return G_SOURCE_REMOVE;
}

void
grl_scroll_to_new (GtkWidget *widget)
{
  gtk_widget_add_tick_callback (widget, scroll_when_laid_out, NULL, NULL);
}
