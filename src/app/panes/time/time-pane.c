/* The Time pane: simulates while it is in view, and shows any instant in the whole window. */
#include "app/dialogs/supply/supply-editor.h"
#include "app/panes/study-pane.h"
#include "app/panes/time/simulator.h"
#include "app/widgets/fields/field-row.h"
#include "app/widgets/follow.h"
#include "app/widgets/sheet-view.h"
#include "app/widgets/template.h"
#include "core/results/solved-network.h"
#include "draw/time/history-plot.h"

#include <glib/gi18n-lib.h>

#define DAY 86400.0
#define PLAY_SECONDS 15.0       /* for a whole run */
#define LONGEST_FRAME_TIME 0.35 /* s for each state, in a run of few */

/* The views after GrlHistoryView's, in the order of the drop-down. */
enum { VIEW_ENERGY = GRL_HISTORY_VIEW_DEMANDS + 1, VIEW_CHANGES };

#define GRL_TYPE_TIME_PANE (grl_time_pane_get_type ())
G_DECLARE_FINAL_TYPE (GrlTimePane, grl_time_pane, GRL, TIME_PANE, GrlStudyPane)

struct _GrlTimePane {
  GrlStudyPane parent;
  GrlSession *session; /* the parent holds it */
  GtkStack *pages, *views;
  GtkWidget *running_page, *idle_page, *sheet_page, *transport;
  GtkToggleButton *time_play;
  GtkAdjustment *position;
  GtkLabel *time_label;
  GtkDropDown *time_view;
  GtkPopover *settings_popover;
  GtkListBox *settings_rows;
  GtkProgressBar *time_progress;
  GrlChartView *chart;
  GtkColumnView *sheet;

  GrlSimulator simulator, pinned;
  gboolean edited; /* since the last run was started */
  gboolean sheet_is_old, pin_is_new;
  double time; /* s; it outlasts edits */
  guint player;
  gint64 last_frame;
  double played; /* states, with their fraction */
};

static void pane_interface_init (GrlPaneInterface *pane);

G_DEFINE_FINAL_TYPE_WITH_CODE (GrlTimePane, grl_time_pane, GRL_TYPE_STUDY_PANE,
                               G_IMPLEMENT_INTERFACE (GRL_TYPE_PANE, pane_interface_init))

static gboolean
runs_through_time (const GrlDocument *document)
{
  return grl_document_settings (document)->simulation.duration > 0;
}

static gboolean
is_fresh (GrlTimePane *self)
{
  return !self->edited && !grl_runner_is_running (&self->simulator.runner) &&
         self->simulator.result;
}

static guint
nearest_state (const GrlSimulation *simulation, double time)
{
  guint last = grl_simulation_n_states (simulation) - 1, index = 0;

  while (index < last && grl_simulation_state (simulation, index)->time +
                                 grl_simulation_state (simulation, index + 1)->time <
                             2 * time)
    index++;
  return index;
}

static void
show_instant (GrlTimePane *self)
{
  GrlSimulation *simulation = self->simulator.result;
  guint index = nearest_state (simulation, self->time);
  GrlState *state = grl_simulation_state (simulation, index);
  g_autoptr (GrlSolution) solution = NULL;

  if (state->time > 0) {
    g_autoptr (GrlNetwork) network = grl_simulation_network_at (simulation, index);

    solution = grl_solution_new_from_state (grl_simulation_document (simulation), network, state,
                                            grl_session_units (self->session));
  }
  grl_session_show_instant (self->session, solution);
}

static void
on_position_changed (GrlTimePane *self)
{
  GrlSimulation *simulation = self->simulator.result;
  guint index = (guint) round (gtk_adjustment_get_value (self->position));

  if (!simulation || index >= grl_simulation_n_states (simulation) ||
      index == nearest_state (simulation, self->time))
    return;
  self->time = grl_simulation_state (simulation, index)->time;
  if (is_fresh (self))
    show_instant (self);
  else
    grl_study_pane_refresh (self);
}

static void
on_scrubbed (GrlTimePane *self, guint chart, double time, double value)
{
  gtk_toggle_button_set_active (self->time_play, FALSE);
  if (self->simulator.result)
    gtk_adjustment_set_value (self->position, nearest_state (self->simulator.result, time));
}

