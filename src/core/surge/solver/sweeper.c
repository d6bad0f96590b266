#include "core/surge/solver/sweeper.h"

/* A core is a stretch of a long span that runs a whole block ahead of the rest, in tiles that stay
 * in the fastest cache. Each sweep of a tile lies `skew` points before the last, on what that has
 * left. A span's cores are the same with one thread as with two. */
#define SPLIT_SPAN 3000
#define LONGEST_CORE 10000

/* Nominal s, which only share out the work. */
#define BUNDLE_WORK 20e-9
#define END_WORK 1.5e-9

/* Where the width is a constant, and all is read before anything is written, this vectorises. */
#define EACH_LANE(...) _Pragma ("GCC unroll 8") for (gssize i = 0; i < width; i++) __VA_ARGS__

typedef struct {
  const GrlBundle *bundle;
  gssize begin, end; /* multiples of the skew */
} Core;

struct GrlSweeper {
  GrlGrid *grid;
  GrlCrew *crew;
  GrlSweep *sweep, *doubled, *hold; /* the second may be NULL */
  gssize tile, skew;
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
  return sweeper->doubled ? sweeper->skew * (ahead / 2) + ahead % 2 - 1 : sweeper->skew * ahead;
}

/* That step can be taken at once between these points, whatever happens beyond the core. */
static inline gssize
core_begin (const GrlSweeper *sweeper, const Core *core, gssize ahead)
{
  return core->begin + (sweeper->doubled ? sweeper->skew * ((ahead + 1) / 2) + 1 - ahead % 2
                                         : sweeper->skew * ahead);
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
          sweeper->sweep (lattice, law, shift, edge, edge + sweeper->skew);
          begin += sweeper->skew;
        }
        sweeper->doubled (lattice, law, shift, begin, end);
      }
    }
  }
}

static void
sweep_cores (guint first, guint end, gpointer data)
{
  const GrlSweeper *sweeper = data;

  for (guint i = first; i < end; i++)
    sweep_core (sweeper, &g_array_index (sweeper->cores, Core, i));
}

/* A point's head is the mean of its waves, if its cavity is in balance. That of an end holds `gas`,
 * which is in balance 1 m above vapour. */
