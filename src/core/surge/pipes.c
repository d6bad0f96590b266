/* Cuts each pipe into spans between its fittings, and starts them from the steady state. */
#include "core/surge/grid.h"

/* In a pipe that is slower than this, the steady resistance says little about a surge. */
#define SLOW_VELOCITY 0.05
#define TYPICAL_VELOCITY 0.5

/* Where the steady head is already at vapour pressure, the liquid boils this far below it. */
#define LEAST_MARGIN 0.05

/* On fewer reaches, rounding would change the inertia of pipework by over an eighth. */
#define LEAST_PIPEWORK_REACHES 4

/* Steady friction hardly damps a ringing with no mean flow, which would then last for minutes and
 * ride on the main's upsurge. So a station's pipework is given this damping ratio. */
#define RING_DAMPING 0.005
#define RING_MEMORY 4 /* crossings */

double
grl_surge_pipe_elevation (const GrlDocument *document, const GrlLink *pipe, double distance)
{
  const GArray *profile = pipe->pipe.profile;
  guint low = 0, high = grl_points_length (profile);
  while (low < high) {
    guint middle = (low + high) / 2;
    if (grl_points_at (profile, middle)->x <= distance)
      low = middle + 1;
    else
      high = middle;
  }

  GrlPoint before = low > 0 ? *grl_points_at (profile, low - 1)
                            : (GrlPoint){0, grl_document_node (document, pipe->from)->elevation};
  GrlPoint after =
      low < grl_points_length (profile)
          ? *grl_points_at (profile, low)
          : (GrlPoint){pipe->pipe.length, grl_document_node (document, pipe->to)->elevation};
  if (after.x <= before.x)
    return after.y;
  return before.y + (after.y - before.y) * (distance - before.x) / (after.x - before.x);
}

GrlTie
grl_surge_pipe_friction (const GrlSurgeCase *source, guint link)
{
  const GrlNetworkLink *pipe = &source->network->links[link];
  double flow = fabs (source->state->flow[link]), typical = TYPICAL_VELOCITY * pipe->area;
  gboolean darcy = pipe->pipe.kind == GRL_LAW_DARCY;
  GrlTie tie = {.flow = source->state->flow[link],
                .impedance =
                    source->wave_speed[link] / (source->network->fluid.gravity * pipe->area)};

  if (flow < 1e-9 * pipe->area)
    flow = 1e-9 * pipe->area;
  double loss = grl_pipe_law_loss (&pipe->pipe, flow).head;
  if (darcy && MAX (flow, typical) * pipe->pipe.reynolds_per_flow <= GRL_LAMINAR_LIMIT) {
    tie.linear = loss / flow;
  } else if (flow < SLOW_VELOCITY * pipe->area ||
             (darcy && flow * pipe->pipe.reynolds_per_flow <= GRL_LAMINAR_LIMIT)) {
    typical = MAX (typical, flow);
    tie.square = grl_pipe_law_loss (&pipe->pipe, typical).head / (typical * typical);
    tie.linear = MAX (0, loss / flow - tie.square * flow);
  } else {
    tie.square = loss / (flow * flow);
  }
  tie.square_back = tie.square;
  return tie;
}

/* A pipe that holds no reach is a loss. It keeps its inertia if it starts at a free surface, is a
 * real part of the system, or only pumps change its flow. In any other, a sudden stop would show a
 * spike on top of the true wave. */
static void
add_rigid_pipe (GrlGrid *grid, guint index)
{
  const GrlSurgeCase *source = grid->source;
  GrlTie friction = grl_surge_pipe_friction (source, index), tie = grl_grid_link_tie (grid, index);

  tie.linear = friction.linear;
  tie.square += friction.square + source->network->links[index].minor;
  tie.square_back += friction.square + source->network->links[index].minor_reverse;
  tie.impedance = friction.impedance;
  if (GRL_JOINT (grid, tie.from)->fixed || GRL_JOINT (grid, tie.to)->fixed ||
      source->travel[index] > 0.02 * source->total_travel ||
      (source->pipework[index] && source->only_pumps))
    tie.inertance = friction.impedance * source->travel[index];
  grid->links[index].tie = grid->ties->len;
  grl_grid_add_tie (grid, tie);
}

typedef struct {
  guint point;
  double resistance, resistance_back;
} Stop;

static int
compare_stops (gconstpointer a, gconstpointer b)
{
  return (int) ((const Stop *) a)->point - (int) ((const Stop *) b)->point;
}

