#include "app/session/session-control.h"
#include "app/session/settings.h"
#include "app/widgets/dialog.h"
#include "app/widgets/focus.h"
#include "app/widgets/follow.h"
#include "app/widgets/problem-list.h"
#include "app/widgets/template.h"
#include "app/window/welcome.h"
#include "app/window/window-private.h"
#include "core/results/solved-network.h"
#include "draw/time/history.h"

#include <glib/gi18n-lib.h>

#define PRESENTATION_SCALE 1.5

G_DEFINE_FINAL_TYPE (GrlWindow, grl_window, ADW_TYPE_APPLICATION_WINDOW)

GrlSession *
grl_window_get_session (GrlWindow *self)
{
  return self->session;
}

gboolean
grl_window_has_document (GrlWindow *self)
{
  return gtk_stack_get_visible_child (self->pages) == GTK_WIDGET (self->work);
}

static void
update_title (GrlWindow *self)
{
  const char *own = grl_document_settings (grl_session_document (self->session))->title;
  const char *name = grl_document_file_get_name (self->file);
  const char *mark = grl_document_file_is_modified (self->file) ? "• " : "";
  gboolean open = grl_window_has_document (self);
  g_autofree char *heading = g_strconcat (mark, own ? own : name, NULL);
  g_autofree char *title = g_strconcat (mark, name, " – Gradeline", NULL);

  heading[strcspn (heading, "\n")] = '\0';
  adw_window_title_set_title (self->title, open ? heading : "Gradeline");
  if (g_strcmp0 (gtk_window_get_title (GTK_WINDOW (self)), open ? title : "Gradeline") != 0)
    gtk_window_set_title (GTK_WINDOW (self), open ? title : "Gradeline");
}

static char *
describe_state (GrlWindow *self)
{
  if (grl_window_is_opening (self))
    return g_strdup (_ ("Opening…"));
  if (!grl_window_has_document (self))
    return g_strdup ("");
  if (grl_session_is_stale (self->session))
    return g_strdup (_ ("Solving…"));

  g_autofree char *count = grl_problems_count_in_words (grl_session_problems (self->session));
  double time = grl_solution_state (grl_session_solution (self->session))->time;
  g_autofree char *clock = time > 0 ? grl_history_show_time (time) : NULL;
  /* Translators: a time in a simulation, then “No problems” or “2 problems”. */
  return clock ? g_strdup_printf (_ ("At %s · %s"), clock, count) : g_steal_pointer (&count);
}

static void
update_subtitle (GrlWindow *self)
{
  g_autofree char *state = describe_state (self);

  adw_window_title_set_subtitle (self->title, state);
  grl_problems_style_widget (GTK_WIDGET (self->title), grl_window_has_document (self)
                                                           ? grl_session_problems (self->session)
                                                           : NULL);
}

void
grl_window_update_heading (GrlWindow *self)
{
  update_title (self);
  update_subtitle (self);
}

static void
update_theme (GrlWindow *self)
{
  AdwStyleManager *style = adw_style_manager_get_default ();
  GrlTheme theme = grl_theme_make (adw_style_manager_get_dark (style),
                                   adw_style_manager_get_high_contrast (style),
                                   self->presenting ? PRESENTATION_SCALE : 1);
  grl_session_set_theme (self->session, &theme);
}

static void
update_units (GrlWindow *self)
{
  GrlUnits units = grl_settings_units (self->settings, grl_session_document (self->session));
  grl_session_set_units (self->session, &units);
}

void
grl_window_set_presenting (GrlWindow *self, gboolean presenting)
{
  self->presenting = presenting;
  gtk_widget_hide (GTK_WIDGET (self->notes_bar));
  if (presenting) {
    gtk_widget_add_css_class (GTK_WIDGET (self), "presenting");
    gtk_window_fullscreen (GTK_WINDOW (self));
  } else {
    gtk_widget_remove_css_class (GTK_WIDGET (self), "presenting");
    gtk_window_unfullscreen (GTK_WINDOW (self));
  }
  grl_sidebar_set_presenting (self->sidebar, presenting);
  update_theme (self);
}

static void
forget_toast (GrlWindow *self, AdwToast *toast)
{
  if (self->toast == toast)
    g_clear_weak_pointer (&self->toast);
}

