#include "core/study/seek.h"
#include "support/documents.h"

static GrlSeekAnswer *
seek (const char *name, const char *vary, const char *target, GError **error)
{
  g_autoptr (GrlDocument) document = load_case (name, NULL);
  GrlSeekGoal goal;

  return grl_seek_goal_parse (document, vary, target, &goal, error)
             ? grl_seek (document, &goal, NULL, NULL, error)
             : NULL;
}

TEST (answers)
{
  static const struct {
    const char *name, *vary, *target;
    double value, within;
  } cases[] = {
      {"rising-main", "Valve.k", "Pump.flow=100m3/h", 361.295, 0.2},
      {"rising-main", "Pump.speed", "Pump.bep_ratio=1", 0.701048, 1e-4},
      {"oil-line", "P.roughness", "P.flow=0.15", 0.00312678, 1e-6},
      /* 1.5 m of lift now, and 1.314 m of submergence is needed. */
      {"rising-main", "In.elevation", "Pump.npsh_margin=0", 200 - 1.31443, 0.01},
      /* The edge of no flow is where the peak of 80.45 m meets the lift. */
      {"rising-main", "Top.level", "Pump.flow=0", 280.4, 0.1},
      {"three-reservoirs", "B.level", "JB.flow=-0.0167305", 145, 1e-3},
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++) {
    g_autoptr (GError) error = NULL;
    g_autoptr (GrlSeekAnswer) answer = seek (cases[i].name, cases[i].vary, cases[i].target, &error);
    g_assert_no_error (error);
    assert_near (answer->value, cases[i].value, cases[i].within);
  }
}

TEST (standard_size)
{
  g_autoptr (GrlSeekAnswer) answer = seek ("oil-sizing", "P.diameter", "P.flow=260L/s", NULL);

  assert_near (answer->value, 0.427809, 1e-5);
  g_assert_cmpfloat (answer->standard.bore, ==, 0.45);
  g_assert_cmpfloat (result_of (answer->standard_solution, "P", "flow"), >, 0.26);
}

TEST (refusals)
{
  static const struct {
    const char *vary, *target, *says;
    GrlErrorCode code;
  } cases[] = {
      {"Valve.k", "Pump.flow=500m3/h", "to 36.58 L/s", GRL_ERROR_NO_SOLUTION},
      {"Pump.rpm", "Pump.flow=20L/s", "stays at", GRL_ERROR_NO_SOLUTION},
      {"Pump.curve", "Pump.flow=1", "not a number", GRL_ERROR_INPUT},
      {"Valve.k", "Pump.status=1", "npsh_margin", GRL_ERROR_INPUT},
      {"Valve.k", "Pump.flow=3 m", "Pump.flow", GRL_ERROR_INPUT},
      {"Valve.k", "Pump.flow", "has no value", GRL_ERROR_INPUT},
      {"Valve.k", "fluid.temperature=3", "node or a link", GRL_ERROR_INPUT},
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++) {
    g_autoptr (GError) error = NULL;
    g_assert_null (seek ("rising-main", cases[i].vary, cases[i].target, &error));
    g_assert_error (error, GRL_ERROR, (int) cases[i].code);
    assert_contains (error->message, cases[i].says);
  }
}

#define NOON 43200.0
#define AREA (G_PI * 25) /* of the tower, m² */

TEST (at_an_hour)
{
  g_autoptr (GrlDocument) document = load_case ("tower-by-day", NULL);
  GrlSeekGoal goal;

  g_assert_true (grl_seek_goal_parse (document, "Town.demand", "Tower.depth=4", &goal, NULL));
  goal.time = NOON / 2;

  g_autoptr (GrlSeekAnswer) answer = grl_seek (document, &goal, NULL, NULL, NULL);
  assert_near (answer->value, 4 * AREA / goal.time, 1e-8);
  g_assert_cmpfloat (grl_solution_time (answer->solution), ==, goal.time);
  g_assert_cmpfloat (
      grl_document_settings (grl_solution_document (answer->solution))->simulation.duration, ==,
      NOON);
}
