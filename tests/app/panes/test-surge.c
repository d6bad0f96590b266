/* The Surge pane in the real window. */
#include "app/canvas/canvas.h"
#include "app/widgets/fields/number-row.h"
#include "app/widgets/result-row.h"
#include "core/base/quantity-text.h"
#include "core/surge/events.h"
#include "draw/scene/overlay.h"
#include "support/harness.h"

static double
shown (Harness *h, const char *name, GrlQuantity quantity)
{
  const char *text = grl_result_row_get_value (GRL_RESULT_ROW (harness_find (h, name)));
  double value = NAN;
  grl_quantity_parse (quantity, text, grl_session_units (h->session), &value, NULL);
  return value;
}

static double
shown_surge (Harness *h)
{
  return shown (h, "simulated-surge", GRL_QUANTITY_HEAD);
}

static GrlChartView *
open_pane (Harness *h)
{
  GrlChartView *view = harness_show_chart (h, "surge");
  HARNESS_WAIT (grl_chart_view_get_plot (view));
  harness_settle (h);
  return view;
}

/* The greatest value of a series that is drawn, by the start of its heading; or NaN. */
static double
plotted (GrlChartView *view, const char *heading)
{
  g_autoptr (GrlSheet) sheet = grl_chart_view_get_sheet (view);
  double most = NAN;
  for (guint column = 0; sheet && column < grl_sheet_n_columns (sheet); column++) {
    if (!g_str_has_prefix (grl_sheet_heading (sheet, column), heading))
      continue;
    for (guint row = 0; row < grl_sheet_n_rows (sheet); row++) {
      g_autofree char *text = grl_sheet_show (sheet, row, column);
      if (*text)
        most = fmax (most, g_ascii_strtod (text, NULL));
    }
  }
  return most;
}

TEST (drag_closure_time)
{
  g_autoptr (Harness) h = harness_open ("tests/cases/slow-closure.gradeline");
  GrlChartView *view = open_pane (h);
  GtkWidget *slider = harness_descendant (harness_find (h, "event-time"), GTK_TYPE_SCALE);
  graphene_point_t knob = harness_knob_middle (slider);

  assert_near (plotted (view, "Highest head"), 152.8, 0.1);
  harness_move (h, slider, knob.x, knob.y);
  harness_press (h, 1);
  g_assert_cmpfloat (harness_number (h, "V.closure_time"), ==, 3);

  /* The envelope falls at each move, while the button is still down. */
  for (int move = 1; move <= 3; move++) {
    double before = plotted (view, "Highest head");
    harness_move (h, slider, knob.x + 30.0 * move, knob.y);
    HARNESS_WAIT (plotted (view, "Highest head") < before - 1);
  }
  harness_release (h, 1);
  g_assert_cmpfloat (harness_number (h, "V.closure_time"), >, 3);

  harness_keys (h, "ctrl+z");
  HARNESS_WAIT (fabs (plotted (view, "Highest head") - 152.8) < 0.1);
  g_assert_cmpfloat (harness_number (h, "V.closure_time"), ==, 3);
}

TEST (chosen_slider_shows_once)
{
  g_autoptr (Harness) h = harness_open ("data/examples/slow-closure.gradeline");
  GtkWidget *row = harness_find (h, "event-time");
  double min, max;

  grl_number_row_get_range (GRL_NUMBER_ROW (row), &min, &max);
  g_assert_cmpfloat (min, ==, 1);
  g_assert_cmpfloat (max, ==, 20);
  harness_settle (h);
  GtkWidget *chosen = harness_find (h, "sliders_slot");
  g_assert_nonnull (harness_label_containing (chosen, "Wave speed"));
  g_assert_null (harness_label_containing (chosen, "Closure time"));
}

