/* The solver's side of the comparisons with EPANET. Each command prints JSON.
 *
 *   steady-probe states FILE          every report step in full
 *   steady-probe JOB FILE REPEATS     the best time of a job, the peak memory and the last heads
 */
#include "core/base/quantity-text.h"
#include "core/io/file.h"
#include "core/results/simulate.h"
#include "core/steady/compile.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <time.h>

static void
fail_on (const GError *error)
{
  if (!error)
    return;
  g_printerr ("%s\n", error->message);
  exit (EXIT_FAILURE);
}

static GrlDocument *
load (const char *path)
{
  GError *error = NULL;
  GrlDocument *document = grl_file_load (path, NULL, &error);

  fail_on (error);
  return document;
}

static GrlSimulation *
simulate (const char *path)
{
  g_autoptr (GrlDocument) document = load (path);
  GError *error = NULL;
  GrlSimulation *simulation = grl_simulate (document, NULL, NULL, NULL, NULL, &error);

  fail_on (error);
  return simulation;
}

static void
print_numbers (const char *name, const double *values, guint count)
{
  printf (", \"%s\": [", name);
  for (guint i = 0; i < count; i++)
    printf ("%s%s", i ? "," : "", isfinite (values[i]) ? grl_write_number (values[i]).text : "NaN");
  printf ("]");
}

static void
print_bytes (const char *name, const guint8 *values, guint count)
{
  printf (", \"%s\": [", name);
  for (guint i = 0; i < count; i++)
    printf ("%s%d", i ? "," : "", values[i]);
  printf ("]");
}

static void
print_states (const char *path)
{
  g_autoptr (GrlSimulation) simulation = simulate (path);
  const GPtrArray *problems = grl_simulation_problems (simulation);

  for (guint i = 0; i < problems->len; i++)
    if (g_str_equal (((const GrlProblem *) problems->pdata[i])->code, "unbalanced"))
      g_printerr ("%s\n", ((const GrlProblem *) problems->pdata[i])->message);

  for (guint i = 0; i < grl_simulation_n_states (simulation); i++) {
    const GrlState *state = grl_simulation_state (simulation, i);

    printf ("{\"time\": %.0f, \"iterations\": %d", state->time, state->iterations);
    print_numbers ("head", state->head, state->n_nodes);
    print_numbers ("flow", state->flow, state->n_links);
    print_numbers ("setting", state->setting, state->n_links);
    print_bytes ("mode", state->mode, state->n_links);
    printf (", \"overridden\": %s}\n",
            memchr (state->reason, GRL_REASON_CANNOT_HOLD, state->n_links) ? "true" : "false");
  }
}

/* Processor time, so that other work on the machine counts for less. */
static double
seconds (void)
{
  struct timespec now;

  clock_gettime (CLOCK_PROCESS_CPUTIME_ID, &now);
  return now.tv_sec + 1e-9 * now.tv_nsec;
}

static GrlState *
time_simulation (const char *path, double *time)
{
  double start = seconds ();
  g_autoptr (GrlSimulation) simulation = simulate (path);

  *time = seconds () - start;
  return grl_state_ref (
      grl_simulation_state (simulation, grl_simulation_n_states (simulation) - 1));
}

static GrlState *
time_solve (const char *path, double *time)
{
  double start = seconds ();
  g_autoptr (GrlDocument) document = load (path);
  g_autoptr (GrlNetwork) network = grl_network_new (document);
  g_autoptr (GrlSolver) solver = grl_solver_new ();
  GrlState *state = grl_solver_solve (solver, network, NULL);

  *time = seconds () - start;
  return state;
}

static GrlState *
time_cold_solve (const char *path, double *time)
{
  g_autoptr (GrlDocument) document = load (path);
  g_autoptr (GrlNetwork) network = grl_network_new (document);
  g_autoptr (GrlSolver) solver = grl_solver_new ();
  GrlState *state = grl_solver_solve (solver, network, NULL);

  *time = INFINITY;
  for (int i = 0; i < 20; i++) {
    double start = seconds ();

    grl_state_unref (state);
    grl_solver_forget (solver);
    state = grl_solver_solve (solver, network, NULL);
    *time = fmin (*time, seconds () - start);
  }
  return state;
}

static void
print_timing (GrlState *(*job) (const char *path, double *time), const char *path, int repeats)
{
  g_autoptr (GrlState) state = NULL;
  double best = INFINITY, time;
  struct rusage usage;

  do {
    g_clear_pointer (&state, grl_state_unref);
    state = job (path, &time);
    best = fmin (best, time);
  } while (--repeats > 0);

  getrusage (RUSAGE_SELF, &usage);
  printf ("{\"seconds\": %g, \"megabytes\": %g, \"iterations\": %d, \"solved\": %s", best,
          usage.ru_maxrss / 1024.0, state->iterations,
          state->outcome == GRL_OUTCOME_SOLVED ? "true" : "false");
  print_numbers ("head", state->head, state->n_nodes);
  print_numbers ("flow", state->flow, state->n_links);
  printf ("}\n");
}

int
main (int argc, char **argv)
{
  int repeats = argc == 4 ? (int) g_ascii_strtoll (argv[3], NULL, 10) : 0;

  if (argc == 3 && g_str_equal (argv[1], "states"))
    print_states (argv[2]);
  else if (repeats > 0 && g_str_equal (argv[1], "simulate"))
    print_timing (time_simulation, argv[2], repeats);
  else if (repeats > 0 && g_str_equal (argv[1], "solve"))
    print_timing (time_solve, argv[2], repeats);
  else if (repeats > 0 && g_str_equal (argv[1], "cold"))
    print_timing (time_cold_solve, argv[2], repeats);
  else
    fail_on (&(GError){.message = (char *) "Usage: steady-probe states FILE\n"
                                           "       steady-probe simulate|solve|cold FILE REPEATS"});
  return EXIT_SUCCESS;
}
