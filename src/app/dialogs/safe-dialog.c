#include "app/dialogs/safe-dialog.h"

#include "app/session/adopt-event.h"
#include "app/session/runner.h"
#include "app/widgets/quantity-entry.h"
#include "app/widgets/template.h"
#include "core/base/quantity-text.h"
#include "core/study/sizing/protection.h"
#include "core/study/sizing/safe.h"
#include "core/surge/devices/vessels.h"
#include "core/surge/events.h"
#include "core/surge/line.h"
#include "core/surge/summary.h"

#include <glib/gi18n-lib.h>

#define MAX_GOALS 30
#define TICK_MS 100

typedef struct {
  GrlKey key; /* none for all the pumps that trip */
  const char *path;
  GrlDeviceType new_device; /* to put on the junction first */
} Goal;

typedef struct {
  GrlSolution *solution;
  Goal goal;
  GArray *keys; /* that the goal varies */
  GrlSurgeLimits limits;
  GrlUnits units;
  GrlQuantity quantity;
  GrlSafeAnswer answer;
  char *remark;
  GError *error;
} Search;

#define GRL_TYPE_SAFE_DIALOG (grl_safe_dialog_get_type ())
G_DECLARE_FINAL_TYPE (GrlSafeDialog, grl_safe_dialog, GRL, SAFE_DIALOG, AdwWindow)

struct _GrlSafeDialog {
  AdwWindow parent;
  AdwComboRow *goal_row;
  GtkStringList *goal_names;
  AdwActionRow *highest_row, *lowest_row, *pipework_row;
  GtkSwitch *pipework;
  GtkLabel *answer, *remark;
  GtkProgressBar *progress;
  GtkWidget *apply;
  GrlQuantityEntry *highest, *lowest;

  GrlSession *session;
  GrlSolution *solution;
  GArray *goals;
  GrlSurgeLimits *limits;
  GrlRunner runner;
  Search found; /* the last that ended */
};

G_DEFINE_FINAL_TYPE (GrlSafeDialog, grl_safe_dialog, ADW_TYPE_WINDOW)

static void
clear_search (gpointer data)
{
  Search *search = data;

  g_clear_pointer (&search->solution, grl_solution_unref);
  g_clear_pointer (&search->keys, g_array_unref);
  g_clear_pointer (&search->remark, g_free);
  g_clear_error (&search->error);
}

static GArray *
list_tripped (const GrlDocument *document)
{
  GArray *keys = grl_events_list (document);
  for (guint i = keys->len; i-- > 0;) {
    const GrlLink *link =
        grl_document_element_of (document, g_array_index (keys, GrlKey, i), GRL_KIND_PUMP);
    if (!link || !grl_timeline_trips (link))
      g_array_remove_index (keys, i);
  }
  return keys;
}

/* What is assumed at an intake or an outlet may be all that sets the answer, so it is given
 * in full. */
static void
append_assumptions (GString *text, const GrlSurge *surge)
{
  gboolean others = FALSE, slam = FALSE;

  for (guint i = 0; i < surge->problems->len; i++) {
    const GrlProblem *problem = surge->problems->pdata[i];
    const GrlNode *at = grl_document_node (grl_solution_document (surge->start), problem->element);
    slam |= g_str_equal (problem->code, "check-slam");
    if (!g_str_equal (problem->code, "assumed-value"))
      continue;
    if (at && grl_kind_has (at->kind, GRL_TRAIT_BOUNDARY))
      g_string_append_printf (text, "\n\n%s", problem->message);
    else
      others = TRUE;
  }
  if (slam)
    g_string_append_printf (
        text, "\n\n%s",
        _ ("A check valve may slam. Its slam is in these pressures only if it has a type or a closing delay."));
  if (others)
    g_string_append_printf (text, "\n\n%s", _ ("It rests on the assumptions under Results."));
}

