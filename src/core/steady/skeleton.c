#include "core/steady/skeleton.h"

typedef struct {
  const GrlNetwork *network;
  guint8 *is_joint;
  guint8 *taken; /* links that are gates, or already in a tree or a chain */
  guint *degree; /* counting no tree */
} Builder;

typedef struct {
  guint start, length; /* among the links in the order walked */
  guint origin;
} Chain;

static void
walk_init (GrlWalk *walk, guint count)
{
  *walk = (GrlWalk){g_new (guint, count), g_new (guint, count), g_new (guint, count),
                    g_new (float, count), count};
}

static void
walk_clear (GrlWalk *walk)
{
  g_free (walk->link);
  g_free (walk->near);
  g_free (walk->far);
  g_free (walk->sense);
}

static guint
walk_set (GrlWalk *walk, guint place, const GrlNetwork *network, guint link, guint near)
{
  walk->link[place] = link;
  walk->near[place] = near;
  walk->sense[place] = network->links[link].from == near ? 1 : -1;
  return walk->far[place] = grl_network_other_end (network, link, near);
}

static guint
take_link (Builder *builder, guint node)
{
  GRL_FOR_EACH_ARC (arc, &builder->network->graph, node)
    if (!builder->taken[arc->edge]) {
      builder->taken[arc->edge] = TRUE;
      return arc->edge;
    }
  return GRL_NONE;
}

/* Takes the leaves off round by round, so that neighbours in the walk do not depend on each other.
 * A tree with no joint keeps its last node as one. */
static void
prune_trees (Builder *builder, GrlWalk *twigs)
{
  const GrlNetwork *network = builder->network;
  g_autofree guint *leaves = g_new (guint, network->n_nodes);
  g_autofree guint *links = g_new (guint, network->n_nodes);
  guint n_leaves = 0, n_twigs = 0;

  for (guint node = 0; node < network->n_nodes; node++) {
    if (builder->degree[node] == 0)
      builder->is_joint[node] = TRUE;
    else if (builder->degree[node] == 1 && !builder->is_joint[node])
      leaves[n_leaves++] = node;
  }
  for (guint i = 0; i < n_leaves; i++) {
    guint leaf = leaves[i];

    links[i] = take_link (builder, leaf);
    if (links[i] == GRL_NONE) {
      builder->is_joint[leaf] = TRUE;
      continue;
    }

    guint stem = grl_network_other_end (network, links[i], leaf);
    builder->degree[leaf] = 0;
    if (--builder->degree[stem] == 1 && !builder->is_joint[stem])
      leaves[n_leaves++] = stem;
    n_twigs++;
  }

  walk_init (twigs, n_twigs);
  for (guint i = 0; i < n_leaves; i++)
    if (links[i] != GRL_NONE)
      walk_set (twigs, --n_twigs, network, links[i],
                grl_network_other_end (network, links[i], leaves[i]));
}

static void
trace_chains_from (Builder *builder, guint origin, GArray *chains, GArray *links)
{
  const GrlNetwork *network = builder->network;

  GRL_FOR_EACH_ARC (arc, &network->graph, origin) {
    Chain chain = {links->len, 0, origin};
    guint link = arc->edge;

    if (builder->taken[link])
      continue;
    builder->taken[link] = TRUE;
    for (guint node = origin;; link = take_link (builder, node)) {
      g_array_append_val (links, link);
      node = grl_network_other_end (network, link, node);
      if (builder->is_joint[node])
        break;
    }
    chain.length = links->len - chain.start;
    g_array_append_val (chains, chain);
  }
}

/* With the trees gone, a node that is no joint has just two links, so each walk has one way on. */
static void
trace_chains (Builder *builder, GArray *chains, GArray *links)
{
  const GrlNetwork *network = builder->network;

  for (guint node = 0; node < network->n_nodes; node++)
    builder->is_joint[node] |= builder->degree[node] > 2;
  for (guint node = 0; node < network->n_nodes; node++)
    if (builder->is_joint[node])
      trace_chains_from (builder, node, chains, links);

  /* What is left is bare rings. */
  for (guint link = 0; link < network->n_links; link++) {
    if (!builder->taken[link]) {
      builder->is_joint[network->links[link].from] = TRUE;
      trace_chains_from (builder, network->links[link].from, chains, links);
    }
  }
}

