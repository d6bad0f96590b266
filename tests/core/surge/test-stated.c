/* The ways in which a problem may be stated, each against its first wave worked by hand. */
#include "core/physics/suter.h"
#include "core/study/sizing/safe.h"
#include "core/surge/events.h"
#include "core/surge/summary.h"
#include "support/surges.h"

#define SETTINGS(duration)                                                                            \
  "'gravity': 9.81, 'fluid': {'density': 1000, 'viscosity': 0.001}, 'surge': {'duration': " #duration \
  ", 'time_step': 0.01, 'cavitation': false, 'friction': 'steady'"
#define STOPS(node) ", 'events': [{'node': '" node "', 'demand': [[0, 1], [0, 0]]}]}, "

/* A wave crosses it in 1 s. */
#define SMOOTH "'type': 'pipe', 'length': 1000, 'diameter': 0.2, 'wave_speed': 1000, 'fanning': 0"
#define AREA (G_PI / 100)
#define B (1000 / (G * AREA))

#define SOURCE "{'id': 'R', 'type': 'reservoir', 'level': 200, 'elevation': 0}"
#define TAP "{'id': 'End', 'type': 'junction', 'demand': 0.03}"

static GrlSurge *
run_main (const char *pipe)
{
  g_autoptr (GrlDocument) document = parse_system (
      SETTINGS (8) STOPS (
          "End") "'nodes': [" SOURCE ", " TAP "],"
                 "'links': [{'id': 'P', 'type': 'pipe', 'from': 'R', 'to': 'End', 'length': 1000, %s}]",
      pipe);
  return run (document, "End");
}

TEST (ducts)
{
  g_autoptr (GrlSurge) box =
      run_main ("'width': 0.3, 'height': 0.1, 'fanning': 0, 'wall': 0.005, 'modulus': 2e11");
  expect ("Rectangle", surge_node (box, "End")->max_head - 200, 1000 / G, 1e-9);
  expect ("Its estimate", grl_surge_estimate (box->start).joukowsky, 1000 / G, 1e-9);
  g_assert_true (mentions (box->problems, "none for a rectangle"));

  /* The wall stretches the whole circle, which is 4/3 of the annulus. */
  g_autoptr (GrlSurge) ring = run_main ("'diameter': 0.2, 'inner_diameter': 0.1, 'fanning': 0,"
                                        "'wall': 0.005, 'modulus': 2e11, 'restraint': 1");
  double bulk = grl_solution_fluid (ring->start)->bulk_modulus;
  double speed = 1 / sqrt (1000 * (1 / bulk + 4.0 / 3 * 0.2 / (0.005 * 2e11)));
  expect ("Annulus", surge_node (ring, "End")->max_head - 200, speed * 0.03 / (0.75 * AREA * G),
          1e-9);
}

/* With h = r Q, each mode dies away as exp (−r t / (2 B L/a)), so by e^−0.1 in a period. */
TEST (linear_resistance)
{
  g_autofree char *pipe =
      g_strdup_printf ("'diameter': 0.2, 'resistance': %.17g, 'exponent': 1", B / 20);
  g_autoptr (GrlSurge) surge = run_main (pipe);
  const double *head = surge->traces[0].head;

  expect ("Decay", (value_at (surge, head, 5) - 200) / (value_at (surge, head, 1) - 200),
          exp (-0.1), 0.002);
}

/* The wave of the stop meets the loss, where H = H₀ + B Q₀ + B Q and H = 200 + r |Q|^1.5. */
TEST (lumped_losses)
{
  static const char *const types[] = {"'equipment'", "'pipe'", "'pipe', 'length': 50",
                                      "'pipe', 'diameter': 0.1"};
  double resistance = 20 / pow (0.03, 1.5), back = 0;

  for (int i = 0; i < 100; i++)
    back = (180 + B * 0.03 - 200 - resistance * pow (back, 1.5)) / B;
  for (guint i = 0; i < G_N_ELEMENTS (types); i++) {
    g_autoptr (GrlDocument) document = parse_system (
        SETTINGS (3) STOPS (
            "End") "'nodes': [" SOURCE ", {'id': 'J', 'type': 'junction'}, " TAP "],"
                   "'links': [{'id': 'X', 'type': %s, 'from': 'R', 'to': 'J', 'rated_loss': 20, 'rated_flow': 0.03, 'exponent': 1.5},"
                   "          {'id': 'P', 'from': 'J', 'to': 'End', " SMOOTH "}]",
        types[i]);
    g_autoptr (GrlSurge) surge = run (document, "X");

    expect ("Backflow", value_at (surge, surge->traces[0].flow, 2), -back, 1e-6);
    expect ("Return time", grl_surge_estimate (surge->start).return_time, 2, 1e-9);
    g_assert_null (surge_pipe (surge, "X"));
    g_assert_cmpuint (count_problems (surge->problems, "lumped-pipe"), ==, i > 0);
  }
}

