/* Pumps. */
#include "core/teach/calc/calculators.h"

#include "core/physics/suter.h"

#define SECONDS_PER_HOUR 3600.0
#define JOULES_PER_KWH 3.6e6

/* The usual ranges of N √Q / H^0.75, in rpm, m³/s and m. */
static double
impeller (const GrlCalcValues *values)
{
  double speed = grl_calc_get (values, "specific_speed");
  return (speed >= 10) + (speed > GRL_MIXED_FLOW_ABOVE) + (speed > GRL_AXIAL_ABOVE);
}

static int
pick_if_no_interest (const GrlCalcValues *values)
{
  return fabs (grl_calc_get (values, "interest")) < 1e-9;
}

static int
pick_if_no_motor (const GrlCalcValues *values)
{
  return isnan (grl_calc_get (values, "motor_efficiency"));
}

static int
pick_if_same_liquid (const GrlCalcValues *values)
{
  return isnan (grl_calc_get (values, "new_density"));
}

static void
doubt_liquid (const GrlCalcValues *values, GPtrArray *notes)
{
  if (pick_if_same_liquid (values) && !isnan (grl_calc_get (values, "new_power")))
    g_ptr_array_add (notes,
                     g_strdup (_ ("With no new density, the liquid is the same in both pumps.")));
}

/* clang-format off */
#define PRESSURE_RISE \
  PRESSURE_OF ("head", "pressure_rise", N_("Rise in pressure"), "\\Delta p", OR_ZERO, \
               GIVES ("head", "pressure_rise/(density*g)"))
#define NEW_PRESSURE_RISE N_("New rise in pressure")

static const GrlCalcField pump_power[] = {
  INPUT ("flow", N_("Flow"), "Q", FLOW, 0.03, OR_ZERO),
  INPUT ("head", N_("Head"), "H", HEAD, 40, OR_ZERO),
  INPUT ("efficiency", N_("Efficiency"), "\\eta", RATIO, 0.73, .max = 1),
  WATER_DENSITY,
  OPTIONAL ("motor_efficiency", N_("Motor efficiency"), "\\eta_m", RATIO, 0.93, .max = 1),
  OPTIONAL ("power_factor", N_("Power factor"), "\\cos\\varphi", NUMBER, 0.88, .max = 1),
  OPTIONAL ("hours", N_("Running time"), "t", HOURS, 4000, OR_ZERO),
  OPTIONAL ("tariff", N_("Tariff"), "c", TARIFF, 0.15, OR_ZERO),
  DENSITY_FORM,
  PRESSURE_RISE,
  OUTPUT ("hydraulic_power", N_("Hydraulic power"), "P_h", POWER, {"density*g*flow*head"}),
  OUTPUT ("shaft_power", N_("Shaft power"), "P_s", POWER, {"hydraulic_power/efficiency"}),
  OUTPUT ("electric_power", N_("Electric power"), "P_e", POWER, {"shaft_power/motor_efficiency"}),
  OUTPUT ("apparent_power", N_("Apparent power"), "S", APPARENT_POWER,
          {"electric_power/power_factor"}),
  OUTPUT ("energy", N_("Energy"), "E", ENERGY, {"electric_power*hours", "shaft_power*hours"},
          .pick = pick_if_no_motor, .factor = SECONDS_PER_HOUR),
  OUTPUT ("cost", N_("Cost"), "C", MONEY, {"energy*tariff"}, .factor = 1 / JOULES_PER_KWH),
  {NULL},
};

static const GrlChoice impellers[] = {
  {"displacement", N_("Multistage or displacement")}, {"radial", N_("Radial flow")},
  {"mixed", N_("Mixed flow")}, {"axial", N_("Axial flow")}, {NULL},
};

static const GrlCalcField specific_speed[] = {
  INPUT ("flow", N_("Flow"), "Q", FLOW, 0.03),
  INPUT ("head", N_("Head"), "H", HEAD, 40),
  INPUT ("rpm", N_("Speed"), "N", RPM, 2900),
  WATER_DENSITY,
  DENSITY_FORM,
  PRESSURE_RISE,
  OUTPUT ("specific_speed", N_("Specific speed (rpm, m³/s, m)"), "N_s", NUMBER,
          {"rpm*sqrt(flow)/head^0.75"}),
  OUTPUT ("us_specific_speed", N_("Specific speed (rpm, US gpm, ft)"), "N_\\text{US}", NUMBER,
          {"51.64524*specific_speed"}),
  OUTPUT ("shape_number", N_("Dimensionless specific speed (rad)"), "\\omega_s", NUMBER,
          {"(2*pi/60)*(specific_speed/g^0.75)"}),
  COMPUTED ("impeller", N_("Type of impeller"), "", NUMBER, impeller, .words = impellers,
            .uses = "specific_speed"),
  {NULL},
};

