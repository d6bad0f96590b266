/* The pipe and its grade lines along a path. */
#pragma once

#include "core/results/path.h"

/* Every node gives a point, and a step is several points at one distance. */
typedef struct {
  guint count;
  double *distance, *elevation;
  double *hgl, *egl; /* NaN where the solution has no answer */
} GrlProfile;

/* NULL if the solution lacks a link of the path, as an older one may. */
GrlProfile *grl_profile_new (const GrlSolution *solution, const GrlPath *path);
void grl_profile_free (GrlProfile *profile);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (GrlProfile, grl_profile_free)

/* Whether the node is a reservoir or tank, where both lines meet the still water. */
gboolean grl_profile_has_surface (const GrlSolution *solution, GrlKey key);
