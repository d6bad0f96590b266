/* Cuts the pipes at their bends, and joins what runs straight on from one pipe into the next. */
#include "core/surge/straight-runs.h"

#include "core/model/fittings.h"
#include "core/model/geometry.h"

#define LEAST_TURN (G_PI / 180)
#define TOWN_PIPES 300 /* a network with more has its forces found only where they matter most */
#define PLACING 0.001  /* of the length: a fitting that is this near a drawn bend is that bend */

/* A pipe's parts are numbered in order, and end 2n + 1 of part n is the one towards `to`. */
typedef struct {
  const GrlSurgeSetup *setup;
  gboolean to_scale;
  GArray *parts;
  guint *first_part;      /* by link, and one more */
  gboolean *bent;         /* by end of a link: it has a bend there */
  const gboolean *wanted; /* by link; NULL for all */
  gboolean has_bends;
} Layout;

/* Of the nth stretch of its profile, from 0 to the number of points; NaN if that has no length. */
static double
slope_of (const GrlDocument *document, const GrlLink *pipe, guint n)
{
  const GArray *profile = pipe->pipe.profile;
  GrlPoint a = n > 0 ? *grl_points_at (profile, n - 1)
                     : (GrlPoint){0, grl_document_node (document, pipe->from)->elevation};
  GrlPoint b =
      n < grl_points_length (profile)
          ? *grl_points_at (profile, n)
          : (GrlPoint){pipe->pipe.length, grl_document_node (document, pipe->to)->elevation};

  return b.x > a.x ? asin (CLAMP ((b.y - a.y) / (b.x - a.x), -1, 1)) : NAN;
}

/* Of the nth line of its drawing; NaN if that has no length. */
static double
heading_of (const GrlDocument *document, const GrlLink *pipe, guint n)
{
  GrlPoint a = grl_link_vertex (document, pipe, n), b = grl_link_vertex (document, pipe, n + 1);
  return grl_point_distance (a, b) > 0 ? atan2 (b.y - a.y, b.x - a.x) : NAN;
}

/* FALSE if an angle is NaN. */
static gboolean
turns (double from, double to)
{
  return fabs (remainder (to - from, 2 * G_PI)) >= LEAST_TURN;
}

static gboolean
is_near_any (const GArray *places, guint count, double place, double within)
{
  for (guint i = 0; i < count; i++)
    if (fabs (g_array_index (places, double, i) - place) <= within)
      return TRUE;
  return FALSE;
}

static void
find_bends (const Layout *layout, const GrlLink *pipe, GArray *places)
{
  const GrlDocument *document = layout->setup->document;
  double length = pipe->pipe.length, along = 0;

  for (guint i = 0; i < grl_list_length (pipe->pipe.fittings); i++) {
    const GrlFitting *fitting = pipe->pipe.fittings->pdata[i];
    if (grl_fitting_is_bend (fitting))
      g_array_append_val (places, (double){fitting->at * length});
  }
  guint n_fittings = places->len;
  double drawn = layout->to_scale ? grl_link_drawn_length (document, pipe) : 0;
  for (guint i = 0; drawn > 0 && i < grl_points_length (pipe->bends); i++) {
    along += length / drawn *
             grl_point_distance (grl_link_vertex (document, pipe, i),
                                 grl_link_vertex (document, pipe, i + 1));
    if (turns (heading_of (document, pipe, i), heading_of (document, pipe, i + 1)) &&
        !is_near_any (places, n_fittings, along, PLACING * length))
      g_array_append_val (places, along);
  }
  for (guint i = 0; i < grl_points_length (pipe->pipe.profile); i++)
    if (turns (slope_of (document, pipe, i), slope_of (document, pipe, i + 1)))
      g_array_append_val (places, grl_points_at (pipe->pipe.profile, i)->x);
  g_array_sort (places, grl_compare_numbers);
}