TEST (suggested_event)
{
  g_autoptr (Harness) h = harness_open ("tests/cases/no-event.gradeline");
  open_pane (h);
  harness_find_text (h, "Event at Pump");
  harness_select (h, "Valve");
  harness_find_text (h, "Event at Valve");
  g_assert_cmpfloat (shown_surge (h), >, 10);
  g_assert_null (grl_document_undo_label (harness_document (h)));

  harness_select (h, "Pump");
  harness_find_text (h, "Event at Pump");
  harness_choose (h, "event-shape", "Slows steadily");
  g_assert_cmpfloat (harness_number (h, "Pump.ramp_time"), >, 0);

  harness_click (h, harness_find (h, "remove_event"));
  HARNESS_WAIT (isnan (harness_number (h, "Pump.ramp_time")));
}

TEST (later_event)
{
  g_autoptr (Harness) h = harness_open ("tests/cases/station.gradeline");
  open_pane (h);
  harness_click (h, harness_find (h, "add_later_event"));
  harness_find_text (h, "Then at Pump1, Pump2");
  g_assert_cmpfloat (harness_number (h, "Pump2.ramp_time"), >, 0);

  harness_enter (h, harness_find (h, "event-start"), "45");
  HARNESS_WAIT (grl_points_at (harness_link (h, "Pump2")->event.schedule, 0)->x == 45);
  g_assert_cmpfloat (harness_number (h, "Pump1.event.trip"), ==, 0);

  harness_click (h, harness_descendant (gtk_widget_get_last_child (gtk_widget_get_first_child (
                                            harness_find (h, "event-1"))),
                                        GTK_TYPE_IMAGE));
  HARNESS_WAIT (isnan (harness_number (h, "Pump1.ramp_time")));
  g_assert_cmpfloat (harness_number (h, "Pump2.event.trip"), ==, 0);
  harness_keys (h, "ctrl+z");
  harness_find_text (h, "Then at Pump1, Pump2");
}

static void
pause_when_past (GtkRange *scrubber, GtkToggleButton *play)
{
  if (gtk_range_get_value (scrubber) > 1.3)
    gtk_toggle_button_set_active (play, FALSE);
}

TEST (trace_and_wave)
{
  g_autoptr (Harness) h = harness_open ("tests/cases/sudden-closure.gradeline");
  GrlChartView *view = open_pane (h);

  harness_click_chart (h, view, 0, (GrlPoint){1000, 200});
  HARNESS_WAIT (fabs (plotted (view, "Head at chainage 1000") - 251.9) < 0.1);
  harness_settle (h);

  /* After a second the wave has come half of the way. */
  harness_click_chart (h, view, 1, (GrlPoint){1, 150});
  const GrlOverlayWave *wave = (GrlOverlayWave *) grl_session_overlay (h->session)->waves->data;
  assert_near (wave->heads[wave->count / 4], 150, 0.01);
  assert_near (wave->heads[3 * wave->count / 4], 251.94, 0.01);

  GtkWidget *scrubber = harness_find (h, "scrubber"), *play = harness_find (h, "play");
  g_signal_connect (scrubber, "value-changed", G_CALLBACK (pause_when_past), play);
  harness_click (h, play);
  HARNESS_WAIT (gtk_range_get_value (GTK_RANGE (scrubber)) > 1.3);
}

