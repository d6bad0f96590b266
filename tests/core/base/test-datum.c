/* Gauge and absolute pressures. */
#include "core/base/quantity-text.h"
#include "support/results-suites.h"

#define PSI 6894.757293
#define AT_2000_M 79495.2 /* Pa, in the standard atmosphere */

static void
test_spellings (void)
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
    g_assert_cmpfloat_with_epsilon (value, cases[i].value, 0.01);
  }
  g_assert_false (grl_quantity_parse (GRL_QUANTITY_AIR_PRESSURE, "1 barg", &units, &value, NULL));
  g_assert_false (grl_quantity_parse (GRL_QUANTITY_PRESSURE, "-1 bara", &units, &value, NULL));
  g_assert_false (grl_quantity_parse (GRL_QUANTITY_PRESSURE, "1 g", &units, &value, NULL));
  g_assert_false (grl_quantity_parse (GRL_QUANTITY_PRESSURE, "1 barg)", &units, &value, NULL));
  g_assert_false (grl_quantity_parse (GRL_QUANTITY_LENGTH, "1 mg", &units, &value, NULL));
}

static double
number_at (const GrlDocument *document, const char *address)
{
  const char *path;
  GrlKey key = grl_document_split_address (document, address, &path, NULL);

  return grl_document_get_number (document, key, path);
}

static void
test_file_with_altitude_last (void)
{
  g_autoptr (GrlDocument) document = parse_system (
      "'fluid': {'vapour_pressure': '-70 kPag'},"
      "'nodes': [{'id': 'A', 'type': 'reservoir', 'level': 5, 'pressure': '2 bara'},"
      "          {'id': 'B', 'type': 'junction'}],"
      "'links': [{'id': 'V', 'type': 'valve', 'from': 'A', 'to': 'B', 'diameter': 0.1,"
      "           'control': 'pbv', 'setting': '1 bara'}], 'altitude': '2 km'");

  g_assert_cmpfloat_with_epsilon (number_at (document, "A.pressure"), 2e5 - AT_2000_M, 1);
  g_assert_cmpfloat_with_epsilon (number_at (document, "fluid.vapour_pressure"), AT_2000_M - 7e4,
                                  1);
  g_assert_cmpfloat (number_at (document, "V.setting"), ==, 1e5);

  g_assert_true (grl_document_assign (document, "atmosphere=90 kPa", NULL));
  g_assert_true (grl_document_assign (document, "A.pressure=1 bara", NULL));
  g_assert_cmpfloat (number_at (document, "A.pressure"), ==, 1e4);
}

static void
test_command_line (void)
{
  g_autofree char *sought = run_cli ("seek rising-main.gradeline --set Sump.pressure=90kPaa "
                                     "--set atmosphere=90kPa --vary Sump.level "
                                     "--target Sump.head=201",
                                     0);
  g_autofree char *aimed = run_cli ("seek rising-main.gradeline --set atmosphere=90kPa --vary "
                                    "Sump.pressure --target Sump.pressure=1bara "
                                    "--set Sump.elevation=200",
                                    0);
  g_autofree char *swept = run_cli ("sweep rising-main.gradeline --set atmosphere=90kPa --vary "
                                    "Sump.pressure --from 1bara --to 2bara --steps 2 --json",
                                    0);
  g_autofree char *npsh =
      run_cli ("calc npsh lift=25ft losses=6ft surface_pressure=5psig vapour_pressure=0.256psi", 0);

  assert_contains (sought, "Sump.level = 201 m");
  assert_contains (aimed, "Sump.pressure = 10 kPa");
  assert_contains (swept, "110000");
  assert_contains (npsh, "4.238");
}

static void
test_cost_without_a_motor (void)
{
  g_autofree char *shaft =
      run_cli ("calc pump-power flow=109L/s head=34 efficiency=80% hours=720 tariff=0.3", 0);
  g_autofree char *supply = run_cli ("calc pump-power flow=109L/s head=34 efficiency=80% hours=720 "
                                     "tariff=0.3 motor_efficiency=50%",
                                     0);

  assert_contains (shaft, "9798.");
  assert_contains (shaft, "at the shaft");
  assert_contains (supply, "19\u202f597");
  g_assert_null (strstr (supply, "at the shaft"));
}

void
add_datum_tests (void)
{
  g_test_add_func ("/datum/spellings", test_spellings);
  g_test_add_func ("/datum/file-with-altitude-last", test_file_with_altitude_last);
  g_test_add_func ("/datum/command-line", test_command_line);
  g_test_add_func ("/calc/cost-without-a-motor", test_cost_without_a_motor);
}
