#include "app/widgets/file-chooser.h"

#include "app/widgets/dialog.h"

#include <glib/gi18n-lib.h>

typedef struct {
  GWeakRef owner, window;
  GrlPathFunc chosen;
  GStrv endings;
  char *path;
  gboolean is_own_dialog; /* GTK's, in this process, and not a portal's */
} Request;

static void
request_clear (gpointer data)
{
  Request *request = data;
  g_weak_ref_clear (&request->owner);
  g_weak_ref_clear (&request->window);
  g_strfreev (request->endings);
  g_free (request->path);
}

static void
request_release (gpointer data, GClosure *closure)
{
  g_rc_box_release_full (data, request_clear);
}

static void
deliver (Request *request)
{
  g_autoptr (GObject) owner = g_weak_ref_get (&request->owner);
  if (owner)
    request->chosen (owner, request->path);
}

static gboolean
ends_in_one_of (const char *path, const char *const *endings)
{
  const char *dot = strrchr (path, '.');

  for (; dot && *endings; endings++)
    if (g_ascii_strcasecmp (dot + 1, *endings) == 0)
      return TRUE;
  return FALSE;
}

static void
deliver_if_confirmed (Request *request, GtkWidget *dialog)
{
  g_signal_connect_data (dialog, "response::confirm", G_CALLBACK (deliver),
                         g_rc_box_acquire (request), request_release, G_CONNECT_SWAPPED);
}

/* The chooser asked before replacing the name that was typed, but not the name with its ending. */
static void
deliver_with_ending (Request *request, GtkWidget *window)
{
  g_autofree char *typed = request->path;

  request->path = g_strconcat (typed, ".", request->endings[0], NULL);
  if (!g_file_test (request->path, G_FILE_TEST_EXISTS | G_FILE_TEST_IS_SYMLINK)) {
    deliver (request);
    return;
  }
  g_autofree char *name = g_filename_display_basename (request->path);
  g_autofree char *body = g_strdup_printf (_ ("A file named “%s” already exists."), name);
  deliver_if_confirmed (request,
                        grl_ask_to_confirm (window, _ ("Replace the File?"), body, _ ("_Replace")));
}

/* The ending never chooses the format, so one that names another format would mislead. */
static void
deliver_as_granted (Request *request, GtkWidget *window)
{
  static const char *const formats[] = {"gradeline", "inp", "pdf", "png", "svg", "csv", NULL};

  if (!ends_in_one_of (request->path, formats)) {
    deliver (request);
    return;
  }
  g_autofree char *name = g_filename_display_basename (request->path);
  g_autofree char *body =
      g_strdup_printf (_ ("“%s” would hold a .%s file, which is not what its ending says."), name,
                       request->endings[0]);
  deliver_if_confirmed (
      request, grl_ask_to_confirm (window, _ ("Save under This Name?"), body, _ ("_Save Anyway")));
}

static gboolean
is_in_document_portal (const char *path)
{
  g_autofree char *mount = g_build_filename (g_get_user_runtime_dir (), "doc", "/", NULL);

  return g_str_has_prefix (path, mount);
}

/* A portal grants one name. It takes a write to any other name in that folder for a temporary
 * file, and drops it with no error. */
static void
deliver_to_save (Request *request, GtkWidget *window)
{
  gboolean in_portal = is_in_document_portal (request->path);

  if (request->is_own_dialog && in_portal && !g_file_test (request->path, G_FILE_TEST_EXISTS))
    grl_show_error (window, _ ("Cannot Use This Location"),
                    _ ("That folder only passes on a file from elsewhere, and keeps no new ones. "
                       "Choose another folder."));
  else if (ends_in_one_of (request->path, (const char *const *) request->endings))
    deliver (request);
  else if (request->is_own_dialog && !in_portal)
    deliver_with_ending (request, window);
  else
    deliver_as_granted (request, window);
}

