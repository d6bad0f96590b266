/* Strides outwards until the verdict changes, and then closes in, on a logarithmic scale. A miss
 * falls ever more slowly with a size, so the line through two failures meets zero too soon, and
 * that from a failure to a pass too late. Those two guesses make a pair. Where they gain little,
 * the bracket is cut in three. */
#include "core/study/sizing/threshold.h"

#include "core/base/points.h"
#include "core/base/rounding.h"

#include <math.h>

#define CLOSE 1.011   /* just over the widest gap between numbers of three figures */
#define AROUND 1.0045 /* each way from a guess */
#define LUCK 1.1      /* a pass that is less far below a failure is a ripple */
#define LONGEST_STRIDE 4

typedef struct {
  GrlPairTest test;
  gpointer data;
  GrlPoint passes, fails, earlier; /* [x, miss]; the last is the failure before `fails` */
} Bracket;

static double
round_trial (double x)
{
  return grl_round_to_digits (x, GRL_THRESHOLD_DIGITS);
}

static void
note (Bracket *bracket, GrlPoint trial)
{
  if (trial.y <= 0) {
    bracket->passes = trial;
  } else if (trial.x != bracket->fails.x) {
    bracket->earlier = bracket->fails;
    bracket->fails = trial;
  }
}

static void
try_pair (Bracket *bracket, double a, double b)
{
  double x[] = {MIN (a, b), MAX (a, b)}, miss[2];

  bracket->test (x, miss, bracket->data);
  GrlPoint low = {x[0], miss[0]}, high = {x[1], miss[1]};
  if (low.y > 0) {
    note (bracket, low);
    note (bracket, high);
  } else if (high.y <= 0 || (isnan (bracket->passes.x) && high.x > LUCK * low.x)) {
    note (bracket, low);
  } else {
    note (bracket, high);
  }
}

/* NaN unless the miss falls. */
static double
slope_between (GrlPoint a, GrlPoint b)
{
  double slope = (b.y - a.y) / log (b.x / a.x);
  return isfinite (slope) && slope < 0 ? slope : NAN;
}

static double
follow_slope (GrlPoint from, double slope)
{
  return isfinite (from.y) ? from.x * exp (-from.y / slope) : NAN;
}

static void
stride_out (Bracket *bracket, GrlThresholdRange range)
{
  double stride = MAX (range.stride, 1.02), max = round_trial (range.max);

  for (gboolean first = TRUE; isnan (bracket->passes.x + bracket->fails.x); first = FALSE) {
    gboolean up = isnan (bracket->passes.x);
    GrlPoint edge = up ? bracket->fails : bracket->passes;
    if (up ? edge.x >= max : edge.x <= range.min)
      return;

    double guess = first && range.slope < 0 ? follow_slope (edge, range.slope) : NAN;
    double near = stride, far = MIN (pow (stride, 3), LONGEST_STRIDE * stride);
    if (isnan (guess)) {
      stride = MIN (pow (stride, 4), LONGEST_STRIDE);
    } else {
      near = CLAMP ((up ? guess / edge.x : edge.x / guess) / AROUND, 1.01, 2);
      far = near * AROUND * AROUND;
    }
    if (up)
      try_pair (bracket, round_trial (MIN (edge.x * near, max)),
                round_trial (MIN (edge.x * far, max)));
    else
      try_pair (bracket, round_trial (edge.x / near),
                round_trial (MAX (edge.x / far, MIN (range.min, edge.x / near))));
  }
}

static double
keep_inside (const Bracket *bracket, double x)
{
  double low = bracket->fails.x, high = bracket->passes.x;
  double rounded = round_trial (CLAMP (x, 1.006 * low, high / 1.006));

  return rounded > low && rounded < high ? rounded : round_trial (sqrt (low * high));
}

static void
close_in (Bracket *bracket)
{
  for (double last_ratio = INFINITY; bracket->passes.x > CLOSE * bracket->fails.x;) {
    double low = bracket->fails.x, ratio = bracket->passes.x / low, third = cbrt (ratio);
    double late = follow_slope (bracket->fails, slope_between (bracket->fails, bracket->passes));
    double soon = follow_slope (bracket->fails, slope_between (bracket->earlier, bracket->fails));

    if (!(soon < bracket->passes.x))
      soon = sqrt (low * late);
    if (isnan (late))
      late = soon * soon / low;
    if (isnan (soon) || third <= CLOSE || pow (ratio, 3) > last_ratio) {
      soon = low * third;
      late = soon * third;
      last_ratio = INFINITY;
    } else {
      double middle = sqrt (soon * late);
      soon = MIN (MIN (soon, late), middle / AROUND);
      late = middle * middle / soon;
      last_ratio = ratio;
    }
    try_pair (bracket, keep_inside (bracket, soon), keep_inside (bracket, late));
  }
}

GrlThreshold
grl_find_threshold (GrlPairTest test, gpointer data, GrlThresholdRange range)
{
  Bracket bracket = {test, data, {NAN, NAN}, {NAN, NAN}, {NAN, NAN}};
  double start = round_trial (range.start);

  try_pair (&bracket, round_trial (start / range.stride), start);
  stride_out (&bracket, range);
  close_in (&bracket);

  double slope = fmin (slope_between (bracket.earlier, bracket.fails),
                       slope_between (bracket.fails, bracket.passes));
  return (GrlThreshold){bracket.passes.x, bracket.fails.x, isnan (slope) ? 0 : slope};
}
