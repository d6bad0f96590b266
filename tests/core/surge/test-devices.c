/* Protection, against rigid-column theory and the orifice laws. */
#include "support/surges.h"

#include "core/surge/summary.h"

#define G 9.81
#define ATMOSPHERE (101325 / (1000 * G))

static void
test_surge_tank (void)
{
  g_autoptr (GrlDocument) document = read_case ("surge-tank");
  g_autoptr (GrlSurge) surge = run (document, "J P@650");
  const double *level = surge->traces[0].level;
  double pipe = G_PI / 16, tank = 4 * G_PI;
  double amplitude = 0.76 / pipe * sqrt (650 * pipe / (G * tank)),
         period = 2 * G_PI * sqrt (650 * tank / (G * pipe));
  GrlSurgeEstimates estimates = grl_surge_estimate (surge->start);

  expect ("Tank amplitude", highest_between (surge, level, 0, 200) - 51, amplitude, 0.002);
  expect ("Level after a period", value_at (surge, level, period), 51, 0.002);
  expect ("Hand amplitude", estimates.tank_amplitude, amplitude, 1e-6);
  expect ("Hand period", estimates.tank_period, period, 1e-6);
  expect ("Tank volume", integral (surge, surge->traces[1].flow),
          tank * (level[surge->n_times - 1] - 51), 0.005);
  g_assert_null (problem_of (surge, "tank-spills"));
}

static void
test_tank_limits (void)
{
  g_autoptr (GrlDocument) document = read_case ("surge-tank");
  assign (document, "J.device.top=53 surge.time_step=0.05416666666666667");
  g_autoptr (GrlSurge) spilling = run (document, "J");
  g_assert_nonnull (problem_of (spilling, "tank-spills"));
  expect ("Level at the rim", highest_between (spilling, spilling->traces[0].level, 0, 450), 53,
          1e-9);
  expect ("Swing after a spill", node_of (spilling, "J")->min_head, 49, 0.01);

  assign (document, "J.device.top=60 J.device.bottom=50");
  g_autoptr (GrlSurge) draining = run (document, "J");
  g_assert_nonnull (problem_of (draining, "tank-drains"));
  expect ("Level at the floor", lowest_between (draining, draining->traces[0].level, 0, 450), 50,
          1e-9);
}

/* With no friction, the work that the gas does against the reservoir's head equals the column's
 * kinetic energy at each end of the swing. */
static void
test_air_vessel (void)
{
  g_autoptr (GrlDocument) document = read_case ("air-vessel");
  assign (document,
          "P.friction_factor=0 P.wave_speed=20000 surge.time_step=0.01 surge.duration=40");
  g_autoptr (GrlSurge) surge = run (document, "J");
  double pressure = 60 + ATMOSPHERE, energy = 2000 / (G * G_PI / 64) * 0.05 * 0.05 / 2;

  for (int largest = 0; largest < 2; largest++) {
    double volume =
        (largest ? highest_between : lowest_between) (surge, surge->traces[0].gas_volume, 0, 40);
    double work = pressure * (volume - 0.6 + 0.6 / 0.2 * (pow (0.6 / volume, 0.2) - 1));
    expect ("Work on the gas", work, energy, 0.002 * energy);
  }
}

static void
test_vessel_orifice (void)
{
  g_autoptr (GrlDocument) document = read_case ("air-vessel");
  g_autoptr (GrlSurge) plain = run (document, "");
  assign (
      document,
      "J.device.orifice_diameter=0.05 J.device.orifice_k=2 J.device.orifice_k_out=0 J.device.volume=0.7");
  g_autoptr (GrlSurge) throttled = run (document, "");

  expect ("Free outflow", node_of (throttled, "J")->min_head, node_of (plain, "J")->min_head, 0.01);
  g_assert_cmpfloat (node_of (throttled, "J")->max_head, <, node_of (plain, "J")->max_head - 15);
  g_assert_nonnull (problem_of (throttled, "vessel-empties"));
  g_assert_null (problem_of (plain, "vessel-empties"));
}

static void
test_air_valve (void)
{
  g_autoptr (GrlDocument) document = read_case ("air-valve");
  assign (document, "surge.duration=120");
  g_autoptr (GrlSurge) surge = run (document, "Summit P@1000 P2");
  const double *air = surge->traces[0].gas_volume;
  double drawn = 0;

  for (guint i = 1; surge->time[i - 1] < 6; i++) {
    drawn += (surge->traces[2].flow[i] - surge->traces[1].flow[i]) * surge->time_step;
    g_assert_cmpfloat_with_epsilon (air[i], drawn, 1e-7);
  }
  g_assert_cmpfloat (drawn, >, 0.01);
  expect ("Head at the air valve", node_of (surge, "Summit")->min_head, 30, 0.01);
  g_assert_cmpfloat (lowest_between (surge, air, 10, 120), ==, 0);
}

/* H = H₀ + B (Q₀ − C A √(2 g H)) when it is fully open. */
static void
test_relief_valve (void)
{
  g_autoptr (GrlDocument) document = read_case ("relief-valve");
  g_autoptr (GrlSurge) open = run (document, "");
  double impedance = 1000 / (G * G_PI / 4 * 0.09),
         slope = impedance * 0.6 * G_PI / 4 * 0.0025 * sqrt (2 * G);
  expect ("Relief valve wide open", node_of (open, "J")->max_head,
          pow ((sqrt (slope * slope + 4 * (60 + impedance * 0.07)) - slope) / 2, 2), 1e-4);

  assign (document, "J.device.diameter=0.15");
  g_autoptr (GrlSurge) holding = run (document, "");
  expect ("Relief valve holding", node_of (holding, "J")->max_head, 8e5 / (1000 * G), 1e-5);
}

void
add_device_tests (void)
{
  g_test_add_func ("/surge/devices/surge-tank", test_surge_tank);
  g_test_add_func ("/surge/devices/tank-limits", test_tank_limits);
  g_test_add_func ("/surge/devices/air-vessel", test_air_vessel);
  g_test_add_func ("/surge/devices/vessel-orifice", test_vessel_orifice);
  g_test_add_func ("/surge/devices/air-valve", test_air_valve);
  g_test_add_func ("/surge/devices/relief-valve", test_relief_valve);
}