static const GrlCalcField npsh[] = {
  INPUT ("lift", N_("Height of the pump above the surface"), "z", HEAD, 3, ANY_SIGN),
  INPUT ("losses", N_("Losses in the suction line"), "h_l", HEAD, 1.2, OR_ZERO),
  INPUT ("surface_pressure", N_("Absolute pressure on the surface"), "p_0", ABSOLUTE_PRESSURE,
         101325),
  INPUT ("vapour_pressure", N_("Vapour pressure"), "p_v", ABSOLUTE_PRESSURE, 2340, OR_ZERO),
  WATER_DENSITY,
  OPTIONAL ("head", N_("Head"), "H", HEAD, 40),
  DENSITY_FORM,
  OUTPUT ("npsh", N_("NPSH available"), "\\mathrm{NPSH}", HEAD,
          {"(surface_pressure - vapour_pressure)/(density*g) - lift - losses"}, ANY_SIGN),
  PRESSURE_OF ("npsh", "npsh_pressure", N_("Margin over the vapour pressure"), "\\Delta p", ANY_SIGN),
  OUTPUT ("thoma", N_("Thoma’s number"), "\\sigma", NUMBER, {"npsh/head"}, ANY_SIGN),
  {NULL},
};

static const GrlCalcField affinity[] = {
  INPUT ("speed_ratio", N_("Speed ratio"), "s", RATIO, 0.8),
  DEFAULTED ("diameter_ratio", N_("Impeller trim"), "t", RATIO, 1),
  INPUT ("flow", N_("Flow"), "Q_1", FLOW, 0.03, OR_ZERO),
  INPUT ("head", N_("Head"), "H_1", HEAD, 40, OR_ZERO),
  OPTIONAL ("power", N_("Shaft power"), "P_1", POWER, 16000, OR_ZERO),
  OPTIONAL ("npsh", N_("NPSH required"), "\\mathrm{NPSH}_1", HEAD, 4, OR_ZERO),
  WATER_DENSITY,
  DENSITY_FORM,
  OUTPUT ("new_flow", N_("New flow"), "Q_2", FLOW, {"flow*speed_ratio*diameter_ratio"}),
  OUTPUT ("new_head", N_("New head"), "H_2", HEAD, {"head*(speed_ratio*diameter_ratio)^2"}),
  PRESSURE_OF ("new_head", "new_pressure_rise", NEW_PRESSURE_RISE, "\\Delta p_2", OR_ZERO),
  OUTPUT ("new_power", N_("New shaft power"), "P_2", POWER,
          {"power*(speed_ratio*diameter_ratio)^3"}),
  OUTPUT ("new_npsh", N_("New NPSH required"), "\\mathrm{NPSH}_2", HEAD, {"npsh*speed_ratio^2"}),
  {NULL},
};

static const GrlCalcField similar_pumps[] = {
  INPUT ("new_rpm", N_("New speed"), "N_2", RPM, 1200),
  INPUT ("new_diameter", N_("New impeller diameter"), "D_2", DIAMETER, 0.32),
  OPTIONAL ("new_density", N_("New density"), "\\rho_2", DENSITY, 850),
  INPUT ("rpm", N_("Speed"), "N_1", RPM, 1450),
  INPUT ("diameter", N_("Impeller diameter"), "D_1", DIAMETER, 0.25),
  INPUT ("flow", N_("Flow"), "Q_1", FLOW, 0.03),
  INPUT ("head", N_("Head"), "H_1", HEAD, 20),
  OPTIONAL ("power", N_("Shaft power"), "P_1", POWER, 8000),
  OPTIONAL ("npsh", N_("NPSH required"), "\\mathrm{NPSH}_1", HEAD, 3),
  WATER_DENSITY,
  DENSITY_FORM,
  OUTPUT ("size_ratio", N_("Size ratio"), "z", NUMBER, {"new_diameter/diameter"},
          GIVES ("new_diameter", "size_ratio*diameter")),
  OUTPUT ("speed_ratio", N_("Speed ratio"), "s", RATIO, {"new_rpm/rpm"},
          GIVES ("new_rpm", "speed_ratio*rpm")),
  OUTPUT ("new_flow", N_("New flow"), "Q_2", FLOW, {"flow*speed_ratio*size_ratio^3"},
          GIVES ("new_rpm", "rpm*new_flow/(flow*size_ratio^3)")),
  OUTPUT ("new_head", N_("New head"), "H_2", HEAD, {"head*(speed_ratio*size_ratio)^2"}),
  OUTPUT ("new_pressure_rise", NEW_PRESSURE_RISE, "\\Delta p_2", PRESSURE_DIFFERENCE,
          {"new_density*g*new_head", "density*g*new_head"}, .pick = pick_if_same_liquid),
  OUTPUT ("new_power", N_("New shaft power"), "P_2", POWER,
          {"power*(new_density/density)*speed_ratio^3*size_ratio^5",
           "power*speed_ratio^3*size_ratio^5"}, .pick = pick_if_same_liquid),
  OUTPUT ("new_npsh", N_("New NPSH required"), "\\mathrm{NPSH}_2", HEAD,
          {"npsh*(speed_ratio*size_ratio)^2"}),
  OUTPUT ("efficiency", N_("Efficiency of both"), "\\eta", RATIO, {"density*g*flow*head/power"},
          .max = 1, GIVES ("power", "density*g*flow*head/efficiency")),
  {NULL},
};

