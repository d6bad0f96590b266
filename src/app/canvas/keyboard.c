/* Shortcuts, and a cursor that does by keyboard what the pointer does. */
#include "app/canvas/canvas-private.h"

#define PAN_STEP 80.0 /* px */
#define LONG_STRIDE 5 /* steps, with Shift */

static const struct {
  GdkModifierType modifier;
  guint keyval;
  const char *action, *target;
  gboolean anywhere; /* also while another widget has the focus */
} shortcuts[] = {
    {0, GDK_KEY_1, "projection", "plan", TRUE},
    {0, GDK_KEY_2, "projection", "side", TRUE},
    {0, GDK_KEY_0, "zoom-fit", NULL, TRUE},
    {0, GDK_KEY_plus, "zoom-in", NULL, TRUE},
    {0, GDK_KEY_equal, "zoom-in", NULL, TRUE},
    {0, GDK_KEY_KP_Add, "zoom-in", NULL, TRUE},
    {0, GDK_KEY_minus, "zoom-out", NULL, TRUE},
    {0, GDK_KEY_KP_Subtract, "zoom-out", NULL, TRUE},
    {GDK_CONTROL_MASK, GDK_KEY_0, "zoom-fit", NULL, TRUE},
    {GDK_CONTROL_MASK, GDK_KEY_plus, "zoom-in", NULL, TRUE},
    {GDK_CONTROL_MASK, GDK_KEY_equal, "zoom-in", NULL, TRUE},
    {GDK_CONTROL_MASK, GDK_KEY_minus, "zoom-out", NULL, TRUE},
    {GDK_CONTROL_MASK, GDK_KEY_f, "find", NULL, TRUE},
    {0, GDK_KEY_f, "reverse"},
    {0, GDK_KEY_Delete, "delete"},
    {0, GDK_KEY_KP_Delete, "delete"},
    {0, GDK_KEY_BackSpace, "delete"},
    {GDK_CONTROL_MASK, GDK_KEY_x, "cut"},
    {GDK_CONTROL_MASK, GDK_KEY_c, "copy"},
    {GDK_CONTROL_MASK, GDK_KEY_v, "paste"},
    {GDK_CONTROL_MASK, GDK_KEY_d, "duplicate"},
    {GDK_CONTROL_MASK, GDK_KEY_a, "select-all"},
};

static gboolean
run_shortcut (GrlCanvas *self, guint keyval, GdkModifierType state, gboolean focused)
{
  GdkModifierType modifier = state & (GDK_CONTROL_MASK | GDK_ALT_MASK | GDK_SUPER_MASK);

  keyval = gdk_keyval_to_lower (keyval);
  for (const GrlTool *tool = grl_tools (); tool->name && modifier == 0; tool++)
    if (tool->key && keyval == (guint) tool->key) {
      grl_canvas_set_tool (self, tool);
      return TRUE;
    }
  for (guint i = 0; i < G_N_ELEMENTS (shortcuts); i++)
    if (shortcuts[i].keyval == keyval && shortcuts[i].modifier == modifier &&
        (focused || shortcuts[i].anywhere)) {
      if (!focused)
        gtk_widget_grab_focus (GTK_WIDGET (self));
      g_action_group_activate_action (
          G_ACTION_GROUP (self->actions), shortcuts[i].action,
          shortcuts[i].target ? g_variant_new_string (shortcuts[i].target) : NULL);
      return TRUE;
    }
  return FALSE;
}

gboolean
grl_canvas_forward_key (GrlCanvas *self, guint keyval, GdkModifierType state)
{
  if (!run_shortcut (self, keyval, state, FALSE))
    return FALSE;
  if (!gtk_widget_get_visible (self->prompt.popover))
    gtk_widget_grab_focus (GTK_WIDGET (self));
  return TRUE;
}

/* The cursor starts from the pointer, or else the middle, and the view follows it. */
static void
put_cursor (GrlCanvas *self, GrlPoint at)
{
  GrlPoint world = grl_canvas_to_world (self, at);

  grl_canvas_bring_into_view (self, at);
  self->pointer.at = grl_canvas_point_to_widget (self, world);
  self->keyboard_cursor = TRUE;
}

