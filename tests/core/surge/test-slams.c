/* A station whose check valves slam: the close look, and how it is all told. */
#include "core/results/problem-runs.h"
#include "core/surge/readings.h"
#include "support/surges.h"

static GrlDocument *
load_station (const char *assignments)
{
  GrlDocument *document = load_file ("tests/core/surge/samples/twin-slam.gradeline");
  assign (document, "%s", assignments);
  return document;
}

static double
lowest_in (const GrlSurge *surge, const char *id)
{
  const GrlSurgePipe *pipe = surge_pipe (surge, id);
  double lowest = INFINITY;

  for (guint i = 0; i < pipe->count; i++)
    lowest = MIN (lowest, pipe->min_head[i]);
  return lowest;
}

/* What a list shows of the problems whose messages hold that text. */
static guint
count_lines (const GPtrArray *problems, const char *text)
{
  guint count = 0;
  for (guint i = 0; i < problems->len; i++)
    count += !grl_problem_continues (problems, i) &&
             strstr (((const GrlProblem *) problems->pdata[i])->message, text);
  return count;
}

/* The delivery pipes boil only when the cavity in the suction has closed, well after the slam. */
TEST (rings_on)
{
  g_autoptr (GrlDocument) document = load_station ("surge.duration=3");
  g_autoptr (GrlSurge) surge = run (document, "");
  assign (document, "surge.duration=1 surge.time_step=0.00025");
  g_autoptr (GrlSurge) fine = run (document, "");

  g_assert_cmpfloat (lowest_in (fine, "P3"), <, -10);
  assert_near (lowest_in (surge, "P3"), lowest_in (fine, "P3"), 0.1);

  const GPtrArray *problems = surge->problems;
  g_assert_cmpstr (((const GrlProblem *) problems->pdata[0])->code, ==, "check-slam");
  assert_contains (find_problem (problems, "cavitation")->message, "the pipework (P1 to P3)");
  assert_contains (find_problem (problems, "cavitation")->message, "quicker check valve");
  g_assert_nonnull (find_problem (problems, "subatmospheric"));
  g_assert_cmpuint (count_lines (problems, "In the surge, P2"), ==, 1);
  g_assert_cmpuint (count_lines (problems, "A wave speed of"), ==, 1);
  g_assert_cmpuint (count_lines (problems, "add an air vessel"), ==, 0);
}

TEST (second_trip)
{
  g_autoptr (GrlDocument) document = load_station ("Pump2.event.trip=8 surge.duration=9.5");
  g_autoptr (GrlSurge) surge = try_run (document, "", (GrlSurgeOptions){0}, NULL);
  g_autoptr (GrlSurge) hurried = try_run (document, "", (GrlSurgeOptions){.effort = 0.2}, NULL);
  assign (document, "surge.time_step=0.0005");
  g_autoptr (GrlSurge) fine = run (document, "");
  double peak = surge_node (fine, "J4")->max_head;

  assert_close (surge_node (surge, "J4")->max_head, peak, 0.01);
  /* A run that cannot afford the look owns up to what it misses. */
  g_assert_cmpfloat (hurried->parts[GRL_SURGE_PIPEWORK].step_error * hurried->largest_move, >,
                     fabs (surge_node (hurried, "J4")->max_head - peak));
  g_assert_nonnull (find_problem (hurried->problems, "coarse-step"));
}

TEST (one_valve_on_the_card)
{
  static const char *const names[] = {"slam", "deceleration", "reverse-velocity"};
  g_autoptr (GrlDocument) document = load_station (
      "Pump2.event.trip=1 Pump2.check_delay=0.3 surge.duration=3 surge.time_step=0.002");
  g_autoptr (GrlSurge) surge = run (document, "");
  GrlUnits units = grl_document_units (document);
  g_autoptr (GPtrArray) readings = grl_surge_readings (surge, &units);
  g_autoptr (GString) order = g_string_new (NULL);

  for (gsize i = 0; i < G_N_ELEMENTS (names); i++)
    g_assert_cmpuint (grl_surge_leading_reading (readings, names[i])->element, ==,
                      link_of (document, "Pump2")->key);
  for (guint i = 0; i < readings->len; i++)
    if (!((const GrlSurgeReading *) readings->pdata[i])->minor)
      g_string_append_printf (order, "%s ", ((const GrlSurgeReading *) readings->pdata[i])->name);
  assert_contains (order->str, "slam deceleration reverse-velocity");
  g_assert_true (g_str_has_prefix (order->str, "most-gas "));
}

/* With no protection the flow turns gently and often, and ripples as the valve shuts. */
TEST (gentle_closures)
{
  g_autoptr (GrlDocument) document = load_station (
      "J5.device.type=none J6.device.type=none surge.duration=60 surge.time_step=0.014");
  g_autoptr (GrlSurge) surge = run (document, "");
  const GrlSurgeCheck *check =
      &surge->checks[grl_document_index (document, link_of (document, "Pump1")->key)];
  GrlUnits units = grl_document_units (document);
  g_autoptr (GPtrArray) readings = grl_surge_readings (surge, &units);

  g_assert_cmpfloat (check->slam_pressure, >, 0);
  assert_close (check->slam_pressure, 998.2 * 1000 * check->reverse_velocity, 1e-3);
  g_assert_null (grl_surge_leading_reading (readings, "slam"));
  g_assert_null (grl_surge_leading_reading (readings, "deceleration"));
}

/* Their efficiency curves end a whole number of strides from the rated flow. */
TEST (rounding_parts_no_twins)
{
  g_autoptr (GrlDocument) document = load_station (
      "J5.device.type=none Pump2.size=1.55000000000155 surge.duration=2 surge.time_step=0.004");
  g_autoptr (GrlSurge) surge = run (document, "Pump1 Pump2");

  assert_close (value_at (surge, surge->traces[0].speed, 2),
                value_at (surge, surge->traces[1].speed, 2), 1e-8);
}