static const GrlChoice actions[] = {
  {"single", N_("Single-acting")}, {"double", N_("Double-acting")}, {NULL},
};

/* The piston moves as a long connecting rod moves it: in simple harmonic motion. */
static const GrlCalcField reciprocating_pump[] = {
  INPUT ("rpm", N_("Speed"), "N", RPM, 40),
  INPUT ("bore", N_("Piston diameter"), "D", DIAMETER, 0.15),
  INPUT ("stroke", N_("Stroke"), "S", DIAMETER, 0.3),
  DEFAULTED ("rod", N_("Rod diameter"), "d_r", DIAMETER, 0, OR_ZERO, .shapes = 1 << 1,
             .never_guessed = TRUE),
  DEFAULTED ("cylinders", N_("Number of cylinders"), "n", NUMBER, 1, .never_guessed = TRUE),
  DEFAULTED ("slip", N_("Slip"), "s", RATIO, 0, .min = -1, .max = 1),
  OPTIONAL ("head", N_("Head"), "H", HEAD, 25, OR_ZERO),
  OPTIONAL ("efficiency", N_("Overall efficiency"), "\\eta", RATIO, 0.85, .max = 1),
  OPTIONAL ("pipe_length", N_("Length of the pipe"), "L", LENGTH, 6, OR_ZERO),
  OPTIONAL ("pipe_diameter", N_("Diameter of the pipe"), "d", DIAMETER, 0.1),
  OPTIONAL ("friction_factor", N_("Friction factor"), "f", NUMBER, 0.03, OR_ZERO),
  WATER_DENSITY,
  DENSITY_FORM,
  OUTPUT ("swept_volume", N_("Volume swept in a turn"), "V", VOLUME,
          {"cylinders*(pi*bore^2/4)*stroke", "cylinders*(pi*(2*bore^2 - rod^2)/4)*stroke"},
          BY_SHAPE),
  OUTPUT ("theoretical_flow", N_("Theoretical flow"), "Q_t", FLOW, {"swept_volume*rpm/60"}),
  OUTPUT ("discharge_coefficient", N_("Discharge coefficient"), "C_d", NUMBER, {"1 - slip"},
          .max = 2, .quiet = TRUE, GIVES ("slip", "1 - discharge_coefficient")),
  OUTPUT ("flow", N_("Flow"), "Q", FLOW, {"theoretical_flow*(1 - slip)"}),
  PRESSURE_RISE,
  OUTPUT ("theoretical_power", N_("Power at the piston"), "P_t", POWER,
          {"density*g*theoretical_flow*head"}),
  OUTPUT ("hydraulic_power", N_("Hydraulic power"), "P_h", POWER, {"density*g*flow*head"}),
  OUTPUT ("shaft_power", N_("Shaft power"), "P_s", POWER, {"hydraulic_power/efficiency"}),
  OUTPUT ("peak_velocity", N_("Peak velocity in the pipe"), "v", VELOCITY,
          {"(bore/pipe_diameter)^2*(2*pi*rpm/60)*(stroke/2)"}),
  OUTPUT ("acceleration_head", N_("Acceleration head, at the ends of a stroke"), "h_a", HEAD,
          {"(pipe_length/g)*(bore/pipe_diameter)^2*(2*pi*rpm/60)^2*(stroke/2)"}),
  PRESSURE_OF ("acceleration_head", "acceleration_pressure", N_("Acceleration pressure"),
               "\\Delta p_a", OR_ZERO),
  OUTPUT ("friction_head", N_("Friction head, at mid-stroke"), "h_f", HEAD,
          {"friction_factor*(pipe_length/pipe_diameter)*(peak_velocity^2/(2*g))"}),
  {NULL},
};

