/* The plan of trials, and the first and the safe size of each device. */
#include "core/study/sizing/protection.h"
#include "core/study/sizing/safe.h"
#include "core/study/sizing/threshold.h"
#include "support/surges.h"

typedef struct {
  double edge;
  int shape, rounds;
} Trials;

/* A smooth miss, one with no measure, and one that is flat on each side. */
static void
try_pair (const double x[2], double miss[2], gpointer data)
{
  Trials *trials = data;

  trials->rounds++;
  for (int i = 0; i < 2; i++) {
    double smooth = sqrt (trials->edge / x[i]) - 1;
    miss[i] = trials->shape == 0   ? smooth
              : trials->shape == 1 ? (smooth > 0 ? INFINITY : -1)
                                   : CLAMP (smooth, -0.001, 0.1);
  }
}

TEST (threshold)
{
  static const int most_rounds[] = {7, 9, 11};

  for (int i = 0; i < 600; i++) {
    Trials trials = {0.011 * pow (1.015, i), i % 3};
    GrlThreshold found =
        grl_find_threshold (try_pair, &trials, (GrlThresholdRange){1, 0.01, 100, 2});
    g_assert_true (found.fails < trials.edge && trials.edge <= found.passes);
    g_assert_cmpfloat (found.passes, <=, 1.011 * found.fails);
    g_assert_cmpint (trials.rounds, <=, most_rounds[trials.shape]);
  }
  GrlThreshold none =
      grl_find_threshold (try_pair, &(Trials){7}, (GrlThresholdRange){1, 0.01, 5.004, 2});
  g_assert_true (isnan (none.passes) && none.fails == 5);
}

static GrlSafeAnswer
find_safe (const GrlDocument *document, const char *path, GrlSurgeLimits limits,
           gboolean one_thread, GError **error)
{
  g_autoptr (GrlSolution) solution = grl_solve (document, NULL, NULL, NULL);
  GrlSafeAnswer answer = {NAN};
  g_autoptr (GrlSurge) surge = grl_surge_find_safe (
      solution, (GrlSafeGoal){&node_of (document, "J")->key, 1, path}, limits,
      &(GrlSurgeOptions){.one_thread = one_thread, .effort = 0.02}, &answer, error);
  return answer;
}

static void
protect (GrlDocument *document, const char *type)
{
  g_autoptr (GrlDocument) before = grl_document_snapshot (document);
  assign (document, "J.device.type=%s", type);
  grl_surge_size_new_devices (document, before);
}

/* From a 50 mm line to a 2 m trunk, each store starts large enough, but not ten times too large. */
TEST (first_sizes)
{
  static const char *const types[] = {"surge-tank", "air-vessel", "bladder-vessel", "feed-tank"};

  for (int i = 0; i < 12; i++) {
    double bore = (double[]){0.05, 0.3, 2}[i / 4];
    g_autoptr (GrlDocument) document = load_case ("air-vessel", "J.device.type=none", NULL);
    assign (document, "P.diameter=%g P.length=%g J.demand=%g surge.duration= surge.time_step=%g",
            bore, 4000 * sqrt (bore), -1.2 * bore * bore, 0.4 * sqrt (bore));
    protect (document, types[i % 4]);
    g_autoptr (GrlSurge) surge = run (document, "");
    const GrlSurgeNode *node = surge_node (surge, "J");

    g_assert_null (find_problem (surge->problems, "tank-drains"));
    g_assert_null (find_problem (surge->problems, "vessel-empties"));
    g_assert_cmpfloat (node->min_head, >, 0);
    g_assert_cmpfloat (node->min_head, <, i % 4 == 3 ? 2.7 : 0.9 * node->steady_head);
  }
}

/* With no friction the column stops when I Q² / 2 = V (60 m − the tank's mean level). In a main
 * that is elastic, the tank gives a little more or less. */
TEST (feed_tank)
{
  g_autoptr (GrlDocument) document = load_case ("air-vessel", "P.friction_factor=0", NULL);
  assign (document, "R.level=8 surge.duration= J.device.type=feed-tank J.device.depth=3");
  double volume = 2000 / (G * G_PI / 64) * 0.05 * 0.05 / 2 / (8 - 1.5);
  double diameter = sqrt (volume / 3 / (G_PI / 4));

  expect ("Narrowest feed tank",
          find_safe (document, "device.diameter", (GrlSurgeLimits){NAN, NAN}, FALSE, NULL).value,
          1.005 * diameter, 0.015 * diameter);
}

