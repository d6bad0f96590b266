#include "cli/curves-output.h"
#include "core/io/csv/curve-reader.h"
#include "core/model/assumed.h"
#include "core/study/pump/candidates.h"

#include <glib/gi18n-lib.h>

static gboolean
read_unit_option (const GrlCliCall *call, const char *name, GrlQuantity quantity,
                  const GrlUnit **unit, GError **error)
{
  const char *spelling = grl_cli_option (call, name);

  *unit = spelling ? grl_unit_find (quantity, spelling) : NULL;
  if (*unit || !spelling)
    return TRUE;
  g_set_error (error, GRL_ERROR, GRL_ERROR_INPUT, _ ("--%s: “%s” is not a unit of that kind."),
               name, spelling);
  return FALSE;
}

static gboolean
read_answers (const GrlCliCall *call, GrlCsvAnswers *answers, GError **error)
{
  const char *decimal = grl_cli_option (call, "decimal");

  if (decimal && !g_str_equal (decimal, "point") && !g_str_equal (decimal, "comma")) {
    g_set_error_literal (error, GRL_ERROR, GRL_ERROR_INPUT,
                         _ ("--decimal takes “point” or “comma”."));
    return FALSE;
  }
  if (decimal)
    answers->decimal = *decimal == 'p' ? GRL_DECIMAL_POINT : GRL_DECIMAL_COMMA;
  return read_unit_option (call, "flow-unit", GRL_QUANTITY_FLOW, &answers->unit[GRL_QUANTITY_FLOW],
                           error) &&
         read_unit_option (call, "head-unit", GRL_QUANTITY_HEAD, &answers->unit[GRL_QUANTITY_HEAD],
                           error);
}

static gboolean
read_curves (const GrlCliCall *call, const char *path, GrlCandidate *into, GError **error)
{
  GrlCsvAnswers answers = grl_csv_answers_for (grl_document_settings (call->document), NULL);
  GrlCsvOutcome outcome;
  g_autoptr (GError) failure = NULL;

  if (!read_answers (call, &answers, error))
    return FALSE;

  g_autoptr (GrlCurveTable) table = grl_curve_table_load (path, &answers, &outcome, &failure);
  if (table) {
    if (outcome.has_pressures)
      grl_problems_add (call->problems, "assumed-value", GRL_SEVERITY_HINT, GRL_NO_KEY, "%s",
                        outcome.remarks);
    grl_curve_table_move (table, into);
    if (!into->name)
      into->name = g_filename_display_basename (path);
  } else if (outcome.question == GRL_CSV_QUESTION_NONE)
    g_propagate_error (error, g_steal_pointer (&failure));
  else
    g_set_error (error, GRL_ERROR, GRL_ERROR_INPUT, "%s %s", failure->message,
                 outcome.question == GRL_CSV_QUESTION_DECIMAL
                     ? _ ("Answer with --decimal.")
                     : _ ("Answer with --flow-unit and --head-unit."));
  return table != NULL;
}

static gboolean
load_curve_files (GrlCliCall *call, GrlKey key, GError **error)
{
  GrlLink *link = grl_document_edit (call->document, key);
  GrlPump *pump = &link->pump;
  g_auto (GStrv) candidates = grl_cli_option_list (call, "candidate");
  const char *path = grl_cli_option (call, "curve");

  for (char **each = candidates; *each; each++)
    if (!read_curves (call, *each, grl_list_add (&pump->candidates, GRL_KIND_CANDIDATE), error))
      return FALSE;
  if (!path)
    return TRUE;

  grl_pump_drop_assumed (link);

  GrlCandidate *curves = grl_candidate_from_pump (pump);
  gboolean read = read_curves (call, path, curves, error);
  if (read)
    grl_pump_take_curves (link, curves);
  grl_record_free (curves);
  return read;
}

