/* Pumps, valves, turbines and outlets. */
#include "core/surge/events.h"
#include "support/surges.h"

/* A reservoir, a pipe, two junctions with `link` between them, a pipe and `end`. */
static GrlDocument *
read_line (const char *link, const char *end, const char *events)
{
  return parse_system (
      "'fluid': {'density': 1000}, 'surge': {'duration': 200, 'cavitation': false, 'time_step': 0.01, 'events': [%s]},"
      "'nodes': [{'id': 'R', 'type': 'reservoir', 'level': 100, 'elevation': 0, 'at': [0, 0]},"
      "{'id': 'A', 'type': 'junction', 'elevation': 0, 'at': [1, 0]}, {'id': 'B', 'type': 'junction', 'elevation': 0, 'at': [2, 0]},"
      "{'id': 'E', 'elevation': 0, 'at': [3, 0], %s}],"
      "'links': [{'id': 'X', 'from': 'A', 'to': 'B', %s},"
      "{'id': 'P1', 'type': 'pipe', 'from': 'R', 'to': 'A', 'length': 500, 'diameter': 0.2, 'friction_factor': 0.04, 'wave_speed': 1000},"
      "{'id': 'P2', 'type': 'pipe', 'from': 'B', 'to': 'E', 'length': 300, 'diameter': 0.2, 'friction_factor': 0.04, 'wave_speed': 1000}]",
      events, end, link);
}

static double
steady_flow (const GrlDocument *document, const char *id)
{
  g_autoptr (GrlSolution) solution = grl_solve (document, NULL, NULL, NULL);
  return grl_solution_flow (solution, grl_document_find_link (document, id));
}

#define VALVE "'type': 'valve', 'diameter': 0.2, 'k': 5"
#define PUMP \
  "'type': 'pump', 'curve': [[0, 60], [0.04, 50], [0.08, 20]], 'fit': 'quadratic', 'rpm': 1450, 'efficiency': 0.8"
#define LOW "'type': 'reservoir', 'level': 60"
#define HIGH "'type': 'reservoir', 'level': 135"

/* Whatever the event, the run must end in the steady state of the system that it leaves. */
TEST (settles)
{
  static const struct {
    const char *link, *end, *events, *after;
  } cases[] = {
      {VALVE, LOW, "{'link': 'X', 'opening': [[0, 1], [2, 0.2]]}", "X.opening=0.2"},
      {VALVE ", 'opening': 0.5", LOW, "{'link': 'X', 'opening': [[0, 1], [2, 0.4]]}",
       "X.opening=0.2"},
      {VALVE ", 'characteristic': 'gate'", LOW, "{'link': 'X', 'opening': [[0, 0], [2, 0.3]]}",
       "X.opening=0.3"},
      {VALVE ", 'closed': true", "'type': 'outlet'", "{'link': 'X', 'opening': [[0, 0], [2, 1]]}",
       "X.closed=false"},
      {VALVE ", 'opening': 0", "'type': 'outlet'", "{'link': 'X', 'opening': [[1, 0], [1, 1]]}",
       "X.opening=1"},
      {"'type': 'valve', 'diameter': 0.2, 'loss_curve': [[0, 0], [0.02, 3], [0.2, 40]]", LOW,
       "{'link': 'X', 'opening': [[0, 1], [2, 0.5]]}", "X.opening=0.5"},
      {PUMP, HIGH, "{'link': 'X', 'speed': [[0, 1], [3, 0.9]]}", "X.speed=0.9"},
      {PUMP ", 'closed': true", HIGH, "{'link': 'X', 'speed': [[0, 0], [3, 1]]}", "X.closed=false"},
      {PUMP ", 'trim': 0.9", HIGH, "{'link': 'X', 'speed': [[0, 0], [3, 1.1]]}", "X.speed=1.1"},
      {"'type': 'pump', 'flow': 0.04", HIGH, "{'link': 'X', 'speed': [[0, 1], [3, 0.5]]}",
       "X.speed=0.5"},
      {VALVE ", 'control': 'fcv', 'setting': 0.03", LOW,
       "{'node': 'A', 'demand': [[0, 1], [3, 3]]}", "A.demand=0.03"},
      {VALVE ", 'control': 'prv', 'setting': '6.3 bar'", LOW,
       "{'node': 'A', 'demand': [[0, 1], [3, 6]]}", "A.demand=0.06"},
      {VALVE ", 'control': 'psv', 'setting': '8.5 bar'", LOW,
       "{'node': 'A', 'demand': [[0, 1], [3, 3]]}", "A.demand=0.03"},
      {VALVE ", 'control': 'pbv', 'setting': '2 bar'", LOW,
       "{'node': 'A', 'demand': [[0, 1], [3, 3]]}", "A.demand=0.03"},
      {VALVE, "'type': 'junction', 'emitter': 0.005",
       "{'link': 'X', 'opening': [[0, 1], [2, 0.1]]}", "X.opening=0.1"},
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++) {
    g_autoptr (GrlDocument) document = read_line (cases[i].link, cases[i].end, cases[i].events);
    if (cases[i].after[0] == 'A')
      assign (document, "A.demand=0.01");
    g_autoptr (GrlSurge) surge = run (document, "X");
    assign (document, "%s", cases[i].after);
    double wanted = steady_flow (document, "X");

    g_assert_cmpfloat (surge->largest_move, >, 1);
    expect (cases[i].after, surge->traces[0].flow[surge->n_times - 1], wanted, 1e-3 * wanted);
  }
}

