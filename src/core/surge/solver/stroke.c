/* In each step the stem can reach a range of openings. If the one that holds the setting is among
 * them, the tie is active, as that of an instant valve is. Else it is a plain loss at the nearer
 * end of the range. So the motion is implicit, and is stable for any stroke time. */
#include "core/surge/solver/stroke.h"

#include "core/base/search.h"

#define TOLERANCE 1e-6 /* m */
#define SHUT 1e-9      /* an opening */
#define KEEPS_UP 0.02  /* of its position: a valve that is nearer does not lag */
#define TURNS 0.05     /* of its highest position: a smaller retreat is no swing */
#define HUNTING_SWINGS 10

typedef enum { WIDENS, HOLDS, NARROWS } Motion;

static double
loss_at (const GrlTie *tie, double opening, double step)
{
  GrlTie moved = *tie;
  moved.opening = opening;
  return grl_tie_loss (&moved, tie->flow, step).head;
}

typedef struct {
  const GrlTie *tie;
  double drop, step;
} Throttling;

static double
test_opening (double opening, gpointer data)
{
  const Throttling *at = data;
  return fabs (at->drop) - fabs (loss_at (at->tie, opening, at->step));
}

/* The opening at which the last step ended. */
static double
find_opening (const GrlStroke *stroke, const GrlTie *tie, double drop, double step)
{
  if (tie->status == GRL_TIE_OPEN)
    return stroke->closing ? stroke->least : stroke->most;
  if (tie->status == GRL_TIE_CLOSED || fabs (tie->flow) * tie->impedance < TOLERANCE)
    return stroke->least;
  if (tie->curve)
    return grl_search_edge (test_opening, &(Throttling){tie, drop, step}, stroke->most,
                            stroke->least, 1e-12);

  double square = (drop - tie->bias) / (tie->flow * fabs (tie->flow)) - tie->square;
  double ratio = sqrt (MAX (square, 0) / tie->throttle);
  double opening = tie->clear_opening > 0 ? tie->clear_opening / (1 + ratio) : 1 / ratio;
  return CLAMP (opening, stroke->least, stroke->most);
}

static double
drop_across (const GrlGrid *grid, const GrlTie *tie)
{
  return GRL_JOINT (grid, tie->from)->head - GRL_JOINT (grid, tie->to)->head;
}

void
grl_grid_add_stroke (GrlGrid *grid, GrlTie *tie, GrlStroke stroke)
{
  tie->impedance = 1 / grid->typical_admittance;
  stroke.next = grid->strokes;
  stroke.tie = grid->ties->len;
  stroke.widest = stroke.most = tie->opening;
  stroke.kept_flow = tie->flow;
  stroke.kept_drop = drop_across (grid, tie);
  stroke.lowest = stroke.highest = stroke.turned_at = stroke.tip = stroke.real_position =
      grl_stroke_of_area (stroke.areas, find_opening (&stroke, tie, stroke.kept_drop, grid->step));
  grid->strokes = grl_grid_keep (grid, &stroke, sizeof stroke);
  if (stroke.time > 0 || tie->hold == GRL_HOLD_DROP)
    tie->stroke = grid->strokes;
}

static void
chase (GrlStroke *stroke, const GrlTie *tie, double position, double drop, double step)
{
  double reach = step / stroke->real_time;

  stroke->real_position += CLAMP (position - stroke->real_position, -reach, reach);
  if (fabs (position - stroke->real_position) <= KEEPS_UP * position) {
    stroke->kept_flow = tie->flow;
    stroke->kept_drop = drop;
  }
  stroke->outrun = MAX (stroke->outrun, fabs (tie->flow - stroke->kept_flow) * tie->impedance +
                                            fabs (drop - stroke->kept_drop));
}

static void
follow_swings (GrlStroke *stroke, double position, double time)
{
  double swing = stroke->tip - stroke->turned_at;

  stroke->lowest = MIN (stroke->lowest, position);
  stroke->highest = MAX (stroke->highest, position);
  if ((position - stroke->tip) * swing >= 0) {
    stroke->tip = position;
  } else if (fabs (position - stroke->tip) > MAX (TURNS * stroke->highest, SHUT)) {
    stroke->widest_swing = MAX (stroke->widest_swing, fabs (swing));
    if (fabs (swing) > stroke->widest_swing / 2) {
      stroke->swings++;
      stroke->swung = time;
    }
    stroke->turned_at = stroke->tip;
    stroke->tip = position;
  }
}

