/* Running a study on a model, and copying what it finds into an answer. */
#include "core/api/private.h"
#include "core/model/address.h"
#include "core/study/profile/profile.h"
#include "core/study/pump/study.h"
#include "core/surge/forces.h"
#include "core/surge/summary.h"
#include "core/teach/steps/working.h"

#include <glib/gi18n-lib.h>

static GrlSolution *
solve (GrlModel *model, GError **error)
{
  g_autoptr (GrlSolution) solution = grl_solve (model->document, NULL, model->cache, NULL);

  return grl_solution_check (solution, error) ? g_steal_pointer (&solution) : NULL;
}

static GArray *
resolve_all (const GrlModel *model, const char *const *ids, guint kinds, GError **error)
{
  g_autoptr (GArray) keys = g_array_new (FALSE, FALSE, sizeof (GrlKey));

  for (; ids && *ids; ids++) {
    GrlKey key = grl_document_resolve (model->document, *ids, kinds, error);
    if (!key)
      return NULL;
    g_array_append_val (keys, key);
  }
  return g_steal_pointer (&keys);
}

/* An answer that holds the problems of the file, of the steady state, and `more`. */
static GrlAnswer *
start_answer (const GrlModel *model, const GrlSolution *solution, const GPtrArray *more)
{
  const GPtrArray *sources[] = {model->reading_problems, grl_solution_problems (solution), more};
  GrlAnswer *answer = grl_answer_new (), *list = grl_answer_add_branch (answer, "problems");

  for (gsize source = 0; source < G_N_ELEMENTS (sources); source++) {
    for (guint i = 0; i < grl_list_length (sources[source]); i++) {
      const GrlProblem *problem = sources[source]->pdata[i];
      const GrlElement *element = grl_document_element (model->document, problem->element);
      GrlAnswer *item = grl_answer_add_branch (list, NULL);
      grl_answer_add_text (item, "code", problem->code);
      grl_answer_add_text (item, "element", element ? element->id : problem->absent_id);
      grl_answer_add_text (item, "message", problem->message);
    }
  }
  return answer;
}

static void
add_results (GrlAnswer *parent, const GrlSolution *solution, const GrlElement *element)
{
  GrlAnswer *branch = grl_answer_add_branch (parent, element->id);

  for (const GrlResultField *const *result = grl_kind_all_results (element->kind); *result;
       result++) {
    const GrlChoice *word = (*result)->word ? (*result)->word (solution, element->key) : NULL;
    if ((*result)->word)
      grl_answer_add_text (branch, (*result)->name, word ? word->name : NULL);
    else
      grl_answer_add_number (branch, (*result)->name, (*result)->number (solution, element->key));
  }
}

GrlAnswer *
grl_model_solve (GrlModel *model, GError **error)
{
  g_return_val_if_fail (model, NULL);

  g_autoptr (GrlSolution) solution = solve (model, error);

  if (!solution)
    return NULL;

  GrlAnswer *answer = start_answer (model, solution, NULL);
  GrlAnswer *nodes = grl_answer_add_branch (answer, "nodes"),
            *links = grl_answer_add_branch (answer, "links");
  grl_answer_add_number (answer, "iterations", grl_solution_iterations (solution));
  for (guint i = 0; i < grl_document_n_nodes (model->document); i++)
    add_results (nodes, solution, (const GrlElement *) grl_document_node_at (model->document, i));
  for (guint i = 0; i < grl_document_n_links (model->document); i++)
    add_results (links, solution, (const GrlElement *) grl_document_link_at (model->document, i));
  return answer;
}

GrlAnswer *
grl_model_profile (GrlModel *model, const char *const *nodes, GError **error)
{
  g_return_val_if_fail (model, NULL);

  g_autoptr (GArray) keys = resolve_all (model, nodes, GRL_NODE_KINDS, error);
  g_autoptr (GrlPath) path =
      keys ? grl_path_through (model->document, (GrlKey *) keys->data, keys->len, error) : NULL;
  g_autoptr (GrlSolution) solution = path ? solve (model, error) : NULL;

  if (!solution)
    return NULL;

  g_autoptr (GrlProfile) profile = grl_profile_new (solution, path);
  GrlAnswer *answer = start_answer (model, solution, NULL);
  grl_answer_add_numbers (answer, "distance", profile->distance, profile->count);
  grl_answer_add_numbers (answer, "elevation", profile->elevation, profile->count);
  grl_answer_add_numbers (answer, "hgl", profile->hgl, profile->count);
  grl_answer_add_numbers (answer, "egl", profile->egl, profile->count);
  return answer;
}

