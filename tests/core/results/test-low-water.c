/* NPSH at the lowest levels. */
#include "support/documents.h"

static GrlSolution *
solve_main (const char *first, const char *second)
{
  return solve_case ("rising-main", "Pump.speed=85%", first, second, NULL);
}

static void
assert_same_duty (const GrlSolution *checked, const GrlSolution *lowered, const char *pump)
{
  assert_near (result_of (checked, pump, "low_level_flow"), result_of (lowered, pump, "flow"),
               1e-6);
  assert_near (result_of (checked, pump, "low_level_npsh_margin"),
               result_of (lowered, pump, "npsh_margin"), 0.003);
}

TEST (sump)
{
  g_autoptr (GrlSolution) plain = solve_main (NULL, NULL);
  g_autoptr (GrlSolution) slight = solve_main ("Sump.low_level=199.8", NULL);
  g_autoptr (GrlSolution) deep = solve_main ("Sump.low_level=196", NULL);
  g_autoptr (GrlSolution) lowered = solve_main ("Sump.level=196", NULL);

  g_assert_true (isnan (result_of (plain, "Pump", "low_level_npsh_margin")));
  g_assert_null (problem_of (slight, NULL, "cavitation"));
  assert_same_duty (deep, lowered, "Pump");
  g_assert_cmpfloat (result_of (deep, "Pump", "npsh_margin"), ==,
                     result_of (plain, "Pump", "npsh_margin"));
  assert_contains (problem_of (deep, "Pump", "cavitation")->message,
                   "With Sump at its lowest level of 196 m, Pump cavitates");
}

/* The pump runs out along its curve, and needs more. */
TEST (delivery)
{
  g_autoptr (GrlSolution) checked = solve_main ("Top.elevation=200", "Top.low_level=205");
  g_autoptr (GrlSolution) lowered = solve_main ("Top.elevation=200", "Top.level=205");

  assert_same_duty (checked, lowered, "Pump");
  assert_contains (problem_of (checked, "Pump", "cavitation")->message, "With Top at");
}

TEST (both)
{
  g_autoptr (GrlSolution) checked = solve_main ("Sump.low_level=197", "Top.low_level=221");
  g_autoptr (GrlSolution) lowered = solve_main ("Sump.level=197", "Top.level=221");

  assert_same_duty (checked, lowered, "Pump");
  assert_contains (problem_of (checked, "Pump", "cavitation")->message, "With Sump at");
}

#define PUMP(id, from)                                                                     \
  "{'id': '" id "', 'type': 'pump', 'from': '" from "', 'to': 'J', 'curve': [[0.02, 30]]," \
  " 'npsh': [[0, 4], [0.04, 8]]},"
#define TWO_WELLS(depth)                                                                                                 \
  "'nodes': [{'id': 'Well', 'type': 'tank', 'depth': " depth ", 'min_depth': 1, 'diameter': 3},"                         \
  "          {'id': 'Lake', 'type': 'reservoir', 'level': 5, 'elevation': 0},"                                           \
  "          {'id': 'In', 'type': 'junction', 'elevation': 6}, {'id': 'J', 'type': 'junction'},"                         \
  "          {'id': 'Top', 'type': 'reservoir', 'level': 30}],"                                                          \
  "'links': [" PUMP ("A", "In") PUMP (                                                                                   \
      "B",                                                                                                               \
      "Lake") "{'id': 'S', 'type': 'pipe', 'from': 'Well', 'to': 'In', 'length': 10, 'diameter': 0.15, 'roughness': 0}," \
              "{'id': 'M', 'type': 'pipe', 'from': 'J', 'to': 'Top', 'length': 500, 'diameter': 0.2, 'roughness': 0}]"

TEST (tank_and_two_pumps)
{
  g_autoptr (GrlSolution) checked = solve (parse_system (TWO_WELLS ("5")));
  g_autoptr (GrlSolution) lowered = solve (parse_system (TWO_WELLS ("1.001")));

  assert_same_duty (checked, lowered, "A");
  assert_same_duty (checked, lowered, "B");
  assert_contains (problem_of (checked, "A", "cavitation")->message,
                   "With Well at its lowest level of 1 m");
  g_assert_null (problem_of (checked, "B", "cavitation"));
}

TEST (set_flow_past_its_curves)
{
  g_autoptr (GrlSolution) within = solve_case ("rising-main", "Pump.flow=120m3/h", NULL);
  g_autoptr (GrlSolution) beyond = solve_case ("rising-main", "Pump.flow=135m3/h", NULL);

  g_assert_null (problem_of (within, "Pump", "beyond-curve"));
  assert_contains (problem_of (beyond, "Pump", "beyond-curve")->message, "only up to 36.1 L/s");
}
