/* [CONTROLS] and [RULES]. */
#include "core/io/inp/controls-text.h"
#include "core/io/inp/reader.h"

#include <glib/gi18n-lib.h>

#define DAY 86400

/* A status, or a setting in the unit of the link's own. */
static void
read_command (GrlInpReader *reader, guint index, const GrlLink *link, GrlCommand *command,
              double *setting)
{
  int status = grl_inp_word_value (grl_inp_statuses, grl_inp_word (reader, index));
  gboolean is_valve = link->kind == GRL_KIND_VALVE;
  double value;

  if (status >= 0 || g_ascii_isalpha (*grl_inp_word (reader, index))) {
    *command = MAX (0, grl_inp_choice (reader, index, N_ ("status"), grl_inp_statuses));
    return;
  }

  value =
      grl_inp_number (reader, index, N_ ("setting"), is_valve ? GRL_INP_ANY : GRL_INP_NOT_NEGATIVE);
  if (is_valve && link->valve.control == GRL_VALVE_MANUAL) {
    grl_inp_fault (reader, _ ("Valve “%s” has no setting. It can only be OPEN or CLOSED."),
                   link->id);
  } else if (is_valve || link->kind == GRL_KIND_PUMP) {
    *command = GRL_COMMAND_SETTING;
    *setting = value * grl_inp_setting_factor (&reader->units, link);
  } else {
    *command = value > 0 ? GRL_COMMAND_OPEN : GRL_COMMAND_CLOSED;
  }
}

static void
read_node_trigger (GrlInpReader *reader, GrlControl *control)
{
  static const GrlInpWord sides[] = {
      {"ABOVE", "ABOVE", GRL_TRIGGER_ABOVE}, {"BELOW", "BELOW", GRL_TRIGGER_BELOW}, {NULL}};
  const GrlNode *node = grl_inp_node (reader, 5);
  int side = node ? grl_inp_choice (reader, 6, N_ ("relation"), sides) : -1;

  if (side < 0)
    return;
  if (node->kind == GRL_KIND_RESERVOIR && !control->disabled)
    grl_inp_remark (
        reader, "epanet-differs", GRL_SEVERITY_WARNING, control->link,
        _ ("This control acts only when the level of “%s” is past its mark. EPANET carries out a control on a reservoir at every step, whatever the level."),
        node->id);
  control->node = node->key;
  control->trigger = side;
  control->threshold = grl_inp_number (reader, 7, N_ ("level or pressure"), GRL_INP_ANY) *
                       grl_inp_threshold_factor (&reader->units, node);
}

void
grl_inp_read_control (GrlInpReader *reader)
{
  GrlControl *control;
  const GrlLink *link;

  if (reader->row.count < 6) {
    grl_inp_fault (
        reader,
        _ ("A control reads “LINK id status IF NODE id ABOVE value”, “LINK id status AT TIME hours” or “LINK id status AT CLOCKTIME time”."));
    return;
  }
  link = grl_inp_link (reader, 1);
  if (!link)
    return;

  control = grl_list_add (&reader->settings->supply.controls, GRL_KIND_CONTROL);
  control->link = link->key;
  control->disabled = grl_inp_is (reader, reader->row.count - 1, "DISABLED");
  if (control->disabled)
    reader->row.count--;
  read_command (reader, 2, link, &control->command, &control->setting);

  if (grl_inp_is (reader, 4, "TIME")) {
    control->trigger = GRL_TRIGGER_TIME;
    control->threshold = grl_inp_time (reader, 5, N_ ("time"));
  } else if (grl_inp_is (reader, 4, "CLOCK")) {
    control->trigger = GRL_TRIGGER_CLOCK;
    control->threshold = fmod (grl_inp_time (reader, 5, N_ ("time")), DAY);
  } else {
    read_node_trigger (reader, control);
  }
}

typedef enum { OF_NODE, OF_LINK, OF_SYSTEM } Subject;

static const GrlInpWord subjects[] = {
    {"NODE", "NODE", OF_NODE},       {"JUNC", "JUNCTION", OF_NODE},
    {"RESER", "RESERVOIR", OF_NODE}, {"TANK", "TANK", OF_NODE},
    {"LINK", "LINK", OF_LINK},       {"PIPE", "PIPE", OF_LINK},
    {"PUMP", "PUMP", OF_LINK},       {"VALV", "VALVE", OF_LINK},
    {"SYST", "SYSTEM", OF_SYSTEM},   {NULL},
};

