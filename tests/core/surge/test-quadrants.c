/* Pumps outside their own curves. */
#include "core/io/csv/suter-reader.h"
#include "core/surge/readings.h"
#include "core/surge/solver/rotor.h"
#include "support/surges.h"

static const GrlSuterFit *const fits[] = {&grl_suter_radial, &grl_suter_mixed, &grl_suter_axial};

static GrlSuterTable *
load_table (const char *name)
{
  g_autofree char *path = g_build_filename (GRL_SOURCE_ROOT, "tests/fuzz/seeds/suter", name, NULL);
  g_autoptr (GString) text = grl_csv_load_text (path, NULL);
  GrlCsvOutcome outcome;

  return grl_suter_table_parse (text->str, NULL, &(GrlCsvAnswers){0}, &outcome, NULL);
}

/* The measured heads at shut-off and in reverse flow at rest, and where the torque is zero. */
TEST (fits)
{
  const double shutoff[] = {1.29, 1.97, 2.75}, at_rest[] = {0.69, 2.18, 1.08};
  const double runaway[] = {0.516, 0.785, 0.828};

  for (int i = 0; i < 3; i++) {
    GrlSuter suter = {fits[i]};
    assert_close (grl_suter_head (&suter, 1, 1).value, 1, 1e-3);
    assert_close (grl_suter_torque (&suter, 1, 1).value, 1, 1e-3);
    assert_close (grl_suter_head (&suter, 1, 0).value, shutoff[i], 0.02);
    assert_close (grl_suter_head (&suter, 0, -1).value, at_rest[i], 0.02);
    assert_near (grl_suter_torque (&suter, -cos (runaway[i]), -sin (runaway[i])).value, 0, 0.02);
    for (int k = 0; k < 720; k++)
      g_assert_cmpfloat (
          grl_suter_head (&suter, cos (k * G_PI / 360), sin (k * G_PI / 360)).by_flow, <, 0);
  }
}

/* Curves as people give them, sound or not: humped, short, level, or with a slip of efficiency. */
static GrlPumpLaw *
random_law (GRand *dice, double flow, double head)
{
  g_autoptr (GArray) heads = NULL, efficiencies = NULL;
  GrlFit fit = (GrlFit) g_rand_int_range (dice, GRL_FIT_SMOOTH, GRL_FIT_LINEAR + 1);
  double shutoff = g_rand_double_range (dice, 0.95, 3), end = g_rand_double_range (dice, 1.05, 2.5);
  double best = g_rand_double_range (dice, 0.1, 1);
  GrlPumpLaw *law = g_new (GrlPumpLaw, 1);

  grl_points_append (&heads, flow, head);
  if (g_rand_int_range (dice, 0, 5) > 0) {
    grl_points_append (&heads, g_rand_boolean (dice) ? 0 : 0.5 * flow, shutoff * head);
    grl_points_append (&heads, end * flow, g_rand_double_range (dice, 0, 0.9) * head);
  }
  for (int i = 0, count = g_rand_int_range (dice, -1, 5); i < count; i++)
    grl_points_append (&efficiencies, flow * (i + g_rand_double_range (dice, 0.1, 0.9)) / 2,
                       best * g_rand_double_range (dice, 0.3, 1));
  *law = (GrlPumpLaw){.drive = g_rand_int_range (dice, 0, 6) ? GRL_PUMP_BY_CURVE : GRL_PUMP_BY_FLOW,
                      .speed =
                          g_rand_int_range (dice, 0, 6) ? g_rand_double_range (dice, 0.5, 1.2) : 0,
                      .trim = g_rand_double_range (dice, 0.7, 1),
                      .size = g_rand_double_range (dice, 0.7, 1.4),
                      .efficiency = grl_curve_new (efficiencies, fit, GRL_CURVE_EFFICIENCY),
                      .flow = flow,
                      .fixed_efficiency = g_rand_boolean (dice) ? best : NAN,
                      .weight = 9810,
                      .rpm = NAN};
  if (law->drive == GRL_PUMP_BY_CURVE)
    law->head = grl_curve_new (heads, fit, GRL_CURVE_HEAD);
  law->best.x = law->efficiency ? grl_curve_peak (law->efficiency).x : NAN;
  return law;
}

