#include "app/widgets/fields/choice-row.h"

#include "app/widgets/follow.h"
#include "app/widgets/labels.h"
#include "app/widgets/rows.h"

struct _GrlChoiceRow {
  AdwActionRow parent;
  GtkMenuButton *button;
  GSimpleActionGroup *actions;
  GrlSession *session;
  GrlChoiceAccess access;
  const char *undo_label; /* static; optional */
};

G_DEFINE_FINAL_TYPE (GrlChoiceRow, grl_choice_row, ADW_TYPE_ACTION_ROW)

void
grl_choice_menu_append (GMenu *menu, const char *label, int option)
{
  g_autofree char *escaped = grl_menu_label_escape (label);
  g_autoptr (GMenuItem) item = g_menu_item_new (escaped, NULL);
  g_menu_item_set_action_and_target (item, "choice.choose", "i", option);
  g_menu_append_item (menu, item);
}

static void
refresh (GrlChoiceRow *self)
{
  g_autoptr (GString) text = g_string_new (NULL);
  int option = self->access.get ? self->access.get (grl_session_document (self->session), text,
                                                    self->access.data)
                                : -1;
  GAction *choose = g_action_map_lookup_action (G_ACTION_MAP (self->actions), "choose");

  adw_action_row_set_subtitle (ADW_ACTION_ROW (self), text->str);
  if (g_action_get_state_type (choose))
    g_simple_action_set_state (G_SIMPLE_ACTION (choose), g_variant_new_int32 (option));
}

static void
on_chosen (GSimpleAction *action, GVariant *option, gpointer data)
{
  g_autoptr (GrlChoiceRow) self = g_object_ref (data);
  g_autoptr (GError) error = NULL;
  GrlDocument *document = self->undo_label
                              ? grl_session_begin (self->session, self->undo_label)
                              : grl_row_begin_edit (ADW_PREFERENCES_ROW (self), self->session);

  self->access.set (document, g_variant_get_int32 (option), self->access.data, &error);
  grl_session_end_or_notify (self->session, error);
}

static void
fill_menu (GtkMenuButton *button, gpointer data)
{
  GrlChoiceRow *self = data;
  g_autoptr (GMenu) menu = g_menu_new ();

  self->access.list (grl_session_document (self->session), menu, grl_session_units (self->session),
                     self->access.data);
  gtk_menu_button_set_menu_model (button, G_MENU_MODEL (menu));
}

static void
add_choose_action (GrlChoiceRow *self, const char *state)
{
  GActionEntry entry = {"choose", on_chosen, "i", state};
  g_action_map_add_action_entries (G_ACTION_MAP (self->actions), &entry, 1, self);
}

void
grl_choice_row_set_action (GrlChoiceRow *self, const char *icon, const char *undo_label)
{
  self->undo_label = undo_label;
  gtk_menu_button_set_icon_name (self->button, icon);
  add_choose_action (self, NULL);
}

static void
open_menu (AdwActionRow *row)
{
  gtk_widget_grab_focus (GTK_WIDGET (GRL_CHOICE_ROW (row)->button)); /* to come back to */
  gtk_menu_button_popup (GRL_CHOICE_ROW (row)->button);
}

static void
grl_choice_row_finalize (GObject *object)
{
  GrlChoiceRow *self = GRL_CHOICE_ROW (object);

  if (self->access.free_data)
    self->access.free_data (self->access.data);
  g_object_unref (self->actions);
  G_OBJECT_CLASS (grl_choice_row_parent_class)->finalize (object);
}

static void
grl_choice_row_class_init (GrlChoiceRowClass *class)
{
  G_OBJECT_CLASS (class)->finalize = grl_choice_row_finalize;
  ADW_ACTION_ROW_CLASS (class)->activate = open_menu;
}

static void
grl_choice_row_init (GrlChoiceRow *self)
{
  self->actions = g_simple_action_group_new ();
  add_choose_action (self, "-1");
  gtk_widget_insert_action_group (GTK_WIDGET (self), "choice", G_ACTION_GROUP (self->actions));

  self->button = g_object_new (GTK_TYPE_MENU_BUTTON, "icon-name", "pan-down-symbolic", "has-frame",
                               FALSE, "valign", GTK_ALIGN_CENTER, NULL);
  gtk_widget_add_css_class (GTK_WIDGET (self->button), "row-end");
  gtk_menu_button_set_create_popup_func (self->button, fill_menu, self, NULL);
  adw_action_row_add_suffix (ADW_ACTION_ROW (self), GTK_WIDGET (self->button));
  gtk_list_box_row_set_activatable (GTK_LIST_BOX_ROW (self), TRUE);
  gtk_widget_set_focusable (GTK_WIDGET (self), FALSE);
  adw_preferences_row_set_use_markup (ADW_PREFERENCES_ROW (self), FALSE);
}

GtkWidget *
grl_choice_row_new (GrlSession *session, const char *title, const GrlChoiceAccess *access)
{
  GrlChoiceRow *self = g_object_new (GRL_TYPE_CHOICE_ROW, NULL);

  self->session = session;
  self->access = *access;
  adw_preferences_row_set_title (ADW_PREFERENCES_ROW (self), title);
  grl_row_label_control (ADW_PREFERENCES_ROW (self), GTK_WIDGET (self->button));
  grl_row_follow (GTK_WIDGET (self), session, "document-changed", (GrlRowRefresh) refresh);
  return GTK_WIDGET (self);
}
