/* Waves in pipes, against theory and against finer grids. */
#include "core/surge/events.h"
#include "core/surge/solver/kernel.h"
#include "core/surge/summary.h"
#include "support/surges.h"

#include <complex.h>

TEST (joukowsky)
{
  g_autoptr (GrlDocument) document = load_case ("sudden-closure", NULL);
  g_autoptr (GrlSurge) surge = run (document, "J P@1000");

  expect ("Joukowsky rise", value_at (surge, surge->traces[0].head, 2) - 150, 1000 / G, 1e-4);
  expect ("Joukowsky fall", value_at (surge, surge->traces[0].head, 6) - 150, -1000 / G, 1e-4);
  expect ("Hand estimate", grl_surge_estimate (surge->start).joukowsky, 1000 / G, 1e-4);
  expect ("Before the wave", value_at (surge, surge->traces[1].head, 0.9), 150, 1e-6);
  expect ("Reversed flow", value_at (surge, surge->traces[1].flow, 4), -G_PI / 100, 1e-7);
  g_assert_cmpuint (surge_pipe (surge, "P")->reaches, >=, 100);
}

/* With no friction, H(t) + H(t − T) − 2 H₀ = (a/g) (v(t − T) − v(t)), and v = τ v₀ √(H/H₀). */
static double
allievi (double time)
{
  double head = 100, velocity = 2, joukowsky = 1200 / G;
  for (int period = 0; period <= (int) time; period++) {
    double opening = MAX (0, 1 - (fmod (time, 1) + period) / 3),
           slope = joukowsky * opening * 2 / 10;
    double root = (sqrt (slope * slope + 4 * (200 - head + joukowsky * velocity)) - slope) / 2;
    head = root * root;
    velocity = opening * 2 * root / 10;
  }
  return head;
}

TEST (slow_closure)
{
  g_autoptr (GrlDocument) valve = load_case ("slow-closure", NULL);
  g_autoptr (GrlSurge) closing = run (valve, "J");
  for (int i = 0; i < 5; i++)
    expect ("Allievi", value_at (closing, closing->traces[0].head, i + 0.5), allievi (i + 0.5),
            1e-3);

  g_autoptr (GrlDocument) ramp = load_case ("michaud", NULL);
  g_autoptr (GrlSurge) surge = run (ramp, "");
  expect ("Michaud", surge_node (surge, "J")->max_head - 70, 2 * 2000 / (G * 13.6), 1e-3);
  expect ("Hand estimate", grl_surge_estimate (surge->start).michaud, 2 * 2000 / (G * 13.6), 1e-3);
}

TEST (branches)
{
  g_autoptr (GrlDocument) document = load_case ("tee-and-dead-end", NULL);
  g_autoptr (GrlSurge) surge = run (document, "Tee End");
  double arriving = 0.05 * 1200 / (G * G_PI / 4 * 0.25 * 0.25), own = 0.25 * 0.25 / 1200;
  double passed = arriving * 2 * own / (own + 0.4 * 0.4 / 1000 + 0.2 * 0.2 / 400);

  expect ("Through a tee", value_at (surge, surge->traces[0].head, 1.8) - 200, passed, 1e-6);
  expect ("At a dead end", value_at (surge, surge->traces[1].head, 2.6) - 200, 2 * passed, 1e-6);
}

/* A stop at the far end sends B Q₀ up the pipe. At the fitting, the flow q that is left satisfies
 * r q² + 2 B q = r Q₀², which gives the head that passes on. */
TEST (fitting_reflects)
{
  g_autoptr (GrlDocument) document = load_case ("sudden-closure", NULL);
  GrlFitting *fitting = grl_list_add (
      &((GrlLink *) grl_document_edit (document, grl_document_find_link (document, "P")))
           ->pipe.fittings,
      GRL_KIND_FITTING);
  fitting->k = 1000;
  fitting->at = 0.75;
  assign (document, "V.k=1943");
  g_autoptr (GrlSurge) surge = run (document, "P@1000");
  double loss = 1000 / (2 * G), joukowsky = 1000 / G;
  double left = (sqrt (joukowsky * joukowsky + loss * loss) - joukowsky) / loss;

  expect ("Past a fitting", value_at (surge, surge->traces[0].head, 1.5) - 150,
          joukowsky * (1 - left), 1e-4);
  expect ("Steady head after it", surge_node (surge, "J")->steady_head, 150 - loss, 1e-4);
}

/* The rigid-column time constant of a laminar pipe is D² / 32 ν, and a wave decays at half that
 * rate. */
TEST (laminar_damping)
{
  g_autoptr (GrlDocument) document = load_case ("michaud", NULL);
  assign (
      document,
      "P.roughness=0 fluid.viscosity=0.05 J.demand=0.003 J.change_time=0 P.wave_speed=4000 surge.duration=41");
  g_autoptr (GrlSurge) surge = run (document, "J");
  const double *head = surge->traces[0].head;

  expect ("Laminar decay",
          log ((value_at (surge, head, 0.5) - 70) / (value_at (surge, head, 40.5) - 70)) / 40,
          16 * 5e-5 / (0.2 * 0.2), 4e-4);
}