static void
on_chooser_response (GtkFileChooser *chooser, int response, Request *request)
{
  g_autoptr (GtkWidget) window = g_weak_ref_get (&request->window);
  g_autoptr (GFile) file =
      response == GTK_RESPONSE_ACCEPT ? gtk_file_chooser_get_file (chooser) : NULL;

  if (file && window) {
    request->path = g_file_get_path (file);
    if (!request->path)
      grl_show_error (window, _ ("Cannot Use This Location"),
                      _ ("Choose a file on this computer, or on a mounted drive."));
    else if (gtk_file_chooser_get_action (chooser) == GTK_FILE_CHOOSER_ACTION_SAVE)
      deliver_to_save (request, window);
    else
      deliver (request);
  }
  g_object_unref (chooser);
}

/* GTK does not tell whether a portal took the request, but its own dialog can be seen. */
static gboolean
shows_own_dialog (GtkWindow *parent)
{
  g_autoptr (GList) windows = gtk_window_list_toplevels ();

  for (GList *each = windows; each; each = each->next)
    if (GTK_IS_FILE_CHOOSER_DIALOG (each->data) && gtk_widget_get_visible (each->data) &&
        gtk_window_get_transient_for (each->data) == parent)
      return TRUE;
  return FALSE;
}

static void
add_filters (GtkFileChooser *chooser, const char *name, GStrv endings)
{
  g_autoptr (GtkFileFilter) own = gtk_file_filter_new ();
  g_autoptr (GtkFileFilter) all = gtk_file_filter_new ();

  gtk_file_filter_set_name (own, name);
  for (int i = 0; endings[i]; i++)
    gtk_file_filter_add_suffix (own, endings[i]);
  gtk_file_chooser_add_filter (chooser, own);
  gtk_file_filter_set_name (all, _ ("All files"));
  gtk_file_filter_add_pattern (all, "*");
  gtk_file_chooser_add_filter (chooser, all);
}

static void
choose_file (GtkWidget *parent, const char *title, const GrlFileType *type, const char *folder,
             const char *name_to_save, GrlPathFunc chosen, gpointer owner)
{
  GtkWindow *window = GTK_WINDOW (gtk_widget_get_root (parent));
  GtkFileChooserNative *chooser = gtk_file_chooser_native_new (
      title, window, name_to_save ? GTK_FILE_CHOOSER_ACTION_SAVE : GTK_FILE_CHOOSER_ACTION_OPEN,
      NULL, NULL);
  Request *request = g_rc_box_new0 (Request);

  g_weak_ref_init (&request->owner, owner);
  g_weak_ref_init (&request->window, window);
  request->chosen = chosen;
  request->endings = g_strsplit (type->endings, " ", -1);
  add_filters (GTK_FILE_CHOOSER (chooser), type->name, request->endings);
  if (folder && !is_in_document_portal (folder)) {
    g_autoptr (GFile) file = g_file_new_for_path (folder);
    gtk_file_chooser_set_current_folder (GTK_FILE_CHOOSER (chooser), file, NULL);
  }
  if (name_to_save) {
    g_autofree char *name = g_strconcat (name_to_save, ".", request->endings[0], NULL);
    gtk_file_chooser_set_current_name (GTK_FILE_CHOOSER (chooser), g_strdelimit (name, "/\n", '-'));
  }
  g_signal_connect_data (chooser, "response", G_CALLBACK (on_chooser_response), request,
                         request_release, G_CONNECT_DEFAULT);
  gtk_native_dialog_set_modal (GTK_NATIVE_DIALOG (chooser), TRUE);
  gtk_native_dialog_show (GTK_NATIVE_DIALOG (chooser));
  request->is_own_dialog = shows_own_dialog (window);
}

void
grl_choose_file_to_open (GtkWidget *parent, const char *title, const GrlFileType *type,
                         const char *folder, GrlPathFunc chosen, gpointer owner)
{
  choose_file (parent, title, type, folder, NULL, chosen, owner);
}

void
grl_choose_file_to_save (GtkWidget *parent, const char *title, const GrlFileType *type,
                         const char *folder, const char *name, GrlPathFunc chosen, gpointer owner)
{
  choose_file (parent, title, type, folder, name, chosen, owner);
}
