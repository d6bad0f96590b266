/* Choosing a method, running it, and setting its answer beside the solver's. */
#include "core/surge/events.h"
#include "core/teach/steps/worksheet.h"

#include <glib/gi18n-lib.h>

#define MAX_PUMP_STATION 12 /* links; in a larger network the pump is not the point */

static const struct {
  GrlMethodInfo info;
  GrlMethodFunc *work;
  gboolean finds_flows;
} methods[GRL_N_METHODS] = {
    [GRL_METHOD_AUTO] = {{"auto", N_ ("Automatic")}},
    [GRL_METHOD_ENERGY] = {{"energy", N_ ("Energy equation")}, grl_work_energy},
    [GRL_METHOD_LOSS] = {{"loss", N_ ("Find the loss"), N_ ("First friction factor")},
                         grl_work_loss},
    [GRL_METHOD_FRICTION] = {{"friction", N_ ("Find the flow"), N_ ("First friction factor")},
                             grl_work_friction,
                             TRUE},
    [GRL_METHOD_DIAMETER] = {{"diameter", N_ ("Find the diameter"), N_ ("First friction factor")},
                             grl_work_diameter},
    [GRL_METHOD_EQUIVALENT] = {{"equivalent", N_ ("Equivalent pipes")}, grl_work_equivalent, TRUE},
    [GRL_METHOD_JUNCTION] = {{"junction", N_ ("Trial junction heads"), N_ ("First head"),
                              GRL_QUANTITY_HEAD},
                             grl_work_junction,
                             TRUE},
    [GRL_METHOD_HARDY_CROSS] = {{"hardy-cross", N_ ("Hardy Cross"), .takes_guesses = TRUE},
                                grl_work_hardy_cross,
                                TRUE},
    [GRL_METHOD_LINEAR] = {{"linear", N_ ("Linear method"), .takes_guesses = TRUE},
                           grl_work_linear,
                           TRUE},
    [GRL_METHOD_DUTY] = {{"duty", N_ ("Pump duty point"), N_ ("First flow"), GRL_QUANTITY_FLOW},
                         grl_work_duty,
                         TRUE},
    [GRL_METHOD_HAMMER] = {{"hammer", N_ ("Water hammer"), N_ ("Stopping time"), GRL_QUANTITY_TIME},
                           grl_work_hammer},
};

const GrlMethodInfo *
grl_method_info (GrlMethod method)
{
  return &methods[method].info;
}

