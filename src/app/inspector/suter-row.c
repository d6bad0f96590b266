#include "app/inspector/suter-row.h"

#include "app/widgets/csv-import.h"
#include "app/widgets/dialog.h"
#include "app/widgets/file-chooser.h"
#include "app/widgets/follow.h"
#include "app/widgets/labels.h"
#include "app/widgets/rows.h"
#include "core/io/csv/suter-reader.h"

#include <glib/gi18n-lib.h>

static void
refresh (gpointer row)
{
  const GrlDocument *document = grl_session_document (grl_widget_session (row));
  const GrlTarget *pumps = g_object_get_data (row, "pumps");
  guint least = G_MAXUINT, most = 0;

  for (guint i = 0; i < pumps->count; i++) {
    const GrlLink *link = grl_document_element_of (document, pumps->keys[i], GRL_KIND_PUMP);
    guint count = link ? grl_points_length (link->pump.suter_head) : 0;
    least = MIN (least, count);
    most = MAX (most, count);
  }

  g_autofree char *size =
      g_strdup_printf (g_dngettext (GETTEXT_PACKAGE, "%u point", "%u points", most), most);
  adw_action_row_set_subtitle (row, least != most ? _ ("Mixed")
                                    : most > 0    ? size
                                                  : _ ("Typical of the impeller"));
  gtk_widget_set_visible (g_object_get_data (row, "clear"), most > 0);
}

static void
give_table (gpointer row, const GrlSuterTable *table)
{
  GrlSession *session = grl_widget_session (row);
  const GrlTarget *pumps = g_object_get_data (row, "pumps");
  GrlDocument *document = grl_row_begin_edit (row, session);

  for (guint i = 0; i < pumps->count; i++)
    if (grl_document_element_of (document, pumps->keys[i], GRL_KIND_PUMP))
      grl_suter_table_give (table, document, pumps->keys[i]);
  grl_session_commit (session);
}

static void
read_table (gpointer row, const GrlCsvInput *input, GrlCsvOutcome *outcome, GError **error)
{
  g_autoptr (GrlSuterTable) table =
      grl_suter_table_parse (input->text, input->name, &input->answers, outcome, error);

  if (table && *outcome->remarks)
    grl_session_notify (grl_widget_session (row), outcome->remarks);
  if (table)
    give_table (row, table);
}

static void
show_refusal (gpointer row, const char *message)
{
  grl_show_error (row, _ ("The Table Could Not Be Used"), message);
}

static void
on_file_chosen (gpointer row, const char *path)
{
  grl_csv_import_file (row, grl_widget_session (row), path,
                       &(GrlImporter){read_table, show_refusal});
}

static void
on_open (GtkWidget *row)
{
  grl_choose_file_to_open (row, _ ("Open a Four-Quadrant Table"),
                           &(GrlFileType){_ ("Tables of points"), "csv tsv txt"}, NULL,
                           on_file_chosen, row);
}

/* The button goes with the table, so the focus moves on first. */
static void
on_clear (GtkWidget *row)
{
  gtk_widget_grab_focus (g_object_get_data (G_OBJECT (row), "open"));
  give_table (row, NULL);
}

static void
add_button (GtkWidget *row, const char *key, const char *icon, const char *description,
            void (*clicked) (GtkWidget *row))
{
  GtkWidget *button = grl_icon_button_new (icon, description);
  g_autofree char *name = g_strconcat (key, "-suter-table", NULL);

  gtk_widget_set_name (button, name);
  gtk_widget_set_valign (button, GTK_ALIGN_CENTER);
  g_signal_connect_swapped (button, "clicked", G_CALLBACK (clicked), row);
  g_object_set_data (G_OBJECT (row), key, button);
  adw_action_row_add_suffix (ADW_ACTION_ROW (row), button);
}

GtkWidget *
grl_suter_row_new (GrlSession *session, const GrlTarget *pumps)
{
  GtkWidget *row = grl_plain_row_new (_ ("Four-quadrant table"), NULL);

  gtk_widget_set_name (row, "suter-table");
  gtk_widget_set_tooltip_text (
      row, _ ("The maker’s head and torque at any flow and speed: a table of angle, WH and WB"));
  g_object_set_data_full (G_OBJECT (row), "pumps", grl_target_copy (pumps), grl_target_free);
  add_button (row, "clear", "edit-clear-symbolic", _ ("Clear the Table"), on_clear);
  add_button (row, "open", "document-open-symbolic", _ ("Open a Maker’s Table"), on_open);
  grl_row_follow (row, session, "document-changed", refresh);
  return row;
}
