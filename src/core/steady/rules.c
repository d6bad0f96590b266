/* EPANET's rules: IF conditions THEN orders ELSE orders. They are checked between solves, so they
 * read the time and the tanks as they are, and all else as last solved. A value that an element
 * lacks is NaN, for which no relation holds. A cut-off node's head counts as lower than any. */
#include "core/steady/rules.h"

#include "core/steady/schedule.h"

/* Values this close are equal, unless the document gives its own margins: about a thousandth of the
 * units that rules are written in. */
#define HEAD_TOLERANCE 3e-4
#define FLOW_TOLERANCE 1e-7
#define NUMBER_TOLERANCE 1e-3

/* EPANET's rules do not change a setting by less than 0.001 of these. */
#define FOOT 0.3048
#define PERCENT 0.01

static GrlRuleMargins
margins_of (const GrlRuleScene *scene)
{
  GrlRuleMargins given = scene->network->parts->rule_margins;
  double weight = grl_fluid_weight (&scene->network->fluid);

  return (GrlRuleMargins){isnan (given.head) ? HEAD_TOLERANCE : given.head,
                          isnan (given.pressure) ? weight * HEAD_TOLERANCE : given.pressure,
                          isnan (given.flow) ? FLOW_TOLERANCE : given.flow};
}

/* The margin for a link's setting, from those for a pressure and a flow. */
static double
setting_margin (const GrlNetworkLink *link, double pressure, double flow)
{
  if (link->sets == GRL_SETS_PRESSURE)
    return pressure;
  if (link->sets == GRL_SETS_FLOW)
    return flow;
  return link->sets == GRL_SETS_TRAVEL ? NUMBER_TOLERANCE * PERCENT : NUMBER_TOLERANCE;
}

/* To EPANET's rules a TCV, PCV or PBV is active while it has a setting, unless `set_while_fixed`.
 */
static GrlStatus
see_status (const GrlRuleScene *scene, guint link)
{
  const GrlState *state = scene->state;
  GrlValveControl control = scene->network->links[link].control;

  if (scene->network->conventions != GRL_CONVENTIONS_EPANET || state->mode[link] == GRL_MODE_CLOSED)
    return state->status[link];
  if (state->mode[link] == GRL_MODE_NORMAL &&
      (state->status[link] != GRL_STATUS_CLOSED || state->reason[link] == GRL_REASON_SHUT) &&
      (control == GRL_VALVE_TCV || control == GRL_VALVE_PCV || control == GRL_VALVE_PBV))
    return scene->set_while_fixed[link] ? GRL_STATUS_OPEN : GRL_STATUS_ACTIVE;

  /* A way that is shut only by being so narrow is open to EPANET. */
  if (state->reason[link] == GRL_REASON_SHUT && scene->network->links[link].sets != GRL_SETS_SPEED)
    return GRL_STATUS_OPEN;
  return state->status[link];
}

gboolean
grl_rules_pass_over (const GrlRuleScene *scene, const GrlOrder *order)
{
  const GrlNetwork *network = scene->network;
  guint link = order->link;

  if (network->conventions != GRL_CONVENTIONS_EPANET || order->command == GRL_COMMAND_ACTIVE)
    return FALSE;
  if (order->command != GRL_COMMAND_SETTING)
    return (see_status (scene, link) == GRL_STATUS_CLOSED) ==
           (order->command == GRL_COMMAND_CLOSED);
  return network->mode[link] == GRL_MODE_NORMAL &&
         fabs (order->setting - network->setting[link]) <=
             setting_margin (&network->links[link],
                             NUMBER_TOLERANCE * FOOT * grl_fluid_weight (&network->fluid),
                             NUMBER_TOLERANCE * FOOT * FOOT * FOOT);
}

static gboolean
compare (double value, GrlRelation relation, double limit, double tolerance)
{
  double excess = value - limit;

  switch (relation) {
  case GRL_RELATION_EQUAL:
    return fabs (excess) <= tolerance;
  case GRL_RELATION_NOT_EQUAL:
    return fabs (excess) > tolerance;
  case GRL_RELATION_BELOW:
    return excess < -tolerance;
  case GRL_RELATION_AT_MOST:
    return excess <= tolerance;
  case GRL_RELATION_ABOVE:
    return excess > tolerance;
  default:
    return excess >= -tolerance;
  }
}

