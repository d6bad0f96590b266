/* From the elements’ fields to the laws of physics. */
#include "core/model/elements.h"

#include "core/physics/wave-speed.h"

static void
override (double *value, double given)
{
  if (!isnan (given))
    *value = given;
}

GrlFluid
grl_fluid_from_settings (const GrlSettings *settings)
{
  const GrlFluidSettings *given = &settings->fluid;
  GrlFluid fluid = grl_fluid_water (isnan (given->temperature) ? 20 : given->temperature);

  override (&fluid.density, given->density);
  override (&fluid.viscosity, given->viscosity);
  override (&fluid.vapour_pressure, given->vapour_pressure);
  override (&fluid.bulk_modulus, given->bulk_modulus);
  override (&fluid.atmosphere, grl_atmosphere_at (settings->altitude));
  override (&fluid.atmosphere, settings->atmosphere);
  override (&fluid.gravity, settings->gravity);
  return fluid;
}

double
grl_pipe_wave_speed (const GrlLink *pipe, const GrlFluid *fluid)
{
  const GrlPipe *given = &pipe->pipe;

  if (!isnan (given->wave_speed))
    return given->wave_speed;
  return grl_wave_speed (fluid, pipe->diameter, given->wall, given->modulus, given->restraint);
}

gboolean
grl_pump_curve_starts_level (const GrlPump *pump, GrlConventions conventions)
{
  return conventions == GRL_CONVENTIONS_EPANET && pump->fit == GRL_FIT_POWER &&
         grl_points_length (pump->curve) > 1 && grl_points_at (pump->curve, 0)->x > 0;
}

static GrlCurve *
fit_head (const GrlPump *pump, GrlConventions conventions)
{
  if (!grl_pump_curve_starts_level (pump, conventions))
    return grl_curve_new (pump->curve, pump->fit, GRL_CURVE_HEAD);

  g_autoptr (GArray) points = g_array_copy (pump->curve);
  grl_points_append (&points, 0, grl_points_at (pump->curve, 0)->y);
  return grl_curve_new (points, GRL_FIT_LINEAR, GRL_CURVE_HEAD);
}

GrlPumpLaw *
grl_pump_law_new (const GrlPump *pump, const GrlSettings *settings)
{
  GrlFluid fluid = grl_fluid_from_settings (settings);
  GrlPumpLaw *law = g_new (GrlPumpLaw, 1);

  *law = (GrlPumpLaw){
      .speed = pump->speed,
      .trim = pump->trim,
      .head = fit_head (pump, settings->conventions),
      .efficiency = grl_curve_new (pump->efficiency_curve, pump->fit, GRL_CURVE_EFFICIENCY),
      .npsh = grl_curve_new (pump->npsh, pump->fit, GRL_CURVE_PLAIN),
      .flow = pump->flow,
      .power = pump->power,
      .fixed_efficiency =
          isnan (pump->efficiency) ? settings->supply.pump_efficiency : pump->efficiency,
      .weight = grl_fluid_weight (&fluid),
      .conventions = settings->conventions,
  };
  law->drive = law->head             ? GRL_PUMP_BY_CURVE
               : isnan (pump->power) ? GRL_PUMP_BY_FLOW
                                     : GRL_PUMP_BY_POWER;
  return law;
}

GrlPipeLaw
grl_pipe_law (const GrlLink *pipe, const GrlFluid *fluid, GrlFrictionFormula formula,
              GrlConventions conventions)
{
  const GrlPipe *given = &pipe->pipe;
  double diameter = pipe->diameter;
  GrlPipeLaw law = {
      .kind = GRL_LAW_QUADRATIC,
      .formula = formula,
      .darcy_resistance = grl_resistance_minor (given->length / diameter, diameter, fluid->gravity),
      .reynolds_per_flow = 4 / (G_PI * diameter * grl_fluid_kinematic_viscosity (fluid)),
      .relative_roughness = NAN,
  };

  if (!isnan (given->roughness)) {
    law.kind = GRL_LAW_DARCY;
    law.resistance = law.darcy_resistance;
    law.relative_roughness = given->roughness / diameter;
  } else if (!isnan (given->hazen_williams)) {
    law.kind = GRL_LAW_HAZEN_WILLIAMS;
    law.resistance =
        grl_resistance_hazen_williams (given->length, diameter, given->hazen_williams, conventions);
  } else if (!isnan (given->manning)) {
    law.resistance = grl_resistance_manning (given->length, diameter, given->manning, conventions);
  } else {
    law.resistance = given->friction_factor * law.darcy_resistance;
  }
  return law;
}