static gboolean
play_frame (GtkWidget *widget, GdkFrameClock *clock, gpointer data)
{
  GrlTimePane *self = GRL_TIME_PANE (widget);
  double last = gtk_adjustment_get_upper (self->position),
         shown = gtk_adjustment_get_value (self->position);
  gint64 now = gdk_frame_clock_get_frame_time (clock);
  double elapsed = self->last_frame > 0 ? (double) (now - self->last_frame) / G_USEC_PER_SEC : 0;

  self->last_frame = now;
  /* The user may have moved the slider. */
  if (floor (self->played) != round (shown))
    self->played = round (shown);
  self->played += elapsed * fmax (last / PLAY_SECONDS, 1 / LONGEST_FRAME_TIME);
  gtk_adjustment_set_value (self->position, floor (self->played));
  if (self->played >= last)
    gtk_toggle_button_set_active (self->time_play, FALSE);
  return G_SOURCE_CONTINUE;
}

static void
on_play_toggled (GrlTimePane *self)
{
  gboolean playing = gtk_toggle_button_get_active (self->time_play);

  gtk_button_set_icon_name (GTK_BUTTON (self->time_play), playing
                                                              ? "media-playback-pause-symbolic"
                                                              : "media-playback-start-symbolic");
  if (self->player)
    gtk_widget_remove_tick_callback (GTK_WIDGET (self), self->player);
  self->player =
      playing ? gtk_widget_add_tick_callback (GTK_WIDGET (self), play_frame, NULL, NULL) : 0;
  self->last_frame = 0;
  if (playing &&
      gtk_adjustment_get_value (self->position) >= gtk_adjustment_get_upper (self->position))
    gtk_adjustment_set_value (self->position, 0);
}

static void
show_time (GrlTimePane *self, const GrlSimulation *simulation, guint index)
{
  double start =
      grl_document_settings (grl_simulation_document (simulation))->simulation.start_clock;
  double time = grl_simulation_state (simulation, index)->time;
  g_autofree char *elapsed = grl_history_show_time (time);
  g_autofree char *clock = grl_history_show_time (fmod (start + time, DAY));
  g_autofree char *both = g_strdup_printf (_ ("%s (clock %s)"), elapsed, clock);

  gtk_label_set_width_chars (self->time_label, start > 0 ? 17 : 6);
  gtk_label_set_text (self->time_label, start > 0 ? both : elapsed);
  g_signal_handlers_block_by_func (self->position, on_position_changed, self);
  gtk_adjustment_set_upper (self->position, grl_simulation_n_states (simulation) - 1);
  gtk_adjustment_set_value (self->position, index);
  g_signal_handlers_unblock_by_func (self->position, on_position_changed, self);
}

static GArray *
list_traces (GrlTimePane *self, const GrlSimulation *simulation)
{
  guint count, view = gtk_drop_down_get_selected (self->time_view);
  const GrlKey *keys = grl_session_selection (self->session, &count);

  return grl_history_traces (grl_simulation_document (simulation), keys, count,
                             view < VIEW_ENERGY ? view : GRL_HISTORY_VIEW_LEVELS);
}

static GrlSheet *
get_sheet (GrlPane *pane)
{
  GrlTimePane *self = GRL_TIME_PANE (pane);
  const GrlSimulation *simulation = self->simulator.result;
  const GrlUnits *units = grl_session_units (self->session);
  g_autoptr (GArray) traces = NULL;

  if (!simulation)
    return NULL;
  if (gtk_drop_down_get_selected (self->time_view) == VIEW_ENERGY)
    return grl_history_energy_sheet (simulation, units);
  if (gtk_drop_down_get_selected (self->time_view) == VIEW_CHANGES)
    return grl_history_changes_sheet (simulation, units);
  traces = list_traces (self, simulation);
  return grl_history_sheet (simulation, traces, units);
}

static void
show_message (GrlTimePane *self, const char *message)
{
  grl_chart_view_set_message (self->chart, message);
  gtk_stack_set_visible_child (self->views, GTK_WIDGET (self->chart));
}

