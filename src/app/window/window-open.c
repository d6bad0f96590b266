/* Ways in for a document: a blank sheet, a file, a drop, an example, or recovered work. */
#include "app/session/settings.h"
#include "app/widgets/dialog.h"
#include "app/widgets/file-chooser.h"
#include "app/widgets/follow.h"
#include "app/widgets/labels.h"
#include "app/window/examples.h"
#include "app/window/gallery.h"
#include "app/window/window-private.h"

#include <glib/gi18n-lib.h>
#include <glib/gstdio.h>

#define LARGE_FILE (2 << 20) /* bytes */

static void
show_incoming (GrlWindow *self)
{
  g_autoptr (GrlDraft) draft = g_steal_pointer (&self->incoming_draft);

  if (self->incoming)
    grl_window_show_file (self, g_steal_pointer (&self->incoming), draft);
}

static void
bring_in (GrlWindow *self, GrlOpenedFile *opened, GrlDraft *draft)
{
  g_clear_pointer (&self->incoming, grl_opened_file_free);
  self->incoming = opened;
  g_set_object (&self->incoming_draft, draft);
  grl_window_ask_about_changes (self, show_incoming);
}

static void
finish_opening (GrlWindow *self, const char *path, GrlOpenedFile *opened, const GError *error)
{
  if (opened) {
    bring_in (self, opened, NULL);
    return;
  }
  g_autofree char *name = g_filename_display_basename (path);
  g_autofree char *heading = g_strdup_printf (_ ("Cannot Open “%s”"), name);
  if (!g_file_test (path, G_FILE_TEST_EXISTS))
    grl_settings_remove_recent_file (self->settings, path);
  if (!gtk_widget_get_visible (GTK_WIDGET (self)))
    gtk_window_present (GTK_WINDOW (self));
  grl_show_error (GTK_WIDGET (self), heading, error->message);
}

typedef struct {
  char *path;
  GrlOpenedFile *opened;
  GError *error;
} Reading;

static void
read_file (gpointer data, GrlRun *run)
{
  Reading *reading = data;

  reading->opened = grl_opened_file_read (reading->path, &reading->error);
}

static void
on_file_read (gpointer window, gpointer data)
{
  Reading *reading = data;

  grl_window_update_heading (window);
  finish_opening (window, reading->path, g_steal_pointer (&reading->opened), reading->error);
}

static void
clear_reading (gpointer data)
{
  Reading *reading = data;

  g_free (reading->path);
  g_clear_pointer (&reading->opened, grl_opened_file_free);
  g_clear_error (&reading->error);
}

void
grl_window_open (GrlWindow *self, const char *path)
{
  static const GrlJobType type = {sizeof (Reading), read_file, on_file_read, clear_reading};
  GStatBuf status;

  grl_runner_cancel (&self->opening);
  if (g_stat (path, &status) == 0 && status.st_size > LARGE_FILE) {
    grl_runner_start (&self->opening, &type, self, &(Reading){g_strdup (path)});
  } else {
    g_autoptr (GError) error = NULL;
    GrlOpenedFile *opened = grl_opened_file_read (path, &error);
    finish_opening (self, path, opened, error);
  }
  grl_window_update_heading (self);
}

gboolean
grl_window_is_opening (GrlWindow *self)
{
  return grl_runner_is_running (&self->opening);
}

GrlWindow *
grl_window_find (GrlApplication *application, const char *path)
{
  for (GList *item = gtk_application_get_windows (GTK_APPLICATION (application)); item;
       item = item->next)
    if (GRL_IS_WINDOW (item->data) &&
        g_strcmp0 (grl_document_file_get_path (GRL_WINDOW (item->data)->file), path) == 0)
      return item->data;
  return NULL;
}

static void
new_sheet (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  bring_in (self, grl_opened_file_new (grl_document_new (), NULL), NULL);
}

void
grl_window_open_example (GrlWindow *self, const char *name)
{
  GrlDocument *document = grl_example_open (name);

  bring_in (self, grl_opened_file_new (document, grl_document_settings (document)->title), NULL);
}

static gboolean
close_window (gpointer window)
{
  gtk_window_destroy (window);
  return G_SOURCE_REMOVE;
}

/* The gallery is in the middle of its signal, so its window goes later. */
static void
on_example_chosen (GtkWindow *dialog, const char *name)
{
  GrlWindow *self = GRL_WINDOW (gtk_window_get_transient_for (dialog));

  gtk_widget_hide (GTK_WIDGET (dialog));
  grl_window_open_example (self, name);
  g_idle_add_full (G_PRIORITY_DEFAULT_IDLE, close_window, g_object_ref (dialog), g_object_unref);
}

static void
show_examples (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  GrlWindow *self = data;
  g_autoptr (GtkBuilder) builder =
      gtk_builder_new_from_resource (GRL_RESOURCES "window/examples-window.ui");
  GtkWindow *dialog = GTK_WINDOW (gtk_builder_get_object (builder, "examples_window"));
  GtkWidget *gallery = grl_gallery_new (self->session);

  adw_bin_set_child (ADW_BIN (gtk_builder_get_object (builder, "slot")), gallery);
  g_signal_connect_swapped (gallery, "example-chosen", G_CALLBACK (on_example_chosen), dialog);
  gtk_window_set_transient_for (dialog, GTK_WINDOW (self));
  gtk_window_present (dialog);
}

static void
choose_file (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  GrlWindow *self = data;
  GrlFileType type = {_ ("Gradeline and EPANET files"), "gradeline inp"};

  grl_choose_file_to_open (GTK_WIDGET (self), _ ("Open"), &type,
                           grl_document_file_get_folder (self->file), (GrlPathFunc) grl_window_open,
                           self);
}

