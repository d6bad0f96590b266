/* The unbalanced force on a straight run is the rate of change of its liquid's momentum,
 *   F = d/dt ∫ ρ Q dx = Σ ρ g A (H before − H after − friction),
 * summed over its pieces of span. A valve or a fitting within it holds no momentum.
 *
 * The heads at the ends are taken at every step, which is cheap. The friction needs the flows all
 * along, but follows the force only slowly. So it is worked out anew when it may have drifted a
 * little, or at all if the force seems to pass its record.
 *
 * What is too short for the grid is a lump, with F = ρ L dQ/dt, or A Δp for a sharp front. */
#include "core/surge/solver/force-meter.h"

#include "core/surge/solver/march.h"
#include "core/surge/solver/sweeper.h"
#include "core/surge/solver/wet-spans.h"

#define RECORD 1.002        /* times the last: a smaller advance is not looked into */
#define LEAST_HEAD 1e-3     /* m: nor is a smaller force */
#define ROUNDING 1e-6       /* m: a smaller force is none */
#define DRIFT 0.03          /* of the force: as far as its friction may drift, away from a record */
#define OLDEST_FRICTION 256 /* steps */
#define FRICTION_SAMPLES 32 /* along a piece, at most; eight times as many if it is unsteady */
#define LOOKS_IN_A_CROSSING 32
#define SHARP 4 /* times the change in the steps on either side: more in two steps is a front */

typedef struct {
  const GrlSpan *span;
  double from, to; /* points of the span, rising */
  double weight;   /* signed, and a share of the run's */
} Piece;

typedef struct {
  const GrlTie *tie;   /* or else */
  const GrlSpan *span; /* with a tie, one whose point there may run dry; optional */
  guint point;
  double weight, reaches;
  double head, flow;         /* m; the flow as B Q */
  double rises[3], gains[3]; /* of those in each of the last steps, the latest first */
} Lump;

typedef struct {
  guint first_piece, n_pieces, first_lump, n_lumps;
  gboolean deep;          /* in a long span */
  gboolean hidden;        /* and its ends are not known at every step */
  double weight;          /* N for each m of what follows */
  double shortfall;       /* reaches by which the grid makes it too short */
  double sum;             /* of the heads across its pieces, and of its lumps' forces */
  double damping, square; /* in a step, friction changes by (damping + square · F) F at most */
  guint64 renewed;
  GrlForcePeak peak, front;
} Run;

/* All that is read of a run in a quiet step. */
typedef struct {
  const double *before, *after;
  double friction, limit;
  guint64 due; /* the step at which the friction is too old */
} Watch;

struct GrlForceMeter {
  const GrlGrid *grid;
  GrlWetSpans *wet;
  GArray *runs, *pieces, *lumps;
  Watch *watches; /* by run, from the first step */
  GArray *summed; /* of guint: runs that are no single span */
  guint free_steps;
  guint64 step;
};

#define RUN(meter, index) (&g_array_index ((meter)->runs, Run, index))
#define PIECES(meter, run) (&g_array_index ((meter)->pieces, Piece, (run)->first_piece))

GrlForceMeter *
grl_force_meter_new (const GrlGrid *grid)
{
  GrlForceMeter *meter = g_new (GrlForceMeter, 1);

  *meter = (GrlForceMeter){grid,
                           grl_wet_spans_new (grid),
                           g_array_new (FALSE, FALSE, sizeof (Run)),
                           g_array_new (FALSE, FALSE, sizeof (Piece)),
                           g_array_new (FALSE, FALSE, sizeof (Lump)),
                           .summed = g_array_new (FALSE, FALSE, sizeof (guint)),
                           .free_steps = GRL_BLOCK_STEPS};
  return meter;
}

void
grl_force_meter_free (GrlForceMeter *meter)
{
  grl_wet_spans_free (meter->wet);
  g_array_unref (meter->runs);
  g_array_unref (meter->pieces);
  g_array_unref (meter->lumps);
  g_array_unref (meter->summed);
  g_free (meter->watches);
  g_free (meter);
}

static double
sense_of (const GrlForcePart *part)
{
  return part->to > part->from ? 1 : -1;
}

static gboolean
has_inner_end (const Piece *piece)
{
  return piece->from > 0 || piece->to < piece->span->reaches;
}