static void
show_results (GrlTimePane *self, const GrlSimulation *simulation)
{
  guint view = gtk_drop_down_get_selected (self->time_view),
        index = nearest_state (simulation, self->time);
  g_autoptr (GArray) traces = list_traces (self, simulation);

  show_time (self, simulation, index);
  if (view == VIEW_ENERGY && grl_simulation_energy (simulation)->len == 0) {
    show_message (self, _ ("There are no pumps."));
  } else if (view == VIEW_CHANGES && grl_simulation_changes (simulation)->len == 0) {
    show_message (self, _ ("No control or rule acts, and no tank fills or empties."));
  } else {
    grl_chart_view_set_plot (self->chart,
                             grl_history_plot (simulation, self->pinned.result, traces, index,
                                               grl_session_units (self->session)));
    if (view >= VIEW_ENERGY && self->sheet_is_old)
      grl_sheet_view_show (self->sheet, get_sheet (GRL_PANE (self)));
    self->sheet_is_old = FALSE;
    gtk_stack_set_visible_child (self->views,
                                 view >= VIEW_ENERGY ? self->sheet_page : GTK_WIDGET (self->chart));
  }
}

static void
start_runs (GrlTimePane *self, GrlSession *session)
{
  if (self->edited)
    grl_simulator_start (&self->simulator, grl_session_document (session),
                         grl_session_units (session));
  if (self->pin_is_new && grl_session_pinned (session))
    grl_simulator_start (&self->pinned, grl_solution_document (grl_session_pinned (session)),
                         grl_session_units (session));
  self->edited = self->pin_is_new = FALSE;
}

static void
refresh (GrlStudyPane *pane, GrlSession *session)
{
  GrlTimePane *self = GRL_TIME_PANE (pane);
  gboolean has_duration = runs_through_time (grl_session_document (session));

  gtk_stack_set_visible_child (self->pages, has_duration ? self->running_page : self->idle_page);
  if (!has_duration) {
    gtk_toggle_button_set_active (self->time_play, FALSE);
    grl_simulator_clear (&self->simulator);
    grl_chart_view_set_message (self->chart, _ ("Give a duration to see the system over time."));
    return;
  }

  start_runs (self, session);
  gboolean slow = self->simulator.slow;
  gtk_widget_set_visible (GTK_WIDGET (self->time_progress), slow);
  gtk_progress_bar_set_fraction (self->time_progress,
                                 slow ? grl_runner_progress (&self->simulator.runner) : 0);
  grl_chart_view_set_dimmed (self->chart, slow);
  gtk_widget_set_opacity (self->sheet_page, slow ? 0.5 : 1);
  gtk_widget_set_sensitive (self->transport, self->simulator.result != NULL);

  if (self->simulator.result)
    show_results (self, self->simulator.result);
  else
    show_message (self,
                  self->simulator.failure ? self->simulator.failure->message : _ ("Simulating…"));
}

static void
on_view_changed (GrlTimePane *self)
{
  self->sheet_is_old = TRUE;
  grl_study_pane_refresh (self);
}

static void
on_simulated (gpointer pane)
{
  GrlTimePane *self = pane;

  if (is_fresh (self)) {
    self->sheet_is_old = TRUE;
    grl_session_set_problems (self->session, "simulation",
                              grl_simulation_problems (self->simulator.result));
    show_instant (self);
  }
  grl_study_pane_refresh (self);
}

static void
on_document_changed (GrlTimePane *self)
{
  gboolean had_problems =
      is_fresh (self) && grl_simulation_problems (self->simulator.result)->len > 0;

  self->edited = TRUE;
  if (had_problems)
    grl_session_set_problems (self->session, "simulation", NULL);
  grl_study_pane_refresh (self);
}

static void
on_document_replaced (GrlTimePane *self)
{
  self->time = 0;
  gtk_toggle_button_set_active (self->time_play, FALSE);
  grl_simulator_clear (&self->simulator);
  grl_simulator_clear (&self->pinned);
}

static void
on_pinned_changed (GrlTimePane *self)
{
  grl_simulator_clear (&self->pinned);
  self->pin_is_new = TRUE;
}

