#include "app/window/variants-popover.h"

#include "app/widgets/follow.h"
#include "app/widgets/labels.h"
#include "app/widgets/rows.h"
#include "app/widgets/template.h"
#include "core/io/native/variants.h"

#include <glib/gi18n-lib.h>

struct _GrlVariantsPopover {
  GtkPopover parent;
  GtkListBox *variant_list;
  GtkEntry *variant_name;
  GtkWidget *scroller;
  GrlSession *session;
};

G_DEFINE_FINAL_TYPE (GrlVariantsPopover, grl_variants_popover, GTK_TYPE_POPOVER)

static GPtrArray *
variants_of (GrlVariantsPopover *self)
{
  return grl_document_settings (grl_session_document (self->session))->variants;
}

static int
index_of_row_holding (GtkWidget *button)
{
  return gtk_list_box_row_get_index (
      GTK_LIST_BOX_ROW (gtk_widget_get_ancestor (button, GTK_TYPE_LIST_BOX_ROW)));
}

static void
keep_as (GrlVariantsPopover *self, const char *name)
{
  g_autofree char *copy = g_strdup (name);
  grl_variant_save (grl_session_begin (self->session, _ ("Keep Variant")), copy);
  grl_session_commit (self->session);
}

static void
on_update (GrlVariantsPopover *self, GtkWidget *button)
{
  keep_as (self, ((GrlVariant *) variants_of (self)->pdata[index_of_row_holding (button)])->name);
}

static void
on_delete (GrlVariantsPopover *self, GtkWidget *button)
{
  GrlDocument *document = grl_session_begin (self->session, _ ("Delete Variant"));
  GrlSettings *settings = grl_document_edit (document, GRL_SETTINGS_KEY);

  g_ptr_array_remove_index (settings->variants, index_of_row_holding (button));
  gtk_widget_grab_focus (GTK_WIDGET (self->variant_name));
  grl_session_commit (self->session);
}

static void
on_row_activated (GrlVariantsPopover *self, GtkListBoxRow *row)
{
  GrlDocument *document = grl_session_begin (self->session, _ ("Switch Variant"));
  g_autoptr (GError) error = NULL;

  grl_variant_apply (document, gtk_list_box_row_get_index (row), &error);
  grl_session_end_or_notify (self->session, error);
}

static void
on_keep (GrlVariantsPopover *self)
{
  g_autofree char *typed =
      g_strstrip (g_strdup (gtk_editable_get_text (GTK_EDITABLE (self->variant_name))));

  keep_as (self, *typed ? typed : gtk_entry_get_placeholder_text (self->variant_name));
  gtk_editable_set_text (GTK_EDITABLE (self->variant_name), "");
}

static GtkListBoxRow *
add_row (GrlVariantsPopover *self)
{
  GtkWidget *row = grl_plain_row_new ("", NULL);
  GtkWidget *tick = gtk_image_new_from_icon_name ("object-select-symbolic");
  GtkWidget *update = grl_icon_button_new ("document-save-symbolic",
                                           _ ("Replace this variant with the present system"));
  GtkWidget *delete = grl_icon_button_new ("user-trash-symbolic", _ ("Delete this variant"));

  gtk_list_box_row_set_activatable (GTK_LIST_BOX_ROW (row), TRUE);
  adw_action_row_set_title_lines (ADW_ACTION_ROW (row), 1);
  adw_action_row_add_prefix (ADW_ACTION_ROW (row), tick);
  adw_action_row_add_suffix (ADW_ACTION_ROW (row), update);
  adw_action_row_add_suffix (ADW_ACTION_ROW (row), delete);
  g_object_set_data (G_OBJECT (row), "tick", tick);
  g_signal_connect_swapped (update, "clicked", G_CALLBACK (on_update), self);
  g_signal_connect_swapped (delete, "clicked", G_CALLBACK (on_delete), self);
  gtk_list_box_append (self->variant_list, row);
  return GTK_LIST_BOX_ROW (row);
}

static gboolean
has_name (gconstpointer variant, gconstpointer name)
{
  return g_strcmp0 (((const GrlVariant *) variant)->name, name) == 0;
}

static char *
unused_name (GPtrArray *variants)
{
  for (guint number = grl_list_length (variants) + 1;; number++) {
    g_autofree char *name = g_strdup_printf (_ ("Variant %u"), number);
    if (!variants || !g_ptr_array_find_with_equal_func (variants, name, has_name, NULL))
      return g_steal_pointer (&name);
  }
}

static void
refresh (GrlVariantsPopover *self)
{
  GPtrArray *variants = variants_of (self);
  int count = grl_list_length (variants);
  int current = count ? grl_variant_find_current (grl_session_document (self->session)) : -1;
  g_autofree char *suggestion = unused_name (variants);

  for (int i = 0; i < count; i++) {
    GtkListBoxRow *existing = gtk_list_box_get_row_at_index (self->variant_list, i);
    GtkListBoxRow *row = existing ? existing : add_row (self);
    adw_preferences_row_set_title (ADW_PREFERENCES_ROW (row),
                                   ((GrlVariant *) variants->pdata[i])->name);
    gtk_widget_set_opacity (g_object_get_data (G_OBJECT (row), "tick"), i == current);
  }
  for (GtkListBoxRow *spare; (spare = gtk_list_box_get_row_at_index (self->variant_list, count));)
    gtk_list_box_remove (self->variant_list, GTK_WIDGET (spare));
  gtk_widget_set_visible (self->scroller, count > 0);
  gtk_entry_set_placeholder_text (self->variant_name, suggestion);
}

static void
on_document_changed (GrlVariantsPopover *self)
{
  if (gtk_widget_get_visible (GTK_WIDGET (self)))
    refresh (self);
}

static void
grl_variants_popover_show (GtkWidget *widget)
{
  GrlVariantsPopover *self = GRL_VARIANTS_POPOVER (widget);

  refresh (self);
  GTK_WIDGET_CLASS (grl_variants_popover_parent_class)->show (widget);
  /* On the first variant, a space in the name being typed would switch to it. */
  gtk_widget_grab_focus (GTK_WIDGET (self->variant_name));
}

static void
grl_variants_popover_class_init (GrlVariantsPopoverClass *class)
{
  GTK_WIDGET_CLASS (class)->show = grl_variants_popover_show;
  GRL_TEMPLATE (class, "window/variants-popover.ui");
  GRL_TEMPLATE_CHILDREN (class, GrlVariantsPopover, variant_list, variant_name, scroller);
  GRL_TEMPLATE_CALLBACKS (class, on_keep, on_row_activated);
}

static void
grl_variants_popover_init (GrlVariantsPopover *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}

GtkWidget *
grl_variants_popover_new (GrlSession *session)
{
  GrlVariantsPopover *self = g_object_new (GRL_TYPE_VARIANTS_POPOVER, NULL);

  self->session = grl_widget_hold_session (self, session);
  GRL_FOLLOW (session, "document-changed", on_document_changed, self);
  return GTK_WIDGET (self);
}