gboolean
grl_stroke_hunts (const GrlStroke *stroke, double duration)
{
  return stroke->swings >= HUNTING_SWINGS && stroke->swung > 0.75 * duration;
}

static void
set_motion (GrlTie *tie, Motion motion)
{
  GrlStroke *stroke = tie->stroke;

  stroke->closing = motion == NARROWS;
  tie->opening = stroke->closing ? stroke->least : stroke->most;
  tie->status = motion == HOLDS ? GRL_TIE_ACTIVE : GRL_TIE_OPEN;
  if (tie->opening < SHUT) {
    tie->status = GRL_TIE_CLOSED;
    tie->opening = MAX (stroke->most, SHUT);
    tie->flow = 0;
  }
}

void
grl_grid_move_strokes (GrlGrid *grid, double time)
{
  for (GrlStroke *stroke = grid->strokes; stroke; stroke = stroke->next) {
    GrlTie *tie = GRL_TIE (grid, stroke->tie);
    double drop = drop_across (grid, tie);
    double position =
        grl_stroke_of_area (stroke->areas, find_opening (stroke, tie, drop, grid->step));

    stroke->passed += tie->flow * grid->step;
    if (tie->schedule.points)
      stroke->widest = tie->opening;
    stroke->most = stroke->widest;
    if (stroke->time > 0) {
      double reach = grid->step / stroke->time;
      follow_swings (stroke, position, time);
      stroke->most = MIN (stroke->most, grl_area_of_stroke (stroke->areas, position + reach));
      stroke->least = CLAMP (grl_area_of_stroke (stroke->areas, position - reach), 0, stroke->most);
    } else {
      chase (stroke, tie, position, drop, grid->step);
    }
    if (tie->stroke && tie->status != GRL_TIE_CLOSED)
      set_motion (tie, tie->status == GRL_TIE_ACTIVE ? HOLDS : stroke->closing ? NARROWS : WIDENS);
  }
}

gboolean
grl_stroke_review (GrlTie *tie, double before, double after, double step)
{
  GrlStroke *stroke = tie->stroke;
  GrlTieStatus status = tie->status;
  gboolean closing = stroke->closing;
  double drop = before - after, flow = tie->flow * tie->impedance;
  double push = status == GRL_TIE_CLOSED ? drop - tie->bias : flow;
  double sense = 1;

  /* A set drop is lost whichever way the water goes. */
  if (tie->hold == GRL_HOLD_DROP) {
    if (status != GRL_TIE_ACTIVE && fabs (push) > TOLERANCE)
      tie->setting = copysign (tie->setting, push);
    sense = copysign (1, tie->setting);
  }
  double margin = sense * grl_tie_margin (tie, before, after);
  gboolean sealed = tie->one_way && !stroke->passes_back;
  gboolean back = tie->one_way * push < -TOLERANCE / 1000;

  if (status == GRL_TIE_CLOSED) {
    if (margin > TOLERANCE && (!tie->one_way || tie->one_way * push > TOLERANCE))
      set_motion (tie, WIDENS);
    else if (!sealed || tie->one_way * push > TOLERANCE)
      set_motion (tie, NARROWS);
  } else if (back && sealed) {
    tie->status = GRL_TIE_CLOSED;
    tie->flow = 0;
  } else if (back) {
    set_motion (tie, NARROWS);
  } else if (status == GRL_TIE_ACTIVE) {
    if (sense * (drop - loss_at (tie, stroke->most, step)) < -TOLERANCE)
      set_motion (tie, WIDENS);
    else if (stroke->least < SHUT ? sense * flow < -TOLERANCE / 1000
                                  : sense * (drop - loss_at (tie, stroke->least, step)) > TOLERANCE)
      set_motion (tie, NARROWS);
  } else if (closing && margin > TOLERANCE) {
    set_motion (tie, tie->hold && sense * flow > TOLERANCE ? HOLDS : WIDENS);
  } else if (!closing && margin < -TOLERANCE) {
    set_motion (tie, sense * flow > TOLERANCE ? HOLDS : NARROWS);
  }
  return tie->status != status || (status == GRL_TIE_OPEN && stroke->closing != closing);
}
