/* Nodes next to placed ones grow out from them. A part with no places at all is drawn by pivot
 * multidimensional scaling (Brandes and Pich, 2006) on its hop distances, and then relaxed. */
#include "core/sketch/auto-layout.h"

#include <gsl/gsl_eigen.h>

#define SPACING 150.0 /* plan units for each link, as in a sketch */
#define MAX_PIVOTS 16
#define MAX_STRESS_NODES 200 /* the relaxation of all pairs is quadratic */
#define STRESS_ROUNDS 150
#define GOLDEN_ANGLE 2.399963229728653

typedef struct {
  guint count;
  guint *first, *neighbours; /* node i's are neighbours[first[i]] up to neighbours[first[i + 1]] */
  GrlPoint *at;
  guint *queue;
  int *hops; /* -1 between searches */
} Graph;

static void
graph_clear (Graph *graph)
{
  g_free (graph->first);
  g_free (graph->neighbours);
  g_free (graph->at);
  g_free (graph->queue);
  g_free (graph->hops);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Graph, graph_clear)

static gboolean
is_placed (GrlPoint at)
{
  return !isnan (at.x) && !isnan (at.y);
}

static void
graph_init (Graph *graph, const GrlDocument *document)
{
  guint n_links = grl_document_n_links (document);

  graph->count = grl_document_n_nodes (document);
  graph->first = g_new0 (guint, graph->count + 2);
  graph->neighbours = g_new (guint, 2 * (gsize) n_links + 1);
  graph->at = g_new (GrlPoint, graph->count);
  graph->queue = g_new (guint, graph->count);
  graph->hops = g_new (int, graph->count);
  for (guint i = 0; i < graph->count; i++) {
    graph->at[i] = grl_document_node_at (document, i)->at;
    graph->hops[i] = -1;
  }

  /* The first pass counts and the second fills. */
  for (int pass = 0; pass < 2; pass++) {
    for (guint i = 0; i < n_links; i++) {
      const GrlLink *link = grl_document_link_at (document, i);
      int ends[2] = {grl_document_index (document, link->from),
                     grl_document_index (document, link->to)};

      for (int end = 0; end < 2 && ends[0] >= 0 && ends[1] >= 0; end++) {
        if (pass == 0)
          graph->first[ends[end] + 2]++;
        else
          graph->neighbours[graph->first[ends[end] + 1]++] = (guint) ends[1 - end];
      }
    }
    for (guint i = 0; pass == 0 && i < graph->count; i++)
      graph->first[i + 2] += graph->first[i + 1];
  }
}

/* Fills the queue and the hops with the part around a node, and returns its size. */
static guint
search (Graph *graph, guint start)
{
  guint size = 1;

  graph->queue[0] = start;
  graph->hops[start] = 0;
  for (guint head = 0; head < size; head++) {
    guint node = graph->queue[head];

    for (guint k = graph->first[node]; k < graph->first[node + 1]; k++) {
      guint next = graph->neighbours[k];

      if (graph->hops[next] < 0) {
        graph->hops[next] = graph->hops[node] + 1;
        graph->queue[size++] = next;
      }
    }
  }
  return size;
}

/* The hops from a node to each of a part's members. */
static void
measure_from (Graph *graph, guint start, const guint *members, guint size, float *hops)
{
  search (graph, start);
  for (guint i = 0; i < size; i++) {
    hops[i] = (float) graph->hops[members[i]];
    graph->hops[members[i]] = -1;
  }
}

