#include "app/inspector/sidebar.h"

#include "app/inspector/element-page.h"
#include "app/inspector/sidebar-focus.h"
#include "app/session/session-control.h"
#include "app/widgets/fields/chosen-sliders.h"
#include "app/widgets/quantity-entry.h"
#include "app/widgets/template.h"

#include <glib/gi18n-lib.h>

#define WIDTH 316

struct _GrlSidebar {
  GtkWidget parent;
  GtkScrolledWindow *scroller;
  GtkBox *column, *pages;
  AdwBin *sheet, *sliders_slot, *pane_slot;

  GrlSession *session;
  GtkWidget *inset; /* the pane holds it */
  GHashTable *expanded;
  gboolean presenting;
  char *outline; /* of the pages on show; NULL when they are for another selection */
  char *sliders_outline;
  guint update_source;
};

G_DEFINE_FINAL_TYPE (GrlSidebar, grl_sidebar, GTK_TYPE_WIDGET)

/* A GrlTarget for each kind in the selection, links first. */
static GPtrArray *
group_selection (GrlSidebar *self)
{
  static const GrlKind order[] = {GRL_EACH_LINK_KIND (GRL_KIND_ENTRY)
                                      GRL_EACH_NODE_KIND (GRL_KIND_ENTRY) GRL_KIND_NOTE,
                                  GRL_KIND_SETTINGS};
  const GrlDocument *document = grl_session_document (self->session);
  GPtrArray *groups = g_ptr_array_new_with_free_func (grl_target_free);
  const GrlKey settings = GRL_SETTINGS_KEY;
  guint count;
  const GrlKey *selection = grl_session_selection (self->session, &count);
  const GrlKey *keys = count ? selection : &settings;
  g_autofree GrlKey *alike = g_new (GrlKey, count + 1);

  for (guint k = 0; k < G_N_ELEMENTS (order); k++) {
    guint found = 0;
    for (guint i = 0; i < MAX (count, 1); i++) {
      const GrlElement *element = grl_document_element (document, keys[i]);
      if (element && element->kind == order[k])
        alike[found++] = keys[i];
    }
    if (found)
      g_ptr_array_add (groups, grl_target_new (document, alike, found, NULL));
  }
  return groups;
}

static char *
outline_pages (GrlSidebar *self, const GPtrArray *groups)
{
  const GrlDocument *document = grl_session_document (self->session);
  GString *outline = g_string_new (NULL);

  for (guint i = 0; i < groups->len && !self->presenting; i++)
    grl_element_page_outline (document, groups->pdata[i], outline);
  return g_string_free (outline, FALSE);
}

static GtkWidget *
no_sliders_label_new (void)
{
  return g_object_new (
      GTK_TYPE_LABEL, "wrap", TRUE, "xalign", 0.0, "label",
      _ ("No sliders are chosen. Leave the presentation with F11, select an element, and click the star beside a slider."),
      NULL);
}

static void
update_chosen_sliders (GrlSidebar *self)
{
  guint count;
  const GrlKey *keys = grl_session_selection (self->session, &count);
  GrlKey inspected = self->presenting || count > 1 ? GRL_NO_KEY
                     : count                       ? keys[0]
                                                   : GRL_SETTINGS_KEY;
  g_autofree char *outline = grl_chosen_sliders_outline (grl_session_document (self->session),
                                                         inspected, GTK_WIDGET (self->pane_slot));

  if (g_strcmp0 (outline, self->sliders_outline) == 0)
    return;
  g_free (self->sliders_outline);
  self->sliders_outline = g_steal_pointer (&outline);

  g_autoptr (GPtrArray) focused = grl_focus_note (GTK_WIDGET (self->sliders_slot));
  GtkWidget *card = grl_chosen_sliders_new (self->session, inspected, GTK_WIDGET (self->pane_slot));
  adw_bin_set_child (self->sliders_slot,
                     card || !self->presenting ? card : no_sliders_label_new ());
  gtk_widget_set_visible (GTK_WIDGET (self->sliders_slot), card || self->presenting);
  if (focused && card)
    grl_focus_restore (GTK_WIDGET (self->sliders_slot), focused);
}

