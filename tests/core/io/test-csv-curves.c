#include "core/io/csv/curve-reader.h"
#include "support/documents.h"

static void
assert_point (const GArray *points, guint index, double x, double y)
{
  g_assert_cmpuint (index, <, grl_points_length (points));
  assert_near (grl_points_at (points, index)->x, x, 1e-12);
  assert_near (grl_points_at (points, index)->y, y, 1e-9);
}

static void
assert_usual_curve (const GrlCurveTable *table)
{
  g_assert_cmpuint (table->head->len, ==, 3);
  assert_point (table->head, 0, 0, 80.5);
  assert_point (table->head, 1, 100 * M3H, 63);
  assert_point (table->head, 2, 1400 * M3H, 45.25);
}

TEST (spellings)
{
  static const char *const texts[] = {
      "Flow (m3/h),Head (m)\n0,80.5\n100,63\n1400,45.25\n",
      "Pump 50-200, 2900 rpm\n\nQ [m³/h];H [m];;\n1400;45,25;;\n;;;\n0;80,5\n100;63",
      "Head\tFlow\r\nm\tm3/h\r\n80.5\t0\r\n63\t100\r\n45.25\t1,400\r\n",
      "sep=;\nCaudal, m3/h;Altura, m\n0;80,5\n100;63\n1.400;45,25\n\nFuente: ensayo",
      "\"Flow\n(m3/h)\",\"Head (m)\"\n\"0\",\"80,5\"\n\"100\",\"63\"\n\"1\u00a0400\",\"45,25\"",
      "Q (m3/h)   H (m)\n  0   80.5\n  100  63\n 1400  45.25",
      "0 m3/h, 80.5 m\n100 m3/h, 63 m\n1.4e3 m3/h, 4525 cm",
      "Flow (m3/h);0;100;1400\nHead (m);80,5;63;45,25",
      "point,impeller (mm),flow_m3_h,head_m\nA,200,0,80.5\n# best\nB,200,100,63\nB,200,100,63\nC,200,1400,45.25",
      "| Flow (m3/h) | Head (m) |\n|---|---|\n| 0 | 80.5 |\n| 100 | 63 |\n| 1400 | 45.25 |",
      "Q (m3/h),H (m),H (ft)\n0,80.5,264\n100,63,207\n1400,45.25,148",
      "x (m3/h);y (m)\n0;80.5\n100;63\n1400;45.25",
  };

  for (guint i = 0; i < G_N_ELEMENTS (texts); i++) {
    g_autoptr (GError) error = NULL;
    g_autoptr (GrlCurveTable) table =
        grl_curve_table_parse (texts[i], texts[i], NULL, NULL, &error);
    g_assert_no_error (error);
    assert_usual_curve (table);
  }
}

TEST (other_curves)
{
  g_autoptr (GrlCurveTable) table = grl_curve_table_parse (
      "Model 7\nFlow (L/s),NPSHr (ft),Head (m),Eff. (%)\n0,-,50,0\n10,10,45,71.5\n15,,-,74\n", NULL,
      NULL, NULL, NULL);
  g_autoptr (GrlCurveTable) fractions =
      grl_curve_table_parse ("Q (L/s),H (m),η\n10,45,0.7", NULL, NULL, NULL, NULL);
  g_autoptr (GrlCurveTable) power =
      grl_curve_table_parse ("Q (L/s),H (m),P (kW)\n10,50,7", NULL, NULL, NULL, NULL);
  g_autoptr (GrlCurveTable) others = grl_curve_table_parse (
      "Q (L/s),H (m),NPSHa (m),NPSHr (m),Motor eff.,Pump eff.\n10,50,9,3,92,70", NULL, NULL, NULL,
      NULL);

  assert_point (others->npsh, 0, 0.01, 3);
  assert_point (others->efficiency, 0, 0.01, 0.7);
  g_assert_cmpstr (table->title, ==, "Model 7");
  g_assert_cmpuint (table->head->len, ==, 2);
  assert_point (table->efficiency, 2, 0.015, 0.74);
  assert_point (table->npsh, 0, 0.01, 3.048);
  assert_point (fractions->efficiency, 0, 0.01, 0.7);
  assert_point (power->efficiency, 0, 0.01, 998.2 * 9.81 * 0.5 / 7000);
}

