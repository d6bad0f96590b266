/* A problem that runs through several elements has an entry for each, one after another and with
 * one message. A list for people shows it once. */
#pragma once

#include "core/model/problem.h"

static inline gboolean
grl_problem_continues (const GPtrArray *problems, guint index)
{
  const GrlProblem *problem = problems->pdata[index];
  const GrlProblem *before = index > 0 ? problems->pdata[index - 1] : NULL;

  return before && !isnan (problem->from) && g_str_equal (problem->message, before->message);
}
