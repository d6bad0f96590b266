/* The widget: it keeps the scene in step with the session, and shows it. */
#include "app/canvas/canvas-private.h"
#include "app/widgets/pane.h"
#include "app/widgets/picture.h"

#define MOST_FINE_LINKS 40 /* with more, edges are smoothed coarsely during a drag */

static void pane_init (GrlPaneInterface *pane);

G_DEFINE_FINAL_TYPE_WITH_CODE (GrlCanvas, grl_canvas, GTK_TYPE_WIDGET,
                               G_IMPLEMENT_INTERFACE (GRL_TYPE_PANE, pane_init))

const GrlScene *
grl_canvas_scene (GrlCanvas *self)
{
  GrlScene *scene = &self->scene;
  GrlSession *session = self->session;

  scene->document = grl_session_document (session);
  scene->solution = grl_session_solution (session);
  scene->stale = grl_session_is_stale (session);
  scene->pinned = grl_session_pinned (session);
  scene->problems = grl_session_problems (session);
  scene->overlay = grl_session_overlay (session);
  scene->selection = grl_session_selection (session, &scene->n_selected);
  scene->theme = grl_session_theme (session);
  scene->units = grl_session_units (session);
  scene->viewport = grl_canvas_view (self)->viewport;
  scene->grid = self->snap;
  scene->handles = self->tool->class == &grl_select_tool;
  if (self->scene_is_old || self->scene_revision != grl_document_revision (scene->document))
    grl_scene_update (scene);
  else if (self->results_are_old)
    grl_scene_update_results (scene);
  self->scene_is_old = self->results_are_old = FALSE;
  self->scene_revision = grl_document_revision (scene->document);
  return scene;
}

void
grl_canvas_repaint (GrlCanvas *self)
{
  g_clear_pointer (&self->picture, gsk_render_node_unref);
  gtk_widget_queue_draw (GTK_WIDGET (self));
}

GrlDocument *
grl_canvas_begin (GrlCanvas *self, const char *label)
{
  grl_canvas_view (self)->fitted = FALSE;
  return grl_session_begin (self->session, label);
}

GrlDocument *
grl_canvas_begin_adding (GrlCanvas *self, GrlKind kind)
{
  return grl_canvas_begin (self, _ (grl_kind_info (kind)->add_label));
}

void
grl_canvas_commit (GrlCanvas *self, GrlKey to_select)
{
  grl_session_commit (self->session);
  if (to_select)
    grl_session_select (self->session, &to_select, 1);
}

void
grl_canvas_finish_gesture (GrlCanvas *self)
{
  if (self->drag.document)
    grl_canvas_release (self);
  self->pressed = NULL;
  grl_select_tool.cancel (self);
  grl_link_tool.cancel (self);
  gtk_widget_queue_draw (GTK_WIDGET (self));
}

static void
set_action_state (GrlCanvas *self, const char *name, const char *state)
{
  GAction *action = g_action_map_lookup_action (G_ACTION_MAP (self->actions), name);

  g_simple_action_set_state (G_SIMPLE_ACTION (action), g_variant_new_string (state));
}

void
grl_canvas_set_tool (GrlCanvas *self, const GrlTool *tool)
{
  grl_canvas_finish_gesture (self);
  self->tool = tool;
  set_action_state (self, "tool", tool->name);
  grl_canvas_repaint (self);
  grl_canvas_update_cursor (self);
  if (tool->hint)
    gtk_accessible_update_property (GTK_ACCESSIBLE (self), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION,
                                    _ (tool->hint), -1);
}

GrlProjection
grl_canvas_get_projection (GrlCanvas *self)
{
  return self->scene.projection;
}

void
grl_canvas_set_projection (GrlCanvas *self, GrlProjection projection)
{
  if (projection == self->scene.projection)
    return;
  grl_canvas_finish_gesture (self);
  self->scene.projection = projection;
  self->scene_is_old = TRUE;
  if (grl_canvas_view (self)->following)
    grl_canvas_fit (self);
  set_action_state (self, "projection", grl_canvas_is_side (self) ? "side" : "plan");
  grl_canvas_update_actions (self);
  grl_canvas_repaint (self);
}

GActionGroup *
grl_canvas_get_actions (GrlCanvas *self)
{
  return G_ACTION_GROUP (self->actions);
}

