#include "draw/moody/moody-plot.h"
#include "support/harness.h"

static GrlPoint
first_guess (GrlChartView *view)
{
  g_autoptr (GArray) handles = grl_plot_list_handles (grl_chart_view_get_plot (view));
  g_assert_cmpuint (handles->len, ==, 1);
  return g_array_index (handles, GrlPlotHit, 0).data;
}

TEST (pick_and_drag)
{
  g_autoptr (Harness) h = harness_open ("tests/cases/two-reservoirs.gradeline");
  GrlChartView *view = harness_show_chart (h, "moody");
  GrlPoint pipe;

  g_assert_true (
      grl_moody_point (grl_session_solution (h->session), harness_key_of (h, "P"), &pipe));
  g_assert_true (harness_chart_reads (view, pipe, "f  0.01426"));
  harness_click_chart (h, view, 0, pipe);
  g_assert_cmpuint (grl_session_selected (h->session), ==, harness_key_of (h, "P"));

  GrlPoint from = harness_chart_pixel (view, 0, first_guess (view)),
           to = harness_chart_pixel (view, 0, (GrlPoint){1e6, 0.07});
  harness_drag (h, GTK_WIDGET (view), from.x, from.y, from.x, to.y);
  assert_near (first_guess (view).y, 0.07, 0.002);
  harness_keys (h, "space Down Down");
  g_assert_cmpfloat (first_guess (view).y, <, 0.065);

  harness_click_text (h, "Haaland");
  g_assert_cmpuint (grl_plot_n_charts (grl_chart_view_get_plot (view)), ==, 2);
  g_assert_true (harness_chart_reads (view, (GrlPoint){1e7, 0.03}, "Haaland  0.03"));
}