typedef GrlPumpEffect Effect (const GrlQuadrants *pump, double speed, double flow);

static double
at_angle (Effect *effect, const GrlQuadrants *pump, double angle)
{
  return effect (pump, cos (angle), sin (angle) * pump->rated_flow).value;
}

/* A jump stays whole in one half or the other, however often the step is halved. */
static void
assert_no_jump (Effect *effect, const GrlQuadrants *pump, double from, double to, double rated)
{
  double first = at_angle (effect, pump, from), last = at_angle (effect, pump, to);

  while (fabs (last - first) > 0.01 * rated) {
    double middle = (from + to) / 2, value = at_angle (effect, pump, middle);
    g_assert_cmpfloat (to - from, >, 1e-9);
    if (fabs (value - first) > fabs (last - value)) {
      to = middle;
      last = value;
    } else {
      from = middle;
      first = value;
    }
  }
}

TEST (random_pumps)
{
  g_autoptr (GRand) dice = g_rand_new_with_seed (4);
  g_autoptr (GrlSuterTable) table = load_table ("three-quadrants.csv");
  const int steps = 360;

  for (int i = 0; i < 600; i++) {
    double flow = pow (10, g_rand_double_range (dice, -4, 1)),
           head = g_rand_double_range (dice, 2, 300);
    g_autoptr (GrlPumpLaw) law = random_law (dice, flow, head);
    GrlPoint steady = {flow * g_rand_double_range (dice, law->head ? -0.5 : 0.5, 2), head};
    GrlQuadrants pump;

    if (law->head)
      steady.y = grl_pump_law_head (law, steady.x, NULL);
    else if (law->speed == 0)
      steady.x = 0;
    grl_quadrants_rate (&pump, *law, steady,
                        i % 4 ? NAN : flow * g_rand_double_range (dice, 0.3, 3), flow);
    grl_quadrants_join (
        &pump, (GrlSuter){fits[i % 3], i % 5 ? NULL : table->head, i % 5 ? NULL : table->torque});
    if (steady.x != 0)
      assert_near (grl_quadrants_head (&pump, law->speed, steady.x).value, steady.y, 1e-5 * head);

    for (int k = 0; k < steps; k++) {
      double angle = 2 * G_PI * k / steps, next = 2 * G_PI * (k + 1) / steps;
      double out =
          9810 * sin (angle) * pump.rated_flow * at_angle (grl_quadrants_head, &pump, angle);
      double in = cos (angle) * at_angle (grl_quadrants_torque, &pump, angle);
      g_assert_cmpfloat (out, <=, in + 1e-12 * (pump.rated_power + fabs (in)));
      assert_no_jump (grl_quadrants_head, &pump, angle, next, pump.rated_head);
      assert_no_jump (grl_quadrants_torque, &pump, angle, next, pump.rated_power);
    }
  }
}

/* With no flow, I ω² dα/dt = −P₀ α², so α = 1 / (1 + t P₀ / I ω²), for any inertia. */
TEST (churning)
{
  GrlPumpLaw law = {GRL_PUMP_BY_FLOW, 1, 1, 1, .flow = 0.1, .fixed_efficiency = 0.8,
                    .weight = 9810};
  const GrlScheduleStage trip = {0};

  for (int decade = -7; decade <= 1; decade++) {
    double constant = pow (10, decade);
    GrlRotor rotor = {.speed = 1, .schedule = {.before = 1, .stages = &trip, .n_stages = 1}};
    grl_quadrants_rate (&rotor.pump, law, (GrlPoint){0.1, 40}, NAN, 0.1);
    grl_quadrants_join (&rotor.pump, (GrlSuter){&grl_suter_radial});
    assert_close (rotor.pump.shutoff_power, 0.45 * 9810 * 0.1 * 40 / 0.8, 0.02);
    rotor.energy = constant * rotor.pump.shutoff_power;
    for (int i = 1; i <= 20; i++) {
      grl_rotor_advance (&rotor, 0, 0.01 * i, 0.01);
      assert_close (rotor.speed, 1 / (1 + 0.01 * i / constant), 0.003);
    }
  }
}

static double
reverse_speed_of (const GrlSurge *surge)
{
  const GrlDocument *document = grl_solution_document (surge->start);

  return surge->pipes[grl_document_index (document, link_of (document, "Pump1")->key)]
      .reverse_speed;
}

