/* The rows of [CONTROLS] and [RULES]. */
#include "core/io/inp/controls-text.h"
#include "core/io/inp/writer.h"

/* Enough that reading the text back changes no answer. */
#define TYPED_DIGITS 7

static void
put_command (GrlInpWriter *writer, GrlKey key, GrlCommand command, double setting)
{
  const GrlLink *link = grl_document_link (writer->document, key);

  if (command != GRL_COMMAND_SETTING)
    grl_inp_put_words (writer, grl_inp_word_for (grl_inp_statuses, command));
  else
    grl_inp_put_number (writer,
                        link ? setting / grl_inp_setting_factor (&writer->units, link) : setting);
}

static void
write_control (GrlInpWriter *writer, const GrlControl *control)
{
  const GrlNode *node = grl_document_node (writer->document, control->node);

  grl_inp_put_words (writer, "LINK");
  grl_inp_put_id (writer, control->link);
  put_command (writer, control->link, control->command, control->setting);
  if (control->trigger == GRL_TRIGGER_TIME) {
    grl_inp_put_words (writer, "AT TIME");
    grl_inp_put_duration (writer, control->threshold);
  } else if (control->trigger == GRL_TRIGGER_CLOCK) {
    grl_inp_put_words (writer, "AT CLOCKTIME");
    grl_inp_put_clock (writer, control->threshold);
  } else {
    grl_inp_put_words (writer, "IF NODE");
    grl_inp_put_id (writer, control->node);
    grl_inp_put_words (writer, control->trigger == GRL_TRIGGER_ABOVE ? "ABOVE" : "BELOW");
    grl_inp_put_number (
        writer, node ? control->threshold / grl_inp_threshold_factor (&writer->units, node) : 0);
  }
  if (control->disabled)
    grl_inp_put_words (writer, "DISABLED");
  grl_inp_end_row (writer, NULL);
}

void
grl_inp_write_controls (GrlInpWriter *writer)
{
  const GPtrArray *controls = grl_document_settings (writer->document)->supply.controls;

  for (guint i = 0; i < grl_list_length (controls); i++)
    write_control (writer, controls->pdata[i]);
}

static void
put_subject (GrlInpWriter *writer, GrlKey key)
{
  const GrlElement *element = grl_document_element (writer->document, key);

  if (!element || element->kind >= GRL_KIND_NOTE) {
    grl_inp_put_words (writer, "SYSTEM");
    return;
  }

  /* EPANET's own kinds have the same names here. */
  g_autofree char *name = g_ascii_strup (grl_kind_name (element->kind), -1);
  gboolean known = g_strv_contains (
      (const char *[]){"JUNCTION", "RESERVOIR", "TANK", "PIPE", "PUMP", "VALVE", NULL}, name);
  grl_inp_put_words (writer, known ? name : grl_kind_is_node (element->kind) ? "NODE" : "LINK");
  grl_inp_put_word (writer, element->id);
}

static void
write_condition (GrlInpWriter *writer, const GrlCondition *condition, gboolean first)
{
  const GrlElement *element = grl_document_element (writer->document, condition->element);
  gboolean is_status = condition->variable == GRL_VARIABLE_STATUS;

  grl_inp_put_words (writer, first ? "IF" : condition->alternative ? "OR" : "AND");
  put_subject (writer, condition->element);
  grl_inp_put_words (writer, grl_inp_word_for (grl_inp_variables, condition->variable));
  if (is_status)
    grl_inp_put_words (writer, condition->relation == GRL_RELATION_NOT_EQUAL ? "NOT" : "IS");
  else
    grl_inp_put_words (writer, grl_inp_word_for (grl_inp_relations, condition->relation));

  if (is_status)
    grl_inp_put_words (writer, grl_inp_word_for (grl_inp_statuses, condition->status));
  else if (condition->variable == GRL_VARIABLE_TIME)
    grl_inp_put_duration (writer, condition->value);
  else if (condition->variable == GRL_VARIABLE_CLOCK)
    grl_inp_put_clock (writer, condition->value);
  else
    grl_inp_put_number (writer,
                        condition->value /
                            grl_inp_variable_factor (&writer->units, condition->variable, element));
  grl_inp_end_row (writer, NULL);
}

static void
write_actions (GrlInpWriter *writer, const char *keyword, const GPtrArray *actions)
{
  for (guint i = 0; i < grl_list_length (actions); i++) {
    const GrlAction *action = actions->pdata[i];

    grl_inp_put_words (writer, i == 0 ? keyword : "AND");
    put_subject (writer, action->link);
    grl_inp_put_words (writer, action->command == GRL_COMMAND_SETTING ? "SETTING IS" : "STATUS IS");
    put_command (writer, action->link, action->command, action->setting);
    grl_inp_end_row (writer, NULL);
  }
}

void
grl_inp_write_rules (GrlInpWriter *writer)
{
  const GPtrArray *rules = grl_document_settings (writer->document)->supply.rules;

  for (guint i = 0; i < grl_list_length (rules); i++) {
    const GrlRule *rule = rules->pdata[i];

    if (i > 0)
      grl_inp_end_row (writer, NULL);
    grl_inp_put_words (writer, "RULE");
    if (rule->id)
      grl_inp_put_word (writer, rule->id);
    else
      grl_inp_put_number (writer, i + 1);
    grl_inp_end_row (writer, NULL);
    for (guint k = 0; k < grl_list_length (rule->conditions); k++)
      write_condition (writer, rule->conditions->pdata[k], k == 0);
    write_actions (writer, "THEN", rule->then_actions);
    write_actions (writer, "ELSE", rule->else_actions);
    if (rule->priority != 0) {
      grl_inp_put_words (writer, "PRIORITY");
      grl_inp_put_number (writer, rule->priority);
      grl_inp_end_row (writer, NULL);
    }
    if (rule->disabled)
      g_string_append (writer->text, "DISABLED\n");
  }
}

char *
grl_inp_logic_to_text (const GrlDocument *document, GrlInpLogic logic, const GrlUnits *shown)
{
  GrlInpWriter writer = {.document = document,
                         .units = grl_inp_units_as_shown (document, shown),
                         .text = g_string_new (NULL),
                         .digits = TYPED_DIGITS};

  (logic == GRL_INP_RULES ? grl_inp_write_rules : grl_inp_write_controls) (&writer);
  return g_string_free (writer.text, FALSE);
}