static void
open_recent (GSimpleAction *action, GVariant *path, gpointer self)
{
  g_autofree char *copy = g_variant_dup_bytestring (path, NULL); /* its menu is about to change */
  grl_window_open (self, copy);
}

static void
update_recent_menu (GrlWindow *self)
{
  g_auto (GStrv) paths = grl_settings_recent_files (self->settings);

  g_menu_remove_all (self->recent_menu);
  for (int i = 0; paths[i]; i++) {
    g_autofree char *name = g_filename_display_basename (paths[i]);
    g_autofree char *label = grl_menu_label_escape (name);
    g_autoptr (GMenuItem) item = g_menu_item_new (label, NULL);
    g_menu_item_set_action_and_target (item, "win.open-recent", "^ay", paths[i]);
    g_menu_append_item (self->recent_menu, item);
  }
}

/* The first file opens here, and any others in windows of their own. */
static gboolean
on_files_dropped (GrlWindow *self, const GValue *value)
{
  GApplication *application = G_APPLICATION (gtk_window_get_application (GTK_WINDOW (self)));
  GSList *files = g_value_get_boxed (value);
  g_autofree char *path = files ? g_file_get_path (files->data) : NULL;

  if (!path)
    return FALSE;
  grl_window_open (self, path);
  for (GSList *other = files->next; other; other = other->next)
    g_application_open (application, (GFile **) &other->data, 1, "");
  return TRUE;
}

void
grl_window_offer_recovery (GrlWindow *self)
{
  G_GNUC_UNUSED g_autoptr (GrlDraft) answered = g_steal_pointer (&self->orphan);

  self->orphan = grl_draft_claim_orphan ();
  if (self->orphan) {
    const char *name = grl_draft_get_name (self->orphan);
    g_autofree char *text =
        g_strdup_printf (_ ("Gradeline stopped before the changes to “%s” were saved."),
                         name ? name : _ ("Untitled"));
    gtk_label_set_text (self->recovery_label, text);
  }
  gtk_widget_set_visible (GTK_WIDGET (self->recovery_bar), self->orphan != NULL);
}

/* Recovered work never pushes other work out. */
static void
recover (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  GrlWindow *self = data, *target = self;
  g_autoptr (GError) error = NULL;
  GrlOpenedFile *opened = self->orphan ? grl_draft_read (self->orphan, &error) : NULL;

  if (error)
    grl_show_error (GTK_WIDGET (self), _ ("Cannot Recover the Changes"), error->message);
  if (!opened)
    return;
  if (grl_document_file_is_modified (self->file) ||
      (grl_window_has_document (self) &&
       g_strcmp0 (opened->path, grl_document_file_get_path (self->file)) != 0))
    target = grl_window_new (GRL_APPLICATION (gtk_window_get_application (GTK_WINDOW (self))));
  bring_in (target, opened, self->orphan);
  gtk_window_present (GTK_WINDOW (target));
  grl_window_offer_recovery (self);
}

static void
discard_recovery (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  GrlWindow *self = data;

  if (self->orphan)
    grl_draft_discard (self->orphan);
  grl_window_offer_recovery (self);
}

static void
read_again (GrlWindow *self)
{
  g_autofree char *path = g_strdup (grl_document_file_get_path (self->file));
  g_autoptr (GError) error = NULL;
  GrlOpenedFile *opened = path ? grl_opened_file_read (path, &error) : NULL;

  if (opened)
    grl_window_show_file (self, opened, NULL);
  else if (error)
    finish_opening (self, path, NULL, error);
}

static void
reload (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  GrlWindow *self = data;

  if (!grl_document_file_is_modified (self->file)) {
    read_again (self);
    return;
  }
  GtkWidget *dialog = grl_ask_to_confirm (
      GTK_WIDGET (self), _ ("Reload the File?"),
      _ ("The changes that you have made since saving will be lost."), _ ("_Reload"));
  GRL_FOLLOW (dialog, "response::confirm", read_again, self);
}

static void
update_disk_bar (GrlWindow *self)
{
  gtk_widget_set_visible (GTK_WIDGET (self->disk_bar),
                          grl_document_file_differs_on_disk (self->file));
}

void
grl_window_add_open_actions (GrlWindow *self)
{
  static const GActionEntry actions[] = {
      {"new", new_sheet},          {"open", choose_file}, {"open-recent", open_recent, "ay"},
      {"recover", recover},        {"reload", reload},    {"discard-recovery", discard_recovery},
      {"examples", show_examples},
  };
  GtkDropTarget *drop = gtk_drop_target_new (GDK_TYPE_FILE_LIST, GDK_ACTION_COPY);

  g_action_map_add_action_entries (G_ACTION_MAP (self), actions, G_N_ELEMENTS (actions), self);
  g_signal_connect_swapped (drop, "drop", G_CALLBACK (on_files_dropped), self);
  gtk_widget_add_controller (GTK_WIDGET (self->toasts), GTK_EVENT_CONTROLLER (drop));
  g_signal_connect_swapped (self->file, "disk-changed", G_CALLBACK (update_disk_bar), self);
  g_signal_connect (self->disk_bar, "response", G_CALLBACK (gtk_widget_hide), NULL);
  g_signal_connect (self->notes_bar, "response", G_CALLBACK (gtk_widget_hide), NULL);
  g_signal_connect (self->recovery_bar, "response", G_CALLBACK (gtk_widget_hide), NULL);
  g_signal_connect_swapped (self->settings, "changed::recent-files",
                            G_CALLBACK (update_recent_menu), self);
  update_recent_menu (self);
}
