/* Waves spread from a node by the quickest ways, with the flow or against it but never both, so a
 * way cannot turn back through a sister pump. The main is the way that holds most momentum. */
#include "core/surge/line.h"

#include "core/surge/crests.h"
#include "core/surge/devices.h"
#include "core/surge/events.h"
#include "core/surge/setup.h"

#define STILL 1e-9 /* m³/s */

double
grl_surge_wave_speed (const GrlLink *pipe, const GrlFluid *fluid)
{
  double speed = grl_pipe_wave_speed (pipe, fluid);
  return isnan (speed) ? GRL_ASSUMED_WAVE_SPEED : speed;
}

typedef enum { UPSTREAM = -1, ANY_WAY, DOWNSTREAM } Sense;

typedef struct {
  guint node;
  int by, before; /* the link that leads here, and the place reached before; or −1 */
  double travel, length;
  double momentum; /* Σ L |Q| */
  gboolean at_leg; /* it stops short of the node, where the link runs part-full */
} Reached;

typedef struct {
  const GrlSolution *solution;
  Sense sense;
  GrlKey avoid;         /* a link */
  gboolean avoid_moved; /* and every link with an event */
  gboolean to_surface;  /* however little momentum that way has */
} Search;

static const GrlLink *
link_at (const GrlSolution *solution, guint index)
{
  return grl_document_link_at (grl_solution_document (solution), index);
}

static const GrlNode *
node_at (const GrlSolution *solution, guint index)
{
  return grl_document_node_at (grl_solution_document (solution), index);
}

static double
flow_in (const GrlSolution *solution, guint link)
{
  double flow = grl_solution_flow (solution, link_at (solution, link)->key);
  return fabs (flow) > STILL ? flow : 0;
}

/* Zero for a link that carries no wave. */
static double
length_of (const GrlLink *link)
{
  return grl_surge_carries_wave (link) ? link->pipe.length : 0;
}

static double
travel_along (const GrlSolution *solution, const GrlLink *link, double length)
{
  return length > 0 ? length / grl_surge_wave_speed (link, grl_solution_fluid (solution)) : 0;
}

/* A fixed head, such as a free surface, sends a wave back. */
static gboolean
reflects (const GrlSolution *solution, guint node)
{
  return grl_network_is_boundary (grl_solution_network (solution), node) ||
         grl_surge_leg_at (solution, node) >= 0;
}

static gboolean
is_pump (GrlKind kind)
{
  return grl_surge_link_kind (kind)->pumps;
}

static gboolean
may_pass (const Search *search, guint index, guint node)
{
  const GrlNetworkLink *ends = &grl_solution_network (search->solution)->links[index];
  const GrlLink *link = link_at (search->solution, index);
  double flow = flow_in (search->solution, index);

  if (link->key == search->avoid ||
      (grl_event_is_set (&link->event)
           ? search->avoid_moved
           : grl_solution_state (search->solution)->reason[index] == GRL_REASON_SHUT))
    return FALSE;
  if (flow == 0 && (is_pump (link->kind) || ends->check_valve))
    flow = 1;
  return (ends->from == node ? flow : -flow) * search->sense >= 0;
}

static double
time_arc (guint from, GrlArc arc, gpointer data)
{
  const Search *search = data;
  const GrlLink *link = link_at (search->solution, arc.edge);

  if (reflects (search->solution, from) || !may_pass (search, arc.edge, from) ||
      grl_surge_find_leg (search->solution, arc.edge, &(GrlPartFull){0}))
    return INFINITY;
  return travel_along (search->solution, link, length_of (link));
}

