/* The search for a safe size. */
#include "core/io/native/native.h"
#include "core/study/sizing/protection.h"
#include "core/study/sizing/safe.h"
#include "core/surge/events.h"
#include "support/station.h"
#include "support/surges.h"

/* NaN if there is none. */
static double
find_safe (const GrlDocument *document, const char *address, GrlSurgeLimits limits, GError **error)
{
  g_autoptr (GrlSolution) solution = grl_solve (document, NULL, NULL, NULL);
  const char *path;
  GrlKey key = grl_document_split_address (document, address, &path, NULL);
  GrlSafeAnswer answer;
  g_autoptr (GrlSurge) surge = grl_surge_find_safe (solution, (GrlSafeGoal){&key, 1, path}, limits,
                                                    &(GrlSurgeOptions){0}, &answer, error);
  return surge ? answer.value : NAN;
}

static void
expect_none (const GrlDocument *document, const char *address, GrlSurgeLimits limits, int code,
             const char *words)
{
  g_autoptr (GError) error = NULL;
  g_assert_true (isnan (find_safe (document, address, limits, &error)));
  g_assert_error (error, GRL_ERROR, code);
  assert_contains (error->message, words);
}

static gboolean
is_safe (const GrlSurge *surge, GrlSurgeLimits limits)
{
  GrlUnits units = grl_document_units (grl_solution_document (surge->start));
  g_autofree char *breach = grl_surge_find_breach (surge, limits, &units);
  return !breach;
}

TEST (shortest_closure)
{
  g_autoptr (GrlDocument) document = load_case ("michaud", NULL);
  double michaud = 2 * 2000 / (G * 20);

  expect ("Shortest safe stop",
          find_safe (document, "J.change_time", (GrlSurgeLimits){90 * 1000 * G, 0}, NULL),
          1.006 * michaud, 0.007 * michaud);
  g_assert_cmpfloat (find_safe (document, "J.change_time", (GrlSurgeLimits){NAN, 0}, NULL), ==, 0);
  expect_none (document, "J.change_time", (GrlSurgeLimits){1e5, 0}, GRL_ERROR_NO_SOLUTION,
               "The pressure in P rises");
}

/* The limit is only just broken, so next to no protection is enough. */
TEST (needless_only_if_safe_without)
{
  static const char *const addresses[] = {"Pump.flywheel", "Gate.device.gas_volume"};

  for (guint i = 0; i < 4; i++) {
    gboolean needed = i / 2;
    g_autoptr (GrlDocument) document =
        load_case ("pump-trip", "In.elevation=160", "Out.elevation=160", "Gate.elevation=160",
                   "Top.elevation=160", "Top.level=205", "Suction.length=2", NULL);
    g_autoptr (GrlSurge) bare = run (document, "");
    GrlSurgeLimits limits = {NAN,
                             bare->parts[GRL_SURGE_MAINS].lowest.pressure + (needed ? 500 : -2e4),
                             .mains_only = TRUE};
    const char *path;
    GrlKey key = grl_document_split_address (document, addresses[i % 2], &path, NULL);
    GrlSafeAnswer answer;

    if (i % 2)
      assign (document, "Gate.device.type=air-vessel");
    g_autoptr (GrlSolution) solution = grl_solve (document, NULL, NULL, NULL);
    g_autoptr (GrlSurge) surge = grl_surge_find_safe (solution, (GrlSafeGoal){&key, 1, path},
                                                      limits, &(GrlSurgeOptions){0}, &answer, NULL);
    g_assert_nonnull (surge);
    g_test_message ("%s: %g", path, answer.value);
    g_assert_cmpint (answer.needless, ==, !needed);
  }
}

TEST (smallest_protection)
{
  static const GrlDeviceType types[] = {GRL_DEVICE_NONE, GRL_DEVICE_AIR_VESSEL,
                                        GRL_DEVICE_SURGE_TANK};
  GrlSurgeLimits limits = {NAN, -0.3e5};

  for (guint i = 0; i < G_N_ELEMENTS (types); i++) {
    g_autoptr (GrlDocument) document = load_case ("pump-trip", NULL);
    g_autoptr (GrlSolution) bare = grl_solve (document, NULL, NULL, NULL);
    g_autofree char *address =
        types[i] ? g_strconcat ("Gate.", grl_device_info (types[i])->size_field, NULL)
                 : g_strdup ("Pump.flywheel");
    if (types[i])
      grl_surge_protect (document, bare, grl_document_find_node (document, "Gate"), types[i]);
    assign (document, "surge.duration= In.elevation=195 Suction.length=2");

    double size = find_safe (document, address, limits, NULL);
    for (int smaller = 0; smaller < 2; smaller++) {
      assign (document, "%s=%g", address, size * (smaller ? 0.95 : 1));
      g_autoptr (GrlSurge) surge = run (document, "");
      g_assert_cmpint (is_safe (surge, limits), ==, !smaller);
    }
  }
}

