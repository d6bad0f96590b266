/* Seeded random networks in which nothing drives a flow. */
#include "support/networks.h"

#define N_NETWORKS 1500
#define NOT_BUILT 1e-7 /* m of bore */

/* What gives the still part its head. */
typedef enum { RESERVOIRS, FLOWING_MAIN, DEAD_HEADED_PUMP, REDUCING_VALVE, N_SUPPLIES } Supply;

typedef struct {
  GrlDocument *document;
  GRand *rand;
  double level;
  guint n_junctions, n_still_links; /* these come first */
} Sketch;

static GrlNode *
add_node (Sketch *sketch, GrlKind kind, double level)
{
  GrlNode *node = grl_record_new (kind);

  node->at = (GrlPoint){0, 0};
  node->elevation = level - 20;
  if (kind == GRL_KIND_RESERVOIR)
    node->reservoir.level = level;
  grl_document_add (sketch->document, node);
  return node;
}

static GrlLink *
add_link (Sketch *sketch, GrlKind kind, GrlKey from, GrlKey to)
{
  GrlLink *link = grl_record_new (kind);

  link->from = from;
  link->to = to;
  if (kind != GRL_KIND_PUMP)
    link->diameter = log_uniform (sketch->rand, 0.01, 2);
  grl_document_add (sketch->document, link);
  return link;
}

static GrlLink *
add_pipe (Sketch *sketch, GrlKey from, GrlKey to)
{
  GrlLink *link = add_link (sketch, GRL_KIND_PIPE, from, to);
  GrlPipe *pipe = &link->pipe;
  double *laws[] = {&pipe->roughness, &pipe->hazen_williams, &pipe->manning,
                    &pipe->friction_factor};
  const double values[] = {1e-4, 120, 0.011, chance (sketch->rand, 0.5) ? 0 : 0.02};
  int law = g_rand_int_range (sketch->rand, 0, 4);

  *laws[law] = values[law];
  pipe->length = log_uniform (sketch->rand, 0.5, 5000);
  if (chance (sketch->rand, 0.2)) {
    GrlFitting *fitting = grl_list_add (&pipe->fittings, GRL_KIND_FITTING);

    fitting->k = 0.5;
    fitting->k_reverse = 1;
  }
  return link;
}

static GrlLink *
add_way (Sketch *sketch, GrlKey from, GrlKey to)
{
  if (chance (sketch->rand, 0.85))
    return add_pipe (sketch, from, to);

  GrlLink *link = add_link (sketch, GRL_KIND_VALVE, from, to);
  link->valve.k = chance (sketch->rand, 0.3) ? 0 : log_uniform (sketch->rand, 0.1, 1000);
  return link;
}

static void
add_barrier (Sketch *sketch, GrlKey from, GrlKey to)
{
  if (chance (sketch->rand, 0.5)) {
    add_way (sketch, from, to)->closed = TRUE;
  } else {
    GrlLink *link = add_pipe (sketch, from, to);

    link->diameter = NOT_BUILT;
    if (link->pipe.friction_factor == 0)
      link->pipe.friction_factor = 0.02;
  }
}

static GrlKey
junction (const Sketch *sketch, guint index)
{
  return grl_document_node_at (sketch->document, index)->key;
}

static GrlKey
any_junction (const Sketch *sketch)
{
  return junction (sketch, g_rand_int_range (sketch->rand, 0, sketch->n_junctions));
}

static void
add_loops (Sketch *sketch)
{
  GRand *rand = sketch->rand;
  int n = sketch->n_junctions;

  for (int i = 0; i < n; i++)
    add_node (sketch, GRL_KIND_JUNCTION, sketch->level);
  for (int i = 1; i < n; i++)
    add_way (sketch, junction (sketch, g_rand_int_range (rand, MAX (i - 4, 0), i)),
             junction (sketch, i));
  for (int i = g_rand_int_range (rand, 1, n + 1); i > 0; i--) {
    int first = g_rand_int_range (rand, 0, n);
    GrlKey from = junction (sketch, first);
    GrlKey to = junction (sketch, (first + g_rand_int_range (rand, 1, n)) % n);

    if (chance (rand, 0.15))
      add_barrier (sketch, from, to);
    else if (chance (rand, 0.1))
      add_pipe (sketch, from, to)->pipe.check_valve = TRUE;
    else
      add_way (sketch, from, to);
  }
  for (int i = g_rand_int_range (rand, 0, 3); i > 0; i--) {
    double level = sketch->level + g_rand_double_range (rand, -50, 50);

    add_barrier (sketch, any_junction (sketch), add_node (sketch, GRL_KIND_RESERVOIR, level)->key);
  }
}