GMenuModel *
grl_canvas_get_view_menu (GrlCanvas *self)
{
  return self->view_menu;
}

GrlPoint
grl_canvas_point_to_widget (GrlCanvas *self, GrlPoint point)
{
  return grl_viewport_to_screen (&grl_canvas_view (self)->viewport, point);
}

GrlPoint
grl_canvas_locate (GrlCanvas *self, GrlKey key, double share)
{
  return grl_scene_locate (grl_canvas_scene (self), key, share);
}

GrlPoint
grl_canvas_locate_surface (GrlCanvas *self, GrlKey key)
{
  const GrlNode *node = grl_document_node (grl_canvas_document (self), key);
  GrlPoint at = grl_canvas_locate (self, key, 0);

  if (node && grl_kind_is_vessel (node->kind))
    at.y = grl_scene_vessel (grl_canvas_scene (self), node).surface;
  return at;
}

static void
on_content_changed (GrlCanvas *self)
{
  self->scene_is_old = TRUE;
  grl_canvas_repaint (self);
}

static void
on_solved (GrlCanvas *self)
{
  self->results_are_old = TRUE;
  grl_canvas_repaint (self);
  grl_canvas_follow (self);
}

/* Side makes room for the whole range of a wave as it begins, and not at each of its frames. */
static void
on_overlay_changed (GrlCanvas *self)
{
  const GrlOverlay *overlay = grl_session_overlay (self->session);
  double range = overlay ? fmax (overlay->highest_head - overlay->lowest_head, 0) : 0;

  if (range != self->wave_range && grl_canvas_is_side (self) && grl_canvas_view (self)->fitted)
    grl_canvas_fit (self);
  else if (range != self->wave_range)
    grl_canvas_follow (self);
  self->wave_range = range;
  grl_canvas_repaint (self);
}

static void
on_document_changed (GrlCanvas *self)
{
  on_content_changed (self);
  grl_canvas_update_actions (self);
}

static void
on_document_replaced (GrlCanvas *self)
{
  self->scene_is_old = TRUE;
  self->drag.document = NULL; /* a drag went with the old document */
  grl_canvas_set_tool (self, grl_tool_find ("select"));
  for (guint i = 0; i < G_N_ELEMENTS (self->views); i++)
    self->views[i].following = TRUE;
  grl_canvas_set_projection (self,
                             grl_document_settings (grl_canvas_document (self))->view.projection);
  grl_canvas_fit (self);
}

static void
on_style_changed (GrlCanvas *self)
{
  on_content_changed (self);
  if (grl_canvas_view (self)->fitted)
    grl_canvas_fit (self);
}

static void
on_selection_changed (GrlCanvas *self)
{
  g_autofree char *description = grl_canvas_describe (self, grl_session_selected (self->session));

  gtk_accessible_update_property (GTK_ACCESSIBLE (self), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION,
                                  description ? description : _ ("Nothing is selected."), -1);
  grl_canvas_update_actions (self);
  grl_canvas_repaint (self);
}

static void
paint_picture (GtkWidget *widget, cairo_t *cr)
{
  GrlCanvas *self = GRL_CANVAS (widget);

  if (self->drag.document && grl_document_n_links (self->drag.document) > MOST_FINE_LINKS)
    cairo_set_antialias (cr, CAIRO_ANTIALIAS_FAST);
  grl_scene_paint (grl_canvas_scene (self), cr);
}

/* Clipped to its ink, or the renderer would clear and blend a layer as large as the canvas. */
static void
append_feedback (GrlCanvas *self, GtkSnapshot *snapshot, const graphene_rect_t *bounds)
{
  g_autoptr (GskRenderNode) node = gsk_cairo_node_new (bounds);
  cairo_t *cr = gsk_cairo_node_get_draw_context (node);
  GrlRect ink;

  grl_canvas_paint_feedback (self, cr);
  cairo_recording_surface_ink_extents (cairo_get_target (cr), &ink.x, &ink.y, &ink.width,
                                       &ink.height);
  cairo_destroy (cr);
  if (ink.width <= 0 || ink.height <= 0)
    return;
  ink = grl_rect_grown (ink, 2);
  gtk_snapshot_push_clip (snapshot, &GRAPHENE_RECT_INIT (floor (ink.x), floor (ink.y),
                                                         ceil (ink.width), ceil (ink.height)));
  gtk_snapshot_append_node (snapshot, node);
  gtk_snapshot_pop (snapshot);
}

