/* gradeline-cli surge */
#include "cli/base/command.h"

#include "core/base/quantity-text.h"
#include "core/study/sizing/safe.h"
#include "core/surge/devices/vessels.h"
#include "core/surge/events.h"
#include "core/surge/forces.h"
#include "core/surge/summary.h"

#include <glib/gi18n-lib.h>
#include <string.h>

#define PRINTED_TIMES 40
#define PRINTED_FORCES 40

static gboolean
add_closure (GrlDocument *document, const char *assignment, GError **error)
{
  const char *equals = strrchr (assignment, '=');
  if (!equals) {
    g_set_error (error, GRL_ERROR, GRL_ERROR_INPUT,
                 _ ("“%s” needs a valve and a time, as in V1=5."), assignment);
    return FALSE;
  }
  g_autofree char *id = g_strndup (assignment, equals - assignment);
  GrlKey key = grl_document_resolve (document, id, grl_kinds_with_event (GRL_EVENT_OPENING), error);
  if (key == GRL_NO_KEY)
    return FALSE;

  double time;
  const GrlElement *valve = grl_document_element (document, key);
  if (!grl_quantity_parse (GRL_QUANTITY_TIME, equals + 1, NULL, &time, error) ||
      !grl_field_check_number (grl_field_find (valve, "closure_time"), time, NULL, error)) {
    g_prefix_error (error, "%s: ", id);
    return FALSE;
  }
  grl_event_close_from_zero (document, key, time);
  return TRUE;
}

static gboolean
apply_options (GrlCliCall *call, GError **error)
{
  static const char *const settings[][2] = {{"duration", "surge.duration"},
                                            {"time-step", "surge.time_step"}};
  g_auto (GStrv) closures = grl_cli_option_list (call, "close");
  for (guint i = 0; closures[i]; i++)
    if (!add_closure (call->document, closures[i], error)) {
      g_prefix_error_literal (error, "--close: ");
      return FALSE;
    }

  g_autoptr (GArray) trips =
      grl_cli_option_keys (call, "trip", grl_kinds_with_event (GRL_EVENT_SPEED), error);
  if (!trips)
    return FALSE;
  for (guint i = 0; i < trips->len; i++)
    grl_event_trip_at_zero (call->document, g_array_index (trips, GrlKey, i));

  for (guint i = 0; i < G_N_ELEMENTS (settings); i++) {
    const char *text = grl_cli_option (call, settings[i][0]);
    if (text && !grl_document_set_text (call->document, GRL_SETTINGS_KEY, settings[i][1], text,
                                        NULL, error)) {
      g_prefix_error (error, "--%s: ", settings[i][0]);
      return FALSE;
    }
  }
  return TRUE;
}

/* With --safe, sets that field to its least safe value, and says what it is. */
static gboolean
make_safe (GrlCliCall *call, const GrlSurgeOptions *options, GError **error)
{
  const char *address = grl_cli_option (call, "safe"), *path;
  GrlSurgeLimits limits = {NAN, 0};
  GrlSafeAnswer answer;
  g_auto (GStrv) named = grl_cli_option_list (call, "within");
  if (!address && named[0])
    return grl_refuse (error, _ ("--within names the pipes for --safe, which is missing."));
  if (!address)
    return TRUE;

  GrlKey key = grl_document_split_address (call->document, address, &path, error);
  if (key == GRL_NO_KEY ||
      !grl_cli_option_quantity (call, "highest", GRL_QUANTITY_PRESSURE, &limits.highest, error) ||
      !grl_cli_option_quantity (call, "lowest", GRL_QUANTITY_PRESSURE, &limits.lowest, error))
    return FALSE;
  g_autoptr (GArray) within =
      grl_cli_option_keys (call, "within", GRL_KIND_BIT (GRL_KIND_PIPE), error);
  if (!within)
    return FALSE;
  limits.within = within;

  g_autoptr (GrlSolution) solution = grl_solve (call->document, &call->units, NULL, NULL);
  GrlSafeGoal goal = {&key, 1, path};
  g_autoptr (GrlSurge) checked =
      grl_surge_find_safe (solution, goal, limits, options, &answer, error);
  if (!checked || !grl_safe_answer_apply (answer, goal, call->document, error))
    return FALSE;
  grl_surge_report_unchecked (checked, limits, &call->units, call->problems);

  GrlQuantity quantity = grl_document_field (call->document, key, path, NULL, NULL)->quantity;
  if (call->json) {
    grl_json_number (call->json, "value", answer.value);
    if (!isnan (answer.precharge))
      grl_json_number (call->json, "precharge", answer.precharge);
    return TRUE;
  }
  g_print ("%s = %s\n", address, grl_show (&call->units, quantity, answer.value).text);
  if (!isnan (answer.precharge))
    g_print ("%s.device.precharge = %s\n", grl_document_node (call->document, key)->id,
             grl_show (&call->units, GRL_QUANTITY_PRESSURE, answer.precharge).text);
  if (answer.needless)
    g_print ("%s\n", _ ("The surge is within the limits without it."));
  g_print ("\n");
  return TRUE;
}

