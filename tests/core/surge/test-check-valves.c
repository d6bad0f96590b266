/* Check valves that shut late, and the slam that an ideal one hides. */
#include "core/model/timeline.h"
#include "core/surge/readings.h"
#include "support/surges.h"

static const GrlSurgeCheck *
check_of (const GrlSurge *surge, const char *id)
{
  const GrlDocument *document = grl_solution_document (surge->start);
  return &surge->checks[grl_document_index (document, link_of (document, id)->key)];
}

/* A frictionless pipe with a check valve at its start, and a valve at its end that shuts at once.
 */
static GrlDocument *
make_line (double length, double delay, const char *device)
{
  return parse_system (
      "'gravity': 9.81, 'fluid': {'density': 1000, 'viscosity': 0.001},"
      "'surge': {'cavitation': false, 'events': [{'link': 'V', 'opening': [[0, 1], [0, 0]]}]},"
      "'nodes': [{'id': 'A', 'type': 'reservoir', 'level': 200, 'elevation': 0},"
      "          {'id': 'J', 'type': 'junction' %s},"
      "          {'id': 'B', 'type': 'reservoir', 'level': 100, 'elevation': 0}],"
      "'links': [{'id': 'P', 'type': 'pipe', 'from': 'A', 'to': 'J', 'length': %d, 'diameter': 0.5,"
      "           'friction_factor': 0, 'wave_speed': 1000, 'check_valve': true,"
      "           'check_delay': '%d ms'},"
      "          {'id': 'V', 'type': 'valve', 'from': 'J', 'to': 'B', 'diameter': 0.5, 'k': 1962}]",
      device, (int) length, (int) round (1000 * delay));
}

/* The front turns the whole 1 m/s back, and the valve stops that with ρ a v. */
TEST (front)
{
  g_autoptr (GrlDocument) document = make_line (1000, 0.25, "");
  assign (document, "surge.duration=2 surge.time_step=0.002");
  g_autoptr (GrlSurge) surge = run (document, "P");

  expect ("Reverse velocity", check_of (surge, "P")->reverse_velocity, 1, 1e-3);
  expect ("Slam", check_of (surge, "P")->slam_pressure, 1e6, 1e3);
  expect ("Shuts at L/a and the delay", check_of (surge, "P")->shut_time, 1.25, 0.004);
  assert_near (value_at (surge, surge->traces[0].flow, 1.3), 0, 1e-9);
  g_assert_true (isnan (check_of (surge, "V")->reverse_flow));
}

/* Against a surge tank, v = v₀ cos ωt. It turns at v₀ ω, and is stopped at v₀ sin (ω delay). */
TEST (swing)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (15);

  for (int i = 0; i < 4; i++) {
    double length = g_rand_int_range (random, 40, 120),
           delay = g_rand_int_range (random, 100, 900) / 1e3;
    double omega = sqrt (G / length); /* the tank has the pipe's bore */
    g_autoptr (GrlDocument) document =
        make_line (length, delay, ", 'device': {'type': 'surge-tank', 'diameter': 0.5}");
    assign (document, "surge.duration=8");
    g_autoptr (GrlSurge) surge = run (document, "P J");
    const GrlSurgeCheck *check = check_of (surge, "P");

    assert_close (check->deceleration, omega, 0.02); /* the waves ripple it by ω L / a */
    assert_close (check->reverse_velocity, sin (omega * delay), 0.01);
    assert_near (check->shut_time, G_PI / 2 / omega + delay, 0.01);

    /* The tank holds all that went forwards, less what came back. */
    double stored = G_PI / 16 * (value_at (surge, surge->traces[1].level, 8) - 200);
    assert_close (integral (surge, surge->traces[0].flow), stored, 0.01);

    grl_document_set_points (document, link_of (document, "V")->key, "event.opening", NULL, 0,
                             NULL);
    g_autoptr (GrlSurge) still = run (document, "");
    g_assert_cmpfloat (still->largest_move, <, 1e-6);
    g_assert_true (isnan (check_of (still, "P")->deceleration));
  }
}

/* From a separate program, with the measured characteristic of a radial pump. */
TEST (pump)
{
  static const double cases[][3] = {{0.3, 166.096, 0.041437}, {0.6, 199.875, 0.106606}};

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++) {
    g_autoptr (GrlDocument) document = load_case ("slam", "surge.time_step=0.003", NULL);
    assign (document, "Pump1.check_delay=%dms", (int) round (1000 * cases[i][0]));
    g_autoptr (GrlSurge) surge = run (document, "");
    expect ("Highest head", surge_node (surge, "Header")->max_head, cases[i][1], 1);
    expect ("Reverse flow", check_of (surge, "Pump1")->reverse_flow, cases[i][2], 0.001);
    assert_contains (find_problem (surge->problems, "check-slam")->message, "slams with");
  }
}