AdwToast *
grl_window_show_toast (GrlWindow *self, const char *message)
{
  g_autofree char *markup = g_markup_escape_text (message, -1);
  GtkWidget *label = g_object_new (GTK_TYPE_LABEL, "label", message, "wrap", TRUE, "wrap-mode",
                                   PANGO_WRAP_WORD_CHAR, "max-width-chars", 70, NULL);

  if (self->toast)
    adw_toast_dismiss (self->toast);
  AdwToast *toast = adw_toast_new (markup);
  adw_toast_set_custom_title (toast, label); /* the plain title would cut a long message short */
  g_set_weak_pointer (&self->toast, toast);
  GRL_FOLLOW (toast, "dismissed", forget_toast, self);
  adw_toast_overlay_add_toast (self->toasts, toast);
  return toast;
}

static gboolean
takes_text (GtkWidget *widget)
{
  return GTK_IS_EDITABLE (widget) || GTK_IS_TEXT_VIEW (widget);
}

/* Entries store their text when the focus leaves them. */
void
grl_window_finish_input (GrlWindow *self)
{
  GtkWidget *focus = gtk_window_get_focus (GTK_WINDOW (self));

  grl_canvas_finish_gesture (self->canvas);
  if (takes_text (focus)) {
    g_autoptr (GtkWidget) entry = g_object_ref (focus);
    gtk_window_set_focus (GTK_WINDOW (self), NULL);
    if (gtk_widget_get_mapped (entry))
      gtk_widget_grab_focus (entry);
  }
}

static void
on_pane_changed (GrlWindow *self)
{
  GtkWidget *pane = grl_pane_area_get_pane (self->panes);
  GrlPaneInterface *methods = GRL_IS_PANE (pane) ? GRL_PANE_GET_IFACE (pane) : NULL;

  grl_sidebar_set_pane_widget (self->sidebar, methods && methods->get_sidebar
                                                  ? methods->get_sidebar (GRL_PANE (pane))
                                                  : NULL);
  grl_sidebar_set_inset (
      self->sidebar, methods && methods->get_inset ? methods->get_inset (GRL_PANE (pane)) : NULL);
  grl_window_update_actions (self);
}

static void
on_page_changed (GrlWindow *self)
{
  gboolean open = grl_window_has_document (self);

  gtk_widget_set_visible (self->edit_buttons, open);
  gtk_widget_set_visible (self->view_buttons, open);
  gtk_widget_set_can_target (GTK_WIDGET (self->problems_button), open);
  gtk_widget_set_can_focus (GTK_WIDGET (self->problems_button), open);
  grl_window_update_heading (self);
  grl_window_update_actions (self);
}

void
grl_window_show_file (GrlWindow *self, GrlOpenedFile *opened, GrlDraft *draft)
{
  g_autoptr (GrlOpenedFile) owned = opened;
  GrlUnits units = grl_settings_units (self->settings, owned->document);
  const GrlViewSettings *view = &grl_document_settings (owned->document)->view;
  g_autofree char *pane = g_strdup (view->pane);
  g_autofree char *notes = g_strdup (grl_document_settings (owned->document)->notes);
  GrlKey selected = view->selected;
  gboolean is_epanet = owned->source && !owned->path;

  grl_window_finish_input (self);
  grl_document_file_adopt (self->file, owned, draft, &units);
  grl_session_select (self->session, &selected, 1);
  gtk_label_set_text (self->notes_label, notes ? g_strdelimit (notes, "\n", ' ') : "");
  gtk_widget_set_visible (GTK_WIDGET (self->notes_bar), notes && !is_epanet);
  if (!pane || !grl_pane_area_show (self->panes, pane))
    grl_pane_area_show (self->panes, "profile");
  on_pane_changed (self);
  gtk_stack_set_visible_child (self->pages, GTK_WIDGET (self->work));
  gtk_widget_grab_focus (GTK_WIDGET (self->canvas));
  if (owned->source)
    grl_settings_add_recent_file (self->settings, owned->source);
}

static const char *
symbol_unless_preset (const GrlUnits *units, const GrlUnits *preset, GrlQuantity quantity)
{
  const char *symbol = grl_units_symbol (units, quantity);
  return g_str_equal (symbol, grl_units_symbol (preset, quantity)) ? NULL : symbol;
}

GrlDocument *
grl_window_document_with_view (GrlWindow *self)
{
  GrlDocument *document = grl_document_snapshot (grl_session_document (self->session));
  GrlViewSettings *view = &((GrlSettings *) grl_document_edit (document, GRL_SETTINGS_KEY))->view;
  const GrlUnits *units = grl_session_units (self->session);
  g_autofree char *system = g_settings_get_string (self->settings, "unit-system");
  GrlKey selected = grl_session_selected (self->session);

  if (!g_str_equal (system, "document"))
    view->units = g_str_equal (system, "us") ? GRL_UNITS_US : GRL_UNITS_SI;
  GrlUnits preset = grl_units_preset (view->units);
  grl_text_set (&view->flow_unit, symbol_unless_preset (units, &preset, GRL_QUANTITY_FLOW));
  grl_text_set (&view->pressure_unit, symbol_unless_preset (units, &preset, GRL_QUANTITY_PRESSURE));
  grl_text_set (&view->pane, grl_pane_area_get_name (self->panes));
  view->projection = grl_canvas_get_projection (self->canvas);
  view->selected =
      grl_document_note (document, selected) ? GRL_NO_KEY : selected; /* it has no id */
  return document;
}