/* The scene is kept as a texture, so hovering and moving flow cost only what is drawn over it. */
static void
grl_canvas_snapshot (GtkWidget *widget, GtkSnapshot *snapshot)
{
  GrlCanvas *self = GRL_CANVAS (widget);
  int width = gtk_widget_get_width (widget), height = gtk_widget_get_height (widget);
  graphene_rect_t bounds = GRAPHENE_RECT_INIT (0, 0, width, height);

  if (width <= 0 || height <= 0)
    return;
  if (!self->picture)
    self->picture = grl_picture_new (widget, grl_session_theme (self->session), paint_picture);
  gtk_snapshot_append_node (snapshot, self->picture);

  append_feedback (self, snapshot, &bounds);
}

static void
grl_canvas_measure (GtkWidget *widget, GtkOrientation orientation, int for_size, int *minimum,
                    int *natural, int *minimum_baseline, int *natural_baseline)
{
  *minimum = orientation == GTK_ORIENTATION_HORIZONTAL ? 200 : 120;
  *natural = 3 * *minimum;
}

static void
grl_canvas_size_allocate (GtkWidget *widget, int width, int height, int baseline)
{
  GrlCanvas *self = GRL_CANVAS (widget);

  grl_canvas_resize_views (self, width, height);
  gtk_popover_present (GTK_POPOVER (self->context_menu));
  gtk_popover_present (GTK_POPOVER (self->prompt.popover));
}

static gboolean
grl_canvas_query_tooltip (GtkWidget *widget, int x, int y, gboolean keyboard, GtkTooltip *tooltip)
{
  GrlCanvas *self = GRL_CANVAS (widget);

  if (self->tool->class != &grl_select_tool || self->pressed)
    return FALSE;

  GrlKey key = keyboard ? grl_session_selected (self->session)
                        : grl_scene_pick (grl_canvas_scene (self), (GrlPoint){x, y}, FALSE).key;
  g_autofree char *text = grl_canvas_describe (self, key);
  gtk_tooltip_set_text (tooltip, text);
  if (!keyboard)
    gtk_tooltip_set_tip_area (tooltip, &(GdkRectangle){x - 8, y - 8, 16, 16});
  return text && !grl_document_note (grl_canvas_document (self), key);
}

/* What is in view, without the grid or the selection. */
static void
paint_for_export (GrlPane *pane, cairo_t *cr, double width, double height, const GrlTheme *theme)
{
  GrlScene scene = *grl_canvas_scene (GRL_CANVAS (pane));
  GrlViewport *viewport = &scene.viewport;
  GrlPoint middle = grl_canvas_middle (GRL_CANVAS (pane));
  double factor = fmin (width / viewport->width, height / viewport->height);

  scene.theme = theme;
  scene.n_selected = 0;
  scene.grid = FALSE;
  viewport->width = width;
  viewport->height = height;
  grl_viewport_zoom (viewport, middle, factor, factor);
  grl_viewport_pan (viewport, width / 2 - middle.x, height / 2 - middle.y);
  if (grl_canvas_view (GRL_CANVAS (pane))->fitted)
    grl_scene_fit (&scene);
  grl_scene_paint (&scene, cr);
}

static void
pane_init (GrlPaneInterface *pane)
{
  pane->paint = paint_for_export;
}

static void
grl_canvas_dispose (GObject *object)
{
  GrlCanvas *self = GRL_CANVAS (object);

  g_cancellable_cancel (self->cancellable);
  if (self->session)
    g_signal_handlers_disconnect_by_data (self->session, self);
  if (self->drag.document)
    grl_session_cancel (self->session);
  self->drag.document = NULL;
  g_clear_pointer (&self->context_menu, gtk_widget_unparent);
  g_clear_pointer (&self->prompt.popover, gtk_widget_unparent);
  G_OBJECT_CLASS (grl_canvas_parent_class)->dispose (object);
}

