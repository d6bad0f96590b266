#include "cli/base/suter-option.h"

#include "core/io/csv/suter-reader.h"

#include <glib/gi18n-lib.h>

static gboolean
apply_table (GrlCliCall *call, const char *assignment, GError **error)
{
  const char *equals = strchr (assignment, '=');
  if (!equals)
    return grl_refuse (error, _ ("“%s” needs a pump and a file, as in Pump=table.csv."),
                       assignment);

  g_autofree char *id = g_strndup (assignment, equals - assignment);
  GrlKey key = grl_document_resolve (call->document, id, GRL_KIND_BIT (GRL_KIND_PUMP), error);
  if (key == GRL_NO_KEY)
    return FALSE;

  const char *path = equals + 1;
  g_autoptr (GrlSuterTable) table = NULL;
  GrlCsvOutcome outcome = {0};
  if (*path) {
    g_autoptr (GString) text = grl_csv_load_text (path, error);
    table =
        text ? grl_suter_table_parse (text->str, path, &(GrlCsvAnswers){0}, &outcome, error) : NULL;
    if (!table)
      return FALSE;
  }
  grl_suter_table_give (table, call->document, key);
  if (*outcome.remarks)
    grl_problems_add (call->problems, "assumed-value", GRL_SEVERITY_HINT, key, "%s: %s", path,
                      outcome.remarks);
  return TRUE;
}

gboolean
grl_cli_apply_suter_tables (GrlCliCall *call, GError **error)
{
  g_auto (GStrv) assignments = grl_cli_option_list (call, "suter");

  for (guint i = 0; assignments[i]; i++)
    if (!apply_table (call, assignments[i], error)) {
      g_prefix_error_literal (error, "--suter: ");
      return FALSE;
    }
  return TRUE;
}