/* Adds the places where a wave meets a part-full leg along a pipe. */
static void
reach_legs (const Search *search, GArray *reached)
{
  const GrlSolution *solution = search->solution;
  const GrlNetwork *network = grl_solution_network (solution);

  for (guint i = 0, count = reached->len; i < count; i++) {
    Reached last = g_array_index (reached, Reached, i);
    GRL_FOR_EACH_ARC (arc, &network->graph, last.node) {
      if (!grl_surge_find_leg (solution, arc->edge, &(GrlPartFull){0}) ||
          reflects (solution, last.node) || !may_pass (search, arc->edge, last.node))
        continue;
      double length =
          grl_surge_full_length (solution, arc->edge, network->links[arc->edge].from == last.node);
      Reached leg = {arc->to,
                     (int) arc->edge,
                     (int) i,
                     last.travel + travel_along (solution, link_at (solution, arc->edge), length),
                     last.length + length,
                     last.momentum + length * fabs (flow_in (solution, arc->edge)),
                     TRUE};
      g_array_append_val (reached, leg);
    }
  }
}

/* Gives a GArray of Reached: the nodes, nearest first, and then any legs. */
static GArray *
spread (Search *search, const guint *starts, guint count)
{
  const GrlGraph *graph = &grl_solution_network (search->solution)->graph;
  g_autoptr (GArray) visits = grl_graph_visit_by_cost (graph, starts, count, time_arc, search);
  GArray *reached = g_array_sized_new (FALSE, FALSE, sizeof (Reached), visits->len);

  for (guint i = 0; i < visits->len; i++) {
    const GrlVisit *visit = &g_array_index (visits, GrlVisit, i);
    Reached here = {visit->vertex, visit->by, visit->before, visit->cost};
    if (visit->before >= 0) {
      const Reached *last = &g_array_index (reached, Reached, visit->before);
      double length = length_of (link_at (search->solution, visit->by));
      here.length = last->length + length;
      here.momentum = last->momentum + length * fabs (flow_in (search->solution, visit->by));
    }
    g_array_append_val (reached, here);
  }
  if (grl_solution_state (search->solution)->crests)
    reach_legs (search, reached);
  return reached;
}

/* A way is a GArray of Reached, from its start to its end. */
static const Reached *
stop_at (const GArray *way, guint index)
{
  return &g_array_index (way, Reached, index);
}

static const Reached *
end_of (const GArray *way)
{
  return stop_at (way, way->len - 1);
}

static gboolean
is_surface (const Search *search, const Reached *end)
{
  return end->at_leg || reflects (search->solution, end->node);
}

/* A free surface is what sends a wave back, so a way to one counts double. */
static double
weigh (const Search *search, const Reached *end)
{
  return end->momentum * (is_surface (search, end) ? 2 : 1);
}

/* In still water: the nearest free surface, or else the furthest node. */
static gboolean
is_better_end (const Search *search, const Reached *further, const Reached *best)
{
  if (search->to_surface && is_surface (search, further) != is_surface (search, best))
    return is_surface (search, further);
  return weigh (search, further) > weigh (search, best) ||
         (best->momentum == 0 && !is_surface (search, best));
}

static GArray *
find_way (Search search, guint start, Sense sense)
{
  search.sense = sense;
  g_autoptr (GArray) reached = spread (&search, &start, 1);
  GArray *way = g_array_new (FALSE, FALSE, sizeof (Reached));
  guint best = 0;

  for (guint i = 1; i < reached->len; i++)
    if (is_better_end (&search, stop_at (reached, i), stop_at (reached, best)))
      best = i;
  for (int i = (int) best; i >= 0; i = stop_at (reached, i)->before)
    g_array_prepend_vals (way, stop_at (reached, i), 1);
  return way;
}

/* Takes both ways, and returns the one with more momentum, or in still water the longer. */
static GArray *
keep_heavier (const Search *search, GArray *first, GArray *second)
{
  const Reached *a = end_of (first), *b = end_of (second);
  gboolean first_wins = weigh (search, a) != weigh (search, b)
                            ? weigh (search, a) > weigh (search, b)
                            : a->travel >= b->travel;
  if (search->to_surface && is_surface (search, a) != is_surface (search, b))
    first_wins = is_surface (search, a);
  g_array_unref (first_wins ? second : first);
  return first_wins ? first : second;
}

static GArray *
find_either_way (Search search, guint start)
{
  return keep_heavier (&search, find_way (search, start, UPSTREAM),
                       find_way (search, start, DOWNSTREAM));
}