static double
mode_amplitude (const GrlSurge *surge, double from, double omega)
{
  double complex sum = 0;
  for (guint i = 0; i < surge->n_times; i++) {
    double share = (surge->time[i] - from) * omega / (8 * G_PI); /* of four periods */
    if (share > 0 && share < 1)
      sum += (surge->traces[0].head[i] - 70) * pow (sin (G_PI * share), 2) *
             cexp (I * omega * surge->time[i]);
  }
  return cabs (sum);
}

/* In Laplace terms the momentum equation gains the factor 1 + 2 / √(B* + s D²/4ν), so the first
 * mode has s √(that) = i π a / 2L. Steady friction is left out by a factor of zero. */
TEST (unsteady_damping)
{
  g_autoptr (GrlDocument) document = load_case ("michaud", NULL);
  assign (
      document,
      "P.length=100 P.diameter=0.025 P.wave_speed=1000 J.demand=2e-4 J.change_time=0 surge.duration=8");
  g_autoptr (GrlSurge) steady = run (document, "J");
  assign (document, "surge.friction=unsteady");
  g_autoptr (GrlSurge) unsteady = run (document, "J");

  double reynolds = 4 * 2e-4 / (G_PI * 0.025 * 1e-6), omega = G_PI * 1000 / 200;
  double damping = pow (reynolds, log10 (15.29 / pow (reynolds, 0.0567))) / 12.86;
  double complex root = I * omega;
  for (int i = 0; i < 20; i++)
    root = I * omega / csqrt (1 + 2 / csqrt (damping + root * 0.025 * 0.025 / 4e-6));

  double rate = log (mode_amplitude (unsteady, 0.4, cimag (root)) /
                     mode_amplitude (unsteady, 6, cimag (root))) /
                5.6;
  expect ("Vardy-Brown decay", rate, -creal (root), 0.03 * -creal (root));
  expect ("No decay without it",
          mode_amplitude (steady, 6, omega) / mode_amplitude (steady, 0.4, omega), 1, 1e-3);
}

/* What has flowed in, less what has flowed out, is held by the stretch of the water and the wall:
 * g A / a² for each m of pipe and m of head. */
static void
expect_volume (const char *name, const char *assignments, double within)
{
  g_autoptr (GrlDocument) document = load_case (name, NULL);
  assign (document, "%s", assignments);
  g_autoptr (GrlSurge) surge =
      try_run (document, "P P@1e9", (GrlSurgeOptions){.max_frames = 2}, NULL);
  const GrlLink *link = link_of (document, "P");
  const GrlSurgePipe *pipe = surge_pipe (surge, "P");
  g_autofree double *before = g_new (double, pipe->frame_count),
                    *after = g_new (double, pipe->frame_count);
  double rise = 0, area = G_PI / 4 * link->diameter * link->diameter;

  grl_surge_heads_at (surge, pipe, 0, before);
  grl_surge_heads_at (surge, pipe, INFINITY, after);
  for (guint i = 1; i < pipe->frame_count; i++)
    rise += (after[i] + after[i - 1] - before[i] - before[i - 1]) / (2 * (pipe->frame_count - 1));
  double held = G * area * link->pipe.length * rise / pow (pipe->wave_speed, 2);
  double passed = integral (surge, surge->traces[0].flow) - integral (surge, surge->traces[1].flow);
  double scale = surge->traces[0].flow[0] * link->pipe.length / pipe->wave_speed; /* Q₀ L / a */
  expect ("Volume unaccounted for, over Q L/a", (passed - held) / scale, 0, within);
}

TEST (volume)
{
  expect_volume ("slow-closure", "surge.duration=3.7", 1e-5);
  expect_volume (
      "line-packing",
      "J.change_time=5 surge.duration=50 surge.friction=unsteady surge.time_step=0.0228102189781",
      0.002);

  /* The column parts, and each cavity gives back what it took. */
  expect_volume ("rig-fast", "surge.duration=3", 0.01);
}

/* Each 2L/a that a cavity is open takes 2 g (H₀ − H_v) / a from the speed of the column. The
 * collapse comes part of the way through a round trip, so the faster flow behind it follows as a
 * short pulse. */
TEST (column_separation)
{
  g_autoptr (GrlDocument) document = load_case ("column-separation", NULL);
  g_autoptr (GrlSurge) surge = run (document, "J");
  double vapour = (2339.2 - 101325) / (1000 * G);

  expect ("Vapour head", surge_node (surge, "J")->min_head, vapour, 0.01);
  expect ("Peak after collapse", surge_node (surge, "J")->max_head,
          30 + 6 * (30 - vapour) - 1000 / G, 3);
  g_assert_nonnull (find_problem (surge->problems, "cavitation"));
  g_assert_nonnull (find_problem (surge->problems, "subatmospheric"));
}

