#include "support/supply-suites.h"

#include "app/dialogs/export-inp.h"
#include "app/dialogs/supply/supply-editor.h"
#include "app/widgets/chart-view.h"
#include "app/widgets/pane.h"
#include "core/io/file.h"
#include "core/results/solved-network.h"

#define FOOT 0.3048

static double
shown_time (Harness *h)
{
  return grl_solution_state (grl_session_solution (h->session))->time;
}

static const GrlSupply *
supply_of (Harness *h)
{
  return &grl_document_settings (grl_session_document (h->session))->supply;
}

static double
first_factor (Harness *h, guint pattern)
{
  return g_array_index (((GrlPattern *) supply_of (h)->patterns->pdata[pattern])->factors, double,
                        0);
}

static void
test_time (void)
{
  g_autoptr (Harness) h = harness_open (NETWORK);
  GtkWidget *pane = harness_show_pane (h, "time");
  GrlChartView *chart = GRL_CHART_VIEW (harness_descendant (pane, GRL_TYPE_CHART_VIEW));
  g_autoptr (GrlSheet) energy = NULL;

  HARNESS_WAIT (grl_chart_view_get_plot (chart));
  g_assert_cmpuint (grl_plot_n_charts (grl_chart_view_get_plot (chart)), ==, 2);
  harness_click (h, harness_find (h, "time_play"));
  HARNESS_WAIT (shown_time (h) >= 3600);
  harness_click (h, harness_find (h, "time_play"));
  harness_drag_slider (h, harness_find (h, "time_slider"), 1);
  HARNESS_WAIT (shown_time (h) == 86400);
  g_assert_cmpfloat_with_epsilon (harness_result (h, "Tower", "head"), 240 * FOOT, 1e-6);

  /* An edit runs again, and comes back to the same instant. */
  harness_select (h, "Tower");
  g_assert_cmpuint (grl_plot_n_charts (grl_chart_view_get_plot (chart)), ==, 1);
  harness_enter (h, harness_find (h, "max_depth"), "19 ft");
  HARNESS_WAIT (shown_time (h) == 86400 && harness_result (h, "Tower", "head") < 239.01 * FOOT);

  gtk_drop_down_set_selected (GTK_DROP_DOWN (harness_find (h, "time_view")), 3);
  harness_find_type (h, GTK_TYPE_COLUMN_VIEW);
  energy = GRL_PANE_GET_IFACE (pane)->get_sheet (GRL_PANE (pane));
  g_assert_cmpuint (grl_sheet_n_rows (energy), ==, 5);
}

static void
test_first_simulation (void)
{
  g_autoptr (Harness) h = harness_open ("tests/inputs/clean.inp");

  harness_show_pane (h, "time");
  harness_click (h, harness_find (h, "time_start"));
  HARNESS_WAIT (
      grl_chart_view_get_plot (GRL_CHART_VIEW (harness_find_type (h, GRL_TYPE_CHART_VIEW))));
  g_assert_cmpfloat (harness_number (h, "simulation.duration"), ==, 86400);
}

static void
test_patterns (void)
{
  g_autoptr (Harness) h = harness_open ("tests/inputs/clean.inp");
  double demand = harness_result (h, "Square", "demand");
  GtkWidget *chart;
  GrlPoint handle;

  grl_supply_editor_present (h->session, GTK_WIDGET (h->window), GRL_SUPPLY_PAGE_PATTERNS);
  harness_click (h, harness_find (h, "pattern_first"));
  harness_enter (h, harness_find (h, "pattern_factors"), "0.5 x");
  harness_find (h, "pattern_reason");
  g_assert_cmpfloat (first_factor (h, 0), ==, 1);
  harness_enter (h, harness_find (h, "pattern_factors"), "0.5");
  HARNESS_WAIT (fabs (harness_result (h, "Square", "demand") - 0.5 * demand) < 1e-12);
  harness_enter (h, harness_find (h, "pattern_name"), "Homes");
  g_assert_cmpstr (supply_of (h)->default_pattern, ==, "Homes");

  chart = harness_find (h, "pattern_chart");
  handle = grl_chart_to_pixel (grl_plot_chart (grl_chart_view_get_plot (GRL_CHART_VIEW (chart)), 0),
                               (GrlPoint){1800, 0.5});
  harness_drag (h, chart, handle.x, handle.y, handle.x, handle.y - 40);
  g_assert_cmpfloat (first_factor (h, 0), >, 0.7);
  harness_keys (h, "ctrl+z");
  HARNESS_WAIT (first_factor (h, 0) == 0.5);
  harness_click (h, harness_find (h, "pattern_remove"));
  g_assert_null (supply_of (h)->default_pattern);
}

static void
test_controls (void)
{
  g_autoptr (Harness) h = harness_open ("tests/inputs/clean.inp");

  grl_supply_editor_present (h->session, GTK_WIDGET (h->window), GRL_SUPPLY_PAGE_CONTROLS);
  harness_click (h, harness_find (h, "logic_text"));
  harness_keys (h, "Return");
  harness_type (h, "link Lift closed if node Hil");
  harness_click (h, harness_find (h, "logic_apply"));
  g_assert_nonnull (harness_label_containing (NULL, "Line 2: There is no “Hil”"));
  g_assert_cmpuint (grl_list_length (supply_of (h)->controls), ==, 0);

  harness_click (h, harness_find (h, "logic_text"));
  harness_type (h, "l above 2");
  harness_keys (h, "ctrl+Return");
  HARNESS_WAIT (harness_result (h, "Lift", "flow") == 0);
}

static void
test_demands (void)
{
  g_autoptr (Harness) h = harness_open ("tests/inputs/clean.inp");
  double demand = harness_result (h, "Mill", "demand");
  GtkWidget *window = g_object_new (
      GTK_TYPE_WINDOW, "transient-for", h->window, "destroy-with-parent", TRUE, "default-height",
      400, "child", grl_demand_editor_new (h->session, harness_key_of (h, "Mill")), NULL);

  gtk_window_present (GTK_WINDOW (window));
  harness_click (h, harness_find_text (h, "Add a demand with its own pattern"));
  harness_enter (h, harness_find (h, "demands.0.demand"), "2 L/s");
  HARNESS_WAIT (fabs (harness_result (h, "Mill", "demand") - demand - 0.002) < 1e-12);
  harness_click (h, harness_find_text (h, "Remove this demand"));
  HARNESS_WAIT (harness_result (h, "Mill", "demand") == demand);
}

static void
test_export (void)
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
  harness_click (h, harness_find_text (h, "Export…"));
  dialog = harness_find_type (h, GTK_TYPE_FILE_CHOOSER_WIDGET);
  harness_enter (h, harness_descendant (dialog, GTK_TYPE_ENTRY), path);
  HARNESS_WAIT (g_file_test (path, G_FILE_TEST_EXISTS));
  exported = grl_file_load (path, NULL, NULL);
  g_assert_cmpint (grl_document_link (exported, grl_document_find_link (exported, "Mill"))->kind,
                   ==, GRL_KIND_VALVE);
}

int
main (int argc, char **argv)
{
  harness_init (&argc, &argv);
  add_table_tests ();
  g_test_add_func ("/supply/time", test_time);
  g_test_add_func ("/supply/first-simulation", test_first_simulation);
  g_test_add_func ("/supply/patterns", test_patterns);
  g_test_add_func ("/supply/controls", test_controls);
  g_test_add_func ("/supply/demands", test_demands);
  g_test_add_func ("/supply/export", test_export);
  return g_test_run ();
}
