/* A late check valve stands open both ways until its delay after the flow has turned, and then
 * shuts at once. It is as late again once it has fully reopened. One that a wave has only lifted
 * for a moment shuts as the flow turns: else the ringing from one slam would feed the next for
 * ever. */
#include "core/surge/solver/checks.h"

#define STILL 1e-6    /* m: a flow with a smaller surge is none */
#define MOMENT 0.05   /* s: the deceleration is the mean over one to two of these */
#define FRONT 0.01    /* s: and over this at least, so that no grid sets it */
#define SEATED 0.01   /* of the flow that it shuts on */
#define FLUTTER 0.025 /* of the lift: a smaller one is not worth a word */

/* Σ L / (g A) of the rigid pipes in line beyond one end of the tie. */
static double
inertance_beyond (const GrlGrid *grid, const GrlTie *tie, guint joint)
{
  double sum = 0;

  for (guint count = 0; count < grid->ties->len; count++) {
    const GrlJoint *at = GRL_JOINT (grid, joint);
    if (at->fixed || at->admittance > 0 || grl_graph_degree (&grid->tie_graph, joint) != 2)
      break;
    const GrlArc *arc = grl_graph_arcs (&grid->tie_graph, joint);
    arc += GRL_TIE (grid, arc->edge) == tie;
    tie = GRL_TIE (grid, arc->edge);
    sum += tie->inertance;
    joint = arc->to;
  }
  return sum;
}

static void
open_disc (GrlCheck *check, double time, double volume)
{
  check->phase = GRL_CHECK_FORWARD;
  check->volume = volume;
  check->peak = check->tie->flow;
  check->half = check->marks[0] = check->marks[1] = (GrlPoint){time, check->tie->flow};
}

void
grl_grid_add_check (GrlGrid *grid, GrlCheck check)
{
  GrlTie *tie = check.tie;
  /* A rigid column that stopped within a step would rise above Joukowsky's B Q. Letting its flow
   * die away over the τ steps that a wave takes to cross it gives B Q. */
  double steps =
      MAX (inertance_beyond (grid, tie, tie->from), inertance_beyond (grid, tie, tie->to)) /
      (check.impedance * grid->step);

  check.easing = steps / (steps + 1);
  check.sharpest = check.turn = (GrlFlowTurn){NAN, NAN, 0, 0, NAN};
  check.stopped_flow = check.shut_at = NAN;
  check.flow = tie->flow;
  if (tie->hold != GRL_HOLD_NOTHING) /* a set flow never turns */
    check.delay = 0;
  if (tie->flow * check.impedance > STILL)
    open_disc (&check, 0, INFINITY);
  g_array_append_val (grid->checks, check);
}

/* dQ/dt, by the gentler of the last two steps, so that a front is not carried on. */
static double
trend (const GrlCheck *check, double step)
{
  double a = check->changes[0], b = check->changes[1];
  return a * b > 0 ? (fabs (a) < fabs (b) ? a : b) / step : 0;
}

static void
note_turn (GrlCheck *check, double time)
{
  GrlPoint from = check->marks[time - check->marks[1].x >= MOMENT];
  if (check->half.x > from.x)
    from = check->half;

  double rate = from.y / MAX (time - from.x, FRONT);
  check->turn = (GrlFlowTurn){time, rate, MIN (rate * check->look_ahead, check->peak), 0, NAN};
  check->phase = GRL_CHECK_BACKWARD;
}

static void
note_shutting (GrlCheck *check, double flow, double time, double head)
{
  gboolean partly = check->volume <= check->lift;

  check->flutters |= partly && check->volume > FLUTTER * check->lift;
  if (partly && !isnan (check->shut_at))
    return;
  check->reverse_flow = MAX (check->reverse_flow, flow);
  check->turn.head = head;
  /* Of closures that stop no flow, the hardest is that which would with a real valve. */
  if (isnan (check->shut_at) || flow > check->stopped_flow ||
      (flow == check->stopped_flow && check->turn.likely_flow > check->sharpest.likely_flow)) {
    check->stopped_flow = flow;
    check->shut_at = time;
    check->sharpest = check->turn;
  }
}

static void
note_slam (GrlJolt *jolt, double time, double head)
{
  jolt->n_slams = MIN (jolt->n_slams + 1, GRL_MAX_SLAMS);
  GrlPoint *last = &jolt->slams[jolt->n_slams - 1];
  *last = (GrlPoint){time, MAX (last->y, head)};
}

static void
go_on_seating (GrlCheck *check)
{
  GrlTie *tie = check->tie;

  tie->setting = check->easing * MAX (tie->setting, check->flow);
  if (-tie->setting > SEATED * check->seating_flow)
    return;
  check->phase = GRL_CHECK_SEATED;
  tie->status = GRL_TIE_CLOSED;
  tie->flow = 0;
}

/* The step in which it shuts is held to the flow of that instant, so that the grid does not round
 * the delay. The wave that leaves carries H + B Q, and the rest of the step adds to H, which half
 * as much again in Q makes up for. */