/* The two ends, and each point of the grid that is nearest to a fitting, in order. */
static GArray *
list_stops (const GrlLink *pipe, const GrlNetworkLink *compiled, guint reaches)
{
  GArray *stops = g_array_new (FALSE, FALSE, sizeof (Stop));
  double total = grl_pipe_total_k (&pipe->pipe, 1) + grl_pipe_total_k (&pipe->pipe, -1);
  double unit = (compiled->minor + compiled->minor_reverse) / total;
  guint kept = 0;

  g_array_append_vals (stops, (Stop[]){{0}, {reaches}}, 2);
  for (guint i = 0; i < grl_list_length (pipe->pipe.fittings) && total > 0; i++) {
    const GrlFitting *fitting = pipe->pipe.fittings->pdata[i];
    Stop stop = {(guint) round (fitting->at * reaches), unit * grl_fitting_k (fitting, 1),
                 unit * grl_fitting_k (fitting, -1)};
    if (stop.resistance + stop.resistance_back > 0)
      g_array_append_val (stops, stop);
  }

  g_array_sort (stops, compare_stops);
  Stop *all = (Stop *) stops->data;
  for (guint i = 1; i < stops->len; i++) {
    if (all[i].point == all[kept].point) {
      all[kept].resistance += all[i].resistance;
      all[kept].resistance_back += all[i].resistance_back;
    } else {
      all[++kept] = all[i];
    }
  }
  return g_array_set_size (stops, kept + 1);
}

static GrlSpan
make_span (const GrlGrid *grid, guint index, guint reaches, double fall)
{
  const GrlSurgeCase *source = grid->source;
  const GrlFluid *fluid = &source->network->fluid;
  GrlTie friction = grl_surge_pipe_friction (source, index);
  double impedance = friction.impedance, speed = source->wave_speed[index];
  GrlSpan span = {.admittance = 1 / impedance, .flow = friction.flow};

  span.law.linear = friction.linear / (impedance * reaches);
  span.law.square = friction.square / (impedance * impedance * reaches);
  span.law.bias = (fall - grl_tie_loss (&friction, friction.flow, grid->step).head) / reaches;
  span.law.gas = GRL_VOID_FRACTION * speed * speed / (2 * fluid->gravity) * fluid->atmosphere /
                 grl_fluid_weight (fluid);
  if (source->settings->friction == GRL_SURGE_FRICTION_UNSTEADY) {
    double diameter = grl_document_link_at (source->document, index)->diameter;
    double reynolds = fabs (span.flow) * source->network->links[index].pipe.reynolds_per_flow;
    grl_reach_law_set_memory (&span.law, grl_vardy_brown_damping (reynolds),
                              4 * grl_fluid_kinematic_viscosity (fluid) * grid->step /
                                  (diameter * diameter));
  }
  return span;
}

/* In half a period a wave loses π ζ of itself, at a shut end where the head is twice the wave. */
static void
damp_ringing (GrlSpan *span, const GrlGrid *grid, guint pipe_reaches)
{
  span->give = G_PI / 2 * RING_DAMPING * span->reaches / pipe_reaches;
  span->forgetting = -expm1 (-1.0 / (RING_MEMORY * pipe_reaches));
  span->mean_before = GRL_JOINT (grid, span->from)->head;
  span->mean_after = GRL_JOINT (grid, span->to)->head;
}

/* Whether a pipe's check valve, jet or shut-off belongs at its `to` end. */
static gboolean
is_gated_at_end (const GrlSurgeCase *source, guint index)
{
  const GrlNetworkLink *link = &source->network->links[index];
  GrlReason reason = source->state->reason[index];
  if (reason == GRL_REASON_TANK_FULL || reason == GRL_REASON_TANK_EMPTY)
    return source->network->nodes[link->to].kind == GRL_KIND_TANK;
  return source->network->nodes[link->to].kind == GRL_KIND_OUTLET;
}