static GArray *
find_event_way (const GrlSolution *solution, GrlKey element)
{
  const GrlDocument *document = grl_solution_document (solution);
  const GrlLink *link = grl_document_link (document, element);
  guint index = grl_document_index (document, element);
  Search search = {solution, .avoid = link ? element : GRL_NO_KEY};
  if (!link)
    return find_either_way (search, index);

  const GrlNetworkLink *ends = &grl_solution_network (solution)->links[index];
  double flow = flow_in (solution, index);
  if (flow == 0 && !is_pump (link->kind))
    return keep_heavier (&search, find_either_way (search, ends->from),
                         find_either_way (search, ends->to));
  return keep_heavier (&search, find_way (search, flow < 0 ? ends->to : ends->from, UPSTREAM),
                       find_way (search, flow < 0 ? ends->from : ends->to, DOWNSTREAM));
}

/* How far pipework goes from a pump or a valve, in m, on a main of that length. */
static double
pipework_reach (GrlKind kind, double length)
{
  if (!grl_kind_is_link (kind))
    return 0;
  return is_pump (kind) ? MIN (length / 10, 150) : MIN (length / 50, 20);
}

static gboolean
has_vessel (const GrlSolution *solution, const Reached *stop)
{
  return grl_surge_device_capacity (solution, node_at (solution, stop->node)) > 0;
}

/* The main begins at the last valve, vessel, branch or change of bore within reach of the event. */
static guint
skip_pipework (const GrlSolution *solution, const GArray *way, GrlKind kind)
{
  double reach = pipework_reach (kind, end_of (way)->length);
  guint first = 0;

  for (guint i = 1; i + 1 < way->len && stop_at (way, i)->length <= reach; i++) {
    guint before = stop_at (way, i)->by, after = stop_at (way, i + 1)->by;
    double flow = fabs (flow_in (solution, before));
    if (length_of (link_at (solution, before)) == 0 ||
        grl_link_area (link_at (solution, before)) != grl_link_area (link_at (solution, after)) ||
        fabs (fabs (flow_in (solution, after)) - flow) > 0.1 * flow ||
        has_vessel (solution, stop_at (way, i)))
      first = i;
  }
  return first;
}

static GrlSurgeLine
measure (const GrlSolution *solution, const GArray *way, guint first, guint last)
{
  const GrlFluid *fluid = &grl_solution_network (solution)->fluid;
  GrlSurgeLine line = {node_at (solution, stop_at (way, last)->node)->key};

  for (guint i = first + 1; i <= last; i++) {
    const GrlLink *link = link_at (solution, stop_at (way, i)->by);
    if (!grl_surge_carries_wave (link))
      continue;
    double area = grl_link_area (link);
    double length = stop_at (way, i)->at_leg
                        ? stop_at (way, i)->length - stop_at (way, i - 1)->length
                        : length_of (link);
    if (line.first_pipe == GRL_NO_KEY)
      line.first_pipe = link->key;
    line.length += length;
    line.travel += travel_along (solution, link, length);
    line.inertance += length / (fluid->gravity * area);
    line.momentum += length * fabs (flow_in (solution, stop_at (way, i)->by)) / area;
  }
  return line;
}

GrlSurgeLine
grl_surge_event_line (const GrlSolution *solution, GrlKey element, GrlKey *node)
{
  g_autoptr (GArray) way = find_event_way (solution, element);
  guint first = skip_pipework (
      solution, way, grl_document_element (grl_solution_document (solution), element)->kind);
  guint last = MIN (first + 1, way->len - 1);

  while (last + 1 < way->len && !has_vessel (solution, stop_at (way, last)))
    last++;
  *node = node_at (solution, stop_at (way, first)->node)->key;
  return measure (solution, way, first, last);
}

GArray *
grl_surge_event_links (const GrlSolution *solution, GrlKey element)
{
  g_autoptr (GArray) way = find_event_way (solution, element);
  GArray *links = g_array_new (FALSE, FALSE, sizeof (GrlKey));

  for (guint i = 1; i < way->len; i++)
    g_array_append_val (links, link_at (solution, stop_at (way, i)->by)->key);
  return links;
}

