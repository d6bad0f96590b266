/* What a surge run knows of each device. */
#pragma once

#include "core/surge/surge.h"

struct GrlGridBuilder;

/* The steady state of the main at a junction. */
typedef struct {
  double diameter, flow;
  double inertance; /* Σ L / (g A) */
  double pressure;  /* gauge */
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
  const char *unsafe_problem; /* the code of a problem that makes it unsafe in any run */
} GrlSurgeDevice;

/* Each is defined in a file of its own, in devices/. */
#define GRL_DECLARE_DEVICE(NAME, name) extern const GrlSurgeDevice grl_##name##_device;
GRL_EACH_DEVICE (GRL_DECLARE_DEVICE)

/* All is zero for a node with no device. */
const GrlSurgeDevice *grl_surge_device (const GrlNode *node);

/* m³ that a tank or vessel takes for each m of head in the steady state; else zero. */
double grl_surge_device_capacity (const GrlSolution *solution, const GrlNode *node);

/* m³: the largest that this much gas becomes, allowing for GRL_LEAST_ERROR. */
double grl_surge_shell_needed (const GrlSurgeNode *vessel, double gas_volume);
