/* Chooses the duration and the time step from hand estimates, before any run. The step that suits
 * the mains gives the longest way a hundred reaches, leaves few pipes rigid, and keeps the explicit
 * friction term small. */
#include "core/surge/setup.h"

#include "core/surge/check-valves.h"
#include "core/surge/devices.h"
#include "core/surge/events.h"
#include "core/surge/line.h"
#include "core/surge/solver/march.h"
#include "core/surge/valves.h"

#include <stdlib.h>

#define RETURN_TIMES 5         /* after the last event */
#define STROKE_RETURN_TIMES 20 /* the most that is planned for a slow valve */

/* Pipes that make up this share of all travel may be left without a reach. */
#define RIGID_SHARE_WANTED 0.005
#define RIGID_SHARE_ALLOWED 0.05

/* A draft may take this many times the coarsest step. But if more than so many pipes, and this
 * share of them, are left rigid, they join up into a cluster that costs more than the step saves.
 */
#define DRAFT_STEPS 20
#define DRAFT_RIGID_PIPES 200
#define DRAFT_RIGID_SHARE 0.4

/* Nominal times, in s, on one core of a 2 GHz server. They only set how far a step is refined and
 * which runs are refused, so that neither depends on the machine. */
#define POINT_WORK 0.6e-9
#define CAVITY_WORK 1.2e-9
#define MEMORY_WORK 1.2e-9
#define SPAN_WORK 25e-9
#define TIE_WORK 120e-9
#define DEVICE_WORK 500e-9
#define STEP_WORK 100e-9

typedef struct {
  double end;      /* of the last event */
  double stopped;  /* when the last pump may have run down */
  double quickest; /* ramp, run-down or check valve */
  double furthest; /* s of travel */
  double settling; /* s that a column may go on moving */
} Timing;

static void
time_event (const GrlSurgeSetup *setup, GrlKey key, Timing *timing)
{
  GrlKey node;
  GrlSurgeLine line = grl_surge_event_line (setup->solution, key, &node);
  double furthest = grl_surge_furthest (setup->solution, key);
  timing->furthest = MAX (timing->furthest, furthest);

  /* A column that parts, or that coasts through a stopped pump, is slowed by the static head.
   * It stops in L v / (g lift), and takes as long to come back. */
  double weight = grl_fluid_weight (&setup->network->fluid);
  double lift = fabs (grl_solution_head (setup->solution, line.end) -
                      grl_document_node (setup->document, node)->elevation) +
                setup->network->fluid.atmosphere / weight;
  double coasting = 2 * line.momentum / (setup->network->fluid.gravity * lift);
  if (!isnan (coasting))
    timing->settling = MAX (timing->settling, MIN (coasting, 60 * line.travel));

  const GrlRotor *rotor = grl_document_link (setup->document, key)
                              ? setup->rotors[grl_document_index (setup->document, key)]
                              : NULL;
  if (rotor && !isnan (rotor->trip)) {
    double run_down = grl_rotor_run_down_time (rotor);
    timing->stopped = MAX (timing->stopped, rotor->trip + MIN (3 * run_down, 200 * furthest));
    timing->quickest = MIN (timing->quickest, run_down / 2);
  }
}

/* What lies beyond the start of the next event is never reached. */
static void
time_schedules (gconstpointer element, Timing *timing)
{
  g_autoptr (GArray) timeline = grl_timeline_followed (element);

  for (guint i = 0; i < timeline->len; i++) {
    const GrlTimedEvent *event = GRL_TIMED (timeline, i);
    timing->end = MAX (timing->end, event->start);
    for (guint k = 1; k < grl_points_length (event->schedule); k++) {
      const GrlPoint *point = grl_points_at (event->schedule, k);
      timing->end = MAX (timing->end, MIN (point->x, event->until));
      if (point[-1].x < MIN (point->x, event->until) && point->y != point[-1].y)
        timing->quickest =
            MIN (timing->quickest, (point->x - point[-1].x) / fabs (point->y - point[-1].y));
    }
  }
}

