/* The tuned code against the plain formulas. */
#include "core/steady/laplacian.h"
#include "core/steady/pipe-batch.h"
#include "support/networks.h"

static void
check_vector_laws (gconstpointer formula)
{
  enum { COUNT = 4003 }; /* not a whole number of vectors */
  g_autoptr (GRand) rand = g_rand_new_with_seed (1);
  g_autofree GrlNetworkLink *links = g_new0 (GrlNetworkLink, COUNT);
  g_autofree guint *order = g_new (guint, COUNT);
  g_autofree float *sense = g_new (float, COUNT);
  GrlNetwork network = {.links = links};
  GrlPipeBatch batch;

  grl_pipe_batch_init (&batch, COUNT);
  for (guint i = 0; i < COUNT; i++) {
    links[i] =
        (GrlNetworkLink){.kind = GRL_KIND_PIPE, .minor = i % 2 ? 0 : 3, .minor_reverse = i % 4};
    links[i].pipe = (GrlPipeLaw){
        .kind = i % 3,
        .formula = GPOINTER_TO_INT (formula),
        .resistance = log_uniform (rand, 1e-2, 1e8),
        .reynolds_per_flow = log_uniform (rand, 1e4, 1e8),
        .relative_roughness = i % 5 ? log_uniform (rand, 1e-7, 0.1) : 0,
    };
    order[i] = i;
    sense[i] = i % 11 < 5 ? -1 : 1;
    batch.flow[i] =
        (i % 7 < 3 ? -1 : 1) * log_uniform (rand, 1e-2, 1e9) / links[i].pipe.reynolds_per_flow;
  }
  grl_pipe_batch_load (&batch, &network, &(GrlWalk){.link = order, .sense = sense});
  grl_pipe_batch_evaluate (&batch);

  for (guint i = 0; i < COUNT; i++) {
    GrlLinkLoss plain = grl_network_link_loss (&network, i, sense[i] * batch.flow[i]);

    assert_near (batch.loss[i] / plain.total, sense[i], 1e-12);
    assert_near (batch.slope[i] / plain.slope, 1, 1e-11);
  }
  grl_pipe_batch_clear (&batch);
}

TESTS (vector_laws)
{
  static const char *const names[] = {"colebrook", "swamee-jain", "haaland", "barr"};

  for (guint i = 0; i < G_N_ELEMENTS (names); i++)
    add_test (names[i], GINT_TO_POINTER (i), check_vector_laws);
}

/* A grid with chords, whose conductances span sixteen orders, fed one unit of flow at a node. All
 * of it must leave by the one way to ground, which fixes that node's head exactly. */
TEST (factorisations)
{
  enum { SIDE = 23, COUNT = SIDE * SIDE, EDGES = 2 * COUNT };
  g_autoptr (GRand) rand = g_rand_new_with_seed (2);
  guint from[EDGES], to[EDGES];
  double conductance[EDGES], heads[2][COUNT] = {0};

  for (guint i = 0; i < EDGES; i++) {
    from[i] = i / 2;
    to[i] = (i / 2 + (i % 2 ? SIDE : 1)) % COUNT;
    conductance[i] = log_uniform (rand, 1e-8, 1e8);
  }
  for (int k = 0; k < 2; k++) {
    g_autoptr (GrlLaplacian) matrix = grl_laplacian_new (
        COUNT, EDGES, from, to, k ? GRL_FACTORISE_SUPERNODAL : GRL_FACTORISE_SIMPLICIAL);
    double *values = grl_laplacian_begin (matrix);

    for (guint i = 0; i < EDGES; i++)
      values[grl_laplacian_edge_slot (matrix, i)] += conductance[i];
    values[grl_laplacian_ground_slot (matrix, 7)] = 1e-3;
    grl_laplacian_factorise (matrix);
    heads[k][300] = 1;
    grl_laplacian_solve (matrix, heads[k]);
    assert_near (heads[k][7], 1e3, 1e-9);
  }
  for (guint i = 0; i < COUNT; i++)
    assert_near (heads[0][i] / heads[1][i], 1, 1e-12);
}
