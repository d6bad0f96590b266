/* Air in the pipes. It enters a pocket through an air valve or an outlet, and drains the legs of
 * pipe that fall away from there. Each leg has one water surface, which follows its profile. */
#pragma once

#include "core/base/points.h"
#include "core/surge/solver/grid.h"

/* A point of the lattice. The first of a leg is its mouth. */
typedef struct {
  guint span, k;  /* as for grl_span_point */
  int sense;      /* 1 if the leg goes on towards the span's `to` end, else −1 */
  gboolean inner; /* no end of a span, so the surface can stand there */
  double volume;  /* of pipe from the vent */
  double elevation;
} GrlLegPoint;

typedef struct {
  const GrlLegPoint *points;
  guint n_points;
  const GArray *levels; /* [volume of air, level of the surface], from no air on */
  gboolean recedes;     /* else it is level or climbs, and its air is taken to stay at the vent */
  double limit;         /* m³ of air beyond which the model does not hold, or the leg is empty */
  double carries; /* m³/s that it passes when empty; zero if its end is not open to the air */
  guint shape;    /* the builder's own number for it */

  double volume, most_volume, lowest_level;
  double start_volume, start_offset; /* m: what keeps a part-full start still */
  guint surface, level;              /* indices into `points` and `levels` */
  gboolean empty;
  double backlog;        /* m³ that have come to it, when empty, beyond what it carries */
  double flow, spill;    /* away from the vent: of its column, and down its dry part */
  double drop, arriving; /* in this step: from the vent to the surface, and the wave there */
  double owed;           /* m by which the wave that has just left its mouth is too high */
} GrlLeg;

/* Isothermal air, which passes its orifices isentropically. */
typedef struct {
  GrlChamber chamber;
  guint node, joint;
  double elevation;     /* of the vent */
  double atmosphere;    /* as head */
  double inlet, outlet; /* m³/s: C A √(R T) */
  GrlLeg *legs;
  guint n_legs;
  double spare; /* m³ of air that may go where no leg follows it */

  /* At an outlet, air passes the tie that the water leaves by. */
  int gate;          /* or −1 */
  double gate_speed; /* √(R T / 2g) */
  double gate_bias;
  double plug; /* m³: more air than this keeps the water from the gate */

  gboolean open;    /* to the air, through an empty leg */
  double open_area; /* m²: so large that its head stays */
  double open_flow; /* that the empty legs take in the steady state */

  double drawn, fastest; /* m³ and m³/s of free air, in through the vent */
  double closing;        /* m³/s at which the pocket last shrank */
  double slam;           /* m: the largest rise as its air ran out */
  int trend; /* at the end of a run: 1 if its air is still growing, −1 if still leaving */
} GrlPocket;

#define GRL_POCKET(grid, index) ((GrlPocket *) (grid)->pockets->pdata[index])

/* air-pocket.c: `rest` is the head at which its air is at the atmosphere's pressure. */
GrlPocket grl_pocket_make (double rest, double atmosphere);
void grl_pocket_fill (GrlPocket *pocket, double volume);
double grl_pocket_venting (const GrlPocket *pocket, double head); /* m³/s, at that head */
void grl_pocket_follow_gate (GrlPocket *pocket, GrlGrid *grid);

/* air-legs.c: the first gives a leg the air that it starts with, up to `surface`. */
void grl_leg_start (GrlLeg *leg, GrlGrid *grid, const GrlPocket *pocket, double surface_head);
void grl_pockets_before_joints (GrlGrid *grid);
void grl_pockets_after_joints (GrlGrid *grid, double time);