static Timing
time_events (const GrlSurgeSetup *setup)
{
  Timing timing = {.quickest = grl_surge_least_check_delay (setup)};
  for (guint i = 0; i < setup->events->len; i++) {
    GrlKey key = g_array_index (setup->events, GrlKey, i);
    if (i < GRL_MAX_STUDIED_EVENTS)
      time_event (setup, key, &timing);
    time_schedules (grl_document_element (setup->document, key), &timing);
  }

  for (guint i = 0; timing.furthest == 0 && i < setup->network->n_links; i++)
    if (setup->travel[i] > 0)
      timing.furthest =
          setup->travel[i] + grl_surge_furthest (setup->solution, setup->network->links[i].key);

  double shortest, longest;
  grl_surge_stroke_times (setup, &shortest, &longest);
  if (setup->events->len > 0) {
    timing.quickest = MIN (timing.quickest, shortest);
    timing.settling += MIN (longest, 2 * STROKE_RETURN_TIMES * timing.furthest);
  }
  return timing;
}

/* The longest period of a mass oscillation, 2π √(inertance · capacity), or zero. */
static double
longest_swing (const GrlSurgeSetup *setup)
{
  double period = 0;
  for (guint i = 0, found = 0; i < setup->network->n_nodes && found < GRL_MAX_STUDIED_EVENTS; i++) {
    const GrlNode *node = grl_document_node_at (setup->document, i);
    double capacity = grl_surge_device_capacity (setup->solution, node);
    if (capacity == 0)
      continue;
    found++;
    GrlSurgeLine line = grl_surge_swinging_line (setup->solution, node->key);
    period = MAX (period, 2 * G_PI * sqrt (line.inertance * capacity));
  }
  return period;
}

/* The pipework has its own close look, so it sets no step for the mains. */
static double
travel_in_part (const GrlSurgeSetup *setup, guint link, GrlSurgePart part)
{
  return setup->pipework[link] == (part == GRL_SURGE_PIPEWORK) ? setup->travel[link] : 0;
}

/* The travel time below which the pipes together make up that share of all travel. */
static double
travel_at_share (const GrlSurgeSetup *setup, const double *sorted, double share)
{
  double sum = 0;
  guint i = 0;
  while (i + 1 < setup->network->n_links && sum + sorted[i] <= share * setup->total_travel)
    sum += sorted[i++];
  return sorted[i];
}

/* The rate f |v| / D, in 1/s, at which the most resistant pipe damps a change of its flow. */
static double
fastest_damping (const GrlSurgeSetup *setup, double least_travel)
{
  double rate = 0;
  for (guint i = 0; i < setup->network->n_links; i++) {
    if (setup->travel[i] == 0 || setup->travel[i] < least_travel)
      continue;
    GrlTie friction = grl_surge_pipe_friction (setup, i);
    double slope = friction.linear + 2 * friction.square * fabs (friction.flow);
    rate = MAX (rate, slope / (friction.impedance * setup->travel[i]));
  }
  return rate;
}

static guint
find_event_node (const GrlSurgeSetup *setup)
{
  GrlKey node;
  grl_surge_event_line (setup->solution, g_array_index (setup->events, GrlKey, 0), &node);
  return grl_document_index (setup->document, node);
}