static GrlPoint
cursor_or_middle (GrlCanvas *self)
{
  return isnan (self->pointer.at.x) ? grl_canvas_middle (self) : self->pointer.at;
}

/* `by` is in the world. With Alt, a vessel's water moves and the vessel stays. */
static void
nudge (GrlCanvas *self, GrlPoint by, gboolean water)
{
  guint count;
  const GrlKey *keys = grl_session_selection (self->session, &count);
  gboolean side = grl_canvas_is_side (self);
  GrlDocument *document = grl_canvas_begin (self, water ? _ ("Change Level") : _ ("Move"));
  g_autoptr (GrlDocument) origin = grl_document_snapshot (document);

  for (guint i = 0; i < count && water; i++) {
    const GrlNode *node = grl_document_node (origin, keys[i]);

    if (node && grl_kind_is_vessel (node->kind))
      grl_sketch_set_surface (document, keys[i], grl_node_surface (node) + by.y);
  }
  if (!water)
    grl_sketch_move (document, origin, keys, count,
                     (GrlShift){by.x, side ? 0 : by.y, side ? by.y : 0});
  grl_canvas_commit (self, GRL_NO_KEY);
  if (self->keyboard_cursor)
    put_cursor (self, grl_canvas_locate (self, grl_session_selected (self->session), 0.5));
}

/* `direction` is on the screen. */
static void
arrow (GrlCanvas *self, GrlPoint direction, GdkModifierType state)
{
  const GrlScene *scene = grl_canvas_scene (self);
  gboolean nudging = self->tool->class == &grl_select_tool && scene->n_selected > 0;
  GrlPoint step = nudging ? grl_canvas_snap_step (self) : grl_scene_grid_step (scene);
  double stride = state & GDK_SHIFT_MASK ? LONG_STRIDE : 1;
  GrlPoint by = {direction.x * step.x * stride, -direction.y * step.y * stride};

  if (state & GDK_CONTROL_MASK) {
    grl_canvas_pan (self, -direction.x * PAN_STEP * stride, -direction.y * PAN_STEP * stride);
  } else if (nudging) {
    nudge (self, by, (state & GDK_ALT_MASK) && grl_canvas_is_side (self));
  } else {
    GrlPoint world = grl_canvas_to_world (self, cursor_or_middle (self));

    put_cursor (self,
                grl_canvas_point_to_widget (self, (GrlPoint){world.x + by.x, world.y + by.y}));
  }
}

/* Nodes, then links, then notes. */
static GrlKey
element_at (const GrlDocument *document, guint place)
{
  guint n_nodes = grl_document_n_nodes (document), n_links = grl_document_n_links (document);

  return place < n_nodes ? grl_document_node_at (document, place)->key
         : place < n_nodes + n_links
             ? grl_document_link_at (document, place - n_nodes)->key
             : grl_document_note_at (document, place - n_nodes - n_links)->key;
}

static void
step_through (GrlCanvas *self, int direction, gboolean extend)
{
  const GrlDocument *document = grl_canvas_document (self);
  int n_nodes = grl_document_n_nodes (document), n_links = grl_document_n_links (document);
  int total = n_nodes + n_links + (int) grl_document_n_notes (document);
  const GrlElement *current = grl_document_element (document, grl_session_selected (self->session));
  int place = direction > 0 ? -1 : total;

  if (total == 0)
    return;
  if (current)
    place = grl_document_index (document, current->key) + (grl_kind_is_node (current->kind) ? 0
                                                           : grl_kind_is_link (current->kind)
                                                               ? n_nodes
                                                               : n_nodes + n_links);

  GrlKey key = element_at (document, (place + direction + total) % total);
  g_autoptr (GArray) keys = grl_canvas_copy_selection (self, key);
  if (!extend)
    g_array_set_size (keys, 0);
  g_array_append_val (keys, key);
  grl_session_select (self->session, (GrlKey *) keys->data, keys->len);

  GrlPoint at = grl_canvas_locate (self, key, 0.5);
  if (isfinite (at.x + at.y))
    put_cursor (self, at);
}

