/* A pane that is worked out afresh from the solution and the selection, whenever they change while
 * it is in view. It copies and exports its chart view, and clears its overlay when it leaves. */
#pragma once

#include "app/widgets/chart-view.h"
#include "app/widgets/pane.h"

#define GRL_TYPE_STUDY_PANE (grl_study_pane_get_type ())
G_DECLARE_DERIVABLE_TYPE (GrlStudyPane, grl_study_pane, GRL, STUDY_PANE, AdwBin)

struct _GrlStudyPaneClass {
  AdwBinClass parent;
  void (*refresh) (GrlStudyPane *self, GrlSession *session);
};

/* A pane's file ends with one of these, called grl_NAME_pane_info, and window/pane-area.c lists
 * NAME. Text is untranslated. */
typedef struct {
  const char *label, *tooltip;
  GtkWidget *(*create) (GrlSession *session);
  gboolean (*applies) (const GrlDocument *document); /* optional: else it always has a tab */
  gboolean (*warns) (const GrlDocument *document);   /* optional: it then works out of sight */
} GrlPaneInfo;

/* Call once. It holds the session. `view` may be NULL in a pane that implements GrlPane itself. */
void grl_study_pane_attach (GrlStudyPane *self, GrlSession *session, GrlChartView *view);
void grl_study_pane_refresh (gpointer pane);

/* Takes the overlay, which may be NULL. */
void grl_study_pane_set_overlay (GrlStudyPane *self, GrlOverlay *overlay);
