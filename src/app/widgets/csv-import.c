#include "app/widgets/csv-import.h"

#include "core/base/quantity-text.h"

#include <glib/gi18n-lib.h>

typedef struct {
  GtkWidget *owner; /* its window takes the questions with it */
  GrlCsvInput input;
  GrlUnits units;
  GrlImporter importer;
  GtkDropDown *flow_units, *head_units;
} Import;

static void attempt (Import *import);

static void
clear_import (gpointer data)
{
  Import *import = data;
  g_free (import->input.text);
  g_free (import->input.name);
}

static void
release_import (gpointer import, GClosure *closure)
{
  g_rc_box_release_full (import, clear_import);
}

static const GrlUnit *
chosen_unit (GtkDropDown *list, GrlQuantity quantity)
{
  g_autoptr (GPtrArray) units = grl_quantity_list_units (quantity);
  return units->pdata[gtk_drop_down_get_selected (list)];
}

static void
on_response (AdwMessageDialog *dialog, const char *response, Import *import)
{
  if (g_str_equal (response, "units")) {
    import->input.answers.unit[GRL_QUANTITY_FLOW] =
        chosen_unit (import->flow_units, GRL_QUANTITY_FLOW);
    import->input.answers.unit[GRL_QUANTITY_HEAD] =
        chosen_unit (import->head_units, GRL_QUANTITY_HEAD);
  } else if (g_str_equal (response, "point"))
    import->input.answers.decimal = GRL_DECIMAL_POINT;
  else if (g_str_equal (response, "comma"))
    import->input.answers.decimal = GRL_DECIMAL_COMMA;
  else
    return;
  attempt (import);
}

static GtkDropDown *
add_unit_list (GtkWidget *box, const char *title, GrlQuantity quantity, const GrlUnits *shown)
{
  g_autoptr (GPtrArray) units = grl_quantity_list_units (quantity);
  GtkStringList *symbols = gtk_string_list_new (NULL);
  GtkWidget *list = gtk_drop_down_new (G_LIST_MODEL (symbols), NULL);
  GtkWidget *label = gtk_label_new (title);

  for (guint i = 0; i < units->len; i++) {
    gtk_string_list_append (symbols, ((const GrlUnit *) units->pdata[i])->symbol);
    if (units->pdata[i] == shown->unit[quantity])
      gtk_drop_down_set_selected (GTK_DROP_DOWN (list), i);
  }
  gtk_label_set_mnemonic_widget (GTK_LABEL (label), list);
  gtk_box_append (GTK_BOX (box), label);
  gtk_box_append (GTK_BOX (box), list);
  return GTK_DROP_DOWN (list);
}

static void
ask (Import *import, GrlCsvQuestion question, const char *message)
{
  gboolean decimal = question == GRL_CSV_QUESTION_DECIMAL;
  AdwMessageDialog *dialog = ADW_MESSAGE_DIALOG (
      adw_message_dialog_new (GTK_WINDOW (gtk_widget_get_root (import->owner)),
                              decimal ? _ ("Which Decimal Mark?") : _ ("Which Units?"), message));

  adw_message_dialog_add_response (dialog, "cancel", _ ("_Cancel"));
  adw_message_dialog_set_close_response (dialog, "cancel");
  if (decimal)
    adw_message_dialog_add_responses (dialog, "point", _ ("_Point"), "comma", _ ("C_omma"), NULL);
  else {
    GtkWidget *box = g_object_new (GTK_TYPE_BOX, "spacing", 10, "halign", GTK_ALIGN_CENTER, NULL);
    import->flow_units = add_unit_list (box, _ ("Flow"), GRL_QUANTITY_FLOW, &import->units);
    import->head_units = add_unit_list (box, _ ("Head"), GRL_QUANTITY_HEAD, &import->units);
    adw_message_dialog_set_extra_child (dialog, box);
    adw_message_dialog_add_response (dialog, "units", _ ("_Use These"));
    adw_message_dialog_set_response_appearance (dialog, "units", ADW_RESPONSE_SUGGESTED);
    adw_message_dialog_set_default_response (dialog, "units");
  }
  gtk_window_set_destroy_with_parent (GTK_WINDOW (dialog), TRUE);
  g_signal_connect_data (dialog, "response", G_CALLBACK (on_response), g_rc_box_acquire (import),
                         release_import, 0);
  gtk_window_present (GTK_WINDOW (dialog));
}

static void
attempt (Import *import)
{
  const GrlImporter *importer = &import->importer;
  GrlCsvOutcome outcome = {0};
  g_autoptr (GError) error = NULL;

  importer->attempt (import->owner, &import->input, &outcome, &error);
  if (error && outcome.question != GRL_CSV_QUESTION_NONE)
    ask (import, outcome.question, error->message);
  else if (error)
    importer->refused (import->owner, error->message);
}

/* Takes the name. */
static void
begin (GtkWidget *owner, GrlSession *session, const char *text, char *name,
       const GrlImporter *importer)
{
  const GrlUnits *units = grl_session_units (session);
  GrlCsvAnswers answers = grl_csv_answers_for (
      grl_document_settings (grl_session_document (session)), importer->asks_units ? NULL : units);
  Import *import = g_rc_box_new (Import);

  answers.writes_commas = strchr (grl_show_number (0.5, 1).text, ',') != NULL;
  *import = (Import){owner, {g_strdup (text), name, answers}, *units, *importer};
  attempt (import);
  release_import (import, NULL);
}

void
grl_csv_import_text (gpointer owner, GrlSession *session, const char *text,
                     const GrlImporter *importer)
{
  begin (owner, session, text, NULL, importer);
}

void
grl_csv_import_file (gpointer owner, GrlSession *session, const char *path,
                     const GrlImporter *importer)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (GString) text = grl_csv_load_text (path, &error);

  if (text)
    begin (owner, session, text->str, g_filename_display_basename (path), importer);
  else
    importer->refused (owner, error->message);
}
