#include "cli/base/command.h"

#include <glib/gi18n-lib.h>
#include <stdio.h>
#include <unistd.h>

#define QUIET_TIME (G_TIME_SPAN_SECOND / 2)
#define INTERVAL (G_TIME_SPAN_SECOND / 10)

static gint64 next_time;
static gboolean is_showing;

void
grl_cli_progress (double fraction, gpointer data)
{
  gint64 now = g_get_monotonic_time ();

  if (next_time == 0)
    next_time = isatty (STDERR_FILENO) ? now + QUIET_TIME : G_MAXINT64;
  if (now < next_time)
    return;
  next_time = now + INTERVAL;
  is_showing = TRUE;
  fputc ('\r', stderr);
  fprintf (stderr, _ ("Working… %d %%"), (int) (100 * fraction));
}

void
grl_cli_end_progress (void)
{
  if (is_showing)
    fputs ("\r\033[K", stderr);
  is_showing = FALSE;
}
