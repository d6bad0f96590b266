#include "core/physics/wave-speed.h"
#include "support/networks.h"

/* IAPWS-95 at one atmosphere, with the 2008 viscosity. */
TEST (water)
{
  static const double table[][5] = {
      {0.01, 999.844, 0.0017911, 611.65, 1.967e+09},
      {10, 999.702, 0.0013059, 1228.2, 2.094e+09},
      {20, 998.207, 0.0010016, 2339.3, 2.193e+09},
      {40, 992.216, 0.00065273, 7384.9, 2.319e+09},
      {60, 983.196, 0.00046604, 19946, 2.365e+09},
      {80, 971.790, 0.00035405, 47414, 2.348e+09},
      {99.9, 958.421, 0.00028188, 1.0106e+05, 2.283e+09},
  };

  for (guint i = 0; i < G_N_ELEMENTS (table); i++) {
    GrlFluid water = grl_fluid_water (table[i][0]);

    assert_close (water.density, table[i][1], 5e-5);
    assert_close (water.viscosity, table[i][2], 1e-3);
    assert_close (water.vapour_pressure, table[i][3], 1e-3);
    assert_close (water.bulk_modulus, table[i][4], 2e-3);
  }
}

TEST (settings)
{
  g_autoptr (GrlDocument) document =
      parse_network ("settings altitude=2000 gravity=9.8 fluid={\"density\":850}");
  GrlFluid fluid = grl_fluid_from_settings (grl_document_settings (document));

  assert_near (fluid.atmosphere, 79495, 1);
  assert_near (grl_fluid_weight (&fluid), 850 * 9.8, 1e-9);
  assert_close (fluid.viscosity, 1.0016e-3, 1e-3);
}

TEST (friction_values)
{
  assert_close (grl_friction (GRL_FRICTION_COLEBROOK, 1e5, 1e-4).factor, 0.018513866077472, 1e-12);
  assert_close (grl_friction (GRL_FRICTION_COLEBROOK, 4000, 0.05).factor, 0.076986834889225, 1e-12);
  assert_close (grl_friction (GRL_FRICTION_COLEBROOK, 1e8, 0).factor, 0.0059404663516368, 1e-12);
  assert_close (grl_friction (GRL_FRICTION_HAALAND, 1e5, 1e-4).factor, 0.018265053014794, 1e-12);
  assert_near (grl_friction (GRL_FRICTION_SWAMEE_JAIN, 1e5, 1e-4).factor,
               0.25 / pow (log10 (1e-4 / 3.7 + 5.74 / pow (1e5, 0.9)), 2), 1e-15);
  assert_near (grl_friction (GRL_FRICTION_BARR, 1e5, 1e-4).factor,
               0.25 / pow (log10 (1e-4 / 3.7 + 5.129 / pow (1e5, 0.89)), 2), 1e-15);
  assert_near (grl_friction (GRL_FRICTION_COLEBROOK, 1000, 0.01).factor, 0.064, 1e-15);
  g_assert_cmpint (grl_friction_regime (3000, 0.03, 0), ==, GRL_REGIME_CRITICAL);
  g_assert_cmpint (grl_friction_regime (1e5, 0.0185, 1e-4), ==, GRL_REGIME_SMOOTH);
  g_assert_cmpint (grl_friction_regime (1e6, 0.038, NAN), ==, GRL_REGIME_ROUGH);
}

/* A difference across Re 2000 and 4000 matches the slope only if neither has a step or a kink. The
 * loss f Re² must also rise throughout, or a pipe would have two flows for one head. */
TEST (friction_is_smooth)
{
  static const double roughness[] = {0, 1e-4, 0.05};

  for (GrlFrictionFormula formula = 0; formula <= GRL_FRICTION_BARR; formula++) {
    for (guint i = 0; i < G_N_ELEMENTS (roughness); i++) {
      for (int reynolds = 1500; reynolds <= 6000; reynolds += 50) {
        GrlFriction at = grl_friction (formula, reynolds, roughness[i]);
        double rise = grl_friction (formula, reynolds + 0.001, roughness[i]).factor -
                      grl_friction (formula, reynolds - 0.001, roughness[i]).factor;

        assert_near (rise / 0.002, at.slope, 1e-10);
        g_assert_cmpfloat (2 * at.factor + reynolds * at.slope, >, 0);
      }
    }
  }
}

