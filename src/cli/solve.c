#include "cli/base/command.h"

#include <glib/gi18n-lib.h>

static gboolean
run_solve (GrlCliCall *call, GError **error)
{
  g_autoptr (GArray) watched =
      grl_cli_option_keys (call, "watch", GRL_NODE_KINDS | GRL_LINK_KINDS, error);
  g_autoptr (GrlSolution) solution = watched ? grl_cli_solve_document (call, error) : NULL;

  if (solution)
    grl_cli_put_solution (call, solution, watched);
  return solution != NULL;
}

static const GOptionEntry options[] = {
    {"watch", 0, 0, G_OPTION_ARG_STRING_ARRAY, NULL, N_ ("Show only these elements"), "ID,…"},
    {},
};

const GrlCliCommand grl_cli_solve = {
    .name = "solve",
    .usage = "FILE",
    .summary = N_ ("Find the heads and flows"),
    .example = "solve rising-main.gradeline --set Pump.speed=85%",
    .options = options,
    .takes_file = TRUE,
    .run = run_solve,
};