/* From rest, a valve opens on a loss that has no flow of its own. It ends at the steady flow. */
TEST (given_losses)
{
  static const char *const losses[] = {"'equipment', 'fixed_loss': 150",
                                       "'equipment', 'loss_curve': [[0, 150], [1, 150]]",
                                       "'pipe', 'fixed_loss': 150, 'length': 300, 'diameter': 0.2"};

  for (guint i = 0; i < G_N_ELEMENTS (losses); i++) {
    g_autoptr (GrlDocument) document = parse_system (
        SETTINGS (
            60) ", 'events': [{'link': 'V', 'opening': [[0, 0], [2, 1]]}]},"
                "'nodes': [" SOURCE
                ", {'id': 'J', 'type': 'junction'}, {'id': 'K', 'type': 'junction'},"
                "          {'id': 'Out', 'type': 'reservoir', 'level': 0, 'elevation': -1}],"
                "'links': [{'id': 'X', 'type': %s, 'from': 'R', 'to': 'J'}, {'id': 'P', 'from': 'J', 'to': 'K', " SMOOTH
                "},"
                "          {'id': 'V', 'type': 'valve', 'from': 'K', 'to': 'Out', 'diameter': 0.2, 'kv': 100}]",
        losses[i]);
    g_autoptr (GrlSurge) surge = run (document, "V");

    expect ("Final flow", value_at (surge, surge->traces[0].flow, 60),
            100 * M3H * sqrt (50 * G / 100), 1e-4);
    g_assert_true (mentions (surge->problems, "square of the flow"));
  }
}

/* Where the wave passes, 2 (H − H₀) / B + C (√H − √H₀) = 2 Q₀. */
TEST (sprinkler_along_a_line)
{
  g_autoptr (GrlDocument) document = parse_system (SETTINGS (3) STOPS (
      "End") "'nodes': [" SOURCE ", " TAP ","
             "  {'id': 'S', 'type': 'outlet', 'rated_flow': 0.04, 'rated_pressure': '981 kPa'}],"
             "'links': [{'id': 'P', 'from': 'R', 'to': 'S', " SMOOTH
             "}, {'id': 'Q', 'from': 'End', 'to': 'S', " SMOOTH "}]");
  g_autoptr (GrlSurge) surge = run (document, "S");
  double head = 200;

  for (int i = 0; i < 100; i++)
    head = 200 + B * 0.03 - B / 2 * 0.004 * (sqrt (head) - sqrt (200));
  expect ("Head at the sprinkler", value_at (surge, surge->traces[0].head, 2), head, 1e-6);
}

TEST (sudden_change_of_bore)
{
  static const char *const ways[][3] = {
      {"", ", 'transition': 'sudden'", ""},
      {"", "", ", 'fittings': [{'k': 0.375, 'k_reverse': 0.5625, 'at': 0}]"},
      {"'neglect_minor_losses': true, ", ", 'transition': 'sudden'",
       ", 'fittings': [{'k': 9, 'at': 0.3}]"},
      {"", "", ""}};
  double heads[4];

  for (int i = 0; i < 4; i++) {
    g_autoptr (GrlDocument) document = parse_system (
        "%s" SETTINGS (6) STOPS (
            "End") "'nodes': [" SOURCE ", {'id': 'J', 'type': 'junction'%s}, " TAP "],"
                   "'links': [{'id': 'P', 'from': 'R', 'to': 'J', " SMOOTH "},"
                   "  {'id': 'Q', 'type': 'pipe', 'from': 'J', 'to': 'End', 'length': 500, 'diameter': 0.1, 'fanning': 0%s}]",
        ways[i][0], ways[i][1], ways[i][2]);
    g_autoptr (GrlSurge) surge = run (document, "End");
    heads[i] = value_at (surge, surge->traces[0].head, 1.5);
  }
  assert_near (heads[0], heads[1], 1e-6);
  assert_near (heads[2], heads[3], 1e-6);
  g_assert_cmpfloat (fabs (heads[0] - heads[3]), >, 0.01);
}

