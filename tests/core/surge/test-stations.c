/* Pumping stations with their pipework: the main, the length of a run and the grid. */
#include "core/io/native/native.h"
#include "core/surge/events.h"
#include "core/surge/line.h"
#include "core/surge/summary.h"
#include "support/station.h"
#include "support/surges.h"

static const GrlSurgeExtremes *
mains_of (const GrlSurge *surge)
{
  return &surge->parts[GRL_SURGE_MAINS];
}

TEST (main_past_sister_pump)
{
  g_autoptr (GrlDocument) document = load_case ("station-pipework", NULL);
  g_autoptr (GrlSolution) solution = grl_solve (document, NULL, NULL, NULL);
  static const char *const pumps[] = {"Pump1", "Pump2", "Pump3"};

  for (guint i = 0; i < G_N_ELEMENTS (pumps); i++) {
    GrlKey node;
    GrlSurgeLine line =
        grl_surge_event_line (solution, grl_document_find_link (document, pumps[i]), &node);
    g_assert_cmpstr (grl_document_node (document, node)->id, ==, "J1");
    g_assert_cmpstr (grl_document_node (document, line.end)->id, ==, "T1");
    expect ("Length of the main", line.length, 3200, 1e-9);
  }

  g_autofree gboolean *pipework = grl_surge_find_pipework (solution);
  for (guint i = 0; i < grl_document_n_links (document); i++) {
    const GrlLink *link = grl_document_link_at (document, i);
    g_assert_cmpint (pipework[i], ==, link->kind == GRL_KIND_PIPE && link->pipe.length < 10);
  }
}

TEST (estimates)
{
  g_autoptr (GrlDocument) document = load_case ("bare-station", NULL);
  for (int tripped = 2; tripped > 0; tripped--) {
    g_autoptr (GrlSolution) solution = grl_solve (document, NULL, NULL, NULL);
    GrlSurgeEstimates estimates = grl_surge_estimate (solution);
    double velocity = grl_solution_velocity (solution, grl_document_find_link (document, "Main"));
    expect ("Return time", estimates.return_time, 6, 1e-9);
    expect ("Joukowsky", estimates.joukowsky, 1000 * velocity / 9.81 * tripped / 2, 1e-6);
    assign (document, "Pump2.event.trip=");
  }
}

/* The reference is a separate method of characteristics. */
TEST (runs_to_the_upsurge)
{
  g_autoptr (GrlDocument) document = load_case ("station", NULL);
  g_autoptr (GrlSurge) surge = run (document, "");
  expect ("Upsurge", surge_node (surge, "Header")->max_head, 111.15, 0.5);
  expect ("Most gas", surge_node (surge, "Header")->max_gas_volume, 5.894, 0.05);
  g_assert_null (find_problem (surge->problems, "short-run"));

  for (int duration = 10; duration <= 40; duration += 15) {
    assign (document, "surge.duration=%d", duration);
    g_autoptr (GrlSurge) cut = run (document, "");
    g_assert_cmpfloat (cut->duration, ==, duration);
    g_assert_cmpuint (find_problem (cut->problems, "short-run")->element, ==,
                      grl_document_find_node (document, "Header"));
  }
  assign (document, "surge.duration=200");
  g_autoptr (GrlSurge) ample = run (document, "");
  g_assert_null (find_problem (ample->problems, "short-run"));
}

TEST (runs_until_the_tank_drains)
{
  g_autoptr (GrlDocument) document = load_case ("station-tank-drains", NULL);
  g_autoptr (GrlSurge) surge = run (document, "");
  g_assert_nonnull (find_problem (surge->problems, "tank-drains"));
}

