#include "app/widgets/primary-selection.h"

#ifdef GDK_WINDOWING_X11
#include <gdk/x11/gdkx.h>

#define POLL_MICROSECONDS 250

/* Lets the clock tick, a millisecond as a rule, so that the next claim is newer than the notice. */
static void
wait_after_release (GdkClipboard *primary)
{
  if (!gdk_clipboard_is_local (primary) || gdk_clipboard_get_content (primary))
    return;

  GdkSurface *surface = gdk_x11_display_get_default_group (gdk_clipboard_get_display (primary));
  guint32 released = gdk_x11_get_server_time (surface);
  while (gdk_x11_get_server_time (surface) == released)
    g_usleep (POLL_MICROSECONDS);
}
#endif

void
grl_primary_selection_guard (GdkDisplay *display)
{
#ifdef GDK_WINDOWING_X11
  if (GDK_IS_X11_DISPLAY (display))
    g_signal_connect (gdk_display_get_primary_clipboard (display), "changed",
                      G_CALLBACK (wait_after_release), NULL);
#endif
}
