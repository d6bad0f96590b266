#include "core/results/ledger.h"

#include "core/base/quantity-text.h"
#include "core/results/pump-duty.h"

#include <glib/gi18n-lib.h>

/* Pressures within this head of zero are not called negative. */
#define PRESSURE_SLACK 1e-3

/* One fault often strikes a whole district: the first few elements tell the story. */
#define MOST_PROBLEMS_OF_A_KIND 50

typedef enum {
  UNBALANCED,
  TANK_EMPTY,
  TANK_OVERFLOWS,
  CUT_OFF,
  NEGATIVE_PRESSURE,
  SHORT_SUPPLY,
  NO_LIFT,
  BEYOND_CURVE,
  CANNOT_HOLD,
  N_TROUBLES,
} Trouble;

/* Each message takes the element's id and the time. */
static const struct {
  const char *code;
  GrlSeverity severity;
  const char *message;
} troubles[N_TROUBLES] = {
    [UNBALANCED] = {"unbalanced", GRL_SEVERITY_DANGER,
                    N_ ("No steady flow was found near %s at %s, so the tanks were held still for "
                        "that step. Check the valves and pumps there.")},
    [TANK_EMPTY] = {"tank-empty", GRL_SEVERITY_WARNING,
                    N_ ("%s runs empty at %s. To keep water in it, supply more or store more.")},
    [TANK_OVERFLOWS] = {"tank-overflow", GRL_SEVERITY_WARNING,
                        N_ ("%s overflows at %s. Add a control that stops its inflow.")},
    [CUT_OFF] = {"cut-off", GRL_SEVERITY_WARNING,
                 N_ ("%s is cut off from every source at %s, so its demand is not met. Look for a "
                     "closed link or an empty tank.")},
    [NEGATIVE_PRESSURE] = {"subatmospheric", GRL_SEVERITY_WARNING,
                           N_ ("The pressure at %s falls below atmospheric at %s, so its demand "
                               "could not really be drawn. Raise the supply head or widen the "
                               "pipes.")},
    [SHORT_SUPPLY] = {"short-supply", GRL_SEVERITY_WARNING,
                      N_ ("%s has too little pressure for its full demand at %s. Raise the supply "
                          "head or widen the pipes.")},
    [NO_LIFT] = {"no-lift", GRL_SEVERITY_WARNING,
                 N_ ("%s cannot lift against the system at %s. Stop it then, or choose a pump with "
                     "more head.")},
    [BEYOND_CURVE] = {"beyond-curve", GRL_SEVERITY_WARNING,
                      N_ ("%s runs beyond the end of its curve at %s. Extend the curve or throttle "
                          "the pump.")},
    [CANNOT_HOLD] =
        {"cannot-hold", GRL_SEVERITY_WARNING,
         N_ ("%s cannot hold its setting at %s, because the demands fix its flow. Change "
             "the setting or add another supply.")},
};

typedef struct {
  Trouble trouble;
  GrlKey element;
  double time;
} Sighting;

typedef struct {
  GrlPumpEnergy totals;
  double tariff, motor_efficiency;
  guint tariff_pattern;
  gboolean running;
} Meter;

struct GrlLedger {
  const GrlDocument *document;
  const GrlNetwork *network;
  GArray *meters, *sightings;
  GArray *tanks, *valves; /* of guint */
  double *least_head;     /* for each node, below which its pressure is negative */
  GHashTable *seen[N_TROUBLES];
  double peak_power;
  double time; /* of the entry being made */
  gboolean started;
};

static void
add_meter (GrlLedger *ledger, guint link)
{
  const GrlSettings *settings = grl_document_settings (ledger->document);
  const GrlPump *pump = &grl_document_link_at (ledger->document, link)->pump;
  const char *pattern =
      pump->tariff_pattern ? pump->tariff_pattern : settings->supply.tariff_pattern;
  Meter meter = {
      .totals = {link},
      .tariff = isnan (pump->tariff) ? settings->economics.tariff : pump->tariff,
      .motor_efficiency = pump->motor_efficiency > 0 ? pump->motor_efficiency : 1,
      .tariff_pattern = grl_network_find_pattern (ledger->network, pattern),
  };

  meter.totals.cost = isnan (meter.tariff) ? NAN : 0;
  g_array_append_val (ledger->meters, meter);
}

