#include "core/model/field-table.h"

static gboolean
is_pressure_driven (gconstpointer record)
{
  return ((const GrlSettings *) record)->supply.pressure_driven;
}

static const GrlChoice commands[] = {{"setting"}, {"open"}, {"closed"}, {"active"}, {}};
static const GrlChoice triggers[] = {{"time"}, {"clock"}, {"above"}, {"below"}, {}};
static const GrlChoice variables[] = {
    {"demand"},     {"head"},  {"level"},  {"pressure"}, {"fill-time"},
    {"drain-time"}, {"flow"},  {"status"}, {"setting"},  {"power"},
    {"time"},       {"clock"}, {},
};
static const GrlChoice relations[] = {{"="}, {"<>"}, {"<"}, {"<="}, {">"}, {">="}, {}};

#define TIMING(member, label)                                                                   \
  NUMBER (OF (SETTINGS), "simulation." #member, label, GrlSettings, simulation.member, PERIOD), \
      .section = GRL_SECTION_TIME
#define SUPPLY_NUMBER(member, label, quantity)                                            \
  NUMBER (OF (SETTINGS), "supply." #member, label, GrlSettings, supply.member, quantity), \
      .section = GRL_SECTION_SUPPLY
#define SUPPLY(member, label, type)                                                \
  ROW (OF (SETTINGS), "supply." #member, label, type, GrlSettings, supply.member), \
      .section = GRL_SECTION_SUPPLY

/* Items that are edited as text have no labels of their own. */
#define ITEM(kind, Struct, member, type) ROW (OF (kind), #member, NULL, type, Struct, member)

const GrlField grl_supply_fields[] = {
    {ROW (OF (JUNCTION), "pattern", N_ ("Demand pattern"), TEXT, GrlNode, junction.pattern),
     .section = GRL_SECTION_SUPPLY},
    {ROW (OF (JUNCTION), "demands", N_ ("Further demands"), LIST, GrlNode, junction.demands),
     .section = GRL_SECTION_SUPPLY, .item_kind = GRL_KIND_DEMAND},
    {NUMBER (OF (JUNCTION), "emitter", N_ ("Emitter"), GrlNode, junction.emitter, FLOW),
     .flags = NOT_NEGATIVE, .section = GRL_SECTION_SUPPLY,
     .hint = N_ ("Its flow under one metre of head")},
    {ROW (OF (RESERVOIR), "pattern", N_ ("Level pattern"), TEXT, GrlNode, reservoir.pattern),
     .section = GRL_SECTION_SUPPLY},
    {NUMBER (OF (PIPE), "leak_area", N_ ("Leak area"), GrlLink, pipe.leak_area, NUMBER),
     .flags = NOT_NEGATIVE, .section = GRL_SECTION_SUPPLY,
     .hint = N_ ("m² for each metre of pipe")},
    {NUMBER (OF (PIPE), "leak_expansion", N_ ("Leak expansion"), GrlLink, pipe.leak_expansion,
             NUMBER),
     .flags = NOT_NEGATIVE, .section = GRL_SECTION_SUPPLY,
     .hint = N_ ("m² for each metre of pipe and of head")},
    {ROW (OF (PUMP), "pattern", N_ ("Speed pattern"), TEXT, GrlLink, pump.pattern),
     .section = GRL_SECTION_SUPPLY},
    {ROW (OF (PUMP), "tariff_pattern", N_ ("Tariff pattern"), TEXT, GrlLink, pump.tariff_pattern),
     .section = GRL_SECTION_SUPPLY},

    {TIMING (duration, N_ ("Duration")), .flags = NOT_NEGATIVE},
    {TIMING (step, N_ ("Time step")), .flags = OPTIONAL | POSITIVE},
    {TIMING (report_step, N_ ("Report step")), .flags = OPTIONAL | POSITIVE},
    {TIMING (report_start, N_ ("Report from")), .flags = NOT_NEGATIVE},
    {TIMING (pattern_step, N_ ("Pattern step")), .flags = POSITIVE, .fallback = 3600},
    {TIMING (pattern_start, N_ ("Patterns start at")), .flags = NOT_NEGATIVE},
    {TIMING (rule_step, N_ ("Rule step")), .flags = OPTIONAL | POSITIVE},
    {TIMING (start_clock, N_ ("Clock at the start")), .flags = NOT_NEGATIVE},

    {SUPPLY_NUMBER (demand_multiplier, N_ ("Demand multiplier"), NUMBER),
     .flags = NOT_NEGATIVE | SLIDER, .fallback = 1, .slider_max = 3},
    {SUPPLY (default_pattern, N_ ("Default pattern"), TEXT)},
    {SUPPLY (pressure_driven, N_ ("Pressure-driven demand"), FLAG)},
    {SUPPLY_NUMBER (minimum_pressure, N_ ("No demand below"), PRESSURE),
     .applies = is_pressure_driven},
    {SUPPLY_NUMBER (required_pressure, N_ ("Full demand above"), PRESSURE), .fallback = 1e5,
     .applies = is_pressure_driven},
    {SUPPLY_NUMBER (pressure_exponent, N_ ("Pressure exponent"), NUMBER), .flags = POSITIVE,
     .fallback = 0.5, .applies = is_pressure_driven},
    {SUPPLY_NUMBER (emitter_exponent, N_ ("Emitter exponent"), NUMBER), .flags = POSITIVE,
     .fallback = 0.5},
    {SUPPLY (emitter_backflow, N_ ("Emitters can draw in"), FLAG), .fallback = TRUE},
    {SUPPLY_NUMBER (pump_efficiency, N_ ("Default pump efficiency"), RATIO),
     .flags = OPTIONAL | POSITIVE, .max = 1},
    {SUPPLY (tariff_pattern, N_ ("Tariff pattern"), TEXT)},
    {SUPPLY_NUMBER (demand_charge, N_ ("Charge for each kW of peak"), MONEY),
     .flags = NOT_NEGATIVE},
    {NUMBER (OF (SETTINGS), "supply.rule_head_margin", NULL, GrlSettings, supply.rule_margins.head,
             HEAD),
     .flags = OPTIONAL | NOT_NEGATIVE | HIDDEN},
    {NUMBER (OF (SETTINGS), "supply.rule_pressure_margin", NULL, GrlSettings,
             supply.rule_margins.pressure, PRESSURE),
     .flags = OPTIONAL | NOT_NEGATIVE | HIDDEN},
    {NUMBER (OF (SETTINGS), "supply.rule_flow_margin", NULL, GrlSettings, supply.rule_margins.flow,
             FLOW),
     .flags = OPTIONAL | NOT_NEGATIVE | HIDDEN},
    {SUPPLY (patterns, N_ ("Patterns"), LIST), .item_kind = GRL_KIND_PATTERN},
    {SUPPLY (controls, N_ ("Controls"), LIST), .item_kind = GRL_KIND_CONTROL},
    {SUPPLY (rules, N_ ("Rules"), LIST), .item_kind = GRL_KIND_RULE},
    {SUPPLY (kept_sections, NULL, LIST), .flags = HIDDEN, .item_kind = GRL_KIND_KEPT_SECTION},

    {ROW (OF (DEMAND), "name", N_ ("Name"), TEXT, GrlDemand, name)},
    {NUMBER (OF (DEMAND), "demand", N_ ("Demand"), GrlDemand, demand, FLOW)},
    {ROW (OF (DEMAND), "pattern", N_ ("Pattern"), TEXT, GrlDemand, pattern)},

    {ITEM (PATTERN, GrlPattern, id, TEXT), .flags = REQUIRED},
    {ITEM (PATTERN, GrlPattern, factors, NUMBERS)},

    {ITEM (CONTROL, GrlControl, link, KEY), .flags = REQUIRED, .target_kinds = GRL_LINK_KINDS},
    {ITEM (CONTROL, GrlControl, command, CHOICE), .choices = commands},
    {ITEM (CONTROL, GrlControl, setting, NUMBER), .flags = OPTIONAL},
    {ITEM (CONTROL, GrlControl, trigger, CHOICE), .choices = triggers},
    {ITEM (CONTROL, GrlControl, node, KEY), .target_kinds = GRL_NODE_KINDS},
    {ITEM (CONTROL, GrlControl, threshold, NUMBER)},
    {ITEM (CONTROL, GrlControl, disabled, FLAG)},

    {ITEM (RULE, GrlRule, id, TEXT)},
    {ITEM (RULE, GrlRule, conditions, LIST), .flags = REQUIRED, .item_kind = GRL_KIND_CONDITION},
    {ITEM (RULE, GrlRule, then_actions, LIST), .item_kind = GRL_KIND_ACTION},
    {ITEM (RULE, GrlRule, else_actions, LIST), .item_kind = GRL_KIND_ACTION},
    {ITEM (RULE, GrlRule, priority, NUMBER)},
    {ITEM (RULE, GrlRule, disabled, FLAG)},

    {ITEM (CONDITION, GrlCondition, alternative, FLAG)},
    {ITEM (CONDITION, GrlCondition, element, KEY), .target_kinds = GRL_NODE_KINDS | GRL_LINK_KINDS},
    {ITEM (CONDITION, GrlCondition, variable, CHOICE), .choices = variables},
    {ITEM (CONDITION, GrlCondition, relation, CHOICE), .choices = relations},
    {ITEM (CONDITION, GrlCondition, value, NUMBER)},
    {ITEM (CONDITION, GrlCondition, status, CHOICE), .choices = commands},

    {ITEM (ACTION, GrlAction, link, KEY), .flags = REQUIRED, .target_kinds = GRL_LINK_KINDS},
    {ITEM (ACTION, GrlAction, command, CHOICE), .choices = commands},
    {ITEM (ACTION, GrlAction, setting, NUMBER), .flags = OPTIONAL},

    {ITEM (KEPT_SECTION, GrlKeptSection, name, TEXT), .flags = REQUIRED},
    {ITEM (KEPT_SECTION, GrlKeptSection, text, TEXT)},
    {},
};