/* Each leaves the junctions at the sketch's level. */
static void
add_supply (Sketch *sketch, Supply supply)
{
  GrlKey inlet = any_junction (sketch);

  for (int i = supply == RESERVOIRS ? g_rand_int_range (sketch->rand, 1, 4) : 0; i > 0; i--)
    add_way (sketch, add_node (sketch, GRL_KIND_RESERVOIR, sketch->level)->key,
             any_junction (sketch));
  sketch->n_still_links = grl_document_n_links (sketch->document);

  if (supply == FLOWING_MAIN) {
    for (int side = -1; side <= 1; side += 2) {
      GrlKey end = add_node (sketch, GRL_KIND_RESERVOIR, sketch->level + 8 * side)->key;
      GrlLink *half = add_link (sketch, GRL_KIND_PIPE, end, inlet);

      half->diameter = 0.2;
      half->pipe.length = 500;
      half->pipe.roughness = 1e-4;
    }
  } else if (supply == DEAD_HEADED_PUMP) {
    GrlKey sump = add_node (sketch, GRL_KIND_RESERVOIR, sketch->level - 40)->key;

    grl_points_append (&add_link (sketch, GRL_KIND_PUMP, sump, inlet)->pump.curve, 0.05, 30);
  } else if (supply == REDUCING_VALVE) {
    GrlKey source = add_node (sketch, GRL_KIND_RESERVOIR, sketch->level + 30)->key;
    GrlValve *valve = &add_link (sketch, GRL_KIND_VALVE, source, inlet)->valve;
    GrlFluid fluid = grl_fluid_from_settings (grl_document_settings (sketch->document));

    valve->k = 0;
    valve->control = GRL_VALVE_PRV;
    valve->setting = 20 * grl_fluid_weight (&fluid);
  }
}

/* Beside a flowing main, a large network is solved only to a share of the main's flow. */
static void
assert_still (const Sketch *sketch, Supply supply, const GrlState *state)
{
  gboolean coarse = supply == FLOWING_MAIN && state->n_links > 300;

  g_assert_cmpint (state->outcome, ==, GRL_OUTCOME_SOLVED);
  for (guint i = 0; i < sketch->n_still_links; i++)
    assert_near (state->flow[i], 0, coarse ? 1e-6 : 1e-8);
  for (guint i = 0; i < sketch->n_junctions; i++)
    assert_near (state->head[i], sketch->level, coarse ? 1e-4 : 1e-8);
}

/* Each is solved from cold, and again after it has carried a demand. */
TEST (loops_solve_at_any_datum)
{
  static const double levels[] = {0, 0, 1e-3, 2, -0.3, -430, 57.3, 812.45, 4321.09};
  guint n_networks = (g_test_thorough () ? 100 : 1) * N_NETWORKS;

  for (guint seed = 0; seed < n_networks; seed++) {
    g_autoptr (GRand) rand = g_rand_new_with_seed (seed);
    g_autoptr (GrlDocument) document = grl_document_new ();
    GrlSettings *settings = grl_document_edit (document, GRL_SETTINGS_KEY);
    Supply supply = seed % N_SUPPLIES;
    Sketch sketch = {document, rand, levels[seed % G_N_ELEMENTS (levels)],
                     g_rand_int_range (rand, 2, seed % 101 ? 16 : 500)};

    settings->friction = g_rand_int_range (rand, 0, 4);
    settings->conventions = g_rand_int_range (rand, 0, 2);
    add_loops (&sketch);
    add_supply (&sketch, supply);

    g_autoptr (GrlSolver) solver = grl_solver_new ();
    g_autoptr (GrlNetwork) still = grl_network_new (document);
    g_autoptr (GrlNetwork) busy = grl_network_copy (still);
    for (guint i = 0; i < sketch.n_junctions; i++)
      busy->demand[i] = log_uniform (rand, 1e-5, 1e-2) / sketch.n_junctions;

    g_autoptr (GrlState) cold = grl_solver_solve (solver, still, NULL);
    g_autoptr (GrlState) drawn = grl_solver_solve (solver, busy, NULL);
    g_autoptr (GrlState) warm = grl_solver_solve (solver, still, NULL);
    assert_still (&sketch, supply, cold);
    g_assert_cmpint (drawn->outcome, ==, GRL_OUTCOME_SOLVED);
    assert_still (&sketch, supply, warm);
  }
}
