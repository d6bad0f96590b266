/* Nodes next to placed ones grow out from them. A part with no places at all is drawn so that
 * distances on the plan match its hops, the numbers of links between nodes. Pivot multidimensional
 * scaling (Brandes and Pich) gives the shape from the hops to a few nodes, in linear time. Stress
 * majorisation then refines a small part, and a large one only has its links evened out. */
#include "core/sketch/auto-layout.h"

#include "core/base/graph.h"
#include "core/base/rounding.h"

#include <gsl/gsl_eigen.h>

#define SPACING 150.0 /* plan units for each link, as in a sketch */
#define MAX_PIVOTS 16
#define MAX_STRESS_NODES 200 /* the relaxation of all pairs is quadratic */
#define STRESS_ROUNDS 150
#define GOLDEN_ANGLE 2.399963229728653 /* rad: its multiples never point the same way */

typedef struct {
  GrlGraph graph;
  GrlPoint *at;
  double spacing; /* the usual length of a link */
  guint *queue;
  int *hops; /* -1 between searches */
} Layout;

static gboolean
is_placed (GrlPoint at)
{
  return !isnan (at.x) && !isnan (at.y);
}

static GrlGraph
build_graph (const GrlDocument *document)
{
  guint count = grl_document_n_links (document);
  g_autofree guint *from = g_new (guint, count), *to = g_new (guint, count);

  for (guint i = 0; i < count; i++) {
    from[i] = grl_document_index (document, grl_document_link_at (document, i)->from);
    to[i] = grl_document_index (document, grl_document_link_at (document, i)->to);
  }
  return grl_graph_build (grl_document_n_nodes (document), count, from, to);
}

static gboolean
count_hop (guint from, GrlArc arc, gpointer data)
{
  int *hops = data;

  if (hops[arc.to] >= 0)
    return FALSE;
  hops[arc.to] = hops[from] + 1;
  return TRUE;
}

/* Fills the queue and the hops with the part around a node, and returns its size. */
static guint
search (Layout *layout, guint start)
{
  layout->queue[0] = start;
  layout->hops[start] = 0;
  return grl_graph_spread (&layout->graph, layout->queue, 1, count_hop, layout->hops);
}

/* The hops from a node to each of a part's members. */
static void
measure_from (Layout *layout, guint start, const guint *members, guint size, float *hops)
{
  search (layout, start);
  for (guint i = 0; i < size; i++) {
    hops[i] = (float) layout->hops[members[i]];
    layout->hops[members[i]] = -1;
  }
}

/* Squared hops from pivots, each the furthest node from those before. Centring by row and by column
 * turns squared distances into inner products, up to a factor. */
static float *
centred_distances (Layout *layout, const guint *members, guint size, guint n_pivots)
{
  float *rows = g_new (float, (gsize) n_pivots *size);
  g_autofree float *nearest = g_new0 (float, size);
  guint pivot = 0;

  for (guint p = 0; p < n_pivots; p++) {
    float *row = rows + (gsize) p * size;
    double mean = 0;

    measure_from (layout, members[pivot], members, size, row);
    for (guint i = 0; i < size; i++) {
      nearest[i] = p == 0 ? row[i] : MIN (nearest[i], row[i]);
      row[i] *= row[i];
      mean += row[i] / (double) size;
    }
    for (guint i = 0; i < size; i++) {
      row[i] -= (float) mean;
      pivot = nearest[i] > nearest[pivot] ? i : pivot;
    }
  }
  for (guint i = 0; i < size; i++) {
    double mean = 0;

    for (guint p = 0; p < n_pivots; p++)
      mean += rows[(gsize) p * size + i] / (double) n_pivots;
    for (guint p = 0; p < n_pivots; p++)
      rows[(gsize) p * size + i] -= (float) mean;
  }
  return rows;
}