void
grl_grid_add_pipe (GrlGrid *grid, guint link)
{
  const GrlSurgeCase *source = grid->source;
  const GrlLink *pipe = grl_document_link_at (source->document, link);
  guint reaches = (guint) round (source->travel[link] / grid->step);
  if (reaches == 0 ||
      (grid->lumps_pipework && source->pipework[link] && reaches < LEAST_PIPEWORK_REACHES)) {
    add_rigid_pipe (grid, link);
    return;
  }

  double minor = grl_network_minor (&source->network->links[link], source->state->flow[link]);
  g_autoptr (GArray) stops = list_stops (pipe, &source->network->links[link], reaches);
  GrlTie gate = grl_grid_link_tie (grid, link);
  guint gate_stop = is_gated_at_end (source, link) ? stops->len - 1 : 0;
  gboolean shut = gate.status == GRL_STATUS_CLOSED;
  double squared = gate.flow * fabs (gate.flow);
  double head = source->head[shut && gate_stop == 0 ? gate.to : gate.from];
  double fall = shut ? 0 : head - source->head[gate.to] - (minor + gate.square) * squared;
  GrlSpan span = make_span (grid, link, reaches, fall);

  grid->links[link] = (GrlGridLink){grid->spans->len, stops->len - 1, reaches, -1};
  for (guint i = 0; i < stops->len; i++) {
    const Stop *stop = &g_array_index (stops, Stop, i);
    gboolean last = i == stops->len - 1;
    GrlTie tie = i == gate_stop ? gate : (GrlTie){.flow = gate.flow};
    tie.square += stop->resistance;
    tie.square_back += stop->resistance_back;
    tie.impedance = 1 / span.admittance;
    gboolean tied = tie.square + tie.square_back > 0 || tie.one_way || tie.locked;
    double elevation = grl_surge_pipe_elevation (source->document, pipe,
                                                 pipe->pipe.length * stop->point / reaches);

    tie.from = gate.from;
    if (i > 0) {
      span.reaches = stop->point - span.offset;
      head -= fall * span.reaches / reaches;
      span.to = tie.from =
          last && !tied ? gate.to : grl_grid_add_joint (grid, head, elevation, FALSE);
      if (source->pipework[link] && source->only_pumps)
        damp_ringing (&span, grid, reaches);
      span.first = grid->n_points;
      grid->n_points += span.reaches + 1;
      g_array_append_val (grid->spans, span);
    }
    span.from = tie.from;
    span.offset = stop->point;
    if (tied) {
      head -= (squared < 0 ? tie.square_back : tie.square) * squared;
      span.from = tie.to = last ? gate.to : grl_grid_add_joint (grid, head, elevation, FALSE);
      grl_grid_add_tie (grid, tie);
    }
  }
}

double
grl_surge_vapour_head (const GrlSurgeCase *source, double elevation, double steady_head)
{
  return MIN (elevation + grl_fluid_vapour_head (&source->network->fluid),
              steady_head - LEAST_MARGIN);
}

static void
fill_span (GrlGrid *grid, const GrlSpan *span, const GrlLink *pipe, guint pipe_reaches)
{
  const GrlLattice *lattice = &grid->lattice;
  double start = GRL_JOINT (grid, span->from)->head;
  double fall = (start - GRL_JOINT (grid, span->to)->head) / span->reaches;
  double flow = span->flow / span->admittance;

  for (guint k = 0; k <= span->reaches; k++) {
    gssize i = span->first + k;
    double head = start - fall * k;
    lattice->forward[i] = head + flow - fall;
    lattice->backward[i] = head - flow + fall;
    lattice->max_head[i] = lattice->min_head[i] = head;
    if (lattice->memory)
      lattice->last_flow[i] = flow;
    if (lattice->cavity) {
      double distance = pipe->pipe.length * (span->offset + k) / pipe_reaches;
      double elevation = grl_surge_pipe_elevation (grid->source->document, pipe, distance);
      lattice->vapour_head[i] = grl_surge_vapour_head (grid->source, elevation, head);
      lattice->cavity[i] = span->law.gas / (head - lattice->vapour_head[i]);
    }
  }
}

void
grl_grid_fill_lattice (GrlGrid *grid)
{
  const GrlSurgeCase *source = grid->source;
  GrlLattice *lattice = &grid->lattice;
  gboolean unsteady = source->settings->friction == GRL_SURGE_FRICTION_UNSTEADY;

  /* One block, in which each array starts on a cache line, and on another set than the last. */
  gssize room = (grid->n_points + 511) / 512 * 512 + 80;
  gssize arrays =
      4 + (source->settings->cavitation ? 2 : 0) + (unsteady ? 1 + GRL_MEMORY_TERMS / 2 : 0);
  grid->block = g_aligned_alloc0 (arrays * room + 2 * GRL_GRID_SLACK, sizeof (double), 64);
  lattice->forward = grid->block + GRL_GRID_SLACK;
  lattice->backward = lattice->forward + room;
  lattice->max_head = lattice->backward + room + GRL_GRID_SLACK;
  lattice->min_head = lattice->max_head + room;
  double *next = lattice->min_head + room;
  if (source->settings->cavitation) {
    lattice->vapour_head = next;
    lattice->cavity = next + room;
    next += 2 * room;
  }
  if (unsteady) {
    lattice->last_flow = next;
    lattice->memory = (float *) (next + room);
    lattice->stride = room;
  }

  for (guint i = 0; i < source->network->n_links; i++)
    for (guint k = 0; k < grid->links[i].n_spans; k++)
      fill_span (grid, GRL_SPAN (grid, grid->links[i].first_span + k),
                 grl_document_link_at (source->document, i), grid->links[i].reaches);
  grid->last_head = g_memdup2 (lattice->max_head, sizeof (double) * grid->n_points);
  grid->held_head = g_memdup2 (lattice->max_head, sizeof (double) * grid->n_points);
}
