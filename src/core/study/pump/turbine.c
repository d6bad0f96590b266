/* Each flow is forced through the turbine, and the network gives the head that is left across it.
 * The flows run up to that at which the losses take it all. */
#include "core/study/pump/turbine.h"

#include "core/base/search.h"
#include "core/results/solved-network.h"
#include "core/steady/solver.h"

#define FURTHEST 10 /* times the present flow */

typedef struct {
  GrlNetwork *network;
  GrlSolver *solver;
  guint link;
  GCancellable *cancellable;
} Trial;

static double
net_head (double flow, gpointer data)
{
  const Trial *trial = data;
  const GrlNetworkLink *link = &trial->network->links[trial->link];

  grl_network_set_flow (trial->network, trial->link, flow);

  g_autoptr (GrlState) state = grl_solver_solve (trial->solver, trial->network, trial->cancellable);
  if (!state || state->outcome != GRL_OUTCOME_SOLVED ||
      state->reason[trial->link] == GRL_REASON_NO_PATH)
    return NAN;
  return state->head[link->from] - state->head[link->to];
}

GrlTurbineStudy *
grl_turbine_study_new (const GrlSolution *solution, GrlKey turbine_key, GCancellable *cancellable)
{
  const GrlDocument *document = grl_solution_document (solution);
  const GrlTurbine *turbine = &grl_document_link (document, turbine_key)->turbine;
  g_autoptr (GrlNetwork) network = grl_network_copy (grl_solution_network (solution));
  g_autoptr (GrlSolver) solver = grl_solver_new ();
  Trial trial = {network, solver, (guint) grl_document_index (document, turbine_key), cancellable};
  GrlTurbineStudy *study = g_new (GrlTurbineStudy, 1);
  double present = turbine->flow > 0 ? turbine->flow : 1;
  double last = grl_search_between (net_head, &trial, 0, FURTHEST * present, 1e-6 * present);

  last = last > 0 ? fmax (last, 1.1 * turbine->flow) : 2 * present;
  for (guint i = 0; i < GRL_TURBINE_FLOWS; i++) {
    study->flow[i] = last * i / (GRL_TURBINE_FLOWS - 1);
    study->head[i] = net_head (study->flow[i], &trial);
    study->power[i] = !(study->head[i] > -1e-3)
                          ? NAN
                          : turbine->efficiency * grl_fluid_weight (&network->fluid) *
                                study->flow[i] * fmax (study->head[i], 0);
    if (fabs (study->head[i]) < 1e-3)
      study->head[i] = 0;
  }
  study->duty_flow = grl_solution_flow (solution, turbine_key);
  study->duty_head = grl_solution_get (solution, turbine_key, "head");
  study->duty_power = grl_solution_get (solution, turbine_key, "shaft_power");
  return study;
}

GrlKey
grl_turbine_choose (const GrlSolution *solution, const GrlKey *keys, guint count)
{
  const GrlNetwork *network = grl_solution_network (solution);
  GrlKey first = GRL_NO_KEY;

  for (guint i = 0; i < count; i++) {
    const GrlLink *link = grl_document_link (grl_solution_document (solution), keys[i]);
    if (link && grl_kind_has (link->kind, GRL_TRAIT_MACHINE))
      return link->kind == GRL_KIND_TURBINE ? link->key : GRL_NO_KEY;
  }
  for (guint l = 0; l < network->n_links; l++) {
    if (network->links[l].kind == GRL_KIND_PUMP)
      return GRL_NO_KEY;
    if (network->links[l].kind == GRL_KIND_TURBINE && first == GRL_NO_KEY)
      first = network->links[l].key;
  }
  return first;
}
