/* Chooses the duration and the time step. */
#include "core/surge/grid.h"

#include "core/surge/line.h"

#include <stdlib.h>

#define RETURN_TIMES 5 /* after the last event */

/* Pipes that make up this share of all travel may be left without a reach. */
#define RIGID_SHARE_WANTED 0.005
#define RIGID_SHARE_ALLOWED 0.05

/* Nominal times, in s, on one core of a 2 GHz server. They only set how far a step is refined and
 * which runs are refused, so that neither depends on the machine. */
#define POINT_WORK 0.6e-9
#define CAVITY_WORK 1.2e-9
#define MEMORY_WORK 1.2e-9
#define SPAN_WORK 60e-9
#define TIE_WORK 120e-9
#define DEVICE_WORK 500e-9
#define STEP_WORK 100e-9

typedef struct {
  double end;      /* of the last event */
  double stopped;  /* when the last pump may have run down */
  double quickest; /* ramp or run-down */
  double furthest; /* s of travel */
  double settling; /* s that a column may go on moving */
} Timing;

static void
time_event (const GrlSurgeCase *source, GrlKey key, Timing *timing)
{
  const GrlEvent *event = grl_event_of (grl_document_element (source->document, key));
  GrlKey node;
  GrlSurgeLine line = grl_surge_event_line (source->solution, key, &node);
  double furthest = grl_surge_furthest (source->solution, key);
  timing->furthest = MAX (timing->furthest, furthest);

  /* A column that parts, or that coasts through a stopped pump, is slowed by the static head. */
  double weight = grl_fluid_weight (&source->network->fluid);
  double lift = fabs (grl_solution_head (source->solution, line.end) -
                      grl_document_node (source->document, node)->elevation) +
                source->network->fluid.atmosphere / weight;
  double coasting = 2 * line.momentum / (source->network->fluid.gravity * lift);
  if (!isnan (coasting))
    timing->settling = MAX (timing->settling, MIN (coasting, 60 * line.travel));

  const GrlRotor *rotor =
      isnan (event->trip) ? NULL : source->rotors[grl_document_index (source->document, key)];
  if (rotor) {
    double run_down = grl_rotor_run_down_time (rotor);
    timing->stopped = MAX (timing->stopped, event->trip + MIN (3 * run_down, 200 * furthest));
    timing->quickest = MIN (timing->quickest, run_down / 2);
  }
}

static Timing
time_events (const GrlSurgeCase *source)
{
  Timing timing = {.quickest = INFINITY};
  for (guint i = 0; i < source->events->len; i++) {
    GrlKey key = g_array_index (source->events, GrlKey, i);
    const GrlEvent *event = grl_event_of (grl_document_element (source->document, key));
    if (i < GRL_MAX_STUDIED_EVENTS)
      time_event (source, key, &timing);
    timing.end = fmax (timing.end, event->trip);
    for (guint k = 0; k < grl_points_length (event->schedule); k++) {
      const GrlPoint *point = grl_points_at (event->schedule, k);
      timing.end = MAX (timing.end, point->x);
      if (k > 0 && point->x > point[-1].x && point->y != point[-1].y)
        timing.quickest =
            MIN (timing.quickest, (point->x - point[-1].x) / fabs (point->y - point[-1].y));
    }
  }

  for (guint i = 0; timing.furthest == 0 && i < source->network->n_links; i++)
    if (source->travel[i] > 0)
      timing.furthest =
          source->travel[i] + grl_surge_furthest (source->solution, source->network->links[i].key);
  return timing;
}

/* The longest period of a mass oscillation, 2π √(inertance · capacity), or zero. */
static double
longest_swing (const GrlSurgeCase *source)
{
  double period = 0;
  for (guint i = 0, found = 0; i < source->network->n_nodes && found < GRL_MAX_STUDIED_EVENTS;
       i++) {
    const GrlNode *node = grl_document_node_at (source->document, i);
    double capacity = grl_surge_device_capacity (source->solution, node);
    if (capacity == 0)
      continue;
    found++;
    GrlSurgeLine line = grl_surge_swinging_line (source->solution, node->key);
    period = MAX (period, 2 * G_PI * sqrt (line.inertance * capacity));
  }
  return period;
}

double
grl_surge_round_duration (double least)
{
  double unit = pow (10, floor (log10 (least)) - 1);
  unit *= least < 30 * unit ? 1 : 5;
  return ceil (least / unit - 1e-9) * unit;
}

/* The pipework has its own close look, so it sets no step for the mains. */
static double
travel_in_part (const GrlSurgeCase *source, guint link, GrlSurgePart part)
{
  return source->pipework[link] == (part == GRL_SURGE_PIPEWORK) ? source->travel[link] : 0;
}

static int
compare_times (gconstpointer a, gconstpointer b)
{
  return (*(const double *) a > *(const double *) b) - (*(const double *) a < *(const double *) b);
}

