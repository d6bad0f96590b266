#include "core/io/inp/losses.h"

#include <glib/gi18n-lib.h>

#define MAX_IDS 5

/* Those that can change the answer are warnings. Any without a row is a hint. */
static const struct {
  GrlSeverity severity;
  const char *sentence;
} wording[GRL_INP_N_LOSSES] = {
    [GRL_INP_LOSS_FRICTION_FORMULA] =
        {GRL_SEVERITY_WARNING,
         N_ ("EPANET finds friction factors by Swamee–Jain, so its flows may differ by about 1%.")},
    [GRL_INP_LOSS_MIXED_LAWS] =
        {GRL_SEVERITY_WARNING,
         N_ ("EPANET has one loss formula for all pipes, and no fixed friction factor or resistance. These pipes get the roughness that gives the same loss at their present flow.")},
    [GRL_INP_LOSS_PIPE_LENGTH] =
        {GRL_SEVERITY_WARNING,
         N_ ("No roughness gives these pipes their loss, so their length is changed to give it.")},
    [GRL_INP_LOSS_REVERSE_K] =
        {GRL_SEVERITY_WARNING,
         N_ ("EPANET has one minor loss for both directions. These pipes get the one for the way that they flow now.")},
    [GRL_INP_LOSS_INVENTED_SIZE] =
        {GRL_SEVERITY_WARNING,
         N_ ("EPANET needs a length and a diameter, so these pipes get made-up ones with the same loss. Velocities from a made-up diameter mean nothing.")},
    [GRL_INP_LOSS_DUCT] =
        {GRL_SEVERITY_WARNING,
         N_ ("EPANET’s pipes are round, so these ducts get a diameter and a length that give the same loss. Their velocities may differ.")},
    [GRL_INP_LOSS_FIXED_LOSS] =
        {GRL_SEVERITY_WARNING,
         N_ ("EPANET has no loss that is the same at any flow. These lose theirs at the present flow, and are closed if too little head drives them.")},
    [GRL_INP_LOSS_CREST] =
        {GRL_SEVERITY_WARNING,
         N_ ("EPANET’s pipes always run full. Where a crest controls the flow, these get a minor loss that gives the present flow, or are closed if there is none.")},
    [GRL_INP_LOSS_CREST_AT_VALVE] =
        {GRL_SEVERITY_WARNING,
         N_ ("A crest at the inlet of these controls the flow. EPANET’s pipes always run full, so it will find more flow.")},
    [GRL_INP_LOSS_STATIC_GAUGE] =
        {GRL_SEVERITY_WARNING,
         N_ ("EPANET has no velocity head. At these gauges the present one is added to the level where water enters, and is a minor loss where it leaves.")},
    [GRL_INP_LOSS_ODD_SPRINKLER] =
        {GRL_SEVERITY_WARNING,
         N_ ("EPANET’s emitters share one exponent and one rule on backflow. These nozzles become emitters that give their present flow, or plain junctions if they are dry.")},
    [GRL_INP_LOSS_DATUM] =
        {GRL_SEVERITY_WARNING,
         N_ ("EPANET needs a reservoir, so one that passes no water is joined to each of these. Heads and pressures that come from its level mean nothing.")},
    [GRL_INP_LOSS_NO_SOURCE] =
        {GRL_SEVERITY_WARNING,
         N_ ("Nothing supplies water, and EPANET will refuse the file. Add a reservoir or a tank, or balance the demands.")},
    [GRL_INP_LOSS_PUMP_CURVE] =
        {GRL_SEVERITY_WARNING,
         N_ ("EPANET joins a pump’s points with straight lines that must fall. These curves are written as many points, from their peak on.")},
    [GRL_INP_LOSS_SET_FLOW] =
        {GRL_SEVERITY_WARNING,
         N_ ("EPANET has no pump with a set flow. These get a curve through their present duty.")},
    [GRL_INP_LOSS_METRIC_POWER] =
        {GRL_SEVERITY_WARNING,
         N_ ("EPANET 2.3.5 runs a constant-power pump at 1.34 times its power when the units are metric.")},
    [GRL_INP_LOSS_REVERSE_PUMP] =
        {GRL_SEVERITY_WARNING,
         N_ ("EPANET’s pumps never pass reverse flow, so these get a check valve.")},
    [GRL_INP_LOSS_VALVE_CURVE] =
        {GRL_SEVERITY_WARNING,
         N_ ("EPANET’s control valves have no loss curve, so these lose nothing when wide open.")},
    [GRL_INP_LOSS_SURFACE_PRESSURE] =
        {GRL_SEVERITY_HINT, N_ ("The pressure above a reservoir is added to its level.")},
    [GRL_INP_LOSS_OPEN_TANK] =
        {GRL_SEVERITY_WARNING,
         N_ ("EPANET needs a maximum level, so these tanks get one 100 m above their water.")},
    [GRL_INP_LOSS_ACTIVE] =
        {GRL_SEVERITY_WARNING,
         N_ ("EPANET’s controls and rules cannot make a link ACTIVE, so they give these their first setting, or open them.")},
    [GRL_INP_LOSS_RESERVOIR_CONTROL] =
        {GRL_SEVERITY_WARNING,
         N_ ("EPANET carries out a control on a reservoir at every step, whatever its level. Write those on these reservoirs as rules.")},
    [GRL_INP_LOSS_STUB] =
        {GRL_SEVERITY_HINT,
         N_ ("EPANET does not allow these links as they are connected, so each gets a junction and a very short pipe.")},
    [GRL_INP_LOSS_LONE_NODE] = {GRL_SEVERITY_WARNING, N_ ("Junctions with no links are left out.")},
    [GRL_INP_LOSS_RENAMED] =
        {GRL_SEVERITY_HINT,
         N_ ("Ids that are over 31 bytes long, or that hold spaces, quotes or semicolons, are changed.")},
    [GRL_INP_LOSS_SHORT_STEP] =
        {GRL_SEVERITY_WARNING,
         N_ ("EPANET counts time in whole seconds, so the time steps are rounded.")},
    [GRL_INP_LOSS_FITTINGS] =
        {GRL_SEVERITY_HINT,
         N_ ("Each pipe’s fittings become one minor loss, with no name or place.")},
    [GRL_INP_LOSS_LENGTH_RATIO] =
        {GRL_SEVERITY_HINT, N_ ("Fittings given by L/D are added to the length of these pipes.")},
    [GRL_INP_LOSS_TRANSITION] =
        {GRL_SEVERITY_HINT,
         N_ ("The sudden change of bore at each of these becomes a minor loss of the narrower pipe.")},
    [GRL_INP_LOSS_NEGLECTED] = {GRL_SEVERITY_HINT,
                                N_ ("Minor losses are neglected, so the fittings are left out.")},
    [GRL_INP_LOSS_FLOW_COEFFICIENT] = {GRL_SEVERITY_HINT,
                                       N_ ("Each valve’s Kv or Cv becomes a loss coefficient.")},
    [GRL_INP_LOSS_SPRINKLER] = {GRL_SEVERITY_HINT,
                                N_ ("These nozzles become junctions with emitters.")},
    [GRL_INP_LOSS_FLUID] =
        {GRL_SEVERITY_HINT,
         N_ ("The liquid is written as a specific gravity and a viscosity, with no temperature, glycol or vapour pressure.")},
    [GRL_INP_LOSS_PIPE_DATA] = {GRL_SEVERITY_HINT,
                                N_ ("Pipes’ profiles, materials, walls and ratings are left out.")},
    [GRL_INP_LOSS_PUMP_DATA] =
        {GRL_SEVERITY_HINT,
         N_ ("Pumps’ NPSH curves, rated speeds, inertia, four-quadrant data and candidates are left out.")},
    [GRL_INP_LOSS_CHECK_DELAY] = {GRL_SEVERITY_HINT,
                                  N_ ("Check valves’ types and closing delays are left out.")},
    [GRL_INP_LOSS_SURGE] = {GRL_SEVERITY_HINT, N_ ("Surge events and protection are left out.")},
    [GRL_INP_LOSS_ASSUMED] = {GRL_SEVERITY_HINT,
                              N_ ("Assumed values are written as if you had given them.")},
    [GRL_INP_LOSS_TEACHING] = {GRL_SEVERITY_HINT,
                               N_ ("Variants, sliders and the background image are left out.")},
    [GRL_INP_LOSS_STALE_QUALITY] =
        {GRL_SEVERITY_HINT,
         N_ ("Water quality and report lines for elements that were renamed or deleted are left out.")},
};

