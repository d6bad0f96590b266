/* Flow in pipes. */
#include "core/physics/friction.h"
#include "core/teach/calc/calculators.h"

/* Below this the logarithms of the turbulent formulas change sign, and give false roots. */
#define LEAST_TURBULENT_REYNOLDS 100

#define COLEBROOK(r, f) "(-2*log(" r "/3.7 + 2.51/(reynolds*sqrt(" f "))))^-2"

enum { TURBULENT, LAMINAR, CRITICAL, AT_REST };

static int
pick_regime (const GrlCalcValues *values)
{
  double reynolds = grl_calc_get (values, "reynolds");
  if (reynolds <= GRL_LAMINAR_LIMIT)
    return reynolds == 0 ? AT_REST : LAMINAR;
  return reynolds < GRL_TURBULENT_LIMIT ? CRITICAL : TURBULENT;
}

static int
pick_if_fast_enough (const GrlCalcValues *values)
{
  return grl_calc_get (values, "reynolds") < LEAST_TURBULENT_REYNOLDS;
}

static int
pick_if_rough (const GrlCalcValues *values)
{
  return grl_calc_get (values, "relative_roughness") == 0;
}

static double
colebrook_at (const GrlCalcValues *values, double relative_roughness)
{
  if (pick_if_fast_enough (values))
    return NAN;
  return grl_friction_turbulent (GRL_FRICTION_COLEBROOK, grl_calc_get (values, "reynolds"),
                                 relative_roughness)
      .factor;
}

static double
colebrook (const GrlCalcValues *values)
{
  return colebrook_at (values, grl_calc_get (values, "relative_roughness"));
}

static double
smooth (const GrlCalcValues *values)
{
  return colebrook_at (values, 0);
}

static double
friction_factor (const GrlCalcValues *values)
{
  if (pick_regime (values) == AT_REST)
    return NAN;
  return grl_friction (GRL_FRICTION_COLEBROOK, grl_calc_get (values, "reynolds"),
                       grl_calc_get (values, "relative_roughness"))
      .factor;
}

static double
regime (const GrlCalcValues *values)
{
  return grl_friction_regime (grl_calc_get (values, "reynolds"), friction_factor (values),
                              grl_calc_get (values, "relative_roughness"));
}

/* clang-format off */
static const GrlChoice regimes[] = {
  [GRL_REGIME_LAMINAR] = {"laminar", N_("Laminar")},
  [GRL_REGIME_CRITICAL] = {"critical", N_("Critical zone")},
  [GRL_REGIME_SMOOTH] = {"smooth", N_("Smooth turbulent")},
  [GRL_REGIME_TRANSITIONAL] = {"transitional", N_("Transitional")},
  [GRL_REGIME_ROUGH] = {"rough", N_("Fully rough")},
  {NULL},
};

#define REGIME COMPUTED ("regime", N_("Regime"), "", NUMBER, regime, .words = regimes)

static const GrlCalcField friction[] = {
  INPUT ("reynolds", N_("Reynolds number"), "\\mathrm{Re}", NUMBER, 1e5),
  INPUT ("relative_roughness", N_("Relative roughness"), "r", NUMBER, 0.001, BETWEEN (0, 0.5)),
  OUTPUT ("colebrook", N_("Colebrook-White"), "f", NUMBER,
          {COLEBROOK ("relative_roughness", "colebrook")}, .compute = colebrook),
  OUTPUT ("smooth", N_("Smooth pipe"), "f_s", NUMBER,
          {"(-2*log(2.51/(reynolds*sqrt(smooth))))^-2"}, .compute = smooth),
  OUTPUT ("rough", N_("Fully rough pipe"), "f_r", NUMBER,
          {"(2*log(3.7/relative_roughness))^-2"}, .pick = pick_if_rough),
  OUTPUT ("haaland", N_("Haaland"), "f_\\text{Haaland}", NUMBER,
          {"(-1.8*log((relative_roughness/3.7)^1.11 + 6.9/reynolds))^-2"},
          .pick = pick_if_fast_enough),
  OUTPUT ("swamee_jain", N_("Swamee-Jain"), "f_\\text{SJ}", NUMBER,
          {"(-2*log(relative_roughness/3.7 + 5.74/reynolds^0.9))^-2"}, .pick = pick_if_fast_enough),
  OUTPUT ("barr", N_("Barr"), "f_\\text{Barr}", NUMBER,
          {"(-2*log(relative_roughness/3.7 + 5.129/reynolds^0.89))^-2"},
          .pick = pick_if_fast_enough),
  OUTPUT ("blasius", N_("Blasius"), "f_\\text{Blasius}", NUMBER, {"0.316/reynolds^0.25"}),
  OUTPUT ("laminar", N_("Laminar"), "f_l", NUMBER, {"64/reynolds"}),
  REGIME,
  {NULL},
};

