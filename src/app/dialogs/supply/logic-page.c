#include "app/dialogs/supply/logic-page.h"

#include "app/widgets/follow.h"
#include "app/widgets/template.h"

#include <glib/gi18n-lib.h>

#define CHECK_DELAY 500 /* ms after the last key */

struct _GrlLogicPage {
  AdwBin parent;
  GtkTextView *logic_text;
  GtkTextBuffer *buffer;
  GtkLabel *logic_errors, *examples, *units_note;
  GtkWidget *errors_area, *buttons;

  GrlSession *session;
  GrlInpLogic logic;
  GrlUnits units; /* of the text */
  guint timer;
};

G_DEFINE_FINAL_TYPE (GrlLogicPage, grl_logic_page, ADW_TYPE_BIN)

static const char *const examples[] = {
    [GRL_INP_CONTROLS] = "LINK Pump1 CLOSED IF NODE Tank1 ABOVE 4.5\n"
                         "LINK Pump1 OPEN AT CLOCKTIME 10:30 PM\n"
                         "LINK Pump1 0.9 AT TIME 16:00",
    [GRL_INP_RULES] = "RULE Night\n"
                      "IF TANK Tank1 LEVEL BELOW 2\n"
                      "AND SYSTEM CLOCKTIME >= 10 PM\n"
                      "THEN PUMP Pump1 STATUS IS OPEN",
};

static char *
get_text (GrlLogicPage *self)
{
  char *text;

  g_object_get (self->buffer, "text", &text, NULL);
  return text;
}

static void
show_errors (GrlLogicPage *self, const GError *error, const GArray *lines)
{
  GtkTextIter start, end;

  gtk_text_buffer_get_bounds (self->buffer, &start, &end);
  gtk_text_buffer_remove_tag_by_name (self->buffer, "wrong", &start, &end);
  for (guint i = 0; error && i < lines->len; i++) {
    int line = (int) g_array_index (lines, guint, i);

    gtk_text_buffer_get_iter_at_line (self->buffer, &start, line - 1);
    gtk_text_buffer_get_iter_at_line (self->buffer, &end, line);
    gtk_text_buffer_apply_tag_by_name (self->buffer, "wrong", &start, &end);
  }
  gtk_label_set_text (self->logic_errors, error ? error->message : "");
  gtk_widget_set_visible (self->errors_area, error != NULL);
}

static gboolean
read_into (GrlLogicPage *self, GrlDocument *document)
{
  g_autoptr (GArray) lines = g_array_new (FALSE, FALSE, sizeof (guint));
  g_autofree char *text = get_text (self);
  g_autoptr (GError) error = NULL;

  g_clear_handle_id (&self->timer, g_source_remove);
  grl_inp_logic_from_text (document, self->logic, text, &self->units, lines, &error);
  show_errors (self, error, lines);
  return error == NULL;
}

static gboolean
check (GrlLogicPage *self)
{
  g_autoptr (GrlDocument) trial = grl_document_snapshot (grl_session_document (self->session));

  return read_into (self, trial);
}

static void
check_later (gpointer data)
{
  GrlLogicPage *self = data;

  self->timer = 0;
  check (self);
}

static void
on_typed (GrlLogicPage *self)
{
  g_clear_handle_id (&self->timer, g_source_remove);
  self->timer = g_timeout_add_once (CHECK_DELAY, check_later, self);
}

static void
on_modified_changed (GrlLogicPage *self)
{
  gtk_widget_set_sensitive (self->buttons, gtk_text_buffer_get_modified (self->buffer));
}

