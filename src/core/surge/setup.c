/* Gathers what a run starts from: the steady state, the wave speeds and the pumps. */
#include "core/surge/setup.h"

#include "core/base/quantity-text.h"
#include "core/model/assumed-problems.h"
#include "core/surge/events.h"
#include "core/surge/line.h"
#include "core/surge/vents.h"

#include <glib/gi18n-lib.h>

/* A valve that opens or a pump that speeds up starts from the first point of its schedule. */
static GrlSolution *
solve_start (GrlSolution *solution, const GrlUnits *units, GPtrArray *problems,
             GCancellable *cancellable)
{
  const GrlDocument *document = grl_solution_document (solution);
  g_autoptr (GrlDocument) changed = NULL;

  for (guint i = 0; i < grl_document_n_links (document); i++) {
    const GrlLink *link = grl_document_link_at (document, i);
    double first = grl_event_start_value (link);
    if (isnan (first) || fabs (first - grl_event_steady_value (link)) < 1e-9)
      continue;

    if (!changed)
      changed = grl_document_snapshot (document);
    GrlLink *edited = grl_document_edit (changed, link->key);
    const GrlSurgeLinkKind *kind = grl_surge_link_kind (link->kind);
    double *moved = G_STRUCT_MEMBER_P (edited, kind->moved);
    edited->closed = first == 0;
    if (first > 0 && kind->moved)
      *moved = kind->relative ? *moved * first : first;
    grl_problems_add (problems, "assumed-value", GRL_SEVERITY_HINT, link->key,
                      _ ("The surge run starts with %s at %s, the first point of its schedule."),
                      link->id, grl_show (units, GRL_QUANTITY_RATIO, first).text);
  }
  return changed ? grl_solve_like (changed, solution, units, NULL, cancellable)
                 : grl_solution_ref (solution);
}

gboolean
grl_surge_is_shut (const GrlSurgeSetup *setup, guint link)
{
  return setup->state->reason[link] == GRL_REASON_SHUT ||
         setup->state->mode[link] == GRL_MODE_CLOSED;
}

typedef struct {
  GrlSurgeSetup *setup;
  double highest, outlet;
} CutOffPart;

static gboolean
enter_cut_off_part (guint from, GrlArc arc, gpointer data)
{
  CutOffPart *part = data;
  const GrlNetworkNode *node = &part->setup->network->nodes[arc.to];

  if (grl_surge_is_shut (part->setup, arc.edge))
    return FALSE;
  if (grl_surge_node_kind (node->kind)->discharges)
    part->outlet = MIN (part->outlet, node->elevation);
  if (!isnan (part->setup->head[arc.to]))
    return FALSE;
  part->setup->head[arc.to] = 0;
  part->highest = MAX (part->highest, node->elevation);
  return TRUE;
}

/* A part that is cut off until an event opens the way to it starts full and still: at the level of
 * its lowest outlet, or else of its highest node. */
static void
fill_cut_off_part (GrlSurgeSetup *setup, guint seed)
{
  g_autofree guint *nodes = g_new (guint, setup->network->n_nodes);
  CutOffPart part = {setup, setup->network->nodes[seed].elevation, INFINITY};

  nodes[0] = seed;
  setup->head[seed] = 0;
  guint count = grl_graph_spread (&setup->network->graph, nodes, 1, enter_cut_off_part, &part);
  for (guint i = 0; i < count; i++)
    setup->head[nodes[i]] = isfinite (part.outlet) ? part.outlet : part.highest;
}

static void
set_heads (GrlSurgeSetup *setup)
{
  const GrlNetwork *network = setup->network;
  setup->head = g_memdup2 (setup->state->head, sizeof (double) * network->n_nodes);
  for (guint i = 0; i < network->n_nodes; i++)
    if (isnan (setup->head[i]) && grl_network_is_boundary (network, i))
      setup->head[i] = network->level[i];

  for (guint i = 0; i < network->n_links; i++) {
    if (!grl_event_opens (grl_document_link_at (setup->document, i)))
      continue;
    if (isnan (setup->head[network->links[i].from]))
      fill_cut_off_part (setup, network->links[i].from);
    if (isnan (setup->head[network->links[i].to]))
      fill_cut_off_part (setup, network->links[i].to);
  }
}

