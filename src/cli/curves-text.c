#include "cli/curves-output.h"
#include "core/study/pump/candidates.h"

#include <glib/gi18n-lib.h>

#define ROW_STEP 4 /* of the study's flows, for a table that fits a terminal */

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

void
grl_cli_curves_print (const GrlUnits *units, const GrlCurvesAnswer *answer)
{
  print_curves (units, answer->study);
  print_points (units, answer->study);
  if (answer->ranks->len > 0)
    print_ranks (units, answer->ranks);
  if (answer->ways)
    print_ways (units, answer->ways);
}
