/* Pumps. */
#include "core/teach/calc/calculators.h"

#define SECONDS_PER_HOUR 3600.0
#define JOULES_PER_KWH 3.6e6

/* The usual ranges of N √Q / H^0.75, in rpm, m³/s and m. */
static double
impeller (const GrlCalcValues *values)
{
  double speed = grl_calc_get (values, "specific_speed");
  return (speed >= 10) + (speed > 80) + (speed > 160);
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

/* clang-format off */
static const GrlCalcField pump_power[] = {
  INPUT ("flow", N_("Flow"), "Q", FLOW, 0.03, OR_ZERO),
  INPUT ("head", N_("Head"), "H", HEAD, 40, OR_ZERO),
  INPUT ("efficiency", N_("Efficiency"), "\\eta", RATIO, 0.73, .max = 1),
  WATER_DENSITY,
  OPTIONAL ("motor_efficiency", N_("Motor efficiency"), "\\eta_m", RATIO, 0.93, .max = 1),
  OPTIONAL ("power_factor", N_("Power factor"), "\\cos\\varphi", NUMBER, 0.88, .max = 1),
  OPTIONAL ("hours", N_("Running time"), "t", HOURS, 4000, OR_ZERO),
  OPTIONAL ("tariff", N_("Tariff"), "c", TARIFF, 0.15, OR_ZERO),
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
  OUTPUT ("specific_speed", N_("Specific speed (rpm, m³/s, m)"), "N_s", NUMBER,
          {"rpm*sqrt(flow)/head^0.75"}),
  COMPUTED ("impeller", N_("Type of impeller"), "", NUMBER, impeller, .words = impellers),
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
  OUTPUT ("npsh", N_("NPSH available"), "\\mathrm{NPSH}", HEAD,
          {"(surface_pressure - vapour_pressure)/(density*g) - lift - losses"}),
  OUTPUT ("thoma", N_("Thoma’s number"), "\\sigma", NUMBER, {"npsh/head"}),
  {NULL},
};

static const GrlCalcField affinity[] = {
  INPUT ("speed_ratio", N_("Speed ratio"), "s", RATIO, 0.8),
  DEFAULTED ("diameter_ratio", N_("Impeller trim"), "t", RATIO, 1),
  INPUT ("flow", N_("Flow"), "Q_1", FLOW, 0.03, OR_ZERO),
  INPUT ("head", N_("Head"), "H_1", HEAD, 40, OR_ZERO),
  OPTIONAL ("power", N_("Shaft power"), "P_1", POWER, 16000, OR_ZERO),
  OPTIONAL ("npsh", N_("NPSH required"), "\\mathrm{NPSH}_1", HEAD, 4, OR_ZERO),
  OUTPUT ("new_flow", N_("New flow"), "Q_2", FLOW, {"flow*speed_ratio*diameter_ratio"}),
  OUTPUT ("new_head", N_("New head"), "H_2", HEAD, {"head*(speed_ratio*diameter_ratio)^2"}),
  OUTPUT ("new_power", N_("New shaft power"), "P_2", POWER,
          {"power*(speed_ratio*diameter_ratio)^3"}),
  OUTPUT ("new_npsh", N_("New NPSH required"), "\\mathrm{NPSH}_2", HEAD, {"npsh*speed_ratio^2"}),
  {NULL},
};

static const GrlCalcField motor[] = {
  INPUT ("frequency", N_("Supply frequency"), "f", FREQUENCY, 50),
  INPUT ("poles", N_("Number of poles"), "p", NUMBER, 4),
  INPUT ("rpm", N_("Speed"), "N", RPM, 1450, OR_ZERO),
  OUTPUT ("synchronous_rpm", N_("Synchronous speed"), "N_s", RPM, {"120*frequency/poles"}),
  OUTPUT ("slip", N_("Slip"), "\\Delta N", RPM, {"synchronous_rpm - rpm"}),
  {NULL},
};

static const GrlCalcField present_worth[] = {
  INPUT ("years", N_("Number of years"), "n", YEARS, 20, OR_ZERO),
  INPUT ("annual", N_("Amount each year"), "A", MONEY, 1000, ANY_SIGN),
  INPUT ("interest", N_("Interest rate"), "i", RATIO, 0.08, .min = -1),
  OUTPUT ("present_worth", N_("Present worth"), "P", MONEY,
          {"annual*((1 - (1 + interest)^-years)/interest)", "annual*years"},
          .pick = pick_if_no_interest),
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
   N_("In rpm, m³/s and m, at the best efficiency and for one stage. It suggests the type of impeller."),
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