gboolean
grl_surge_takes_part (const GrlSurgeSetup *setup, guint link)
{
  const GrlNetworkLink *ends = &setup->network->links[link];

  return !isnan (setup->head[ends->from] + setup->head[ends->to]) &&
         (!grl_surge_is_shut (setup, link) ||
          grl_event_opens (grl_document_link_at (setup->document, link)));
}

static void
set_links (GrlSurgeSetup *setup)
{
  const GrlNetwork *network = setup->network;
  setup->wave_speed = g_new0 (double, network->n_links);
  setup->travel = g_new0 (double, network->n_links);
  setup->rotors = g_new0 (GrlRotor *, network->n_links);

  for (guint i = 0; i < network->n_links; i++) {
    const GrlLink *link = grl_document_link_at (setup->document, i);
    if (grl_surge_link_kind (link->kind)->prepare)
      grl_surge_link_kind (link->kind)->prepare (setup, i);
    setup->total_travel += setup->travel[i];
  }
}

/* A run always has a main. Where those of the events are cut off, the short pipes are the main. */
static void
set_pipework (GrlSurgeSetup *setup)
{
  guint count = setup->network->n_links;

  setup->pipework = grl_surge_find_pipework (setup->solution);
  for (guint i = 0; i < count; i++)
    if (setup->travel[i] > 0 && !setup->pipework[i])
      return;
  for (guint i = 0; i < count; i++)
    setup->pipework[i] = FALSE;
}

gboolean
grl_surge_setup_init (GrlSurgeSetup *setup, GrlSolution *solution, const GrlSurgeOptions *options,
                      GError **error)
{
  setup->units =
      options->units ? *options->units : grl_document_units (grl_solution_document (solution));
  setup->problems = grl_problems_new ();
  setup->owned = g_ptr_array_new_with_free_func (g_free);
  setup->given = solution;
  g_autoptr (GrlSolution) start =
      solve_start (solution, &setup->units, setup->problems, options->cancellable);
  if (start)
    setup->solution =
        grl_surge_fill_to_summits (start, &setup->units, setup->problems, options->cancellable);
  if (g_cancellable_set_error_if_cancelled (options->cancellable, error) ||
      !grl_surge_check_start (setup, error))
    return FALSE;

  setup->document = grl_solution_document (setup->solution);
  setup->network = grl_solution_network (setup->solution);
  setup->state = grl_solution_state (setup->solution);
  setup->settings = &grl_document_settings (setup->document)->surge;
  setup->events = grl_events_list (setup->document);
  setup->main = grl_surge_main_path (solution);
  if (grl_solution_time (solution) > 0)
    grl_problems_add (setup->problems, "assumed-value", GRL_SEVERITY_HINT, GRL_NO_KEY,
                      _ ("The surge starts from the levels and flows of the hour on show."));
  grl_problems_add_assumed (setup->problems, setup->document, GRL_BEARS_ON_SURGE, &setup->units);
  set_heads (setup);
  set_links (setup);
  set_pipework (setup);
  grl_surge_check_events (setup);
  grl_surge_find_vents (setup);
  setup->only_pumps = TRUE;
  for (guint i = 0; i < setup->events->len; i++) {
    GrlKind kind =
        grl_document_element (setup->document, g_array_index (setup->events, GrlKey, i))->kind;
    setup->only_pumps &= grl_kind_info (kind)->event == GRL_EVENT_SPEED;
    setup->moves_valve |= grl_kind_info (kind)->event == GRL_EVENT_OPENING;
  }
  return grl_surge_check_givens (setup, error);
}

void
grl_surge_setup_clear (GrlSurgeSetup *setup)
{
  for (guint i = 0; setup->rotors && i < setup->network->n_links; i++)
    g_free (setup->rotors[i]);
  g_free (setup->rotors);
  g_free (setup->head);
  g_free (setup->wave_speed);
  g_free (setup->travel);
  g_free (setup->pipework);
  grl_path_free (setup->main);
  g_clear_pointer (&setup->owned, g_ptr_array_unref);
  g_free (setup->air_followed);
  g_clear_pointer (&setup->vents, g_array_unref);
  g_clear_pointer (&setup->legs, g_array_unref);
  g_clear_pointer (&setup->events, g_array_unref);
  g_clear_pointer (&setup->problems, g_ptr_array_unref);
  g_clear_pointer (&setup->solution, grl_solution_unref);
}
