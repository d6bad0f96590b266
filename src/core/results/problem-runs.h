/* How a list for people shows problems. One that runs through several elements has an entry for
 * each, one after another and with one message, and is shown once. */
#pragma once

#include "core/model/problem.h"

static inline gboolean
grl_problem_continues (const GPtrArray *problems, guint index)
{
  const GrlProblem *problem = problems->pdata[index];
  const GrlProblem *before = index > 0 ? problems->pdata[index - 1] : NULL;

  return before && (!isnan (problem->from) || g_str_equal (problem->code, "assumed-value")) &&
         g_str_equal (problem->message, before->message);
}

/* Whether the unsafe stretches of a surge may follow from it. */
static inline gboolean
grl_problem_is_cause (const GrlProblem *problem)
{
  static const char *const codes[] = {
      "leg-empties", "leg-fills", "beyond-model",  "vessel-empties", "tank-drains", "tank-spills",
      "check-slam",  "air-slam",  "instant-valve", "valve-hunts",    NULL};

  return problem->severity != GRL_SEVERITY_HINT && g_strv_contains (codes, problem->code);
}

/* The severity among which it is listed: a cause goes with the dangers. */
static inline GrlSeverity
grl_problem_rank (const GrlProblem *problem)
{
  return grl_problem_is_cause (problem) ? GRL_SEVERITY_DANGER : problem->severity;
}
