#include "cli/base/command.h"

#include "core/io/file.h"
#include "core/io/inp/inp.h"

#include <glib/gi18n-lib.h>

static gboolean
run_convert (GrlCliCall *call, GError **error)
{
  const char *path = call->arguments[0];
  g_autofree char *lower = path ? g_ascii_strdown (path, -1) : NULL;
  g_autoptr (GString) text = NULL;

  if (!path || call->arguments[1] ||
      !(g_str_has_suffix (lower, ".inp") || g_str_has_suffix (lower, ".gradeline"))) {
    g_set_error_literal (
        error, GRL_ERROR, GRL_ERROR_INPUT,
        _ ("Give one file to write, with a name that ends in .gradeline or .inp."));
    return FALSE;
  }

  if (g_str_has_suffix (lower, ".inp"))
    text = grl_inp_write (call->document, call->problems);
  if (!(text ? grl_file_write (path, text->str, text->len, error)
             : grl_file_save (call->document, path, error)))
    return FALSE;

  if (call->json)
    grl_json_text (call->json, "output", path);
  grl_cli_put_problems (call);
  return TRUE;
}

const GrlCliCommand grl_cli_convert = {
    .name = "convert",
    .usage = "IN OUT",
    .summary = N_ ("Convert between .gradeline and EPANET’s .inp"),
    .example = "convert town.inp town.gradeline",
    .takes_file = TRUE,
    .takes_arguments = TRUE,
    .run = run_convert,
};
