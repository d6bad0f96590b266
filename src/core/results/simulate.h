/* A document's run through time: its states at each report step, its pumps' energy, and its
 * problems. */
#pragma once

#include "core/model/document.h"
#include "core/model/problem.h"
#include "core/steady/clock.h"

/* It never changes, so any thread may read it. */
typedef struct GrlSimulation GrlSimulation;

/* Called on the simulating thread, with the share of the duration that is done. */
typedef void (*GrlSimulationProgress) (double fraction, gpointer user_data);

/* Runs the document's `simulation` settings on its own snapshot. `units` word the problems. Fails
 * if cancelled, if time zero has no solution, or if the states would not fit in memory. A later
 * step with no solution is a problem, and the run goes on. All but the document may be NULL. */
GrlSimulation *grl_simulate (const GrlDocument *document, const GrlUnits *units,
                             GrlSimulationProgress progress, gpointer user_data,
                             GCancellable *cancellable, GError **error);
void grl_simulation_unref (GrlSimulation *simulation);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (GrlSimulation, grl_simulation_unref)

const GrlDocument *grl_simulation_document (const GrlSimulation *simulation);
const GPtrArray *grl_simulation_problems (const GrlSimulation *simulation); /* of GrlProblem */

/* One state for each report step, and at least one. Each has its `time`. */
guint grl_simulation_n_states (const GrlSimulation *simulation);
GrlState *grl_simulation_state (const GrlSimulation *simulation, guint index); /* borrowed */

/* For its shape and its fluid: the conditions are those at the end of the run. */
const GrlNetwork *grl_simulation_network (const GrlSimulation *simulation);

/* A new network in the conditions of that state. */
GrlNetwork *grl_simulation_network_at (const GrlSimulation *simulation, guint index);

/* One pump's totals over the run. Power, energy and cost are NaN without an efficiency. */
typedef struct {
  guint link;
  double running_time;    /* s */
  double volume;          /* m³ */
  double energy;          /* J, into the motor */
  double peak_power;      /* W */
  double mean_efficiency; /* of the pump, while it runs */
  double cost;            /* NaN without a tariff */
  guint starts;
} GrlPumpEnergy;

const GArray *grl_simulation_energy (const GrlSimulation *simulation); /* of GrlPumpEnergy */

/* The most that all pumps draw at once, in W, on which the demand charge is paid. */
double grl_simulation_peak_power (const GrlSimulation *simulation);

const GArray *grl_simulation_changes (const GrlSimulation *simulation); /* of GrlChange, in time */