/* The travel time below which the pipes together make up that share of all travel. */
static double
travel_at_share (const GrlSurgeCase *source, const double *sorted, double share)
{
  double sum = 0;
  guint i = 0;
  while (i + 1 < source->network->n_links && sum + sorted[i] <= share * source->total_travel)
    sum += sorted[i++];
  return sorted[i];
}

/* The rate, in 1/s, at which the most resistant pipe damps its steady flow. */
static double
fastest_damping (const GrlSurgeCase *source, double least_travel)
{
  double rate = 0;
  for (guint i = 0; i < source->network->n_links; i++) {
    if (source->travel[i] == 0 || source->travel[i] < least_travel)
      continue;
    GrlTie friction = grl_surge_pipe_friction (source, i);
    double slope = friction.linear + 2 * friction.square * fabs (friction.flow);
    rate = MAX (rate, slope / (friction.impedance * source->travel[i]));
  }
  return rate;
}

static guint
find_event_node (const GrlSurgeCase *source)
{
  GrlKey node;
  grl_surge_event_line (source->solution, g_array_index (source->events, GrlKey, 0), &node);
  return grl_document_index (source->document, node);
}

GrlSurgePlan
grl_surge_plan (const GrlSurgeCase *source, gboolean run_on)
{
  guint count = source->network->n_links;
  g_autofree double *sorted = g_new (double, count);
  Timing timing = time_events (source);
  GrlSurgePlan plan = {.events_end = timing.end, .return_time = 2 * timing.furthest};

  if (source->events->len > 0) {
    plan.swing_period = longest_swing (source);
    plan.event_node = find_event_node (source);
  }
  plan.usual_duration = grl_surge_round_duration (
      MAX (timing.end, timing.stopped) +
      MAX (RETURN_TIMES * plan.return_time + timing.settling, 1.25 * plan.swing_period));
  plan.duration = run_on || isnan (source->settings->duration)
                      ? fmax (source->settings->duration, plan.usual_duration)
                      : source->settings->duration;

  for (guint i = 0; i < count; i++)
    sorted[i] = travel_in_part (source, i, GRL_SURGE_MAINS);
  qsort (sorted, count, sizeof (double), compare_times);
  double longest = sorted[count - 1];
  plan.coarsest = longest > timing.furthest / 2 ? longest / 100 : timing.furthest / 100;
  plan.coarsest = MIN (plan.coarsest, timing.furthest / (longest < timing.furthest ? 110 : 100));
  plan.coarsest = MIN (plan.coarsest, 2 * travel_at_share (source, sorted, RIGID_SHARE_ALLOWED));
  plan.coarsest = MIN (plan.coarsest, plan.duration / 50);
  double damping = fastest_damping (source, plan.coarsest / 2);
  plan.coarsest = MIN (plan.coarsest, 0.2 / damping);

  plan.wanted = MIN (timing.quickest / 20, travel_at_share (source, sorted, RIGID_SHARE_WANTED));
  plan.wanted = CLAMP (MIN (plan.wanted, 0.02 / damping), plan.coarsest / 4, plan.coarsest);
  return plan;
}

double
grl_surge_fit_step (const GrlSurgeCase *source, GrlSurgePart part, double limit)
{
  double longest = 0, total = 0;
  for (guint i = 0; i < source->network->n_links; i++) {
    longest = MAX (longest, travel_in_part (source, i, part));
    total += travel_in_part (source, i, part);
  }

  /* Of the steps that divide the longest pipe, take the one that alters the others least. */
  double fewest = ceil (longest / limit - 1e-9);
  double stride = ceil (0.3 * fewest / 40), best = 0, least = INFINITY;
  for (int tried = 0; tried <= 40 && tried * stride <= 0.3 * fewest; tried++) {
    double step = longest / (fewest + tried * stride);
    double misfit = 0.001 * total * tried * stride / fewest;
    for (guint i = 0; i < source->network->n_links; i++)
      misfit += fabs (remainder (travel_in_part (source, i, part), step));
    if (misfit < least) {
      least = misfit;
      best = step;
    }
  }
  return best > 0 ? best : limit;
}

double
grl_surge_work (const GrlSurgeCase *source, double step, double duration)
{
  double point = POINT_WORK + (source->settings->cavitation ? CAVITY_WORK : 0) +
                 (source->settings->friction == GRL_SURGE_FRICTION_UNSTEADY ? MEMORY_WORK : 0);
  double work = STEP_WORK + point * source->total_travel / step;
  for (guint i = 0; i < source->network->n_nodes; i++) {
    const GrlNode *node = grl_document_node_at (source->document, i);
    if (node->kind == GRL_KIND_JUNCTION && node->junction.device.type != GRL_DEVICE_NONE)
      work += DEVICE_WORK;
  }
  for (guint i = 0; i < source->network->n_links; i++)
    work += source->travel[i] >= step / 2 ? SPAN_WORK : TIE_WORK;
  return work * duration / step;
}
