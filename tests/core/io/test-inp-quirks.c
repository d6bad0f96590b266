/* Where EPANET does the unexpected, Gradeline follows it or says that it does not. Expected heads
 * are from EPANET 2.3.5, but for the rows of EPANET 1, which it no longer reads. */
#include "core/io/file.h"
#include "core/io/inp/inp.h"
#include "core/results/simulate.h"
#include "support/documents.h"

#define LIFT                                                                  \
  "[JUNCTIONS]\nA 0 0\nC 0 10\n[RESERVOIRS]\nR 0\n[TANKS]\nT 20 3 0 8 15 0\n" \
  "[PIPES]\nP1 A C 500 200 120\nP2 C T 500 200 120\n[CURVES]\n1 30 40\n"      \
  "[TIMES]\nDuration 3\n[OPTIONS]\nUnits LPS\n[PUMPS]\n"
#define PUMPED LIFT "U R A HEAD 1\n"

static double
head_at (const GrlDocument *document, const char *id, guint hour)
{
  g_autoptr (GrlSimulation) simulation = grl_simulate (document, NULL, NULL, NULL, NULL, NULL);

  g_assert_nonnull (simulation);
  return grl_simulation_state (simulation, hour)
      ->head[grl_document_index (document, node_of (document, id)->key)];
}

/* Of a file in tests/inputs, or of the text itself. */
static GrlDocument *
open_case (const char *source, GPtrArray *problems)
{
  g_autofree char *path = g_build_filename (GRL_SOURCE_ROOT, "tests/inputs", source, NULL);

  return *source == '[' ? parse_inp (source, problems) : grl_file_load (path, problems, NULL);
}

TEST (follows)
{
  static const struct {
    const char *source, *node;
    guint hour;
    double head;
  } cases[] = {
      {"still-ring.inp", "B", 0, 50},
      {"still-at-night.inp", "C", 3, 2.3158},
      {"pipe-not-built.inp", "A", 0, 87.2737},
      {"pump-row-extra.inp", "A", 0, 11.3341},
      {"pump-row-old.inp", "A", 0, 12.0157},
      {"space-in-id.inp", "École\u00a02", 0, 153.051},
      {"above-first-point.inp", "A", 0, 22.6224},
      {"rule-on-throttle.inp", "C", 6, 51.9345},
      {"rule-margin.inp", "T", 2, 15.8252},
      {LIFT "U R A 40 30\n", "A", 0, 30.508},
      {LIFT "U R A POWER 9 HEAD 1\n", "A", 0, 30.508},
      {PUMPED "[OPTIONS]\nDemand 2\nViscosity\n", "A", 0, 30.508},
      {PUMPED "[RULES]\nRULE 1\nIF SYSTEM TIME > 1\nTHEN PUMP U SETTING IS 1.0009\n", "A", 2,
       31.390},
      {PUMPED "[RULES]\nRULE 1\nIF SYSTEM TIME > 1\nTHEN PUMP U STATUS IS CLOSED\nPRIORITY -1\n"
              "RULE 2\nIF PUMP U SETTING IS OPEN\nTHEN PUMP U SETTING IS 0.9\n",
       "A", 2, 28.595},
      {PUMPED "[PIPES]\nQ A C\n", "A", 0, 26.561},
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++) {
    g_autoptr (GPtrArray) problems = grl_problems_new ();
    g_autoptr (GrlDocument) document = open_case (cases[i].source, problems);

    g_test_message ("Case %zu", i);
    assert_near (head_at (document, cases[i].node, cases[i].hour), cases[i].head, 0.003);
    g_assert_cmpuint (count_problems (problems, "epanet-differs"), ==, 0);
  }
}

/* The margin is 0.001 of the file's own unit, whatever that is. */
TEST (rule_margins)
{
  static const char *const units[] = {"LPS", "GPM", "MGD", "LPS\nPressure KPA"};
  static const char *const subjects[] = {"TANK T LEVEL", "JUNCTION A DEMAND", "VALVE V SETTING"};

  for (gsize i = 0; i < 2 * G_N_ELEMENTS (units) * G_N_ELEMENTS (subjects); i++) {
    gboolean within = i % 2;
    g_autofree char *text = g_strdup_printf (
        "[JUNCTIONS]\nA 0 3\nB 0 0\n[TANKS]\nT 10 3 0 6 10\n[RESERVOIRS]\nR 30\n"
        "[PIPES]\nP R A 10 100 120\nQ R T 10 100 120 0 Closed\n[VALVES]\nV A B 100 PRV 3\n"
        "[RULES]\nRULE 1\nIF %s = %s\nTHEN PIPE Q STATUS IS OPEN\n[TIMES]\nDuration 1\n[OPTIONS]\nUnits %s\n",
        subjects[i / 2 % G_N_ELEMENTS (subjects)], within ? "3.0009" : "3.0011",
        units[i / 2 / G_N_ELEMENTS (subjects)]);
    g_autoptr (GrlDocument) document = parse_inp (text, NULL);

    g_assert_cmpint (head_at (document, "T", 1) > head_at (document, "T", 0), ==, within);
  }
}

