/* What the Surge pane draws: sections, histories, and the canvas at an instant. */
#include "core/surge/readings.h"
#include "draw/surge/section.h"
#include "draw/surge/surge-plot.h"
#include "support/surges.h"

#define FLOW (G_PI * 0.01)   /* 1 m/s in a bore of 0.2 m */
#define JOUKOWSKY (1000 / G) /* m */

static GrlSurge *
run_with_frames (const GrlDocument *document, const char *watch)
{
  return try_run (document, watch, (GrlSurgeOptions){.max_frames = 600}, NULL);
}

static GrlOverlay *
overlay_at (const GrlSurge *surge, double time)
{
  GrlUnits units = grl_units_preset (GRL_UNITS_SI);
  return grl_surge_overlay_new (&(GrlSurgePicture){surge, NULL, surge->main, NULL, time, &units});
}

/* The front passes the middle of the pipe at 1 s, comes back at 3 s, and so on. */
TEST (flows_follow_the_wave)
{
  static const double shares[] = {1, 0, -1, 0, 1};
  g_autoptr (GrlDocument) document = load_case ("sudden-closure", NULL);
  g_autoptr (GrlSurge) surge = run_with_frames (document, "");

  for (guint i = 0; i < G_N_ELEMENTS (shares); i++) {
    g_autoptr (GrlOverlay) overlay = overlay_at (surge, 0.5 + 2 * i);
    GrlKey valve = link_of (document, "V")->key;
    assert_near (grl_overlay_get_flow (overlay, link_of (document, "P")->key), shares[i] * FLOW,
                 1e-6);
    g_assert_cmpfloat (grl_overlay_get_flow (overlay, valve), ==, 0);
    g_assert_cmpfloat (grl_overlay_get_instant (overlay, valve)->setting, ==, 0);
    assert_near (grl_overlay_get_instant (overlay, node_of (document, "J")->key)->head,
                 150 + (i % 4 < 2 ? 1 : -1) * JOUKOWSKY, 0.01);
    assert_near (overlay->highest_head, 150 + JOUKOWSKY, 0.01);
  }
}

/* A valve shuts 1000 m before an outlet, whose jet runs on until the wave arrives. */
TEST (a_jet_stops_when_the_wave_comes)
{
  g_autoptr (GrlDocument) document = parse_system (
      "'surge': {'duration': 2, 'time_step': 0.01, 'cavitation': false,"
      "  'events': [{'link': 'V', 'opening': [[0, 1], [0, 0]]}]},"
      "'nodes': [{'id': 'R', 'type': 'reservoir', 'level': 50, 'elevation': 0},"
      "  {'id': 'J', 'type': 'junction'}, {'id': 'Jet', 'type': 'outlet', 'diameter': 0.02}],"
      "'links': [{'id': 'V', 'type': 'valve', 'from': 'R', 'to': 'J', 'diameter': 0.1, 'k': 1},"
      "  {'id': 'P', 'type': 'pipe', 'from': 'Jet', 'to': 'J', 'length': 1000, 'diameter': 0.1,"
      "   'friction_factor': 0, 'wave_speed': 1000}]");
  g_autoptr (GrlSurge) surge = run_with_frames (document, "");
  g_autoptr (GrlOverlay) before = overlay_at (surge, 0.8), after = overlay_at (surge, 1.1);
  GrlKey jet = node_of (document, "Jet")->key;

  g_assert_cmpfloat (grl_overlay_get_flow (before, link_of (document, "P")->key), ==, 0);
  assert_close (grl_overlay_get_instant (before, jet)->outflow, G_PI * 1e-4 * sqrt (2 * G * 50),
                0.002);
  g_assert_cmpfloat (grl_overlay_get_instant (after, jet)->outflow, <=, 0);
}

