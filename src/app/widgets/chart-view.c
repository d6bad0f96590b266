#include "app/widgets/chart-view.h"

#include "app/widgets/follow.h"
#include "app/widgets/picture.h"
#include "draw/base/text.h"

#include <glib/gi18n-lib.h>

#define KEY_STEP 8.0 /* pixels; Shift makes it one */
#define DIMMED_OPACITY 0.45
#define ZOOM_STEP 1.5 /* for a notch of the wheel */

typedef enum { IDLE, SCRUBBING, DRAGGING } Gesture;

struct _GrlChartView {
  GtkWidget parent;
  GrlSession *session;
  GrlPlot *plot;
  char *message;
  gboolean dimmed;

  GskRenderNode *picture; /* of the plot, so that the readout moves without painting it again */
  gboolean laid_out;

  gboolean pointing;
  GrlPoint pointer;
  Gesture gesture;
  GrlPlotHit held;
  GrlPoint held_from;  /* the pixel at which the gesture began */
  guint chosen_handle; /* by keyboard */
};

G_DEFINE_FINAL_TYPE (GrlChartView, grl_chart_view, GTK_TYPE_WIDGET)

enum { PRESSED, SCRUBBED, ZOOMED, DRAG_BEGIN, DRAG_UPDATE, DRAG_END, N_SIGNALS };
static guint signals[N_SIGNALS];

static GrlRect
whole_area (GrlChartView *self)
{
  return (GrlRect){0, 0, gtk_widget_get_width (GTK_WIDGET (self)),
                   gtk_widget_get_height (GTK_WIDGET (self))};
}

static void
invalidate (GrlChartView *self)
{
  g_clear_pointer (&self->picture, gsk_render_node_unref);
  self->laid_out = FALSE;
  gtk_widget_queue_draw (GTK_WIDGET (self));
}

GrlPlot *
grl_chart_view_get_plot (GrlChartView *self)
{
  if (self->plot && !self->laid_out && self->session) {
    grl_plot_lay_out (self->plot, whole_area (self), grl_session_theme (self->session));
    self->laid_out = TRUE;
  }
  return self->plot;
}

void
grl_chart_view_paint (GrlChartView *self, cairo_t *cr, double width, double height,
                      const GrlTheme *theme)
{
  GrlRect area = {0, 0, width, height};
  if (self->plot)
    grl_plot_paint (self->plot, cr, area, theme);
  else if (self->message)
    grl_text_draw_message (cr, theme, self->message, area);
  self->laid_out = FALSE;
}

static void
paint_picture (GtkWidget *widget, cairo_t *cr)
{
  GrlChartView *self = GRL_CHART_VIEW (widget);
  const GrlTheme *theme = grl_session_theme (self->session);

  grl_chart_view_paint (self, cr, gtk_widget_get_width (widget), gtk_widget_get_height (widget),
                        theme);
  self->laid_out = TRUE;
  if (self->dimmed) {
    grl_theme_set_source (theme, cr, GRL_COLOUR_PAPER, 1 - DIMMED_OPACITY);
    cairo_paint (cr);
  }
}

static gboolean
find_handle (GrlChartView *self, guint handle, GrlPlotHit *hit)
{
  if (!handle || !grl_chart_view_get_plot (self))
    return FALSE;
  g_autoptr (GArray) handles = grl_plot_list_handles (self->plot);
  for (guint i = 0; i < handles->len; i++) {
    *hit = g_array_index (handles, GrlPlotHit, i);
    if (hit->handle == handle)
      return TRUE;
  }
  return FALSE;
}

static GrlPoint
pixel_of (GrlChartView *self, const GrlPlotHit *hit)
{
  return grl_chart_to_pixel (grl_plot_chart (self->plot, hit->chart), hit->data);
}

static void
grl_chart_view_snapshot (GtkWidget *widget, GtkSnapshot *snapshot)
{
  GrlChartView *self = GRL_CHART_VIEW (widget);
  GrlRect area = whole_area (self);
  if (!self->session || area.width < 1 || area.height < 1)
    return;
  const GrlTheme *theme = grl_session_theme (self->session);
  graphene_rect_t bounds = GRAPHENE_RECT_INIT (0, 0, area.width, area.height);

  if (!self->picture)
    self->picture = grl_picture_new (widget, theme, paint_picture);
  gtk_snapshot_append_node (snapshot, self->picture);
  if (!self->pointing || self->gesture == DRAGGING || !grl_chart_view_get_plot (self))
    return;

  cairo_t *cr = gtk_snapshot_append_cairo (snapshot, &bounds);
  GrlPlotHit hit;
  if (find_handle (self, self->chosen_handle, &hit)) {
    self->pointer = pixel_of (self, &hit);
    grl_theme_set_source (theme, cr, GRL_COLOUR_SELECTION, 0.3);
    cairo_arc (cr, self->pointer.x, self->pointer.y, 11 * theme->scale, 0, 2 * G_PI);
    cairo_fill (cr);
  }
  grl_plot_paint_readout (self->plot, cr, self->pointer, theme);
  cairo_destroy (cr);
}