TEST (says_so)
{
  static const char *const sources[] = {
      "constant-power.inp",
      "tank-without-diameter.inp",
      "control-on-reservoir.inp",
      "below-loss-curve.inp",
      "rule-sets-active.inp",
      LIFT "U R A HEAD 2\n[CURVES]\n2 20 23.5\n2 30 15\n",
      PUMPED "[PATTERNS]\n1 1 2\n[TIMES]\nPattern Start 0:30\n",
      PUMPED "[RULES]\nRULE 1\nIF PIPE P1 SETTING > 1\nTHEN PUMP U STATUS IS CLOSED\n",
      PUMPED "[STATUS]\nP1 Closed\nP2 Closed\n",
  };

  for (gsize i = 0; i < G_N_ELEMENTS (sources); i++) {
    g_autoptr (GPtrArray) problems = grl_problems_new ();
    g_autoptr (GrlDocument) document = open_case (sources[i], problems);
    g_autoptr (GrlSimulation) simulation = grl_simulate (document, NULL, NULL, NULL, NULL, NULL);
    g_autoptr (GrlSolution) solution = grl_solve (document, NULL, NULL, NULL);
    guint on_opening = count_problems (problems, "epanet-differs");

    g_test_message ("Case %zu", i);
    g_assert_cmpuint (on_opening +
                          count_problems (grl_simulation_problems (simulation), "epanet-differs"),
                      ==, 1);
    g_assert_cmpuint (
        on_opening + count_problems (grl_solution_problems (solution), "epanet-differs"), ==, 1);
  }
}

TEST (skipped_words)
{
  g_autoptr (GPtrArray) problems = grl_problems_new ();
  g_autoptr (GrlDocument) document = parse_inp (
      LIFT
      "U R A HEAD 1 0.9\n[PIPES]\nQ A C 1 1 1 0 Open Iron\n[OPTIONS]\nDemand Multiplier 2 peak\n",
      problems);

  g_assert_cmpfloat (link_of (document, "U")->pump.speed, ==, 1);
  g_assert_cmpfloat (grl_document_settings (document)->supply.demand_multiplier, ==, 2);
  g_assert_cmpuint (count_problems (problems, "ignored-input"), ==, 3);
  g_assert_true (mentions (problems, "from “0.9” on"));
}

TEST (refusals)
{
  static const char *const cases[][2] = {
      {LIFT "U R A 50 40 30\n", "given by numbers"},
      {LIFT "U R A 50 40 30 20 10\n", "fall as the flow rises"},
      {LIFT "U R A HEAD\n", "Give HEAD"},
      {PUMPED "[PIPES]\nQ A C 1\u00a0500 100 100\n", "is not a number"},
      {"\x06\x09<EPANET2>\x03", "File, Export, Network"},
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++) {
    g_autoptr (GBytes) bytes = g_bytes_new_static (cases[i][0], strlen (cases[i][0]));
    g_autoptr (GError) error = NULL;

    g_assert_null (grl_file_load_bytes (bytes, "test", NULL, &error));
    assert_contains (error->message, cases[i][1]);
  }
}

TEST (missing_pattern)
{
  g_autoptr (GrlDocument) document = parse_inp (PUMPED, NULL);
  GrlNode *node = grl_document_edit (document, node_of (document, "C")->key);
  g_autoptr (GrlSolution) solution = NULL;

  grl_text_set (&node->junction.pattern, "Dya");
  solution = grl_solve (document, NULL, NULL, NULL);
  g_assert_true (mentions (grl_solution_problems (solution), "no pattern “Dya”"));
}

TEST (export)
{
  g_autoptr (GrlDocument) active = open_case ("rule-sets-active.inp", NULL);
  g_autoptr (GrlDocument) control = open_case ("control-on-reservoir.inp", NULL);
  g_autoptr (GPtrArray) losses = grl_problems_new ();
  g_autoptr (GString) ruled = grl_inp_write (active, losses);
  g_autoptr (GString) controlled = grl_inp_write (control, losses);

  assert_contains (ruled->str, "SETTING IS 30");
  assert_contains (controlled->str, "IF NODE R ABOVE 1");
  g_assert_true (mentions (losses, "ACTIVE"));
  g_assert_true (mentions (losses, "control on a reservoir"));
}
