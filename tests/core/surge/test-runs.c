/* The run as a whole: its grid, its limits, its problems and its failures. */
#include "core/surge/events.h"
#include "support/surges.h"

static GrlDocument *
read_with_spool (double length)
{
  return parse_system (
      "'surge': {'duration': 20, 'cavitation': false, 'events': [{'node': 'J', 'demand': [[0, 1], [0, 0]]}]},"
      "'nodes': [{'id': 'R', 'type': 'reservoir', 'level': 200, 'elevation': 0, 'at': [0, 0]},"
      "{'id': 'A', 'type': 'junction', 'elevation': 0, 'at': [1, 0]},"
      "{'id': 'J', 'type': 'junction', 'elevation': 0, 'demand': 0.031415926536, 'at': [2, 0]}],"
      "'links': [{'id': 'Main', 'type': 'pipe', 'from': 'R', 'to': 'A', 'length': 3000, 'diameter': 0.2, 'friction_factor': 0},"
      "{'id': 'Spool', 'type': 'pipe', 'from': 'A', 'to': 'J', 'length': %g, 'diameter': 0.2, 'friction_factor': 0}]",
      length);
}

TEST (short_pipes)
{
  g_autoptr (GrlDocument) document = read_with_spool (0.3);
  g_autoptr (GrlSurge) surge = run (document, "");
  g_assert_cmpfloat (surge->time_step, >, 0.01);
  g_assert_cmpuint (surge_pipe (surge, "Main")->reaches, >=, 100);
  g_assert_cmpuint (surge_pipe (surge, "Spool")->reaches, ==, 0);
  g_assert_nonnull (find_problem (surge->problems, "short-pipe"));
  g_assert_nonnull (find_problem (surge->problems, "assumed-value"));
  expect ("Rise past a spool", surge_node (surge, "J")->max_head - 200, 1000 / 9.81, 1e-4);

  assign (document, "Spool.length=140 surge.time_step=0.1");
  g_autoptr (GrlSurge) adjusted = run (document, "");
  expect ("Adjusted speed", surge_pipe (adjusted, "Spool")->wave_speed, 1400, 1e-9);
  g_assert_nonnull (find_problem (adjusted->problems, "adjusted-wave-speed"));
  expect ("Rise at the true speed", surge_node (adjusted, "J")->max_head - 200, 1000 / 9.81, 1e-4);
}

TEST (rigid_column)
{
  g_autoptr (GrlDocument) document = load_case ("surge-tank", NULL);
  assign (document, "surge.time_step=1.2");
  g_autoptr (GrlSurge) surge = run (document, "");
  g_assert_cmpuint (surge_pipe (surge, "P")->reaches, ==, 0);
  expect ("Amplitude with a rigid pipe", surge_node (surge, "J")->max_head - 51, 3.938, 0.05);
}

TEST (automatic_duration)
{
  g_autoptr (GrlDocument) ramp = load_case ("michaud", NULL);
  assign (ramp, "surge.duration=");
  g_autoptr (GrlSurge) waves = run (ramp, "");
  g_assert_cmpfloat (waves->duration, >, 13.6 + 3 * 8.16);
  g_assert_cmpfloat (waves->time[waves->n_times - 1], >=, waves->duration - 1e-6);

  g_autoptr (GrlDocument) tank = load_case ("surge-tank", NULL);
  assign (tank, "surge.duration= surge.time_step=0.1");
  g_autoptr (GrlSurge) swing = run (tank, "");
  g_assert_cmpfloat (swing->duration, >, 409);
}

TEST (stretches)
{
  g_autoptr (GrlDocument) document = load_case ("pump-stop-envelope", NULL);
  g_autoptr (GrlSurge) surge = run (document, "");
  const GrlProblem *low = find_problem (surge->problems, "subatmospheric");
  expect ("From", low->from, 751, 2);
  expect ("To", low->to, 1195, 5);
  g_assert_null (find_problem (surge->problems, "over-rating"));
  g_assert_null (find_problem (surge->problems, "cavitation"));

  assign (document, "P.rating=10bar");
  g_autoptr (GrlSurge) weak = run (document, "");
  expect ("Over its rating to", find_problem (weak->problems, "over-rating")->to, 700, 2);
}

/* The edge of a parted column is ragged, and each rag must not be a problem of its own. */
TEST (one_stretch_a_pipe)
{
  g_autoptr (GrlDocument) document = load_example ("pump-trip");
  g_autoptr (GrlSurge) surge = try_run (document, "", (GrlSurgeOptions){0}, NULL);
  const GrlProblem *first = find_problem (surge->problems, "cavitation");

  g_assert_cmpuint (first->element, ==, grl_document_find_link (document, "Climb"));
  g_assert_cmpfloat (first->from, <, 500);
  g_assert_cmpfloat (first->to, ==, 1000);
}

