/* An extended-period run, as in EPANET. The flows of one solve hold until the next, which is at the
 * earliest of: the hydraulic step, a report or pattern step, a tank reaching a limit or its stride,
 * and a control coming due. Rules are checked at their own shorter step, and end it when one acts.
 */
#include "core/steady/clock.h"

#include "core/base/error.h"
#include "core/steady/rules.h"
#include "core/steady/schedule.h"

#include <glib/gi18n-lib.h>

#define MOST_BYTES 2e9
#define MOST_STEPS 1e7

/* However fast a tank moves, a step is cut into no more parts than this. */
#define MOST_STRIDES 2000

typedef struct {
  GrlNetwork *network;
  GArray *changes, *tanks, *orders;
  guint8 *set_while_fixed; /* as in GrlRuleScene */
  const GrlState *state;   /* the last */
  double duration, step, report_step, rule_step;
  double period; /* of the patterns, that the demands are for */
  guint n_reports;
  gboolean as_epanet, has_rules;
  double slack; /* a level that is this many seconds from a mark is at it */
} Clock;

/* The longest round step that gives a day's worth of hours. */
static double
default_step (double duration)
{
  static const double steps[] = {3600, 1800, 900, 600, 300, 120, 60, 30, 10, 5, 2, 1, 0.5, 0.1};

  for (guint i = 0; i < G_N_ELEMENTS (steps); i++)
    if (24 * steps[i] <= duration)
      return steps[i];
  return duration > 0 ? duration / 20 : steps[0];
}

static gboolean
set_clock (Clock *clock, GError **error)
{
  const GrlNetwork *network = clock->network;
  const GrlSimulationSettings *times = &network->parts->times;

  clock->as_epanet = network->conventions == GRL_CONVENTIONS_EPANET;
  clock->has_rules = network->parts->rules->len > 0;
  clock->slack = clock->as_epanet ? 1 : GRL_INSTANT;
  clock->duration = fmax (times->duration, 0);
  clock->step = times->step > 0 ? times->step : default_step (clock->duration);
  clock->report_step = times->report_step > 0 ? times->report_step : clock->step;
  clock->step = fmin (clock->step, clock->report_step);
  clock->rule_step = fmin (times->rule_step > 0 ? times->rule_step : clock->step / 10, clock->step);
  if (clock->as_epanet)
    clock->rule_step = fmax (floor (clock->rule_step), 1);
  clock->period = grl_schedule_period (network->parts, 0);

  /* A state has two doubles for a node, and two and three bytes for a link. */
  double state_bytes = 400 + 16.0 * network->n_nodes + 19.0 * network->n_links;
  double shortest = fmin (clock->has_rules ? clock->rule_step : clock->step, times->pattern_step);
  if (clock->duration / clock->report_step * state_bytes > MOST_BYTES)
    return grl_refuse (error, _ ("The results would not fit in memory. Shorten the duration or "
                                 "lengthen the report step."));
  if (clock->duration / shortest > MOST_STEPS)
    return grl_refuse (error, _ ("The run would take more than ten million steps. Shorten the "
                                 "duration or lengthen the steps."));
  return TRUE;
}

static void
log_change (Clock *clock, GrlChange change)
{
  change.time = clock->network->time;
  g_array_append_val (clock->changes, change);
}

static void
log_link_change (Clock *clock, const GrlOrder *order, GrlChangeCause cause)
{
  const GrlNetwork *network = clock->network;
  guint link = order->link;

  log_change (clock, (GrlChange){0, network->links[link].key, cause, order->source,
                                 network->mode[link], network->setting[link]});
}

static const GrlNetworkControl *
control_at (const Clock *clock, guint index)
{
  const GArray *controls = clock->network->parts->controls;

  return index < controls->len ? &g_array_index (controls, GrlNetworkControl, index) : NULL;
}

static const GrlTankStore *
watched_tank (const Clock *clock, const GrlNetworkControl *control)
{
  return grl_control_watches_node (control) ? grl_tanks_find (clock->tanks, control->node) : NULL;
}