/* The references are from a separate method of characteristics. */
TEST (vessel)
{
  g_autoptr (GrlDocument) document = load_case ("station", NULL);
  GrlSurgeLimits limits = {9e5, 0};

  expect ("Least gas", find_safe (document, "Header.device.gas_volume", limits, NULL), 5.587, 0.1);
  assign (document, "surge.duration=20 surge.time_step=0.3");
  expect ("Least gas, whatever was typed",
          find_safe (document, "Header.device.gas_volume", limits, NULL), 5.587, 0.1);
  assign (document, "surge.duration= surge.time_step= Header.device.volume=6");
  expect_none (document, "Header.device.gas_volume", limits, GRL_ERROR_NO_SOLUTION, "would empty");
  expect ("Least shell",
          find_safe (document, "Header.device.volume", (GrlSurgeLimits){16e5, 0}, NULL), 5.894,
          0.1);
}

TEST (any_start)
{
  static const double starts[] = {1e-5, 0.02, 5000};
  g_autoptr (GrlDocument) document = load_case ("flywheel", NULL);
  double usual = find_safe (document, "Pump1.flywheel", (GrlSurgeLimits){16e5, 0}, NULL);

  g_assert_cmpfloat (usual, >, 2);
  for (guint i = 0; i < G_N_ELEMENTS (starts); i++) {
    assign (document, "Pump1.flywheel=%g", starts[i]);
    expect ("Flywheel", find_safe (document, "Pump1.flywheel", (GrlSurgeLimits){16e5, 0}, NULL),
            usual, 0.012 * usual);
  }
}

TEST (within)
{
  g_autoptr (GrlDocument) document = load_case ("short-suction", NULL);
  g_autoptr (GArray) within = g_array_new (FALSE, FALSE, sizeof (GrlKey));
  GrlKey main_pipe = grl_document_find_link (document, "Main");

  expect_none (document, "Hdr.device.gas_volume", (GrlSurgeLimits){9e5, 0}, GRL_ERROR_NO_SOLUTION,
               "Suc falls");
  g_array_append_val (within, main_pipe);
  double gas =
      find_safe (document, "Hdr.device.gas_volume", (GrlSurgeLimits){9e5, 0, within}, NULL);
  g_assert_cmpfloat (gas, >, 3);
  g_assert_cmpfloat (find_safe (document, "Hdr.device.gas_volume",
                                (GrlSurgeLimits){9e5, 0, .mains_only = TRUE}, NULL),
                     ==, gas);
}

/* The main ends at the water's surface, where the pressure is below any limit. */
TEST (free_surface)
{
  g_autoptr (GrlDocument) document = load_case ("station", NULL);
  double last = 0;

  assign (document, "Top.elevation=58");
  for (int limit = -20000; limit <= 10000; limit += 10000) {
    double gas =
        find_safe (document, "Header.device.gas_volume", (GrlSurgeLimits){NAN, limit}, NULL);
    g_assert_cmpfloat (gas, >=, 0.99 * last);
    last = gas;
    assign (document, "Header.device.gas_volume=%g", gas);
    g_autoptr (GrlSurge) surge = run (document, "");
    g_assert_cmpfloat (surge->lowest.pressure, >, MIN (limit, -3000));
  }
}

TEST (typed_surface_is_no_guess)
{
  g_autoptr (GrlDocument) document = load_case ("bare-station", NULL);
  assign (document, "Top.elevation=58");
  g_autoptr (GrlSurge) surge = run (document, "");
  g_assert_nonnull (find_problem (surge->problems, "cavitation"));
}

