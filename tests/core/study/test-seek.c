#include "core/base/search.h"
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

static void
test_answers (void)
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
    g_assert_cmpfloat_with_epsilon (answer->value, cases[i].value, cases[i].within);
  }
}

static void
test_standard_size (void)
{
  g_autoptr (GrlSeekAnswer) answer = seek ("oil-sizing", "P.diameter", "P.flow=260L/s", NULL);

  g_assert_cmpfloat_with_epsilon (answer->value, 0.427809, 1e-5);
  g_assert_cmpfloat (answer->standard.bore, ==, 0.45);
  g_assert_cmpfloat (result_of (answer->standard_solution, "P", "flow"), >, 0.26);
}

static void
test_refusals (void)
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

static double
narrow_peak (double x, gpointer data)
{
  return 1 - pow (x - 10, 2);
}

static double
step (double x, gpointer data)
{
  return x < 7 ? 0 : 1;
}

static double
square_root (double x, gpointer data)
{
  return sqrt (x);
}

static void
test_awkward_functions (void)
{
  const GrlSearchRange range = {.start = 1, .min = -100, .max = 100, .step = 1};
  GrlSearchResult jump = grl_search_target (step, NULL, 0.5, &range, NULL);

  g_assert_cmpfloat_with_epsilon (
      fabs (grl_search_target (narrow_peak, NULL, 0.99, &range, NULL).x - 10), 0.1, 1e-8);
  g_assert_cmpfloat_with_epsilon (grl_search_target (narrow_peak, NULL, 2, &range, NULL).most, 1,
                                  1e-6);
  g_assert_true (isnan (jump.x));
  g_assert_true (jump.least == 0 && jump.most == 1);
  g_assert_cmpfloat_with_epsilon (grl_search_target (step, NULL, 1, &range, NULL).x, 7, 1e-8);
  g_assert_cmpfloat_with_epsilon (
      grl_search_target (square_root, NULL, 0.1, &(GrlSearchRange){5, -100, 100, 4}, NULL).x, 0.01,
      1e-9);
}

void
add_seek_tests (void)
{
  g_test_add_func ("/seek/answers", test_answers);
  g_test_add_func ("/seek/standard-size", test_standard_size);
  g_test_add_func ("/seek/refusals", test_refusals);
  g_test_add_func ("/seek/awkward-functions", test_awkward_functions);
}