GrlSurgeLine
grl_surge_line_at (const GrlSolution *solution, GrlKey node)
{
  g_autoptr (GArray) way = find_either_way (
      (Search){solution}, grl_document_index (grl_solution_document (solution), node));
  return measure (solution, way, skip_pipework (solution, way, GRL_KIND_PUMP), way->len - 1);
}

GrlSurgeLine
grl_surge_line_beside (const GrlSolution *solution, GrlKey node, gboolean downstream)
{
  g_autoptr (GArray) way =
      find_way ((Search){solution}, grl_document_index (grl_solution_document (solution), node),
                downstream ? DOWNSTREAM : UPSTREAM);
  return measure (solution, way, 0, way->len - 1);
}

GrlSurgeLine
grl_surge_swinging_line (const GrlSolution *solution, GrlKey node)
{
  Search search = {solution, .avoid_moved = TRUE, .to_surface = TRUE};
  g_autoptr (GArray) way =
      find_either_way (search, grl_document_index (grl_solution_document (solution), node));
  return measure (solution, way, 0, way->len - 1);
}

double
grl_surge_furthest (const GrlSolution *solution, GrlKey element)
{
  const GrlDocument *document = grl_solution_document (solution);
  const GrlLink *link = grl_document_link (document, element);
  guint starts[] = {grl_document_index (document, link ? link->from : element),
                    grl_document_index (document, link ? link->to : element)};
  g_autoptr (GArray) reached = spread (&(Search){solution}, starts, 2);
  double furthest = 0;

  for (guint i = 0; i < reached->len; i++)
    furthest = MAX (furthest, stop_at (reached, i)->travel);
  return furthest;
}

/* Marks the pipes that lie wholly within `reach` of a pump, or of a link with an event. */
static void
mark_near_machines (const GrlSolution *solution, double reach, gboolean *marks)
{
  const GrlNetwork *network = grl_solution_network (solution);
  g_autoptr (GArray) starts = g_array_new (FALSE, FALSE, sizeof (guint));

  for (guint i = 0; i < network->n_links; i++)
    if (is_pump (network->links[i].kind) || grl_event_is_set (&link_at (solution, i)->event))
      g_array_append_vals (starts, (guint[]){network->links[i].from, network->links[i].to}, 2);

  g_autoptr (GArray) reached = spread (&(Search){solution}, (guint *) starts->data, starts->len);
  for (guint i = 0; i < reached->len; i++) {
    const Reached *stop = stop_at (reached, i);
    if (stop->at_leg || reflects (solution, stop->node))
      continue;
    GRL_FOR_EACH_ARC (arc, &network->graph, stop->node) {
      double length = length_of (link_at (solution, arc->edge));
      marks[arc->edge] |= length > 0 && stop->length + length <= reach;
    }
  }
}

gboolean *
grl_surge_find_pipework (const GrlSolution *solution)
{
  const GrlDocument *document = grl_solution_document (solution);
  g_autoptr (GArray) events = grl_events_list (document);
  g_autofree gboolean *on_main = g_new0 (gboolean, grl_document_n_links (document));
  gboolean *pipework = g_new0 (gboolean, grl_document_n_links (document));
  double reach = 0;

  for (guint i = 0; i < MIN (events->len, GRL_MAX_STUDIED_EVENTS); i++) {
    const GrlElement *element = grl_document_element (document, g_array_index (events, GrlKey, i));
    g_autoptr (GArray) way = find_event_way (solution, element->key);
    reach = MAX (reach, pipework_reach (element->kind, end_of (way)->length));
    for (guint k = skip_pipework (solution, way, element->kind) + 1; k < way->len; k++)
      on_main[stop_at (way, k)->by] = TRUE;
  }
  if (reach > 0)
    mark_near_machines (solution, reach, pipework);
  for (guint i = 0; i < grl_document_n_links (document); i++)
    pipework[i] &= !on_main[i];
  return pipework;
}