GrlLedger *
grl_ledger_new (const GrlDocument *document, const GrlNetwork *network)
{
  GrlLedger *ledger = g_new0 (GrlLedger, 1);

  ledger->document = document;
  ledger->network = network;
  ledger->meters = g_array_new (FALSE, FALSE, sizeof (Meter));
  ledger->sightings = g_array_new (FALSE, FALSE, sizeof (Sighting));
  ledger->tanks = g_array_new (FALSE, FALSE, sizeof (guint));
  ledger->valves = g_array_new (FALSE, FALSE, sizeof (guint));
  ledger->least_head = g_new (double, network->n_nodes);
  for (Trouble trouble = 0; trouble < N_TROUBLES; trouble++)
    ledger->seen[trouble] = g_hash_table_new (NULL, NULL);

  for (guint i = 0; i < network->n_nodes; i++) {
    ledger->least_head[i] = network->nodes[i].elevation - PRESSURE_SLACK;
    if (network->nodes[i].kind == GRL_KIND_TANK)
      g_array_append_val (ledger->tanks, i);
  }
  for (guint i = 0; i < network->n_links; i++) {
    if (network->links[i].kind == GRL_KIND_PUMP)
      add_meter (ledger, i);
    else if (network->links[i].control != GRL_VALVE_MANUAL)
      g_array_append_val (ledger->valves, i);
  }
  return ledger;
}

void
grl_ledger_free (GrlLedger *ledger)
{
  for (Trouble trouble = 0; trouble < N_TROUBLES; trouble++)
    g_hash_table_unref (ledger->seen[trouble]);
  g_array_unref (ledger->meters);
  g_array_unref (ledger->sightings);
  g_array_unref (ledger->tanks);
  g_array_unref (ledger->valves);
  g_free (ledger->least_head);
  g_free (ledger);
}

/* Keeps the first time only. */
static void
sight (GrlLedger *ledger, Trouble trouble, GrlKey element)
{
  Sighting sighting = {trouble, element, ledger->time};

  if (g_hash_table_size (ledger->seen[trouble]) < MOST_PROBLEMS_OF_A_KIND &&
      g_hash_table_add (ledger->seen[trouble], GUINT_TO_POINTER (element)))
    g_array_append_val (ledger->sightings, sighting);
}

/* Returns the power that the motor draws. */
static double
enter_pump (GrlLedger *ledger, Meter *meter, const GrlState *state, double step)
{
  const GrlNetwork *network = ledger->network;
  GrlPumpEnergy *totals = &meter->totals;
  const GrlNetworkLink *link = &network->links[totals->link];
  gboolean was_running = meter->running;

  if (state->reason[totals->link] == GRL_REASON_NO_LIFT)
    sight (ledger, NO_LIFT, link->key);
  meter->running = state->status[totals->link] != GRL_STATUS_CLOSED &&
                   state->reason[totals->link] != GRL_REASON_CUT_OFF;
  if (!meter->running)
    return 0;

  GrlPumpLaw law = *link->pump;
  law.speed = state->setting[totals->link];

  double flow = fabs (state->flow[totals->link]);
  double head = fabs (state->head[link->to] - state->head[link->from]);
  GrlPumpPoint point = grl_pump_law_at_duty (&law, flow, head);
  double power = point.shaft_power / meter->motor_efficiency;

  if (flow > grl_pump_law_last_flow (&law))
    sight (ledger, BEYOND_CURVE, link->key);
  totals->starts += ledger->started && !was_running;
  totals->running_time += step;
  totals->volume += flow * step;
  totals->energy += power * step;
  totals->peak_power = isnan (power) ? NAN : MAX (totals->peak_power, power);
  totals->mean_efficiency += point.efficiency * step;
  totals->cost += power * step / GRL_JOULES_PER_KWH * meter->tariff *
                  grl_network_pattern_factor (network, meter->tariff_pattern, state->time);
  return power;
}

