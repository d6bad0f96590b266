#include "draw/base/placer.h"
#include "support/test.h"

TEST (takes_the_clearest_place)
{
  g_autoptr (GrlPlacer) placer = grl_placer_new ((GrlRect){0, 0, 300, 100});
  GrlRect outside = {280, 10, 40, 12}, crossed = {110, 44, 40, 12}, clear = {110, 10, 40, 12};
  GrlRect candidates[] = {outside, crossed, clear};

  grl_placer_add_line (placer, -1e6, 50, 1e6, 50);
  g_assert_cmpint (grl_placer_place (placer, candidates, 3, TRUE), ==, 2);
  g_assert_cmpint (grl_placer_place (placer, candidates, 3, FALSE), ==, -1);
  g_assert_cmpint (grl_placer_place (placer, candidates, 3, TRUE), ==, 1);
  g_assert_cmpint (grl_placer_place (placer, candidates, 3, TRUE), ==, -1);
}
