#include "core/base/quantity-text.h"
#include "core/model/check-valve.h"
#include "core/model/control-valves.h"
#include "core/model/field-table.h"
#include "core/model/timeline.h"

static GArray **
schedule_of (gconstpointer record)
{
  GrlLaterEvent *later = (GrlLaterEvent *) record;

  if (later->kind == GRL_KIND_EVENT)
    return &later->schedules[later->sort];
  if (grl_kind_is_node (((const GrlRecord *) record)->kind))
    return &((GrlNode *) record)->event.schedule;
  return &((GrlLink *) record)->event.schedule;
}

static double
get_event_time (gconstpointer record)
{
  return grl_schedule_span (*schedule_of (record));
}

/* Stretches the schedule, or starts one that falls straight to zero. */
static void
set_event_time (gpointer record, double time)
{
  const GrlLink *link = record;
  GArray **schedule = schedule_of (record);

  if (isnan (time) || grl_points_length (*schedule) < 2) {
    double steady = link->kind == GRL_KIND_VALVE  ? link->valve.opening
                    : link->kind == GRL_KIND_PUMP ? link->pump.speed
                                                  : 1;
    double start = link->kind == GRL_KIND_EVENT && grl_points_length (*schedule)
                       ? grl_points_at (*schedule, 0)->x
                       : 0;
    grl_points_set (schedule, (GrlPoint[]){{start, steady}, {start + time, 0}},
                    isnan (time) ? 0 : 2);
    return;
  }
  grl_schedule_stretch (*schedule, time);
}

#define DEFINE_IS(NAME, name)                                         \
  static gboolean is_##name (gconstpointer later)                     \
  {                                                                   \
    return ((const GrlLaterEvent *) later)->sort == GRL_EVENT_##NAME; \
  }
DEFINE_IS (OPENING, opening)
DEFINE_IS (SPEED, speed)
DEFINE_IS (DEMAND, demand)

static gboolean
has_check_valve (gconstpointer link)
{
  return grl_link_check (link) != NULL;
}

static char *
imply_check_delay (gconstpointer link, const GrlUnits *units)
{
  GrlCheckType type = has_check_valve (link) ? grl_link_check (link)->type : GRL_CHECK_UNSTATED;

  if (type == GRL_CHECK_UNSTATED)
    return g_strdup (_ ("At once"));
  /* Translators: a time. Keep it short. */
  return g_strdup_printf (_ ("%s, typical"),
                          grl_show (units, GRL_QUANTITY_TIME, grl_check_typical_delay (type)).text);
}

static const GrlChoice impellers[] = {
    {"auto", N_ ("Automatic")},
    {"radial", N_ ("Radial")},
    {"mixed", N_ ("Mixed flow")},
    {"axial", N_ ("Axial")},
    {},
};

static char *
imply_rated_flow (gconstpointer link, const GrlUnits *units)
{
  return g_strdup (_ ("Automatic"));
}

static const GrlChoice check_types[] = {
    {"ideal", N_ ("Ideal")},
    {"swing", N_ ("Swing")},
    {"ball", N_ ("Ball")},
    {"tilting-disc", N_ ("Tilting disc")},
    {"dual-plate", N_ ("Dual plate")},
    {"nozzle", N_ ("Nozzle")},
    {},
};
static gboolean
regulates (gconstpointer valve)
{
  return grl_valve_regulates (valve);
}

static const GrlChoice characteristics[] = {
    {"linear", N_ ("Linear")},
    {"gate", N_ ("Gate")},
    {"butterfly", N_ ("Butterfly")},
    {"globe", N_ ("Globe")},
    {},
};
static const GrlChoice frictions[] = {{"steady", N_ ("Steady")}, {"unsteady", N_ ("Unsteady")}, {}};

#define SCHEDULE(kinds, name, label, Struct) \
  POINTS (kinds, name, label, Struct, event.schedule, TIME, RATIO), .section = GRL_SECTION_SURGE
#define EVENT_TIME(kinds, name, label)                                                     \
  DERIVED (kinds, name, label, TIME), .flags = OPTIONAL | NOT_NEGATIVE | SLIDER,           \
                                      .section = GRL_SECTION_SURGE, .get = get_event_time, \
                                      .set = set_event_time
