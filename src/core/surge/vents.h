/* Where air can enter the pipes, and the legs that it would drain. Private to this folder. */
#pragma once

#include "core/surge/setup.h"

typedef struct {
  guint link;
  int sense; /* 1 if the leg runs from the link's `from` end, else −1 */
} GrlLegPipe;

typedef enum {
  GRL_LEG_CLIMBS,  /* or is level, so its air has no one surface */
  GRL_LEG_DIPS,    /* air that passed its low point would rise beyond it */
  GRL_LEG_ARRIVES, /* at a branch, a demand, a device, a machine, a valve or a body of water */
} GrlLegEnd;

/* The pipes in a row from a vent, for as far as one water surface can recede along them. */
typedef struct {
  GArray *pipes;  /* of GrlLegPipe */
  GArray *levels; /* [volume of air, level of the surface] */
  GrlLegEnd end;
  guint end_node;   /* of its last pipe */
  guint end_link;   /* in which the surface can go no further */
  double volume;    /* up to there */
  double limit;     /* of air: more than `volume` if a little may be taken to stay there */
  double carries;   /* m³/s by its own fall, if its end is open to the air; else zero */
  double start_air; /* m³ */
} GrlLegShape;

typedef struct {
  guint node;  /* the air valve's junction, or the outlet */
  guint place; /* the node from which its legs start */
  int gate;    /* the link by which water leaves at the outlet, or −1 */
  guint first_leg, n_legs;
  gboolean starts_dry; /* above the grade line, with air in its legs */
} GrlVent;

/* vents.c: gives the setup its `vents`, `legs` and `air_followed`. */
void grl_surge_find_vents (GrlSurgeSetup *setup);
gboolean grl_surge_starts_with_air (const GrlSurgeSetup *setup);

/* pockets.c: the first two are for an air valve and for a nozzle's tie, as they are added. */
void grl_surge_add_air_valve (GrlGridBuilder *builder, guint node, double inlet, double outlet);
void grl_surge_add_nozzle_vent (GrlGridBuilder *builder, guint node, int tie);
void grl_surge_add_outlet_vents (GrlGridBuilder *builder); /* once the grid has its devices */
void grl_surge_start_legs (GrlGridBuilder *builder);       /* once its lattice is filled */

/* air-results.c */
void grl_surge_take_air (GrlSurge *surge, const GrlSurgeSetup *setup, const GrlGrid *grid);
void grl_surge_check_air (GrlSurge *surge, const GrlSurgeSetup *setup, const GrlGrid *grid);

#define GRL_LEG_SHAPE(setup, index) (&g_array_index ((setup)->legs, GrlLegShape, index))
