/* Waves spread from a node by the quickest ways, with the flow or against it but never both, so a
 * way cannot turn back through a sister pump. The main is the way that holds most momentum. */
#include "core/surge/line.h"

#include "core/physics/wave-speed.h"
#include "core/results/solved-network.h"
#include "core/surge/events.h"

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
  int by; /* the link that leads here, or −1 */
  double travel, length;
  double momentum; /* Σ L |Q| */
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
  if (flow == 0 && (link->kind == GRL_KIND_PUMP || ends->check_valve))
    flow = 1;
  return (ends->from == node ? flow : -flow) * search->sense >= 0;
}

static int
compare_reached (gconstpointer a, gconstpointer b, gpointer data)
{
  double first = ((const Reached *) a)->travel, second = ((const Reached *) b)->travel;
  return (first > second) - (first < second);
}

static Reached
go_along (const GrlSolution *solution, Reached from, guint index)
{
  const GrlNetwork *network = grl_solution_network (solution);
  const GrlLink *link = link_at (solution, index);
  Reached next = from;

  next.node = grl_network_other_end (network, index, from.node);
  next.by = (int) index;
  if (link->kind == GRL_KIND_PIPE) {
    next.length += link->pipe.length;
    next.travel += link->pipe.length / grl_surge_wave_speed (link, &network->fluid);
    next.momentum += link->pipe.length * fabs (flow_in (solution, index));
  }
  return next;
}

/* Dijkstra's search. Gives a GArray of Reached, the nearest first. A free surface ends a way. */
static GArray *
spread (const Search *search, const guint *starts, guint count)
{
  const GrlNetwork *network = grl_solution_network (search->solution);
  g_autoptr (GSequence) queue = g_sequence_new (g_free);
  g_autofree gboolean *done = g_new0 (gboolean, network->n_nodes);
  GArray *reached = g_array_new (FALSE, FALSE, sizeof (Reached));

  for (guint i = 0; i < count; i++)
    g_sequence_append (queue, g_memdup2 (&(Reached){starts[i], -1}, sizeof (Reached)));
  while (!g_sequence_is_empty (queue)) {
    Reached here = *(Reached *) g_sequence_get (g_sequence_get_begin_iter (queue));
    g_sequence_remove (g_sequence_get_begin_iter (queue));
    if (done[here.node])
      continue;
    done[here.node] = TRUE;
    g_array_append_val (reached, here);
    if (network->nodes[here.node].kind != GRL_KIND_JUNCTION)
      continue;

    GRL_FOR_EACH_ARC (arc, &network->graph, here.node) {
      Reached next = go_along (search->solution, here, arc->edge);
      if (!done[next.node] && may_pass (search, arc->edge, here.node))
        g_sequence_insert_sorted (queue, g_memdup2 (&next, sizeof next), compare_reached, NULL);
    }
  }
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
  return node_at (search->solution, end->node)->kind != GRL_KIND_JUNCTION;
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
  const GrlNetwork *network = grl_solution_network (search.solution);
  search.sense = sense;
  g_autoptr (GArray) reached = spread (&search, &start, 1);
  GArray *way = g_array_new (FALSE, FALSE, sizeof (Reached));
  guint best = 0;

  for (guint i = 1; i < reached->len; i++)
    if (is_better_end (&search, stop_at (reached, i), stop_at (reached, best)))
      best = i;
  for (guint i = best + 1, node = stop_at (reached, best)->node; i-- > 0;) {
    const Reached *stop = stop_at (reached, i);
    if (stop->node != node)
      continue;
    g_array_prepend_vals (way, stop, 1);
    node = stop->by < 0 ? node : grl_network_other_end (network, stop->by, node);
  }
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
  if (flow == 0 && link->kind != GRL_KIND_PUMP)
    return keep_heavier (&search, find_either_way (search, ends->from),
                         find_either_way (search, ends->to));
  return keep_heavier (&search, find_way (search, flow < 0 ? ends->to : ends->from, UPSTREAM),
                       find_way (search, flow < 0 ? ends->from : ends->to, DOWNSTREAM));
}

/* How far pipework goes from a pump or a valve, in m, on a main of that length. */
static double
pipework_reach (GrlKind kind, double length)
{
  return kind == GRL_KIND_PUMP     ? MIN (length / 10, 150)
         : grl_kind_is_link (kind) ? MIN (length / 50, 20)
                                   : 0;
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
    if (link_at (solution, before)->kind != GRL_KIND_PIPE ||
        link_at (solution, before)->diameter != link_at (solution, after)->diameter ||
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
    if (link->kind != GRL_KIND_PIPE)
      continue;
    double area = grl_bore_area (link->diameter);
    if (line.first_pipe == GRL_NO_KEY)
      line.first_pipe = link->key;
    line.length += link->pipe.length;
    line.travel += link->pipe.length / grl_surge_wave_speed (link, fluid);
    line.inertance += link->pipe.length / (fluid->gravity * area);
    line.momentum += link->pipe.length * fabs (flow_in (solution, stop_at (way, i)->by)) / area;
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

GrlSurgeLine
grl_surge_line_at (const GrlSolution *solution, GrlKey node)
{
  g_autoptr (GArray) way = find_either_way (
      (Search){solution}, grl_document_index (grl_solution_document (solution), node));
  return measure (solution, way, skip_pipework (solution, way, GRL_KIND_PUMP), way->len - 1);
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
  return end_of (reached)->travel;
}

/* Marks the pipes that lie wholly within `reach` of a pump, or of a link with an event. */
static void
mark_near_machines (const GrlSolution *solution, double reach, gboolean *marks)
{
  const GrlNetwork *network = grl_solution_network (solution);
  g_autoptr (GArray) starts = g_array_new (FALSE, FALSE, sizeof (guint));

  for (guint i = 0; i < network->n_links; i++)
    if (network->links[i].kind == GRL_KIND_PUMP || grl_event_is_set (&link_at (solution, i)->event))
      g_array_append_vals (starts, (guint[]){network->links[i].from, network->links[i].to}, 2);

  g_autoptr (GArray) reached = spread (&(Search){solution}, (guint *) starts->data, starts->len);
  for (guint i = 0; i < reached->len; i++) {
    const Reached *stop = stop_at (reached, i);
    if (network->nodes[stop->node].kind != GRL_KIND_JUNCTION)
      continue;
    GRL_FOR_EACH_ARC (arc, &network->graph, stop->node) {
      const GrlLink *link = link_at (solution, arc->edge);
      marks[arc->edge] |= link->kind == GRL_KIND_PIPE && stop->length + link->pipe.length <= reach;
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

double
grl_surge_device_capacity (const GrlSolution *solution, const GrlNode *node)
{
  if (node->kind != GRL_KIND_JUNCTION)
    return 0;
  const GrlDevice *device = &node->junction.device;
  if (device->type == GRL_DEVICE_SURGE_TANK)
    return grl_bore_area (device->diameter);
  if (device->type != GRL_DEVICE_AIR_VESSEL)
    return 0;

  const GrlFluid *fluid = &grl_solution_network (solution)->fluid;
  double pressure = grl_solution_pressure (solution, node->key) + fluid->atmosphere;
  return pressure > 0
             ? device->gas_volume * grl_fluid_weight (fluid) / (device->exponent * pressure)
             : 0;
}
