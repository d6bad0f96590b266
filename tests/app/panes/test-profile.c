#include "draw/scene/overlay.h"
#include "support/harness.h"

TEST (follows_and_selects)
{
  g_autoptr (Harness) h = harness_open ("tests/cases/three-reservoirs.gradeline");
  GrlChartView *view = harness_show_chart (h, "profile");

  g_assert_true (harness_chart_reads (view, (GrlPoint){1600, 120}, "EGL  131.7 m"));
  harness_select (h, "JB");
  g_assert_cmpuint (g_array_index (grl_session_overlay (h->session)->path, GrlKey, 1), ==,
                    harness_key_of (h, "JB"));

  grl_session_set_pinned (h->session, TRUE);
  harness_enter (h, harness_find (h, "diameter"), "300 mm");
  harness_settle (h);
  g_assert_true (harness_chart_reads (view, (GrlPoint){1000, 120}, "HGL (pinned)"));
  g_assert_false (harness_chart_reads (view, (GrlPoint){1600, 120}, "EGL  131.7 m"));

  harness_click_chart (h, view, 0, (GrlPoint){400, 130});
  g_assert_cmpuint (grl_session_selected (h->session), ==, harness_key_of (h, "AJ"));
  harness_show_pane (h, "moody");
  g_assert_null (grl_session_overlay (h->session));
}