/* Bends within a bore of each other are one. */
static void
cut_pipe (Layout *layout, guint index, GArray *places)
{
  const GrlLink *pipe = grl_document_link_at (layout->setup->document, index);
  double length = pipe->pipe.length, bore = grl_link_bore (pipe);
  GrlRunPart part = {pipe->key};

  find_bends (layout, pipe, g_array_set_size (places, 0));
  layout->has_bends |= places->len > 0;
  for (guint i = 0; i < places->len; i++) {
    part.to = g_array_index (places, double, i);
    layout->bent[2 * index] |= part.to < bore;
    layout->bent[2 * index + 1] |= part.to > length - bore;
    if (part.to - part.from < bore || part.to > length - bore)
      continue;
    g_array_append_val (layout->parts, part);
    part.from = part.to;
  }
  part.to = length;
  g_array_append_val (layout->parts, part);
}

typedef struct {
  double slope, heading;
} Direction;

/* Into a pipe from one of its ends. */
static Direction
direction_from (const Layout *layout, guint end)
{
  const GrlDocument *document = layout->setup->document;
  const GrlLink *pipe = grl_document_link_at (document, end / 2);
  guint last = grl_points_length (pipe->pipe.profile);
  double slope = NAN;

  for (guint i = 0; i <= last && isnan (slope); i++)
    slope = end % 2 ? -slope_of (document, pipe, last - i) : slope_of (document, pipe, i);
  if (!layout->to_scale)
    return (Direction){slope, NAN};
  return (Direction){slope,
                     end % 2 ? G_PI + heading_of (document, pipe, grl_points_length (pipe->bends))
                             : heading_of (document, pipe, 0)};
}

/* The end of the pipe that a run goes on into from this end, past any valves; or −1. */
static int
find_onward (const Layout *layout, guint end)
{
  const GrlSurgeSetup *setup = layout->setup;
  const GrlNetwork *network = setup->network;

  for (guint link = end / 2, node = end % 2 ? network->links[link].to : network->links[link].from;
       ;) {
    if (grl_graph_degree (&network->graph, node) != 2 || grl_network_is_boundary (network, node))
      return -1;
    const GrlArc *arc = grl_graph_arcs (&network->graph, node);
    arc += arc->edge == link;
    link = arc->edge;
    if (setup->travel[link] > 0) {
      guint other = 2 * link + (network->links[link].to == node);
      Direction back = direction_from (layout, end), on = direction_from (layout, other);
      return layout->bent[end] || layout->bent[other] || turns (-back.slope, on.slope) ||
                     turns (back.heading + G_PI, on.heading)
                 ? -1
                 : (int) other;
    }
    GrlKind kind = network->links[link].kind;
    if ((kind != GRL_KIND_VALVE && kind != GRL_KIND_EQUIPMENT) ||
        !grl_surge_takes_part (setup, link))
      return -1;
    node = arc->to;
  }
}

static guint
part_end (const Layout *layout, guint link_end)
{
  return link_end % 2 ? 2 * layout->first_part[link_end / 2 + 1] - 1
                      : 2 * layout->first_part[link_end / 2];
}

/* Goes from a free end through the parts that are joined on. */
static void
add_run (GrlSurgeForces *forces, const Layout *layout, int end, const int *onward, gboolean *taken)
{
  gboolean wanted = !layout->wanted;
  GrlStraightRun run = {forces->parts->len};

  for (; end >= 0 && !taken[end / 2]; end = onward[end ^ 1]) {
    GrlRunPart part = g_array_index (layout->parts, GrlRunPart, end / 2);
    taken[end / 2] = TRUE;
    run.length += part.to - part.from;
    run.n_parts++;
    wanted = wanted || layout->wanted[grl_document_index (layout->setup->document, part.pipe)];
    if (end % 2)
      part = (GrlRunPart){part.pipe, part.to, part.from};
    g_array_append_val (forces->parts, part);
  }
  if (run.n_parts > 0 && wanted)
    g_array_append_val (forces->runs, run);
  else
    g_array_set_size (forces->parts, run.first_part);
}

