#include "core/study/sizing/safe-limits.h"

#include "core/base/quantity-text.h"
#include "core/results/solved-network.h"

#include <glib/gi18n-lib.h>

/* m by which any point may fall, or no size could keep a pipe that ends at a free surface. */
#define FREE_FALL 0.3

typedef struct {
  double excess; /* m */
  const GrlLink *pipe;
  double pressure_head;
  gboolean high, pipework;
} Breach;

static gboolean
applies_to (GrlSurgeLimits limits, const GrlLink *link, const GrlSurgePipe *pipe)
{
  gboolean listed = !limits.within || limits.within->len == 0;
  for (guint i = 0; !listed && i < limits.within->len; i++)
    listed = g_array_index (limits.within, GrlKey, i) == link->key;
  return listed && pipe->count > 0 && !(limits.mains_only && pipe->pipework);
}

static void
check_pipe (const GrlSurge *surge, const GrlLink *link, const GrlSurgePipe *pipe,
            GrlSurgeLimits limits, Breach *worst)
{
  double weight = grl_fluid_weight (grl_solution_fluid (surge->start));
  double error =
      fmax (surge->parts[pipe->pipework].step_error, GRL_LEAST_ERROR) * surge->largest_move;
  double highest = (isnan (limits.highest) ? link->pipe.rating : limits.highest) / weight;
  double vapour = grl_fluid_vapour_head (grl_solution_fluid (surge->start)) + GRL_CAVITATION_MARGIN;
  double limit = pipe->sucks ? NAN : limits.lowest / weight;

  for (guint i = 0; i < pipe->count; i++) {
    double high = pipe->max_head[i] - pipe->elevation[i];
    double low = pipe->min_head[i] - pipe->elevation[i];
    double held = fmin (pipe->steady_head[i], pipe->lowest_surface);
    double steady = pipe->steady_head[i] - pipe->elevation[i];
    if (pipe->below_outlet) /* whose surface recedes whatever the protection */
      steady = MIN (steady, MAX (0, held - pipe->elevation[i]));
    double lowest = isnan (limit) ? vapour : MAX (vapour, MIN (limit, steady - FREE_FALL));
    /* Where the head hardly moves, as at a reservoir or a surface under air, it is hardly in doubt.
     */
    double over = high + MIN (error, (pipe->max_head[i] - pipe->steady_head[i]) / 4) - highest;
    double under = lowest - low + CLAMP ((held - pipe->min_head[i]) / 4, 0, error);
    if (over > worst->excess)
      *worst = (Breach){over, link, high, TRUE, pipe->pipework};
    if (under > worst->excess)
      *worst = (Breach){under, link, low, FALSE, pipe->pipework};
  }
}

/* A tank of the network that drains or spills. */
static gboolean
is_of_tank (const GrlDocument *document, const GrlProblem *problem)
{
  return g_str_has_prefix (problem->code, "tank-") &&
         grl_document_element_of (document, problem->element, GRL_KIND_TANK);
}

static char *
check_devices (const GrlSurge *surge, const GrlUnits *units)
{
  const GrlDocument *document = grl_solution_document (surge->start);
  char *breach = NULL;

  for (guint i = 0; i < surge->problems->len; i++) {
    const GrlProblem *problem = surge->problems->pdata[i];
    const GrlSurgeDevice *device =
        grl_surge_device (grl_document_node (document, problem->element));
    if (g_strcmp0 (problem->code, device->unsafe_problem) == 0 || is_of_tank (document, problem))
      return g_strdup (problem->message);
  }
  for (guint i = 0; !breach && i < grl_document_n_nodes (document); i++) {
    const GrlNode *node = grl_document_node_at (document, i);
    if (grl_surge_device (node)->find_breach)
      breach = grl_surge_device (node)->find_breach (node, &surge->nodes[i], units);
  }
  return breach;
}

static Breach
find_worst (const GrlSurge *surge, GrlSurgeLimits limits)
{
  const GrlDocument *document = grl_solution_document (surge->start);
  Breach worst = {-INFINITY};

  for (guint i = 0; i < grl_document_n_links (document); i++)
    if (applies_to (limits, grl_document_link_at (document, i), &surge->pipes[i]))
      check_pipe (surge, grl_document_link_at (document, i), &surge->pipes[i], limits, &worst);
  return worst;
}

double
grl_surge_excess (const GrlSurge *surge, GrlSurgeLimits limits)
{
  return find_worst (surge, limits).excess - GRL_LIMIT_ROUNDING;
}

char *
grl_surge_find_breach (const GrlSurge *surge, GrlSurgeLimits limits, const GrlUnits *units)
{
  Breach worst = find_worst (surge, limits);
  char *of_device = check_devices (surge, units);

  if (of_device)
    return of_device;
  if (worst.excess - GRL_LIMIT_ROUNDING <= 0)
    return NULL;

  g_autofree char *breach = g_strdup_printf (
      worst.high ? _ ("The pressure in %s rises to %s.") : _ ("The pressure in %s falls to %s."),
      worst.pipe->id,
      grl_show (units, GRL_QUANTITY_PRESSURE,
                worst.pressure_head * grl_fluid_weight (grl_solution_fluid (surge->start)))
          .text);
  const char *remark =
      worst.pipework ? _ ("That is short pipework, which the limits can be told to leave out.")
                     : NULL;
  const GrlSurgePipe *pipe = grl_surge_pipe (surge, worst.pipe->key);
  if (!worst.high && limits.lowest >= 0 && pipe->vent_suction > 0 && !pipe->below_outlet)
    remark = _ (
        "An air valve opens only below atmospheric pressure, so allow a lowest pressure below zero.");
  return g_strjoin (" ", breach, remark, NULL);
}

void
grl_surge_report_unchecked (const GrlSurge *surge, GrlSurgeLimits limits, const GrlUnits *units,
                            GPtrArray *problems)
{
  const GrlDocument *document = grl_solution_document (surge->start);
  const GrlLink *suction = NULL, *low = NULL, *unrated = NULL;
  double lowest_head = limits.lowest / grl_fluid_weight (grl_solution_fluid (surge->start));

  for (guint i = grl_document_n_links (document); i-- > 0;) {
    const GrlLink *link = grl_document_link_at (document, i);
    if (!applies_to (limits, link, &surge->pipes[i]))
      continue;
    if (surge->pipes[i].sucks && !isnan (limits.lowest))
      suction = link;
    else if (grl_surge_starts_below (&surge->pipes[i], lowest_head))
      low = link;
    if (isnan (limits.highest) && isnan (link->pipe.rating) &&
        (!unrated || !surge->pipes[i].pipework))
      unrated = link;
  }
  grl_surge_report_instant_valves (surge, problems);
  if (unrated)
    grl_problems_add (problems, "assumed-value", GRL_SEVERITY_HINT, unrated->key,
                      _ ("No highest pressure is checked in a pipe with no rating, such as %s."),
                      unrated->id);
  if (suction)
    grl_problems_add (problems, "assumed-value", GRL_SEVERITY_HINT, suction->key,
                      _ ("A pump’s suction line, such as %s, is only kept off vapour pressure."),
                      suction->id);
  if (low)
    grl_problems_add (
        problems, "assumed-value", GRL_SEVERITY_HINT, low->key,
        _ ("Part of %s is below %s in steady flow. There it is kept within %s of its steady head."),
        low->id, grl_show (units, GRL_QUANTITY_PRESSURE, limits.lowest).text,
        grl_show (units, GRL_QUANTITY_HEAD, FREE_FALL).text);
}