static GrlKey
choose_pump (const GrlCliCall *call, GError **error)
{
  g_autoptr (GrlSolution) solution = grl_solve (call->document, &call->units, NULL, NULL);
  GrlKey pump = grl_pump_choose (solution);

  if (pump == GRL_NO_KEY)
    g_set_error_literal (error, GRL_ERROR, GRL_ERROR_INPUT, _ ("There is no pump in this system."));
  return pump;
}

static GrlPumpStudy *
make_study (GrlCliCall *call, GError **error)
{
  g_autoptr (GArray) named =
      grl_cli_option_keys (call, "pump", GRL_KIND_BIT (GRL_KIND_PUMP), error);

  if (!named)
    return NULL;

  GrlKey pump = named->len > 0 ? g_array_index (named, GrlKey, 0) : choose_pump (call, error);
  if (pump == GRL_NO_KEY || !load_curve_files (call, pump, error))
    return NULL;

  g_autoptr (GrlSolution) solution = grl_cli_solve_document (call, error);
  if (!solution)
    return NULL;

  GrlPumpStudyOptions options = {.levels = TRUE, .running_cases = TRUE};
  GrlPumpGroup *group =
      named->len > 0 ? grl_pump_group_of (solution, (const GrlKey *) named->data, named->len, error)
                     : grl_pump_group_find (solution, pump);
  return group ? grl_pump_study_new (solution, group, &options, NULL) : NULL;
}

static gboolean
run_curves (GrlCliCall *call, GError **error)
{
  GrlFlowControl ways[GRL_N_WAYS];
  double target = NAN;

  if (!grl_cli_option_quantity (call, "target-flow", GRL_QUANTITY_FLOW, &target, error))
    return FALSE;

  g_autoptr (GrlPumpStudy) study = make_study (call, error);
  if (!study || (!isnan (target) && !grl_flow_control_compare (study, target, ways, error)))
    return FALSE;

  GrlKey pump = study->group->members[study->group->focus].key;
  g_autoptr (GArray) ranks = grl_candidates_rank (study->solution, pump, &call->units, NULL);
  GrlCurvesAnswer answer = {study, ranks, isnan (target) ? NULL : ways};
  if (call->json)
    grl_cli_curves_write_json (call->json, &answer);
  else
    grl_cli_curves_print (&call->units, &answer);
  grl_cli_put_problems (call);
  return TRUE;
}

static const GOptionEntry options[] = {
    {"pump", 0, 0, G_OPTION_ARG_STRING_ARRAY, NULL,
     N_ ("The pumps to combine; without it, the main pump and those that work with it"), "ID,…"},
    {"target-flow", 0, 0, G_OPTION_ARG_STRING, NULL,
     N_ ("Compare throttling, speed and trim for this flow"), "quantity"},
    {"curve", 0, 0, G_OPTION_ARG_STRING, NULL, N_ ("Give the first pump the curves in this file"),
     "CSV"},
    {"candidate", 0, 0, G_OPTION_ARG_STRING_ARRAY, NULL,
     N_ ("Rank the pump in this file as a candidate; may be repeated"), "CSV"},
    {"flow-unit", 0, 0, G_OPTION_ARG_STRING, NULL, N_ ("The unit of flows, where a CSV gives none"),
     "unit"},
    {"head-unit", 0, 0, G_OPTION_ARG_STRING, NULL, N_ ("The unit of heads, where a CSV gives none"),
     "unit"},
    {"decimal", 0, 0, G_OPTION_ARG_STRING, NULL,
     N_ ("The decimal mark, where a CSV leaves it in doubt"), "point|comma"},
    {},
};

const GrlCliCommand grl_cli_curves = {
    .name = "curves",
    .usage = "FILE [--pump ID[,ID…]]",
    .summary = N_ ("Cross the pump curve with the system curve"),
    .example = "curves main.gradeline --pump Pump --target-flow 100m3/h",
    .options = options,
    .takes_file = TRUE,
    .run = run_curves,
};
