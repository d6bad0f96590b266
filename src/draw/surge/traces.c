#include "draw/surge/traces.h"

#include "core/base/quantity-text.h"
#include "core/results/solved-network.h"
#include "core/surge/crests.h"
#include "core/surge/devices.h"
#include "core/surge/events.h"
#include "core/surge/line.h"

#include <glib/gi18n-lib.h>

#define MAX_CHOICES 16

static void
add (GArray *choices, GrlTraceKind kind, GrlKey key, double distance)
{
  GrlTraceChoice choice = {kind, {key, distance}};
  if (choices->len < MAX_CHOICES && key != GRL_NO_KEY)
    g_array_append_val (choices, choice);
}

GArray *
grl_trace_choices (const GrlSolution *solution, GrlSurgeProbe place)
{
  const GrlDocument *document = grl_solution_document (solution);
  GArray *choices = g_array_new (FALSE, FALSE, sizeof (GrlTraceChoice));
  g_autoptr (GArray) events = grl_events_list (document);
  const GrlLink *link = grl_document_link (document, place.key);

  if (!link && !grl_document_node (document, place.key)) {
    place.key =
        events->len ? g_array_index (events, GrlKey, 0) : grl_document_node_at (document, 0)->key;
    link = grl_document_link (document, place.key);
  }
  if (link && grl_surge_carries_wave (link)) {
    double distance =
        isnan (place.distance) ? link->pipe.length / 2 : MIN (place.distance, link->pipe.length);
    add (choices, GRL_TRACE_HEAD, link->key, distance);
    add (choices, GRL_TRACE_FLOW, link->key, distance);
  } else {
    GrlKey node;
    const GrlLink *pipe =
        grl_document_link (document, grl_surge_event_line (solution, place.key, &node).first_pipe);
    add (choices, GRL_TRACE_HEAD, node, NAN);
    if (link)
      add (choices, GRL_TRACE_FLOW, link->key, NAN);
    else if (pipe)
      add (choices, GRL_TRACE_FLOW, pipe->key, pipe->to == node ? pipe->pipe.length : 0);
  }

  for (guint i = 0; i < grl_document_n_nodes (document); i++) {
    const GrlNode *node = grl_document_node_at (document, i);
    if (grl_surge_is_on_leg (solution, node->key))
      continue;
    if (grl_surge_device (node)->has_level)
      add (choices, GRL_TRACE_LEVEL, node->key, NAN);
    if (grl_surge_device (node)->has_gas)
      add (choices, GRL_TRACE_GAS_VOLUME, node->key, NAN);
  }
  for (guint i = 0; i < events->len; i++) {
    const GrlElement *element = grl_document_element (document, g_array_index (events, GrlKey, i));
    if (grl_kind_info (element->kind)->event == GRL_EVENT_SPEED)
      add (choices, GRL_TRACE_SPEED, element->key, NAN);
  }
  return choices;
}

GArray *
grl_trace_probes (const GArray *choices)
{
  GArray *probes = g_array_new (FALSE, FALSE, sizeof (GrlSurgeProbe));
  for (guint i = 0; i < choices->len; i++)
    g_array_append_val (probes, g_array_index (choices, GrlTraceChoice, i).probe);
  return probes;
}

GrlSurgeOptions
grl_surge_pane_options (const GArray *probes, const GrlUnits *units, gboolean draft)
{
  return (GrlSurgeOptions){units,
                           (GrlSurgeProbe *) probes->data,
                           probes->len,
                           .max_samples = 1500,
                           .max_frames = 1000,
                           .effort = draft ? 0.015 : 0,
                           .draft = draft,
                           .doubts_valves = TRUE,
                           .forces = TRUE};
}

const double *
grl_trace_values (const GrlSurge *surge, const GrlTraceChoice *choice)
{
  for (guint i = 0; i < surge->n_traces; i++) {
    const GrlSurgeTrace *trace = &surge->traces[i];
    if (trace->probe.key == choice->probe.key &&
        !islessgreater (trace->probe.distance, choice->probe.distance) &&
        trace->values[choice->kind])
      return trace->values[choice->kind];
  }
  return NULL;
}

GrlQuantity
grl_trace_quantity (const GrlTraceChoice *choice, gboolean pressure)
{
  return pressure && choice->kind == GRL_TRACE_HEAD ? GRL_QUANTITY_PRESSURE
                                                    : grl_trace_kinds[choice->kind].quantity;
}

/* A probe in a pipe reads the nearest point of the grid. */
static double
probe_elevation (const GrlSurge *surge, GrlSurgeProbe probe)
{
  const GrlSurgePipe *pipe = grl_surge_pipe (surge, probe.key);
  if (!pipe)
    return grl_solution_network (surge->start)
        ->nodes[grl_document_index (grl_solution_document (surge->start), probe.key)]
        .elevation;

  double reach = pipe->distance[pipe->count - 1] / MAX (pipe->reaches, 1);
  return grl_surge_interpolate (pipe->distance, pipe->elevation, pipe->count,
                                reach * round (probe.distance / reach));
}

double *
grl_trace_copy (const GrlSurge *surge, const GrlTraceChoice *choice, gboolean pressure)
{
  double *values = g_memdup2 (grl_trace_values (surge, choice), surge->n_times * sizeof (double));
  if (!values || grl_trace_quantity (choice, pressure) != GRL_QUANTITY_PRESSURE)
    return values;

  double weight = grl_fluid_weight (grl_solution_fluid (surge->start));
  double elevation = probe_elevation (surge, choice->probe);
  for (guint i = 0; i < surge->n_times; i++)
    values[i] = weight * (values[i] - elevation);
  return values;
}

char *
grl_trace_title (const GrlDocument *document, const GrlPath *main, const GrlTraceChoice *choice,
                 gboolean pressure, const GrlUnits *units)
{
  const char *id = grl_document_element (document, choice->probe.key)->id;
  double distance = choice->probe.distance;
  g_autofree char *along =
      isnan (distance) ? NULL : grl_chainage_describe (main, choice->probe.key, distance, units);
  g_autofree char *where = along && grl_path_find_leg (main, choice->probe.key) < 0
                               /* Translators: a pipe, and "at 40 m along it". */
                               ? g_strdup_printf (_ ("in %s, %s"), id, along)
                               : g_strdup (along);

  switch (choice->kind) {
  case GRL_TRACE_HEAD:
    /* Translators: %s is a place such as "at chainage 750 m". */
    return where ? g_strdup_printf (pressure ? _ ("Pressure %s") : _ ("Head %s"), where)
                 : g_strdup_printf (pressure ? _ ("Pressure at %s") : _ ("Head at %s"), id);
  case GRL_TRACE_FLOW:
    return where ? g_strdup_printf (_ ("Flow %s"), where)
                 : g_strdup_printf (_ ("Flow through %s"), id);
  case GRL_TRACE_LEVEL:
    return g_strdup_printf (_ ("Tank level at %s"), id);
  case GRL_TRACE_GAS_VOLUME:
    return g_strdup_printf (_ ("Gas volume at %s"), id);
  default:
    return g_strdup_printf (_ ("Speed of %s"), id);
  }
}
