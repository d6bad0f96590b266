#include "app/widgets/labels.h"

#include "draw/base/text.h"

void
grl_label_update (GtkLabel *label, const char *text)
{
  if (g_str_equal (gtk_label_get_text (label), text))
    return;
  gtk_label_set_text (label, text);
  if (gtk_label_get_wrap (label)) {
    g_autoptr (PangoAttrList) bound = grl_text_bind_units (text);
    gtk_label_set_attributes (label, bound);
  }
}

void
grl_label_show (GtkLabel *label, const char *text)
{
  if (text)
    grl_label_update (label, text);
  gtk_widget_set_visible (GTK_WIDGET (label), text != NULL);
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

void
grl_widget_describe (GtkWidget *widget, const char *text)
{
  gtk_widget_set_tooltip_text (widget, text);
  gtk_accessible_update_property (GTK_ACCESSIBLE (widget), GTK_ACCESSIBLE_PROPERTY_LABEL, text, -1);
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

char *
grl_menu_label_escape (const char *text)
{
  GString *label = g_string_new (text);
  g_string_replace (label, "_", "__", 0);
  return g_string_free (label, FALSE);
}

void
grl_widget_set_class (gpointer widget, const char *css_class, gboolean on)
{
  if (gtk_widget_has_css_class (widget, css_class) != on)
    (on ? gtk_widget_add_css_class : gtk_widget_remove_css_class) (widget, css_class);
}
