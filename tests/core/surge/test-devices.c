/* Protection, against rigid-column theory and the orifice laws. */
#include "core/surge/summary.h"
#include "support/surges.h"

#define ATMOSPHERE (101325 / (1000 * G))

TEST (surge_tank)
{
  g_autoptr (GrlDocument) document = load_case ("surge-tank", NULL);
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
  g_assert_null (find_problem (surge->problems, "tank-spills"));
}

TEST (tank_limits)
{
  g_autoptr (GrlDocument) document = load_case ("surge-tank", NULL);
  assign (document, "J.device.top=53 surge.time_step=0.05416666666666667");
  g_autoptr (GrlSurge) spilling = run (document, "J");
  g_assert_nonnull (find_problem (spilling->problems, "tank-spills"));
  expect ("Level at the rim", highest_between (spilling, spilling->traces[0].level, 0, 450), 53,
          1e-9);
  expect ("Swing after a spill", surge_node (spilling, "J")->min_head, 49, 0.01);

  assign (document, "J.device.top=60 J.device.bottom=50");
  g_autoptr (GrlSurge) draining = run (document, "J");
  g_assert_nonnull (find_problem (draining->problems, "tank-drains"));
  expect ("Level at the floor", lowest_between (draining, draining->traces[0].level, 0, 450), 50,
          1e-9);
}

/* With no friction, the work that the gas does against the reservoir's head equals the column's
 * kinetic energy at each end of the swing. */
TEST (air_vessel)
{
  g_autoptr (GrlDocument) document = load_case ("air-vessel", NULL);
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

TEST (vessel_orifice)
{
  g_autoptr (GrlDocument) document = load_case ("air-vessel", NULL);
  g_autoptr (GrlSurge) plain = run (document, "");
  assign (document, "J.device.orifice_diameter=0.05 J.device.orifice_k=2 J.device.orifice_k_out=0");
  g_autoptr (GrlSurge) throttled = run (document, "");

  expect ("Free outflow", surge_node (throttled, "J")->min_head, surge_node (plain, "J")->min_head,
          0.01);
  g_assert_cmpfloat (surge_node (throttled, "J")->max_head, <,
                     surge_node (plain, "J")->max_head - 15);
  g_assert_null (find_problem (throttled->problems, "vessel-empties"));

  assign (document, "J.device.volume=0.7");
  g_autoptr (GrlSurge) small = run (document, "");
  g_assert_nonnull (find_problem (small->problems, "vessel-empties"));
  g_assert_nonnull (small->overrun);
  expect ("Gas when the run ends", surge_node (small, "J")->max_gas_volume, 0.7, 0.002);
}

TEST (air_valve)
{
  g_autoptr (GrlDocument) document = load_case ("air-valve", NULL);
  assign (document, "surge.duration=120");
  g_autoptr (GrlSurge) surge = run (document, "Summit P@1000 P2");
  const double *air = surge->traces[0].gas_volume;
  double drawn = 0;

  for (guint i = 1; surge->time[i - 1] < 6; i++) {
    drawn += (surge->traces[2].flow[i] - surge->traces[1].flow[i]) * surge->time_step;
    assert_near (air[i], drawn, 1e-7);
  }
  g_assert_cmpfloat (drawn, >, 0.01);
  expect ("Head at the air valve", surge_node (surge, "Summit")->min_head, 30, 0.01);
  g_assert_cmpfloat (lowest_between (surge, air, 10, 120), ==, 0);
}

/* H = H₀ + B (Q₀ − C A √(2 g H)) when it is fully open. */
TEST (relief_valve)
{
  g_autoptr (GrlDocument) document = load_case ("relief-valve", NULL);
  g_autoptr (GrlSurge) open = run (document, "");
  double impedance = 1000 / (G * G_PI / 4 * 0.09),
         slope = impedance * 0.6 * G_PI / 4 * 0.0025 * sqrt (2 * G);
  expect ("Relief valve wide open", surge_node (open, "J")->max_head,
          pow ((sqrt (slope * slope + 4 * (60 + impedance * 0.07)) - slope) / 2, 2), 1e-4);

  assign (document, "J.device.diameter=0.15");
  g_autoptr (GrlSurge) holding = run (document, "");
  expect ("Relief valve holding", surge_node (holding, "J")->max_head, 8e5 / (1000 * G), 1e-5);
}