void
grl_inp_losses_add (GrlInpLosses *losses, GrlInpLoss loss, gconstpointer element)
{
  const GrlElement *touched = element;

  losses->sorts[loss].sentence = wording[loss].sentence;
  if (!touched || ++losses->sorts[loss].count > MAX_IDS)
    return;
  if (losses->sorts[loss].ids) {
    g_string_append_printf (losses->sorts[loss].ids, ", %s", touched->id);
  } else {
    losses->sorts[loss].first = touched->key;
    losses->sorts[loss].ids = g_string_new (touched->id);
  }
}

void
grl_inp_losses_add_kind (GrlInpLosses *losses, const char *sentence, gconstpointer element)
{
  GrlInpLoss loss = GRL_INP_LOSS_KINDS + GRL_KIND_NOTE - 1 - ((const GrlElement *) element)->kind;

  grl_inp_losses_add (losses, loss, element);
  losses->sorts[loss].sentence = sentence;
}

void
grl_inp_losses_finish (GrlInpLosses *losses, GPtrArray *problems)
{
  for (int i = 0; i < GRL_INP_N_LOSSES; i++) {
    g_autoptr (GString) ids = g_steal_pointer (&losses->sorts[i].ids);
    g_autoptr (GString) message = NULL;
    guint more = losses->sorts[i].count - MIN (losses->sorts[i].count, MAX_IDS);

    if (!problems || !losses->sorts[i].sentence)
      continue;
    message = g_string_new (_ (losses->sorts[i].sentence));
    if (more > 0)
      g_string_append_printf (
          ids, g_dngettext (GETTEXT_PACKAGE, " and %u other", " and %u others", more), more);
    if (ids)
      g_string_append_printf (message, " (%s)", ids->str);
    grl_problems_add (problems, "not-exported", wording[i].severity, losses->sorts[i].first, "%s",
                      message->str);
  }
}
