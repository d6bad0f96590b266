#include "core/base/search.h"
#include "support/test.h"

static double
narrow_peak (double x, gpointer data)
{
  return 1 - pow (x - 10, 2);
}

static double
step (double x, gpointer data)
{
  return x < 7 ? 0 : 1;
}

static double
square_root (double x, gpointer data)
{
  return sqrt (x);
}

TEST (awkward_functions)
{
  const GrlSearchRange range = {.start = 1, .min = -100, .max = 100, .step = 1};
  GrlSearchResult jump = grl_search_target (step, NULL, 0.5, &range, NULL);

  assert_near (fabs (grl_search_target (narrow_peak, NULL, 0.99, &range, NULL).x - 10), 0.1, 1e-8);
  assert_near (grl_search_target (narrow_peak, NULL, 2, &range, NULL).most, 1, 1e-6);
  g_assert_true (isnan (jump.x));
  g_assert_true (jump.least == 0 && jump.most == 1);
  assert_near (grl_search_target (step, NULL, 1, &range, NULL).x, 7, 1e-8);
  assert_near (
      grl_search_target (square_root, NULL, 0.1, &(GrlSearchRange){5, -100, 100, 4}, NULL).x, 0.01,
      1e-9);
}
