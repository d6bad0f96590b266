/* However the work of a run is bundled and shared between threads, its results are the same. */
#include "core/surge/solver/crew.h"
#include "core/surge/solver/kernel.h"
#include "support/surges.h"

#define STEP 0.01 /* s, in which a wave goes 10 m */

typedef struct {
  GString *nodes, *links, *events;
} Parts;

static Parts
start_parts (void)
{
  return (Parts){g_string_new ("{'id': 'R', 'type': 'reservoir', 'level': 60, 'elevation': 0}"),
                 g_string_new (NULL), g_string_new (NULL)};
}

static void
add_junction (Parts *parts, int index, int demand, gboolean stops)
{
  g_string_append_printf (
      parts->nodes, ", {'id': 'J%d', 'type': 'junction', 'elevation': %d, 'demand': '%d L/s'}",
      index, index % 7, demand);
  if (stops)
    g_string_append_printf (parts->events, "%s{'node': 'J%d', 'demand': [[0, 1], [0.02, 0]]}",
                            parts->events->len ? ", " : "", index);
}

/* From the reservoir, if `from` is negative. */
static void
add_pipe (Parts *parts, int from, int to, int length, int millimetres)
{
  g_autofree char *start = from < 0 ? g_strdup ("R") : g_strdup_printf ("J%d", from);

  g_string_append_printf (
      parts->links,
      "%s{'id': '%s-J%d', 'type': 'pipe', 'from': '%s', 'to': 'J%d', 'length': %d,"
      " 'diameter': '%d mm', 'roughness': 0.001, 'wave_speed': 1000}",
      parts->links->len ? ", " : "", start, to, start, to, length, millimetres);
}

/* The bits of `physics` are cavities and unsteady friction. */
static GrlDocument *
finish (Parts parts, int physics, int steps)
{
  GrlDocument *document = parse_system (
      "'nodes': [%s], 'links': [%s], 'surge': {'events': [%s], 'time_step': %g, 'duration': %g,"
      " 'cavitation': %s, 'friction': '%s'}",
      parts.nodes->str, parts.links->str, parts.events->str, STEP, steps * STEP,
      physics & 1 ? "true" : "false", physics & 2 ? "unsteady" : "steady");

  g_string_free (parts.nodes, TRUE);
  g_string_free (parts.links, TRUE);
  g_string_free (parts.events, TRUE);
  return document;
}

/* Mains from one reservoir, which do not feel each other. They have two lengths, and many bores. */
static GrlDocument *
make_fan (int first, int end, int physics)
{
  Parts parts = start_parts ();

  for (int i = first; i < end; i++) {
    add_junction (&parts, i, 8, TRUE);
    add_pipe (&parts, -1, i, i % 2 ? 10 : 60, 100 + 5 * i);
  }
  return finish (parts, physics, 300);
}

TEST (a_bundled_pipe_behaves_as_it_does_alone)
{
  GrlSweep *sweeps[4];
  grl_sweeps_list (sweeps);

  for (int physics = 0; physics < 4; physics++)
    for (guint sweep = 0; sweeps[sweep]; sweep++) {
      g_autoptr (GrlDocument) fan = make_fan (0, 18, physics);
      g_autoptr (GrlSurge) all = try_run (fan, "", (GrlSurgeOptions){.sweep = sweep}, NULL);
      for (int i = 0; i < 18; i += 5) {
        g_autoptr (GrlDocument) one = make_fan (i, i + 1, physics);
        g_autoptr (GrlSurge) alone = try_run (one, "", (GrlSurgeOptions){.sweep = sweep}, NULL);
        const GrlSurgePipe *wanted = &alone->pipes[0], *found = &all->pipes[i];
        g_assert_cmpfloat (alone->largest_move, >, 20);
        for (guint k = 0; k < wanted->count; k++) {
          assert_near (found->max_head[k], wanted->max_head[k], 1e-3);
          assert_near (found->min_head[k], wanted->min_head[k], 1e-3);
        }
      }
    }
}

