#include "core/base/graph.h"

#include <math.h>

GrlGraph
grl_graph_build (guint n_vertices, guint n_edges, const guint *from, const guint *to)
{
  guint *first = g_new0 (guint, n_vertices + 2);
  GrlArc *arcs = g_new (GrlArc, 2 * n_edges + 1);

  /* Counted two places on, so that filling the list moves each start to where it belongs. */
  for (guint i = 0; i < n_edges; i++) {
    if (from[i] < n_vertices && to[i] < n_vertices) {
      first[from[i] + 2]++;
      first[to[i] + 2]++;
    }
  }
  for (guint v = 0; v < n_vertices; v++)
    first[v + 2] += first[v + 1];
  for (guint i = 0; i < n_edges; i++) {
    if (from[i] < n_vertices && to[i] < n_vertices) {
      arcs[first[from[i] + 1]++] = (GrlArc){i, to[i]};
      arcs[first[to[i] + 1]++] = (GrlArc){i, from[i]};
    }
  }
  return (GrlGraph){n_vertices, first, arcs};
}

void
grl_graph_clear (GrlGraph *graph)
{
  g_clear_pointer (&graph->first, g_free);
  g_clear_pointer (&graph->arcs, g_free);
}

static int
by_cost (gconstpointer a, gconstpointer b, gpointer data)
{
  const GrlVisit *x = a, *y = b;

  return (x->cost > y->cost) - (x->cost < y->cost);
}

static int
by_cost_and_vertex (gconstpointer a, gconstpointer b, gpointer data)
{
  const GrlVisit *x = a, *y = b;

  return x->cost != y->cost ? by_cost (a, b, data) : (int) x->vertex - (int) y->vertex;
}

/* It ends on reaching `goal`, if that is a vertex. */
static GArray *
visit_in_order (const GrlGraph *graph, const guint *starts, guint count, guint goal,
                GrlCostFunc cost, gpointer data, GCompareDataFunc order)
{
  g_autoptr (GSequence) queue = g_sequence_new (g_free);
  g_autofree guint8 *done = g_new0 (guint8, graph->n_vertices);
  GArray *visits = g_array_new (FALSE, FALSE, sizeof (GrlVisit));

  for (guint i = 0; i < count; i++)
    g_sequence_append (queue, g_memdup2 (&(GrlVisit){starts[i], -1, -1}, sizeof (GrlVisit)));
  while (!g_sequence_is_empty (queue)) {
    GrlVisit here = *(GrlVisit *) g_sequence_get (g_sequence_get_begin_iter (queue));

    g_sequence_remove (g_sequence_get_begin_iter (queue));
    if (done[here.vertex])
      continue;
    done[here.vertex] = TRUE;
    g_array_append_val (visits, here);
    if (here.vertex == goal)
      break;
    GRL_FOR_EACH_ARC (arc, graph, here.vertex) {
      GrlVisit next = {arc->to, arc->edge, visits->len - 1,
                       done[arc->to] ? INFINITY : here.cost + cost (here.vertex, *arc, data)};
      if (isfinite (next.cost))
        g_sequence_insert_sorted (queue, g_memdup2 (&next, sizeof next), order, NULL);
    }
  }
  return visits;
}

GArray *
grl_graph_visit_by_cost (const GrlGraph *graph, const guint *starts, guint count, GrlCostFunc cost,
                         gpointer data)
{
  return visit_in_order (graph, starts, count, graph->n_vertices, cost, data, by_cost);
}

static double
cost_of_edge (guint from, GrlArc arc, gpointer edge_costs)
{
  return ((const double *) edge_costs)[arc.edge];
}

/* The search is from the end, so that the edges are read off in order. */
gboolean
grl_graph_cheapest_way (const GrlGraph *graph, const double *edge_costs, guint start, guint end,
                        GArray *edges)
{
  g_autoptr (GArray) visits = visit_in_order (graph, &end, 1, start, cost_of_edge,
                                              (gpointer) edge_costs, by_cost_and_vertex);
  const GrlVisit *all = (GrlVisit *) visits->data, *visit = &all[visits->len - 1];

  if (visit->vertex != start)
    return FALSE;
  for (; visit->before >= 0; visit = &all[visit->before])
    g_array_append_val (edges, visit->by);
  return TRUE;
}