static void
enter (GrlCanvas *self, GdkModifierType state)
{
  GrlKey selected = grl_session_selected (self->session);

  if (self->tool->class == &grl_select_tool && selected) {
    grl_canvas_edit (self, selected);
    return;
  }
  if (isnan (self->pointer.at.x))
    put_cursor (self, grl_canvas_middle (self));
  self->pointer.state = state;
  self->pointer.twice = FALSE;
  grl_canvas_press (self);
  grl_canvas_release (self);
}

static void
open_menu (GrlCanvas *self)
{
  GrlPoint at = grl_canvas_locate (self, grl_session_selected (self->session), 0.5);

  put_cursor (self, isfinite (at.x + at.y) ? at : cursor_or_middle (self));
  grl_canvas_open_context_menu (self, self->pointer.at);
}

static gboolean
navigate (GrlCanvas *self, guint keyval, GdkModifierType state)
{
  switch (keyval) {
  case GDK_KEY_Left:
  case GDK_KEY_Right:
    arrow (self, (GrlPoint){keyval == GDK_KEY_Left ? -1 : 1, 0}, state);
    return TRUE;
  case GDK_KEY_Up:
  case GDK_KEY_Down:
    arrow (self, (GrlPoint){0, keyval == GDK_KEY_Up ? -1 : 1}, state);
    return TRUE;
  case GDK_KEY_Page_Up:
  case GDK_KEY_Page_Down:
    if (state & GDK_CONTROL_MASK)
      return FALSE;
    step_through (self, keyval == GDK_KEY_Page_Up ? -1 : 1, (state & GDK_SHIFT_MASK) != 0);
    return TRUE;
  case GDK_KEY_Return:
  case GDK_KEY_KP_Enter:
    enter (self, state);
    return TRUE;
  case GDK_KEY_F10:
  case GDK_KEY_Menu:
    if (keyval == GDK_KEY_F10 && !(state & GDK_SHIFT_MASK))
      return FALSE;
    open_menu (self);
    return TRUE;
  case GDK_KEY_space:
    self->space_held = TRUE;
    grl_canvas_update_cursor (self);
    return TRUE;
  default:
    return FALSE;
  }
}

static gboolean
on_key_pressed (GrlCanvas *self, guint keyval, guint keycode, GdkModifierType state)
{
  const GrlToolClass *class = self->tool->class;

  /* Keys also bubble up from the canvas's own popovers. */
  if (!gtk_widget_is_focus (GTK_WIDGET (self)))
    return FALSE;
  gtk_widget_queue_draw (GTK_WIDGET (self));
  if (keyval == GDK_KEY_Escape) {
    gboolean idle = !self->pressed && self->tool->class == &grl_select_tool &&
                    !grl_session_selected (self->session);

    grl_canvas_escape (self);
    return !idle;
  }
  if (self->drag.mode != GRL_DRAG_NONE)
    return TRUE;
  if (!(state & GDK_CONTROL_MASK) && class->key && class->key (self, keyval))
    return TRUE;
  return navigate (self, keyval, state) || run_shortcut (self, keyval, state, TRUE);
}

static void
let_go_of_space (GrlCanvas *self)
{
  self->space_held = FALSE;
  grl_canvas_update_cursor (self);
}

static void
on_key_released (GrlCanvas *self, guint keyval)
{
  if (keyval == GDK_KEY_space)
    let_go_of_space (self);
}

void
grl_canvas_add_key_controller (GrlCanvas *self)
{
  GtkEventController *keys = gtk_event_controller_key_new ();
  GtkEventController *focus = gtk_event_controller_focus_new ();

  g_signal_connect_swapped (keys, "key-pressed", G_CALLBACK (on_key_pressed), self);
  g_signal_connect_swapped (keys, "key-released", G_CALLBACK (on_key_released), self);
  g_signal_connect_swapped (focus, "leave", G_CALLBACK (let_go_of_space), self);
  gtk_widget_add_controller (GTK_WIDGET (self), keys);
  gtk_widget_add_controller (GTK_WIDGET (self), focus);
}