/* Returns the reaches that it has added. */
static double
add_pieces (GrlForceMeter *meter, Run *run, const GrlForcePart *part, gboolean *has_whole)
{
  const GrlGridLink *link = &meter->grid->links[part->link];
  double low = MIN (part->from, part->to) * link->reaches;
  double high = MAX (part->from, part->to) * link->reaches, sum = 0;

  for (guint i = 0; i < link->n_spans; i++) {
    const GrlSpan *span = GRL_SPAN (meter->grid, link->first_span + i);
    Piece piece = {span, MAX (low - span->offset, 0), MIN (high - span->offset, span->reaches),
                   sense_of (part) * part->weight / run->weight};
    if (piece.to - piece.from < 1e-9 || (span->idle && GRL_JOINT (meter->grid, span->from)->fixed &&
                                         GRL_JOINT (meter->grid, span->to)->fixed))
      continue;
    g_array_append_val (meter->pieces, piece);
    run->n_pieces++;
    run->shortfall +=
        (piece.to - piece.from) * (part->travel / meter->grid->step / link->reaches - 1);
    *has_whole |= ceil (piece.from - 1e-9) + 1 <= piece.to + 1e-9;
    sum += piece.to - piece.from;
  }
  return sum;
}

static inline void
read_lump (const GrlGrid *grid, const Lump *lump, gboolean started, double *head, double *flow)
{
  const GrlTie *tie = lump->tie;

  if (tie) {
    *head = (GRL_JOINT (grid, tie->from)->head + GRL_JOINT (grid, tie->to)->head) / 2;
    *flow = tie->flow * tie->impedance;
  } else {
    *head = grl_span_peek (grid, lump->span, lump->point, started, flow);
    *flow /= lump->span->admittance;
  }
}

static void
add_lump (GrlForceMeter *meter, Run *run, const GrlForcePart *part)
{
  const GrlGrid *grid = meter->grid;
  const GrlGridLink *link = &grid->links[part->link];
  Lump lump = {.weight = sense_of (part) * part->weight / run->weight,
               .reaches = fabs (part->to - part->from) * part->travel / grid->step};

  if (link->reaches == 0) {
    lump.tie = GRL_TIE (grid, link->tie);
    lump.span = grl_wet_spans_beside (meter->wet, lump.tie, &lump.point);
  } else {
    lump.point = (guint) round ((part->from + part->to) / 2 * link->reaches);
    lump.span = grl_grid_locate (grid, link, &lump.point);
    if (lump.span->reaches >= GRL_LONG_SPAN && lump.point % lump.span->reaches != 0)
      meter->free_steps = 1;
  }
  read_lump (grid, &lump, FALSE, &lump.head, &lump.flow);
  g_array_append_val (meter->lumps, lump);
  run->n_lumps++;
}

void
grl_force_meter_add_run (GrlForceMeter *meter, const GrlForcePart *parts, guint count)
{
  Run run = {meter->pieces->len, .first_lump = meter->lumps->len, .weight = parts[0].weight};
  gboolean has_whole = FALSE;
  double reaches = 0;

  for (guint i = 0; i < count; i++)
    reaches += add_pieces (meter, &run, &parts[i], &has_whole);
  if (!has_whole || reaches < 2 - 1e-9) {
    g_array_set_size (meter->pieces, run.first_piece);
    run.n_pieces = 0;
  }
  for (guint i = 0; i < count; i++)
    if (run.n_pieces == 0 || meter->grid->links[parts[i].link].reaches == 0)
      add_lump (meter, &run, &parts[i]);

  for (guint i = 0; i < run.n_pieces; i++) {
    const Piece *piece = PIECES (meter, &run) + i;
    run.deep |= piece->span->reaches >= GRL_LONG_SPAN;
    run.square = MAX (run.square, 2 * piece->span->law.square);
    run.hidden |= piece->span->reaches >= GRL_LONG_SPAN && has_inner_end (piece);
  }
  if (run.hidden)
    meter->free_steps = (guint) CLAMP (reaches / LOOKS_IN_A_CROSSING, 1, meter->free_steps);
  g_array_append_val (meter->runs, run);
}

guint
grl_force_meter_free_steps (const GrlForceMeter *meter)
{
  return meter->free_steps;
}

static double
head_at (const GrlGrid *grid, const GrlSpan *span, double place)
{
  if (place == 0 || place == span->reaches)
    return GRL_JOINT (grid, place == 0 ? span->from : span->to)->head;

  guint point = (guint) place;
  double flow, head = grl_span_peek (grid, span, point, TRUE, &flow);
  return place == point
             ? head
             : head + (place - point) * (grl_span_peek (grid, span, point + 1, TRUE, &flow) - head);
}

/* B Q at a point. */
static inline double
flow_at (const GrlGrid *grid, const GrlSpan *span, guint point)
{
  if (point == 0)
    return GRL_JOINT (grid, span->from)->head - *grl_span_backward (grid, span, 0);
  if (point == span->reaches)
    return *grl_span_forward (grid, span, point) - GRL_JOINT (grid, span->to)->head;
  return (*grl_span_forward (grid, span, point) - *grl_span_backward (grid, span, point)) / 2;
}

