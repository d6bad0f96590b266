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
  GrlRuleMargins given = grl_document_settings (scene->document)->supply.rule_margins;
  double weight = grl_fluid_weight (&scene->network->fluid);

  return (GrlRuleMargins){isnan (given.head) ? HEAD_TOLERANCE : given.head,
                          isnan (given.pressure) ? weight * HEAD_TOLERANCE : given.pressure,
                          isnan (given.flow) ? FLOW_TOLERANCE : given.flow};
}

/* The margin for a link's setting, from those for a pressure and a flow. */
static double
setting_margin (const GrlNetworkLink *link, double pressure, double flow)
{
  switch (link->control) {
  case GRL_VALVE_PRV:
  case GRL_VALVE_PSV:
  case GRL_VALVE_PBV:
    return pressure;
  case GRL_VALVE_FCV:
    return flow;
  case GRL_VALVE_PCV:
    return NUMBER_TOLERANCE * PERCENT;
  default:
    return link->kind == GRL_KIND_TURBINE ? flow : NUMBER_TOLERANCE;
  }
}

GrlStatus
grl_rules_see_status (const GrlRuleScene *scene, guint link)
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
  if (state->reason[link] == GRL_REASON_SHUT && scene->network->links[link].kind != GRL_KIND_PUMP)
    return GRL_STATUS_OPEN;
  return state->status[link];
}

gboolean
grl_rules_pass_over (const GrlRuleScene *scene, const GrlRuling *ruling)
{
  const GrlNetwork *network = scene->network;
  const GrlAction *action = ruling->action;
  guint link = ruling->link;

  if (network->conventions != GRL_CONVENTIONS_EPANET || action->command == GRL_COMMAND_ACTIVE)
    return FALSE;
  if (action->command != GRL_COMMAND_SETTING)
    return (grl_rules_see_status (scene, link) == GRL_STATUS_CLOSED) ==
           (action->command == GRL_COMMAND_CLOSED);
  return network->mode[link] == GRL_MODE_NORMAL &&
         fabs (action->setting - network->setting[link]) <=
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
time_holds (const GrlRuleScene *scene, const GrlCondition *condition)
{
  double now = scene->network->time, interval = now - scene->since;
  gboolean daily = condition->variable == GRL_VARIABLE_CLOCK;

  if (daily)
    now = fmod (now + scene->network->parts->start_clock, GRL_DAY);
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
status_holds (const GrlRuleScene *scene, const GrlCondition *condition, guint link)
{
  static const GrlCommand commands[] = {
      [GRL_STATUS_OPEN] = GRL_COMMAND_OPEN,
      [GRL_STATUS_CLOSED] = GRL_COMMAND_CLOSED,
      [GRL_STATUS_ACTIVE] = GRL_COMMAND_ACTIVE,
  };
  gboolean same = commands[grl_rules_see_status (scene, link)] == condition->status;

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
  if (variable == GRL_VARIABLE_SETTING && link->kind == GRL_KIND_PUMP)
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
condition_holds (const GrlRuleScene *scene, const GrlCondition *condition)
{
  int index = grl_document_index (scene->document, condition->element);
  gboolean of_link = grl_document_link (scene->document, condition->element) != NULL;
  Reading reading = {NAN};

  if (condition->variable == GRL_VARIABLE_TIME || condition->variable == GRL_VARIABLE_CLOCK)
    return time_holds (scene, condition);
  if (condition->variable == GRL_VARIABLE_STATUS)
    return of_link && status_holds (scene, condition, index);

  if (of_link)
    reading = read_link (scene, condition->variable, index);
  else if (grl_document_node (scene->document, condition->element))
    reading = read_node (scene, condition->variable, index);
  else if (condition->variable == GRL_VARIABLE_DEMAND)
    reading = (Reading){system_demand (scene->network), margins_of (scene).flow};
  return compare (reading.value, relation_for_values (scene, condition->relation), condition->value,
                  reading.tolerance);
}

/* OR binds more tightly than AND. */
static gboolean
rule_holds (const GrlRuleScene *scene, const GrlRule *rule)
{
  gboolean holds = TRUE;

  for (guint i = 0; i < grl_list_length (rule->conditions); i++) {
    const GrlCondition *condition = rule->conditions->pdata[i];
    gboolean alternative = condition->alternative && i > 0;

    if (!alternative && !holds)
      return FALSE;
    if (!alternative || !holds)
      holds = condition_holds (scene, condition);
  }
  return holds;
}

static void
add_ruling (GArray *rulings, const GPtrArray *rules, GrlRuling ruling)
{
  for (guint i = 0; i < rulings->len; i++) {
    GrlRuling *rival = &g_array_index (rulings, GrlRuling, i);

    if (rival->link != ruling.link)
      continue;
    if (((const GrlRule *) rules->pdata[ruling.rule])->priority >
        ((const GrlRule *) rules->pdata[rival->rule])->priority)
      *rival = ruling;
    return;
  }
  g_array_append_val (rulings, ruling);
}

void
grl_rules_check (const GrlRuleScene *scene, GArray *rulings)
{
  const GPtrArray *rules = grl_document_settings (scene->document)->supply.rules;

  g_array_set_size (rulings, 0);
  for (guint i = 0; i < grl_list_length (rules); i++) {
    const GrlRule *rule = rules->pdata[i];

    if (rule->disabled || grl_list_length (rule->conditions) == 0)
      continue;

    const GPtrArray *actions = rule_holds (scene, rule) ? rule->then_actions : rule->else_actions;
    for (guint k = 0; k < grl_list_length (actions); k++) {
      const GrlAction *action = actions->pdata[k];

      if (grl_document_link (scene->document, action->link))
        add_ruling (rulings, rules,
                    (GrlRuling){i, grl_document_index (scene->document, action->link), action});
    }
  }
}
