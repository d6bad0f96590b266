#include "core/study/pump/study.h"
#include "support/documents.h"
#include "support/pumped-network.h"

#define CURVE "'fit': 'quadratic', 'curve': [[0, 50], [0.02, 46], [0.05, 25]]"

static GrlPumpStudy *
study_of (GrlDocument *document, const char *pump)
{
  g_autoptr (GrlSolution) solution = solve (document);
  GrlPumpStudyOptions options = {.levels = TRUE, .running_cases = TRUE, .quick_levels = TRUE};

  return grl_pump_study_new (solution, grl_pump_group_find (solution, key_of (solution, pump)),
                             &options, NULL);
}

static const GrlCrossing *
crossing_at (const GrlPumpStudy *study, GrlLift lift, guint index)
{
  g_assert_cmpuint (index, <, study->system[lift].crossings->len);
  return &g_array_index (study->system[lift].crossings, GrlCrossing, index);
}

static void
assert_crossing_is_solution (const GrlPumpStudy *study)
{
  const GrlCrossing *crossing = crossing_at (study, GRL_LIFT_PRESENT, 0);
  g_autofree double *shares = g_new (double, study->group->n_members);

  g_assert_cmpuint (study->system[GRL_LIFT_PRESENT].crossings->len, ==, 1);
  g_assert_true (crossing->solved && crossing->stable && !crossing->imposed);
  grl_combination_head (study->combination, crossing->flow, shares);
  for (guint m = 0; m < study->group->n_members; m++)
    assert_near (shares[m], grl_solution_flow (study->solution, study->group->members[m].key),
                 1e-5 * crossing->flow + 1e-8);
  assert_near (crossing->head, study->duty.y, 1e-4);
}

/* The crossing comes from solves with the flow forced, and never from the solution's own flow. */
TEST (crossing_equals_solver)
{
  guint delivering = 0;

  for (guint32 seed = 1; seed <= 300; seed++) {
    g_autoptr (GRand) random = g_rand_new_with_seed (seed);
    StationShape shape = {1 + seed % 3, 1 + seed / 3 % 2, 1 + seed % 17, seed % 5,
                          1 + seed / 6 % 3};
    g_autoptr (GrlPumpStudy) study = study_of (random_pumped_network (random, &shape), "U1");

    g_assert_cmpuint (study->group->n_branches, ==, shape.branches);
    g_assert_cmpuint (study->group->n_members, ==, shape.branches * shape.stages);
    if (study->duty.x < 1e-9) {
      g_assert_cmpuint (study->system[GRL_LIFT_PRESENT].crossings->len, ==, 0);
      continue;
    }
    assert_crossing_is_solution (study);
    delivering++;
  }
  g_assert_cmpuint (delivering, >, 280);
}

TEST (humped)
{
  g_autoptr (GrlPumpStudy) study = study_of (load_case ("humped-curve", NULL), "Pump");
  const GrlCrossing *low = crossing_at (study, GRL_LIFT_PRESENT, 0),
                    *high = crossing_at (study, GRL_LIFT_PRESENT, 1);

  assert_near (low->flow, 0.00271243, 1e-7);
  g_assert_true (!low->stable && !low->solved);
  assert_near (high->flow, 0.0319218, 1e-6);
  g_assert_true (high->stable && high->solved);
}

/* Equal pumps share the flow equally all along their curve, over its hump too. */
TEST (humped_twins)
{
  GrlDocument *document = load_case ("humped-curve", NULL);

  grl_document_add (document, grl_record_copy (grl_document_link_at (document, 0)));

  g_autoptr (GrlPumpStudy) study = study_of (document, "Pump");
  const GrlPumpLaw *law = grl_combination_law (study->combination, 0);
  g_assert_cmpuint (study->group->n_branches, ==, 2);
  for (guint i = 0; i < study->n_flows; i++)
    assert_near (study->pump_head[i], grl_pump_law_head (law, study->flow[i] / 2, NULL), 1e-6);
  g_assert_false (crossing_at (study, GRL_LIFT_PRESENT, 0)->stable);
  g_assert_false (crossing_at (study, GRL_LIFT_PRESENT, 1)->imposed);
}

TEST (running_in_parallel)
{
  g_autoptr (GrlPumpStudy) study =
      study_of (load_case ("pumps-in-parallel", "Twin.closed=true", NULL), "Pump");
  const GrlRunningCase *cases = (const GrlRunningCase *) study->running_cases->data;

  g_assert_cmpint (grl_pump_group_arrangement (study->group), ==, GRL_ARRANGEMENT_PARALLEL);
  g_assert_false (grl_combination_includes (study->combination, 1));
  assert_crossing_is_solution (study);
  g_assert_cmpuint (study->running_cases->len, ==, 2);
  assert_near (cases[0].point.x, 0.0364364, 1e-5);
  assert_near (cases[1].point.x, 0.0477498, 1e-5);
}