TEST (pressure_and_playing)
{
  g_autoptr (Harness) h = harness_open ("tests/cases/sudden-closure.gradeline");
  GrlCanvas *canvas = GRL_CANVAS (harness_find_type (h, GRL_TYPE_CANVAS));
  GrlChartView *view = open_pane (h);

  harness_click (h, harness_find (h, "as_pressure"));
  HARNESS_WAIT (fabs (plotted (view, "Pressure at J") - 2467) < 10);
  g_assert_cmpfloat (plotted (view, "Highest pressure"), ==, plotted (view, "Pressure at J"));

  /* Side makes room for the wave, which stands far over the steady grade line. */
  grl_canvas_set_projection (canvas, GRL_PROJECTION_SIDE);
  harness_settle (h);
  g_assert_cmpfloat (grl_canvas_point_to_widget (canvas, (GrlPoint){0, 252}).y, <, 0);
  harness_click_chart (h, view, 1, (GrlPoint){1, 1.5e6});
  g_assert_cmpfloat (grl_canvas_point_to_widget (canvas, (GrlPoint){0, 252}).y, >, 0);

  /* The slowest speed is a hundredth of real time. */
  GtkRange *scrubber = GTK_RANGE (harness_find (h, "scrubber"));
  double start = gtk_range_get_value (scrubber);
  gtk_drop_down_set_selected (GTK_DROP_DOWN (harness_find (h, "play_speed")), 0);
  gint64 began = g_get_monotonic_time ();
  harness_click (h, harness_find (h, "play"));
  HARNESS_WAIT (gtk_range_get_value (scrubber) > start + 0.002);
  g_assert_cmpfloat (gtk_range_get_value (scrubber) - start, <=,
                     0.01 * (g_get_monotonic_time () - began) * 1e-6 + 1e-3);
}

TEST (an_ended_run_says_so)
{
  g_autoptr (Harness) h = harness_open ("tests/cases/station-tank-drains.gradeline");
  open_pane (h);

  g_assert_cmpfloat (shown (h, "holds-until", GRL_QUANTITY_TIME), >, 0);
  HARNESS_WAIT (harness_label_containing (harness_find (h, "holds-until"), "Hdr"));
  HARNESS_WAIT (harness_label_containing (harness_find (h, "outcome"), "says nothing of what"));
}

static void
click_canvas (Harness *h, const char *id, double share)
{
  GtkWidget *canvas = harness_find_type (h, GRL_TYPE_CANVAS);
  GrlPoint pixel = grl_canvas_locate (GRL_CANVAS (canvas), harness_key_of (h, id), share);
  harness_click_at (h, canvas, pixel.x, pixel.y);
}

TEST (trace_from_canvas)
{
  g_autoptr (Harness) h = harness_open ("tests/cases/sudden-closure.gradeline");
  GrlChartView *view = open_pane (h);

  click_canvas (h, "P", 0.25);
  HARNESS_WAIT (fabs (plotted (view, "Head at chainage 500") - 251.9) < 0.1);
  click_canvas (h, "P", 0.75);
  HARNESS_WAIT (fabs (plotted (view, "Head at chainage 1500") - 251.9) < 0.1);
  click_canvas (h, "J", 0);
  HARNESS_WAIT (fabs (plotted (view, "Head at J") - 251.9) < 0.1);
}

static const GArray *
valve_schedule (Harness *h)
{
  return harness_link (h, "V")->event.schedule;
}

TEST (draw_schedule)
{
  g_autoptr (Harness) h = harness_open ("tests/cases/slow-closure.gradeline");
  GrlChartView *view = open_pane (h);
  harness_choose (h, "event-shape", "Follows a drawn schedule");
  GrlChartView *drawn = GRL_CHART_VIEW (harness_find (h, "schedule"));
  harness_settle (h);

  /* Held open for longer, the valve shuts faster: the envelope rises before the button is up. */
  GrlPoint from = harness_chart_pixel (drawn, 0, (GrlPoint){2.25, 0.1}),
           to = harness_chart_pixel (drawn, 0, (GrlPoint){2.7, 0.9});
  double before = plotted (view, "Highest head");
  harness_move (h, GTK_WIDGET (drawn), from.x, from.y);
  harness_press (h, 1);
  for (int move = 1; move <= 4; move++) {
    harness_move (h, GTK_WIDGET (drawn), from.x + (to.x - from.x) * move / 4,
                  from.y + (to.y - from.y) * move / 4);
    harness_settle (h);
  }
  HARNESS_WAIT (plotted (view, "Highest head") > before + 50);
  harness_release (h, 1);
  g_assert_cmpuint (valve_schedule (h)->len, ==, 5);
  assert_near (grl_points_at (valve_schedule (h), 3)->x, 2.7, 0.05);
  assert_near (grl_points_at (valve_schedule (h), 3)->y, 0.9, 0.03);

  harness_keys (h, "ctrl+z");
  HARNESS_WAIT (grl_points_at (valve_schedule (h), 3)->x == 2.25);
  harness_settle (h);

  harness_click_chart (h, GRL_CHART_VIEW (harness_find (h, "schedule")), 0, (GrlPoint){1.1, 0.8});
  HARNESS_WAIT (valve_schedule (h)->len == 6);
  assert_near (grl_points_at (valve_schedule (h), 2)->y, 0.8, 0.03);
}