/* What a reach loses at the flow of that point. */
static inline double
loss_at (const GrlGrid *grid, const GrlSpan *span, guint point, double *damping)
{
  const GrlReachLaw *law = &span->law;
  double flow = flow_at (grid, span, point), rate = law->linear + law->square * fabs (flow);
  double loss = law->bias + flow * rate;

  if (grid->lattice.memory) {
    gsize i = grl_span_point (span, point), lane = i % GRL_MEMORY_ROW;
    const float *terms = grid->lattice.memory + (i - lane) * GRL_MEMORY_TERMS + lane;
    for (gsize k = 0; k < GRL_MEMORY_TERMS; k++)
      loss += law->gain[k] * terms[k * GRL_MEMORY_ROW];
  }
  *damping = MAX (*damping, 2 * rate);
  return loss;
}

/* By the trapezoid rule. */
static double
friction_along (const GrlGrid *grid, const Piece *piece, double *damping)
{
  guint point = (guint) piece->from, end = (guint) piece->to + ((guint) piece->to < piece->to);
  guint stride = (end - point - 1) / (FRICTION_SAMPLES * (grid->lattice.memory ? 8 : 1)) + 1;
  double loss = loss_at (grid, piece->span, point, damping), sum = 0;

  for (guint next; point < end; point = next) {
    next = MIN (point + stride, end);
    double next_loss = loss_at (grid, piece->span, next, damping);
    sum += (MIN (next, piece->to) - MAX (point, piece->from)) * (loss + next_loss);
    loss = next_loss;
  }
  for (guint k = 0; grid->lattice.memory && k < GRL_MEMORY_TERMS; k++)
    *damping += piece->span->law.gain[k];
  return sum / 2;
}

/* FALSE if none of it is under water. */
static inline gboolean
cut_to_water (const GrlForceMeter *meter, Piece *piece)
{
  if (meter->wet)
    grl_wet_spans_cut (meter->wet, piece->span, &piece->from, &piece->to);
  return piece->from < piece->to;
}

static double
least_of (double a, double b)
{
  return a * b <= 0 ? 0 : fabs (a) < fabs (b) ? a : b;
}

/* The force on its first or last reach. */
static double
edge_force (const GrlForceMeter *meter, Piece piece, gboolean last)
{
  if (!cut_to_water (meter, &piece))
    return 0;
  const GrlGrid *grid = meter->grid;
  guint point = (guint) (last == (piece.weight > 0) ? MAX (piece.to - 1e-9, 0) : piece.from);
  double damping = 0;
  return piece.weight * (head_at (grid, piece.span, point) - head_at (grid, piece.span, point + 1) -
                         loss_at (grid, piece.span, point, &damping));
}

static inline void
note_peak (GrlForcePeak *peak, double force, double time)
{
  if (force > peak->force + ROUNDING)
    *peak = (GrlForcePeak){force, time};
}

static double
force_of (const Watch *watch)
{
  return *watch->before - *watch->after - watch->friction;
}

static double
drift_of (const Run *run, double force)
{
  return run->damping + run->square * fabs (force);
}

static void
renew_friction (GrlForceMeter *meter, Run *run, Watch *watch)
{
  watch->friction = run->damping = 0;
  for (guint i = 0; i < run->n_pieces; i++) {
    Piece piece = PIECES (meter, run)[i];
    if (cut_to_water (meter, &piece))
      watch->friction += piece.weight * friction_along (meter->grid, &piece, &run->damping);
  }
  run->renewed = meter->step;
  watch->due =
      meter->step + (guint64) fmin (DRIFT / drift_of (run, force_of (watch)), OLDEST_FRICTION);
}

/* Notes the least that its force can be. The length that the grid leaves out has the force of the
 * two ends, as far as they agree: so a slow change gets the true length, and a front gains none. */
static void
measure (GrlForceMeter *meter, Run *run, Watch *watch, gboolean inside)
{
  const Piece *pieces = PIECES (meter, run);
  double force = force_of (watch), drift = drift_of (run, force) * (meter->step - run->renewed);
  gboolean visible = inside || !run->deep;
  gboolean drains = meter->wet && meter->grid->has_dry_points;

  if (visible && (drift > RECORD - 1 || meter->step >= watch->due || drains)) {
    renew_friction (meter, run, watch);
    force = force_of (watch);
  } else {
    force *= MAX (0, 1 - drift);
  }
  watch->limit = MAX (watch->limit, RECORD * fabs (force));
  if (visible && run->n_pieces > 0 && fabs (run->shortfall) > 1e-6 &&
      2 * fabs (force) > run->peak.force)
    force += run->shortfall * least_of (edge_force (meter, pieces[0], FALSE),
                                        edge_force (meter, pieces[run->n_pieces - 1], TRUE));
  note_peak (&run->peak, fabs (force), meter->step * meter->grid->step);
}

