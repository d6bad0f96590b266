#include "core/surge/solver/sweeper.h"

#include <string.h>

/* A core is a stretch of a long span that runs a whole block ahead of the rest, in tiles that stay
 * in the fastest cache. Each sweep of a tile lies SKEW points before the last, on what that has
 * left. A span's cores are the same with one thread as with two. */
#define SPLIT_SPAN 3000
#define LONGEST_CORE 10000
#define SKEW 16

/* Nominal s, which only share out the work. */
#define BUNDLE_WORK 20e-9
#define END_WORK 1.5e-9

typedef struct {
  const GrlBundle *bundle;
  gssize begin, end; /* multiples of SKEW */
} Core;

struct GrlSweeper {
  GrlGrid *grid;
  GrlCrew *crew;
  GrlSweep *sweep, *doubled, *hold; /* the second may be NULL */
  gssize tile;
  GArray *cores;
  guint *first_core;            /* by bundle, and one more */
  GrlTasks whole, edges, cored; /* of bundles, of those without their cores, and of the cores */

  gssize ahead, steps; /* within the block */
  gboolean holds;
};

/* How far step `ahead` of a block lies behind its tile. */
static inline gssize
lag (const GrlSweeper *sweeper, gssize ahead)
{
  return sweeper->doubled ? SKEW * (ahead / 2) + ahead % 2 - 1 : SKEW * ahead;
}

/* That step can be taken at once between these points, whatever happens beyond the core. */
static inline gssize
core_begin (const GrlSweeper *sweeper, const Core *core, gssize ahead)
{
  return core->begin + (sweeper->doubled ? SKEW * ((ahead + 1) / 2) + 1 - ahead % 2 : SKEW * ahead);
}

static inline gssize
core_end (const GrlSweeper *sweeper, const Core *core, gssize ahead)
{
  return core->end - lag (sweeper, ahead);
}

static void
sweep_core (const GrlSweeper *sweeper, const Core *core)
{
  const GrlLattice *lattice = &sweeper->grid->lattice;
  const GrlBundleLaw *law = &core->bundle->law;

  for (gssize tile = core->begin; tile < core->end; tile += sweeper->tile) {
    for (gssize ahead = 0; ahead < sweeper->steps; ahead += sweeper->doubled ? 2 : 1) {
      gssize shift = sweeper->grid->shift + ahead, edge = core_begin (sweeper, core, ahead);
      gssize begin = MAX (tile - lag (sweeper, ahead), edge);
      gssize end = MIN (tile + sweeper->tile, core->end) - lag (sweeper, ahead);
      if (!sweeper->doubled || ahead + 1 == sweeper->steps) {
        sweeper->sweep (lattice, law, shift, begin, end);
      } else if (begin < end) {
        if (begin == edge) {
          sweeper->sweep (lattice, law, shift, edge, edge + SKEW);
          begin += SKEW;
        }
        sweeper->doubled (lattice, law, shift, begin, end);
      }
    }
  }
}

static void
sweep_cores (guint task, gpointer data)
{
  const GrlSweeper *sweeper = data;

  for (guint i = sweeper->cored.first[task]; i < sweeper->cored.first[task + 1]; i++)
    sweep_core (sweeper, &g_array_index (sweeper->cores, Core, i));
}

/* A point's head is the mean of its waves, if its cavity is in balance. That of an end holds `gas`,
 * which is in balance 1 m above vapour. */
static inline void
meet_joints (const GrlGrid *grid, const GrlBundle *bundle, gssize width)
{
  const GrlLattice *lattice = &grid->lattice;
  gssize first = bundle->origin, last = first + bundle->reaches * width;
  double *forward = lattice->forward - grid->shift * width;
  double *backward = lattice->backward + grid->shift * width;
  double *vapour_head = lattice->vapour_head;
  const double *heads = grid->heads;
  const guint *places = grid->end_places + bundle->first_end;

  for (gssize i = 0; i < width; i++) {
    double before = heads[places[i]], after = heads[places[width + i]];
    forward[first + i] = 2 * before - backward[first + i];
    backward[last + i] = 2 * after - forward[last + i];
    if (vapour_head) {
      vapour_head[first + i] = before - 1;
      vapour_head[last + i] = after - 1;
    }
  }
}

