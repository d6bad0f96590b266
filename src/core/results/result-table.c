#include "core/results/low-water.h"
#include "core/results/pump-duty.h"
#include "core/results/static-pressure.h"

#include <glib/gi18n-lib.h>

#define JUNCTION GRL_KIND_BIT (GRL_KIND_JUNCTION)
#define TANK GRL_KIND_BIT (GRL_KIND_TANK)
#define PIPE GRL_KIND_BIT (GRL_KIND_PIPE)
#define PUMP GRL_KIND_BIT (GRL_KIND_PUMP)
#define VALVE GRL_KIND_BIT (GRL_KIND_VALVE)
#define TURBINE GRL_KIND_BIT (GRL_KIND_TURBINE)

static double
pressure_head (const GrlSolution *solution, GrlKey key)
{
  return grl_solution_pressure (solution, key) / grl_fluid_weight (grl_solution_fluid (solution));
}

static double
shown_pressure_head (const GrlSolution *solution, GrlKey key)
{
  return grl_solution_shown_pressure (solution, key) /
         grl_fluid_weight (grl_solution_fluid (solution));
}

static double
static_pressure (const GrlSolution *solution, GrlKey key)
{
  GrlNodePressures pressures = grl_solution_node_pressures (solution, key);
  return pressures.lowest == pressures.highest ? pressures.lowest : NAN;
}

/* Only where it is above the pressure shown. */
static double
highest_static_pressure (const GrlSolution *solution, GrlKey key)
{
  GrlNodePressures pressures = grl_solution_node_pressures (solution, key);
  return pressures.highest > pressures.shown ? pressures.highest : NAN;
}

static double
demand (const GrlSolution *solution, GrlKey key)
{
  int i = grl_solution_node_index (solution, key);
  return i < 0 ? NAN : grl_solution_state (solution)->demand[i];
}

static double
emitter_flow (const GrlSolution *solution, GrlKey key)
{
  int i = grl_solution_node_index (solution, key);
  const double *flows = grl_solution_state (solution)->emitter_flow;
  return i >= 0 && flows && grl_solution_network (solution)->nodes[i].emitter > 0 ? flows[i] : NAN;
}

static double
leakage (const GrlSolution *solution, GrlKey key)
{
  int i = grl_solution_node_index (solution, key);
  const double *flows = grl_solution_state (solution)->leakage;
  return i >= 0 && flows ? flows[i] : NAN;
}

static const GrlPipeLaw *
pipe_law (const GrlSolution *solution, GrlKey key)
{
  int i = grl_solution_link_index (solution, key);
  const GrlNetworkLink *link = i < 0 ? NULL : &grl_solution_network (solution)->links[i];
  return link && link->kind == GRL_KIND_PIPE ? &link->pipe : NULL;
}

static GrlLinkLoss
pipe_loss (const GrlSolution *solution, GrlKey key)
{
  if (isnan (grl_solution_headloss (solution, key)))
    return (GrlLinkLoss){NAN, NAN, NAN, NAN, NAN};
  return grl_network_link_loss (grl_solution_network (solution),
                                (guint) grl_solution_link_index (solution, key),
                                grl_solution_flow (solution, key));
}

static double
friction_loss (const GrlSolution *solution, GrlKey key)
{
  return fabs (pipe_loss (solution, key).friction);
}

static double
minor_loss (const GrlSolution *solution, GrlKey key)
{
  GrlLinkLoss loss = pipe_loss (solution, key);
  return fabs (loss.minor + loss.jet);
}

static double
loss_gradient (const GrlSolution *solution, GrlKey key)
{
  if (!pipe_law (solution, key))
    return NAN;
  return friction_loss (solution, key) /
         grl_document_link (grl_solution_document (solution), key)->pipe.length;
}

static double
reynolds (const GrlSolution *solution, GrlKey key)
{
  const GrlPipeLaw *law = pipe_law (solution, key);
  return law ? law->reynolds_per_flow * fabs (grl_solution_flow (solution, key)) : NAN;
}

static double
friction_factor (const GrlSolution *solution, GrlKey key)
{
  const GrlPipeLaw *law = pipe_law (solution, key);

  if (!law)
    return NAN;
  /* Below this the flow is rounding error, and 64/Re would be noise. */
  return grl_pipe_law_factor (
      law, reynolds (solution, key) < 1e-3 ? 0 : grl_solution_flow (solution, key));
}