/* Returns ρ L dQ/dt. A change that is over twice the last is a front, which that would overstate.
 */
static inline double
follow_lump (GrlForceMeter *meter, Run *run, Lump *lump)
{
  double head, flow, *rises = lump->rises, *gains = lump->gains;

  read_lump (meter->grid, lump, TRUE, &head, &flow);
  double rise = head - lump->head, gain = flow - lump->flow;
  lump->head = head;
  lump->flow = flow;
  if (meter->wet && lump->span && grl_wet_spans_is_dry (meter->wet, lump->span, lump->point))
    rise = gain = NAN;

  /* A wave changes H and B Q alike, or one of them doubly where it is sent back. */
  double front =
      fabs (lump->weight) * (fabs (rises[0] + rises[1]) + fabs (gains[0] + gains[1])) / 2;
  if (front > run->front.force && run->n_pieces == 0) {
    double before = fabs (lump->weight) * (fabs (rises[2]) + fabs (gains[2])) / 2;
    double after = fabs (lump->weight) * (fabs (rise) + fabs (gain)) / 2;
    if (front > SHARP * before && front > SHARP * after)
      note_peak (&run->front, front - before - after, (meter->step - 1) * meter->grid->step);
  }
  double rate = gain * gains[0] > 0 ? least_of (gain, 2 * gains[0]) : 0;
  rises[2] = rises[1], rises[1] = rises[0], rises[0] = rise;
  gains[2] = gains[1], gains[1] = gains[0], gains[0] = gain;
  return lump->weight * lump->reaches * rate;
}

static void
add_up (GrlForceMeter *meter, Run *run, gboolean inside)
{
  double sum = 0;

  for (guint i = 0; i < run->n_lumps; i++)
    sum += follow_lump (meter, run, &g_array_index (meter->lumps, Lump, run->first_lump + i));
  if (run->hidden && !inside)
    return;
  for (guint i = 0; i < run->n_pieces; i++) {
    Piece piece = PIECES (meter, run)[i];
    if (cut_to_water (meter, &piece))
      sum += piece.weight * (head_at (meter->grid, piece.span, piece.from) -
                             head_at (meter->grid, piece.span, piece.to));
  }
  run->sum = sum;
}

static void
start_watching (GrlForceMeter *meter)
{
  static const double nothing = 0;
  const GrlGrid *grid = meter->grid;

  meter->watches = g_new (Watch, MAX (meter->runs->len, 1));
  for (guint i = 0; i < meter->runs->len; i++) {
    Run *run = RUN (meter, i);
    const Piece *piece = run->n_pieces == 1 && run->n_lumps == 0 ? PIECES (meter, run) : NULL;
    Watch *watch = &meter->watches[i];

    *watch = (Watch){&run->sum, &nothing, .limit = LEAST_HEAD};
    if (piece && piece->weight == 1 && !has_inner_end (piece) &&
        !grl_wet_spans_may_dry (meter->wet, piece->span)) {
      watch->before = grid->heads + grid->end_places[piece->span->first_end];
      watch->after = grid->heads + grid->end_places[piece->span->first_end + piece->span->stride];
    } else {
      g_array_append_val (meter->summed, i);
    }
  }
}

void
grl_force_meter_take (GrlForceMeter *meter, guint64 step, gboolean inside)
{
  if (!meter->watches)
    start_watching (meter);
  meter->step = step;
  for (guint i = 0; i < meter->summed->len; i++)
    add_up (meter, RUN (meter, g_array_index (meter->summed, guint, i)), inside);

  for (guint i = 0; i < meter->runs->len; i++) {
    Watch *watch = &meter->watches[i];
    if (fabs (force_of (watch)) > watch->limit ||
        (step >= watch->due && (inside || !RUN (meter, i)->deep)))
      measure (meter, RUN (meter, i), watch, inside);
  }
}

void
grl_force_meter_read (const GrlForceMeter *meter, guint index, GrlForcePeak *resolved,
                      GrlForcePeak *front)
{
  const Run *run = RUN (meter, index);

  *resolved = (GrlForcePeak){run->weight * run->peak.force, run->peak.time};
  *front = (GrlForcePeak){run->weight * run->front.force, run->front.time};
}
