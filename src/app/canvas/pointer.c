/* The mouse, the touchpad and the touch screen. */
#include "app/canvas/canvas-private.h"

#define DRAG_THRESHOLD 4.0 /* px */
#define WHEEL_ZOOM 1.2     /* for each notch */
#define WHEEL_PAN 60.0     /* px for each notch, and the px of touchpad scroll that count as one */
#define EDGE_SPEED 8.0     /* px/s of scrolling for each px that a drag is past the edge */
#define EDGE_REACH 80.0    /* px past the edge, where that speed stops rising */

void
grl_canvas_update_cursor (GrlCanvas *self)
{
  const char *name = "crosshair";

  if (self->panning || self->space_held) {
    name = self->panning ? "grabbing" : "grab";
  } else if (self->tool->class == &grl_select_tool) {
    GrlPart part = self->pressed ? self->drag.hit.part
                   : isnan (self->pointer.at.x)
                       ? GRL_PART_NONE
                       : grl_scene_pick (grl_canvas_scene (self), self->pointer.at, TRUE).part;

    name = part == GRL_PART_SURFACE                         ? "ns-resize"
           : part == GRL_PART_NONE || part == GRL_PART_LINK ? "default"
                                                            : "move";
  }

  GdkCursor *cursor = gtk_widget_get_cursor (GTK_WIDGET (self));
  if (!cursor || g_strcmp0 (gdk_cursor_get_name (cursor), name) != 0)
    gtk_widget_set_cursor_from_name (GTK_WIDGET (self), name);
}

static void
track (GrlCanvas *self, gpointer controller, double x, double y)
{
  self->pointer.at = (GrlPoint){x, y};
  self->pointer.state = gtk_event_controller_get_current_event_state (controller);
  self->keyboard_cursor = FALSE;
  gtk_widget_queue_draw (GTK_WIDGET (self));
}

void
grl_canvas_press (GrlCanvas *self)
{
  self->press_at = self->pointer.at;
  self->dragged = FALSE;
  self->pressed = self->tool->class;
  if (self->pressed->press)
    self->pressed->press (self, &self->pointer);
}

void
grl_canvas_drag (GrlCanvas *self)
{
  self->dragged |= grl_point_distance (self->press_at, self->pointer.at) >= DRAG_THRESHOLD;
  if (self->dragged && self->pressed && self->pressed->drag)
    self->pressed->drag (self, &self->pointer);
}

void
grl_canvas_release (GrlCanvas *self)
{
  const GrlToolClass *pressed = g_steal_pointer (&self->pressed);

  if (pressed && pressed->release)
    pressed->release (self, &self->pointer, self->dragged);
  gtk_widget_queue_draw (GTK_WIDGET (self));
}

static gboolean
is_second_press (GrlCanvas *self, guint32 time)
{
  int interval;

  g_object_get (gtk_widget_get_settings (GTK_WIDGET (self)), "gtk-double-click-time", &interval,
                NULL);
  return !self->pointer.twice && !self->dragged && time - self->press_time <= (guint32) interval &&
         grl_point_distance (self->press_at, self->pointer.at) < DRAG_THRESHOLD;
}

static void
on_drag_begin (GtkGestureDrag *gesture, double x, double y, GrlCanvas *self)
{
  guint32 time = gtk_event_controller_get_current_event_time (GTK_EVENT_CONTROLLER (gesture));
  guint button = gtk_gesture_single_get_current_button (GTK_GESTURE_SINGLE (gesture));

  gtk_widget_grab_focus (GTK_WIDGET (self));
  track (self, gesture, x, y);
  self->pan_at = self->pointer.at;
  self->panning = button == GDK_BUTTON_MIDDLE || (button == GDK_BUTTON_PRIMARY && self->space_held);
  if (button == GDK_BUTTON_PRIMARY && !self->panning) {
    self->pointer.twice = is_second_press (self, time);
    self->press_time = time;
    grl_canvas_press (self);
  }
  grl_canvas_update_cursor (self);
}

/* Zero unless a tool is being dragged outside the canvas. */
static GrlPoint
overshoot (GrlCanvas *self)
{
  const GrlViewport *viewport = &grl_canvas_view (self)->viewport;
  GrlPoint at = self->pointer.at;
  GrlPoint past = {at.x - CLAMP (at.x, 0, viewport->width),
                   at.y - CLAMP (at.y, 0, viewport->height)};

  if (!self->dragged || (self->drag.mode == GRL_DRAG_NONE && !self->run.started) || !self->pressed)
    return (GrlPoint){0, 0};
  return (GrlPoint){CLAMP (past.x, -EDGE_REACH, EDGE_REACH),
                    CLAMP (past.y, -EDGE_REACH, EDGE_REACH)};
}

