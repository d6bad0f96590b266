/* The caller has the front of a row of tasks, and the helper the back. To move a task's data to the
 * other core can take ten times as long as the task, so the split between them moves slowly.
 *
 * A thread with nothing to do spins briefly, and then sleeps. Much sleep means that the other
 * thread is being kept from a core. */
#include "core/surge/solver/crew.h"

#define TASK_WORK 1e-6       /* nominal s */
#define LEAST_JOB_WORK 6e-6  /* that is worth sharing */
#define SPIN_TIME 200        /* µs */
#define REVIEW_TIME 10000    /* µs */
#define LONGEST_REST 1000000 /* µs */
#define MOST_SLEEP 0.3       /* of the time */

#define PATIENCE 16 /* jobs, before the split moves */

enum { IDLE, OFFERED, TAKEN };

struct GrlCrew {
  /* What one thread writes while the other spins has its own cache line. */
  _Alignas(64) int state; /* of the helper's share */
  int leaving;
  GrlTask *task;
  gpointer data;
  const guint *first, *end;
  _Alignas(64) int sleepers;
  int slept; /* µs since the last review */
  GMutex mutex;
  GCond wakeful;

  /* The caller's own. */
  _Alignas(64) GThread *helper;
  gint64 reviewed, next_review, rest;
};

static gboolean
is_called (GrlCrew *crew)
{
  return g_atomic_int_get (&crew->state) == OFFERED || g_atomic_int_get (&crew->leaving);
}

static gboolean
is_finished (GrlCrew *crew)
{
  return g_atomic_int_get (&crew->state) == IDLE;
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

/* A sleeper is woken once, and then spins again: by then the other may have taken its share. */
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

static void
do_tasks (GrlTask *task, const guint *first, const guint *end, gpointer data)
{
  for (; first < end; first++)
    task (first[0], first[1], data);
}

static gpointer
help (gpointer data)
{
  GrlCrew *crew = data;

  while (!g_atomic_int_get (&crew->leaving)) {
    if (g_atomic_int_compare_and_exchange (&crew->state, OFFERED, TAKEN)) {
      do_tasks (crew->task, crew->first, crew->end, crew->data);
      g_atomic_int_set (&crew->state, IDLE);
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

static void
move_split (GrlTasks *tasks, gboolean helper_leads)
{
  tasks->lead += helper_leads ? 1 : -1;
  if (ABS (tasks->lead) < PATIENCE)
    return;
  tasks->split = CLAMP (tasks->split + (helper_leads ? -1 : 1), 1, tasks->count - 1);
  tasks->lead = 0;
}

void
grl_crew_run (GrlCrew *crew, GrlTasks *tasks, GrlTask *task, gpointer data)
{
  const guint *split = tasks->first + tasks->split, *end = tasks->first + tasks->count;
  gboolean shared = crew && tasks->count > 1;
  gint64 now = shared ? g_get_monotonic_time () : 0;

  if (shared && now >= crew->next_review)
    review (crew, now);
  if (!shared || !crew->helper) {
    do_tasks (task, tasks->first, end, data);
    return;
  }

  crew->task = task;
  crew->data = data;
  crew->first = split;
  crew->end = end;
  g_atomic_int_set (&crew->state, OFFERED);
  wake (crew);
  do_tasks (task, tasks->first, split, data);

  int state = g_atomic_int_get (&crew->state);
  if (state == OFFERED && g_atomic_int_compare_and_exchange (&crew->state, OFFERED, IDLE)) {
    do_tasks (task, split, end, data);
    return;
  }
  wait_until (crew, is_finished);
  move_split (tasks, state == IDLE);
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
  tasks.split = (tasks.count + 1) / 2;
  return tasks;
}