static void
load (GrlLogicPage *self)
{
  const GrlUnits *units = grl_session_units (self->session);
  g_autofree char *text =
      grl_inp_logic_to_text (grl_session_document (self->session), self->logic, units);
  g_autofree char *old = get_text (self);
  g_autofree char *note = g_strdup_printf (
      _ ("Levels are in %s, pressures in %s and flows in %s. For example:"),
      grl_units_symbol (units, GRL_QUANTITY_HEAD), grl_units_symbol (units, GRL_QUANTITY_PRESSURE),
      grl_units_symbol (units, GRL_QUANTITY_FLOW));

  self->units = *units;
  gtk_label_set_text (self->units_note, note);
  if (!g_str_equal (text, old))
    gtk_text_buffer_set_text (self->buffer, text, -1);
  gtk_text_buffer_set_modified (self->buffer, FALSE);
  g_clear_handle_id (&self->timer, g_source_remove);
  show_errors (self, NULL, NULL);
}

/* Text that is being typed stays. */
static void
follow_document (GrlLogicPage *self)
{
  if (!gtk_text_buffer_get_modified (self->buffer) && gtk_widget_get_mapped (GTK_WIDGET (self)))
    load (self);
}

gboolean
grl_logic_page_apply (GrlLogicPage *self)
{
  if (!gtk_text_buffer_get_modified (self->buffer))
    return TRUE;
  if (!check (self))
    return FALSE;
  read_into (self,
             grl_session_begin (self->session, self->logic == GRL_INP_RULES ? _ ("Edit Rules")
                                                                            : _ ("Edit Controls")));
  grl_session_commit (self->session);
  load (self);
  return TRUE;
}

static gboolean
apply_by_key (GtkWidget *widget, GVariant *arguments, gpointer data)
{
  grl_logic_page_apply (GRL_LOGIC_PAGE (widget));
  return TRUE;
}

void
grl_logic_page_attach (GrlLogicPage *self, GrlSession *session, GrlInpLogic logic)
{
  self->session = g_object_ref (session);
  self->logic = logic;
  gtk_label_set_text (self->examples, examples[logic]);
  gtk_accessible_update_property (GTK_ACCESSIBLE (self->logic_text), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                  logic == GRL_INP_RULES ? _ ("Rules") : _ ("Controls"), -1);
  GRL_FOLLOW (session, "document-changed", follow_document, self);
  GRL_FOLLOW (session, "style-changed", follow_document, self);
  g_signal_connect (self, "map", G_CALLBACK (follow_document), NULL);
}

static void
grl_logic_page_dispose (GObject *object)
{
  GrlLogicPage *self = GRL_LOGIC_PAGE (object);

  g_clear_handle_id (&self->timer, g_source_remove);
  g_clear_object (&self->session);
  G_OBJECT_CLASS (grl_logic_page_parent_class)->dispose (object);
}

static void
grl_logic_page_class_init (GrlLogicPageClass *class)
{
  G_OBJECT_CLASS (class)->dispose = grl_logic_page_dispose;
  GRL_TEMPLATE (class, "dialogs/supply/logic-page.ui");
  GRL_TEMPLATE_CHILDREN (class, GrlLogicPage, logic_text, buffer, logic_errors, examples,
                         units_note, errors_area, buttons);
  GRL_TEMPLATE_CALLBACKS (class, on_typed, on_modified_changed, load, grl_logic_page_apply);
}

static void
grl_logic_page_init (GrlLogicPage *self)
{
  GtkEventController *keys = gtk_shortcut_controller_new ();

  /* Ahead of the text view, which takes any Enter for a new line. */
  gtk_event_controller_set_propagation_phase (keys, GTK_PHASE_CAPTURE);
  gtk_shortcut_controller_add_shortcut (
      GTK_SHORTCUT_CONTROLLER (keys),
      gtk_shortcut_new (gtk_keyval_trigger_new (GDK_KEY_Return, GDK_CONTROL_MASK),
                        gtk_callback_action_new (apply_by_key, NULL, NULL)));
  gtk_widget_add_controller (GTK_WIDGET (self), keys);
  gtk_widget_init_template (GTK_WIDGET (self));
  gtk_text_buffer_create_tag (self->buffer, "wrong", "underline", PANGO_UNDERLINE_ERROR,
                              "paragraph-background", "rgba(224, 27, 36, 0.15)", NULL);
}
