#include "app/widgets/fields/text-row.h"

#include "app/widgets/follow.h"
#include "app/widgets/labels.h"
#include "app/widgets/rows.h"
#include "app/widgets/template.h"

#include <glib/gi18n-lib.h>

#define PARAGRAPH_HEIGHT 96

struct _GrlTextRow {
  AdwPreferencesRow parent;
  GtkBox *top;
  GtkLabel *reason;
  GtkWidget *control;
  GObject *store; /* the entry, or the text view's buffer: both have the property "text" */

  GrlSession *session;
  GrlTarget *target;
  char *shown; /* the document's text, as last put in the control */
};

G_DEFINE_FINAL_TYPE (GrlTextRow, grl_text_row, ADW_TYPE_PREFERENCES_ROW)

static void
show_reason (GrlTextRow *self, const char *reason)
{
  grl_label_show (self->reason, reason);
  grl_widget_set_class (self->control, "error", reason != NULL);
}

static char *
typed_text (GrlTextRow *self)
{
  char *text;
  g_object_get (self->store, "text", &text, NULL);
  return text;
}

static void
show_stored_text (GrlTextRow *self)
{
  g_autofree char *typed = typed_text (self);
  if (!g_str_equal (typed, self->shown))
    g_object_set (self->store, "text", self->shown, NULL);
  show_reason (self, NULL);
}

static void
refresh (GrlTextRow *self)
{
  const char *text = grl_target_text (self->target, grl_session_document (self->session));

  if (self->target->count > 1 && GTK_IS_ENTRY (self->control))
    gtk_entry_set_placeholder_text (GTK_ENTRY (self->control), text ? "" : _ ("Mixed"));
  if (g_strcmp0 (self->shown, text ? text : "") == 0)
    return;
  g_free (self->shown);
  self->shown = g_strdup (text ? text : "");
  show_stored_text (self);
}

static void
apply (GrlTextRow *row)
{
  g_autoptr (GrlTextRow) self = g_object_ref (row);
  g_autofree char *text = typed_text (self);
  g_autoptr (GError) error = NULL;

  if (!gtk_widget_get_mapped (GTK_WIDGET (self)))
    return;
  if (!g_str_equal (text, self->shown)) {
    GrlDocument *document = grl_row_begin_edit (ADW_PREFERENCES_ROW (self), self->session);
    grl_session_end (self->session,
                     grl_target_set_text (self->target, document, g_strstrip (text), &error));
  }
  show_reason (self, error ? error->message : NULL);
}

static gboolean
on_key_pressed (GrlTextRow *self, guint key)
{
  g_autofree char *typed = typed_text (self);
  if (key != GDK_KEY_Escape || g_str_equal (typed, self->shown))
    return GDK_EVENT_PROPAGATE;
  show_stored_text (self);
  if (GTK_IS_ENTRY (self->control))
    gtk_editable_select_region (GTK_EDITABLE (self->control), 0, -1);
  return GDK_EVENT_STOP;
}

static void
grl_text_row_finalize (GObject *object)
{
  GrlTextRow *self = GRL_TEXT_ROW (object);

  grl_target_free (self->target);
  g_free (self->shown);
  G_OBJECT_CLASS (grl_text_row_parent_class)->finalize (object);
}

static void
grl_text_row_class_init (GrlTextRowClass *class)
{
  G_OBJECT_CLASS (class)->finalize = grl_text_row_finalize;
  GRL_TEMPLATE (class, "widgets/fields/text-row.ui");
  GRL_TEMPLATE_CHILDREN (class, GrlTextRow, top, reason);
}

static void
grl_text_row_init (GrlTextRow *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}

static void
add_control (GrlTextRow *self, gboolean paragraph)
{
  if (paragraph) {
    self->control = g_object_new (GTK_TYPE_TEXT_VIEW, "wrap-mode", GTK_WRAP_WORD_CHAR,
                                  "accepts-tab", FALSE, NULL);
    self->store = G_OBJECT (gtk_text_view_get_buffer (GTK_TEXT_VIEW (self->control)));
    gtk_orientable_set_orientation (GTK_ORIENTABLE (self->top), GTK_ORIENTATION_VERTICAL);
    gtk_widget_add_css_class (GTK_WIDGET (self), "paragraph");
  } else {
    self->control = g_object_new (GTK_TYPE_ENTRY, "valign", GTK_ALIGN_CENTER, "width-chars", 8,
                                  "hexpand", TRUE, NULL);
    gtk_widget_set_hexpand (gtk_widget_get_first_child (GTK_WIDGET (self->top)), FALSE);
    self->store = G_OBJECT (self->control);
    g_signal_connect_swapped (self->control, "activate", G_CALLBACK (apply), self);
  }
  gtk_box_append (self->top, !paragraph
                                 ? self->control
                                 : g_object_new (GTK_TYPE_SCROLLED_WINDOW, "child", self->control,
                                                 "hscrollbar-policy", GTK_POLICY_NEVER,
                                                 "min-content-height", PARAGRAPH_HEIGHT, NULL));
}

GtkWidget *
grl_text_row_new (GrlSession *session, GrlTarget *target, gboolean paragraph)
{
  GrlTextRow *self =
      g_object_new (GRL_TYPE_TEXT_ROW, "title", grl_field_label (target->field), NULL);
  GtkEventController *keys = gtk_event_controller_key_new ();
  GtkEventController *focus = gtk_event_controller_focus_new ();

  self->session = session;
  self->target = target;
  add_control (self, paragraph);
  grl_row_label_control (ADW_PREFERENCES_ROW (self), self->control);
  g_signal_connect_swapped (keys, "key-pressed", G_CALLBACK (on_key_pressed), self);
  g_signal_connect_swapped (focus, "leave", G_CALLBACK (apply), self);
  gtk_widget_add_controller (self->control, keys);
  gtk_widget_add_controller (self->control, focus);
  grl_row_follow (GTK_WIDGET (self), session, "document-changed", (GrlRowRefresh) refresh);
  return GTK_WIDGET (self);
}

void
grl_text_row_make_heading (GrlTextRow *self, GtkWidget *suffix)
{
  gtk_widget_hide (gtk_widget_get_first_child (GTK_WIDGET (self->top)));
  gtk_widget_add_css_class (GTK_WIDGET (self), "name");
  gtk_widget_set_tooltip_text (self->control, _ ("Rename"));
  if (self->target->count == 1)
    gtk_entry_set_placeholder_text (GTK_ENTRY (self->control), _ ("Name"));
  if (suffix)
    gtk_box_append (self->top, suffix);
}