static GrlCurve *
fit (const GrlPoint *values, guint count, GrlFit kind, GrlCurveRole role)
{
  g_autoptr (GArray) points = NULL;

  grl_points_set (&points, values, count);
  return grl_curve_new (points, kind, role);
}

TEST (curve_fits)
{
  static const GrlPoint four[] = {{3, 35}, {0, 50}, {1, 48}, {4, 20}};
  static const GrlPoint three[] = {{0, 50}, {1, 48}, {2, 34}};
  g_autoptr (GrlCurve) smooth = fit (four, 4, GRL_FIT_SMOOTH, GRL_CURVE_HEAD);
  g_autoptr (GrlCurve) quadratic = fit (four, 4, GRL_FIT_QUADRATIC, GRL_CURVE_HEAD);
  g_autoptr (GrlCurve) linear = fit (four, 4, GRL_FIT_LINEAR, GRL_CURVE_HEAD);
  g_autoptr (GrlCurve) power = fit (three, 3, GRL_FIT_POWER, GRL_CURVE_HEAD);
  double slope;

  /* From SciPy's PCHIP and NumPy's least squares. */
  assert_near (grl_curve_at (smooth, 0.5, NULL), 49.298611111111, 1e-7);
  assert_near (grl_curve_at (smooth, 2, NULL), 43.149399399399, 1e-7);
  assert_near (grl_curve_at (quadratic, 0, NULL), 49.6, 1e-7);
  assert_near (grl_curve_at (quadratic, 2.5, NULL), 39.475, 1e-7);

  assert_near (grl_curve_at (smooth, 4, &slope), 20, 1e-12);
  assert_near (grl_curve_at (smooth, 6, NULL), 20 + 2 * slope, 1e-12);
  assert_near (grl_curve_at (linear, 5, NULL), 5, 1e-12);
  assert_near (grl_curve_at (power, 3, &slope), 50 - 2 * 27, 1e-9);
  assert_near (slope, -54, 1e-9);
}

TEST (few_points)
{
  static const GrlPoint points[] = {{2, 30}, {3, 20}};

  for (GrlFit kind = 0; kind <= GRL_FIT_POWER; kind++) {
    g_autoptr (GrlCurve) duty = fit (points, 1, kind, GRL_CURVE_HEAD);
    g_autoptr (GrlCurve) pair = fit (points, 2, kind, GRL_CURVE_HEAD);

    assert_near (grl_curve_at (duty, 0, NULL), 40, 1e-12);
    assert_near (grl_curve_at (duty, 4, NULL), 0, 1e-12);
    assert_near (grl_curve_at (pair, 2, NULL), 30, 1e-12);
    assert_near (grl_curve_at (pair, 3, NULL), 20, 1e-12);
    assert_near (grl_curve_at (pair, 0, NULL), kind == GRL_FIT_QUADRATIC ? 38 : 50, 1e-12);
  }
}

TEST (affinity)
{
  g_autoptr (GrlDocument) document = parse_network (
      "junction A\njunction B\n"
      "pump P A B curve=0.1:30 efficiency=0.1:0.8 npsh=0:2,0.2:6 speed=0.5 trim=0.8");
  g_autoptr (GrlPumpLaw) law = grl_pump_law_new (&grl_document_link_at (document, 0)->pump,
                                                 grl_document_settings (document));
  GrlPumpPoint point = grl_pump_law_at (law, 0.04);

  assert_near (point.head, 0.16 * 30, 1e-12);
  assert_near (point.efficiency, 0.8, 1e-12);
  assert_near (point.npsh_required, 0.25 * 3.6, 1e-12);
  assert_near (point.shaft_power, law->weight * 0.04 * 4.8 / 0.8, 1e-9);
  assert_near (grl_pump_law_best_flow (law), 0.04, 1e-12);
  g_assert_cmpfloat (grl_pump_law_at (law, 0).shaft_power, >, 0.5 * point.shaft_power);
}

TEST (wave_speed)
{
  GrlFluid fluid = {.density = 1000, .bulk_modulus = 2.25e9};

  assert_near (grl_wave_speed (&fluid, 1, 1, INFINITY, 1), 1500, 1e-9);
  assert_near (grl_wave_speed (&fluid, 1, 0.01, 225e9, 1), 1500 / G_SQRT2, 1e-9);
}
