/* Air that enters at outlets and air valves, against rigid columns worked in the test. */
#include "core/study/sizing/safe.h"
#include "core/surge/events.h"
#include "core/surge/summary.h"
#include "support/surges.h"

#define AREA (G_PI / 100)
#define B (1000 / (G * AREA))

/* 1500 m rise to an air valve at 55 m, and 600 m fall to a reservoir at 30 m. */
static GrlDocument *
make_summit (const char *feed, const char *fall)
{
  return parse_system (
      "'gravity': 9.81, 'fluid': {'density': 1000, 'viscosity': 0.001},"
      "'surge': {'duration': 12, 'time_step': 0.01, 'cavitation': false},"
      "'nodes': [{'id': 'Sump', 'type': 'reservoir', 'level': 5, 'elevation': 0},"
      "  {'id': 'Out', 'type': 'junction'}, {'id': 'Foot', 'type': 'junction', 'elevation': 26},"
      "  {'id': 'Top', 'type': 'junction', 'elevation': 55, 'device': {'type': 'air-valve', 'inlet_diameter': 0.05, 'outlet_diameter': 0.005}},"
      "  {'id': 'Works', 'type': 'reservoir', 'level': 30, 'elevation': 26}],"
      "'links': [{'id': 'Pump', 'type': 'pump', 'from': 'Sump', 'to': 'Out', %s},"
      "  {'id': 'Climb', 'type': 'pipe', 'from': 'Out', 'to': 'Top', 'length': 1500, 'diameter': 0.2, 'fanning': 0},"
      "  {'id': 'Fall', 'type': 'pipe', %s, 'length': 600, 'diameter': 0.2, 'fanning': 0.005},"
      "  {'id': 'V', 'type': 'valve', 'from': 'Foot', 'to': 'Works', 'diameter': 0.2, 'k': 2}]",
      feed, fall);
}
#define DOWNHILL "'from': 'Top', 'to': 'Foot'"

TEST (vented_summit)
{
  for (int reversed = 0; reversed < 2; reversed++) {
    g_autoptr (GrlDocument) document =
        make_summit ("'flow': 0.01", reversed ? "'from': 'Foot', 'to': 'Top'" : DOWNHILL);
    assign (document, "surge.cavitation=true");
    g_autoptr (GrlSurge) still = run (document, "");
    g_assert_cmpfloat (still->largest_move, <, 1e-6);
    g_assert_cmpfloat (still->lowest.pressure, >=, 0);
    g_assert_cmpuint (still->problems->len, ==, 3); /* two wave speeds, and no event */

    /* The wave of a stop comes back from the summit after 3 s, with its sign changed. */
    assign (document, "surge.cavitation=false Pump.ramp_time=0");
    g_autoptr (GrlSurge) surge = run (document, "Out");
    expect ("Downsurge", value_at (surge, surge->traces[0].head, 2.9), 55 - B * 0.01, 0.01);
    expect ("Upsurge", value_at (surge, surge->traces[0].head, 3.1), 55 + B * 0.01, 0.01);
    expect ("Return time", grl_surge_estimate (surge->start).return_time, 3, 1e-9);
    g_assert_null (surge->overrun);
  }
}

TEST (start_under_a_summit)
{
  g_autoptr (GrlDocument) document = make_summit ("'curve': [[0.03, 50]]", DOWNHILL);
  grl_event_set_ramp (document, link_of (document, "Pump")->key, 0, 1, 5);
  g_autoptr (GrlSurge) surge = run (document, "");

  expect ("Standing head", surge_node (surge, "Out")->steady_head, 55, 1e-3);
  g_assert_cmpfloat (surge_node (surge, "Out")->max_head, >, 60);
  g_assert_null (find_problem (surge->problems, "cavitation"));
  g_assert_null (surge->overrun);
}

/* At full speed within a step, it lifts the standing 55 m to 5 + 70 m. */
TEST (start_at_a_constant_head)
{
  g_autoptr (GrlDocument) document = make_summit ("'equation': 'H = 70'", DOWNHILL);
  assign (document, "Climb.fanning=0.005");
  grl_event_set_ramp (document, link_of (document, "Pump")->key, 0, 1, 0);
  g_autoptr (GrlSurge) surge = run (document, "Pump");

  expect ("First flow", value_at (surge, surge->traces[0].flow, 0.02), 20 / B, 1e-5);
}