/* To find its least width, a wrapping label is laid out with one letter to a line, unless it is
 * told a width. That took most of the time of showing a new selection. */
static void
spare_measuring (GtkWidget *widget)
{
  if (GTK_IS_LABEL (widget) && gtk_label_get_wrap (GTK_LABEL (widget)))
    gtk_label_set_width_chars (GTK_LABEL (widget), 9);
  for (GtkWidget *child = gtk_widget_get_first_child (widget); child;
       child = gtk_widget_get_next_sibling (child))
    spare_measuring (child);
}

void
grl_sidebar_set_inset (GrlSidebar *self, GtkWidget *widget)
{
  GtkWidget *page = gtk_widget_get_first_child (GTK_WIDGET (self->pages));

  if (self->inset && gtk_widget_get_parent (self->inset))
    gtk_box_remove (GTK_BOX (gtk_widget_get_parent (self->inset)), self->inset);
  self->inset = widget;
  if (widget && page && !gtk_widget_get_next_sibling (page))
    grl_element_page_set_inset (page, widget);
}

static void
update_pages (GrlSidebar *self)
{
  g_autoptr (GPtrArray) focused = grl_focus_note (GTK_WIDGET (self->pages));
  g_autoptr (GPtrArray) groups = group_selection (self);
  g_autofree char *outline = outline_pages (self, groups);
  gboolean same_selection = self->outline != NULL;

  g_clear_handle_id (&self->update_source, g_source_remove);
  update_chosen_sliders (self);
  if (g_strcmp0 (outline, self->outline) == 0)
    return;
  g_free (self->outline);
  self->outline = g_steal_pointer (&outline);

  for (GtkWidget *page; (page = gtk_widget_get_first_child (GTK_WIDGET (self->pages)));)
    gtk_box_remove (self->pages, page);

  for (guint i = 0; i < groups->len && !self->presenting; i++)
    gtk_box_append (self->pages,
                    grl_element_page_new (self->session, groups->pdata[i], self->expanded));

  grl_sidebar_set_inset (self, self->inset);
  spare_measuring (GTK_WIDGET (self->pages));

  if (!same_selection)
    gtk_adjustment_set_value (gtk_scrolled_window_get_vadjustment (self->scroller), 0);
  if (focused)
    grl_focus_restore (GTK_WIDGET (self->pages), focused);
}

static gboolean
on_idle (gpointer data)
{
  GrlSidebar *self = data;

  self->update_source = 0;
  if (gtk_widget_get_root (GTK_WIDGET (self)))
    update_pages (self);
  return G_SOURCE_REMOVE;
}

/* Later, as the edit may have come from a row that is about to go, and after the pane has made
 * its own rows; but before the next frame. */
static void
queue_update (GrlSidebar *self)
{
  if (!self->update_source)
    self->update_source = g_idle_add_full (G_PRIORITY_HIGH_IDLE + 1, on_idle, self, NULL);
}

/* Rows follow values by themselves, and stay put during a drag. */
static void
on_document_changed (GrlSidebar *self)
{
  if (!grl_session_is_editing (self->session))
    queue_update (self);
}

static void
start_afresh (GrlSidebar *self)
{
  g_clear_pointer (&self->outline, g_free);
  g_clear_pointer (&self->sliders_outline, g_free);
  queue_update (self);
}

static void
on_selection_changed (GrlSidebar *self)
{
  gboolean element_first = grl_session_selected (self->session) != GRL_NO_KEY;
  GtkWidget *focus = gtk_root_get_focus (gtk_widget_get_root (GTK_WIDGET (self)));

  if (self->presenting)
    return;
  if (focus && gtk_widget_is_ancestor (focus, GTK_WIDGET (self->pane_slot)))
    element_first = FALSE;
  gtk_box_reorder_child_after (self->column, GTK_WIDGET (self->pane_slot),
                               element_first ? GTK_WIDGET (self->pages) : NULL);
  g_clear_pointer (&self->outline, g_free);
  queue_update (self);
}

