/* Shaft power where the efficiency's points run out. */
#include "support/documents.h"

/* H = 40 − 4000 Q², with a demand that sets the flow. */
static GrlSolution *
solve_at (const char *efficiency, double flow)
{
  return solve (parse_system (
      "'gravity': 10, 'fluid': {'density': 1000},"
      "'nodes': [{'id': 'A', 'type': 'reservoir', 'level': 0},"
      "          {'id': 'B', 'type': 'junction', 'demand': %g}],"
      "'links': [{'id': 'Pump', 'type': 'pump', 'from': 'A', 'to': 'B', 'fit': 'quadratic',"
      "           'curve': [[0, 40], [0.05, 30], [0.1, 0]], 'efficiency': %s}]",
      flow, efficiency));
}

static double
power_at (const char *efficiency, double flow)
{
  g_autoptr (GrlSolution) solution = solve_at (efficiency, flow);
  return result_of (solution, "Pump", "shaft_power");
}

TEST (outside_the_points)
{
  /* A line that would give 40 % at no flow. */
  const char *line = "[[0.02, 0.6], [0.04, 0.8]]";
  g_autoptr (GrlSolution) shut = solve_at (line, 0);

  assert_near (power_at (line, 0.02), 1e4 * 0.02 * 38.4 / 0.6, 1);
  assert_near (power_at (line, 0.018), 1e4 * 0.018 * 38.704 / 0.58, 1);
  g_assert_true (isnan (power_at (line, 0.002)));
  g_assert_true (isnan (power_at (line, 0.098)));
  g_assert_true (isnan (result_of (shut, "Pump", "shaft_power")));
  g_assert_true (isnan (result_of (shut, "Pump", "efficiency")));
}

TEST (shut_off)
{
  /* With η = 32 Q (1 − 10 Q), the power is 12.5 kW (1 + 10 Q). */
  assert_near (power_at ("[[0.02, 0.512], [0.05, 0.8], [0.08, 0.512]]", 0), 12500, 400);
  g_assert_true (isnan (power_at ("0.75", 0)));
  assert_near (power_at ("0.75", 0.05), 20000, 1);
}
