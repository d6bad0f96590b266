/* Times a main or a station from an edit to its painted envelope, and each sweep on a long pipe. */
#include "core/surge/solver/kernel.h"
#include "draw/surge/surge-plot.h"
#include "support/surges.h"

#define TARGET_MS 50
#define REPEATS 7

/* By the clock on the wall, since a run may have two threads. */
static double
milliseconds (void)
{
  return g_get_monotonic_time () / 1e3;
}

/* Solves, runs and paints as the pane does for each move of a slider. */
static double
time_update (const GrlDocument *document)
{
  GrlUnits units = grl_document_units (document);
  GrlTheme theme = grl_theme_make (FALSE, FALSE, 1);
  cairo_surface_t *surface = cairo_image_surface_create (CAIRO_FORMAT_RGB24, 1040, 330);
  cairo_t *cr = cairo_create (surface);
  double start = milliseconds ();

  g_autoptr (GrlSolution) solution = grl_solve (document, NULL, NULL, NULL);
  g_autoptr (GArray) choices = grl_trace_choices (solution, (GrlSurgeProbe){GRL_NO_KEY, NAN});
  g_autoptr (GArray) probes = grl_trace_probes (choices);
  GrlSurgeOptions options = grl_surge_pane_options (probes, &units, TRUE);
  g_autoptr (GrlSurge) surge = grl_surge_run (solution, &options, NULL);
  grl_surge_figure_paint (cr, 1040, 330, surge, &(GrlFigureRequest){solution, &theme, &units},
                          NULL);

  double taken = milliseconds () - start;
  cairo_destroy (cr);
  cairo_surface_destroy (surface);
  return taken;
}

static gboolean
time_updates (void)
{
  static const char *const cases[] = {"slow-closure", "pump-stop-envelope", "pump-trip",
                                      "rig-fast",     "air-vessel",         "throttled-surge-tank"};
  gboolean met = TRUE;

  g_print ("Edit to painted envelope, best of %d (target %d ms)\n", REPEATS, TARGET_MS);
  for (guint i = 0; i < G_N_ELEMENTS (cases); i++) {
    g_autoptr (GrlDocument) document = load_case (cases[i], NULL);
    double best = INFINITY;
    for (int k = 0; k < REPEATS; k++)
      best = fmin (best, time_update (document));
    g_print ("  %-22s %6.1f ms\n", cases[i], best);
    met &= best <= TARGET_MS;
  }
  return met;
}

/* A drag takes the gas volume from half of its size to twice it. */
static gboolean
time_drag (void)
{
  g_autoptr (GrlDocument) document = load_case ("station-pipework", NULL);
  double slowest = 0;

  for (int litres = 375; litres <= 1500; litres += 225) {
    double best = INFINITY;
    assign (document, "J1.device.gas_volume=%d L", litres);
    for (int k = 0; k < REPEATS; k++)
      best = fmin (best, time_update (document));
    slowest = fmax (slowest, best);
  }
  g_print (
      "Station with pipework, a dragged gas volume to its envelope: %.1f ms (target %d ms)  %s\n",
      slowest, TARGET_MS, slowest <= TARGET_MS ? "met" : "MISSED");
  return slowest <= TARGET_MS;
}

static void
time_sweeps (void)
{
  GrlSweep *sweeps[4];
  grl_sweeps_list (sweeps);

  g_print (
      "10,000 reaches by 5,000 steps, in ns a point and step on one thread, from the widest sweep to the plain one\n");
  for (int full = 0; full < 2; full++) {
    g_autoptr (GrlDocument) document = load_case ("line-packing", NULL);
    assign (document, "P.wave_speed=1000 surge.time_step=0.0005 surge.duration=2.5%s",
            full ? " surge.friction=unsteady surge.cavitation=true" : "");
    g_print ("  %-30s", full ? "unsteady friction and cavities" : "steady friction");
    for (guint sweep = 0; sweeps[sweep]; sweep++) {
      double best = INFINITY;
      for (int k = 0; k < 3; k++) {
        double start = milliseconds ();
        g_autoptr (GrlSurge) surge =
            try_run (document, "J", (GrlSurgeOptions){.sweep = sweep, .one_thread = TRUE}, NULL);
        best = fmin (best, milliseconds () - start);
      }
      g_print (" %6.2f", best * 1e6 / 5e7);
    }
    g_print ("\n");
  }
}

int
main (void)
{
  gboolean met = time_drag ();
  g_print ("\n");
  met &= time_updates ();
  time_sweeps ();
  return met ? 0 : 1;
}
