/* What the window asks of a pane, and of the canvas. A pane does no work while it is unmapped. */
#pragma once

#include "app/session/session.h"
#include "core/base/sheet.h"

#define GRL_TYPE_PANE (grl_pane_get_type ())
G_DECLARE_INTERFACE (GrlPane, grl_pane, GRL, PANE, GtkWidget)

/* Each method is optional. */
struct _GrlPaneInterface {
  GTypeInterface parent;

  /* Paints what the pane shows, for copy and export. */
  void (*paint) (GrlPane *self, cairo_t *cr, double width, double height, const GrlTheme *theme);

  /* The numbers behind it, for CSV. The caller frees the sheet. May be NULL. */
  GrlSheet *(*get_sheet) (GrlPane *self);

  /* A widget, kept by the pane, that the sidebar shows while the pane is in view. */
  GtkWidget *(*get_sidebar) (GrlPane *self);

  /* Another, that stands above the results on the page of one selected element. */
  GtkWidget *(*get_inset) (GrlPane *self);
};
