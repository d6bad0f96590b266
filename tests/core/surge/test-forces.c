/* Unbalanced forces, against A Δp for a sharp front and ρ L dQ/dt for a slow change. */
#include "core/surge/forces.h"
#include "support/surges.h"
#include "support/town.h"

#define FLOW 0.05
#define SHARP (1000 * 1000 * FLOW) /* A Δp = ρ a ΔQ */
#define AT_ONCE "[[0.1, 1], [0.1, 0]]"
#define PIPE "'type': 'pipe', 'diameter': 0.3, 'wave_speed': 1000, 'friction_factor': 0"

/* Elbows with no loss, which leave runs of 300 m, 2 m, 33 m and 665 m. */
#define ELBOWS                                                                                     \
  "'fittings': [{'name': '90° bend', 'k': 0, 'at': 0.3}, {'name': 'Elbow', 'k': 0, 'at': 0.302}," \
  "{'name': '90° mitre', 'k': 0, 'at': 0.335}, {'name': 'Water meter', 'k': 0, 'at': 0.6}]"

/* A reservoir, P of 1000 m to J, and Q on to a demand at E. */
static GrlDocument *
read_main (const char *first, const char *second, const char *schedule)
{
  return parse_system (
      "'fluid': {'density': 1000}, 'surge': {'duration': 1.5, 'cavitation': false, 'friction': 'steady', 'time_step': 0.01,"
      "'events': [{'node': 'E', 'demand': %s}]},"
      "'nodes': [{'id': 'R', 'type': 'reservoir', 'level': 200, 'elevation': 0, 'at': [0, 0]},"
      "{'id': 'J', 'type': 'junction', 'elevation': 0, 'at': [1000, 0]},"
      "{'id': 'E', 'type': 'junction', 'elevation': 0, 'demand': 0.05, 'at': [1000, 100]}],"
      "'links': [{'id': 'P', 'from': 'R', 'to': 'J', 'length': 1000, " PIPE "%s%s},"
      "{'id': 'Q', " PIPE ", %s}]",
      schedule, *first ? ", " : "", first, second);
}
#define ONWARD "'from': 'J', 'to': 'E', 'length': "
#define BENT ", 'fittings': [{'name': '45° bend', 'k': 0, 'at': 0}]"

static GrlSurge *
run_forces (const GrlDocument *document, const char *watch)
{
  g_autoptr (GError) error = NULL;
  GrlSurge *surge =
      try_run (document, watch, (GrlSurgeOptions){.effort = 0.2, .forces = TRUE}, &error);
  g_assert_no_error (error);
  return surge;
}

static const GrlStraightRun *
run_at (const GrlSurge *surge, guint index)
{
  g_assert_cmpuint (index, <, surge->forces->runs->len);
  return &g_array_index (surge->forces->runs, GrlStraightRun, index);
}

static void
assert_lengths (const GrlDocument *document, const char *wanted)
{
  g_autoptr (GrlSurge) surge = run_forces (document, "");
  g_autoptr (GString) lengths = g_string_new (NULL);

  for (guint i = 0; i < surge->forces->runs->len; i++)
    g_string_append_printf (lengths, "%s%.0f", i ? " " : "", run_at (surge, i)->length);
  g_assert_cmpstr (lengths->str, ==, wanted);
}

TEST (runs_end_at_bends)
{
  g_autoptr (GrlDocument) plain = read_main ("", ONWARD "100", AT_ONCE);
  assert_lengths (plain, "1100");
  assign (plain, "view.to_scale=true");
  assert_lengths (plain, "1000 100");

  g_autoptr (GrlDocument) elbows = read_main (ELBOWS, ONWARD "100" BENT, AT_ONCE);
  assert_lengths (elbows, "300 2 33 665 100");

  /* The point at 200 m is on a steady slope. */
  g_autoptr (GrlDocument) hill =
      read_main ("'profile': [[200, 10], [400, 20], [700, 0]]", ONWARD "100", AT_ONCE);
  assert_lengths (hill, "400 300 400");
  assign (hill, "E.elevation=30");
  assert_lengths (hill, "400 300 300 100");

  g_autoptr (GrlDocument) drawn =
      read_main ("'bends': [[0, -100], [400, -100], [1000, -100]]", ONWARD "100", AT_ONCE);
  assert_lengths (drawn, "1100");
  assign (drawn, "view.to_scale=true");
  assert_lengths (drawn, "83 833 183");
}

