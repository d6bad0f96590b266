/* What a run adds up as it goes: the pumps' energy, and the problems. For this folder only. */
#pragma once

#include "core/results/simulate.h"

typedef struct GrlLedger GrlLedger;

/* It borrows the document and the network, whose demands it reads at each entry. */
GrlLedger *grl_ledger_new (const GrlDocument *document, const GrlNetwork *network);
void grl_ledger_free (GrlLedger *ledger);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (GrlLedger, grl_ledger_free)

/* A state that lasts for `step` seconds. */
void grl_ledger_enter (GrlLedger *ledger, const GrlState *state, double step);

GArray *grl_ledger_energy (const GrlLedger *ledger); /* of GrlPumpEnergy */
double grl_ledger_peak_power (const GrlLedger *ledger);
GPtrArray *grl_ledger_problems (const GrlLedger *ledger, const GrlUnits *units);