static gboolean
on_scroll_tick (GtkWidget *widget, GdkFrameClock *clock, gpointer data)
{
  GrlCanvas *self = GRL_CANVAS (widget);
  GrlPoint past = overshoot (self);
  gint64 now = g_get_monotonic_time ();
  double share = EDGE_SPEED * fmin ((now - self->scrolled_at) / 1e6, 0.1);

  if (past.x == 0 && past.y == 0) {
    self->scroll_tick = 0;
    return G_SOURCE_REMOVE;
  }
  self->scrolled_at = now;
  grl_canvas_pan (self, -past.x * share, -past.y * share);
  grl_canvas_drag (self);
  return G_SOURCE_CONTINUE;
}

static void
scroll_if_past_edge (GrlCanvas *self)
{
  GrlPoint past = overshoot (self);

  if (self->scroll_tick || (past.x == 0 && past.y == 0))
    return;
  self->scrolled_at = g_get_monotonic_time ();
  self->scroll_tick = gtk_widget_add_tick_callback (GTK_WIDGET (self), on_scroll_tick, NULL, NULL);
}

static void
on_drag_update (GtkGestureDrag *gesture, double dx, double dy, GrlCanvas *self)
{
  double x, y;

  gtk_gesture_drag_get_start_point (gesture, &x, &y);
  track (self, gesture, x + dx, y + dy);
  if (self->panning) {
    grl_canvas_pan (self, x + dx - self->pan_at.x, y + dy - self->pan_at.y);
    self->pan_at = self->pointer.at;
  }
  grl_canvas_drag (self);
  scroll_if_past_edge (self);
}

static void
on_drag_end (GtkGestureDrag *gesture, double dx, double dy, GrlCanvas *self)
{
  self->panning = FALSE;
  grl_canvas_release (self);
  grl_canvas_update_cursor (self);
}

static gboolean
cancel_tool (GrlCanvas *self)
{
  const GrlToolClass *class = self->pressed ? g_steal_pointer (&self->pressed) : self->tool->class;

  gtk_widget_queue_draw (GTK_WIDGET (self));
  return class->cancel && class->cancel (self);
}

void
grl_canvas_escape (GrlCanvas *self)
{
  if (cancel_tool (self))
    return;
  if (self->tool->class != &grl_select_tool)
    grl_canvas_set_tool (self, grl_tool_find ("select"));
  else
    grl_session_select (self->session, NULL, 0);
}

void
grl_canvas_open_context_menu (GrlCanvas *self, GrlPoint at)
{
  self->menu_at = at;
  grl_canvas_update_actions (self);
  gtk_popover_set_pointing_to (GTK_POPOVER (self->context_menu),
                               &(GdkRectangle){(int) at.x, (int) at.y, 1, 1});
  gtk_popover_popup (GTK_POPOVER (self->context_menu));
}

/* A right click ends a run of pipes, and otherwise opens the menu. */
static void
ask_for_menu (GrlCanvas *self, GrlPoint at)
{
  if (cancel_tool (self))
    return;

  GrlKey key = grl_scene_pick (grl_canvas_scene (self), at, FALSE).key;
  if (!grl_session_is_selected (self->session, key))
    grl_session_select (self->session, &key, key ? 1 : 0);
  grl_canvas_open_context_menu (self, at);
}

static void
on_secondary_press (GtkGesture *gesture, int n_press, double x, double y, GrlCanvas *self)
{
  gtk_widget_grab_focus (GTK_WIDGET (self));
  gtk_gesture_set_state (gesture, GTK_EVENT_SEQUENCE_CLAIMED);
  ask_for_menu (self, (GrlPoint){x, y});
}

static void
on_long_press (GtkGesture *gesture, double x, double y, GrlCanvas *self)
{
  ask_for_menu (self, (GrlPoint){x, y});
}

static void
on_motion (GtkEventControllerMotion *motion, double x, double y, GrlCanvas *self)
{
  /* GTK repeats the last motion after a new layout, which must not take over from the keyboard. */
  if (self->keyboard_cursor && x == self->hover_at.x && y == self->hover_at.y)
    return;
  self->hover_at = (GrlPoint){x, y};
  track (self, motion, x, y);
  grl_canvas_update_cursor (self);
}

static void
on_leave (GrlCanvas *self)
{
  if (!self->pressed && !self->keyboard_cursor)
    self->pointer.at = (GrlPoint){NAN, NAN};
  gtk_widget_queue_draw (GTK_WIDGET (self));
}