static void
grl_canvas_finalize (GObject *object)
{
  GrlCanvas *self = GRL_CANVAS (object);

  grl_scene_clear (&self->scene);
  g_clear_pointer (&self->drag.origin, grl_document_free);
  g_array_unref (self->run.corners);
  g_string_free (self->run.length, TRUE);
  g_clear_pointer (&self->picture, gsk_render_node_unref);
  g_clear_object (&self->cancellable);
  g_clear_object (&self->view_menu);
  g_clear_object (&self->actions);
  g_clear_object (&self->session);
  G_OBJECT_CLASS (grl_canvas_parent_class)->finalize (object);
}

static void
grl_canvas_class_init (GrlCanvasClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);

  G_OBJECT_CLASS (class)->dispose = grl_canvas_dispose;
  G_OBJECT_CLASS (class)->finalize = grl_canvas_finalize;
  widget_class->snapshot = grl_canvas_snapshot;
  widget_class->measure = grl_canvas_measure;
  widget_class->size_allocate = grl_canvas_size_allocate;
  widget_class->query_tooltip = grl_canvas_query_tooltip;
  gtk_widget_class_set_css_name (widget_class, "canvas");
  gtk_widget_class_set_accessible_role (widget_class, GTK_ACCESSIBLE_ROLE_IMG);
  g_signal_new ("edit-requested", GRL_TYPE_CANVAS, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                G_TYPE_NONE, 1, G_TYPE_UINT);
}

static void
grl_canvas_init (GrlCanvas *self)
{
  g_autoptr (GtkBuilder) builder = gtk_builder_new_from_resource (GRL_CANVAS_UI);

  grl_scene_init (&self->scene);
  for (guint i = 0; i < G_N_ELEMENTS (self->views); i++)
    self->views[i].viewport.scale = (GrlPoint){1, 1};
  self->tool = grl_tool_find ("select");
  self->snap = TRUE;
  self->pointer.at = (GrlPoint){NAN, NAN};
  self->run.corners = g_array_new (FALSE, FALSE, sizeof (GrlPoint));
  self->run.length = g_string_new (NULL);
  self->cancellable = g_cancellable_new ();
  self->view_menu = G_MENU_MODEL (g_object_ref (gtk_builder_get_object (builder, "view_menu")));
  self->context_menu = GTK_WIDGET (gtk_builder_get_object (builder, "context_menu"));
  grl_canvas_list_insertions (G_MENU (gtk_builder_get_object (builder, "insert_menu")));
  gtk_widget_set_parent (self->context_menu, GTK_WIDGET (self));
  grl_canvas_init_prompt (self, builder);
  grl_canvas_add_actions (self);
  grl_canvas_add_pointer_controllers (self);
  grl_canvas_add_key_controller (self);
  g_signal_connect (self, "notify::scale-factor", G_CALLBACK (grl_canvas_repaint), NULL);
  gtk_accessible_update_property (GTK_ACCESSIBLE (self), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                  _ ("Drawing"), -1);
}

GtkWidget *
grl_canvas_new (GrlSession *session)
{
  static const struct {
    const char *signal;
    GCallback handler;
  } handlers[] = {
      {"document-changed", G_CALLBACK (on_document_changed)},
      {"document-replaced", G_CALLBACK (on_document_replaced)},
      {"solved", G_CALLBACK (on_solved)},
      {"style-changed", G_CALLBACK (on_style_changed)},
      {"selection-changed", G_CALLBACK (on_selection_changed)},
      {"pinned-changed", G_CALLBACK (grl_canvas_repaint)},
      {"overlay-changed", G_CALLBACK (on_overlay_changed)},
      {"problems-changed", G_CALLBACK (grl_canvas_repaint)},
      {"reveal", G_CALLBACK (grl_canvas_reveal)},
  };
  GrlCanvas *self = g_object_new (GRL_TYPE_CANVAS, "name", "canvas", "focusable", TRUE,
                                  "has-tooltip", TRUE, "hexpand", TRUE, "vexpand", TRUE, NULL);

  self->session = g_object_ref (session);
  for (guint i = 0; i < G_N_ELEMENTS (handlers); i++)
    g_signal_connect_swapped (session, handlers[i].signal, handlers[i].handler, self);
  on_document_replaced (self);
  grl_canvas_update_actions (self);
  return GTK_WIDGET (self);
}
