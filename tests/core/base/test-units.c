#include "core/base/quantity-text.h"
#include "support/documents.h"

#include <locale.h>

TEST (reads)
{
  static const struct {
    GrlQuantity quantity;
    const char *text;
    double value;
  } cases[] = {
      {GRL_QUANTITY_DIAMETER, "8 in", 0.2032},
      {GRL_QUANTITY_DIAMETER, "8\"", 0.2032},
      {GRL_QUANTITY_DIAMETER, "0.2", 0.2},
      {GRL_QUANTITY_ROUGHNESS, "0,03 MM", 3e-5},
      {GRL_QUANTITY_ROUGHNESS, "0,125mm", 1.25e-4},
      {GRL_QUANTITY_LENGTH, "1.500 m", 1.5},
      {GRL_QUANTITY_LENGTH, "1 822,5 m", 1822.5},
      {GRL_QUANTITY_LENGTH, "1,822.5 m", 1822.5},
      {GRL_QUANTITY_LENGTH, "1.822,5", 1822.5},
      {GRL_QUANTITY_LENGTH, "1,000,000", 1e6},
      {GRL_QUANTITY_HEAD, " −3\u00a0ft ", -0.9144},
      {GRL_QUANTITY_FLOW, "36 m³/h", 0.01},
      {GRL_QUANTITY_FLOW, "36M^3/H", 0.01},
      {GRL_QUANTITY_FLOW, "100 gpm", 6.30901964e-3},
      {GRL_QUANTITY_TEMPERATURE, "68 °F", 20},
      {GRL_QUANTITY_TEMPERATURE, "293.15K", 20},
      {GRL_QUANTITY_VISCOSITY, "1 mPa·s", 1e-3},
      {GRL_QUANTITY_VISCOSITY, "2.09e-5 lbf.s/ft2", 1.000697e-3},
      {GRL_QUANTITY_DENSITY, "1.94 slug/ft3", 999.8349},
      {GRL_QUANTITY_PRESSURE, "1 psi", 6894.757},
      {GRL_QUANTITY_RATIO, "85%", 0.85},
      {GRL_QUANTITY_PERIOD, "1:30", 5400},
      {GRL_QUANTITY_HOURS, "2 d", 48},
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++) {
    g_autoptr (GError) error = NULL;
    double value = NAN;
    grl_quantity_parse (cases[i].quantity, cases[i].text, NULL, &value, &error);
    g_assert_no_error (error);
    assert_near (value, cases[i].value, 1e-6 * fabs (cases[i].value));
  }
}

#define PSI 6894.757293

TEST (gauge_and_absolute)
{
  static const struct {
    GrlQuantity quantity;
    const char *text;
    double value;
  } cases[] = {
      {GRL_QUANTITY_ABSOLUTE_PRESSURE, "5psig", 5 * PSI + 9e4},
      {GRL_QUANTITY_ABSOLUTE_PRESSURE, "5 psia", 5 * PSI},
      {GRL_QUANTITY_ABSOLUTE_PRESSURE, "5 psi", 5 * PSI},
      {GRL_QUANTITY_ABSOLUTE_PRESSURE, "-0.3 bar(g)", 6e4},
      {GRL_QUANTITY_ABSOLUTE_PRESSURE, "20 kPa gauge", 11e4},
      {GRL_QUANTITY_ABSOLUTE_PRESSURE, "750 mmHg", 99991.79},
      {GRL_QUANTITY_PRESSURE, "5 PSIG", 5 * PSI},
      {GRL_QUANTITY_PRESSURE, "2 bara", 11e4},
      {GRL_QUANTITY_PRESSURE, "200 kPaa", 11e4},
      {GRL_QUANTITY_PRESSURE, "200 kPag", 2e5},
      {GRL_QUANTITY_PRESSURE, "200 kPa", 2e5},
      {GRL_QUANTITY_PRESSURE, "0.2 MPa (abs)", 11e4},
      {GRL_QUANTITY_PRESSURE, "750 mmHg abs", 9991.79},
      {GRL_QUANTITY_AIR_PRESSURE, "1 bara", 1e5},
      {GRL_QUANTITY_PRESSURE_DIFFERENCE, "2 bara", 2e5},
      {GRL_QUANTITY_PRESSURE_DIFFERENCE, "2 barg", 2e5},
      {GRL_QUANTITY_MODULUS, "300 psia", 300 * PSI},
  };
  GrlUnits units = grl_units_for_files (9e4);
  double value = 0;

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++) {
    g_assert_true (grl_quantity_parse (cases[i].quantity, cases[i].text, &units, &value, NULL));
    assert_near (value, cases[i].value, 0.01);
  }
  g_assert_false (grl_quantity_parse (GRL_QUANTITY_AIR_PRESSURE, "1 barg", &units, &value, NULL));
  g_assert_false (grl_quantity_parse (GRL_QUANTITY_PRESSURE, "-1 bara", &units, &value, NULL));
  g_assert_false (grl_quantity_parse (GRL_QUANTITY_PRESSURE, "1 g", &units, &value, NULL));
  g_assert_false (grl_quantity_parse (GRL_QUANTITY_PRESSURE, "1 barg)", &units, &value, NULL));
  g_assert_false (grl_quantity_parse (GRL_QUANTITY_LENGTH, "1 mg", &units, &value, NULL));
}