/* What else goes with the size of a device. */
static void
append_device (GString *text, const GrlSurge *surge, const GrlNode *node, const GrlUnits *units)
{
  const GrlDevice *device = &node->junction.device;
  GrlText gas =
      grl_show (units, GRL_QUANTITY_VOLUME, grl_surge_node (surge, node->key)->max_gas_volume);
  GrlShell shell =
      grl_surge_is_vessel (node) ? grl_surge_shell_to_order (surge, node, units) : (GrlShell){NAN};
  g_autofree char *reserve = grl_shell_describe (shell, units);

  if (grl_node_device (node) == GRL_DEVICE_NONE || device->type == GRL_DEVICE_SURGE_TANK)
    return;
  g_string_append (text, "\n\n");
  if (device->type == GRL_DEVICE_BLADDER_VESSEL)
    g_string_append_printf (text, _ ("With a precharge of %s, the gas expands to %s."),
                            grl_show (units, GRL_QUANTITY_PRESSURE, device->precharge).text,
                            gas.text);
  else if (device->type == GRL_DEVICE_AIR_VESSEL)
    g_string_append_printf (text, _ ("The gas expands to %s."), gas.text);
  else if (device->type == GRL_DEVICE_AIR_VALVE)
    g_string_append (
        text,
        device->inlet_diameter < device->outlet_diameter
            ? _ ("That is less than its own outlet, so this event barely needs the valve. Draining the main, or a burst, will need a larger one.")
            : _ ("That is for this event alone. Draining the main, or a burst, may need a larger valve."));
  else if (device->type == GRL_DEVICE_FEED_TANK)
    g_string_append_printf (text, _ ("That is with %s of water in the tank."),
                            grl_show (units, GRL_QUANTITY_HEAD, device->depth).text);
  else
    g_string_append_printf (text, _ ("That is with the valve set at %s."),
                            grl_show (units, GRL_QUANTITY_PRESSURE, device->set_pressure).text);
  if (!isnan (shell.volume) && shell.volume != device->volume)
    /* Translators: the second is as in "with a typical reserve of 20 %". */
    g_string_append_printf (g_string_append_c (text, ' '), _ ("The shell to order is %s, %s."),
                            grl_show (units, GRL_QUANTITY_VOLUME, shell.volume).text, reserve);
}

/* What the answer was checked by, and what it leaves out. */
static char *
describe_check (const Search *search, const GrlSurge *surge)
{
  const GrlUnits *units = &search->units;
  const GrlNode *node = grl_document_node (grl_solution_document (surge->start), search->goal.key);
  const GrlSurgeExtremes *mains = &surge->parts[GRL_SURGE_MAINS];
  const GrlSurgeExtremes *pipework = &surge->parts[GRL_SURGE_PIPEWORK];
  g_autoptr (GPtrArray) unchecked = grl_problems_new ();
  GString *text =
      g_string_new (search->answer.needless
                        ? _ ("The surge is within the limits without it.")
                        : _ ("This only just keeps within the limits. Add a margin for design."));

  g_string_append_printf (
      g_string_append (text, "\n\n"), _ ("A fine run of %s gives %s to %s."),
      grl_show (units, GRL_QUANTITY_TIME, surge->duration).text,
      grl_show (units, GRL_QUANTITY_PRESSURE, grl_surge_plain_pressure (mains->lowest.pressure))
          .text,
      grl_show (units, GRL_QUANTITY_PRESSURE, mains->highest.pressure).text);
  if (grl_surge_has_pipework (surge))
    g_string_append_printf (
        g_string_append_c (text, ' '), _ ("The pipework sees %s to %s."),
        grl_show (units, GRL_QUANTITY_PRESSURE,
                  grl_surge_plain_pressure (pipework->lowest.pressure))
            .text,
        grl_show (units, GRL_QUANTITY_PRESSURE, pipework->highest.pressure).text);
  if (node)
    append_device (text, surge, node, units);
  grl_surge_report_unchecked (surge, search->limits, units, unchecked);
  for (guint i = 0; i < unchecked->len; i++)
    g_string_append_printf (text, "\n\n%s", ((GrlProblem *) unchecked->pdata[i])->message);
  append_assumptions (text, surge);
  return g_string_free (text, FALSE);
}