/* On any grid, in pipes that hold many reaches, one or none, and whichever way they are drawn. */
TEST (sharp_front)
{
  static const char *const ends[] = {ONWARD "100" BENT, ONWARD "12" BENT, ONWARD "3" BENT,
                                     ONWARD "3", "'from': 'E', 'to': 'J', 'length': 104"};

  for (guint i = 0; i < 2 * G_N_ELEMENTS (ends); i++) {
    g_autoptr (GrlDocument) document = read_main (ELBOWS, ends[i / 2], AT_ONCE);
    assign (document, "surge.time_step=%g", i % 2 ? 0.0004 : 0.01);
    g_autoptr (GrlSurge) surge = run_forces (document, "");
    for (guint k = 0; k < surge->forces->runs->len; k++)
      assert_close (run_at (surge, k)->force, SHARP, 1e-9);
    g_assert_cmpint (run_at (surge, 1)->at_most, ==, i % 2 == 0);
    if (i < 2)
      assert_near (run_at (surge, 0)->time, 0.1 + 0.1 + 0.7, 0.011);
  }
}

/* Until the wave is back, a steady fall of the flow is the same all along the pipe that it has
 * reached. */
TEST (slow_change)
{
  static const char *const ends[] = {ONWARD "100" BENT, ONWARD "24" BENT,
                                     ONWARD "13" BENT,  ONWARD "3" BENT,
                                     ONWARD "3",        "'from': 'E', 'to': 'J', 'length': 104"};

  for (guint i = 0; i < 2 * G_N_ELEMENTS (ends); i++) {
    g_autoptr (GrlDocument) document = read_main (ELBOWS, ends[i / 2], "[[0, 1], [20, 0]]");
    assign (document, "surge.time_step=%g surge.duration=1.1", i % 2 ? 0.0004 : 0.01);
    g_autoptr (GrlSurge) surge = run_forces (document, "");
    for (guint k = 1; k < surge->forces->runs->len; k++) {
      assert_close (run_at (surge, k)->force, 1000 * run_at (surge, k)->length * FLOW / 20, 0.003);
      g_assert_false (run_at (surge, k)->at_most);
    }
  }
}

/* Friction is far larger than this force, and is no part of it. The flow falls as a cosine. */
TEST (friction_is_left_out)
{
  g_autoptr (GString) schedule = g_string_new ("[[0, 1]");
  for (int i = 1; i <= 100; i++)
    g_string_append_printf (schedule, ", [%g, %.9f]", 0.6 * i, (1 + cos (G_PI * i / 100)) / 2);
  g_string_append_c (schedule, ']');

  for (int i = 0; i < 3; i++) {
    g_autoptr (GrlDocument) document = read_main ("", ONWARD "100", schedule->str);
    assign (
        document,
        "P.friction_factor=0.5 P.wave_speed=5000 surge.duration=35 surge.time_step=%g surge.friction=%s",
        i == 2 ? 0.00024 : 0.01, i == 1 ? "unsteady" : "steady");
    g_autoptr (GrlSurge) surge = run_forces (document, "");
    expect ("ρ L dQ/dt", run_at (surge, 0)->force, 1000 * 1100 * FLOW * G_PI / 120, 15);
  }
}

