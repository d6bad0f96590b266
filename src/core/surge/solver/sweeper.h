/* Takes the spans through a step, from the joints' heads to the waves that reach the joints next.
 *
 * An end is swept like any other point, once it has been given the wave that makes its head that of
 * its joint. So the lattice's envelope and cavities mean nothing at an end, nor at the few points
 * that pad a bundle to whole vectors. */
#pragma once

#include "core/surge/solver/crew.h"
#include "core/surge/solver/grid.h"

#define GRL_BLOCK_STEPS 24 /* at most */
#define GRL_LONG_SPAN 800  /* reaches: the inside of such a span runs a block ahead of its ends */

/* The lattice must be filled. */
typedef struct GrlSweeper GrlSweeper;
GrlSweeper *grl_sweeper_new (GrlGrid *grid, GrlSweep *sweep, GrlCrew *crew);
void grl_sweeper_free (GrlSweeper *sweeper);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (GrlSweeper, grl_sweeper_free)

/* Starts a block of steps, of which only the first may be looked at inside a span. */
void grl_sweeper_start_block (GrlSweeper *sweeper, gssize steps);

/* The block's next step. If it `holds`, which only the last may, it notes the heads that last. */
void grl_sweeper_step (GrlSweeper *sweeper, gboolean holds);