static const GrlChoice *
regime (const GrlSolution *solution, GrlKey key)
{
  static const GrlChoice regimes[] = {
      [GRL_REGIME_LAMINAR] = {"laminar", N_ ("Laminar")},
      [GRL_REGIME_CRITICAL] = {"critical", N_ ("Critical zone")},
      [GRL_REGIME_SMOOTH] = {"smooth", N_ ("Smooth turbulent")},
      [GRL_REGIME_TRANSITIONAL] = {"transitional", N_ ("Transitional")},
      [GRL_REGIME_ROUGH] = {"rough", N_ ("Fully rough")},
  };
  const GrlPipeLaw *law = pipe_law (solution, key);

  if (!law)
    return NULL;
  return &regimes[grl_friction_regime (reynolds (solution, key), friction_factor (solution, key),
                                       law->relative_roughness)];
}

static const GrlChoice *
status (const GrlSolution *solution, GrlKey key)
{
  static const GrlChoice statuses[] = {
      [GRL_STATUS_OPEN] = {"open", N_ ("Open")},
      [GRL_STATUS_CLOSED] = {"closed", N_ ("Closed")},
      [GRL_STATUS_ACTIVE] = {"active", N_ ("Regulating")},
  };
  int i = grl_solution_link_index (solution, key);

  return i < 0 ? NULL : &statuses[grl_solution_state (solution)->status[i]];
}

static const GrlChoice *
machine_status (const GrlSolution *solution, GrlKey key)
{
  static const GrlChoice running = {"open", N_ ("Running")};
  static const GrlChoice stopped = {"closed", N_ ("Not delivering")};
  int i = grl_solution_link_index (solution, key);

  if (i < 0)
    return NULL;
  return grl_solution_state (solution)->status[i] == GRL_STATUS_CLOSED ? &stopped : &running;
}

static double
loss_coefficient (const GrlSolution *solution, GrlKey key)
{
  double velocity = grl_solution_velocity (solution, key);

  if (!(velocity > 1e-6))
    return NAN;
  return grl_solution_headloss (solution, key) * 2 * grl_solution_fluid (solution)->gravity /
         (velocity * velocity);
}

static double
turbine_hydraulic_power (const GrlSolution *solution, GrlKey key)
{
  return grl_fluid_weight (grl_solution_fluid (solution)) * grl_solution_flow (solution, key) *
         grl_solution_headloss (solution, key);
}

static double
turbine_shaft_power (const GrlSolution *solution, GrlKey key)
{
  double power = turbine_hydraulic_power (solution, key);

  if (!(power >= 0))
    return NAN;
  return power * grl_document_link (grl_solution_document (solution), key)->turbine.efficiency;
}

static double
low_flow (const GrlSolution *solution, GrlKey key)
{
  const GrlLowWater *low = grl_solution_low_water (solution, key);
  return low ? low->flow : NAN;
}

static double
low_npsh_available (const GrlSolution *solution, GrlKey key)
{
  const GrlLowWater *low = grl_solution_low_water (solution, key);
  return low ? low->npsh_available : NAN;
}

static double
low_npsh_margin (const GrlSolution *solution, GrlKey key)
{
  const GrlLowWater *low = grl_solution_low_water (solution, key);
  return low ? low->npsh_available - low->npsh_required : NAN;
}

/* Defines the getter and the row for one member of GrlPumpDuty. */
#define PUMP_RESULT(member, label, quantity, headline)                      \
  static double get_pump_##member (const GrlSolution *solution, GrlKey key) \
  {                                                                         \
    return grl_solution_pump_duty (solution, key).member;                   \
  }                                                                         \
  static const GrlResultField pump_##member = {                             \
      PUMP, #member, label, GRL_QUANTITY_##quantity, headline, get_pump_##member}

PUMP_RESULT (head, N_ ("Head"), HEAD, TRUE);
PUMP_RESULT (efficiency, N_ ("Efficiency"), RATIO, TRUE);
PUMP_RESULT (shaft_power, N_ ("Shaft power"), POWER, TRUE);
PUMP_RESULT (npsh_margin, N_ ("NPSH margin"), HEAD, TRUE);
PUMP_RESULT (npsh_available, N_ ("NPSH available"), HEAD, FALSE);
PUMP_RESULT (npsh_static, N_ ("NPSH without velocity head"), HEAD, FALSE);
PUMP_RESULT (npsh_required, N_ ("NPSH required"), HEAD, FALSE);
PUMP_RESULT (max_suction_lift, N_ ("Greatest suction lift"), HEAD, FALSE);
PUMP_RESULT (max_elevation, N_ ("Highest it may stand"), HEAD, FALSE);
PUMP_RESULT (thoma, N_ ("Thoma’s number"), NUMBER, FALSE);
PUMP_RESULT (bep_ratio, N_ ("Share of best-efficiency flow"), RATIO, FALSE);
PUMP_RESULT (shaft_speed, N_ ("Shaft speed"), RPM, FALSE);
PUMP_RESULT (specific_speed, N_ ("Specific speed (rpm, m³/s, m)"), NUMBER, FALSE);
PUMP_RESULT (hydraulic_power, N_ ("Hydraulic power"), POWER, FALSE);
PUMP_RESULT (electric_power, N_ ("Electric power"), POWER, FALSE);
PUMP_RESULT (apparent_power, N_ ("Apparent power"), APPARENT_POWER, FALSE);
PUMP_RESULT (energy_per_volume, N_ ("Energy per volume"), ENERGY_PER_VOLUME, FALSE);
PUMP_RESULT (yearly_energy, N_ ("Yearly energy"), ENERGY, FALSE);
PUMP_RESULT (yearly_cost, N_ ("Yearly cost"), MONEY, FALSE);
PUMP_RESULT (present_worth, N_ ("Present worth"), MONEY, FALSE);

