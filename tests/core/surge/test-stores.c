/* Feed tanks, bladder vessels and the shell to order: none gives water that it does not hold. */
#include "core/io/native/native.h"
#include "core/surge/devices/vessels.h"
#include "core/surge/events.h"
#include "support/surges.h"

#define WEIGHT (1000 * G)
#define ENERGY (2000 / (G * G_PI / 64) * 0.05 * 0.05 / 2) /* I Q² / 2 of the column, in m⁴ */
#define FEED_TANK "J.device.type=feed-tank J.device.depth=3 J.device.diameter=%g "
#define BLADDER "J.device.type=bladder-vessel J.device.volume=%g J.device.precharge=%g "

/* An inflow at J stops, and leaves a rigid column with no friction to climb 60 m. */
static GrlDocument *
rigid_column (void)
{
  GrlDocument *document = load_case ("air-vessel", NULL);
  assign (document,
          "P.friction_factor=0 P.wave_speed=20000 surge.time_step=0.002 surge.duration=12");
  return document;
}

static double
given_at_j (const GrlSurge *surge)
{
  const GrlNode *node = node_of (grl_solution_document (surge->start), "J");
  return grl_surge_device (node)->given (node, surge_node (surge, "J"));
}

/* The column's energy lifts the water that the tank gives: E = 57 V + V² / 2A. */
TEST (feed_tank)
{
  g_autoptr (GrlDocument) document = rigid_column ();
  assign (document, FEED_TANK, 0.3);
  g_autoptr (GrlSurge) surge = run (document, "J");
  double area = G_PI / 4 * 0.09, volume = area * (sqrt (57 * 57 + 2 * ENERGY / area) - 57);

  expect ("Water given", given_at_j (surge), volume, 0.005 * volume);
  expect ("Last level", surge->traces[0].level[surge->n_times - 1], 3 - volume / area, 0.01);
  for (guint i = 1; i < surge->n_times; i++)
    g_assert_cmpfloat (surge->traces[0].level[i], <=, surge->traces[0].level[i - 1]);
  g_assert_null (find_problem (surge->problems, "tank-drains"));
}

TEST (feed_tank_drains)
{
  g_autoptr (GrlDocument) document = rigid_column ();
  assign (document, FEED_TANK, 0.1);
  g_autoptr (GrlSurge) surge = run (document, "P@2000");

  g_assert_nonnull (find_problem (surge->problems, "tank-drains"));
  expect ("All that it held", -integral (surge, surge->traces[0].flow), 3 * G_PI / 400, 1e-4);
}

TEST (feed_tank_above_the_grade_line)
{
  g_autoptr (GrlDocument) document = rigid_column ();
  assign (document, FEED_TANK "J.elevation=58 surge.duration=1", 1.0);
  g_autoptr (GrlSurge) surge = run (document, "");

  assert_contains (find_problem (surge->problems, "tank-feeds")->message, "run down to 60 m");
  expect ("First level", surge_node (surge, "J")->max_level, 60, 1e-6);
}

TEST (bladder_is_a_vessel_of_its_steady_gas)
{
  g_autoptr (GrlDocument) document = load_case ("air-vessel", "P.friction_factor=0", NULL);
  assign (document, "J.device.gas_volume=%.12g", 2 * (1e5 + 101325) / (60 * WEIGHT + 101325));
  g_autoptr (GrlSurge) plain = run (document, "");
  assign (document, "J.device.volume=2 J.device.precharge=1bar");
  g_autoptr (GrlSurge) bladder = run (document, "");
  g_autoptr (GString) saved = grl_native_write (document);

  expect ("Highest", surge_node (bladder, "J")->max_head, surge_node (plain, "J")->max_head, 1e-4);
  expect ("Least gas", surge_node (bladder, "J")->min_gas_volume,
          surge_node (plain, "J")->min_gas_volume, 1e-6);
  assert_contains (saved->str, "{\"type\": \"air-vessel\", \"precharge\": 100000, \"volume\": 2}");
  assert_survives_saving (document);
}