/* A level that would reach a control's threshold within the slack is there. */
static void
apply_controls (Clock *clock)
{
  GrlNetwork *network = clock->network;
  const GrlNetworkControl *control;

  for (guint i = 0; (control = control_at (clock, i)); i++) {
    const GrlTankStore *tank = watched_tank (clock, control);
    double margin = GRL_LEVEL_ROUNDING;

    if (tank)
      margin += grl_tank_head_at (tank, tank->volume + clock->slack * fabs (tank->inflow)) -
                grl_tank_head_at (tank, tank->volume);
    if (!grl_control_is_due (network, control, margin))
      continue;
    clock->set_while_fixed[control->order.link] = FALSE;
    if (grl_order_apply (network, &control->order))
      log_link_change (clock, &control->order, GRL_CHANGE_CONTROL);
  }
}

static gboolean
is_as_solved (const Clock *clock, guint link)
{
  return clock->network->mode[link] == clock->state->mode[link] &&
         !islessgreater (clock->network->setting[link], clock->state->setting[link]);
}

/* Keeps what the controls on junctions did during the solve. */
static void
adopt_modes (Clock *clock)
{
  const GrlNetworkControl *control;

  for (guint i = 0; (control = control_at (clock, i)); i++) {
    guint link = control->order.link;

    if (is_as_solved (clock, link) || !grl_control_watches_junction (clock->network, control))
      continue;
    clock->set_while_fixed[link] = FALSE;
    grl_order_apply (clock->network, &control->order);
    if (is_as_solved (clock, link))
      log_link_change (clock, &control->order, GRL_CHANGE_CONTROL);
  }
}

static double
time_to_control (const Clock *clock, const GrlNetworkControl *control)
{
  const GrlTankStore *tank = watched_tank (clock, control);

  if (!grl_control_watches_node (control))
    return grl_control_time_left (clock->network, control);
  if (!tank || (tank->inflow > 0) != (control->trigger == GRL_TRIGGER_ABOVE))
    return INFINITY;
  return grl_tank_time_to (tank, grl_tank_volume_at (tank, control->threshold));
}

/* EPANET counts in whole seconds. */
static void
shorten (const Clock *clock, double *step, double time_left)
{
  if (clock->as_epanet && *step >= 1)
    time_left = round (time_left);
  if (time_left > GRL_INSTANT && time_left < *step)
    *step = time_left;
}

static double
time_to_multiple (double time, double interval)
{
  return (floor ((time + GRL_INSTANT) / interval) + 1) * interval - time;
}

/* EPANET also stops at a control whose link is merely not in the status that it asks for. Each stop
 * moves the tanks' levels a little, so the same stops are needed for the same answer. */
static gboolean
is_worth_a_stop (const Clock *clock, const GrlNetworkControl *control)
{
  gboolean opens = control->order.command != GRL_COMMAND_CLOSED;

  return grl_order_would_change (clock->network, &control->order) ||
         (clock->as_epanet && opens &&
          clock->state->status[control->order.link] == GRL_STATUS_CLOSED);
}

static double
next_step (const Clock *clock)
{
  const GrlNetwork *network = clock->network;
  const GrlNetworkParts *parts = network->parts;
  const GrlNetworkControl *control;
  double step = fmin (clock->step, clock->duration - network->time);

  step = fmin (step, time_to_multiple (network->time, clock->report_step));
  step = fmin (step, time_to_multiple (network->time + parts->times.pattern_start,
                                       parts->times.pattern_step));
  for (guint i = 0; i < clock->tanks->len; i++) {
    const GrlTankStore *tank = &g_array_index (clock->tanks, GrlTankStore, i);

    shorten (clock, &step, fmax (grl_tank_time_to_limit (tank), 2 * GRL_INSTANT));
    if (!clock->as_epanet)
      shorten (clock, &step,
               fmax (grl_tank_time_to_stride (tank, network), clock->step / MOST_STRIDES));
  }
  for (guint i = 0; (control = control_at (clock, i)); i++)
    if (is_worth_a_stop (clock, control))
      shorten (clock, &step, time_to_control (clock, control));
  return step;
}

