/* An undirected graph in compressed rows, and the searches on it. */
#pragma once

#include <glib.h>

/* An edge, as seen from one of its ends. */
typedef struct {
  guint edge, to;
} GrlArc;

typedef struct {
  guint n_vertices;
  guint *first; /* vertex v has arcs[first[v]] up to arcs[first[v + 1]], in the edges' order */
  GrlArc *arcs;
} GrlGraph;

/* An edge with an end of `n_vertices` or more is left out. */
GrlGraph grl_graph_build (guint n_vertices, guint n_edges, const guint *from, const guint *to);
void grl_graph_clear (GrlGraph *graph);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (GrlGraph, grl_graph_clear)

static inline const GrlArc *
grl_graph_arcs (const GrlGraph *graph, guint vertex)
{
  return graph->arcs + graph->first[vertex];
}

static inline guint
grl_graph_degree (const GrlGraph *graph, guint vertex)
{
  return graph->first[vertex + 1] - graph->first[vertex];
}

#define GRL_FOR_EACH_ARC(arc, graph, vertex)                           \
  for (const GrlArc *arc = grl_graph_arcs (graph, vertex),             \
                    *arc##_end = grl_graph_arcs (graph, (vertex) + 1); \
       arc < arc##_end; arc++)

/* Whether to go on to `arc.to`. It keeps its own marks, and takes each vertex once at most. */
typedef gboolean (*GrlEnterFunc) (guint from, GrlArc arc, gpointer data);

/* Breadth-first search from the `count` vertices in `queue`, which has room for all that it takes.
 * Returns how many it then holds, the nearest first. Inline, so that `enter` is too. */
static inline guint
grl_graph_spread (const GrlGraph *graph, guint *queue, guint count, GrlEnterFunc enter,
                  gpointer data)
{
  for (guint i = 0; i < count; i++)
    GRL_FOR_EACH_ARC (arc, graph, queue[i])
      if (enter (queue[i], *arc, data))
        queue[count++] = arc->to;
  return count;
}

/* Not negative. An arc of infinite cost is never taken. */
typedef double (*GrlCostFunc) (guint from, GrlArc arc, gpointer data);

typedef struct {
  guint vertex;
  int by, before; /* the edge that it is reached by, and the visit at its other end; or −1 */
  double cost;
} GrlVisit;

/* Dijkstra's search. Gives a GArray of GrlVisit, the cheapest first, and of equals the first
 * found. */
GArray *grl_graph_visit_by_cost (const GrlGraph *graph, const guint *starts, guint count,
                                 GrlCostFunc cost, gpointer data);

/* Appends the edges of the cheapest way between two vertices, in order. FALSE if there is none. */
gboolean grl_graph_cheapest_way (const GrlGraph *graph, const double *edge_costs, guint start,
                                 guint end, GArray *edges);
