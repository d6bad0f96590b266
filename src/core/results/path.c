#include "core/results/path.h"

#include "core/results/solved-network.h"
#include "core/steady/compile.h"

#include <glib/gi18n-lib.h>

#define STILL 1e-9      /* m³/s */
#define CLOSED_COST 1e9 /* m */
#define MAX_WAYPOINTS 12

GrlPath *
grl_path_copy (const GrlPath *path)
{
  GrlPath *copy = g_memdup2 (path, sizeof *path);
  copy->legs = g_memdup2 (path->legs, path->n_legs * sizeof *path->legs);
  copy->nodes = g_memdup2 (path->nodes, (path->n_legs + 1) * sizeof *path->nodes);
  return copy;
}

void
grl_path_free (GrlPath *path)
{
  if (!path)
    return;
  g_free (path->legs);
  g_free (path->nodes);
  g_free (path);
}

static GrlPath *
make_path (const GrlDocument *document, const GrlNetwork *network, guint node, const GArray *links)
{
  GrlPath *path = g_new (GrlPath, 1);
  *path = (GrlPath){links->len, g_new (GrlPathLeg, links->len), g_new (GrlKey, links->len + 1)};

  path->nodes[0] = grl_document_node_at (document, node)->key;
  for (guint i = 0; i < links->len; i++) {
    guint index = g_array_index (links, guint, i);
    const GrlLink *link = grl_document_link_at (document, index);
    gboolean reversed = network->links[index].from != node;
    path->legs[i] = (GrlPathLeg){link->key, reversed, path->length, grl_link_length (link)};
    path->nodes[i + 1] = reversed ? link->from : link->to;
    path->length += grl_link_length (link);
    node = grl_network_other_end (network, index, node);
  }
  return path;
}

GrlPath *
grl_path_through (const GrlDocument *document, const GrlKey *nodes, guint count, GError **error)
{
  g_autoptr (GrlNetwork) network = grl_network_new (document);
  g_autoptr (GArray) links = g_array_new (FALSE, FALSE, sizeof (guint));
  g_autofree double *costs = g_new (double, network->n_links);

  /* The millimetre makes fewer pumps and valves the shorter way. */
  for (guint i = 0; i < network->n_links; i++) {
    const GrlLink *link = grl_document_link_at (document, i);
    costs[i] = grl_link_length (link) + 1e-3 + (link->closed ? CLOSED_COST : 0);
  }
  for (guint i = 1; i < count; i++) {
    const GrlNode *a = grl_document_node (document, nodes[i - 1]);
    const GrlNode *b = grl_document_node (document, nodes[i]);
    if (!a || !b) {
      g_array_set_size (links, 0);
      break;
    }
    if (!grl_graph_cheapest_way (&network->graph, costs, grl_document_index (document, a->key),
                                 grl_document_index (document, b->key), links)) {
      g_set_error (error, GRL_ERROR, GRL_ERROR_INPUT, _ ("No pipes lead from %s to %s."), a->id,
                   b->id);
      return NULL;
    }
  }
  if (links->len == 0) {
    g_set_error_literal (error, GRL_ERROR, GRL_ERROR_INPUT,
                         _ ("A path needs two or more different nodes."));
    return NULL;
  }
  return make_path (document, network, grl_document_index (document, nodes[0]), links);
}

typedef struct {
  const GrlDocument *document;
  const GrlNetwork *network;
  double *flows; /* zero where there is no answer */
  gboolean *selected, *visited;
} Walk;

static double
flow_out (const Walk *walk, guint link, guint node)
{
  return walk->network->links[link].from == node ? walk->flows[link] : -walk->flows[link];
}

/* The link to go on by, or -1. `sense` is 1 downstream and -1 upstream. While it is 0 the walk is
 * in still water, and heads for the source. */
static int
next_link (const Walk *walk, guint node, int sense)
{
  const GrlNetwork *network = walk->network;
  double best_score = -INFINITY;
  int best = -1;

  GRL_FOR_EACH_ARC (arc, &network->graph, node) {
    guint link = arc->edge;
    double along = flow_out (walk, link, node) * (sense ? sense : -1);
    double score = along + (walk->selected[link] ? 1e6 : 0);
    if (!walk->visited[arc->to] && (score >= 0 || sense == 0) && score > best_score) {
      best_score = score;
      best = (int) link;
    }
  }
  return best;
}

