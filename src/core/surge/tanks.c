/* Every tank keeps account of its volume. One that is small for its pipes also moves its level. */
#include "core/surge/tanks.h"

#include "core/base/quantity-text.h"
#include "core/steady/tanks.h"
#include "core/surge/solver/tanks.h"

#include <glib/gi18n-lib.h>

#define SLIGHT 0.01 /* m of level */

/* A tank is small if its pipes, at their flows or this speed, could move it so far in a run. */
#define USUAL_VELOCITY 1.0
#define SHORTEST_RUN 200.0 /* s */
#define FAR 1.0            /* m */

static gboolean
is_small (const GrlGrid *grid, const GrlSurgeSetup *setup, guint node, double area)
{
  double flow = 0;

  GRL_FOR_EACH_ARC (arc, &setup->network->graph, node)
    if (grl_surge_takes_part (setup, arc->edge))
      flow += fmax (USUAL_VELOCITY * setup->network->links[arc->edge].area,
                    fabs (setup->state->flow[arc->edge]));
  return flow * MAX (grid->plan->usual_duration, SHORTEST_RUN) > FAR * area;
}

/* m³ that it gains from the start to that level. */
static double
gain_to (const GrlSurgeSetup *setup, guint node, double level)
{
  const GrlTankStore *store = grl_tanks_find (grl_network_tanks (setup->network), node);

  return isinf (level)
             ? level
             : grl_tank_volume_at (store, level) - grl_tank_volume_at (store, setup->head[node]);
}

void
grl_surge_add_tanks (GrlGrid *grid, const GrlSurgeSetup *setup)
{
  const GArray *stores = grl_network_tanks (setup->network);

  for (guint i = 0; i < stores->len && setup->events->len > 0; i++) {
    guint node = g_array_index (stores, GrlTankStore, i).node;
    const GrlNetworkNode *limits = &setup->network->nodes[node];
    double area = gain_to (setup, node, setup->head[node] + SLIGHT) / SLIGHT;
    GrlGridTank tank = {node, area, gain_to (setup, node, limits->elevation) - SLIGHT * area,
                        MAX (gain_to (setup, node, limits->max_head), 0),
                        is_small (grid, setup, node, area)};
    if (area > 0)
      g_array_append_val (grid->tanks, tank);
  }
}

static void
check_tank (GrlSurge *surge, const GrlSurgeSetup *setup, const GrlGrid *grid,
            const GrlGridTank *tank)
{
  const GrlNode *node = grl_document_node_at (setup->document, tank->joint);
  const GrlJoint *joint = GRL_JOINT (grid, tank->joint);
  const GrlUnits *units = &setup->units;
  double lowest = gain_to (setup, tank->joint, setup->network->nodes[tank->joint].min_head);
  double spills_anyway = MAX (joint->demand * surge->duration - tank->full, 0);
  double left_out = fabs (tank->gained / tank->area - (joint->head - joint->steady_head));

  if (tank->least_gained < tank->empty)
    grl_problems_add (
        surge->problems, "tank-drains", GRL_SEVERITY_DANGER, node->key,
        _ ("In the surge, %s gives all the %s that it holds, and lets air into the pipe. Make it wider or deeper."),
        node->id,
        grl_show (units, GRL_QUANTITY_VOLUME, -gain_to (setup, tank->joint, node->elevation)).text)
        ->summary = g_strdup (_ ("The tank drains"));
  else if (tank->least_gained < lowest - SLIGHT * tank->area)
    grl_problems_add (
        surge->problems, "tank-drains", GRL_SEVERITY_WARNING, node->key,
        _ ("In the surge, %s is drawn below its least depth, and is taken to go on giving water. Make it wider, or start it fuller."),
        node->id)
        ->summary = g_strdup (_ ("Drawn below its least depth"));
  else if (left_out > MAX (FAR / 2, GRL_DOUBTFUL_ERROR * surge->largest_move))
    grl_problems_add (
        surge->problems, "assumed-value", GRL_SEVERITY_HINT, node->key,
        _ ("The slow filling or draining of %s is left out of its level. It would come to %s by the end of the run."),
        node->id, grl_show (units, GRL_QUANTITY_HEAD, left_out).text);
  if (tank->spilled > spills_anyway + SLIGHT * tank->area)
    grl_problems_add (surge->problems, "tank-spills", GRL_SEVERITY_WARNING, node->key,
                      _ ("In the surge, %s fills and spills %s. Make it taller or wider."),
                      node->id, grl_show (units, GRL_QUANTITY_VOLUME, tank->spilled).text)
        ->summary = g_strdup (_ ("The tank spills"));
}

void
grl_surge_check_tanks (GrlSurge *surge, const GrlSurgeSetup *setup, const GrlGrid *grid)
{
  for (guint i = 0; i < grid->tanks->len; i++)
    check_tank (surge, setup, grid, &g_array_index (grid->tanks, GrlGridTank, i));
}
