/* Rounding noise reads as zero, and what is tiny but real does not. */
#include "support/documents.h"

static void
append_pipe (GString *text, GRand *random, const char *id, const char *from, const char *to)
{
  g_string_append_printf (text,
                          "{'id': '%s', 'type': 'pipe', 'from': '%s', 'to': '%s', 'length': %d, "
                          "'diameter': '%d mm', %s},",
                          id, from, to, g_rand_int_range (random, 5, 900),
                          g_rand_int_range (random, 50, 600),
                          g_rand_boolean (random) ? "'roughness': 1e-4" : "'hazen_williams': 120");
}

/* A main that flows, and off its reservoir a dead end with a loop, level with the water. */
static GrlDocument *
still_branch (GRand *random)
{
  g_autoptr (GString) text = g_string_new (NULL);
  int level = g_rand_int_range (random, -2, 40) * 37;

  g_string_printf (text,
                   "'nodes': [{'id': 'R', 'type': 'reservoir', 'level': %1$d.3, 'elevation': -900},"
                   "{'id': 'S', 'type': 'reservoir', 'level': %1$d.3, 'elevation': -900},"
                   "{'id': 'A', 'type': 'junction', 'elevation': %1$d.3},"
                   "{'id': 'B', 'type': 'junction', 'elevation': %1$d.3},"
                   "{'id': 'Town', 'type': 'junction', 'elevation': -800, 'demand': 0.05},"
                   "{'id': 'C', 'type': 'junction'}], 'links': [",
                   level);
  append_pipe (text, random, "Main", "R", "Town");
  append_pipe (text, random, "Stub", "Town", "C");
  append_pipe (text, random, "P1", "R", "A");
  append_pipe (text, random, "P2", "A", "B");
  append_pipe (text, random, "P3", "B", "A");
  append_pipe (text, random, "P4", "B", "S");
  text->str[text->len - 1] = ']';
  return parse_system ("%s", text->str);
}

TEST (still_water)
{
  static const char *const zeros[][2] = {
      {"Stub", "flow"},   {"Stub", "headloss"},    {"P1", "flow"},         {"P2", "velocity"},
      {"P3", "headloss"}, {"P3", "friction_loss"}, {"P3", "end_pressure"}, {"P4", "reynolds"},
      {"A", "pressure"},  {"B", "shown_pressure"}, {"S", "demand"},
  };
  g_autoptr (GRand) random = g_rand_new_with_seed (12);

  for (int trial = 0; trial < 300; trial++) {
    g_autoptr (GrlSolution) solution = solve (still_branch (random));
    for (guint i = 0; i < G_N_ELEMENTS (zeros); i++) {
      g_autofree char *said = g_strdup_printf ("%s.%s=%g", zeros[i][0], zeros[i][1],
                                               result_of (solution, zeros[i][0], zeros[i][1]));
      g_assert_cmpstr (g_str_has_suffix (said, "=0") ? "" : said, ==, "");
    }
  }
}

/* Beside a main that carries 10¹¹ times as much, and through a wide pipe that loses nothing. */
TEST (capillary)
{
  g_autoptr (GrlSolution) alone = solve (parse_system (CAPILLARY));
  g_autoptr (GrlSolution) beside = solve (parse_system (
      "'nodes': [{'id': 'A', 'type': 'reservoir', 'level': 0.01, 'elevation': 0},"
      "  {'id': 'J', 'type': 'junction'}, {'id': 'B', 'type': 'outlet'}, {'id': 'C', 'type': 'outlet'}],"
      "'links': [{'id': 'Feed', 'type': 'pipe', 'from': 'A', 'to': 'J', 'length': 1, 'diameter': 0.01, 'roughness': 0},"
      "  {'id': 'Tube', 'type': 'pipe', 'from': 'J', 'to': 'B', 'length': 1, 'diameter': 1e-4, 'roughness': 0},"
      "  {'id': 'Main', 'type': 'pipe', 'from': 'A', 'to': 'C', 'length': 1, 'diameter': 0.3, 'roughness': 0}]"));
  const GrlFluid *water = grl_solution_fluid (alone);
  double poiseuille = G_PI * 1e-16 * grl_fluid_weight (water) * 0.01 / (128 * water->viscosity);

  assert_near (result_of (alone, "Tube", "flow"), poiseuille, 1e-3 * poiseuille);
  assert_near (result_of (beside, "Tube", "flow"), poiseuille, 1e-3 * poiseuille);
  assert_near (result_of (beside, "Feed", "flow"), poiseuille, 1e-3 * poiseuille);
}
