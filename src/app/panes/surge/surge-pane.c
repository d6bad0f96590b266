/* The envelope of a surge and a history, which move with every edit. */
#include "app/panes/study-pane.h"
#include "app/panes/surge/surge-runs.h"
#include "app/panes/surge/surge-sidebar.h"
#include "app/panes/surge/wave-player.h"
#include "app/widgets/follow.h"
#include "app/widgets/template.h"
#include "core/base/arrays.h"
#include "core/surge/events.h"
#include "core/surge/line.h"
#include "draw/scene/overlay.h"
#include "draw/surge/surge-plot.h"

#include <glib/gi18n-lib.h>

/* Out of sight, a run waits for the edits to pause. */
#define HIDDEN_PAUSE_MS 200

#define MOST_ZOOM 200

#define GRL_TYPE_SURGE_PANE (grl_surge_pane_get_type ())
G_DECLARE_FINAL_TYPE (GrlSurgePane, grl_surge_pane, GRL, SURGE_PANE, GrlStudyPane)

struct _GrlSurgePane {
  GrlStudyPane parent;
  GrlChartView *view;
  GtkWidget *controls;
  GrlWavePlayer *player;
  GtkToggleButton *as_pressure;
  GtkDropDown *trace_menu;
  GtkStringList *trace_names;
  GtkProgressBar *progress;
  GrlSurgeSidebar *sidebar;

  GrlSession *session; /* the parent holds it */
  GrlSurgeRuns runs, pinned_runs;
  GrlSolution *steady, *pinned_steady; /* the session's, as last seen */
  GrlSolution *solution, *pinned;      /* those with their events */
  GArray *preferred;                   /* of GrlKey: for the event, where the document has none */
  GrlKey selected;
  GrlSurgeProbe place;
  GArray *choices; /* of GrlTraceChoice */
  GrlTraceChoice chosen, shown;
  GrlPath *path;
  double from, to; /* the times that the history is zoomed in on; else both zero */
  gboolean listing;
  gboolean seen; /* with this document */
  guint hidden_source;
};

static void grl_surge_pane_interface_init (GrlPaneInterface *pane);

G_DEFINE_FINAL_TYPE_WITH_CODE (GrlSurgePane, grl_surge_pane, GRL_TYPE_STUDY_PANE,
                               G_IMPLEMENT_INTERFACE (GRL_TYPE_PANE, grl_surge_pane_interface_init))

static void
draw (GrlSurgePane *self)
{
  const GrlSurge *surge = self->runs.result;
  const GrlUnits *units = grl_session_units (self->session);
  double time = grl_wave_player_time (self->player);
  if (!surge || !self->path || !gtk_widget_get_mapped (GTK_WIDGET (self)))
    return;

  /* The last history stays until the run that has the chosen one arrives. */
  if (grl_trace_values (surge, &self->chosen))
    self->shown = self->chosen;
  else if (!grl_trace_values (surge, &self->shown))
    self->shown = (GrlTraceChoice){GRL_TRACE_HEAD, surge->traces[0].probe};

  GrlSurgePicture picture = {surge,
                             self->pinned_runs.result,
                             self->path,
                             &self->shown,
                             time,
                             units,
                             gtk_toggle_button_get_active (self->as_pressure),
                             grl_wave_player_is_playing (self->player),
                             self->from,
                             self->to};
  grl_chart_view_set_plot (self->view, grl_surge_plot_new (&picture));

  GrlOverlay *overlay = grl_surge_overlay_new (&picture);
  if (self->place.key != GRL_NO_KEY && self->shown.probe.key == self->place.key)
    grl_overlay_set_probe (overlay, self->shown.probe.key, self->shown.probe.distance, NULL);
  grl_study_pane_set_overlay (GRL_STUDY_PANE (self), overlay);
}

static void
note_suggestion (GrlSurgePane *self)
{
  g_autoptr (GArray) suggested = self->solution && self->solution != self->steady
                                     ? grl_events_list (grl_solution_document (self->solution))
                                     : NULL;
  grl_session_set_suggested_events (self->session, suggested);
}

/* What the run assumed is listed in the sidebar, and would only crowd the canvas. */
static void
count_problems (GrlSurgePane *self)
{
  const GrlSurge *surge = self->runs.result;
  g_autoptr (GPtrArray) hazards = g_ptr_array_new ();

  for (guint i = 0; surge && i < surge->problems->len; i++)
    if (((const GrlProblem *) surge->problems->pdata[i])->severity != GRL_SEVERITY_HINT)
      g_ptr_array_add (hazards, surge->problems->pdata[i]);
  grl_session_set_problems (self->session, "surge", hazards);
  note_suggestion (self);
}