#define LATER_SCHEDULE(name, label, SORT) \
  POINTS (OF (EVENT), name, label, GrlLaterEvent, schedules[GRL_EVENT_##SORT], TIME, RATIO)
#define LATER(kinds, Struct)                                            \
  ROW (kinds, "later", N_ ("Later events"), LIST, Struct, event.later), \
      .flags = HIDDEN | GRL_FIELD_APART, .section = GRL_SECTION_SURGE, .item_kind = GRL_KIND_EVENT
#define CHECK_TYPE(kinds, member)                                                           \
  ROW (kinds, "check_type", N_ ("Check valve’s type"), CHOICE, GrlLink, member.check.type), \
      .section = GRL_SECTION_SURGE, .choices = check_types, .applies = has_check_valve,     \
      .hint = N_ ("Gives it a typical closing delay")
#define CHECK_DELAY(kinds, member)                                                                \
  NUMBER (kinds, "check_delay", N_ ("Closing delay"), GrlLink, member.check.delay, TIME),         \
      .flags = OPTIONAL | NOT_NEGATIVE, .section = GRL_SECTION_SURGE, .applies = has_check_valve, \
      .implied = imply_check_delay,                                                               \
      .hint = N_ ("The check valve shuts this long after the flow turns")

const GrlField grl_transient_fields[] = {
    {NUMBER (OF (PIPE), "wave_speed", N_ ("Wave speed"), GrlLink, pipe.wave_speed, VELOCITY),
     .flags = OPTIONAL | POSITIVE, .section = GRL_SECTION_SURGE,
     .hint = N_ ("Leave empty to work it out from the wall")},
    {NUMBER (OF (PIPE), "wall", N_ ("Wall thickness"), GrlLink, pipe.wall, DIAMETER),
     .flags = OPTIONAL | POSITIVE, .section = GRL_SECTION_SURGE},
    {NUMBER (OF (PIPE), "modulus", N_ ("Wall’s modulus"), GrlLink, pipe.modulus, MODULUS),
     .flags = OPTIONAL | POSITIVE, .section = GRL_SECTION_SURGE},
    {NUMBER (OF (PIPE), "restraint", N_ ("Restraint factor"), GrlLink, pipe.restraint, NUMBER),
     .flags = NOT_NEGATIVE, .fallback = 1, .section = GRL_SECTION_SURGE},

    {EVENT_TIME (OF (VALVE) | OF (TURBINE), "closure_time", N_ ("Closure time"))},
    {SCHEDULE (OF (VALVE) | OF (TURBINE), "event.opening", N_ ("Opening over time"), GrlLink),
     .flags = STEPPED | NOT_NEGATIVE},
    {ROW (OF (VALVE), "characteristic", N_ ("Characteristic"), CHOICE, GrlLink,
          valve.characteristic),
     .section = GRL_SECTION_SURGE, .choices = characteristics},
    {NUMBER (OF (VALVE), "stroke_time", N_ ("Stroke time"), GrlLink, valve.stroke_time, TIME),
     .flags = OPTIONAL | NOT_NEGATIVE, .section = GRL_SECTION_SURGE, .applies = regulates},

    {EVENT_TIME (OF (PUMP), "ramp_time", N_ ("Ramp time"))},
    {SCHEDULE (OF (PUMP), "event.speed", N_ ("Speed over time"), GrlLink),
     .flags = STEPPED | NOT_NEGATIVE},
    {NUMBER (OF (PUMP), "event.trip", N_ ("Power fails at"), GrlLink, event.trip, TIME),
     .flags = OPTIONAL | NOT_NEGATIVE, .section = GRL_SECTION_SURGE},
    {NUMBER (OF (PUMP), "inertia", N_ ("Inertia"), GrlLink, pump.inertia, INERTIA),
     .flags = OPTIONAL | NOT_NEGATIVE, .section = GRL_SECTION_SURGE,
     .hint = N_ ("Leave empty for an estimate")},
    {NUMBER (OF (PUMP), "flywheel", N_ ("Flywheel"), GrlLink, pump.flywheel, INERTIA),
     .flags = NOT_NEGATIVE | SLIDER, .section = GRL_SECTION_SURGE},
    {ROW (OF (PUMP), "bypass", N_ ("Bypass"), FLAG, GrlLink, pump.bypass),
     .section = GRL_SECTION_SURGE},
    {ROW (OF (PUMP), "impeller", N_ ("Impeller"), CHOICE, GrlLink, pump.impeller),
     .section = GRL_SECTION_SURGE, .choices = impellers,
     .hint = N_ (
         "Gives a typical head and torque outside the pump’s own curves. Automatic goes by the specific speed")},
    {NUMBER (OF (PUMP), "rated_flow", N_ ("Rated flow"), GrlLink, pump.rated_flow, FLOW),
     .flags = OPTIONAL | POSITIVE, .section = GRL_SECTION_SURGE, .implied = imply_rated_flow,
     .hint = N_ (
         "To which the four-quadrant characteristic is scaled. Leave empty for the flow of best efficiency")},
    {POINTS (OF (PUMP), "suter_head", N_ ("Four-quadrant head"), GrlLink, pump.suter_head, ANGLE,
             NUMBER),
     .flags = RISING | HIDDEN, .section = GRL_SECTION_SURGE},
    {POINTS (OF (PUMP), "suter_torque", N_ ("Four-quadrant torque"), GrlLink, pump.suter_torque,
             ANGLE, NUMBER),
     .flags = RISING | HIDDEN, .section = GRL_SECTION_SURGE},

    {CHECK_TYPE (OF (PIPE), pipe)},
    {CHECK_DELAY (OF (PIPE), pipe)},
    {CHECK_TYPE (OF (PUMP), pump)},
    {CHECK_DELAY (OF (PUMP), pump)},

    {EVENT_TIME (OF (JUNCTION), "change_time", N_ ("Demand changes in"))},
    {SCHEDULE (OF (JUNCTION), "event.demand", N_ ("Demand over time"), GrlNode), .flags = STEPPED},

    {LATER (OF (VALVE) | OF (TURBINE) | OF (PUMP), GrlLink)},
    {LATER (OF (JUNCTION), GrlNode)},
    {LATER_SCHEDULE ("opening", N_ ("Opening over time"), OPENING), .flags = STEPPED | NOT_NEGATIVE,
     .applies = is_opening},
    {LATER_SCHEDULE ("speed", N_ ("Speed over time"), SPEED), .flags = STEPPED | NOT_NEGATIVE,
     .applies = is_speed},
    {LATER_SCHEDULE ("demand", N_ ("Demand over time"), DEMAND), .flags = STEPPED,
     .applies = is_demand},
    {NUMBER (OF (EVENT), "trip", N_ ("Power fails at"), GrlLaterEvent, trip, TIME),
     .flags = OPTIONAL | NOT_NEGATIVE, .applies = is_speed},
    {EVENT_TIME (OF (EVENT), "closure_time", N_ ("Closure time")), .applies = is_opening},
    {EVENT_TIME (OF (EVENT), "ramp_time", N_ ("Ramp time")), .applies = is_speed},
    {EVENT_TIME (OF (EVENT), "change_time", N_ ("Demand changes in")), .applies = is_demand},

    {NUMBER (OF (SETTINGS), "surge.duration", N_ ("Simulate"), GrlSettings, surge.duration, TIME),
     .flags = OPTIONAL | POSITIVE, .section = GRL_SECTION_SURGE},
    {NUMBER (OF (SETTINGS), "surge.time_step", N_ ("Time step"), GrlSettings, surge.time_step,
             TIME),
     .flags = OPTIONAL | POSITIVE, .section = GRL_SECTION_SURGE},
    {ROW (OF (SETTINGS), "surge.friction", N_ ("Friction"), CHOICE, GrlSettings, surge.friction),
     .section = GRL_SECTION_SURGE, .choices = frictions},
    {ROW (OF (SETTINGS), "surge.cavitation", N_ ("The column may part"), FLAG, GrlSettings,
          surge.cavitation),
     .fallback = TRUE, .section = GRL_SECTION_SURGE},
    {},
};
