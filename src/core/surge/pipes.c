/* Cuts each pipe into spans between its fittings, and starts them from the steady state. */
#include "core/surge/setup.h"

#include "core/model/minor-losses.h"
#include "core/surge/crests.h"

#define VOID_FRACTION 1e-7 /* the share of a reach that is free gas, at atmospheric pressure */
#define MAX_FRAME_REACHES 400

/* Where the steady head is already at vapour pressure, the liquid boils this far below it. */
#define LEAST_MARGIN 0.05

/* On fewer reaches, rounding would change the inertia of pipework by over an eighth. */
#define LEAST_PIPEWORK_REACHES 4

/* Steady friction hardly damps a ringing with no mean flow, which would then last for minutes and
 * ride on the main's upsurge. So a station's pipework is given this damping ratio. */
#define RING_DAMPING 0.005
#define RING_MEMORY 4 /* crossings */

double
grl_surge_pipe_volume (const GrlSurgeSetup *setup, guint link)
{
  double length = setup->travel[link] * setup->wave_speed[link];
  return length > 0 ? length * setup->network->links[link].area : 0;
}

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

/* A pipe that holds no reach is a loss. It keeps its inertia if it starts at a free surface, is a
 * real part of the system, or only pumps change its flow. In any other, a sudden stop would show a
 * spike on top of the true wave. */
static void
add_rigid_pipe (GrlGrid *grid, const GrlSurgeSetup *setup, guint index)
{
  GrlTie friction = grl_surge_pipe_friction (setup, index), tie = grl_surge_link_tie (setup, index);
  const GrlNetworkLink *pipe = &setup->network->links[index];
  double walls = 1 + pipe->equivalent;

  tie.linear = walls * friction.linear;
  tie.square += walls * friction.square + pipe->minor;
  tie.square_back += walls * friction.square + pipe->minor_reverse;
  tie.impedance = friction.impedance;
  if (grl_surge_is_held (grid, setup, tie.from) || grl_surge_is_held (grid, setup, tie.to) ||
      setup->travel[index] > 0.02 * setup->total_travel ||
      (setup->pipework[index] && setup->only_pumps))
    tie.inertance = friction.impedance * setup->travel[index]; /* L / (g A) */
  grid->links[index].tie = grl_grid_add_tie (grid, tie);
}

/* A point of the grid, and the loss linear Q + square Q|Q| there. */
typedef struct {
  guint point;
  double linear, square, square_back;
} Stop;

/* The points between which a pipe runs part-full. They are the same if it is full. */
typedef struct {
  guint first, last;
} Idle;

static gboolean
is_in_leg (const Stop *stop, Idle idle)
{
  return idle.last > 0 && stop->point >= idle.first && stop->point <= idle.last;
}

static int
compare_stops (gconstpointer a, gconstpointer b)
{
  return (int) ((const Stop *) a)->point - (int) ((const Stop *) b)->point;
}

/* An L/D is that much more of the pipe's own friction. */
static void
add_fittings (GArray *stops, const GrlSurgeSetup *setup, guint link, guint reaches, int sense)
{
  const GrlLink *pipe = grl_document_link_at (setup->document, link);
  const GrlNetworkLink *compiled = &setup->network->links[link];
  g_autoptr (GArray) losses = grl_pipe_minor_losses (setup->document, pipe, sense);
  GrlMinorSum sum = grl_pipe_minor_sum (setup->document, pipe, sense);
  GrlTie friction = grl_surge_pipe_friction (setup, link);

  for (guint i = 0; i < losses->len; i++) {
    const GrlMinorLoss *loss = &g_array_index (losses, GrlMinorLoss, i);
    Stop stop = {(guint) round (loss->at * reaches)};
    double *square = sense > 0 ? &stop.square : &stop.square_back;
    if (loss->count * loss->k > 0) {
      *square = grl_network_minor (compiled, sense) * loss->count * loss->k / sum.k;
    } else if (loss->count * loss->length_ratio > 0) {
      double share = compiled->equivalent * loss->count * loss->length_ratio / sum.length_ratio;
      *square = share * friction.square;
      stop.linear = sense > 0 ? share * friction.linear : 0;
    }
    if (*square + stop.linear > 0)
      g_array_append_val (stops, stop);
  }
}

