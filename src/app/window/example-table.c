/* The examples' words, repeated from data/examples so that they reach the translators. */
#include "app/window/examples.h"

#include <glib/gi18n-lib.h>

/* clang-format off */
static const GrlExample pipes[] = {
  {"two-reservoirs", N_("Two reservoirs"),
   N_("The whole fall between the two surfaces is spent on friction and fittings. Drag either "
      "surface, and watch the grade lines tilt. Then double the diameter: the flow rises about "
      "sixfold. The Steps pane finds it by hand."),
   {N_("Upper level"), N_("Diameter"), N_("Roughness"), N_("Sharp entrance"),
    N_("Gate valve, half open"), N_("Exit")}},
  {"three-reservoirs", N_("Three reservoirs"),
   N_("Does the middle reservoir fill or drain? It depends on whether the head at the junction "
      "is above its surface. Drag that surface up until its pipe’s flow stops and turns round. "
      "The Steps pane finds the junction’s head by trial."),
   {N_("Middle level"), N_("Diameter of JC")}},
  {"siphon", N_("Siphon"),
   N_("The pipe climbs above the hydraulic grade line, so its crest is below atmospheric "
      "pressure: the warning is the lesson. Raise the crest, or lower the outlet, until the "
      "water there reaches vapour pressure and the siphon breaks."),
   {N_("Height of the crest"), N_("Height of the outlet"), N_("Sharp entrance")}},
  {"pipes-in-series", N_("Pipes in series"),
   N_("One flow passes through three bores, and the narrow pipe takes most of the head. The gap"
      " between the two grade lines is the velocity head: see the pressure recover where the "
      "pipe widens. Change the narrow pipe’s diameter."),
   {N_("Narrow diameter"), N_("Upper level"), N_("Sharp entrance"), N_("Sudden contraction"),
    N_("Sudden enlargement"), N_("Exit")}},
  {"pipes-in-parallel", N_("Pipes in parallel"),
   N_("Both branches lose the same head, so the wider one takes most of the flow. Change the "
      "new branch’s diameter, and see how the flow divides. The Steps pane merges the four "
      "pipes into one equivalent pipe."),
   {N_("New diameter"), N_("New length")}},
  {"laminar-oil", N_("Laminar flow of oil"),
   N_("This oil is so viscous that its flow is laminar, and the pipe sits on the line f = "
      "64/Re, where roughness has no effect. Thin the oil, and follow the point across the "
      "critical zone into turbulence."),
   {N_("Viscosity"), N_("Roughness"), N_("Sharp entrance"), N_("Exit")}},
  {NULL},
};

static const GrlExample networks[] = {
  {"two-loops", N_("Two-loop network"),
   N_("Step through Hardy Cross in the Steps pane: the drawing shows each loop and its flows as"
      " they are corrected. Try a first guess of your own. Then raise the demand at D until the"
      " flow in pipe DE turns round."),
   {N_("Demand at D"), N_("Diameter of BE")}},
  {"pressure-zones", N_("Pressure-reducing valve"),
   N_("The valve throws away just enough head to hold its setting, and keeps the village’s "
      "pressure down. Raise the setting, or the village’s demand, until the valve stands fully "
      "open and loses control."),
   {N_("Setting"), N_("Demand of the village")}},
  {"draining-tank", N_("Draining tank"),
   N_("The flow falls with the square root of the depth, so the last half of the water takes "
      "much longer than the first. Move along the chart to see the level drop. Halve the "
      "outlet’s diameter, and it takes over four times as long."),
   {N_("Outlet diameter"), N_("Depth at the start"), N_("Sharp entrance")}},
  {NULL},
};