TEST (static_gauge)
{
  g_autoptr (GrlDocument) document = parse_system (
      SETTINGS (3) ", 'events': [{'node': 'End', 'demand': [[0, 1], [0, 0.75]]}]},"
                   "'nodes': [{'id': 'G', 'type': 'gauge', 'pressure': '981 kPa'}, " TAP "],"
                   "'links': [{'id': 'P', 'from': 'G', 'to': 'End', " SMOOTH "}]");
  g_autoptr (GrlSurge) surge = run (document, "G P");

  for (double time = 0.5; time < 3; time++) {
    double velocity = value_at (surge, surge->traces[1].flow, time) / AREA;
    expect ("Velocity", velocity, (time < 1 ? 0.03 : 0.015) / AREA, 1e-3);
    expect ("Static head",
            value_at (surge, surge->traces[0].head, time) - velocity * velocity / (2 * G), 100,
            1e-7);
  }
  g_assert_true (mentions (surge->problems, "as a reservoir would"));
}

#define LOOP                                                                                              \
  SETTINGS (3)                                                                                            \
  ", 'events': [{'link': 'Pump', 'speed': [[0, 1], [0, 0]]}]},"                                           \
  "'nodes': [{'id': 'V', %s}, {'id': 'A', 'type': 'junction'}, {'id': 'C', 'type': 'junction'}],"         \
  "'links': [{'id': 'Pump', 'type': 'pump', 'from': 'V', 'to': 'A', 'curve': [[0.002, 30]]},"             \
  "  {'id': 'Coil', 'type': 'equipment', 'from': 'A', 'to': 'C', 'rated_flow': 0.002, 'rated_loss': 30}," \
  "  {'id': 'P', 'from': 'C', 'to': 'V', " SMOOTH "}]"

/* At the steady flow the coil loses 30 m, and the stopped pump its share of as much. With L the
 * sum, L q² = B Q₀ (1 − q). */
TEST (closed_loop)
{
  g_autoptr (GrlDocument) document = parse_system (LOOP, "'type': 'gauge', 'pressure': '3 bar'");
  g_autoptr (GrlSurge) surge = run (document, "Pump");
  double loss = 30 - 30 * grl_suter_head (&(GrlSuter){&grl_suter_radial}, 0, 1).value;
  double wave = B * 0.002, share = (sqrt (wave * wave + 4 * loss * wave) - wave) / (2 * loss);

  expect ("Flow after the stop", value_at (surge, surge->traces[0].flow, 1), 0.002 * share, 1e-9);
  expect ("Head at the vessel", surge_node (surge, "V")->min_head, 300 / G, 1e-9);
  expect ("Return time", grl_surge_estimate (surge->start).return_time, 2, 1e-9);
}

static void
assert_refused (GrlDocument *taken, const char *words)
{
  g_autoptr (GrlDocument) document = taken;
  g_autoptr (GError) error = NULL;

  g_assert_null (try_run (document, "", (GrlSurgeOptions){0}, &error));
  assert_contains (error->message, words);
}

TEST (refusals)
{
  assert_refused (parse_system (LOOP, "'type': 'junction'"), "Add a gauge");

  GrlDocument *at_rest = parse_system (LOOP, "'type': 'junction'");
  grl_event_set_ramp (at_rest, link_of (at_rest, "Pump")->key, 0, 1, 1);
  assert_refused (at_rest, "Add a gauge");
  assert_refused (
      parse_system (SETTINGS (3) STOPS (
          "End") "'nodes': [" SOURCE ", " TAP "],"
                 "'links': [{'id': 'Main', 'type': 'pipe', 'from': 'R', 'to': 'End', 'resistance': 2000}]"),
      "Give both to Main");
}

/* Water at 150 °C boils at 476.2 kPa absolute. */
TEST (hot_water)
{
  g_autoptr (GrlDocument) document = parse_system (
      "'fluid': {'temperature': 150}, 'surge': {'duration': 4, 'cavitation': true" STOPS (
          "End") "'nodes': [{'id': 'G', 'type': 'gauge', 'pressure': '8 bar'}, " TAP "],"
                 "'links': [{'id': 'P', 'from': 'G', 'to': 'End', " SMOOTH "}]");
  g_autoptr (GrlSurge) surge = run (document, "");

  expect ("Lowest pressure", surge->lowest.pressure, 476200 - 101325, 500);
  g_assert_nonnull (find_problem (surge->problems, "cavitation"));
}