/* The rise before it and the fall behind it both push it downstream. */
TEST (valve_in_a_run)
{
  g_autoptr (GrlDocument) document = parse_system (
      "'fluid': {'density': 1000}, 'surge': {'duration': 0.2, 'cavitation': false, 'events': [{'link': 'V', 'opening': [[0, 1], [0, 0]]}]},"
      "'nodes': [{'id': 'R', 'type': 'reservoir', 'level': 201, 'elevation': 0}, {'id': 'A', 'type': 'junction', 'elevation': 0},"
      "{'id': 'B', 'type': 'junction', 'elevation': 0}, {'id': 'E', 'type': 'reservoir', 'level': 200, 'elevation': 0}],"
      "'links': [{'id': 'P', 'from': 'R', 'to': 'A', 'length': 500, " PIPE
      "}, {'id': 'V', 'type': 'valve', 'from': 'A', 'to': 'B', 'diameter': 0.3, 'k': 19.62},"
      "{'id': 'Q', 'from': 'B', 'to': 'E', 'length': 300, " PIPE "}]");
  assign (document, "surge.friction=steady");
  g_autoptr (GrlSurge) surge = run_forces (document, "");

  g_assert_cmpuint (surge->forces->runs->len, ==, 1);
  expect ("2 A Δp", run_at (surge, 0)->force, 2e6 * G_PI / 4 * 0.09, 1);
}

/* The momentum of each run, from the flows at all its points, on random mains with friction. */
TEST (is_the_change_of_momentum)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (3);
  g_autoptr (GString) watch = g_string_new ("P@0");
  for (int i = 1; i <= 100; i++)
    g_string_append_printf (watch, " P@%d", 10 * i);

  for (int i = 0; i < 10; i++) {
    int bend = g_rand_int_range (random, 10, 90);
    g_autofree char *profile = g_strdup_printf ("'profile': [[%d, 30]]", 10 * bend);
    g_autofree char *schedule =
        g_strdup_printf ("[[0, 1], [%.2f, %.2f]]", g_rand_double_range (random, 0.1, 5),
                         g_rand_double_range (random, 0, 2));
    g_autoptr (GrlDocument) document = read_main (profile, ONWARD "100" BENT, schedule);
    assign (document, "P.friction_factor=%g surge.duration=8 surge.friction=%s",
            g_rand_double_range (random, 0, 0.3), i % 2 ? "unsteady" : "steady");
    g_autoptr (GrlSurge) surge = run_forces (document, watch->str);

    for (int k = 0; k < 2; k++) {
      double largest = 0;
      for (guint t = 1; t + 1 < surge->n_times; t++) {
        double change = 0;
        for (int p = k ? bend : 0; p < (k ? 100 : bend); p++)
          for (int end = 0; end < 2; end++)
            change += 5 * (surge->traces[p + end].flow[t + 1] - surge->traces[p + end].flow[t - 1]);
        largest = MAX (largest, fabs (1000 * change / 0.02));
      }
      assert_close (run_at (surge, k)->force, largest, 0.02);
    }
  }
}

TEST (none_with_no_event)
{
  g_autoptr (GrlDocument) document = read_main (ELBOWS, ONWARD "3", "[[0, 1], [1, 1]]");
  assign (document, "P.friction_factor=0.05 surge.cavitation=true surge.friction=unsteady");
  GrlUnits units = grl_document_units (document);

  for (int i = 0; i < 2; i++) {
    assign (document, "surge.time_step=%g", i ? 0.0004 : 0.01);
    g_autoptr (GrlSurge) surge = run_forces (document, "");
    g_assert_null (grl_surge_forces_sheet (surge, &units, 10));
  }
}

/* Bends within a long span are looked at only every few steps. */
TEST (long_span)
{
  g_autoptr (GrlDocument) document =
      read_main ("'profile': [[350, 30], [600, 0]]", ONWARD "100" BENT, "[[0, 1], [0.3, 0]]");
  assign (document, "P.friction_factor=0.1 surge.time_step=0.0004 surge.duration=3");
  g_autoptr (GrlSurge) blocks = run_forces (document, "");
  g_autoptr (GrlSurge) steps = run_forces (document, "P@500");
  g_autoptr (GrlSurge) plain = run (document, "");

  for (guint i = 0; i < 3; i++)
    assert_close (run_at (blocks, i)->force, run_at (steps, i)->force, 0.016);
  assert_close (blocks->highest.pressure, plain->highest.pressure, 1e-12);
  g_assert_null (plain->forces);
}

/* The dry pipe holds no water, so the fall along it is no force. The column that is left can only
 * be pushed by its own weight and by the heads at its ends. */
