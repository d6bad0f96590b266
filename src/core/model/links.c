/* The kinds of link, and their fields. A pump has too many: see fields-pump.c. */
#include "core/model/assumed.h"
#include "core/model/field-table.h"
#include "core/model/fittings.h"

static gboolean
has_profile (gconstpointer record)
{
  return grl_points_length (((const GrlLink *) record)->pipe.profile) > 0;
}

static double
get_length (gconstpointer record)
{
  return ((const GrlLink *) record)->pipe.length;
}

static void
stretch_with_profile (gpointer record, double length)
{
  GrlPipe *pipe = &((GrlLink *) record)->pipe;

  for (guint i = 0; i < grl_points_length (pipe->profile) && pipe->length > 0; i++) {
    GrlPoint *point = grl_points_at (pipe->profile, i);
    point->x = fmin (point->x * (length / pipe->length), length);
  }
  pipe->length = length;
  grl_set_assumed (record, "length", FALSE);
}

/* A bore that is typed in is no longer a standard size. */
static void
set_diameter (gpointer record, double diameter)
{
  GrlLink *link = record;

  if (link->kind == GRL_KIND_PIPE && link->diameter != diameter)
    grl_text_set (&link->pipe.size, NULL);
  link->diameter = diameter;
}

static GrlValveControl
control_of (gconstpointer record)
{
  return ((const GrlLink *) record)->valve.control;
}

static gboolean
is_controlled (gconstpointer record)
{
  return control_of (record) != GRL_VALVE_MANUAL;
}

static gboolean
sets_pressure (gconstpointer record)
{
  return control_of (record) == GRL_VALVE_PRV || control_of (record) == GRL_VALVE_PSV;
}

static gboolean
sets_pressure_drop (gconstpointer record)
{
  return control_of (record) == GRL_VALVE_PBV;
}

static gboolean
sets_flow (gconstpointer record)
{
  return control_of (record) == GRL_VALVE_FCV;
}

static gboolean
sets_loss (gconstpointer record)
{
  return control_of (record) == GRL_VALVE_TCV;
}

static gboolean
sets_travel (gconstpointer record)
{
  return control_of (record) == GRL_VALVE_PCV;
}

static const GrlChoice controls[] = {
    {"none", N_ ("None")},
    {"prv", N_ ("Reduces pressure")},
    {"psv", N_ ("Sustains pressure")},
    {"pbv", N_ ("Breaks pressure")},
    {"fcv", N_ ("Limits flow")},
    {"tcv", N_ ("Throttles")},
    {"pcv", N_ ("By position")},
    {},
};

static gboolean
check_pipe (gconstpointer element, GError **error)
{
  const GrlLink *link = element;

  if (grl_pipe_profile_end (&link->pipe) > link->pipe.length)
    return grl_refuse (
        error,
        _ ("The profile goes past the pipe’s length. Make the pipe as long as its profile, remove the last points, or shrink both with “Stretch to” (stretched_length)"));
  return grl_record_check_one_given (link, GRL_ONE_OF_LAW, error);
}

static gboolean
check_valve (gconstpointer element, GError **error)
{
  return grl_record_check_one_given (element, GRL_ONE_OF_VALVE_LOSS, error);
}

static const GrlKindInfo pipe_kind = {"pipe",
                                      N_ ("Pipe"),
                                      sizeof (GrlLink),
                                      N_ ("Pipes"),
                                      N_ ("Add Pipe"),
                                      "P",
                                      N_ ("Click where the pipe starts."),
                                      .shortcut = 'p',
                                      .traits = GRL_TRAIT_LENGTH | GRL_TRAIT_BORE,
                                      .usual_field = "diameter",
                                      .check = check_pipe};

static const GrlKindInfo pump_kind = {
    "pump",
    N_ ("Pump"),
    sizeof (GrlLink),
    N_ ("Pumps"),
    N_ ("Add Pump"),
    "Pump",
    N_ ("Click a pipe to put a pump in it, or click each end of the pump."),
    .shortcut = 'u',
    .traits = GRL_TRAIT_MACHINE,
    .event = GRL_EVENT_SPEED,
    .usual_field = "speed",
    .check = grl_pump_check,
    .fill_typical = grl_pump_fill_typical};

