/* Seeded random sketches, with every kind of element in any place, must balance. */
#include "support/networks.h"

#define N_SKETCHES 3000

/* A set power in a loop with no resistance has no answer, so a sketch's tree has one or the
 * other, and the links that close its loops have neither. */
typedef enum { NEITHER, FREE_LINKS, SET_POWERS } Licence;

static void
add_node (GrlDocument *document, GRand *rand, GrlKind kind)
{
  GrlNode *node = grl_record_new (kind);

  node->at = (GrlPoint){0, 0};
  node->elevation = g_rand_double_range (rand, 0, 30);
  if (kind == GRL_KIND_JUNCTION) {
    node->junction.demand = chance (rand, 0.5) ? 0 : g_rand_double_range (rand, -0.001, 0.006);
    node->junction.emitter = chance (rand, 0.05) ? 1e-3 : 0;
  } else if (kind == GRL_KIND_RESERVOIR) {
    node->reservoir.level = g_rand_int_range (rand, 3, 9) * 10;
  } else if (kind == GRL_KIND_TANK) {
    node->elevation += 30;
    node->tank.diameter = 10;
    node->tank.max_depth = 6;
    node->tank.depth = g_rand_int_range (rand, 0, 4) * 2;
  }
  grl_document_add (document, node);
}

static void
fill_pipe (GrlLink *link, GRand *rand, gboolean may_be_free)
{
  GrlPipe *pipe = &link->pipe;
  double *laws[] = {&pipe->roughness, &pipe->hazen_williams, &pipe->manning,
                    &pipe->friction_factor};
  const double values[] = {1e-4, 120, 0.011, may_be_free ? 0 : 0.02};
  int law = g_rand_int_range (rand, 0, 4);

  *laws[law] = values[law];
  pipe->length = pow (10, g_rand_double_range (rand, 0, 3.3));
  pipe->check_valve = chance (rand, 0.08);
}

static void
fill_pump (GrlPump *pump, GRand *rand, gboolean by_power)
{
  double flow = g_rand_double_range (rand, 0.005, 0.1), head = g_rand_double_range (rand, 5, 60);

  if (by_power) {
    pump->power = 9810 * flow * head;
  } else if (chance (rand, 0.1)) {
    pump->flow = flow / 10;
  } else {
    pump->fit = g_rand_int_range (rand, 0, 4);
    pump->check_valve = chance (rand, 0.8);
    grl_points_append (&pump->curve, 0, head * g_rand_double_range (rand, 0.9, 1.5));
    grl_points_append (&pump->curve, flow, head);
    grl_points_append (&pump->curve, 2 * flow, head * g_rand_double_range (rand, 0.1, 0.7));
  }
}

static void
fill_valve (GrlValve *valve, GRand *rand, gboolean may_be_free)
{
  const double settings[] = {NAN, 4e5, 4e5, 5e4, 0.05, 100, 1};

  valve->control = g_rand_int_range (rand, 0, G_N_ELEMENTS (settings));
  valve->setting = settings[valve->control] * g_rand_double_range (rand, 0.1, 1);
  if (valve->control == GRL_VALVE_MANUAL && chance (rand, 0.5)) {
    grl_points_append (&valve->loss_curve, 0.01, g_rand_double_range (rand, 0.1, 9));
    grl_points_append (&valve->loss_curve, 0.05, 10);
    grl_points_append (&valve->loss_curve, 0.06, 30);
  } else {
    valve->k = may_be_free ? 0 : g_rand_double_range (rand, 0.2, 5);
  }
}

static void
add_link (GrlDocument *document, GRand *rand, guint from, guint to, Licence licence)
{
  GrlKind kind = chance (rand, 0.75)   ? GRL_KIND_PIPE
                 : chance (rand, 0.65) ? GRL_KIND_VALVE
                                       : GRL_KIND_PUMP;
  GrlLink *link = grl_record_new (kind);

  link->from = grl_document_node_at (document, from)->key;
  link->to = grl_document_node_at (document, to)->key;
  link->closed = chance (rand, 0.04);
  if (kind != GRL_KIND_PUMP)
    link->diameter = g_rand_double_range (rand, 0.08, 0.5);
  if (kind == GRL_KIND_PIPE)
    fill_pipe (link, rand, licence == FREE_LINKS);
  else if (kind == GRL_KIND_VALVE)
    fill_valve (&link->valve, rand, licence == FREE_LINKS);
  else
    fill_pump (&link->pump, rand, licence == SET_POWERS && chance (rand, 0.5));
  grl_document_add (document, link);
}

