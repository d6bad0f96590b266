/* A whole run: on the step that is given, or on finer and finer ones until the envelope settles. */
#include "core/surge/pass.h"

#include "core/base/quantity-text.h"
#include "core/surge/check-valves.h"
#include "core/surge/devices.h"
#include "core/surge/line.h"
#include "core/surge/valves.h"
#include "core/surge/vents.h"

#include <glib/gi18n-lib.h>

#define DEFAULT_EFFORT 4.0 /* nominal s */

/* The error is about first order in the step, so that of a run is about the last change. */
#define SETTLED 0.006

/* With no vessel to shield it, pipework that a grid takes as rigid leaves this error. */
#define BARE_PIPEWORK_ERROR 0.01
#define BOILED_ERROR 0.03  /* that remains in the peaks after vapour has collapsed */
#define SLAMMED_ERROR 0.15 /* the same, if an air valve slams by over the share below as well */
#define HARD_SLAM 0.25
#define SLAM_DOUBT 0.25   /* of the slam of an air valve, with no vapour */
#define PARTED_STEPS 1200 /* in a return time, where the column parts */

/* A run goes on for up to this many times its usual duration, and its effort. */
#define LONGEST_RUN 20
#define LONGEST_FILLING 200
#define OVERTIME 3
#define LEAST_OVERTIME 0.15 /* nominal s */

const GrlTraceInfo grl_trace_kinds[] = {
    [GRL_TRACE_HEAD] = {"head", N_ ("Head"), GRL_QUANTITY_HEAD},
    [GRL_TRACE_FLOW] = {"flow", N_ ("Flow"), GRL_QUANTITY_FLOW},
    [GRL_TRACE_LEVEL] = {"level", N_ ("Level"), GRL_QUANTITY_HEAD},
    [GRL_TRACE_GAS_VOLUME] = {"gas_volume", N_ ("Gas volume"), GRL_QUANTITY_VOLUME},
    [GRL_TRACE_SPEED] = {"speed", N_ ("Speed"), GRL_QUANTITY_RATIO},
};

static double
effort_of (const GrlSurgeOptions *options)
{
  return options->effort > 0 ? options->effort : DEFAULT_EFFORT;
}

/* The longest duration that is worth the wait. */
static double
find_affordable (const GrlSurgeSetup *setup, double step, const GrlSurgeOptions *options)
{
  return MAX (OVERTIME * effort_of (options), LEAST_OVERTIME) / grl_surge_work (setup, step, 1);
}

/* Runs on that step, and on past the duration if it may and must. */
static GrlSurge *
run_at_step (GrlSurgePass *pass, double step, const GrlSurgeOptions *options, GrlJolt *jolt,
             GError **error)
{
  const GrlSurgeSetup *setup = pass->setup;
  gboolean may_run_on = options->run_on || isnan (setup->settings->duration);
  double affordable = find_affordable (setup, step, options);

  /* A leg that starts dry takes as long to fill as the flow needs, whatever the waves do. */
  double worthwhile = (grl_surge_starts_with_air (setup) ? LONGEST_FILLING : LONGEST_RUN) *
                      pass->plan->usual_duration;

  pass->step = step;
  pass->longest = may_run_on ? MIN (worthwhile, affordable) : 0;
  GrlSurge *surge = grl_surge_run_pass (pass, options, jolt, error);
  if (surge) {
    pass->duration = MAX (pass->duration, surge->duration);
    surge->cut_short = surge->restless != GRL_NO_KEY && may_run_on && pass->longest == affordable;
  }
  return surge;
}

static gboolean
has_boiled (const GrlSurge *surge, const GrlSurgeSetup *setup)
{
  const GrlFluid *fluid = &setup->network->fluid;
  return setup->settings->cavitation &&
         surge->parts[GRL_SURGE_MAINS].lowest.pressure / grl_fluid_weight (fluid) <
             grl_fluid_vapour_head (fluid) + GRL_CAVITATION_MARGIN;
}

/* Whether air or vapour has opened in a main. Its collapse is too sharp for any grid to settle. */
static gboolean
has_parted (const GrlSurge *surge, const GrlSurgeSetup *setup)
{
  for (guint i = 0; i < setup->network->n_nodes; i++)
    if (surge->nodes[i].max_gas_volume > 0 &&
        grl_surge_device (grl_document_node_at (setup->document, i))->admits_air)
      return TRUE;
  return has_boiled (surge, setup);
}

