#include "app/dialogs/pump/candidates-window.h"

#include "app/dialogs/pump/curve-editor.h"
#include "app/session/runner.h"
#include "app/widgets/chart-view.h"
#include "app/widgets/dialog.h"
#include "app/widgets/follow.h"
#include "app/widgets/labels.h"
#include "app/widgets/template.h"
#include "core/base/quantity-text.h"
#include "core/study/pump/candidates.h"
#include "draw/pump/pump-plot.h"

#include <glib/gi18n-lib.h>

#define GRL_TYPE_CANDIDATES_WINDOW (grl_candidates_window_get_type ())
G_DECLARE_FINAL_TYPE (GrlCandidatesWindow, grl_candidates_window, GRL, CANDIDATES_WINDOW, AdwWindow)

struct _GrlCandidatesWindow {
  AdwWindow parent;
  AdwWindowTitle *heading;
  GtkWidget *list;
  GtkLabel *note;
  GrlChartView *view;

  GrlSession *session;
  GrlKey pump;
  GrlRunner runner;
};

G_DEFINE_FINAL_TYPE (GrlCandidatesWindow, grl_candidates_window, ADW_TYPE_WINDOW)

typedef struct {
  GrlSolution *solution;
  GrlKey pump;
  GrlUnits units;
  GArray *ranks;
  GrlPumpStudy *study;
} Job;

static void
do_job (gpointer data, GrlRun *run)
{
  Job *job = data;

  job->ranks = grl_candidates_rank (job->solution, job->pump, &job->units, run->cancellable);
  job->study = grl_pump_plot_study (job->solution, &job->pump, 1, 0, run->cancellable);
}

static void
clear_job (gpointer data)
{
  Job *job = data;

  grl_solution_unref (job->solution);
  g_clear_pointer (&job->ranks, g_array_unref);
  g_clear_pointer (&job->study, grl_pump_study_unref);
}

static GtkWidget *
make_label (const char *text, const char *style)
{
  GtkWidget *label =
      g_object_new (GTK_TYPE_LABEL, "label", text, "xalign", 0.0, "wrap", TRUE, "wrap-mode",
                    PANGO_WRAP_WORD_CHAR, "max-width-chars", 20, "hexpand", TRUE, NULL);
  gtk_widget_add_css_class (label, style);
  return label;
}

static void
add_button (GtkWidget *box, GtkWidget *button, const char *action, guint index)
{
  gtk_actionable_set_action_target (GTK_ACTIONABLE (button), "u", index);
  gtk_actionable_set_action_name (GTK_ACTIONABLE (button), action);
  gtk_widget_set_valign (button, GTK_ALIGN_CENTER);
  gtk_box_append (GTK_BOX (box), button);
}

static char *
list_figures (const GrlPumpDuty *duty, const GrlUnits *units)
{
  const struct {
    GrlQuantity quantity;
    double value;
  } figures[] = {{GRL_QUANTITY_HEAD, duty->head},
                 {GRL_QUANTITY_POWER, duty->shaft_power},
                 {GRL_QUANTITY_ENERGY_PER_VOLUME, duty->energy_per_volume}};
  GString *text = g_string_new (NULL);

  for (guint i = 0; i < G_N_ELEMENTS (figures); i++)
    if (figures[i].value > 0)
      g_string_append_printf (text, " · %s",
                              grl_show (units, figures[i].quantity, figures[i].value).text);
  return g_string_free (text, FALSE);
}

static GtkWidget *
make_row (const GrlCandidateRank *rank, guint place, const GrlUnits *units)
{
  static const char *const styles[] = {"success", "warning", "error"};
  GtkWidget *column = g_object_new (GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL,
                                    "spacing", 2, "margin-start", 12, "margin-end", 8, "margin-top",
                                    8, "margin-bottom", 10, NULL);
  GtkWidget *top = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 4);
  g_autofree char *title = g_strdup_printf ("%u. %s", place, rank->name);
  g_autofree char *figures = list_figures (&rank->duty, units);
  g_autofree char *verdict =
      g_strconcat (_ (grl_verdict_choice (rank->verdict)->label), figures, NULL);

  gtk_box_append (GTK_BOX (top), make_label (title, "heading"));
  add_button (top, grl_icon_button_new ("document-edit-symbolic", _ ("Edit this candidate")),
              "candidate.edit", rank->index);
  add_button (top, grl_icon_button_new ("user-trash-symbolic", _ ("Remove this candidate")),
              "candidate.remove", rank->index);
  add_button (top, gtk_button_new_with_label (_ ("Use")), "candidate.use", rank->index);
  gtk_box_append (GTK_BOX (column), top);
  gtk_box_append (GTK_BOX (column), make_label (verdict, styles[rank->verdict]));
  gtk_box_append (GTK_BOX (column), make_label (rank->reasons, "body"));
  return g_object_new (GTK_TYPE_LIST_BOX_ROW, "child", column, "activatable", FALSE, NULL);
}