#define PIPE_LOSS "(friction_factor*(length/diameter) + k)*(velocity^2/(2*g))"

static const GrlCalcField pipe_flow[] = {
  INPUT ("flow", N_("Flow"), "Q", FLOW, 0.04, OR_ZERO),
  INPUT ("diameter", N_("Diameter"), "D", DIAMETER, 0.2),
  INPUT ("length", N_("Length"), "L", LENGTH, 500, OR_ZERO),
  INPUT ("roughness", N_("Roughness"), "\\varepsilon", ROUGHNESS, 1.5e-4, OR_ZERO),
  DEFAULTED ("k", N_("Sum of loss coefficients"), "K", NUMBER, 0, OR_ZERO),
  WATER_DENSITY,
  WATER_VISCOSITY,
  OUTPUT ("velocity", N_("Velocity"), "v", VELOCITY, {"4*flow/(pi*diameter^2)"}),
  OUTPUT ("reynolds", N_("Reynolds number"), "\\mathrm{Re}", NUMBER,
          {"density*velocity*diameter/viscosity"}),
  STEP ("relative_roughness", "r", NUMBER, {"roughness/diameter"}),
  OUTPUT ("friction_factor", N_("Friction factor"), "f", NUMBER,
          {COLEBROOK ("relative_roughness", "friction_factor"), "64/reynolds"},
          .pick = pick_regime, .compute = friction_factor),
  OUTPUT ("headloss", N_("Head loss"), "h", HEAD, {PIPE_LOSS, PIPE_LOSS, PIPE_LOSS, "0"},
          .pick = pick_regime),
  OUTPUT ("power", N_("Power lost"), "P", POWER, {"density*g*flow*headloss"}),
  OUTPUT ("equivalent_length", N_("Equivalent length of the fittings"), "L_e", LENGTH,
          {"k*diameter/friction_factor"}),
  OUTPUT ("viscous_sublayer", N_("Viscous sublayer"), "\\delta", ROUGHNESS,
          {"14*diameter/(reynolds*sqrt(friction_factor))"}, .pick = pick_regime),
  OUTPUT ("buffer_layer", N_("Buffer layer"), "\\delta_b", ROUGHNESS,
          {"184*diameter/(reynolds*sqrt(friction_factor))"}, .pick = pick_regime),
  OUTPUT ("energy_coefficient", N_("Energy coefficient"), "\\alpha", NUMBER,
          {"1 + 2.7*friction_factor", "2", "1 + 2.7*friction_factor"}, .pick = pick_regime),
  REGIME,
  {NULL},
};

static const GrlCalcField hazen_williams[] = {
  INPUT ("flow", N_("Flow"), "Q", FLOW, 0.04, OR_ZERO),
  INPUT ("diameter", N_("Diameter"), "D", DIAMETER, 0.2),
  INPUT ("length", N_("Length"), "L", LENGTH, 500, OR_ZERO),
  INPUT ("c", N_("Hazen-Williams C"), "C", NUMBER, 120),
  OUTPUT ("velocity", N_("Velocity"), "v", VELOCITY, {"4*flow/(pi*diameter^2)"}),
  OUTPUT ("headloss", N_("Head loss"), "h", HEAD,
          {"10.667*length*flow^1.852/(c^1.852*diameter^4.871)"}),
  {NULL},
};

static const GrlChoice duct_shapes[] = {
  {"rectangle", N_("Rectangle")}, {"ellipse", N_("Ellipse")}, {NULL},
};

#define ELLIPSE_ONLY .shapes = 1 << 1

/* The ellipse's perimeter is Ramanujan's second approximation, which is within 0.04 %. */
static const GrlCalcField duct[] = {
  INPUT ("width", N_("Width"), "a", DIAMETER, 0.4),
  INPUT ("height", N_("Height"), "b", DIAMETER, 0.2),
  OUTPUT ("area", N_("Area"), "A", AREA, {"width*height", "pi*width*height/4"},
          .pick = grl_calc_pick_shape),
  STEP ("flatness", "\\lambda", NUMBER, {"((width - height)/(width + height))^2"}, ELLIPSE_ONLY),
  OUTPUT ("perimeter", N_("Perimeter"), "P", LENGTH,
          {"2*(width + height)",
           "(pi*(width + height)/2)*(1 + 3*flatness/(10 + sqrt(4 - 3*flatness)))"},
          .pick = grl_calc_pick_shape),
  OUTPUT ("hydraulic_diameter", N_("Hydraulic diameter"), "D_h", DIAMETER, {"4*area/perimeter"}),
  OUTPUT ("flow_ratio", N_("Flow against the round pipe"), "Q/Q_0", RATIO,
          {"(4*pi*area/perimeter^2)^1.5"}, ELLIPSE_ONLY),
  {NULL},
};

