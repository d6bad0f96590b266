/* Several events on one element. */
#include "core/io/native/native.h"
#include "core/surge/events.h"
#include "core/surge/summary.h"
#include "support/surges.h"

#define CLOSES "{'link': 'V', 'opening': [[0, 1], [3, 0]]}"
#define OPENS "{'link': 'V', 'opening': [[8, 0], [10, 1]]}"
#define THROTTLES "{'link': 'V', 'opening': [[14, 1], [15, 0.5]]}"
#define LINE                                                                                      \
  "'surge': {'time_step': 0.02, 'events': [%s]},"                                                 \
  "'nodes': [{'id': 'A', 'type': 'reservoir', 'level': 200, 'elevation': 0},"                     \
  "          {'id': 'J', 'type': 'junction', 'demand': 0.02},"                                    \
  "          {'id': 'B', 'type': 'reservoir', 'level': 100, 'elevation': 0}],"                    \
  "'links': [{'id': 'P', 'type': 'pipe', 'from': 'A', 'to': 'J', 'length': 500, 'diameter': 0.5," \
  "           'friction_factor': 0.02, 'wave_speed': 1000},"                                      \
  "          {'id': 'V', 'type': 'valve', 'from': 'J', 'to': 'B', 'diameter': 0.5, 'k': 1962}]"

static GrlSurge *
run_line (const char *events)
{
  g_autoptr (GrlDocument) document = parse_system (LINE, events);
  assert_survives_saving (document);
  return run (document, "J V");
}

static void
assert_same_run (const char *events, const char *joined)
{
  g_autoptr (GrlSurge) a = run_line (events), b = run_line (joined);

  g_assert_cmpuint (a->n_times, ==, b->n_times);
  g_assert_cmpfloat (a->largest_move, >, 1);
  for (guint i = 0; i < a->n_times; i++)
    assert_near (a->traces[0].head[i], b->traces[0].head[i], 1e-6);
  g_assert_null (find_problem (a->problems, "ignored-input"));
}

TEST (as_one_schedule_in_any_order)
{
  const char *joined =
      "{'link': 'V', 'opening': [[0, 1], [3, 0], [8, 0], [10, 1], [14, 1], [15, 0.5]]}";

  assert_same_run (CLOSES "," OPENS "," THROTTLES, joined);
  assert_same_run (THROTTLES "," OPENS "," CLOSES, joined);
  assert_same_run (OPENS "," CLOSES "," THROTTLES, joined);
  assert_same_run (
      "{'node': 'J', 'demand': [[6, 3], [7, 0]]}, {'node': 'J', 'demand': [[1, 1], [2, 3]]}",
      "{'node': 'J', 'demand': [[1, 1], [2, 3], [6, 3], [7, 0]]}");
}

TEST (nothing_is_dropped_silently)
{
  g_autoptr (GrlSurge) tied = run_line (CLOSES ", {'link': 'V', 'opening': [[0, 1], [6, 0]]}");
  assert_contains (find_problem (tied->problems, "ignored-input")->message,
                   "“closes in 6 s” is followed and “closes in 3 s” is not");
  g_assert_cmpfloat (value_at (tied, tied->traces[1].flow, 4), >, 0.05);

  g_autoptr (GrlSurge) cut = run_line (CLOSES ", {'link': 'V', 'opening': [[1.5, 0.9], [6, 1]]}");
  g_assert_true (mentions (cut->problems, "is cut short at 1.5 s"));
  g_assert_true (mentions (cut->problems, "jumps from 50 % to 90 %"));
}

TEST (fault_in_a_later_event)
{
  g_autofree char *text =
      g_strdelimit (g_strdup_printf ("{'format': 'gradeline', 'version': 2," LINE "}",
                                     CLOSES ",\n{'link': 'V', 'opening': [[8, 0], [7, 1]]}"),
                    "'", '"');
  g_autoptr (GError) error = NULL;

  g_assert_null (grl_native_read (text, strlen (text), "file", NULL, &error));
  assert_contains (error->message, "file:2: Valve V: opening: Point 2");
}