static void
update_pane_slot (GrlSidebar *self)
{
  gtk_widget_set_visible (GTK_WIDGET (self->pane_slot),
                          !self->presenting && adw_bin_get_child (self->pane_slot));
}

void
grl_sidebar_set_pane_widget (GrlSidebar *self, GtkWidget *widget)
{
  adw_bin_set_child (self->pane_slot, widget);
  update_pane_slot (self);
  queue_update (self);
  if (widget) {
    gtk_box_reorder_child_after (self->column, GTK_WIDGET (self->pane_slot), NULL);
    gtk_adjustment_set_value (gtk_scrolled_window_get_vadjustment (self->scroller), 0);
  }
}

void
grl_sidebar_set_presenting (GrlSidebar *self, gboolean presenting)
{
  self->presenting = presenting;
  update_pane_slot (self);
  start_afresh (self);
}

void
grl_sidebar_focus_first_field (GrlSidebar *self)
{
  g_autoptr (GPtrArray) no_way = g_ptr_array_new ();

  update_pages (self);
  grl_focus_restore (GTK_WIDGET (self->pages), no_way);
}

static gboolean
is_typing (guint key, GdkModifierType state)
{
  return g_unichar_isgraph (gdk_keyval_to_unicode (key)) &&
         !(state & (GDK_CONTROL_MASK | GDK_ALT_MASK | GDK_SUPER_MASK));
}

static gboolean
on_key_arriving (GrlSidebar *self, guint key, guint code, GdkModifierType state)
{
  GtkWidget *sidebar = GTK_WIDGET (self), *entry = grl_focused_entry (sidebar);
  GtkWidget *focus = gtk_root_get_focus (gtk_widget_get_root (sidebar));

  if (!focus || gtk_widget_get_native (focus) != gtk_widget_get_native (sidebar))
    return GDK_EVENT_PROPAGATE;
  /* A number typed at a slider goes into its entry. */
  if (entry && !GTK_IS_TEXT (focus) && is_typing (key, state)) {
    gunichar typed = gdk_keyval_to_unicode (key);
    if (typed > 127 || !strchr ("0123456789.,", (int) typed))
      return GDK_EVENT_PROPAGATE;
    gtk_widget_grab_focus (entry);
    gtk_editable_set_text (GTK_EDITABLE (entry), (char[]){(char) typed, '\0'});
    gtk_editable_set_position (GTK_EDITABLE (entry), -1);
    return GDK_EVENT_STOP;
  }
  if ((key != GDK_KEY_Tab && key != GDK_KEY_KP_Tab && key != GDK_KEY_ISO_Left_Tab) ||
      (state & GDK_ALT_MASK))
    return GDK_EVENT_PROPAGATE;
  /* A value may change the rows, and the next keys must find the new ones. */
  if (GRL_IS_QUANTITY_ENTRY (entry))
    grl_quantity_entry_apply (GRL_QUANTITY_ENTRY (entry));
  if (self->update_source)
    update_pages (self);
  grl_focus_move (sidebar, (state & GDK_SHIFT_MASK) != 0, (state & GDK_CONTROL_MASK) != 0);
  return GDK_EVENT_STOP;
}

/* What no control took must not reach the canvas, where 1 is a view and P is a tool. An empty sheet
 * asks for a tool's key, and has nothing to spoil. */
static gboolean
on_key_left_over (GrlSidebar *self, guint key, guint code, GdkModifierType state)
{
  return is_typing (key, state) &&
         !(grl_document_n_nodes (grl_session_document (self->session)) == 0 &&
           g_unichar_isalpha (gdk_keyval_to_unicode (key)));
}