static const GrlKindInfo valve_kind = {
    "valve",
    N_ ("Valve"),
    sizeof (GrlLink),
    N_ ("Valves"),
    N_ ("Add Valve"),
    "V",
    N_ ("Click a pipe to put a valve in it, or click each end of the valve."),
    .shortcut = 'v',
    .traits = GRL_TRAIT_BORE,
    .event = GRL_EVENT_OPENING,
    .usual_field = "opening",
    .check = check_valve};

static const GrlKindInfo turbine_kind = {
    "turbine",
    N_ ("Turbine"),
    sizeof (GrlLink),
    N_ ("Turbines"),
    N_ ("Add Turbine"),
    "Turbine",
    N_ ("Click a pipe to put a turbine in it, or click each end of the turbine."),
    .traits = GRL_TRAIT_MACHINE,
    .event = GRL_EVENT_OPENING};

const GrlKindInfo *const grl_link_kinds[] = {GRL_EACH_LINK_KIND (GRL_KIND_ROW)};

const GrlField grl_link_fields[] = {
    {ROW (GRL_LINK_KINDS, "from", N_ ("From"), KEY, GrlLink, from), .flags = REQUIRED | HIDDEN,
     .target_kinds = GRL_NODE_KINDS},
    {ROW (GRL_LINK_KINDS, "to", N_ ("To"), KEY, GrlLink, to), .flags = REQUIRED | HIDDEN,
     .target_kinds = GRL_NODE_KINDS},

    {NUMBER (OF (PIPE), "length", N_ ("Length"), GrlLink, pipe.length, LENGTH),
     .flags = REQUIRED | POSITIVE | SLIDER, .typical = 100},
    {NUMBER (OF (PIPE) | OF (VALVE), "diameter", N_ ("Diameter"), GrlLink, diameter, DIAMETER),
     .flags = REQUIRED | POSITIVE | SLIDER, .typical = 0.15, .set = set_diameter},
    {NUMBER (OF (PIPE), "roughness", N_ ("Roughness"), GrlLink, pipe.roughness, ROUGHNESS),
     .flags = OPTIONAL | NOT_NEGATIVE | SLIDER, .typical = 1e-4, .one_of = GRL_ONE_OF_LAW},
    {NUMBER (OF (PIPE), "friction_factor", N_ ("Friction factor"), GrlLink, pipe.friction_factor,
             NUMBER),
     .flags = OPTIONAL | NOT_NEGATIVE | SLIDER, .typical = 0.02, .slider_max = 0.08,
     .one_of = GRL_ONE_OF_LAW, .hint = N_ ("Darcy’s; zero neglects friction")},
    {NUMBER (OF (PIPE), "hazen_williams", N_ ("Hazen-Williams C"), GrlLink, pipe.hazen_williams,
             NUMBER),
     .flags = OPTIONAL | POSITIVE | SLIDER, .typical = 130, .slider_min = 60, .slider_max = 160,
     .one_of = GRL_ONE_OF_LAW},
    {NUMBER (OF (PIPE), "manning", N_ ("Manning’s n"), GrlLink, pipe.manning, NUMBER),
     .flags = OPTIONAL | NOT_NEGATIVE | SLIDER, .typical = 0.011, .slider_min = 0.008,
     .slider_max = 0.03, .one_of = GRL_ONE_OF_LAW},
    {ROW (OF (PIPE), "material", N_ ("Material"), TEXT, GrlLink, pipe.material), .flags = HIDDEN},
    {ROW (OF (PIPE), "size", N_ ("Standard size"), TEXT, GrlLink, pipe.size), .flags = HIDDEN},
    {ROW (OF (PIPE), "fittings", N_ ("Fittings"), LIST, GrlLink, pipe.fittings),
     .item_kind = GRL_KIND_FITTING},
    {POINTS (OF (PIPE), "profile", N_ ("Profile"), GrlLink, pipe.profile, LENGTH, HEAD),
     .flags = STEPPED, .section = GRL_SECTION_MORE, .hint = N_ ("Elevations between the ends")},
    {DERIVED (OF (PIPE), "stretched_length", N_ ("Stretch to"), LENGTH), .flags = POSITIVE | HIDDEN,
     .section = GRL_SECTION_MORE, .applies = has_profile,
     .hint = N_ ("Changes the length, and the profile’s distances in proportion"),
     .get = get_length, .set = stretch_with_profile},
    {ROW (OF (PIPE), "check_valve", N_ ("Check valve"), FLAG, GrlLink, pipe.check_valve),
     .section = GRL_SECTION_MORE},
    {NUMBER (OF (PIPE), "rating", N_ ("Pressure rating"), GrlLink, pipe.rating, PRESSURE),
     .flags = OPTIONAL | POSITIVE, .section = GRL_SECTION_SURGE},

    {ROW (OF (FITTING), "name", N_ ("Name"), TEXT, GrlFitting, name),
     .translate = grl_fitting_translate},
    {NUMBER (OF (FITTING), "k", N_ ("Loss coefficient K"), GrlFitting, k, NUMBER),
     .flags = REQUIRED | NOT_NEGATIVE, .typical = 0.35},
    {NUMBER (OF (FITTING), "k_reverse", N_ ("K in reverse flow"), GrlFitting, k_reverse, NUMBER),
     .flags = OPTIONAL | NOT_NEGATIVE},
    {NUMBER (OF (FITTING), "at", N_ ("Place along the pipe"), GrlFitting, at, RATIO),
     .fallback = 0.5, .max = 1},

    {NUMBER (OF (VALVE), "opening", N_ ("Opening"), GrlLink, valve.opening, RATIO), .flags = SLIDER,
     .fallback = 1, .max = 1, .slider_max = 1},
    {NUMBER (OF (VALVE), "k", N_ ("Open loss K"), GrlLink, valve.k, NUMBER),
     .flags = OPTIONAL | NOT_NEGATIVE | SLIDER, .typical = 2, .one_of = GRL_ONE_OF_VALVE_LOSS},
    {POINTS (OF (VALVE), "loss_curve", N_ ("Loss by flow"), GrlLink, valve.loss_curve, FLOW, HEAD),
     .flags = RISING | NOT_NEGATIVE, .one_of = GRL_ONE_OF_VALVE_LOSS},
    {ROW (OF (VALVE), "control", N_ ("Control"), CHOICE, GrlLink, valve.control),
     .choices = controls},
    {NUMBER (OF (VALVE), "setting", N_ ("Set pressure"), GrlLink, valve.setting, PRESSURE),
     .flags = REQUIRED | SLIDER, .typical = 1e5, .applies = sets_pressure,
     .hint = N_ ("Total, with the velocity head")},
    {NUMBER (OF (VALVE), "setting", N_ ("Set pressure drop"), GrlLink, valve.setting,
             PRESSURE_DIFFERENCE),
     .flags = REQUIRED | SLIDER, .typical = 1e5, .applies = sets_pressure_drop},
    {NUMBER (OF (VALVE), "setting", N_ ("Set flow"), GrlLink, valve.setting, FLOW),
     .flags = REQUIRED | NOT_NEGATIVE | SLIDER, .typical = 0.01, .applies = sets_flow},
    {NUMBER (OF (VALVE), "setting", N_ ("Set loss K"), GrlLink, valve.setting, NUMBER),
     .flags = REQUIRED | NOT_NEGATIVE | SLIDER, .typical = 10, .applies = sets_loss},
    {NUMBER (OF (VALVE), "setting", N_ ("Position"), GrlLink, valve.setting, RATIO),
     .flags = REQUIRED | NOT_NEGATIVE | SLIDER, .typical = 1, .slider_max = 1,
     .applies = sets_travel},
    {POINTS (OF (VALVE), "travel_curve", N_ ("Capacity by position"), GrlLink, valve.travel_curve,
             RATIO, RATIO),
     .flags = RISING | NOT_NEGATIVE, .applies = sets_travel},
    {ROW (OF (VALVE), "held_open", N_ ("Held open"), FLAG, GrlLink, valve.held_open),
     .section = GRL_SECTION_MORE, .applies = is_controlled},

    {NUMBER (OF (TURBINE), "flow", N_ ("Flow"), GrlLink, turbine.flow, FLOW),
     .flags = REQUIRED | NOT_NEGATIVE | SLIDER, .typical = 0.02},
    {NUMBER (OF (TURBINE), "efficiency", N_ ("Efficiency"), GrlLink, turbine.efficiency, RATIO),
     .flags = POSITIVE, .fallback = 1, .typical = 0.9, .max = 1},

    {ROW (GRL_LINK_KINDS, "closed", N_ ("Closed"), FLAG, GrlLink, closed),
     .section = GRL_SECTION_MORE},
    {},
};