static void
run_search (gpointer data, GrlRun *run)
{
  Search *search = data;
  g_autoptr (GrlDocument) document =
      grl_document_snapshot (grl_solution_document (search->solution));
  GrlSurgeOptions options = {&search->units, .progress = grl_run_note_progress,
                             .progress_data = run, .cancellable = run->cancellable};

  if (search->goal.new_device != GRL_DEVICE_NONE)
    grl_surge_protect (document, search->solution, search->goal.key, search->goal.new_device);
  GrlSafeGoal goal = {(GrlKey *) search->keys->data, search->keys->len, search->goal.path};
  search->quantity = grl_document_field (document, goal.keys[0], goal.path, NULL, NULL)->quantity;
  g_autoptr (GrlSolution) solution =
      grl_solve_like (document, search->solution, &search->units, NULL, NULL);
  g_autoptr (GrlSurge) surge = grl_surge_find_safe (solution, goal, search->limits, &options,
                                                    &search->answer, &search->error);
  if (surge)
    search->remark = describe_check (search, surge);
}

static void
show_search (gpointer dialog, gpointer data)
{
  GrlSafeDialog *self = dialog;
  const Search *search = &self->found;

  clear_search (&self->found);
  self->found = *(Search *) data;
  *(Search *) data = (Search){0};

  gtk_widget_set_opacity (GTK_WIDGET (self->progress), 0);
  gtk_widget_set_sensitive (self->apply, !search->error);
  gtk_label_set_text (self->answer,
                      search->error
                          ? _ ("No answer")
                          : grl_show (&search->units, search->quantity, search->answer.value).text);
  gtk_label_set_text (self->remark, search->error ? search->error->message : search->remark);
}

static void
show_progress (gpointer dialog)
{
  GrlSafeDialog *self = dialog;

  gtk_widget_set_opacity (GTK_WIDGET (self->progress), 1);
  gtk_progress_bar_set_fraction (self->progress, grl_runner_progress (&self->runner));
}

static void
start_search (GrlSafeDialog *self)
{
  static const GrlJobType type = {sizeof (Search), run_search,    show_search,
                                  clear_search,    show_progress, TICK_MS};
  guint index = adw_combo_row_get_selected (self->goal_row);
  if (!self->lowest || index >= self->goals->len)
    return;

  Goal goal = g_array_index (self->goals, Goal, index);
  Search search = {grl_solution_ref (self->solution),
                   goal,
                   goal.key == GRL_NO_KEY
                       ? list_tripped (grl_solution_document (self->solution))
                       : g_array_append_val (g_array_new (FALSE, FALSE, sizeof (GrlKey)), goal.key),
                   {grl_quantity_entry_get_value (self->highest),
                    grl_quantity_entry_get_value (self->lowest),
                    .mains_only = !gtk_switch_get_active (self->pipework)},
                   *grl_session_units (self->session)};
  *self->limits = search.limits;
  gtk_widget_set_sensitive (self->apply, FALSE);
  gtk_label_set_text (self->answer, _ ("Searching…"));
  gtk_label_set_text (self->remark, "");
  grl_runner_start (&self->runner, &type, self, &search);
}

static void
on_apply (GrlSafeDialog *self)
{
  const Search *search = &self->found;
  g_autoptr (GArray) events = grl_events_list (grl_solution_document (self->solution));
  g_autoptr (GError) error = NULL;
  GrlDocument *document = grl_session_begin (self->session, _ ("Solve For"));

  grl_events_adopt (document, self->session, events);
  if (search->goal.new_device != GRL_DEVICE_NONE && grl_document_node (document, search->goal.key))
    grl_surge_protect (document, self->solution, search->goal.key, search->goal.new_device);
  grl_safe_answer_apply (
      search->answer,
      (GrlSafeGoal){(GrlKey *) search->keys->data, search->keys->len, search->goal.path}, document,
      &error);
  grl_session_end_or_notify (self->session, error);
  gtk_window_close (GTK_WINDOW (self));
}

