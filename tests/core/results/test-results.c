#include "core/results/findings.h"
#include "support/documents.h"

#define PIPE "'type': 'pipe', 'length': 100, 'diameter': 0.1, 'friction_factor': 0.02"

TEST (pump_figures)
{
  g_autoptr (GrlSolution) solution =
      solve_case ("rising-main", "Pump.motor_efficiency=0.9", "Pump.power_factor=0.8", NULL);
  const double flow = 0.0364364, electric = 25749.2 / 0.9, cost = electric / 1000 * 4000 * 0.15;
  const struct {
    const char *name;
    double value;
  } expected[] = {
      {"electric_power", electric},
      {"apparent_power", electric / 0.8},
      {"energy_per_volume", electric / flow},
      {"yearly_cost", cost},
      {"present_worth", cost * 12.46221},
      {"npsh_margin", 5.2754 - 8.08983},
      {"max_elevation", 200 - 1.31443},
      {"thoma", 5.2754 / 49.5177},
      {"bep_ratio", flow / (100 * M3H)},
      {"specific_speed", 2900 * sqrt (100 * M3H) / pow (63, 0.75)},
  };

  for (guint i = 0; i < G_N_ELEMENTS (expected); i++)
    assert_near (result_of (solution, "Pump", expected[i].name) / expected[i].value, 1, 1e-3);
}

static void
assert_line_ends (const GrlSolution *solution, const char *id, double first_egl, double last_egl)
{
  g_autoptr (GArray) line = grl_solution_grade_line (solution, key_of (solution, id));

  assert_near (g_array_index (line, GrlGradePoint, 0).egl, first_egl, 1e-6);
  assert_near (g_array_index (line, GrlGradePoint, line->len - 1).egl, last_egl, 1e-6);
}

/* h = (20 + 4 + 1) v²/2g, whichever way the pipe is drawn. */
static void
check_jet_either_way (gconstpointer ends)
{
  g_autoptr (GrlSolution) solution = solve (parse_system (
      "'nodes': [{'id': 'A', 'type': 'reservoir', 'level': 25, 'elevation': 10}, {'id': 'O', 'type': 'outlet'}],"
      "'links': [{'id': 'P', " PIPE ", %s, 'fittings': [{'k': 4, 'at': 0.3}]}]",
      (const char *) ends));
  gboolean forward = result_of (solution, "P", "flow") > 0;

  assert_near (result_of (solution, "P", "velocity"), sqrt (2 * 9.81), 1e-6);
  assert_near (result_of (solution, "P", "headloss"), 25, 1e-6);
  assert_near (result_of (solution, "P", "minor_loss"), 5, 1e-6);
  assert_near (result_of (solution, "P", "loss_gradient"), 0.2, 1e-6);
  assert_line_ends (solution, "P", forward ? 25 : 1, forward ? 1 : 25);
  g_assert_cmpuint (grl_solution_problems (solution)->len, ==, 0);
}

TESTS (jet)
{
  add_test ("forward", "'from': 'A', 'to': 'O'", check_jet_either_way);
  add_test ("backward", "'from': 'O', 'to': 'A'", check_jet_either_way);
}

static GrlSolution *
solve_over_hill (double summit, const char *more)
{
  return solve (parse_system (
      "'nodes': [{'id': 'A', 'type': 'reservoir', 'level': 20, 'elevation': 0},"
      "{'id': 'B', 'type': 'reservoir', 'level': 20, 'elevation': 0}],"
      "'links': [{'id': 'P', " PIPE ", 'from': 'A', 'to': 'B', 'profile': [[50, %d]] %s}]",
      (int) summit, more));
}

TEST (stretches)
{
  g_autoptr (GrlSolution) low = solve_over_hill (25, ""), high = solve_over_hill (40, "");
  g_autoptr (GrlSolution) weak = solve_over_hill (10, ", 'rating': '146.885 kPa'");

  assert_near (problem_of (low, "P", "subatmospheric")->from, 40, 1e-3);
  assert_near (problem_of (low, "P", "subatmospheric")->to, 60, 1e-3);
  g_assert_null (problem_of (low, "P", "cavitation"));
  g_assert_nonnull (problem_of (high, "P", "subatmospheric"));
  assert_near (problem_of (high, "P", "cavitation")->from, 37.5, 0.05);
  g_assert_cmpfloat (problem_of (weak, "P", "over-rating")->from, ==, 0);
  g_assert_null (problem_of (weak, "P", "subatmospheric"));
}

TEST (pump_problems)
{
  static const struct {
    const char *change, *code, *says;
  } cases[] = {
      {"Pump.speed=1", "cavitation", "Lower it by 2.81 m"},
      {"In.elevation=198.5", "low-npsh-margin", "to spare"},
      {"Top.level=290", "no-lift", "faces 90 m"},
      {"Main.length=10", "beyond-curve", "extrapolated"},
      {"Valve.opening=3%", "far-from-best-efficiency", "27.8 L/s"},
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++) {
    g_autoptr (GrlSolution) solution = solve_case ("rising-main", cases[i].change, NULL);
    const GrlProblem *problem = problem_of (solution, "Pump", cases[i].code);
    g_assert_nonnull (problem);
    assert_contains (problem->message, cases[i].says);
  }
}