TEST (bladder_vessel)
{
  g_autoptr (GrlDocument) document = load_case ("air-vessel", "surge.duration=", NULL);
  GrlSurgeLimits limits = {9e5, 0};
  double gas = find_safe (document, "device.gas_volume", limits, FALSE, NULL).value;
  protect (document, "bladder-vessel");
  GrlSafeAnswer answer = find_safe (document, "device.volume", limits, FALSE, NULL);
  GrlSafeAnswer alone = find_safe (document, "device.volume", limits, TRUE, NULL);

  g_assert_true (alone.value == answer.value && alone.precharge == answer.precharge);
  assign (document, "J.device.volume=%g J.device.precharge=%g", answer.value, answer.precharge);
  g_autoptr (GrlSurge) surge = run (document, "");
  expect ("The same gas", surge_node (surge, "J")->steady_gas_volume, gas, 0.02 * gas);
  expect ("Share that is gas", surge_node (surge, "J")->max_gas_volume / answer.value, 0.8, 0.03);

  g_autoptr (GError) error = NULL;
  assign (document, "J.device.precharge=6.5bar");
  find_safe (document, "device.volume", limits, FALSE, &error);
  assert_contains (error->message, "lower the precharge");
}

/* Wide open at the limit H, it passes the flow that Joukowsky's rise to H leaves. */
TEST (relief_valve)
{
  g_autoptr (GrlDocument) document = load_case ("air-vessel", "P.friction_factor=0", NULL);
  assign (document,
          "J.demand=0.05 surge.duration= J.device.type=relief-valve J.device.set_pressure=%g",
          70 * 1000 * G);
  double flow = 0.05 - (90 - 60) * G * (G_PI / 64) / 1100;
  double diameter = sqrt (flow / (0.6 * sqrt (2 * G * 90)) / (G_PI / 4));

  expect ("Smallest relief valve",
          find_safe (document, "device.diameter", (GrlSurgeLimits){90 * 1000 * G, NAN}, FALSE, NULL)
              .value,
          1.008 * diameter, 0.012 * diameter);

  g_autoptr (GError) error = NULL;
  find_safe (document, "device.diameter", (GrlSurgeLimits){65 * 1000 * G, NAN}, FALSE, &error);
  assert_contains (error->message, "Even 250 mm");
  assert_contains (error->message, "lower its set pressure");
}

TEST (air_valve)
{
  g_autoptr (GrlDocument) document = load_case ("air-vessel", NULL);
  g_autoptr (GError) error = NULL;
  assign (document, "R.level=20 J.elevation=15 surge.duration=");
  protect (document, "air-valve");

  find_safe (document, "device.inlet_diameter", (GrlSurgeLimits){NAN, 0}, FALSE, &error);
  assert_contains (error->message, "opens only below atmospheric");

  double inlet =
      find_safe (document, "device.inlet_diameter", (GrlSurgeLimits){NAN, -0.5e5}, FALSE, NULL)
          .value;
  for (int smaller = 0; smaller < 2; smaller++) {
    assign (document, "J.device.inlet_diameter=%g", inlet * (smaller ? 0.5 : 1));
    g_autoptr (GrlSurge) surge = run (document, "");
    g_assert_cmpint (surge->lowest.pressure < -0.5e5, ==, smaller);
  }
}

/* A vessel feeds a main that ends at an outlet, over a summit with an air valve. */
static GrlDocument *
make_open_main (double outlet)
{
  return parse_system (
      "'surge': {'events': [{'node': 'J', 'demand': [[0, 1], [0, 0]]}]},"
      "'nodes': [{'id': 'J', 'type': 'junction', 'demand': -0.03, 'device': {'type': 'air-vessel', 'gas_volume': 1}},"
      "  {'id': 'Top', 'type': 'junction', 'elevation': 20, 'device': {'type': 'air-valve', 'inlet_diameter': 0.05, 'outlet_diameter': 0.005}},"
      "  {'id': 'Out', 'type': 'outlet', 'elevation': %g}],"
      "'links': [{'id': 'P', 'type': 'pipe', 'from': 'J', 'to': 'Top', 'length': 600, 'diameter': 0.2, 'friction_factor': 0.02},"
      "  {'id': 'Q', 'type': 'pipe', 'from': 'Top', 'to': 'Out', 'length': 400, 'diameter': 0.2, 'friction_factor': 0.02, 'profile': [[300, 5]]}]",
      outlet);
}

/* The air that an outlet lets in is at the atmosphere's pressure, which breaks no limit of zero. */
TEST (vessel_for_an_open_end)
{
  g_autoptr (GrlDocument) document = make_open_main (30);
  double at_zero =
      find_safe (document, "device.gas_volume", (GrlSurgeLimits){1e7, 0}, FALSE, NULL).value;
  double below =
      find_safe (document, "device.gas_volume", (GrlSurgeLimits){1e7, -3000}, FALSE, NULL).value;

  g_assert_cmpfloat (below, <, 2);
  g_assert_cmpfloat (at_zero, <, 1.2 * below);
}

/* The summit drains in the end, however large the vessel. */
TEST (vessel_only_delays)
{
  g_autoptr (GrlDocument) document = make_open_main (15);
  g_autoptr (GError) error = NULL;

  find_safe (document, "device.gas_volume", (GrlSurgeLimits){1e7, 0}, FALSE, &error);
  assert_contains (error->message, "allow a lowest pressure below zero");
}
