/* Three ways to narrow a bracket: Brent's method on a change of sign, bisection on a test that
 * passes or fails, and golden sections on a peak. The searches differ in how they find a bracket:
 * the nearest root by walking both ways, and all roots by sampling.
 *
 * Brent's method is GSL's. Its bisection and its minimisers call the error handler on a NaN, which
 * here is an ordinary value that the search must step back from. */
#include "core/base/search.h"

#include <float.h>
#include <gsl/gsl_roots.h>

#define MAX_ITERATIONS 200
#define PRECISION 1e-10 /* of the nearest root, relative */
#define MET 1e-12       /* of the target: a miss that is only rounding */
#define APPROACHES 8    /* steps of a walk spent closing in on a bound */
#define RETREATS 20     /* and on the edge past which there is no answer */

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
  if (!isfinite (a.y) || !isfinite (b.y) || (a.y < 0) == (b.y < 0) || a.x == b.x)
    return NAN;

  Bracket bracket = {func, data, {a, b}};
  gsl_function function = {evaluate_for_gsl, &bracket};
  gsl_root_fsolver *solver = gsl_root_fsolver_alloc (gsl_root_fsolver_brent);

  gsl_root_fsolver_set (solver, &function, fmin (a.x, b.x), fmax (a.x, b.x));
  for (int i = 0; i < MAX_ITERATIONS && !bracket.failed; i++) {
    gsl_root_fsolver_iterate (solver);
    double width = gsl_root_fsolver_x_upper (solver) - gsl_root_fsolver_x_lower (solver);
    if (width <= fmax (tolerance, DBL_EPSILON * fabs (gsl_root_fsolver_root (solver))))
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

double
grl_search_edge (GrlSearchFunc test, gpointer data, double passes, double fails, double tolerance)
{
  for (int i = 0; i < MAX_ITERATIONS && fabs (passes - fails) > tolerance; i++) {
    double middle = (passes + fails) / 2;
    if (middle == passes || middle == fails)
      break;
    *(test (middle, data) > 0 ? &passes : &fails) = middle;
  }
  return passes;
}

typedef struct {
  double left, right;
  GrlPoint top;
  double sense; /* −1 for a trough */
} Peak;

/* One golden section: tries a point in the wider side, and returns it. */
static GrlPoint
climb (Peak *peak, GrlSearchFunc func, gpointer data)
{
  double top = peak->top.x, wider = peak->right - top > top - peak->left ? peak->right : peak->left;
  GrlPoint next = {top + 0.382 * (wider - top)};

  next.y = func (next.x, data);
  if (peak->sense * next.y > peak->sense * peak->top.y) {
    *(next.x > top ? &peak->left : &peak->right) = top;
    peak->top = next;
  } else
    *(next.x > top ? &peak->right : &peak->left) = next.x;
  return next;
}

/* A search for where a function meets a target. */
typedef struct {
  GrlSearchFunc func;
  gpointer data;
  double target;
  GCancellable *cancellable;
  GArray *samples; /* of [x, value − target] */
  GrlSearchResult result;
} Search;

static double
value_at (const Search *search, double x)
{
  double value =
      g_cancellable_is_cancelled (search->cancellable) ? NAN : search->func (x, search->data);
  return isfinite (value) ? value : NAN;
}

static double
miss (double x, gpointer search)
{
  return value_at (search, x) - ((const Search *) search)->target;
}

/* The miss, which is also kept. */
static double
sample (double x, gpointer data)
{
  Search *search = data;
  double value = value_at (search, x);

  search->result.least = fmin (search->result.least, value);
  search->result.most = fmax (search->result.most, value);
  grl_points_append (&search->samples, x, value - search->target);
  return value - search->target;
}

static GrlPoint
sample_at (const Search *search, guint index)
{
  return *grl_points_at (search->samples, index);
}

static gboolean
is_met (const Search *search, double y)
{
  return fabs (y) <= MET * fabs (search->target);
}

static Peak
peak_at (const Search *search, guint index, double sense)
{
  return (Peak){sample_at (search, index - 1).x, sample_at (search, index + 1).x,
                sample_at (search, index), sense};
}

static double
hits_exactly (double x, gpointer search)
{
  return sample (x, search) == 0;
}

/* Whether a root lies between two samples, which is then the result. */
static gboolean
close_in (Search *search, GrlPoint near, GrlPoint far)
{
  double tolerance = PRECISION * fmax (fabs (near.x), fabs (far.x));

  /* Where the target is met over a whole stretch, such as no flow, the answer is its near edge. */
  if (far.y == 0) {
    search->result.x = grl_search_edge (hits_exactly, search, far.x, near.x, tolerance);
    return TRUE;
  }

  /* The sign also changes at a jump, but there the miss stays large. */
  double x = brent (sample, search, near, far, tolerance);
  double allowed = 1e-4 * fmax (fabs (near.y - far.y), 1e-3 * fabs (search->target));
  if (isnan (x) || !(fabs (sample (x, search)) <= allowed))
    return FALSE;
  search->result.x = x;
  return TRUE;
}

/* One direction of the walk. Its steps double, but shorten near a bound, where much may change. */
typedef struct {
  GrlPoint last;
  double bound, step;
  int approaches, retreats;
  gboolean ended;
} Walk;

static void
advance (Search *search, Walk *walk)
{
  double gap = walk->bound - walk->last.x;
  double x = walk->last.x + copysign (walk->step, gap);

  if (walk->retreats > 0)
    x = ++walk->retreats < RETREATS ? walk->last.x + gap / 2 : NAN;
  else if (walk->step >= 0.75 * fabs (gap))
    x = ++walk->approaches < APPROACHES ? walk->bound - gap / 4 : walk->bound;
  walk->step *= 2;
  walk->ended = isnan (x) || x == walk->bound;
  if (isnan (x))
    return;

  GrlPoint next = {x, sample (x, search)};
  if (isnan (next.y) && !isnan (walk->last.y)) {
    walk->bound = x;
    walk->retreats = MAX (walk->retreats, 1);
  } else if (!close_in (search, walk->last, next))
    walk->last = next;
}

/* The walk may have stepped over a peak that reaches the target. */
static void
climb_nearest_peak (Search *search)
{
  guint best = 0;

  for (guint i = search->samples->len; i-- > 0;)
    if (isnan (sample_at (search, i).y))
      g_array_remove_index (search->samples, i);
  g_array_sort (search->samples, grl_compare_numbers);
  for (guint i = 1; i < search->samples->len; i++)
    if (fabs (sample_at (search, i).y) < fabs (sample_at (search, best).y))
      best = i;
  if (best == 0 || best == search->samples->len - 1)
    return;

  Peak peak = peak_at (search, best, sample_at (search, best).y < 0 ? 1 : -1);
  for (int i = 0; i < 25; i++) {
    GrlPoint top = peak.top, next = climb (&peak, sample, search);
    if (next.y * top.y <= 0) {
      close_in (search, top, next);
      return;
    }
  }
}

GrlSearchResult
grl_search_target (GrlSearchFunc func, gpointer data, double target, const GrlSearchRange *range,
                   GCancellable *cancellable)
{
  Search search = {func, data, target, cancellable, NULL, {NAN, NAN, NAN}};
  double x = CLAMP (range->start, range->min, range->max);
  GrlPoint start = {x, sample (x, &search)};
  Walk walks[] = {{start, range->max, range->step}, {start, range->min, range->step}};

  if (is_met (&search, start.y))
    search.result.x = start.x;
  for (int i = 0; i < 2 * MAX_ITERATIONS && isnan (search.result.x); i++) {
    Walk *walk = &walks[i % 2];
    if (!walk->ended && walk->last.x != walk->bound)
      advance (&search, walk);
  }
  if (isnan (search.result.x))
    climb_nearest_peak (&search);
  g_array_unref (search.samples);
  return search.result;
}

/* By x, and each x once. */
static void
sort_samples (Search *search)
{
  g_array_sort (search->samples, grl_compare_numbers);
  for (guint i = search->samples->len; i-- > 1;)
    if (sample_at (search, i).x == sample_at (search, i - 1).x)
      g_array_remove_index (search->samples, i);
}

static double
has_value (double x, gpointer search)
{
  return !isnan (value_at (search, x));
}

/* A function changes fastest where it is about to end, so the samples crowd towards each edge. */
static void
sample_edges (Search *search)
{
  for (guint i = 1, count = search->samples->len; i < count; i++) {
    GrlPoint a = sample_at (search, i - 1), b = sample_at (search, i);
    if (!isnan (a.y) == !isnan (b.y))
      continue;

    double inside = isnan (a.y) ? b.x : a.x, outside = isnan (a.y) ? a.x : b.x;
    double edge = grl_search_edge (has_value, search, inside, outside, 1e-13 * (b.x - a.x));
    sample (edge, search);
    for (int n = 1; n < 12; n++)
      sample (edge + (inside - edge) * pow (0.4, n), search);
  }
  sort_samples (search);
}

/* Two roots may hide on either side of a turning point. */
static void
sample_turns (Search *search)
{
  for (guint i = 1, count = search->samples->len; i + 1 < count; i++) {
    GrlPoint a = sample_at (search, i - 1), b = sample_at (search, i),
             c = sample_at (search, i + 1);
    double noise = 1e-9 * fabs (b.y + search->target), sense = b.y > a.y ? 1 : -1;
    if (!((b.y - a.y) * sense > noise && (b.y - c.y) * sense > noise))
      continue;

    Peak peak = peak_at (search, i, sense);
    for (int n = 0; n < 40; n++)
      climb (&peak, miss, search);
    sample (peak.top.x, search);
  }
  sort_samples (search);
}

static double
meets_target (double x, gpointer search)
{
  return is_met (search, miss (x, search));
}

/* The stretch of samples from `*index` on that all meet the target. Moves the index to its last. */
static GrlRoot
follow_stretch (Search *search, guint *index)
{
  guint first = *index, last = first, count = search->samples->len;
  while (last + 1 < count && is_met (search, sample_at (search, last + 1).y))
    last++;
  *index = last;

  GrlRoot root = {sample_at (search, first).x, sample_at (search, last).x};
  if (root.to - root.from <= 1e-6 * fabs (root.to))
    return (GrlRoot){root.to, root.to};
  if (first > 0 && !isnan (sample_at (search, first - 1).y))
    root.from =
        grl_search_edge (meets_target, search, root.from, sample_at (search, first - 1).x, 0);
  if (last + 1 < count && !isnan (sample_at (search, last + 1).y))
    root.to = grl_search_edge (meets_target, search, root.to, sample_at (search, last + 1).x, 0);
  return root;
}

static GArray *
collect_roots (Search *search)
{
  GArray *roots = g_array_new (FALSE, FALSE, sizeof (GrlRoot));

  for (guint i = 0, count = search->samples->len; i < count; i++) {
    GrlPoint a = sample_at (search, i), b = sample_at (search, MIN (i + 1, count - 1));
    if (is_met (search, a.y)) {
      GrlRoot root = follow_stretch (search, &i);
      g_array_append_val (roots, root);
    } else if (!is_met (search, b.y)) {
      double x = brent (miss, search, a, b, 0);
      double scale = fmax (fabs (search->target), fmin (fabs (a.y), fabs (b.y)));
      /* The sign also changes at a pole or a jump. */
      if (!isnan (x) && fabs (miss (x, search)) <= 1e-5 * scale)
        g_array_append_val (roots, ((GrlRoot){x, x}));
    }
  }
  return roots;
}

GrlRootSearch
grl_search_all (GrlSearchFunc func, gpointer data, double target, const GArray *guesses)
{
  g_autoptr (GArray) samples = g_array_new (FALSE, FALSE, sizeof (GrlPoint));
  Search search = {func, data, target, NULL, samples, {NAN, NAN, NAN}};

  for (guint i = 0; i < guesses->len; i++)
    sample (g_array_index (guesses, double, i), &search);
  sort_samples (&search);
  sample_edges (&search);
  sample_turns (&search);

  GrlRootSearch found = {collect_roots (&search), search.result.least, search.result.most, NAN,
                         NAN};
  for (guint i = 0; i < samples->len; i++)
    if (!isnan (sample_at (&search, i).y)) {
      found.last = sample_at (&search, i).x;
      found.first = fmin (found.first, found.last);
    }
  return found;
}
