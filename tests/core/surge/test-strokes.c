/* Control and relief valves that take time to move. */
#include "core/study/sizing/safe-limits.h"
#include "support/surges.h"

#define AREA (G_PI / 100)

/* A reservoir, a pipe, the valve X from A to B, a pipe, and a demand at C that an event changes,
 * with a narrow pipe on to a second reservoir. */
static GrlDocument *
read_zone (const char *valve, const char *schedule)
{
  return parse_system (
      "'fluid': {'density': 1000}, 'surge': {'duration': 6, 'cavitation': false, 'friction': 'steady', 'time_step': 0.01,"
      "'events': [{'node': 'C', 'demand': %s}]},"
      "'nodes': [{'id': 'R', 'type': 'reservoir', 'level': 100, 'elevation': 0},"
      "{'id': 'A', 'type': 'junction', 'elevation': 0}, {'id': 'B', 'type': 'junction', 'elevation': 0},"
      "{'id': 'C', 'type': 'junction', 'elevation': 0, 'demand': 0.02}, {'id': 'E', 'type': 'reservoir', 'level': 50, 'elevation': 0}],"
      "'links': [{'id': 'X', 'type': 'valve', 'from': 'A', 'to': 'B', 'diameter': 0.2, %s},"
      "{'id': 'P1', 'type': 'pipe', 'from': 'R', 'to': 'A', 'length': 500, 'diameter': 0.2, 'friction_factor': 0.04},"
      "{'id': 'P2', 'type': 'pipe', 'from': 'B', 'to': 'C', 'length': 300, 'diameter': 0.2, 'friction_factor': 0.04},"
      "{'id': 'P3', 'type': 'pipe', 'from': 'C', 'to': 'E', 'length': 200, 'diameter': 0.1, 'friction_factor': 0.04}]",
      schedule, valve);
}

#define STOPS "[[0, 1], [0.5, 0]]"
#define PRV "'control': 'prv', 'setting': '6 bar'"

/* Throttling, shut and wide open at the start. */
static const char *const controls[] = {
    PRV,
    "'control': 'psv', 'setting': '9.3 bar'",
    "'control': 'pbv', 'setting': '3 bar'",
    "'control': 'fcv', 'setting': 0.025",
    "'control': 'prv', 'setting': '1 bar'",
    "'control': 'pbv', 'setting': '12 bar'",
    "'control': 'prv', 'setting': '9.5 bar'",
    "'control': 'psv', 'setting': '7 bar'",
    "'control': 'fcv', 'setting': 0.042",
};
static const char *const losses[] = {"'k': 20", "'k': 0", "'k': 20, 'characteristic': 'butterfly'",
                                     "'k': 10, 'opening': 0.7",
                                     "'loss_curve': [[0, 0], [0.02, 0.5], [0.2, 40]]"};

static GrlDocument *
read_variant (guint index, const char *schedule)
{
  g_autofree char *valve = g_strjoin (", ", controls[index / G_N_ELEMENTS (losses)],
                                      losses[index % G_N_ELEMENTS (losses)], NULL);
  g_test_message ("%s", valve);
  return read_zone (valve, schedule);
}
#define N_VARIANTS (G_N_ELEMENTS (controls) * G_N_ELEMENTS (losses))

/* The mean gap between the heads on either side of the valve in two runs, as a share of the surge.
 */
static double
gap_between (const GrlSurge *a, const GrlSurge *b)
{
  double sum = 0;
  for (guint i = 0; i < a->n_times; i++)
    for (int k = 0; k < 2; k++)
      sum += fabs (a->traces[k].head[i] - value_at (b, b->traces[k].head, a->time[i]));
  return sum / (2 * a->n_times * a->largest_move);
}

