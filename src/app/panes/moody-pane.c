/* The Moody chart with the drawing's pipes on it. */
#include "app/panes/study-pane.h"
#include "app/widgets/follow.h"
#include "app/widgets/template.h"
#include "draw/moody/moody-plot.h"

#include <glib/gi18n-lib.h>

#define REACH 12.0        /* pixels */
#define FIRST_FACTOR 0.04 /* far enough from most answers for the path to be seen */

#define GRL_TYPE_MOODY_PANE (grl_moody_pane_get_type ())
G_DECLARE_FINAL_TYPE (GrlMoodyPane, grl_moody_pane, GRL, MOODY_PANE, GrlStudyPane)

struct _GrlMoodyPane {
  GrlStudyPane parent;
  GrlChartView *view;
  GtkCheckButton *iteration, *haaland, *swamee_jain, *barr, *blasius;
  double start, start_before_drag;
};

G_DEFINE_FINAL_TYPE (GrlMoodyPane, grl_moody_pane, GRL_TYPE_STUDY_PANE)

static void
grl_moody_pane_refresh (GrlStudyPane *pane, GrlSession *session)
{
  GrlMoodyPane *self = GRL_MOODY_PANE (pane);
  GrlMoodyRequest request = {
      .solution = grl_session_solution (session),
      .pinned = grl_session_pinned (session),
      .subject = grl_session_selected (session),
      .formulas = {[GRL_MOODY_HAALAND] = gtk_check_button_get_active (self->haaland),
                   [GRL_MOODY_SWAMEE_JAIN] = gtk_check_button_get_active (self->swamee_jain),
                   [GRL_MOODY_BARR] = gtk_check_button_get_active (self->barr),
                   [GRL_MOODY_BLASIUS] = gtk_check_button_get_active (self->blasius)},
      .iteration = gtk_check_button_get_active (self->iteration),
      .start = &self->start,
  };

  grl_chart_view_set_plot (self->view, grl_moody_plot_new (&request, grl_session_units (session)));
}

static void
on_pressed (GrlMoodyPane *self, guint index, double reynolds, double factor)
{
  GrlSession *session = grl_widget_session (self);
  const GrlDocument *document = grl_session_document (session);
  const GrlChart *chart = grl_plot_chart (grl_chart_view_get_plot (self->view), 0);
  GrlPoint pointer = grl_chart_to_pixel (chart, (GrlPoint){reynolds, factor}), at;
  GrlKey nearest = GRL_NO_KEY;
  double least = REACH * grl_session_theme (session)->scale;

  for (guint i = 0; index == 0 && i < grl_document_n_links (document); i++) {
    GrlKey key = grl_document_link_at (document, i)->key;
    if (!grl_moody_point (grl_session_solution (session), key, &at))
      continue;
    at = grl_chart_to_pixel (chart, at);
    if (hypot (at.x - pointer.x, at.y - pointer.y) < least) {
      least = hypot (at.x - pointer.x, at.y - pointer.y);
      nearest = key;
    }
  }
  if (nearest != GRL_NO_KEY)
    grl_session_reveal (session, nearest);
}

static void
on_drag_begin (GrlMoodyPane *self)
{
  self->start_before_drag = self->start;
}

static void
on_drag_update (GrlMoodyPane *self, guint handle, double reynolds, double factor)
{
  self->start = factor;
  grl_study_pane_refresh (self);
}

static void
on_drag_end (GrlMoodyPane *self, guint handle, gboolean cancelled)
{
  if (cancelled)
    on_drag_update (self, handle, NAN, self->start_before_drag);
}

static void
grl_moody_pane_class_init (GrlMoodyPaneClass *class)
{
  GRL_STUDY_PANE_CLASS (class)->refresh = grl_moody_pane_refresh;
  g_type_ensure (GRL_TYPE_CHART_VIEW);
  GRL_TEMPLATE (class, "panes/moody-pane.ui");
  GRL_TEMPLATE_CHILDREN (class, GrlMoodyPane, view, iteration, haaland, swamee_jain, barr, blasius);
  GRL_TEMPLATE_CALLBACKS (class, grl_study_pane_refresh, on_pressed, on_drag_begin, on_drag_update,
                          on_drag_end);
}

static void
grl_moody_pane_init (GrlMoodyPane *self)
{
  self->start = FIRST_FACTOR;
  gtk_widget_init_template (GTK_WIDGET (self));
}

static GtkWidget *
grl_moody_pane_new (GrlSession *session)
{
  GrlMoodyPane *self = g_object_new (GRL_TYPE_MOODY_PANE, NULL);

  grl_chart_view_set_session (self->view, session);
  grl_study_pane_attach (GRL_STUDY_PANE (self), session, self->view);
  return GTK_WIDGET (self);
}

const GrlPaneInfo grl_moody_pane_info = {N_ ("Moody"), N_ ("The pipes on the Moody chart"),
                                         grl_moody_pane_new};