/* A throttle slows the return far beyond the period of a free swing. */
TEST (runs_on_with_its_records)
{
  g_autoptr (GrlDocument) document = load_case ("station", NULL);
  assign (document, "Header.device.orifice_diameter=0.06 Header.device.orifice_k=3 "
                    "Header.device.orifice_k_out=0.001");
  g_autoptr (GrlSurge) surge =
      try_run (document, "Header Main@1500",
               (GrlSurgeOptions){.max_samples = 300, .max_frames = 100, .effort = 0.2}, NULL);
  const GrlSurgePipe *pipe = surge_pipe (surge, "Main");
  g_autofree double *heads = g_new (double, pipe->frame_count);

  g_assert_cmpfloat (surge->duration, >, 120);
  g_assert_null (find_problem (surge->problems, "short-run"));
  for (guint i = 1; i < surge->n_times; i++)
    g_assert_cmpfloat (surge->time[i], >, surge->time[i - 1]);
  expect ("Last time", surge->time[surge->n_times - 1], surge->duration, surge->time_step);
  g_assert_cmpuint (surge->n_frames, <=, 100);
  for (guint frame = surge->n_frames / 2; frame < surge->n_frames; frame += 10) {
    double time = frame * surge->frame_interval;
    grl_surge_heads_at (surge, pipe, time, heads);
    expect ("A frame against a trace", heads[0], value_at (surge, surge->traces[0].head, time),
            0.3);
  }
}

TEST (short_run_of_a_wave)
{
  g_autoptr (GrlDocument) document = load_case ("sudden-closure", NULL);
  g_autoptr (GrlSurge) whole = run (document, "");
  g_assert_null (find_problem (whole->problems, "short-run"));
  assign (document, "surge.duration=3");
  g_autoptr (GrlSurge) before_the_downsurge = run (document, "");
  g_assert_nonnull (find_problem (before_the_downsurge->problems, "short-run"));
}

TEST (smooth_with_a_slider)
{
  static const double volumes[] = {0.7, 0.751, 0.8};
  g_autoptr (GrlDocument) document = load_case ("station-pipework", NULL);
  GrlSurgeExtremes first[GRL_N_SURGE_PARTS];

  for (guint i = 0; i < G_N_ELEMENTS (volumes); i++) {
    assign (document, "J1.device.gas_volume=%g", volumes[i]);
    g_autoptr (GrlSurge) surge = try_run (document, "", (GrlSurgeOptions){0}, NULL);
    for (GrlSurgePart part = 0; part < GRL_N_SURGE_PARTS; part++) {
      if (i == 0)
        first[part] = surge->parts[part];
      expect ("Lowest", surge->parts[part].lowest.pressure, first[part].lowest.pressure, 2e3);
      expect ("Highest", surge->parts[part].highest.pressure, first[part].highest.pressure, 2e3);
    }
    g_assert_cmpfloat (mains_of (surge)->lowest.pressure, >, -5e3);
    g_assert_cmpfloat (surge->lowest.pressure, <, -70e3);
  }
}

TEST (ringing_suction)
{
  g_autoptr (GrlDocument) document = load_case ("short-suction", NULL);
  g_autoptr (GrlSurge) surge = run (document, "S");
  double lowest = surge_node (surge, "S")->min_head;
  expect ("The history shows it", lowest_between (surge, surge->traces[0].head, 0, 10), lowest,
          1e-9);
  g_assert_null (find_problem (surge->problems, "coarse-step"));

  assign (document, "surge.duration=2 surge.time_step=0.0002");
  g_autoptr (GrlSurge) fine = run (document, "");
  expect ("Lowest head at the pump's inlet", lowest, surge_node (fine, "S")->min_head, 0.2);

  assign (document, "surge.time_step=0.03");
  g_autoptr (GrlSurge) coarse = run (document, "");
  g_assert_cmpuint (find_problem (coarse->problems, "coarse-step")->element, ==,
                    grl_document_find_link (document, "Suc"));
}

