/* Demands that follow the pressure, and those that lose their supply. */
#include "support/surges.h"

#define B (1000 / (G * G_PI / 100))

/* A valve feeds 1000 m of pipe with no friction, which a wave crosses in 1 s. */
static GrlDocument *
make_zone (const char *supply, double top)
{
  return parse_system (
      "'gravity': 9.81, 'fluid': {'density': 1000, 'viscosity': 0.001}, 'supply': {%s},"
      "'surge': {'duration': 300, 'time_step': 0.02},"
      "'nodes': [{'id': 'R', 'type': 'reservoir', 'level': 50, 'elevation': 0},"
      "  {'id': 'J', 'type': 'junction', 'elevation': %g}, {'id': 'Tap', 'type': 'junction', 'demand': 0.01}],"
      "'links': [{'id': 'V', 'type': 'valve', 'from': 'R', 'to': 'J', 'diameter': 0.2, 'k': 1},"
      "  {'id': 'P', 'type': 'pipe', 'from': 'J', 'to': 'Tap', 'length': 1000, 'diameter': 0.2, 'fanning': 0}]",
      supply, top);
}

/* The wave of the closure brings H + B Q = H₀ − B Q₀ to the tap, where Q = D √(H / required). */
TEST (follows_the_pressure)
{
  for (int required = 30; required < 100; required += 50) {
    g_autofree char *supply = g_strdup_printf (
        "'pressure_driven': true, 'minimum_pressure': 0, 'required_pressure': %d", 9810 * required);
    g_autoptr (GrlDocument) document = make_zone (supply, 0);
    assign (document, "surge.duration=2.5");
    g_autoptr (GrlSurge) still = run (document, "");
    g_assert_cmpfloat (still->largest_move, <, 1e-6);

    assign (document, "V.closure_time=0");
    g_autoptr (GrlSurge) surge = run (document, "Tap P");
    double wave = surge->traces[0].head[0] - B * surge->traces[1].flow[0];
    double c = B * 0.01 / sqrt (required), root = (sqrt (c * c + 4 * wave) - c) / 2;
    expect ("Head at the tap", value_at (surge, surge->traces[0].head, 2), root * root, 1e-3);
  }
}

/* A level zone gives up only what its pressure had packed into it, g A L H / a². */
TEST (level_zone_stops)
{
  g_autoptr (GrlDocument) document = make_zone ("", 0);
  assign (document, "V.closure_time=10");
  g_autoptr (GrlSurge) surge = run (document, "P@1000");

  expect ("Last flow", value_at (surge, surge->traces[0].flow, 300), 0, 1e-4);
  g_assert_cmpfloat (integral (surge, surge->traces[0].flow), <, 0.15);
  g_assert_null (surge->overrun);
}

TEST (sloping_zone_drains)
{
  g_autoptr (GrlDocument) document = make_zone ("", 30);
  assign (document, "V.closure_time=10");
  g_autoptr (GrlSurge) surge = run (document, "");

  g_assert_cmpstr (surge->overrun->code, ==, "beyond-model");
  g_assert_cmpuint (surge->overrun->element, ==, node_of (document, "J")->key);
  g_assert_cmpfloat (surge->duration, <, 100);
}