TEST (running_in_series)
{
  g_autoptr (GrlPumpStudy) study = study_of (
      load_case ("pumps-in-series", "Top.elevation=220", "Top.level=223", NULL), "Booster");
  const GrlRunningCase *cases = (const GrlRunningCase *) study->running_cases->data;

  g_assert_cmpint (grl_pump_group_arrangement (study->group), ==, GRL_ARRANGEMENT_SERIES);
  g_assert_cmpuint (study->group->focus, ==, 1);
  assert_near (cases[0].point.x, 0.0364364, 1e-5);
  assert_near (cases[1].point.x, study->duty.x, 1e-7);
}

TEST (pair_then_booster)
{
  g_autoptr (GrlPumpStudy) study = study_of (
      parse_system (
          "'nodes': [{'id': 'A', 'type': 'reservoir', 'level': 0}, {'id': 'M', 'type': 'junction'},"
          "{'id': 'N', 'type': 'junction'}, {'id': 'B', 'type': 'reservoir', 'level': 70}],"
          "'links': [{'id': 'One', 'type': 'pump', 'from': 'A', 'to': 'M', " CURVE "},"
          "{'id': 'Two', 'type': 'pump', 'from': 'A', 'to': 'M', 'speed': 0.98, " CURVE "},"
          "{'id': 'P', 'type': 'pipe', 'from': 'M', 'to': 'N', 'length': 500, 'diameter': 0.2, 'roughness': 0},"
          "{'id': 'Boost', 'type': 'pump', 'from': 'N', 'to': 'B', " CURVE "}]"),
      "Boost");

  g_assert_cmpint (grl_pump_group_arrangement (study->group), ==, GRL_ARRANGEMENT_MIXED);
  g_assert_cmpuint (study->group->n_stages, ==, 2);
  assert_crossing_is_solution (study);
  assert_near (study->system[GRL_LIFT_PRESENT].head[0], 70, 1e-3);
}

TEST (unrelated_pumps)
{
  g_autoptr (GrlSolution) solution = solve_case ("pumps-in-series", "Mid.demand=2 L/s", NULL);
  GrlKey pumps[] = {key_of (solution, "Pump"), key_of (solution, "Booster")};
  g_autoptr (GrlPumpGroup) found = grl_pump_group_find (solution, pumps[0]);
  g_autoptr (GError) error = NULL;

  g_assert_cmpuint (found->n_members, ==, 1);
  g_assert_null (grl_pump_group_of (solution, pumps, 2, &error));
  assert_contains (error->message, "Pump and Booster");
}

TEST (levels)
{
  g_autoptr (GrlPumpStudy) study =
      study_of (load_case ("rising-main", "Sump.low_level=198", "Sump.high_level=201",
                           "Top.high_level=226", NULL),
                "Pump");
  g_autoptr (GrlSolution) worst =
      solve_case ("rising-main", "Sump.level=198", "Top.level=226", NULL);

  assert_near (study->system[GRL_LIFT_LEAST].head[0], 22, 1e-4);
  assert_near (study->system[GRL_LIFT_GREATEST].head[0], 28, 1e-4);
  assert_near (crossing_at (study, GRL_LIFT_GREATEST, 0)->flow, result_of (worst, "Pump", "flow"),
               1e-7);
}

TEST (flow_fixed_by_demand)
{
  g_autoptr (GrlPumpStudy) study = study_of (
      parse_system (
          "'nodes': [{'id': 'A', 'type': 'reservoir', 'level': 0}, {'id': 'J', 'type': 'junction', 'demand': 0.02}],"
          "'links': [{'id': 'U', 'type': 'pump', 'from': 'A', 'to': 'J', " CURVE "}]"),
      "U");
  const GrlCrossing *point = crossing_at (study, GRL_LIFT_PRESENT, 0);

  g_assert_true (point->imposed);
  assert_near (point->head, 46, 1e-6);
  g_assert_true (isnan (study->system[GRL_LIFT_PRESENT].head[5]));
}

TEST (flow_fixed_by_valve)
{
  g_autoptr (GrlPumpStudy) study = study_of (
      load_case ("rising-main", "Valve.control=fcv", "Valve.setting=20 L/s", NULL), "Pump");

  g_assert_cmpuint (study->system[GRL_LIFT_PRESENT].crossings->len, ==, 1);
  assert_near (crossing_at (study, GRL_LIFT_PRESENT, 0)->flow, 0.02, 1e-7);
  g_assert_cmpfloat (grl_pump_study_system_head (study, 0.015), <, 30);
  g_assert_true (isnan (grl_pump_study_system_head (study, 0.025)));
}

TEST (no_static_lift)
{
  g_autoptr (GrlSolution) solution = solve_case ("rising-main", "Top.level=200", NULL);
  g_autoptr (GrlPumpStudy) study = grl_pump_study_new (
      solution, grl_pump_group_find (solution, key_of (solution, "Pump")), NULL, NULL);

  g_assert_cmpfloat (study->system[GRL_LIFT_PRESENT].head[0], ==, 0);
}