/* Its outlet stops the flow that is left, with Joukowsky's fall and no more. */
TEST (bladder_shuts)
{
  g_autoptr (GrlDocument) document = rigid_column ();
  assign (document, BLADDER, 0.6, 5e5);
  g_autoptr (GrlSurge) surge = run (document, "J");
  double pressure = 60 + 101325 / WEIGHT, gas = 0.6 * (5e5 + 101325) / WEIGHT / pressure;
  double left = ENERGY - pressure * (0.6 - gas + gas / 0.2 * (pow (gas / 0.6, 0.2) - 1));
  double fall = 20000 / (G * G_PI / 64) * 0.05 * sqrt (left / ENERGY);

  g_assert_nonnull (find_problem (surge->problems, "vessel-empties"));
  g_assert_cmpfloat (surge_node (surge, "J")->max_gas_volume, ==, 0.6);
  expect ("Fall as it shuts", 60 - surge_node (surge, "J")->min_head, fall, 0.05 * fall);
}

TEST (precharge_above_the_steady_pressure)
{
  g_autoptr (GrlDocument) document = load_case ("air-vessel", "surge.duration=3", NULL);
  assign (document, BLADDER, 2.0, 9e5);
  g_autoptr (GrlSurge) empty = run (document, "");
  assign (document, "J.device.type=none");
  g_autoptr (GrlSurge) bare = run (document, "");

  g_assert_cmpuint (count_problems (empty->problems, "vessel-empties"), ==, 1);
  g_assert_true (mentions (empty->problems, "starts empty"));
  expect ("No help", surge_node (empty, "J")->min_head, surge_node (bare, "J")->min_head, 0.1);
}

static GrlShell
shell_of (const GrlDocument *document)
{
  g_autoptr (GrlSurge) surge = run (document, "");
  GrlUnits units = grl_document_units (document);
  return grl_surge_shell_to_order (surge, node_of (document, "J"), &units);
}

/* By the column's energy the gas goes from 0.6 to 0.919 m³, which is four fifths of 1.149. */
TEST (shell_to_order)
{
  g_autoptr (GrlDocument) document = rigid_column ();
  assign (document, "surge.time_step=0.01 surge.duration=20");
  expect ("Shell", shell_of (document).volume, 1.2, 1e-9);
  assign (document, "surge.duration=2");
  g_assert_true (isnan (shell_of (document).volume));
  assign (document, "surge.duration=20 J.device.volume=0.8");
  g_assert_true (isnan (shell_of (document).volume));

  double charge = 0.6 * (60 * WEIGHT + 101325);
  assign (document, BLADDER, 1.0, charge - 101325);
  expect ("Larger shell", shell_of (document).volume, 1.2, 1e-9);
  expect ("with the same gas", shell_of (document).precharge, charge / 1.2 - 101325, 1);
}

static GrlDocument *
random_store (guint32 seed)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (seed);
  GrlDocument *document = load_case ("air-vessel", "surge.duration=16", NULL);

  if (seed % 2)
    assign (document, FEED_TANK, g_rand_double_range (random, 0.1, 0.5));
  else
    assign (document, BLADDER, g_rand_double_range (random, 0.5, 2),
            g_rand_double_range (random, 1e5, 5e5));
  if (seed / 2 % 2)
    assign (document, "J.device.orifice_diameter=%g", g_rand_double_range (random, 0.06, 0.2));
  assign (document, "J.demand=%g", -g_rand_double_range (random, 0.04, 0.08));
  return document;
}

TEST (random_stores)
{
  for (guint32 seed = 0; seed < 12; seed++) {
    g_autoptr (GrlDocument) document = random_store (seed);
    double finest = NAN, flow = -number_of (document, "J.demand");

    /* A bladder shuts anywhere within a step, so only a bound on the error halves with it. */
    for (int reaches = 400; reaches >= 25; reaches /= 2) {
      double step = 2000 / 1100.0 / reaches;
      assign (document, "surge.time_step=%.17g", step);
      g_autoptr (GrlSurge) surge = run (document, "J P@2000");
      const double *trace = seed % 2 ? surge->traces[0].level : surge->traces[0].gas_volume;
      double area = seed % 2 ? -G_PI / 4 * pow (number_of (document, "J.device.diameter"), 2) : 1;
      const GrlSurgeNode *node = surge_node (surge, "J");
      double swing = seed % 2 ? given_at_j (surge) : node->max_gas_volume - node->min_gas_volume;
      finest = isnan (finest) ? swing : finest;
      g_assert_cmpfloat_with_epsilon (swing, finest, 2 * flow * step);
      double moved = area * (trace[surge->n_times - 1] - trace[0]);
      g_assert_cmpfloat_with_epsilon (-integral (surge, surge->traces[1].flow), moved,
                                      2 * flow * step);
    }

    assign (document, "surge.cavitation=true");
    grl_event_clear (document, node_of (document, "J")->key);
    g_autoptr (GrlSurge) still = run (document, "");
    g_assert_cmpfloat (still->largest_move, <, 1e-6);
  }
}