TEST (protect_and_compare)
{
  g_autoptr (Harness) h = harness_open ("tests/cases/pump-stop-envelope.gradeline");
  GrlChartView *view = open_pane (h);

  g_assert_cmpuint (grl_session_problems (h->session)->len, ==, 1);
  grl_session_set_pinned (h->session, TRUE);
  harness_choose (h, "protection", "Air vessel");

  /* The file's 40 s were enough for the waves, but not for the vessel's swing. */
  HARNESS_WAIT (harness_has_problem (h, "short-run"));
  harness_enter (h, harness_find (h, "surge.duration"), "");
  HARNESS_WAIT (shown_surge (h) < 35 && grl_session_problems (h->session)->len == 0);
  HARNESS_WAIT (fabs (plotted (view, "Pinned highest head") - 119.9) < 0.1);
}

TEST (solve_for)
{
  g_autoptr (Harness) h = harness_open ("tests/cases/michaud.gradeline");
  open_pane (h);
  harness_click (h, harness_find (h, "solve_for_safe"));
  harness_enter (h, harness_find (h, "highest-limit"), "8.829 bar");

  GtkLabel *answer = GTK_LABEL (harness_find (h, "answer"));
  HARNESS_WAIT (g_str_has_prefix (gtk_label_get_text (answer), "20."));
  harness_click (h, harness_find (h, "apply"));
  HARNESS_WAIT (fabs (shown_surge (h) - 19.9) < 0.15);
}

TEST (station)
{
  g_autoptr (Harness) h = harness_open ("tests/cases/station-pipework.gradeline");
  GrlChartView *view = open_pane (h);

  harness_click (h, harness_find (h, "remove_event"));
  HARNESS_WAIT (isnan (harness_number (h, "Pump2.event.trip")));
  harness_find (h, "suggestion");
  harness_find_text (h, "Event at Pump1, Pump2");
  harness_find_text (h, "Protection at J1");
  HARNESS_WAIT (plotted (view, "Head at J1") > 150);
  HARNESS_WAIT (harness_label_containing (harness_find (h, "pipework-pressure"), "Short pipes"));
  g_assert_cmpfloat (shown (h, "lowest-pressure", GRL_QUANTITY_PRESSURE), >, -5e3);

  harness_enter (h, harness_find (h, "flywheel"), "0.5");
  g_assert_cmpfloat (harness_number (h, "Pump1.flywheel"), ==, 0.5);
  g_assert_cmpfloat (harness_number (h, "Pump2.flywheel"), ==, 0.5);
  harness_choose (h, "event-shape", "Slows steadily");
  g_assert_cmpfloat (harness_number (h, "Pump1.ramp_time"), >, 0);
  g_assert_cmpfloat (harness_number (h, "Pump2.ramp_time"), >, 0);
}

