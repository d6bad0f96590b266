/* Saving, and the question before changes are lost. */
#include "app/session/settings.h"
#include "app/widgets/dialog.h"
#include "app/widgets/file-chooser.h"
#include "app/widgets/follow.h"
#include "app/window/window-private.h"

#include <glib/gi18n-lib.h>

static void choose_where_to_save (GrlWindow *self);

static void
go_on (GrlWindow *self)
{
  GrlWindowNext next = self->next;
  self->next = NULL;
  if (next)
    next (self);
}

static void
report_failure (GrlWindow *self, const GError *error)
{
  g_autofree char *cause = g_utf8_make_valid (error->message, -1);
  g_autofree char *body = g_strconcat (
      cause, "\n\n", _ ("Your changes are still open here, and any earlier file is as it was."),
      NULL);
  AdwMessageDialog *dialog =
      ADW_MESSAGE_DIALOG (adw_message_dialog_new (GTK_WINDOW (self), _ ("Cannot Save"), body));

  adw_message_dialog_add_responses (dialog, "close", _ ("_Close"), "elsewhere", _ ("Save _As…"),
                                    NULL);
  adw_message_dialog_set_default_response (dialog, "elsewhere");
  GRL_FOLLOW (dialog, "response::elsewhere", choose_where_to_save, self);
  gtk_window_present (GTK_WINDOW (dialog));
}

static void
save_to (GrlWindow *self, const char *path)
{
  g_autoptr (GrlDocument) document = grl_window_document_with_view (self);
  g_autoptr (GError) error = NULL;

  if (!grl_document_file_save (self->file, document, path, &error)) {
    report_failure (self, error);
    return;
  }
  grl_settings_add_recent_file (self->settings, grl_document_file_get_path (self->file));
  go_on (self);
}

static void
save_in_place (GrlWindow *self)
{
  save_to (self, grl_document_file_get_path (self->file));
}

static void
choose_where_to_save (GrlWindow *self)
{
  GrlFileType type = {_ ("Gradeline files"), "gradeline"};
  grl_choose_file_to_save (GTK_WIDGET (self), _ ("Save As"), &type,
                           grl_document_file_get_folder (self->file),
                           grl_document_file_get_name (self->file), (GrlPathFunc) save_to, self);
}

static void
save (GrlWindow *self)
{
  if (!grl_document_file_get_path (self->file)) {
    choose_where_to_save (self);
  } else if (!grl_document_file_differs_on_disk (self->file)) {
    save_in_place (self);
  } else {
    GtkWidget *dialog = grl_ask_to_confirm (
        GTK_WIDGET (self), _ ("Replace the Changed File?"),
        _ ("Another program changed the file after you opened it. Saving will undo those changes."),
        _ ("_Replace"));
    GRL_FOLLOW (dialog, "response::confirm", save_in_place, self);
  }
}

static void
on_answer (GrlWindow *self, const char *response)
{
  if (g_str_equal (response, "save"))
    save (self);
  else if (g_str_equal (response, "discard"))
    go_on (self);
}

void
grl_window_ask_about_changes (GrlWindow *self, GrlWindowNext next)
{
  grl_window_finish_input (self);
  self->next = next;
  if (!grl_document_file_is_modified (self->file)) {
    go_on (self);
    return;
  }

  AdwMessageDialog *dialog =
      ADW_MESSAGE_DIALOG (adw_message_dialog_new (GTK_WINDOW (self), _ ("Save Changes?"), NULL));
  adw_message_dialog_format_body (dialog,
                                  _ ("“%s” has changes that will be lost unless you save them."),
                                  grl_document_file_get_name (self->file));
  adw_message_dialog_add_responses (dialog, "cancel", _ ("_Cancel"), "discard", _ ("_Discard"),
                                    "save", _ ("_Save"), NULL);
  adw_message_dialog_set_response_appearance (dialog, "discard", ADW_RESPONSE_DESTRUCTIVE);
  adw_message_dialog_set_response_appearance (dialog, "save", ADW_RESPONSE_SUGGESTED);
  adw_message_dialog_set_default_response (dialog, "save");
  adw_message_dialog_set_close_response (dialog, "cancel");
  GRL_FOLLOW (dialog, "response", on_answer, self);
  gtk_window_present (GTK_WINDOW (dialog));
}

/* A plain save forgets what an earlier, abandoned question was going to do next. */
static void
on_save_action (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  GrlWindow *self = data;

  grl_window_finish_input (self);
  self->next = NULL;
  if (g_str_equal (g_action_get_name (G_ACTION (action)), "save"))
    save (self);
  else
    choose_where_to_save (self);
}

void
grl_window_add_save_actions (GrlWindow *self)
{
  static const GActionEntry actions[] = {{"save", on_save_action}, {"save-as", on_save_action}};
  g_action_map_add_action_entries (G_ACTION_MAP (self), actions, G_N_ELEMENTS (actions), self);
}