static void
give_way (const GrlGrid *grid, const GrlBundle *bundle)
{
  const guint *places = grid->end_places + bundle->first_end;

  for (guint i = 0; i < bundle->width; i++) {
    GrlSpan *span = GRL_SPAN (grid, bundle->spans[i]);
    double before = grid->heads[places[i]], after = grid->heads[places[bundle->width + i]];
    span->mean_before += span->forgetting * (before - span->mean_before);
    span->mean_after += span->forgetting * (after - span->mean_after);
    *grl_span_forward (grid, span, 0) -= span->give * (before - span->mean_before);
    *grl_span_backward (grid, span, span->reaches) -= span->give * (after - span->mean_after);
  }
}

/* The waves that have just left the points beside the ends. */
static inline void
send_arrivals (const GrlGrid *grid, const GrlBundle *bundle, gssize width)
{
  const double *backward = grid->lattice.backward + bundle->origin + (grid->shift + 1) * width;
  const double *forward =
      grid->lattice.forward + bundle->origin + (bundle->reaches - grid->shift - 1) * width;
  double arrivals[2 * GRL_BUNDLE_WIDTH];

  for (gssize i = 0; i < width; i++) {
    arrivals[i] = bundle->admittance[i] * backward[i];
    arrivals[width + i] = bundle->admittance[i] * forward[i];
  }
  memcpy (grid->arrivals + bundle->first_end, arrivals, sizeof (double) * 2 * width);
}

/* All but what its cores have had. */
static void
sweep_bundle (const GrlSweeper *sweeper, guint index)
{
  const GrlGrid *grid = sweeper->grid;
  const GrlBundle *bundle = &grid->bundles[index];
  gssize shift = grid->shift * bundle->width, begin = bundle->origin;

  for (guint i = sweeper->first_core[index];
       sweeper->steps > 1 && i < sweeper->first_core[index + 1]; i++) {
    const Core *core = &g_array_index (sweeper->cores, Core, i);
    sweeper->sweep (&grid->lattice, &bundle->law, shift, begin,
                    core_begin (sweeper, core, sweeper->ahead));
    begin = core_end (sweeper, core, sweeper->ahead);
  }
  sweeper->sweep (&grid->lattice, &bundle->law, shift, begin, bundle->end);
  if (sweeper->holds)
    sweeper->hold (&grid->lattice, &bundle->law, shift, bundle->origin, bundle->end);
  if (bundle->gives)
    give_way (grid, bundle);
}

static const GrlTasks *
bundle_tasks (const GrlSweeper *sweeper)
{
  return sweeper->steps > 1 ? &sweeper->edges : &sweeper->whole;
}

/* A processor stalls if it reads a vector that it has only just written in parts. So each of the
 * three loops keeps away from the last. */
static void
sweep_bundles (guint task, gpointer data)
{
  const GrlSweeper *sweeper = data;
  const GrlGrid *grid = sweeper->grid;
  guint first = bundle_tasks (sweeper)->first[task], end = bundle_tasks (sweeper)->first[task + 1];

  for (const GrlBundle *bundle = grid->bundles + first; bundle < grid->bundles + end; bundle++)
    if (bundle->width == 1)
      meet_joints (grid, bundle, 1);
    else
      meet_joints (grid, bundle, GRL_BUNDLE_WIDTH);
  for (guint i = first; i < end; i++)
    sweep_bundle (sweeper, i);
  for (const GrlBundle *bundle = grid->bundles + first; bundle < grid->bundles + end; bundle++)
    if (bundle->width == 1)
      send_arrivals (grid, bundle, 1);
    else
      send_arrivals (grid, bundle, GRL_BUNDLE_WIDTH);
}

void
grl_sweeper_start_block (GrlSweeper *sweeper, gssize steps)
{
  grl_grid_make_room (sweeper->grid, steps);
  sweeper->steps = steps;
  sweeper->ahead = 0;
}