/* A valve below the leg shuts, so the 10 L/s that come over the summit fill it. */
TEST (leg_fills)
{
  g_autoptr (GrlDocument) document = make_summit ("'flow': 0.01", DOWNHILL);
  assign (document, "V.closure_time=2 surge.duration=60");
  g_autoptr (GrlSurge) surge = run (document, "Top Climb@1500");
  const double *air = surge->traces[0].gas_volume;

  expect ("Air at the start", air[0], AREA * 600 * 25 / 29, 0.2);
  expect ("Water that has come", value_at (surge, air, 10) - value_at (surge, air, 60), 0.5, 0.02);
  g_assert_true (mentions (surge->problems, "still leaving Top"));
  g_assert_nonnull (find_problem (surge->problems, "short-run"));
}

/* The wet 83 m of the leg are a column of their own: a stop at its foot is back in 2 L / a. */
TEST (wet_length)
{
  g_autoptr (GrlDocument) document = make_summit ("'flow': 0.01", DOWNHILL);
  assign (document, "V.closure_time=0 surge.duration=1 surge.time_step=0.001");
  g_autoptr (GrlSurge) surge = run (document, "Foot");
  const double *head = surge->traces[0].head;

  expect ("Before it is back", value_at (surge, head, 0.16) - head[0], B * 0.01, 0.2);
  expect ("After", value_at (surge, head, 0.175) - head[0], -B * 0.01, 0.3);
}

/* The feed stops, and a uniform leg drains at the speed whose friction slope is its own. */
static GrlDocument *
make_draining (const char *end, const char *profile)
{
  return parse_system (
      "'gravity': 9.81, 'surge': {'duration': 500, 'time_step': 0.02, 'events': [{'node': 'In', 'demand': [[0, 1], [20, 0]]}]},"
      "'nodes': [{'id': 'In', 'type': 'junction', 'demand': -0.1}, {'id': 'End', %s},"
      "  {'id': 'Top', 'type': 'junction', 'elevation': 20, 'device': {'type': 'air-valve', 'inlet_diameter': 0.1, 'outlet_diameter': 0.01}}],"
      "'links': [{'id': 'Up', 'type': 'pipe', 'from': 'In', 'to': 'Top', 'length': 100, 'diameter': 0.2, 'friction_factor': 0.02},"
      "  {'id': 'Down', 'type': 'pipe', 'from': 'Top', 'to': 'End', 'length': 500, 'diameter': 0.2, 'friction_factor': 0.02, 'profile': [%s]}]",
      end, profile);
}

TEST (leg_drains)
{
  static const char *const ends[] = {"'type': 'reservoir', 'level': 10",
                                     "'type': 'outlet', 'elevation': 10"};

  for (int i = 0; i < 2; i++) {
    g_autoptr (GrlDocument) document = make_draining (ends[i], "");
    g_autoptr (GrlSurge) surge = run (document, "Top Down@490");
    const GrlSurgeNode *top = surge_node (surge, "Top");

    expect ("Draining speed", value_at (surge, surge->traces[1].flow, 80) / AREA,
            sqrt (2 * G * 0.02 * 0.2 / 0.02), 0.06);
    expect ("Air in the empty leg", top->max_gas_volume, 0.98 * 500 * AREA, 0.02 * 500 * AREA);
    expect ("Air drawn", top->air.drawn, top->max_gas_volume, 0.2);
    expect ("Flow at the end", value_at (surge, surge->traces[1].flow, 500), 0, 0.002);
    g_assert_null (surge->overrun);
    g_assert_null (find_problem (surge->problems, "cavitation"));
  }
}

/* The leg has a low point after 200 m, and the reservoir is lower still. */
TEST (air_passes_a_dip)
{
  g_autoptr (GrlDocument) document =
      make_draining ("'type': 'reservoir', 'level': 8, 'elevation': 0", "[200, 12], [300, 15]");
  g_autoptr (GrlSurge) surge = try_run (document, "Top", (GrlSurgeOptions){.max_frames = 50}, NULL);

  g_assert_cmpstr (surge->overrun->code, ==, "leg-empties");
  assert_contains (surge->overrun->message, "low point of Down");
  expect ("Air when it ends", surge_node (surge, "Top")->max_gas_volume, 200 * AREA, 0.01);
  g_assert_cmpfloat (surge->duration, <, 200);
  assert_near (surge->time[surge->n_times - 1], surge->duration, 1e-9);
  g_assert_cmpfloat ((surge->n_frames - 1) * surge->frame_interval, <=, surge->duration);
  g_assert_null (find_problem (surge->problems, "short-run"));
}