static void
write_trace (GrlJsonWriter *json, const GrlSurge *surge, GrlKey key)
{
  for (guint i = 0; i < surge->n_traces; i++) {
    if (surge->traces[i].probe.key != key)
      continue;
    for (guint k = 0; k < GRL_N_TRACE_KINDS; k++)
      if (surge->traces[i].values[k])
        grl_json_numbers (json, grl_trace_kinds[k].name, surge->traces[i].values[k],
                          surge->n_times);
    return;
  }
}

static void
write_chainage (GrlJsonWriter *json, const GrlSurge *surge, GrlKey key)
{
  const GrlSurgePipe *pipe = grl_surge_pipe (surge, key);
  int leg = grl_path_find_leg (surge->main, key);
  if (leg < 0)
    return;

  g_autofree double *chainage = g_new (double, pipe->count);
  for (guint i = 0; i < pipe->count; i++)
    chainage[i] = grl_path_leg_distance (&surge->main->legs[leg], pipe->distance[i]);
  grl_json_numbers (json, "chainage", chainage, pipe->count);
}

static void
write_check (GrlJsonWriter *json, const GrlSurgeCheck *check)
{
  if (isnan (check->reverse_flow))
    return;
  grl_json_number (json, "reverse_flow", check->reverse_flow);
  grl_json_number (json, "reverse_velocity", check->reverse_velocity);
  grl_json_number (json, "deceleration", check->deceleration);
  grl_json_number (json, "slam_pressure", check->slam_pressure);
  grl_json_number (json, "likely_slam_pressure", check->likely_slam);
  grl_json_number (json, "shut_time", check->shut_time);
}

static void
write_part (GrlJsonWriter *json, const char *name, const GrlSurgeExtremes *part)
{
  grl_json_begin_object (json, name);
  grl_json_number (json, "max_pressure", part->highest.pressure);
  grl_json_number (json, "min_pressure", part->lowest.pressure);
  grl_json_number (json, "held_pressure", fmin (part->held_pressure, part->highest.pressure));
  grl_json_end_object (json);
}

static void
write_estimates (GrlJsonWriter *json, const GrlSurge *surge)
{
  GrlSurgeEstimates estimates = grl_surge_estimate (surge->start);

  grl_json_begin_object (json, "estimates");
  for (const GrlEstimateField *field = grl_estimate_fields; field->name; field++)
    grl_json_number (json, field->name, grl_estimate_get (field, &estimates));
  grl_json_end_object (json);
}

static void
write_device (GrlJsonWriter *json, const GrlSurge *surge, const GrlNode *node)
{
  const GrlSurgeNode *run = grl_surge_node (surge, node->key);

  if (!isnan (run->max_gas_volume))
    grl_json_number (json, "max_gas_volume", run->max_gas_volume);
  if (!isnan (run->released_volume))
    grl_json_number (json, "released_volume", run->released_volume);
  if (grl_surge_is_vessel (node)) {
    GrlUnits si = grl_units_for_files (NAN);
    GrlShell shell = grl_surge_shell_to_order (surge, node, &si);
    grl_json_number (json, "min_gas_volume", run->min_gas_volume);
    grl_json_number (json, "shell_volume", shell.volume);
    if (!isnan (shell.precharge))
      grl_json_number (json, "shell_precharge", shell.precharge);
  }
  if (grl_surge_device (node)->given)
    grl_json_number (json, "water_given", grl_surge_device (node)->given (node, run));
  if (!isnan (run->air.drawn)) {
    grl_json_number (json, "air_drawn", run->air.drawn);
    grl_json_number (json, "max_air_inflow", run->air.fastest);
    grl_json_number (json, "slam_pressure", run->air.slam);
  }
}