/* EPANET's tolerance works the other way round, and files rely on it: "level above 5" holds in a
 * tank that is full at 5. */
static GrlRelation
relation_for_values (const GrlRuleScene *scene, GrlRelation relation)
{
  static const GrlRelation swapped[] = {
      [GRL_RELATION_EQUAL] = GRL_RELATION_EQUAL,
      [GRL_RELATION_NOT_EQUAL] = GRL_RELATION_NOT_EQUAL,
      [GRL_RELATION_BELOW] = GRL_RELATION_AT_MOST,
      [GRL_RELATION_AT_MOST] = GRL_RELATION_BELOW,
      [GRL_RELATION_ABOVE] = GRL_RELATION_AT_LEAST,
      [GRL_RELATION_AT_LEAST] = GRL_RELATION_ABOVE,
  };

  return scene->network->conventions == GRL_CONVENTIONS_EPANET ? swapped[relation] : relation;
}

/* A time is equal to any instant since the last check. */
static gboolean
time_holds (const GrlRuleScene *scene, const GrlNetworkCondition *condition)
{
  double now = scene->network->time, interval = now - scene->since;
  gboolean daily = condition->variable == GRL_VARIABLE_CLOCK;

  if (daily)
    now = fmod (now + scene->network->parts->times.start_clock, GRL_DAY);
  if (condition->relation != GRL_RELATION_EQUAL && condition->relation != GRL_RELATION_NOT_EQUAL)
    return compare (now, condition->relation, condition->value, GRL_INSTANT);

  double ago = now - condition->value + GRL_INSTANT;
  if (daily && ago < 0)
    ago += GRL_DAY;

  gboolean first_check = scene->since == 0 && scene->network->conventions != GRL_CONVENTIONS_EPANET;
  gboolean passed = ago >= 0 && ago < interval + (first_check ? 2 * GRL_INSTANT : 0);
  return passed == (condition->relation == GRL_RELATION_EQUAL);
}

static gboolean
status_holds (const GrlRuleScene *scene, const GrlNetworkCondition *condition)
{
  static const GrlCommand commands[] = {
      [GRL_STATUS_OPEN] = GRL_COMMAND_OPEN,
      [GRL_STATUS_CLOSED] = GRL_COMMAND_CLOSED,
      [GRL_STATUS_ACTIVE] = GRL_COMMAND_ACTIVE,
  };
  gboolean same = commands[see_status (scene, condition->link)] == condition->status;

  return condition->relation == (same ? GRL_RELATION_EQUAL : GRL_RELATION_NOT_EQUAL);
}

typedef struct {
  double value, tolerance;
} Reading;

static Reading
read_node (const GrlRuleScene *scene, GrlVariable variable, guint node)
{
  const GrlNetwork *network = scene->network;
  const GrlTankStore *tank = grl_tanks_find (scene->tanks, node);
  double weight = grl_fluid_weight (&network->fluid);
  double head = tank ? network->level[node] : fmax (scene->state->head[node], -G_MAXFLOAT);
  double depth = head - network->nodes[node].elevation;
  GrlRuleMargins margins = margins_of (scene);

  if (variable == GRL_VARIABLE_DEMAND)
    return (Reading){scene->state->demand[node], margins.flow};
  if (variable == GRL_VARIABLE_HEAD || variable == GRL_VARIABLE_LEVEL)
    return (Reading){variable == GRL_VARIABLE_HEAD ? head : depth, margins.head};
  if (variable == GRL_VARIABLE_PRESSURE)
    return (Reading){weight * depth, margins.pressure};
  if (tank && variable == GRL_VARIABLE_FILL_TIME && tank->inflow > 0)
    return (Reading){grl_tank_time_to (tank, tank->max_volume), NUMBER_TOLERANCE};
  if (tank && variable == GRL_VARIABLE_DRAIN_TIME && tank->inflow < 0)
    return (Reading){grl_tank_time_to (tank, tank->min_volume), NUMBER_TOLERANCE};
  return (Reading){NAN};
}