static gboolean
has_variable (const GrlElement *element, GrlVariable variable)
{
  switch (variable) {
  case GRL_VARIABLE_DEMAND:
    return !element || grl_kind_is_node (element->kind);
  case GRL_VARIABLE_HEAD:
  case GRL_VARIABLE_LEVEL:
  case GRL_VARIABLE_PRESSURE:
    return element && grl_kind_is_node (element->kind);
  case GRL_VARIABLE_FILL_TIME:
  case GRL_VARIABLE_DRAIN_TIME:
    return element && grl_kind_has (element->kind, GRL_TRAIT_BOUNDARY);
  case GRL_VARIABLE_TIME:
  case GRL_VARIABLE_CLOCK:
    return !element;
  default:
    return element && grl_kind_is_link (element->kind);
  }
}

static gboolean
has_setting (const GrlLink *link)
{
  return link->kind == GRL_KIND_VALVE ? link->valve.control != GRL_VALVE_MANUAL
                                      : grl_kind_has (link->kind, GRL_TRAIT_MACHINE);
}

static void
read_condition (GrlInpReader *reader, gboolean alternative)
{
  GrlCondition *condition = grl_list_add (&reader->rule->conditions, GRL_KIND_CONDITION);
  int subject = grl_inp_choice (reader, 1, N_ ("object"), subjects);
  const GrlElement *element = NULL;
  guint index = subject == OF_SYSTEM ? 2 : 3;
  int variable;

  if (subject == OF_NODE)
    element = (const GrlElement *) grl_inp_node (reader, 2);
  else if (subject == OF_LINK)
    element = (const GrlElement *) grl_inp_link (reader, 2);
  if (!element && subject != OF_SYSTEM)
    return;
  variable = grl_inp_choice (reader, index, N_ ("attribute"), grl_inp_variables);
  if (variable < 0)
    return;
  if (!has_variable (element, variable)) {
    grl_inp_fault (reader, _ ("“%s” has no attribute %s."), grl_inp_word (reader, index - 1),
                   grl_inp_word (reader, index));
    return;
  }

  /* EPANET goes by the value and not by the attribute's name. */
  if (variable == GRL_VARIABLE_SETTING &&
      grl_inp_word_value (grl_inp_statuses, grl_inp_word (reader, index + 2)) >= 0)
    variable = GRL_VARIABLE_STATUS;
  if (variable == GRL_VARIABLE_SETTING && !has_setting ((const GrlLink *) element))
    grl_inp_remark (
        reader, "epanet-differs", GRL_SEVERITY_WARNING, element->key,
        _ ("“%s” has no setting, so this condition never holds. EPANET compares a pipe’s roughness or the number of a valve’s curve."),
        element->id);

  condition->alternative = alternative;
  condition->element = element ? element->key : GRL_NO_KEY;
  condition->variable = variable;
  condition->relation =
      MAX (0, grl_inp_choice (reader, index + 1, N_ ("relation"), grl_inp_relations));
  index += 2;
  if (variable == GRL_VARIABLE_STATUS)
    condition->status = MAX (0, grl_inp_choice (reader, index, N_ ("status"), grl_inp_statuses));
  else if (variable == GRL_VARIABLE_TIME || variable == GRL_VARIABLE_CLOCK)
    condition->value = grl_inp_time (reader, index, N_ ("time"));
  else
    condition->value = grl_inp_number (reader, index, N_ ("value"), GRL_INP_ANY) *
                       grl_inp_variable_factor (&reader->units, variable, element);
}

static void
read_action (GrlInpReader *reader, GPtrArray **actions)
{
  GrlAction *action = grl_list_add (actions, GRL_KIND_ACTION);
  const GrlLink *link;

  if (reader->row.count != 6) {
    grl_inp_fault (reader,
                   _ ("An action reads “LINK id STATUS IS status” or “LINK id SETTING IS value”."));
    return;
  }
  link = grl_inp_link (reader, 2);
  if (!link)
    return;
  action->link = link->key;
  read_command (reader, 5, link, &action->command, &action->setting);
  if (action->command == GRL_COMMAND_ACTIVE)
    grl_inp_remark (
        reader, "epanet-differs", GRL_SEVERITY_WARNING, link->key,
        _ ("This puts “%s” back to work. EPANET reads STATUS IS ACTIVE, but does nothing. Give it a SETTING to get the same from both."),
        link->id);
}

