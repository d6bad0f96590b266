/* Reading, saving, undo and the Table pane at two sizes, in CPU time of the main thread. */
#include "bench/timing.h"
#include "core/io/file.h"
#include "core/io/inp/inp.h"
#include "support/harness.h"

#include <sys/resource.h>

#define MEASURE(label, ...)                                                \
  do {                                                                     \
    double start = thread_milliseconds ();                                 \
    __VA_ARGS__;                                                           \
    g_print ("  %-28s %8.1f ms\n", label, thread_milliseconds () - start); \
  } while (0)

static GString *
write_grid (int side, gboolean placed)
{
  GString *text = g_string_new ("[OPTIONS]\nUnits LPS\n[RESERVOIRS]\nR 90\n[JUNCTIONS]\n");

  for (int i = 0; i < side * side; i++)
    g_string_append_printf (text, "N%d %d.5 0.001\n", i, i % 17);
  g_string_append (text, "[PIPES]\nFeed R N0 10 900 130\n");
  for (int i = 1; i < side * side; i++) {
    if (i % side > 0)
      g_string_append_printf (text, "A%d N%d N%d %d 300 120\n", i, i - 1, i, 50 + i * 7 % 211);
    if (i >= side)
      g_string_append_printf (text, "D%d N%d N%d %d 300 120\n", i, i - side, i, 50 + i * 13 % 211);
  }
  g_string_append (text, "[COORDINATES]\n");
  for (int i = 0; placed && i < side * side; i++)
    g_string_append_printf (text, "N%d %d %d\n", i, 100 * (i % side), 100 * (i / side));
  return text;
}

static void
widen_every_pipe (GrlDocument *document)
{
  grl_document_begin (document, "Widen");
  for (guint i = 0; i < grl_document_n_links (document); i++)
    ((GrlLink *) grl_document_edit (document, grl_document_link_at (document, i)->key))->diameter *=
        2;
  grl_document_commit (document);
}

static void
bench_files (int side)
{
  g_autoptr (GString) placed = write_grid (side, TRUE);
  g_autoptr (GString) bare = write_grid (side, FALSE);
  g_autoptr (GrlDocument) document = NULL;
  g_autoptr (GrlDocument) laid_out = NULL;
  g_autoptr (GrlDocument) reopened = NULL;
  g_autofree char *path = harness_scratch_path ("grid.gradeline");

  g_print ("%d nodes\n", side * side);
  MEASURE ("read", document = grl_inp_read (placed->str, placed->len, "grid", NULL, NULL));
  MEASURE ("read and lay out", laid_out = grl_inp_read (bare->str, bare->len, "grid", NULL, NULL));
  MEASURE ("export", g_string_free (grl_inp_write (document, NULL), TRUE));
  MEASURE ("save", grl_file_save (document, path, NULL));
  MEASURE ("reopen", reopened = grl_file_load (path, NULL, NULL));
  MEASURE ("edit every pipe", widen_every_pipe (document));
  MEASURE ("undo that", grl_document_undo (document));
  g_assert_nonnull (laid_out);
  g_assert_nonnull (reopened);

  struct rusage usage;
  getrusage (RUSAGE_SELF, &usage);
  g_print ("  %-28s %8ld MB\n", "peak memory, three documents", usage.ru_maxrss / 1024);
}

static void
bench_table (int side)
{
  g_autoptr (GString) text = write_grid (side, TRUE);
  g_autofree char *path = harness_scratch_path ("grid.inp");
  g_autoptr (Harness) h = NULL;
  GtkAdjustment *scroll;
  GtkWidget *pane;

  g_file_set_contents (path, text->str, (gssize) text->len, NULL);
  h = harness_open (path);
  g_print ("%u rows, to the next frame\n", grl_document_n_links (harness_document (h)));
  MEASURE ("show the table", pane = harness_show_pane (h, "table"));
  MEASURE ("sort by flow", harness_click (h, harness_label_containing (pane, "Flow")));
  scroll = gtk_scrollable_get_vadjustment (
      GTK_SCROLLABLE (harness_descendant (pane, GTK_TYPE_COLUMN_VIEW)));
  MEASURE ("scroll a page", gtk_adjustment_set_value (scroll, 250), harness_settle (h));
  MEASURE ("jump to the middle",
           gtk_adjustment_set_value (scroll, gtk_adjustment_get_upper (scroll) / 2),
           harness_settle (h));
  MEASURE ("refresh", g_signal_emit_by_name (harness_find (h, "table_filter"), "search-changed"),
           harness_settle (h));
}

int
main (int argc, char **argv)
{
  harness_init (&argc, &argv);
  bench_files (224);
  bench_table (71);
  bench_table (224);
  bench_files (708);
  return 0;
}