/* From a separate method of characteristics, on the measured table itself. */
TEST (runs_backwards)
{
  g_autoptr (GrlDocument) document = load_case ("reverse-radial", NULL);
  g_autoptr (GrlSurge) surge = run (document, "Pump1");
  GrlUnits units = grl_units_preset (GRL_UNITS_SI);
  g_autoptr (GPtrArray) readings = grl_surge_readings (surge, &units);

  expect ("Highest head", surge_node (surge, "Header")->max_head, 85.12, 0.8);
  expect ("Reverse speed", reverse_speed_of (surge), 1.366, 0.01);
  expect ("Reverse flow", lowest_between (surge, surge->traces[0].flow, 0, 40), -0.5253, 0.003);
  assert_contains (find_problem (surge->problems, "reverse-speed")->message, "136");
  assert_contains (grl_surge_leading_reading (readings, "reverse-speed")->note, "rpm");
  g_assert_null (find_problem (surge->problems, "assumed-value"));
}

TEST (second_order)
{
  g_autoptr (GrlDocument) document = load_case ("reverse-radial", NULL);
  double speeds[3];

  for (int i = 0; i < 3; i++) {
    assign (document, "surge.duration=4 surge.time_step=%g", 0.025 / (1 << i));
    assign (document, "Main.friction_factor=0 Top.level=60 Pump1.fit=smooth");
    g_autoptr (GrlSurge) surge = run (document, "Pump1");
    speeds[i] = value_at (surge, surge->traces[0].speed, 1.5);
  }
  assert_near (speeds[1], speeds[2], 1e-4);
  g_assert_cmpfloat (fabs (speeds[0] - speeds[1]), >, 3 * fabs (speeds[1] - speeds[2]));
}

/* A wide main hardly resists a change of flow, so a speed that lagged it would swing. The measured
 * torque is zero at x = 0.516, where WH = 0.570: so 59 m gives √(α² + v²) = 1.313. */
TEST (no_inertia)
{
  for (int i = 0; i < 3; i++) {
    g_autoptr (GrlDocument) document = load_case ("reverse-radial", NULL);
    assign (document, "Main.diameter=4 Main.length=100 surge.time_step=0.05 Pump1.inertia=%g",
            (double[]){0, 1e-3, 0.1}[i]);
    g_autoptr (GrlSurge) surge = run (document, "Pump1");
    const GrlSurgeTrace *trace = &surge->traces[0];

    expect ("Runaway speed", highest_between (surge, trace->speed, 30, 40), -1.313 * cos (0.516),
            0.01);
    expect ("Steady runaway", lowest_between (surge, trace->speed, 30, 40),
            trace->speed[surge->n_times - 1], 1e-3);
    expect ("Runaway flow", trace->flow[surge->n_times - 1], -0.5 * 1.313 * sin (0.516), 0.008);
  }
}

/* A vessel turns the flow within a step. With no water to carry it on, the rotor cannot pass the
 * runaway speed for the head that it began at. */
TEST (no_overshoot)
{
  for (int i = 0; i < 4; i++) {
    g_autoptr (GrlDocument) document = load_case ("reverse-radial", NULL);
    assign (document, "Header.device.type=air-vessel Header.device.gas_volume=50");
    assign (document, "surge.duration=2 surge.time_step=0.05 Pump1.inertia=%g",
            (double[]){0, 0.01, 0.1, 1}[i]);
    g_autoptr (GrlSurge) surge = run (document, "");
    expect ("Reverse speed", reverse_speed_of (surge), 1.15, 0.02);
  }
}

TEST (waits_for_the_runaway)
{
  g_autoptr (GrlDocument) document =
      load_case ("reverse-radial", "surge.duration=", "Pump1.flywheel=1500", NULL);
  assign (document, "surge.time_step=0.1");
  g_autoptr (GrlSurge) surge = run (document, "");

  expect ("Runaway of a heavy rotor", reverse_speed_of (surge), 1.14, 0.03);
  g_assert_null (find_problem (surge->problems, "short-run"));
}

