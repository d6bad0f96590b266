/* Darcy's friction factor f, from the Reynolds number and the relative roughness r = ε/D. */
#pragma once

#include <glib.h>
#include <math.h>

#define GRL_LAMINAR_LIMIT 2000.0
#define GRL_TURBULENT_LIMIT 4000.0

typedef enum {
  GRL_FRICTION_COLEBROOK,
  GRL_FRICTION_SWAMEE_JAIN,
  GRL_FRICTION_HAALAND,
  GRL_FRICTION_BARR,
} GrlFrictionFormula;

typedef enum { GRL_CONVENTIONS_TEXTBOOK, GRL_CONVENTIONS_EPANET } GrlConventions;

typedef struct {
  double factor;
  double slope; /* df/dRe */
} GrlFriction;

/* One turbulent formula as it stands, at any Reynolds number:
 *   Colebrook    1/√f = −2 log (r/3.7 + 2.51/(Re √f)), solved to rounding error
 *   Swamee-Jain  1/√f = −2 log (r/3.7 + 5.74/Re^0.9)
 *   Haaland      1/√f = −1.8 log ((r/3.7)^1.11 + 6.9/Re)
 *   Barr         1/√f = −2 log (r/3.7 + 5.129/Re^0.89) */
GrlFriction grl_friction_turbulent (GrlFrictionFormula formula, double reynolds,
                                    double relative_roughness);

/* What the solver uses: 64/Re up to Re 2000, the formula from 4000, and between them the cubic that
 * meets both in value and slope. With Swamee-Jain that cubic is EPANET's. Re is above zero. */
GrlFriction grl_friction (GrlFrictionFormula formula, double reynolds, double relative_roughness);

double grl_friction_laminar (double reynolds); /* 64/Re */
double grl_friction_blasius (double reynolds); /* 0.316/Re^0.25 */

typedef enum {
  GRL_REGIME_LAMINAR,
  GRL_REGIME_CRITICAL,
  GRL_REGIME_SMOOTH,
  GRL_REGIME_TRANSITIONAL,
  GRL_REGIME_ROUGH,
} GrlRegime;

/* Turbulent flow is told apart by Re √(f/8) r: smooth below 5, rough above 70. Where r is NaN, as
 * for Hazen-Williams, it is the roughness at which Colebrook gives this factor. */
GrlRegime grl_friction_regime (double reynolds, double factor, double relative_roughness);

/* The pieces of the above, for code that works on many pipes at once. An explicit formula is
 * 1/√f = −scale · log (roughness term + smooth / Re^power). */
typedef struct {
  double scale, smooth, power;
} GrlExplicitFormula;

GrlExplicitFormula grl_friction_explicit_formula (GrlFrictionFormula formula);
double grl_friction_roughness_term (GrlFrictionFormula formula, double relative_roughness);

/* The cubic across the critical zone, given the turbulent formula at its upper end. */
static inline GrlFriction
grl_friction_critical (double reynolds, GrlFriction turbulent)
{
  const double span = GRL_TURBULENT_LIMIT - GRL_LAMINAR_LIMIT;
  const double c0 = 64 / GRL_LAMINAR_LIMIT, c1 = -c0 * span / GRL_LAMINAR_LIMIT;
  double t = (reynolds - GRL_LAMINAR_LIMIT) * (1 / span);
  double c2 = 3 * (turbulent.factor - c0) - 2 * c1 - span * turbulent.slope;
  double c3 = c1 + span * turbulent.slope - 2 * (turbulent.factor - c0);

  return (GrlFriction){c0 + t * (c1 + t * (c2 + t * c3)),
                       (c1 + t * (2 * c2 + 3 * t * c3)) * (1 / span)};
}
