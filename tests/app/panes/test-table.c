#include "support/supply-suites.h"

#include "app/widgets/pane.h"

#define INCH 0.0254

/* The ids of the rows in order, with spaces between them. */
static gboolean
lists (GtkWidget *pane, const char *ids)
{
  g_autoptr (GrlSheet) sheet = GRL_PANE_GET_IFACE (pane)->get_sheet (GRL_PANE (pane));
  g_autoptr (GString) found = g_string_new (NULL);

  for (guint i = 0; i < grl_sheet_n_rows (sheet); i++) {
    g_autofree char *id = grl_sheet_show (sheet, i, 0);

    g_string_append_printf (found, "%s%s", i > 0 ? " " : "", id);
  }
  return g_str_equal (found->str, ids);
}

static void
test_sort_and_follow (void)
{
  g_autoptr (Harness) h = harness_open (NETWORK);
  GtkWidget *pane = harness_show_pane (h, "table");

  g_assert_true (lists (pane, "1 2 3 4 5 6 7"));
  harness_click (h, harness_label_containing (pane, "Length"));
  HARNESS_WAIT (lists (pane, "7 5 4 2 3 1 6"));
  harness_click_at (h, harness_label_containing (pane, "Length"), 2, 2);
  HARNESS_WAIT (lists (pane, "6 1 3 2 4 5 7"));
  harness_click (h, harness_cell_showing (pane, "900"));
  g_assert_cmpuint (grl_session_selected (h->session), ==, harness_key_of (h, "3"));

  harness_select (h, "Cone");
  HARNESS_WAIT (lists (pane, "Tower Cone"));
  harness_select (h, "C");
  harness_enter (h, harness_find (h, "table_filter"), "upper");
  HARNESS_WAIT (lists (pane, "B"));
}

static void
test_edit (void)
{
  g_autoptr (Harness) h = harness_open (NETWORK);
  GtkWidget *pane = harness_show_pane (h, "table");

  harness_click (h, harness_cell_showing (pane, "800"));
  harness_keys (h, "Right shift+Down F2");
  harness_find (h, "cell_entry");
  harness_type (h, "5 kPa");
  harness_keys (h, "Return");
  HARNESS_WAIT (harness_label_containing (pane, "kPa"));
  g_assert_cmpfloat_with_epsilon (harness_number (h, "2.diameter"), 8 * INCH, 1e-12);

  harness_keys (h, "ctrl+a");
  harness_type (h, "300 mm");
  harness_keys (h, "Return");
  HARNESS_WAIT (harness_number (h, "2.diameter") == 0.3);
  g_assert_cmpfloat (harness_number (h, "3.diameter"), ==, 0.3);
  HARNESS_WAIT (harness_cell_showing (pane, "11.81"));
  harness_keys (h, "ctrl+z");
  HARNESS_WAIT (harness_number (h, "2.diameter") != 0.3);
  g_assert_cmpfloat_with_epsilon (harness_number (h, "3.diameter"), 6 * INCH, 1e-12);

  /* The keyboard is back on the row, and a digit starts an edit. */
  harness_keys (h, "Down 7");
  harness_find (h, "cell_entry");
  harness_keys (h, "Return");
  HARNESS_WAIT (fabs (harness_number (h, "4.diameter") - 7 * INCH) < 1e-12);
}

static void
test_double_click (void)
{
  g_autoptr (Harness) h = harness_open (NETWORK);
  GtkWidget *pane = harness_show_pane (h, "table");

  harness_move (h, harness_cell_showing (pane, "900"), 10, 5);
  harness_xdotool (h, "click --repeat 2 --delay 60 1");
  harness_find (h, "cell_entry");
  harness_type (h, "250 m");
  harness_keys (h, "Return");
  HARNESS_WAIT (harness_number (h, "3.length") == 250);
}

static void
test_edit_scrolled_away (void)
{
  g_autoptr (Harness) h = harness_open (NETWORK);
  GtkWidget *pane = harness_show_pane (h, "table");
  GtkWidget *grid = harness_descendant (pane, GTK_TYPE_COLUMN_VIEW);
  GtkAdjustment *across = gtk_scrollable_get_hadjustment (GTK_SCROLLABLE (grid));
  g_autoptr (GtkColumnViewColumn) widened =
      g_list_model_get_item (gtk_column_view_get_columns (GTK_COLUMN_VIEW (grid)), 3);
  graphene_rect_t editor;

  harness_click (h, harness_cell_showing (pane, "800"));
  gtk_column_view_column_set_fixed_width (widened, 3000);
  harness_settle (h);
  gtk_adjustment_set_value (across, gtk_adjustment_get_upper (across));
  harness_settle (h);
  harness_keys (h, "F2");

  g_assert_true (gtk_widget_compute_bounds (harness_find (h, "cell_entry"), pane, &editor));
  g_assert_cmpfloat (editor.origin.x, >=, 0);
  g_assert_cmpfloat (gtk_adjustment_get_value (across), <, gtk_widget_get_width (grid));
  harness_type (h, "250 m");
  harness_keys (h, "Return");
  HARNESS_WAIT (harness_number (h, "2.length") == 250);
}

static void
on_pasted (GObject *clipboard, GAsyncResult *result, gpointer text)
{
  *(char **) text = gdk_clipboard_read_text_finish (GDK_CLIPBOARD (clipboard), result, NULL);
}

static void
test_copy (void)
{
  g_autoptr (Harness) h = harness_open (NETWORK);
  GtkWidget *pane = harness_show_pane (h, "table");
  g_autofree char *text = NULL;
  g_auto (GStrv) lines = NULL;

  harness_click (h, harness_cell_showing (pane, "800"));
  harness_keys (h, "ctrl+c");
  gdk_clipboard_read_text_async (gtk_widget_get_clipboard (pane), NULL, on_pasted, &text);
  HARNESS_WAIT (text);
  lines = g_strsplit (g_strchomp (text), "\n", -1);
  g_assert_cmpuint (g_strv_length (lines), ==, 2);
  g_assert_true (g_str_has_prefix (lines[0], "Id\tLength (ft)\tDiameter (in)\t"));
  g_assert_true (g_str_has_prefix (lines[1], "2\t800\t8\t110\t"));
}

void
add_table_tests (void)
{
  g_test_add_func ("/table/sort-and-follow", test_sort_and_follow);
  g_test_add_func ("/table/edit", test_edit);
  g_test_add_func ("/table/double-click", test_double_click);
  g_test_add_func ("/table/edit-scrolled-away", test_edit_scrolled_away);
  g_test_add_func ("/table/copy", test_copy);
}