TEST (still_with_no_event)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (1);

  for (guint i = 0; i < N_VARIANTS; i++) {
    g_autoptr (GrlDocument) document = read_variant (i, "[[0, 1], [1, 1]]");
    assign (document, "X.stroke_time=%g", pow (10, g_rand_double_range (random, -3, 4)));
    g_autoptr (GrlSurge) surge = run (document, "");
    g_assert_cmpfloat (surge->largest_move, <, 1e-5);
  }
}

TEST (quick_is_instant)
{
  for (guint i = 0; i < 2 * N_VARIANTS; i++) {
    g_autoptr (GrlDocument) document = read_variant (i / 2, i % 2 ? STOPS : "[[0, 1], [0.5, 2]]");
    g_autoptr (GrlSurge) instant = run (document, "A B");
    assign (document, "X.stroke_time=0.005");
    g_autoptr (GrlSurge) quick = run (document, "A B");
    g_assert_cmpfloat (gap_between (instant, quick), <, 1e-5);
  }
}

/* As a plain valve with the same loss, which lets the flow turn. */
TEST (slow_is_held)
{
  for (guint i = 0; i < 4; i++) {
    g_autoptr (GrlDocument) document =
        read_variant (i * G_N_ELEMENTS (losses), "[[0, 1], [0.1, -2]]");
    assign (document, "X.stroke_time=1e8");
    g_autoptr (GrlSurge) slow = run (document, "A B X");
    double speed = slow->traces[2].flow[0] / AREA;
    g_autofree char *plain =
        g_strdup_printf ("'k': %.12g", (slow->traces[0].head[0] - slow->traces[1].head[0]) * 2 * G /
                                           (speed * speed));
    g_autoptr (GrlDocument) fixed = read_zone (plain, "[[0, 1], [0.1, -2]]");
    g_autoptr (GrlSurge) held = run (fixed, "A B");

    g_assert_cmpfloat (lowest_between (slow, slow->traces[2].flow, 0, 6), <, -0.005);
    g_assert_cmpfloat (gap_between (held, slow), <, 1e-5);
  }
}

/* The wave reaches the valve at 0.3 s, and for a while it shuts as fast as it can. */
TEST (stem_moves_at_its_rate)
{
  for (guint i = 0; i < G_N_ELEMENTS (losses); i++) {
    g_autoptr (GrlDocument) document = read_variant (i, "[[0, 1], [0, 0.5]]");
    assign (document, "X.stroke_time=100");
    g_autoptr (GrlSurge) surge = run (document, "A B X");
    double position[2];

    for (int k = 0; k < 2; k++) {
      guint at = k ? 80 : 30;
      double drop = surge->traces[0].head[at] - surge->traces[1].head[at];
      double flow = surge->traces[2].flow[at], loss = drop * 2 * G * pow (AREA / flow, 2);
      double opening = sqrt ((i == 3 ? 10 : 20) / loss);
      position[k] = i == 1   ? 1 / (1 + sqrt (loss))
                    : i == 4 ? flow / (0.02 + (drop - 0.5) * 0.18 / 39.5)
                             : opening;
      if (i == 2) { /* between 0.08 at 30 % of its stroke, 0.14 at 40 %, and 0.23 at 50 % */
        g_assert_true (opening > 0.08 && opening < 0.23);
        position[k] = 0.4 + (opening - 0.14) / (opening < 0.14 ? 0.6 : 0.9);
      }
    }
    expect ("Stroke in half a second", position[0] - position[1], 0.5 / 100, 1e-6);
  }
}

TEST (flow_turns_until_shut)
{
  g_autoptr (GrlDocument) document = read_zone (PRV ", 'k': 20", "[[0, 1], [0, -2]]");
  assign (document, "X.stroke_time=2");
  g_autoptr (GrlSurge) surge = run (document, "A B X");
  const double *flow = surge->traces[2].flow;
  double opening =
      sqrt (20 / (2 * G * (surge->traces[0].head[0] - surge->traces[1].head[0]))) * flow[0] / AREA;
  double shut = 0.3 + 2 * opening;

  g_assert_cmpfloat (highest_between (surge, flow, 0.315, shut - 0.01), <, 0);
  g_assert_cmpfloat (lowest_between (surge, flow, shut + 0.01, 0.9), ==, 0);
}