static void
show_figures (GrlSurgePane *self, const GrlSurge *surge)
{
  GrlSurgeResults results = {surge, self->pinned_runs.result, grl_session_units (self->session),
                             grl_session_selected (self->session),
                             gtk_toggle_button_get_active (self->as_pressure)};
  grl_surge_sidebar_set_results (self->sidebar, &results);
}

static void
show_message (GrlSurgePane *self, const char *message)
{
  g_clear_pointer (&self->path, grl_path_free);
  grl_wave_player_pause_at (self->player, NAN);
  gtk_widget_hide (self->controls);
  grl_chart_view_set_message (self->view, message);
  show_figures (self, NULL);
  grl_study_pane_set_overlay (GRL_STUDY_PANE (self), NULL);
}

static void
show_result (gpointer pane)
{
  GrlSurgePane *self = pane;
  const GrlSurge *surge = self->runs.result;
  g_autoptr (GError) error = NULL;
  guint count;
  const GrlKey *selection = grl_session_selection (self->session, &count);

  count_problems (self);
  if (!gtk_widget_get_mapped (GTK_WIDGET (self)))
    return;
  if (!surge) {
    show_message (self,
                  self->runs.error ? self->runs.error->message : _ ("Working out the surge…"));
    return;
  }
  grl_path_free (self->path);
  self->path = grl_surge_choose_path (surge, selection, count, &error);
  if (!self->path) {
    show_message (self, error->message);
    return;
  }

  gtk_widget_show (self->controls);
  grl_wave_player_set_run (self->player, surge, grl_session_units (self->session));
  show_figures (self, surge);
  draw (self);
}

static void
show_progress (gpointer pane)
{
  GrlSurgePane *self = pane;
  double fraction = grl_surge_runs_progress (&self->runs);
  gtk_widget_set_visible (GTK_WIDGET (self->progress), !isnan (fraction));
  if (!isnan (fraction))
    gtk_progress_bar_set_fraction (self->progress, fraction);
  grl_chart_view_set_dimmed (self->view, grl_session_is_stale (self->session) ||
                                             (!isnan (fraction) && self->runs.behind));
}

/* Keeps the same sort of history chosen, and of the same element if that is still listed. */
static void
list_traces (GrlSurgePane *self)
{
  g_autoptr (GStrvBuilder) builder = g_strv_builder_new ();
  gboolean same = g_list_model_get_n_items (G_LIST_MODEL (self->trace_names)) == self->choices->len;
  g_autoptr (GrlPath) main = grl_surge_main_path (self->solution);
  guint best = 0;

  for (guint i = 0; i < self->choices->len; i++) {
    const GrlTraceChoice *choice = &g_array_index (self->choices, GrlTraceChoice, i);
    g_autofree char *title = grl_trace_title (grl_solution_document (self->solution), main, choice,
                                              gtk_toggle_button_get_active (self->as_pressure),
                                              grl_session_units (self->session));
    g_strv_builder_add (builder, title);
    same = same && g_str_equal (title, gtk_string_list_get_string (self->trace_names, i));
    if (choice->kind == self->chosen.kind &&
        (best == 0 || choice->probe.key == self->chosen.probe.key))
      best = i;
  }

  g_auto (GStrv) names = g_strv_builder_end (builder);
  self->chosen = g_array_index (self->choices, GrlTraceChoice, best);
  self->listing = TRUE;
  if (!same)
    gtk_string_list_splice (self->trace_names, 0,
                            g_list_model_get_n_items (G_LIST_MODEL (self->trace_names)),
                            (const char *const *) names);
  gtk_drop_down_set_selected (self->trace_menu, best);
  self->listing = FALSE;
}

static void
look_at (GrlSurgePane *self, GrlSurgeProbe place)
{
  self->place = place;
  if (self->chosen.kind != GRL_TRACE_FLOW)
    self->chosen.kind = GRL_TRACE_HEAD;
}

/* Selected pumps and valves choose the suggested event, and an empty selection gives that up.
 * Returns whether they have changed. */