static void
watch_nodes (GrlLedger *ledger, const GrlState *state)
{
  const GrlNetwork *network = ledger->network;
  gboolean pressure_driven = grl_document_settings (ledger->document)->supply.pressure_driven;

  for (guint i = 0; i < network->n_nodes; i++)
    if (G_UNLIKELY (!(state->head[i] >= ledger->least_head[i])) && network->demand[i] > 0 &&
        (isnan (state->head[i]) || !pressure_driven))
      sight (ledger, isnan (state->head[i]) ? CUT_OFF : NEGATIVE_PRESSURE, network->nodes[i].key);

  for (guint i = 0; pressure_driven && i < network->n_nodes; i++)
    if (network->demand[i] > 0 && !isnan (state->head[i]) &&
        grl_state_delivered (state, i) < 0.999 * network->demand[i])
      sight (ledger, SHORT_SUPPLY, network->nodes[i].key);

  for (guint k = 0; k < ledger->tanks->len; k++) {
    guint i = g_array_index (ledger->tanks, guint, k);
    const GrlNetworkNode *tank = &network->nodes[i];

    if (ledger->started && state->head[i] <= tank->min_head && state->demand[i] <= 0)
      sight (ledger, TANK_EMPTY, tank->key);
    if (state->head[i] >= tank->max_head && tank->overflow && state->demand[i] > 0)
      sight (ledger, TANK_OVERFLOWS, tank->key);
  }
}

void
grl_ledger_enter (GrlLedger *ledger, const GrlState *state, double step)
{
  const GrlNetworkLink *links = ledger->network->links;
  double power = 0;

  ledger->time = state->time;
  if (state->outcome != GRL_OUTCOME_SOLVED) {
    sight (ledger, UNBALANCED, links[MAX (state->worst_link, 0)].key);
    return;
  }

  for (guint i = 0; i < ledger->meters->len; i++)
    power += enter_pump (ledger, &g_array_index (ledger->meters, Meter, i), state, step);
  if (isnan (power) || (step > 0 && power > ledger->peak_power))
    ledger->peak_power = power;

  for (guint k = 0; k < ledger->valves->len; k++) {
    guint link = g_array_index (ledger->valves, guint, k);

    if (state->reason[link] == GRL_REASON_CANNOT_HOLD)
      sight (ledger, CANNOT_HOLD, links[link].key);
  }
  watch_nodes (ledger, state);
  ledger->started = TRUE;
}

GArray *
grl_ledger_energy (const GrlLedger *ledger)
{
  GArray *energy = g_array_new (FALSE, FALSE, sizeof (GrlPumpEnergy));

  for (guint i = 0; i < ledger->meters->len; i++) {
    GrlPumpEnergy totals = g_array_index (ledger->meters, Meter, i).totals;

    totals.mean_efficiency /= totals.running_time;
    g_array_append_val (energy, totals);
  }
  return energy;
}

double
grl_ledger_peak_power (const GrlLedger *ledger)
{
  return ledger->peak_power;
}

GPtrArray *
grl_ledger_problems (const GrlLedger *ledger, const GrlUnits *units)
{
  GPtrArray *problems = grl_problems_new ();

  for (guint i = 0; i < ledger->sightings->len; i++) {
    const Sighting *sighting = &g_array_index (ledger->sightings, Sighting, i);
    gboolean soon = sighting->time > 0 && sighting->time < 1800;
    GrlText time = grl_show (units, soon ? GRL_QUANTITY_TIME : GRL_QUANTITY_PERIOD, sighting->time);

    grl_problems_add (problems, troubles[sighting->trouble].code,
                      troubles[sighting->trouble].severity, sighting->element,
                      _ (troubles[sighting->trouble].message),
                      grl_document_element (ledger->document, sighting->element)->id, time.text);
  }
  return problems;
}
