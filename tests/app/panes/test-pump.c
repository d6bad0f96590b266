/* The Pump pane and its windows, driven with real pointer and key events. */
#include "app/widgets/chart-view.h"
#include "draw/pump/pump-plot.h"
#include "support/harness.h"
#include "support/ladder.h"

#define RISING_MAIN "tests/cases/rising-main.gradeline"
#define M3H (1 / 3600.0)

static GrlChartView *
show_chart (Harness *h)
{
  return GRL_CHART_VIEW (harness_descendant (harness_show_pane (h, "pump"), GRL_TYPE_CHART_VIEW));
}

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
  const GrlChart *chart = grl_plot_chart (grl_chart_view_get_plot (view), 0);
  GrlPoint start = grl_chart_to_pixel (chart, handle_at (view, handle)),
           end = grl_chart_to_pixel (chart, to);

  harness_drag (h, GTK_WIDGET (view), start.x, start.y, end.x, end.y);
  harness_settle (h);
}

static void
assert_marker_is_solution (Harness *h, GrlChartView *view)
{
  GrlPoint marker = handle_at (view, GRL_PUMP_HANDLE_DUTY);

  g_assert_cmpfloat_with_epsilon (marker.x, harness_result (h, "Pump", "flow"), 1e-7);
  g_assert_cmpfloat_with_epsilon (marker.y, harness_result (h, "Pump", "head"), 1e-4);
}

static const GrlPump *
the_pump (Harness *h)
{
  return &grl_document_link (grl_session_document (h->session), harness_key_of (h, "Pump"))->pump;
}

static void
assert_one_undo_restores (Harness *h)
{
  harness_click (h, harness_find_type (h, GRL_TYPE_CHART_VIEW));
  harness_keys (h, "ctrl+z");
  harness_settle (h);
  g_assert_null (grl_document_undo_label (grl_session_document (h->session)));
}

static void
choose (Harness *h, const char *menu, const char *item)
{
  harness_click (h, harness_find (h, menu));
  harness_click (h, harness_find_text (h, item));
}

/* The parabola through the case's three points, with the flow in m³/h. */
static double
rated_head (double flow)
{
  return 80 - 0.2125 * (flow - 20) - 0.2375 / 120 * (flow - 20) * (flow - 100);
}

static void
test_drag_speed_and_point (void)
{
  g_autoptr (Harness) h = harness_open (RISING_MAIN);
  GrlChartView *view = show_chart (h);

  harness_select (h, "Pump");
  harness_drag_slider (h, harness_find (h, "speed"), 0.6);
  harness_settle (h);

  double speed = harness_number (h, "Pump.speed");
  GrlPoint slowed = handle_at (view, GRL_PUMP_HANDLE_DUTY);
  g_assert_cmpfloat_with_epsilon (speed, 0.84, 0.02);
  g_assert_cmpfloat_with_epsilon (slowed.y, speed * speed * rated_head (slowed.x / M3H / speed),
                                  1e-4);
  assert_marker_is_solution (h, view);

  guint middle = GRL_PUMP_HANDLE_POINT (GRL_PUMP_CURVE_HEAD, 1);
  drag_handle (h, view, middle, (GrlPoint){speed * 100 * M3H, speed * speed * 72});
  g_assert_cmpfloat_with_epsilon (grl_points_at (the_pump (h)->curve, 1)->y, 72, 1);
  g_assert_cmpfloat (handle_at (view, GRL_PUMP_HANDLE_DUTY).x, >, slowed.x + 2 * M3H);
  assert_marker_is_solution (h, view);

  harness_keys (h, "ctrl+z");
  harness_settle (h);
  g_assert_cmpfloat_with_epsilon (handle_at (view, GRL_PUMP_HANDLE_DUTY).x, slowed.x, 1e-8);
}

static void
test_drag_operating_point (void)
{
  g_autoptr (Harness) h = harness_open (RISING_MAIN);
  GrlChartView *view = show_chart (h);

  drag_handle (h, view, GRL_PUMP_HANDLE_DUTY, (GrlPoint){80 * M3H, rated_head (80)});
  g_assert_cmpfloat_with_epsilon (harness_result (h, "Pump", "flow"), 80 * M3H, M3H);
  g_assert_cmpfloat (harness_number (h, "Valve.opening"), <, 0.1);
  g_assert_cmpfloat (harness_number (h, "Pump.speed"), ==, 1);
  assert_one_undo_restores (h);

  drag_handle (h, view, GRL_PUMP_HANDLE_DUTY, (GrlPoint){100 * M3H, 38.7});
  g_assert_cmpfloat_with_epsilon (harness_result (h, "Pump", "flow"), 100 * M3H, M3H);
  g_assert_cmpfloat (harness_number (h, "Valve.opening"), ==, 1);
  g_assert_cmpfloat_with_epsilon (harness_number (h, "Pump.speed"), 0.84, 0.01);
  assert_one_undo_restores (h);
}