/* The event's own main is cut off, and the only pipe in the run is short beside it. */
TEST (main_cut_off)
{
  g_autoptr (GrlDocument) document = parse_system (
      "'surge': {'events': [{'link': 'Spare', 'trip': 0}]},"
      "'nodes': [{'id': 'R', 'type': 'reservoir', 'level': 0, 'elevation': -2},"
      "{'id': 'T', 'type': 'reservoir', 'level': 20, 'elevation': -2},"
      "{'id': 'J', 'type': 'junction', 'elevation': -2}, {'id': 'A', 'type': 'junction'},"
      "{'id': 'B', 'type': 'junction'}, {'id': 'C', 'type': 'junction'}],"
      "'links': [{'id': 'Duty', 'type': 'pump', 'from': 'R', 'to': 'J', 'curve': [[0.05, 25]]},"
      "{'id': 'Spare', 'type': 'pump', 'from': 'A', 'to': 'B', 'curve': [[0.05, 25]]},"
      "{'id': 'Short', 'type': 'pipe', 'from': 'J', 'to': 'T', 'length': 50, 'diameter': 0.2, 'roughness': 1e-4},"
      "{'id': 'Long', 'type': 'pipe', 'from': 'B', 'to': 'C', 'length': 3000, 'diameter': 0.2, 'roughness': 1e-4}]");

  for (int pass = 0; pass < 2; pass++) {
    g_autoptr (GrlSurge) surge = run (document, "");
    g_assert_cmpuint (mains_of (surge)->highest.pipe, ==,
                      grl_document_find_link (document, "Short"));
    g_assert_false (grl_surge_has_pipework (surge));
    expect ("Nothing moves", surge->largest_move, 0, 1e-6);
    assign (document, "surge.time_step=0.01");
  }
}

/* A demand falls by half, and is stopped for one step as well. */
TEST (spike)
{
  g_autoptr (GrlDocument) document = parse_system (
      "'gravity': 9.81, 'fluid': {'density': 1000, 'viscosity': 0.001},"
      "'surge': {'duration': 1.5, 'time_step': 0.01, 'events': [{'node': 'J', 'demand': [[0, 1], [0, 0.5], [0.495, 0.5], [0.495, 0], [0.505, 0], [0.505, 0.5]]}]},"
      "'nodes': [{'id': 'R', 'type': 'reservoir', 'level': 200, 'elevation': 0}, {'id': 'J', 'type': 'junction', 'demand': 0.03}],"
      "'links': [{'id': 'P', 'type': 'pipe', 'from': 'R', 'to': 'J', 'length': 1000, 'diameter': 0.2, 'fanning': 0}]");
  g_autoptr (GrlSurge) surge = run (document, "");
  double stop = 1000 * 0.03 / (G * G_PI / 100);

  g_assert_nonnull (find_problem (surge->problems, "spike"));
  expect ("The spike", mains_of (surge)->highest.pressure / 9810, 200 + stop, 0.01);
  expect ("The peak that lasts", mains_of (surge)->held_pressure / 9810, 200 + stop / 2, 0.01);
}

/* The peak is about 200 m. Spikes above it come and go with the step, and with rounding. */
TEST (spikes_of_air_valves)
{
  g_autoptr (GrlDocument) document = load_case ("air-valve-spike", NULL);

  for (int i = 0; i < 12; i++) {
    assign (document, "surge.duration=100 surge.time_step=%.5f", 0.0066 * pow (0.92, i));
    g_autoptr (GrlSurge) surge = run (document, "");
    if (mains_of (surge)->highest.pressure / 9792 < 230)
      continue;
    g_assert_nonnull (find_problem (surge->problems, "spike"));
    g_assert_cmpfloat (mains_of (surge)->held_pressure / 9792, <, 220);
    return;
  }
  g_assert_not_reached ();
}