/* Returns the node at which the walk ends. */
static guint
walk_on (const Walk *walk, guint node, int sense, GArray *links, gboolean prepend)
{
  while (!grl_network_is_boundary (walk->network, node)) {
    int link = next_link (walk, node, sense);
    if (link < 0)
      break;
    if (walk->flows[link] != 0)
      sense = flow_out (walk, link, node) > 0 ? 1 : -1;
    g_array_insert_vals (links, prepend ? 0 : links->len, &link, 1);
    node = grl_network_other_end (walk->network, link, node);
    walk->visited[node] = TRUE;
  }
  return node;
}

static gboolean
touches (const GrlLink *link, GrlKey node)
{
  return link->from == node || link->to == node;
}

/* The last selected link, else the busiest at the selected node, else the busiest of all. */
static guint
choose_seed (const Walk *walk, GrlKey selected)
{
  double best_score = -1;
  guint best = 0;

  for (guint i = 0; i < walk->network->n_links; i++) {
    const GrlLink *link = grl_document_link_at (walk->document, i);
    double score = fabs (walk->flows[i]) + (touches (link, selected) ? 1e5 : 0) +
                   (walk->selected[i] ? 1e6 : 0) +
                   (grl_kind_has (link->kind, GRL_TRAIT_LENGTH) ? STILL : 0);
    if (link->key == selected)
      return i;
    if (score > best_score) {
      best_score = score;
      best = i;
    }
  }
  return best;
}

static GrlPath *
follow_flow (const Walk *walk, guint seed)
{
  const GrlNetwork *network = walk->network;
  g_autoptr (GArray) links = g_array_new (FALSE, FALSE, sizeof (guint));
  guint upper = walk->flows[seed] >= 0 ? network->links[seed].from : network->links[seed].to;
  guint lower = grl_network_other_end (network, seed, upper);
  int sense = walk->flows[seed] != 0;

  g_array_append_val (links, seed);
  walk->visited[upper] = walk->visited[lower] = TRUE;
  guint start = walk_on (walk, upper, -sense, links, TRUE);
  guint end = walk_on (walk, lower, sense, links, FALSE);

  /* A closed circuit is followed all the way round. */
  GRL_FOR_EACH_ARC (arc, &network->graph, end)
    if (arc->to == start && sense && flow_out (walk, arc->edge, end) > 0) {
      g_array_append_vals (links, &arc->edge, 1);
      break;
    }
  return make_path (walk->document, network, start, links);
}

GrlPath *
grl_path_choose (const GrlSolution *solution, const GrlKey *selection, guint count, GError **error)
{
  const GrlDocument *document = grl_solution_document (solution);
  guint n_links = grl_document_n_links (document), n_waypoints = 0, n_selected = 0;
  GrlKey waypoints[MAX_WAYPOINTS];

  if (n_links == 0) {
    g_set_error_literal (error, GRL_ERROR, GRL_ERROR_INPUT,
                         _ ("Draw a pipe to see the grade lines along it."));
    return NULL;
  }
  g_autofree gboolean *selected = g_new0 (gboolean, n_links);
  for (guint i = 0; i < count; i++)
    if (grl_document_link (document, selection[i])) {
      selected[grl_document_index (document, selection[i])] = TRUE;
      n_selected++;
    } else if (grl_document_node (document, selection[i]) && count <= MAX_WAYPOINTS) {
      waypoints[n_waypoints++] = selection[i];
    }
  if (n_waypoints >= 2 && n_selected == 0)
    return grl_path_through (document, waypoints, n_waypoints, error);

  const GrlNetwork *network = grl_solution_network (solution);
  g_autofree gboolean *visited = g_new0 (gboolean, network->n_nodes);
  g_autofree double *flows = g_new (double, n_links);
  for (guint i = 0; i < n_links; i++) {
    double flow = grl_solution_flow (solution, grl_document_link_at (document, i)->key);
    flows[i] = fabs (flow) > STILL ? flow : 0;
  }
  Walk walk = {document, network, flows, selected, visited};
  return follow_flow (&walk, choose_seed (&walk, count ? selection[count - 1] : GRL_NO_KEY));
}

int
grl_path_find_leg (const GrlPath *path, GrlKey link)
{
  for (guint i = 0; i < path->n_legs; i++)
    if (path->legs[i].link == link)
      return (int) i;
  return -1;
}

GrlKey
grl_path_locate (const GrlPath *path, double distance, double *along)
{
  const GrlPathLeg *found = NULL;

  for (const GrlPathLeg *leg = path->legs; leg < path->legs + path->n_legs; leg++)
    if (leg->length > 0 && (!found || leg->start <= distance))
      found = leg;
  if (!found)
    return GRL_NO_KEY;
  double walked = CLAMP (distance - found->start, 0, found->length);
  *along = found->reversed ? found->length - walked : walked;
  return found->link;
}
