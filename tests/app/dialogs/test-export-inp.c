#include "app/dialogs/export-inp.h"
#include "core/io/file.h"
#include "support/harness.h"

TEST (lists_the_losses)
{
  g_autoptr (Harness) h = harness_open ("tests/core/io/samples/awkward.gradeline");
  g_autofree char *path = harness_scratch_path ("awkward.inp");
  g_autoptr (GrlDocument) exported = NULL;
  GtkWidget *dialog;

  harness_watch_leaks (FALSE);
  grl_export_inp (h->session, h->window, "awkward");
  dialog = harness_find_type (h, ADW_TYPE_MESSAGE_DIALOG);
  g_assert_nonnull (
      harness_label_containing (dialog, "Turbines become flow control valves. (Mill)"));
  harness_click_text (h, "Export…");
  dialog = harness_find_type (h, GTK_TYPE_FILE_CHOOSER_WIDGET);
  harness_enter (h, harness_descendant (dialog, GTK_TYPE_ENTRY), path);
  HARNESS_WAIT (g_file_test (path, G_FILE_TEST_EXISTS));
  exported = grl_file_load (path, NULL, NULL);
  g_assert_cmpint (link_of (exported, "Mill")->kind, ==, GRL_KIND_VALVE);
}
