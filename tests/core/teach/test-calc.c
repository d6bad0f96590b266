/* Worked values, from closed forms and IAPWS-95, and what is said when there is no plain answer. */
#include "core/base/error.h"
#include "core/teach/calc/expression.h"
#include "core/teach/calc/slips.h"
#include "core/teach/equations/tex.h"
#include "support/teaching.h"

/* clang-format off */
static const struct {
  const char *command;
  double within; /* relative */
  struct { const char *field; double value; } expected[8];
} worked[] = {
  {"atmosphere altitude=1500 temperature=30", 0.0002,
   {{"pressure", 84556}, {"suction_limit", 8.22222}}},
  {"air pressure=1bar temperature=30", 0.0002,
   {{"density", 1.14917}}},
  {"gas-law pressure1=10bar volume1=1 temperature1=0 volume2=1 pressure2=12bar", 0.0002,
   {{"temperature2", 54.63}}},
  {"compression pressure=30bar bulk_modulus=2.2GPa volume=1", 0.0002,
   {{"volume_change", 0.00136364}}},
  {"shear viscosity=0.001519 area=0.25 velocity=2 gap=1mm", 0.0002,
   {{"force", 0.7595}}},
  {"hydrostatic depth=2 width=10 density=1000", 0.0002,
   {{"pressure", 19620}, {"force", 196200}, {"centre_of_pressure", 1.33333}}},
  {"buoyancy volume=2 density=1000", 0.0002,
   {{"force", 19620}}},
  {"friction reynolds=1e5 relative_roughness=0.001", 0.0002,
   {{"colebrook", 0.0221745}, {"haaland", 0.0219662}, {"swamee_jain", 0.0223424},
    {"barr", 0.0223484}, {"blasius", 0.01777}, {"smooth", 0.0179898}, {"rough", 0.0196355}}},
  {"pipe-flow flow=0.5cfs diameter=5in length=300ft roughness=0.0005ft density=1000 viscosity=0.0010007", 0.0002,
   {{"headloss", 1.01905}}},
  {"pipe-flow headloss=6 diameter=0.3 length=300 roughness=3mm density=1000 viscosity=0.001139", 0.0002,
   {{"flow", 0.124356}}},
  {"duct shape=rectangle width=0.4 height=0.2", 0.0002,
   {{"hydraulic_diameter", 0.266667}}},
  {"venturi diameter=150mm throat=100mm head_difference=0.2", 0.0002,
   {{"flow", 0.0173676}}},
  {"constriction diameter=150mm velocity=1 pressure=2bar throat_pressure=2400 density=1000", 0.0002,
   {{"throat", 0.0336212}}},
  {"orifice diameter=175mm k=350", 0.0002,
   {{"bore", 0.051037}}},
  {"tank-drain tank_diameter=1 outlet_diameter=75mm depth=2", 0.0002,
   {{"time", 113.52}, {"velocity", 6.26418}}},
  {"bend-thrust diameter=0.3 pressure=10bar flow=0.1 angle=45 density=1000", 0.0002,
   {{"force", 54208.9}}},
  {"pump-power flow=50m3/h head=40 density=1000 efficiency=0.73 motor_efficiency=0.93 power_factor=0.895", 0.0002,
   {{"hydraulic_power", 5450}, {"shaft_power", 7465.75}, {"electric_power", 8027.69},
    {"apparent_power", 8969.49}}},
  {"specific-speed rpm=2000 flow=3 head=19", 0.0002,
   {{"specific_speed", 380.65}}},
  {"npsh surface_pressure=111.8kPa vapour_pressure=2943 lift=5 losses=1.575 density=1000 head=56", 0.0002,
   {{"npsh", 4.52153}, {"thoma", 0.0807417}}},
  {"affinity flow=100m3/h head=63 power=23000 speed_ratio=0.8", 0.0002,
   {{"new_flow", 0.0222222}, {"new_head", 40.32}, {"new_power", 11776}}},
  {"motor frequency=50 poles=4 rpm=1450", 0.0002,
   {{"slip", 50}}},
  {"present-worth annual=1000 interest=8% years=20", 0.0002,
   {{"present_worth", 9818.15}}},
  {"wave-speed diameter=200mm wall=6.4mm modulus=140GPa bulk_modulus=2.29GPa density=990.2", 0.0002,
   {{"wave_speed", 1237.09}}},
  {"surge length=2000 wave_speed=490 velocity=1 closure_time=4.1", 0.0002,
   {{"joukowsky", 49.949}, {"return_time", 8.16327}, {"reduced_length", 1004.5},
    {"surge", 49.949}}},
  {"surge length=2000 wave_speed=490 velocity=1 surge=30", 0.0002,
   {{"closure_time", 13.5916}, {"rigid_column", 15}}},
  {"surge-tank length=650 diameter=0.5 tank_diameter=4 flow=0.76", 0.0002,
   {{"amplitude", 3.93836}, {"period", 409.159}}},
  {"hoop-stress pressure=10bar diameter=200mm wall=9.1mm modulus=1.2GPa", 0.0002,
   {{"stress", 1.0989e+07}, {"diameter_change", 0.0018315}}},
  {"safe-flow stress=100MPa diameter=0.5 wall=8mm wave_speed=1100 density=1000", 0.0002,
   {{"flow", 0.571199}}},
  {"pipe-rating outside_diameter=110mm wall=6.6mm strength=10MPa design_factor=1.25", 0.0002,
   {{"bore", 0.0968}, {"sdr", 16.6667}, {"rating", 1.02128e+06}}},
  {"expansion length=20 temperature_change=20 coefficient=0.0002", 0.0002,
   {{"length_change", 0.08}}},
  {"trench-load cover=3 width=1.2 soil_density=1900 k_tan=0.165", 0.0002,
   {{"load", 45690.5}}},
  {"embankment-load cover=3 diameter=1 soil_density=1900 k_tan=0.19", 0.0002,
   {{"load", 104318}}},
  {"deflection pressure=60kPa stiffness=320kPa soil_modulus=7MPa lag=1.5 bedding=0.1", 0.0002,
   {{"deflection", 0.0189601}}},
  {"channel shape=rectangle width=6 depth=1 slope=0.0001 manning=0.015", 0.0002,
   {{"flow", 3.30193}, {"chezy", 63.5456}}},
  {"channel shape=rectangle width=6 flow=6 slope=0.0001 manning=0.015", 0.0002,
   {{"depth", 1.5}}},
  {"channel shape=rectangle width=8.1 depth=1.4 slope=0.002 manning=0.018", 0.0002,
   {{"critical_depth", 1.09143}, {"froude", 0.688338}, {"choke_height", 0.0945216}}},
  {"channel shape=circle filling=0.8 flow=2.3 slope=0.002 manning=0.0106", 0.0002,
   {{"diameter", 1.24383}}},
  {"best-section shape=trapezoid area=4", 0.0002,
   {{"width", 1.75477}, {"depth", 1.51967}}},
  {"jump flow=0.5cfs width=0.25ft depth=5in", 0.0002,
   {{"sequent_depth", 0.180331}}},
  {"backwater shape=rectangle width=6 flow=6 slope=0.0001 manning=0.015 depth=2.5 to_depth=2", 0.0002,
   {{"distance", -7395.24}}},
  {"v-notch angle=60 head=0.1", 0.0002,
   {{"flow", 0.00258785}}},
  {"weir width=2 head=0.5 crest_height=1", 0.0002,
   {{"flow", 1.3582}}},
  {"water temperature=20", 0.0005,
   {{"density", 998.207}}},
  {"water temperature=80", 0.005,
   {{"viscosity", 0.000354051}, {"vapour_pressure", 47414.5}}},
  {"water temperature=5", 0.015,
   {{"bulk_modulus", 2.03389e+09}}},
  {"hazen-williams flow=0.1 diameter=0.3 length=1000 c=130", 0.0002,
   {{"headloss", 6.42631}}},
  {"wheel-load wheel=71kN impact=0.2 spread_length=1.7 spread_width=1.4 diameter=0.9", 0.0002,
   {{"pressure", 35798.3}, {"total", 54771.4}, {"load", 19024.5}}},
  {"pipe-stiffness modulus=3GPa wall=6mm diameter=200mm", 0.0002,
   {{"stiffness", 362475}}},
  {"thrust-block force=54kN depth=1.5 soil_density=1900 friction_angle=30 cohesion=5kPa", 0.0002,
   {{"passive_pressure", 101196}, {"area", 0.533618}}},
  {"leakage-test joints=140 diameter=0.2 pressure=900kPa", 0.0002,
   {{"allowance", 3.33333e-06}}},
  {"duct shape=ellipse width=2 height=1", 0.0002,
   {{"perimeter", 4.84422}, {"flow_ratio", 0.771475}}},
  {"pump-power flow=0.1 head=10 density=1000 efficiency=0.5 motor_efficiency=0.9 hours=100 tariff=0.2", 0.0002,
   {{"energy", 7.848e+09}, {"cost", 436}}},
  {"pipe-flow flow=1L/s diameter=50mm length=100 roughness=0 density=900 viscosity=0.1", 0.0002,
   {{"headloss", 7.38361}, {"energy_coefficient", 2}}},
  {"channel shape=triangle side_slope=1 flow=1 slope=0.001 manning=0.015", 0.0002,
   {{"critical_depth", 0.727566}, {"depth", 0.980439}}},
  {"channel shape=circle diameter=1 depth=1 slope=0.001 manning=0.013", 0.0002,
   {{"flow", 0.758182}}},
  {"present-worth annual=100 interest=0 years=7", 0.0002,
   {{"present_worth", 700}}},
};