TEST (edited_with_their_element)
{
  g_autoptr (GrlDocument) document = parse_system (LINE, THROTTLES "," OPENS "," CLOSES);
  g_autoptr (GrlDocument) before = grl_document_snapshot (document);
  GrlUnits units = grl_document_units (document);

  g_assert_cmpfloat (number_of (document, "V.closure_time"), ==, 3);
  assign (document, "V.later.0.closure_time=4");
  g_assert_cmpfloat (number_of (before, "V.later.0.closure_time"), ==, 2);
  g_assert_false (grl_record_equal (link_of (document, "V"), link_of (before, "V")));

  grl_event_close_from_zero (document, link_of (document, "V")->key, 5);
  g_autofree char *caption = grl_event_describe (link_of (document, "V"), &units);
  g_assert_cmpstr (caption, ==, "closes in 5 s, then 2 more events");
}

TEST (restart)
{
  g_autoptr (GrlDocument) document = load_case ("restart", "surge.time_step=0.05", NULL);
  GrlLink *pump = grl_document_edit (document, link_of (document, "Pump1")->key);
  GrlUnits units = grl_document_units (document);
  g_autofree char *caption = grl_event_describe (pump, &units);
  g_assert_cmpstr (caption, ==, "loses power, then restarts at 60 s");

  grl_timeline_add (pump, NULL, 0, 300);
  assign (document, "surge.duration=");
  assert_survives_saving (document);
  g_autoptr (GrlSurge) surge = run (document, "Pump1");
  const double *speed = surge->traces[0].speed;

  g_assert_cmpfloat (speed[0], ==, 1);
  g_assert_cmpfloat (value_at (surge, speed, 59), <, 0.05);
  assert_near (value_at (surge, speed, 65), 0.5, 1e-9);
  assert_near (value_at (surge, speed, 299), 1, 1e-9);
  g_assert_cmpfloat (value_at (surge, speed, 330), <, 0.1);
  g_assert_cmpfloat (surge->duration, >, 330);
  g_assert_true (isnan (grl_surge_estimate (surge->start).event_time));
}

/* The speed has no jump, whichever way the rotor turns when the power returns. */
TEST (restart_while_turning)
{
  for (int backwards = 0; backwards < 2; backwards++) {
    g_autoptr (GrlDocument) document = load_case (
        "slam", "Pump1.check_delay=0", "surge.time_step=0.01", "surge.duration=20", NULL);
    double start = backwards ? 8 : 1;
    assign (document, "Pump1.check_valve=%d", !backwards);
    grl_timeline_add (grl_document_edit (document, link_of (document, "Pump1")->key),
                      (GrlPoint[]){{start, 0}, {start + 5, 1}}, 2, NAN);
    g_autoptr (GrlSurge) surge = run (document, "Pump1");
    const double *speed = surge->traces[0].speed;

    g_assert_cmpfloat (value_at (surge, speed, start) * (backwards ? -1 : 1), >, 0.4);
    for (guint i = 1; i < surge->n_times; i++)
      assert_near (speed[i], speed[i - 1], 0.02);
    assert_near (value_at (surge, speed, start + 5.1), 1, 1e-9);
    g_assert_true (mentions (surge->problems,
                             backwards ? "restarts while it turns backwards" : "is still turning"));
  }
}

TEST (trip_at_zero_keeps_the_rest)
{
  g_autoptr (GrlDocument) document =
      load_case ("restart", "Pump1.event.trip=100", "Pump2.event.trip=5", NULL);
  grl_event_trip_at_zero (document, link_of (document, "Pump1")->key);
  grl_event_trip_at_zero (document, link_of (document, "Pump2")->key);

  g_assert_cmpfloat (number_of (document, "Pump1.event.trip"), ==, 0);
  g_assert_cmpfloat (number_of (document, "Pump1.ramp_time"), ==, 10);
  g_assert_cmpfloat (number_of (document, "Pump1.later.0.trip"), ==, 100);
  g_assert_cmpfloat (number_of (document, "Pump2.event.trip"), ==, 0);
  g_assert_null (link_of (document, "Pump2")->event.later);
}