static gboolean
follow_selection (GrlSurgePane *self)
{
  const GrlDocument *document = grl_session_document (self->session);
  GrlKey selected = grl_session_selected (self->session);
  g_autoptr (GArray) machines = g_array_new (FALSE, FALSE, sizeof (GrlKey));
  guint count;
  const GrlKey *selection = grl_session_selection (self->session, &count);

  if (selected != self->selected &&
      (grl_document_link (document, selected) || grl_document_node (document, selected)))
    look_at (self, (GrlSurgeProbe){selected, NAN});
  self->selected = selected;

  for (guint i = 0; i < count; i++) {
    const GrlLink *link = grl_document_link (document, selection[i]);
    if (link && grl_kind_info (link->kind)->event != GRL_EVENT_NONE)
      g_array_append_val (machines, selection[i]);
  }
  if (grl_arrays_equal (machines, self->preferred) || (machines->len == 0 && count > 0))
    return FALSE;
  g_array_unref (self->preferred);
  self->preferred = g_steal_pointer (&machines);
  return TRUE;
}

/* Keeps `*with_event` as the steady solution with an event in it, or NULL. */
static void
prepare (GrlSurgePane *self, GrlSolution *steady, gboolean again, GrlSolution **seen,
         GrlSolution **with_event, GError **error)
{
  if (steady == *seen && *with_event && !again)
    return;
  g_clear_pointer (seen, grl_solution_unref);
  g_clear_pointer (with_event, grl_solution_unref);
  if (steady) {
    *seen = grl_solution_ref (steady);
    *with_event =
        grl_event_ensure (steady, (GrlKey *) self->preferred->data, self->preferred->len, error);
  }
}

static gboolean
run_hidden (gpointer data)
{
  GrlSurgePane *self = data;
  gboolean wanted = grl_events_any (grl_session_document (self->session)) ||
                    (self->seen && grl_surge_sidebar_keeps_suggestion (self->sidebar));

  self->hidden_source = 0;
  if (grl_session_is_stale (self->session))
    return G_SOURCE_REMOVE;
  prepare (self, wanted ? grl_session_solution (self->session) : NULL, FALSE, &self->steady,
           &self->solution, NULL);
  if (self->solution) {
    g_autoptr (GArray) choices = grl_trace_choices (self->solution, self->place);
    g_autoptr (GArray) probes = grl_trace_probes (choices);
    grl_surge_runs_submit (&self->runs, self->solution, probes, grl_session_units (self->session));
  } else {
    grl_surge_runs_forget (&self->runs);
    count_problems (self);
  }
  return G_SOURCE_REMOVE;
}

/* Under another pane the run goes on, so that its problems are still counted. */
static void
run_hidden_soon (GrlSurgePane *self)
{
  g_clear_handle_id (&self->hidden_source, g_source_remove);
  if (!gtk_widget_get_mapped (GTK_WIDGET (self)))
    self->hidden_source = g_timeout_add (HIDDEN_PAUSE_MS, run_hidden, self);
}

static void
grl_surge_pane_refresh (GrlStudyPane *pane, GrlSession *session)
{
  GrlSurgePane *self = GRL_SURGE_PANE (pane);
  g_autoptr (GError) error = NULL;
  gboolean again = follow_selection (self);

  self->seen = TRUE;
  g_clear_handle_id (&self->hidden_source, g_source_remove);
  prepare (self, grl_session_solution (session), again, &self->steady, &self->solution, &error);
  prepare (self, grl_session_pinned (session), again, &self->pinned_steady, &self->pinned, NULL);
  grl_surge_sidebar_set_case (self->sidebar, self->solution);
  note_suggestion (self);
  if (!self->pinned || !self->solution)
    grl_surge_runs_forget (&self->pinned_runs);
  if (!self->solution) {
    grl_surge_runs_forget (&self->runs);
    count_problems (self);
    show_message (self, error->message);
    show_progress (self);
    return;
  }

  g_clear_pointer (&self->choices, g_array_unref);
  self->choices = grl_trace_choices (self->solution, self->place);
  list_traces (self);
  g_autoptr (GArray) probes = grl_trace_probes (self->choices);
  grl_surge_runs_submit (&self->runs, self->solution, probes, grl_session_units (session));
  if (self->pinned)
    grl_surge_runs_submit (&self->pinned_runs, self->pinned, probes, grl_session_units (session));
  if (!self->runs.behind || !self->path)
    show_result (self);
  else
    show_figures (self, self->runs.result);
  show_progress (self);
}

