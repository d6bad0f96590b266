/* The runner of the latest job, with work that goes on until the test lets it end. */
#include "app/session/runner.h"
#include "support/test.h"

typedef struct {
  GrlRunner runner;
  int delivered, ticks; /* the sum of the jobs' numbers, and a count */
} Owner;

static int begun, cleared, released; /* atomic */

#define WAIT(condition)                          \
  while (!(condition)) {                         \
    if (!g_main_context_iteration (NULL, FALSE)) \
      g_usleep (1000);                           \
  }

static void
work (gpointer job, GrlRun *run)
{
  grl_run_note_progress (0.5, run);
  g_atomic_int_inc (&begun);
  while (!g_atomic_int_get (&released))
    g_usleep (1000);
}

static void
deliver (gpointer owner, gpointer job)
{
  g_assert_false (grl_runner_is_running (&((Owner *) owner)->runner));
  ((Owner *) owner)->delivered += *(int *) job;
}

static void
clear (gpointer job)
{
  g_atomic_int_inc (&cleared);
}

static void
tick (gpointer owner)
{
  ((Owner *) owner)->ticks++;
}

static const GrlJobType side_by_side = {sizeof (int), work, deliver, clear, tick, 1};
static const GrlJobType in_turn = {sizeof (int),       work, deliver, clear, tick, 1,
                                   .takes_turns = TRUE};

static void
start_first (Owner *owner, const GrlJobType *type)
{
  begun = cleared = released = 0;
  grl_runner_start (&owner->runner, type, owner, &(int){1});
  WAIT (g_atomic_int_get (&begun) == 1 && owner->ticks > 0)
  g_assert_cmpfloat (grl_runner_progress (&owner->runner), ==, 0.5);
}

static void
check_only_the_latest (gconstpointer type)
{
  Owner owner = {0};

  start_first (&owner, type);
  grl_runner_start (&owner.runner, type, &owner, &(int){10});
  grl_runner_start (&owner.runner, type, &owner, &(int){100});
  g_assert_true (grl_runner_is_running (&owner.runner));
  g_atomic_int_set (&released, TRUE);
  WAIT (g_atomic_int_get (&cleared) == 3)
  g_assert_cmpint (owner.delivered, ==, 100);
  if (type == &in_turn)
    g_assert_cmpint (begun, ==, 2);
}

static void
check_none_after_the_owner (gconstpointer type)
{
  Owner owner = {0};

  start_first (&owner, type);
  grl_runner_start (&owner.runner, type, &owner, &(int){10});
  grl_runner_clear (&owner.runner);
  memset (&owner.runner, 0xff, sizeof owner.runner); /* as if it were freed */
  owner.ticks = 0;
  g_atomic_int_set (&released, TRUE);
  WAIT (g_atomic_int_get (&cleared) == 2)
  g_assert_cmpint (owner.delivered + owner.ticks, ==, 0);
}

TESTS (only_the_latest)
{
  add_test ("side-by-side", &side_by_side, check_only_the_latest);
  add_test ("in-turn", &in_turn, check_only_the_latest);
}

TESTS (none_after_the_owner)
{
  add_test ("side-by-side", &side_by_side, check_none_after_the_owner);
  add_test ("in-turn", &in_turn, check_none_after_the_owner);
}