/* Streets of up to eight reaches, some too short for one, on a trunk main that has two cores. */
static GrlDocument *
make_town (int physics)
{
  const int side = 16;
  g_autoptr (GRand) random = g_rand_new_with_seed (15);
  Parts parts = start_parts ();

  add_pipe (&parts, -1, 0, 33000, 1000);
  for (int i = 0; i < side * side; i++) {
    add_junction (&parts, i, i % 50 ? 1 : 60, i % 50 == 0);
    if (i % side > 0)
      add_pipe (&parts, i - 1, i, g_rand_int_range (random, 1, 80), 200);
    if (i >= side)
      add_pipe (&parts, i - side, i, g_rand_int_range (random, 1, 80), 250);
  }
  return finish (parts, physics, 400);
}

TEST (threads_agree_to_the_bit)
{
  for (int physics = 0; physics < 4; physics += 3) {
    g_autoptr (GrlDocument) town = make_town (physics);
    g_autoptr (GrlSurge) two = try_run (town, "J9", (GrlSurgeOptions){.max_frames = 9}, NULL);
    g_autoptr (GrlSurge) one =
        try_run (town, "J9", (GrlSurgeOptions){.max_frames = 9, .one_thread = TRUE}, NULL);

    g_assert_cmpfloat (one->largest_move, >, 10);
    for (guint i = 0; i < grl_document_n_links (town); i++) {
      const GrlSurgePipe *a = &one->pipes[i], *b = &two->pipes[i];
      gsize size = sizeof (double) * a->count;
      g_assert_cmpmem (a->max_head, size, b->max_head, size);
      g_assert_cmpmem (a->min_head, size, b->min_head, size);
      g_assert_cmpmem (a->held_head, size, b->held_head, size);
    }
    g_assert_cmpmem (one->traces[0].head, sizeof (double) * one->n_times, two->traces[0].head,
                     sizeof (double) * two->n_times);
    g_assert_cmpmem (one->frames, sizeof (float) * one->n_frames * one->frame_size, two->frames,
                     sizeof (float) * two->n_frames * two->frame_size);
  }
}

/* One rigid cluster of all its streets would be the slowest way to run it. */
TEST (a_towns_draft_keeps_most_pipes_elastic)
{
  g_autoptr (GrlDocument) town = make_town (0);
  guint elastic = 0;

  ((GrlSettings *) grl_document_edit (town, GRL_SETTINGS_KEY))->surge.time_step = NAN;
  g_autoptr (GrlSurge) draft =
      try_run (town, "", (GrlSurgeOptions){.draft = TRUE, .effort = 1e-6}, NULL);
  for (guint i = 0; i < grl_document_n_links (town); i++)
    elastic += draft->pipes[i].reaches > 0;
  g_assert_true (draft->cut_short);
  g_assert_cmpuint (elastic, >, grl_document_n_links (town) / 2);
}

/* A probe inside the pipe keeps every point to the same step. */
TEST (split_cores_agree_with_single_steps)
{
  for (int physics = 0; physics < 4; physics++) {
    Parts parts = start_parts ();
    add_junction (&parts, 0, 600, TRUE);
    add_pipe (&parts, -1, 0, 30070, 1000);
    g_autoptr (GrlDocument) document = finish (parts, physics, 2000);
    g_autoptr (GrlSurge) blocks = run (document, "");
    g_autoptr (GrlSurge) steps = run (document, "R-J0@100");

    g_assert_cmpfloat (steps->pipes[0].max_head[1200], >, 100);
    for (guint k = 0; k < steps->pipes[0].count; k++)
      assert_near (blocks->pipes[0].max_head[k], steps->pipes[0].max_head[k], 1e-5);
  }
}

typedef struct {
  GThread *caller;
  guint done[GRL_MOST_TASKS];
  int helped;
} Job;

/* Either thread is held up now and then, for longer than the other spins. */
static void
count_task (guint index, guint end, gpointer data)
{
  Job *job = data;

  if (g_thread_self () != job->caller)
    g_atomic_int_inc (&job->helped);
  if (job->done[index] % 200 == index)
    g_usleep (300);
  job->done[index]++;
}

TEST (a_crew_does_each_task_once)
{
  g_autoptr (GrlCrew) crew = grl_crew_new ();
  Job job = {g_thread_self ()};
  GrlTasks tasks = {16, .split = 8};

  for (guint i = 0; i <= tasks.count; i++)
    tasks.first[i] = i;
  for (guint round = 1; round <= 1000 || job.helped == 0; round++) {
    grl_crew_run (crew, &tasks, count_task, &job);
    for (guint i = 0; i < 16; i++)
      g_assert_cmpuint (job.done[i], ==, round);
  }
}