/* Projects the centred rows C on the two leading eigenvectors of C·Cᵀ. */
static void
project (Layout *layout, const guint *members, guint size)
{
  guint n = MIN (size, MAX_PIVOTS);
  g_autofree float *rows = centred_distances (layout, members, size, n);
  double products[MAX_PIVOTS * MAX_PIVOTS] = {0}, axes[MAX_PIVOTS * MAX_PIVOTS], spread[MAX_PIVOTS];
  gsl_matrix_view product_view = gsl_matrix_view_array (products, n, n);
  gsl_matrix_view axes_view = gsl_matrix_view_array (axes, n, n);
  gsl_vector_view spread_view = gsl_vector_view_array (spread, n);
  gsl_eigen_symmv_workspace *workspace = gsl_eigen_symmv_alloc (n);
  double flatten;

  for (guint p = 0; p < n; p++)
    for (guint q = 0; q <= p; q++)
      for (guint i = 0; i < size; i++)
        products[p * n + q] += (double) rows[(gsize) p * size + i] * rows[(gsize) q * size + i];
  gsl_eigen_symmv (&product_view.matrix, &spread_view.vector, &axes_view.matrix, workspace);
  gsl_eigen_symmv_free (workspace);
  gsl_eigen_symmv_sort (&spread_view.vector, &axes_view.matrix, GSL_EIGEN_SORT_VAL_DESC);

  /* A projection grows as the square of the axis's length, so the short axis is stretched back. */
  flatten = spread[1] > 1e-9 * spread[0] ? pow (spread[0] / spread[1], 0.25) : 0;
  for (guint i = 0; i < size; i++) {
    GrlPoint *at = &layout->at[members[i]];

    *at = (GrlPoint){0, 0};
    for (guint p = 0; p < n; p++) {
      at->x += axes[p * n] * rows[(gsize) p * size + i];
      at->y += axes[p * n + 1] * rows[(gsize) p * size + i] * flatten;
    }
  }
}

/* The mean length of the links between placed nodes, or zero. `members` NULL takes every node. */
static double
mean_link_length (const Layout *layout, const guint *members, guint size)
{
  double total = 0, count = 0;

  for (guint i = 0; i < size; i++) {
    guint node = members ? members[i] : i;

    GRL_FOR_EACH_ARC (arc, &layout->graph, node) {
      double length = grl_point_distance (layout->at[node], layout->at[arc->to]);

      total += isnan (length) ? 0 : length;
      count += !isnan (length);
    }
  }
  return count > 0 ? total / count : 0;
}

/* Where `node` would be at that distance from `other`. */
static GrlPoint
at_distance (GrlPoint node, GrlPoint other, double wanted)
{
  return grl_point_between (other, node, wanted / fmax (grl_point_distance (node, other), 1e-9));
}

/* Stress majorisation: each node moves to where its distances best match its hops. The weight
 * 1/hops² makes it the relative error that counts. */
static void
relax_all_pairs (Layout *layout, const guint *members, guint size)
{
  g_autofree float *hops = g_new (float, (gsize) size *size);

  for (guint i = 0; i < size; i++)
    measure_from (layout, members[i], members, size, hops + (gsize) i * size);
  for (guint round = 0; round < MIN (STRESS_ROUNDS, 1000000 / (size * size)); round++) {
    for (guint i = 0; i < size; i++) {
      GrlPoint sum = {0, 0};
      double total = 0;

      for (guint j = 0; j < size; j++) {
        double apart = hops[(gsize) i * size + j], weight = i == j ? 0 : 1 / (apart * apart);
        GrlPoint wish = at_distance (layout->at[members[i]], layout->at[members[j]], apart);

        sum.x += weight * wish.x;
        sum.y += weight * wish.y;
        total += weight;
      }
      layout->at[members[i]] = (GrlPoint){sum.x / total, sum.y / total};
    }
  }
}

/* Evens out the links' lengths, which parts twigs that the projection put on one spot. */
static void
relax_links (Layout *layout, const guint *members, guint size)
{
  for (int round = 0; round < 8; round++) {
    for (guint i = 0; i < size; i++) {
      guint node = members[i], degree = grl_graph_degree (&layout->graph, node);
      GrlPoint sum = {0, 0};

      GRL_FOR_EACH_ARC (arc, &layout->graph, node) {
        GrlPoint wish = at_distance (layout->at[node], layout->at[arc->to], 1);

        sum.x += wish.x / degree;
        sum.y += wish.y / degree;
      }
      layout->at[node] = sum;
    }
  }
}

/* Draws a part with links about one unit long, and its first source, or first node, on the left. */
static void
draw_part (Layout *layout, const guint *members, guint size)
{
  double length, side;

  if (size == 1) {
    layout->at[members[0]] = (GrlPoint){0, 0};
    return;
  }
  project (layout, members, size);
  length = fmax (mean_link_length (layout, members, size), 1e-9);
  side = layout->at[members[0]].x > 0 ? -1 : 1;
  /* A nudge parts nodes that share a spot, which would have no direction to move apart in. */
  for (guint i = 0; i < size; i++) {
    GrlPoint *at = &layout->at[members[i]];

    at->x = side * at->x / length + 0.05 * cos (i * GOLDEN_ANGLE);
    at->y = at->y / length + 0.05 * sin (i * GOLDEN_ANGLE);
  }
  (size <= MAX_STRESS_NODES ? relax_all_pairs : relax_links) (layout, members, size);
}