static GrlDocument *
random_sketch (GRand *rand)
{
  GrlDocument *document = grl_document_new ();
  GrlSettings *settings = grl_document_edit (document, GRL_SETTINGS_KEY);
  int n_junctions = g_rand_int_range (rand, 2, 25), n_fixed = g_rand_int_range (rand, 1, 5);

  Licence in_tree = chance (rand, 0.5) ? FREE_LINKS : SET_POWERS;

  settings->friction = g_rand_int_range (rand, 0, 4);
  settings->supply.pressure_driven = chance (rand, 0.2);
  settings->supply.required_pressure = 3e5;
  settings->supply.emitter_backflow = FALSE;
  for (int i = 0; i < n_junctions; i++)
    add_node (document, rand, GRL_KIND_JUNCTION);
  for (int i = 1; i < n_junctions; i++)
    add_link (document, rand, g_rand_int_range (rand, 0, i), i, in_tree);
  for (int i = g_rand_int_range (rand, 0, n_junctions); i > 0; i--) {
    int from = g_rand_int_range (rand, 0, n_junctions);

    add_link (document, rand, from, (from + g_rand_int_range (rand, 1, n_junctions)) % n_junctions,
              NEITHER);
  }
  for (int i = 0; i < n_fixed; i++) {
    int junction = i ? g_rand_int_range (rand, 0, n_junctions) : 0;

    add_node (document, rand, i ? g_rand_int_range (rand, 1, 4) : GRL_KIND_RESERVOIR);
    if (i && chance (rand, 0.6))
      add_link (document, rand, junction, n_junctions + i, NEITHER);
    else
      add_link (document, rand, n_junctions + i, junction, NEITHER);
  }
  return document;
}

/* Each sketch is solved cold, then warm as its demands and levels are dragged about. All that is
 * called solved must balance. A very few defeat the solver or have no stable answer, as with a
 * humped pump that hunts, and those must name a link. */
TEST (random_sketches)
{
  g_autoptr (GrlSolver) solver = grl_solver_new ();

  guint n_sketches = (g_test_thorough () ? 20 : 1) * N_SKETCHES, n_unsolved = 0;

  for (guint seed = 0; seed < n_sketches; seed++) {
    g_autoptr (GRand) rand = g_rand_new_with_seed (seed);
    g_autoptr (GrlDocument) document = random_sketch (rand);
    g_autoptr (GrlNetwork) network = grl_network_new (document);

    for (int drag = 0; drag < 3; drag++) {
      g_autoptr (GrlState) state = grl_solver_solve (solver, network, NULL);

      if (state->outcome != GRL_OUTCOME_SOLVED) {
        g_assert_cmpint (state->worst_link, >=, 0);
        n_unsolved++;
        break;
      }
      assert_balanced (network, state);
      for (guint i = 0; i < network->n_nodes; i++) {
        network->demand[i] *= g_rand_double_range (rand, 0.3, 1.6);
        if (network->nodes[i].kind == GRL_KIND_RESERVOIR)
          network->level[i] += g_rand_double_range (rand, -20, 20);
      }
    }
  }
  g_test_message ("%u of %u sketches were not solved", n_unsolved, n_sketches);
  g_assert_cmpuint (n_unsolved, <=, n_sketches / 2000);
}

/* Large enough for the supernodal factorisation and the ordinary tolerance. */
TEST (grid)
{
  enum { SIDE = 50 };
  g_autoptr (GRand) rand = g_rand_new_with_seed (3);
  g_autoptr (GrlDocument) document = grl_document_new ();

  for (int i = 0; i < SIDE * SIDE; i++)
    add_node (document, rand, i % 500 ? GRL_KIND_JUNCTION : GRL_KIND_RESERVOIR);
  for (int i = 0; i < SIDE * SIDE; i++) {
    if ((i + 1) % SIDE)
      add_link (document, rand, i, i + 1, NEITHER);
    if (i + SIDE < SIDE * SIDE)
      add_link (document, rand, i, i + SIDE, NEITHER);
  }

  g_autoptr (GrlNetwork) network = grl_network_new (document);
  g_autoptr (GrlSolver) solver = grl_solver_new ();
  g_autoptr (GrlState) state = grl_solver_solve (solver, network, NULL);
  assert_balanced (network, state);
}