__attribute__ ((always_inline)) static inline void
meet_joints (const GrlGrid *grid, const GrlBundle *bundle, gssize width)
{
  const GrlLattice *lattice = &grid->lattice;
  gssize first = bundle->origin, last = first + bundle->reaches * width;
  double *forward = lattice->forward - grid->shift * width;
  double *backward = lattice->backward + grid->shift * width;
  double *vapour_head = lattice->vapour_head;
  const double *heads = grid->heads;
  const guint *places = grid->end_places + bundle->first_end;
  double before[GRL_BUNDLE_WIDTH], after[GRL_BUNDLE_WIDTH], sent[2][GRL_BUNDLE_WIDTH];

  EACH_LANE (before[i] = heads[places[i]]);
  EACH_LANE (after[i] = heads[places[width + i]]);
  EACH_LANE (sent[0][i] = 2 * before[i] - backward[first + i]);
  EACH_LANE (sent[1][i] = 2 * after[i] - forward[last + i]);
  EACH_LANE (forward[first + i] = sent[0][i]);
  EACH_LANE (backward[last + i] = sent[1][i]);
  if (vapour_head) {
    EACH_LANE (vapour_head[first + i] = before[i] - 1);
    EACH_LANE (vapour_head[last + i] = after[i] - 1);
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
__attribute__ ((always_inline)) static inline void
send_arrivals (const GrlGrid *grid, const GrlBundle *bundle, gssize width)
{
  const double *backward = grid->lattice.backward + bundle->origin + (grid->shift + 1) * width;
  const double *forward =
      grid->lattice.forward + bundle->origin + (bundle->reaches - grid->shift - 1) * width;
  double arrivals[2 * GRL_BUNDLE_WIDTH], *out = grid->arrivals + bundle->first_end;

  EACH_LANE (arrivals[i] = bundle->admittance[i] * backward[i]);
  EACH_LANE (arrivals[width + i] = bundle->admittance[i] * forward[i]);
  EACH_LANE (out[i] = arrivals[i]);
  EACH_LANE (out[width + i] = arrivals[width + i]);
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

/* A processor stalls if it reads a vector that it has only just written in parts. So a bundle meets
 * its joints one turn before it is swept. */
static void
sweep_bundles (guint first, guint end, gpointer data)
{
  const GrlSweeper *sweeper = data;
  const GrlGrid *grid = sweeper->grid;

  for (guint i = first; i <= end; i++) {
    const GrlBundle *next = &grid->bundles[i];
    if (i < end && next->width == 1)
      meet_joints (grid, next, 1);
    else if (i < end)
      meet_joints (grid, next, GRL_BUNDLE_WIDTH);
    if (i == first)
      continue;
    sweep_bundle (sweeper, i - 1);
    if (next[-1].width == 1)
      send_arrivals (grid, next - 1, 1);
    else
      send_arrivals (grid, next - 1, GRL_BUNDLE_WIDTH);
  }
}

static void
fetch_points (const GrlGrid *grid, gssize begin, gssize end)
{
  const GrlLattice *at = &grid->lattice;
  const double *arrays[] = {at->forward - grid->shift,
                            at->backward + grid->shift,
                            at->max_head,
                            at->min_head,
                            at->vapour_head,
                            at->cavity,
                            at->last_flow};

  for (guint k = 0; k < G_N_ELEMENTS (arrays); k++)
    for (gssize i = begin; arrays[k] && i < end; i += GRL_BUNDLE_WIDTH)
      __builtin_prefetch (arrays[k] + i, 1);
  for (gssize i = begin * GRL_MEMORY_TERMS; at->memory && i < end * GRL_MEMORY_TERMS;
       i += GRL_MEMORY_ROW)
    __builtin_prefetch (at->memory + i, 1);
}

/* The steps of the block eat into each end of a core. What the helper left there comes much sooner
 * if it is asked for all at once. */
static void
fetch_edges (const GrlSweeper *sweeper)
{
  const GrlTasks *tasks = &sweeper->cored;
  gssize depth = lag (sweeper, sweeper->steps) + 2 * sweeper->skew;

  for (guint i = tasks->first[tasks->split]; i < sweeper->cores->len; i++) {
    const Core *core = &g_array_index (sweeper->cores, Core, i);
    fetch_points (sweeper->grid, core->begin, core->begin + depth);
    fetch_points (sweeper->grid, core->end - depth, core->end);
  }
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
  if (sweeper->ahead == 0 && sweeper->steps > 1) {
    grl_crew_run (sweeper->crew, &sweeper->cored, sweep_cores, sweeper);
    if (sweeper->crew && sweeper->edges.count == 1)
      fetch_edges (sweeper);
  }
  grl_crew_run (sweeper->crew,
                sweeper->steps > 1 && sweeper->cores->len > 0 ? &sweeper->edges : &sweeper->whole,
                sweep_bundles, sweeper);
  sweeper->ahead++;
}

/* Two cores keep a gap between them, since a doubled sweep reaches a little beyond its own. */
static void
add_cores (GArray *cores, const GrlBundle *bundle, gssize skew)
{
  gssize count = bundle->reaches < GRL_LONG_SPAN ? 0
                 : bundle->reaches < SPLIT_SPAN  ? 1
                                                 : 2 * (bundle->reaches / (2 * LONGEST_CORE) + 1);
  gssize rows = (bundle->reaches - 1) / skew;

  for (gssize i = 0; i < count; i++)
    g_array_append_val (cores, ((Core){bundle, bundle->origin + skew * (rows * i / count + 1),
                                       bundle->origin + skew * (rows * (i + 1) / count)}));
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
        point * (core->end - core->begin - sweeper->skew * GRL_BLOCK_STEPS);
  }
  sweeper->edges = grl_tasks_cut (bundles, grid->n_bundles);
  sweeper->cored = grl_tasks_cut (cores, sweeper->cores->len);
}

static void
start_ends (GrlGrid *grid, const GrlBundle *bundle)
{
  for (guint i = 0; i < bundle->width; i++) {
    const GrlSpan *span = GRL_SPAN (grid, bundle->spans[i]);
    grid->arrivals[span->first_end] = span->admittance * *grl_span_backward (grid, span, 1);
    grid->arrivals[span->first_end + span->stride] =
        span->admittance * *grl_span_forward (grid, span, span->reaches - 1);
    if (!grid->lattice.cavity)
      continue;
    grid->lattice.cavity[grl_span_point (span, 0)] = span->law.gas;
    grid->lattice.cavity[grl_span_point (span, span->reaches)] = span->law.gas;
  }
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
                          .skew = lattice->memory ? GRL_MEMORY_ROW : GRL_BUNDLE_WIDTH,
                          .cores = g_array_new (FALSE, FALSE, sizeof (Core)),
                          .first_core = g_new0 (guint, grid->n_bundles + 1)};
  for (guint i = 0; i < grid->n_bundles; i++) {
    start_ends (grid, &grid->bundles[i]);
    add_cores (sweeper->cores, &grid->bundles[i], sweeper->skew);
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
