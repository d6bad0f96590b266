/* Studies at a later hour than time zero. */
#include "core/study/seek.h"
#include "support/results-suites.h"

#define NOON 43200.0
#define AREA (G_PI * 25) /* of the tower, m² */

static void
test_seek_at_an_hour (void)
{
  g_autoptr (GrlDocument) document = load_case ("tower-by-day", NULL);
  GrlSeekGoal goal;

  g_assert_true (grl_seek_goal_parse (document, "Town.demand", "Tower.depth=4", &goal, NULL));
  goal.time = NOON / 2;

  g_autoptr (GrlSeekAnswer) answer = grl_seek (document, &goal, NULL, NULL, NULL);
  g_assert_cmpfloat_with_epsilon (answer->value, 4 * AREA / goal.time, 1e-8);
  g_assert_cmpfloat (grl_solution_time (answer->solution), ==, goal.time);
  g_assert_cmpfloat (
      grl_document_settings (grl_solution_document (answer->solution))->simulation.duration, ==,
      NOON);
}

static void
test_solve_like (void)
{
  g_autoptr (GrlDocument) document = load_case ("tower-by-day", NULL);
  g_autoptr (GrlSolution) noon = grl_solve_at (document, NOON, NULL, NULL, NULL);

  g_assert_true (grl_document_assign (document, "Main.friction_factor=0", NULL));

  g_autoptr (GrlSolution) changed = grl_solve_like (document, noon, NULL, NULL, NULL);
  g_assert_cmpfloat (grl_solution_time (changed), ==, NOON);
  g_assert_cmpfloat_with_epsilon (result_of (changed, "Town", "head"), 28 - 0.01 * NOON / AREA,
                                  1e-6);
}

void
add_time_tests (void)
{
  g_test_add_func ("/time/seek-at-an-hour", test_seek_at_an_hour);
  g_test_add_func ("/time/solve-like", test_solve_like);
}
