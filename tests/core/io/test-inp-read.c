/* Expected heads and flows are from EPANET 2.3.5, on the same text. */
#include "core/base/limits.h"
#include "core/io/inp/controls-text.h"
#include "core/io/inp/inp.h"
#include "core/io/inp/patterns.h"
#include "core/io/inp/row.h"
#include "support/documents.h"

#define SMALL "[JUNCTIONS]\nA 0 10\n[RESERVOIRS]\nR 100\n[PIPES]\nP R A 100 100 100\n"

static double
solved_head (const GrlDocument *document, const char *id)
{
  g_autoptr (GrlSolution) solution = grl_solve (document, NULL, NULL, NULL);

  return grl_solution_head (solution, node_of (document, id)->key);
}

static char *
refusal (const char *text)
{
  g_autoptr (GError) error = NULL;

  g_assert_null (grl_inp_read (text, strlen (text), "test.inp", NULL, &error));
  g_assert_error (error, GRL_ERROR, GRL_ERROR_INPUT);
  return g_strdup (error->message);
}

static void
assert_refused (const char *text, const char *words)
{
  g_autofree char *message = refusal (text);

  assert_contains (message, words);
}

TEST (every_section)
{
  static const struct {
    const char *id;
    double feet;
  } heads[] = {{"A", 234.8282}, {"C", 227.5847}, {"D", 181.8178},
               {"F", 180.4910}, {"H", 177.0242}, {"J", 227.5703}};
  g_autoptr (GrlDocument) document = load_file (EVERY_SECTION);
  const GrlSettings *settings = grl_document_settings (document);
  const GrlRule *rule = settings->supply.rules->pdata[0];

  for (gsize i = 0; i < G_N_ELEMENTS (heads); i++)
    assert_near (solved_head (document, heads[i].id) / FOOT, heads[i].feet, 0.002);
  g_assert_cmpstr (settings->title, ==, "Every section");
  g_assert_cmpstr (node_of (document, "A")->description, ==, "Pump delivery");
  g_assert_cmpstr (link_of (document, "1")->tag, ==, "Iron-1960");
  g_assert_cmpuint (grl_points_length (link_of (document, "1")->bends), ==, 1);
  g_assert_cmpstr (grl_document_note_at (document, 0)->text, ==, "Pumping station");
  g_assert_cmpuint (grl_list_length (node_of (document, "C")->junction.demands), ==, 2);
  g_assert_cmpfloat (node_of (document, "C")->junction.demand, ==, 0);
  g_assert_true (link_of (document, "Throttle")->valve.held_open);
  g_assert_cmpfloat (settings->simulation.duration, ==, 86400);
  g_assert_cmpfloat (((GrlControl *) settings->supply.controls->pdata[1])->threshold, ==, 80100);
  g_assert_true (((GrlControl *) settings->supply.controls->pdata[3])->disabled);
  g_assert_cmpuint (rule->conditions->len, ==, 4);
  g_assert_cmpfloat (((GrlCondition *) rule->conditions->pdata[1])->value, ==, 1800);
  assert_close (((GrlAction *) rule->else_actions->pdata[0])->setting, 0.6, 1e-12);
}

TEST (flow_units)
{
  static const struct {
    const char *keyword;
    double flow;
  } units[] = {{"CFS", 0.0283168},  {"gpm", 6.30902e-5},  {"MGD", 0.0438126}, {"IMGD", 0.0526168},
               {"AFD", 0.0142764},  {"LPS", 1e-3},        {"LPM", 1 / 6e4},   {"MLD", 1 / 86.4},
               {"CMH", 1 / 3600.0}, {"CMD", 1 / 86400.0}, {"CMS", 1},         {"SI", 1e-3}};

  for (gsize i = 0; i < G_N_ELEMENTS (units); i++) {
    g_autofree char *text = g_strconcat (SMALL "[OPTIONS]\nUnits ", units[i].keyword, NULL);
    g_autoptr (GrlDocument) document = parse_inp (text, NULL);
    GrlUnits shown = grl_document_units (document);
    double demand = node_of (document, "A")->junction.demand;

    assert_close (demand, 10 * units[i].flow, 2e-4);
    assert_close (grl_units_to_shown (&shown, GRL_QUANTITY_FLOW, demand), 10, 2e-4);
  }
}

