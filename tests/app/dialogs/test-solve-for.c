#include "app/dialogs/goal-lists.h"
#include "support/harness.h"

TEST (standard_size)
{
  g_autoptr (Harness) h = harness_open ("tests/cases/oil-sizing.gradeline");

  harness_select (h, "P");
  harness_click_text (h, "Solve For…");
  harness_enter (h, harness_find (h, "target"), "-5");
  harness_find_text (h, "Out of reach");
  harness_enter (h, harness_find (h, "target"), "260 L/s");
  harness_find_text (h, "Diameter = 427.8 mm");
  harness_click (h, harness_find (h, "standard_button"));
  HARNESS_WAIT (harness_number (h, "P.diameter") == 0.45);
  harness_undo_only_step (h);
}

TEST (at_an_hour)
{
  g_autoptr (Harness) h = harness_open ("tests/cases/tower-by-day.gradeline");
  GtkWidget *chart = harness_descendant (harness_show_pane (h, "time"), GRL_TYPE_CHART_VIEW);

  HARNESS_WAIT (grl_chart_view_get_plot (GRL_CHART_VIEW (chart)));
  harness_drag_slider (h, harness_find (h, "time_slider"), 1);
  HARNESS_WAIT (harness_time (h) == 43200);
  harness_show_pane (h, "profile");
  harness_select (h, "Main");
  harness_click_text (h, "Solve For…");
  harness_find_text (h, "Solve For, at 12:00");
  gtk_drop_down_set_selected (
      GTK_DROP_DOWN (harness_find (h, "watched")),
      grl_goal_element_index (harness_document (h), harness_key_of (h, "Town")));
  harness_enter (h, harness_find (h, "target"), "20");
  HARNESS_WAIT (harness_label_containing (NULL, "Diameter = "));
  harness_click (h, harness_find (h, "apply_button"));
  HARNESS_WAIT (harness_number (h, "Main.diameter") != 0.1);
  harness_settle (h);

  /* The tower has fallen to 22.5 m by then, which leaves 2.5 m for friction. */
  assert_near (harness_number (h, "Main.diameter"), 0.12702, 1e-5);
  g_assert_cmpfloat (harness_time (h), ==, 43200);
  assert_near (harness_result (h, "Town", "head"), 20, 1e-5);
}
