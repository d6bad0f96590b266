/* A crest that controls the steady flow. The water has a free surface at each end of the part-full
 * leg beyond it, and the leg carries no wave. Unless vents.h follows them, both keep their heads.
 */
#pragma once

#include "core/results/solution.h"

/* From the start of the link's first part-full leg to the end of its last: no wave reaches what
 * lies between two of them. A crest on a link that carries no wave is a leg of no length. */
gboolean grl_surge_find_leg (const GrlSolution *solution, guint link, GrlPartFull *leg);

/* The length that runs full from one end of a link, before any leg. */
double grl_surge_full_length (const GrlSolution *solution, guint link, gboolean from_start);

/* The link whose leg begins, ends or passes at the node, or −1. */
int grl_surge_leg_at (const GrlSolution *solution, guint node);
gboolean grl_surge_is_on_leg (const GrlSolution *solution, GrlKey element);