TEST (less_is_safer)
{
  g_autoptr (GrlDocument) document = load_case ("station", NULL);
  GrlSurgeLimits limits = {8e5, 0};

  assign (document, "Header.device.orifice_diameter=0.4");
  double bore = find_safe (document, "Header.device.orifice_diameter", limits, NULL);
  g_assert_cmpfloat (bore, <, 0.2);
  assign (document, "Header.device.orifice_diameter=%g", bore);
  g_autoptr (GrlSurge) surge = run (document, "");
  g_assert_cmpfloat (surge->highest.pressure, <=, 8e5);
}

TEST (relief_stays_shut)
{
  g_autoptr (GrlDocument) document = load_case ("relief-valve", NULL);
  g_autoptr (GrlSolution) solution = grl_solve (document, NULL, NULL, NULL);
  g_assert_cmpfloat (find_safe (document, "J.device.set_pressure", (GrlSurgeLimits){9e5, 0}, NULL),
                     >=, grl_solution_pressure (solution, grl_document_find_node (document, "J")));
}

TEST (refusals)
{
  g_autoptr (GrlDocument) document = load_case ("no-event", NULL);
  expect_none (document, "Pump.flywheel", (GrlSurgeLimits){NAN, 0}, GRL_ERROR_INPUT, "an event");
  expect_none (document, "Pump.bypass", (GrlSurgeLimits){NAN, 0}, GRL_ERROR_INPUT, "not a size");
  expect_none (document, "surge.duration", (GrlSurgeLimits){NAN, 0}, GRL_ERROR_INPUT, "not a size");
}

/* Each answer keeps its limits, with no allowance, in a longer and finer run than any that the
 * search made; and a twentieth less does not keep them. */
TEST (random)
{
  static const struct {
    Protection protection;
    const char *path;
  } goals[] = {{WITH_VESSEL, "device.gas_volume"},
               {WITH_FLYWHEELS, "flywheel"},
               {WITH_THROTTLED_VESSEL, "device.gas_volume"},
               {WITH_TANK, "device.diameter"}};
  guint32 count = COUNT_STATIONS (8), sized = 0;

  for (guint32 seed = 0; seed < count; seed++) {
    const char *path = goals[seed % 4].path;
    g_autoptr (GrlDocument) document = random_station (1000 + seed, goals[seed % 4].protection);
    g_autoptr (GrlSolution) solution = grl_solve (document, NULL, NULL, NULL);
    GrlKey header = grl_document_find_node (document, "H");
    g_autoptr (GArray) pumps = grl_events_list (document);
    GrlSafeGoal goal = g_str_equal (path, "flywheel")
                           ? (GrlSafeGoal){(GrlKey *) pumps->data, pumps->len, path}
                           : (GrlSafeGoal){&header, 1, path};
    GrlSurgeLimits limits = {1.35 * grl_solution_pressure (solution, header), 0,
                             .mains_only = TRUE};
    GrlSafeAnswer answer;
    g_autoptr (GError) error = NULL;
    g_autoptr (GrlSurge) checked =
        grl_surge_find_safe (solution, goal, limits, &(GrlSurgeOptions){0}, &answer, &error);
    if (!checked) {
      g_test_message ("Seed %u: %s", seed, error->message);
      continue;
    }

    sized++;
    g_autoptr (GrlSurge) fine =
        run_long_and_fine (grl_solution_document (checked->start), checked, 0.002);
    const GrlSurgeExtremes *mains = &fine->parts[GRL_SURGE_MAINS];
    if (mains->highest.pressure > limits.highest || mains->lowest.pressure < -10 /* 1 mm */) {
      g_autoptr (GString) text = grl_native_write (grl_solution_document (checked->start));
      g_test_message ("Seed %u: %g to %g Pa against %g\n%s", seed, mains->lowest.pressure,
                      mains->highest.pressure, limits.highest, text->str);
      g_test_fail ();
    }
    g_assert_null (find_problem (fine->problems, "tank-drains"));

    for (guint i = 0; i < goal.n_keys; i++)
      grl_document_set_number (document, goal.keys[i], path, 0.95 * answer.value, NULL, NULL);
    g_autoptr (GrlSurge) smaller = try_run (document, "", (GrlSurgeOptions){0}, NULL);
    if (!answer.needless && is_safe (smaller, limits))
      g_test_fail_printf ("Seed %u: less than %g is safe", seed, answer.value);
  }
  g_test_message ("%u of %u stations were sized", sized, count);
  g_assert_cmpuint (sized, >=, count * 9 / 10);
}
