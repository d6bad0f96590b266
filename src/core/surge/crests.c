#include "core/surge/crests.h"

#include "core/base/quantity-text.h"
#include "core/model/minor-losses.h"
#include "core/surge/line.h"
#include "core/surge/pass.h"

#include <glib/gi18n-lib.h>

#define AT_END 1e-6     /* of the length */
#define TRICKLE 1e-8    /* m³/s */
#define ROOM 0.05       /* of the largest pipe at a leg: what an end may give or take */
#define SLIGHT_LOSS 0.5 /* m */
#define FILLS 0.02      /* of its steady flow: a leg that takes in less is not filling */

gboolean
grl_surge_find_leg (const GrlSolution *solution, guint link, GrlPartFull *leg)
{
  const GrlState *state = grl_solution_state (solution);
  if (!state->crests)
    return FALSE;

  const GrlLink *pipe = grl_document_link_at (grl_solution_document (solution), link);
  double length = grl_link_length (pipe);
  if (!grl_surge_carries_wave (pipe)) {
    const GrlCrest *crest = grl_state_crest (state, link);
    *leg = (GrlPartFull){0, 0, crest && crest->vented};
    return crest != NULL;
  }

  g_autoptr (GArray) legs = grl_solution_part_full (solution, pipe->key);
  if (!legs || legs->len == 0)
    return FALSE;
  *leg = g_array_index (legs, GrlPartFull, 0);
  for (guint i = 1; i < legs->len; i++) {
    leg->start = MIN (leg->start, g_array_index (legs, GrlPartFull, i).start);
    leg->end = MAX (leg->end, g_array_index (legs, GrlPartFull, i).end);
  }
  leg->start = leg->start < AT_END * length ? 0 : leg->start;
  leg->end = leg->end > (1 - AT_END) * length ? length : leg->end;
  return TRUE;
}

double
grl_surge_full_length (const GrlSolution *solution, guint link, gboolean from_start)
{
  const GrlLink *pipe = grl_document_link_at (grl_solution_document (solution), link);
  GrlPartFull leg;

  if (!grl_surge_carries_wave (pipe))
    return 0;
  if (!grl_surge_find_leg (solution, link, &leg))
    return pipe->pipe.length;
  return from_start ? leg.start : pipe->pipe.length - leg.end;
}

int
grl_surge_leg_at (const GrlSolution *solution, guint node)
{
  const GrlNetwork *network = grl_solution_network (solution);
  GrlPartFull leg;

  if (!grl_solution_state (solution)->crests)
    return -1;
  GRL_FOR_EACH_ARC (arc, &network->graph, node)
    if (grl_surge_find_leg (solution, arc->edge, &leg) &&
        grl_surge_full_length (solution, arc->edge, network->links[arc->edge].from == node) == 0)
      return (int) arc->edge;
  return -1;
}

gboolean
grl_surge_is_on_leg (const GrlSolution *solution, GrlKey element)
{
  const GrlDocument *document = grl_solution_document (solution);

  return grl_document_node (document, element) &&
         grl_surge_leg_at (solution, grl_document_index (document, element)) >= 0;
}

static gboolean
is_dry_summit (const GrlSolution *solution, guint node)
{
  const GrlNetwork *network = grl_solution_network (solution);
  const GrlState *state = grl_solution_state (solution);

  if (!network->nodes[node].vented || network->conventions == GRL_CONVENTIONS_EPANET ||
      !(state->head[node] < network->nodes[node].elevation - GRL_LIMIT_ROUNDING))
    return FALSE;
  GRL_FOR_EACH_ARC (arc, &network->graph, node)
    if (state->flow[arc->edge] != 0)
      return FALSE;
  return TRUE;
}

/* A trickle at each air valve fills whatever holds water, and spills down the rest. */
GrlSolution *
grl_surge_fill_to_summits (GrlSolution *solution, const GrlUnits *units, GPtrArray *problems,
                           GCancellable *cancellable)
{
  const GrlDocument *document = grl_solution_document (solution);
  g_autoptr (GPtrArray) summits = g_ptr_array_new ();

  for (guint i = 0; grl_solution_is_solved (solution) && i < grl_document_n_nodes (document); i++)
    if (is_dry_summit (solution, i))
      g_ptr_array_add (summits, (gpointer) grl_document_node_at (document, i));
  if (summits->len == 0)
    return grl_solution_ref (solution);

  g_autoptr (GrlDocument) wetted = grl_document_snapshot (document);
  for (guint i = 0; i < summits->len; i++)
    ((GrlNode *) grl_document_edit (wetted, ((GrlNode *) summits->pdata[i])->key))
        ->junction.demand -= TRICKLE;
  g_autoptr (GrlSolution) filled = grl_solve_like (wetted, solution, units, NULL, cancellable);
  for (guint i = 0; i < summits->len; i++) {
    const GrlNode *node = summits->pdata[i];
    if (!filled || !(grl_solution_head (filled, node->key) > node->elevation - GRL_LIMIT_ROUNDING))
      return grl_solution_ref (solution); /* no pipe takes it away */
  }

  const GrlNode *first = summits->pdata[0];
  grl_problems_add (
      problems, "assumed-value", GRL_SEVERITY_HINT, first->key,
      _ ("The surge run starts with water standing up to the air valve at %s wherever it cannot drain, as it does after a stop. The filling of an empty main is not simulated."),
      first->id);
  return g_steal_pointer (&filled);
}

