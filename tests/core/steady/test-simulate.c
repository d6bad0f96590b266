#include "support/networks.h"

static GrlSimulation *
simulate (const GrlDocument *document)
{
  GError *error = NULL;
  GrlSimulation *simulation = grl_simulate (document, NULL, NULL, NULL, NULL, &error);

  g_assert_no_error (error);
  return simulation;
}

/* A tank of 100 m², from 2 m deep, that feeds 10 L/s. An FCV fills it at 30 L/s. */
static GrlSimulation *
simulate_supply (const char *more)
{
  g_autofree char *text =
      g_strconcat ("[JUNCTIONS]\nA 0 0\nB 0 0\nTown 0 10\n[RESERVOIRS]\nR 100\n"
                   "[TANKS]\nT 20 2 0.5 5 11.283791671 0\n"
                   "[PIPES]\nP R A 10 300 130\nIn B T 10 300 130\nOut T Town 10 300 130\n"
                   "[VALVES]\nV A B 300 FCV 30 0\n"
                   "[OPTIONS]\nUnits LPS\n[TIMES]\nDuration 8\n",
                   more, NULL);
  g_autoptr (GrlDocument) document = parse_inp (text, NULL);

  return simulate (document);
}

static double
head_at (const GrlSimulation *simulation, const char *node, guint step)
{
  return grl_simulation_state (simulation, step)
      ->head[node_index (grl_simulation_document (simulation), node)];
}

static const GrlChange *
change_at (const GrlSimulation *simulation, guint index)
{
  g_assert_cmpuint (index, <, grl_simulation_changes (simulation)->len);
  return &g_array_index (grl_simulation_changes (simulation), GrlChange, index);
}

/* Torricelli, with a step that is far too long for Euler's method on its own. */
TEST (tank_drains)
{
  g_autoptr (GrlDocument) document =
      parse_network ("settings simulation={\"duration\":1200,\"step\":200}\n"
                     "tank T depth=4 diameter=3\noutlet O\n"
                     "pipe P T O friction_factor=0 diameter=0.1");
  g_autoptr (GrlSimulation) simulation = simulate (document);
  double emptying = 900 * sqrt (2 * 4 / 9.81);

  g_assert_cmpuint (grl_simulation_n_states (simulation), ==, 7);
  for (guint i = 0; i < 7; i++) {
    g_assert_cmpfloat (grl_simulation_state (simulation, i)->time, ==, 200 * i);
    assert_near (head_at (simulation, "T", i), 4 * pow (fmax (1 - 200 * i / emptying, 0), 2),
                 0.004);
  }
  g_assert_nonnull (find_problem (grl_simulation_problems (simulation), "tank-empty"));
}

TEST (tanks_level_out)
{
  g_autoptr (GrlDocument) document =
      parse_network ("settings simulation={\"duration\":86400}\n"
                     "tank A depth=5 diameter=4\ntank B depth=1 diameter=4\npipe P A B");
  g_autoptr (GrlSimulation) simulation = simulate (document);

  for (guint i = 1; i <= 24; i++) {
    assert_near (head_at (simulation, "A", i), 3, 0.002);
    assert_near (head_at (simulation, "A", i) + head_at (simulation, "B", i), 6, 1e-9);
  }
}

TEST (tank_limits)
{
  g_autoptr (GrlSimulation) fills = simulate_supply ("");
  g_autoptr (GrlSimulation) empties = simulate_supply ("[STATUS]\nV Closed\n");

  assert_near (head_at (fills, "T", 2), 22 + 2 * 0.72, 1e-4);
  assert_near (change_at (fills, 0)->time, 15000, 1.5);
  g_assert_cmpint (change_at (fills, 0)->cause, ==, GRL_CHANGE_TANK_FULL);

  g_assert_cmpint (change_at (empties, 0)->cause, ==, GRL_CHANGE_TANK_EMPTY);
  assert_near (head_at (empties, "T", 8), 20.5, 1e-9);
  g_assert_true (isnan (head_at (empties, "Town", 8)));
  g_assert_nonnull (find_problem (grl_simulation_problems (empties), "cut-off"));
}