/* Suction below the atmosphere, and a pipe that joins at a surface, are no cause for remark. */
TEST (no_false_alarms)
{
  g_autoptr (GrlSolution) pumped = solve_case ("rising-main", "Pump.speed=85%", NULL);
  g_autoptr (GrlSolution) plain = solve (parse_system (
      "'nodes': [{'id': 'A', 'type': 'reservoir', 'level': 20}, {'id': 'B', 'type': 'reservoir', 'level': 5}],"
      "'links': [{'id': 'P', " PIPE
      ", 'from': 'A', 'to': 'B', 'fittings': [{'k': 0.5, 'at': 0}]}]"));

  g_assert_cmpfloat (result_of (pumped, "In", "pressure"), <, 0);
  g_assert_cmpuint (grl_solution_problems (pumped)->len, ==, 0);
  g_assert_cmpuint (grl_solution_problems (plain)->len, ==, 0);
}

TEST (unfinished)
{
  g_autoptr (GrlSolution) empty = solve (grl_document_new ());
  g_autoptr (GrlSolution) dry = solve (parse_system ("'nodes': [{'id': 'J', 'type': 'junction'}]"));
  g_autoptr (GrlSolution) begun = solve (parse_system (
      "'nodes': [{'id': 'A', 'type': 'reservoir', 'level': 20}, {'id': 'J', 'type': 'junction'},"
      "{'id': 'K', 'type': 'junction'}, {'id': 'B', 'type': 'reservoir', 'level': 5}],"
      "'links': [{'id': 'P', " PIPE ", 'from': 'A', 'to': 'J'}]"));

  g_assert_cmpuint (grl_solution_problems (empty)->len, ==, 0);
  g_assert_nonnull (problem_of (dry, NULL, "no-source"));
  g_assert_true (isnan (result_of (dry, "J", "head")));
  g_assert_nonnull (problem_of (begun, "J", "unfinished"));
  g_assert_nonnull (problem_of (begun, "B", "unfinished"));
  g_assert_cmpint (problem_of (begun, "K", "cut-off")->severity, ==, GRL_SEVERITY_HINT);
  assert_near (result_of (begun, "J", "head"), 20, 1e-9);
}

TEST (cut_off_is_capped)
{
  GrlDocument *document = parse_system (
      "'nodes': [{'id': 'A', 'type': 'reservoir', 'level': 20}, {'id': '7', 'type': 'junction', 'demand': 0.01}],"
      "'links': [{'id': 'Shut', " PIPE ", 'from': 'A', 'to': '7', 'closed': true}]");

  for (int i = 0; i < 500; i++)
    grl_document_add (document, grl_record_new_typical (GRL_KIND_JUNCTION));

  g_autoptr (GrlSolution) solution = solve (document);
  const GPtrArray *problems = grl_solution_problems (solution);
  assert_contains (problem_of (solution, "7", "cut-off")->message,
                   "Junction 7 is cut off, because nothing passes Shut");
  g_assert_cmpuint (problems->len, ==, GRL_MAX_PROBLEMS_OF_A_CODE + 1);
  assert_contains (((const GrlProblem *) problems->pdata[problems->len - 1])->message, "401 more");
}

TEST (no_solution)
{
  g_autoptr (GrlSolution) solution = solve (parse_system (
      "'nodes': [{'id': 'A', 'type': 'reservoir', 'level': 20}, {'id': 'B', 'type': 'reservoir', 'level': 5}],"
      "'links': [{'id': 'Slick', 'type': 'pipe', 'length': 9, 'diameter': 0.1, 'friction_factor': 0, 'from': 'A', 'to': 'B'}]"));

  assert_contains (problem_of (solution, "Slick", "no-solution")->message, "Slick");
  for (const GrlResultField *const *field = grl_kind_results (GRL_KIND_PIPE); *field; field++)
    g_assert_true ((*field)->number ? isnan (result_of (solution, "Slick", (*field)->name))
                                    : !(*field)->word (solution, key_of (solution, "Slick")));
}

TEST (valve_states)
{
  static const struct {
    const char *control, *setting, *says;
  } cases[] = {
      {"Valve.control=prv", "Valve.setting=300 kPa",
       "Throttling to hold the total pressure at Gate down to 300 kPa"},
      {"Valve.control=prv", "Valve.setting=900 kPa", "below the setting of 900 kPa"},
      {"Valve.control=prv", "Valve.setting=100 kPa",
       "Closed, because the total pressure at Gate is already"},
      {"Valve.control=psv", "Valve.setting=600 kPa",
       "Throttling to hold the total pressure at Out up at 600 kPa"},
      {"Valve.control=fcv", "Valve.setting=20 L/s", "hold the flow at 20 L/s"},
      {"Valve.control=fcv", "Valve.setting=90 L/s", "only 36.44 L/s"},
      {"Valve.control=pbv", "Valve.setting=20 bar", "too little to open it"},
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++) {
    g_autoptr (GrlSolution) solution =
        solve_case ("rising-main", cases[i].control, cases[i].setting, NULL);
    g_autofree char *why = grl_solution_explain_status (solution, key_of (solution, "Valve"), NULL);
    assert_contains (why, cases[i].says);
  }
}

#define NOON 43200.0
#define AREA (G_PI * 25) /* of the tower, m² */

TEST (solve_like)
{
  g_autoptr (GrlDocument) document = load_case ("tower-by-day", NULL);
  g_autoptr (GrlSolution) noon = grl_solve_at (document, NOON, NULL, NULL, NULL);

  g_assert_true (grl_document_assign (document, "Main.friction_factor=0", NULL));

  g_autoptr (GrlSolution) changed = grl_solve_like (document, noon, NULL, NULL, NULL);
  g_assert_cmpfloat (grl_solution_time (changed), ==, NOON);
  assert_near (result_of (changed, "Town", "head"), 28 - 0.01 * NOON / AREA, 1e-6);
}
