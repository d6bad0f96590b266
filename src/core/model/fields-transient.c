#include "core/model/field-table.h"

static GArray **
schedule_of (gconstpointer record)
{
  if (grl_kind_is_node (((const GrlRecord *) record)->kind))
    return &((GrlNode *) record)->event.schedule;
  return &((GrlLink *) record)->event.schedule;
}

/* The point at which the schedule first starts to move. */
static guint
first_moving_point (const GArray *schedule)
{
  guint first = 0;

  while (first + 2 < schedule->len &&
         grl_points_at (schedule, first + 1)->y == grl_points_at (schedule, 0)->y)
    first++;
  return first;
}

static double
get_event_time (gconstpointer record)
{
  const GArray *schedule = *schedule_of (record);

  if (grl_points_length (schedule) == 0)
    return NAN;
  return grl_points_at (schedule, schedule->len - 1)->x -
         grl_points_at (schedule, first_moving_point (schedule))->x;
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
    grl_points_set (schedule, (GrlPoint[]){{0, steady}, {time, 0}}, isnan (time) ? 0 : 2);
    return;
  }

  guint first = first_moving_point (*schedule), last = (*schedule)->len - 1;
  double start = grl_points_at (*schedule, first)->x, span = get_event_time (record);
  for (guint i = first + 1; i <= last; i++) {
    GrlPoint *point = grl_points_at (*schedule, i);
    point->x = start + time * (span > 0 ? (point->x - start) / span
                                        : (double) (i - first) / (last - first));
  }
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

    {EVENT_TIME (OF (JUNCTION), "change_time", N_ ("Demand changes in"))},
    {SCHEDULE (OF (JUNCTION), "event.demand", N_ ("Demand over time"), GrlNode), .flags = STEPPED},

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