/* Keys that the focused widget had no use for. */
static gboolean
on_key_pressed (GrlWindow *self, guint key, guint code, GdkModifierType state)
{
  GtkWidget *focus = gtk_window_get_focus (GTK_WINDOW (self));

  if (!grl_window_has_document (self) ||
      (focus && gtk_widget_get_native (focus) != GTK_NATIVE (self)))
    return GDK_EVENT_PROPAGATE;
  if (key == GDK_KEY_Escape && focus != GTK_WIDGET (self->canvas))
    return gtk_widget_grab_focus (GTK_WIDGET (self->canvas));
  if (key == GDK_KEY_Escape && self->presenting)
    return gtk_widget_activate_action (GTK_WIDGET (self), "win.presentation", NULL);
  return !takes_text (focus) && grl_canvas_forward_key (self->canvas, key, state);
}

/* A toast that is showing would take Escape for itself. */
static gboolean
on_key_under_toasts (GrlWindow *self, guint key, guint code, GdkModifierType state)
{
  return key == GDK_KEY_Escape && on_key_pressed (self, key, code, state);
}

static void
destroy_window (GrlWindow *self)
{
  int width, height;

  gtk_window_get_default_size (GTK_WINDOW (self), &width, &height);
  if (!self->presenting) {
    g_settings_set (self->settings, "window-size", "(ii)", width, height);
    g_settings_set_boolean (self->settings, "window-maximized",
                            gtk_window_is_maximized (GTK_WINDOW (self)));
  }
  grl_document_file_close (self->file);
  grl_destroy_after_dialog (GTK_WINDOW (self));
}

static gboolean
grl_window_close_request (GtkWindow *window)
{
  grl_window_ask_about_changes (GRL_WINDOW (window), destroy_window);
  return GDK_EVENT_STOP;
}

/* The split keeps its proportions as the window is resized, but needs a size to start from. */
static void
restore_size (GrlWindow *self)
{
  GListModel *monitors = gdk_display_get_monitors (gtk_widget_get_display (GTK_WIDGET (self)));
  g_autoptr (GdkMonitor) monitor = g_list_model_get_item (monitors, 0);
  GdkRectangle screen = {0, 0, G_MAXINT, G_MAXINT};
  int width, height;

  if (monitor)
    gdk_monitor_get_geometry (monitor, &screen);
  g_settings_get (self->settings, "window-size", "(ii)", &width, &height);
  width = MIN (MAX (width, 640), screen.width);
  height = MIN (MAX (height, 480), screen.height);
  gtk_window_set_default_size (GTK_WINDOW (self), width, height);
  if (g_settings_get_boolean (self->settings, "window-maximized")) {
    gtk_window_maximize (GTK_WINDOW (self));
    height = screen.height;
  }
  gtk_paned_set_position (self->split, height * 47 / 100);
}

static void
add_parts (GrlWindow *self)
{
  GtkWidget *canvas = grl_canvas_new (self->session);
  GtkWidget *panes = grl_pane_area_new (self->session);
  GtkWidget *sidebar = grl_sidebar_new (self->session);
  GtkWidget *welcome = grl_welcome_new (self->session, self->settings);

  self->canvas = GRL_CANVAS (canvas);
  self->panes = GRL_PANE_AREA (panes);
  self->sidebar = GRL_SIDEBAR (sidebar);
  grl_focus_set_home (GTK_WINDOW (self), canvas);
  grl_canvas_remember_choices (self->canvas, self->settings);
  gtk_widget_set_hexpand (canvas, TRUE);
  gtk_box_prepend (self->drawing, grl_tool_palette_new (self->canvas));
  gtk_box_append (self->drawing, canvas);
  gtk_paned_set_end_child (self->split, panes);
  gtk_box_append (self->work, sidebar);
  g_object_bind_property (sidebar, "visible", self->sidebar_separator, "visible",
                          G_BINDING_DEFAULT);
  gtk_stack_add_named (self->pages, welcome, "welcome");
  gtk_stack_set_visible_child_name (self->pages, "welcome");
  gtk_menu_button_set_popover (self->problems_button, grl_problem_popover_new (self->session));

  gtk_widget_insert_action_group (GTK_WIDGET (self), "canvas",
                                  grl_canvas_get_actions (self->canvas));
  g_menu_prepend_submenu (self->view_section, _ ("_Drawing"),
                          grl_canvas_get_view_menu (self->canvas));
}

