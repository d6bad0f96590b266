/* What a surge needs that a steady flow does not: a known pressure, and pipes that have a length, a
 * bore and a wave speed. A run is refused without them, or says what it makes do with. */
#include "core/surge/setup.h"

#include "core/base/quantity-text.h"
#include "core/surge/line.h"

#include <glib/gi18n-lib.h>

/* Beyond this many pipes, one problem speaks for all. */
#define MAX_NAMED_PIPES 10

typedef gboolean (*PipeTest) (const GrlSurgeSetup *setup, guint link);

static GPtrArray *
list_pipes (const GrlSurgeSetup *setup, PipeTest test)
{
  GPtrArray *pipes = g_ptr_array_new ();

  for (guint i = 0; i < setup->network->n_links; i++)
    if (setup->network->links[i].kind == GRL_KIND_PIPE && test (setup, i))
      g_ptr_array_add (pipes, (gpointer) grl_document_link_at (setup->document, i));
  return pipes;
}

static gboolean
lacks_wave_speed (const GrlSurgeSetup *setup, guint link)
{
  return setup->travel[link] > 0 &&
         isnan (grl_pipe_wave_speed (grl_document_link_at (setup->document, link),
                                     &setup->network->fluid));
}

static void
report_assumed_speeds (GrlSurgeSetup *setup)
{
  g_autoptr (GPtrArray) pipes = list_pipes (setup, lacks_wave_speed);
  GrlText speed = grl_show (&setup->units, GRL_QUANTITY_VELOCITY, GRL_ASSUMED_WAVE_SPEED);

  if (pipes->len > MAX_NAMED_PIPES) {
    const GrlLink *pipe = pipes->pdata[0];
    grl_problems_add (
        setup->problems, "assumed-value", GRL_SEVERITY_HINT, pipe->key,
        _ ("A wave speed of %s is assumed in %s and %u other pipes. Give each a wave speed, or a wall and a material."),
        speed.text, pipe->id, pipes->len - 1);
    return;
  }

  /* The round pipes share one message, which a list shows once. */
  g_autoptr (GString) names = g_string_new (NULL);
  for (guint i = 0; i < pipes->len;) {
    const GrlLink *pipe = pipes->pdata[i];
    if (pipe->pipe.width > 0) {
      grl_problems_add (
          setup->problems, "assumed-value", GRL_SEVERITY_HINT, pipe->key,
          _ ("A wave speed of %s is assumed in %s, as a wall gives none for a rectangle. Flat sides that bulge can make it far lower. Give it a wave speed."),
          speed.text, pipe->id);
      g_ptr_array_remove_index (pipes, i);
    } else {
      g_string_append_printf (names, "%s%s", i++ ? ", " : "", pipe->id);
    }
  }
  for (guint i = 0; i < pipes->len; i++)
    grl_problems_add (
        setup->problems, "assumed-value", GRL_SEVERITY_HINT,
        ((const GrlLink *) pipes->pdata[i])->key,
        pipes->len > 1
            ? _ ("A wave speed of %s is assumed in %s. Give each a wave speed, or a wall and a material.")
            : _ ("A wave speed of %s is assumed in %s. Give it a wave speed, or a wall and a material."),
        speed.text, names->str);
}

static gboolean
is_lumped (const GrlSurgeSetup *setup, guint link)
{
  return grl_surge_takes_part (setup, link) && setup->travel[link] == 0;
}

static void
report_lumped (GrlSurgeSetup *setup, const GPtrArray *pipes)
{
  gboolean many = pipes->len > MAX_NAMED_PIPES;

  for (guint i = 0; i < (many ? 1 : pipes->len); i++) {
    const GrlLink *pipe = pipes->pdata[i];
    g_autofree char *message =
        many
            ? g_strdup_printf (
                  _ ("%s and %u other pipes lack a length or a bore, so the surge takes each as a loss at one point, with no wave, no inertia and no pressures of its own. Give them both."),
                  pipe->id, pipes->len - 1)
            : g_strdup_printf (
                  grl_link_length (pipe) > 0
                      ? _ ("%s has no bore, so the surge takes it as a loss at one point, with no wave, no inertia and no pressures of its own. Give it a diameter.")
                      : _ ("%s has no length, so the surge takes it as a loss at one point, with no wave, no inertia and no pressures of its own. Give it a length and a diameter."),
                  pipe->id);
    grl_problems_add (setup->problems, "lumped-pipe", GRL_SEVERITY_WARNING, pipe->key, "%s",
                      message)
        ->summary = g_strdup (_ ("Carries no wave"));
  }
}