static void
on_trace_chosen (GrlSurgePane *self)
{
  guint index = gtk_drop_down_get_selected (self->trace_menu);
  if (self->listing || !self->choices || index >= self->choices->len)
    return;
  self->chosen = g_array_index (self->choices, GrlTraceChoice, index);
  draw (self);
}

static void
on_pointed (GrlSurgePane *self, guint pipe, double distance)
{
  const GrlLink *link =
      grl_document_element_of (grl_session_document (self->session), pipe, GRL_KIND_PIPE);
  if (!link || !grl_surge_carries_wave (link))
    return;

  follow_selection (self);
  look_at (self, (GrlSurgeProbe){pipe, grl_chainage_round_along (
                                           self->runs.result ? self->runs.result->main : NULL, link,
                                           distance, grl_session_units (self->session))});
  grl_study_pane_refresh (self);
}

static void
on_scrubbed (GrlSurgePane *self, guint chart, double x)
{
  double along;
  GrlKey pipe = chart == 0 && self->path ? grl_path_locate (self->path, x, &along) : GRL_NO_KEY;

  if (pipe != GRL_NO_KEY) {
    on_pointed (self, pipe, along);
  } else if (chart == 1) {
    grl_wave_player_pause_at (self->player, x);
  }
}

/* The time under the pointer stays where it is. */
static void
on_zoomed (GrlSurgePane *self, guint chart, double time, double factor)
{
  if (chart != 1 || !self->runs.result)
    return;
  double whole = self->runs.result->duration;
  gboolean zoomed = self->to > 0 && self->to <= whole;
  double from = zoomed ? self->from : 0, span = zoomed ? self->to - from : whole;
  double wanted = MAX (span / factor, whole / MOST_ZOOM);

  self->from =
      wanted < 0.99 * whole ? CLAMP (time - (time - from) * wanted / span, 0, whole - wanted) : 0;
  self->to = wanted < 0.99 * whole ? MIN (self->from + wanted, whole) : 0;
  draw (self);
}

static void
on_quantity_toggled (GrlSurgePane *self)
{
  if (self->path)
    show_figures (self, self->runs.result);
  if (self->solution && self->choices)
    list_traces (self);
  draw (self);
}

static void
start_afresh (GrlSurgePane *self)
{
  grl_surge_runs_forget (&self->runs);
  grl_surge_runs_forget (&self->pinned_runs);
  g_clear_pointer (&self->path, grl_path_free);
  grl_wave_player_reset (self->player);
  g_array_set_size (self->preferred, 0);
  self->seen = FALSE;
  self->from = self->to = 0;
  self->selected = self->place.key = GRL_NO_KEY;
  self->chosen = self->shown = (GrlTraceChoice){GRL_TRACE_HEAD};
}

static void
grl_surge_pane_unmap (GtkWidget *widget)
{
  GrlSurgePane *self = GRL_SURGE_PANE (widget);

  grl_wave_player_pause_at (self->player, NAN);
  grl_surge_runs_stop (&self->pinned_runs);
  g_clear_pointer (&self->path, grl_path_free); /* its run may go */
  GTK_WIDGET_CLASS (grl_surge_pane_parent_class)->unmap (widget);
  run_hidden_soon (self);
}

static void
grl_surge_pane_unroot (GtkWidget *widget)
{
  GrlSurgePane *self = GRL_SURGE_PANE (widget);

  g_signal_handlers_disconnect_by_func (self->session, run_hidden_soon, self);
  g_clear_handle_id (&self->hidden_source, g_source_remove);
  grl_surge_runs_forget (&self->runs);
  GTK_WIDGET_CLASS (grl_surge_pane_parent_class)->unroot (widget);
}

static void
grl_surge_pane_dispose (GObject *object)
{
  GrlSurgePane *self = GRL_SURGE_PANE (object);

  grl_surge_runs_clear (&self->runs);
  grl_surge_runs_clear (&self->pinned_runs);
  g_clear_pointer (&self->choices, g_array_unref);
  g_clear_pointer (&self->path, grl_path_free);
  G_OBJECT_CLASS (grl_surge_pane_parent_class)->dispose (object);
}