static void
show_job (gpointer owner, gpointer data)
{
  GrlCandidatesWindow *self = owner;
  const Job *job = data;
  const char *id = grl_pump_study_link (job->study, job->study->group->focus)->id;
  double wanted = grl_candidates_wanted_flow (job->solution, job->pump);
  g_autofree char *subtitle =
      g_strdup_printf (wanted > 0 ? _ ("In place of %s, to deliver %s") : _ ("In place of %s"), id,
                       grl_show (&job->units, GRL_QUANTITY_FLOW, wanted).text);

  adw_window_title_set_subtitle (self->heading, subtitle);
  for (GtkWidget *row; (row = gtk_widget_get_first_child (self->list));)
    gtk_list_box_remove (GTK_LIST_BOX (self->list), row);
  for (guint i = 0; i < job->ranks->len; i++)
    gtk_list_box_append (
        GTK_LIST_BOX (self->list),
        make_row (&g_array_index (job->ranks, GrlCandidateRank, i), i + 1, &job->units));
  gtk_widget_set_visible (self->list, job->ranks->len > 0);
  gtk_widget_set_sensitive (self->list, TRUE);
  gtk_label_set_text (
      self->note,
      job->ranks->len > 0
          ? _ ("Each is solved in the whole system at full speed. Those that suit come first, by the energy that they use for each unit of volume.")
          : _ ("Add the pumps that you are choosing between. Each is tried in this pump’s place, and must deliver its flow. To ask for another flow, give the pump a set flow."));
  grl_chart_view_set_plot (
      self->view, grl_pump_plot_new (job->study, NULL, GRL_PUMP_SHOW_CANDIDATES, &job->units));
}

static void
refresh (GrlCandidatesWindow *self)
{
  static const GrlJobType type = {sizeof (Job), do_job, show_job, clear_job};
  GrlSolution *solution = grl_session_solution (self->session);

  gtk_widget_set_sensitive (self->list, !grl_session_is_stale (self->session));
  if (grl_session_is_stale (self->session))
    grl_runner_cancel (&self->runner);
  else if (!grl_document_element_of (grl_solution_document (solution), self->pump, GRL_KIND_PUMP))
    gtk_window_close (GTK_WINDOW (self));
  else {
    Job job = {grl_solution_ref (solution), self->pump, *grl_session_units (self->session)};
    grl_runner_start_or_finish (&self->runner, &type, self, &job, grl_solution_document (solution));
    gtk_widget_set_sensitive (self->list, !grl_runner_is_running (&self->runner));
  }
}

static void
on_add (GrlCandidatesWindow *self)
{
  grl_curve_editor_open_candidate (GTK_WIDGET (self), self->session, self->pump, -1);
}

static void
on_action (GtkWidget *widget, const char *action, GVariant *parameter)
{
  GrlCandidatesWindow *self = GRL_CANDIDATES_WINDOW (widget);
  guint index = g_variant_get_uint32 (parameter);
  gboolean use = g_str_equal (action, "candidate.use");

  if (g_str_equal (action, "candidate.edit")) {
    grl_curve_editor_open_candidate (widget, self->session, self->pump, (int) index);
    return;
  }

  GrlDocument *document = grl_session_begin (self->session, use ? _ ("Use Candidate Pump")
                                                                : _ ("Remove Candidate Pump"));
  GrlLink *pump = grl_document_edit (document, self->pump);
  if (use)
    grl_pump_adopt_candidate (pump, index);
  else
    g_ptr_array_remove_index (pump->pump.candidates, index);
  grl_session_commit (self->session);
  if (use)
    gtk_window_close (GTK_WINDOW (self));
}

static void
grl_candidates_window_dispose (GObject *object)
{
  GrlCandidatesWindow *self = GRL_CANDIDATES_WINDOW (object);

  grl_runner_clear (&self->runner);
  G_OBJECT_CLASS (grl_candidates_window_parent_class)->dispose (object);
}

static void
grl_candidates_window_class_init (GrlCandidatesWindowClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);

  G_OBJECT_CLASS (class)->dispose = grl_candidates_window_dispose;
  g_type_ensure (GRL_TYPE_CHART_VIEW);
  GRL_TEMPLATE (class, "dialogs/pump/candidates-window.ui");
  GRL_TEMPLATE_CHILDREN (class, GrlCandidatesWindow, heading, list, note, view);
  GRL_TEMPLATE_CALLBACKS (class, on_add);
  gtk_widget_class_install_action (widget_class, "candidate.edit", "u", on_action);
  gtk_widget_class_install_action (widget_class, "candidate.remove", "u", on_action);
  gtk_widget_class_install_action (widget_class, "candidate.use", "u", on_action);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
}

static void
grl_candidates_window_init (GrlCandidatesWindow *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}

void
grl_candidates_window_open (GtkWidget *parent, GrlSession *session, GrlKey pump)
{
  GrlCandidatesWindow *self = grl_dialog_new (GRL_TYPE_CANDIDATES_WINDOW, parent, session);

  self->session = session;
  self->pump = pump;
  grl_chart_view_set_session (self->view, session);
  grl_chart_view_set_message (self->view, _ ("Working out the system curve…"));
  GRL_FOLLOW (session, "solved", refresh, self);
  GRL_FOLLOW (session, "style-changed", refresh, self);
  gtk_window_present (GTK_WINDOW (self));
  refresh (self);
}
