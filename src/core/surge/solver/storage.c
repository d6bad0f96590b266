/* A chamber that holds V (H) takes the flow Q for which ΔV / Δt = θ Q + (1 − θ) Q before.
 * A cavity is isothermal gas of volume gas / (H − vapour head), and has θ = 1. */
#include "core/surge/solver/storage.h"

#include <math.h>

static double
chamber_inflow (const GrlChamber *chamber, double held, double step)
{
  return ((held - chamber->held) / step - (1 - chamber->weight) * chamber->inflow) /
         chamber->weight;
}

double
grl_chamber_inflow (const GrlChamber *chamber, double head, double step, double *slope)
{
  double inflow = chamber_inflow (chamber, chamber->held_at (chamber, head, step, slope), step);

  *slope /= step * chamber->weight;
  return inflow;
}

/* The head x above vapour has x² − excess · x = gas. Each form of the root avoids cancellation. */
static double
balance_cavity (const GrlStorage *storage, double admittance, double supply, double step)
{
  double scale = 1 / (admittance * step);
  double gas = storage->gas * scale;
  double excess = (supply * step - storage->cavity) * scale - storage->vapour_head;
  double root = sqrt (excess * excess + 4 * gas);
  return storage->vapour_head + (excess > 0 ? (root + excess) / 2 : 2 * gas / (root - excess));
}

double
grl_storage_balance (const GrlStorage *storage, double admittance, double supply, double guess,
                     double step)
{
  if (!storage->chamber)
    return storage->gas > 0 ? balance_cavity (storage, admittance, supply, step)
                            : supply / admittance;

  /* Newton's method within a bracket. The inflow only rises with the head. */
  double low = storage->gas > 0 ? storage->vapour_head : storage->chamber->least_head;
  double high = INFINITY, head = guess, last_move = INFINITY;
  for (int i = 0; i < 100; i++) {
    double slope;
    double surplus = admittance * head + grl_storage_inflow (storage, head, step, &slope) - supply;
    double move = -surplus / (admittance + slope);
    if (!(fabs (move) > 1e-13 * (1 + fabs (head))))
      break;
    *(surplus > 0 ? &high : &low) = head;
    gboolean slow = fabs (move) > last_move / 2 && isfinite (high - low);
    if (slow || head + move <= low || head + move >= high)
      move = (low + high) / 2 - head;
    last_move = fabs (move);
    head += move;
  }
  return head;
}

void
grl_storage_commit (GrlStorage *storage, double head, double step)
{
  GrlChamber *chamber = storage->chamber;
  if (storage->gas > 0)
    storage->cavity = storage->gas / (head - storage->vapour_head);
  if (!chamber)
    return;

  double slope, held = chamber->held_at (chamber, head, step, &slope);
  chamber->inflow = chamber_inflow (chamber, held, step);
  chamber->held = held;
  chamber->reading = chamber->advance (chamber, head, step);
  chamber->least_reading = MIN (chamber->least_reading, chamber->reading);
  chamber->most_reading = MAX (chamber->most_reading, chamber->reading);
}
