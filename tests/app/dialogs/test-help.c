#include "support/harness.h"

static void
assert_links_are_built_in (const char *text)
{
  g_autoptr (GRegex) link = g_regex_new ("\\]\\(([a-z/-]+\\.(md|png))", 0, 0, NULL);
  g_autoptr (GMatchInfo) match = NULL;

  for (g_regex_match (link, text, 0, &match); g_match_info_matches (match);
       g_match_info_next (match, NULL)) {
    g_autofree char *target = g_match_info_fetch (match, 1);
    g_autofree char *path = g_strconcat ("/app/gradeline/Gradeline/manual/", target, NULL);
    g_autoptr (GError) error = NULL;
    g_resources_get_info (path, G_RESOURCE_LOOKUP_FLAGS_NONE, NULL, NULL, &error);
    g_assert_no_error (error);
  }
}

static char *
read_doc (const char *name)
{
  g_autofree char *path = g_build_filename ("docs", name, NULL);
  return contents_of (path);
}

TEST (every_page_shows)
{
  g_autoptr (Harness) h = harness_open (NULL);
  GtkListBoxRow *row;
  int count = 0;

  harness_keys (h, "F1");
  GtkListBox *contents = GTK_LIST_BOX (harness_find (h, "contents"));
  GtkWidget *page = harness_find (h, "page");
  g_autofree char *index = read_doc ("README.md");
  assert_links_are_built_in (index);
  for (; (row = gtk_list_box_get_row_at_index (contents, count)); count++) {
    g_autofree char *text = read_doc (gtk_widget_get_name (GTK_WIDGET (row)));
    g_autofree char *title = g_strndup (text + strlen ("# "), strcspn (text, "\n") - strlen ("# "));
    assert_links_are_built_in (text);
    gtk_list_box_select_row (contents, row);
    HARNESS_WAIT (harness_label_containing (page, title));
  }
  g_assert_cmpint (count, >, 10);
}