/* A PRV set to 10, in a liquid of specific gravity 2. */
TEST (pressure_units)
{
  static const struct {
    const char *keyword;
    double head;
  } units[] = {{"PSI", 3.51719363},
               {"kPa", 0.51010785},
               {"METERS", 10},
               {"FEET", 3.048},
               {"BAR", 51.01226475}};

  for (gsize i = 0; i < G_N_ELEMENTS (units); i++) {
    g_autofree char *text = g_strconcat (
        SMALL
        "[JUNCTIONS]\nB 0 1\n[VALVES]\nV A B 100 PRV 10\n[OPTIONS]\nUnits LPS\nSpecific Gravity 2\nPressure ",
        units[i].keyword, NULL);
    g_autoptr (GrlDocument) document = parse_inp (text, NULL);

    assert_close (solved_head (document, "B"), units[i].head, 1e-6);
  }
}

/* 10 kW lifts 10 L/s by 102 m. EPANET 2.3.5 agrees in US units, but gives 136.8 m in metric. */
TEST (constant_power)
{
#define POWERED "[JUNCTIONS]\nA 0 10\n[RESERVOIRS]\nR 0\n[PUMPS]\nU R A POWER 10\n"
  g_autoptr (GPtrArray) problems = grl_problems_new ();
  g_autoptr (GrlDocument) metric = parse_inp (POWERED "[OPTIONS]\nUnits LPS\n", problems);
  g_autoptr (GrlDocument) customary = parse_inp (POWERED, NULL);

  assert_close (solved_head (metric, "A"), 10e3 / (9802.4 * 0.01), 1e-4);
  assert_close (solved_head (customary, "A") / FOOT, 3955.996434, 1e-6);
  g_assert_true (mentions (problems, "1.34"));
}

TEST (numbers)
{
  static const struct {
    const char *word;
    double value;
  } numbers[] = {
      {"12", 12},       {"+.5", 0.5},          {"5.", 5},
      {"-0,25", -0.25}, {"1.1e-005", 1.1e-5},  {"2,5E3", 2500},
      {"−4", -4},       {"1,500.25", 1500.25}, {"1.500,25", 1500.25},
      {"1'500", 1500},  {"2,000,000", 2e6},    {"0.12345678901234567890", 0.12345678901234568}};
  static const char *const others[] = {"",    "-",    ".",     "1.2.3", "1,2,3", "nan",
                                       "inf", "0x10", "1e999", "12m",   "1e"};
  g_autoptr (GRand) random = g_rand_new_with_seed (7);
  double value;

  for (gsize i = 0; i < G_N_ELEMENTS (numbers); i++) {
    g_assert_cmpint (grl_inp_parse_number (numbers[i].word, &value), !=, GRL_INP_NOT_A_NUMBER);
    g_assert_cmpfloat (value, ==, numbers[i].value);
  }
  for (gsize i = 0; i < G_N_ELEMENTS (others); i++)
    g_assert_cmpint (grl_inp_parse_number (others[i], &value), ==, GRL_INP_NOT_A_NUMBER);
  for (int i = 0; i < 10000; i++) {
    g_autofree char *word = g_strdup_printf ("%d.%07d", g_rand_int_range (random, 0, 99999999),
                                             g_rand_int_range (random, 0, 9999999));

    grl_inp_parse_number (word, &value);
    g_assert_cmpfloat (value, ==, g_ascii_strtod (word, NULL));
  }
}