typedef struct {
  GrlPoint low, high;
} Bounds;

static Bounds
find_bounds (const Layout *layout, const guint *members, guint size)
{
  Bounds bounds = {{NAN, NAN}, {NAN, NAN}};

  for (guint i = 0; i < size; i++) {
    GrlPoint at = layout->at[members ? members[i] : i];

    bounds.low = (GrlPoint){fmin (bounds.low.x, at.x), fmin (bounds.low.y, at.y)};
    bounds.high = (GrlPoint){fmax (bounds.high.x, at.x), fmax (bounds.high.y, at.y)};
  }
  return bounds;
}

/* Puts a node amid its placed neighbours, or most of a link out from the only one. */
static gboolean
place_by_neighbours (guint from, GrlArc way_in, gpointer data)
{
  Layout *layout = data;
  guint node = way_in.to;
  GrlPoint sum = {0, 0};
  double count = 0;

  if (is_placed (layout->at[node]))
    return FALSE;
  GRL_FOR_EACH_ARC (arc, &layout->graph, node)
    if (is_placed (layout->at[arc->to])) {
      sum = (GrlPoint){sum.x + layout->at[arc->to].x, sum.y + layout->at[arc->to].y};
      count++;
    }

  double reach = layout->spacing * (count > 1 ? 0.2 : 0.7);
  layout->at[node] = (GrlPoint){sum.x / count + reach * cos (node * GOLDEN_ANGLE),
                                sum.y / count + reach * sin (node * GOLDEN_ANGLE)};
  return TRUE;
}

/* Parts go in rows, under whatever is placed already. */
static void
place_parts (Layout *layout, const GrlDocument *document)
{
  guint count = layout->graph.n_vertices;
  double spacing = layout->spacing;
  Bounds placed = find_bounds (layout, NULL, count);
  GrlPoint origin =
      is_placed (placed.low) ? (GrlPoint){placed.low.x, placed.low.y - spacing} : (GrlPoint){0, 0};
  double row_width = 2 * sqrt (count) + 4, left = 0, top = 0, row_height = 0;

  /* The first pass starts from sources only. */
  for (guint turn = 0; turn < 2 * count; turn++) {
    guint start = turn % count, size;
    g_autofree guint *members = NULL;
    Bounds bounds;

    if (is_placed (layout->at[start]) ||
        (turn < count &&
         !grl_kind_has (grl_document_node_at (document, start)->kind, GRL_TRAIT_BOUNDARY)))
      continue;
    size = search (layout, start);
    members = g_memdup2 (layout->queue, size * sizeof (guint));
    for (guint i = 0; i < size; i++)
      layout->hops[members[i]] = -1;

    draw_part (layout, members, size);
    bounds = find_bounds (layout, members, size);
    if (left > row_width) {
      top -= row_height + 1;
      left = row_height = 0;
    }
    for (guint i = 0; i < size; i++) {
      GrlPoint *at = &layout->at[members[i]];

      *at = (GrlPoint){origin.x + (left + at->x - bounds.low.x) * spacing,
                       origin.y + (top + at->y - bounds.high.y) * spacing};
    }
    left += bounds.high.x - bounds.low.x + 1;
    row_height = fmax (row_height, bounds.high.y - bounds.low.y);
  }
}

void
grl_layout_missing (GrlDocument *document)
{
  guint count = grl_document_n_nodes (document), n_placed = 0;
  g_autofree GrlPoint *at = g_new (GrlPoint, count);
  g_autofree guint *queue = g_new (guint, count);
  g_autofree int *hops = g_new (int, count);

  for (guint i = 0; i < count; i++) {
    at[i] = grl_document_node_at (document, i)->at;
    hops[i] = -1;
    if (is_placed (at[i]))
      queue[n_placed++] = i;
  }
  if (n_placed == count)
    return;

  g_auto (GrlGraph) graph = build_graph (document);
  Layout layout = {graph, at, SPACING, queue, hops};
  double length = mean_link_length (&layout, NULL, count);
  if (length >= 1e-12 && length <= 1e100)
    layout.spacing = length;
  grl_graph_spread (&graph, queue, n_placed, place_by_neighbours, &layout);
  place_parts (&layout, document);

  /* To three figures of a link's length, so that saved files stay short. */
  double step = grl_decade (layout.spacing) / 100;
  for (guint i = 0; i < count; i++) {
    const GrlNode *node = grl_document_node_at (document, i);

    if (!is_placed (node->at))
      ((GrlNode *) grl_document_edit (document, node->key))->at =
          (GrlPoint){grl_round_to_step (at[i].x, step), grl_round_to_step (at[i].y, step)};
  }
}