/* Those of that link, which begin at `next`. */
static void
write_forces (GrlJsonWriter *json, const GArray *forces, guint link, guint *next)
{
  if (*next == forces->len || g_array_index (forces, GrlPipeForce, *next).link != link)
    return;
  grl_json_begin_array (json, "forces");
  for (; *next < forces->len && g_array_index (forces, GrlPipeForce, *next).link == link; ++*next) {
    const GrlPipeForce *force = &g_array_index (forces, GrlPipeForce, *next);
    grl_json_begin_object (json, NULL);
    grl_json_number (json, "from", force->from);
    grl_json_number (json, "to", force->to);
    grl_json_number (json, "force", force->run->force);
    grl_json_number (json, "time", force->run->time);
    grl_json_number (json, "run_length", force->run->length);
    if (force->run->at_most)
      grl_json_flag (json, "sharp_front", TRUE);
    grl_json_end_object (json);
  }
  grl_json_end_array (json);
}

static void
write_json (GrlJsonWriter *json, const GrlSurge *surge)
{
  const GrlDocument *document = grl_solution_document (surge->start);

  grl_json_number (json, "duration", surge->duration);
  grl_json_number (json, "time_step", surge->time_step);
  grl_json_number (json, "max_pressure", surge->highest.pressure);
  grl_json_number (json, "min_pressure", surge->lowest.pressure);
  write_part (json, "main", &surge->parts[GRL_SURGE_MAINS]);
  if (grl_surge_has_pipework (surge))
    write_part (json, "pipework", &surge->parts[GRL_SURGE_PIPEWORK]);
  write_estimates (json, surge);
  grl_json_numbers (json, "time", surge->time, surge->n_times);

  grl_json_begin_object (json, "nodes");
  for (guint i = 0; i < grl_document_n_nodes (document); i++) {
    const GrlNode *node = grl_document_node_at (document, i);
    grl_json_begin_object (json, node->id);
    double chainage = grl_chainage (surge->main, node->key, NAN);
    if (!isnan (chainage))
      grl_json_number (json, "chainage", chainage);
    grl_json_number (json, "max_head", surge->nodes[i].max_head);
    grl_json_number (json, "min_head", surge->nodes[i].min_head);
    write_device (json, surge, node);
    write_trace (json, surge, node->key);
    grl_json_end_object (json);
  }
  grl_json_end_object (json);

  g_autoptr (GArray) forces = grl_surge_forces_by_pipe (surge);
  grl_json_begin_object (json, "links");
  for (guint i = 0, next_force = 0; i < grl_document_n_links (document); i++) {
    const GrlLink *link = grl_document_link_at (document, i);
    const GrlSurgePipe *pipe = &surge->pipes[i];
    grl_json_begin_object (json, link->id);
    if (pipe->count) {
      grl_json_number (json, "wave_speed", pipe->wave_speed);
      grl_json_number (json, "reaches", pipe->reaches);
      grl_json_numbers (json, "distance", pipe->distance, pipe->count);
      write_chainage (json, surge, link->key);
      grl_json_numbers (json, "max_head", pipe->max_head, pipe->count);
      grl_json_numbers (json, "min_head", pipe->min_head, pipe->count);
      write_forces (json, forces, i, &next_force);
    }
    if (link->kind == GRL_KIND_PUMP) {
      grl_json_number (json, "reverse_speed", pipe->reverse_speed);
      grl_json_number (json, "reverse_rpm", pipe->reverse_speed * link->pump.rpm);
    }
    write_check (json, &surge->checks[i]);
    write_trace (json, surge, link->key);
    grl_json_end_object (json);
  }
  grl_json_end_object (json);
}