/* The air leaves at q, and the columns meet with the rise q B / 2. */
TEST (air_runs_out)
{
  g_autoptr (GrlDocument) document =
      make_draining ("'type': 'reservoir', 'level': 18, 'elevation': 0", "");
  grl_event_set_ramp (document, node_of (document, "In")->key, 1, 1, 1);
  assign (document, "Top.device.outlet_diameter=0.1 In.demand=-0.01 surge.duration=60");
  grl_points_set (
      &((GrlNode *) grl_document_edit (document, node_of (document, "In")->key))->event.schedule,
      (GrlPoint[]){{0, 1}, {20, 8}}, 2);
  g_autoptr (GrlSurge) surge = run (document, "Top");
  const GrlSurgeTrace *top = &surge->traces[0];
  guint shut = 0;

  while (shut + 2 < surge->n_times && top->gas_volume[shut] > 0)
    shut++;
  double closing = (top->gas_volume[shut - 2] - top->gas_volume[shut - 1]) / 0.02;
  double slam =
      surge_node (surge, "Top")->air.slam / grl_fluid_weight (grl_solution_fluid (surge->start));
  g_assert_cmpfloat (top->gas_volume[0], >, 1);
  expect ("Slam, as reported", slam, closing * B / 2, 0.02 * slam);
  expect ("Slam, as it happens", top->head[shut + 1] - top->head[shut - 1], slam, 0.1 * slam);
  g_assert_nonnull (find_problem (surge->problems, "air-slam"));
}

/* A vessel feeds a main that rises by `slope` to its outlet. */
static GrlDocument *
make_open_end (const char *last, double slope)
{
  return parse_system (
      "'gravity': 9.81, 'fluid': {'density': 1000, 'viscosity': 0.001},"
      "'surge': {'duration': 60, 'time_step': 0.02, 'events': [{'node': 'In', 'demand': [[0, 1], [0, 0]]}]},"
      "'nodes': [{'id': 'In', 'type': 'junction', 'demand': -0.04, 'device': {'type': 'air-vessel', 'gas_volume': 1}},"
      "  {'id': 'J', 'type': 'junction', 'elevation': %g}, {'id': 'Out', 'type': 'outlet', 'elevation': %g}],"
      "'links': [{'id': 'P', 'type': 'pipe', 'from': 'In', 'to': 'J', 'length': 900, 'diameter': 0.2, 'friction_factor': 0.02}, {'id': 'X', 'diameter': 0.2, %s}]",
      900 * slope, strstr (last, "pipe") ? 1000 * slope : 900 * slope, last);
}
#define TAIL "'type': 'pipe', 'length': 100, 'friction_factor': 0.02, "

/* The highest head in the vessel, with a rigid column that recedes from the outlet. */
static double
rigid_upsurge (double head, double slope, double *most_air)
{
  double speed = 0.04 / AREA, gas = 1, dry = 0, highest = 0, atmosphere = 101325 / (1000 * G);

  for (int i = 0; i < 60000; i++) {
    double now = (head + atmosphere) * pow (gas, -1.2) - atmosphere, wet = 1000 - dry;
    double loss = (0.02 * wet / 0.2 + (dry == 0)) * speed * fabs (speed) / (2 * G);
    speed += 0.001 * G / wet * (now - slope * wet - loss);
    gas += 0.001 * AREA * speed;
    dry = MAX (0, dry - 0.001 * speed);
    *most_air = MAX (*most_air, dry * AREA);
    highest = speed < 0 ? MAX (highest, now) : highest;
  }
  return highest;
}

TEST (outlet_lets_air_in)
{
  static const char *const ends[] = {TAIL "'from': 'J', 'to': 'Out'",
                                     TAIL "'from': 'Out', 'to': 'J'"};

  for (int i = 0; i < 2; i++) {
    g_autoptr (GrlDocument) document = make_open_end (ends[i], 0.06);
    g_autoptr (GrlSurge) surge = run (document, "In");
    double air = 0, highest = rigid_upsurge (surge->traces[0].head[0], 0.06, &air);

    expect ("Upsurge", highest_between (surge, surge->traces[0].head, 10, 60), highest, 0.5);
    expect ("Air in the main", surge_node (surge, "Out")->max_gas_volume, air, 0.03 * air);
    g_assert_null (find_problem (surge->problems, "subatmospheric"));
  }
}

