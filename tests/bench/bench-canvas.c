/* Frames on the canvas, in the real window: the main thread's processor time from an input until
 * the window is painted. With a file as its argument, it measures that network instead,
 * and with "sketch" only the drags. */
#include "app/canvas/canvas-private.h"
#include "bench/timing.h"
#include "support/harness.h"
#include "support/town.h"

#include <gsl/gsl_statistics_double.h>
#include <stdio.h>

#define FRAMES 31
#define NET6_JUNCTIONS 3323

typedef void (*Input) (GrlCanvas *canvas, int frame);

static void
time_frames (Harness *h, GrlCanvas *canvas, Input input, int frames, const char *network,
             const char *work, int target)
{
  g_autofree char *title = g_strdup_printf ("%s: %s", network, work);
  double times[FRAMES];

  for (int i = 0; i < frames; i++) {
    double start = thread_milliseconds ();

    input (canvas, i);
    harness_settle (h);
    times[i] = thread_milliseconds () - start;
  }

  double worst = gsl_stats_max (times, 1, frames);
  printf ("%-52s %7.1f ms  worst %.1f", title, gsl_stats_median (times, 1, frames), worst);
  printf (target > 0 ? " (target %d)\n" : "\n", target);
}

static void
pan (GrlCanvas *canvas, int frame)
{
  grl_canvas_pan (canvas, frame % 2 ? -11 : 12, 1);
}

static void
zoom (GrlCanvas *canvas, int frame)
{
  grl_canvas_zoom (canvas, grl_canvas_middle (canvas), 1.13, 1.13);
}

static void
drag (GrlCanvas *canvas, int frame)
{
  canvas->pointer.at.y = canvas->press_at.y + (frame % 2 ? 12 + frame : -12 - frame);
  canvas->pointer.state = GDK_CONTROL_MASK;
  grl_canvas_drag (canvas);
}

static void
change_diameter (GrlCanvas *canvas, int frame)
{
  GrlDocument *document = grl_session_begin (canvas->session, "Change");
  GrlLink *link = grl_document_edit (document, grl_document_link_at (document, 10)->key);

  link->diameter *= frame % 2 ? 1.1 : 0.9;
  grl_session_commit (canvas->session);
}

static GrlCanvas *
canvas_of (Harness *h)
{
  return GRL_CANVAS (harness_find_type (h, GRL_TYPE_CANVAS));
}

static void
time_drag (Harness *h, GrlPoint from, const char *network, const char *work, int target)
{
  GrlCanvas *canvas = canvas_of (h);

  canvas->pointer.at = from;
  grl_canvas_press (canvas);
  harness_settle (h);
  time_frames (h, canvas, drag, FRAMES, network, work, target);
  g_assert_nonnull (canvas->drag.document);
  grl_canvas_release (canvas);
}

static Harness *
open_town (guint junctions)
{
  g_autoptr (GrlDocument) document = town_new (junctions, 100);

  return harness_open_document (document);
}

static void
time_sketch (void)
{
  g_autoptr (Harness) h = open_town (48);
  const GrlDocument *document = harness_document (h);
  g_autofree char *name = g_strdup_printf ("%u elements", grl_document_n_nodes (document) +
                                                              grl_document_n_links (document));
  GrlCanvas *canvas = canvas_of (h);

  time_drag (h, grl_canvas_locate (canvas, harness_key_of (h, "J15"), 0), name,
             "drag a node in Plan", 16);
  grl_canvas_set_projection (canvas, GRL_PROJECTION_SIDE);
  time_drag (h, grl_canvas_locate_surface (canvas, harness_key_of (h, "R1")), name,
             "drag a level in Side", 16);
}

static void
time_network (Harness *h, const char *name, int target, int edit_target)
{
  GrlCanvas *canvas = canvas_of (h);

  time_frames (h, canvas, pan, FRAMES, name, "pan, all in view", target);
  time_frames (h, canvas, change_diameter, edit_target ? FRAMES : 5, name,
               "edit to repaint, solving aside", edit_target);
  time_frames (h, canvas, zoom, FRAMES, name, "zoom in to 44 times", edit_target);
  grl_canvas_fit (canvas);
  g_action_group_activate_action (grl_canvas_get_actions (canvas), "colour-by",
                                  g_variant_new_string ("pressure"));
  harness_settle (h);
  time_frames (h, canvas, pan, FRAMES, name, "pan, coloured by pressure", target);
  g_action_group_activate_action (grl_canvas_get_actions (canvas), "colour-by",
                                  g_variant_new_string ("none"));
  harness_close (h);
}

int
main (int argc, char **argv)
{
  harness_init (&argc, &argv);
  if (argc > 1 && g_str_equal (argv[1], "sketch")) {
    time_sketch ();
    return 0;
  }
  if (argc > 1) {
    g_autofree char *name = g_path_get_basename (argv[1]);

    time_network (harness_open (argv[1]), name, 33, 33);
    return 0;
  }
  time_sketch ();
  time_network (open_town (NET6_JUNCTIONS), "3,323 junctions", 33, 33);
  time_network (open_town (100000), "100,000 junctions", 100, 0);
  return 0;
}