static const GrlCalcField venturi[] = {
  INPUT ("head_difference", N_("Difference in head"), "\\Delta h", HEAD, 0.2, OR_ZERO),
  INPUT ("diameter", N_("Diameter"), "D", DIAMETER, 0.15),
  INPUT ("throat", N_("Throat diameter"), "d", DIAMETER, 0.1),
  DEFAULTED ("discharge_coefficient", N_("Discharge coefficient"), "C_d", NUMBER, 1),
  OUTPUT ("velocity", N_("Ideal velocity in the pipe"), "v", VELOCITY,
          {"sqrt(2*g*head_difference/((diameter/throat)^4 - 1))"}),
  OUTPUT ("flow", N_("Flow"), "Q", FLOW, {"discharge_coefficient*(pi*diameter^2/4)*velocity"}),
  {NULL},
};

static const GrlCalcField constriction[] = {
  INPUT ("diameter", N_("Diameter"), "D", DIAMETER, 0.15),
  INPUT ("throat", N_("Throat diameter"), "d", DIAMETER, 0.05),
  INPUT ("velocity", N_("Velocity"), "v", VELOCITY, 1.5, OR_ZERO),
  INPUT ("pressure", N_("Pressure"), "p", PRESSURE, 2e5, ANY_SIGN),
  WATER_DENSITY,
  STEP ("throat_velocity", "v_t", VELOCITY, {"velocity*(diameter/throat)^2"}),
  OUTPUT ("throat_pressure", N_("Pressure in the throat"), "p_t", PRESSURE,
          {"pressure - (density/2)*(throat_velocity^2 - velocity^2)"}),
  {NULL},
};

static const GrlCalcField orifice[] = {
  INPUT ("bore", N_("Bore of the orifice"), "d", DIAMETER, 0.08),
  INPUT ("diameter", N_("Diameter"), "D", DIAMETER, 0.175),
  OPTIONAL ("flow", N_("Flow"), "Q", FLOW, 0.03, OR_ZERO),
  STEP ("area_ratio", "m", NUMBER, {"(bore/diameter)^2"}),
  OUTPUT ("k", N_("Loss coefficient"), "K", NUMBER,
          {"(1 + 0.707*sqrt(1 - area_ratio) - area_ratio)^2/area_ratio^2"}),
  STEP ("velocity", "v", VELOCITY, {"4*flow/(pi*diameter^2)"}),
  OUTPUT ("headloss", N_("Head loss"), "h", HEAD, {"k*(velocity^2/(2*g))"}),
  {NULL},
};

static const GrlCalcField tank_drain[] = {
  INPUT ("depth", N_("Depth"), "h", HEAD, 2, OR_ZERO),
  INPUT ("tank_diameter", N_("Tank diameter"), "D", LENGTH, 1),
  INPUT ("outlet_diameter", N_("Outlet diameter"), "d", DIAMETER, 0.075),
  DEFAULTED ("discharge_coefficient", N_("Discharge coefficient"), "C_d", NUMBER, 1),
  OUTPUT ("velocity", N_("Velocity of the jet at first"), "v", VELOCITY, {"sqrt(2*g*depth)"}),
  OUTPUT ("time", N_("Time to empty"), "t", TIME,
          {"(1/discharge_coefficient)*(tank_diameter/outlet_diameter)^2*sqrt(2*depth/g)"}),
  {NULL},
};

static const GrlCalcField bend_thrust[] = {
  INPUT ("angle", N_("Angle of the bend"), "\\theta", ANGLE, 45, BETWEEN (0, 180)),
  INPUT ("diameter", N_("Diameter"), "D", DIAMETER, 0.3),
  INPUT ("pressure", N_("Pressure"), "p", PRESSURE, 1e6, ANY_SIGN),
  INPUT ("flow", N_("Flow"), "Q", FLOW, 0.1, OR_ZERO),
  WATER_DENSITY,
  BORE_AREA,
  STEP ("velocity", "v", VELOCITY, {"flow/bore_area"}),
  OUTPUT ("force", N_("Force"), "F", FORCE,
          {"2*(pressure*bore_area + density*flow*velocity)*sin(angle/2)"}),
  {NULL},
};

