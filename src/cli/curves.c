#include "cli/base/command.h"
#include "core/io/csv/curve-reader.h"
#include "core/model/assumed.h"
#include "core/study/pump/candidates.h"
#include "core/study/pump/flow-control.h"

#include <glib/gi18n-lib.h>

#define ROW_STEP 4 /* of the study's flows, for a table that fits a terminal */

typedef struct {
  const GrlPumpStudy *study;
  const GArray *ranks;        /* of GrlCandidateRank */
  const GrlFlowControl *ways; /* one for each GrlWay, or NULL */
} Answer;

static void
write_crossings (GrlJsonWriter *json, const GArray *crossings)
{
  grl_json_begin_array (json, "operating_points");
  for (guint i = 0; i < crossings->len; i++) {
    const GrlCrossing *crossing = &g_array_index (crossings, GrlCrossing, i);
    grl_json_begin_object (json, NULL);
    grl_json_number (json, "flow", crossing->flow);
    grl_json_number (json, "head", crossing->head);
    grl_json_flag (json, "stable", crossing->stable);
    grl_json_end_object (json);
  }
  grl_json_end_array (json);
}

static void
write_system (GrlJsonWriter *json, const char *name, const GrlPumpStudy *study, GrlLift lift)
{
  if (!study->system[lift].head)
    return;
  if (name)
    grl_json_begin_object (json, name);
  grl_json_numbers (json, "system_head", study->system[lift].head, study->n_flows);
  write_crossings (json, study->system[lift].crossings);
  if (name)
    grl_json_end_object (json);
}

static void
write_duty (GrlJsonWriter *json, const GrlPumpDuty *duty)
{
  grl_json_number (json, "flow", duty->flow);
  grl_json_number (json, "head", duty->head);
  grl_json_number (json, "efficiency", duty->efficiency);
  grl_json_number (json, "shaft_power", duty->shaft_power);
  grl_json_number (json, "energy_per_volume", duty->energy_per_volume);
  grl_json_number (json, "npsh_margin", duty->npsh_margin);
}

static void
write_group (GrlJsonWriter *json, const GrlPumpStudy *study)
{
  static const char *const arrangements[] = {"single", "series", "parallel", "mixed"};

  grl_json_text (json, "arrangement", arrangements[grl_pump_group_arrangement (study->group)]);
  grl_json_begin_object (json, "pumps");
  for (guint m = 0; m < study->group->n_members; m++) {
    GrlPumpDuty duty = grl_solution_pump_duty (study->solution, study->group->members[m].key);
    grl_json_begin_object (json, grl_pump_study_link (study, m)->id);
    write_duty (json, &duty);
    grl_json_end_object (json);
  }
  grl_json_end_object (json);

  grl_json_begin_array (json, "running");
  for (guint i = 0; i < study->running_cases->len; i++) {
    const GrlRunningCase *running = &g_array_index (study->running_cases, GrlRunningCase, i);
    grl_json_begin_object (json, NULL);
    grl_json_number (json, "count", running->count);
    grl_json_number (json, "flow", running->point.x);
    grl_json_number (json, "head", running->point.y);
    grl_json_end_object (json);
  }
  grl_json_end_array (json);
}

static void
write_ranks (GrlJsonWriter *json, const GArray *ranks)
{
  grl_json_begin_array (json, "candidates");
  for (guint i = 0; i < ranks->len; i++) {
    const GrlCandidateRank *rank = &g_array_index (ranks, GrlCandidateRank, i);
    grl_json_begin_object (json, NULL);
    grl_json_text (json, "name", rank->name);
    grl_json_text (json, "verdict", grl_verdict_choice (rank->verdict)->name);
    grl_json_text (json, "reasons", rank->reasons);
    write_duty (json, &rank->duty);
    grl_json_end_object (json);
  }
  grl_json_end_array (json);
}

static void
write_ways (GrlJsonWriter *json, const GrlFlowControl *ways)
{
  grl_json_begin_object (json, "control");
  for (GrlWay way = 0; way < GRL_N_WAYS; way++) {
    grl_json_begin_object (json, grl_way_choice (way)->name);
    grl_json_flag (json, "possible", ways[way].possible);
    grl_json_text (json, "remark", ways[way].remark);
    for (const GrlControlFigure *figure = grl_control_figures (); figure->name; figure++)
      grl_json_number (json, figure->name, grl_control_figure_get (figure, &ways[way]));
    grl_json_end_object (json);
  }
  grl_json_end_object (json);
}

static void
write_answer (GrlJsonWriter *json, const Answer *answer)
{
  const GrlPumpStudy *study = answer->study;

  grl_json_numbers (json, "flow", study->flow, study->n_flows);
  grl_json_numbers (json, "pump_head", study->pump_head, study->n_flows);
  write_system (json, NULL, study, GRL_LIFT_PRESENT);
  write_system (json, "least_lift", study, GRL_LIFT_LEAST);
  write_system (json, "greatest_lift", study, GRL_LIFT_GREATEST);
  write_group (json, study);
  write_ranks (json, answer->ranks);
  if (answer->ways)
    write_ways (json, answer->ways);
}

static const char *const lift_labels[GRL_N_LIFTS] = {N_ ("System"), N_ ("Least lift"),
                                                     N_ ("Greatest lift")};

