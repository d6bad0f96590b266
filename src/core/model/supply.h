/* The parts of the model that run a supply network through time, as EPANET has them. */
#pragma once

#include "core/model/record.h"

/* A further category of demand at a junction, added to the junction's own. */
typedef struct {
  GRL_RECORD_HEAD;
  char *name;
  double demand;
  char *pattern; /* id; NULL takes the default pattern */
} GrlDemand;

typedef struct {
  GRL_RECORD_HEAD;
  char *id;
  GArray *factors; /* of double, one for each pattern step */
} GrlPattern;

typedef enum {
  GRL_COMMAND_SETTING, /* apply `setting` */
  GRL_COMMAND_OPEN,
  GRL_COMMAND_CLOSED,
  GRL_COMMAND_ACTIVE,
} GrlCommand;

typedef enum {
  GRL_TRIGGER_TIME,  /* s from the start */
  GRL_TRIGGER_CLOCK, /* s from midnight, every day */
  GRL_TRIGGER_ABOVE, /* m of head above the node's elevation */
  GRL_TRIGGER_BELOW,
} GrlTrigger;

/* A simple control. A `setting` is a pump's speed, or in the unit of the valve's own setting. */
typedef struct {
  GRL_RECORD_HEAD;
  GrlKey link;
  GrlCommand command;
  double setting;
  GrlTrigger trigger;
  GrlKey node;
  double threshold;
  gboolean disabled;
} GrlControl;

typedef enum {
  GRL_VARIABLE_DEMAND, /* of a node, or with no element of the system */
  GRL_VARIABLE_HEAD,
  GRL_VARIABLE_LEVEL,
  GRL_VARIABLE_PRESSURE, /* Pa */
  GRL_VARIABLE_FILL_TIME,
  GRL_VARIABLE_DRAIN_TIME,
  GRL_VARIABLE_FLOW,
  GRL_VARIABLE_STATUS,
  GRL_VARIABLE_SETTING,
  GRL_VARIABLE_POWER,
  GRL_VARIABLE_TIME,
  GRL_VARIABLE_CLOCK,
} GrlVariable;

typedef enum {
  GRL_RELATION_EQUAL,
  GRL_RELATION_NOT_EQUAL,
  GRL_RELATION_BELOW,
  GRL_RELATION_AT_MOST,
  GRL_RELATION_ABOVE,
  GRL_RELATION_AT_LEAST,
} GrlRelation;

typedef struct {
  GRL_RECORD_HEAD;
  gboolean alternative; /* joined to the one before by OR, not AND */
  GrlKey element;       /* none for the system */
  GrlVariable variable;
  GrlRelation relation;
  double value;      /* SI */
  GrlCommand status; /* for GRL_VARIABLE_STATUS */
} GrlCondition;

typedef struct {
  GRL_RECORD_HEAD;
  GrlKey link;
  GrlCommand command;
  double setting;
} GrlAction;

typedef struct {
  GRL_RECORD_HEAD;
  char *id;
  GPtrArray *conditions;                  /* of GrlCondition */
  GPtrArray *then_actions, *else_actions; /* of GrlAction */
  double priority;
  gboolean disabled;
} GrlRule;

/* Lines of an .inp that are not simulated, kept for export. */
typedef struct {
  GRL_RECORD_HEAD;
  char *name; /* "QUALITY" */
  char *text;
} GrlKeptSection;

/* Times in s. */
typedef struct {
  double duration;
  double step;                      /* optional, else an hour or less */
  double report_step, report_start; /* the step is optional, else `step` */
  double pattern_step, pattern_start;
  double rule_step;   /* optional, else a tenth of `step` */
  double start_clock; /* from midnight */
} GrlSimulationSettings;

/* A value this close to a rule's limit is equal to it. Each is optional. */
typedef struct {
  double head, pressure, flow;
} GrlRuleMargins;

typedef struct {
  double demand_multiplier;
  char *default_pattern;
  gboolean pressure_driven;
  double minimum_pressure, required_pressure, pressure_exponent;
  double emitter_exponent;
  gboolean emitter_backflow;
  double pump_efficiency; /* optional: for pumps that give none */
  char *tariff_pattern;
  double demand_charge; /* per kW of peak power */
  GrlRuleMargins rule_margins;
  GPtrArray *patterns;      /* of GrlPattern */
  GPtrArray *controls;      /* of GrlControl */
  GPtrArray *rules;         /* of GrlRule */
  GPtrArray *kept_sections; /* of GrlKeptSection */
} GrlSupply;