/* Where the column has parted, the envelope is ragged, and only its extremes can be compared. */
static double
find_step_error (const GrlSurge *coarse, const GrlSurge *fine, const GrlSurgeSetup *setup)
{
  if (!has_parted (fine, setup))
    return grl_surge_difference (coarse, fine, GRL_SURGE_MAINS);
  const GrlSurgeExtremes *a = &coarse->parts[GRL_SURGE_MAINS], *b = &fine->parts[GRL_SURGE_MAINS];
  return fmax (fabs (a->highest.pressure - b->highest.pressure),
               fabs (a->lowest.pressure - b->lowest.pressure)) /
         (grl_fluid_weight (&setup->network->fluid) * MAX (fine->largest_move, 0.01));
}

/* Takes the first run, and halves its step until the mains' envelope settles. */
static GrlSurge *
refine (GrlSurge *first, GrlSurgePass *pass, const GrlSurgeOptions *options, GrlJolt *jolt,
        GError **error)
{
  const GrlSurgeSetup *setup = pass->setup;
  g_autoptr (GrlSurge) surge = first;

  /* Judge it against a run on twice the step, which costs a quarter as much. */
  GrlSurgeOptions bare = {.cancellable = options->cancellable,
                          .max_samples = 1,
                          .sweep = options->sweep,
                          .one_thread = options->one_thread};
  GrlSurgePass check = *pass;
  check.step = grl_surge_fit_step (setup, GRL_SURGE_MAINS, 2.2 * pass->step);
  check.longest = 0;
  g_autoptr (GrlSurge) coarse = grl_surge_run_pass (&check, &bare, NULL, NULL);
  if (g_cancellable_set_error_if_cancelled (options->cancellable, error))
    return NULL;

  for (double last_change = 0;;) {
    /* Two grids may agree by chance on a collapse, so three are asked. */
    gboolean parted = has_parted (surge, setup);
    double change = coarse ? find_step_error (coarse, surge, setup) : NAN;
    surge->parts[GRL_SURGE_MAINS].step_error = parted ? fmax (change, last_change / 2) : change;
    last_change = change;
    if (parted ? pass->step <= pass->plan->return_time / PARTED_STEPS : change <= SETTLED)
      return g_steal_pointer (&surge);
    double step = grl_surge_fit_step (setup, GRL_SURGE_MAINS, surge->time_step / 2);
    if (grl_surge_work (setup, step, pass->duration) > effort_of (options) / (parted ? 8 : 1) ||
        setup->total_travel / step > GRL_ABSURD_POINTS) {
      surge->cut_short = TRUE;
      return g_steal_pointer (&surge);
    }
    g_clear_pointer (&coarse, grl_surge_unref);
    coarse = surge;
    surge = run_at_step (pass, step, options, jolt, error);
    if (!surge)
      return NULL;
  }
}

/* The largest slam of an air valve, as a share of the surge. */
static double
find_air_slam (const GrlSurge *surge, const GrlSurgeSetup *setup)
{
  double slam = 0;

  for (guint i = 0; i < setup->network->n_nodes; i++)
    slam = fmax (slam, surge->nodes[i].air.slam);
  return slam / (MAX (surge->largest_move, 0.01) * grl_fluid_weight (&setup->network->fluid));
}

/* Errors that halving the step does not show. */
static void
allow_for_the_unseen (GrlSurge *surge, const GrlSurgePass *pass)
{
  GrlSurgeExtremes *mains = &surge->parts[GRL_SURGE_MAINS];
  GrlSurgeExtremes *pipework = &surge->parts[GRL_SURGE_PIPEWORK];

  grl_surge_find_extremes (surge, pass->setup);
  double slam = find_air_slam (surge, pass->setup);
  if (slam > 0) /* its front is sharper than any grid */
    mains->step_error = fmax (mains->step_error, MIN (SLAM_DOUBT * slam, BOILED_ERROR));
  if (has_boiled (surge, pass->setup))
    mains->step_error = fmax (mains->step_error, slam > HARD_SLAM ? SLAMMED_ERROR : BOILED_ERROR);
  if (grl_surge_has_pipework (surge) && pass->plan->swing_period == 0)
    mains->step_error = fmax (mains->step_error, BARE_PIPEWORK_ERROR);
  pipework->step_error = fmax (pipework->step_error, mains->step_error);
}

