/* Nodes that get no water, and what an unfinished drawing lacks. */
#include "core/results/findings.h"

#include <glib/gi18n-lib.h>

#define NO_FLOW 1e-9 /* m³/s */

static guint
degree (const GrlNetwork *network, guint node)
{
  return grl_graph_degree (&network->graph, node);
}

/* For each cut-off node, a closed link at the edge of its part, or −1. */
static int *
find_barriers (const GrlFindings *findings)
{
  const GrlNetwork *network = findings->network;
  const double *head = findings->state->head;
  g_autofree guint *queue = g_new (guint, network->n_nodes);
  int *barrier = g_new (int, network->n_nodes);
  guint length = 0;

  memset (barrier, -1, network->n_nodes * sizeof *barrier);
  for (guint l = 0; l < network->n_links; l++) {
    const GrlNetworkLink *link = &network->links[l];
    guint dry = isnan (head[link->from]) ? link->from : link->to;
    if (!isnan (head[link->from]) != !isnan (head[link->to]) && barrier[dry] < 0) {
      barrier[dry] = (int) l;
      queue[length++] = dry;
    }
  }
  for (guint i = 0; i < length; i++)
    GRL_FOR_EACH_ARC (arc, &network->graph, queue[i]) {
      guint other = arc->to;
      if (isnan (head[other]) && barrier[other] < 0) {
        barrier[other] = barrier[queue[i]];
        queue[length++] = other;
      }
    }
  return barrier;
}

static void
report_cut_off (GrlFindings *findings, guint index, int barrier)
{
  const GrlNode *node = grl_document_node_at (findings->document, index);
  GrlSeverity severity =
      findings->network->demand[index] != 0 ? GRL_SEVERITY_WARNING : GRL_SEVERITY_HINT;

  if (barrier >= 0)
    grl_findings_add (
        findings, GRL_FINDING_CUT_OFF, severity, node->key, _ ("Cut off"),
        _ ("%s is cut off, because nothing passes %s. Open a way to it from a "
           "reservoir or a tank."),
        grl_findings_name (findings, node),
        grl_findings_name (findings, grl_document_link_at (findings->document, (guint) barrier)));
  else
    grl_findings_add (findings, GRL_FINDING_CUT_OFF, severity, node->key, _ ("Not connected"),
                      _ ("No water reaches %s. Join it to a reservoir or a tank."),
                      grl_findings_name (findings, node));
}

/* Those with a demand go first, as the list may be cut short. */
static void
check_cut_off (GrlFindings *findings)
{
  const GrlNetwork *network = findings->network;
  g_autofree int *barrier = find_barriers (findings);

  for (int thirsty = 1; thirsty >= 0; thirsty--)
    for (guint i = 0; i < network->n_nodes; i++)
      if (isnan (findings->state->head[i]) && (network->demand[i] != 0) == thirsty &&
          grl_findings_admit (findings, GRL_FINDING_CUT_OFF))
        report_cut_off (findings, i, barrier[i]);
}

static void
check_supply (GrlFindings *findings, guint index)
{
  double asked = findings->network->demand[index];
  double delivered = grl_state_delivered (findings->state, index);

  if (delivered < 0.999 * asked && !isnan (findings->state->head[index]) &&
      grl_findings_admit (findings, GRL_FINDING_SHORT_SUPPLY)) {
    const GrlNode *node = grl_document_node_at (findings->document, index);
    grl_findings_add (findings, GRL_FINDING_SHORT_SUPPLY, GRL_SEVERITY_WARNING, node->key,
                      _ ("Short of water"),
                      _ ("%s gets %s of the %s that it asks for. Raise the pressure there, or "
                         "lower the demand."),
                      grl_findings_name (findings, node),
                      grl_findings_show (findings, GRL_QUANTITY_FLOW, delivered).text,
                      grl_findings_show (findings, GRL_QUANTITY_FLOW, asked).text);
  }
}

static void
check_boundary (GrlFindings *findings, guint index)
{
  const GrlNetwork *network = findings->network;
  const GrlNode *node = grl_document_node_at (findings->document, index);

  if (degree (network, index) == 0) {
    if (grl_findings_admit (findings, GRL_FINDING_UNFINISHED))
      grl_findings_add (findings, GRL_FINDING_UNFINISHED, GRL_SEVERITY_HINT, node->key,
                        _ ("Not joined yet"),
                        _ ("Nothing is joined to %s yet. Draw a pipe from it."),
                        grl_findings_name (findings, node));
  } else if (node->kind == GRL_KIND_OUTLET) {
    guint link = grl_graph_arcs (&network->graph, index)->edge;
    double head = findings->state->head[grl_network_other_end (network, link, index)];
    if (findings->state->reason[link] == GRL_REASON_REVERSE_FLOW && head < node->elevation &&
        grl_findings_admit (findings, GRL_FINDING_DRY_OUTLET))
      grl_findings_add (findings, GRL_FINDING_DRY_OUTLET, GRL_SEVERITY_WARNING, node->key,
                        _ ("Dry"),
                        _ ("%s is dry, because the water rises only to %s. Lower it, or add head."),
                        grl_findings_name (findings, node),
                        grl_findings_show (findings, GRL_QUANTITY_HEAD, head).text);
  } else if (node->kind == GRL_KIND_RESERVOIR && network->conventions != GRL_CONVENTIONS_EPANET &&
             node->elevation > node->reservoir.level + 1e-3 &&
             grl_findings_admit (findings, GRL_FINDING_ABOVE_SURFACE))
    grl_findings_add (
        findings, GRL_FINDING_ABOVE_SURFACE, GRL_SEVERITY_WARNING, node->key,
        _ ("Pipe above the water"),
        _ ("The pipes join %s at %s, above its water, but are solved as if submerged. "
           "Lower its elevation, or use an outlet."),
        grl_findings_name (findings, node),
        grl_findings_show (findings, GRL_QUANTITY_HEAD, node->elevation).text);
}

/* Dead ends are everyday in a network, and a sign of an unfinished drawing only if all is still. */
static void
check_dead_ends (GrlFindings *findings)
{
  const GrlNetwork *network = findings->network;

  for (guint l = 0; l < network->n_links; l++)
    if (fabs (findings->state->flow[l]) > NO_FLOW || findings->state->reason[l] == GRL_REASON_SHUT)
      return;
  for (guint i = 0; i < network->n_nodes; i++)
    if (network->nodes[i].kind == GRL_KIND_JUNCTION && degree (network, i) == 1 &&
        network->demand[i] == 0 && !isnan (findings->state->head[i])) {
      const GrlNode *node = grl_document_node_at (findings->document, i);
      grl_findings_add (findings, GRL_FINDING_UNFINISHED, GRL_SEVERITY_HINT, node->key,
                        _ ("Dead end"),
                        _ ("Nothing flows yet. Go on from %s to a reservoir, tank or outlet, or "
                           "give it a demand."),
                        grl_findings_name (findings, node));
      return;
    }
}

void
grl_findings_check_drawing (GrlFindings *findings)
{
  const GrlNetwork *network = findings->network;

  if (findings->state->n_cut_off > 0)
    check_cut_off (findings);
  for (guint i = 0; i < network->n_nodes; i++)
    if (network->nodes[i].kind != GRL_KIND_JUNCTION)
      check_boundary (findings, i);
    else if (network->demand[i] > 0)
      check_supply (findings, i);
  check_dead_ends (findings);
}
