#include "core/results/low-water.h"

#include "core/base/quantity-text.h"
#include "core/results/naming.h"
#include "core/results/pump-duty.h"

#include <glib/gi18n-lib.h>

#define NO_CHANGE 1e-4 /* m */

/* NaN if the node has no lowest level. Every tank has a floor, so only a lowest depth above it
 * counts as given. */
static double
lowest_head (const GrlSolution *solution, guint index, gboolean with_tanks)
{
  const GrlNetwork *network = grl_solution_network (solution);
  const GrlNetworkNode *node = &network->nodes[index];

  if (node->kind == GRL_KIND_TANK && with_tanks && node->min_head > node->elevation)
    return node->min_head + GRL_TANK_CLEARANCE;
  if (node->kind != GRL_KIND_RESERVOIR)
    return NAN;

  const GrlReservoir *reservoir =
      &grl_document_node_at (grl_solution_document (solution), index)->reservoir;
  return reservoir->low_level + reservoir->pressure / grl_fluid_weight (&network->fluid);
}

/* The indices of the nodes that a case lowers. */
static GArray *
list_lowered (const GrlSolution *solution, GrlLowCase low_case, gboolean with_tanks)
{
  const GrlNetwork *network = grl_solution_network (solution);
  GArray *nodes = g_array_new (FALSE, FALSE, sizeof (guint));

  for (guint i = 0; i < network->n_nodes; i++)
    if (lowest_head (solution, i, with_tanks) < network->level[i] - NO_CHANGE &&
        (low_case == GRL_LOW_EVERYWHERE || grl_solution_state (solution)->demand[i] >= 0))
      g_array_append_val (nodes, i);
  return nodes;
}

static void
keep_if_worse (GrlLowWater *worst, const GrlSolution *solution, const GrlNetwork *network,
               const GrlState *state, const GArray *lowered)
{
  const GrlNetwork *present = grl_solution_network (solution);
  guint link = (guint) grl_solution_link_index (solution, worst->pump);
  GrlPumpLaw law = grl_network_pump (network, link);
  double available = grl_npsh_available (network, state, link);
  double required = grl_pump_law_at (&law, fmax (state->flow[link], 0)).npsh_required;

  /* A pump that can no longer lift still turns, but one that a control has stopped does not. */
  if (state->reason[link] == GRL_REASON_SHUT || isnan (available) ||
      grl_npsh_to_spare (available, required) >=
          grl_npsh_to_spare (worst->npsh_available, worst->npsh_required))
    return;

  guint supply =
      grl_supplying_node (present, grl_solution_state (solution), network->links[link].from);
  guint named =
      network->level[supply] < present->level[supply] ? supply : g_array_index (lowered, guint, 0);
  *worst = (GrlLowWater){worst->pump, state->flow[link],         available,
                         required,    network->nodes[named].key, lowered->len};
}

static void
solve_case (GArray *pumps, const GrlSolution *solution, const GArray *lowered, GrlSolver **solver,
            GCancellable *cancellable)
{
  g_autoptr (GrlNetwork) network = grl_network_copy (grl_solution_network (solution));

  for (guint i = 0; i < lowered->len; i++) {
    guint node = g_array_index (lowered, guint, i);
    network->level[node] = lowest_head (solution, node, TRUE);
  }
  if (!*solver)
    *solver = grl_solver_new ();

  g_autoptr (GrlState) state = grl_solver_solve (*solver, network, cancellable);
  for (guint i = 0; state && state->outcome == GRL_OUTCOME_SOLVED && i < pumps->len; i++)
    keep_if_worse (&g_array_index (pumps, GrlLowWater, i), solution, network, state, lowered);
}

static gboolean
is_affected (const GrlSolution *solution, const GrlLowWater *low)
{
  GrlPumpDuty duty = grl_solution_pump_duty (solution, low->pump);

  return fabs (grl_npsh_to_spare (low->npsh_available, low->npsh_required) -
               grl_npsh_to_spare (duty.npsh_available, duty.npsh_required)) > NO_CHANGE;
}

GArray *
grl_low_water_solve (const GrlSolution *solution, GrlSolver *solvers[GRL_N_LOW_CASES],
                     GCancellable *cancellable)
{
  const GrlNetwork *network = grl_solution_network (solution);
  g_autoptr (GArray) pumps = g_array_new (FALSE, FALSE, sizeof (GrlLowWater));
  gboolean knows_npsh = FALSE;
  guint n_lowered = 0;

  for (guint l = 0; l < network->n_links; l++)
    if ((network->links[l].traits & GRL_TRAIT_MACHINE) &&
        grl_solution_pump_runs (solution, network->links[l].key)) {
      g_array_append_vals (pumps, &(GrlLowWater){network->links[l].key, NAN, NAN, NAN}, 1);
      knows_npsh |= network->links[l].pump->npsh != NULL;
    }

  /* A town's network has tanks and no NPSH curves, and is spared the further solves. */
  for (GrlLowCase low_case = 0; pumps->len > 0 && low_case < GRL_N_LOW_CASES; low_case++) {
    g_autoptr (GArray) lowered = list_lowered (solution, low_case, knows_npsh);
    if (lowered->len == 0 || lowered->len == n_lowered)
      break;
    n_lowered = lowered->len;
    solve_case (pumps, solution, lowered, &solvers[low_case], cancellable);
  }
  if (n_lowered == 0)
    return NULL;
  for (guint i = pumps->len; i-- > 0;)
    if (!is_affected (solution, &g_array_index (pumps, GrlLowWater, i)))
      g_array_remove_index (pumps, i);
  return g_steal_pointer (&pumps);
}

char *
grl_low_water_describe (const GrlSolution *solution, const GrlLowWater *low, const GrlUnits *units)
{
  const GrlNode *vessel = grl_document_node (grl_solution_document (solution), low->vessel);
  g_autofree char *name = grl_element_name (vessel);
  double level = vessel->kind == GRL_KIND_TANK ? vessel->elevation + vessel->tank.min_depth
                                               : vessel->reservoir.low_level;

  /* Translators: these start a sentence, which goes on ", the pump cavitates". */
  return g_strdup_printf (low->n_lowered == 1
                              ? _ ("With %s at its lowest level of %s")
                              : _ ("With %s at its lowest level of %s, and others at theirs"),
                          name, grl_show (units, GRL_QUANTITY_HEAD, level).text);
}
