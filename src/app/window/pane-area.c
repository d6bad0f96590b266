#include "app/window/pane-area.h"

#include "core/surge/events.h"

#include <glib/gi18n-lib.h>

static gboolean
runs_through_time (const GrlDocument *document)
{
  return grl_document_settings (document)->simulation.duration > 0;
}

static const struct {
  const char *name, *label, *tooltip;
  GtkWidget *(*create) (GrlSession *session);
  gboolean (*applies) (const GrlDocument *document); /* optional */
  gboolean (*warns) (const GrlDocument *document);   /* optional: it then works out of sight */
} panes[] = {
    {"profile", N_ ("Profile"), N_ ("Grade lines along a path"), grl_profile_pane_new},
    {"pump", N_ ("Pump"), N_ ("Pump and system curves"), grl_pump_pane_new},
    {"surge", N_ ("Surge"), N_ ("Water hammer"), grl_surge_pane_new, NULL, grl_events_any},
    {"steps", N_ ("Steps"), N_ ("The working, as done by hand"), grl_steps_pane_new},
    {"moody", N_ ("Moody"), N_ ("The pipes on the Moody chart"), grl_moody_pane_new},
    {"table", N_ ("Table"), N_ ("Every element’s values and results"), grl_table_pane_new},
    {"time", N_ ("Time"), N_ ("Levels and flows over time"), grl_time_pane_new, runs_through_time},
};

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
    gtk_widget_set_visible (self->tabs[i], !panes[i].applies || panes[i].applies (document) ||
                                               self->shown == (int) i);
}

static void
on_document_changed (GrlPaneArea *self)
{
  update_tabs (self);
  for (guint i = 0; i < G_N_ELEMENTS (panes); i++)
    if (panes[i].warns && !gtk_stack_get_child_by_name (self->stack, panes[i].name) &&
        panes[i].warns (grl_session_document (self->session)))
      gtk_stack_add_named (self->stack, panes[i].create (self->session), panes[i].name);
}

gboolean
grl_pane_area_show (GrlPaneArea *self, const char *name)
{
  for (guint i = 0; i < G_N_ELEMENTS (panes); i++) {
    if (!g_str_equal (panes[i].name, name))
      continue;
    if (!gtk_stack_get_child_by_name (self->stack, name))
      gtk_stack_add_named (self->stack, panes[i].create (self->session), name);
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
grl_pane_area_finalize (GObject *object)
{
  g_object_unref (GRL_PANE_AREA (object)->session);
  G_OBJECT_CLASS (grl_pane_area_parent_class)->finalize (object);
}

static void
grl_pane_area_class_init (GrlPaneAreaClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);

  G_OBJECT_CLASS (class)->finalize = grl_pane_area_finalize;
  gtk_widget_class_set_template_from_resource (widget_class, GRL_RESOURCES "window/pane-area.ui");
  gtk_widget_class_bind_template_child (widget_class, GrlPaneArea, tab_box);
  gtk_widget_class_bind_template_child (widget_class, GrlPaneArea, stack);
  pane_changed_signal = g_signal_new ("pane-changed", GRL_TYPE_PANE_AREA, G_SIGNAL_RUN_LAST, 0,
                                      NULL, NULL, NULL, G_TYPE_NONE, 0);
}

static void
grl_pane_area_init (GrlPaneArea *self)
{
  self->shown = -1;
  gtk_widget_init_template (GTK_WIDGET (self));
  for (guint i = 0; i < G_N_ELEMENTS (panes); i++) {
    self->tabs[i] = g_object_new (GTK_TYPE_TOGGLE_BUTTON, "label", _ (panes[i].label), "has-frame",
                                  FALSE, "tooltip-text", _ (panes[i].tooltip), "focus-on-click",
                                  FALSE, "action-target", g_variant_new_string (panes[i].name),
                                  "action-name", "win.pane", NULL);
    gtk_box_append (self->tab_box, self->tabs[i]);
  }
}

GtkWidget *
grl_pane_area_new (GrlSession *session)
{
  GrlPaneArea *self = g_object_new (GRL_TYPE_PANE_AREA, NULL);

  self->session = g_object_ref (session);
  g_signal_connect_object (session, "document-changed", G_CALLBACK (on_document_changed), self,
                           G_CONNECT_SWAPPED);
  update_tabs (self);
  return GTK_WIDGET (self);
}
