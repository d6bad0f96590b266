/* Finds the least of something that keeps a surge within limits: a closure time, a device or a
 * flywheel. */
#pragma once

#include "core/study/sizing/safe-limits.h"

/* The number at `path`, of which more is safer, at least up to a point. All the elements get the
 * same value. */
typedef struct {
  const GrlKey *keys;
  guint n_keys;
  const char *path;
} GrlSafeGoal;

typedef struct {
  double value;
  gboolean needless; /* a run without it is safe too */
  double precharge;  /* chosen for a bladder vessel whose own was assumed; else NaN */
} GrlSafeAnswer;

/* Finds the least safe value to 1 %, and returns the long, fine run that confirms it. That lasts
 * for the document's duration or until no extreme is to come, whichever is later. Fails with
 * GRL_ERROR_NO_SOLUTION if no value is safe. */
GrlSurge *grl_surge_find_safe (GrlSolution *solution, GrlSafeGoal goal, GrlSurgeLimits limits,
                               const GrlSurgeOptions *options, GrlSafeAnswer *answer,
                               GError **error);

gboolean grl_safe_answer_apply (GrlSafeAnswer answer, GrlSafeGoal goal, GrlDocument *document,
                                GError **error);