static void
test_paste_curve (void)
{
  g_autoptr (Harness) h = harness_open (RISING_MAIN);
  GdkClipboard *clipboard = gtk_widget_get_clipboard (GTK_WIDGET (h->window));

  show_chart (h);
  choose (h, "design_button", "Edit Curves…");
  gdk_clipboard_set_text (clipboard, "Q (L/s)\tH (m)\n0\t70\n20\tsixty\n");
  harness_click (h, harness_find (h, "paste_button"));
  HARNESS_WAIT (harness_label_containing (NULL, "Row 3, column 2: “sixty”"));

  gdk_clipboard_set_text (clipboard, "40\t35,5\n0\t70\n20\t60\n");
  harness_keys (h, "ctrl+v");
  harness_click (h, harness_find_text (h, "Use These"));
  HARNESS_WAIT (!harness_label_containing (NULL, "Which Units?"));
  harness_click (h, harness_find (h, "apply_button"));
  HARNESS_WAIT (grl_points_at (the_pump (h)->curve, 0)->y == 70);
  g_assert_cmpfloat_with_epsilon (grl_points_at (the_pump (h)->curve, 2)->x, 0.04, 1e-12);
  g_assert_cmpfloat (grl_points_at (the_pump (h)->curve, 2)->y, ==, 35.5);
  assert_one_undo_restores (h);
}

static void
test_duty_point (void)
{
  g_autoptr (Harness) h = harness_open (RISING_MAIN);

  show_chart (h);
  harness_select (h, "Pump");
  harness_drag_slider (h, harness_find (h, "speed"), 0.5);
  g_assert_cmpfloat (the_pump (h)->speed, <, 0.95);

  double flow = harness_result (h, "Pump", "flow");
  choose (h, "design_button", "Edit Curves…");
  choose (h, "duty_button", "Use This Point");
  harness_click (h, harness_find (h, "apply_button"));
  HARNESS_WAIT (grl_points_length (the_pump (h)->curve) == 1);
  harness_settle (h);
  g_assert_cmpfloat_with_epsilon (harness_result (h, "Pump", "flow"), flow, 1e-4 * flow);
}

static void
test_type_candidate (void)
{
  g_autoptr (Harness) h = harness_open ("tests/cases/pump-sizing.gradeline");

  show_chart (h);
  choose (h, "design_button", "Candidate Pumps…");
  harness_click (h, harness_find (h, "add_button"));
  harness_click (h, harness_descendant (harness_find (h, "lines"), GTK_TYPE_ENTRY));
  harness_type (h, "0\t110");
  harness_type (h, "\t\t\t150\t80");
  harness_click (h, harness_find (h, "apply_button"));
  HARNESS_WAIT (harness_label_containing (NULL, "which is enough"));
  harness_click (h, harness_find_text (h, "Use"));
  HARNESS_WAIT (grl_points_length (the_pump (h)->curve) == 2);
  g_assert_true (isnan (the_pump (h)->flow));
}

static void
test_flow_control (void)
{
  g_autoptr (Harness) h = harness_open (RISING_MAIN);

  show_chart (h);
  choose (h, "design_button", "Throttle, Speed or Trim…");
  harness_enter (h, harness_find (h, "target_flow"), "100 m3/h");
  harness_find_text (h, "357.3");
  harness_click (h, harness_find (h, "trim"));
  HARNESS_WAIT (the_pump (h)->trim < 1);
  harness_settle (h);
  g_assert_cmpfloat_with_epsilon (harness_result (h, "Pump", "flow"), 100 * M3H, 1e-7);
  assert_one_undo_restores (h);
}

static void
test_solve_for (void)
{
  g_autoptr (Harness) h = harness_open ("tests/cases/oil-sizing.gradeline");

  harness_select (h, "P");
  harness_click (h, harness_find_text (h, "Solve For…"));
  harness_enter (h, harness_find (h, "target"), "-5");
  harness_find_text (h, "Out of reach");
  harness_enter (h, harness_find (h, "target"), "260 L/s");
  harness_find_text (h, "Diameter = 427.8 mm");
  harness_click (h, harness_find (h, "standard_button"));
  HARNESS_WAIT (harness_number (h, "P.diameter") == 0.45);
  assert_one_undo_restores (h);
}

static void
test_large_network (void)
{
  g_autofree char *path = ladder_save (200);
  g_autoptr (Harness) h = harness_open (path);
  GrlChartView *view = show_chart (h);
  GrlKey pump = grl_pump_choose (grl_session_solution (h->session));

  for (int i = 1; i <= 3; i++) {
    GrlLink *link = grl_document_edit (grl_session_begin (h->session, "Speed"), pump);
    link->pump.speed = 1 - 0.1 * i;
    grl_session_commit (h->session);
  }
  harness_settle (h);

  double shut_off =
      grl_points_at (grl_document_link (grl_session_document (h->session), pump)->pump.curve, 0)->y;
  HARNESS_WAIT (fabs (handle_at (view, GRL_PUMP_HANDLE_POINT (GRL_PUMP_CURVE_HEAD, 0)).y -
                      0.49 * shut_off) < 1e-9);
}

int
main (int argc, char **argv)
{
  harness_init (&argc, &argv);
  g_test_add_func ("/pump-window/drag-speed-and-point", test_drag_speed_and_point);
  g_test_add_func ("/pump-window/drag-operating-point", test_drag_operating_point);
  g_test_add_func ("/pump-window/paste-curve", test_paste_curve);
  g_test_add_func ("/pump-window/duty-point", test_duty_point);
  g_test_add_func ("/pump-window/type-candidate", test_type_candidate);
  g_test_add_func ("/pump-window/flow-control", test_flow_control);
  g_test_add_func ("/pump-window/solve-for", test_solve_for);
  g_test_add_func ("/pump-window/large-network", test_large_network);
  return g_test_run ();
}
