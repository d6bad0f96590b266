/* The Pump pane on a sketch of 100 elements: an edit, the solve, the system curve and the paint. */
#include "app/widgets/pane.h"
#include "bench/timing.h"
#include "core/io/file.h"
#include "support/harness.h"
#include "support/pumped-network.h"

#include <gsl/gsl_statistics_double.h>
#include <stdio.h>

#define EDITS 41

static void
set_speed (Harness *h, double speed)
{
  GrlLink *pump =
      grl_document_edit (grl_session_begin (h->session, "Speed"), harness_key_of (h, "U1"));

  pump->pump.speed = speed;
  grl_session_commit (h->session);
}

static void
paint_pane (Harness *h, GtkWidget *pane, cairo_surface_t *surface)
{
  cairo_t *cr = cairo_create (surface);

  grl_theme_set_source (grl_session_theme (h->session), cr, GRL_COLOUR_PAPER, 1);
  cairo_paint (cr);
  GRL_PANE_GET_IFACE (pane)->paint (GRL_PANE (pane), cr, cairo_image_surface_get_width (surface),
                                    cairo_image_surface_get_height (surface),
                                    grl_session_theme (h->session));
  cairo_destroy (cr);
}

/* Processor time on the main thread, which does all the work at this size. */
static void
time_station (const char *title, const StationShape *shape)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (1);
  g_autoptr (GrlDocument) document = random_pumped_network (random, shape);
  g_autoptr (Harness) h = harness_open_document (document);
  GtkWidget *pane = harness_show_pane (h, "pump");
  cairo_surface_t *surface = cairo_image_surface_create (
      CAIRO_FORMAT_ARGB32, gtk_widget_get_width (pane), gtk_widget_get_height (pane));
  double in_pane[EDITS], in_window[EDITS];

  harness_select (h, "U1");
  for (int i = 0; i < EDITS; i++) {
    double start = thread_milliseconds ();
    set_speed (h, 0.8 + 0.005 * i);

    double edited = thread_milliseconds ();
    paint_pane (h, pane, surface);

    double painted = thread_milliseconds ();
    harness_settle (h);
    in_pane[i] = painted - start;
    in_window[i] = edited - start + thread_milliseconds () - painted;
  }
  printf ("%s, %u elements: pane %.1f ms (target 16), whole window %.1f ms\n", title,
          grl_document_n_nodes (document) + grl_document_n_links (document),
          gsl_stats_median (in_pane, 1, EDITS), gsl_stats_median (in_window, 1, EDITS));
  cairo_surface_destroy (surface);
}

int
main (int argc, char **argv)
{
  harness_init (&argc, &argv);
  time_station ("One pump, with the band of levels", &(StationShape){1, 1, 38, 13, 2});
  time_station ("Three unequal pumps in parallel, with the band", &(StationShape){3, 1, 32, 11, 2});
  return 0;
}