static void
print_curves (const GrlUnits *units, const GrlPumpStudy *study)
{
  g_autoptr (GrlSheet) sheet = grl_sheet_new (units);

  grl_sheet_add_column (sheet, _ ("Flow"), GRL_QUANTITY_FLOW);
  grl_sheet_add_column (sheet, _ ("Pump"), GRL_QUANTITY_HEAD);
  for (GrlLift lift = 0; lift < GRL_N_LIFTS && study->system[lift].head; lift++)
    grl_sheet_add_column (sheet, _ (lift_labels[lift]), GRL_QUANTITY_HEAD);
  for (guint i = 0; i < study->n_flows; i += ROW_STEP) {
    grl_sheet_add_number (sheet, study->flow[i]);
    grl_sheet_add_number (sheet, study->pump_head[i]);
    for (GrlLift lift = 0; lift < GRL_N_LIFTS && study->system[lift].head; lift++)
      grl_sheet_add_number (sheet, study->system[lift].head[i]);
  }
  grl_cli_print_sheet (_ ("Curves"), sheet);
}

static void
add_point (GrlSheet *sheet, const char *label, double flow, double head, const char *remark)
{
  grl_sheet_add_text (sheet, label);
  grl_sheet_add_number (sheet, flow);
  grl_sheet_add_number (sheet, head);
  grl_sheet_add_text (sheet, remark);
}

static void
print_points (const GrlUnits *units, const GrlPumpStudy *study)
{
  g_autoptr (GrlSheet) sheet = grl_sheet_new (units);

  grl_sheet_add_column (sheet, _ ("Case"), GRL_QUANTITY_NUMBER);
  grl_sheet_add_column (sheet, _ ("Flow"), GRL_QUANTITY_FLOW);
  grl_sheet_add_column (sheet, _ ("Head"), GRL_QUANTITY_HEAD);
  grl_sheet_add_column (sheet, _ ("Stability"), GRL_QUANTITY_NUMBER);
  for (GrlLift lift = 0; lift < GRL_N_LIFTS && study->system[lift].head; lift++)
    for (guint i = 0; i < study->system[lift].crossings->len; i++) {
      const GrlCrossing *point = &g_array_index (study->system[lift].crossings, GrlCrossing, i);
      add_point (sheet, _ (lift_labels[lift]), point->flow, point->head,
                 point->stable ? _ ("stable") : _ ("unstable"));
    }
  for (guint m = 0; m < study->group->n_members && study->group->n_members > 1; m++) {
    GrlPumpDuty duty = grl_solution_pump_duty (study->solution, study->group->members[m].key);
    add_point (sheet, grl_pump_study_link (study, m)->id, duty.flow, duty.head, "");
  }
  for (guint i = 0; i < study->running_cases->len; i++) {
    const GrlRunningCase *running = &g_array_index (study->running_cases, GrlRunningCase, i);
    g_autofree char *label = g_strdup_printf (_ ("%u running"), running->count);
    add_point (sheet, label, running->point.x, running->point.y, "");
  }
  if (grl_sheet_n_rows (sheet) > 0)
    grl_cli_print_sheet (_ ("Operating points"), sheet);
}

static void
print_ranks (const GrlUnits *units, const GArray *ranks)
{
  g_autoptr (GrlSheet) sheet = grl_sheet_new (units);

  grl_sheet_add_column (sheet, _ ("Name"), GRL_QUANTITY_NUMBER);
  grl_sheet_add_column (sheet, _ ("Verdict"), GRL_QUANTITY_NUMBER);
  grl_sheet_add_column (sheet, _ ("Energy per volume"), GRL_QUANTITY_ENERGY_PER_VOLUME);
  grl_sheet_add_column (sheet, _ ("Reasons"), GRL_QUANTITY_NUMBER);
  for (guint i = 0; i < ranks->len; i++) {
    const GrlCandidateRank *rank = &g_array_index (ranks, GrlCandidateRank, i);
    grl_sheet_add_text (sheet, rank->name);
    grl_sheet_add_text (sheet, _ (grl_verdict_choice (rank->verdict)->label));
    grl_sheet_add_number (sheet, rank->duty.energy_per_volume);
    grl_sheet_add_text (sheet, rank->reasons);
  }
  grl_cli_print_sheet (_ ("Candidate pumps"), sheet);
}

static void
print_ways (const GrlUnits *units, const GrlFlowControl *ways)
{
  g_autoptr (GrlSheet) sheet = grl_flow_control_to_sheet (ways, units);

  grl_cli_print_sheet (_ ("Ways to reach the flow"), sheet);
  for (GrlWay way = 0; way < GRL_N_WAYS; way++)
    if (ways[way].remark)
      g_print ("%s: %s\n", _ (grl_way_choice (way)->label), ways[way].remark);
}

static void
print_answer (const GrlUnits *units, const Answer *answer)
{
  print_curves (units, answer->study);
  print_points (units, answer->study);
  if (answer->ranks->len > 0)
    print_ranks (units, answer->ranks);
  if (answer->ways)
    print_ways (units, answer->ways);
}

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
  Answer answer = {study, ranks, isnan (target) ? NULL : ways};
  if (call->json)
    write_answer (call->json, &answer);
  else
    print_answer (&call->units, &answer);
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