GrlSurgePlan
grl_surge_plan (const GrlSurgeSetup *setup, gboolean run_on)
{
  guint count = setup->network->n_links;
  g_autofree double *sorted = g_new (double, count);
  Timing timing = time_events (setup);
  GrlSurgePlan plan = {.events_end = timing.end, .return_time = 2 * timing.furthest};

  if (setup->events->len > 0) {
    plan.swing_period = longest_swing (setup);
    plan.event_node = find_event_node (setup);
  }
  plan.usual_duration = grl_round_duration (
      MAX (timing.end, timing.stopped) +
      MAX (RETURN_TIMES * plan.return_time + timing.settling, 1.25 * plan.swing_period));
  plan.duration = run_on || isnan (setup->settings->duration)
                      ? fmax (setup->settings->duration, plan.usual_duration)
                      : setup->settings->duration;

  for (guint i = 0; i < count; i++)
    sorted[i] = travel_in_part (setup, i, GRL_SURGE_MAINS);
  qsort (sorted, count, sizeof (double), grl_compare_numbers);
  double longest = sorted[count - 1];
  plan.coarsest = longest > timing.furthest / 2 ? longest / 100 : timing.furthest / 100;
  plan.coarsest = MIN (plan.coarsest, timing.furthest / (longest < timing.furthest ? 110 : 100));
  plan.coarsest = MIN (plan.coarsest, 2 * travel_at_share (setup, sorted, RIGID_SHARE_ALLOWED));
  plan.coarsest = MIN (plan.coarsest, plan.duration / 50);
  double damping = fastest_damping (setup, plan.coarsest / 2);
  plan.coarsest = MIN (plan.coarsest, 0.2 / damping);

  plan.wanted = MIN (timing.quickest / 20, travel_at_share (setup, sorted, RIGID_SHARE_WANTED));
  plan.wanted = CLAMP (MIN (plan.wanted, 0.02 / damping), plan.coarsest / 4, plan.coarsest);

  guint rigid = MAX (DRAFT_RIGID_PIPES, (guint) (DRAFT_RIGID_SHARE * count));
  plan.roughest = CLAMP (rigid < count ? 2 * sorted[rigid] : INFINITY, plan.coarsest,
                         DRAFT_STEPS * plan.coarsest);
  return plan;
}

double
grl_surge_fit_step (const GrlSurgeSetup *setup, GrlSurgePart part, double limit)
{
  double longest = 0, total = 0;
  for (guint i = 0; i < setup->network->n_links; i++) {
    longest = MAX (longest, travel_in_part (setup, i, part));
    total += travel_in_part (setup, i, part);
  }

  /* Of the steps that divide the longest pipe, take the one that alters the others least.
   * Up to 30 % more reaches are tried, with a slight penalty for their cost. */
  double fewest = ceil (longest / limit - 1e-9);
  double stride = ceil (0.3 * fewest / 40), best = 0, least = INFINITY;
  for (int tried = 0; tried <= 40 && tried * stride <= 0.3 * fewest; tried++) {
    double step = longest / (fewest + tried * stride);
    double misfit = 0.001 * total * tried * stride / fewest;
    for (guint i = 0; i < setup->network->n_links; i++)
      misfit += fabs (remainder (travel_in_part (setup, i, part), step));
    if (misfit < least) {
      least = misfit;
      best = step;
    }
  }
  return best > 0 ? best : limit;
}

double
grl_surge_work (const GrlSurgeSetup *setup, double step, double duration)
{
  double point = POINT_WORK + (setup->settings->cavitation ? CAVITY_WORK : 0) +
                 (setup->settings->friction == GRL_SURGE_FRICTION_UNSTEADY ? MEMORY_WORK : 0);
  double work = STEP_WORK + point * setup->total_travel / step;
  gboolean tied_demands = grl_document_settings (setup->document)->supply.pressure_driven;

  for (guint i = 0; i < setup->network->n_nodes; i++) {
    if (grl_node_device (grl_document_node_at (setup->document, i)) != GRL_DEVICE_NONE)
      work += DEVICE_WORK;
    if (setup->network->nodes[i].emitter > 0 || (tied_demands && setup->network->demand[i] > 0))
      work += TIE_WORK;
  }
  for (guint i = 0; i < setup->network->n_links; i++)
    work += setup->travel[i] >= step / 2 ? SPAN_WORK : TIE_WORK;
  return work * duration / step;
}
