/* Gathers what a run starts from. */
#include "core/surge/grid.h"

#include "core/base/quantity-text.h"
#include "core/model/assumed-problems.h"
#include "core/physics/wave-speed.h"
#include "core/surge/line.h"

#include <glib/gi18n-lib.h>

/* Beyond this many pipes, one problem speaks for all whose wave speed is assumed. */
#define MAX_NAMED_PIPES 10

/* A valve that opens or a pump that speeds up starts from the first point of its schedule. */
static GrlSolution *
solve_start (GrlSolution *solution, const GrlUnits *units, GPtrArray *problems,
             GCancellable *cancellable)
{
  const GrlDocument *document = grl_solution_document (solution);
  g_autoptr (GrlDocument) changed = NULL;

  for (guint i = 0; i < grl_document_n_links (document); i++) {
    const GrlLink *link = grl_document_link_at (document, i);
    if (!grl_schedule_rises (link->event.schedule))
      continue;
    double first = grl_points_at (link->event.schedule, 0)->y;
    if (fabs (first - grl_event_steady_value (link)) < 1e-9)
      continue;

    if (!changed)
      changed = grl_document_snapshot (document);
    GrlLink *edited = grl_document_edit (changed, link->key);
    edited->closed = first == 0;
    if (first > 0 && link->kind == GRL_KIND_VALVE)
      edited->valve.opening = first;
    else if (first > 0 && link->kind == GRL_KIND_PUMP)
      edited->pump.speed = first;
    else if (first > 0 && link->kind == GRL_KIND_TURBINE)
      edited->turbine.flow *= first;
    grl_problems_add (problems, "assumed-value", GRL_SEVERITY_HINT, link->key,
                      _ ("The surge run starts with %s at %s, the first point of its schedule."),
                      link->id, grl_show (units, GRL_QUANTITY_RATIO, first).text);
  }
  return changed ? grl_solve_like (changed, solution, units, NULL, cancellable)
                 : grl_solution_ref (solution);
}

gboolean
grl_surge_case_is_shut (const GrlSurgeCase *source, guint link)
{
  return source->state->reason[link] == GRL_REASON_SHUT ||
         source->state->mode[link] == GRL_MODE_CLOSED;
}

/* A part that is cut off until an event opens the way to it starts full and still: at the level of
 * its lowest outlet, or else of its highest node. */
static void
fill_cut_off_part (GrlSurgeCase *source, guint seed)
{
  const GrlNetwork *network = source->network;
  g_autoptr (GArray) part = g_array_new (FALSE, FALSE, sizeof (guint));
  double highest = -INFINITY, outlet = INFINITY;

  source->head[seed] = 0;
  g_array_append_val (part, seed);
  for (guint next = 0; next < part->len; next++) {
    guint node = g_array_index (part, guint, next);
    highest = MAX (highest, network->nodes[node].elevation);
    GRL_FOR_EACH_ARC (arc, &network->graph, node) {
      guint other = arc->to;
      if (grl_surge_case_is_shut (source, arc->edge))
        continue;
      if (network->nodes[other].kind == GRL_KIND_OUTLET) {
        outlet = MIN (outlet, network->nodes[other].elevation);
      } else if (isnan (source->head[other])) {
        source->head[other] = 0;
        g_array_append_val (part, other);
      }
    }
  }
  for (guint i = 0; i < part->len; i++)
    source->head[g_array_index (part, guint, i)] = isfinite (outlet) ? outlet : highest;
}

static void
set_heads (GrlSurgeCase *source)
{
  const GrlNetwork *network = source->network;
  source->head = g_memdup2 (source->state->head, sizeof (double) * network->n_nodes);
  for (guint i = 0; i < network->n_nodes; i++)
    if (network->nodes[i].kind != GRL_KIND_JUNCTION && isnan (source->head[i]))
      source->head[i] = network->level[i];

  for (guint i = 0; i < network->n_links; i++) {
    if (!grl_schedule_rises (grl_document_link_at (source->document, i)->event.schedule))
      continue;
    if (isnan (source->head[network->links[i].from]))
      fill_cut_off_part (source, network->links[i].from);
    if (isnan (source->head[network->links[i].to]))
      fill_cut_off_part (source, network->links[i].to);
  }
}

gboolean
grl_surge_case_has_link (const GrlSurgeCase *source, guint link)
{
  const GrlNetworkLink *ends = &source->network->links[link];

  return !isnan (source->head[ends->from] + source->head[ends->to]) &&
         (!grl_surge_case_is_shut (source, link) ||
          grl_schedule_rises (grl_document_link_at (source->document, link)->event.schedule));
}