TEST (converges)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (2);

  for (guint i = 0; i < N_VARIANTS; i += 2) {
    g_autoptr (GrlDocument) document = read_variant (i, STOPS);
    assign (document, "X.stroke_time=%g surge.duration=3", g_rand_double_range (random, 1, 20));
    g_autoptr (GrlSurge) coarse = run (document, "A B");
    assign (document, "surge.time_step=0.005");
    g_autoptr (GrlSurge) middle = run (document, "A B");
    assign (document, "surge.time_step=0.0025");
    g_autoptr (GrlSurge) fine = run (document, "A B");
    g_assert_cmpfloat (gap_between (middle, fine), <, 0.75 * gap_between (coarse, middle) + 1e-5);
    g_assert_cmpfloat (gap_between (middle, fine), <, 0.005);
  }
}

/* The run waits for a slow valve to find its setting again. */
TEST (run_waits)
{
  g_autoptr (GrlDocument) document = read_zone (PRV ", 'k': 20", STOPS);
  GrlSurgeSettings *settings =
      &((GrlSettings *) grl_document_edit (document, GRL_SETTINGS_KEY))->surge;
  settings->duration = NAN;
  assign (document, "X.stroke_time=600");
  g_autoptr (GrlSurge) surge = run (document, "B");

  assert_near (surge->traces[0].head[surge->n_times - 1], 6e5 / (1000 * G), 0.5);
}

/* It loses its setting whichever way the water goes, and passes none on less head. */
TEST (breaker_takes_head_either_way)
{
  g_autoptr (GrlDocument) document =
      read_zone ("'k': 2, 'control': 'pbv', 'setting': '2 bar'", "[[0, 1], [3, -2.5]]");
  assign (document, "surge.duration=30");
  g_autoptr (GrlSurge) surge = run (document, "A B X");
  const double *flow = surge->traces[2].flow;

  g_assert_cmpfloat (flow[surge->n_times - 1], <, -0.005);
  for (guint i = 0; i < surge->n_times; i++) {
    double drop = surge->traces[0].head[i] - surge->traces[1].head[i];
    if (fabs (flow[i]) > 1e-8)
      assert_near (drop, copysign (2e5 / (1000 * G), flow[i]), 1e-4);
  }
}

/* Until the wave is back, H = H₀ + B (Q₀ − Q), with Q = (t / T) C A √(2 g H) as it opens. */
TEST (relief_valve_opens)
{
  g_autoptr (GrlDocument) document = load_case ("relief-valve", NULL);
  assign (document, "J.device.stroke_time=2 surge.time_step=0.005");
  g_autoptr (GrlSurge) surge = run (document, "J P@1500");
  double impedance = 1000 / (G * G_PI / 4 * 0.09);
  double slope = 0.5 * impedance * 0.6 * G_PI / 4 * 0.0025 * sqrt (2 * G);

  expect ("Half open", value_at (surge, surge->traces[0].head, 1),
          pow ((sqrt (slope * slope + 4 * (60 + impedance * 0.07)) - slope) / 2, 2), 1e-4);
  expect ("The front passes it", surge_node (surge, "J")->max_head, 60 + impedance * 0.07, 0.3);
  expect ("Let out", surge_node (surge, "J")->released_volume,
          integral (surge, surge->traces[1].flow) - 0.07 * 0.005 / 2, 1e-8);
  g_assert_true (isnan (surge_node (surge, "R")->released_volume));
}

TEST (relief_valve_lets_nothing_in)
{
  g_autoptr (GrlDocument) document = load_case ("relief-valve", NULL);
  assign (document,
          "R.level=10 J.device.set_pressure=2bar J.device.stroke_time=8 surge.duration=20");
  g_autoptr (GrlSurge) surge = run (document, "J P@1500");

  g_assert_cmpfloat (surge_node (surge, "J")->min_head, <, -5);
  g_assert_cmpfloat (lowest_between (surge, surge->traces[1].flow, 0, 20), >, -1e-9);
}

