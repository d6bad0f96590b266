#include "cli/curves-output.h"
#include "core/study/pump/candidates.h"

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

void
grl_cli_curves_write_json (GrlJsonWriter *json, const GrlCurvesAnswer *answer)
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