TEST (regulators_hold)
{
  g_autoptr (GrlDocument) document = read_line (VALVE ", 'control': 'prv', 'setting': '6.3 bar'",
                                                LOW, "{'node': 'A', 'demand': [[0, 1], [0.1, 0]]}");
  assign (document, "A.demand=0.005");
  g_autoptr (GrlSurge) surge = run (document, "");

  g_assert_cmpfloat (surge_node (surge, "A")->max_head, >,
                     surge_node (surge, "A")->steady_head + 10);
  expect ("Head after a PRV", surge_node (surge, "B")->max_head, 6.3e5 / (1000 * G), 1e-4);
}

TEST (turbine)
{
  g_autoptr (GrlDocument) document =
      read_line ("'type': 'turbine', 'flow': 0.03, 'efficiency': 0.9", LOW,
                 "{'link': 'X', 'opening': [[0, 1], [0, 0]]}");
  g_autoptr (GrlSurge) surge = run (document, "A X");
  expect ("Turbine shut-down", surge->traces[0].head[1] - surge->traces[0].head[0],
          1000 * 0.03 / (G * G_PI / 100), 1e-4);
  g_assert_cmpfloat (surge->traces[1].flow[1], ==, 0);
}

TEST (characteristics)
{
  double at_half[4];
  for (int i = GRL_CHARACTERISTIC_LINEAR; i <= GRL_CHARACTERISTIC_GLOBE; i++) {
    g_autoptr (GrlDocument) document =
        read_line (VALVE, LOW, "{'link': 'X', 'opening': [[0, 1], [2, 0.2], [4, 0]]}");
    GrlKey key = grl_document_find_link (document, "X");
    grl_document_set_number (document, key, "characteristic", i, NULL, NULL);
    g_autoptr (GPtrArray) owner = g_ptr_array_new_with_free_func (g_free);
    GrlSchedule schedule = grl_schedule_make (grl_document_link (document, key), 1, owner);
    expect ("Opening at a point", grl_schedule_at (&schedule, 2), 0.2, 1e-12);
    at_half[i] = grl_schedule_at (&schedule, 1);
  }
  expect ("Linear", at_half[GRL_CHARACTERISTIC_LINEAR], 0.6, 1e-12);
  g_assert_cmpfloat (at_half[GRL_CHARACTERISTIC_GLOBE], >, 0.7);
  g_assert_cmpfloat (at_half[GRL_CHARACTERISTIC_BUTTERFLY], !=, at_half[GRL_CHARACTERISTIC_GATE]);
}