static GrlSurge *
run_doubting (const GrlDocument *document, gboolean draft)
{
  return try_run (document, "", (GrlSurgeOptions){.doubts_valves = TRUE, .draft = draft}, NULL);
}

TEST (instant_valve_is_named)
{
  g_autoptr (GrlDocument) document = load_case ("relief-valve", NULL);
  assign (document, "J.device.diameter=0.15 surge.time_step=0.001");
  g_autoptr (GrlSurge) instant = run_doubting (document, FALSE);
  g_autoptr (GrlSurge) draft = run_doubting (document, TRUE);
  const GrlProblem *problem = find_problem (instant->problems, "instant-valve");
  g_autoptr (GPtrArray) unchecked = grl_problems_new ();
  GrlUnits units = grl_document_units (document);

  g_assert_cmpuint (problem->element, ==, node_of (document, "J")->key);
  assert_contains (problem->message, "would be 1537 kPa, not 800");
  g_assert_null (find_problem (draft->problems, "instant-valve"));
  g_assert_true (draft->cut_short);
  grl_surge_report_unchecked (draft, (GrlSurgeLimits){1e6, 0}, &units, unchecked);
  g_assert_true (mentions (unchecked, "valve at J moving at once"));

  assign (document, "J.device.stroke_time=0.2");
  g_autoptr (GrlSurge) timed = run_doubting (document, FALSE);
  g_assert_null (find_problem (timed->problems, "instant-valve"));
  assert_survives_saving (document);
}

TEST (gentle_valve_is_not_doubted)
{
  g_autoptr (GrlDocument) document = read_zone (PRV ", 'k': 20", "[[0, 1], [60, 0]]");
  assign (document, "surge.duration=70");
  g_autoptr (GrlSurge) surge = run_doubting (document, FALSE);

  g_assert_cmpuint (surge->fast_valves->len, ==, 0);
  g_assert_null (find_problem (surge->problems, "instant-valve"));
}

/* With the reducing valves held, the highest head is 168 m. At once, they make it over 300 m. */
TEST (two_zones)
{
  g_autoptr (GrlDocument) document =
      load_file ("tests/core/surge/samples/instant-valves.gradeline");
  assign (document, "surge.time_step=0.05 surge.duration=130");
  g_autoptr (GrlSurge) instant = run_doubting (document, FALSE);
  assert_contains (find_problem (instant->problems, "instant-valve")->message,
                   "If held still, the highest pressure would be 119");

  assign (document, "PRV1.stroke_time=10 PRV2.stroke_time=10 surge.duration=400");
  g_autoptr (GrlSurge) quick = run (document, "");
  g_assert_nonnull (find_problem (quick->problems, "valve-hunts"));
  assign (document, "PRV1.stroke_time=3000 PRV2.stroke_time=3000");
  g_autoptr (GrlSurge) slow = run (document, "");
  g_assert_null (find_problem (slow->problems, "valve-hunts"));
}

TEST (steady_hunt_ends)
{
  g_autoptr (GrlDocument) document =
      load_file ("tests/core/surge/samples/instant-valves.gradeline");
  assign (document, "PRV1.stroke_time=30 PRV2.stroke_time=30 surge.time_step=0.05");
  g_autoptr (GrlSurge) surge = run (document, "");
  assign (document, "surge.duration=%d", (int) (2 * surge->duration));
  g_autoptr (GrlSurge) longer = run (document, "");

  g_assert_null (find_problem (surge->problems, "short-run"));
  assert_contains (find_problem (surge->problems, "valve-hunts")->message, "stopped growing");
  assert_close (surge->highest.pressure, longer->highest.pressure, 0.05);
}