static gboolean
hit_at (GrlChartView *self, GrlPoint pixel, GrlPlotHit *hit)
{
  return grl_chart_view_get_plot (self) && grl_plot_hit (self->plot, pixel, hit);
}

static void
on_motion (GrlChartView *self, double x, double y)
{
  GrlPlotHit hit;
  if (self->pointing && self->pointer.x == x && self->pointer.y == y)
    return;
  self->pointer = (GrlPoint){x, y};
  self->pointing = TRUE;
  self->chosen_handle = 0;
  if (self->gesture == IDLE)
    gtk_widget_set_cursor_from_name (
        GTK_WIDGET (self), hit_at (self, self->pointer, &hit) && hit.handle ? "move" : NULL);
  gtk_widget_queue_draw (GTK_WIDGET (self));
}

static void
on_leave (GrlChartView *self)
{
  self->pointing = FALSE;
  self->chosen_handle = 0;
  gtk_widget_queue_draw (GTK_WIDGET (self));
}

static GrlPoint
within_frame (const GrlChart *chart, GrlPoint pixel)
{
  GrlRect frame = grl_chart_frame (chart);
  return (GrlPoint){CLAMP (pixel.x, frame.x, frame.x + frame.width),
                    CLAMP (pixel.y, frame.y, frame.y + frame.height)};
}

static void
begin_gesture (GrlChartView *self, const GrlPlotHit *hit)
{
  self->held = *hit;
  self->held_from = pixel_of (self, hit);
  self->gesture = hit->handle ? DRAGGING : SCRUBBING;
  if (hit->handle) {
    g_signal_emit (self, signals[DRAG_BEGIN], 0, hit->handle);
  } else {
    g_signal_emit (self, signals[PRESSED], 0, hit->chart, hit->data.x, hit->data.y);
    g_signal_emit (self, signals[SCRUBBED], 0, hit->chart, hit->data.x, hit->data.y);
  }
}

static void
move_gesture (GrlChartView *self, double dx, double dy)
{
  if (self->gesture == IDLE || !grl_chart_view_get_plot (self))
    return;
  const GrlChart *chart = grl_plot_chart (self->plot, self->held.chart);
  if (!chart)
    return;
  GrlPoint pixel = within_frame (chart, (GrlPoint){self->held_from.x + dx, self->held_from.y + dy});
  GrlPoint data = grl_chart_to_data (chart, pixel);

  if (self->gesture == DRAGGING)
    g_signal_emit (self, signals[DRAG_UPDATE], 0, self->held.handle, data.x, data.y);
  else
    g_signal_emit (self, signals[SCRUBBED], 0, self->held.chart, data.x, data.y);
}

static void
end_gesture (GrlChartView *self, gboolean cancelled)
{
  gboolean dragging = self->gesture == DRAGGING;
  self->gesture = IDLE;
  if (!dragging)
    return;
  if (self->plot)
    grl_plot_keep_ranges (self->plot, NULL);
  invalidate (self);
  g_signal_emit (self, signals[DRAG_END], 0, self->held.handle, cancelled);
}

static void
on_drag_begin (GrlChartView *self, double x, double y)
{
  GrlPlotHit hit;
  gtk_widget_grab_focus (GTK_WIDGET (self));
  if (hit_at (self, (GrlPoint){x, y}, &hit))
    begin_gesture (self, &hit);
}

static void
on_drag_end (GrlChartView *self)
{
  end_gesture (self, FALSE);
}

static void
on_drag_cancel (GrlChartView *self)
{
  end_gesture (self, TRUE);
}

static gboolean
on_scroll (GrlChartView *self, double dx, double dy)
{
  GrlPlotHit hit;

  if (self->gesture != IDLE || !g_signal_has_handler_pending (self, signals[ZOOMED], 0, FALSE) ||
      !hit_at (self, self->pointer, &hit))
    return GDK_EVENT_PROPAGATE;
  g_signal_emit (self, signals[ZOOMED], 0, hit.chart, hit.data.x,
                 pow (ZOOM_STEP, -CLAMP (dy, -1, 1)));
  return GDK_EVENT_STOP;
}

static void
choose_next_handle (GrlChartView *self)
{
  g_autoptr (GArray) handles = grl_plot_list_handles (self->plot);
  guint next = 0;
  for (guint i = 0; i < handles->len; i++)
    if (g_array_index (handles, GrlPlotHit, i).handle == self->chosen_handle)
      next = i + 1;
  self->chosen_handle = next < handles->len ? g_array_index (handles, GrlPlotHit, next).handle : 0;
}