TEST (devices_and_pumps_match_their_histories)
{
  g_autoptr (GrlDocument) document = load_example ("air-vessel");
  g_autoptr (GrlSurge) surge = run_with_frames (document, "Out Pump");
  g_autoptr (GrlOverlay) overlay = overlay_at (surge, 10);

  assert_close (grl_overlay_get_instant (overlay, node_of (document, "Out")->key)->gas_volume,
                value_at (surge, surge->traces[0].gas_volume, 10), 0.002);
  assert_close (grl_overlay_get_instant (overlay, link_of (document, "Pump")->key)->setting,
                value_at (surge, surge->traces[1].speed, 10), 0.002);
}

/* The pipe rises evenly from 0 to 40 m at the valve. */
TEST (pressure_is_head_over_the_pipe)
{
  g_autoptr (GrlDocument) document = load_case ("sudden-closure", "J.elevation=40", NULL);
  g_autoptr (GrlSurge) surge = run_with_frames (document, "P@500");
  g_auto (GrlSurgeSection) section = grl_surge_section_cut (surge, surge->main, 0.5, TRUE);
  g_autofree double *history =
      grl_trace_copy (surge, &(GrlTraceChoice){GRL_TRACE_HEAD, surge->traces[0].probe}, TRUE);
  double weight = grl_fluid_weight (grl_solution_fluid (surge->start));
  guint last = section.count - 1;

  assert_near (history[0], 140 * weight, 0.2 * weight);
  g_assert_cmpfloat (section.line[GRL_LINE_PIPE][last], ==, 0);
  assert_close (section.line[GRL_LINE_HIGHEST][last], (110 + JOUKOWSKY) * weight, 1e-4);
  assert_close (section.line[GRL_LINE_WAVE][last], (110 + JOUKOWSKY) * weight, 1e-4);
  assert_close (section.line[GRL_LINE_WAVE][0], 150 * weight, 1e-4);
}

/* At rest the water stands 10 m below the summit, in a leg that falls 11 m. */
TEST (a_drained_leg_is_dry_down_to_its_surface)
{
  g_autoptr (GrlDocument) document = parse_system (
      "'surge': {'duration': 5, 'events': [{'link': 'Pump', 'speed': [[0, 0], [2, 1]]}]},"
      "'nodes': [{'id': 'Well', 'type': 'reservoir', 'level': 0, 'elevation': -3},"
      "  {'id': 'J', 'type': 'junction', 'elevation': -2},"
      "  {'id': 'Top', 'type': 'junction', 'elevation': 22,"
      "   'device': {'type': 'air-valve', 'inlet_diameter': 0.08, 'outlet_diameter': 0.08}},"
      "  {'id': 'End', 'type': 'reservoir', 'level': 12, 'elevation': 11}],"
      "'links': [{'id': 'Pump', 'type': 'pump', 'from': 'Well', 'to': 'J', 'curve': [[0.05, 42]]},"
      "  {'id': 'Up', 'type': 'pipe', 'from': 'J', 'to': 'Top', 'length': 1000, 'diameter': 0.2,"
      "   'friction_factor': 0.02, 'wave_speed': 1000},"
      "  {'id': 'Down', 'type': 'pipe', 'from': 'Top', 'to': 'End', 'length': 1000, 'diameter': 0.2,"
      "   'friction_factor': 0.02, 'wave_speed': 1000}]");
  g_autoptr (GrlSurge) surge = run_with_frames (document, "");
  g_autoptr (GrlOverlay) overlay = overlay_at (surge, 0.1);
  GrlUnits units = grl_units_preset (GRL_UNITS_SI);
  g_autoptr (GPtrArray) readings = grl_surge_readings (surge, &units);

  g_assert_cmpuint (overlay->dry->len, ==, 2);
  for (guint i = 0; i < overlay->dry->len; i++) {
    GrlOverlayDry dry = g_array_index (overlay->dry, GrlOverlayDry, i);
    assert_near (dry.to - dry.from, dry.pipe == link_of (document, "Down")->key ? 10.0 / 11 : 0,
                 0.03);
  }
  assert_close (grl_surge_leading_reading (readings, "air-pocket")->value,
                G_PI * 0.01 * 1000 * 10 / 11, 0.01);
}
