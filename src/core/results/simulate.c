#include "core/results/simulate.h"

#include "core/model/assumed-problems.h"
#include "core/model/pattern-use.h"
#include "core/results/departures.h"
#include "core/results/ledger.h"
#include "core/results/solved-network.h"
#include "core/steady/compile.h"

struct GrlSimulation {
  GrlDocument *document;
  GrlNetwork *network;
  GPtrArray *states, *problems;
  GArray *energy, *changes;
  double peak_power;
};

typedef struct {
  GrlSimulation *simulation;
  GrlLedger *ledger;
  GrlSimulationProgress progress;
  gpointer user_data;
} Run;

static gboolean
take_step (GrlState *state, double step, gboolean reported, gpointer data, GError **error)
{
  const Run *run = data;
  GrlSimulation *simulation = run->simulation;
  double duration = grl_document_settings (simulation->document)->simulation.duration;

  if (state->time == 0 && !grl_state_check (state, simulation->document, error))
    return FALSE;
  if (reported) {
    g_ptr_array_add (simulation->states, grl_state_ref (state));
    grl_problems_add_departures (simulation->problems, simulation->document, simulation->network,
                                 state);
  }
  grl_ledger_enter (run->ledger, state, step);
  if (run->progress && step > 0)
    run->progress (fmin ((state->time + step) / duration, 1), run->user_data);
  return TRUE;
}

GrlSimulation *
grl_simulate (const GrlDocument *document, const GrlUnits *units, GrlSimulationProgress progress,
              gpointer user_data, GCancellable *cancellable, GError **error)
{
  g_autoptr (GrlSimulation) simulation = g_atomic_rc_box_new0 (GrlSimulation);

  simulation->document = grl_document_snapshot (document);
  simulation->network = grl_network_new (document);
  simulation->states = g_ptr_array_new_with_free_func ((GDestroyNotify) grl_state_unref);
  simulation->problems = grl_problems_new ();
  simulation->changes = g_array_new (FALSE, FALSE, sizeof (GrlChange));

  g_autoptr (GrlLedger) ledger = grl_ledger_new (simulation->document, simulation->network);
  Run run = {simulation, ledger, progress, user_data};
  if (!grl_clock_run (simulation->network, simulation->changes, take_step, &run, cancellable,
                      error))
    return NULL;

  GrlUnits wording = units ? *units : grl_document_units (document);
  simulation->energy = grl_ledger_energy (ledger);
  simulation->peak_power = grl_ledger_peak_power (ledger);
  g_ptr_array_extend_and_steal (simulation->problems, grl_ledger_problems (ledger, &wording));
  grl_problems_add_missing_patterns (simulation->problems, document);
  grl_problems_add_assumed (simulation->problems, document, GRL_BEARS_ON_STEADY | GRL_BEARS_ON_TIME,
                            &wording);
  return g_steal_pointer (&simulation);
}

static void
clear_simulation (gpointer data)
{
  GrlSimulation *simulation = data;

  grl_document_free (simulation->document);
  grl_network_free (simulation->network);
  g_ptr_array_unref (simulation->states);
  g_array_unref (simulation->changes);
  g_ptr_array_unref (simulation->problems);
  g_clear_pointer (&simulation->energy, g_array_unref);
}

void
grl_simulation_unref (GrlSimulation *simulation)
{
  g_atomic_rc_box_release_full (simulation, clear_simulation);
}

const GrlDocument *
grl_simulation_document (const GrlSimulation *simulation)
{
  return simulation->document;
}

const GPtrArray *
grl_simulation_problems (const GrlSimulation *simulation)
{
  return simulation->problems;
}

guint
grl_simulation_n_states (const GrlSimulation *simulation)
{
  return simulation->states->len;
}

GrlState *
grl_simulation_state (const GrlSimulation *simulation, guint index)
{
  return simulation->states->pdata[index];
}

const GrlNetwork *
grl_simulation_network (const GrlSimulation *simulation)
{
  return simulation->network;
}

GrlNetwork *
grl_simulation_network_at (const GrlSimulation *simulation, guint index)
{
  GrlNetwork *network = grl_network_copy (simulation->network);

  grl_network_restore (network, grl_simulation_state (simulation, index));
  return network;
}

const GArray *
grl_simulation_energy (const GrlSimulation *simulation)
{
  return simulation->energy;
}

double
grl_simulation_peak_power (const GrlSimulation *simulation)
{
  return simulation->peak_power;
}

const GArray *
grl_simulation_changes (const GrlSimulation *simulation)
{
  return simulation->changes;
}