static void
drive (GrlGrid *grid, GrlCheck *check, double time)
{
  GrlTie *tie = check->tie;
  double step = grid->step, before = time - step, slope = trend (check, step);

  if (check->phase == GRL_CHECK_FORWARD && check->volume > check->lift && slope < 0 &&
      check->flow + slope * (step - check->delay) < 0)
    note_turn (check, before - check->flow / slope);

  double due = check->turn.time + check->delay;
  if (tie->status == GRL_TIE_ACTIVE)
    tie->status = GRL_TIE_OPEN;
  if (check->phase == GRL_CHECK_SEATING) {
    go_on_seating (check);
  } else if (check->phase == GRL_CHECK_BACKWARD && due <= time) {
    double flow = MIN (0, check->flow + slope * MAX (0, due - before));
    check->phase = GRL_CHECK_SHUTTING;
    check->seating_flow = -flow;
    check->turn.head = GRL_JOINT (grid, tie->to)->head;
    tie->setting =
        MIN (0, flow + (check->easing > 0 ? 0 : slope * MIN (time - due, check->delay) / 2));
  } else {
    tie->setting = -INFINITY;
  }
  tie->ajar = check->phase != GRL_CHECK_SEATED && check->volume > check->lift;
}

void
grl_checks_drive (GrlGrid *grid, double time)
{
  for (guint i = 0; i < grid->checks->len; i++) {
    GrlCheck *check = &g_array_index (grid->checks, GrlCheck, i);
    if (check->tie->locked)
      check->phase = GRL_CHECK_SEATED;
    if (check->delay > 0)
      drive (grid, check, time);
  }
}

static void
follow_forward (GrlCheck *check, double time)
{
  GrlPoint now = {time, check->tie->flow};

  check->phase = GRL_CHECK_FORWARD;
  check->peak = MAX (check->peak, now.y);
  if (now.y >= check->peak / 2)
    check->half = now;
  if (time - check->marks[1].x >= MOMENT) {
    check->marks[0] = check->marks[1];
    check->marks[1] = now;
  }
}

/* What a stopped pump would pass backwards, by a square law through the forward peak. */
static void
follow_back_pressure (const GrlGrid *grid, GrlCheck *check)
{
  const GrlTie *tie = check->tie;
  double at_rest = grl_tie_loss (tie, 0, grid->step).head;
  double push = GRL_JOINT (grid, tie->to)->head - GRL_JOINT (grid, tie->from)->head + at_rest;
  double resisted = tie->rotor ? at_rest - grl_tie_loss (tie, -check->peak, grid->step).head : 0;

  if (push > 0)
    check->sharpest.driven_flow =
        MAX (check->sharpest.driven_flow, check->peak * sqrt (push / MAX (resisted, push)));
}

static void
follow (GrlGrid *grid, GrlCheck *check, double time)
{
  const GrlTie *tie = check->tie;
  double flow = tie->flow, last = check->flow, step = grid->step, surge = flow * check->impedance;

  if (check->phase == GRL_CHECK_SEATED && surge > STILL) {
    open_disc (check, time, 0);
  } else if (check->phase == GRL_CHECK_SHUTTING) {
    check->phase = GRL_CHECK_SEATING;
    check->seating_flow = CLAMP (-flow, 0, check->seating_flow);
    note_shutting (check, check->seating_flow, check->turn.time + check->delay, check->turn.head);
    if (check->in_pipework && check->seating_flow > 0)
      note_slam (&grid->jolt, time, check->seating_flow * check->impedance);
  } else if (check->phase == GRL_CHECK_FORWARD && tie->status == GRL_TIE_CLOSED) {
    double fall = -trend (check, step) * step;
    note_turn (check, time - step + step * (last < fall ? last / fall : 1));
    note_shutting (check, 0, check->turn.time, GRL_JOINT (grid, tie->to)->head);
    check->phase = GRL_CHECK_SEATED;
  } else if (check->phase == GRL_CHECK_FORWARD && surge < -STILL) {
    note_turn (check, time - step * flow / (flow - MAX (last, 0)));
  } else if (check->phase == GRL_CHECK_FORWARD ||
             (check->phase == GRL_CHECK_BACKWARD && flow > 0)) {
    follow_forward (check, time);
  }

  if (check->phase == GRL_CHECK_BACKWARD)
    check->reverse_flow = MAX (check->reverse_flow, -flow);
  if (check->phase == GRL_CHECK_SEATED && time < check->sharpest.time + check->look_ahead + step)
    follow_back_pressure (grid, check);
  check->volume += MAX (flow, 0) * step;
  check->changes[1] = check->changes[0];
  check->changes[0] = flow - last;
  check->flow = flow;
}

void
grl_checks_follow (GrlGrid *grid, double time)
{
  for (guint i = 0; i < grid->checks->len; i++)
    follow (grid, &g_array_index (grid->checks, GrlCheck, i), time);
}
