#include "app/dialogs/pump/curve-import.h"

#include "app/widgets/table-import.h"

typedef struct {
  char *name;
  GrlCurvesImported imported;
} Request;

static void
request_free (gpointer request)
{
  g_free (((Request *) request)->name);
  g_free (request);
}

static void
read_table (GtkWidget *window, const char *text, const GrlCsvAnswers *answers,
            GrlCsvOutcome *outcome, gpointer data, GError **error)
{
  const Request *request = data;
  g_autoptr (GrlCurveTable) table =
      grl_curve_table_parse (text, request->name, answers, outcome, error);

  if (table)
    request->imported (GTK_WINDOW (window), table, outcome->remarks);
}

static void
pass_on_refusal (GtkWidget *window, const GError *error, gpointer request)
{
  ((Request *) request)->imported (GTK_WINDOW (window), NULL, error->message);
}

/* A data sheet is seldom in the units on show, so missing ones are asked for. */
void
grl_curves_import (GtkWindow *window, const char *text, const char *name, GrlSession *session,
                   GrlCurvesImported imported)
{
  GrlCsvAnswers answers =
      grl_csv_answers_for (grl_document_settings (grl_session_document (session)), NULL);
  Request *request = g_new (Request, 1);

  *request = (Request){g_strdup (name), imported};
  grl_table_import (GTK_WIDGET (window), text, &answers, grl_session_units (session),
                    &(GrlImporter){read_table, pass_on_refusal, request, request_free});
}
