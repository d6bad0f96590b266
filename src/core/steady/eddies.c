/* Flows that the heads cannot show.
 *
 * Water that circles a loop of wide or frictionless pipes loses less head than the heads' rounding,
 * so Newton's method leaves whatever an earlier step or solve put there. Such flows are set to
 * zero. The next step restores what continuity needs of them, and that holds no circulation. */
#include "core/steady/system.h"

#define UNSEEN_LOSS 1e-9 /* m */

static gboolean
flows_unseen (const GrlSystem *system, guint branch)
{
  return fabs (system->loss[branch]) < UNSEEN_LOSS && system->conducts[branch] &&
         system->slope[branch] * fabs (system->flow[branch]) < UNSEEN_LOSS &&
         fabs (system->flow[branch]) > GRL_LEAST_FLOW;
}

/* Joints with a fixed or held head count as one, since a path between two of them is a loop too. */
static guint
find_root (const GrlSystem *system, guint *parent, guint joint)
{
  if (joint >= system->skeleton->n_free || system->holder[joint] != GRL_NONE)
    joint = system->skeleton->n_free;
  while (parent[joint] != joint)
    joint = parent[joint] = parent[parent[joint]];
  return joint;
}

/* By union-find: a branch whose ends are joined already closes a loop. */
static gboolean
has_loop (const GrlSystem *system, const GArray *branches)
{
  const GrlSkeleton *skeleton = system->skeleton;
  guint *parent = system->queue;

  for (guint joint = 0; joint <= skeleton->n_free; joint++)
    parent[joint] = joint;
  for (guint i = 0; i < branches->len; i++) {
    guint branch = g_array_index (branches, guint, i);
    guint from = find_root (system, parent, skeleton->from[branch]);
    guint to = find_root (system, parent, skeleton->to[branch]);

    if (from == to)
      return TRUE;
    parent[from] = to;
  }
  return FALSE;
}

gboolean
grl_eddies_stop (GrlSystem *system)
{
  g_autoptr (GArray) unseen = g_array_new (FALSE, FALSE, sizeof (guint));
  guint count = system->skeleton->n_branches;

  for (guint i = 0; i < count; i++)
    if (G_UNLIKELY (flows_unseen (system, i)))
      g_array_append_vals (unseen, &(guint){i}, 1);
  if (unseen->len == 0 || !has_loop (system, unseen))
    return FALSE;

  for (guint i = 0; i < unseen->len; i++)
    system->flow[g_array_index (unseen, guint, i)] = 0;
  return TRUE;
}