static const GrlExample pumps[] = {
  {"duty-point", N_("Pump and rising main"),
   N_("The pump runs where its curve crosses the system’s. Change its speed, drag the top water"
      " surface, or drag the duty point itself, and watch the efficiency and the power. Pin the"
      " result first to compare."),
   {N_("Speed"), N_("Top level"), N_("Diameter of the main"), N_("Foot valve and strainer"),
    N_("Exit")}},
  {"pumps-in-parallel", N_("Pumps in parallel"),
   N_("Pumps side by side add their flows at one head. But friction rises with the flow, so two"
      " give much less than twice as much as one. Slow the second pump until it can no longer "
      "open its non-return valve."),
   {N_("Speed of the second pump"), N_("Diameter of the main"), N_("Foot valve and strainer"),
    N_("Exit")}},
  {"pumps-in-series", N_("Pumps in series"),
   N_("Pumps one after another add their heads at one flow. Neither could reach the top alone. "
      "Lower the top surface, or slow the booster, and see how the two share the work."),
   {N_("Speed of the booster"), N_("Top level"), N_("Foot valve and strainer"), N_("Exit")}},
  {"throttle-or-speed", N_("Throttling against speed"),
   N_("There are two ways to cut the flow to 20 L/s. Close the valve until you reach it, and "
      "pin the result. Then open the valve, slow the pump to the same flow, and compare the "
      "shaft power. The valve wastes the head that the slower pump never makes."),
   {N_("Valve opening"), N_("Speed"), N_("Foot valve and strainer"), N_("Exit")}},
  {"cavitation", N_("Cavitation at a pump"),
   N_("This pump stands too high above warm water, so it has less NPSH than it needs, and "
      "cavitates. Cure it in three ways: lower its inlet, cool the water, or widen the suction "
      "pipe."),
   {N_("Height of the inlet"), N_("Water temperature"), N_("Suction diameter"),
    N_("Foot valve and strainer"), N_("Exit")}},
  {NULL},
};

static const GrlExample surge[] = {
  {"sudden-closure", N_("Sudden closure"),
   N_("The valve shuts before the wave can return from the lake, 2L/a = 2 s later, so the head "
      "jumps by Joukowsky’s av/g. Play the wave. Any closure under 2 s gives the same peak at "
      "the valve: try it, then try a softer pipe."),
   {N_("Closure time"), N_("Wave speed"), N_("Sharp entrance")}},
  {"slow-closure", N_("Slow closure"),
   N_("The valve takes five return times to shut, so relief from the lake arrives while it is "
      "still closing, and the surge is a fraction of Joukowsky’s. Shorten the closure until the"
      " pipe goes over its rating or falls to vapour pressure."),
   {N_("Closure time"), N_("Wave speed"), N_("Sharp entrance")}},
  {"pump-trip", N_("Pump trip below a hill"),
   N_("When the power fails, a wave of low pressure runs up the main, and the water column "
      "parts on the hill. The warnings are the lesson. Add a flywheel until the lowest heads "
      "clear the pipe, or give the hill an air valve."),
   {N_("Flywheel"), N_("Height of the hill"), N_("Exit")}},
  {"air-vessel", N_("Air vessel"),
   N_("The same main as in the pump trip, with an air vessel at the pump. The air pushes water "
      "on after the power fails, and turns the hammer into a slow swing. Shrink the air until "
      "the hill falls below atmospheric pressure again."),
   {N_("Volume of air"), N_("Orifice diameter"), N_("Exit")}},
  {"surge-tank", N_("Hydro line with a surge tank"),
   N_("When the turbine shuts down, the tunnel’s water runs into the surge tank and swings "
      "slowly, so only the short penstock feels the hammer. Make the tank narrower for a "
      "higher, quicker swing, or shut the turbine faster."),
   {N_("Tank diameter"), N_("Closure time"), N_("Sharp entrance")}},
  {NULL},
};

const GrlExampleGroup grl_example_groups[] = {
  {N_("Pipelines"), pipes},
  {N_("Networks and tanks"), networks},
  {N_("Pumps"), pumps},
  {N_("Water hammer"), surge},
  {NULL},
};
/* clang-format on */
