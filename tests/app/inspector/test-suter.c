/* A pump's four-quadrant table. The file chooser stops the watch for leaks, so this comes last. */
#include "support/harness.h"

static gboolean
has_file (GtkWidget *chooser)
{
  g_autoptr (GFile) file = gtk_file_chooser_get_file (GTK_FILE_CHOOSER (chooser));
  return file != NULL;
}

static void
open_table (Harness *h, const char *path)
{
  g_autoptr (GFile) file = g_file_new_build_filename (GRL_SOURCE_ROOT, path, NULL);

  g_signal_emit_by_name (harness_find (h, "open-suter-table"), "clicked");
  GtkWidget *chooser = harness_find_type (h, GTK_TYPE_FILE_CHOOSER_DIALOG);
  gtk_file_chooser_set_file (GTK_FILE_CHOOSER (chooser), file, NULL);
  HARNESS_WAIT (has_file (chooser));
  gtk_dialog_response (GTK_DIALOG (chooser), GTK_RESPONSE_ACCEPT);
  harness_settle (h);
}

TEST (load_and_clear)
{
  g_autoptr (Harness) h = harness_open ("tests/cases/reverse-radial.gradeline");

  harness_watch_leaks (FALSE);
  harness_select (h, "Pump1");
  adw_expander_row_set_expanded (ADW_EXPANDER_ROW (harness_find (h, "surge-section")), TRUE);
  open_table (h, "tests/fuzz/seeds/suter/three-quadrants.csv");
  harness_find_text (h, "19 points");
  g_assert_cmpuint (grl_points_length (harness_link (h, "Pump1")->pump.suter_torque), ==, 19);

  harness_click (h, harness_find (h, "clear-suter-table"));
  harness_find_text (h, "Typical of the impeller");
  g_assert_null (harness_link (h, "Pump1")->pump.suter_head);
  harness_keys (h, "ctrl+z");
  harness_find_text (h, "19 points");

  open_table (h, "tests/fuzz/seeds/csv/loss.csv");
  g_assert_nonnull (
      harness_label_containing (harness_find_type (h, ADW_TYPE_MESSAGE_DIALOG), "loss.csv: "));
}
