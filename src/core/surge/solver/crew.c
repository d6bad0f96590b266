/* The caller takes tasks from the front of the row and the helper from the back, so each keeps
 * meeting the data that is in its own cache. A thread with nothing to do spins briefly, and then
 * sleeps. Much sleep means that the other thread is being kept from a core. */
#include "core/surge/solver/crew.h"

#define TASK_WORK 1e-6       /* nominal s */
#define LEAST_JOB_WORK 4e-6  /* that is worth sharing */
#define SPIN_TIME 200        /* µs */
#define REVIEW_TIME 10000    /* µs */
#define LONGEST_REST 1000000 /* µs */
#define MOST_SLEEP 0.3       /* of the time */

#define FRONT 1
#define BACK (1 << 8)

struct GrlCrew {
  /* The members that one thread writes while the other spins have their own cache lines. */
  _Alignas(64) int row; /* front · FRONT + back · BACK, between which the tasks are free */
  int leaving;
  GrlTask *task;
  gpointer data;
  _Alignas(64) int unfinished; /* of the helper's tasks, once the caller has added them */
  _Alignas(64) int sleepers;
  int slept; /* µs since the last review */
  GMutex mutex;
  GCond wakeful;

  /* The caller's own. */
  _Alignas(64) GThread *helper;
  gint64 reviewed, next_review, rest;
};

static gboolean
has_tasks (int row)
{
  return row % BACK < row / BACK;
}

static gboolean
is_called (GrlCrew *crew)
{
  return has_tasks (g_atomic_int_get (&crew->row)) || g_atomic_int_get (&crew->leaving);
}

static gboolean
is_finished (GrlCrew *crew)
{
  return g_atomic_int_get (&crew->unfinished) == 0;
}

static inline gboolean
spin (GrlCrew *crew, gboolean (*is_ready) (GrlCrew *crew))
{
  for (int i = 0; i < 256; i++) {
    if (is_ready (crew))
      return TRUE;
#ifdef __x86_64__
    __builtin_ia32_pause ();
#endif
  }
  return FALSE;
}

/* A sleeper is woken once, and then spins again: by then the other may have taken every task. */
static inline void
wait_until (GrlCrew *crew, gboolean (*is_ready) (GrlCrew *crew))
{
  while (!spin (crew, is_ready)) {
    gint64 start = g_get_monotonic_time ();
    while (g_get_monotonic_time () - start < SPIN_TIME)
      if (spin (crew, is_ready))
        return;

    g_mutex_lock (&crew->mutex);
    g_atomic_int_set (&crew->sleepers, TRUE);
    if (!is_ready (crew))
      g_cond_wait (&crew->wakeful, &crew->mutex);
    g_mutex_unlock (&crew->mutex);
    g_atomic_int_add (&crew->slept, (int) MIN (g_get_monotonic_time () - start, LONGEST_REST));
  }
}

static void
wake (GrlCrew *crew)
{
  if (!g_atomic_int_get (&crew->sleepers))
    return;
  g_mutex_lock (&crew->mutex);
  g_atomic_int_set (&crew->sleepers, FALSE);
  g_mutex_unlock (&crew->mutex);
  g_cond_broadcast (&crew->wakeful);
}

/* The index of a task, which is then this thread's; or −1. */
static int
claim (GrlCrew *crew, gboolean from_front)
{
  int row = g_atomic_int_get (&crew->row);
  while (has_tasks (row))
    if (g_atomic_int_compare_and_exchange_full (&crew->row, row, row + (from_front ? FRONT : -BACK),
                                                &row))
      return from_front ? row % BACK : row / BACK - 1;
  return -1;
}

static gpointer
help (gpointer data)
{
  GrlCrew *crew = data;

  while (!g_atomic_int_get (&crew->leaving)) {
    int done = 0;
    for (int index; (index = claim (crew, FALSE)) >= 0; done++)
      crew->task (index, crew->data);
    if (done > 0) {
      g_atomic_int_add (&crew->unfinished, -done);
      wake (crew);
    }
    wait_until (crew, is_called);
  }
  return NULL;
}

static void
dismiss (GrlCrew *crew)
{
  if (!crew->helper)
    return;
  g_atomic_int_set (&crew->leaving, TRUE);
  wake (crew);
  g_thread_join (g_steal_pointer (&crew->helper));
  g_atomic_int_set (&crew->leaving, FALSE);
}

/* Calls the helper when a rest is over, and sends it away for a longer one if it does not help. */
static void
review (GrlCrew *crew, gint64 now)
{
  gint64 slept = g_atomic_int_exchange (&crew->slept, 0);

  crew->next_review = now + REVIEW_TIME;
  if (!crew->helper) {
    crew->helper = g_thread_try_new ("surge", help, crew, NULL);
  } else if (slept > MOST_SLEEP * (now - crew->reviewed)) {
    dismiss (crew);
    crew->rest = CLAMP (3 * crew->rest, REVIEW_TIME, LONGEST_REST);
    crew->next_review = now + crew->rest;
  } else {
    crew->rest /= 2;
  }
  crew->reviewed = now;
}

GrlCrew *
grl_crew_new (void)
{
  GrlCrew *crew = g_aligned_alloc0 (1, sizeof (GrlCrew), _Alignof(GrlCrew));

  g_mutex_init (&crew->mutex);
  g_cond_init (&crew->wakeful);
  return crew;
}

void
grl_crew_free (GrlCrew *crew)
{
  dismiss (crew);
  g_mutex_clear (&crew->mutex);
  g_cond_clear (&crew->wakeful);
  g_aligned_free (crew);
}

void
grl_crew_run (GrlCrew *crew, GrlTask *task, guint count, gpointer data)
{
  gboolean shared = crew && count > 1;
  gint64 now = shared ? g_get_monotonic_time () : 0;

  if (shared && now >= crew->next_review)
    review (crew, now);
  if (!shared || !crew->helper) {
    for (guint i = 0; i < count; i++)
      task (i, data);
    return;
  }

  int left = (int) count;
  g_assert (count <= GRL_MOST_TASKS);
  crew->task = task;
  crew->data = data;
  g_atomic_int_set (&crew->row, left * BACK);
  wake (crew);
  for (int index; (index = claim (crew, TRUE)) >= 0; left--)
    task (index, data);
  g_atomic_int_add (&crew->unfinished, left);
  wait_until (crew, is_finished);
}

GrlTasks
grl_tasks_cut (const double *work, guint n_items)
{
  GrlTasks tasks = {0};
  double total = 0, sum = 0;

  for (guint i = 0; i < n_items; i++)
    total += work[i];
  double wanted = total < LEAST_JOB_WORK ? 1 : MIN (total / TASK_WORK, GRL_MOST_TASKS - 1);
  for (guint i = 0; i < n_items; i++) {
    if (tasks.count == 0 || (wanted > 1 && sum >= total * tasks.count / wanted))
      tasks.first[tasks.count++] = i;
    sum += work[i];
  }
  tasks.first[tasks.count] = n_items;
  return tasks;
}
