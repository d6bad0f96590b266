/* Nodes, links, notes and the settings. docs/file-format.md gives the meaning of each field. */
#pragma once

#include "core/model/pump.h"
#include "core/model/supply.h"
#include "core/model/transient.h"
#include "core/model/view.h"
#include "core/physics/loss.h"
#include "core/physics/pump-law.h"

typedef struct {
  double demand;
  char *pattern;      /* id; NULL takes the default pattern */
  GPtrArray *demands; /* of GrlDemand */
  double emitter;     /* Q = emitter · (head − elevation)^exponent, in m³/s and m */
  GrlDevice device;
} GrlJunction;

typedef struct {
  double level, pressure;
  double low_level, high_level; /* optional: for the band of system curves */
  char *pattern;                /* id; multiplies the level */
} GrlReservoir;

typedef struct {
  double depth, min_depth;
  double max_depth; /* optional */
  double diameter;
  double min_volume;
  GArray *volume_curve; /* [depth, volume] */
  gboolean overflow;
} GrlTank;

typedef struct {
  GRL_ELEMENT_HEAD;
  GrlPoint at;
  double elevation;
  GrlEvent event;
  union { /* by kind */
    GrlJunction junction;
    GrlReservoir reservoir;
    GrlTank tank;
  };
} GrlNode;

/* `node` may be NULL, or of any kind. */
static inline GrlDeviceType
grl_node_device (const GrlNode *node)
{
  return node && node->kind == GRL_KIND_JUNCTION ? node->junction.device.type : GRL_DEVICE_NONE;
}

typedef struct {
  GRL_RECORD_HEAD;
  char *name;
  double k;
  double k_reverse; /* for flow from `to` to `from`; optional, else k */
  double at;        /* share of the length */
} GrlFitting;

/* The loss coefficient that a flow of that sign meets. */
static inline double
grl_fitting_k (const GrlFitting *fitting, double flow)
{
  return flow < 0 && !isnan (fitting->k_reverse) ? fitting->k_reverse : fitting->k;
}

typedef struct {
  double length;
  double roughness, friction_factor, hazen_williams, manning; /* exactly one is given */
  GPtrArray *fittings;                                        /* of GrlFitting, in any order */
  GArray *profile;                                            /* [distance, elevation] */
  gboolean check_valve;
  char *material, *size;                    /* names from the catalogue; the numbers rule */
  double rating, wave_speed, wall, modulus; /* optional */
  double restraint;
  double leak_area;      /* m² of crack for each m of pipe */
  double leak_expansion; /* m² for each m of pipe and m of head */
} GrlPipe;

/* The distance of the profile's last point, which the length must reach. */
static inline double
grl_pipe_profile_end (const GrlPipe *pipe)
{
  guint count = grl_points_length (pipe->profile);

  return count ? grl_points_at (pipe->profile, count - 1)->x : 0;
}

/* ΣK of a pipe's fittings, for a flow of that sign. */
static inline double
grl_pipe_total_k (const GrlPipe *pipe, double flow)
{
  double total = 0;

  for (guint i = 0; i < grl_list_length (pipe->fittings); i++)
    total += grl_fitting_k (pipe->fittings->pdata[i], flow);
  return total;
}

typedef enum {
  GRL_VALVE_MANUAL,
  GRL_VALVE_PRV, /* the setting is a pressure */
  GRL_VALVE_PSV, /* a pressure */
  GRL_VALVE_PBV, /* a pressure */
  GRL_VALVE_FCV, /* a flow */
  GRL_VALVE_TCV, /* a loss coefficient, in place of k */
  GRL_VALVE_PCV, /* a share of the travel */
} GrlValveControl;

typedef struct {
  double k;           /* or */
  GArray *loss_curve; /* [flow, head] */
  double opening;
  GrlValveControl control;
  gboolean held_open; /* the control is overridden */
  double setting;
  GArray *travel_curve; /* PCV: [share of travel, share of the open flow coefficient] */
  GrlCharacteristic characteristic;
} GrlValve;

typedef struct {
  double flow, efficiency;
} GrlTurbine;

typedef struct {
  GRL_ELEMENT_HEAD;
  GrlKey from, to;
  GArray *bends;
  gboolean closed;
  double diameter; /* of a pipe or a valve, else NaN */
  GrlEvent event;
  union { /* by kind */
    GrlPipe pipe;
    GrlPump pump;
    GrlValve valve;
    GrlTurbine turbine;
  };
} GrlLink;

typedef struct {
  GRL_ELEMENT_HEAD;
  char *text;
  GrlPoint at;
  double elevation; /* in the Side view; optional */
  GrlKey anchor;    /* a node; optional */
} GrlNote;

typedef struct {
  char *name; /* from the catalogue; the numbers rule */
  double temperature;
  double density, viscosity, vapour_pressure, bulk_modulus; /* optional, else water's */
} GrlFluidSettings;

typedef struct {
  GRL_ELEMENT_HEAD;
  char *title, *notes;
  double gravity;
  double altitude, atmosphere; /* at most one is given */
  GrlFluidSettings fluid;
  GrlFrictionFormula friction;
  GrlConventions conventions; /* EPANET's loss constants, laminar blend and pump curves */
  GrlSurgeSettings surge;
  GrlSimulationSettings simulation;
  GrlSupply supply;
  GrlEconomics economics;
  GrlViewSettings view;
  GPtrArray *variants; /* of GrlVariant */
} GrlSettings;

GrlFluid grl_fluid_from_settings (const GrlSettings *settings);
GrlPipeLaw grl_pipe_law (const GrlLink *pipe, const GrlFluid *fluid, GrlFrictionFormula formula,
                         GrlConventions conventions);

/* The pipe's own figure, or else that of its wall. NaN if it gives neither. */
double grl_pipe_wave_speed (const GrlLink *pipe, const GrlFluid *fluid);

/* EPANET shuts a pump against more head than its curve's first point has. So where that point has a
 * flow, the curve is level up to it. */
gboolean grl_pump_curve_starts_level (const GrlPump *pump, GrlConventions conventions);

GrlPumpLaw *grl_pump_law_new (const GrlPump *pump, const GrlSettings *settings);
