/* The window of patterns, controls and rules. A session has at most one. */
#include "app/dialogs/supply/supply-editor.h"

#include "app/dialogs/supply/logic-page.h"
#include "app/dialogs/supply/pattern-page.h"
#include "app/widgets/dialog.h"
#include "app/widgets/follow.h"
#include "app/widgets/template.h"

#include <glib/gi18n-lib.h>

#define GRL_TYPE_SUPPLY_EDITOR (grl_supply_editor_get_type ())
G_DECLARE_FINAL_TYPE (GrlSupplyEditor, grl_supply_editor, GRL, SUPPLY_EDITOR, AdwWindow)

struct _GrlSupplyEditor {
  AdwWindow parent;
  GtkStack *stack;
  GrlPatternPage *patterns;
  GrlLogicPage *controls, *rules;
  GrlSession *session; /* only ever compared */
};

G_DEFINE_FINAL_TYPE (GrlSupplyEditor, grl_supply_editor, ADW_TYPE_WINDOW)

static gboolean
grl_supply_editor_close_request (GtkWindow *window)
{
  GrlSupplyEditor *self = GRL_SUPPLY_EDITOR (window);
  gpointer wrong = NULL;
  GtkWidget *question;

  if (!grl_logic_page_apply (self->rules))
    wrong = self->rules;
  if (!grl_logic_page_apply (self->controls))
    wrong = self->controls;
  if (!grl_pattern_page_apply (self->patterns))
    wrong = self->patterns;
  if (!wrong)
    return GTK_WINDOW_CLASS (grl_supply_editor_parent_class)->close_request (window);

  gtk_stack_set_visible_child (self->stack, wrong);
  question = grl_ask_to_confirm (GTK_WIDGET (self), _ ("Discard What You Typed?"),
                                 _ ("It has errors, so it cannot be applied."), _ ("_Discard"));
  GRL_FOLLOW (question, "response::confirm", grl_destroy_after_dialog, self);
  return TRUE;
}

/* Undo and redo belong to the document's window. */
static gboolean
pass_to_parent (GtkWidget *widget, GVariant *action, gpointer data)
{
  GtkWindow *parent = gtk_window_get_transient_for (GTK_WINDOW (widget));

  return parent && gtk_widget_activate_action (GTK_WIDGET (parent),
                                               g_variant_get_string (action, NULL), NULL);
}

static void
grl_supply_editor_class_init (GrlSupplyEditorClass *class)
{
  GtkWidgetClass *widget = GTK_WIDGET_CLASS (class);

  GTK_WINDOW_CLASS (class)->close_request = grl_supply_editor_close_request;
  gtk_widget_class_add_binding_action (widget, GDK_KEY_Escape, 0, "window.close", NULL);
  gtk_widget_class_add_binding (widget, GDK_KEY_z, GDK_CONTROL_MASK, pass_to_parent, "s",
                                "win.undo");
  gtk_widget_class_add_binding (widget, GDK_KEY_z, GDK_CONTROL_MASK | GDK_SHIFT_MASK,
                                pass_to_parent, "s", "win.redo");
  g_type_ensure (GRL_TYPE_PATTERN_PAGE);
  g_type_ensure (GRL_TYPE_LOGIC_PAGE);
  GRL_TEMPLATE (class, "dialogs/supply/supply-editor.ui");
  GRL_TEMPLATE_CHILDREN (class, GrlSupplyEditor, stack, patterns, controls, rules);
}

static void
grl_supply_editor_init (GrlSupplyEditor *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}

static GrlSupplyEditor *
find_editor (GrlSession *session)
{
  g_autoptr (GList) windows = gtk_window_list_toplevels ();

  for (const GList *item = windows; item; item = item->next)
    if (GRL_IS_SUPPLY_EDITOR (item->data) && GRL_SUPPLY_EDITOR (item->data)->session == session)
      return item->data;
  return NULL;
}

void
grl_supply_editor_present (GrlSession *session, GtkWidget *parent, GrlSupplyPage page)
{
  static const char *const names[] = {"patterns", "controls", "rules"};
  GrlSupplyEditor *self = find_editor (session);

  if (!self) {
    self =
        g_object_new (GRL_TYPE_SUPPLY_EDITOR, "transient-for", gtk_widget_get_root (parent), NULL);
    self->session = session;
    grl_pattern_page_attach (self->patterns, session);
    grl_logic_page_attach (self->controls, session, GRL_INP_CONTROLS);
    grl_logic_page_attach (self->rules, session, GRL_INP_RULES);
    GRL_FOLLOW (session, "document-replaced", gtk_window_destroy, self);
  }
  gtk_stack_set_visible_child_name (self->stack, names[MIN (page, GRL_SUPPLY_PAGE_RULES)]);
  gtk_window_present (GTK_WINDOW (self));
}
