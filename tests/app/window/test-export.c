#include "support/harness.h"

TEST (copy_picture)
{
  g_autoptr (Harness) h = harness_open (RISING_MAIN);
  GdkClipboard *clipboard = gtk_widget_get_clipboard (GTK_WIDGET (h->window));

  harness_keys (h, "ctrl+shift+c");
  g_assert_true (
      gdk_content_formats_contain_mime_type (gdk_clipboard_get_formats (clipboard), "image/png"));
  g_assert_true (gdk_content_formats_contain_mime_type (gdk_clipboard_get_formats (clipboard),
                                                        "image/svg+xml"));
  gdk_clipboard_set_content (clipboard, NULL);
}

TEST (picture_and_data)
{
  static const char *const exports[][3] = {
      {"Export as SVG…", "rising-main-profile.svg", "<svg"},
      {"Export Data as CSV…", "rising-main-profile.csv", "(m)"}};
  g_autofree char *path = harness_scratch_copy (RISING_MAIN);
  g_autoptr (Harness) h = harness_open (path);

  harness_watch_leaks (FALSE);
  for (guint i = 0; i < G_N_ELEMENTS (exports); i++) {
    g_autofree char *exported = harness_scratch_path (exports[i][1]);
    g_autofree char *contents = NULL;
    harness_choose (h, "export_button", exports[i][0]);
    harness_click_text (h, "Save");
    HARNESS_WAIT (g_file_get_contents (exported, &contents, NULL, NULL));
    assert_contains (contents, exports[i][2]);
  }
}