TEST (times)
{
  static const struct {
    const char *word, *unit;
    double seconds;
  } times[] = {{"1.5", "", 5400},         {"1,5", "", 5400},    {"1:30", "", 5400},
               {"168:00:20", "", 604820}, {"90", "min", 5400},  {"90", "MINUTES", 5400},
               {"30", "SEC", 30},         {"2", "Hours", 7200}, {"1:30", "HOURS", 5400},
               {"0.5", "DAYS", 43200},    {"24h", "", 86400},   {"12", "am", 0},
               {"12:30", "AM", 1800},     {"12", "PM", 43200},  {"3:15pm", "", 54900},
               {"0:00:00", "AM", 0}};
  static const char *const others[][2] = {{"noon", ""}, {"-1", ""},      {"1:2:3:4", ""},
                                          {"14", "AM"}, {"1:30", "MIN"}, {"2", "weeks"},
                                          {"1e20", ""}, {"1:", ""}};
  double seconds;

  for (gsize i = 0; i < G_N_ELEMENTS (times); i++) {
    g_assert_true (grl_inp_parse_time (times[i].word, times[i].unit, &seconds));
    g_assert_cmpfloat (seconds, ==, times[i].seconds);
  }
  for (gsize i = 0; i < G_N_ELEMENTS (others); i++)
    g_assert_false (grl_inp_parse_time (others[i][0], others[i][1], &seconds));
}

TEST (as_people_save_them)
{
  static const char *const texts[] = {
      "Sent on Monday\n\n" SMALL "[END]\nRegards,\n[PIPES]\nX",
      "[pipes] ; first\n\tP\tR\tA\t100\t100\t100\topen\n[ Reservoirs ]\nR 100\n[JUNCTION]\nA 0 10",
      "[JUNCTIONS]\nID Elev Demand\n-----\nA\u00a00\u300010\n[RESERVOIRS]\nR 100\n[PIPES]\nP R A 100 100 100\n\032",
      "[JUNCTIONS]\n\"A\" 0,0 10,000\n[TANKS]\nR 100\n[PIPES]\nP r a 100,0 100 100 0 Open\n",
      SMALL "[GIS]\nanything\n[COORDINATES]\nGone 1 2\nA x y\n[PIPES]\n",
  };
  g_autoptr (GrlDocument) clean = parse_inp (SMALL, NULL);

  for (gsize i = 0; i < G_N_ELEMENTS (texts); i++) {
    g_autoptr (GrlDocument) document = parse_inp (texts[i], NULL);

    g_assert_true (grl_document_equal (document, clean));
  }
}

TEST (doubtful_marks)
{
  g_autoptr (GrlDocument) points = parse_inp (SMALL "[PIPES]\nQ R A 1.500 100 100\n", NULL);

  assert_close (link_of (points, "Q")->pipe.length, 1.5 * FOOT, 1e-12);
  assert_refused (SMALL "[PIPES]\nQ R A 1,500 100 100\n",
                  "line 8: Pipe Q: The length, “1,500”, can be read two ways");
  assert_refused (SMALL "[PIPES]\nQ R A 1,500 100.5 100\n", "“1,500”");
  assert_refused (SMALL "[PIPES]\nQ R A 1.500 100,5 100\n", "“1.500”");
}

TEST (errors)
{
  static const char *const cases[][2] = {
      {"[JUNCTIONS]\nA 1\n", "line 8: Junction A: Another node"},
      {"[JUNCTIONS]\nB 1 1 Nope\n", "no pattern “Nope”"},
      {"[PIPES]\nQ A A 1 1 1\n", "Both ends"},
      {"[PIPES]\nQ R A 1 1 1 0 Ajar\n", "“Ajar”, must be one of: OPEN, CLOSED, CV"},
      {"[TANKS]\nT 5 9 0 3 10\n", "initial level, 9"},
      {"[TANKS]\nT 5 1 0 3\n", "The diameter is missing"},
      {"[TANKS]\nT 5 1 0 3 1 0 V\n[CURVES]\nV 0 0\nV 2 9\n", "must cover"},
      {"[PUMPS]\nU R A\n", "Give HEAD"},
      {"[PUMPS]\nU R A HEAD C\n[CURVES]\nC 1 5\nC 2 6\n", "fall as the flow rises"},
      {"[PUMPS]\nU R A HEAD C\n[CURVES]\nC 2 5\nC 1 4\n", "Point 2"},
      {"[VALVES]\nV R A 5 XYZ 1\n", "“XYZ”"},
      {"[Q R A 1 1 1\n", "not a section"},
      {"[OPTIONS]\nUnits buckets\n", "“buckets”"},
      {"[TIMES]\nDuration 2 weeks\n", "“2 weeks”"},
      {"[CONTROLS]\nLINK P OPEN IF NODE Z ABOVE 1\n", "“Z”"},
      {"[RULES]\nRULE 1\nIF PIPE P LEVEL > 1\nTHEN PIPE P STATUS IS OPEN\n", "line 9: Rule 1"},
      {"[RULES]\nRULE 1\nTHEN PIPE P STATUS IS OPEN\n", "out of place"},
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++) {
    g_autofree char *text = g_strconcat (SMALL, cases[i][0], NULL);

    assert_refused (text, cases[i][1]);
  }
  assert_refused ("[TITLE]\nNothing\n", "no nodes");
}

