/* The envelope of a surge along a path, beside one history. */
#pragma once

#include "core/results/path.h"
#include "draw/base/figure.h"
#include "draw/chart/chart.h"
#include "draw/scene/overlay.h"
#include "draw/surge/traces.h"

typedef struct {
  const GrlSurge *surge;
  const GrlSurge *pinned;      /* optional */
  const GrlPath *path;         /* of the surge's own document */
  const GrlTraceChoice *trace; /* optional */
  double time;                 /* of the wave that is shown, or NaN */
  const GrlUnits *units;
  gboolean pressure; /* in place of head */
  gboolean playing;  /* so the labels keep still */
  double from, to;   /* the times that the history shows; the whole run unless they lie within it */
} GrlSurgePicture;

/* Chart 0 is the envelope, and chart 1 the history. */
GrlPlot *grl_surge_plot_new (const GrlSurgePicture *picture);

/* The path, the events and the wave, for the canvas. */
GrlOverlay *grl_surge_overlay_new (const GrlSurgePicture *picture);

/* The path of the main, or else the one for a selection that lies off that. */
GrlPath *grl_surge_choose_path (const GrlSurge *surge, const GrlKey *selection, guint count,
                                GError **error);

/* A run with the history that the standard figure shows. With no event, it takes a usual one. */
GrlSurge *grl_surge_figure_run (const GrlFigureRequest *request, GError **error);

/* The standard figure, of a run that is done. */
gboolean grl_surge_figure_paint (cairo_t *cr, double width, double height, const GrlSurge *surge,
                                 const GrlFigureRequest *request, GError **error);

GrlFigureFunc grl_figure_surge;
