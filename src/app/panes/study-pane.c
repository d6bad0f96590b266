#include "app/panes/study-pane.h"

#include "app/widgets/follow.h"

typedef struct {
  GrlSession *session;
  GrlChartView *view;
  const GrlOverlay *overlay; /* the last that this pane gave; only ever compared */
} GrlStudyPanePrivate;

static void grl_study_pane_interface_init (GrlPaneInterface *pane);

G_DEFINE_TYPE_WITH_CODE (GrlStudyPane, grl_study_pane, ADW_TYPE_BIN,
                         G_ADD_PRIVATE (GrlStudyPane)
                             G_IMPLEMENT_INTERFACE (GRL_TYPE_PANE, grl_study_pane_interface_init))

static GrlStudyPanePrivate *
private_of (gpointer self)
{
  return grl_study_pane_get_instance_private (self);
}

void
grl_study_pane_refresh (gpointer pane)
{
  GrlStudyPane *self = GRL_STUDY_PANE (pane);
  GrlStudyPanePrivate *own = private_of (self);
  if (!gtk_widget_get_mapped (GTK_WIDGET (self)))
    return;
  if (own->view)
    grl_chart_view_set_dimmed (own->view, grl_session_is_stale (own->session));
  GRL_STUDY_PANE_GET_CLASS (self)->refresh (self, own->session);
}

void
grl_study_pane_set_overlay (GrlStudyPane *self, GrlOverlay *overlay)
{
  GrlStudyPanePrivate *own = private_of (self);
  if (overlay || (own->overlay && own->overlay == grl_session_overlay (own->session)))
    grl_session_set_overlay (own->session, overlay);
  own->overlay = overlay;
}

void
grl_study_pane_attach (GrlStudyPane *self, GrlSession *session, GrlChartView *view)
{
  static const char *const changes[] = {"solved", "selection-changed", "pinned-changed",
                                        "style-changed"};

  *private_of (self) = (GrlStudyPanePrivate){grl_widget_hold_session (self, session), view};
  for (guint i = 0; i < G_N_ELEMENTS (changes); i++)
    GRL_FOLLOW (session, changes[i], grl_study_pane_refresh, self);
}

static void
grl_study_pane_map (GtkWidget *widget)
{
  GTK_WIDGET_CLASS (grl_study_pane_parent_class)->map (widget);
  grl_study_pane_refresh (widget);
}

static void
grl_study_pane_unmap (GtkWidget *widget)
{
  grl_study_pane_set_overlay (GRL_STUDY_PANE (widget), NULL);
  GTK_WIDGET_CLASS (grl_study_pane_parent_class)->unmap (widget);
}

static void
grl_study_pane_class_init (GrlStudyPaneClass *class)
{
  GTK_WIDGET_CLASS (class)->map = grl_study_pane_map;
  GTK_WIDGET_CLASS (class)->unmap = grl_study_pane_unmap;
}

static void
grl_study_pane_init (GrlStudyPane *self)
{
}

static void
paint (GrlPane *pane, cairo_t *cr, double width, double height, const GrlTheme *theme)
{
  grl_chart_view_paint (private_of (pane)->view, cr, width, height, theme);
}

static GrlSheet *
get_sheet (GrlPane *pane)
{
  return grl_chart_view_get_sheet (private_of (pane)->view);
}

static void
grl_study_pane_interface_init (GrlPaneInterface *pane)
{
  pane->paint = paint;
  pane->get_sheet = get_sheet;
}