void
grl_sweeper_step (GrlSweeper *sweeper, gboolean holds)
{
  sweeper->holds = holds;
  if (sweeper->ahead == 0 && sweeper->steps > 1)
    grl_crew_run (sweeper->crew, sweep_cores, sweeper->cored.count, sweeper);
  grl_crew_run (sweeper->crew, sweep_bundles, bundle_tasks (sweeper)->count, sweeper);
  sweeper->ahead++;
}

/* Two cores keep a gap between them, since a doubled sweep reaches a little beyond its own. */
static void
add_cores (GArray *cores, const GrlBundle *bundle)
{
  gssize count = bundle->reaches < GRL_LONG_SPAN ? 0
                 : bundle->reaches < SPLIT_SPAN  ? 1
                                                 : 2 * (bundle->reaches / (2 * LONGEST_CORE) + 1);
  gssize rows = (bundle->reaches - 1) / SKEW;

  for (gssize i = 0; i < count; i++)
    g_array_append_val (cores, ((Core){bundle, bundle->origin + SKEW * (rows * i / count + 1),
                                       bundle->origin + SKEW * (rows * (i + 1) / count)}));
}

static void
share_out (GrlSweeper *sweeper)
{
  const GrlGrid *grid = sweeper->grid;
  double point = 0.3e-9 + (grid->lattice.cavity ? 0.4e-9 : 0) + (grid->lattice.memory ? 0.5e-9 : 0);
  g_autofree double *bundles = g_new (double, grid->n_bundles);
  g_autofree double *cores = g_new (double, sweeper->cores->len);

  for (guint i = 0; i < grid->n_bundles; i++) {
    const GrlBundle *bundle = &grid->bundles[i];
    bundles[i] =
        BUNDLE_WORK + 2 * END_WORK * bundle->width + point * (bundle->end - bundle->origin);
  }
  sweeper->whole = grl_tasks_cut (bundles, grid->n_bundles);
  for (guint i = 0; i < sweeper->cores->len; i++) {
    const Core *core = &g_array_index (sweeper->cores, Core, i);
    cores[i] = point * GRL_BLOCK_STEPS * (core->end - core->begin);
    bundles[core->bundle - grid->bundles] -=
        point * (core->end - core->begin - SKEW * GRL_BLOCK_STEPS);
  }
  sweeper->edges = grl_tasks_cut (bundles, grid->n_bundles);
  sweeper->cored = grl_tasks_cut (cores, sweeper->cores->len);
}

static void
start_ends (GrlGrid *grid, const GrlBundle *bundle)
{
  for (guint i = 0; grid->lattice.cavity && i < bundle->width; i++) {
    const GrlSpan *span = GRL_SPAN (grid, bundle->spans[i]);
    grid->lattice.cavity[grl_span_point (span, 0)] = span->law.gas;
    grid->lattice.cavity[grl_span_point (span, span->reaches)] = span->law.gas;
  }
  send_arrivals (grid, bundle, bundle->width);
}

GrlSweeper *
grl_sweeper_new (GrlGrid *grid, GrlSweep *sweep, GrlCrew *crew)
{
  GrlSweeper *sweeper = g_new (GrlSweeper, 1);
  const GrlLattice *lattice = &grid->lattice;

  *sweeper = (GrlSweeper){grid,
                          crew,
                          sweep,
                          grl_sweep_doubled (sweep, lattice),
                          grl_sweep_holding (sweep),
                          .tile = lattice->memory   ? 192
                                  : lattice->cavity ? 384
                                                    : 512,
                          .cores = g_array_new (FALSE, FALSE, sizeof (Core)),
                          .first_core = g_new0 (guint, grid->n_bundles + 1)};
  for (guint i = 0; i < grid->n_bundles; i++) {
    start_ends (grid, &grid->bundles[i]);
    add_cores (sweeper->cores, &grid->bundles[i]);
    sweeper->first_core[i + 1] = sweeper->cores->len;
  }
  share_out (sweeper);
  return sweeper;
}

void
grl_sweeper_free (GrlSweeper *sweeper)
{
  g_array_unref (sweeper->cores);
  g_free (sweeper->first_core);
  g_free (sweeper);
}
