/* Places along a main of several pipes, and the stretches that run through its junctions. */
#include "core/results/problem-runs.h"
#include "core/surge/stretches.h"
#include "core/surge/summary.h"
#include "support/surges.h"

/* 1 m/s stops at once at the end of 3000 m with no friction, so the head falls to 150 − 1000/9.81
 * = 48.06 m throughout. The pipe rises to 60 m at J, where B is drawn against the flow. */
static GrlDocument *
hill (const char *more_nodes, const char *more_links)
{
#define PIPE "'type': 'pipe', 'diameter': 0.3, 'friction_factor': 0, 'wave_speed': 1000"
  return parse_system ("'surge': {'duration': 13, 'time_step': 0.01, 'cavitation': false,"
                       "  'events': [{'node': 'End', 'demand': [[0, 1], [0, 0]]}]},"
                       "'nodes': [{'id': 'R', 'type': 'reservoir', 'level': 150, 'elevation': 0},"
                       "  {'id': 'J', 'type': 'junction', 'elevation': 60},"
                       "  {'id': 'End', 'type': 'junction', 'demand': 0.070685835}%s],"
                       "'links': [{'id': 'A', 'from': 'R', 'to': 'J', 'length': 1000, " PIPE "},"
                       "  {'id': 'B', 'from': 'End', 'to': 'J', 'length': 2000, " PIPE "}%s]",
                       more_nodes, more_links);
}

TEST (runs_on_through_a_junction)
{
  g_autoptr (GrlDocument) document = hill ("", "");
  g_autoptr (GrlSurge) surge = run (document, "");
  g_autoptr (GArray) low = grl_surge_stretches (surge, surge->main, GRL_HAZARD_BELOW_ATMOSPHERE);
  const GrlSurgeStretch *stretch = (GrlSurgeStretch *) low->data;

  assert_near (grl_chainage (surge->main, link_of (document, "B")->key, 500), 2500, 1e-9);
  assert_near (grl_chainage (surge->main, node_of (document, "J")->key, NAN), 1000, 1e-9);
  g_assert_cmpuint (low->len, ==, 1);
  assert_near (stretch->from, 801, 3);
  assert_near (stretch->to, 1398, 6);

  /* Each pipe keeps its own part, by distance along itself. */
  guint first = 0;
  g_assert_true (
      g_ptr_array_find (surge->problems, find_problem (surge->problems, "subatmospheric"), &first));
  const GrlProblem *on_a = surge->problems->pdata[first], *on_b = surge->problems->pdata[first + 1];
  assert_contains (on_a->message,
                   "the main (A to B) is below atmospheric pressure from chainage 800 m to 1400 m");
  g_assert_true (grl_problem_continues (surge->problems, first + 1));
  assert_near (on_a->to, 1000, 1e-9);
  assert_near (on_b->from, 1602, 6);
  assert_near (on_b->to, 2000, 1e-9);
}

TEST (a_branch_is_measured_along_itself)
{
  g_autoptr (GrlDocument) document =
      hill (", {'id': 'Top', 'type': 'junction', 'elevation': 100}",
            ", {'id': 'Spur', 'from': 'J', 'to': 'Top', 'length': 200, " PIPE "}");
  g_autoptr (GrlSurge) surge = run (document, "");
  GrlUnits units = grl_document_units (document);
  GrlKey spur = link_of (document, "Spur")->key;
  g_autofree char *off = grl_surge_describe_place (surge, spur, 40, &units);
  g_autofree char *on = grl_surge_describe_place (surge, link_of (document, "B")->key, 40, &units);

  g_assert_true (isnan (grl_chainage (surge->main, spur, 40)));
  g_assert_cmpstr (off, ==, "Spur, at 40 m along it");
  g_assert_cmpstr (on, ==, "B, at chainage 2960 m");
  g_assert_true (mentions (surge->problems, "to 200 m along it"));
}
