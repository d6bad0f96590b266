/* The Pump pane, driven with real pointer and key events. */
#include "draw/pump/pump-plot.h"
#include "support/harness.h"
#include "support/ladder.h"

/* NaN if the chart has no such handle. */
static GrlPoint
handle_at (GrlChartView *view, guint handle)
{
  GrlPlot *plot = grl_chart_view_get_plot (view);
  g_autoptr (GArray) handles = plot ? grl_plot_list_handles (plot) : NULL;

  for (guint i = 0; handles && i < handles->len; i++)
    if (g_array_index (handles, GrlPlotHit, i).handle == handle)
      return g_array_index (handles, GrlPlotHit, i).data;
  return (GrlPoint){NAN, NAN};
}

static void
drag_handle (Harness *h, GrlChartView *view, guint handle, GrlPoint to)
{
  GrlPoint start = harness_chart_pixel (view, 0, handle_at (view, handle)),
           end = harness_chart_pixel (view, 0, to);

  harness_drag (h, GTK_WIDGET (view), start.x, start.y, end.x, end.y);
  harness_settle (h);
}

static void
assert_marker_is_solution (Harness *h, GrlChartView *view)
{
  GrlPoint marker = handle_at (view, GRL_PUMP_HANDLE_DUTY);

  assert_near (marker.x, harness_result (h, "Pump", "flow"), 1e-7);
  assert_near (marker.y, harness_result (h, "Pump", "head"), 1e-4);
}

/* The parabola through the case's three points, with the flow in m³/h. */
static double
rated_head (double flow)
{
  return 80 - 0.2125 * (flow - 20) - 0.2375 / 120 * (flow - 20) * (flow - 100);
}

TEST (drag_speed_and_point)
{
  g_autoptr (Harness) h = harness_open (RISING_MAIN);
  GrlChartView *view = harness_show_chart (h, "pump");

  harness_select (h, "Pump");
  harness_drag_slider (h, harness_find (h, "speed"), 0.6);
  harness_settle (h);

  double speed = harness_number (h, "Pump.speed");
  GrlPoint slowed = handle_at (view, GRL_PUMP_HANDLE_DUTY);
  assert_near (speed, 0.84, 0.02);
  assert_near (slowed.y, speed * speed * rated_head (slowed.x / M3H / speed), 1e-4);
  assert_marker_is_solution (h, view);

  guint middle = GRL_PUMP_HANDLE_POINT (GRL_PUMP_CURVE_HEAD, 1);
  drag_handle (h, view, middle, (GrlPoint){speed * 100 * M3H, speed * speed * 72});
  assert_near (grl_points_at (harness_link (h, "Pump")->pump.curve, 1)->y, 72, 1);
  g_assert_cmpfloat (handle_at (view, GRL_PUMP_HANDLE_DUTY).x, >, slowed.x + 2 * M3H);
  assert_marker_is_solution (h, view);

  harness_keys (h, "ctrl+z");
  harness_settle (h);
  assert_near (handle_at (view, GRL_PUMP_HANDLE_DUTY).x, slowed.x, 1e-8);
}

TEST (drag_operating_point)
{
  g_autoptr (Harness) h = harness_open (RISING_MAIN);
  GrlChartView *view = harness_show_chart (h, "pump");

  drag_handle (h, view, GRL_PUMP_HANDLE_DUTY, (GrlPoint){80 * M3H, rated_head (80)});
  assert_near (harness_result (h, "Pump", "flow"), 80 * M3H, M3H);
  g_assert_cmpfloat (harness_number (h, "Valve.opening"), <, 0.1);
  g_assert_cmpfloat (harness_number (h, "Pump.speed"), ==, 1);
  harness_undo_only_step (h);

  drag_handle (h, view, GRL_PUMP_HANDLE_DUTY, (GrlPoint){100 * M3H, 38.7});
  assert_near (harness_result (h, "Pump", "flow"), 100 * M3H, M3H);
  g_assert_cmpfloat (harness_number (h, "Valve.opening"), ==, 1);
  assert_near (harness_number (h, "Pump.speed"), 0.84, 0.01);
  harness_undo_only_step (h);
}

TEST (large_network)
{
  g_autofree char *path = ladder_save (200);
  g_autoptr (Harness) h = harness_open (path);
  GrlChartView *view = harness_show_chart (h, "pump");
  GrlKey pump = grl_pump_choose (grl_session_solution (h->session));

  for (int i = 1; i <= 3; i++) {
    GrlLink *link = grl_document_edit (grl_session_begin (h->session, "Speed"), pump);
    link->pump.speed = 1 - 0.1 * i;
    grl_session_commit (h->session);
  }
  harness_settle (h);

  double shut_off =
      grl_points_at (grl_document_link (harness_document (h), pump)->pump.curve, 0)->y;
  HARNESS_WAIT (fabs (handle_at (view, GRL_PUMP_HANDLE_POINT (GRL_PUMP_CURVE_HEAD, 0)).y -
                      0.49 * shut_off) < 1e-9);
}
