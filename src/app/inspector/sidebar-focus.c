#include "app/inspector/sidebar-focus.h"

#include "app/widgets/fields/number-row.h"

static GtkWidget *
focus_within (GtkWidget *widget)
{
  GtkWidget *focus = gtk_root_get_focus (gtk_widget_get_root (widget));

  return focus && gtk_widget_is_ancestor (focus, widget) ? focus : NULL;
}

GtkWidget *
grl_focused_entry (GtkWidget *sidebar)
{
  GtkWidget *focus = focus_within (sidebar);
  GtkWidget *row = focus ? gtk_widget_get_ancestor (focus, GRL_TYPE_NUMBER_ROW) : NULL;

  if (row)
    return GTK_WIDGET (grl_number_row_get_entry (GRL_NUMBER_ROW (row)));
  return focus ? gtk_widget_get_ancestor (focus, GTK_TYPE_ENTRY) : NULL;
}

/* Rows that have just been made are not mapped yet, so it goes by what will be. */
static void
list_entries (GtkWidget *widget, GPtrArray *entries)
{
  if (!gtk_widget_get_visible (widget) || !gtk_widget_get_sensitive (widget) ||
      !gtk_widget_get_child_visible (widget) || GTK_IS_POPOVER (widget) ||
      (GTK_IS_REVEALER (widget) && !gtk_revealer_get_reveal_child (GTK_REVEALER (widget))))
    return;
  if (GTK_IS_ENTRY (widget) || GTK_IS_TEXT_VIEW (widget)) {
    g_ptr_array_add (entries, widget);
    return;
  }
  for (GtkWidget *child = gtk_widget_get_first_child (widget); child;
       child = gtk_widget_get_next_sibling (child))
    list_entries (child, entries);
}

static gboolean
is_on_a_slider_line (GtkWidget *sidebar)
{
  GtkWidget *focus = focus_within (sidebar);

  return focus && !GTK_IS_TEXT (focus) && gtk_widget_get_ancestor (focus, GRL_TYPE_NUMBER_ROW);
}

void
grl_focus_move (GtkWidget *sidebar, gboolean backwards, gboolean stop_at_all)
{
  g_autoptr (GPtrArray) entries = g_ptr_array_new ();
  GtkWidget *entry = grl_focused_entry (sidebar),
            *window = GTK_WIDGET (gtk_widget_get_root (sidebar));
  guint index;

  list_entries (sidebar, entries);
  if (!stop_at_all && g_ptr_array_find (entries, entry ? entry : focus_within (sidebar), &index) &&
      (backwards ? index > 0 : index + 1 < entries->len)) {
    gtk_widget_grab_focus (entries->pdata[backwards ? index - 1 : index + 1]);
    return;
  }

  GtkWidget *before;
  do {
    before = focus_within (sidebar);
    g_signal_emit_by_name (window, "move-focus",
                           backwards ? GTK_DIR_TAB_BACKWARD : GTK_DIR_TAB_FORWARD);
  } while (!stop_at_all && is_on_a_slider_line (sidebar) && focus_within (sidebar) != before);
}

/* A widget with no name goes by its type's. */
GPtrArray *
grl_focus_note (GtkWidget *box)
{
  GtkWidget *widget = focus_within (box);
  GPtrArray *way = widget ? g_ptr_array_new_with_free_func (g_free) : NULL;

  for (; widget && widget != box; widget = gtk_widget_get_parent (widget))
    if (!g_str_equal (gtk_widget_get_name (widget), G_OBJECT_TYPE_NAME (widget)))
      g_ptr_array_insert (way, 0, g_strdup (gtk_widget_get_name (widget)));
  return way;
}

static GtkWidget *
find_named (GtkWidget *widget, const char *name)
{
  GtkWidget *found = NULL;

  for (GtkWidget *child = gtk_widget_get_first_child (widget); child && !found;
       child = gtk_widget_get_next_sibling (child))
    if (gtk_widget_get_visible (child))
      found = g_str_equal (gtk_widget_get_name (child), name) ? child : find_named (child, name);
  return found;
}

void
grl_focus_restore (GtkWidget *box, const GPtrArray *way)
{
  GtkWidget *reached = NULL;

  for (guint i = 0; i < way->len; i++) {
    GtkWidget *next = find_named (reached ? reached : box, way->pdata[i]);
    reached = next ? next : reached;
  }
  /* On a page, the first entry is the name, which is the last thing to overwrite by accident. */
  if (!reached || gtk_widget_get_parent (reached) == box)
    reached = find_named (reached ? reached : box, "main-card");
  gtk_root_set_focus (gtk_widget_get_root (box), NULL);
  if (!reached || !gtk_widget_child_focus (reached, GTK_DIR_TAB_FORWARD))
    gtk_widget_child_focus (box, GTK_DIR_TAB_FORWARD);
}