static void
print_nodes (const GrlSurge *surge, const GrlUnits *units)
{
  const GrlDocument *document = grl_solution_document (surge->start);
  g_autoptr (GrlSheet) sheet = grl_sheet_new (units);

  grl_sheet_add_column (sheet, _ ("Node"), GRL_QUANTITY_NUMBER);
  grl_sheet_add_column (sheet, _ ("Chainage"), GRL_QUANTITY_LENGTH);
  grl_sheet_add_column (sheet, _ ("Steady head"), GRL_QUANTITY_HEAD);
  grl_sheet_add_column (sheet, _ ("Highest head"), GRL_QUANTITY_HEAD);
  grl_sheet_add_column (sheet, _ ("Lowest head"), GRL_QUANTITY_HEAD);
  for (guint i = 0; i < grl_document_n_nodes (document); i++) {
    const GrlNode *node = grl_document_node_at (document, i);
    grl_sheet_add_text (sheet, node->id);
    grl_sheet_add_number (sheet, grl_chainage (surge->main, node->key, NAN));
    grl_sheet_add_number (sheet, surge->nodes[i].steady_head);
    grl_sheet_add_number (sheet, surge->nodes[i].max_head);
    grl_sheet_add_number (sheet, surge->nodes[i].min_head);
  }
  grl_cli_print_sheet (_ ("Nodes"), sheet);
}

static void
print_pipes (const GrlSurge *surge, const GrlUnits *units)
{
  const GrlDocument *document = grl_solution_document (surge->start);
  g_autoptr (GrlSheet) sheet = grl_sheet_new (units);

  grl_sheet_add_column (sheet, _ ("Pipe"), GRL_QUANTITY_NUMBER);
  grl_sheet_add_column (sheet, _ ("From chainage"), GRL_QUANTITY_LENGTH);
  grl_sheet_add_column (sheet, _ ("Wave speed"), GRL_QUANTITY_VELOCITY);
  grl_sheet_add_column (sheet, _ ("Reaches"), GRL_QUANTITY_NUMBER);
  grl_sheet_add_column (sheet, _ ("Highest head"), GRL_QUANTITY_HEAD);
  grl_sheet_add_column (sheet, _ ("Lowest head"), GRL_QUANTITY_HEAD);
  for (guint i = 0; i < grl_document_n_links (document); i++) {
    const GrlSurgePipe *pipe = &surge->pipes[i];
    double highest = NAN, lowest = NAN;
    if (pipe->count == 0)
      continue;
    for (guint k = 0; k < pipe->count; k++) {
      highest = fmax (highest, pipe->max_head[k]);
      lowest = fmin (lowest, pipe->min_head[k]);
    }
    int leg = grl_path_find_leg (surge->main, grl_document_link_at (document, i)->key);
    grl_sheet_add_text (sheet, grl_document_link_at (document, i)->id);
    grl_sheet_add_number (sheet, leg < 0 ? NAN : surge->main->legs[leg].start);
    grl_sheet_add_number (sheet, pipe->wave_speed);
    grl_sheet_add_number (sheet, pipe->reaches);
    grl_sheet_add_number (sheet, highest);
    grl_sheet_add_number (sheet, lowest);
  }
  grl_cli_print_sheet (_ ("Pipes"), sheet);
}

static void
print_forces (const GrlSurge *surge, const GrlUnits *units)
{
  g_autoptr (GrlSheet) sheet = grl_surge_forces_sheet (surge, units, PRINTED_FORCES);
  if (!sheet)
    return;

  g_autofree char *explanation = grl_surge_explain_forces (surge, PRINTED_FORCES);
  grl_cli_print_sheet (_ ("Unbalanced forces"), sheet);
  g_print ("%s\n\n", explanation);
}

static void
print_trace (const GrlSurge *surge, const GrlSurgeTrace *trace, const GrlUnits *units)
{
  g_autoptr (GrlSheet) sheet = grl_sheet_new (units);

  grl_sheet_add_column (sheet, _ ("Time"), GRL_QUANTITY_TIME);
  for (guint k = 0; k < GRL_N_TRACE_KINDS; k++)
    if (trace->values[k])
      grl_sheet_add_column (sheet, _ (grl_trace_kinds[k].label), grl_trace_kinds[k].quantity);
  for (int row = 0; row <= PRINTED_TIMES; row++) {
    double time = surge->duration * row / PRINTED_TIMES;
    grl_sheet_add_number (sheet, time);
    for (guint k = 0; k < GRL_N_TRACE_KINDS; k++)
      if (trace->values[k])
        grl_sheet_add_number (
            sheet, grl_surge_interpolate (surge->time, trace->values[k], surge->n_times, time));
  }
  grl_cli_print_sheet (
      grl_document_element (grl_solution_document (surge->start), trace->probe.key)->id, sheet);
}