/* A crest within one pipe, which limits the flow and then stops it. */
TEST (siphon)
{
  for (int crest = 15; crest < 25; crest += 6) {
    g_autoptr (GrlDocument) document = parse_system (
        "'nodes': [{'id': 'Pond', 'type': 'reservoir', 'level': 10, 'elevation': 8}, {'id': 'Jet', 'type': 'outlet', 'elevation': -10}],"
        "'links': [{'id': 'P', 'type': 'pipe', 'from': 'Pond', 'to': 'Jet', 'length': 60, 'diameter': 0.1, 'fanning': 0.005,"
        "  'fittings': [{'k': 0.5, 'at': 0}, {'k': 0.3, 'at': 0.25}], 'profile': [[15, %d]]}]",
        crest);
    g_autoptr (GrlSurge) surge = run (document, "");
    const GrlFluid *fluid = grl_solution_fluid (surge->start);

    g_assert_nonnull (grl_solution_state (surge->start)->crests);
    g_assert_cmpfloat (surge->largest_move, <, 1e-6);
    g_assert_cmpfloat (surge->lowest.pressure, >, fluid->vapour_pressure - fluid->atmosphere - 1);
    g_assert_null (find_problem (surge->problems, "short-run"));
  }
}

static GrlSurge *
trip_pump (const char *fluid, const char *pump)
{
  g_autoptr (GrlDocument) document = parse_system (
      "'fluid': {%s}, 'surge': {'duration': 6, 'time_step': 0.01, 'events': [{'link': 'Pump', 'trip': 1}]},"
      "'nodes': [" SOURCE
      ", {'id': 'Out', 'type': 'junction'}, {'id': 'Top', 'type': 'reservoir', 'level': 270, 'elevation': 0}],"
      "'links': [{'id': 'Pump', 'type': 'pump', 'from': 'R', 'to': 'Out', 'rpm': 2950, 'fit': 'quadratic', %s},"
      "          {'id': 'P', 'from': 'Out', 'to': 'Top', " SMOOTH "}]",
      fluid, pump);
  return run (document, "Pump");
}

/* Twice the size has 8 times the flow and 4 times the head, and is given the same inertia. */
TEST (similar_pump)
{
  g_autoptr (GrlSurge) model = trip_pump (
      "",
      "'size': 2, 'curve': [[0, 25], [0.004, 20], [0.008, 5]], 'efficiency': [[0.002, 0.6], [0.004, 0.8], [0.006, 0.6]]");
  g_autoptr (GrlSurge) built = trip_pump (
      "",
      "'curve': [[0, 100], [0.032, 80], [0.064, 20]], 'efficiency': [[0.016, 0.6], [0.032, 0.8], [0.048, 0.6]]");

  for (double time = 1.1; time < 6; time++)
    assert_close (value_at (model, model->traces[0].speed, time),
                  value_at (built, built->traces[0].speed, time), 1e-6);
  assert_near (surge_node (model, "Out")->min_head, surge_node (built, "Out")->min_head, 1e-4);
}

/* It first slows by P / (I ω²) a second, with P the shaft power on the oil. */
TEST (viscous_pump)
{
  g_autoptr (GrlSurge) surge = trip_pump (
      "'specific_gravity': 0.9, 'kinematic_viscosity': '120 cSt'",
      "'viscous_correction': true, 'inertia': 5, 'curve': [[0, 100], [0.032, 80], [0.064, 20]], 'efficiency': [[0.016, 0.6], [0.032, 0.8], [0.048, 0.6]]");
  const GrlSurgeTrace *pump = &surge->traces[0];
  double b = 16.5 * sqrt (120) * pow (80, 0.0625) / (pow (0.032 * 3600, 0.375) * pow (2950, 0.25));
  double on_water = pump->flow[0] / pow (2.71, -0.165 * pow (log10 (b), 3.15));
  double efficiency =
      (0.8 - 0.2 * pow (on_water / 0.016 - 2, 2)) * pow (b, -0.0547 * pow (b, 0.69));
  double power = 900 * G * pump->flow[0] * 70 / efficiency;

  assert_near (value_at (surge, pump->flow, 0.99), pump->flow[0], 1e-9);
  assert_close (1 - value_at (surge, pump->speed, 1.02),
                0.02 * power / (5 * pow (2950 * G_PI / 30, 2)), 0.01);
}
