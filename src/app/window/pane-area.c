#include "app/window/pane-area.h"

#include "app/panes/study-pane.h"
#include "app/widgets/follow.h"
#include "app/widgets/template.h"

#include <glib/gi18n-lib.h>

/* In the order of their tabs, and of Alt+1, Alt+2 and so on. Files keep these names. */
#define EACH_PANE(X) X (profile) X (pump) X (surge) X (steps) X (moody) X (table) X (time)

#define DECLARE_INFO(name) extern const GrlPaneInfo grl_##name##_pane_info;
EACH_PANE (DECLARE_INFO)

#define PANE_ROW(name) {#name, &grl_##name##_pane_info},
static const struct {
  const char *name;
  const GrlPaneInfo *info;
} panes[] = {EACH_PANE (PANE_ROW)};
G_STATIC_ASSERT (G_N_ELEMENTS (panes) <= 9);

struct _GrlPaneArea {
  GtkBox parent;
  GtkBox *tab_box;
  GtkStack *stack;
  GtkWidget *tabs[G_N_ELEMENTS (panes)];
  GrlSession *session;
  int shown; /* or −1 */
};

G_DEFINE_FINAL_TYPE (GrlPaneArea, grl_pane_area, GTK_TYPE_BOX)

static guint pane_changed_signal;

/* A pane that does not apply has no tab, unless it was asked for by its key or from the menu. */
static void
update_tabs (GrlPaneArea *self)
{
  const GrlDocument *document = grl_session_document (self->session);

  for (guint i = 0; i < G_N_ELEMENTS (panes); i++)
    gtk_widget_set_visible (self->tabs[i], !panes[i].info->applies ||
                                               panes[i].info->applies (document) ||
                                               self->shown == (int) i);
}

static void
on_document_changed (GrlPaneArea *self)
{
  update_tabs (self);
  for (guint i = 0; i < G_N_ELEMENTS (panes); i++)
    if (panes[i].info->warns && !gtk_stack_get_child_by_name (self->stack, panes[i].name) &&
        panes[i].info->warns (grl_session_document (self->session)))
      gtk_stack_add_named (self->stack, panes[i].info->create (self->session), panes[i].name);
}

gboolean
grl_pane_area_show (GrlPaneArea *self, const char *name)
{
  for (guint i = 0; i < G_N_ELEMENTS (panes); i++) {
    if (!g_str_equal (panes[i].name, name))
      continue;
    if (!gtk_stack_get_child_by_name (self->stack, name))
      gtk_stack_add_named (self->stack, panes[i].info->create (self->session), name);
    if (self->shown != (int) i) {
      self->shown = i;
      update_tabs (self);
      gtk_stack_set_visible_child_name (self->stack, name);
      g_signal_emit (self, pane_changed_signal, 0);
    }
    return TRUE;
  }
  return FALSE;
}

void
grl_pane_area_set_accels (GtkApplication *application)
{
  for (guint i = 0; i < G_N_ELEMENTS (panes); i++) {
    g_autofree char *action = g_strconcat ("win.pane::", panes[i].name, NULL);
    g_autofree char *key = g_strdup_printf ("<Alt>%u", i + 1);

    gtk_application_set_accels_for_action (application, action, (const char *[]){key, NULL});
  }
}

const char *
grl_pane_area_get_name (GrlPaneArea *self)
{
  return self->shown < 0 ? "" : panes[self->shown].name;
}

GtkWidget *
grl_pane_area_get_pane (GrlPaneArea *self)
{
  return gtk_stack_get_visible_child (self->stack);
}

void
grl_pane_area_focus_tab (GrlPaneArea *self)
{
  gtk_widget_grab_focus (self->tabs[MAX (self->shown, 0)]);
}

static void
grl_pane_area_class_init (GrlPaneAreaClass *class)
{
  GRL_TEMPLATE (class, "window/pane-area.ui");
  GRL_TEMPLATE_CHILDREN (class, GrlPaneArea, tab_box, stack);
  pane_changed_signal = g_signal_new ("pane-changed", GRL_TYPE_PANE_AREA, G_SIGNAL_RUN_LAST, 0,
                                      NULL, NULL, NULL, G_TYPE_NONE, 0);
}

static void
grl_pane_area_init (GrlPaneArea *self)
{
  self->shown = -1;
  gtk_widget_init_template (GTK_WIDGET (self));
  for (guint i = 0; i < G_N_ELEMENTS (panes); i++) {
    self->tabs[i] = g_object_new (
        GTK_TYPE_TOGGLE_BUTTON, "label", _ (panes[i].info->label), "has-frame", FALSE,
        "tooltip-text", _ (panes[i].info->tooltip), "focus-on-click", FALSE, "action-target",
        g_variant_new_string (panes[i].name), "action-name", "win.pane", NULL);
    gtk_box_append (self->tab_box, self->tabs[i]);
  }
}

GtkWidget *
grl_pane_area_new (GrlSession *session)
{
  GrlPaneArea *self = g_object_new (GRL_TYPE_PANE_AREA, NULL);

  self->session = grl_widget_hold_session (self, session);
  GRL_FOLLOW (session, "document-changed", on_document_changed, self);
  update_tabs (self);
  return GTK_WIDGET (self);
}
