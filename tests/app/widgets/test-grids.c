/* Typing and pasting into the Table and the other grids, at full speed. */
#include "app/canvas/canvas.h"
#include "app/dialogs/pump/curve-editor.h"
#include "app/dialogs/supply/supply-editor.h"
#include "app/widgets/fields/points-editor.h"
#include "app/widgets/number-grid.h"
#include "core/model/assumed.h"
#include "core/physics/fluid.h"
#include "support/harness.h"

#define RISING_MAIN "tests/cases/rising-main.gradeline"

/* Waits for the message that the paste brings. */
static void
paste (Harness *h, const char *text, const char *message)
{
  GdkClipboard *clipboard = gtk_widget_get_clipboard (GTK_WIDGET (h->window));

  gdk_clipboard_set_text (clipboard, text);
  harness_keys (h, "ctrl+v");
  HARNESS_WAIT (harness_label_containing (NULL, message));
  harness_settle (h);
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
  const GrlLink *pipe =
      grl_document_link (grl_session_document (h->session), harness_key_of (h, id));

  g_assert_cmpfloat (pipe->pipe.length, ==, length);
  g_assert_cmpfloat (pipe->diameter, ==, diameter);
}

static void
test_table_typing (void)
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

static void
test_table_refusals (void)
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

static void
test_table_leaving_a_cell (void)
{
  g_autofree char *path = harness_scratch_copy (RISING_MAIN);
  g_autoptr (Harness) h = open_table (path);

  harness_keys (h, "6 0 ctrl+s Right 2 0 0");
  g_assert_false (g_str_has_prefix (gtk_window_get_title (h->window), "•"));
  harness_click (h, harness_cell_showing (GTK_WIDGET (h->window), "1822"));
  harness_type (h, "70\r");
  assert_pipe (h, "Suction", 60, 0.2);
  assert_pipe (h, "Main", 70, 0.175);
}

static void
test_table_sorted (void)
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
static void
test_table_many_rows (void)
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

