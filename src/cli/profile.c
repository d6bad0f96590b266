#include "core/study/profile/profile.h"
#include "cli/base/command.h"

#include <glib/gi18n-lib.h>

static void
write_profile (GrlJsonWriter *json, const GrlDocument *document, const GrlPath *path,
               const GrlProfile *profile)
{
  grl_json_begin_array (json, "path");
  for (guint i = 0; i <= path->n_legs; i++)
    grl_json_text (json, NULL, grl_document_node (document, path->nodes[i])->id);
  grl_json_end_array (json);
  grl_json_numbers (json, "distance", profile->distance, profile->count);
  grl_json_numbers (json, "elevation", profile->elevation, profile->count);
  grl_json_numbers (json, "hgl", profile->hgl, profile->count);
  grl_json_numbers (json, "egl", profile->egl, profile->count);
}

static void
print_profile (const GrlCliCall *call, const GrlPath *path, const GrlProfile *profile)
{
  g_autoptr (GrlSheet) sheet = grl_sheet_new (&call->units);
  g_autofree char *title = g_strdup_printf (
      _ ("Profile from %s to %s"), grl_document_node (call->document, path->nodes[0])->id,
      grl_document_node (call->document, path->nodes[path->n_legs])->id);

  grl_sheet_add_column (sheet, _ ("Distance"), GRL_QUANTITY_LENGTH);
  grl_sheet_add_column (sheet, _ ("Elevation"), GRL_QUANTITY_HEAD);
  grl_sheet_add_column (sheet, _ ("HGL"), GRL_QUANTITY_HEAD);
  grl_sheet_add_column (sheet, _ ("EGL"), GRL_QUANTITY_HEAD);
  for (guint i = 0; i < profile->count; i++) {
    grl_sheet_add_number (sheet, profile->distance[i]);
    grl_sheet_add_number (sheet, profile->elevation[i]);
    grl_sheet_add_number (sheet, profile->hgl[i]);
    grl_sheet_add_number (sheet, profile->egl[i]);
  }
  grl_cli_print_sheet (title, sheet);
}

static gboolean
run (GrlCliCall *call, GError **error)
{
  g_autoptr (GArray) nodes = grl_cli_option_keys (call, "path", GRL_NODE_KINDS, error);
  if (!nodes)
    return FALSE;
  g_autoptr (GrlSolution) solution = grl_cli_solve_document (call, error);
  if (!solution)
    return FALSE;
  g_autoptr (GrlPath) path =
      grl_cli_option (call, "path")
          ? grl_path_through (call->document, (GrlKey *) nodes->data, nodes->len, error)
          : grl_path_choose (solution, NULL, 0, error);
  if (!path)
    return FALSE;

  g_autoptr (GrlProfile) profile = grl_profile_new (solution, path);
  if (call->json)
    write_profile (call->json, call->document, path, profile);
  else
    print_profile (call, path, profile);
  grl_cli_put_problems (call);
  return TRUE;
}

static const GOptionEntry options[] = {
    {"path", 0, 0, G_OPTION_ARG_STRING, NULL,
     N_ ("Nodes to pass through, in order; without it, the main line"), "A,B[,…]"},
    {NULL},
};

const GrlCliCommand grl_cli_profile = {
    .name = "profile",
    .usage = "FILE [--path A,B[,…]]",
    .summary = N_ ("Give the grade lines along a path"),
    .example = "profile rising-main.gradeline --path Sump,Top",
    .options = options,
    .takes_file = TRUE,
    .run = run,
};