TEST (rig)
{
  for (int fast = 0; fast < 2; fast++) {
    for (int reaches = 64; reaches <= 1024; reaches *= 4) {
      g_autoptr (GrlDocument) document = load_case (fast ? "rig-fast" : "rig-slow", NULL);
      assign (document, "surge.time_step=%.12g", 37.23 / 1319 / reaches);
      g_autoptr (GrlSurge) surge = run (document, "J");
      double measured = ((fast ? 2057e3 : 1015e3) - 101325) / (1000 * G); /* given as absolute */
      expect ("Measured peak", highest_between (surge, surge->traces[0].head, 0.1, 0.55), measured,
              0.15 * measured);
    }
  }
}

/* Without its spikes, which come and go with the step. */
static double
peak_of (const GrlSurge *surge)
{
  const GrlDocument *document = grl_solution_document (surge->start);
  double peak = -INFINITY;
  for (guint i = 0; i < grl_document_n_links (document); i++)
    for (guint k = 0; k < surge->pipes[i].count; k++)
      peak = fmax (peak, surge->pipes[i].held_head[k] - surge->pipes[i].steady_head[k]);
  return peak;
}

static void
check_halving (gconstpointer folder)
{
  g_autoptr (GPtrArray) paths = list_files (folder, ".gradeline");
  guint tried = 0;

  for (guint i = 0; i < paths->len; i++) {
    g_autofree char *name = g_path_get_basename (paths->pdata[i]);
    g_autoptr (GrlDocument) document = load_file (paths->pdata[i]);
    g_autoptr (GArray) events = grl_events_list (document);
    if (events->len == 0)
      continue;

    g_autoptr (GrlSurge) automatic =
        try_run (document, "", (GrlSurgeOptions){.max_samples = 1}, NULL);
    assign (document, "surge.time_step=%.17g", automatic->time_step / 2);
    g_autoptr (GrlSurge) halved = try_run (document, "", (GrlSurgeOptions){.max_samples = 1}, NULL);
    gboolean parts = halved->cavitates && grl_document_settings (document)->surge.cavitation;
    double change = parts ? fabs (peak_of (automatic) - peak_of (halved)) / halved->largest_move
                          : grl_surge_difference (automatic, halved, GRL_SURGE_MAINS);
    g_test_message ("%s: %s moves by %.3f %%", name, parts ? "the peak" : "the envelope",
                    100 * change);
    /* Where the peaks scatter by more than 5 %, the run must say so. */
    double stated = fmin (fmax (automatic->parts[GRL_SURGE_MAINS].step_error, 0.05), 0.15);
    g_assert_cmpfloat (change, <, parts ? stated : 0.01);
    tried++;
  }
  g_assert_cmpuint (tried, >, 0);
}

TESTS (halving)
{
  add_test ("cases", "tests/cases", check_halving);
  add_test ("examples", "data/examples", check_halving);
}

/* A probe inside the pipe turns off the blocks of steps, so this compares that path too. */
TEST (sweeps_agree)
{
  GrlSweep *sweeps[4];
  guint plain = 0;
  grl_sweeps_list (sweeps);
  while (sweeps[plain] != grl_sweep_plain)
    plain++;

  for (int physics = 0; physics < 4; physics++) {
    g_autoptr (GrlDocument) document = load_case ("line-packing", NULL);
    assign (document,
            "surge.time_step=0.021 surge.duration=45 surge.cavitation=%s surge.friction=%s",
            physics & 1 ? "true" : "false", physics & 2 ? "unsteady" : "steady");
    g_autoptr (GrlSurge) wanted =
        try_run (document, "J P@100", (GrlSurgeOptions){.sweep = plain, .max_frames = 50}, NULL);
    const GrlSurgePipe *pipe = surge_pipe (wanted, "P");

    for (guint sweep = 0; sweep <= plain; sweep++) {
      g_autoptr (GrlSurge) found =
          try_run (document, "J", (GrlSurgeOptions){.sweep = sweep, .max_frames = 50}, NULL);
      double within = physics & 2 ? 1e-5 : 1e-8; /* the memory terms are in single precision */
      for (guint i = 0; i < pipe->count; i++) {
        assert_near (surge_pipe (found, "P")->max_head[i], pipe->max_head[i], within);
        assert_near (surge_pipe (found, "P")->min_head[i], pipe->min_head[i], within);
      }
      for (guint i = 0; i < wanted->n_times; i++)
        assert_near (found->traces[0].head[i], wanted->traces[0].head[i], within);
      for (guint i = 0; i < wanted->n_frames * wanted->frame_size; i++)
        assert_near (found->frames[i], wanted->frames[i], 1e-4);
    }
  }
}