static void
test_table_assumed (void)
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
static void
test_table_choice (void)
{
  g_autoptr (Harness) h = harness_open (RISING_MAIN);
  GtkWidget *pane = harness_show_pane (h, "table");
  const GrlDocument *document = grl_session_document (h->session);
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

static void
test_table_paste (void)
{
  g_autoptr (Harness) h = open_table (RISING_MAIN);

  harness_keys (h, "ctrl+a ctrl+c ctrl+v");
  harness_find_text (h, "Changed 0 values.");

  paste (h, "Id\tDiameter (in)\tLength (km)\nMain\t10\t0,1\n", "Changed 2 values");
  assert_pipe (h, "Main", 100, 0.254);
  paste (h, "Pipe No.\tLength (m)\nMain\t90\n", "The ids in column 1 picked the rows");
  assert_pipe (h, "Main", 90, 0.254);
  paste (h, "1600\t300\n800\tx\n", "Row 2, column 2");
  g_assert_cmpfloat (harness_number (h, "Suction.length"), ==, 106.5);

  paste (h, "1600,300\n800,250\n", "Which Decimal Mark?");
  harness_click (h, harness_find_text (h, "Point"));
  assert_pipe (h, "Suction", 1600, 0.3);
  assert_pipe (h, "Main", 800, 0.25);
}

static void
open_points (Harness *h, const char *id, const char *field)
{
  grl_points_editor_open (GTK_WIDGET (h->window), h->session, harness_key_of (h, id), field);
  harness_give_keyboard (h, harness_find_type (h, GRL_TYPE_NUMBER_GRID));
}

static const GrlLink *
apply_points (Harness *h, const char *id)
{
  harness_click (h, harness_find (h, "apply_button"));
  return grl_document_link (grl_session_document (h->session), harness_key_of (h, id));
}

static void
test_points_typing (void)
{
  static const GrlPoint expected[] = {{100, 204}, {2510, 211}, {900, 215}};
  g_autoptr (Harness) h = harness_open (RISING_MAIN);

  open_points (h, "Main", "profile");
  harness_type (h, "100\t205\r250\t210\t900\tx\r215\r");
  harness_keys (h, "Up Up Right 2 1 1 shift+Return 2 0 4 Down 9 Escape F2 Escape shift+Tab");
  harness_keys (h, "F2 Home Right Right 1 Return");

  GrlNumberGrid *grid = GRL_NUMBER_GRID (harness_find_type (h, GRL_TYPE_NUMBER_GRID));
  g_assert_cmpuint (grl_number_grid_n_rows (grid), ==, 4);
  for (guint i = 0; i < G_N_ELEMENTS (expected); i++) {
    g_assert_cmpfloat (grl_number_grid_get_row (grid, i)[0], ==, expected[i].x);
    g_assert_cmpfloat (grl_number_grid_get_row (grid, i)[1], ==, expected[i].y);
  }
  harness_keys (h, "Up Left 2 5 0");
  g_assert_cmpfloat (grl_points_at (apply_points (h, "Main")->pipe.profile, 1)->x, ==, 250);
}

static void
test_points_paste (void)
{
  g_autoptr (Harness) h = harness_open (RISING_MAIN);
  GrlFluid fluid =
      grl_fluid_from_settings (grl_document_settings (grl_session_document (h->session)));
  g_autoptr (GString) survey = g_string_new ("Level\tChainage (km)\n");

  open_points (h, "Valve", "loss_curve");
  paste (h, "Flow (m3/h)\tLoss (kPa)\n36\t45\n", "Pressures became heads");
  const GrlPoint *loss = grl_points_at (apply_points (h, "Valve")->valve.loss_curve, 0);
  g_assert_cmpfloat (loss->x, ==, 0.01);
  g_assert_cmpfloat_with_epsilon (loss->y, 45000 / grl_fluid_weight (&fluid), 1e-12);

  for (int i = 100; i < 1000; i++)
    g_string_append_printf (survey, "210.5\t0.%d\n", i);
  open_points (h, "Main", "profile");
  paste (h, survey->str, "Elevation had no unit");
  const GArray *profile = apply_points (h, "Main")->pipe.profile;
  g_assert_cmpuint (grl_points_length (profile), ==, 900);
  g_assert_cmpfloat (grl_points_at (profile, 0)->x, ==, 100);
}

static void
test_points_stay_in_view (void)
{
  g_autoptr (Harness) h = harness_open (RISING_MAIN);
  g_autoptr (GString) typed = g_string_new (NULL);
  graphene_rect_t cell;

  for (int i = 1; i <= 15; i++)
    g_string_append_printf (typed, "%d\t210\r", 10 * i);
  open_points (h, "Main", "profile");
  harness_type (h, typed->str);

  GtkWidget *grid = harness_find_type (h, GRL_TYPE_NUMBER_GRID);
  g_assert_true (
      gtk_widget_compute_bounds (gtk_root_get_focus (gtk_widget_get_root (grid)), grid, &cell));
  g_assert_cmpfloat (cell.origin.y + cell.size.height, <=, gtk_widget_get_height (grid));
  harness_click (h, harness_find_text (h, "Remove this row"));
  const GArray *profile = apply_points (h, "Main")->pipe.profile;
  g_assert_cmpuint (profile->len, ==, 14);
  g_assert_cmpfloat (grl_points_at (profile, 0)->x, ==, 20);
}

static void
test_pump_curves (void)
{
  g_autoptr (Harness) h = harness_open (RISING_MAIN);

  grl_curve_editor_open (GTK_WIDGET (h->window), h->session, &(GrlKey){harness_key_of (h, "Pump")},
                         1);
  harness_give_keyboard (h, harness_find_type (h, GRL_TYPE_NUMBER_GRID));
  paste (h, "Flow (L/s)\tPressure (bar)\n0\t8\n", "Pressures became heads");
  harness_type (h, "\r20\t70\r40\t50\r");

  const GArray *curve = apply_points (h, "Pump")->pump.curve;
  g_assert_cmpuint (curve->len, ==, 3);
  g_assert_cmpfloat_with_epsilon (grl_points_at (curve, 0)->y, 81.7, 0.01);
  g_assert_cmpfloat (grl_points_at (curve, 2)->x, ==, 0.04);
  g_assert_cmpfloat (grl_points_at (curve, 2)->y, ==, 50);
}

static void
test_demands (void)
{
  g_autoptr (Harness) h = harness_open (RISING_MAIN);

  harness_select (h, "Gate");
  harness_click (h, harness_find_text (h, "Supply network"));
  harness_click (h, harness_find_text (h, "Add a demand with its own pattern"));
  harness_click (h, harness_descendant (harness_find (h, "demands.0.name"), GTK_TYPE_TEXT));
  harness_type (h, "School\t12\r");
  g_assert_cmpfloat (harness_number (h, "Gate.demands.0.demand"), ==, 0.012);
}

static const GArray *
factors_of (Harness *h)
{
  const GrlSettings *settings = grl_document_settings (grl_session_document (h->session));

  return ((const GrlPattern *) settings->supply.patterns->pdata[0])->factors;
}

static void
test_pattern (void)
{
  g_autoptr (Harness) h = harness_open (RISING_MAIN);

  grl_supply_editor_present (h->session, GTK_WIDGET (h->window), GRL_SUPPLY_PAGE_PATTERNS);
  harness_click (h, harness_find (h, "pattern_first"));
  harness_enter (h, harness_find (h, "pattern_factors"), "0.4");
  harness_type (h, "0.5\r0.6\t0.7\r");
  g_assert_cmpuint (factors_of (h)->len, ==, 24);
  g_assert_cmpfloat (g_array_index (factors_of (h), double, 3), ==, 0.7);

  paste (h, "Hour\tMultiplier\n1\t0.6\n2\t1.4\n", "the end of its step");
  harness_type (h, "0.9\r");
  g_assert_cmpmem (factors_of (h)->data, factors_of (h)->len * sizeof (double),
                   ((double[]){0.6, 1.4, 0.9}), 3 * sizeof (double));
}

int
main (int argc, char **argv)
{
  harness_init (&argc, &argv);
  g_test_add_func ("/grids/table-typing", test_table_typing);
  g_test_add_func ("/grids/table-refusals", test_table_refusals);
  g_test_add_func ("/grids/table-leaving-a-cell", test_table_leaving_a_cell);
  g_test_add_func ("/grids/table-sorted", test_table_sorted);
  g_test_add_func ("/grids/table-many-rows", test_table_many_rows);
  g_test_add_func ("/grids/table-assumed", test_table_assumed);
  g_test_add_func ("/grids/table-choice", test_table_choice);
  g_test_add_func ("/grids/table-paste", test_table_paste);
  g_test_add_func ("/grids/points-typing", test_points_typing);
  g_test_add_func ("/grids/points-paste", test_points_paste);
  g_test_add_func ("/grids/points-stay-in-view", test_points_stay_in_view);
  g_test_add_func ("/grids/pump-curves", test_pump_curves);
  g_test_add_func ("/grids/demands", test_demands);
  g_test_add_func ("/grids/pattern", test_pattern);

  int status = g_test_run ();
  gdk_clipboard_set_content (gdk_display_get_clipboard (gdk_display_get_default ()), NULL);
  return status;
}