TEST (controls)
{
  g_autoptr (GrlSimulation) simulation =
      simulate_supply ("Start ClockTime 11 pm\n[CONTROLS]\nLINK V CLOSED IF NODE T ABOVE 3\n"
                       "LINK V 10 AT CLOCKTIME 2:30 am\n");

  assert_near (change_at (simulation, 0)->time, 5000, 1);
  g_assert_cmpint (change_at (simulation, 0)->mode, ==, GRL_MODE_CLOSED);
  g_assert_cmpfloat (change_at (simulation, 1)->time, ==, 12600);
  assert_near (head_at (simulation, "T", 8), 23 - 0.76, 1e-3);

  g_autoptr (GrlNetwork) network = grl_simulation_network_at (simulation, 2);
  g_assert_cmpint (network->mode[link_index (grl_simulation_document (simulation), "V")], ==,
                   GRL_MODE_CLOSED);
}

TEST (pressure_control)
{
  g_autoptr (GrlSimulation) simulation =
      simulate_supply ("[CONTROLS]\nLINK V 10 IF NODE Town ABOVE 23\n");

  g_assert_cmpfloat (change_at (simulation, 0)->time, ==, 7200);
  assert_near (head_at (simulation, "T", 8), 22 + 2 * 0.72, 1e-4);
}

TEST (rules)
{
  g_autoptr (GrlSimulation) simulation = simulate_supply (
      "[RULES]\nRULE Slow\nIF TANK T LEVEL ABOVE 3\nOR SYSTEM TIME > 7\nTHEN VALVE V SETTING IS 15\n"
      "PRIORITY 1\n"
      "RULE Stop\nIF SYSTEM TIME >= 4\nAND TANK T LEVEL ABOVE 3\nTHEN VALVE V SETTING IS 10\n"
      "PRIORITY 2\n");

  /* Rules are checked every six minutes. */
  g_assert_cmpfloat (change_at (simulation, 0)->time, ==, 5040);
  g_assert_cmpfloat (change_at (simulation, 1)->time, ==, 14400);
  g_assert_cmpuint (change_at (simulation, 1)->source, ==, 1);
  assert_near (head_at (simulation, "T", 8), 22 + 5040 * 2e-4 + 9360 * 5e-5, 1e-4);
}

TEST (energy)
{
  g_autoptr (GrlDocument) document =
      parse_network ("settings simulation={\"duration\":7200} fluid={\"density\":1000}\n"
                     "reservoir A level=0\nreservoir B level=10\n"
                     "pump U A B flow=0.1 efficiency=0.5 tariff=0.2");
  g_autoptr (GrlSimulation) simulation = simulate (document);
  const GrlPumpEnergy *pump = &g_array_index (grl_simulation_energy (simulation), GrlPumpEnergy, 0);

  assert_near (pump->volume, 720, 1e-9);
  assert_near (pump->energy, 19620 * 7200, 1e-3);
  assert_near (pump->cost, 19.62 * 2 * 0.2, 1e-9);
  assert_near (pump->mean_efficiency, 0.5, 1e-12);
  assert_near (grl_simulation_peak_power (simulation), 19620, 1e-6);
}

static void
cancel_half_way (double fraction, gpointer cancellable)
{
  g_assert_cmpfloat (fraction, <, 0.6);
  if (fraction >= 0.5)
    g_cancellable_cancel (cancellable);
}

TEST (refusals)
{
  g_autoptr (GrlDocument) day =
      parse_network ("settings simulation={\"duration\":86400}\nreservoir A level=1");
  g_autoptr (GrlDocument) endless =
      parse_network ("settings simulation={\"duration\":3e7,\"step\":0.1}\nreservoir A level=1");
  g_autoptr (GCancellable) cancellable = g_cancellable_new ();
  g_autoptr (GError) cancelled = NULL;
  g_autoptr (GError) refused = NULL;

  g_assert_null (grl_simulate (day, NULL, cancel_half_way, cancellable, cancellable, &cancelled));
  g_assert_error (cancelled, G_IO_ERROR, G_IO_ERROR_CANCELLED);
  g_assert_null (grl_simulate (endless, NULL, NULL, NULL, NULL, &refused));
  g_assert_error (refused, GRL_ERROR, GRL_ERROR_INPUT);
}