TEST (solve_for_a_bladder_vessel)
{
  g_autoptr (Harness) h = harness_open ("tests/cases/station.gradeline");
  open_pane (h);
  harness_click_text (h, "Protection at Header");
  harness_click_text (h, "Bladder vessel");
  HARNESS_WAIT (harness_label_containing (harness_find (h, "shell"), "precharged to"));
  double first = harness_number (h, "Header.device.precharge");

  harness_click (h, harness_find (h, "solve_for_safe"));
  harness_enter (h, harness_find (h, "highest-limit"), "9 bar");
  GtkLabel *answer = GTK_LABEL (harness_find (h, "answer"));
  HARNESS_WAIT (g_str_has_prefix (gtk_label_get_text (answer), "12"));
  harness_click (h, harness_find (h, "apply"));
  HARNESS_WAIT (harness_number (h, "Header.device.precharge") != first);
  HARNESS_WAIT (fabs (shown (h, "highest-pressure", GRL_QUANTITY_PRESSURE) - 8.95e5) < 5e3);
}

TEST (solve_for_keeps_the_duration)
{
  g_autoptr (Harness) h = harness_open ("tests/cases/station.gradeline");
  open_pane (h);
  harness_enter (h, harness_find (h, "surge.duration"), "30 s");
  HARNESS_WAIT (harness_has_problem (h, "short-run"));
  harness_click (h, harness_find (h, "solve_for_safe"));
  harness_enter (h, harness_find (h, "highest-limit"), "9 bar");

  GtkLabel *answer = GTK_LABEL (harness_find (h, "answer"));
  HARNESS_WAIT (g_str_has_prefix (gtk_label_get_text (answer), "5."));
  harness_click (h, harness_find (h, "apply"));
  HARNESS_WAIT (fabs (harness_number (h, "Header.device.gas_volume") - 5.587) < 0.1);
  g_assert_cmpfloat (harness_number (h, "surge.duration"), ==, 30);

  /* The limit is still there the next time. */
  harness_click (h, harness_find (h, "solve_for_safe"));
  answer = GTK_LABEL (harness_find (h, "answer"));
  HARNESS_WAIT (g_str_has_prefix (gtk_label_get_text (answer), "5."));
}

TEST (counted_under_other_panes)
{
  g_autoptr (Harness) h = harness_open ("tests/cases/flywheel.gradeline");

  /* The file's event counts though the pane was never opened, and follows an edit. */
  HARNESS_WAIT (harness_has_problem (h, "cavitation"));
  harness_select (h, "Main");
  harness_enter (h, harness_find (h, "diameter"), "260 mm");
  harness_select (h, "Crest");
  harness_enter (h, harness_find (h, "elevation"), "35 m");
  gint64 later = g_get_monotonic_time () + (gint64) 2 * G_USEC_PER_SEC;
  HARNESS_WAIT (g_get_monotonic_time () > later && harness_has_problem (h, "cavitation"));

  /* So does a suggested one, unless it is told not to. */
  harness_click_text (h, "Surge");
  harness_click (h, harness_find (h, "remove_event"));
  harness_find (h, "suggestion");
  HARNESS_WAIT (harness_has_problem (h, "cavitation"));
  harness_click_text (h, "Profile");
  later = g_get_monotonic_time () + (gint64) 2 * G_USEC_PER_SEC;
  HARNESS_WAIT (g_get_monotonic_time () > later && harness_has_problem (h, "cavitation"));
  g_assert_cmpuint (grl_session_suggested_events (h->session)->len, ==, 1);
  harness_click_text (h, "Surge");
  harness_choose (h, "keep_suggestion", "Profile");
  HARNESS_WAIT (!harness_has_problem (h, "cavitation"));
  g_assert_cmpuint (grl_session_suggested_events (h->session)->len, ==, 0);
}

TEST (refusal_shows_no_numbers)
{
  g_autoptr (Harness) h = harness_open ("tests/cases/michaud.gradeline");
  GrlChartView *view = open_pane (h);

  harness_enter (h, harness_find (h, "surge.time_step"), "1e-8 s");
  HARNESS_WAIT (grl_chart_view_get_message (view));
  assert_contains (grl_chart_view_get_message (view), "too large");
  g_assert_null (harness_label_containing (NULL, "Highest pressure"));
}