/* A surface that moves needs a point between two stops, so they lie two or more from its start. */
static void
space_out (GArray *stops, guint reaches, Idle idle)
{
  int start = (int) (idle.first > 0 ? idle.first : idle.last);

  for (guint i = 0; i < stops->len; i++) {
    guint *point = &g_array_index (stops, Stop, i).point;
    if (*point > 0 && *point < reaches && ABS ((int) *point - start) == 1)
      *point = (guint) (2 * (int) *point - start);
  }
}

/* The ends of the pipe and of its leg, and each point that is nearest to a fitting, in order. */
static GArray *
list_stops (const GrlSurgeSetup *setup, guint link, guint reaches, Idle idle)
{
  GArray *stops = g_array_new (FALSE, FALSE, sizeof (Stop));
  guint kept = 0;

  add_fittings (stops, setup, link, reaches, 1);
  add_fittings (stops, setup, link, reaches, -1);
  for (guint i = stops->len; i-- > 0;)
    if (is_in_leg (&g_array_index (stops, Stop, i), idle))
      g_array_remove_index (stops, i);
  if (setup->air_followed[link])
    space_out (stops, reaches, idle);
  g_array_append_vals (stops, (Stop[]){{0}, {reaches}, {idle.first}, {idle.last}}, 4);

  g_array_sort (stops, compare_stops);
  Stop *all = (Stop *) stops->data;
  for (guint i = 1; i < stops->len; i++) {
    if (all[i].point == all[kept].point) {
      all[kept].linear += all[i].linear;
      all[kept].square += all[i].square;
      all[kept].square_back += all[i].square_back;
    } else {
      all[++kept] = all[i];
    }
  }
  return g_array_set_size (stops, kept + 1);
}

/* B keeps the true wave speed, so that rounding the reaches alters no wave's size. The bias takes
 * up what the friction leaves of the steady `fall` in head. */
