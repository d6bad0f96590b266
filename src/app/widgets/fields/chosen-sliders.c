#include "app/widgets/fields/chosen-sliders.h"

#include "app/widgets/fields/field-row.h"
#include "app/widgets/follow.h"
#include "app/widgets/labels.h"
#include "app/widgets/rows.h"

#include <glib/gi18n-lib.h>

typedef struct {
  GrlNumberRow *row;
  GrlKey element; /* as a GrlSlider has it */
  char path[];
} Star;

static const GPtrArray *
sliders_of (const GrlDocument *document)
{
  return grl_document_settings (document)->view.sliders;
}

static gboolean
stands_for (const Star *star, const GrlSlider *slider)
{
  return slider->element == star->element && g_strcmp0 (slider->field, star->path) == 0;
}

static int
index_of (const Star *star, const GrlDocument *document)
{
  const GPtrArray *sliders = sliders_of (document);

  for (guint i = 0; i < grl_list_length (sliders); i++)
    if (stands_for (star, sliders->pdata[i]))
      return (int) i;
  return -1;
}

static void
refresh_star (gpointer button)
{
  const GrlDocument *document = grl_session_document (grl_widget_session (button));
  gboolean chosen = index_of (g_object_get_data (button, "star"), document) >= 0;
  const char *icon = chosen ? "starred-symbolic" : "non-starred-symbolic";

  if (g_strcmp0 (gtk_button_get_icon_name (button), icon) == 0)
    return;
  gtk_button_set_icon_name (button, icon);
  grl_widget_describe (button, chosen ? _ ("Leave this slider out of the presentation")
                                      : _ ("Show this slider in the presentation"));
}

static void
on_star_clicked (GtkWidget *button, const Star *star)
{
  GrlSession *session = grl_widget_session (button);
  GrlDocument *document = grl_session_begin (session, _ ("Choose Sliders"));
  int index = index_of (star, document);
  GrlViewSettings *view = &((GrlSettings *) grl_document_edit (document, GRL_SETTINGS_KEY))->view;

  if (index >= 0) {
    g_ptr_array_remove_index (view->sliders, index);
  } else {
    GrlSlider *slider = grl_list_add (&view->sliders, GRL_KIND_SLIDER);
    slider->element = star->element;
    grl_text_set (&slider->field, star->path);
    grl_number_row_get_range (star->row, &slider->min, &slider->max);
  }
  grl_session_commit (session);
}

void
grl_slider_star_add (GrlNumberRow *row, GrlSession *session, GrlKey key, const char *path)
{
  const GrlDocument *document = grl_session_document (session);
  GtkWidget *button =
      g_object_new (GTK_TYPE_BUTTON, "has-frame", FALSE, "valign", GTK_ALIGN_CENTER, NULL);
  Star *star = g_malloc (sizeof (Star) + strlen (path) + 1);

  star->row = row;
  star->element = key == GRL_SETTINGS_KEY ? GRL_NO_KEY : key;
  memcpy (star->path, path, strlen (path) + 1);
  g_object_set_data_full (G_OBJECT (button), "star", star, g_free);
  g_object_set_data (G_OBJECT (row), "star", star);
  gtk_widget_add_css_class (button, "star");
  g_signal_connect (button, "clicked", G_CALLBACK (on_star_clicked), star);
  grl_row_follow (button, session, "document-changed", refresh_star);
  grl_number_row_add_slider_suffix (row, button);

  int index = index_of (star, document);
  if (index >= 0) {
    const GrlSlider *slider = sliders_of (document)->pdata[index];
    if (slider->min != slider->max)
      grl_number_row_set_slider (row, slider->min, slider->max);
  }
}

static gboolean
shows_slider (GtkWidget *widget, const GrlSlider *slider)
{
  if (!widget || !gtk_widget_get_visible (widget))
    return FALSE;
  if (GRL_IS_NUMBER_ROW (widget)) {
    const Star *star = g_object_get_data (G_OBJECT (widget), "star");
    return star && stands_for (star, slider);
  }
  for (GtkWidget *child = gtk_widget_get_first_child (widget); child;
       child = gtk_widget_get_next_sibling (child))
    if (shows_slider (child, slider))
      return TRUE;
  return FALSE;
}

/* NULL if the slider is left out, or names no number that is in use. */
static const GrlField *
field_of (const GrlDocument *document, const GrlSlider *slider, GrlKey inspected,
          GtkWidget *pane_rows)
{
  GrlKey key = MAX (slider->element, GRL_SETTINGS_KEY);
  const GrlField *field = grl_document_field (document, key, slider->field, NULL, NULL);

  if (!field || field->type != GRL_FIELD_NUMBER)
    return NULL;
  gboolean in_main_card =
      key == inspected && field->section == GRL_SECTION_MAIN && (field->flags & GRL_FIELD_SLIDER);
  return in_main_card || shows_slider (pane_rows, slider) ? NULL : field;
}

static GtkWidget *
row_for (GrlSession *session, const GrlSlider *slider, const GrlField *field)
{
  GrlKey key = MAX (slider->element, GRL_SETTINGS_KEY);
  const char *id = grl_document_element (grl_session_document (session), key)->id;
  GtkWidget *row = grl_field_row_new (session, &key, 1, slider->field, TRUE);
  g_autofree char *title = id ? g_strconcat (id, " · ", grl_field_label (field), NULL)
                              : g_strdup (grl_field_label (field));

  adw_preferences_row_set_title (ADW_PREFERENCES_ROW (row), slider->label ? slider->label : title);
  if (slider->min != slider->max)
    grl_number_row_set_slider (GRL_NUMBER_ROW (row), slider->min, slider->max);
  return row;
}

GtkWidget *
grl_chosen_sliders_new (GrlSession *session, GrlKey inspected, GtkWidget *pane_rows)
{
  const GrlDocument *document = grl_session_document (session);
  const GPtrArray *sliders = sliders_of (document);
  GtkWidget *card = NULL;

  for (guint i = 0; i < grl_list_length (sliders); i++) {
    const GrlField *field = field_of (document, sliders->pdata[i], inspected, pane_rows);
    if (!field)
      continue;
    card = card ? card : grl_card_new ();
    gtk_list_box_append (GTK_LIST_BOX (card), row_for (session, sliders->pdata[i], field));
  }
  return card;
}

char *
grl_chosen_sliders_outline (const GrlDocument *document, GrlKey inspected, GtkWidget *pane_rows)
{
  const GPtrArray *sliders = sliders_of (document);
  GString *outline = g_string_new (NULL);

  for (guint i = 0; i < grl_list_length (sliders); i++) {
    const GrlSlider *slider = sliders->pdata[i];
    const GrlElement *element = grl_document_element (document, slider->element);
    const GrlField *field = field_of (document, slider, inspected, pane_rows);
    if (field)
      g_string_append_printf (outline, "%s %s %s;", element && element->id ? element->id : "",
                              slider->field, field->label);
  }
  return g_string_free (outline, FALSE);
}