#define RESULT(kinds, name, label, quantity, headline, getter)    \
  {                                                               \
    kinds, name, label, GRL_QUANTITY_##quantity, headline, getter \
  }
#define FOR_PROGRAMS(kinds, name, label, quantity, getter)                 \
  {                                                                        \
    kinds, name, label, GRL_QUANTITY_##quantity, FALSE, getter, NULL, TRUE \
  }
#define WORD(kinds, name, label, headline, getter)                  \
  {                                                                 \
    kinds, name, label, GRL_QUANTITY_NUMBER, headline, NULL, getter \
  }

/* clang-format off */
static const GrlResultField
  node_head = RESULT (GRL_NODE_KINDS & ~JUNCTION, "head", N_ ("Head"), HEAD, TRUE, grl_solution_head),
  junction_head = RESULT (JUNCTION, "head", N_ ("Total head"), HEAD, TRUE, grl_solution_head),
  node_pressure = RESULT (GRL_NODE_KINDS & ~JUNCTION, "pressure", N_ ("Pressure"), PRESSURE, TRUE, grl_solution_pressure),
  node_static = FOR_PROGRAMS (GRL_NODE_KINDS, "static_pressure", N_ ("Static pressure"), PRESSURE, static_pressure),
  junction_total_head = FOR_PROGRAMS (JUNCTION, "pressure_head", N_ ("Total pressure head"), HEAD, pressure_head),
  junction_pressure = RESULT (JUNCTION, "shown_pressure", N_ ("Pressure"), PRESSURE, TRUE, grl_solution_shown_pressure),
  junction_pressure_head = RESULT (JUNCTION, "shown_pressure_head", N_ ("Pressure head"), HEAD, TRUE, shown_pressure_head),
  junction_highest = RESULT (JUNCTION, "highest_static_pressure", N_ ("Highest static pressure"), PRESSURE, FALSE, highest_static_pressure),
  junction_total = RESULT (JUNCTION, "pressure", N_ ("Total pressure"), PRESSURE, FALSE, grl_solution_pressure),
  junction_demand = RESULT (JUNCTION, "demand", N_ ("Outflow"), FLOW, FALSE, demand),
  junction_emitter = RESULT (JUNCTION, "emitter_flow", N_ ("Emitter flow"), FLOW, FALSE, emitter_flow),
  junction_leakage = RESULT (JUNCTION, "leakage", N_ ("Leakage"), FLOW, FALSE, leakage),
  store_demand = RESULT (GRL_KIND_BIT (GRL_KIND_RESERVOIR) | TANK, "demand", N_ ("Net inflow"), FLOW, TRUE, demand),
  outlet_demand = RESULT (GRL_KIND_BIT (GRL_KIND_OUTLET), "demand", N_ ("Outflow"), FLOW, TRUE, demand),
  tank_depth = RESULT (TANK, "depth", N_ ("Depth"), HEAD, TRUE, pressure_head),
  link_flow = RESULT (GRL_LINK_KINDS, "flow", N_ ("Flow"), FLOW, TRUE, grl_solution_flow),
  link_velocity = RESULT (PIPE | VALVE, "velocity", N_ ("Velocity"), VELOCITY, TRUE, grl_solution_velocity),
  link_headloss = RESULT (PIPE | VALVE, "headloss", N_ ("Head loss"), HEAD, TRUE, grl_solution_headloss),
  pipe_start = RESULT (PIPE, "start_pressure", N_ ("Static pressure at its start"), PRESSURE, FALSE, grl_solution_start_pressure),
  pipe_end = RESULT (PIPE, "end_pressure", N_ ("Static pressure at its end"), PRESSURE, FALSE, grl_solution_end_pressure),
  pipe_friction = RESULT (PIPE, "friction_loss", N_ ("Friction loss"), HEAD, FALSE, friction_loss),
  pipe_minor = RESULT (PIPE, "minor_loss", N_ ("Minor losses"), HEAD, FALSE, minor_loss),
  pipe_gradient = RESULT (PIPE, "loss_gradient", N_ ("Loss gradient"), GRADIENT, FALSE, loss_gradient),
  pipe_reynolds = RESULT (PIPE, "reynolds", N_ ("Reynolds number"), NUMBER, FALSE, reynolds),
  pipe_factor = RESULT (PIPE, "friction_factor", N_ ("Friction factor"), NUMBER, TRUE, friction_factor),
  pipe_regime = WORD (PIPE, "regime", N_ ("Regime"), FALSE, regime),
  pipe_status = WORD (PIPE, "status", N_ ("State"), FALSE, status),
  pump_low_margin = RESULT (PUMP, "low_level_npsh_margin", N_ ("NPSH margin at lowest level"), HEAD, TRUE, low_npsh_margin),
  pump_low_available = RESULT (PUMP, "low_level_npsh_available", N_ ("NPSH available at lowest level"), HEAD, FALSE, low_npsh_available),
  pump_low_flow = RESULT (PUMP, "low_level_flow", N_ ("Flow at lowest level"), FLOW, FALSE, low_flow),
  valve_coefficient = RESULT (VALVE, "loss_coefficient", N_ ("Loss coefficient in use"), NUMBER, FALSE, loss_coefficient),
  valve_status = WORD (VALVE, "status", N_ ("State"), TRUE, status),
  machine_state = WORD (PUMP | TURBINE, "status", N_ ("State"), FALSE, machine_status),
  turbine_head = RESULT (TURBINE, "head", N_ ("Net head"), HEAD, TRUE, grl_solution_headloss),
  turbine_shaft = RESULT (TURBINE, "shaft_power", N_ ("Shaft power"), POWER, TRUE, turbine_shaft_power),
  turbine_hydraulic = RESULT (TURBINE, "hydraulic_power", N_ ("Hydraulic power"), POWER, FALSE, turbine_hydraulic_power);