static void
on_simulate_a_day (GrlTimePane *self)
{
  GrlDocument *document = grl_session_begin (self->session, _ ("Simulate a Day"));

  grl_document_set_number (document, GRL_SETTINGS_KEY, "simulation.duration", DAY, NULL, NULL);
  grl_session_commit (self->session);
}

static void
on_edit_supply (GrlTimePane *self)
{
  gtk_popover_popdown (self->settings_popover);
  grl_supply_editor_present (self->session, GTK_WIDGET (self), GRL_SUPPLY_PAGE_PATTERNS);
}

static void
grl_time_pane_unmap (GtkWidget *widget)
{
  GrlTimePane *self = GRL_TIME_PANE (widget);

  gtk_toggle_button_set_active (self->time_play, FALSE);
  self->edited |= grl_simulator_cancel (&self->simulator);
  self->pin_is_new |= grl_simulator_cancel (&self->pinned);
  GTK_WIDGET_CLASS (grl_time_pane_parent_class)->unmap (widget);
}

static void
grl_time_pane_finalize (GObject *object)
{
  GrlTimePane *self = GRL_TIME_PANE (object);

  grl_simulator_clear (&self->simulator);
  grl_simulator_clear (&self->pinned);
  G_OBJECT_CLASS (grl_time_pane_parent_class)->finalize (object);
}

static void
pane_interface_init (GrlPaneInterface *pane)
{
  pane->get_sheet = get_sheet;
}

static void
grl_time_pane_class_init (GrlTimePaneClass *class)
{
  G_OBJECT_CLASS (class)->finalize = grl_time_pane_finalize;
  GRL_STUDY_PANE_CLASS (class)->refresh = refresh;
  GTK_WIDGET_CLASS (class)->unmap = grl_time_pane_unmap;
  g_type_ensure (GRL_TYPE_CHART_VIEW);
  GRL_TEMPLATE (class, "panes/time/time-pane.ui");
  GRL_TEMPLATE_CHILDREN (class, GrlTimePane, pages, views, running_page, idle_page, sheet_page,
                         transport, time_play, position, time_label, time_view, settings_popover,
                         settings_rows, time_progress, chart, sheet);
  GRL_TEMPLATE_CALLBACKS (class, on_position_changed, on_scrubbed, on_play_toggled, on_view_changed,
                          on_simulate_a_day, on_edit_supply);
}

static void
grl_time_pane_init (GrlTimePane *self)
{
  self->simulator = (GrlSimulator){on_simulated, self};
  self->pinned = (GrlSimulator){grl_study_pane_refresh, self};
  self->edited = self->pin_is_new = TRUE;
  gtk_widget_init_template (GTK_WIDGET (self));
  grl_sheet_view_style (self->sheet);
}

static GtkWidget *
grl_time_pane_new (GrlSession *session)
{
  static const char *const paths[] = {"simulation.duration", "simulation.step",
                                      "simulation.report_step", "simulation.start_clock",
                                      "supply.demand_multiplier"};
  GrlTimePane *self = g_object_new (GRL_TYPE_TIME_PANE, NULL);
  const GrlKey settings = GRL_SETTINGS_KEY;

  self->session = session;
  /* These come before the base class's refresh, which reads what they set. */
  GRL_FOLLOW (session, "document-changed", on_document_changed, self);
  GRL_FOLLOW (session, "document-replaced", on_document_replaced, self);
  GRL_FOLLOW (session, "pinned-changed", on_pinned_changed, self);
  GRL_FOLLOW (session, "style-changed", on_view_changed, self);
  grl_chart_view_set_session (self->chart, session);
  grl_study_pane_attach (GRL_STUDY_PANE (self), session, self->chart);

  for (gsize i = 0; i < G_N_ELEMENTS (paths); i++)
    gtk_list_box_append (self->settings_rows,
                         grl_field_row_new (session, &settings, 1, paths[i], FALSE));
  return GTK_WIDGET (self);
}

const GrlPaneInfo grl_time_pane_info = {N_ ("Time"), N_ ("Levels and flows over time"),
                                        grl_time_pane_new, runs_through_time};
