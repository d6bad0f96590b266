#include "app/widgets/pane.h"
#include "support/harness.h"

TEST (play_and_edit)
{
  g_autoptr (Harness) h = harness_open (EVERY_SECTION);
  GtkWidget *pane = harness_show_pane (h, "time");
  GrlChartView *chart = GRL_CHART_VIEW (harness_descendant (pane, GRL_TYPE_CHART_VIEW));
  g_autoptr (GrlSheet) energy = NULL;

  HARNESS_WAIT (grl_chart_view_get_plot (chart));
  g_assert_cmpuint (grl_plot_n_charts (grl_chart_view_get_plot (chart)), ==, 2);
  harness_click (h, harness_find (h, "time_play"));
  HARNESS_WAIT (harness_time (h) >= 3600);
  harness_click (h, harness_find (h, "time_play"));
  harness_drag_slider (h, harness_find (h, "time_slider"), 1);
  HARNESS_WAIT (harness_time (h) == 86400);
  assert_near (harness_result (h, "Tower", "head"), 240 * FOOT, 1e-6);

  /* An edit runs again, and comes back to the same instant. */
  harness_select (h, "Tower");
  g_assert_cmpuint (grl_plot_n_charts (grl_chart_view_get_plot (chart)), ==, 1);
  harness_enter (h, harness_find (h, "max_depth"), "19 ft");
  HARNESS_WAIT (harness_time (h) == 86400 && harness_result (h, "Tower", "head") < 239.01 * FOOT);

  gtk_drop_down_set_selected (GTK_DROP_DOWN (harness_find (h, "time_view")), 3);
  harness_find_type (h, GTK_TYPE_COLUMN_VIEW);
  energy = GRL_PANE_GET_IFACE (pane)->get_sheet (GRL_PANE (pane));
  g_assert_cmpuint (grl_sheet_n_rows (energy), ==, 5);
}

TEST (first_simulation)
{
  g_autoptr (Harness) h = harness_open ("tests/inputs/clean.inp");

  harness_show_pane (h, "time");
  harness_click (h, harness_find (h, "time_start"));
  HARNESS_WAIT (
      grl_chart_view_get_plot (GRL_CHART_VIEW (harness_find_type (h, GRL_TYPE_CHART_VIEW))));
  g_assert_cmpfloat (harness_number (h, "simulation.duration"), ==, 86400);
}
