/* Finding widgets. */
#include "support/harness.h"

typedef gboolean (*Test) (GtkWidget *widget, gconstpointer wanted);

static GtkWidget *
search_under (GtkWidget *widget, Test test, gconstpointer wanted)
{
  if (!gtk_widget_get_mapped (widget))
    return NULL;

  GtkWidget *found = test (widget, wanted) ? widget : NULL;
  for (GtkWidget *child = gtk_widget_get_first_child (widget); child && !found;
       child = gtk_widget_get_next_sibling (child))
    found = search_under (child, test, wanted);
  return found;
}

static GtkWidget *
search (GtkWidget *root, Test test, gconstpointer wanted)
{
  GListModel *windows = gtk_window_get_toplevels ();
  GtkWidget *found = NULL;

  if (root)
    return search_under (root, test, wanted);
  for (guint i = g_list_model_get_n_items (windows); i-- > 0 && !found;) {
    g_autoptr (GtkWidget) window = g_list_model_get_item (windows, i);
    found = search_under (window, test, wanted);
  }
  return found;
}

/* Settling may replace the widget, so it is looked for again afterwards. */
static GtkWidget *
wait_for (Harness *h, Test test, gconstpointer wanted, const char *description)
{
  for (gint64 start = g_get_monotonic_time ();; harness_turn (start, description)) {
    if (!search (NULL, test, wanted))
      continue;
    harness_settle (h);
    GtkWidget *found = search (NULL, test, wanted);
    if (found)
      return found;
  }
}

static gboolean
has_name (GtkWidget *widget, gconstpointer name)
{
  return g_str_equal (gtk_widget_get_name (widget), name) ||
         g_strcmp0 (gtk_buildable_get_buildable_id (GTK_BUILDABLE (widget)), name) == 0;
}

static gboolean
has_css_name (GtkWidget *widget, gconstpointer name)
{
  return g_str_equal (gtk_widget_get_css_name (widget), name);
}

static gboolean
has_type (GtkWidget *widget, gconstpointer type)
{
  return g_type_is_a (G_OBJECT_TYPE (widget), *(const GType *) type);
}

static gboolean
has_text (GtkWidget *widget, gconstpointer text)
{
  return (GTK_IS_LABEL (widget) && g_str_equal (gtk_label_get_text (GTK_LABEL (widget)), text)) ||
         g_strcmp0 (gtk_widget_get_tooltip_text (widget), text) == 0;
}

static gboolean
contains_text (GtkWidget *widget, gconstpointer text)
{
  return GTK_IS_LABEL (widget) && strstr (gtk_label_get_text (GTK_LABEL (widget)), text);
}

static gboolean
is_cell_showing (GtkWidget *widget, gconstpointer text)
{
  return GTK_IS_INSCRIPTION (widget) &&
         g_strcmp0 (gtk_inscription_get_text (GTK_INSCRIPTION (widget)), text) == 0;
}

GtkWidget *
harness_find (Harness *h, const char *name)
{
  return wait_for (h, has_name, name, name);
}

GtkWidget *
harness_find_type (Harness *h, GType type)
{
  return wait_for (h, has_type, &type, g_type_name (type));
}

GtkWidget *
harness_find_text (Harness *h, const char *text)
{
  return wait_for (h, has_text, text, text);
}

GtkWidget *
harness_descendant (GtkWidget *root, GType type)
{
  return search (root, has_type, &type);
}

GtkWidget *
harness_label_containing (GtkWidget *root, const char *text)
{
  return search (root, contains_text, text);
}

GtkWidget *
harness_cell_showing (GtkWidget *root, const char *text)
{
  return search (root, is_cell_showing, text);
}

/* In GTK 4.8, gtk_range_get_slider_range gives a horizontal knob the wrong start. */
graphene_point_t
harness_knob_middle (GtkWidget *scale)
{
  GtkWidget *knob = search_under (scale, has_css_name, "slider");
  graphene_rect_t bounds;
  graphene_point_t middle;

  g_assert_nonnull (knob);
  g_assert_true (gtk_widget_compute_bounds (knob, scale, &bounds));
  graphene_rect_get_center (&bounds, &middle);
  return middle;
}