static GrlSpan
make_span (const GrlGrid *grid, const GrlSurgeSetup *setup, guint index, guint reaches, double fall)
{
  const GrlFluid *fluid = &setup->network->fluid;
  GrlTie friction = grl_surge_pipe_friction (setup, index);
  double impedance = friction.impedance, speed = setup->wave_speed[index];
  GrlSpan span = {.admittance = 1 / impedance, .steady_flow = friction.flow};

  span.law.linear = friction.linear / (impedance * reaches);
  span.law.square = friction.square / (impedance * impedance * reaches);
  span.law.bias = (fall - grl_tie_loss (&friction, friction.flow, grid->step).head) / reaches;
  /* A reach's gas, α A Δx at the atmosphere's head, times B / (2 Δt). */
  span.law.gas = VOID_FRACTION * speed * speed / (2 * fluid->gravity) * fluid->atmosphere /
                 grl_fluid_weight (fluid);
  if (setup->settings->friction == GRL_SURGE_FRICTION_UNSTEADY) {
    double diameter = grl_link_bore (grl_document_link_at (setup->document, index));
    double reynolds = fabs (span.steady_flow) * setup->network->links[index].pipe.reynolds_per_flow;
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
is_gated_at_end (const GrlSurgeSetup *setup, guint index)
{
  const GrlNetwork *network = setup->network;
  const GrlNetworkNode *end = &network->nodes[network->links[index].to];
  GrlReason reason = setup->state->reason[index];
  return reason == GRL_REASON_TANK_FULL || reason == GRL_REASON_TANK_EMPTY
             ? grl_surge_node_kind (end->kind)->fills
             : (end->traits & GRL_TRAIT_JET) != 0;
}

/* The tie at each stop, of which one has the pipe's gate, unless that is in a part-full leg. */
static GrlTie *
make_ties (const GrlSurgeSetup *setup, guint link, const GArray *stops, Idle idle)
{
  GrlTie *ties = g_new (GrlTie, stops->len), gate = grl_surge_link_tie (setup, link);
  guint gate_stop = is_gated_at_end (setup, link) ? stops->len - 1 : 0;
  double impedance = grl_surge_pipe_friction (setup, link).impedance;

  for (guint i = 0; i < stops->len; i++) {
    const Stop *stop = &g_array_index (stops, Stop, i);
    ties[i] = i == gate_stop && !is_in_leg (stop, idle) ? gate : (GrlTie){.flow = gate.flow};
    ties[i].linear = stop->linear;
    ties[i].square += stop->square;
    ties[i].square_back += stop->square_back;
    ties[i].impedance = impedance;
  }
  return ties;
}

/* The steady heads along a pipe. */
typedef struct {
  double start; /* before its first tie, or behind that if it is shut */
  double fall;  /* by friction */
  double spent; /* beyond that, in a part-full leg */
} Grade;

static Grade
find_grade (const GrlSurgeSetup *setup, guint link, const GrlTie *ties, guint count, Idle idle)
{
  const GrlNetworkLink *ends = &setup->network->links[link];
  Grade grade = {setup->head[ends->from], setup->head[ends->from] - setup->head[ends->to]};

  if (ties[0].status == GRL_TIE_CLOSED)
    return (Grade){setup->head[ends->to]};
  if (ties[count - 1].status == GRL_TIE_CLOSED && idle.last == 0)
    return (Grade){grade.start};
  for (guint i = 0; i < count; i++)
    grade.fall -= grl_tie_loss (&ties[i], ties[i].flow, 1).head;
  if (idle.last > 0) {
    GrlTie friction = grl_surge_pipe_friction (setup, link);
    grade.spent = grade.fall - grl_tie_loss (&friction, friction.flow, 1).head;
    grade.fall -= grade.spent;
  }
  return grade;
}

/* Walks along the pipe, with a span from each stop to the next, and a tie at each that has a loss
 * or the pipe's gate. `head` follows the steady grade line. */
static void
add_spans (GrlGrid *grid, const GrlSurgeSetup *setup, guint link, guint reaches, Idle idle)
{
  const GrlLink *pipe = grl_document_link_at (setup->document, link);
  guint from = setup->network->links[link].from, to = setup->network->links[link].to;
  g_autoptr (GArray) stops = list_stops (setup, link, reaches, idle);
  g_autofree GrlTie *ties = make_ties (setup, link, stops, idle);
  Grade grade = find_grade (setup, link, ties, stops->len, idle);
  GrlSpan span = make_span (grid, setup, link, reaches, grade.fall);
  double head = grade.start, bias = span.law.bias;

  grid->links[link] =
      (GrlGridLink){from, to, grid->spans->len, stops->len - 1, reaches, .tie = -1, .gate = -1};
  for (guint i = 0; i < stops->len; i++) {
    guint point = g_array_index (stops, Stop, i).point;
    gboolean last = i == stops->len - 1;
    GrlTie tie = ties[i];
    gboolean tied = tie.linear + tie.square + tie.square_back > 0 || tie.one_way || tie.locked;
    double elevation =
        grl_surge_pipe_elevation (setup->document, pipe, pipe->pipe.length * point / reaches);

    tie.from = from;
    if (i > 0) {
      span.reaches = point - span.offset;
      g_assert (span.reaches >= 1 && point <= reaches);
      span.idle = point == idle.last;
      span.law.bias =
          bias + (span.idle && !setup->air_followed[link] ? grade.spent / span.reaches : 0);
      head -= grade.fall * span.reaches / reaches + (span.idle ? grade.spent : 0);
      span.to = tie.from = last && !tied ? to : grl_grid_add_joint (grid, head, elevation, FALSE);
      if (!last && !setup->air_followed[link] && (point == idle.first || point == idle.last))
        grl_surge_add_surface (grid, setup, span.to, link);
      if (setup->pipework[link] && setup->only_pumps)
        damp_ringing (&span, grid, reaches);
      g_array_append_val (grid->spans, span);
    }
    span.from = tie.from;
    span.offset = point;
    if (tied) {
      head -= grl_tie_loss (&tie, tie.flow, grid->step).head;
      span.from = tie.to = last ? to : grl_grid_add_joint (grid, head, elevation, FALSE);
      int added = grl_grid_add_tie (grid, tie);
      if (tie.one_way)
        grid->links[link].gate = added;
    }
  }
}

/* The leg has a reach at least, and what is full at either end has `least`. */
static Idle
place_leg (GrlPartFull leg, double length, guint least, guint *reaches)
{
  guint before = leg.start > 0 ? least : 0, after = leg.end < length ? least : 0;
  guint count = *reaches = MAX (*reaches, before + 1 + after);
  guint first = (guint) CLAMP (round (leg.start / length * count), before, count - after - 1);

  return (Idle){first, (guint) CLAMP (round (leg.end / length * count), first + 1, count - after)};
}

void
grl_surge_add_pipe (GrlGridBuilder *builder, guint link)
{
  const GrlSurgeSetup *setup = builder->setup;
  GrlGrid *grid = builder->grid;
  GrlPartFull leg;
  Idle idle = {0};
  /* A whole number of reaches makes the Courant number 1, at the cost of up to half a step. */
  guint reaches = (guint) round (setup->travel[link] / grid->step);
  g_assert (!(fabs (setup->travel[link] / grid->step - reaches) > 0.5));

  if (builder->lumps_pipework && setup->pipework[link] && reaches < LEAST_PIPEWORK_REACHES)
    reaches = 0;
  /* A surface that moves needs a point to stand at, between the ends of a span. */
  guint least = setup->air_followed[link] ? 2 : 1;
  if (setup->air_followed[link])
    reaches = MAX (reaches, least);
  if (grl_surge_find_leg (setup->solution, link, &leg))
    idle =
        place_leg (leg, grl_document_link_at (setup->document, link)->pipe.length, least, &reaches);
  if (reaches == 0)
    add_rigid_pipe (grid, setup, link);
  else
    add_spans (grid, setup, link, reaches, idle);
  grid->links[link].frame_start = grid->frame_size;
  grid->links[link].frame_count = CLAMP (reaches, 1, MAX_FRAME_REACHES) + 1;
  grid->frame_size += grid->links[link].frame_count;
}

double
grl_surge_vapour_head (const GrlSurgeSetup *setup, double elevation, double steady_head)
{
  return MIN (elevation + grl_fluid_vapour_head (&setup->network->fluid),
              steady_head - LEAST_MARGIN);
}

void
grl_surge_start_point (GrlGrid *grid, const GrlSurgeSetup *setup, const GrlSpan *span, gssize point,
                       double head, double elevation)
{
  const GrlLattice *lattice = &grid->lattice;

  lattice->max_head[point] = lattice->min_head[point] = head;
  grid->steady_head[point] = lattice->last_head[point] = lattice->held_head[point] = head;
  if (lattice->cavity) {
    lattice->vapour_head[point] = grl_surge_vapour_head (setup, elevation, head);
    lattice->cavity[point] = span->law.gas / (head - lattice->vapour_head[point]);
  }
}

static void
fill_span (GrlGrid *grid, const GrlSurgeSetup *setup, const GrlSpan *span, const GrlLink *pipe,
           guint pipe_reaches)
{
  const GrlLattice *lattice = &grid->lattice;
  double start = GRL_JOINT (grid, span->from)->head;
  double fall = (start - GRL_JOINT (grid, span->to)->head) / span->reaches;
  double flow = span->steady_flow / span->admittance;

  for (guint k = 0; k <= span->reaches; k++) {
    gssize i = grl_span_point (span, k);
    double head = start - fall * k;
    lattice->forward[i] = head + flow - fall;
    lattice->backward[i] = head - flow + fall;
    if (lattice->memory)
      lattice->last_flow[i] = flow;
    double distance = pipe->pipe.length * (span->offset + k) / pipe_reaches;
    grl_surge_start_point (
        grid, setup, span, i, head,
        lattice->cavity ? grl_surge_pipe_elevation (setup->document, pipe, distance) : NAN);
  }
}

void
grl_surge_fill_lattice (GrlGrid *grid, const GrlSurgeSetup *setup)
{
  grl_grid_allocate_lattice (grid, setup->settings->cavitation,
                             setup->settings->friction == GRL_SURGE_FRICTION_UNSTEADY);
  grid->steady_head = g_new (double, grid->n_points);
  for (guint i = 0; i < setup->network->n_links; i++)
    for (guint k = 0; k < grid->links[i].n_spans; k++)
      fill_span (grid, setup, GRL_SPAN (grid, grid->links[i].first_span + k),
                 grl_document_link_at (setup->document, i), grid->links[i].reaches);
}