static void
grl_surge_pane_finalize (GObject *object)
{
  GrlSurgePane *self = GRL_SURGE_PANE (object);

  g_array_unref (self->preferred);
  g_object_unref (self->sidebar);
  g_clear_pointer (&self->steady, grl_solution_unref);
  g_clear_pointer (&self->solution, grl_solution_unref);
  g_clear_pointer (&self->pinned_steady, grl_solution_unref);
  g_clear_pointer (&self->pinned, grl_solution_unref);
  G_OBJECT_CLASS (grl_surge_pane_parent_class)->finalize (object);
}

static void
grl_surge_pane_class_init (GrlSurgePaneClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);

  G_OBJECT_CLASS (class)->dispose = grl_surge_pane_dispose;
  G_OBJECT_CLASS (class)->finalize = grl_surge_pane_finalize;
  widget_class->unmap = grl_surge_pane_unmap;
  widget_class->unroot = grl_surge_pane_unroot;
  GRL_STUDY_PANE_CLASS (class)->refresh = grl_surge_pane_refresh;

  g_type_ensure (GRL_TYPE_CHART_VIEW);
  g_type_ensure (GRL_TYPE_WAVE_PLAYER);
  GRL_TEMPLATE (class, "panes/surge/surge-pane.ui");
  GRL_TEMPLATE_CHILDREN (class, GrlSurgePane, view, controls, player, as_pressure, trace_menu,
                         trace_names, progress);
  GRL_TEMPLATE_CALLBACKS (class, on_scrubbed, on_zoomed, draw, on_quantity_toggled,
                          on_trace_chosen);
}

static void
set_up_title (GtkListItemFactory *factory, GtkListItem *item)
{
  GtkWidget *label =
      g_object_new (GTK_TYPE_LABEL, "ellipsize", PANGO_ELLIPSIZE_END, "width-chars", 8, NULL);
  gtk_list_item_set_child (item, label);
}

static void
bind_title (GtkListItemFactory *factory, GtkListItem *item)
{
  gtk_label_set_text (GTK_LABEL (gtk_list_item_get_child (item)),
                      gtk_string_object_get_string (gtk_list_item_get_item (item)));
}

/* The button shortens a long title, so that it never widens the window. Its list does not. */
static void
shorten_titles (GtkDropDown *menu)
{
  g_autoptr (GtkListItemFactory) factory = gtk_signal_list_item_factory_new ();

  g_signal_connect (factory, "setup", G_CALLBACK (set_up_title), NULL);
  g_signal_connect (factory, "bind", G_CALLBACK (bind_title), NULL);
  gtk_drop_down_set_list_factory (menu, gtk_drop_down_get_factory (menu));
  gtk_drop_down_set_factory (menu, factory);
}

static void
grl_surge_pane_init (GrlSurgePane *self)
{
  self->preferred = g_array_new (FALSE, FALSE, sizeof (GrlKey));
  self->runs = (GrlSurgeRuns){show_result, show_progress, self};
  self->pinned_runs = (GrlSurgeRuns){show_result, NULL, self};
  gtk_widget_init_template (GTK_WIDGET (self));
  shorten_titles (self->trace_menu);
}

static GtkWidget *
get_sidebar (GrlPane *pane)
{
  return GTK_WIDGET (GRL_SURGE_PANE (pane)->sidebar);
}

static GtkWidget *
get_inset (GrlPane *pane)
{
  return grl_surge_sidebar_get_inset (GRL_SURGE_PANE (pane)->sidebar);
}

static void
grl_surge_pane_interface_init (GrlPaneInterface *pane)
{
  pane->get_inset = get_inset;
  pane->get_sidebar = get_sidebar;
}

static GtkWidget *
grl_surge_pane_new (GrlSession *session)
{
  GrlSurgePane *self = g_object_new (GRL_TYPE_SURGE_PANE, NULL);

  self->session = session;
  self->sidebar = g_object_ref_sink (GRL_SURGE_SIDEBAR (grl_surge_sidebar_new (session)));
  grl_chart_view_set_session (self->view, session);
  grl_study_pane_attach (GRL_STUDY_PANE (self), session, self->view);
  GRL_FOLLOW (session, "document-replaced", start_afresh, self);
  GRL_FOLLOW (session, "pointed", on_pointed, self);
  GRL_FOLLOW (session, "solved", run_hidden_soon, self);
  run_hidden_soon (self);
  return GTK_WIDGET (self);
}

const GrlPaneInfo grl_surge_pane_info = {N_ ("Surge"), N_ ("Water hammer"), grl_surge_pane_new,
                                         .warns = grl_events_any};