/* The only pipe is the one that closes the loop, and it ends at the gauge's 3 bar. */
TEST (closed_loop)
{
  g_autoptr (GrlDocument) document = parse_system (
      "'nodes': [{'id': 'G', 'type': 'gauge', 'pressure': '3 bar', 'at': [0, 0]},"
      "  {'id': 'A', 'type': 'junction', 'at': [200, 0]}, {'id': 'B', 'type': 'junction', 'at': [100, 200]}],"
      "'links': [{'id': 'Pump', 'type': 'pump', 'from': 'G', 'to': 'A', 'curve': [[0.005, 12]]},"
      "  {'id': 'Coil', 'type': 'pipe', 'from': 'A', 'to': 'B', 'rated_flow': 0.005, 'rated_loss': 8},"
      "  {'id': 'Return', 'type': 'pipe', 'from': 'B', 'to': 'G', 'length': 80, 'diameter': 0.065,"
      "   'rated_flow': 0.005, 'rated_loss': 4}]");
  g_autoptr (Harness) h = harness_open_document (document);
  GrlChartView *view = open_pane (h);

  assert_near (plotted (view, "Steady head"), 3e5 / (998.2 * 9.81) + 4, 0.05);
  harness_select (h, "Coil");
  harness_settle (h);
  assert_near (plotted (view, "Steady head"), 3e5 / (998.2 * 9.81) + 4, 0.05);
}

TEST (forces_and_stroke_time)
{
  g_autoptr (Harness) h = harness_open ("tests/cases/relief-valve.gradeline");
  open_pane (h);
  HARNESS_WAIT (
      harness_label_containing (GTK_WIDGET (h->window), "With a typical stroke time of 0.2 s"));
  assert_near (shown (h, "largest-force", GRL_QUANTITY_FORCE), 20580, 10);

  harness_click (h, harness_find (h, "largest-force"));
  HARNESS_WAIT (g_type_from_name ("GrlForcesWindow"));
  GtkWidget *list = harness_find_type (h, g_type_from_name ("GrlForcesWindow"));
  HARNESS_WAIT (harness_cell_showing (list, "20.58"));

  /* The list follows an edit. A slow valve lets the whole front by: ρ a Q. */
  grl_document_set_number (grl_session_begin (h->session, "Edit"), harness_key_of (h, "J"),
                           "device.stroke_time", 1000, NULL, NULL);
  grl_session_commit (h->session);
  HARNESS_WAIT (harness_cell_showing (list, "70"));
  g_assert_null (
      harness_label_containing (GTK_WIDGET (h->window), "With a typical stroke time of 0.2 s"));
}

TEST (a_field_or_a_device_keeps_the_suggestion)
{
  g_autoptr (Harness) h = harness_open ("tests/cases/no-event.gradeline");
  open_pane (h);
  harness_enter (h, harness_find (h, "flywheel"), "2");
  g_assert_true (grl_events_any (harness_document (h)));
  harness_undo_only_step (h);
  g_assert_false (grl_events_any (harness_document (h)));

  harness_select (h, "In");
  harness_settle (h);
  harness_click (h, harness_find (h, "protection-section"));
  harness_choose (h, "device.type", "Air vessel");
  g_assert_true (grl_events_any (harness_document (h)));
  harness_find (h, "own-reading");
}

TEST (the_wheel_zooms_the_history)
{
  g_autoptr (Harness) h = harness_open ("tests/cases/slow-closure.gradeline");
  GrlChartView *view = open_pane (h);
  GrlPoint at = harness_chart_pixel (view, 1, (GrlPoint){4, 120});
  double second = harness_chart_pixel (view, 1, (GrlPoint){5, 120}).x - at.x;

  harness_move (h, GTK_WIDGET (view), at.x, at.y);
  harness_xdotool (h, "click 4");
  HARNESS_WAIT (harness_chart_pixel (view, 1, (GrlPoint){5, 120}).x - at.x > 1.4 * second);
  assert_near (harness_chart_pixel (view, 1, (GrlPoint){4, 120}).x, at.x, 2);
}
