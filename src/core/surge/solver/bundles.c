/* Lays the spans out in the lattice: first those that lie alone, and then the wide bundles. */
#include "core/surge/solver/grid.h"

#include <string.h>

#define LONGEST_BUNDLED 64 /* reaches */

/* Spare points that the travelling waves move into, until they are rewound. */
#define SLACK 2048

static gssize
round_up (gssize count, gssize unit)
{
  return (count + unit - 1) / unit * unit;
}

static void
add_bundle (GrlGrid *grid, const guint *spans, guint width, guint *n_ends)
{
  GrlBundle *bundle = &grid->bundles[grid->n_bundles++];

  *bundle = (GrlBundle){.origin = grid->n_points,
                        .reaches = GRL_SPAN (grid, spans[0])->reaches,
                        .width = width,
                        .first_end = *n_ends};
  bundle->end =
      bundle->origin + round_up ((gssize) (bundle->reaches + 1) * width, GRL_BUNDLE_WIDTH);
  grid->n_points = round_up (bundle->end, GRL_MEMORY_ROW);
  *n_ends += 2 * width;

  for (guint lane = 0; lane < GRL_BUNDLE_WIDTH; lane++)
    grl_bundle_law_set (&bundle->law, lane, &GRL_SPAN (grid, spans[lane % width])->law);
  for (guint i = 0; i < width; i++) {
    GrlSpan *span = GRL_SPAN (grid, spans[i]);
    span->origin = bundle->origin + i;
    span->stride = width;
    span->first_end = bundle->first_end + i;
    bundle->spans[i] = spans[i];
    bundle->admittance[i] = span->admittance;
    bundle->gives |= span->give > 0;
  }
}

static void
bundle_spans (GrlGrid *grid)
{
  guint count = grid->spans->len, n_wide = 0, n_ends = 0;
  guint waiting[LONGEST_BUNDLED + 1][GRL_BUNDLE_WIDTH], n_waiting[LONGEST_BUNDLED + 1] = {0};
  g_autofree guint *wide = g_new (guint, count);
  g_autofree gboolean *is_wide = g_new0 (gboolean, count);

  for (guint i = 0; i < count; i++) {
    guint reaches = GRL_SPAN (grid, i)->reaches;
    if (reaches > LONGEST_BUNDLED)
      continue;
    waiting[reaches][n_waiting[reaches]++] = i;
    if (n_waiting[reaches] < GRL_BUNDLE_WIDTH)
      continue;
    n_waiting[reaches] = 0;
    for (guint k = 0; k < GRL_BUNDLE_WIDTH; k++) {
      wide[n_wide++] = waiting[reaches][k];
      is_wide[waiting[reaches][k]] = TRUE;
    }
  }

  grid->bundles =
      g_aligned_alloc (count - n_wide + n_wide / GRL_BUNDLE_WIDTH, sizeof (GrlBundle), 64);
  for (guint i = 0; i < count; i++)
    if (!is_wide[i])
      add_bundle (grid, &i, 1, &n_ends);
  grid->n_narrow_points = grid->n_points;
  if (n_wide > 0)
    grid->n_points += SLACK; /* their waves travel faster */
  for (guint i = 0; i < n_wide; i += GRL_BUNDLE_WIDTH)
    add_bundle (grid, wide + i, GRL_BUNDLE_WIDTH, &n_ends);
}

/* One block, in which each array starts on a cache line, and on another set than the last. */
void
grl_grid_allocate_lattice (GrlGrid *grid, gboolean cavities, gboolean unsteady_friction)
{
  bundle_spans (grid);
  grid->arrivals = g_new0 (double, 2 * grid->spans->len + 1);
  grid->end_places = g_new (guint, 2 * grid->spans->len);
  grid->heads = g_new (double, grid->joints->len);

  GrlLattice *lattice = &grid->lattice;
  gssize room = round_up (grid->n_points, 512) + 80;
  gssize arrays = 6 + (cavities ? 2 : 0) + (unsteady_friction ? 1 + GRL_MEMORY_TERMS / 2 : 0);

  grid->block = g_aligned_alloc0 (arrays * room + 2 * SLACK, sizeof (double), 64);
  lattice->forward = grid->block + SLACK;
  lattice->backward = lattice->forward + room;
  lattice->max_head = lattice->backward + room + SLACK;
  lattice->min_head = lattice->max_head + room;
  lattice->last_head = lattice->min_head + room;
  lattice->held_head = lattice->last_head + room;
  double *next = lattice->held_head + room;
  if (cavities) {
    lattice->vapour_head = next;
    lattice->cavity = next + room;
    next += 2 * room;
  }
  if (unsteady_friction) {
    lattice->last_flow = next;
    lattice->memory = (float *) (next + room);
  }
}

static void
move_waves (double *waves, gssize begin, gssize end, gssize from)
{
  if (begin < end)
    memmove (waves + begin, waves + begin + from, sizeof (double) * (end - begin));
}

void
grl_grid_make_room (GrlGrid *grid, gssize steps)
{
  const GrlLattice *lattice = &grid->lattice;
  gssize narrow = grid->n_narrow_points, all = grid->n_points;
  gssize width = all > narrow ? GRL_BUNDLE_WIDTH : 1;

  if ((grid->shift + steps + 1) * width < SLACK)
    return;
  move_waves (lattice->forward, narrow + SLACK, all, -grid->shift * width);
  move_waves (lattice->forward, 0, narrow, -grid->shift);
  move_waves (lattice->backward, 0, narrow, grid->shift);
  move_waves (lattice->backward, narrow + SLACK, all, grid->shift * width);
  grid->shift = 0;
}