static void
report_gauges (GrlSurgeSetup *setup)
{
  const GrlNode *first = NULL;
  guint count = 0;

  for (guint i = setup->network->n_nodes; i-- > 0;)
    if (setup->network->nodes[i].kind == GRL_KIND_GAUGE &&
        grl_graph_degree (&setup->network->graph, i) > 0) {
      first = grl_document_node_at (setup->document, i);
      count++;
    }
  if (count > 0)
    grl_problems_add (
        setup->problems, "assumed-value", GRL_SEVERITY_HINT, first->key,
        count == 1
            ? _ ("The gauge %s is taken to hold its pressure, so it sends a wave back as a reservoir would. If it is only a tapping, draw the pipe that goes on from it.")
            : _ ("Each gauge, such as %s, is taken to hold its pressure, so it sends a wave back as a reservoir would. If it is only a tapping, draw the pipe that goes on from it."),
        first->id);
}

static gboolean
join_node (guint from, GrlArc arc, gpointer data)
{
  gboolean *joined = data, is_new = !joined[arc.to];

  joined[arc.to] = TRUE;
  return is_new;
}

/* An event in a part that no link, open or shut, joins to a known head. With no events, any link of
 * a system that has no such head at all. */
static const GrlElement *
find_sourceless (const GrlSurgeSetup *setup)
{
  const GrlNetwork *network = setup->network;
  g_autofree gboolean *joined = g_new (gboolean, network->n_nodes);
  g_autofree guint *queue = g_new (guint, network->n_nodes);
  guint count = 0;

  for (guint i = 0; i < network->n_nodes; i++)
    if ((joined[i] = grl_network_is_boundary (network, i) || !isnan (setup->state->head[i])))
      queue[count++] = i;
  grl_graph_spread (&network->graph, queue, count, join_node, joined);

  for (guint i = 0; i < setup->events->len; i++) {
    GrlKey key = g_array_index (setup->events, GrlKey, i);
    const GrlLink *link = grl_document_link (setup->document, key);
    guint node = grl_document_index (setup->document, link ? link->from : key);
    if (!joined[node] && (count == 0 || !isnan (grl_state_relative_head (setup->state, node)) ||
                          !isnan (setup->head[node])))
      return grl_document_element (setup->document, key);
  }
  return count == 0 && network->n_links > 0
             ? (gconstpointer) grl_document_link_at (setup->document, 0)
             : NULL;
}

static gboolean
ask_for_gauge (const char *id, GError **error)
{
  return grl_refuse (
      error,
      _ ("A surge needs pressures, and nothing sets those around %s. Add a gauge where the pressure is known, as at an expansion vessel."),
      id);
}

/* A loop with no source has no state at all until its pump starts. */
gboolean
grl_surge_check_start (const GrlSurgeSetup *setup, GError **error)
{
  if (grl_solution_state (setup->solution)->outcome == GRL_OUTCOME_NO_SOURCE &&
      grl_solution_is_solved (setup->given))
    return ask_for_gauge (grl_document_link_at (grl_solution_document (setup->given), 0)->id,
                          error);
  return grl_solution_check (setup->solution, error);
}

gboolean
grl_surge_check_givens (GrlSurgeSetup *setup, GError **error)
{
  const GrlElement *sourceless = find_sourceless (setup);
  g_autoptr (GPtrArray) lumped = list_pipes (setup, is_lumped);

  if (sourceless)
    return ask_for_gauge (sourceless->id, error);
  if (setup->total_travel == 0 && lumped->len > 0)
    return grl_refuse (
        error,
        _ ("A wave needs a pipe with a length and a bore. Give both to %s, and to any other long pipe."),
        ((const GrlLink *) lumped->pdata[0])->id);
  if (setup->total_travel == 0)
    return grl_refuse (
        error, _ ("A wave needs an open pipe that is joined to a reservoir, a tank or a gauge."));

  report_assumed_speeds (setup);
  report_lumped (setup, lumped);
  report_gauges (setup);
  grl_surge_report_crests (setup);
  return TRUE;
}