void
grl_surge_add_surface (GrlGrid *grid, const GrlSurgeSetup *setup, guint joint, guint link)
{
  double start = fabs (setup->state->flow[link]), carried = start, volume = 0;

  /* From rest, the leg may take the flow at which it is known to run part-full. */
  if (grl_state_crest (grl_solution_state (setup->given), link))
    carried = MAX (start, fabs (grl_solution_state (setup->given)->flow[link]));
  for (int side = 0; side < 2; side++)
    GRL_FOR_EACH_ARC (arc, &setup->network->graph,
                      side ? setup->network->links[link].to : setup->network->links[link].from)
      volume = MAX (volume, grl_surge_pipe_volume (setup, arc->edge));

  GrlSurface surface = {joint, link, .room = ROOM * volume,
                        .spare_flow = (1 + FILLS) * carried - start +
                                      GRL_LIMIT_ROUNDING * grid->typical_admittance};
  GRL_JOINT (grid, joint)->fixed = TRUE;
  g_array_append_val (grid->surfaces, surface);
}

/* The grid knows only the leg's two ends, so the heads along it are those of the steady state. */
void
grl_surge_hold_leg (GrlSurgePipe *pipe, const GrlSurgeSetup *setup, const GrlGrid *grid, guint link)
{
  const GrlGridLink *spans = &grid->links[link];
  GrlPartFull leg;
  if (spans->reaches == 0 || setup->air_followed[link] ||
      !grl_surge_find_leg (setup->solution, link, &leg))
    return;

  double reach = pipe->distance[pipe->count - 1] / spans->reaches;
  for (guint i = 0; i < spans->n_spans; i++) {
    const GrlSpan *span = GRL_SPAN (grid, spans->first_span + i);
    if (span->idle) {
      leg.start = MIN (leg.start, (span->offset + 0.5) * reach);
      leg.end = MAX (leg.end, (span->offset + span->reaches - 0.5) * reach);
    }
  }

  g_autoptr (GArray) line =
      grl_solution_grade_line (setup->solution, setup->network->links[link].key);
  g_autofree double *xs = g_new (double, line->len), *heads = g_new (double, line->len);
  for (guint i = 0; i < line->len; i++) {
    xs[i] = g_array_index (line, GrlGradePoint, i).distance;
    heads[i] = g_array_index (line, GrlGradePoint, i).egl;
  }
  double empty = leg.vented ? 0 : grl_fluid_vapour_head (&setup->network->fluid);
  for (guint i = 0; i < pipe->count; i++)
    if (pipe->distance[i] >= leg.start && pipe->distance[i] <= leg.end)
      pipe->steady_head[i] = pipe->max_head[i] = pipe->min_head[i] = pipe->held_head[i] =
          fmax (grl_surge_interpolate (xs, heads, line->len, pipe->distance[i]),
                pipe->elevation[i] + empty);
}

GrlExit
grl_surge_find_filling (const GrlGrid *grid, double duration)
{
  for (guint i = 0; i < grid->surfaces->len; i++) {
    const GrlSurface *surface = &g_array_index (grid->surfaces, GrlSurface, i);
    if (surface->gained > surface->spare_flow * duration)
      return (GrlExit){GRL_EXIT_CREST_FILLS, duration, .detail = surface->link};
  }
  return (GrlExit){GRL_EXIT_NONE};
}

/* The grid has no fittings and no jet in a stretch that starts part-full, even once it has filled.
 */
static void
report_lost_fittings (GrlSurgeSetup *setup, guint index)
{
  const GrlLink *link = grl_document_link_at (setup->document, index);
  const GrlNetworkLink *ends = &setup->network->links[index];
  GrlPartFull leg;
  if (!grl_surge_find_leg (setup->solution, index, &leg))
    return;

  g_autoptr (GArray) losses = grl_pipe_minor_losses (setup->document, link, 1);
  double flow = grl_surge_usual_flow (setup, index), length = link->pipe.length;
  double lost = leg.end - leg.start == length ? ends->jet * flow * flow : 0;
  for (guint i = 0; i < losses->len; i++) {
    const GrlMinorLoss *loss = &g_array_index (losses, GrlMinorLoss, i);
    if (loss->at * length >= leg.start && loss->at * length <= leg.end)
      lost +=
          fmax (loss->count * loss->k, 0) * grl_network_velocity_head (setup->network, index, flow);
  }
  if (lost > SLIGHT_LOSS)
    grl_problems_add (
        setup->problems, "assumed-value", GRL_SEVERITY_HINT, link->key,
        _ ("The surge leaves out the minor losses in the part-full stretch of %s, which come to %s if it fills."),
        link->id, grl_show (&setup->units, GRL_QUANTITY_HEAD, lost).text);
}

void
grl_surge_report_crests (GrlSurgeSetup *setup)
{
  const GArray *crests = setup->state->crests;

  for (guint i = 0; setup->events->len > 0 && i < setup->network->n_links; i++)
    if (setup->air_followed[i])
      report_lost_fittings (setup, i);
  for (guint i = 0; crests && setup->events->len > 0 && i < crests->len; i++) {
    const GrlCrest *crest = &g_array_index (crests, GrlCrest, i);
    const GrlLink *link = grl_document_link_at (setup->document, crest->link);
    if (setup->air_followed[crest->link])
      continue;
    grl_problems_add (
        setup->problems, "assumed-value", GRL_SEVERITY_WARNING, link->key,
        crest->vented
            ? _ ("No wave is taken to pass the part-full leg of %s. Each end of it is a free surface that keeps its level. The air that a backflow draws in is left out, and so is the draining of the pipe beyond, whose flows and heads are shown unchanged.")
            : _ ("No wave is taken to pass the part-full leg of %s. Each end of it is held at vapour pressure and keeps its level. The growth and collapse of that cavity are left out, and the flows and heads on its far side are shown unchanged."),
        link->id)
        ->summary = g_strdup (_ ("No wave passes the part-full leg"));
  }
}