/* A wheel zooms. Two fingers on a touchpad pan, and zoom with Ctrl. Over the elevation scale, a
 * zoom stretches the elevations only. */
static gboolean
on_scroll (GtkEventControllerScroll *scroll, double dx, double dy, GrlCanvas *self)
{
  GdkModifierType state =
      gtk_event_controller_get_current_event_state (GTK_EVENT_CONTROLLER (scroll));
  GdkDevice *device = gtk_event_controller_get_current_event_device (GTK_EVENT_CONTROLLER (scroll));
  gboolean notched = gtk_event_controller_scroll_get_unit (scroll) == GDK_SCROLL_UNIT_WHEEL;
  gboolean touchpad = !notched || (device && gdk_device_get_source (device) == GDK_SOURCE_TOUCHPAD);
  GrlPoint about = isnan (self->pointer.at.x) ? grl_canvas_middle (self) : self->pointer.at;
  double pixels = notched ? WHEEL_PAN : 1;

  if ((state & GDK_CONTROL_MASK) || (!touchpad && dx == 0 && !(state & GDK_SHIFT_MASK))) {
    double factor = pow (WHEEL_ZOOM, -dy * pixels / WHEEL_PAN);
    gboolean over_scale = grl_canvas_is_side (self) &&
                          about.x > gtk_widget_get_width (GTK_WIDGET (self)) - GRL_SCALE_WIDTH;

    grl_canvas_zoom (self, about, over_scale ? 1 : factor, factor);
  } else if (state & GDK_SHIFT_MASK) {
    grl_canvas_pan (self, -(dx + dy) * pixels, 0);
  } else {
    grl_canvas_pan (self, -dx * pixels, -dy * pixels);
  }
  return TRUE;
}

static void
on_pinch_begin (GtkGesture *gesture, GdkEventSequence *sequence, GrlCanvas *self)
{
  if (self->pressed)
    cancel_tool (self);
  self->pinch_scale = 1;
  gtk_gesture_get_bounding_box_center (gesture, &self->pan_at.x, &self->pan_at.y);
  gtk_gesture_set_state (gesture, GTK_EVENT_SEQUENCE_CLAIMED);
}

static void
on_pinch (GtkGesture *gesture, double scale, GrlCanvas *self)
{
  double factor = scale / self->pinch_scale;
  GrlPoint at;

  if (!(factor > 0) || !gtk_gesture_get_bounding_box_center (gesture, &at.x, &at.y))
    return;
  grl_canvas_pan (self, at.x - self->pan_at.x, at.y - self->pan_at.y);
  grl_canvas_zoom (self, at, factor, factor);
  self->pan_at = at;
  self->pinch_scale = scale;
}

static gpointer
add_controller (GrlCanvas *self, gpointer controller)
{
  gtk_widget_add_controller (GTK_WIDGET (self), controller);
  return controller;
}

void
grl_canvas_add_pointer_controllers (GrlCanvas *self)
{
  GtkGestureSingle *drag = add_controller (self, gtk_gesture_drag_new ());
  GtkGestureSingle *secondary = add_controller (self, gtk_gesture_click_new ());
  GtkGestureSingle *hold = add_controller (self, gtk_gesture_long_press_new ());
  gpointer motion = add_controller (self, gtk_event_controller_motion_new ());
  gpointer pinch = add_controller (self, gtk_gesture_zoom_new ());
  gpointer scroll = add_controller (
      self, gtk_event_controller_scroll_new (GTK_EVENT_CONTROLLER_SCROLL_BOTH_AXES));

  gtk_gesture_single_set_button (drag, 0);
  gtk_gesture_single_set_button (secondary, GDK_BUTTON_SECONDARY);
  gtk_gesture_single_set_touch_only (hold, TRUE);
  g_signal_connect (drag, "drag-begin", G_CALLBACK (on_drag_begin), self);
  g_signal_connect (drag, "drag-update", G_CALLBACK (on_drag_update), self);
  g_signal_connect (drag, "drag-end", G_CALLBACK (on_drag_end), self);
  g_signal_connect (secondary, "pressed", G_CALLBACK (on_secondary_press), self);
  g_signal_connect (hold, "pressed", G_CALLBACK (on_long_press), self);
  g_signal_connect (motion, "motion", G_CALLBACK (on_motion), self);
  g_signal_connect_swapped (motion, "leave", G_CALLBACK (on_leave), self);
  g_signal_connect (scroll, "scroll", G_CALLBACK (on_scroll), self);
  g_signal_connect (pinch, "begin", G_CALLBACK (on_pinch_begin), self);
  g_signal_connect (pinch, "scale-changed", G_CALLBACK (on_pinch), self);
}
