/* Says when and where a run left what the model can do. */
#include "core/surge/pass.h"

#include "core/base/quantity-text.h"
#include "core/surge/vents.h"

#include <glib/gi18n-lib.h>

typedef struct {
  const char *code;
  GrlKey element;
  const char *summary;
  char *cause; /* a sentence or two */
} Overrun;

static Overrun
word_filling (const GrlLink *pipe)
{
  return (Overrun){
      "leg-fills", pipe->key, _ ("Fills: the surge is not known"),
      g_strdup_printf (
          _ ("The part-full leg of %s starts to fill. The heads will rise further, and the columns can slam together when it is full, so the highest pressures shown may be far too low. Also run a case that starts full, with the flow throttled beyond the crest."),
          pipe->id)};
}

static Overrun
word_emptying (const GrlSurgeSetup *setup, const GrlNode *vent, const GrlLegShape *leg)
{
  const GrlLink *pipe = grl_document_link_at (setup->document, leg->end_link);
  GrlText air = grl_show (&setup->units, GRL_QUANTITY_VOLUME, leg->limit);
  Overrun overrun = {"leg-empties", pipe->key, _ ("Empties: the run ends")};

  if (leg->end == GRL_LEG_CLIMBS) {
    overrun.summary = _ ("Fills with air: the run ends");
    overrun.cause = g_strdup_printf (
        _ ("%s of air from %s has entered %s, which does not fall away from there, so the air would travel along it. Let less water drain, or add an air vessel or a feed tank."),
        air.text, vent->id, pipe->id);
  } else if (leg->end == GRL_LEG_DIPS) {
    overrun.cause = g_strdup_printf (
        _ ("The leg below %s is empty down to the low point of %s, with %s of air in it, and the air would go on beyond. Let less water drain, or add an air vessel or a feed tank."),
        vent->id, pipe->id, air.text);
  } else {
    overrun.cause = g_strdup_printf (
        _ ("The leg below %s is empty as far as %s, with %s of air in it. Let less water drain, or add an air vessel or a feed tank."),
        vent->id, grl_document_node_at (setup->document, leg->end_node)->id, air.text);
  }
  return overrun;
}

static Overrun
word_exit (const GrlSurgeSetup *setup, GrlExit exit)
{
  const GrlNode *node = grl_document_node_at (setup->document, exit.node);
  Overrun overrun = {"beyond-model", node->key, _ ("The surge run ends here")};

  switch (exit.kind) {
  case GRL_EXIT_NONE:
    g_assert_not_reached ();
  case GRL_EXIT_CREST_FILLS:
    return word_filling (grl_document_link_at (setup->document, exit.detail));
  case GRL_EXIT_LEG_EMPTIES:
    return word_emptying (setup, node, GRL_LEG_SHAPE (setup, exit.detail));
  case GRL_EXIT_CREST_DRAINS:
    overrun.element = grl_document_link_at (setup->document, exit.detail)->key;
    overrun.cause = g_strdup_printf (
        _ ("The pipes on either side of the part-full leg of %s are draining, so its ends no longer keep their levels."),
        grl_document_link_at (setup->document, exit.detail)->id);
    break;
  case GRL_EXIT_SPENT:
    overrun.cause = g_strdup_printf (
        _ ("The tank or vessel at %s has no water left to give, and air or gas enters the pipe. Make it larger."),
        node->id);
    break;
  case GRL_EXIT_AIR_STRAYS:
    overrun.cause = g_strdup_printf (
        _ ("The air that enters at %s is drawn on into a pump, a valve, a demand or a part-full stretch, where the run cannot follow it."),
        node->id);
    break;
  case GRL_EXIT_CAVITY_GROWS:
    overrun.cause = g_strdup_printf (
        _ ("The pipes around %s are draining, and leave a vapour cavity that only grows. Any demand that they feed would stop as they empty, and air would be drawn in. Keep up the supply, or add an air valve there."),
        node->id);
    break;
  }
  return overrun;
}

void
grl_surge_report_overrun (GrlSurge *surge, const GrlSurgeSetup *setup, GrlExit exit)
{
  if (exit.kind == GRL_EXIT_NONE)
    return;

  Overrun overrun = word_exit (setup, exit);
  g_autofree char *cause = overrun.cause;
  GrlProblem *problem =
      grl_problems_add (surge->problems, overrun.code, GRL_SEVERITY_WARNING, overrun.element,
                        /* TRANSLATORS: a time, and then whole sentences that give the cause. */
                        _ ("The surge run ends at %s, and says nothing of what follows. %s"),
                        grl_show (&setup->units, GRL_QUANTITY_TIME, exit.time).text, cause);
  problem->summary = g_strdup (overrun.summary);
  surge->overrun = problem;
  surge->restless = GRL_NO_KEY;
}