static void
add_goal (GrlSafeDialog *self, Goal goal, const char *format, const char *id)
{
  if (self->goals->len == MAX_GOALS)
    return;
  g_array_append_val (self->goals, goal);
  gtk_string_list_take (self->goal_names, g_strdup_printf (format, id));
}

static void
add_device_goal (GrlSafeDialog *self, const GrlNode *node, GrlDeviceType type)
{
  const GrlDeviceInfo *info = type == GRL_DEVICE_NONE ? NULL : grl_device_info (type);

  if (info)
    add_goal (self,
              (Goal){node->key, info->goal_field ? info->goal_field : info->size_field,
                     grl_node_device (node) == type ? GRL_DEVICE_NONE : type},
              _ (info->goal), node->id);
}

static void
add_time_goals (GrlSafeDialog *self, const GrlElement *element)
{
  g_autoptr (GArray) timeline = grl_timeline_followed (element);

  for (guint i = 0; i < timeline->len; i++) {
    const GrlTimedEvent *event = GRL_TIMED (timeline, i);
    if (!event->schedule)
      continue;
    gboolean closes = grl_kind_info (element->kind)->event == GRL_EVENT_OPENING &&
                      !grl_schedule_rises (event->schedule);
    g_autofree char *path = grl_timed_event_path (event, grl_event_time_field (element->kind));
    /* Translators: an element, and the time at which one of its events begins. */
    g_autofree char *timed = g_strdup_printf (
        _ ("%s, after %s"), element->id,
        grl_show (grl_session_units (self->session), GRL_QUANTITY_TIME, event->start).text);
    add_goal (self, (Goal){element->key, g_intern_string (path)},
              closes ? _ ("Shortest closure of %s") : _ ("Quickest change at %s"),
              i > 0 ? timed : element->id);
  }
}

static void
add_event_goals (GrlSafeDialog *self, const GrlDocument *document)
{
  g_autoptr (GArray) events = grl_events_list (document);
  g_autoptr (GArray) tripped = list_tripped (document);

  if (tripped->len > 0)
    add_goal (self, (Goal){GRL_NO_KEY, "flywheel"},
              tripped->len > 1 ? _ ("Smallest flywheel on each pump")
                               : _ ("Smallest flywheel on %s"),
              grl_document_link (document, g_array_index (tripped, GrlKey, 0))->id);
  for (guint i = 0; i < events->len; i++)
    add_time_goals (self, grl_document_element (document, g_array_index (events, GrlKey, i)));
}

static void
add_goals_of_devices (GrlSafeDialog *self, gboolean air_valves)
{
  const GrlDocument *document = grl_solution_document (self->solution);

  for (guint i = 0; i < grl_document_n_nodes (document); i++) {
    const GrlNode *node = grl_document_node_at (document, i);
    if ((grl_node_device (node) == GRL_DEVICE_AIR_VALVE) == air_valves &&
        node->key != grl_session_selected (self->session))
      add_device_goal (self, node, grl_node_device (node));
  }
}

/* A selected device comes first. Then comes the protection that is there, but for air valves, of
 * which a main may have many. */
static void
list_goals (GrlSafeDialog *self, GrlKey junction)
{
  const GrlDocument *document = grl_solution_document (self->solution);
  const GrlNode *bare = grl_document_node (document, junction);
  const GrlNode *selected = grl_document_node (document, grl_session_selected (self->session));

  add_device_goal (self, selected, grl_node_device (selected));
  add_goals_of_devices (self, FALSE);
  add_event_goals (self, document);
  if (bare && grl_node_device (bare) == GRL_DEVICE_NONE) {
    add_device_goal (self, bare, GRL_DEVICE_AIR_VESSEL);
    for (GrlDeviceType type = GRL_DEVICE_NONE + 1; type < GRL_N_DEVICES; type++)
      if (type != GRL_DEVICE_AIR_VESSEL)
        add_device_goal (self, bare, type);
  }
  add_goals_of_devices (self, TRUE);
}

