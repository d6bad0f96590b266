/* The formulas are in friction.h. Each is worked in x = 1/√f with its derivative by Re, which the
 * solver's Newton step needs. */
#include "core/physics/friction.h"

/* The formulas have no root once the roughness is several bores high. */
#define MAX_RELATIVE_ROUGHNESS 1.0

/* From x = 1/√f and dx/dRe. */
static GrlFriction
from_inverse_root (double x, double slope)
{
  double factor = 1 / (x * x);

  return (GrlFriction){factor, -2 * factor * slope / x};
}

GrlExplicitFormula
grl_friction_explicit_formula (GrlFrictionFormula formula)
{
  if (formula == GRL_FRICTION_HAALAND)
    return (GrlExplicitFormula){1.8, 6.9, 1};
  if (formula == GRL_FRICTION_BARR)
    return (GrlExplicitFormula){2, 5.129, 0.89};
  return (GrlExplicitFormula){2, 5.74, 0.9};
}

double
grl_friction_roughness_term (GrlFrictionFormula formula, double relative_roughness)
{
  double term = MIN (relative_roughness, MAX_RELATIVE_ROUGHNESS) / 3.7;

  return formula == GRL_FRICTION_HAALAND ? pow (term, 1.11) : term;
}

/* Newton's method on w = ln (r/3.7 + 2.51 x/Re), where x = −2w/ln 10. The residual
 * e^w + b w − r/3.7 is convex and rising, so it converges from any start. */
static GrlFriction
colebrook (double reynolds, double rough)
{
  const double scale = 2 / G_LN10;
  double b = scale * 2.51 / reynolds;
  double w = fmin (log (rough + 7 * b), 0);

  for (int i = 0; i < 50; i++) {
    double sum = exp (w);
    double step = (sum + b * w - rough) / (sum + b);

    w -= step;
    if (fabs (step) < 1e-8)
      break;
  }
  return from_inverse_root (-scale * w, -scale * b * w / (reynolds * (rough - b * w + b)));
}

GrlFriction
grl_friction_turbulent (GrlFrictionFormula formula, double reynolds, double relative_roughness)
{
  double rough = grl_friction_roughness_term (formula, relative_roughness);

  if (formula == GRL_FRICTION_COLEBROOK)
    return colebrook (reynolds, rough);

  GrlExplicitFormula terms = grl_friction_explicit_formula (formula);
  double viscous = terms.smooth * pow (reynolds, -terms.power);
  double sum = rough + viscous;

  return from_inverse_root (-terms.scale * log10 (sum),
                            terms.scale / G_LN10 * terms.power * viscous / (reynolds * sum));
}

GrlFriction
grl_friction (GrlFrictionFormula formula, double reynolds, double relative_roughness)
{
  if (reynolds <= GRL_LAMINAR_LIMIT) {
    double factor = grl_friction_laminar (reynolds);

    return (GrlFriction){factor, -factor / reynolds};
  }
  if (reynolds < GRL_TURBULENT_LIMIT)
    return grl_friction_critical (
        reynolds, grl_friction_turbulent (formula, GRL_TURBULENT_LIMIT, relative_roughness));
  return grl_friction_turbulent (formula, reynolds, relative_roughness);
}

double
grl_friction_laminar (double reynolds)
{
  return 64 / reynolds;
}

double
grl_friction_blasius (double reynolds)
{
  return 0.316 / pow (reynolds, 0.25);
}

GrlRegime
grl_friction_regime (double reynolds, double factor, double relative_roughness)
{
  if (reynolds <= GRL_LAMINAR_LIMIT)
    return GRL_REGIME_LAMINAR;
  if (reynolds < GRL_TURBULENT_LIMIT)
    return GRL_REGIME_CRITICAL;
  if (!(factor > 0))
    return GRL_REGIME_SMOOTH;

  double root = sqrt (factor);
  if (isnan (relative_roughness))
    relative_roughness = 3.7 * (pow (10, -0.5 / root) - 2.51 / (reynolds * root));

  double roughness_reynolds = reynolds * root / sqrt (8) * relative_roughness;
  if (roughness_reynolds < 5)
    return GRL_REGIME_SMOOTH;
  return roughness_reynolds > 70 ? GRL_REGIME_ROUGH : GRL_REGIME_TRANSITIONAL;
}