TEST (leg_that_drains)
{
  g_autoptr (GrlDocument) document = parse_system (
      "'fluid': {'density': 1000}, 'surge': {'duration': 400, 'time_step': 0.02, 'events': [{'link': 'V', 'opening': [[0, 1], [100, 0]]}]},"
      "'nodes': [{'id': 'R', 'type': 'reservoir', 'level': 60, 'elevation': 40}, {'id': 'A', 'type': 'junction', 'elevation': 50},"
      "{'id': 'B', 'type': 'junction', 'elevation': 50, 'device': {'type': 'air-valve', 'inlet_diameter': 0.1, 'outlet_diameter': 0.01}},"
      "{'id': 'E', 'type': 'reservoir', 'level': 30, 'elevation': 0}],"
      "'links': [{'id': 'P', 'from': 'R', 'to': 'A', 'length': 200, " PIPE
      "}, {'id': 'V', 'type': 'valve', 'from': 'A', 'to': 'B', 'diameter': 0.3, 'k': 20},"
      "{'id': 'Q', 'from': 'B', 'to': 'E', 'length': 1000, " PIPE "}]");
  assign (document, "Q.friction_factor=0.05");
  g_autoptr (GrlSurge) surge = run_forces (document, "Q@1000");
  const double *flow = surge->traces[0].flow;
  double fastest = 0;

  for (guint i = 200; i < surge->n_times; i++)
    fastest = MAX (fastest, fabs (flow[i] - flow[i - 200]) / 4);
  g_assert_cmpfloat (surge_node (surge, "B")->max_gas_volume, >, 15);
  g_test_message ("%g N, %g N", run_at (surge, 1)->force, 1e6 * fastest);
  g_assert_cmpfloat (run_at (surge, 1)->force, <, 2 * 1000 * 1000 * fastest);
}

TEST (town)
{
  g_autoptr (GrlDocument) document = town_new (400, 100);
  assign (document, "%s.change_time=0.5 surge.duration=3 surge.time_step=0.02",
          grl_document_node_at (document, 210)->id);
  g_autoptr (GrlSurge) near = run_forces (document, "");
  g_autoptr (GrlSurge) all =
      try_run (document, "", (GrlSurgeOptions){.forces = TRUE, .all_forces = TRUE}, NULL);
  GrlUnits units = grl_document_units (document);
  g_autoptr (GrlSheet) a = grl_surge_forces_sheet (near, &units, 10),
                       b = grl_surge_forces_sheet (all, &units, 10);
  g_autofree char *text = grl_surge_explain_forces (near, 10);
  g_autofree char *some = grl_sheet_to_csv (a), *every = grl_sheet_to_csv (b);

  g_assert_cmpuint (near->forces->runs->len, <, 0.7 * all->forces->runs->len);
  g_assert_cmpstr (some, ==, every);
  assert_contains (text, "--all-forces");
}

TEST (in_words)
{
  g_autoptr (GrlDocument) document = read_main (ELBOWS, ONWARD "100", "[[0, 1], [20, 0]]");
  assign (document, "surge.duration=1.1");
  g_autoptr (GrlSurge) surge = run_forces (document, "");
  GrlUnits units = grl_document_units (document);
  g_autoptr (GrlSheet) sheet = grl_surge_forces_sheet (surge, &units, 2);
  g_autofree char *text = grl_surge_explain_forces (surge, 2),
                  *pipes = grl_sheet_show (sheet, 0, 0);
  g_autoptr (GArray) by_pipe = grl_surge_forces_by_pipe (surge);

  g_assert_cmpuint (grl_sheet_n_rows (sheet), ==, 2);
  g_assert_cmpstr (pipes, ==, "P to Q");
  assert_close (grl_sheet_number (sheet, 0, 2), 1100, 1e-9);
  assert_close (grl_sheet_number (sheet, 0, 4), 765 * FLOW / 20, 0.003);
  assert_contains (text, "the largest 2 of 4");
  g_assert_cmpuint (by_pipe->len, ==, 5);
  g_assert_true (g_array_index (by_pipe, GrlPipeForce, 3).run ==
                 g_array_index (by_pipe, GrlPipeForce, 4).run);
}
