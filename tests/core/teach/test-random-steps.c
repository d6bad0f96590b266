/* On seeded random systems, each method reaches the solver's flows or says that it has not. */
#include "support/teaching.h"

#define N_SYSTEMS 200

static GrlKey
add_node (GrlDocument *document, GRand *dice, GrlKind kind)
{
  GrlNode *node = grl_record_new (kind);

  node->at = (GrlPoint){g_rand_double_range (dice, 0, 1000), g_rand_double_range (dice, 0, 1000)};
  node->elevation = 0;
  if (kind == GRL_KIND_RESERVOIR)
    node->reservoir.level = g_rand_double_range (dice, 40, 120);
  else if (g_rand_int_range (dice, 0, 3) > 0)
    node->junction.demand = g_rand_double_range (dice, -0.005, 0.03);
  return grl_document_add (document, node);
}

static GrlLink *
new_link (GrlKind kind, GrlKey from, GrlKey to)
{
  GrlLink *link = grl_record_new (kind);
  link->from = from;
  link->to = to;
  return link;
}

static void
add_pipe (GrlDocument *document, GRand *dice, GrlKey a, GrlKey b)
{
  GrlLink *link =
      g_rand_boolean (dice) ? new_link (GRL_KIND_PIPE, a, b) : new_link (GRL_KIND_PIPE, b, a);
  GrlPipe *pipe = &link->pipe;
  double *laws[] = {&pipe->roughness, &pipe->friction_factor, &pipe->hazen_williams,
                    &pipe->manning};
  static const double typical[] = {2e-4, 0.02, 110, 0.012};
  int law = g_rand_int_range (dice, 0, G_N_ELEMENTS (laws));

  link->diameter = g_rand_double_range (dice, 0.08, 0.4);
  pipe->length = g_rand_double_range (dice, 50, 2000);
  *laws[law] = typical[law] * g_rand_double_range (dice, 0.7, 1.3);
  pipe->check_valve = g_rand_int_range (dice, 0, 25) == 0;
  if (g_rand_boolean (dice)) {
    GrlFitting *fitting = grl_list_add (&pipe->fittings, GRL_KIND_FITTING);
    fitting->k = g_rand_double_range (dice, 0, 20);
    fitting->at = 0.5;
  }
  grl_document_add (document, link);
}

/* One in five carries oil, for laminar and critical flow. */
static GrlDocument *
new_document (GRand *dice)
{
  GrlDocument *document = grl_document_new ();
  GrlSettings *settings = grl_document_edit (document, GRL_SETTINGS_KEY);

  if (g_rand_int_range (dice, 0, 5) == 0)
    settings->fluid.viscosity = g_rand_double_range (dice, 0.02, 0.5);
  return document;
}

static GrlDocument *
looped_network (GRand *dice)
{
  GrlDocument *document = new_document (dice);
  GrlKey nodes[14];
  int count = g_rand_int_range (dice, 3, G_N_ELEMENTS (nodes) + 1);

  for (int i = 0; i < count; i++) {
    nodes[i] = add_node (document, dice,
                         i == 0 || g_rand_int_range (dice, 0, 8) == 0 ? GRL_KIND_RESERVOIR
                                                                      : GRL_KIND_JUNCTION);
    if (i > 0)
      add_pipe (document, dice, nodes[i], nodes[g_rand_int_range (dice, 0, i)]);
  }
  for (int extra = g_rand_int_range (dice, 1, 7); extra > 0; extra--) {
    int a = g_rand_int_range (dice, 1, count);
    add_pipe (document, dice, nodes[a], nodes[g_rand_int_range (dice, 0, a)]);
  }
  if (g_rand_int_range (dice, 0, 3) == 0) {
    GrlLink *pump =
        new_link (GRL_KIND_PUMP, add_node (document, dice, GRL_KIND_RESERVOIR), nodes[count - 1]);
    grl_points_append (&pump->pump.curve, 0.05, g_rand_double_range (dice, 30, 80));
    grl_document_add (document, pump);
  }
  return document;
}

static GrlDocument *
reservoirs_at_a_junction (GRand *dice)
{
  GrlDocument *document = new_document (dice);
  GrlKey hub = add_node (document, dice, GRL_KIND_JUNCTION);

  for (int arms = g_rand_int_range (dice, 3, 7); arms > 0; arms--)
    add_pipe (document, dice, hub, add_node (document, dice, GRL_KIND_RESERVOIR));
  return document;
}

/* Returns how many reached the solver's flows, and sets how many suited the method. */
static guint
count_successes (GrlDocument *(*make) (GRand *dice), GrlMethod method, guint *suited)
{
  GrlUnits units = grl_units_preset (GRL_UNITS_SI);
  guint reached = 0;

  *suited = 0;
  for (guint seed = 1; seed <= N_SYSTEMS; seed++) {
    g_autoptr (GRand) dice = g_rand_new_with_seed (seed);
    g_autoptr (GrlDocument) document = make (dice);
    g_autoptr (GrlSolution) solution = grl_solve (document, NULL, NULL, NULL);
    double head = g_rand_double_range (dice, 0, 200);
    GrlWorkingRequest request = {method,
                                 .start = method == GRL_METHOD_JUNCTION && seed % 2 ? &head : NULL};
    if (method == GRL_METHOD_FRICTION || method == GRL_METHOD_DIAMETER || method == GRL_METHOD_LOSS)
      request.subject = grl_document_link_at (document, 0)->key;
    g_autoptr (GrlWorking) working = grl_working_new (solution, &request, &units, NULL);
    if (!working)
      continue;

    (*suited)++;
    if (working->failure) {
      g_autofree char *text = grl_working_to_text (working);
      g_test_message ("Seed %u: %s", seed, working->failure);
      assert_contains (text, "did not converge");
    } else {
      g_assert_cmpuint (working->flows->len, >, 0);
      assert_flows_agree (working, solution, 1e-3);
      reached++;
    }
  }
  return reached;
}

static void
check_method (gconstpointer data)
{
  GrlMethod method = GPOINTER_TO_UINT (data);
  guint suited;
  guint reached = count_successes (
      method == GRL_METHOD_JUNCTION ? reservoirs_at_a_junction : looped_network, method, &suited);

  g_test_message ("%s: %u of %u", grl_method_info (method)->name, reached, suited);
  g_assert_cmpuint (suited, >=, method == GRL_METHOD_DUTY ? N_SYSTEMS / 5 : N_SYSTEMS * 9 / 10);
  g_assert_cmpuint (reached, >=, method == GRL_METHOD_HARDY_CROSS ? suited * 95 / 100 : suited);
}

TESTS (methods)
{
  static const GrlMethod methods[] = {
      GRL_METHOD_HARDY_CROSS, GRL_METHOD_JUNCTION, GRL_METHOD_LINEAR, GRL_METHOD_DUTY,
      GRL_METHOD_FRICTION,    GRL_METHOD_DIAMETER, GRL_METHOD_LOSS};

  for (guint i = 0; i < G_N_ELEMENTS (methods); i++)
    add_test (grl_method_info (methods[i])->name, GUINT_TO_POINTER (methods[i]), check_method);
}