static GrlSurge *
run_automatically (GrlSurgePass *pass, const GrlSurgeOptions *options, GError **error)
{
  const GrlSurgeSetup *setup = pass->setup;
  const GrlSurgePlan *plan = pass->plan;
  double effort = effort_of (options), limit = plan->wanted;
  double longest = options->draft ? plan->roughest : plan->coarsest;
  GrlJolt jolt;

  pass->lumps_pipework = setup->only_pumps;
  if (options->fixed_step > 0) {
    pass->duration = MIN (pass->duration, find_affordable (setup, options->fixed_step, options));
    return run_at_step (pass, options->fixed_step, options, NULL, error);
  }
  while (limit < longest && grl_surge_work (setup, limit, plan->duration) > effort)
    limit = MIN (longest, 1.25 * limit);

  g_autoptr (GrlSurge) surge =
      run_at_step (pass, grl_surge_fit_step (setup, GRL_SURGE_MAINS, limit), options, &jolt, error);
  if (!surge)
    return NULL;
  surge->cut_short |= limit > plan->wanted;
  if (setup->events->len == 0 || (options->draft && surge->cut_short))
    return g_steal_pointer (&surge);
  if (options->has_failed) {
    grl_surge_mark_suction (surge, setup);
    if (options->has_failed (surge, options->failure_data))
      return g_steal_pointer (&surge);
  }

  surge = refine (surge, pass, options, &jolt, error);
  if (!surge || !grl_surge_add_close_up (surge, *pass, jolt, effort / 4, options, error))
    return NULL;
  allow_for_the_unseen (surge, pass);
  return g_steal_pointer (&surge);
}

static GrlSurge *
run_at_given_step (GrlSurgePass *pass, const GrlSurgeOptions *options, GError **error)
{
  const GrlSurgeSetup *setup = pass->setup;
  GrlJolt jolt;

  if (setup->settings->time_step > pass->duration) {
    g_set_error (
        error, GRL_ERROR, GRL_ERROR_INPUT,
        _ ("The time step of %s is longer than the whole surge run. Shorten surge.time_step."),
        grl_show (&setup->units, GRL_QUANTITY_TIME, setup->settings->time_step).text);
    return NULL;
  }
  GrlSurge *surge = run_at_step (pass, setup->settings->time_step, options, &jolt, error);
  if (surge)
    surge->parts[GRL_SURGE_PIPEWORK].step_error = grl_surge_ringing_error (surge, setup, &jolt);
  return surge;
}

GrlSurge *
grl_surge_run (GrlSolution *solution, const GrlSurgeOptions *options, GError **error)
{
  static const GrlSurgeOptions defaults = {0};
  g_auto (GrlSurgeSetup) setup = {0};
  if (!options)
    options = &defaults;
  if (!grl_surge_setup_init (&setup, solution, options, error))
    return NULL;

  GrlSurgePlan plan = grl_surge_plan (&setup, options->run_on);
  GrlSurgePass pass = {&setup, &plan, .duration = plan.duration};
  GrlSurge *surge = isnan (setup.settings->time_step) ? run_automatically (&pass, options, error)
                                                      : run_at_given_step (&pass, options, error);
  if (!surge)
    return NULL;
  grl_surge_find_extremes (surge, &setup);
  grl_surge_check_pipes (surge, &setup);
  grl_surge_check_intakes (surge);
  grl_surge_report_checks (surge, &setup);
  grl_surge_word_stretches (surge, &setup);
  grl_problems_add_all (surge->problems, setup.problems);
  grl_surge_report_doubts (surge, &setup, options->draft);
  if (!grl_surge_doubt_valves (surge, pass, options, error))
    g_clear_pointer (&surge, grl_surge_unref);
  if (surge)
    grl_surge_sort_problems (surge->problems);
  return surge;
}

const GrlSurgeNode *
grl_surge_node (const GrlSurge *surge, GrlKey node)
{
  const GrlDocument *document = grl_solution_document (surge->start);
  return grl_document_node (document, node) ? &surge->nodes[grl_document_index (document, node)]
                                            : NULL;
}

const GrlSurgePipe *
grl_surge_pipe (const GrlSurge *surge, GrlKey pipe)
{
  const GrlDocument *document = grl_solution_document (surge->start);
  const GrlLink *link = grl_document_link (document, pipe);
  return link && grl_surge_carries_wave (link) ? &surge->pipes[grl_document_index (document, pipe)]
                                               : NULL;
}

gboolean
grl_surge_has_pipework (const GrlSurge *surge)
{
  return !isnan (surge->parts[GRL_SURGE_PIPEWORK].highest.pressure);
}

gboolean
grl_surge_starts_below (const GrlSurgePipe *pipe, double limit)
{
  for (guint i = 0; i < pipe->count; i++)
    if (pipe->steady_head[i] - pipe->elevation[i] < limit - GRL_LIMIT_ROUNDING)
      return TRUE;
  return FALSE;
}
