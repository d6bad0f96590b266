#include "app/dialogs/export-inp.h"

#include "app/widgets/dialog.h"
#include "app/widgets/file-chooser.h"
#include "app/widgets/follow.h"
#include "core/io/file.h"
#include "core/io/inp/inp.h"

#include <glib/gi18n-lib.h>

/* On its way through the dialogs, an export is kept on the window, until the next. */
#define TEXT "export-inp-text"
#define NAME "export-inp-name"

static void
save (gpointer window, const char *path)
{
  const char *text = g_object_get_data (window, TEXT);
  g_autofree char *name = g_filename_display_basename (path);
  g_autofree char *message = g_strdup_printf (_ ("Exported %s"), name);
  g_autoptr (GError) error = NULL;

  if (grl_file_write (path, text, strlen (text), &error))
    grl_session_notify (grl_widget_session (window), message);
  else
    grl_show_error (window, _ ("Could Not Export"), error->message);
}

static void
choose_file (GtkWindow *window)
{
  const GrlFileType type = {_ ("EPANET input files"), "inp"};

  grl_choose_file_to_save (GTK_WIDGET (window), _ ("Export to EPANET"), &type, NULL,
                           g_object_get_data (G_OBJECT (window), NAME), save, window);
}

static void
list_losses (GtkWindow *window, const GPtrArray *losses)
{
  g_autoptr (GtkBuilder) builder =
      gtk_builder_new_from_resource (GRL_RESOURCES "dialogs/export-inp.ui");
  GtkWindow *dialog = GTK_WINDOW (gtk_builder_get_object (builder, "export_losses"));
  GtkListBox *list = GTK_LIST_BOX (gtk_builder_get_object (builder, "list"));

  for (guint i = 0; i < losses->len; i++) {
    const GrlProblem *loss = losses->pdata[i];
    g_autofree char *title = g_markup_escape_text (loss->message, -1);
    GtkWidget *row =
        g_object_new (ADW_TYPE_ACTION_ROW, "title", title, "icon-name",
                      loss->severity == GRL_SEVERITY_HINT ? "dialog-information-symbolic"
                                                          : "dialog-warning-symbolic",
                      NULL);

    gtk_list_box_append (list, row);
  }
  GRL_FOLLOW (dialog, "response::export", choose_file, window);
  gtk_window_set_transient_for (dialog, window);
  gtk_window_present (dialog);
}

void
grl_export_inp (GrlSession *session, GtkWindow *parent, const char *name)
{
  g_autoptr (GPtrArray) losses = grl_problems_new ();

  if (grl_document_n_links (grl_session_document (session)) == 0) {
    grl_session_notify (session, _ ("Draw a pipe first: there is nothing to export."));
    return;
  }
  char *text = g_string_free (grl_inp_write (grl_session_document (session), losses), FALSE);
  grl_widget_hold_session (parent, session);
  g_object_set_data_full (G_OBJECT (parent), TEXT, text, g_free);
  g_object_set_data_full (G_OBJECT (parent), NAME, g_strdup (name), g_free);
  if (losses->len > 0)
    list_losses (parent, losses);
  else
    choose_file (parent);
}