/* With no static lift and a short pipe the duty stays similar, so the speed is 1 / (1 + t / τ). */
TEST (run_down)
{
  g_autoptr (GrlDocument) document =
      read_line (PUMP ", 'inertia': 20, 'flywheel': 10", "'type': 'reservoir', 'level': 100",
                 "{'link': 'X', 'trip': 1}");
  assign (document,
          "P1.length=10 P2.length=10 P1.friction_factor=5 P2.friction_factor=5 surge.duration=60");
  g_autoptr (GrlSurge) surge = run (document, "X");
  double power =
      grl_solution_get (surge->start, grl_document_find_link (document, "X"), "shaft_power");
  double constant = 30 * pow (1450 * G_PI / 30, 2) / power;

  g_assert_cmpfloat (value_at (surge, surge->traces[0].speed, 0.99), ==, 1);
  expect ("Run-down", value_at (surge, surge->traces[0].speed, 1 + constant), 0.5, 0.002);
  g_assert_null (find_problem (surge->problems, "assumed-value"));
}

TEST (reverse_flow)
{
  g_autoptr (GrlDocument) document = read_line (PUMP, HIGH, "{'link': 'X', 'trip': 0}");
  g_autoptr (GrlSurge) checked = run (document, "X");
  g_assert_cmpfloat (lowest_between (checked, checked->traces[0].flow, 0, 200), >, -1e-9);
  g_assert_cmpfloat (lowest_between (checked, checked->traces[0].speed, 0, 200), >, 0);
  g_assert_true (mentions (checked->problems, "inertia"));

  assign (document, "X.check_valve=false X.inertia=0.2");
  g_autoptr (GrlSurge) free = run (document, "X");
  g_assert_cmpfloat (value_at (free, free->traces[0].flow, 200), <, -0.02);
  g_assert_cmpfloat (value_at (free, free->traces[0].speed, 200), <, -0.5);
  expect ("Steady runaway", value_at (free, free->traces[0].speed, 200),
          value_at (free, free->traces[0].speed, 190), 1e-4);
  assert_contains (find_problem (free->problems, "assumed-value")->message, "reverses");
}

TEST (bypass)
{
  g_autoptr (GrlDocument) document =
      read_line (PUMP ", 'inertia': 0", HIGH, "{'link': 'X', 'trip': 0}");
  assign (document,
          "P1.length=10 P1.diameter=0.3 P2.length=3000 P2.friction_factor=0.005 surge.duration=5");
  g_autoptr (GrlSurge) plain = run (document, "B");
  assign (document, "X.bypass=true");
  g_autoptr (GrlSurge) bypassed = run (document, "A B");

  g_assert_cmpfloat (value_at (plain, plain->traces[0].head, 1), <, 97);
  for (guint i = 0; i < bypassed->n_times; i++)
    g_assert_cmpfloat (bypassed->traces[1].head[i], >, bypassed->traces[0].head[i] - 0.5);
}

TEST (one_way)
{
  g_autoptr (GrlDocument) document =
      read_line (VALVE, "'type': 'outlet'", "{'link': 'X', 'opening': [[0, 1], [1, 0]]}");
  assign (document, "P1.check_valve=true P2.check_valve=true surge.duration=20");
  g_autoptr (GrlSurge) surge = run (document, "P1 P2@300");

  for (int i = 0; i < 2; i++)
    expect ("No flow back", lowest_between (surge, surge->traces[i].flow, 0, 20), 0, 1e-9);
}

/* A demand that has only the valve to draw on gets what the valve still passes. */
TEST (demand_behind_valve)
{
  g_autoptr (GrlDocument) document =
      read_line (VALVE, LOW, "{'link': 'X', 'opening': [[0, 1], [4, 0]]}");
  assign (document, "P2.closed=true B.demand=0.02 surge.duration=10");
  g_autoptr (GrlSurge) surge = run (document, "X");

  expect ("Met", value_at (surge, surge->traces[0].flow, 3), 0.02, 1e-9);
  expect ("Cut off", value_at (surge, surge->traces[0].flow, 5), 0, 1e-12);
  expect ("At the air's pressure", surge_node (surge, "B")->min_head, 0, 1e-5);
  g_assert_cmpuint (surge_pipe (surge, "P2")->reaches, ==, 0);
}