static double
travel_along (guint from, GrlArc arc, gpointer data)
{
  const GrlSurgeSetup *setup = data;
  return grl_surge_takes_part (setup, arc.edge) ? setup->travel[arc.edge] : INFINITY;
}

/* By link: the main, and the pipes that the waves reach first. NULL if the network is small. */
static gboolean *
choose_pipes (const GrlSurgeSetup *setup, const GrlPath *main)
{
  const GrlNetwork *network = setup->network;
  guint count = 0;

  for (guint i = 0; i < network->n_links; i++)
    count += setup->travel[i] > 0;
  if (count <= TOWN_PIPES)
    return NULL;

  gboolean *wanted = g_new0 (gboolean, network->n_links);
  g_autofree guint *starts = g_new (guint, setup->events->len + 1);
  for (guint i = 0; i < setup->events->len; i++) {
    GrlKey key = g_array_index (setup->events, GrlKey, i);
    guint index = grl_document_index (setup->document, key);
    starts[i] = grl_document_link (setup->document, key) ? network->links[index].to : index;
  }
  g_autoptr (GArray) visits = grl_graph_visit_by_cost (&network->graph, starts, setup->events->len,
                                                       travel_along, (gpointer) setup);
  count = 0;
  for (guint i = 0; i < visits->len && count < GRL_NEAREST_FORCES; i++)
    GRL_FOR_EACH_ARC (arc, &network->graph, g_array_index (visits, GrlVisit, i).vertex) {
      count += !wanted[arc->edge] && setup->travel[arc->edge] > 0;
      wanted[arc->edge] = TRUE;
    }
  for (guint i = 0; main && i < main->n_legs; i++)
    wanted[grl_document_index (setup->document, main->legs[i].link)] = TRUE;
  return wanted;
}

GrlSurgeForces *
grl_surge_find_straight_runs (const GrlSurgeSetup *setup, const GrlPath *main, gboolean all)
{
  guint n_links = setup->network->n_links;
  g_autoptr (GArray) parts = g_array_new (FALSE, FALSE, sizeof (GrlRunPart));
  g_autoptr (GArray) places = g_array_new (FALSE, FALSE, sizeof (double));
  g_autofree guint *first_part = g_new0 (guint, n_links + 1);
  g_autofree gboolean *bent = g_new0 (gboolean, 2 * (gsize) n_links);
  g_autofree gboolean *wanted = all ? NULL : choose_pipes (setup, main);
  Layout layout = {setup, grl_document_settings (setup->document)->view.to_scale,
                   parts, first_part,
                   bent,  wanted};

  for (guint i = 0; i < n_links; first_part[++i] = parts->len)
    if (setup->travel[i] > 0)
      cut_pipe (&layout, i, places);

  g_autofree int *onward = g_new (int, 2 * (gsize) parts->len);
  g_autofree gboolean *taken = g_new0 (gboolean, parts->len);
  for (guint end = 0; end < 2 * parts->len; end++)
    onward[end] = -1;
  for (guint end = 0; end < 2 * n_links; end++) {
    int other = setup->travel[end / 2] > 0 ? find_onward (&layout, end) : -1;
    if (other >= 0)
      onward[part_end (&layout, end)] = (int) part_end (&layout, other);
  }

  GrlSurgeForces *forces = g_new (GrlSurgeForces, 1);
  *forces = (GrlSurgeForces){g_array_new (FALSE, FALSE, sizeof (GrlStraightRun)),
                             g_array_new (FALSE, FALSE, sizeof (GrlRunPart)), layout.has_bends,
                             wanted != NULL};
  for (guint side = 0; side < 2; side++)
    for (guint end = side; end < 2 * parts->len; end += 2)
      if (onward[end] < 0)
        add_run (forces, &layout, (int) end, onward, taken);
  return forces;
}