static void
worksheet_clear (GrlWorksheet *w)
{
  g_free (w->worked);
  g_free (w->degree);
  g_free (w->flows);
  g_clear_pointer (&w->results, g_array_unref);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (GrlWorksheet, worksheet_clear)

static gboolean
worksheet_init (GrlWorksheet *w, const GrlSolution *solution, GrlKey subject, GError **error)
{
  const GrlDocument *document = grl_solution_document (solution);
  const GrlNetwork *network = grl_solution_network (solution);

  if (network->n_links == 0)
    return grl_refuse (error, _ ("Draw a system to see it worked by hand."));
  if (!grl_solution_check (solution, error))
    return FALSE;
  *w = (GrlWorksheet){solution,
                      document,
                      network,
                      grl_solution_state (solution),
                      .subject = grl_document_link (document, subject)
                                     ? grl_document_index (document, subject)
                                     : -1,
                      .gravity = network->fluid.gravity,
                      .worked = g_new0 (gboolean, network->n_links),
                      .degree = g_new0 (guint, network->n_nodes)};
  grl_worksheet_find_part (w);
  return w->n_worked > 0 ||
         grl_refuse (error, _ ("Nothing flows, so there is nothing to work out."));
}

static gboolean
is_tree (const GrlWorksheet *w)
{
  guint n_junctions = 0;
  for (guint n = 0; n < w->network->n_nodes; n++)
    n_junctions += w->degree[n] > 0 && !grl_node_is_fixed (w, n);
  return n_junctions == w->n_worked;
}

static GrlMethod
choose_method (const GrlWorksheet *w)
{
  g_auto (GrlPipeline) line = grl_pipeline_through (w, grl_worksheet_main_link (w));
  const GrlLink *subject = w->subject >= 0 ? grl_worksheet_link (w, w->subject) : NULL;
  gboolean pumped = FALSE, set = FALSE;
  g_autoptr (GArray) events = grl_events_list (w->document);

  for (guint i = 0; i < w->network->n_links; i++)
    if (w->worked[i]) {
      pumped |= w->network->links[i].kind == GRL_KIND_PUMP;
      set |= grl_link_is_set (w, i);
    }
  if (subject && subject->kind == GRL_KIND_PUMP)
    return GRL_METHOD_DUTY;
  if (subject ? grl_event_is_set (&subject->event)
              : events->len > 0 && line.legs->len == w->n_worked)
    return GRL_METHOD_HAMMER;
  if (w->n_worked > GRL_MAX_HAND_LINKS)
    return subject ? GRL_METHOD_LOSS : GRL_METHOD_HARDY_CROSS;
  if (pumped &&
      (line.legs->len == w->n_worked || (w->n_worked <= MAX_PUMP_STATION && !is_tree (w))))
    return GRL_METHOD_DUTY;
  if (is_tree (w))
    return GRL_METHOD_LOSS;
  if (line.legs->len == w->n_worked)
    return set || grl_pipeline_find_kind (w, &line, GRL_KIND_PIPE) < 0 ? GRL_METHOD_ENERGY
                                                                       : GRL_METHOD_FRICTION;
  if (grl_equivalent_suits (w))
    return GRL_METHOD_EQUIVALENT;
  return grl_junction_suits (w) ? GRL_METHOD_JUNCTION : GRL_METHOD_HARDY_CROSS;
}

GrlMethod
grl_method_choose (const GrlSolution *solution, GrlKey subject)
{
  g_auto (GrlWorksheet) w = {0};
  return worksheet_init (&w, solution, subject, NULL) ? choose_method (&w) : GRL_METHOD_ENERGY;
}

static void
compare_with_solver (GrlWorksheet *w)
{
  double largest = 0, gap = 0;

  grl_put_heading (w, _ ("The answer"));
  for (guint i = 0; i < w->network->n_links; i++) {
    double solved = w->state->flow[i];
    if (isnan (w->flows[i]))
      continue;
    grl_put_row (w, _ ("Link"), grl_link_id (w, i),
                 TERMS (TERM (FLOW, grl_subscript ("Q", _ ("by hand")).text, w->flows[i]),
                        TERM (FLOW, grl_subscript ("Q", _ ("solver")).text, solved)));
    largest = fmax (largest, fabs (solved));
    gap = fmax (gap, fabs (w->flows[i] - solved));
  }
  if (w->working->flows->len == 0) {
    grl_worksheet_fail (w, _ ("The trials did not converge."));
  } else if (gap > GRL_AGREEMENT * largest) {
    grl_worksheet_fail (
        w,
        _ ("The method did not converge on the solver’s answer: the flows differ by up to %s. Try another first guess."),
        SHOWN (w, FLOW, gap));
  }
}

static void
record_results (const GrlWorksheet *w)
{
  GrlJsonWriter *json = w->request->json;

  grl_json_end_array (json);
  for (guint i = 0; i < w->results->len; i++)
    grl_json_number (json, g_array_index (w->results, GrlNamed, i).name,
                     g_array_index (w->results, GrlNamed, i).value);
  grl_record_flows (w, w->flows);
}

GrlWorking *
grl_working_new (const GrlSolution *solution, const GrlWorkingRequest *request,
                 const GrlUnits *units, GError **error)
{
  g_auto (GrlWorksheet) w = {0};
  if (!worksheet_init (&w, solution, request->subject, error))
    return NULL;

  g_autoptr (GrlWorking) working = g_new (GrlWorking, 1);
  *working = (GrlWorking){request->method == GRL_METHOD_AUTO ? choose_method (&w) : request->method,
                          *units, g_ptr_array_new_with_free_func (grl_block_free),
                          g_ptr_array_new_with_free_func (grl_stage_free), .start = NAN};
  w.request = request;
  w.working = working;
  w.units = *units;
  w.coherent = grl_tex_working_units (units);
  w.results = g_array_new (FALSE, FALSE, sizeof (GrlNamed));
  w.flows = grl_unknown_flows (&w);

  if (request->json)
    grl_json_begin_array (request->json, "iterations");
  grl_worksheet_state_assumptions (&w);
  if (!methods[working->method].work (&w, error))
    return NULL;
  working->flows = grl_list_flows (&w, w.flows);
  if (methods[working->method].finds_flows)
    compare_with_solver (&w);
  if (working->stages->len > 0)
    ((GrlStage *) working->stages->pdata[working->stages->len - 1])->end_block =
        working->blocks->len;
  if (request->json)
    record_results (&w);
  return g_steal_pointer (&working);
}

void
grl_working_free (GrlWorking *working)
{
  if (!working)
    return;
  g_ptr_array_unref (working->blocks);
  g_ptr_array_unref (working->stages);
  g_clear_pointer (&working->first_flows, g_array_unref);
  g_clear_pointer (&working->flows, g_array_unref);
  g_clear_pointer (&working->trail, g_array_unref);
  g_free (working->failure);
  g_free (working);
}