static void
listen_for_keys (GrlSidebar *self, GtkPropagationPhase phase, GCallback on_key)
{
  GtkEventController *keys = gtk_event_controller_key_new ();

  gtk_event_controller_set_propagation_phase (keys, phase);
  g_signal_connect_swapped (keys, "key-pressed", on_key, self);
  gtk_widget_add_controller (GTK_WIDGET (self), keys);
}

/* One width whatever is selected, so that the canvas holds still. The rows are measured at that
 * width alone: the viewport also asks for the width that suits a height, which GTK finds by laying
 * out every wrapping label many times over, at each move of a drag. */
static void
measure_sheet (GtkWidget *sheet, GtkOrientation orientation, int for_size, int *minimum,
               int *natural, int *minimum_baseline, int *natural_baseline)
{
  GtkWidget *rows = gtk_widget_get_first_child (sheet);

  gtk_widget_measure (rows, GTK_ORIENTATION_HORIZONTAL, -1, minimum, NULL, NULL, NULL);
  *natural = *minimum = MAX (*minimum, WIDTH);
  if (orientation == GTK_ORIENTATION_VERTICAL)
    gtk_widget_measure (rows, orientation, MAX (*minimum, for_size), minimum, natural, NULL, NULL);
}

static void
allocate_sheet (GtkWidget *sheet, int width, int height, int baseline)
{
  gtk_widget_allocate (gtk_widget_get_first_child (sheet), width, height, baseline, NULL);
}

static void
grl_sidebar_dispose (GObject *object)
{
  GrlSidebar *self = GRL_SIDEBAR (object);

  if (self->session)
    g_signal_handlers_disconnect_by_data (self->session, self);
  gtk_widget_dispose_template (GTK_WIDGET (self), GRL_TYPE_SIDEBAR);
  g_clear_handle_id (&self->update_source, g_source_remove);
  g_clear_object (&self->session);
  g_clear_pointer (&self->expanded, g_hash_table_unref);
  g_clear_pointer (&self->outline, g_free);
  g_clear_pointer (&self->sliders_outline, g_free);
  G_OBJECT_CLASS (grl_sidebar_parent_class)->dispose (object);
}

static void
grl_sidebar_class_init (GrlSidebarClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);

  G_OBJECT_CLASS (class)->dispose = grl_sidebar_dispose;
  gtk_widget_class_set_layout_manager_type (widget_class, GTK_TYPE_BIN_LAYOUT);
  gtk_widget_class_set_css_name (widget_class, "inspector");
  gtk_widget_class_set_accessible_role (widget_class, GTK_ACCESSIBLE_ROLE_GROUP);
  GRL_TEMPLATE (class, "inspector/sidebar.ui");
  GRL_TEMPLATE_CHILDREN (class, GrlSidebar, scroller, sheet, column, pages, pane_slot,
                         sliders_slot);
}

static void
grl_sidebar_init (GrlSidebar *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  gtk_widget_set_layout_manager (GTK_WIDGET (self->sheet),
                                 gtk_custom_layout_new (NULL, measure_sheet, allocate_sheet));
  self->expanded = g_hash_table_new (NULL, NULL);
  listen_for_keys (self, GTK_PHASE_CAPTURE, G_CALLBACK (on_key_arriving));
  listen_for_keys (self, GTK_PHASE_BUBBLE, G_CALLBACK (on_key_left_over));
}

GtkWidget *
grl_sidebar_new (GrlSession *session)
{
  GrlSidebar *self = g_object_new (GRL_TYPE_SIDEBAR, NULL);

  self->session = g_object_ref (session);
  g_signal_connect_swapped (session, "document-changed", G_CALLBACK (on_document_changed), self);
  g_signal_connect_swapped (session, "solved", G_CALLBACK (on_document_changed), self);
  g_signal_connect_swapped (session, "document-replaced", G_CALLBACK (start_afresh), self);
  g_signal_connect_swapped (session, "selection-changed", G_CALLBACK (on_selection_changed), self);
  return GTK_WIDGET (self);
}
