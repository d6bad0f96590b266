/* Real pointer and key events, from xdotool. */
#include "support/harness.h"

#include <gdk/x11/gdkx.h>

#define DRAG_STEPS 4

static void
run_xdotool (const char *const *arguments)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (GSubprocess) process =
      g_subprocess_newv (arguments, G_SUBPROCESS_FLAGS_STDOUT_SILENCE, &error);

  g_assert_no_error (error);
  g_subprocess_wait_check (process, NULL, &error);
  g_assert_no_error (error);
}

void
harness_xdotool (Harness *h, const char *format, ...)
{
  va_list values;

  va_start (values, format);
  g_autofree char *commands = g_strdup_vprintf (format, values);
  va_end (values);

  g_autofree char *line = g_strconcat ("xdotool ", commands, NULL);
  g_auto (GStrv) arguments = g_strsplit (line, " ", -1);
  run_xdotool ((const char *const *) arguments);
  harness_settle (h);
}

static gulong
x_window_of (GtkWidget *widget)
{
  return gdk_x11_surface_get_xid (gtk_native_get_surface (gtk_widget_get_native (widget)));
}

void
harness_give_keyboard (Harness *h, GtkWidget *widget)
{
  GtkWidget *window = GTK_WIDGET (gtk_widget_get_root (widget));
  GdkSurface *surface = gtk_native_get_surface (GTK_NATIVE (window));

  if (gtk_widget_get_native (widget) != GTK_NATIVE (window) ||
      (gtk_window_is_active (GTK_WINDOW (window)) &&
       (gdk_toplevel_get_state (GDK_TOPLEVEL (surface)) & GDK_TOPLEVEL_STATE_FOCUSED)))
    return;
  harness_xdotool (h, "windowraise %lu windowfocus %lu", x_window_of (window),
                   x_window_of (window));
}

void
harness_move (Harness *h, GtkWidget *widget, double x, double y)
{
  GtkNative *native = gtk_widget_get_native (widget);
  int scale = gtk_widget_get_scale_factor (widget);
  double left, top;

  gtk_native_get_surface_transform (native, &left, &top);
  g_assert_true (gtk_widget_translate_coordinates (widget, GTK_WIDGET (native), x, y, &x, &y));
  harness_xdotool (h, "mousemove --window %lu %d %d", x_window_of (widget),
                   (int) round (scale * (x + left)), (int) round (scale * (y + top)));
}

void
harness_press (Harness *h, int button)
{
  harness_xdotool (h, "mousedown %d", button);
}

void
harness_release (Harness *h, int button)
{
  harness_xdotool (h, "mouseup %d", button);
}

void
harness_click_at (Harness *h, GtkWidget *widget, double x, double y)
{
  harness_give_keyboard (h, widget);
  harness_move (h, widget, x, y);
  harness_xdotool (h, "mousedown 1 mouseup 1");
}

static void
scroll_into_view (Harness *h, GtkWidget *widget)
{
  GtkWidget *viewport = gtk_widget_get_ancestor (widget, GTK_TYPE_VIEWPORT);
  graphene_rect_t bounds;

  if (!viewport || gtk_widget_get_native (viewport) != gtk_widget_get_native (widget) ||
      !gtk_widget_compute_bounds (widget, viewport, &bounds))
    return;
  double middle = bounds.origin.y + bounds.size.height / 2;
  if (middle > 10 && middle < gtk_widget_get_height (viewport) - 10)
    return;
  GtkAdjustment *position = gtk_scrollable_get_vadjustment (GTK_SCROLLABLE (viewport));
  gtk_adjustment_set_value (position, gtk_adjustment_get_value (position) + middle -
                                          gtk_widget_get_height (viewport) / 2.0);
  harness_settle (h);
}

void
harness_click (Harness *h, GtkWidget *widget)
{
  scroll_into_view (h, widget);
  harness_click_at (h, widget, gtk_widget_get_width (widget) / 2.0,
                    gtk_widget_get_height (widget) / 2.0);
}

