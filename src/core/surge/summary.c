#include "core/surge/summary.h"

#include "core/base/quantity-text.h"
#include "core/model/address.h"
#include "core/results/solved-network.h"
#include "core/surge/devices.h"
#include "core/surge/events.h"
#include "core/surge/line.h"
#include "core/surge/readings.h"

#include <glib/gi18n-lib.h>

#define ESTIMATE(member, label, quantity)                                        \
  {                                                                              \
#member, label, GRL_QUANTITY_##quantity, offsetof(GrlSurgeEstimates, member) \
  }

const GrlEstimateField grl_estimate_fields[] = {
    ESTIMATE (joukowsky, N_ ("Joukowsky surge"), HEAD),
    ESTIMATE (michaud, N_ ("Michaud surge"), HEAD),
    ESTIMATE (rigid_column, N_ ("Rigid-column surge"), HEAD),
    ESTIMATE (return_time, N_ ("Return time"), TIME),
    ESTIMATE (wave_speed, N_ ("Wave speed"), VELOCITY),
    ESTIMATE (tank_amplitude, N_ ("Surge tank’s amplitude"), HEAD),
    ESTIMATE (tank_period, N_ ("Surge tank’s period"), TIME),
    {},
};

/* A rigid column against the first open tank, with no friction: I A d²z/dt² = −z. */
static void
estimate_tank (const GrlSolution *solution, double flow_change, GrlSurgeEstimates *estimates)
{
  const GrlDocument *document = grl_solution_document (solution);
  for (guint i = 0; i < grl_document_n_nodes (document); i++) {
    const GrlNode *node = grl_document_node_at (document, i);
    if (!grl_surge_device (node)->has_level || !grl_surge_device (node)->capacity)
      continue;
    double area = grl_surge_device_capacity (solution, node);
    double inertance = grl_surge_swinging_line (solution, node->key).inertance;
    estimates->tank_amplitude = flow_change * sqrt (inertance / area);
    estimates->tank_period = 2 * G_PI * sqrt (inertance * area);
    return;
  }
}

/* The change of flow is known beforehand only for a demand, and for a full stop. */
static double
change_of_flow (const GrlSolution *solution, GrlKey key)
{
  const GrlDocument *document = grl_solution_document (solution);
  const GrlElement *element = grl_document_element (document, key);
  const GArray *schedule = grl_timeline_first_schedule (element);
  double last = schedule ? grl_points_at (schedule, schedule->len - 1)->y : 0;

  if (grl_kind_is_node (element->kind))
    return fabs (grl_solution_network (solution)->demand[grl_document_index (document, key)] *
                 (1 - last));
  return last == 0 ? fabs (grl_solution_flow (solution, key)) : NAN;
}

GrlSurgeEstimates
grl_surge_estimate (const GrlSolution *solution)
{
  const GrlDocument *document = grl_solution_document (solution);
  g_autoptr (GArray) events = grl_events_list (document);
  GrlSurgeEstimates estimates = {NAN, NAN, NAN, NAN, NAN, NAN, NAN, NAN};
  if (events->len == 0)
    return estimates;

  GrlKey key = g_array_index (events, GrlKey, 0), node;
  const GrlElement *element = grl_document_element (document, key);
  const GrlFluid *fluid = &grl_solution_network (solution)->fluid;
  GrlSurgeLine line = grl_surge_event_line (solution, key, &node);
  if (line.first_pipe == GRL_NO_KEY)
    return estimates;
  estimates.wave_speed = line.length / line.travel;
  estimates.return_time = 2 * line.travel;
  estimates.event_time = grl_schedule_span (grl_timeline_first_schedule (element));

  /* Pumps in parallel stop their flows together, but no more than the main carries. */
  double own = change_of_flow (solution, key), flow = own;
  for (guint i = 1; i < MIN (events->len, GRL_MAX_STUDIED_EVENTS); i++) {
    GrlKey other = g_array_index (events, GrlKey, i);
    if (grl_surge_event_line (solution, other, &node).first_pipe == line.first_pipe)
      flow += change_of_flow (solution, other);
  }
  if (flow > own)
    flow = MAX (own, MIN (flow, fabs (grl_solution_flow (solution, line.first_pipe))));

  const GrlLink *pipe = grl_document_link (document, line.first_pipe);
  double speed = grl_surge_wave_speed (pipe, fluid);
  estimates.joukowsky = speed * flow / (fluid->gravity * grl_link_area (pipe));
  if (estimates.event_time > estimates.return_time) {
    estimates.rigid_column = line.inertance * flow / estimates.event_time;
    estimates.michaud = 2 * estimates.rigid_column;
  }
  estimate_tank (solution, flow, &estimates);
  return estimates;
}

char *
grl_surge_describe_place (const GrlSurge *surge, GrlKey pipe, double distance,
                          const GrlUnits *units)
{
  const GrlLink *link = grl_document_link (grl_solution_document (surge->start), pipe);
  g_autofree char *where = grl_chainage_describe (surge->main, pipe, distance, units);
  return g_strdup_printf ("%s, %s", link->id, where);
}

char *
grl_surge_describe_overrun (const GrlSurge *surge)
{
  const GrlElement *at =
      grl_document_element (grl_solution_document (surge->start), surge->overrun->element);
  return at && at->id ? g_strdup_printf (_ ("Then %s goes beyond what the model can do"), at->id)
                      : g_strdup (_ ("Then the run goes beyond what the model can do"));
}

