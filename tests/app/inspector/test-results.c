/* Results as the window shows them. */
#include "app/dialogs/goal-lists.h"
#include "app/widgets/chart-view.h"
#include "support/harness.h"

#define RISING_MAIN "tests/cases/rising-main.gradeline"

static void
test_static_pressure (void)
{
  g_autoptr (Harness) h = harness_open ("data/examples/siphon.gradeline");

  harness_select (h, "Crest");
  HARNESS_WAIT (harness_label_containing (NULL, "−41."));
  g_assert_null (harness_label_containing (NULL, "−35."));
}

static void
test_gauge_and_absolute (void)
{
  g_autoptr (Harness) h = harness_open (RISING_MAIN);

  harness_enter (h, harness_find (h, "altitude"), "2000");
  harness_select (h, "Sump");
  harness_click (h, harness_find_text (h, "More"));
  harness_enter (
      h, gtk_widget_get_ancestor (harness_find_text (h, "Surface pressure"), GTK_TYPE_LIST_BOX_ROW),
      "2 bara");
  g_assert_cmpfloat_with_epsilon (harness_number (h, "Sump.pressure"), 2e5 - 79495, 1);
}

static void
test_lowest_level (void)
{
  g_autoptr (Harness) h = harness_open (RISING_MAIN);

  harness_select (h, "Pump");
  harness_enter (h, harness_find (h, "speed"), "85");
  harness_select (h, "Sump");
  harness_click (h, harness_find_text (h, "More"));
  harness_enter (h, harness_find (h, "low_level"), "196");
  harness_select (h, "Pump");
  harness_find_text (h, "NPSH margin at lowest level");
  HARNESS_WAIT (harness_label_containing (NULL, "With Sump at its lowest level of 196 m"));
}

static void
test_slip (void)
{
  g_autoptr (Harness) h = harness_open (RISING_MAIN);

  harness_select (h, "Main");
  harness_enter (h, harness_find (h, "diameter"), "0.2");
  HARNESS_WAIT (harness_label_containing (NULL, "Did you mean 200 mm?"));
}

static double
shown_time (Harness *h)
{
  return grl_solution_time (grl_session_solution (h->session));
}

static void
test_solve_for_at_an_hour (void)
{
  g_autoptr (Harness) h = harness_open ("tests/cases/tower-by-day.gradeline");
  GtkWidget *chart = harness_descendant (harness_show_pane (h, "time"), GRL_TYPE_CHART_VIEW);

  HARNESS_WAIT (grl_chart_view_get_plot (GRL_CHART_VIEW (chart)));
  harness_drag_slider (h, harness_find (h, "time_slider"), 1);
  HARNESS_WAIT (shown_time (h) == 43200);
  harness_show_pane (h, "profile");
  harness_select (h, "Main");
  harness_click (h, harness_find_text (h, "Solve For…"));
  harness_find_text (h, "Solve For, at 12:00");
  gtk_drop_down_set_selected (
      GTK_DROP_DOWN (harness_find (h, "watched")),
      grl_goal_element_index (grl_session_document (h->session), harness_key_of (h, "Town")));
  harness_enter (h, harness_find (h, "target"), "20");
  HARNESS_WAIT (harness_label_containing (NULL, "Diameter = "));
  harness_click (h, harness_find (h, "apply_button"));
  HARNESS_WAIT (harness_number (h, "Main.diameter") != 0.1);
  harness_settle (h);

  /* The tower has fallen to 22.5 m by then, which leaves 2.5 m for friction. */
  g_assert_cmpfloat_with_epsilon (harness_number (h, "Main.diameter"), 0.12702, 1e-5);
  g_assert_cmpfloat (shown_time (h), ==, 43200);
  g_assert_cmpfloat_with_epsilon (harness_result (h, "Town", "head"), 20, 1e-5);
}

int
main (int argc, char **argv)
{
  harness_init (&argc, &argv);
  g_test_add_func ("/results-window/static-pressure", test_static_pressure);
  g_test_add_func ("/results-window/gauge-and-absolute", test_gauge_and_absolute);
  g_test_add_func ("/results-window/lowest-level", test_lowest_level);
  g_test_add_func ("/results-window/slip", test_slip);
  g_test_add_func ("/results-window/solve-for-at-an-hour", test_solve_for_at_an_hour);
  return g_test_run ();
}