TEST (outlet_behind_a_valve)
{
  g_autoptr (GrlDocument) open =
      make_open_end ("'type': 'valve', 'k': 2, 'from': 'J', 'to': 'Out'", 0.06);
  g_autoptr (GrlSurge) surge = run (open, "");
  g_assert_cmpfloat (surge_node (surge, "Out")->max_gas_volume, >, 0.1);
  expect ("Lowest head behind it", surge_node (surge, "J")->min_head, 54, 0.01);

  g_autoptr (GrlDocument) flap =
      make_open_end (TAIL "'from': 'J', 'to': 'Out', 'check_valve': true", 0.06);
  g_autoptr (GrlSurge) sealed = run (flap, "");
  g_assert_true (isnan (surge_node (sealed, "Out")->max_gas_volume));
  g_assert_nonnull (find_problem (sealed->problems, "cavitation"));
}

/* The gas that the vessel gains is the water that has left, and the air that is in the main. */
TEST (volume_and_convergence)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (15);

  for (int i = 0; i < 6; i++) {
    g_autoptr (GrlDocument) document =
        make_draining ("'type': 'reservoir', 'level': 23, 'elevation': 0", "");
    g_autofree char *changes = g_strdup_printf (
        "End.level=%.3f In.change_time=%.3f Top.device.outlet_diameter=%.4f surge.duration=60 surge.cavitation=false",
        g_rand_double_range (random, 17, 23), g_rand_double_range (random, 4, 10),
        g_rand_double_range (random, 0.002, 0.01));
    double most[3];
    assign (document, changes);
    for (int level = 0; level < 3; level++) {
      g_autofree char *step = g_strdup_printf ("surge.time_step=%.4f", 0.02 / (1 << level));
      assign (document, step);
      g_autoptr (GrlSurge) surge = run (document, "Top Up Down@500");
      const GrlSurgeTrace *traces = surge->traces;
      expect ("Air, against the water that has gone", traces[0].gas_volume[surge->n_times - 1],
              integral (surge, traces[2].flow) - integral (surge, traces[1].flow), 0.006);
      most[level] = surge_node (surge, "Top")->max_gas_volume;
    }
    g_assert_cmpfloat (most[2], >, 0.1);
    g_assert_cmpfloat (fabs (most[2] - most[1]), <, 0.005 * most[2]);
    g_assert_cmpfloat (fabs (most[2] - most[0]), <, 0.01 * most[2]);
  }
}

/* Under vapour, the ends of a leg keep their levels, which cannot last if it fills or drains. */
TEST (siphon_leaves_the_model)
{
  for (int fills = 0; fills < 2; fills++) {
    g_autoptr (GrlDocument) document = make_summit ("'flow': 0.01", DOWNHILL);
    assign (document, "Top.device.type=none surge.duration=600");
    assign (document, fills ? "V.closure_time=2" : "Pump.ramp_time=20");
    g_autoptr (GrlSurge) surge = run (document, "");
    g_assert_cmpstr (surge->overrun->code, ==, fills ? "leg-fills" : "beyond-model");
    g_assert_cmpfloat (surge->duration, <, 600);
    if (!fills)
      continue;

    g_autoptr (GError) error = NULL;
    GrlSafeAnswer answer;
    g_assert_null (grl_surge_find_safe (
        surge->start, (GrlSafeGoal){&link_of (document, "V")->key, 1, "closure_time"},
        (GrlSurgeLimits){1e7, NAN}, &(GrlSurgeOptions){0}, &answer, &error));
    g_assert_error (error, GRL_ERROR, GRL_ERROR_NO_SOLUTION);
  }
}

/* The leg starts empty, and cannot carry what comes. It fills, and ends at the full pipe's head. */
TEST (empty_leg_fills)
{
  g_autoptr (GrlDocument) document = make_draining ("'type': 'reservoir', 'level': 10", "");
  assign (
      document,
      "In.demand=-0.01 Top.device.outlet_diameter=0.03 surge.duration=1000 surge.time_step=0.025");
  grl_points_set (
      &((GrlNode *) grl_document_edit (document, node_of (document, "In")->key))->event.schedule,
      (GrlPoint[]){{0, 1}, {20, 10}}, 2);
  g_autoptr (GrlSurge) surge = run (document, "Top");

  expect ("Air at the start", surge->traces[0].gas_volume[0], 500 * AREA, 1e-6);
  expect ("Air at the end", value_at (surge, surge->traces[0].gas_volume, 1000), 0, 1e-12);
  expect ("Head at the end", value_at (surge, surge->traces[0].head, 1000),
          10 + 50 * pow (0.1 / AREA, 2) / (2 * G), 0.05);
  g_assert_cmpfloat (surge_node (surge, "Top")->air.slam, >, 0);
}
