#include "cli/base/command.h"

#include "draw/time/history.h"

#include <glib/gi18n-lib.h>

static GArray *
list_elements (const GrlDocument *document)
{
  GArray *keys = g_array_new (FALSE, FALSE, sizeof (GrlKey));

  for (guint i = 0; i < grl_document_n_nodes (document); i++)
    g_array_append_val (keys, grl_document_node_at (document, i)->key);
  for (guint i = 0; i < grl_document_n_links (document); i++)
    g_array_append_val (keys, grl_document_link_at (document, i)->key);
  return keys;
}

static void
put_series (GrlJsonWriter *json, const GrlSimulation *simulation, const GArray *keys,
            gboolean links)
{
  const GrlDocument *document = grl_simulation_document (simulation);

  grl_json_begin_object (json, links ? "links" : "nodes");
  for (guint i = 0; i < keys->len; i++) {
    const GrlElement *element = grl_document_element (document, g_array_index (keys, GrlKey, i));
    g_autoptr (GArray) values = NULL;

    if (grl_kind_is_link (element->kind) != links)
      continue;
    values =
        grl_history_series (simulation, element->key, links ? GRL_HISTORY_FLOW : GRL_HISTORY_HEAD);
    grl_json_begin_object (json, element->id);
    grl_json_numbers (json, links ? "flow" : "head", &g_array_index (values, double, 0),
                      values->len);
    grl_json_end_object (json);
  }
  grl_json_end_object (json);
}

static void
put_energy (GrlJsonWriter *json, const GrlSimulation *simulation)
{
  const GArray *totals = grl_simulation_energy (simulation);

  grl_json_begin_object (json, "pumps");
  for (guint i = 0; i < totals->len; i++) {
    const GrlPumpEnergy *pump = &g_array_index (totals, GrlPumpEnergy, i);

    grl_json_begin_object (
        json, grl_document_link_at (grl_simulation_document (simulation), pump->link)->id);
    grl_json_number (json, "running_time", pump->running_time);
    grl_json_number (json, "starts", pump->starts);
    grl_json_number (json, "volume", pump->volume);
    grl_json_number (json, "mean_efficiency", pump->mean_efficiency);
    grl_json_number (json, "peak_power", pump->peak_power);
    grl_json_number (json, "energy", pump->energy);
    grl_json_number (json, "cost", pump->cost);
    grl_json_end_object (json);
  }
  grl_json_end_object (json);
}

static void
put_json (GrlJsonWriter *json, const GrlSimulation *simulation, const GArray *keys)
{
  grl_json_begin_array (json, "time");
  for (guint i = 0; i < grl_simulation_n_states (simulation); i++)
    grl_json_number (json, NULL, grl_simulation_state (simulation, i)->time);
  grl_json_end_array (json);
  put_series (json, simulation, keys, FALSE);
  put_series (json, simulation, keys, TRUE);
  put_energy (json, simulation);
}

static void
print_sheets (GrlCliCall *call, const GrlSimulation *simulation, const GArray *keys)
{
  g_autoptr (GArray) traces = g_array_new (FALSE, FALSE, sizeof (GrlHistoryTrace));
  g_autoptr (GrlSheet) history = NULL;
  g_autoptr (GrlSheet) energy = grl_history_energy_sheet (simulation, &call->units);

  for (guint i = 0; i < keys->len; i++) {
    GrlKey key = g_array_index (keys, GrlKey, i);
    GrlHistoryTrace trace = {key, grl_document_link (call->document, key) ? GRL_HISTORY_FLOW
                                                                          : GRL_HISTORY_HEAD};

    g_array_append_val (traces, trace);
  }
  history = grl_history_sheet (simulation, traces, &call->units);
  grl_cli_print_sheet (_ ("Over time"), history);
  if (grl_sheet_n_rows (energy) > 0)
    grl_cli_print_sheet (_ ("Pump energy"), energy);
}

static gboolean
apply_options (GrlCliCall *call, GError **error)
{
  static const char *const paths[][2] = {{"duration", "simulation.duration"},
                                         {"step", "simulation.step"}};

  for (gsize i = 0; i < G_N_ELEMENTS (paths); i++) {
    const char *text = grl_cli_option (call, paths[i][0]);

    if (text &&
        !grl_document_set_text (call->document, GRL_SETTINGS_KEY, paths[i][1], text, NULL, error)) {
      g_prefix_error (error, "--%s: ", paths[i][0]);
      return FALSE;
    }
  }
  return TRUE;
}

static gboolean
run_simulate (GrlCliCall *call, GError **error)
{
  const guint all = GRL_NODE_KINDS | GRL_LINK_KINDS;
  g_autoptr (GArray) keys = grl_cli_option_keys (call, "watch", all, error);
  g_autoptr (GrlSimulation) simulation = NULL;

  if (!keys || !apply_options (call, error))
    return FALSE;
  simulation = grl_simulate (call->document, &call->units, grl_cli_progress, NULL, NULL, error);
  if (!simulation)
    return FALSE;
  grl_problems_add_all (call->problems, grl_simulation_problems (simulation));

  /* A table of every element would not fit a terminal. */
  if (keys->len == 0) {
    g_array_unref (keys);
    keys = call->json ? list_elements (call->document) : grl_history_subjects (call->document);
  }
  if (call->json)
    put_json (call->json, simulation, keys);
  else
    print_sheets (call, simulation, keys);
  grl_cli_put_problems (call);
  return TRUE;
}

static const GOptionEntry options[] = {
    {"watch", 0, 0, G_OPTION_ARG_STRING, NULL, N_ ("Show only these elements"), "ID,…"},
    {"duration", 0, 0, G_OPTION_ARG_STRING, NULL, N_ ("How long to simulate, such as “24 h”"), "T"},
    {"step", 0, 0, G_OPTION_ARG_STRING, NULL, N_ ("The longest time step, such as “10 min”"), "T"},
    G_OPTION_ENTRY_NULL,
};

const GrlCliCommand grl_cli_simulate = {
    .name = "simulate",
    .usage = "FILE [--watch ID,…] [--duration T] [--step T]",
    .summary = N_ ("Follow tank levels, flows and pump energy over time"),
    .example = "simulate town.inp --duration 48h --watch Tower,Lift",
    .options = options,
    .takes_file = TRUE,
    .run = run_simulate,
};
