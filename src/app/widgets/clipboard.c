#include "app/widgets/clipboard.h"

typedef struct {
  GtkWidget *owner;
  GrlTextReceived received;
} Reading;

static void
on_clipboard_read (GObject *clipboard, GAsyncResult *result, gpointer data)
{
  g_autofree Reading *reading = data;
  g_autoptr (GtkWidget) owner = reading->owner;
  g_autofree char *text = gdk_clipboard_read_text_finish (GDK_CLIPBOARD (clipboard), result, NULL);

  if (gtk_widget_get_mapped (owner))
    reading->received (owner, text ? text : "");
}

void
grl_clipboard_read (GtkWidget *owner, GrlTextReceived received)
{
  Reading *reading = g_new (Reading, 1);

  *reading = (Reading){g_object_ref (owner), received};
  gdk_clipboard_read_text_async (gtk_widget_get_clipboard (owner), NULL, on_clipboard_read,
                                 reading);
}