/* Squared hops from pivots that lie far apart, centred by row and by column. */
static float *
centred_distances (Graph *graph, const guint *members, guint size, guint n_pivots)
{
  float *rows = g_new (float, (gsize) n_pivots *size);
  g_autofree float *nearest = g_new0 (float, size);
  guint pivot = 0;

  for (guint p = 0; p < n_pivots; p++) {
    float *row = rows + (gsize) p * size;
    double mean = 0;

    measure_from (graph, members[pivot], members, size, row);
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

/* Projects the part on the two main axes of its distances. */
static void
project (Graph *graph, const guint *members, guint size)
{
  guint n = MIN (size, MAX_PIVOTS);
  g_autofree float *rows = centred_distances (graph, members, size, n);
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
    GrlPoint *at = &graph->at[members[i]];

    *at = (GrlPoint){0, 0};
    for (guint p = 0; p < n; p++) {
      at->x += axes[p * n] * rows[(gsize) p * size + i];
      at->y += axes[p * n + 1] * rows[(gsize) p * size + i] * flatten;
    }
  }
}

static double
distance (GrlPoint a, GrlPoint b)
{
  return sqrt ((a.x - b.x) * (a.x - b.x) + (a.y - b.y) * (a.y - b.y));
}

/* The mean length of the links between placed nodes, or zero. `members` NULL takes every node. */
static double
mean_link_length (const Graph *graph, const guint *members, guint size)
{
  double total = 0, count = 0;

  for (guint i = 0; i < size; i++) {
    guint node = members ? members[i] : i;

    for (guint k = graph->first[node]; k < graph->first[node + 1]; k++) {
      double length = distance (graph->at[node], graph->at[graph->neighbours[k]]);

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
  double share = wanted / fmax (distance (node, other), 1e-9);

  return (GrlPoint){other.x + (node.x - other.x) * share, other.y + (node.y - other.y) * share};
}

/* Stress majorisation: each node moves to where its distances best match its hops. */
static void
relax_all_pairs (Graph *graph, const guint *members, guint size)
{
  g_autofree float *hops = g_new (float, (gsize) size *size);

  for (guint i = 0; i < size; i++)
    measure_from (graph, members[i], members, size, hops + (gsize) i * size);
  for (guint round = 0; round < MIN (STRESS_ROUNDS, 1000000 / (size * size)); round++) {
    for (guint i = 0; i < size; i++) {
      GrlPoint sum = {0, 0};
      double total = 0;

      for (guint j = 0; j < size; j++) {
        double apart = hops[(gsize) i * size + j], weight = i == j ? 0 : 1 / (apart * apart);
        GrlPoint wish = at_distance (graph->at[members[i]], graph->at[members[j]], apart);

        sum.x += weight * wish.x;
        sum.y += weight * wish.y;
        total += weight;
      }
      graph->at[members[i]] = (GrlPoint){sum.x / total, sum.y / total};
    }
  }
}

/* Evens out the links' lengths, which parts twigs that the projection put on one spot. */
static void
relax_links (Graph *graph, const guint *members, guint size)
{
  for (int round = 0; round < 8; round++) {
    for (guint i = 0; i < size; i++) {
      guint node = members[i], degree = graph->first[node + 1] - graph->first[node];
      GrlPoint sum = {0, 0};

      for (guint k = graph->first[node]; k < graph->first[node + 1]; k++) {
        GrlPoint wish = at_distance (graph->at[node], graph->at[graph->neighbours[k]], 1);

        sum.x += wish.x / degree;
        sum.y += wish.y / degree;
      }
      graph->at[node] = sum;
    }
  }
}

/* Draws a part with links about one unit long, and its first source, or first node, on the left. */
static void
draw_part (Graph *graph, const guint *members, guint size)
{
  double length, side;

  if (size == 1) {
    graph->at[members[0]] = (GrlPoint){0, 0};
    return;
  }
  project (graph, members, size);
  length = fmax (mean_link_length (graph, members, size), 1e-9);
  side = graph->at[members[0]].x > 0 ? -1 : 1;
  for (guint i = 0; i < size; i++) {
    GrlPoint *at = &graph->at[members[i]];

    at->x = side * at->x / length + 0.05 * cos (i * GOLDEN_ANGLE);
    at->y = at->y / length + 0.05 * sin (i * GOLDEN_ANGLE);
  }
  (size <= MAX_STRESS_NODES ? relax_all_pairs : relax_links) (graph, members, size);
}

typedef struct {
  GrlPoint low, high;
} Bounds;

static Bounds
find_bounds (const Graph *graph, const guint *members, guint size)
{
  Bounds bounds = {{NAN, NAN}, {NAN, NAN}};

  for (guint i = 0; i < size; i++) {
    GrlPoint at = graph->at[members ? members[i] : i];

    bounds.low = (GrlPoint){fmin (bounds.low.x, at.x), fmin (bounds.low.y, at.y)};
    bounds.high = (GrlPoint){fmax (bounds.high.x, at.x), fmax (bounds.high.y, at.y)};
  }
  return bounds;
}

/* Puts a node amid its placed neighbours, or one link out from the only one. */
static void
place_by_neighbours (Graph *graph, guint node, double spacing)
{
  GrlPoint sum = {0, 0};
  double count = 0, reach;

  for (guint k = graph->first[node]; k < graph->first[node + 1]; k++) {
    GrlPoint at = graph->at[graph->neighbours[k]];

    if (is_placed (at)) {
      sum = (GrlPoint){sum.x + at.x, sum.y + at.y};
      count++;
    }
  }
  reach = spacing * (count > 1 ? 0.2 : 0.7);
  graph->at[node] = (GrlPoint){sum.x / count + reach * cos (node * GOLDEN_ANGLE),
                               sum.y / count + reach * sin (node * GOLDEN_ANGLE)};
}

static void
grow_from_placed (Graph *graph, double spacing)
{
  guint size = 0;

  for (guint i = 0; i < graph->count; i++)
    if (is_placed (graph->at[i]))
      graph->queue[size++] = i;
  for (guint head = 0; head < size; head++) {
    guint node = graph->queue[head];

    for (guint k = graph->first[node]; k < graph->first[node + 1]; k++) {
      if (!is_placed (graph->at[graph->neighbours[k]])) {
        place_by_neighbours (graph, graph->neighbours[k], spacing);
        graph->queue[size++] = graph->neighbours[k];
      }
    }
  }
}

/* Parts go in rows, under whatever is placed already. */
static void
place_parts (Graph *graph, const GrlDocument *document, double spacing)
{
  Bounds placed = find_bounds (graph, NULL, graph->count);
  GrlPoint origin =
      is_placed (placed.low) ? (GrlPoint){placed.low.x, placed.low.y - spacing} : (GrlPoint){0, 0};
  double row_width = 2 * sqrt (graph->count) + 4, left = 0, top = 0, row_height = 0;

  /* The first pass starts from sources only. */
  for (guint turn = 0; turn < 2 * graph->count; turn++) {
    guint start = turn % graph->count, size;
    g_autofree guint *members = NULL;
    Bounds bounds;

    if (is_placed (graph->at[start]) ||
        (turn < graph->count && grl_document_node_at (document, start)->kind == GRL_KIND_JUNCTION))
      continue;
    size = search (graph, start);
    members = g_memdup2 (graph->queue, size * sizeof (guint));
    for (guint i = 0; i < size; i++)
      graph->hops[members[i]] = -1;

    draw_part (graph, members, size);
    bounds = find_bounds (graph, members, size);
    if (left > row_width) {
      top -= row_height + 1;
      left = row_height = 0;
    }
    for (guint i = 0; i < size; i++) {
      GrlPoint *at = &graph->at[members[i]];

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
  guint count = grl_document_n_nodes (document), first_missing = 0;
  g_auto (Graph) graph = {0};
  double spacing, grain;

  while (first_missing < count && is_placed (grl_document_node_at (document, first_missing)->at))
    first_missing++;
  if (first_missing == count)
    return;

  graph_init (&graph, document);
  spacing = mean_link_length (&graph, NULL, count);
  if (spacing < 1e-12 || spacing > 1e100)
    spacing = SPACING;
  grow_from_placed (&graph, spacing);
  place_parts (&graph, document, spacing);

  /* Round, so that saved files stay short. */
  grain = pow (10, 2 - floor (log10 (spacing)));
  for (guint i = first_missing; i < count; i++) {
    const GrlNode *node = grl_document_node_at (document, i);

    if (!is_placed (node->at))
      ((GrlNode *) grl_document_edit (document, node->key))->at =
          (GrlPoint){round (graph.at[i].x * grain) / grain, round (graph.at[i].y * grain) / grain};
  }
}