GrlAnswer *
grl_model_curves (GrlModel *model, const char *const *pumps, GError **error)
{
  g_return_val_if_fail (model, NULL);

  g_autoptr (GArray) keys = resolve_all (model, pumps, GRL_KIND_BIT (GRL_KIND_PUMP), error);

  if (!keys || (keys->len == 0 && !grl_refuse (error, _ ("Name at least one pump"))))
    return NULL;

  g_autoptr (GrlSolution) solution = solve (model, error);
  GrlPumpGroup *group =
      solution ? grl_pump_group_of (solution, (GrlKey *) keys->data, keys->len, error) : NULL;
  if (!group)
    return NULL;

  g_autoptr (GrlPumpStudy) study = grl_pump_study_new (solution, group, NULL, NULL);
  const GrlSystemCurve *curve = &study->system[GRL_LIFT_PRESENT];
  GrlAnswer *answer = start_answer (model, solution, NULL);
  GrlAnswer *points = grl_answer_add_branch (answer, "operating_points");
  grl_answer_add_numbers (answer, "flow", study->flow, study->n_flows);
  grl_answer_add_numbers (answer, "pump_head", study->pump_head, study->n_flows);
  grl_answer_add_numbers (answer, "system_head", curve->head, study->n_flows);
  for (guint i = 0; curve->crossings && i < curve->crossings->len; i++) {
    const GrlCrossing *crossing = &g_array_index (curve->crossings, GrlCrossing, i);
    GrlAnswer *point = grl_answer_add_branch (points, NULL);
    grl_answer_add_number (point, "flow", crossing->flow);
    grl_answer_add_number (point, "head", crossing->head);
    grl_answer_add_number (point, "stable", crossing->stable);
  }
  return answer;
}

static void
add_traces (GrlAnswer *branch, const GrlSurge *surge, GrlKey key)
{
  for (guint i = 0; i < surge->n_traces; i++) {
    const GrlSurgeTrace *trace = &surge->traces[i];
    if (trace->probe.key != key)
      continue;
    for (guint k = 0; k < GRL_N_TRACE_KINDS; k++)
      grl_answer_add_numbers (branch, grl_trace_kinds[k].name, trace->values[k], surge->n_times);
    return;
  }
}

/* Those of that link, which begin at `next`. */
static void
add_forces (GrlAnswer *branch, const GArray *forces, guint link, guint *next)
{
  GrlAnswer *list = NULL;

  for (; *next < forces->len && g_array_index (forces, GrlPipeForce, *next).link == link; ++*next) {
    const GrlPipeForce *force = &g_array_index (forces, GrlPipeForce, *next);
    list = list ? list : grl_answer_add_branch (branch, "forces");
    GrlAnswer *item = grl_answer_add_branch (list, NULL);
    grl_answer_add_number (item, "from", force->from);
    grl_answer_add_number (item, "to", force->to);
    grl_answer_add_number (item, "force", force->run->force);
    grl_answer_add_number (item, "time", force->run->time);
    grl_answer_add_number (item, "run_length", force->run->length);
  }
}

