/* What a finished run warns of. */
#include "core/surge/pass.h"

#include "core/base/quantity-text.h"
#include "core/results/problem-runs.h"
#include "core/steady/suction-lines.h"
#include "core/surge/devices.h"
#include "core/surge/impellers.h"

#include <glib/gi18n-lib.h>

void
grl_surge_check_devices_and_pumps (GrlSurge *surge, const GrlSurgeSetup *setup, const GrlGrid *grid)
{
  for (guint i = 0; i < grid->n_nodes; i++) {
    const GrlNode *node = grl_document_node_at (setup->document, i);
    GrlSurgeNode run = surge->nodes[i];
    run.max_head = grl_grid_device_joint (grid, i)->max_head;
    run.min_head = grl_grid_device_joint (grid, i)->min_head;
    if (grl_surge_device (node)->warn)
      grl_surge_device (node)->warn (surge->problems, node, &run, &setup->units);
  }
  grl_surge_check_impellers (surge, setup, grid);
}

void
grl_surge_mark_suction (GrlSurge *surge, const GrlSurgeSetup *setup)
{
  g_autofree guint8 *suction = grl_find_suction_lines (setup->network);

  for (guint i = 0; i < setup->network->n_links; i++)
    if (setup->travel[i] != 0)
      surge->pipes[i].sucks = suction[i] && grl_surge_starts_below (&surge->pipes[i], 0);
}

void
grl_surge_check_pipes (GrlSurge *surge, const GrlSurgeSetup *setup)
{
  grl_surge_mark_suction (surge, setup);
  grl_surge_mark_stretches (surge, setup);
}

static int
place_of (const GrlProblem *problem)
{
  enum { CAUSE, HAZARD, DOUBT, SIZED_DOUBT, GRAVE_ASSUMPTION, REST };
  static const char *const sized[] = {"coarse-step", "spike", NULL};
  gboolean hint = problem->severity == GRL_SEVERITY_HINT;

  if (grl_problem_is_cause (problem))
    return CAUSE;
  if (g_str_equal (problem->code, "short-run"))
    return DOUBT;
  if (g_strv_contains (sized, problem->code))
    return SIZED_DOUBT;
  return hint ? REST : g_str_equal (problem->code, "assumed-value") ? GRAVE_ASSUMPTION : HAZARD;
}

static int
compare_places (gconstpointer a, gconstpointer b)
{
  return place_of (*(GrlProblem *const *) a) - place_of (*(GrlProblem *const *) b);
}

void
grl_surge_sort_problems (GPtrArray *problems)
{
  g_ptr_array_sort (problems, compare_places);
}