static Reading
read_link (const GrlRuleScene *scene, GrlVariable variable, guint index)
{
  const GrlNetwork *network = scene->network;
  const GrlNetworkLink *link = &network->links[index];
  const GrlState *state = scene->state;
  GrlRuleMargins margins = margins_of (scene);
  double tolerance = setting_margin (link, margins.pressure, margins.flow);

  if (variable == GRL_VARIABLE_FLOW)
    return (Reading){fabs (state->flow[index]), margins.flow};
  if (variable == GRL_VARIABLE_POWER) {
    double change = fmax (fabs (state->head[link->to] - state->head[link->from]), 0);

    return (Reading){grl_fluid_weight (&network->fluid) * fabs (state->flow[index]) * change, 1};
  }
  if (variable == GRL_VARIABLE_SETTING && network->mode[index] == GRL_MODE_NORMAL)
    return (Reading){network->setting[index], tolerance};
  if (variable == GRL_VARIABLE_SETTING && link->sets == GRL_SETS_SPEED)
    return (Reading){0, tolerance};
  return (Reading){NAN};
}

static double
system_demand (const GrlNetwork *network)
{
  double total = 0;

  for (guint i = 0; i < network->n_nodes; i++)
    total += MAX (network->demand[i], 0);
  return total;
}

static gboolean
condition_holds (const GrlRuleScene *scene, const GrlNetworkCondition *condition)
{
  Reading reading = {NAN};

  if (condition->variable == GRL_VARIABLE_TIME || condition->variable == GRL_VARIABLE_CLOCK)
    return time_holds (scene, condition);
  if (condition->variable == GRL_VARIABLE_STATUS)
    return condition->link >= 0 && status_holds (scene, condition);

  if (condition->link >= 0)
    reading = read_link (scene, condition->variable, condition->link);
  else if (condition->node >= 0)
    reading = read_node (scene, condition->variable, condition->node);
  else if (condition->variable == GRL_VARIABLE_DEMAND)
    reading = (Reading){system_demand (scene->network), margins_of (scene).flow};
  return compare (reading.value, relation_for_values (scene, condition->relation), condition->value,
                  reading.tolerance);
}

/* OR binds more tightly than AND. */
static gboolean
rule_holds (const GrlRuleScene *scene, const GrlNetworkRule *rule)
{
  gboolean holds = TRUE;

  for (guint i = 0; i < rule->conditions->len; i++) {
    const GrlNetworkCondition *condition =
        &g_array_index (rule->conditions, GrlNetworkCondition, i);

    if (!condition->alternative && !holds)
      return FALSE;
    if (!condition->alternative || !holds)
      holds = condition_holds (scene, condition);
  }
  return holds;
}

static void
add_order (GArray *orders, const GArray *rules, GrlOrder order)
{
  for (guint i = 0; i < orders->len; i++) {
    GrlOrder *rival = &g_array_index (orders, GrlOrder, i);

    if (rival->link != order.link)
      continue;
    if (g_array_index (rules, GrlNetworkRule, order.source).priority >
        g_array_index (rules, GrlNetworkRule, rival->source).priority)
      *rival = order;
    return;
  }
  g_array_append_val (orders, order);
}

void
grl_rules_check (const GrlRuleScene *scene, GArray *orders)
{
  const GArray *rules = scene->network->parts->rules;

  g_array_set_size (orders, 0);
  for (guint i = 0; i < rules->len; i++) {
    const GrlNetworkRule *rule = &g_array_index (rules, GrlNetworkRule, i);
    const GArray *due = rule_holds (scene, rule) ? rule->then_orders : rule->else_orders;

    for (guint k = 0; rule->conditions->len > 0 && k < due->len; k++)
      add_order (orders, rules, g_array_index (due, GrlOrder, k));
  }
}
