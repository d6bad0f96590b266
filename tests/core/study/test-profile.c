#include "core/study/profile/profile.h"
#include "support/documents.h"

/* Ids with a space between them. */
static void
assert_chosen (const GrlSolution *solution, const char *selected, const char *expected)
{
  g_auto (GStrv) ids = g_strsplit (selected, " ", -1);
  g_autoptr (GString) nodes = g_string_new (NULL);
  GrlKey keys[4];
  guint count = g_strv_length (ids);

  for (guint i = 0; i < count; i++)
    keys[i] = key_of (solution, ids[i]);
  g_autoptr (GrlPath) path = grl_path_choose (solution, keys, count, NULL);
  for (guint i = 0; i <= path->n_legs; i++)
    g_string_append_printf (
        nodes, "%s%s", i ? " " : "",
        grl_document_node (grl_solution_document (solution), path->nodes[i])->id);
  g_assert_cmpstr (nodes->str, ==, expected);
}

TEST (choice)
{
  g_autoptr (GrlSolution) three = solve_case ("three-reservoirs", NULL);
  g_autoptr (GrlSolution) ring = solve_case ("ring-main", NULL);
  g_autoptr (GrlSolution) broken = solve_case ("ring-main", "DA.closed=true", NULL);
  g_autoptr (GrlSolution) shut = solve_case ("rising-main", "Valve.closed=true", NULL);

  assert_chosen (three, "", "A J C");
  assert_chosen (three, "JB", "A J B");
  assert_chosen (three, "B", "A J B");
  assert_chosen (three, "C B", "C J B");
  assert_chosen (ring, "DA", "A D C");
  assert_chosen (ring, "A C", "A D C");
  assert_chosen (ring, "A B C", "A B C");
  assert_chosen (broken, "A D", "A B C D");
  assert_chosen (shut, "", "Sump In Out Gate Top");
}

TEST (refusals)
{
  g_autoptr (GrlSolution) solution = solve_case ("three-reservoirs", NULL);
  g_autoptr (GrlDocument) cut = grl_document_snapshot (grl_solution_document (solution));
  GrlKey ends[] = {key_of (solution, "A"), key_of (solution, "B")}, link = key_of (solution, "JB");
  g_autoptr (GError) error = NULL;

  g_assert_null (grl_path_through (cut, ends, 1, NULL));
  g_autoptr (GrlPath) whole = grl_path_through (cut, ends, 2, NULL);
  grl_document_remove (cut, &link, 1);
  g_assert_null (grl_path_through (cut, ends, 2, &error));
  g_assert_cmpstr (error->message, ==, "No pipes lead from A to B.");

  g_autoptr (GrlSolution) other = grl_solve (cut, NULL, NULL, NULL);
  g_assert_null (grl_profile_new (other, whole));
}

TEST (grade_lines_backward)
{
  g_autoptr (GrlSolution) solution = solve_case ("two-reservoirs", NULL);
  GrlKey ends[] = {key_of (solution, "B"), key_of (solution, "A")};
  g_autoptr (GrlPath) path = grl_path_through (grl_solution_document (solution), ends, 2, NULL);
  g_autoptr (GrlProfile) profile = grl_profile_new (solution, path);
  double velocity_head = 1.0494, along;
  guint last = profile->count - 1;

  /* At the exit the HGL meets the surface, and the EGL is a velocity head above it. */
  assert_near (profile->egl[0], 50, 1e-9);
  assert_near (profile->hgl[1], 50, 1e-6);
  assert_near (profile->egl[1], 50 + velocity_head, 1e-3);
  assert_near (profile->hgl[last - 1], 100 - 1.5 * velocity_head, 1e-3);
  assert_near (profile->hgl[last], 100, 1e-9);
  g_assert_cmpfloat (profile->distance[last], ==, 500);
  g_assert_cmpuint (grl_path_locate (path, 120, &along), ==, key_of (solution, "P"));
  g_assert_cmpfloat (along, ==, 380);
}