#define CRITICAL_ZONE {"(reynolds - 2000)*(4000 - reynolds) > 0", \
  N_("Between Reynolds numbers of 2000 and 4000 the flow may be laminar or turbulent, so the friction factor is uncertain.")}
#define BEYOND_MOODY {"relative_roughness > 0.05", \
  N_("The relative roughness is above 0.05, beyond the measurements behind these formulas.")}
#define LOSSLESS {"discharge_coefficient > 1", \
  N_("A discharge coefficient above 1 would need a gain in energy.")}
#define NARROW_THROAT N_("The throat must be narrower than the pipe’s diameter.")

const GrlCalc grl_calcs_pipes[] = {
  {"friction", N_("Friction factor"),
   N_("Darcy’s friction factor by Colebrook-White, as on the Moody chart, beside its limits and the explicit formulas."),
   "colebrook", friction, .subject = GRL_CALC_OF_PIPE,
   .cautions = RULES (
     {"reynolds < 2000.001", N_("The flow is laminar, so only the laminar factor applies.")},
     CRITICAL_ZONE, BEYOND_MOODY,
     {"reynolds > 1e5", N_("Blasius holds only for smooth pipes, up to a Reynolds number of 100 000.")})},
  {"pipe-flow", N_("Flow in a pipe"),
   N_("The head lost to friction and fittings, by Darcy-Weisbach and Colebrook-White."),
   "headloss", pipe_flow, .subject = GRL_CALC_OF_PIPE,
   .refusals = RULES ({"roughness > diameter/2",
     N_("The roughness must be less than half the diameter. Check its unit.")}),
   .cautions = RULES (CRITICAL_ZONE, BEYOND_MOODY)},
  {"hazen-williams", N_("Hazen-Williams"),
   N_("An empirical head loss, for cold water in turbulent flow."),
   "headloss", hazen_williams, .subject = GRL_CALC_OF_PIPE, .metric = TRUE,
   .cautions = RULES (
     {"velocity > 3", N_("Hazen-Williams is unreliable above 3 m/s. Use Darcy-Weisbach.")},
     {"diameter < 0.05", N_("Hazen-Williams is unreliable in bores under 50 mm. Use Darcy-Weisbach.")},
     {"(c - 60)*(c - 160) > 0", N_("Real pipes have a C of about 60 to 160.")})},
  {"duct", N_("Ducts and crushed pipes"),
   N_("The hydraulic diameter of a section that is not round. An ellipse is compared with the round pipe of the same perimeter, at the same head loss and friction factor."),
   "hydraulic_diameter", duct, duct_shapes},
  {"venturi", N_("Venturi meter"),
   N_("The flow from the fall in head between a pipe and a throat."),
   "flow", venturi, .subject = GRL_CALC_OF_PIPE,
   .refusals = RULES ({"throat > 0.999999*diameter", NARROW_THROAT}), .cautions = RULES (LOSSLESS)},
  {"constriction", N_("Constriction"),
   N_("Bernoulli’s equation in a level pipe. Air is drawn in where the throat falls below the atmosphere, and cavitation starts at the vapour pressure. Both pressures are gauge, or both absolute."),
   "throat_pressure", constriction, .subject = GRL_CALC_OF_PIPE,
   .refusals = RULES ({"throat > diameter", NARROW_THROAT}),
   .cautions = RULES (
     {"throat_pressure < 0", N_("The throat is below atmospheric pressure, so any opening there draws in air.")},
     {"throat_pressure < -99000", N_("Cold water would cavitate in the throat, and choke the flow.")})},
  {"orifice", N_("Orifice plate"),
   N_("The lasting loss at a sharp-edged orifice, on the velocity in the pipe."),
   "k", orifice, .subject = GRL_CALC_OF_PIPE,
   .refusals = RULES ({"bore > diameter", N_("The bore must be narrower than the pipe’s diameter.")})},
  {"tank-drain", N_("Draining a tank"),
   N_("Torricelli’s law for an upright round tank with a hole in its floor."),
   "time", tank_drain,
   .refusals = RULES ({"outlet_diameter > tank_diameter", N_("The outlet must be narrower than the tank.")}),
   .cautions = RULES (LOSSLESS, {"outlet_diameter > tank_diameter/3",
     N_("The formula neglects the speed of the surface, which matters with so wide an outlet.")})},
  {"bend-thrust", N_("Thrust on a bend"),
   N_("The force of pressure and momentum on a level bend, outwards along its line of symmetry."),
   "force", bend_thrust, .subject = GRL_CALC_OF_PIPE},
  {NULL},
};
/* clang-format on */