static void
report_assumed_speeds (GrlSurgeCase *source, const GPtrArray *pipes)
{
  GrlText speed = grl_show (&source->units, GRL_QUANTITY_VELOCITY, GRL_ASSUMED_WAVE_SPEED);
  for (guint i = 0; i < pipes->len; i++) {
    const GrlLink *pipe = pipes->pdata[i];
    if (pipes->len > MAX_NAMED_PIPES) {
      grl_problems_add (
          source->problems, "assumed-value", GRL_SEVERITY_HINT, pipe->key,
          _ ("A wave speed of %s is assumed in %s and %u other pipes. Give each a wave speed, or a wall and a material."),
          speed.text, pipe->id, pipes->len - 1);
      return;
    }
    grl_problems_add (
        source->problems, "assumed-value", GRL_SEVERITY_HINT, pipe->key,
        _ ("A wave speed of %s is assumed in %s. Give it a wave speed, or a wall and a material."),
        speed.text, pipe->id);
  }
}

static void
set_links (GrlSurgeCase *source)
{
  const GrlNetwork *network = source->network;
  g_autoptr (GPtrArray) assumed = g_ptr_array_new ();
  source->wave_speed = g_new0 (double, network->n_links);
  source->travel = g_new0 (double, network->n_links);
  source->rotors = g_new0 (GrlRotor *, network->n_links);

  for (guint i = 0; i < network->n_links; i++) {
    const GrlLink *link = grl_document_link_at (source->document, i);
    gboolean takes_part = grl_surge_case_has_link (source, i);
    if (link->kind == GRL_KIND_PIPE) {
      source->wave_speed[i] = grl_surge_wave_speed (link, &network->fluid);
      source->travel[i] = takes_part ? link->pipe.length / source->wave_speed[i] : 0;
      source->total_travel += source->travel[i];
      if (takes_part && isnan (grl_pipe_wave_speed (link, &network->fluid)))
        g_ptr_array_add (assumed, (gpointer) link);
    } else if (link->kind == GRL_KIND_PUMP && takes_part) {
      GrlPumpLaw law = grl_network_pump (network, i);
      if (grl_surge_case_is_shut (source, i))
        law.speed = 0;
      source->rotors[i] = g_new (GrlRotor, 1);
      grl_rotor_init (source->rotors[i], link, law, source->state->flow[i],
                      source->head[network->links[i].to] - source->head[network->links[i].from],
                      &source->units, source->problems);
    }
  }
  report_assumed_speeds (source, assumed);
}

/* A run always has a main. Where those of the events are cut off, the short pipes are the main. */
static void
set_pipework (GrlSurgeCase *source)
{
  guint count = source->network->n_links;

  source->pipework = grl_surge_find_pipework (source->solution);
  for (guint i = 0; i < count; i++)
    if (source->travel[i] > 0 && !source->pipework[i])
      return;
  for (guint i = 0; i < count; i++)
    source->pipework[i] = FALSE;
}

gboolean
grl_surge_case_init (GrlSurgeCase *source, GrlSolution *solution, const GrlSurgeOptions *options,
                     GError **error)
{
  source->units =
      options->units ? *options->units : grl_document_units (grl_solution_document (solution));
  source->problems = grl_problems_new ();
  source->solution = solve_start (solution, &source->units, source->problems, options->cancellable);
  if (g_cancellable_set_error_if_cancelled (options->cancellable, error) ||
      !grl_solution_check (source->solution, error))
    return FALSE;

  source->document = grl_solution_document (source->solution);
  source->network = grl_solution_network (source->solution);
  source->state = grl_solution_state (source->solution);
  source->settings = &grl_document_settings (source->document)->surge;
  source->events = grl_events_list (source->document);
  if (grl_solution_time (solution) > 0)
    grl_problems_add (source->problems, "assumed-value", GRL_SEVERITY_HINT, GRL_NO_KEY,
                      _ ("The surge starts from the levels and flows of the hour on show."));
  grl_problems_add_assumed (source->problems, source->document, GRL_BEARS_ON_SURGE, &source->units);
  set_heads (source);
  set_links (source);
  set_pipework (source);
  source->only_pumps = TRUE;
  for (guint i = 0; i < source->events->len; i++)
    source->only_pumps &=
        grl_document_element (source->document, g_array_index (source->events, GrlKey, i))->kind ==
        GRL_KIND_PUMP;
  if (source->total_travel > 0)
    return TRUE;

  g_set_error_literal (error, GRL_ERROR, GRL_ERROR_INPUT,
                       _ ("A wave needs an open pipe that is joined to a reservoir or a tank."));
  return FALSE;
}

void
grl_surge_case_clear (GrlSurgeCase *source)
{
  for (guint i = 0; source->rotors && i < source->network->n_links; i++)
    g_free (source->rotors[i]);
  g_free (source->rotors);
  g_free (source->head);
  g_free (source->wave_speed);
  g_free (source->travel);
  g_free (source->pipework);
  g_clear_pointer (&source->events, g_array_unref);
  g_clear_pointer (&source->problems, g_ptr_array_unref);
  g_clear_pointer (&source->solution, grl_solution_unref);
}