static gboolean
has_pipework (const GrlSolution *solution)
{
  g_autofree gboolean *pipework = grl_surge_find_pipework (solution);
  for (guint i = 0; i < grl_document_n_links (grl_solution_document (solution)); i++)
    if (pipework[i])
      return TRUE;
  return FALSE;
}

static GrlQuantityEntry *
add_limit (GrlSafeDialog *self, AdwActionRow *row, const char *name, double value,
           const char *placeholder)
{
  GtkWidget *entry =
      grl_quantity_entry_new (GRL_QUANTITY_PRESSURE, grl_session_units (self->session));
  grl_quantity_entry_set_optional (GRL_QUANTITY_ENTRY (entry), TRUE);
  grl_quantity_entry_set_value (GRL_QUANTITY_ENTRY (entry), value);
  g_object_set (entry, "name", name, "valign", GTK_ALIGN_CENTER, "placeholder-text", placeholder,
                "width-chars", 15, NULL);
  adw_action_row_add_suffix (row, entry);
  adw_action_row_set_activatable_widget (row, entry);
  g_signal_connect_swapped (entry, "value-changed", G_CALLBACK (start_search), self);
  return GRL_QUANTITY_ENTRY (entry);
}

static void
grl_safe_dialog_dispose (GObject *object)
{
  GrlSafeDialog *self = GRL_SAFE_DIALOG (object);
  self->lowest = NULL;
  grl_runner_clear (&self->runner);
  clear_search (&self->found);
  g_clear_object (&self->session);
  g_clear_pointer (&self->solution, grl_solution_unref);
  g_clear_pointer (&self->goals, g_array_unref);
  G_OBJECT_CLASS (grl_safe_dialog_parent_class)->dispose (object);
}

static void
grl_safe_dialog_class_init (GrlSafeDialogClass *class)
{
  G_OBJECT_CLASS (class)->dispose = grl_safe_dialog_dispose;
  GRL_TEMPLATE (class, "dialogs/safe-dialog.ui");
  GRL_TEMPLATE_CHILDREN (class, GrlSafeDialog, goal_row, goal_names, highest_row, lowest_row,
                         pipework_row, pipework, answer, remark, progress, apply);
  GRL_TEMPLATE_CALLBACKS (class, start_search, on_apply);
  gtk_widget_class_add_binding_action (GTK_WIDGET_CLASS (class), GDK_KEY_Escape, 0, "window.close",
                                       NULL);
}

static void
grl_safe_dialog_init (GrlSafeDialog *self)
{
  self->goals = g_array_new (FALSE, FALSE, sizeof (Goal));
  gtk_widget_init_template (GTK_WIDGET (self));
}

void
grl_safe_dialog_open (GtkWidget *parent, GrlSession *session, GrlSolution *solution,
                      GrlKey junction, GrlSurgeLimits *limits)
{
  GrlSafeDialog *self =
      g_object_new (GRL_TYPE_SAFE_DIALOG, "transient-for", gtk_widget_get_root (parent), NULL);

  self->session = g_object_ref (session);
  self->solution = grl_solution_ref (solution);
  self->limits = limits;
  gtk_switch_set_active (self->pipework, !limits->mains_only);
  list_goals (self, junction);
  gtk_widget_set_visible (GTK_WIDGET (self->pipework_row), has_pipework (solution));
  self->highest =
      add_limit (self, self->highest_row, "highest-limit", limits->highest, _ ("Pipe’s rating"));
  self->lowest =
      add_limit (self, self->lowest_row, "lowest-limit", limits->lowest, _ ("Vapour pressure"));
  start_search (self);
  gtk_window_present (GTK_WINDOW (self));
}
