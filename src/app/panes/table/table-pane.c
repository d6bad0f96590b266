/* The Table pane: picks the kind of element, and keeps the grid up with the session. */
#include "app/panes/study-pane.h"
#include "app/panes/table/table-view.h"
#include "app/widgets/template.h"

#include <glib/gi18n-lib.h>

#define GRL_TYPE_TABLE_PANE (grl_table_pane_get_type ())
G_DECLARE_FINAL_TYPE (GrlTablePane, grl_table_pane, GRL, TABLE_PANE, GrlStudyPane)

struct _GrlTablePane {
  GrlStudyPane parent;
  GtkWidget *table_tools;
  GtkDropDown *table_kind;
  GtkEditable *table_filter;
  GtkCheckButton *table_all_columns;
  GtkLabel *table_count, *table_message;
  GtkStack *stack;
  GrlTableView *table;

  GrlKind kind;
  guint present;   /* the GRL_KIND_BITs on offer */
  GrlKey followed; /* the selected element when last refreshed */
  gboolean updating;
};

static void pane_interface_init (GrlPaneInterface *pane);

G_DEFINE_FINAL_TYPE_WITH_CODE (GrlTablePane, grl_table_pane, GRL_TYPE_STUDY_PANE,
                               G_IMPLEMENT_INTERFACE (GRL_TYPE_PANE, pane_interface_init))

static guint
kinds_present (const GrlDocument *document)
{
  guint kinds = 0;

  for (guint i = 0; i < grl_document_n_nodes (document); i++)
    kinds |= GRL_KIND_BIT (grl_document_node_at (document, i)->kind);
  for (guint i = 0; i < grl_document_n_links (document); i++)
    kinds |= GRL_KIND_BIT (grl_document_link_at (document, i)->kind);
  return kinds;
}

static void
offer_kinds (GrlTablePane *self, guint present)
{
  GtkStringList *names = GTK_STRING_LIST (gtk_drop_down_get_model (self->table_kind));
  guint position = 0;

  self->updating = TRUE;
  if (present != self->present)
    gtk_string_list_splice (names, 0, g_list_model_get_n_items (G_LIST_MODEL (names)), NULL);
  for (GrlKind kind = 0; kind < GRL_N_KINDS; kind++) {
    if (!(present & GRL_KIND_BIT (kind)))
      continue;
    if (present != self->present)
      gtk_string_list_append (names, _ (grl_kind_info (kind)->plural));
    if (kind == self->kind)
      gtk_drop_down_set_selected (self->table_kind, position);
    position++;
  }
  self->present = present;
  self->updating = FALSE;
}

static void
refresh (GrlStudyPane *pane, GrlSession *session)
{
  GrlTablePane *self = GRL_TABLE_PANE (pane);
  const GrlElement *selected =
      grl_document_element (grl_session_document (session), grl_session_selected (session));
  gboolean moved = grl_session_selected (session) != self->followed;
  g_autofree char *count = NULL;
  guint present, n_rows;

  self->followed = grl_session_selected (session);
  if (grl_table_view_is_selecting (self->table)) {
    grl_table_view_show_selection (self->table);
    return;
  }

  present = kinds_present (grl_session_document (session));
  if (moved && selected && (present & GRL_KIND_BIT (selected->kind)))
    self->kind = selected->kind;
  if (present && !(present & GRL_KIND_BIT (self->kind)))
    self->kind =
        present & GRL_KIND_BIT (GRL_KIND_PIPE) ? GRL_KIND_PIPE : g_bit_nth_lsf (present, -1);
  offer_kinds (self, present);

  n_rows = grl_table_view_show (self->table, self->kind, gtk_editable_get_text (self->table_filter),
                                gtk_check_button_get_active (self->table_all_columns));
  if (moved)
    grl_table_view_show_selection (self->table);
  count = g_strdup_printf (g_dngettext (GETTEXT_PACKAGE, "%u row", "%u rows", n_rows), n_rows);
  gtk_label_set_text (self->table_count, count);
  gtk_widget_set_sensitive (self->table_tools, present != 0);
  gtk_label_set_text (self->table_message,
                      present ? _ ("No id, tag or description holds that text.")
                              : _ ("Draw a system, and its elements are listed here."));
  gtk_stack_set_visible_child (self->stack, n_rows > 0 ? GTK_WIDGET (self->table)
                                                       : GTK_WIDGET (self->table_message));
}

static void
on_kind_chosen (GrlTablePane *self)
{
  guint position = gtk_drop_down_get_selected (self->table_kind);

  if (self->updating)
    return;
  for (GrlKind kind = 0; kind < GRL_N_KINDS; kind++)
    if ((self->present & GRL_KIND_BIT (kind)) && position-- == 0)
      self->kind = kind;
  grl_study_pane_refresh (self);
}

static void
on_copy (GrlTablePane *self)
{
  grl_table_view_copy (self->table, 2);
}

static GrlSheet *
get_sheet (GrlPane *pane)
{
  GrlTablePane *self = GRL_TABLE_PANE (pane);

  return self->present ? grl_table_view_get_sheet (self->table) : NULL;
}

static void
pane_interface_init (GrlPaneInterface *pane)
{
  pane->paint = NULL;
  pane->get_sheet = get_sheet;
}

static void
grl_table_pane_class_init (GrlTablePaneClass *class)
{
  GRL_STUDY_PANE_CLASS (class)->refresh = refresh;
  g_type_ensure (GRL_TYPE_TABLE_VIEW);
  GRL_TEMPLATE (class, "panes/table/table-pane.ui");
  GRL_TEMPLATE_CHILDREN (class, GrlTablePane, table_tools, table_kind, table_filter,
                         table_all_columns, table_count, table_message, stack, table);
  GRL_TEMPLATE_CALLBACKS (class, on_kind_chosen, on_copy, grl_study_pane_refresh);
}

static void
grl_table_pane_init (GrlTablePane *self)
{
  self->kind = GRL_KIND_PIPE;
  gtk_widget_init_template (GTK_WIDGET (self));
}

static GtkWidget *
grl_table_pane_new (GrlSession *session)
{
  GrlTablePane *self = g_object_new (GRL_TYPE_TABLE_PANE, NULL);

  grl_table_view_set_session (self->table, session);
  grl_study_pane_attach (GRL_STUDY_PANE (self), session, NULL);
  return GTK_WIDGET (self);
}

const GrlPaneInfo grl_table_pane_info = {N_ ("Table"), N_ ("Every element’s values and results"),
                                         grl_table_pane_new};