static void
number_joints (GrlSkeleton *skeleton, const GrlNetwork *network, const guint8 *is_joint)
{
  skeleton->node = g_new (guint, network->n_nodes);
  skeleton->joint = g_new (guint, network->n_nodes);

  for (guint node = 0; node < network->n_nodes; node++) {
    skeleton->joint[node] = GRL_NONE;
    if (is_joint[node] && !grl_network_is_boundary (network, node))
      skeleton->node[skeleton->n_joints++] = node;
  }
  skeleton->n_free = skeleton->n_joints;
  for (guint node = 0; node < network->n_nodes; node++)
    if (grl_network_is_boundary (network, node))
      skeleton->node[skeleton->n_joints++] = node;
  for (guint joint = 0; joint < skeleton->n_joints; joint++)
    skeleton->joint[skeleton->node[joint]] = joint;
}

static int
compare_longest_first (gconstpointer a, gconstpointer b)
{
  return (int) ((const Chain *) b)->length - (int) ((const Chain *) a)->length;
}

static void
add_branch (GrlSkeleton *skeleton, guint link, guint from, guint to)
{
  guint branch = skeleton->n_branches++;

  skeleton->link[branch] = link;
  skeleton->from[branch] = skeleton->joint[from];
  skeleton->to[branch] = skeleton->joint[to];
  g_assert (skeleton->from[branch] != GRL_NONE && skeleton->to[branch] != GRL_NONE);
}

static void
layer_chains (GrlSkeleton *skeleton, const GrlNetwork *network, GArray *chains, const GArray *links)
{
  g_array_sort (chains, compare_longest_first);
  skeleton->n_chains = chains->len;
  skeleton->n_layers = chains->len ? g_array_index (chains, Chain, 0).length : 0;
  skeleton->layer_start = g_new0 (guint, skeleton->n_layers + 1);

  for (guint c = 0; c < chains->len; c++)
    for (guint k = 0; k < g_array_index (chains, Chain, c).length; k++)
      skeleton->layer_start[k + 1]++;
  for (guint k = 0; k < skeleton->n_layers; k++)
    skeleton->layer_start[k + 1] += skeleton->layer_start[k];

  walk_init (&skeleton->chained, links->len);
  for (guint c = 0; c < chains->len; c++) {
    const Chain *chain = &g_array_index (chains, Chain, c);
    const guint *walked = &g_array_index (links, guint, chain->start);
    guint node = chain->origin;

    for (guint k = 0; k < chain->length; k++)
      node = walk_set (&skeleton->chained, skeleton->layer_start[k] + c, network, walked[k], node);
    add_branch (skeleton, walked[0], chain->origin, node);
  }
}

GrlSkeleton *
grl_skeleton_new (const GrlNetwork *network, const guint8 *is_joint, const guint8 *is_gate)
{
  GrlSkeleton *skeleton = g_new0 (GrlSkeleton, 1);
  g_autofree guint8 *joints = g_memdup2 (is_joint, network->n_nodes);
  g_autofree guint8 *taken = g_memdup2 (is_gate, network->n_links);
  g_autofree guint *degree = g_new (guint, network->n_nodes);
  g_autoptr (GArray) chains = g_array_new (FALSE, FALSE, sizeof (Chain));
  g_autoptr (GArray) links = g_array_new (FALSE, FALSE, sizeof (guint));
  Builder builder = {network, joints, taken, degree};

  for (guint node = 0; node < network->n_nodes; node++) {
    degree[node] = grl_graph_degree (&network->graph, node);
    joints[node] |= grl_network_is_boundary (network, node);
  }
  for (guint link = 0; link < network->n_links; link++)
    if (is_gate[link])
      joints[network->links[link].from] = joints[network->links[link].to] = TRUE;

  prune_trees (&builder, &skeleton->twigs);
  trace_chains (&builder, chains, links);
  number_joints (skeleton, network, joints);

  skeleton->link = g_new (guint, network->n_links);
  skeleton->from = g_new (guint, network->n_links);
  skeleton->to = g_new (guint, network->n_links);
  layer_chains (skeleton, network, chains, links);
  for (guint link = 0; link < network->n_links; link++)
    if (is_gate[link])
      add_branch (skeleton, link, network->links[link].from, network->links[link].to);
  skeleton->graph =
      grl_graph_build (skeleton->n_joints, skeleton->n_branches, skeleton->from, skeleton->to);

  /* Each node is a joint, the tip of a twig, or between two pipes of a chain. */
  g_assert (skeleton->n_joints + skeleton->twigs.count + skeleton->chained.count -
                skeleton->n_chains ==
            network->n_nodes);
  return skeleton;
}

void
grl_skeleton_free (GrlSkeleton *skeleton)
{
  walk_clear (&skeleton->chained);
  walk_clear (&skeleton->twigs);
  g_free (skeleton->node);
  g_free (skeleton->joint);
  g_free (skeleton->from);
  g_free (skeleton->to);
  g_free (skeleton->link);
  grl_graph_clear (&skeleton->graph);
  g_free (skeleton->layer_start);
  g_free (skeleton);
}
