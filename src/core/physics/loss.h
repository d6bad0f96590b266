/* The laws of head loss. A resistance holds all that does not depend on the flow. */
#pragma once

#include "core/physics/fluid.h"
#include "core/physics/friction.h"

#define GRL_HAZEN_WILLIAMS_EXPONENT 1.852

/* Head lost at a flow, with its slope for the Newton step. */
typedef struct {
  double head;  /* m, with the sign of the flow */
  double slope; /* s/m²; zero at no flow, but for laminar friction */
} GrlLoss;

static inline double
grl_bore_area (double diameter)
{
  return G_PI / 4 * diameter * diameter;
}

/* The r of h = r Q² for h = K v²/2g. With K = f L/D it is Darcy-Weisbach. */
double grl_resistance_minor (double k, double diameter, double gravity);

/* The r of h = r Q^1.852: 10.667 L / (C^1.852 D^4.871). For water in turbulent flow. */
double grl_resistance_hazen_williams (double length, double diameter, double c,
                                      GrlConventions conventions);

/* The r of h = r Q² for a full pipe: n² L / (A² (D/4)^(4/3)). */
double grl_resistance_manning (double length, double diameter, double n,
                               GrlConventions conventions);

GrlLoss grl_loss_quadratic (double resistance, double flow);
GrlLoss grl_loss_hazen_williams (double resistance, double flow);

typedef enum {
  GRL_LAW_QUADRATIC, /* a fixed friction factor, or Manning */
  GRL_LAW_DARCY,     /* from the roughness */
  GRL_LAW_HAZEN_WILLIAMS,
} GrlLawKind;

/* A pipe's wall friction. Plain data. */
typedef struct {
  GrlLawKind kind;
  GrlFrictionFormula formula;
  double resistance;         /* for GRL_LAW_DARCY, at f = 1 */
  double darcy_resistance;   /* L / (2g D A²), so that h = f · darcy_resistance · Q² */
  double reynolds_per_flow;  /* 4 / (π D ν) */
  double relative_roughness; /* NaN unless GRL_LAW_DARCY */
} GrlPipeLaw;

GrlLoss grl_pipe_law_loss (const GrlPipeLaw *law, double flow);

/* The Darcy factor that gives the law's loss. NaN at no flow, unless the factor is fixed. */
double grl_pipe_law_factor (const GrlPipeLaw *law, double flow);