TEST (questions)
{
  const char *text = "0;80\n1,500;60\n";
  GrlCsvAnswers answers = {0};
  GrlCsvOutcome outcome;

  g_assert_null (grl_curve_table_parse (text, NULL, &answers, &outcome, NULL));
  g_assert_cmpint (outcome.question, ==, GRL_CSV_QUESTION_UNITS);
  answers.unit[GRL_QUANTITY_FLOW] = grl_unit_find (GRL_QUANTITY_FLOW, "L/s");
  answers.unit[GRL_QUANTITY_HEAD] = grl_unit_find (GRL_QUANTITY_HEAD, "m");
  g_assert_null (grl_curve_table_parse (text, NULL, &answers, &outcome, NULL));
  g_assert_cmpint (outcome.question, ==, GRL_CSV_QUESTION_DECIMAL);

  for (answers.decimal = GRL_DECIMAL_POINT; answers.decimal <= GRL_DECIMAL_COMMA;
       answers.decimal++) {
    g_autoptr (GrlCurveTable) table = grl_curve_table_parse (text, NULL, &answers, &outcome, NULL);
    g_assert_cmpint (outcome.question, ==, GRL_CSV_QUESTION_NONE);
    assert_point (table->head, 1, answers.decimal == GRL_DECIMAL_POINT ? 1.5 : 0.0015, 60);
  }
}

TEST (mistakes)
{
  static const struct {
    const char *text, *says;
  } cases[] = {
      {"Q (L/s),H (m)\n0,80\n\n10,6O\n20,40", "Row 4, column 2: "},
      {"Q (L/s),H (m)\n0,80\nten,60", "Row 3, column 1: “ten” is not a number"},
      {"Q (L/s),H (m)\nO,BO\n10,60\n20,40\n", "Row 2, column 1: "},
      {"Q (L/s),H (m)\n0,80\nlO,SO\n20,40\n", "Row 3, column 1: "},
      {"Q (L/s),H (m)\n0,80\n10,", "Row 3, column 2: There is no value for Head"},
      {"Q (L/s),H (m)\n0,80\n10,\u221260", "Row 3, column 2: “-60” is below zero"},
      {"Q (L/s),H (m)\n10,80\n20,70\n10,60", "Row 4: Row 2 has the same Flow"},
      {"Q (L/s),H (m)\n0,80,5\n10,5,60", "Row 2: There are more numbers than headings"},
      {"Q (L/s),H (m),Eff\n10,80,170", "Row 2, column 3: The efficiency"},
      {"Q (L/s),H (m),Eff\n0,80,0\n10,,70\n20,40,60",
       "Row 3, column 2: There is no value for Head. Put a dash"},
      {"Q (L/s)  H (m)  Eff\n0  80  0\n10      70\n20  40  60", "Row 3: A value is missing"},
      {"0m3/h 80m 0\n10m3/h    70m\n20m3/h 40m 60", "Row 2: A value is missing"},
      {"Q (L/s),System head (m),Pump head (m)\n10,20,80", "“System head (m)” and “Pump head (m)”"},
      {"Flow (L/s),Pressure (bar)\n0,8\n10,6", "Row 2, column 2: “8” is a pressure"},
      {"Q (kg),H (m)\n10,80", "Row 1, column 1: “kg” is not a unit for Flow"},
      {"Q (L/s),H (m)\n10,1e999", "Row 2, column 2: "},
      {"Q (L/s);0;10\nH (m);80;x", "Row 2, column 3: “x”"},
      {"Dear Sir,\nplease find the curve attached.", "no points"},
      {"", "no points"},
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++) {
    g_autoptr (GError) error = NULL;
    g_autoptr (GrlCurveTable) table =
        grl_curve_table_parse (cases[i].text, NULL, NULL, NULL, &error);
    assert_contains (error ? error->message : cases[i].text, cases[i].says);
  }
}

TEST (utf16_file)
{
  g_autofree char *path = scratch_path ("curve.csv");
  gsize size;
  g_autofree char *bytes =
      g_convert ("\ufeffQ (m³/h)\tH (m)\r\n0\t80,5\r\n100\t63\r\n1400\t45,25\r\n", -1, "UTF-16LE",
                 "UTF-8", NULL, &size, NULL);

  g_assert_true (g_file_set_contents (path, bytes, (gssize) size, NULL));

  g_autoptr (GrlCurveTable) table = grl_curve_table_load (path, NULL, NULL, NULL);
  assert_usual_curve (table);
}
