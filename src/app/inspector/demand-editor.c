#include "app/inspector/demand-editor.h"

#include "app/widgets/fields/field-row.h"
#include "app/widgets/follow.h"
#include "app/widgets/labels.h"
#include "core/base/quantity-text.h"

#include <glib/gi18n-lib.h>

#define GRL_TYPE_DEMAND_EDITOR (grl_demand_editor_get_type ())
G_DECLARE_FINAL_TYPE (GrlDemandEditor, grl_demand_editor, GRL, DEMAND_EDITOR, AdwPreferencesGroup)

struct _GrlDemandEditor {
  AdwPreferencesGroup parent;
  GrlSession *session;
  GrlKey junction;
  GPtrArray *rows; /* an AdwExpanderRow for each category */
};

G_DEFINE_FINAL_TYPE (GrlDemandEditor, grl_demand_editor, ADW_TYPE_PREFERENCES_GROUP)

static const GPtrArray *
categories_of (GrlDemandEditor *self)
{
  const GrlNode *node = grl_document_element_of (grl_session_document (self->session),
                                                 self->junction, GRL_KIND_JUNCTION);

  return node ? node->junction.demands : NULL;
}

static void
on_add (GrlDemandEditor *self)
{
  g_autoptr (GrlDemandEditor) alive = g_object_ref (self);
  GrlNode *node =
      grl_document_edit (grl_session_begin (self->session, _ ("Add Demand")), self->junction);

  grl_list_add (&node->junction.demands, GRL_KIND_DEMAND);
  grl_session_commit (self->session);
  if (alive->rows->len > 0)
    adw_expander_row_set_expanded (self->rows->pdata[self->rows->len - 1], TRUE);
}

static void
on_remove (GrlDemandEditor *self, GtkWidget *button)
{
  GrlNode *node =
      grl_document_edit (grl_session_begin (self->session, _ ("Remove Demand")), self->junction);
  guint index = 0;

  g_ptr_array_find (self->rows, gtk_widget_get_ancestor (button, ADW_TYPE_EXPANDER_ROW), &index);
  g_ptr_array_remove_index (node->junction.demands, index);
  grl_session_commit (self->session);
}

static GtkWidget *
make_button (GrlDemandEditor *self, const char *icon, const char *description, GCallback clicked)
{
  GtkWidget *button = grl_icon_button_new (icon, description);

  g_signal_connect_swapped (button, "clicked", clicked, self);
  return button;
}

static void
add_row (GrlDemandEditor *self)
{
  static const char *const fields[] = {"name", "demand", "pattern"};
  AdwExpanderRow *row = ADW_EXPANDER_ROW (adw_expander_row_new ());

  for (gsize i = 0; i < G_N_ELEMENTS (fields); i++) {
    g_autofree char *path = g_strdup_printf ("demands.%u.%s", self->rows->len, fields[i]);

    adw_expander_row_add_row (row,
                              grl_field_row_new (self->session, &self->junction, 1, path, FALSE));
  }
  adw_expander_row_add_action (row, make_button (self, "user-trash-symbolic",
                                                 _ ("Remove this demand"), G_CALLBACK (on_remove)));
  adw_preferences_group_add (ADW_PREFERENCES_GROUP (self), GTK_WIDGET (row));
  g_ptr_array_add (self->rows, row);
}

/* As markup. */
static char *
describe (GrlDemandEditor *self, const GrlDemand *category)
{
  const GrlSupply *supply = &grl_document_settings (grl_session_document (self->session))->supply;
  const char *pattern = category->pattern ? category->pattern : supply->default_pattern;
  GrlText flow = grl_show (grl_session_units (self->session), GRL_QUANTITY_FLOW, category->demand);

  /* Translators: a flow, and the name of the pattern that scales it. */
  return pattern ? g_markup_printf_escaped (_ ("%s × pattern %s"), flow.text, pattern)
                 : g_strdup (flow.text);
}

static void
follow_document (GrlDemandEditor *self)
{
  const GPtrArray *categories = categories_of (self);

  while (self->rows->len > grl_list_length (categories))
    adw_preferences_group_remove (ADW_PREFERENCES_GROUP (self),
                                  g_ptr_array_remove_index (self->rows, self->rows->len - 1));
  while (self->rows->len < grl_list_length (categories))
    add_row (self);

  for (guint i = 0; i < self->rows->len; i++) {
    const GrlDemand *category = categories->pdata[i];
    g_autofree char *title = category->name ? g_markup_escape_text (category->name, -1)
                                            : g_strdup_printf (_ ("Demand %u"), i + 2);
    g_autofree char *subtitle = describe (self, category);

    adw_preferences_row_set_title (self->rows->pdata[i], title);
    adw_expander_row_set_subtitle (self->rows->pdata[i], subtitle);
  }
}

static void
grl_demand_editor_finalize (GObject *object)
{
  GrlDemandEditor *self = GRL_DEMAND_EDITOR (object);

  g_ptr_array_unref (self->rows);
  G_OBJECT_CLASS (grl_demand_editor_parent_class)->finalize (object);
}

static void
grl_demand_editor_class_init (GrlDemandEditorClass *class)
{
  G_OBJECT_CLASS (class)->finalize = grl_demand_editor_finalize;
}

static void
grl_demand_editor_init (GrlDemandEditor *self)
{
  self->rows = g_ptr_array_new ();
  adw_preferences_group_set_title (ADW_PREFERENCES_GROUP (self), _ ("Further demands"));
  adw_preferences_group_set_header_suffix (ADW_PREFERENCES_GROUP (self),
                                           make_button (self, "list-add-symbolic",
                                                        _ ("Add a demand with its own pattern"),
                                                        G_CALLBACK (on_add)));
}

GtkWidget *
grl_demand_editor_new (GrlSession *session, GrlKey junction)
{
  GrlDemandEditor *self = g_object_new (GRL_TYPE_DEMAND_EDITOR, NULL);

  self->session = grl_widget_hold_session (self, session);
  self->junction = junction;
  GRL_FOLLOW (session, "document-changed", follow_document, self);
  GRL_FOLLOW (session, "style-changed", follow_document, self);
  follow_document (self);
  return GTK_WIDGET (self);
}