#define ANSWERED (-1)
#define SEWER "channel shape=circle diameter=1 slope=0.001 manning=0.013 "
#define CANAL "backwater shape=rectangle width=6 flow=6 manning=0.015 "

static const struct {
  const char *command;
  int code;
  const char *says;
} remarks[] = {
  {SEWER "flow=0.8", ANSWERED, "another answer"},
  {SEWER "flow=0.8155", ANSWERED, "another answer"},
  {SEWER "flow=0.82", GRL_ERROR_NO_SOLUTION, "most that it can be is 0.8156"},
  {SEWER "depth=1.1", GRL_ERROR_INPUT, "more than the diameter"},
  {SEWER "filling=120%", GRL_ERROR_INPUT, "at most 100"},
  {SEWER "depth=0.5 width=2", GRL_ERROR_INPUT, "width"},
  {"water density=999.9", ANSWERED, "another answer"},
  {"water temperature=120", GRL_ERROR_INPUT, "at most 100"},
  {"water temperature=20 temperature=30", GRL_ERROR_INPUT, "twice"},
  {"water density=998 viscosity=0.001", GRL_ERROR_INPUT, "only one"},
  {"water 20", GRL_ERROR_INPUT, "field=quantity"},
  {"surge length=981 wave_speed=981 velocity=1 surge=100", ANSWERED, "up to 2"},
  {"surge length=981 wave_speed=981 velocity=1 surge=101", GRL_ERROR_NO_SOLUTION, "100"},
  {"buoyancy volume=0 force=0", GRL_ERROR_NO_SOLUTION, "Every value"},
  {"venturi diameter=0.1 throat=0.2 head_difference=1", GRL_ERROR_INPUT, "narrower"},
  {"venturi diameter=-1 throat=0.2 flow=1", GRL_ERROR_INPUT, "diameter"},
  {"venturi diameter=0.1", GRL_ERROR_INPUT, "(throat)"},
  {"venturi diameter=0.1 flow=1", GRL_ERROR_INPUT, "all but one"},
  {"duct width=1 height=1", GRL_ERROR_INPUT, "rectangle, ellipse"},
  {"pipe-flow flow=1 diameter=1 length=1 roughness=0 reynolds=1e5", GRL_ERROR_INPUT, "=?"},
  {"friction reynolds=3000 relative_roughness=0", ANSWERED, "uncertain"},
  {"friction reynolds=10 relative_roughness=0", ANSWERED, "laminar"},
  {"embankment-load cover=6 diameter=1 soil_density=1900 k_tan=0.19", ANSWERED, "deep cover"},
  {"embankment-load cover=1e4 diameter=1 soil_density=1900 k_tan=0.19", GRL_ERROR_NO_SOLUTION, "finite"},
  {"jump flow=1 width=1 depth=2", ANSWERED, "subcritical"},
  {CANAL "slope=0.0001 depth=2.5 to_depth=1.2", GRL_ERROR_NO_SOLUTION, "normal depth"},
  {CANAL "slope=0.0001 depth=0.2 to_depth=1", GRL_ERROR_NO_SOLUTION, "critical depth"},
};
/* clang-format on */