/* The last three have water running back through them from the start, or forward at rest. */
TEST (still)
{
  static const char *const changes[] = {"Pump1.trim=0.95 Pump1.size=1.2",
                                        "Pump1.flow=0.4",
                                        "Pump1.power=200kW",
                                        "Top.level=1",
                                        "Pump1.speed=0.7",
                                        "Pump1.speed=0",
                                        "Pump1.speed=0 Top.level=-5"};

  for (guint i = 0; i < 3 * G_N_ELEMENTS (changes); i++) {
    g_autoptr (GrlDocument) document = load_case ("reverse-radial", "Pump1.event.trip=100", NULL);
    assign (document, "%s surge.duration=3 surge.time_step=0.1 Pump1.impeller=%s", changes[i / 3],
            (const char *[]){"radial", "mixed", "axial"}[i % 3]);
    g_autoptr (GrlSurge) surge = run (document, "");
    g_assert_cmpfloat (surge->largest_move, <, 1e-6);
    g_assert_cmpfloat (reverse_speed_of (surge), ==, 0);
  }
}

static gboolean
says (const char *changes, const char *words)
{
  g_autoptr (GrlDocument) document = load_case ("reverse-radial", "Pump1.impeller=auto", NULL);
  assign (document, "surge.time_step=0.1 surge.duration=15 %s", changes);
  g_autoptr (GrlSurge) surge = run (document, "");

  return mentions (surge->problems, words);
}

/* N √0.5 / 60^0.75 is 0.0328 N. */
TEST (says_what_is_assumed)
{
  g_assert_true (says ("Pump1.rpm=1100", "radial pump, from its specific speed of 36.1"));
  g_assert_true (
      says ("Pump1.rpm=3000 Pump1.inertia=4", "mixed-flow pump, from its specific speed of 98.4"));
  g_assert_true (
      says ("Pump1.rpm=6000 Pump1.inertia=1", "axial pump, from its specific speed of 197"));
  g_assert_false (says ("Pump1.check_valve=true Pump1.flywheel=300", "typical radial"));
  g_assert_true (says ("Pump1.rated_flow=50", "does not suit its curve"));
  g_assert_true (says ("Pump1.rated_flow= Pump1.efficiency=0.8", "is scaled to a flow"));
  g_assert_false (says ("Pump1.efficiency=0.8", "is scaled to a flow"));
}

/* Between its rows at 30° and 45°, this table's torque is zero at 38.08°, where WH = 0.3828. */
TEST (makers_table)
{
  g_autoptr (GrlDocument) document = load_case ("reverse-radial", "Pump1.impeller=auto", NULL);
  g_autoptr (GrlSuterTable) table = load_table ("degrees.csv");
  double angle = 38.08 * G_PI / 180, size = sqrt (59.0 / 60 / 0.3828);

  grl_suter_table_give (table, document, link_of (document, "Pump1")->key);
  assert_survives_saving (document);
  assign (document, "Main.friction_factor=0 surge.time_step=0.1 surge.duration=200");
  g_autoptr (GrlSurge) surge = run (document, "Pump1");
  expect ("Runaway flow", value_at (surge, surge->traces[0].flow, 200), -0.5 * size * sin (angle),
          5e-4);
  expect ("Runaway speed", value_at (surge, surge->traces[0].speed, 200), -size * cos (angle),
          1e-3);
  g_assert_null (find_problem (surge->problems, "assumed-value"));
  g_assert_null (find_problem (surge->problems, "implausible-value"));

  assign (document, "Pump1.efficiency=0.3");
  g_autoptr (GrlSurge) poor = run (document, "");
  g_assert_true (mentions (poor->problems, "more power than it takes in"));
}

TEST (still_running_away)
{
  g_autoptr (GrlDocument) document = load_file ("tests/core/surge/samples/reverse-axial.gradeline");
  assign (document, "surge.time_step=0.05");
  g_autoptr (GrlSurge) cut = run (document, "");
  assign (document, "surge.duration=200");
  g_autoptr (GrlSurge) ended = run (document, "");
  assign (document, "surge.duration=");
  g_autoptr (GrlSurge) free = run (document, "");

  g_assert_nonnull (find_problem (cut->problems, "short-run"));
  g_assert_null (find_problem (ended->problems, "short-run"));
  g_assert_null (find_problem (free->problems, "short-run"));
  assert_close (free->pipes[0].reverse_speed, ended->pipes[0].reverse_speed, 0.005);
}
