#include "app/canvas/canvas.h"
#include "app/widgets/pane.h"
#include "core/model/assumed.h"
#include "support/harness.h"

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

TEST (sort_and_follow)
{
  g_autoptr (Harness) h = harness_open (EVERY_SECTION);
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

TEST (edit)
{
  g_autoptr (Harness) h = harness_open (EVERY_SECTION);
  GtkWidget *pane = harness_show_pane (h, "table");

  harness_click (h, harness_cell_showing (pane, "800"));
  harness_keys (h, "Right shift+Down F2");
  harness_find (h, "cell_entry");
  harness_type (h, "5 kPa");
  harness_keys (h, "Return");
  HARNESS_WAIT (harness_label_containing (pane, "kPa"));
  assert_near (harness_number (h, "2.diameter"), 8 * INCH, 1e-12);

  harness_keys (h, "ctrl+a");
  harness_type (h, "300 mm");
  harness_keys (h, "Return");
  HARNESS_WAIT (harness_number (h, "2.diameter") == 0.3);
  g_assert_cmpfloat (harness_number (h, "3.diameter"), ==, 0.3);
  HARNESS_WAIT (harness_cell_showing (pane, "11.81"));
  harness_keys (h, "ctrl+z");
  HARNESS_WAIT (harness_number (h, "2.diameter") != 0.3);
  assert_near (harness_number (h, "3.diameter"), 6 * INCH, 1e-12);

  /* The keyboard is back on the row, and a digit starts an edit. */
  harness_keys (h, "Down 7");
  harness_find (h, "cell_entry");
  harness_keys (h, "Return");
  HARNESS_WAIT (fabs (harness_number (h, "4.diameter") - 7 * INCH) < 1e-12);
}

TEST (double_click)
{
  g_autoptr (Harness) h = harness_open (EVERY_SECTION);
  GtkWidget *pane = harness_show_pane (h, "table");

  harness_move (h, harness_cell_showing (pane, "900"), 10, 5);
  harness_xdotool (h, "click --repeat 2 --delay 60 1");
  harness_find (h, "cell_entry");
  harness_type (h, "250 m");
  harness_keys (h, "Return");
  HARNESS_WAIT (harness_number (h, "3.length") == 250);
}

TEST (edit_scrolled_away)
{
  g_autoptr (Harness) h = harness_open (EVERY_SECTION);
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

TEST (copy)
{
  g_autoptr (Harness) h = harness_open (EVERY_SECTION);
  GtkWidget *pane = harness_show_pane (h, "table");

  harness_click (h, harness_cell_showing (pane, "800"));
  harness_keys (h, "ctrl+c");
  g_autofree char *text = harness_clipboard_text (h);
  g_auto (GStrv) lines = g_strsplit (g_strchomp (text), "\n", -1);
  g_assert_cmpuint (g_strv_length (lines), ==, 2);
  g_assert_true (g_str_has_prefix (lines[0], "Id\tLength (ft)\tDiameter (in)\t"));
  g_assert_true (g_str_has_prefix (lines[1], "2\t800\t8\t110\t"));
}

/* With the cursor on the length of Suction, which is above Main. */
static Harness *
open_table (const char *path)
{
  Harness *h = harness_open (path);

  harness_click (h, harness_cell_showing (harness_show_pane (h, "table"), "106.5"));
  return h;
}

static void
assert_pipe (Harness *h, const char *id, double length, double diameter)
{
  const GrlLink *pipe = harness_link (h, id);

  g_assert_cmpfloat (pipe->pipe.length, ==, length);
  g_assert_cmpfloat (pipe->diameter, ==, diameter);
}

TEST (typing)
{
  g_autoptr (Harness) h = open_table (RISING_MAIN);

  harness_type (h, "1600\t300\r2.5 km\t250\r");
  assert_pipe (h, "Suction", 1600, 0.3);
  assert_pipe (h, "Main", 2500, 0.25);

  harness_keys (h, "9 0 0 shift+Return 8 0 Right 2 0 0 shift+Tab 7 7 Escape Down 9 5 0 Up");
  assert_pipe (h, "Suction", 80, 0.2);
  assert_pipe (h, "Main", 950, 0.25);

  harness_keys (h, "F2 Home Right 1 Return");
  assert_pipe (h, "Suction", 810, 0.2);
  harness_keys (h, "ctrl+z");
  assert_pipe (h, "Suction", 80, 0.2);
}

TEST (refusals)
{
  g_autoptr (Harness) h = open_table (RISING_MAIN);
  GrlCanvas *canvas = GRL_CANVAS (harness_find_type (h, GRL_TYPE_CANVAS));

  harness_type (h, "-5\t");
  g_assert_true (gtk_widget_has_css_class (harness_find (h, "cell_note"), "error"));
  harness_type (h, "50\t200\t");
  assert_pipe (h, "Suction", 50, 0.2);

  /* On a result, these keys must not reach the canvas. */
  harness_keys (h, "Right 2 Delete");
  harness_find_text (h, "This column is a result, so it cannot be edited.");
  g_assert_cmpint (grl_canvas_get_projection (canvas), ==, GRL_PROJECTION_PLAN);
  assert_pipe (h, "Suction", 50, 0.2);
}

TEST (leaving_a_cell)
{
  g_autofree char *path = harness_scratch_copy (RISING_MAIN);
  g_autoptr (Harness) h = open_table (path);

  harness_keys (h, "6 0 ctrl+s Right 2 0 0");
  g_assert_false (harness_shows_unsaved (h));
  harness_click (h, harness_cell_showing (GTK_WIDGET (h->window), "1822"));
  harness_type (h, "70\r");
  assert_pipe (h, "Suction", 60, 0.2);
  assert_pipe (h, "Main", 70, 0.175);
}

TEST (sorted)
{
  g_autoptr (Harness) h = harness_open (RISING_MAIN);
  GtkWidget *pane = harness_show_pane (h, "table");

  harness_click (h, harness_label_containing (pane, "Length"));
  harness_click (h, harness_cell_showing (pane, "106.5"));
  harness_type (h, "5000\t300\r40\t100\r");
  assert_pipe (h, "Suction", 5000, 0.3);
  assert_pipe (h, "Main", 40, 0.1);
}

/* More rows than are on show. */
TEST (many_rows)
{
  g_autoptr (Harness) h = harness_open (NULL);
  GrlDocument *document = grl_session_begin (h->session, "Add");
  g_autoptr (GString) typed = g_string_new (NULL);

  for (int i = 0; i < 30; i++) {
    GrlNode *node = grl_record_new_typical (GRL_KIND_JUNCTION);
    node->elevation = i == 0 ? 77 : 0;
    grl_document_add (document, node);
    g_string_append_printf (typed, "%d\t%d\r", 100 + i, i);
  }
  grl_session_commit (h->session);
  harness_click (h, harness_cell_showing (harness_show_pane (h, "table"), "77"));
  harness_type (h, typed->str);
  HARNESS_WAIT (grl_document_node_at (document, 29)->junction.demand > 0);
  for (guint i = 0; i < 30; i++) {
    g_assert_cmpfloat (grl_document_node_at (document, i)->elevation, ==, 100 + i);
    g_assert_cmpfloat (grl_document_node_at (document, i)->junction.demand, ==, i / 1000.0);
  }

  /* The cursor keeps the keyboard when it is scrolled away. */
  harness_xdotool (h, "click --repeat 20 --delay 0 4");
  harness_keys (h, "shift+Up 5 Return");
  g_assert_cmpfloat (grl_document_node_at (document, 28)->elevation, ==, 5);
  g_assert_cmpfloat (grl_document_node_at (document, 29)->elevation, ==, 5);
}

TEST (assumed)
{
  g_autoptr (Harness) h = open_table (RISING_MAIN);
  GrlKey key = harness_key_of (h, "Suction");
  GtkWidget *cell = harness_cell_showing (GTK_WIDGET (h->window), "106.5");

  grl_set_assumed (grl_document_edit (grl_session_begin (h->session, "Mark"), key), "length", TRUE);
  grl_session_commit (h->session);
  HARNESS_WAIT (gtk_widget_has_css_class (cell, "assumed"));
  harness_keys (h, "F2 Return");
  g_assert_false (gtk_widget_has_css_class (cell, "assumed"));
  g_assert_cmpfloat (harness_number (h, "Suction.length"), ==, 106.5);
}

/* The valve's first choice of control brings in new columns. */
TEST (choice)
{
  g_autoptr (Harness) h = harness_open (RISING_MAIN);
  GtkWidget *pane = harness_show_pane (h, "table");
  const GrlDocument *document = harness_document (h);
  GrlKey key = harness_key_of (h, "Valve");
  const GrlElement *valve = grl_document_element (document, key);
  g_autofree char *manual =
      grl_field_show (grl_field_find (valve, "control"), valve, grl_session_units (h->session));

  harness_select (h, "Valve");
  harness_click (h, harness_cell_showing (pane, manual));
  harness_keys (h, "F2");
  harness_find_type (h, GTK_TYPE_POPOVER_MENU);
  harness_keys (h, "Down Return");
  HARNESS_WAIT (grl_document_link (document, key)->valve.control == GRL_VALVE_PRV);
  harness_type (h, "fcv\t20\r");
  g_assert_cmpint (grl_document_link (document, key)->valve.control, ==, GRL_VALVE_FCV);
  g_assert_cmpfloat (harness_number (h, "Valve.setting"), ==, 0.02);
}

TEST (paste)
{
  g_autoptr (Harness) h = open_table (RISING_MAIN);

  harness_keys (h, "ctrl+a ctrl+c ctrl+v");
  harness_find_text (h, "Changed 0 values.");

  harness_paste (h, "Id\tDiameter (in)\tLength (km)\nMain\t10\t0,1\n", "Changed 2 values");
  assert_pipe (h, "Main", 100, 0.254);
  harness_paste (h, "Pipe No.\tLength (m)\nMain\t90\n", "The ids in column 1 picked the rows");
  assert_pipe (h, "Main", 90, 0.254);
  harness_paste (h, "1600\t300\n800\tx\n", "Row 2, column 2");
  g_assert_cmpfloat (harness_number (h, "Suction.length"), ==, 106.5);

  harness_paste (h, "1600,300\n800,250\n", "Which Decimal Mark?");
  harness_click_text (h, "Point");
  assert_pipe (h, "Suction", 1600, 0.3);
  assert_pipe (h, "Main", 800, 0.25);
}
