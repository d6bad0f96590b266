/* Labelling one chart. Private to this folder. */
#pragma once

#include "draw/chart/chart-private.h"

#define GRL_LABEL_GAP 4.0

typedef struct {
  const GrlChart *chart;
  cairo_t *cr;
  const GrlTheme *theme;
  const GPtrArray *traces; /* one for each series */
  GrlPlacer *placer;
  GrlPlacer *moving; /* the lines that the other labels do not give way to */
} GrlLabeller;

static inline gboolean
grl_labeller_ignores (const GrlLabeller *self, guint series)
{
  return (g_array_index (self->chart->series, GrlSeries, series).flags & GRL_SERIES_MOVING) != 0;
}

static inline void
grl_chart_slide_into_frame (const GrlChart *chart, GrlRect *box)
{
  box->x = fmax (fmin (box->x, chart->x.end - box->width - 2), chart->x.start + GRL_LABEL_GAP);
}

/* labels.c */
void grl_labeller_draw (const GrlLabeller *self, GrlTextStyle style, const char *text, GrlRect box);

/* At the first clear place, or else over the least line. */
gboolean grl_labeller_draw_at_best (const GrlLabeller *self, GrlTextStyle style, const char *text,
                                    const GrlRect *candidates, guint count);

/* At a clear place a little way off, with a line to within `radius` of one of the targets. With
 * no radius, that ends in a dot. */
gboolean grl_labeller_lead (const GrlLabeller *self, GrlTextStyle style, const char *text,
                            const GrlPoint *targets, guint count, double radius);

/* line-labels.c */
typedef struct {
  const char *text; /* optional */
  GrlTextStyle style;
  const GrlPoint *points;
  guint count;
  double share; /* as a series' `label_at` */
  GrlSeriesFlags flags;
  const GrlPoint *about; /* optional, in pixels */
} GrlLineLabel;

void grl_labeller_name_line (const GrlLabeller *self, const GrlLineLabel *label);
