/* Networks with answers in closed form, most of them known to trip solvers. */
#include "support/networks.h"

/* With ρg = 9810, so that 98100 Pa is 10 m. */
#define WATER "settings fluid={\"density\":1000}\n"
#define FLOW_FOR(head) sqrt ((head) / PIPE_R)

typedef struct {
  GrlDocument *document;
  GrlNetwork *network;
  GrlState *state;
} Solved;

static void
solved_clear (Solved *solved)
{
  grl_state_unref (solved->state);
  grl_network_free (solved->network);
  grl_document_free (solved->document);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Solved, solved_clear)

static Solved
attempt (const char *text)
{
  g_autoptr (GrlSolver) solver = grl_solver_new ();
  Solved solved = {parse_network (text)};

  solved.network = grl_network_new (solved.document);
  solved.state = grl_solver_solve (solver, solved.network, NULL);
  return solved;
}

static Solved
balance (const char *text)
{
  Solved solved = attempt (text);

  assert_balanced (solved.network, solved.state);
  return solved;
}

#define HEAD(s, id) ((s).state->head[node_index ((s).document, id)])
#define DEMAND(s, id) ((s).state->demand[node_index ((s).document, id)])
#define FLOW(s, id) ((s).state->flow[link_index ((s).document, id)])
#define assert_reason(s, id, expected) \
  g_assert_cmpint ((s).state->reason[link_index ((s).document, id)], ==, GRL_REASON_##expected)

TEST (sustain_then_reduce)
{
#define LINE(psv, prv)                                                \
  WATER "reservoir R level=100\njunction A\njunction B\njunction C\n" \
        "reservoir S level=0\npipe P R A\npipe Q C S\n"               \
        "valve PSV A B control=psv setting=" psv "\nvalve PRV B C control=prv setting=" prv
  g_auto (Solved) sustained = balance (LINE ("784800", "294300"));
  g_auto (Solved) reduced = balance (LINE ("588600", "98100"));

  assert_near (FLOW (sustained, "P"), FLOW_FOR (20), 1e-9);
  assert_reason (sustained, "PSV", HOLDS_SETTING);
  assert_reason (sustained, "PRV", BELOW_SETTING);
  assert_near (FLOW (reduced, "P"), FLOW_FOR (10), 1e-9);
  assert_reason (reduced, "PSV", ABOVE_SETTING);
  assert_reason (reduced, "PRV", HOLDS_SETTING);
}

TEST (valves_feeding_a_demand)
{
#define FEED WATER "reservoir R level=50\njunction A\njunction B demand=0.05\npipe P R A\n"
  g_auto (Solved) easy = balance (FEED "valve V A B control=psv setting=98100");
  g_auto (Solved) hard = balance (FEED "valve V A B control=psv setting=480000");
  g_auto (Solved) bypassed = balance (FEED "valve V A B control=psv setting=480000\npipe Q A B");
  g_auto (Solved) limited = balance (FEED "valve V A B control=fcv setting=0.01");

  assert_reason (easy, "V", ABOVE_SETTING);
  assert_reason (hard, "V", CANNOT_HOLD);
  assert_near (HEAD (hard, "B"), 50 - PIPE_R * 0.0025, 1e-8);
  assert_reason (bypassed, "V", UPSTREAM_BELOW);
  assert_near (FLOW (bypassed, "Q"), 0.05, 1e-12);
  assert_reason (limited, "V", CANNOT_HOLD);
}

TEST (prv_into_a_tank)
{
#define FILL WATER "reservoir R level=50\njunction A\ntank T depth=5 diameter=9\npipe P R A\n"
  g_auto (Solved) low = balance (FILL "valve V A T control=prv setting=98100");
  g_auto (Solved) high = balance (FILL "valve V A T control=prv setting=9810");

  assert_near (FLOW (low, "V"), FLOW_FOR (45), 1e-9);
  assert_reason (high, "V", DOWNSTREAM_ABOVE);
}

TEST (prvs_side_by_side)
{
  g_auto (Solved) s = balance (FEED "valve Low A B control=prv setting=98100\n"
                                    "valve High A B control=prv setting=196200");

  assert_near (HEAD (s, "B"), 20, 1e-9);
  assert_reason (s, "Low", DOWNSTREAM_ABOVE);
}

/* The valve's flow feeds back on itself through the bypass, which a lagged flow crawls on. */
TEST (prv_in_a_loop)
{
  g_auto (Solved) held =
      balance (WATER "reservoir R level=60\njunction A\njunction B demand=0.02\n"
                     "pipe P R A length=10000\npipe Bypass A B length=1000 diameter=0.1\n"
                     "valve V A B control=prv setting=294300");
  assert_reason (held, "V", HOLDS_SETTING);
  assert_near (FLOW (held, "Bypass"), sqrt ((30 - 10 * PIPE_R * 0.0004) / (32 * PIPE_R)), 1e-9);
  g_assert_cmpint (held.state->iterations, <, 10);
}

TEST (no_flow)
{
  g_auto (Solved) s =
      balance ("reservoir A level=10\nreservoir B level=10\njunction J\njunction K\n"
               "pipe P A J diameter=3\npipe Q J K hazen_williams=140 diameter=2\n"
               "pipe S K J roughness=0\npipe T K B check_valve=true");

  for (guint i = 0; i < s.state->n_links; i++)
    assert_near (s.state->flow[i], 0, 1e-9);
  assert_near (HEAD (s, "K"), 10, 1e-12);
}

TEST (no_friction)
{
#define DROP "reservoir A level=20\njunction J\npipe P A J friction_factor=0\n"
  g_auto (Solved) jet = balance (DROP "outlet O\npipe Q J O friction_factor=0");
  g_auto (Solved) uphill = balance (DROP "outlet O elevation=21\npipe Q J O");
  g_auto (Solved) endless = attempt (DROP "reservoir B level=0\npipe Q J B friction_factor=0");
  g_autoptr (GError) error = NULL;

  assert_near (FLOW (jet, "Q"), G_PI * 0.01 * sqrt (2 * 9.81 * 20), 1e-9);
  assert_near (HEAD (jet, "J"), 20, 1e-9);
  assert_reason (uphill, "Q", REVERSE_FLOW);
  g_assert_cmpint (endless.state->outcome, ==, GRL_OUTCOME_UNBOUNDED);
  g_assert_false (grl_state_check (endless.state, endless.document, &error));
  g_assert_error (error, GRL_ERROR, GRL_ERROR_NO_SOLUTION);
}

#define LIFT(level) \
  WATER "reservoir A level=0\njunction J\nreservoir B level=" level "\npipe P J B\n"

TEST (pumps)
{
  g_auto (Solved) power = balance (LIFT ("30") "pump U A J power=20000");
  g_auto (Solved) set = balance (LIFT ("30") "pump U A J flow=0.05");
  g_auto (Solved) weak = balance (LIFT ("50") "pump U A J curve=0.05:30");
  g_auto (Solved) reversed = balance (LIFT ("50") "pump U A J curve=0.05:30 check_valve=false");
  g_auto (Solved) beyond = balance (LIFT ("-200") "pump U A J curve=0.05:30");
  g_auto (Solved) blocked = balance (LIFT ("30") "junction K\npump U A K power=20000");
  g_auto (Solved) shut_off = balance (LIFT ("30") "junction K\npump U A K curve=0.05:30");

  assert_near (9810 * FLOW (power, "U") * HEAD (power, "J"), 20000, 1e-4);
  assert_near (HEAD (set, "J"), 30 + PIPE_R * 0.0025, 1e-8);
  assert_reason (weak, "U", NO_LIFT);
  assert_near (FLOW (reversed, "U"), -sqrt (10 / (PIPE_R + 4000)), 1e-9);
  assert_near (FLOW (beyond, "U"), sqrt (240 / (PIPE_R + 4000)), 1e-9);
  assert_reason (blocked, "U", NO_PATH);
  assert_near (HEAD (shut_off, "K"), 40, 1e-8);
}

/* H = 40 + 400 Q − 10000 Q² against a rising level, up to and past where the curves touch. */
TEST (humped_pump)
{
  g_autoptr (GrlDocument) document =
      parse_network (LIFT ("0") "pump U A J fit=quadratic curve=0:40,0.02:44,0.06:28");
  g_autoptr (GrlNetwork) network = grl_network_new (document);
  g_autoptr (GrlSolver) solver = grl_solver_new ();
  double bend = 10000 + PIPE_R, touch = 40 + 400 * 400 / (4 * bend);
  static const double margins[] = {9, 2, 0.5, 0.01, 1e-4, -1e-4, -0.01, -1, -5, 0.01, 1e-4, 1};

  for (guint i = 0; i < 2 * G_N_ELEMENTS (margins); i++) {
    double margin = margins[i % G_N_ELEMENTS (margins)];

    if (i >= G_N_ELEMENTS (margins))
      grl_solver_forget (solver);
    network->level[node_index (document, "B")] = touch - margin;

    g_autoptr (GrlState) state = grl_solver_solve (solver, network, NULL);
    assert_balanced (network, state);
    assert_near (state->flow[0], margin > 0 ? 200 / bend + sqrt (margin / bend) : 0, 1e-8);
  }
}

TEST (cut_off)
{
  g_auto (Solved) s =
      balance ("reservoir R level=50\njunction A demand=0.01\njunction B demand=0.01\n"
               "junction C demand=0.01\njunction D\njunction Lone\njunction Suction\n"
               "pipe P R A\npipe Shut A B closed=true\npipe Q B D\n"
               "pipe Check C A check_valve=true\npump U Suction A curve=0.1:30");
  g_auto (Solved) sourceless = attempt ("junction A demand=0.01\noutlet O\npipe P A O");
  g_auto (Solved) empty = attempt ("");

  g_auto (Solved) backwards =
      balance (FEED "junction C demand=0.01\nvalve V A B control=fcv setting=0.01\n"
                    "pipe Check C B check_valve=true");

  g_assert_true (isnan (HEAD (backwards, "C")));
  g_assert_cmpuint (s.state->n_cut_off, ==, 5);
  assert_near (HEAD (s, "A"), 50 - PIPE_R * 1e-4, 1e-9);
  g_assert_cmpfloat (DEMAND (s, "B"), ==, 0);
  assert_reason (s, "Shut", SHUT);
  assert_reason (s, "Q", CUT_OFF);
  g_assert_cmpint (sourceless.state->outcome, ==, GRL_OUTCOME_NO_SOURCE);
  g_assert_cmpint (empty.state->outcome, ==, GRL_OUTCOME_NO_SOURCE);
}

TEST (valve_losses)
{
#define ACROSS WATER "reservoir A level=10 pressure=98100\nreservoir B level=0\n"
  g_auto (Solved) half = balance (ACROSS "valve V A B k=5 opening=0.5");
  g_auto (Solved) table = balance (ACROSS "valve V B A loss_curve=0.1:10,0.2:50");
  g_auto (Solved) breaker =
      balance (ACROSS "junction J\npipe P J B\nvalve V A J control=pbv setting=49050");
  g_auto (Solved) too_much =
      balance (ACROSS "junction J\npipe P J B\nvalve V A J control=pbv setting=294300");

  assert_near (FLOW (half, "V"), G_PI * 0.01 * sqrt (2 * 9.81), 1e-9);
  assert_near (FLOW (table, "V"), -0.125, 1e-9);
  assert_near (FLOW (breaker, "V"), FLOW_FOR (15), 1e-9);
  g_assert_cmpfloat (FLOW (too_much, "V"), ==, 0);
}

TEST (pressure_dependent_outflows)
{
  g_autoptr (GrlDocument) document =
      parse_network (WATER "reservoir R level=20\njunction A demand=0.1 emitter=0.002\n"
                           "junction High elevation=30 demand=0.1\npipe P R A\npipe Q A High");
  GrlSupply *supply = &((GrlSettings *) grl_document_edit (document, GRL_SETTINGS_KEY))->supply;

  supply->pressure_driven = TRUE;
  supply->required_pressure = 25 * 9810;

  g_autoptr (GrlNetwork) network = grl_network_new (document);
  g_autoptr (GrlSolver) solver = grl_solver_new ();
  g_autoptr (GrlState) state = grl_solver_solve (solver, network, NULL);
  double head = 20 / (1 + PIPE_R * 0.022 * 0.022);

  assert_balanced (network, state);
  assert_near (state->head[1], head, 1e-7);
  assert_near (grl_state_delivered (state, 1), 0.02 * sqrt (head), 1e-9);
  assert_near (state->emitter_flow[1], 0.002 * sqrt (head), 1e-9);
  g_assert_cmpfloat (state->demand[2], ==, 0);
}

/* Pipes in a chain, in a tree and beside a tank are evaluated in three different places. */
TEST (reverse_k)
{
#define ONE_WAY " friction_factor=0 fittings=[{\"k\":1,\"k_reverse\":4}]\n"
  double per_k = grl_resistance_minor (1, 0.2, 9.81);
  g_auto (Solved) s = balance ("reservoir High level=10\nreservoir Low level=0\njunction J\n"
                               "junction Leaf demand=0.1\ntank T depth=2 diameter=5\n"
                               "pipe Along High J" ONE_WAY "pipe Against Low J" ONE_WAY
                               "pipe Twig Leaf High" ONE_WAY "pipe Fill T High" ONE_WAY);

  assert_near (FLOW (s, "Along"), sqrt (10 / (5 * per_k)), 1e-9);
  assert_near (HEAD (s, "J"), 8, 1e-8);
  assert_near (HEAD (s, "Leaf"), 10 - 4 * per_k * 0.01, 1e-8);
  assert_near (FLOW (s, "Fill"), -sqrt (8 / (4 * per_k)), 1e-9);
}

TEST (not_built)
{
#define NOT_BUILT " diameter=1e-7 hazen_williams=120\n"
  g_auto (Solved) s = balance ("reservoir R level=90\njunction A demand=0.02\njunction Still\n"
                               "junction Dry demand=0.001\npipe Old R A\npipe Spare R A" NOT_BUILT
                               "pipe Stub A Still" NOT_BUILT "pipe Plan A Dry" NOT_BUILT);

  g_assert_cmpfloat (FLOW (s, "Spare"), ==, 0);
  assert_near (HEAD (s, "A"), 90 - PIPE_R * 0.02 * 0.02, 1e-9);
  assert_near (HEAD (s, "Still"), HEAD (s, "A"), 1e-9);
  g_assert_true (isnan (HEAD (s, "Dry")));
}

/* The vast heads beyond a slip of unit must not blunt the answer elsewhere. */
TEST (capillary)
{
  g_auto (Solved) s = attempt ("reservoir R level=10\nreservoir S level=0\njunction A\njunction B\n"
                               "junction Far demand=0.001\npipe P R A\npipe Q A B\npipe T A B\n"
                               "pipe U B S\npipe Hair R Far diameter=0.0003");

  g_assert_cmpint (s.state->outcome, ==, GRL_OUTCOME_SOLVED);
  assert_near (FLOW (s, "P"), FLOW_FOR (10 / 2.25), 1e-9);
  assert_near (HEAD (s, "Far") / (PIPE_R * pow (0.2 / 0.0003, 5) * 1e-6), -1, 1e-9);
}

TEST (one_point_of_loss)
{
#define RATED "reservoir R level=8\nreservoir S level=0\nvalve V R S loss_curve=0.01:2"
  g_auto (Solved) open = balance (RATED);
  g_auto (Solved) half = balance (RATED " opening=0.5");
  g_auto (Solved) imported = balance ("settings conventions=epanet\n" RATED);

  assert_near (FLOW (open, "V"), 0.02, 1e-9);
  assert_near (FLOW (half, "V"), 0.01, 1e-9);
  assert_near (FLOW (imported, "V"), 0.04, 1e-9);
}

TEST (set_flow_and_cancel)
{
  g_auto (Solved) s = balance (LIFT ("30") "pump U A J curve=0.05:40");
  g_autoptr (GrlNetwork) trial = grl_network_copy (s.network);
  g_autoptr (GrlSolver) solver = grl_solver_new ();
  g_autoptr (GCancellable) cancellable = g_cancellable_new ();

  for (int i = 0; i < 4; i++) {
    grl_network_set_flow (trial, link_index (s.document, "U"), 0.1 * i);

    g_autoptr (GrlState) state = grl_solver_solve (solver, trial, NULL);
    assert_near (state->head[1], 30 + PIPE_R * 0.01 * i * i, 1e-7);
  }
  g_cancellable_cancel (cancellable);
  g_assert_null (grl_solver_solve (solver, s.network, cancellable));

  g_autoptr (GrlState) again = grl_solver_solve (solver, s.network, NULL);
  assert_near (again->flow[0], FLOW (s, "P"), 1e-10);
}