static void
move_tanks (Clock *clock, double step)
{
  GrlNetwork *network = clock->network;

  network->time += step;
  for (guint i = 0; i < clock->tanks->len; i++) {
    const GrlTankStore *tank = &g_array_index (clock->tanks, GrlTankStore, i);

    if (grl_tank_time_to_limit (tank) <= step + clock->slack)
      log_change (clock,
                  (GrlChange){0, network->nodes[tank->node].key,
                              tank->inflow > 0 ? GRL_CHANGE_TANK_FULL : GRL_CHANGE_TANK_EMPTY,
                              .setting = NAN});
  }
  grl_tanks_advance (clock->tanks, network, step, clock->slack);
}

/* Tells whether to solve again, as EPANET does after any action that it does not pass over. */
static gboolean
carry_out (Clock *clock, const GrlRuleScene *scene, const GrlOrder *order)
{
  if (grl_rules_pass_over (scene, order))
    return FALSE;
  if (order->command == GRL_COMMAND_SETTING && clock->network->mode[order->link] != GRL_MODE_NORMAL)
    clock->set_while_fixed[order->link] = TRUE;
  if (!grl_order_apply (clock->network, order))
    return clock->as_epanet &&
           (order->command == GRL_COMMAND_OPEN || order->command == GRL_COMMAND_CLOSED);
  log_link_change (clock, order, GRL_CHANGE_RULE);
  return TRUE;
}

static gboolean
apply_rules (Clock *clock, double since)
{
  GrlRuleScene scene = {clock->network, clock->state, clock->tanks, since, clock->set_while_fixed};
  gboolean acted = FALSE;

  grl_rules_check (&scene, clock->orders);
  for (guint i = 0; i < clock->orders->len; i++)
    acted |= carry_out (clock, &scene, &g_array_index (clock->orders, GrlOrder, i));
  return acted;
}

/* Goes on to the next instant that needs a solve. */
static void
advance (Clock *clock)
{
  GrlNetwork *network = clock->network;
  double end = network->time + next_step (clock);

  if (!clock->has_rules) {
    move_tanks (clock, end - network->time);
    return;
  }
  for (gboolean acted = FALSE; !acted && network->time < end - GRL_INSTANT / 2;) {
    double since = network->time;

    move_tanks (clock, fmin (time_to_multiple (since, clock->rule_step), end - since));
    acted = apply_rules (clock, since);
  }
}

static void
update_conditions (Clock *clock)
{
  GrlNetwork *network = clock->network;
  double period = grl_schedule_period (network->parts, network->time);
  double report = clock->n_reports * clock->report_step;

  /* Or the rounding of many steps would add up. */
  if (fabs (network->time - report) <= 2 * GRL_INSTANT)
    network->time = report;
  if (period != clock->period)
    grl_network_set_time (network, network->time);
  clock->period = period;
  grl_schedule_apply_speeds (network);
  apply_controls (clock);
}

gboolean
grl_clock_run (GrlNetwork *network, GArray *changes, GrlStepFunc take_step, gpointer data,
               GCancellable *cancellable, GError **error)
{
  g_autoptr (GrlSolver) solver = grl_solver_new ();
  g_autoptr (GArray) tanks = g_array_copy (network->parts->tanks);
  g_autoptr (GArray) orders = g_array_new (FALSE, FALSE, sizeof (GrlOrder));
  g_autofree guint8 *set_while_fixed = g_new0 (guint8, network->n_links);
  Clock clock = {network, changes, tanks, orders, set_while_fixed};

  g_assert (network->time == 0);
  if (!set_clock (&clock, error))
    return FALSE;
  for (;;) {
    g_autoptr (GrlState) state = grl_solver_solve (solver, network, cancellable);
    gboolean reported = network->time >= clock.n_reports * clock.report_step;
    gboolean finished = network->time >= clock.duration - GRL_INSTANT;

    if (g_cancellable_set_error_if_cancelled (cancellable, error) || !state)
      return FALSE;
    clock.state = state;
    clock.n_reports += reported;
    adopt_modes (&clock);
    grl_tanks_take_flows (tanks, state);
    if (!finished)
      advance (&clock);
    g_assert (network->time >= state->time);
    if (!take_step (state, network->time - state->time, reported, data, error))
      return FALSE;
    if (finished)
      return TRUE;
    update_conditions (&clock);
  }
}
