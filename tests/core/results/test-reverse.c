/* A fitting's K follows the flow, and never the way that its pipe was drawn. */
#include "core/study/pump/study.h"
#include "core/teach/steps/working.h"
#include "support/documents.h"

static void
add_fitting (GrlLink *pipe, double k, double k_reverse, double at)
{
  GrlFitting *fitting = grl_list_add (&pipe->pipe.fittings, GRL_KIND_FITTING);

  fitting->k = k;
  fitting->k_reverse = k_reverse;
  fitting->at = at;
}

/* Each pipe has K = 3 at its upstream end and 7 at its downstream end. Turned, it is drawn against
 * the flow, and has those as `k_reverse` beside other values of `k`. */
static GrlSolution *
solve_fitted (const char *name, gboolean turned)
{
  g_autoptr (GrlSolution) plain = solve_case (name, NULL);
  GrlDocument *document = load_case (name, NULL);

  for (guint l = 0; l < grl_document_n_links (document); l++) {
    GrlLink *pipe = grl_document_edit (document, grl_document_link_at (document, l)->key);
    GrlKey from = pipe->from;

    if (pipe->kind != GRL_KIND_PIPE)
      continue;
    if ((grl_solution_flow (plain, pipe->key) > 0) == turned) {
      pipe->from = pipe->to;
      pipe->to = from;
    }
    g_clear_pointer (&pipe->pipe.fittings, g_ptr_array_unref);
    add_fitting (pipe, turned ? 41 : 3, turned ? 3 : NAN, turned);
    add_fitting (pipe, turned ? 0 : 7, turned ? 7 : NAN, !turned);
  }
  return solve (document);
}

static void
assert_mirrored (const GrlSolution *along, const GrlSolution *against, GrlKey pipe)
{
  g_autoptr (GArray) line = grl_solution_grade_line (along, pipe);
  g_autoptr (GArray) mirror = grl_solution_grade_line (against, pipe);

  assert_near (grl_solution_get (along, pipe, "minor_loss"),
               grl_solution_get (against, pipe, "minor_loss"), 1e-6);
  assert_near (grl_solution_get (along, pipe, "start_pressure"),
               grl_solution_get (against, pipe, "end_pressure"), 0.1);
  g_assert_cmpuint (line->len, ==, mirror->len);
  for (guint i = 0; i < line->len; i++)
    assert_near (g_array_index (line, GrlGradePoint, i).egl,
                 g_array_index (mirror, GrlGradePoint, line->len - 1 - i).egl, 1e-6);
}

/* Where a table has a column of K or ΣK, it holds only what the flow meets. */
static guint
count_coefficients (const GrlWorking *working)
{
  guint count = 0;

  for (guint b = 0; b < working->blocks->len; b++) {
    const GrlSheet *table = ((const GrlBlock *) working->blocks->pdata[b])->table;

    for (guint column = 0; table && column < grl_sheet_n_columns (table); column++) {
      const char *symbol = grl_sheet_column (table, column)->symbol;
      if (!g_str_equal (symbol, "K") && !g_str_equal (symbol, "\\Sigma K"))
        continue;
      for (guint row = 0; row < grl_sheet_n_rows (table); row++, count++)
        g_assert_cmpfloat (grl_sheet_number (table, row, column), <, 11);
    }
  }
  return count;
}

TEST (drawn_against_the_flow)
{
  static const struct {
    const char *name;
    GrlMethod method;
  } cases[] = {
      {"two-reservoirs", GRL_METHOD_ENERGY},     {"rising-main", GRL_METHOD_DUTY},
      {"two-reservoirs", GRL_METHOD_FRICTION},   {"three-reservoirs", GRL_METHOD_JUNCTION},
      {"parallel-pipes", GRL_METHOD_EQUIVALENT}, {"parallel-pipes", GRL_METHOD_HARDY_CROSS},
      {"parallel-pipes", GRL_METHOD_LINEAR},
  };
  GrlUnits units = grl_units_preset (GRL_UNITS_SI);
  guint n_coefficients = 0;

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++) {
    g_autoptr (GrlSolution) along = solve_fitted (cases[i].name, FALSE);
    g_autoptr (GrlSolution) against = solve_fitted (cases[i].name, TRUE);
    GrlWorkingRequest request = {cases[i].method};

    /* From the answer, so that no trial flow runs the other way. */
    double head = cases[i].method == GRL_METHOD_JUNCTION ? result_of (against, "J", "head") : NAN;
    request.start = isnan (head) ? NULL : &head;

    g_autoptr (GrlWorking) working = grl_working_new (against, &request, &units, NULL);
    const GrlDocument *document = grl_solution_document (along);

    for (guint l = 0; l < grl_document_n_links (document); l++)
      if (grl_document_link_at (document, l)->kind == GRL_KIND_PIPE)
        assert_mirrored (along, against, grl_document_link_at (document, l)->key);
    g_assert_cmpstr (working->failure, ==, NULL);
    if (cases[i].method != GRL_METHOD_LINEAR) /* which first assumes the drawn direction */
      n_coefficients += count_coefficients (working);
  }
  g_assert_cmpuint (n_coefficients, >, 10);
}

TEST (system_curve)
{
  GrlPumpStudy *studies[2];

  for (int turned = 0; turned < 2; turned++) {
    g_autoptr (GrlSolution) solution = solve_fitted ("rising-main", turned);
    GrlKey pump = key_of (solution, "Pump");
    studies[turned] =
        grl_pump_study_new (solution, grl_pump_group_find (solution, pump), NULL, NULL);
  }
  for (guint i = 0; i < studies[0]->n_flows; i++)
    assert_near (studies[0]->system[GRL_LIFT_PRESENT].head[i],
                 studies[1]->system[GRL_LIFT_PRESENT].head[i], 1e-6);
  grl_pump_study_unref (studies[0]);
  grl_pump_study_unref (studies[1]);
}
