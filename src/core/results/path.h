/* A way through the drawing, along which a profile is cut. */
#pragma once

#include "core/results/solution.h"

typedef struct {
  GrlKey link;
  gboolean reversed; /* walked from its `to` end */
  double start;      /* m along the path */
  double length;     /* m; zero for all but pipes */
} GrlPathLeg;

/* Leg i runs from node i to node i + 1. There is at least one leg. */
typedef struct {
  guint n_legs;
  GrlPathLeg *legs;
  GrlKey *nodes; /* n_legs + 1 */
  double length;
} GrlPath;

GrlPath *grl_path_copy (const GrlPath *path);
void grl_path_free (GrlPath *path);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (GrlPath, grl_path_free)

/* The shortest way through two or more nodes, in their order. Open links are preferred. */
GrlPath *grl_path_through (const GrlDocument *document, const GrlKey *nodes, guint count,
                           GError **error);

/* The path for a selection of any elements. Several nodes give the way through them. Otherwise it
 * passes through the selected links or node and follows the main flow up to a source and down to
 * where it ends. With nothing selected it is the system's main line. Fails if there is no link. */
GrlPath *grl_path_choose (const GrlSolution *solution, const GrlKey *selection, guint count,
                          GError **error);

/* The index of a link's leg, or -1. */
int grl_path_find_leg (const GrlPath *path, GrlKey link);

/* The distance along the path of a point that is `along` metres from its link's `from` end. */
static inline double
grl_path_leg_distance (const GrlPathLeg *leg, double along)
{
  return leg->start + (leg->reversed ? leg->length - along : along);
}

/* The pipe at a distance along the path, and how far that is from its `from` end; or GRL_NO_KEY. */
GrlKey grl_path_locate (const GrlPath *path, double distance, double *along);