/* Rounding the delay to a step of 0.03 s would be out by up to 15 %. */
TEST (converges)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (16);

  for (int i = 0; i < 4; i++) {
    g_autoptr (GrlDocument) document = load_case ("slam", "surge.duration=2.2", NULL);
    assign (document, "Pump1.check_delay=%dms surge.time_step=0.001",
            g_rand_int_range (random, 100, 250));
    g_autoptr (GrlSurge) fine = run (document, "");

    for (int step = 30000; step > 5000; step /= 2) {
      assign (document, "surge.time_step=%d/1000000", step);
      g_autoptr (GrlSurge) coarse = run (document, "");
      assert_close (check_of (coarse, "Pump1")->slam_pressure,
                    check_of (fine, "Pump1")->slam_pressure, step * 1e-6);
      assert_near (surge_node (coarse, "Header")->max_head, surge_node (fine, "Header")->max_head,
                   step * 6e-5);
    }
  }
}

/* A pump that starts from rest, and is started again, slams each time as one that was running. */
TEST (opens_again)
{
  g_autoptr (GrlDocument) document = load_case ("slam", "surge.time_step=0.01", "surge.duration=90",
                                                "Pump1.closed=true", "Pump1.event.trip=30", NULL);
  GrlLink *pump = grl_document_edit (document, link_of (document, "Pump1")->key);
  grl_timeline_add (pump, (GrlPoint[]){{0, 0}, {5, 1}}, 2, NAN);
  grl_timeline_add (pump, (GrlPoint[]){{40, 0}, {45, 1}}, 2, NAN);
  grl_timeline_add (pump, NULL, 0, 85);
  g_autoptr (GrlSurge) surge = run (document, "Pump1");

  assert_close (lowest_between (surge, surge->traces[0].flow, 30, 40), -0.0414, 0.03);
  assert_close (lowest_between (surge, surge->traces[0].flow, 85, 90), -0.0414, 0.03);
  assert_close (check_of (surge, "Pump1")->reverse_flow, 0.0414, 0.03);
}

TEST (pipework)
{
  g_autoptr (GrlDocument) document = load_case ("station-pipework", "surge.duration=1", NULL);
  g_autoptr (GrlSurge) ideal = run (document, "");
  assign (document, "Pump1.check_type=swing Pump2.check_type=swing");
  g_autoptr (GrlSurge) swing = run (document, "");
  assign (document, "surge.time_step=0.0002");
  g_autoptr (GrlSurge) fine = run (document, "");

  assert_contains (find_problem (ideal->problems, "check-slam")->message, "may slam");
  g_assert_cmpfloat (check_of (ideal, "Pump1")->reverse_flow, ==, 0);
  assert_close (check_of (ideal, "Pump1")->likely_slam, check_of (fine, "Pump1")->slam_pressure,
                0.35);
  assert_close (check_of (swing, "Pump1")->slam_pressure, check_of (fine, "Pump1")->slam_pressure,
                0.01);
  assert_close (swing->highest.pressure, fine->highest.pressure, 0.01);
  g_assert_true (mentions (swing->problems, "only typical of its type"));

  GrlUnits units = grl_document_units (document);
  g_autoptr (GPtrArray) readings = grl_surge_readings (swing, &units);
  assert_contains (grl_surge_leading_reading (readings, "slam")->note, " s, typical delay");
  assert_survives_saving (document);
}

TEST (warns_only_where_it_hides)
{
  g_autoptr (GrlDocument) plain =
      load_case ("bare-station", "surge.time_step=0.02", "surge.duration=30", NULL);
  g_autoptr (GrlSurge) both = run (plain, "");
  g_assert_cmpfloat (check_of (both, "Pump1")->deceleration, >, 0);
  g_assert_null (find_problem (both->problems, "check-slam"));

  /* A light rotor stops the flow at once, but in the trough of a long main. */
  assign (plain, "Pump1.inertia=0.2 Pump2.inertia=0.2 Top.level=68 Main.diameter=0.7");
  g_autoptr (GrlSurge) light = run (plain, "");
  g_assert_cmpfloat (check_of (light, "Pump1")->deceleration, >, 3);
  g_assert_null (find_problem (light->problems, "check-slam"));

  g_autoptr (GrlDocument) station = load_case ("station-pipework", "surge.duration=1",
                                               "J1.device.type=none", "Pump2.event.trip=", NULL);
  g_autoptr (GrlSurge) one = run (station, "");
  g_assert_cmpuint (find_problem (one->problems, "check-slam")->element, ==,
                    link_of (station, "Pump1")->key);
}

/* The quicker of two in line stops the flow, and the other has none left to shut on. */
TEST (two_in_line)
{
  g_autoptr (GrlDocument) document = load_case (
      "slam", "surge.time_step=0.02", "Main.check_valve=true", "Main.check_delay=0.01", NULL);
  g_autoptr (GrlSurge) both = run (document, "");
  assign (document, "Pump1.check_delay=0");
  g_autoptr (GrlSurge) ideal = run (document, "");

  assert_close (check_of (both, "Main")->reverse_velocity, 1.85 * 0.01, 0.1);
  assert_near (check_of (both, "Pump1")->slam_pressure, 0, 1);
  assert_near (check_of (ideal, "Main")->reverse_flow, 0, 1e-6);
}