static void
expect_suggestion (const GrlSolution *solution, const char *selected, const char *wanted)
{
  const GrlDocument *document = grl_solution_document (solution);
  g_auto (GStrv) ids = g_strsplit (selected, " ", -1);
  g_autoptr (GString) found = g_string_new (NULL);
  GrlKey selection[4];

  for (guint i = 0; ids[i]; i++)
    selection[i] = grl_document_resolve (document, ids[i], GRL_NODE_KINDS | GRL_LINK_KINDS, NULL);
  g_autoptr (GArray) keys = grl_events_suggest (solution, selection, g_strv_length (ids));
  for (guint i = 0; i < keys->len; i++)
    g_string_append (found, grl_document_element (document, g_array_index (keys, GrlKey, i))->id);
  g_assert_cmpstr (found->str, ==, wanted);
}

TEST (suggestion)
{
  g_autoptr (GrlDocument) document = load_case ("station-pipework", NULL);
  g_autoptr (GrlSolution) solution = grl_solve (document, NULL, NULL, NULL);
  expect_suggestion (solution, "", "Pump1Pump2");
  expect_suggestion (solution, "J1 P2", "Pump1Pump2");
  expect_suggestion (solution, "Pump2", "Pump2");
  expect_suggestion (solution, "Pump1 Pump2 Pump3 V1", "Pump1Pump2");
  expect_suggestion (solution, "Pump3", "Pump3");
  expect_suggestion (solution, "V1", "V1");
}

/* A run that does not doubt its grid is within 2 % of a longer, finer one: of the surge in the
 * main, and of the range of pressures in the pipework, whose ringing that run only just resolves.
 */
TEST (random)
{
  guint32 count = COUNT_STATIONS (12), warned = 0;
  double worst[GRL_N_SURGE_PARTS] = {0};

  for (guint32 seed = 0; seed < count; seed++) {
    g_autoptr (GrlDocument) document = random_station (seed, (Protection) (seed % N_PROTECTIONS));
    g_autoptr (GrlSurge) surge = try_run (document, "", (GrlSurgeOptions){0}, NULL);
    g_autoptr (GrlSurge) fine = run_long_and_fine (document, surge, 4e-4);
    g_assert_null (find_problem (surge->problems, "short-run"));
    if (surge->parts[GRL_SURGE_PIPEWORK].step_error > GRL_DOUBTFUL_ERROR) {
      g_assert_nonnull (find_problem (surge->problems, "coarse-step"));
      warned++;
    }

    for (GrlSurgePart part = 0; part < GRL_N_SURGE_PARTS; part++) {
      const GrlSurgeExtremes *found = &surge->parts[part], *wanted = &fine->parts[part];
      double error = fmax (fabs (found->highest.pressure - wanted->highest.pressure),
                           fabs (found->lowest.pressure - wanted->lowest.pressure)) /
                     (part == GRL_SURGE_MAINS ? 9792 * fine->largest_move
                                              : wanted->highest.pressure - wanted->lowest.pressure);
      if (found->step_error > GRL_DOUBTFUL_ERROR)
        continue;
      worst[part] = fmax (worst[part], error);
      if (error > 0.02) {
        g_autoptr (GString) text = grl_native_write (document);
        g_test_message ("Seed %u is off by %.1f %% in part %d\n%s", seed, 100 * error, part,
                        text->str);
        g_test_fail ();
      }
    }
  }
  g_test_message (
      "Of %u stations %u are in doubt. The rest are within %.2f %% (main) and %.2f %% (pipework)",
      count, warned, 100 * worst[0], 100 * worst[1]);
  g_assert_cmpuint (warned, <=, count / 5);
}

TEST (pump_started_by_a_control)
{
  g_autoptr (GrlDocument) document = load_case ("pump-trip", NULL);
  GrlKey pump = link_of (document, "Pump")->key;
  g_autoptr (GrlSolution) running = grl_solve (document, NULL, NULL, NULL);

  ((GrlLink *) grl_document_edit (document, pump))->closed = TRUE;
  grl_event_set_usual (document, running, pump);
  g_assert_true (grl_timeline_trips (link_of (document, "Pump")));
}
