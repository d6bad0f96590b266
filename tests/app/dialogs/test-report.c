#include "app/dialogs/report-actions.h"
#include "core/io/file.h"
#include "support/harness.h"

TEST (print)
{
  g_autoptr (Harness) h = harness_open ("data/examples/duty-point.gradeline");
  g_autoptr (GtkPrintOperation) print =
      grl_report_print_operation_new (h->window, h->session, "duty");
  g_autofree char *path = harness_scratch_path ("printed.pdf");
  int pages;

  gtk_print_operation_set_export_filename (print, path);
  g_assert_cmpint (
      gtk_print_operation_run (print, GTK_PRINT_OPERATION_ACTION_EXPORT, h->window, NULL), ==,
      GTK_PRINT_OPERATION_RESULT_APPLY);
  g_object_get (print, "n-pages", &pages, NULL);
  g_assert_cmpint (pages, >=, 3);

  g_autoptr (GBytes) pdf = grl_file_read (path, NULL);
  g_assert_cmpuint (g_bytes_get_size (pdf), >, 20000);
}
