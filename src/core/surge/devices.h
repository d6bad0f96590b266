/* What a surge run knows of each device. */
#pragma once

#include "core/surge/readings.h"

struct GrlGridBuilder;

/* The steady state of the main at a junction. Pressures are gauge ones, at the junction. */
typedef struct {
  double diameter, flow; /* the flow is above zero */
  double inertance;      /* Σ L / (g A) */
  double pressure;
  double least_rest, most_rest; /* with no flow, from the heads downstream and upstream */
  double inertance_beyond;      /* of the part downstream */
  const GrlFluid *fluid;
} GrlDeviceSite;

typedef struct {
  double size;             /* for the device's `size_field` */
  const char *other_field; /* optional */
  double other;
} GrlFirstSize;

/* What comes after `first_size` is optional. */
typedef struct {
  gboolean has_level, has_gas; /* in its traces and in its GrlSurgeNode; one at most */
  gboolean admits_air;         /* its gas is in the pipe, so the column has parted */
  void (*add) (struct GrlGridBuilder *builder, guint index, const GrlNode *node);
  GrlFirstSize (*first_size) (const GrlDeviceSite *site);
  double (*capacity) (const GrlSolution *solution, const GrlNode *node); /* if it swings */

  /* Adds its hazards. The heads in `run` are the device's own, behind any orifice. */
  void (*warn) (GPtrArray *problems, const GrlNode *node, const GrlSurgeNode *run,
                const GrlUnits *units);
  /* A sentence, if it is unsafe when its swing is larger by GRL_LEAST_ERROR. */
  char *(*find_breach) (const GrlNode *node, const GrlSurgeNode *run, const GrlUnits *units);
  /* Adds its results. */
  void (*read) (GPtrArray *readings, const GrlSurge *surge, const GrlNode *node,
                const GrlUnits *units);
  /* m³ of water that it has given, at most, if that is worth saying. */
  double (*given) (const GrlNode *node, const GrlSurgeNode *run);
  const char *unsafe_problem; /* the code of a problem that makes it unsafe in any run */
} GrlSurgeDevice;

/* Each is defined in a file of its own, in devices/. */
extern const GrlSurgeDevice grl_surge_tank_device, grl_feed_tank_device, grl_air_vessel_device,
    grl_bladder_vessel_device, grl_air_valve_device, grl_relief_valve_device;

/* All is zero for a node with no device. */
const GrlSurgeDevice *grl_surge_device (const GrlNode *node);

/* m³ that a tank or vessel takes for each m of head in the steady state; else zero. */
double grl_surge_device_capacity (const GrlSolution *solution, const GrlNode *node);
