/* A maker's four-quadrant table. */
#include "core/io/csv/suter-reader.h"
#include "core/physics/suter.h"
#include "support/documents.h"

typedef struct {
  const char *headings;
  gboolean speed_first; /* atan2 (α, v) */
  double start, first;  /* degrees: what is added to that, and where the rows begin */
  double unit;
  gboolean roots;
} Form;

static char *
write_table (const GrlSuter *suter, Form form, int step)
{
  GString *text = g_string_new (form.headings);

  for (int i = 0; i <= 360; i += step) {
    double angle = (form.first + i - form.start) * G_PI / 180;
    double speed = form.speed_first ? sin (angle) : cos (angle);
    double flow = form.speed_first ? cos (angle) : sin (angle);
    double shares[] = {grl_suter_head (suter, speed, flow).value,
                       grl_suter_torque (suter, speed, flow).value};
    for (int k = 0; form.roots && k < 2; k++)
      shares[k] = copysign (sqrt (fabs (shares[k])), shares[k]);
    g_string_append_printf (text, "%.4f,%.4f,%.4f\n", (form.first + i) * form.unit, shares[0],
                            shares[1]);
  }
  return g_string_free (text, FALSE);
}

static GrlSuterTable *
parse (const char *text, GError **error)
{
  GrlCsvOutcome outcome;
  return grl_suter_table_parse (text, NULL, &(GrlCsvAnswers){0}, &outcome, error);
}

TEST (forms)
{
  const GrlSuterFit *const fits[] = {&grl_suter_radial, &grl_suter_mixed, &grl_suter_axial};
  static const Form forms[] = {
      {"x,WH,WB\n", FALSE, 180, 0, G_PI / 180},
      {"x (rad),WH(x),WB(x)\n", FALSE, 180, 0, G_PI / 180},
      {"Pump 7\nθ (°),h/(α²+v²),β/(α²+v²)\n", TRUE, 0, 0, 1},
      {"Angle,Head,Torque\n", FALSE, 0, -180, 1},
      {"", TRUE, 180, 0, 1},
      {"theta,W_H,W_T\n", TRUE, 0, 0, G_PI / 180, TRUE},
  };

  for (guint i = 0; i < 3 * G_N_ELEMENTS (forms); i++) {
    GrlSuter typical = {fits[i % 3]};
    g_autofree char *text = write_table (&typical, forms[i / 3], 5);
    g_autoptr (GError) error = NULL;
    g_autoptr (GrlSuterTable) table = parse (text, &error);

    g_assert_no_error (error);
    g_assert_cmpuint (table->head->len, ==, 72);
    GrlSuter read = {&grl_suter_radial, table->head, table->torque};
    for (int k = 0; k < 50; k++) {
      assert_near (grl_suter_head (&read, cos (k), sin (k)).value,
                   grl_suter_head (&typical, cos (k), sin (k)).value, 0.025);
      assert_near (grl_suter_torque (&read, cos (k), sin (k)).value,
                   grl_suter_torque (&typical, cos (k), sin (k)).value, 0.025);
    }
  }
}

TEST (refusals)
{
  static const struct {
    const char *old, *new, *words;
  } cases[] = {
      {"\n30,", "\n3O,", "Row 4, column 1"},
      {"\n30,", "\n45,", "has the same Angle"},
      {"\n360,", "\n3600,", "Row 26, column 1: The angles span more"},
      {"\n360,0.500", "\n360,0.900", "Row 26: Row 2 has the same"},
      {"\n150,1.", "\n150,-5.", "Row 12: The pump would give out more power"},
      {"\n225,0.500", "\n225,1.000", "must both be 0.5"},
      {"WH,WB", "WH,WB,WH", "could both be"},
  };
  g_autoptr (GString) sound =
      grl_csv_load_text (GRL_SOURCE_ROOT "/tests/fuzz/seeds/suter/degrees.csv", NULL);

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++) {
    g_autoptr (GString) text = g_string_new (sound->str);
    g_autoptr (GError) error = NULL;
    g_assert_cmpuint (g_string_replace (text, cases[i].old, cases[i].new, 1), ==, 1);
    g_assert_null (parse (text->str, &error));
    assert_contains (error->message, cases[i].words);
  }

  g_autoptr (GError) error = NULL;
  g_string_truncate (sound, strstr (sound->str, "\n255,") - sound->str);
  g_assert_null (parse (sound->str, &error));
  assert_contains (error->message, "Row 18: There is no point for the next 120°");
}

/* The typical characteristic, shifted to meet the table at both ends. */
TEST (missing_quadrant)
{
  GrlSuter typical = {&grl_suter_mixed};
  g_autofree char *text = write_table (&typical, (Form){"", TRUE, 0, 0, 1}, 10);
  strstr (text, "\n280.")[1] = '\0';
  g_autoptr (GrlSuterTable) table = parse (text, NULL);
  GrlSuter read = {&grl_suter_mixed, table->head, table->torque};

  assert_near (grl_suter_head (&read, -1, 1).value, grl_suter_head (&typical, -1, 1).value, 1e-3);
  read.typical = &grl_suter_radial;
  assert_near (grl_suter_head (&read, -1, 1e-6).value, grl_suter_head (&typical, -1, 0).value,
               1e-3);
}

TEST (in_a_document)
{
  g_autoptr (GrlDocument) document = load_case ("reverse-radial", NULL);
  g_autoptr (GError) error = NULL;

  g_assert_false (grl_document_set_points (document, link_of (document, "Pump1")->key, "suter_head",
                                           (GrlPoint[]){{0, 1}, {225, 0.5}}, 2, &error));
  assert_contains (error->message, "go together");
}
