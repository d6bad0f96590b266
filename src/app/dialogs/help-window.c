#include "app/dialogs/help-window.h"

#include "app/widgets/markdown-view.h"
#include "app/widgets/template.h"

#define MANUAL GRL_RESOURCES "manual"

G_DECLARE_FINAL_TYPE (GrlHelpWindow, grl_help_window, GRL, HELP_WINDOW, AdwWindow)

struct _GrlHelpWindow {
  AdwWindow parent;
  GtkSearchEntry *search;
  GtkListBox *contents;
  GtkScrolledWindow *scroller;
  AdwClamp *page;
};

G_DEFINE_FINAL_TYPE (GrlHelpWindow, grl_help_window, ADW_TYPE_WINDOW)

/* Resources end in a zero byte, and last as long as the program. */
static const char *
read_page (const char *name)
{
  g_autofree char *path = g_strconcat (MANUAL "/", name, NULL);
  g_autoptr (GBytes) bytes = g_resources_lookup_data (path, G_RESOURCE_LOOKUP_FLAGS_NONE, NULL);

  return bytes ? g_bytes_get_data (bytes, NULL) : "";
}

static gboolean
follow_link (GrlHelpWindow *self, const char *target)
{
  g_autofree char *name = g_strndup (target, strcspn (target, "#"));
  GtkListBoxRow *row;

  for (int i = 0; (row = gtk_list_box_get_row_at_index (self->contents, i)); i++) {
    if (g_str_equal (gtk_widget_get_name (GTK_WIDGET (row)), name)) {
      gtk_widget_grab_focus (GTK_WIDGET (row));
      gtk_list_box_select_row (self->contents, row);
    }
  }
  return !g_str_has_prefix (target, "https:");
}

static void
show_page (GrlHelpWindow *self, GtkListBoxRow *row)
{
  if (!row)
    return;
  adw_clamp_set_child (self->page,
                       grl_markdown_view_new (read_page (gtk_widget_get_name (GTK_WIDGET (row))),
                                              MANUAL, G_CALLBACK (follow_link), self));
  gtk_adjustment_set_value (gtk_scrolled_window_get_vadjustment (self->scroller), 0);
}

static gboolean
matches_search (GtkListBoxRow *row, gpointer data)
{
  const char *words = gtk_editable_get_text (GTK_EDITABLE (GRL_HELP_WINDOW (data)->search));

  return !*words ||
         g_str_match_string (words, read_page (gtk_widget_get_name (GTK_WIDGET (row))), TRUE);
}

/* The contents are the pages that the index links to. */
static void
list_contents (GrlHelpWindow *self)
{
  g_autoptr (GRegex) link = g_regex_new ("\\[([^]]+)\\]\\(([a-z-]+\\.md)\\)", 0, 0, NULL);
  g_autoptr (GMatchInfo) match = NULL;

  for (g_regex_match (link, read_page ("README.md"), 0, &match); g_match_info_matches (match);
       g_match_info_next (match, NULL)) {
    g_autofree char *title = g_match_info_fetch (match, 1), *name = g_match_info_fetch (match, 2);
    GtkWidget *label = g_object_new (GTK_TYPE_LABEL, "label", title, "xalign", 0.0, NULL);
    gtk_list_box_append (self->contents,
                         g_object_new (GTK_TYPE_LIST_BOX_ROW, "name", name, "child", label, NULL));
  }
}

static void
grl_help_window_init (GrlHelpWindow *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  list_contents (self);
  gtk_list_box_set_filter_func (self->contents, matches_search, self, NULL);
  gtk_list_box_select_row (self->contents, gtk_list_box_get_row_at_index (self->contents, 0));
}

static void
grl_help_window_class_init (GrlHelpWindowClass *class)
{
  GRL_TEMPLATE (class, "dialogs/help-window.ui");
  GRL_TEMPLATE_CHILDREN (class, GrlHelpWindow, search, contents, scroller, page);
  GRL_TEMPLATE_CALLBACKS (class, show_page, gtk_list_box_invalidate_filter);
  gtk_widget_class_add_binding_action (GTK_WIDGET_CLASS (class), GDK_KEY_Escape, 0, "window.close",
                                       NULL);
}

void
grl_help_show (GtkWindow *parent)
{
  static GtkWindow *window;

  if (!window)
    g_set_weak_pointer (&window, g_object_new (grl_help_window_get_type (), "transient-for", parent,
                                               "destroy-with-parent", TRUE, NULL));
  gtk_window_present (window);
}
