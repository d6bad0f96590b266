/* What takes in liquid at a joint as its head rises: a gas cavity, and perhaps a chamber. */
#pragma once

#include <glib.h>

#define GRL_CAVITATION_MARGIN 0.1 /* m above vapour pressure, within which a cavity is open */

/* A device that holds liquid or gas. It is the first member of that device's own struct. */
typedef struct GrlChamber GrlChamber;
struct GrlChamber {
  /* What it would hold if this step ended at that head, and the derivative, in m². */
  double (*held_at) (const GrlChamber *chamber, double head, double step, double *slope);
  /* Ends a step, once `held` is set. Returns the new reading. */
  double (*advance) (GrlChamber *chamber, double head, double step);
  double held;       /* m³: liquid above the steady level, or minus the volume of gas */
  double reading;    /* what is recorded of it: a level, or a volume of gas */
  double least_head; /* its law holds only above this */
  gboolean swings;   /* in a mass oscillation, which the solver must not damp */
  gboolean vents;    /* its air can leave, so a run waits for `free_air` to be gone */
  double free_air;   /* m³ at atmospheric pressure */
  gboolean drained;  /* at some time, so a run does not wait for its swing */
  gboolean spent;    /* it has let in air that the model cannot follow, so the run ends */

  /* The solver's own. */
  double inflow; /* in the last step */
  double weight; /* θ, of a step's end: ½ is the trapezoid rule */
  double first_reading, least_reading, most_reading;
};

typedef struct {
  double gas; /* m⁴: the cavity's volume times its head above vapour; zero without cavities */
  double vapour_head;
  double cavity; /* m³ */
  GrlChamber *chamber;
} GrlStorage;

/* The flow into it at the end of a step that ends at this head, and its derivative. */
double grl_chamber_inflow (const GrlChamber *chamber, double head, double step, double *slope);

static inline double
grl_storage_inflow (const GrlStorage *storage, double head, double step, double *slope)
{
  *slope = 0;
  double inflow = storage->chamber ? grl_chamber_inflow (storage->chamber, head, step, slope) : 0;
  if (storage->gas > 0) {
    double inverse = 1 / (head - storage->vapour_head), rate = 1 / step;
    inflow += (storage->cavity - storage->gas * inverse) * rate;
    *slope += storage->gas * inverse * inverse * rate;
  }
  return inflow;
}

/* Solves admittance · H + inflow (H) = supply. */
double grl_storage_balance (const GrlStorage *storage, double admittance, double supply,
                            double guess, double step);

void grl_storage_commit (GrlStorage *storage, double head, double step);