void
grl_inp_finish_rule (GrlInpReader *reader)
{
  guint line = reader->line;

  reader->line = reader->rule_line;
  if (reader->rule && reader->rule_part < GRL_INP_AFTER_THEN)
    grl_inp_fault (reader, _ ("A rule needs an IF line and a THEN line."));
  reader->line = line;
  reader->rule = NULL;
  reader->rule_part = GRL_INP_NO_RULE;
}

static void
start_rule (GrlInpReader *reader)
{
  GPtrArray **rules = &reader->settings->supply.rules;

  grl_inp_finish_rule (reader);
  reader->rule = grl_list_add (rules, GRL_KIND_RULE);
  reader->rule->id = *grl_inp_word (reader, 1) ? g_strdup (grl_inp_word (reader, 1))
                                               : g_strdup_printf ("%u", (*rules)->len);
  reader->rule_line = reader->line;
  reader->rule_part = GRL_INP_AFTER_RULE;
}

void
grl_inp_read_rule (GrlInpReader *reader)
{
  enum { RULE, IF, AND, OR, THEN, ELSE, PRIORITY, DISABLED };
  static const GrlInpWord clauses[] = {
      {"RULE", "RULE", RULE},
      {"IF", "IF", IF},
      {"AND", "AND", AND},
      {"OR", "OR", OR},
      {"THEN", "THEN", THEN},
      {"ELSE", "ELSE", ELSE},
      {"PRIO", "PRIORITY", PRIORITY},
      {"DISABLED", "DISABLED", DISABLED},
      {NULL},
  };
  int clause = grl_inp_choice (reader, 0, N_ ("first word"), clauses);
  GrlInpRulePart part = reader->rule_part;

  if (clause == RULE) {
    start_rule (reader);
  } else if ((clause == IF && part == GRL_INP_AFTER_RULE) ||
             ((clause == AND || clause == OR) && part == GRL_INP_AFTER_IF)) {
    reader->rule_part = GRL_INP_AFTER_IF;
    read_condition (reader, clause == OR);
  } else if ((clause == THEN && part == GRL_INP_AFTER_IF) ||
             (clause == AND && part == GRL_INP_AFTER_THEN)) {
    reader->rule_part = GRL_INP_AFTER_THEN;
    read_action (reader, &reader->rule->then_actions);
  } else if ((clause == ELSE && part == GRL_INP_AFTER_THEN) ||
             (clause == AND && part == GRL_INP_AFTER_ELSE)) {
    reader->rule_part = GRL_INP_AFTER_ELSE;
    read_action (reader, &reader->rule->else_actions);
  } else if (clause == PRIORITY && part >= GRL_INP_AFTER_THEN) {
    reader->rule->priority = grl_inp_number (reader, 1, N_ ("priority"), GRL_INP_ANY);
  } else if (clause == DISABLED && part >= GRL_INP_AFTER_THEN) {
    reader->rule->disabled = TRUE;
  } else if (clause >= 0) {
    grl_inp_fault (reader, _ ("“%s” is out of place. The order is RULE, IF, THEN, ELSE, PRIORITY."),
                   grl_inp_word (reader, 0));
  }
}

static GPtrArray **
logic_list (GrlSettings *settings, GrlInpLogic logic)
{
  return logic == GRL_INP_RULES ? &settings->supply.rules : &settings->supply.controls;
}

gboolean
grl_inp_logic_from_text (GrlDocument *document, GrlInpLogic logic, const char *text,
                         const GrlUnits *shown, GArray *bad_lines, GError **error)
{
  g_autoptr (GrlDocument) trial = grl_document_snapshot (document);
  g_auto (GStrv) lines = g_strsplit (text, "\n", -1);
  g_auto (GrlInpReader) reader = {0};
  GPtrArray **list;

  grl_inp_reader_init (&reader, trial, NULL);
  reader.units = grl_inp_units_as_shown (document, shown);
  g_clear_pointer (logic_list (reader.settings, logic), g_ptr_array_unref);

  for (char **line = lines; *line; line++) {
    reader.line++;
    grl_inp_row_split (&reader.row, *line);
    if (reader.row.count > 0)
      (logic == GRL_INP_RULES ? grl_inp_read_rule : grl_inp_read_control) (&reader);
  }
  grl_inp_finish_rule (&reader);
  if (!grl_inp_reader_check (&reader, bad_lines, error))
    return FALSE;

  list = logic_list (grl_document_edit (document, GRL_SETTINGS_KEY), logic);
  g_clear_pointer (list, g_ptr_array_unref);
  *list = g_steal_pointer (logic_list (reader.settings, logic));
  return TRUE;
}
