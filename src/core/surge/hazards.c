/* What a finished run warns of. */
#include "core/surge/pass.h"

#include "core/base/quantity-text.h"
#include "core/steady/suction-lines.h"
#include "core/surge/devices.h"
#include "core/surge/impellers.h"

#include <glib/gi18n-lib.h>

#define OUTLET_SUCTION 0.1 /* m */

void
grl_surge_check_devices_and_pumps (GrlSurge *surge, const GrlSurgeSetup *setup, const GrlGrid *grid)
{
  for (guint i = 0; i < grid->n_nodes; i++) {
    const GrlNode *node = grl_document_node_at (setup->document, i);
    GrlSurgeNode run = surge->nodes[i];
    run.max_head = grl_grid_device_joint (grid, i)->max_head;
    run.min_head = grl_grid_device_joint (grid, i)->min_head;
    if (grl_surge_device (node)->warn)
      grl_surge_device (node)->warn (surge->problems, node, &run, &setup->units);
  }
  grl_surge_check_impellers (surge, setup, grid);
}

/* The model seals an outlet against backflow, where a real one would let air in. */
static void
check_outlet (GrlSurge *surge, const GrlSurgeSetup *setup, guint index)
{
  const GrlNode *node = grl_document_node_at (setup->document, index);
  if (!grl_surge_node_kind (node->kind)->discharges)
    return;

  double lowest = NAN;
  GRL_FOR_EACH_ARC (arc, &setup->network->graph, index) {
    const GrlSurgePipe *pipe = &surge->pipes[arc->edge];
    gboolean at_end = setup->network->links[arc->edge].to == index;
    if (setup->travel[arc->edge] > 0)
      lowest = fmin (lowest, pipe->min_head[at_end ? pipe->count - 1 : 0]);
  }
  if (lowest < node->elevation - OUTLET_SUCTION)
    grl_problems_add (
        surge->problems, "assumed-value", GRL_SEVERITY_WARNING, node->key,
        _ ("%s is taken to seal when the flow turns, but a real outlet would let air in. The low pressures are then too low, and an upsurge may be missed."),
        node->id)
        ->summary = g_strdup (_ ("Would let air in"));
}

void
grl_surge_check_pipes (GrlSurge *surge, const GrlSurgeSetup *setup)
{
  g_autofree guint8 *suction = grl_find_suction_lines (setup->network);

  for (guint i = 0; i < setup->network->n_links; i++) {
    if (setup->travel[i] == 0)
      continue;
    surge->pipes[i].sucks = suction[i] && grl_surge_starts_below (&surge->pipes[i], 0);
  }
  grl_surge_mark_stretches (surge, setup);
  for (guint i = 0; i < setup->network->n_nodes; i++)
    check_outlet (surge, setup, i);
}