TEST (refuses)
{
  static const char *const cases[][2] = {
      {"1,500 m", "1500 or 1.5"}, {"3 kPa", "kPa"},         {"", "needed"},
      {"nan", "not a number"},    {"1e999", "too large"},   {"1.2.3", "not a"},
      {"1 2", "not a number"},    {"\xff", "not a number"},
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++) {
    g_autoptr (GError) error = NULL;
    double value = 7;
    g_assert_false (grl_quantity_parse (GRL_QUANTITY_LENGTH, cases[i][0], NULL, &value, &error));
    assert_contains (error->message, cases[i][1]);
    g_assert_cmpfloat (value, ==, 7);
  }
}

TEST (shows)
{
  GrlUnits units = grl_units_preset (GRL_UNITS_SI);

  g_assert_cmpstr (grl_show (&units, GRL_QUANTITY_DIAMETER, 0.175).text, ==, "175 mm");
  g_assert_cmpstr (grl_show (&units, GRL_QUANTITY_HEAD, -1.23456).text, ==, "−1.235 m");
  g_assert_cmpstr (grl_show (&units, GRL_QUANTITY_HEAD, NAN).text, ==, "–");
  g_assert_cmpstr (grl_show_number (123456.7, 4).text, ==, "123\u202f457");
  g_assert_cmpstr (grl_show_number (1.004e-6, 4).text, ==, "1.004e−6");
  GrlUnits plain = grl_units_preset (GRL_UNITS_SI);
  g_assert_cmpstr (grl_show (&plain, GRL_QUANTITY_HEAD, 9.6e-13).text, ==, "0 m");
  g_assert_cmpstr (grl_show (&plain, GRL_QUANTITY_RATIO, 2.2e-16).text, ==, "0 %");
  g_assert_cmpstr (grl_show (&plain, GRL_QUANTITY_HEAD, 2e-8).text, ==, "2e−8 m");
  g_assert_cmpstr (grl_show_number (9.99996, 4).text, ==, "10");
}

/* Whatever is shown, in any unit on offer, can be typed back. */
TEST (shown_reads_back)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (1);

  for (GrlQuantity quantity = 0; quantity < GRL_N_QUANTITIES; quantity++) {
    g_autoptr (GPtrArray) offered = grl_quantity_list_units (quantity);
    GrlUnits units = grl_units_preset (GRL_UNITS_US);
    for (guint i = 0; i < 20 * offered->len; i++) {
      double shown = (i % 2 ? -1 : 1) * pow (10, g_rand_double_range (random, -8, 12)), read = NAN;
      units.unit[quantity] = offered->pdata[i / 20];
      if (units.unit[quantity]->offset != 0)
        shown = g_rand_double_range (random, 1, 400);
      double value = grl_units_from_shown (&units, quantity, shown);
      g_assert_true (grl_quantity_parse (quantity, grl_show (&units, quantity, value).text, &units,
                                         &read, NULL));
      assert_near (grl_units_to_shown (&units, quantity, read), shown, 1e-3 * fabs (shown));
      g_assert_cmpfloat (g_ascii_strtod (grl_write_number (value).text, NULL), ==, value);
    }
  }
}

static void
assert_written_as_by_printf (double number)
{
  char text[G_ASCII_DTOSTR_BUF_SIZE];

  if (g_ascii_strtod (g_ascii_formatd (text, sizeof text, "%.15g", number), NULL) != number)
    g_ascii_formatd (text, sizeof text, "%.17g", number);
  GrlText written = grl_write_number (number);
  g_assert_cmpstr (written.text, ==, text);
}

TEST (numbers_are_written_as_by_printf)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (17);

  for (int power = -6; power <= 17; power++) {
    assert_written_as_by_printf (pow (10, power));
    assert_written_as_by_printf (nextafter (pow (10, power), 0));
    assert_written_as_by_printf (nextafter (pow (10, power), INFINITY));
    for (int i = 0; i < 300; i++) {
      assert_written_as_by_printf (g_rand_double_range (random, -1, 1) * pow (10, power));
      assert_written_as_by_printf (g_rand_int (random) / pow (10, power));
      assert_written_as_by_printf (ldexp (g_rand_int (random), power - 17)); /* has ties */
    }
  }
}

TEST (decimal_comma_locale)
{
  GrlUnits units = grl_units_preset (GRL_UNITS_SI);
  double value = 0;

  g_assert_true (grl_quantity_parse (GRL_QUANTITY_LENGTH, "1,500", &units, &value, NULL));
  g_assert_cmpfloat (value, ==, 1500);
  if (!setlocale (LC_NUMERIC, "es_ES.UTF-8")) {
    g_test_skip ("The es_ES.UTF-8 locale is missing");
    return;
  }
  g_assert_true (grl_quantity_parse (GRL_QUANTITY_LENGTH, "1,500", &units, &value, NULL));
  g_assert_cmpfloat (value, ==, 1.5);
  g_assert_cmpstr (grl_show_number (1.5, 4).text, ==, "1,5");
  g_assert_cmpstr (grl_write_number (1.5).text, ==, "1.5");
  test_shown_reads_back ();

  g_autoptr (GrlDocument) document = load_file (RISING_MAIN);
  g_assert_cmpfloat (grl_document_link_at (document, 0)->pipe.length, ==, 106.5);
  assert_survives_saving (document);
  setlocale (LC_NUMERIC, "C");
}
