/* Solutions and problems, as JSON or as tables. */
#include "cli/base/command.h"
#include "core/results/problem-runs.h"
#include "core/surge/chainage.h"

#include <glib/gi18n-lib.h>

GrlSolution *
grl_cli_solve_document (GrlCliCall *call, GError **error)
{
  g_autoptr (GrlSolution) solution = grl_solve (call->document, &call->units, NULL, NULL);

  if (!grl_solution_check (solution, error))
    return NULL;
  grl_problems_add_all (call->problems, grl_solution_problems (solution));
  return g_steal_pointer (&solution);
}

void
grl_cli_print_sheet (const char *title, const GrlSheet *sheet)
{
  g_autofree char *table = grl_sheet_to_terminal (sheet);

  if (title)
    g_print ("%s\n", title);
  g_print ("%s\n", table);
}

static void
write_problem (GrlJsonWriter *json, const GrlProblem *problem, const char *id, const GrlPath *main)
{
  static const char *const severities[] = {"hint", "warning", "danger"};

  grl_json_begin_object (json, NULL);
  grl_json_text (json, "code", problem->code);
  grl_json_text (json, "element", id);
  grl_json_text (json, "severity", severities[problem->severity]);
  grl_json_text (json, "message", problem->message);
  if (!isnan (problem->from)) {
    grl_json_number (json, "from", problem->from);
    grl_json_number (json, "to", problem->to);
  }
  if (!isnan (problem->from) && main && grl_path_find_leg (main, problem->element) >= 0) {
    double from = grl_chainage (main, problem->element, problem->from);
    double to = grl_chainage (main, problem->element, problem->to);
    grl_json_numbers (json, "chainage", (double[]){MIN (from, to), MAX (from, to)}, 2);
  }
  grl_json_end_object (json);
}

/* A slip of unit spoils every kind of study, whether or not it lists the steady problems. */
static void
add_slips (GrlCliCall *call)
{
  for (guint i = 0; i < call->problems->len; i++)
    if (g_str_equal (((const GrlProblem *) call->problems->pdata[i])->code, "implausible-value"))
      return;

  g_autoptr (GPtrArray) slips = grl_document_slips (call->document, &call->units);
  grl_problems_add_all (call->problems, slips);
}

void
grl_cli_put_problems (GrlCliCall *call)
{
  grl_cli_put_problems_along (call, NULL);
}

void
grl_cli_put_problems_along (GrlCliCall *call, const GrlPath *main)
{
  if (call->document)
    add_slips (call);
  if (call->json)
    grl_json_begin_array (call->json, "problems");
  else if (call->problems->len > 0)
    g_print ("%s\n", _ ("Problems"));
  for (guint i = 0; i < call->problems->len; i++) {
    const GrlProblem *problem = call->problems->pdata[i];
    const GrlElement *element =
        call->document ? grl_document_element (call->document, problem->element) : NULL;
    const char *id = element ? element->id : NULL;
    if (call->json)
      write_problem (call->json, problem, id ? id : problem->absent_id, main);
    else if (!grl_problem_continues (call->problems, i))
      g_print ("  %s%s%s [%s]\n", id ? id : "", id ? ": " : "", problem->message, problem->code);
  }
  if (call->json)
    grl_json_end_array (call->json);
}

static GPtrArray *
list_elements (const GrlDocument *document, guint kinds, const GArray *watched)
{
  if (!watched || watched->len == 0)
    return grl_document_list (document, kinds);

  GPtrArray *elements = g_ptr_array_new ();
  for (guint i = 0; i < watched->len; i++) {
    const GrlElement *element = grl_document_element (document, g_array_index (watched, GrlKey, i));
    if ((kinds & GRL_KIND_BIT (element->kind)) && !g_ptr_array_find (elements, element, NULL))
      g_ptr_array_add (elements, (gpointer) element);
  }
  return elements;
}

static void
write_results (GrlJsonWriter *json, const char *name, const GrlSolution *solution, guint kinds,
               const GArray *watched)
{
  g_autoptr (GPtrArray) elements = list_elements (grl_solution_document (solution), kinds, watched);

  grl_json_begin_object (json, name);
  for (guint i = 0; i < elements->len; i++) {
    const GrlElement *element = elements->pdata[i];
    grl_json_begin_object (json, element->id);
    for (const GrlResultField *const *result = grl_kind_all_results (element->kind); *result;
         result++) {
      const GrlChoice *word = (*result)->word ? (*result)->word (solution, element->key) : NULL;
      if ((*result)->word)
        grl_json_text (json, (*result)->name, word ? word->name : NULL);
      else
        grl_json_number (json, (*result)->name, (*result)->number (solution, element->key));
    }
    grl_json_end_object (json);
  }
  grl_json_end_object (json);
}

static gboolean
has_column (const GrlResultField *result, const GrlSolution *solution, const GPtrArray *elements)
{
  for (guint i = 0; i < elements->len; i++) {
    GrlKey key = ((const GrlElement *) elements->pdata[i])->key;

    if (result->word ? result->word (solution, key) != NULL
                     : result->headline && !isnan (result->number (solution, key)))
      return TRUE;
  }
  return FALSE;
}

static void
print_results (const GrlCliCall *call, const GrlSolution *solution, GrlKind kind,
               const GArray *watched)
{
  g_autoptr (GPtrArray) elements =
      list_elements (grl_solution_document (solution), GRL_KIND_BIT (kind), watched);
  g_autoptr (GrlSheet) sheet =
      grl_results_sheet (solution, kind, elements, has_column, &call->units);

  if (grl_sheet_n_rows (sheet) > 0)
    grl_cli_print_sheet (NULL, sheet);
}

void
grl_cli_put_solution (GrlCliCall *call, const GrlSolution *solution, const GArray *watched)
{
  if (call->json) {
    grl_json_flag (call->json, "converged", grl_solution_check (solution, NULL));
    grl_json_number (call->json, "iterations", grl_solution_iterations (solution));
    write_results (call->json, "nodes", solution, GRL_NODE_KINDS, watched);
    write_results (call->json, "links", solution, GRL_LINK_KINDS, watched);
  } else {
    for (GrlKind kind = 0; kind < GRL_KIND_NOTE; kind++)
      print_results (call, solution, kind, watched);
  }
  grl_cli_put_problems (call);
}