static void
connect_parts (GrlWindow *self)
{
  AdwStyleManager *style = adw_style_manager_get_default ();
  GtkEventController *keys = gtk_event_controller_key_new ();

  GRL_FOLLOW (style, "notify::dark", update_theme, self);
  GRL_FOLLOW (style, "notify::high-contrast", update_theme, self);
  GRL_FOLLOW (self->settings, "changed", update_units, self);
  GRL_FOLLOW (self->session, "document-changed", update_title, self);
  GRL_FOLLOW (self->session, "document-changed", grl_window_update_actions, self);
  GRL_FOLLOW (self->session, "pinned-changed", grl_window_update_actions, self);
  GRL_FOLLOW (self->session, "problems-changed", update_subtitle, self);
  GRL_FOLLOW (self->session, "message", grl_window_show_toast, self);
  GRL_FOLLOW (self->file, "changed", update_title, self);
  GRL_FOLLOW (self->panes, "pane-changed", on_pane_changed, self);
  GRL_FOLLOW (self->pages, "notify::visible-child", on_page_changed, self);
  GRL_FOLLOW (keys, "key-pressed", on_key_pressed, self);
  gtk_widget_add_controller (GTK_WIDGET (self), keys);

  GtkEventController *escape = gtk_event_controller_key_new ();
  GRL_FOLLOW (escape, "key-pressed", on_key_under_toasts, self);
  gtk_widget_add_controller (adw_toast_overlay_get_child (self->toasts), escape);
}

/* The session and the settings may outlive the window's widgets. */
static void
grl_window_dispose (GObject *object)
{
  GrlWindow *self = GRL_WINDOW (object);

  if (self->file) {
    gpointer sources[] = {adw_style_manager_get_default (),
                          self->settings,
                          self->session,
                          self->file,
                          self->panes,
                          self->pages};
    for (guint i = 0; i < G_N_ELEMENTS (sources); i++)
      g_signal_handlers_disconnect_by_data (sources[i], self);
    grl_sidebar_set_pane_widget (self->sidebar, NULL);
    grl_sidebar_set_inset (self->sidebar, NULL);
    grl_document_file_close (self->file);
  }
  grl_runner_clear (&self->opening);
  g_clear_weak_pointer (&self->toast);
  g_clear_pointer (&self->incoming, grl_opened_file_free);
  g_clear_object (&self->incoming_draft);
  g_clear_object (&self->orphan);
  g_clear_object (&self->file);
  G_OBJECT_CLASS (grl_window_parent_class)->dispose (object);
  g_clear_object (&self->session);
  g_clear_object (&self->settings);
}

static void
grl_window_class_init (GrlWindowClass *class)
{
  G_OBJECT_CLASS (class)->dispose = grl_window_dispose;
  GTK_WINDOW_CLASS (class)->close_request = grl_window_close_request;
  GRL_TEMPLATE (class, "window/window.ui");
  GRL_TEMPLATE_CHILDREN (class, GrlWindow, pages, toasts, title, problems_button, undo_button,
                         redo_button, edit_buttons, view_buttons, variants_button,
                         sidebar_separator, work, drawing, split, disk_bar, recovery_bar,
                         recovery_label, notes_bar, notes_label, recent_menu, view_section);
  /* Not an accelerator, which would come before a table's own F2. */
  gtk_widget_class_add_binding_action (GTK_WIDGET_CLASS (class), GDK_KEY_F2, 0, "win.inspect",
                                       NULL);
}

static void
grl_window_init (GrlWindow *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}

GrlWindow *
grl_window_new (GrlApplication *application)
{
  GrlWindow *self = g_object_new (GRL_TYPE_WINDOW, "application", application, NULL);
  g_autoptr (GtkWindowGroup) group = gtk_window_group_new ();

  gtk_window_group_add_window (group, GTK_WINDOW (self)); /* so a dialog blocks only this window */
  self->settings = g_object_ref (grl_application_get_settings (application));
  self->session = grl_session_new ();
  self->file = grl_document_file_new (self->session);
  update_theme (self);
  update_units (self);
  restore_size (self);
  add_parts (self);
  grl_window_add_actions (self);
  grl_window_add_open_actions (self);
  grl_window_add_save_actions (self);
  grl_window_add_shortcuts (self);
  connect_parts (self);
  on_page_changed (self);
  return self;
}
