/* Nodes, links, notes and the settings. docs/file-format.md gives the meaning of each field. */
#pragma once

#include "core/model/pump.h"
#include "core/model/supply.h"
#include "core/model/transient.h"
#include "core/model/view.h"
#include "core/physics/loss.h"
#include "core/physics/pump-law.h"

typedef enum { GRL_TRANSITION_NONE, GRL_TRANSITION_SUDDEN, GRL_TRANSITION_METER } GrlTransition;

typedef struct {
  double demand;
  char *pattern;                /* id; NULL takes the default pattern */
  GPtrArray *demands;           /* of GrlDemand */
  double emitter;               /* Q = emitter · (head − elevation)^exponent, in m³/s and m */
  GrlTransition transition;     /* between two pipes */
  double discharge_coefficient; /* of a meter */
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

/* A nozzle, by one of its bore, K-factor and rated flow. With none, the jet has the pipe's bore. */
typedef struct {
  double diameter, discharge_coefficient;
  double k_factor; /* Q/√p */
  double rated_flow, rated_pressure;
} GrlOutlet;

typedef struct {
  double pressure;
} GrlGauge;

typedef struct {
  GRL_ELEMENT_HEAD;
  GrlPoint at;
  double elevation;
  GrlEvent event;
  union { /* by kind */
    GrlJunction junction;
    GrlReservoir reservoir;
    GrlTank tank;
    GrlOutlet outlet;
    GrlGauge gauge;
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
  double count;
  double k, length_ratio; /* exactly one is given; the second is L/D */
  double k_reverse;       /* for flow from `to` to `from`; optional, else k */
  double at;              /* share of the length */
} GrlFitting;

/* The loss coefficient of one such fitting to a flow of that sign. NaN if it is given by L/D. */
static inline double
grl_fitting_k (const GrlFitting *fitting, double flow)
{
  return flow < 0 && !isnan (fitting->k + fitting->k_reverse) ? fitting->k_reverse : fitting->k;
}

/* A loss that is given outright, by one of the first three. */
typedef struct {
  double resistance; /* h = resistance · Q^exponent */
  double rated_loss; /* at the rated flow */
  double fixed_loss; /* at any flow */
  double rated_flow, exponent;
} GrlStatedLoss;

typedef struct {
  double length;         /* optional with a stated loss, as is the bore */
  double width, height;  /* of a rectangle, in place of the link's diameter */
  double inner_diameter; /* of an annulus; optional */
  /* Exactly one of these, or a stated loss. */
  double roughness, relative_roughness, friction_factor, fanning, hazen_williams, manning;
  GrlStatedLoss stated;
  GPtrArray *fittings; /* of GrlFitting, in any order */
  GArray *profile;     /* [distance, elevation] */
  gboolean check_valve;
  GrlCheckClosing check;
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
  double k, kv, cv;   /* one of these, or */
  GArray *loss_curve; /* [flow, head] */
  double opening;
  GrlValveControl control;
  gboolean held_open; /* the control is overridden */
  double setting;
  GArray *travel_curve; /* PCV: [share of travel, share of the open flow coefficient] */
  GrlCharacteristic characteristic;
  double stroke_time; /* the least in which its control can move it through its stroke; optional */
} GrlValve;

typedef struct {
  double flow, efficiency;
} GrlTurbine;

typedef struct {
  GrlStatedLoss stated; /* or */
  GArray *loss_curve;   /* [flow, head] */
} GrlEquipment;

typedef struct {
  GRL_ELEMENT_HEAD;
  GrlKey from, to;
  GArray *bends;
  gboolean closed;
  double diameter; /* of a valve or a round pipe, else NaN: see grl_link_bore */
  GrlEvent event;
  union { /* by kind */
    GrlPipe pipe;
    GrlPump pump;
    GrlValve valve;
    GrlTurbine turbine;
    GrlEquipment equipment;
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
  double specific_gravity, kinematic_viscosity; /* in place of the density and the viscosity */
  GrlGlycolType glycol;
  double glycol_fraction; /* by mass */
} GrlFluidSettings;

typedef struct {
  GRL_ELEMENT_HEAD;
  char *title, *notes;
  double gravity;
  double altitude, atmosphere; /* at most one is given */
  GrlFluidSettings fluid;
  GrlFrictionFormula friction;
  GrlConventions conventions; /* EPANET's loss constants, laminar blend and pump curves */
  gboolean neglect_minor_losses;
  GrlSurgeSettings surge;
  GrlSimulationSettings simulation;
  GrlSupply supply;
  GrlEconomics economics;
  GrlViewSettings view;
  GPtrArray *variants; /* of GrlVariant */
} GrlSettings;

GrlFluid grl_fluid_from_settings (const GrlSettings *settings);

/* The area of flow, and the hydraulic diameter 4A/P. NaN for a link with no bore. */
double grl_link_area (const GrlLink *link);
double grl_link_bore (const GrlLink *link);

/* Zero for a link that has none. */
static inline double
grl_link_length (const GrlLink *link)
{
  return link->kind == GRL_KIND_PIPE && link->pipe.length > 0 ? link->pipe.length : 0;
}

/* These three follow from either way of giving the value, and are NaN under another law. */
double grl_pipe_roughness (const GrlLink *pipe);
double grl_pipe_darcy_factor (const GrlLink *pipe);
double grl_valve_k (const GrlLink *valve); /* fully open */

/* NULL for a kind whose loss cannot be stated. */
static inline const GrlStatedLoss *
grl_link_stated (const GrlLink *link)
{
  return link->kind == GRL_KIND_PIPE        ? &link->pipe.stated
         : link->kind == GRL_KIND_EQUIPMENT ? &link->equipment.stated
                                            : NULL;
}

/* h = resistance · Q^exponent */
typedef struct {
  double resistance, exponent;
} GrlPowerLaw;

/* The resistance is NaN unless the link's loss is stated. A fixed loss has the exponent zero. */
GrlPowerLaw grl_link_stated_loss (const GrlLink *link);

/* The C of Q = C √h, for a total head h above a nozzle. NaN for any other node. */
double grl_node_nozzle (const GrlNode *node, const GrlFluid *fluid);

/* The wall's friction alone, or the stated loss. */
GrlPipeLaw grl_pipe_law (const GrlLink *pipe, const GrlFluid *fluid, GrlFrictionFormula formula,
                         GrlConventions conventions);

/* The pipe's own figure, or else that of its wall. NaN if it gives neither. */
double grl_pipe_wave_speed (const GrlLink *pipe, const GrlFluid *fluid);

/* EPANET shuts a pump against more head than its curve's first point has. So where that point has a
 * flow, the curve is level up to it. */
gboolean grl_pump_curve_starts_level (const GrlPump *pump, GrlConventions conventions);

GrlPumpLaw *grl_pump_law_new (const GrlPump *pump, const GrlSettings *settings);
