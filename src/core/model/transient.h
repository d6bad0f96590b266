/* The parts of the model that only a surge run reads. */
#pragma once

#include "core/model/record.h"

/* As with the kinds of element, each layer builds its table of devices from this list. */
#define GRL_EACH_DEVICE(X)           \
  X (SURGE_TANK, surge_tank)         \
  X (AIR_VESSEL, air_vessel)         \
  X (BLADDER_VESSEL, bladder_vessel) \
  X (AIR_VALVE, air_valve)           \
  X (RELIEF_VALVE, relief_valve)     \
  X (FEED_TANK, feed_tank)

#define GRL_DEVICE_ENTRY(NAME, name) GRL_DEVICE_##NAME,
typedef enum { GRL_DEVICE_NONE, GRL_EACH_DEVICE (GRL_DEVICE_ENTRY) GRL_N_DEVICES } GrlDeviceType;

/* A row of a layer's table, which points to its `surge_tank_device` and so on. */
#define GRL_DEVICE_ROW(NAME, name) [GRL_DEVICE_##NAME] = &name##_device,

/* Text is untranslated. */
typedef struct {
  const char *name, *label, *title; /* "air-vessel", "Air vessel", "Air Vessel" */
  const char *size_field;           /* "device.gas_volume" */
  const char *goal;       /* for a junction's id: the window's offer to find its least safe size */
  const char *goal_field; /* if that is not of `size_field` */
} GrlDeviceInfo;

const GrlDeviceInfo *grl_device_info (GrlDeviceType type); /* not of GRL_DEVICE_NONE */

/* Protection on a junction. */
typedef struct {
  GrlDeviceType type;
  double diameter;         /* surge tank, feed tank, relief valve */
  double depth;            /* feed tank: of water above the junction */
  double top, bottom;      /* surge tank: levels at which it spills and drains; optional */
  double orifice_diameter; /* tanks and vessels; optional */
  double orifice_k;        /* on the orifice's velocity head */
  double orifice_k_out;    /* for flow out of the device; optional, else orifice_k */
  double gas_volume, exponent;
  double volume;    /* a vessel's whole shell; optional without a bladder */
  double precharge; /* bladder vessel: of its gas, with no water in it */
  double inlet_diameter, outlet_diameter;
  double discharge_coefficient;
  double set_pressure;
  double stroke_time; /* relief valve; optional */
} GrlDevice;

/* Events live on their element, so they are copied, renamed and deleted with it. It has room for
 * one schedule and one trip, in either order, and lists any more. Read them with timeline.h.
 * Files list events under surge.events. */
typedef struct {
  GArray *schedule; /* [t, ratio]: a valve's or turbine's opening, a pump's speed, a demand */
  double trip;      /* pump: the time at which power fails; optional */
  GPtrArray *later; /* of GrlLaterEvent */
} GrlEvent;

typedef struct {
  GRL_RECORD_HEAD;
  GrlEventSort sort;                       /* that of its element */
  GArray *schedules[GRL_EVENT_DEMAND + 1]; /* only that of its sort is used */
  double trip;                             /* optional */
} GrlLaterEvent;

typedef enum {
  GRL_CHECK_UNSTATED,
  GRL_CHECK_SWING,
  GRL_CHECK_BALL,
  GRL_CHECK_TILTING_DISC,
  GRL_CHECK_DUAL_PLATE,
  GRL_CHECK_NOZZLE,
} GrlCheckType;

/* How the check valve of a pump or a pipe shuts. */
typedef struct {
  GrlCheckType type;
  double delay; /* after the flow turns; optional */
} GrlCheckClosing;

typedef enum {
  GRL_IMPELLER_AUTOMATIC, /* by the specific speed */
  GRL_IMPELLER_RADIAL,
  GRL_IMPELLER_MIXED,
  GRL_IMPELLER_AXIAL,
} GrlImpeller;

/* How a valve's effective area follows its stroke. */
typedef enum {
  GRL_CHARACTERISTIC_LINEAR,
  GRL_CHARACTERISTIC_GATE,
  GRL_CHARACTERISTIC_BUTTERFLY,
  GRL_CHARACTERISTIC_GLOBE,
} GrlCharacteristic;

typedef enum { GRL_SURGE_FRICTION_STEADY, GRL_SURGE_FRICTION_UNSTEADY } GrlSurgeFriction;

typedef struct {
  double duration, time_step; /* optional */
  GrlSurgeFriction friction;
  gboolean cavitation;
} GrlSurgeSettings;