static gboolean
run (GrlCliCall *call, GError **error)
{
  g_autoptr (GArray) watched =
      grl_cli_option_keys (call, "watch", GRL_NODE_KINDS | GRL_LINK_KINDS, error);
  GrlSurgeOptions options = {.units = &call->units, .progress = grl_cli_progress};
  if (!watched || !apply_options (call, error) || !make_safe (call, &options, error))
    return FALSE;
  g_autoptr (GrlSolution) solution = grl_cli_solve_document (call, error);
  if (!solution)
    return FALSE;

  g_autofree GrlSurgeProbe *probes = g_new (GrlSurgeProbe, watched->len);
  for (guint i = 0; i < watched->len; i++)
    probes[i] = (GrlSurgeProbe){g_array_index (watched, GrlKey, i), NAN};
  options.doubts_valves = options.forces = TRUE;
  options.all_forces = grl_cli_flag (call, "all-forces");
  options.probes = probes;
  options.n_probes = watched->len;
  g_autoptr (GrlSurge) surge = grl_surge_run (solution, &options, error);
  if (!surge)
    return FALSE;

  grl_problems_add_all (call->problems, surge->problems);
  grl_surge_sort_problems (call->problems);
  if (call->json) {
    write_json (call->json, surge);
  } else {
    g_autoptr (GrlSheet) summary = grl_surge_summary (surge, &call->units);
    grl_cli_print_sheet (_ ("Surge"), summary);
    print_nodes (surge, &call->units);
    print_pipes (surge, &call->units);
    print_forces (surge, &call->units);
    for (guint i = 0; i < surge->n_traces; i++)
      print_trace (surge, &surge->traces[i], &call->units);
  }
  grl_cli_put_problems_along (call, surge->main);
  return TRUE;
}

static const GOptionEntry entries[] = {
    {"watch", 0, 0, G_OPTION_ARG_STRING_ARRAY, NULL, N_ ("Give the history of these elements"),
     "ID,…"},
    {"close", 0, 0, G_OPTION_ARG_STRING_ARRAY, NULL,
     N_ ("Close a valve or turbine steadily from time zero"), "ID=T"},
    {"trip", 0, 0, G_OPTION_ARG_STRING_ARRAY, NULL, N_ ("Cut a pump’s power at time zero"), "ID"},
    {"duration", 0, 0, G_OPTION_ARG_STRING, NULL, N_ ("The time to simulate"), "T"},
    {"time-step", 0, 0, G_OPTION_ARG_STRING, NULL,
     N_ ("The time step, in place of an automatic one"), "T"},
    {"all-forces", 0, 0, G_OPTION_ARG_NONE, NULL,
     N_ ("Find the forces in every pipe of a large network")},
    {"safe", 0, 0, G_OPTION_ARG_STRING, NULL,
     N_ ("Find the least safe value of a closure time or a size"), "ID.field"},
    {"highest", 0, 0, G_OPTION_ARG_STRING, NULL,
     N_ ("The highest safe pressure, in place of each pipe’s rating"), "P"},
    {"lowest", 0, 0, G_OPTION_ARG_STRING, NULL, N_ ("The lowest safe pressure, in place of zero"),
     "P"},
    {"within", 0, 0, G_OPTION_ARG_STRING_ARRAY, NULL,
     N_ ("The pipes to which those limits apply, in place of all"), "ID,…"},
    {NULL},
};

const GrlCliCommand grl_cli_surge = {
    .name = "surge",
    .usage = "FILE [--watch ID,…] [--close ID=T] [--trip ID] [--duration T] [--time-step T]",
    .summary = N_ ("Simulate water hammer, and give the highest and lowest heads"),
    .example = "surge main.gradeline --close V1=5 --watch J1",
    .options = entries,
    .takes_file = TRUE,
    .run = run,
};
