#include "core/steady/simulate.h"

#include "core/model/assumed-problems.h"
#include "core/model/pattern-use.h"
#include "core/steady/departures.h"
#include "core/steady/ledger.h"
#include "core/steady/rules.h"
#include "core/steady/schedule.h"

#include <glib/gi18n-lib.h>

#define MOST_BYTES 2e9
#define MOST_STEPS 1e7

/* However fast a tank moves, a step is cut into no more parts than this. */
#define MOST_STRIDES 2000

struct GrlSimulation {
  GrlDocument *document;
  GrlNetwork *network;
  GPtrArray *states, *problems;
  GArray *energy, *changes;
  double peak_power;
};

typedef struct {
  GrlSimulation *simulation;
  GrlNetwork *network;
  GArray *tanks, *rulings;
  guint8 *set_while_fixed; /* as in GrlRuleScene */
  const GrlState *state;   /* the last */
  double duration, step, report_step, rule_step;
  double period; /* of the patterns, that the demands are for */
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
set_clock (Clock *clock, const GrlSettings *settings, GError **error)
{
  const GrlSimulationSettings *times = &settings->simulation;
  const GrlNetwork *network = clock->network;

  clock->as_epanet = settings->conventions == GRL_CONVENTIONS_EPANET;
  clock->has_rules = grl_list_length (settings->supply.rules) > 0;
  clock->slack = clock->as_epanet ? 1 : GRL_INSTANT;
  clock->duration = fmax (times->duration, 0);
  clock->step = times->step > 0 ? times->step : default_step (clock->duration);
  clock->report_step = times->report_step > 0 ? times->report_step : clock->step;
  clock->step = fmin (clock->step, clock->report_step);
  clock->rule_step = fmin (times->rule_step > 0 ? times->rule_step : clock->step / 10, clock->step);
  if (clock->as_epanet)
    clock->rule_step = fmax (floor (clock->rule_step), 1);
  clock->period = grl_schedule_period (network->parts, 0);

  double state_bytes = 400 + 16.0 * network->n_nodes + 19.0 * network->n_links;
  double shortest =
      fmin (clock->has_rules ? clock->rule_step : clock->step, network->parts->pattern_step);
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
  g_array_append_val (clock->simulation->changes, change);
}

static void
log_link_change (Clock *clock, guint link, GrlChangeCause cause, guint source)
{
  const GrlNetwork *network = clock->network;

  log_change (clock, (GrlChange){0, network->links[link].key, cause, source, network->mode[link],
                                 network->setting[link]});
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

static void
apply_controls (Clock *clock)
{
  GrlNetwork *network = clock->network;
  const GrlNetworkControl *control;

  for (guint i = 0; (control = control_at (clock, i)); i++) {
    const GrlTankStore *tank = watched_tank (clock, control);
    double margin = 1e-9;

    if (tank)
      margin += grl_tank_head_at (tank, tank->volume + clock->slack * fabs (tank->inflow)) -
                grl_tank_head_at (tank, tank->volume);
    if (!grl_control_is_due (network, control, margin))
      continue;
    clock->set_while_fixed[control->link] = FALSE;
    if (grl_command_apply (network, control->link, control->command, control->setting))
      log_link_change (clock, control->link, GRL_CHANGE_CONTROL, control->source);
  }
}

/* Keeps what the controls on junctions did during the solve. */
static void
adopt_modes (Clock *clock)
{
  GrlNetwork *network = clock->network;
  const GrlState *state = clock->state;
  const GrlNetworkControl *control;

  for (guint i = 0; (control = control_at (clock, i)); i++) {
    guint link = control->link;

    if (network->mode[link] == state->mode[link] &&
        !islessgreater (network->setting[link], state->setting[link]))
      continue;
    if (!grl_control_watches_node (control) ||
        network->nodes[control->node].kind != GRL_KIND_JUNCTION)
      continue;
    clock->set_while_fixed[link] = FALSE;
    grl_command_apply (network, link, control->command, control->setting);
    if (network->mode[link] == state->mode[link] &&
        !islessgreater (network->setting[link], state->setting[link]))
      log_link_change (clock, link, GRL_CHANGE_CONTROL, control->source);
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
  gboolean opens = control->command != GRL_COMMAND_CLOSED;

  return grl_command_would_change (clock->network, control->link, control->command,
                                   control->setting) ||
         (clock->as_epanet && opens && clock->state->status[control->link] == GRL_STATUS_CLOSED);
}

static double
next_step (const Clock *clock)
{
  const GrlNetwork *network = clock->network;
  const GrlNetworkParts *parts = network->parts;
  const GrlNetworkControl *control;
  double step = fmin (clock->step, clock->duration - network->time);

  step = fmin (step, time_to_multiple (network->time, clock->report_step));
  step = fmin (step, time_to_multiple (network->time + parts->pattern_start, parts->pattern_step));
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
carry_out (Clock *clock, const GrlRuleScene *scene, const GrlRuling *ruling)
{
  const GrlAction *action = ruling->action;

  if (grl_rules_pass_over (scene, ruling))
    return FALSE;
  if (action->command == GRL_COMMAND_SETTING &&
      clock->network->mode[ruling->link] != GRL_MODE_NORMAL)
    clock->set_while_fixed[ruling->link] = TRUE;
  if (!grl_command_apply (clock->network, ruling->link, action->command, action->setting))
    return clock->as_epanet &&
           (action->command == GRL_COMMAND_OPEN || action->command == GRL_COMMAND_CLOSED);
  log_link_change (clock, ruling->link, GRL_CHANGE_RULE, ruling->rule);
  return TRUE;
}

static gboolean
apply_rules (Clock *clock, double since)
{
  GrlRuleScene scene = {
      clock->simulation->document, clock->network, clock->state, clock->tanks, since,
      clock->set_while_fixed};
  gboolean acted = FALSE;

  grl_rules_check (&scene, clock->rulings);
  for (guint i = 0; i < clock->rulings->len; i++)
    acted |= carry_out (clock, &scene, &g_array_index (clock->rulings, GrlRuling, i));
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
  double report = clock->simulation->states->len * clock->report_step;

  if (fabs (network->time - report) <= 2 * GRL_INSTANT)
    network->time = report;
  if (period != clock->period)
    grl_schedule_apply_demands (network);
  clock->period = period;
  grl_schedule_apply_speeds (network);
  apply_controls (clock);
}

static gboolean
run (Clock *clock, GrlLedger *ledger, GrlSimulationProgress progress, gpointer user_data,
     GCancellable *cancellable, GError **error)
{
  GrlSimulation *simulation = clock->simulation;
  GrlNetwork *network = clock->network;
  g_autoptr (GrlSolver) solver = grl_solver_new ();

  for (;;) {
    g_autoptr (GrlState) state = grl_solver_solve (solver, network, cancellable);

    if (g_cancellable_set_error_if_cancelled (cancellable, error) || !state ||
        (network->time == 0 && !grl_state_check (state, simulation->document, error)))
      return FALSE;
    clock->state = state;
    adopt_modes (clock);
    grl_tanks_take_flows (clock->tanks, state);
    if (network->time >= simulation->states->len * clock->report_step) {
      g_ptr_array_add (simulation->states, grl_state_ref (state));
      grl_problems_add_departures (simulation->problems, simulation->document, network, state);
    }

    gboolean finished = network->time >= clock->duration - GRL_INSTANT;
    if (!finished)
      advance (clock);
    grl_ledger_enter (ledger, state, network->time - state->time);
    if (finished)
      return TRUE;
    update_conditions (clock);
    if (progress)
      progress (fmin (network->time / clock->duration, 1), user_data);
  }
}

GrlSimulation *
grl_simulate (const GrlDocument *document, const GrlUnits *units, GrlSimulationProgress progress,
              gpointer user_data, GCancellable *cancellable, GError **error)
{
  g_autoptr (GrlSimulation) simulation = g_atomic_rc_box_new0 (GrlSimulation);

  simulation->document = grl_document_snapshot (document);
  simulation->network = grl_network_new (document);
  simulation->states = g_ptr_array_new_with_free_func ((GDestroyNotify) grl_state_unref);
  simulation->problems = grl_problems_new ();
  simulation->changes = g_array_new (FALSE, FALSE, sizeof (GrlChange));

  g_autoptr (GArray) tanks = grl_tanks_new (simulation->network, document);
  g_autoptr (GArray) rulings = g_array_new (FALSE, FALSE, sizeof (GrlRuling));
  g_autoptr (GrlLedger) ledger = grl_ledger_new (simulation->document, simulation->network);
  g_autofree guint8 *set_while_fixed = g_new0 (guint8, simulation->network->n_links);
  Clock clock = {simulation, simulation->network, tanks, rulings, set_while_fixed};
  if (!set_clock (&clock, grl_document_settings (document), error) ||
      !run (&clock, ledger, progress, user_data, cancellable, error))
    return NULL;

  GrlUnits own_units = grl_document_units (simulation->document);
  simulation->energy = grl_ledger_energy (ledger);
  simulation->peak_power = grl_ledger_peak_power (ledger);
  g_ptr_array_extend_and_steal (simulation->problems,
                                grl_ledger_problems (ledger, units ? units : &own_units));
  grl_problems_add_missing_patterns (simulation->problems, document);
  grl_problems_add_assumed (simulation->problems, document, GRL_BEARS_ON_STEADY | GRL_BEARS_ON_TIME,
                            units ? units : &own_units);
  return g_steal_pointer (&simulation);
}

GrlSimulation *
grl_simulation_ref (GrlSimulation *simulation)
{
  return g_atomic_rc_box_acquire (simulation);
}

static void
clear_simulation (gpointer data)
{
  GrlSimulation *simulation = data;

  grl_document_free (simulation->document);
  grl_network_free (simulation->network);
  g_ptr_array_unref (simulation->states);
  g_array_unref (simulation->changes);
  g_ptr_array_unref (simulation->problems);
  g_clear_pointer (&simulation->energy, g_array_unref);
}

void
grl_simulation_unref (GrlSimulation *simulation)
{
  g_atomic_rc_box_release_full (simulation, clear_simulation);
}

const GrlDocument *
grl_simulation_document (const GrlSimulation *simulation)
{
  return simulation->document;
}

const GPtrArray *
grl_simulation_problems (const GrlSimulation *simulation)
{
  return simulation->problems;
}

guint
grl_simulation_n_states (const GrlSimulation *simulation)
{
  return simulation->states->len;
}

GrlState *
grl_simulation_state (const GrlSimulation *simulation, guint index)
{
  return simulation->states->pdata[index];
}

const GrlNetwork *
grl_simulation_network (const GrlSimulation *simulation)
{
  return simulation->network;
}

GrlNetwork *
grl_simulation_network_at (const GrlSimulation *simulation, guint index)
{
  GrlNetwork *network = grl_network_copy (simulation->network);

  grl_network_restore (network, grl_simulation_state (simulation, index));
  return network;
}

const GArray *
grl_simulation_energy (const GrlSimulation *simulation)
{
  return simulation->energy;
}

double
grl_simulation_peak_power (const GrlSimulation *simulation)
{
  return simulation->peak_power;
}

const GArray *
grl_simulation_changes (const GrlSimulation *simulation)
{
  return simulation->changes;
}