static void
point_at_chart (GrlChartView *self, guint index)
{
  GrlRect frame = grl_chart_frame (grl_plot_chart (self->plot, index));
  self->pointer = (GrlPoint){frame.x + frame.width / 2, frame.y + frame.height / 2};
  self->chosen_handle = 0;
}

static void
step_by_key (GrlChartView *self, guint chart, double dx, double dy)
{
  GrlPlotHit hit;
  if (find_handle (self, self->chosen_handle, &hit)) {
    begin_gesture (self, &hit);
    move_gesture (self, dx, dy);
    end_gesture (self, FALSE);
  } else {
    self->pointer = within_frame (grl_plot_chart (self->plot, chart),
                                  (GrlPoint){self->pointer.x + dx, self->pointer.y + dy});
  }
}

static gboolean
on_key (GrlChartView *self, guint key, guint code, GdkModifierType state)
{
  if (key == GDK_KEY_Escape && self->gesture == DRAGGING) {
    end_gesture (self, TRUE);
    return TRUE;
  }
  if (self->gesture != IDLE || (state & (GDK_CONTROL_MASK | GDK_ALT_MASK)) ||
      !grl_chart_view_get_plot (self) || grl_plot_n_charts (self->plot) == 0)
    return FALSE;

  GrlPlotHit hit = {0};
  guint n_charts = grl_plot_n_charts (self->plot);
  double step = state & GDK_SHIFT_MASK ? 1 : KEY_STEP;
  if (!self->pointing || !hit_at (self, self->pointer, &hit)) {
    point_at_chart (self, 0);
    hit_at (self, self->pointer, &hit);
  }
  if (key == GDK_KEY_Left || key == GDK_KEY_Right)
    step_by_key (self, hit.chart, key == GDK_KEY_Left ? -step : step, 0);
  else if (key == GDK_KEY_Up || key == GDK_KEY_Down)
    step_by_key (self, hit.chart, 0, key == GDK_KEY_Up ? -step : step);
  else if (key == GDK_KEY_Page_Up || key == GDK_KEY_Page_Down)
    point_at_chart (self, (hit.chart + (key == GDK_KEY_Page_Up ? n_charts - 1 : 1)) % n_charts);
  else if (key == GDK_KEY_plus || key == GDK_KEY_minus)
    return on_scroll (self, 0, key == GDK_KEY_plus ? -1 : 1);
  else if (key == GDK_KEY_space)
    choose_next_handle (self);
  else if (key == GDK_KEY_Return || key == GDK_KEY_KP_Enter) {
    begin_gesture (self, &(GrlPlotHit){hit.chart, hit.data});
    end_gesture (self, FALSE);
  } else
    return FALSE;

  g_autofree char *reading =
      grl_chart_view_get_plot (self) ? grl_plot_describe (self->plot, self->pointer) : NULL;
  gtk_accessible_update_property (GTK_ACCESSIBLE (self), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION,
                                  reading ? reading : "", -1);
  self->pointing = TRUE;
  gtk_widget_queue_draw (GTK_WIDGET (self));
  return TRUE;
}

static void
grl_chart_view_size_allocate (GtkWidget *widget, int width, int height, int baseline)
{
  GrlChartView *self = GRL_CHART_VIEW (widget);
  graphene_rect_t bounds = {0};

  if (self->picture)
    gsk_render_node_get_bounds (self->picture, &bounds);
  if ((int) bounds.size.width != width || (int) bounds.size.height != height)
    invalidate (self);
}

static void
grl_chart_view_dispose (GObject *object)
{
  GrlChartView *self = GRL_CHART_VIEW (object);
  g_clear_object (&self->session);
  g_clear_pointer (&self->picture, gsk_render_node_unref);
  g_clear_pointer (&self->plot, grl_plot_free);
  g_clear_pointer (&self->message, g_free);
  G_OBJECT_CLASS (grl_chart_view_parent_class)->dispose (object);
}

static guint
new_signal (const char *name, guint n_arguments, GType second)
{
  GType types[] = {G_TYPE_UINT, second, second};
  return g_signal_newv (name, GRL_TYPE_CHART_VIEW, G_SIGNAL_RUN_LAST, NULL, NULL, NULL, NULL,
                        G_TYPE_NONE, n_arguments, types);
}

