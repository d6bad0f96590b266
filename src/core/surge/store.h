/* What can take in liquid at a node as its head rises: a cavity, and perhaps a device. */
#pragma once

#include "core/model/transient.h"

typedef struct {
  double gas; /* m⁴: the cavity's volume times its head above vapour; zero without cavities */
  double vapour_head;
  double cavity; /* m³ */

  GrlDeviceType type; /* a surge tank, an air vessel or an air valve */
  double held;        /* m³: liquid above a tank's steady level, or minus the volume of gas */
  double least_held;
  double inflow;      /* in the last step */
  double weight;      /* of a step's end: ½ is the trapezoid rule */
  double vacuum_head; /* where the absolute pressure is zero */
  union {
    struct {
      double area, level, top, bottom;
    } tank;
    struct {
      double volume, pressure, exponent; /* in the steady state; the pressure as absolute head */
    } vessel;
    struct {
      double atmosphere;    /* as head */
      double inlet, outlet; /* m³/s: C A √(R T) */
      double free_air;      /* m³ at atmospheric pressure */
    } air;
  };
} GrlStore;

/* The flow into the store over a step that ends at this head, and its derivative. */
double grl_store_inflow (const GrlStore *store, double head, double step, double *slope);

/* Solves admittance · H + inflow (H) = supply. */
double grl_store_balance (const GrlStore *store, double admittance, double supply, double guess,
                          double step);

void grl_store_commit (GrlStore *store, double head, double step);