static const GrlCalcField motor[] = {
  INPUT ("frequency", N_("Supply frequency"), "f", FREQUENCY, 50),
  INPUT ("poles", N_("Number of poles"), "p", NUMBER, 4),
  INPUT ("rpm", N_("Speed"), "N", RPM, 1450, OR_ZERO),
  OUTPUT ("synchronous_rpm", N_("Synchronous speed"), "N_s", RPM, {"120*frequency/poles"}),
  OUTPUT ("slip", N_("Slip"), "\\Delta N", RPM, {"synchronous_rpm - rpm"}, ANY_SIGN),
  {NULL},
};

static const GrlCalcField present_worth[] = {
  INPUT ("years", N_("Number of years"), "n", YEARS, 20, OR_ZERO),
  INPUT ("annual", N_("Amount each year"), "A", MONEY, 1000, ANY_SIGN),
  INPUT ("interest", N_("Interest rate"), "i", RATIO, 0.08, .min = -1),
  OUTPUT ("present_worth", N_("Present worth"), "P", MONEY,
          {"annual*((1 - (1 + interest)^-years)/interest)", "annual*years"},
          .pick = pick_if_no_interest, ANY_SIGN),
  {NULL},
};

const GrlCalc grl_calcs_pumps[] = {
  {"pump-power", N_("Pump power and cost"),
   N_("The power from the water back to the supply. Energy and cost are those of the running time."),
   "shaft_power", pump_power, .subject = GRL_CALC_OF_PUMP,
   .cautions = RULES (
     {"energy < 1.000001*3600*shaft_power*hours",
      N_("The energy and the cost are at the shaft. Give the motor’s efficiency to count its losses.")})},
  {"specific-speed", N_("Specific speed"),
   N_("In metric and US units and without dimension, at the best efficiency and for one stage. It suggests the type of impeller."),
   "specific_speed", specific_speed, .subject = GRL_CALC_OF_PUMP, .metric = TRUE},
  {"npsh", N_("NPSH"),
   N_("The net positive suction head. A pump cavitates unless this is above what its maker requires."),
   "npsh", npsh, .subject = GRL_CALC_OF_PUMP,
   .cautions = RULES ({"npsh < 0",
     N_("The liquid boils before it reaches the pump. Lower the pump, or cut the losses.")})},
  {"affinity", N_("Affinity laws"),
   N_("A point of a pump’s curve at another speed, or with the impeller trimmed in the same casing."),
   "new_head", affinity, .subject = GRL_CALC_OF_PUMP,
   .cautions = RULES ({"(diameter_ratio - 0.8)*(diameter_ratio - 1.1) > 0",
     N_("The trim law is only good for an impeller close to full size, down to about 80 %.")})},
  {"similar-pumps", N_("Similar pumps"),
   N_("The matching point of a pump of the same shape, at another speed and size or on another liquid. The efficiency is taken as the same."),
   "new_head", similar_pumps, .subject = GRL_CALC_OF_PUMP, .add_doubts = doubt_liquid,
   .cautions = RULES ({"efficiency > 1",
     N_("The shaft power is less than the liquid receives. Check its unit.")})},
  {"reciprocating-pump", N_("Reciprocating pump"),
   N_("A piston or plunger pump: its flow, slip and power, and the head that accelerates the liquid in its suction or delivery pipe where there is no air vessel."),
   "flow", reciprocating_pump, actions, "acting", N_("Action"),
   .refusals = RULES ({"rod > bore", N_("The rod must be narrower than the piston.")}),
   .cautions = RULES (
     {"slip < 0", N_("A negative slip needs a long suction pipe, a low lift and a high speed. Check the flow.")},
     {"(cylinders - 1)*peak_velocity > 0", N_("The velocity and the heads in the pipe are those of one cylinder. Cylinders that share a pipe even its flow out.")},
     {"sin(180*cylinders)^2 > 1e-9", N_("A pump has a whole number of cylinders.")})},
  {"motor", N_("Motor speed"), N_("The synchronous speed and the slip of an induction motor."),
   "slip", motor, .subject = GRL_CALC_OF_PUMP,
   .cautions = RULES (
     {"slip < 0", N_("An induction motor cannot run above its synchronous speed. Check the number of poles.")},
     {"sin(90*poles)^2 > 1e-9", N_("A motor has an even number of poles.")})},
  {"present-worth", N_("Present worth"),
   N_("What a cost paid at the end of each year is worth today, for choosing an economic diameter."),
   "present_worth", present_worth,
   .cautions = RULES ({"interest > 0.99",
     N_("That is a very high interest rate. Write 8 % or 0.08 for eight per cent.")})},
  {NULL},
};
/* clang-format on */