TEST (several_errors)
{
  g_autofree char *message =
      refusal ("[PIPES]\nP R A 10 -5 100\n[JUNCTIONS]\nA high\n[RESERVOIRS]\nR\n");

  g_assert_cmpstr (message, ==,
                   "test.inp, line 2: Pipe P: The diameter, -5, must be above zero.\n"
                   "test.inp, line 4: Junction A: The elevation, “high”, is not a number.\n"
                   "test.inp, line 6: Reservoir R: The head is missing.");
}

TEST (limits)
{
  g_autofree char *long_line = g_strnfill (GRL_MAX_LINE_LENGTH + 1, 'x');
  g_autoptr (GString) text = g_string_new ("[JUNCTIONS]\n");
  g_autofree char *message = NULL;
  g_auto (GStrv) lines = NULL;

  assert_refused (long_line, "longer than the limit");
  for (int i = 0; i < 100; i++)
    g_string_append (text, "a\n");
  message = refusal (text->str);
  lines = g_strsplit (message, "\n", -1);
  g_assert_cmpuint (g_strv_length (lines), ==, GRL_MAX_ERRORS + 1);
  for (int i = 0; i < GRL_MAX_NODES; i++)
    g_string_append_len (text, "a\n", 2);
  assert_refused (text->str, "more nodes than the limit");
}

TEST (typed_logic)
{
  g_autoptr (GrlDocument) document = load_file (EVERY_SECTION);
  g_autoptr (GArray) lines = g_array_new (FALSE, FALSE, sizeof (guint));
  const GrlUnits metric = grl_units_preset (GRL_UNITS_SI);
  g_autofree char *before = grl_inp_logic_to_text (document, GRL_INP_CONTROLS, &metric);
  g_autofree char *rules = grl_inp_logic_to_text (document, GRL_INP_RULES, &metric);
  g_autofree char *after = NULL;
  g_autofree char *rules_after = NULL;

  assert_contains (before, "LINK Duty 0.9 IF NODE Tower ABOVE 5.4864\n");
  g_assert_false (grl_inp_logic_from_text (document, GRL_INP_CONTROLS,
                                           "LINK 6 OPEN AT TIME 1\n\nLINK 99 OPEN AT TIME 1",
                                           &metric, lines, NULL));
  g_assert_cmpmem (lines->data, lines->len * sizeof (guint), &(guint){3}, sizeof (guint));
  g_assert_true (grl_inp_logic_from_text (document, GRL_INP_RULES, rules, &metric, NULL, NULL));
  after = grl_inp_logic_to_text (document, GRL_INP_CONTROLS, &metric);
  rules_after = grl_inp_logic_to_text (document, GRL_INP_RULES, &metric);
  g_assert_cmpstr (after, ==, before);
  g_assert_cmpstr (rules_after, ==, rules);
}

TEST (pattern_ids)
{
  g_autoptr (GrlDocument) document = load_file (EVERY_SECTION);

  grl_pattern_rename (document, (guint) grl_pattern_index (document, "Day"), "Weekday");
  g_assert_cmpstr (node_of (document, "B")->junction.pattern, ==, "Weekday");
  g_assert_cmpstr (((GrlDemand *) node_of (document, "C")->junction.demands->pdata[0])->pattern, ==,
                   "Weekday");
  g_assert_cmpstr (grl_document_settings (document)->supply.tariff_pattern, ==, "Weekday");
  grl_pattern_remove (document, (guint) grl_pattern_index (document, "Tide"));
  g_assert_null (node_of (document, "Lake")->reservoir.pattern);
  g_assert_null (link_of (document, "Duty")->pump.tariff_pattern);
}