static void
add_line (GrlSheet *sheet, const char *title, const GrlUnits *units, GrlQuantity quantity,
          double value)
{
  if (isnan (value))
    return;
  grl_sheet_add_text (sheet, title);
  grl_sheet_add_text (sheet, grl_show (units, quantity, value).text);
}

static void
add_extreme (GrlSheet *sheet, const char *title, const GrlSurge *surge, GrlSurgeExtreme extreme,
             const GrlUnits *units)
{
  g_autofree char *place = grl_surge_describe_place (surge, extreme.pipe, extreme.distance, units);
  g_autofree char *text = g_strdup_printf (
      "%s (%s)",
      grl_show (units, GRL_QUANTITY_PRESSURE, grl_surge_plain_pressure (extreme.pressure)).text,
      place);
  grl_sheet_add_text (sheet, title);
  grl_sheet_add_text (sheet, text);
}

static void
add_extremes (GrlSheet *sheet, const GrlSurge *surge, const GrlUnits *units)
{
  const GrlSurgeExtremes *mains = &surge->parts[GRL_SURGE_MAINS];
  const GrlSurgeExtremes *pipework = &surge->parts[GRL_SURGE_PIPEWORK];
  gboolean apart = grl_surge_has_pipework (surge);

  add_extreme (sheet, apart ? _ ("Highest in the main") : _ ("Highest pressure"), surge,
               mains->highest, units);
  add_line (sheet, _ ("Highest without spikes"), units, GRL_QUANTITY_PRESSURE,
            mains->held_pressure);
  add_extreme (sheet, apart ? _ ("Lowest in the main") : _ ("Lowest pressure"), surge,
               mains->lowest, units);
  if (apart) {
    add_extreme (sheet, _ ("Highest in the pipework"), surge, pipework->highest, units);
    add_extreme (sheet, _ ("Lowest in the pipework"), surge, pipework->lowest, units);
  }
}

static void
add_readings (GrlSheet *sheet, const GrlSurge *surge, const GrlUnits *units)
{
  g_autoptr (GPtrArray) readings = grl_surge_readings (surge, units);

  for (guint i = 0; i < readings->len; i++) {
    const GrlSurgeReading *reading = readings->pdata[i];
    const GrlElement *at =
        grl_document_element (grl_solution_document (surge->start), reading->element);
    g_autofree char *title =
        at ? g_strdup_printf (_ ("%s at %s"), reading->title, at->id) : g_strdup (reading->title);
    g_autofree char *value = grl_surge_reading_show (reading, units);
    g_autofree char *noted =
        reading->note ? g_strdup_printf ("%s (%s)", value, reading->note) : NULL;
    grl_sheet_add_text (sheet, title);
    grl_sheet_add_text (sheet, noted ? noted : value);
  }
}

static void
add_events (GrlSheet *sheet, const GrlElement *element, const GrlUnits *units)
{
  g_autoptr (GArray) timeline = grl_timeline_followed (element);

  for (guint i = 0; i < timeline->len; i++) {
    double start = GRL_TIMED (timeline, i)->start;
    g_autofree char *title =
        i == 0 && (start == 0 || timeline->len == 1)
            ? g_strdup_printf (_ ("Event at %s"), element->id)
            : g_strdup_printf (_ ("Event at %s, after %s"), element->id,
                               grl_show (units, GRL_QUANTITY_TIME, start).text);
    g_autofree char *text = grl_event_describe_one (element, timeline, i, units);
    grl_sheet_add_text (sheet, title);
    grl_sheet_add_text (sheet, text);
  }
}

GrlSheet *
grl_surge_summary (const GrlSurge *surge, const GrlUnits *units)
{
  const GrlDocument *document = grl_solution_document (surge->start);
  g_autoptr (GArray) events = grl_events_list (document);
  GrlSurgeEstimates estimates = grl_surge_estimate (surge->start);
  GrlSheet *sheet = grl_sheet_new (units);

  grl_sheet_add_column (sheet, _ ("Quantity"), GRL_QUANTITY_NUMBER);
  grl_sheet_add_column (sheet, _ ("Value"), GRL_QUANTITY_NUMBER);
  for (guint i = 0; i < events->len; i++)
    add_events (sheet, grl_document_element (document, g_array_index (events, GrlKey, i)), units);
  if (events->len == 0) {
    grl_sheet_add_text (sheet, _ ("Event"));
    grl_sheet_add_text (sheet, _ ("None"));
  }
  if (surge->overrun) {
    g_autofree char *why = grl_surge_describe_overrun (surge);
    g_autofree char *text =
        g_strdup_printf ("%s. %s", grl_show (units, GRL_QUANTITY_TIME, surge->duration).text, why);
    grl_sheet_add_text (sheet, _ ("Results hold only until"));
    grl_sheet_add_text (sheet, text);
  }
  add_extremes (sheet, surge, units);
  add_readings (sheet, surge, units);
  for (const GrlEstimateField *field = grl_estimate_fields; field->name; field++)
    add_line (sheet, _ (field->label), units, field->quantity,
              grl_estimate_get (field, &estimates));
  add_line (sheet, _ ("Simulated time"), units, GRL_QUANTITY_TIME, surge->duration);
  add_line (sheet, _ ("Time step"), units, GRL_QUANTITY_TIME, surge->time_step);
  add_line (sheet, _ ("Time step in the pipework"), units, GRL_QUANTITY_TIME, surge->pipework_step);
  return sheet;
}
