/* Static and total pressure. */
#include "support/documents.h"

/* Water falls 6 m through f L/D + K + 1 = 8 + 0.5 + 1 velocity heads of one bore. */
#define SIPHON                                                                               \
  "'gravity': 10, 'fluid': {'density': 1000},"                                               \
  "'nodes': [{'id': 'Pond', 'type': 'reservoir', 'level': 10, 'elevation': 8},"              \
  "          {'id': 'Crest', 'type': 'junction', 'elevation': 12},"                          \
  "          {'id': 'Jet', 'type': 'outlet', 'elevation': 4}],"                              \
  "'links': [{'id': 'Up', 'type': 'pipe', 'from': 'Pond', 'to': 'Crest', 'length': 10,"      \
  "           'diameter': 0.1, 'friction_factor': 0.02, 'fittings': [{'k': 0.5, 'at': 0}]}," \
  "          {'id': 'Down', 'type': 'pipe', 'from': 'Crest', 'to': 'Jet', 'length': 30,"     \
  "           'diameter': 0.1, 'friction_factor': 0.02}]"
#define DYNAMIC (1e4 * 6 / 9.5) /* ρv²/2 */

static GrlSolution *
solve_siphon (const char *assignment)
{
  GrlDocument *document = parse_system (SIPHON);

  g_assert_true (!assignment || grl_document_assign (document, assignment, NULL));
  return solve (document);
}

TEST (crest)
{
  g_autoptr (GrlSolution) solution = solve_siphon (NULL);
  double total = -2e4 - 2.5 * DYNAMIC;

  assert_near (result_of (solution, "Crest", "pressure"), total, 0.01);
  assert_near (result_of (solution, "Crest", "pressure_head"), total / 1e4, 1e-6);
  assert_near (result_of (solution, "Crest", "static_pressure"), total - DYNAMIC, 0.01);
  assert_near (result_of (solution, "Crest", "shown_pressure"), total - DYNAMIC, 0.01);
  g_assert_true (isnan (result_of (solution, "Crest", "highest_static_pressure")));
  assert_near (result_of (solution, "Up", "start_pressure"), 2e4 - 1.5 * DYNAMIC, 0.01);
  assert_near (result_of (solution, "Up", "end_pressure"), total - DYNAMIC, 0.01);
  g_assert_cmpfloat (result_of (solution, "Down", "end_pressure"), ==, 0);
}

TEST (change_of_bore)
{
  g_autoptr (GrlSolution) solution = solve_siphon ("Down.diameter=80mm");

  g_assert_true (isnan (result_of (solution, "Crest", "static_pressure")));
  g_assert_cmpfloat (result_of (solution, "Crest", "shown_pressure"), ==,
                     result_of (solution, "Down", "start_pressure"));
  g_assert_cmpfloat (result_of (solution, "Crest", "highest_static_pressure"), ==,
                     result_of (solution, "Up", "end_pressure"));
}

TEST (reducer)
{
  g_autoptr (GrlSolution) solution = solve (load_example ("pipes-in-series"));

  g_assert_cmpfloat (result_of (solution, "J2", "shown_pressure"), ==,
                     result_of (solution, "Narrow", "end_pressure"));
  g_assert_cmpfloat (result_of (solution, "J2", "highest_static_pressure"), ==,
                     result_of (solution, "Medium", "start_pressure"));
}

TEST (epanet_keeps_its_own)
{
  g_autoptr (GrlSolution) solution = solve_siphon ("conventions=epanet");
  double total = result_of (solution, "Crest", "pressure");

  g_assert_cmpfloat (result_of (solution, "Crest", "shown_pressure"), ==, total);
  assert_near (result_of (solution, "Crest", "static_pressure"), total - DYNAMIC, 10);
}

static void
assert_ends_are_on_the_grade_line (const GrlSolution *solution, const GrlLink *pipe)
{
  g_autoptr (GArray) line = grl_solution_grade_line (solution, pipe->key);
  const GrlGradePoint *start = &g_array_index (line, GrlGradePoint, 0), *end = start;
  double weight = grl_fluid_weight (grl_solution_fluid (solution));

  while (start[1].distance == 0)
    start++;
  while (end->distance < pipe->pipe.length)
    end++;
  assert_near (grl_solution_get (solution, pipe->key, "start_pressure"),
               weight * (start->hgl - start->elevation), 0.1);
  assert_near (grl_solution_get (solution, pipe->key, "end_pressure"),
               weight * (end->hgl - end->elevation), 0.1);
}

TEST (ends_match_the_profile)
{
  static const char *const cases[][2] = {
      {"rising-main"},      {"rising-main", "Main.closed=true"},
      {"three-reservoirs"}, {"ring-main"},
      {"siphon"},           {"two-reservoirs"},
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++) {
    g_autoptr (GrlSolution) solution = solve_case (cases[i][0], cases[i][1], NULL);
    const GrlDocument *document = grl_solution_document (solution);

    for (guint l = 0; l < grl_document_n_links (document); l++)
      if (grl_document_link_at (document, l)->kind == GRL_KIND_PIPE)
        assert_ends_are_on_the_grade_line (solution, grl_document_link_at (document, l));
  }
}

/* The velocity head is 0.5 m, and the exit is under 0.1 m of water. */
TEST (submerged_exit)
{
  static const char *const pipes[] = {
      "'from': 'A', 'to': 'B', 'fittings': [{'k': 0.5, 'at': 0}, {'k': 1.5, 'at': 1}]",
      "'from': 'B', 'to': 'A', 'fittings': [{'k': 0.5, 'at': 1}, {'k': 1.5, 'at': 0}]",
      "'from': 'A', 'to': 'B', 'fittings': [{'k': 0.5, 'at': 0}, {'k': 1, 'at': 1}, {'k': 0.5, 'at': 1}]",
  };

  for (guint i = 0; i < G_N_ELEMENTS (pipes); i++) {
    g_autoptr (GrlSolution) solution = solve (
        parse_system ("'nodes': [{'id': 'A', 'type': 'reservoir', 'level': 15, 'elevation': 10},"
                      "          {'id': 'B', 'type': 'reservoir', 'level': 10, 'elevation': 9.9}],"
                      "'links': [{'id': 'P', 'type': 'pipe', 'length': 40, 'diameter': 0.1,"
                      "           'friction_factor': 0.02, %s}]",
                      pipes[i]));
    g_autoptr (GArray) line = grl_solution_grade_line (solution, key_of (solution, "P"));
    const double forwards[] = {15, 14.25, 10.25, 10};

    g_assert_null (problem_of (solution, "P", "subatmospheric"));
    g_assert_cmpuint (line->len, ==, 4);
    for (guint k = 0; k < 4; k++)
      assert_near (g_array_index (line, GrlGradePoint, i == 1 ? 3 - k : k).hgl, forwards[k], 1e-5);
  }

  /* Just inside an entrance the suction is real. */
  g_autoptr (GrlSolution) shallow = solve_siphon ("Pond.elevation=9.9");
  g_assert_cmpfloat (problem_of (shallow, "Up", "subatmospheric")->from, ==, 0);
}