/* Those for programs come first. */
static const GrlResultField *const results[GRL_N_KINDS][28] = {
  [GRL_KIND_JUNCTION] = { &node_static, &junction_total_head, &junction_head, &junction_pressure,
                          &junction_pressure_head, &junction_highest, &junction_total,
                          &junction_demand, &junction_emitter, &junction_leakage },
  [GRL_KIND_RESERVOIR] = { &node_static, &node_head, &node_pressure, &store_demand },
  [GRL_KIND_TANK] = { &node_static, &node_head, &node_pressure, &tank_depth, &store_demand },
  [GRL_KIND_OUTLET] = { &node_static, &node_head, &node_pressure, &outlet_demand },
  [GRL_KIND_PIPE] = { &link_flow, &link_velocity, &link_headloss, &pipe_friction, &pipe_minor,
                      &pipe_gradient, &pipe_start, &pipe_end, &pipe_reynolds, &pipe_factor,
                      &pipe_regime, &pipe_status },
  [GRL_KIND_PUMP] = { &link_flow, &pump_head, &pump_efficiency, &pump_shaft_power,
                      &pump_npsh_margin, &pump_low_margin, &machine_state, &pump_npsh_available,
                      &pump_npsh_static, &pump_npsh_required, &pump_low_available, &pump_low_flow,
                      &pump_max_suction_lift, &pump_max_elevation, &pump_thoma,
                      &pump_bep_ratio, &pump_shaft_speed, &pump_specific_speed,
                      &pump_hydraulic_power, &pump_electric_power, &pump_apparent_power,
                      &pump_energy_per_volume, &pump_yearly_energy, &pump_yearly_cost,
                      &pump_present_worth },
  [GRL_KIND_VALVE] = { &link_flow, &link_velocity, &link_headloss, &valve_coefficient,
                       &valve_status },
  [GRL_KIND_TURBINE] = { &link_flow, &turbine_head, &turbine_shaft, &turbine_hydraulic,
                         &machine_state },
};
/* clang-format on */

const GrlResultField *const *
grl_kind_results (GrlKind kind)
{
  const GrlResultField *const *first = results[kind];

  while (*first && (*first)->for_programs)
    first++;
  return first;
}

const GrlResultField *const *
grl_kind_all_results (GrlKind kind)
{
  return results[kind];
}

const GrlResultField *
grl_result_find (GrlKind kind, const char *name)
{
  for (const GrlResultField *const *field = results[kind]; *field; field++)
    if (g_str_equal ((*field)->name, name))
      return *field;
  return NULL;
}
