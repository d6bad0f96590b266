#include "core/base/search.h"

#include <gsl/gsl_roots.h>

#define MAX_ITERATIONS 100
#define APPROACHES 8 /* steps spent closing in on a bound */
#define HALVINGS 20  /* and on the edge past which there is no answer */

typedef struct {
  GrlSearchFunc func;
  gpointer data;
  GrlPoint ends[2];
  gboolean failed;
} Bracket;

/* GSL starts by asking for the ends, which are known, and aborts on a NaN. */
static double
evaluate_for_gsl (double x, void *data)
{
  Bracket *bracket = data;

  for (int i = 0; i < 2; i++)
    if (x == bracket->ends[i].x)
      return bracket->ends[i].y;

  double value = bracket->func (x, bracket->data);
  bracket->failed |= !isfinite (value);
  return isfinite (value) ? value : 0;
}

static double
brent (GrlSearchFunc func, gpointer data, GrlPoint a, GrlPoint b, double tolerance)
{
  if (a.y == 0 || b.y == 0)
    return a.y == 0 ? a.x : b.x;
  if (!isfinite (a.y) || !isfinite (b.y) || (a.y < 0) == (b.y < 0))
    return NAN;

  Bracket bracket = {func, data, {a, b}};
  gsl_function function = {evaluate_for_gsl, &bracket};
  gsl_root_fsolver *solver = gsl_root_fsolver_alloc (gsl_root_fsolver_brent);

  gsl_root_fsolver_set (solver, &function, fmin (a.x, b.x), fmax (a.x, b.x));
  for (int i = 0; i < MAX_ITERATIONS && !bracket.failed; i++) {
    gsl_root_fsolver_iterate (solver);
    if (gsl_root_fsolver_x_upper (solver) - gsl_root_fsolver_x_lower (solver) <= tolerance)
      break;
  }

  double root = bracket.failed ? NAN : gsl_root_fsolver_root (solver);
  gsl_root_fsolver_free (solver);
  return root;
}

double
grl_search_between (GrlSearchFunc func, gpointer data, double a, double b, double tolerance)
{
  GrlPoint first = {a, func (a, data)};
  return brent (func, data, first, (GrlPoint){b, func (b, data)}, tolerance);
}

typedef struct {
  GrlSearchFunc func;
  gpointer data;
  double target;
  const GrlSearchRange *range;
  GCancellable *cancellable;
  GrlSearchResult result;
  GArray *tried; /* [x, value − target] */
} Search;

/* One direction of the walk. */
typedef struct {
  GrlPoint last;
  double bound, step;
  int approaches, halvings;
  gboolean ended;
} Walk;

static double
miss (double x, gpointer data)
{
  Search *search = data;
  double value =
      g_cancellable_is_cancelled (search->cancellable) ? NAN : search->func (x, search->data);

  if (!isfinite (value))
    return NAN;
  if (!(value >= search->result.lowest.y))
    search->result.lowest = (GrlPoint){x, value};
  if (!(value <= search->result.highest.y))
    search->result.highest = (GrlPoint){x, value};
  grl_points_append (&search->tried, x, value - search->target);
  return value - search->target;
}

static GrlPoint
try_at (Search *search, double x)
{
  return (GrlPoint){x, miss (x, search)};
}

/* Where the target is met over a whole stretch, such as no flow, the answer is its near edge. */
static double
edge_of_plateau (Search *search, GrlPoint outside, GrlPoint inside, double tolerance)
{
  for (int i = 0; i < MAX_ITERATIONS && fabs (inside.x - outside.x) > tolerance; i++) {
    GrlPoint middle = try_at (search, (inside.x + outside.x) / 2);
    *(middle.y == 0 ? &inside : &outside) = middle;
  }
  return inside.x;
}

static gboolean
close_in (Search *search, GrlPoint near, GrlPoint far)
{
  double precision = search->range->precision > 0 ? search->range->precision : 1e-10;
  double tolerance = precision * fmax (fabs (near.x), fabs (far.x));

  if (far.y == 0) {
    search->result.x = edge_of_plateau (search, near, far, tolerance);
    return TRUE;
  }

  double x = brent (miss, search, near, far, tolerance);
  double allowed =
      fmax (1e-4, 10 * precision) * fmax (fabs (near.y - far.y), 1e-3 * fabs (search->target));
  if (isnan (x) || !(fabs (miss (x, search)) <= allowed))
    return FALSE;
  search->result.x = x;
  return TRUE;
}

static void
advance (Search *search, Walk *walk)
{
  double gap = walk->bound - walk->last.x;
  double x = walk->last.x + copysign (walk->step, gap);

  if (walk->halvings > 0)
    x = ++walk->halvings < HALVINGS ? walk->last.x + gap / 2 : NAN;
  else if (walk->step >= 0.75 * fabs (gap))
    x = ++walk->approaches < APPROACHES ? walk->bound - gap / 4 : walk->bound;
  walk->step *= 2;
  walk->ended = isnan (x) || x == walk->bound;
  if (isnan (x))
    return;

  GrlPoint next = try_at (search, x);
  if (isnan (next.y) && !isnan (walk->last.y)) {
    walk->bound = x;
    walk->halvings = MAX (walk->halvings, 1);
  } else if (!close_in (search, walk->last, next))
    walk->last = next;
}

/* The walk may have stepped over a peak that reaches the target. Golden sections climb it. */
static void
climb_nearest_peak (Search *search)
{
  guint best = 0, count = grl_points_length (search->tried);

  if (count < 3)
    return;
  g_array_sort (search->tried, grl_compare_numbers);
  for (guint i = 1; i < count; i++)
    if (fabs (grl_points_at (search->tried, i)->y) < fabs (grl_points_at (search->tried, best)->y))
      best = i;
  if (best == 0 || best == count - 1)
    return;

  GrlPoint top = *grl_points_at (search->tried, best);
  double left = grl_points_at (search->tried, best - 1)->x;
  double right = grl_points_at (search->tried, best + 1)->x;
  for (int i = 0; i < 25; i++) {
    double wider = right - top.x > top.x - left ? right : left;
    GrlPoint next = try_at (search, top.x + 0.382 * (wider - top.x));

    if (next.y * top.y <= 0) {
      close_in (search, top, next);
      return;
    }
    if (fabs (next.y) < fabs (top.y)) {
      *(next.x > top.x ? &left : &right) = top.x;
      top = next;
    } else
      *(next.x > top.x ? &right : &left) = next.x;
  }
}

GrlSearchResult
grl_search_target (GrlSearchFunc func, gpointer data, double target, const GrlSearchRange *range,
                   GCancellable *cancellable)
{
  Search search = {func, data, target, range, cancellable, {NAN, {NAN, NAN}, {NAN, NAN}}};
  GrlPoint start = try_at (&search, CLAMP (range->start, range->min, range->max));
  Walk walks[] = {{start, range->max, range->step}, {start, range->min, range->step}};

  if (fabs (start.y) <= 1e-12 * fabs (target))
    search.result.x = start.x;
  for (int i = 0; i < 4 * MAX_ITERATIONS && isnan (search.result.x); i++) {
    Walk *walk = &walks[i % 2];
    if (!walk->ended && walk->last.x != walk->bound)
      advance (&search, walk);
  }
  if (isnan (search.result.x))
    climb_nearest_peak (&search);
  g_clear_pointer (&search.tried, g_array_unref);
  return search.result;
}
