/* The parts of the model that only a surge run reads. */
#pragma once

#include "core/model/record.h"

/* As with the kinds of element, each layer builds its table of devices from this list. */
#define GRL_EACH_DEVICE(X)   \
  X (SURGE_TANK, surge_tank) \
  X (AIR_VESSEL, air_vessel) \
  X (AIR_VALVE, air_valve)   \
  X (RELIEF_VALVE, relief_valve)

#define GRL_DEVICE_ENTRY(NAME, name) GRL_DEVICE_##NAME,
typedef enum { GRL_DEVICE_NONE, GRL_EACH_DEVICE (GRL_DEVICE_ENTRY) GRL_N_DEVICES } GrlDeviceType;

/* A row of a layer's table, which points to its `surge_tank_device` and so on. */
#define GRL_DEVICE_ROW(NAME, name) [GRL_DEVICE_##NAME] = &name##_device,

/* Text is untranslated. */
typedef struct {
  const char *name, *label, *title; /* "air-vessel", "Air vessel", "Air Vessel" */
  const char *size_field;           /* "device.gas_volume" */
  const char *goal; /* for a junction's id, if the window offers to find its least safe size */
} GrlDeviceInfo;

const GrlDeviceInfo *grl_device_info (GrlDeviceType type); /* not of GRL_DEVICE_NONE */

/* Protection on a junction. */
typedef struct {
  GrlDeviceType type;
  double diameter;         /* surge tank, relief valve */
  double top, bottom;      /* surge tank: levels at which it spills and drains; optional */
  double orifice_diameter; /* surge tank, air vessel; optional */
  double orifice_k;        /* on the orifice's velocity head */
  double orifice_k_out;    /* for flow out of the device; optional, else orifice_k */
  double gas_volume, exponent;
  double volume; /* air vessel: the whole shell; optional */
  double inlet_diameter, outlet_diameter;
  double discharge_coefficient;
  double set_pressure;
} GrlDevice;

/* An event lives on its element, so it is copied, renamed and deleted with it.
 * Files list events under surge.events. */
typedef struct {
  GArray *schedule; /* [t, ratio]: a valve's or turbine's opening, a pump's speed, a demand */
  double trip;      /* pump: the time at which power fails; optional */
} GrlEvent;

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
