/* An edit in the inspector until it is painted, start-up, and memory. */
#include "app/window/application.h"
#include "bench/timing.h"
#include "support/harness.h"
#include "support/ladder.h"

#include <gsl/gsl_statistics_double.h>
#include <stdio.h>
#include <sys/resource.h>

#define EDITS 41
#define STARTS 5

static void
report (const char *work, double *values, int count, const char *unit, const char *target)
{
  printf ("%-52s %7.1f %s  %s\n", work, gsl_stats_median (values, 1, count), unit, target);
}

/* Processor time, as the wait for the next frame is not work. */
static void
time_edits (Harness *h, const char *pane)
{
  double times[EDITS];

  harness_show_pane (h, pane);
  harness_select (h, "P1");
  GtkWidget *slider = harness_descendant (harness_find (h, "diameter"), GTK_TYPE_SCALE);
  for (int i = 0; i < EDITS; i++) {
    double start = thread_milliseconds ();
    gboolean handled;
    g_signal_emit_by_name (slider, "change-value", GTK_SCROLL_JUMP, 100.0 + 5 * i, &handled);
    harness_settle (h);
    times[i] = thread_milliseconds () - start;
  }
  g_assert_cmpfloat (harness_number (h, "P1.diameter"), ==, 0.3);

  g_autofree char *work = g_strdup_printf ("Slider to paint, 103 elements, %s pane", pane);
  report (work, times, EDITS, "ms", "(target 16)");
}

static void
time_selection (Harness *h)
{
  double times[EDITS];

  for (int i = 0; i < EDITS; i++) {
    double start = thread_milliseconds ();
    harness_select (h, i % 2 ? "P2" : "P5");
    times[i] = thread_milliseconds () - start;
  }
  report ("Selecting a pipe to paint", times, EDITS, "ms", "");
}

static gboolean
print_memory_and_quit (gpointer application)
{
  struct rusage usage;

  getrusage (RUSAGE_SELF, &usage);
  printf ("%ld\n", usage.ru_maxrss);
  g_application_quit (application);
  return G_SOURCE_REMOVE;
}

static void
on_first_frame (GdkFrameClock *clock, gpointer application)
{
  g_signal_handlers_disconnect_by_data (clock, application);
  printf ("%" G_GINT64_FORMAT " ", g_get_monotonic_time ());
  g_timeout_add (500, print_memory_and_quit, application);
}

static void
on_window_realized (GtkWidget *window, gpointer application)
{
  g_signal_connect (gtk_widget_get_frame_clock (window), "after-paint", G_CALLBACK (on_first_frame),
                    application);
}

static void
on_window_added (GtkApplication *application, GtkWindow *window)
{
  g_signal_connect (window, "realize", G_CALLBACK (on_window_realized), application);
}

/* The application as `gradeline FILE` runs it. Prints the time of its first frame, then its peak
 * resident memory in kB. */
static int
run_application (int argc, char **argv)
{
  g_autoptr (GrlApplication) application = grl_application_new ();

  g_signal_connect (application, "window-added", G_CALLBACK (on_window_added), NULL);
  return g_application_run (G_APPLICATION (application), argc, argv);
}

static void
time_start (const char *program)
{
  const char *arguments[] = {program, GRL_SOURCE_ROOT "/" RISING_MAIN, NULL};
  double times[STARTS], memory[STARTS];

  for (int i = 0; i < STARTS; i++) {
    g_autofree char *output = NULL;
    gint64 start = g_get_monotonic_time ();
    char *rest;
    g_assert_true (g_spawn_sync (NULL, (char **) arguments, NULL, G_SPAWN_DEFAULT, NULL, NULL,
                                 &output, NULL, NULL, NULL));
    times[i] = (g_ascii_strtoll (output, &rest, 10) - start) / 1e3;
    memory[i] = g_ascii_strtod (rest, NULL) / 1024;
  }
  report ("Start-up to the first frame, with a file", times, STARTS, "ms", "");
  report ("Peak memory with an example open", memory, STARTS, "MB", "(target 200)");
}

int
main (int argc, char **argv)
{
  if (argc > 1)
    return run_application (argc, argv);
  time_start (argv[0]);

  harness_init (&argc, &argv);
  g_autofree char *path = ladder_save (20);
  g_autoptr (Harness) h = harness_open (path);
  time_edits (h, "profile");
  time_edits (h, "pump");
  time_selection (h);
  return 0;
}