/* The draw on a tank of 1 m² stops, and the line that feeds the tank swings against it. */
static GrlDocument *
break_tank (void)
{
  return parse_system (
      "'fluid': {'density': 1000, 'viscosity': 0.001},"
      "'surge': {'duration': 60, 'events': [{'node': 'J', 'demand': [[0, 1], [0.2, 0]]}]},"
      "'nodes': [{'id': 'R', 'type': 'reservoir', 'level': 55, 'elevation': 0},"
      "  {'id': 'T', 'type': 'tank', 'elevation': 50, 'depth': 4.999, 'diameter': 1.1283792},"
      "  {'id': 'J', 'type': 'junction', 'elevation': -200, 'demand': 0.1}],"
      "'links': [{'id': 'In', 'type': 'pipe', 'from': 'R', 'to': 'T', 'length': 500,"
      "           'diameter': 0.5, 'rated_loss': 0.001, 'rated_flow': 0.1},"
      "  {'id': 'Out', 'type': 'pipe', 'from': 'T', 'to': 'J', 'length': 50, 'diameter': 0.5,"
      "   'friction_factor': 0.02}]");
}

TEST (small_tank_swings)
{
  g_autoptr (GrlDocument) document = break_tank ();
  double amplitude = 0.1 * sqrt (500 / (G * G_PI / 16));

  for (int reaches = 10; reaches <= 40; reaches *= 2) {
    double step = 0.5 / reaches;
    assign (document, "surge.time_step=%g", step);
    g_autoptr (GrlSurge) surge = run (document, "T In@500 Out@0");
    expect ("Rise", surge_node (surge, "T")->max_head - 55, amplitude, 0.005 * amplitude);
    expect ("Volume", surge->traces[0].head[surge->n_times - 1] - 54.999,
            integral (surge, surge->traces[1].flow) - integral (surge, surge->traces[2].flow),
            0.2 * step);
  }
  assign (document, "T.max_depth=6");
  g_autoptr (GrlSurge) spilling = run (document, "");
  g_assert_nonnull (find_problem (spilling->problems, "tank-spills"));
  expect ("Rim", surge_node (spilling, "T")->max_head, 56, 1e-4);
}

TEST (small_tank_drains)
{
  g_autoptr (GrlDocument) document = load_case ("small-tank-feeds", "surge.time_step=0.02", NULL);
  g_autoptr (GrlSurge) surge = run (document, "FeedPipe");

  g_assert_nonnull (surge->overrun);
  g_assert_cmpuint (find_problem (surge->problems, "tank-drains")->element, ==,
                    node_of (document, "Feed")->key);
  expect ("All that it held", integral (surge, surge->traces[0].flow), 3 * G_PI / 16, 0.005);
}

TEST (filling_tank_settles)
{
  g_autoptr (GrlDocument) document = break_tank ();
  assign (document,
          "In.rated_loss=4.5 T.depth=0.5 J.demand=-0.1 surge.duration=30 surge.time_step=0.05");
  g_autoptr (GrlSurge) surge = run (document, "");
  g_assert_cmpuint (surge->restless, ==, GRL_NO_KEY);
  g_assert_true (mentions (surge->problems, "slow filling"));

  grl_event_clear (document, node_of (document, "J")->key);
  g_autoptr (GrlSurge) still = run (document, "");
  g_assert_cmpfloat (still->largest_move, <, 1e-6);
}