static void
add_envelopes (GrlAnswer *answer, const GrlDocument *document, const GrlSurge *surge)
{
  GrlAnswer *nodes = grl_answer_add_branch (answer, "nodes"),
            *links = grl_answer_add_branch (answer, "links");

  for (guint i = 0; i < grl_document_n_nodes (document); i++) {
    const GrlNode *node = grl_document_node_at (document, i);
    GrlAnswer *branch = grl_answer_add_branch (nodes, node->id);
    grl_answer_add_number (branch, "max_head", surge->nodes[i].max_head);
    grl_answer_add_number (branch, "min_head", surge->nodes[i].min_head);
    if (!isnan (surge->nodes[i].max_gas_volume))
      grl_answer_add_number (branch, "max_gas_volume", surge->nodes[i].max_gas_volume);
    if (!isnan (surge->nodes[i].released_volume))
      grl_answer_add_number (branch, "released_volume", surge->nodes[i].released_volume);
    add_traces (branch, surge, node->key);
  }
  g_autoptr (GArray) forces = grl_surge_forces_by_pipe (surge);
  for (guint i = 0, next_force = 0; i < grl_document_n_links (document); i++) {
    const GrlLink *link = grl_document_link_at (document, i);
    const GrlSurgePipe *pipe = &surge->pipes[i];
    GrlAnswer *branch = grl_answer_add_branch (links, link->id);
    add_traces (branch, surge, link->key);
    if (pipe->count == 0)
      continue;
    grl_answer_add_number (branch, "wave_speed", pipe->wave_speed);
    grl_answer_add_number (branch, "reaches", pipe->reaches);
    grl_answer_add_numbers (branch, "distance", pipe->distance, pipe->count);
    grl_answer_add_numbers (branch, "max_head", pipe->max_head, pipe->count);
    grl_answer_add_numbers (branch, "min_head", pipe->min_head, pipe->count);
    add_forces (branch, forces, i, &next_force);
  }
}

static void
add_estimates (GrlAnswer *answer, const GrlSurge *surge)
{
  GrlAnswer *branch = grl_answer_add_branch (answer, "estimates");
  GrlSurgeEstimates estimates = grl_surge_estimate (surge->start);

  for (const GrlEstimateField *field = grl_estimate_fields; field->name; field++)
    grl_answer_add_number (branch, field->name, grl_estimate_get (field, &estimates));
}

GrlAnswer *
grl_model_surge (GrlModel *model, const char *const *watched, GError **error)
{
  g_return_val_if_fail (model, NULL);

  g_autoptr (GArray) keys = resolve_all (model, watched, GRL_NODE_KINDS | GRL_LINK_KINDS, error);
  g_autoptr (GrlSolution) solution = keys ? solve (model, error) : NULL;

  if (!solution)
    return NULL;

  g_autofree GrlSurgeProbe *probes = g_new (GrlSurgeProbe, keys->len);
  for (guint i = 0; i < keys->len; i++)
    probes[i] = (GrlSurgeProbe){g_array_index (keys, GrlKey, i), NAN};

  GrlSurgeOptions options = {
      .probes = probes, .n_probes = keys->len, .doubts_valves = TRUE, .forces = TRUE};
  g_autoptr (GrlSurge) surge = grl_surge_run (solution, &options, error);
  if (!surge)
    return NULL;

  GrlAnswer *answer = start_answer (model, solution, surge->problems);
  grl_answer_add_numbers (answer, "time", surge->time, surge->n_times);
  add_envelopes (answer, model->document, surge);
  add_estimates (answer, surge);
  return answer;
}

GrlAnswer *
grl_model_steps (GrlModel *model, const char *find, double flow, GError **error)
{
  g_return_val_if_fail (model, NULL);

  GrlWorkingRequest request = {0};
  if (find && !grl_question_parse (model->document, find, &request.question, error))
    return NULL;
  request.question.flow = flow;

  GrlUnits units = grl_document_units (model->document);
  g_autoptr (GrlSolution) solution = solve (model, error);
  g_autoptr (GrlWorking) working =
      solution ? grl_working_new (solution, &request, &units, error) : NULL;
  if (!working)
    return NULL;
  if (working->failure) {
    g_set_error_literal (error, GRL_ERROR, GRL_ERROR_NO_SOLUTION, working->failure);
    return NULL;
  }

  g_autofree char *text = grl_working_to_text (working);
  g_autofree char *latex = grl_working_to_latex (working);
  GrlAnswer *answer = start_answer (model, solution, NULL);
  GrlAnswer *found = grl_answer_add_branch (answer, "answer");
  grl_answer_add_text (answer, "method", grl_method_info (working->method)->name);
  grl_answer_add_text (answer, "text", text);
  grl_answer_add_text (answer, "latex", latex);
  grl_answer_add_text (found, "element",
                       grl_document_element (model->document, working->question.element)->id);
  grl_answer_add_text (found, "result", grl_question_result (&working->question));
  grl_answer_add_number (found, "value", working->answer);
  grl_answer_add_number (found, "solver", working->solved);
  return answer;
}
