#include "support/teaching.h"

void
add_test_of_each_calc (GTestDataFunc test)
{
  for (const GrlCalcTopic *topic = grl_calc_topics (); topic->title; topic++)
    for (const GrlCalc *calc = topic->calcs; calc->name; calc++)
      add_test (calc->name, calc, test);
}

int
count_shapes (const GrlCalc *calc)
{
  int count = 1;
  while (calc->shapes && calc->shapes[count].name)
    count++;
  return count;
}

GrlCalcValues
solved_example (const GrlCalc *calc, int shape)
{
  GrlCalcValues values = grl_calc_example (calc, shape);
  GrlUnits units = grl_units_preset (GRL_UNITS_SI);
  g_autoptr (GPtrArray) notes = g_ptr_array_new_with_free_func (g_free);
  g_autoptr (GError) error = NULL;

  grl_calc_solve (&values, &units, notes, &error);
  g_assert_no_error (error);
  /* A page opens on figures that need no warning. */
  g_assert_cmpstr (notes->len ? notes->pdata[0] : NULL, ==, NULL);
  return values;
}

void
assert_flows_agree (const GrlWorking *working, const GrlSolution *solution, double share)
{
  const GrlLinkFlow *flows = (const GrlLinkFlow *) working->flows->data;
  double largest = 0;

  for (guint i = 0; i < working->flows->len; i++)
    largest = fmax (largest, fabs (grl_solution_flow (solution, flows[i].link)));
  for (guint i = 0; i < working->flows->len; i++)
    assert_near (flows[i].flow, grl_solution_flow (solution, flows[i].link), share * largest);
}
