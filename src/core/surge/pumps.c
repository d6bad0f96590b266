/* A pump in a surge run: from its fields to a rotor, and what had to be assumed on the way. */
#include "core/surge/pumps.h"

#include "core/base/quantity-text.h"
#include "core/surge/events.h"
#include "core/surge/impellers.h"

#include <glib/gi18n-lib.h>

#define BYPASS_K 2.0

/* Thorley's correlations for the impeller with its water, and for the motor. */
static double
estimate_inertia (double power, double rpm)
{
  double kilowatts = power / 1000, thousands = rpm / 1000;
  return 0.03768 * pow (kilowatts / pow (thousands, 3), 0.9556) +
         0.0043 * pow (kilowatts / thousands, 1.48);
}

static void
set_energy (GrlRotor *rotor, const GrlLink *link, const GrlUnits *units, GPtrArray *problems)
{
  double rpm = link->pump.rpm, inertia = link->pump.inertia;

  if (isnan (rpm)) {
    rpm = GRL_ASSUMED_RPM;
    grl_problems_add (problems, "assumed-value", GRL_SEVERITY_HINT, link->key,
                      _ ("%s is taken to turn at %s. Give its rated speed for a truer run-down."),
                      link->id, grl_show (units, GRL_QUANTITY_RPM, rpm).text);
  }
  if (!rotor->pump.law.efficiency && isnan (rotor->pump.law.fixed_efficiency))
    grl_problems_add (
        problems, "assumed-value", GRL_SEVERITY_HINT, link->key,
        _ ("%s is taken to be %s efficient. Give its efficiency for a truer run-down."), link->id,
        grl_show (units, GRL_QUANTITY_RATIO, GRL_ASSUMED_EFFICIENCY).text);
  if (isnan (inertia)) {
    inertia = estimate_inertia (rotor->pump.rated_power, rpm);
    grl_problems_add (
        problems, "assumed-value", GRL_SEVERITY_HINT, link->key,
        _ ("The inertia of %s is estimated at %s from its power and speed. Give the maker’s figure if you have it."),
        link->id, grl_show (units, GRL_QUANTITY_INERTIA, inertia).text);
  }
  double omega = rpm * G_PI / 30;
  rotor->energy =
      MAX ((inertia + link->pump.flywheel) * omega * omega, 1e-6 * rotor->pump.rated_power);
}

void
grl_surge_prepare_pump (GrlSurgeSetup *setup, guint index)
{
  const GrlLink *link = grl_document_link_at (setup->document, index);
  const GrlNetworkLink *ends = &setup->network->links[index];
  if (!grl_surge_takes_part (setup, index))
    return;

  GrlRotor *rotor = setup->rotors[index] = g_new0 (GrlRotor, 1);
  GrlPumpLaw law = grl_network_pump (setup->network, index);
  GrlPoint steady = {setup->state->flow[index], setup->head[ends->to] - setup->head[ends->from]};
  if (grl_surge_is_shut (setup, index))
    law.speed = 0;
  if (!grl_quadrants_rate (&rotor->pump, law, steady, link->pump.rated_flow,
                           grl_surge_usual_flow (setup, index)))
    grl_problems_add (
        setup->problems, "implausible-value", GRL_SEVERITY_WARNING, link->key,
        _ ("The rated flow of %s, %s, does not suit its curve or its duty, so %s is used. Give its flow at the best efficiency, or leave it empty."),
        link->id, grl_show (&setup->units, GRL_QUANTITY_FLOW, link->pump.rated_flow).text,
        grl_show (&setup->units, GRL_QUANTITY_FLOW, rotor->pump.rated_flow).text);
  grl_quadrants_join (&rotor->pump, grl_surge_choose_characteristic (link, &rotor->pump));
  rotor->rated_flow = rotor->pump.rated_flow;
  rotor->speed = law.speed;
  rotor->schedule = grl_schedule_make (link, law.speed, setup->owned);
  rotor->trip = grl_schedule_last_trip (&rotor->schedule);
  if (!isnan (rotor->trip))
    set_energy (rotor, link, &setup->units, setup->problems);
}

/* A non-return line with the bore of the widest pipe at the pump. */
static void
add_bypass (GrlGrid *grid, const GrlNetwork *network, const GrlTie *pump)
{
  double area = 0;
  for (int side = 0; side < 2; side++) {
    guint node = side ? pump->to : pump->from;
    GRL_FOR_EACH_ARC (arc, &network->graph, node)
      area = fmax (area, network->links[arc->edge].area);
  }
  if (area == 0)
    area = pump->rotor->rated_flow; /* at 1 m/s */
  double square = BYPASS_K / (2 * network->fluid.gravity * area * area);
  grl_grid_add_tie (grid, (GrlTie){.from = pump->from,
                                   .to = pump->to,
                                   .one_way = 1,
                                   .status = GRL_TIE_CLOSED,
                                   .square = square,
                                   .square_back = square});
}

void
grl_surge_set_pump (GrlTie *tie, GrlGridBuilder *builder, guint index, const GrlLink *link)
{
  const GrlSurgeSetup *setup = builder->setup;
  GrlRotor *rotor = tie->rotor = grl_grid_keep (builder->grid, setup->rotors[index], sizeof *rotor);

  /* A set flow cannot be held without power, nor against a valve that shuts. */
  if (rotor->pump.law.drive == GRL_PUMP_BY_FLOW && isnan (rotor->trip) && !setup->moves_valve) {
    tie->hold = GRL_HOLD_FLOW;
    tie->locked = tie->status == GRL_TIE_CLOSED;
    tie->status = tie->locked ? GRL_TIE_CLOSED : GRL_TIE_ACTIVE;
    rotor->rated_flow = tie->flow > 0
                            ? tie->flow / rotor->speed
                            : grl_pump_law_move_flow (&rotor->pump.law, rotor->pump.law.flow);
  } else if (!rotor->pump.has_curve && setup->events->len > 0) {
    grl_problems_add (
        builder->problems, "assumed-value", GRL_SEVERITY_HINT, link->key,
        _ ("%s has no curve, so a typical one through its duty is assumed. Give it its own curve."),
        link->id);
  } else if (isnan (grl_pump_law_last_flow (&rotor->pump.law)) && setup->events->len > 0) {
    grl_problems_add (
        builder->problems, "assumed-value", GRL_SEVERITY_HINT, link->key,
        _ ("%s has the same head at any flow, so it passes a wave that a real pump would partly send back. Give it its own curve."),
        link->id);
  }
  if (link->pump.bypass)
    add_bypass (builder->grid, setup->network, tie);
}
