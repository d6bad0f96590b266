/* What gradeline-cli prints. */
#include "support/test.h"

/* Its output for these words, run in tests/cases. It must exit with `status`. */
static char *
run_cli (const char *words, int status)
{
  g_autofree char *program = g_canonicalize_filename (g_getenv ("GRADELINE_CLI"), NULL);
  g_autofree char *quoted = g_shell_quote (program), *line = g_strjoin (" ", quoted, words, NULL);
  g_auto (GStrv) arguments = NULL;
  g_auto (GStrv) environment = g_environ_setenv (g_get_environ (), "LC_ALL", "C", TRUE);
  g_autoptr (GError) error = NULL;
  g_autofree char *out = NULL, *err = NULL;
  int wait_status;

  g_assert_true (g_shell_parse_argv (line, NULL, &arguments, NULL));
  g_assert_true (g_spawn_sync (GRL_SOURCE_ROOT "/tests/cases", arguments, environment,
                               G_SPAWN_DEFAULT, NULL, NULL, &out, &err, &wait_status, NULL));
  g_assert_cmpint (g_spawn_check_wait_status (wait_status, &error) ? 0 : error->code, ==, status);
  return g_strconcat (out, err, NULL);
}

TEST (static_pressure)
{
  g_autofree char *text = run_cli ("solve ../../data/examples/siphon.gradeline", 0);
  g_autofree char *json = run_cli ("solve ../../data/examples/siphon.gradeline --json", 0);

  assert_contains (text, "−41.");
  g_assert_null (strstr (text, "−35."));
  assert_contains (json, "\"static_pressure\": -41");
  assert_contains (json, "\"pressure\": -35");
}

TEST (gauge_and_absolute)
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

TEST (cost_without_a_motor)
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

TEST (noise_reads_as_zero)
{
  g_autofree char *energy = run_cli ("steps rig-slow.gradeline --method energy", 0);
  g_autofree char *linear = run_cli ("steps pumps-in-parallel.gradeline --method linear", 0);

  assert_contains (energy, "22 m − 22 m = 0 m");
  assert_contains (linear, "Q_Pump = 0 m");
}

TEST (steps_find)
{
  g_autofree char *bore =
      run_cli ("steps two-reservoirs.gradeline --find P.diameter --flow 142.553L/s", 0);
  g_autofree char *crest =
      run_cli ("steps siphon.gradeline --find P.static_pressure --at 15m --json", 0);
  g_autofree char *unknown = run_cli ("steps siphon.gradeline --find P.swing", 2);

  assert_contains (bore, "Answer. Diameter of P: 200 mm");
  assert_contains (crest, "-6726");
  assert_contains (unknown, "absolute_pressure");
}

TEST (slips_without_an_answer)
{
  g_autofree char *sought = run_cli ("seek rising-main.gradeline --set Main.diameter=0.2mm "
                                     "--vary Pump.speed --target Pump.flow=20L/s",
                                     3);
  g_autofree char *simulated =
      run_cli ("simulate rising-main.gradeline --duration 1h --set fluid.density=0.85", 0);

  assert_contains (sought, "Did you mean 200 mm?");
  assert_contains (simulated, "Did you mean 850 kg/m³?");
}

#define NPSH "calc npsh lift=3 losses=1 vapour_pressure=2340 "
#define PIPE "calc pipe-flow length=500 "

TEST (slips_in_calculators)
{
  static const char *const cases[][2] = {
      {NPSH "surface_pressure=101325 density=0.85", "Did you mean 850 kg/m³?"},
      {NPSH "surface_pressure=101325 density=0.85 --json", "\"implausible-value\""},
      {NPSH "surface_pressure=101.3", "Did you mean 101.3 kPa?"},
      {NPSH "surface_pressure=10bar"},
      {PIPE "flow=0.04 diameter=200 roughness=0", "“Diameter” is"},
      {PIPE "flow=40 diameter=0.2 roughness=0", "Did you mean 40 L/s?"},
      {PIPE "flow=0.04 diameter=0.2 roughness=0.05", "Did you mean 0.05 mm?"},
      {PIPE "flow=0.04 diameter=0.2 roughness=0 density=1.2 viscosity=1.8e-5"},
      {PIPE "flow=0.04 diameter=0.2 specific_gravity=850", "Did you mean 0.85?"},
      {"calc reciprocating-pump acting=single bore=0.2 stroke=0.4 rpm=30"},
      {"calc pump-power flow=0.03 head=40 efficiency=0.65%", "Did you mean 65 %?"},
      {"calc shear velocity=2 area=1 gap=1mm viscosity=1.4"},
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++) {
    g_autofree char *said = run_cli (cases[i][0], 0);

    if (cases[i][1])
      assert_contains (said, cases[i][1]);
    else
      g_assert_null (strstr (said, "implausible-value"));
  }
}

TEST (forces_and_relief)
{
  g_autofree char *text = run_cli ("surge relief-valve.gradeline", 0);
  g_autofree char *json = run_cli ("surge relief-valve.gradeline --json --all-forces", 0);

  assert_contains (text, "Unbalanced forces");
  assert_contains (text, "No bends are given");
  assert_contains (text, "[instant-valve]");
  assert_contains (json, "\"force\": 20582.");
  assert_contains (json, "\"released_volume\": 0.123");
}

/* The flow runs from J over the summit, 1000 m on, and down P2. */
TEST (surge_by_chainage)
{
  g_autofree char *text = run_cli ("surge air-valve.gradeline --time-step 0.5", 0);
  g_autofree char *json = run_cli ("surge air-valve.gradeline --time-step 0.5 --json", 0);
  g_autofree char *refused =
      run_cli ("plot air-valve.gradeline --chart plan --pressure -o none.svg", 2);

  assert_contains (text, "(P, at chainage 0 m)");
  assert_contains (json, "\"chainage\": [1000, 1250, 1500, 1750, 2000]");
  assert_contains (refused, "only for --chart surge");
}

TEST (four_quadrants)
{
  const char *run = "surge reverse-radial.gradeline --time-step 0.1 --suter Pump1=";
  g_autofree char *own = g_strconcat (run, "../fuzz/seeds/suter/three-quadrants.csv", NULL);
  g_autofree char *cleared = g_strconcat (own, " --suter Pump1= --json", NULL);
  g_autofree char *wrong = g_strconcat (run, "../fuzz/seeds/csv/loss.csv", NULL);
  g_autofree char *text = run_cli (own, 0), *json = run_cli (cleared, 0);
  g_autofree char *refusal = run_cli (wrong, 2);

  assert_contains (text, "Reverse speed");
  assert_contains (text, "atan2(α, v)");
  assert_contains (json, "\"reverse_speed\": 1.36");
  assert_contains (json, "\"reverse_rpm\": 1");
  assert_contains (refusal, "--suter: ../fuzz/seeds/csv/loss.csv: ");
}
