#include "core/study/pump/candidates.h"
#include "core/study/pump/flow-control.h"
#include "core/study/pump/generic.h"
#include "support/documents.h"

static GrlPumpStudy *
compare_ways (const char *name, double flow, GrlFlowControl *ways)
{
  g_autoptr (GrlSolution) solution = solve_case (name, NULL);
  GrlPumpStudy *study = grl_pump_study_new (
      solution, grl_pump_group_find (solution, key_of (solution, "Pump")), NULL, NULL);

  g_assert_true (grl_flow_control_compare (study, flow, ways, NULL));
  return study;
}

/* Each way, put into the document and solved, gives the flow and the figures that it promised. */
static void
check_ways_hold_when_solved (gconstpointer name)
{
  const double flow = 100 * M3H;
  GrlFlowControl ways[GRL_N_WAYS];
  g_autoptr (GrlPumpStudy) study = compare_ways (name, flow, ways);

  for (GrlWay way = 0; way < GRL_N_WAYS; way++) {
    GrlDocument *document = grl_document_snapshot (grl_solution_document (study->solution));
    GrlPoint system = {flow, ways[GRL_WAY_SPEED].head};

    g_assert_true (ways[way].possible);
    g_assert_true (grl_flow_control_apply (study, way, system, document));

    g_autoptr (GrlSolution) after = solve (document);
    assert_near (result_of (after, "Main", "flow"), flow, 1e-7);
    assert_near (result_of (after, "Pump", "shaft_power") * study->group->n_members,
                 ways[way].shaft_power, 0.5);
    assert_near (result_of (after, "Pump", "npsh_margin"), ways[way].npsh_margin, 1e-4);
  }
  g_assert_cmpfloat (ways[GRL_WAY_SPEED].yearly_cost, <, ways[GRL_WAY_THROTTLE].yearly_cost);
}

TESTS (ways)
{
  add_test ("single", "rising-main", check_ways_hold_when_solved);
  add_test ("parallel", "pumps-in-parallel", check_ways_hold_when_solved);
  add_test ("series", "pumps-in-series", check_ways_hold_when_solved);
}

TEST (throttle_figures)
{
  GrlFlowControl ways[GRL_N_WAYS];
  g_autoptr (GrlPumpStudy) study = compare_ways ("rising-main", 100 * M3H, ways);
  double m = pow (ways[GRL_WAY_THROTTLE].orifice_bore / 0.175, 2);

  assert_near (ways[GRL_WAY_THROTTLE].k, 361.295 - 4, 0.2);
  assert_near (pow ((1 + 0.707 * sqrt (1 - m) - m) / m, 2), ways[GRL_WAY_THROTTLE].k, 1e-6);
  assert_near (ways[GRL_WAY_SPEED].frequency, 50 * ways[GRL_WAY_SPEED].speed, 1e-9);
}

TEST (more_flow_needs_speed)
{
  GrlFlowControl ways[GRL_N_WAYS];
  g_autoptr (GrlPumpStudy) study = compare_ways ("rising-main", 150 * M3H, ways);

  g_assert_false (ways[GRL_WAY_THROTTLE].possible);
  g_assert_false (ways[GRL_WAY_TRIM].possible);
  g_assert_cmpfloat (ways[GRL_WAY_SPEED].speed, >, 1);
  assert_contains (ways[GRL_WAY_SPEED].remark, "above the rated speed");
}

TEST (candidates)
{
  /* The system needs 79.86 m at 0.1416 m³/s, and lifts 45.7 m. */
  const GrlGenericPump pumps[] = {
      {"Too weak", 0.14, 30, 0.8, 1450},   {"Too large", 0.3, 110, 0.85, 980},
      {"Thirsty", 0.1416, 80, 0.7, 1450},  {"Too small", 0.08, 70, 0.9, 1450},
      {"Thrifty", 0.1416, 80, 0.84, 1450}, {"Too fast", 0.1416, 80, 0.9, 4500},
  };
  const struct {
    const char *name, *reason;
    GrlVerdict verdict;
  } expected[] = {
      {"Thrifty", "preferred range", GRL_VERDICT_SUITS},
      {"Thirsty", "enough", GRL_VERDICT_SUITS},
      {"Too large", "too large", GRL_VERDICT_DOUBTFUL},
      {"Too small", "falls short", GRL_VERDICT_FAILS},
      {"Too fast", "cavitates", GRL_VERDICT_FAILS},
      {"Too weak", "delivers nothing", GRL_VERDICT_FAILS},
  };
  GrlDocument *document = load_case ("pump-sizing", NULL);
  GrlLink *link = grl_document_edit (document, grl_document_find_link (document, "Pump"));
  GrlUnits units = grl_units_preset (GRL_UNITS_SI);

  for (guint i = 0; i < G_N_ELEMENTS (pumps); i++) {
    GrlCandidate *candidate = grl_generic_pump_curves (&pumps[i]);
    grl_pump_set_candidate (&link->pump, -1, candidate);
    grl_record_free (candidate);
  }

  g_autoptr (GrlSolution) solution = solve (document);
  g_autoptr (GArray) ranks =
      grl_candidates_rank (solution, key_of (solution, "Pump"), &units, NULL);
  for (guint i = 0; i < G_N_ELEMENTS (expected); i++) {
    const GrlCandidateRank *rank = &g_array_index (ranks, GrlCandidateRank, i);
    g_assert_cmpstr (rank->name, ==, expected[i].name);
    g_assert_cmpint (rank->verdict, ==, expected[i].verdict);
    assert_contains (rank->reasons, expected[i].reason);
  }
}

TEST (generic_pump)
{
  GrlDocument *document = load_case ("pump-sizing", NULL);
  GrlLink *link = grl_document_edit (document, grl_document_find_link (document, "Pump"));
  GrlGenericPump generic = grl_generic_pump_for_duty (link->pump.flow, 79.8592);
  GrlCandidate *curves = grl_generic_pump_curves (&generic);

  grl_pump_take_curves (link, curves);
  grl_record_free (curves);
  g_assert_true (grl_record_check (link, NULL));

  g_autoptr (GrlSolution) solution = solve (document);
  assert_near (result_of (solution, "Pump", "bep_ratio"), 1, 1e-3);
}