/* Solves a command such as "weir width=2 head=0.5 crest_height=1". `notes` may be NULL. */
static gboolean
calculate (const char *command, GrlCalcValues *values, char **notes, GError **error)
{
  g_auto (GStrv) words = g_strsplit (command, " ", -1);
  g_autoptr (GPtrArray) said = g_ptr_array_new_with_free_func (g_free);
  GrlUnits units = grl_units_preset (GRL_UNITS_SI);

  *values = grl_calc_blank (grl_calc_find (words[0]));
  if (!grl_calc_read (values, (const char *const *) words + 1, error) ||
      !grl_calc_solve (values, &units, said, error))
    return FALSE;
  g_ptr_array_add (said, NULL);
  if (notes)
    *notes = g_strjoinv (" ", (char **) said->pdata);
  return TRUE;
}

static GrlCalcValues
answer (const char *command)
{
  g_autoptr (GError) error = NULL;
  GrlCalcValues values;

  g_test_message ("%s", command);
  calculate (command, &values, NULL, &error);
  g_assert_no_error (error);
  return values;
}

static void
check_worked (gconstpointer calc)
{
  guint checked = 0;
  for (guint i = 0; i < G_N_ELEMENTS (worked); i++) {
    g_autofree char *name = g_strndup (worked[i].command, strcspn (worked[i].command, " "));
    if (grl_calc_find (name) != calc)
      continue;
    GrlCalcValues values = answer (worked[i].command);
    for (guint j = 0; worked[i].expected[j].field; j++, checked++)
      assert_near (grl_calc_get (&values, worked[i].expected[j].field), worked[i].expected[j].value,
                   worked[i].within * fabs (worked[i].expected[j].value));
  }
  g_assert_cmpuint (checked, >, 0);
}