void
harness_click_text (Harness *h, const char *text)
{
  harness_click (h, harness_find_text (h, text));
}

void
harness_click_chart (Harness *h, GrlChartView *view, guint chart, GrlPoint data)
{
  GrlPoint pixel = harness_chart_pixel (view, chart, data);
  harness_click_at (h, GTK_WIDGET (view), pixel.x, pixel.y);
}

void
harness_choose (Harness *h, const char *menu_name, const char *item_text)
{
  harness_click (h, harness_find (h, menu_name));
  harness_click_text (h, item_text);
  harness_settle (h);
}

void
harness_drag (Harness *h, GtkWidget *widget, double x0, double y0, double x1, double y1)
{
  /* The widget may move during the drag, so the path is fixed on its window first. */
  GtkWidget *window = GTK_WIDGET (gtk_widget_get_native (widget));

  harness_give_keyboard (h, widget);
  g_assert_true (gtk_widget_translate_coordinates (widget, window, x0, y0, &x0, &y0));
  g_assert_true (gtk_widget_translate_coordinates (widget, window, x1, y1, &x1, &y1));
  harness_move (h, window, x0, y0);
  harness_press (h, 1);
  for (int step = 1; step <= DRAG_STEPS; step++)
    harness_move (h, window, x0 + (x1 - x0) * step / DRAG_STEPS,
                  y0 + (y1 - y0) * step / DRAG_STEPS);
  harness_release (h, 1);
}

void
harness_drag_slider (Harness *h, GtkWidget *widget, double share)
{
  GtkWidget *slider = harness_descendant (widget, GTK_TYPE_SCALE);
  GdkRectangle trough;

  g_assert_nonnull (slider);
  scroll_into_view (h, slider);
  gtk_range_get_range_rect (GTK_RANGE (slider), &trough);
  graphene_point_t knob = harness_knob_middle (slider);
  harness_drag (h, slider, knob.x, knob.y, trough.x + share * trough.width, knob.y);
}

void
harness_keys (Harness *h, const char *keys)
{
  harness_xdotool (h, "key --delay 0 %s", keys);
}

void
harness_type (Harness *h, const char *text)
{
  run_xdotool ((const char *const[]){"xdotool", "type", "--delay", "0", "--", text, NULL});
  harness_settle (h);
}

void
harness_enter (Harness *h, GtkWidget *widget, const char *text)
{
  GtkWidget *entry = harness_descendant (widget, GTK_TYPE_TEXT);

  g_assert_nonnull (entry);
  harness_click (h, entry);
  harness_keys (h, "ctrl+a BackSpace");
  if (*text)
    harness_type (h, text);
  harness_keys (h, "Return");
}

void
harness_paste (Harness *h, const char *text, const char *message)
{
  gdk_clipboard_set_text (gtk_widget_get_clipboard (GTK_WIDGET (h->window)), text);
  harness_keys (h, "ctrl+v");
  HARNESS_WAIT (harness_label_containing (NULL, message));
  harness_settle (h);
}

static void
on_clipboard_text (GObject *clipboard, GAsyncResult *result, gpointer text)
{
  *(char **) text = gdk_clipboard_read_text_finish (GDK_CLIPBOARD (clipboard), result, NULL);
}

char *
harness_clipboard_text (Harness *h)
{
  char *text = NULL;

  gdk_clipboard_read_text_async (gtk_widget_get_clipboard (GTK_WIDGET (h->window)), NULL,
                                 on_clipboard_text, &text);
  HARNESS_WAIT (text);
  return text;
}

void
harness_undo_only_step (Harness *h)
{
  harness_click (h, harness_find_type (h, GRL_TYPE_CHART_VIEW));
  harness_keys (h, "ctrl+z");
  harness_settle (h);
  g_assert_null (grl_document_undo_label (harness_document (h)));
}