static void
grl_chart_view_class_init (GrlChartViewClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);

  G_OBJECT_CLASS (class)->dispose = grl_chart_view_dispose;
  widget_class->snapshot = grl_chart_view_snapshot;
  widget_class->size_allocate = grl_chart_view_size_allocate;
  gtk_widget_class_set_css_name (widget_class, "chartview");
  gtk_widget_class_set_accessible_role (widget_class, GTK_ACCESSIBLE_ROLE_IMG);

  signals[PRESSED] = new_signal ("pressed", 3, G_TYPE_DOUBLE);
  signals[SCRUBBED] = new_signal ("scrubbed", 3, G_TYPE_DOUBLE);
  signals[ZOOMED] = new_signal ("zoomed", 3, G_TYPE_DOUBLE);
  signals[DRAG_BEGIN] = new_signal ("drag-begin", 1, G_TYPE_NONE);
  signals[DRAG_UPDATE] = new_signal ("drag-update", 3, G_TYPE_DOUBLE);
  signals[DRAG_END] = new_signal ("drag-end", 2, G_TYPE_BOOLEAN);
}

static void
grl_chart_view_init (GrlChartView *self)
{
  GtkWidget *widget = GTK_WIDGET (self);
  GtkEventController *motion = gtk_event_controller_motion_new ();
  GtkEventController *keys = gtk_event_controller_key_new ();
  GtkEventController *focus = gtk_event_controller_focus_new ();
  GtkEventController *drag = GTK_EVENT_CONTROLLER (gtk_gesture_drag_new ());
  GtkEventController *wheel =
      gtk_event_controller_scroll_new (GTK_EVENT_CONTROLLER_SCROLL_VERTICAL);

  g_signal_connect_swapped (motion, "motion", G_CALLBACK (on_motion), self);
  g_signal_connect_swapped (motion, "leave", G_CALLBACK (on_leave), self);
  g_signal_connect_swapped (focus, "leave", G_CALLBACK (on_leave), self);
  g_signal_connect_swapped (keys, "key-pressed", G_CALLBACK (on_key), self);
  g_signal_connect_swapped (drag, "drag-begin", G_CALLBACK (on_drag_begin), self);
  g_signal_connect_swapped (drag, "drag-update", G_CALLBACK (move_gesture), self);
  g_signal_connect_swapped (drag, "drag-end", G_CALLBACK (on_drag_end), self);
  g_signal_connect_swapped (drag, "cancel", G_CALLBACK (on_drag_cancel), self);
  g_signal_connect_swapped (wheel, "scroll", G_CALLBACK (on_scroll), self);
  g_signal_connect (self, "notify::scale-factor", G_CALLBACK (invalidate), NULL);
  gtk_widget_add_controller (widget, motion);
  gtk_widget_add_controller (widget, keys);
  gtk_widget_add_controller (widget, focus);
  gtk_widget_add_controller (widget, drag);
  gtk_widget_add_controller (widget, wheel);

  gtk_widget_set_focusable (widget, TRUE);
  gtk_widget_set_hexpand (widget, TRUE);
  gtk_widget_set_vexpand (widget, TRUE);
  gtk_accessible_update_property (GTK_ACCESSIBLE (self), GTK_ACCESSIBLE_PROPERTY_LABEL, _ ("Chart"),
                                  -1);
}

GtkWidget *
grl_chart_view_new (GrlSession *session)
{
  GrlChartView *self = g_object_new (GRL_TYPE_CHART_VIEW, NULL);
  grl_chart_view_set_session (self, session);
  return GTK_WIDGET (self);
}

void
grl_chart_view_set_session (GrlChartView *self, GrlSession *session)
{
  g_return_if_fail (self->session == NULL);
  self->session = g_object_ref (session);
  GRL_FOLLOW (session, "style-changed", invalidate, self);
}

static void
set_content (GrlChartView *self, GrlPlot *plot, const char *message)
{
  char *copy = g_strdup (message);
  if (plot && self->gesture == DRAGGING)
    grl_plot_keep_ranges (plot, grl_chart_view_get_plot (self));
  grl_plot_free (self->plot);
  g_free (self->message);
  self->plot = plot;
  self->message = copy;
  invalidate (self);
}

void
grl_chart_view_set_plot (GrlChartView *self, GrlPlot *plot)
{
  set_content (self, plot, NULL);
}

void
grl_chart_view_set_message (GrlChartView *self, const char *message)
{
  set_content (self, NULL, message);
  gtk_accessible_update_property (GTK_ACCESSIBLE (self), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION,
                                  message ? message : "", -1);
}

const char *
grl_chart_view_get_message (GrlChartView *self)
{
  return self->message;
}

void
grl_chart_view_set_dimmed (GrlChartView *self, gboolean dimmed)
{
  if (self->dimmed != dimmed)
    invalidate (self);
  self->dimmed = dimmed;
}

GrlSheet *
grl_chart_view_get_sheet (GrlChartView *self)
{
  return self->plot ? grl_plot_to_sheet (self->plot) : NULL;
}