TESTS (worked)
{
  add_test_of_each_calc (check_worked);
}

TEST (remarks)
{
  for (guint i = 0; i < G_N_ELEMENTS (remarks); i++) {
    g_autoptr (GError) error = NULL;
    g_autofree char *notes = NULL;
    GrlCalcValues values;

    calculate (remarks[i].command, &values, &notes, &error);
    g_test_message ("%s: %s", remarks[i].command, error ? error->message : notes);
    g_assert_cmpint (error ? error->code : ANSWERED, ==, remarks[i].code);
    assert_contains (error ? error->message : notes, remarks[i].says);
  }
}

TEST (no_caution_at_its_limit)
{
  for (int density = 850; density <= 1050; density += 10) {
    g_autofree char
        *notes = NULL,
        *command = g_strdup_printf (
            "npsh npsh=0 lift=? losses=1.3 surface_pressure=101325 vapour_pressure=2340 density=%d",
            density);
    GrlCalcValues values;

    calculate (command, &values, &notes, NULL);
    assert_near (grl_calc_get (&values, "lift"), 98985 / (9.81 * density) - 1.3, 1e-9);
    g_assert_cmpstr (notes, ==, "");
  }
}

TEST (choice_of_unknown)
{
  static const char *const cases[][2] = {
      {"hydrostatic depth=2 force=2e5", "width"},
      {"hydrostatic depth=2 pressure=2e4", "density"},
      {"shear area=1 velocity=1 gap=1mm force=5", "viscosity"},
      {"v-notch angle=90 head=0.2 flow=0.025", "discharge_coefficient"},
      {"pipe-flow flow=0.1 diameter=0.3 length=100 roughness=0 headloss=2", "k"},
      {"pipe-flow flow=0.1 diameter=0.3 length=100 roughness=0 reynolds=1e5 viscosity=?",
       "viscosity"},
      {"channel shape=circle depth=0.5 filling=0.5 slope=0.001 manning=0.013", "diameter"},
  };
  for (guint i = 0; i < G_N_ELEMENTS (cases); i++) {
    GrlCalcValues values = answer (cases[i][0]);
    g_assert_cmpstr (values.calc->fields[values.unknown].name, ==, cases[i][1]);
  }

  GrlCalcValues smaller = answer (SEWER "flow=0.8");
  g_assert_cmpfloat (grl_calc_get (&smaller, "depth"), <, 0.938);
  GrlCalcValues no_wall = answer ("hydrostatic depth=2");
  g_assert_true (isnan (grl_calc_get (&no_wall, "force")));
}