TEST (bounded_memory)
{
  g_autoptr (GrlDocument) document = load_case ("column-separation", NULL);
  assign (document, "surge.duration=300");
  g_autoptr (GrlSurge) surge =
      try_run (document, "J", (GrlSurgeOptions){.max_samples = 500, .max_frames = 40}, NULL);
  const GrlSurgePipe *pipe = surge_pipe (surge, "P");
  g_autofree double *heads = g_new (double, pipe->frame_count);

  g_assert_cmpuint (surge->n_times, <=, 501);
  g_assert_cmpuint (surge->n_frames, <=, 40);
  expect ("Peak in a thinned trace", highest_between (surge, surge->traces[0].head, 0, 301),
          surge_node (surge, "J")->max_head, 1e-9);
  grl_surge_heads_at (surge, pipe, 0, heads);
  expect ("First frame", heads[pipe->frame_count / 2], 30, 1e-5);
}

static void
expect_failure (const GrlDocument *document, int code, const char *words)
{
  g_autoptr (GError) error = NULL;
  g_assert_null (try_run (document, "", (GrlSurgeOptions){0}, &error));
  g_assert_error (error, GRL_ERROR, code);
  assert_contains (error->message, words);
}

TEST (refusals)
{
  static const struct {
    const char *assignments;
    int code;
    const char *words;
  } cases[] = {
      {"surge.time_step=1e-9", GRL_ERROR_INPUT, "surge.time_step"},
      {"surge.duration=1e9", GRL_ERROR_INPUT, "surge.duration"},
      {"surge.time_step=500", GRL_ERROR_INPUT, "longer than"},
      {"P.closed=true", GRL_ERROR_INPUT, "open pipe"},
      {"P.friction_factor=0.5 surge.time_step=18", GRL_ERROR_NO_SOLUTION, "unstable"},
      {"J.demand=-1e3 P.friction_factor=0", GRL_ERROR_NO_SOLUTION, "unstable at J"},
  };
  for (guint i = 0; i < G_N_ELEMENTS (cases); i++) {
    g_autoptr (GrlDocument) document = load_case ("line-packing", NULL);
    assign (document, "%s", cases[i].assignments);
    expect_failure (document, cases[i].code, cases[i].words);
  }
}

static void
cancel_midway (double fraction, gpointer cancellable)
{
  g_assert_cmpfloat (fraction, <, 0.2);
  if (fraction > 0.1)
    g_cancellable_cancel (cancellable);
}

TEST (cancel)
{
  g_autoptr (GrlDocument) document = load_case ("surge-tank", NULL);
  g_autoptr (GCancellable) cancellable = g_cancellable_new ();
  g_autoptr (GError) error = NULL;
  GrlSurgeOptions options = {
      .progress = cancel_midway, .progress_data = cancellable, .cancellable = cancellable};
  g_assert_null (try_run (document, "J", options, &error));
  g_assert_error (error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
}

TEST (suggested_event)
{
  g_autoptr (GrlDocument) document = load_case ("no-event", NULL);
  g_autoptr (GrlSolution) steady = grl_solve (document, NULL, NULL, NULL);
  GrlKey pump = grl_document_find_link (document, "Pump"),
         valve = grl_document_find_link (document, "Valve");

  for (int preferred = 0; preferred < 2; preferred++) {
    g_autoptr (GrlSolution) solution = grl_event_ensure (steady, &valve, preferred, NULL);
    g_autoptr (GArray) events = grl_events_list (grl_solution_document (solution));
    g_autoptr (GrlSurge) surge = grl_surge_run (solution, &(GrlSurgeOptions){.effort = 0.02}, NULL);
    g_assert_cmpuint (events->len, ==, 1);
    g_assert_cmpuint (g_array_index (events, GrlKey, 0), ==, preferred ? valve : pump);
    g_assert_cmpfloat (surge->largest_move, >, 10);
  }
}

static GrlSurge *
shut_valve (double level, double intake)
{
  g_autoptr (GrlDocument) document = load_file ("tests/inputs/intake-unknown.inp");
  GrlLink *valve = grl_document_edit (document, link_of (document, "V")->key);
  GrlNode *reservoir = grl_document_edit (document, node_of (document, "R")->key);
  g_autoptr (GrlSolution) solution = NULL;

  reservoir->reservoir.level = level;
  reservoir->elevation = intake;
  grl_points_append (&valve->event.schedule, 0, 1);
  grl_points_append (&valve->event.schedule, 0.2, 0);
  solution = grl_solve (document, NULL, NULL, NULL);
  return grl_surge_run (solution, NULL, NULL);
}

/* The valve is at zero, and Joukowsky's surge is 81 m. */
TEST (intake_of_unknown_depth)
{
  g_autoptr (GrlSurge) guessed = shut_valve (200, 200);
  g_autoptr (GrlSurge) given = shut_valve (200, 199);
  g_autoptr (GrlSurge) shallow = shut_valve (30, 30);

  g_assert_true (mentions (guessed->problems, "On that guess it reaches vapour pressure"));
  g_assert_cmpuint (count_problems (guessed->problems, "cavitation"), ==, 0);
  g_assert_cmpuint (count_problems (guessed->problems, "subatmospheric"), ==, 0);
  g_assert_false (mentions (given->problems, "at its surface"));
  g_assert_cmpuint (count_problems (given->problems, "cavitation"), >, 0);
  g_assert_true (mentions (shallow->problems, "at its surface"));
  g_assert_cmpuint (count_problems (shallow->problems, "cavitation"), >, 0);
}