TEST (words)
{
  static const char *const cases[][3] = {
      {CANAL "slope=0.0001 depth=2.5 to_depth=2", "profile", "M1"},
      {CANAL "slope=0.0001 depth=0.467 to_depth=1.2", "profile", "M2"},
      {CANAL "slope=0.0001 depth=0.1 to_depth=0.4", "profile", "M3"},
      {CANAL "slope=0.02 depth=1 to_depth=2", "profile", "S1"},
      {CANAL "slope=0.02 depth=0.45 to_depth=0.3", "profile", "S2"},
      {CANAL "slope=0.02 depth=0.1 to_depth=0.2", "profile", "S3"},
      {CANAL "slope=0 depth=2 to_depth=1", "profile", "H2"},
      {CANAL "slope=-0.001 depth=0.1 to_depth=0.3", "profile", "A3"},
      {"friction reynolds=1e7 relative_roughness=0.01", "regime", "rough"},
      {"specific-speed rpm=2000 flow=3 head=19", "impeller", "axial"},
  };
  for (guint i = 0; i < G_N_ELEMENTS (cases); i++) {
    GrlCalcValues values = answer (cases[i][0]);
    int field = grl_calc_find_field (values.calc, cases[i][1]);
    g_assert_cmpstr (values.calc->fields[field].words[(int) values.value[field]].name, ==,
                     cases[i][2]);
  }
}

/* Colebrook's factor is computed, and the equation that is shown for it must hold. */
TEST (shown_equation_holds)
{
  static const char *const commands[] = {
      "friction reynolds=2e5 relative_roughness=0.002",
      "pipe-flow flow=0.1 diameter=0.3 length=100 roughness=1mm",
      "pipe-flow flow=1e-5 diameter=0.3 length=100 roughness=1mm",
  };
  for (guint i = 0; i < G_N_ELEMENTS (commands); i++) {
    GrlCalcValues values = answer (commands[i]);
    for (int field = 0; values.calc->fields[field].name; field++) {
      const char *formula = grl_calc_formula (&values, field);
      if (formula && values.calc->fields[field].compute)
        assert_near (grl_expression_evaluate (formula, &values), values.value[field], 1e-12);
    }
  }
}

TEST (working)
{
  GrlCalcValues values = answer ("hoop-stress pressure=10bar diameter=200mm wall=10mm");
  GrlUnits units = grl_units_preset (GRL_UNITS_SI);
  g_auto (GStrv) lines = grl_calc_working (&values, &units);

  g_assert_cmpuint (g_strv_length (lines), ==, 1);
  g_assert_true (
      g_str_has_prefix (lines[0], "\\sigma = \\frac{p\\,D}{2\\,e\\,j} = \\frac{1\\,000\\,000"));
  g_assert_true (
      g_str_has_suffix (lines[0], "= 1\\times 10^{7}\\,\\mathrm{Pa} = 10\\,\\mathrm{MPa}"));
}

TEST (examples_have_no_slips)
{
  GrlUnits units = grl_units_preset (GRL_UNITS_SI);

  for (const GrlCalcTopic *topic = grl_calc_topics (); topic->title; topic++)
    for (const GrlCalc *calc = topic->calcs; calc->name; calc++)
      for (int shape = 0; shape < count_shapes (calc); shape++) {
        GrlCalcValues values = grl_calc_example (calc, shape);
        g_autoptr (GPtrArray) slips = grl_calc_slips (&values, &units);

        g_assert_cmpstr (slips->len ? ((GrlProblem *) slips->pdata[0])->message : NULL, ==, NULL);
      }
}

static void
check_table (gconstpointer data)
{
  const GrlCalc *calc = data;

  g_assert_cmpint (grl_calc_count_fields (calc), <=, GRL_CALC_MAX_FIELDS);
  g_assert_cmpint (grl_calc_find_field (calc, calc->answer), !=, GRL_CALC_NONE);
  for (const GrlCalcField *field = calc->fields; field->name; field++) {
    g_assert_cmpstr (field->symbol, !=, "g");
    for (const GrlCalcField *other = calc->fields; other < field; other++) {
      g_assert_cmpstr (field->name, !=, other->name);
      g_assert_cmpstr (field->symbol, !=, other->symbol);
    }
  }
}

TESTS (table)
{
  add_test_of_each_calc (check_table);
}
