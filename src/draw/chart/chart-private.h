#pragma once

#include "draw/base/placer.h"
#include "draw/base/text.h"
#include "draw/chart/axis.h"

#define GRL_BAR_HEIGHT 4.0 /* px at a scale of 1 */

struct GrlChart {
  GrlPlot *plot;
  guint column;
  double weight; /* of its column */
  GrlScale x, y;
  GArray *series, *fills, *bands, *rules, *markers;
  GrlReadoutFunc readout;
  gpointer readout_data;
  GDestroyNotify readout_destroy;

  /* From the layout. */
  GrlRect frame;
  double title_x; /* the left edge of the y title */
  gboolean lowest;
  GArray *x_ticks, *y_ticks;
};

struct GrlPlot {
  GrlUnits units;
  GPtrArray *charts;
  GArray *captions;
  GPtrArray *copies; /* every array and text that the charts point to */
  gboolean thumbnail;
  GrlRect area;
  double scale;
};

#define GRL_EACH(Type, item, array)                                     \
  for (const Type *item = (const Type *) (gconstpointer) (array)->data; \
       item && item < (const Type *) (gconstpointer) (array)->data + (array)->len; item++)

extern const GrlTextStyle grl_chart_axis_style;

/* The curve as GrlPoints in pixels, with no more points than can be seen. A NaN x breaks it. */
GArray *grl_chart_trace (const GrlChart *chart, const double *x, const double *y, guint count);

/* The ends of a rule, in pixels. False if it is outside the frame. */
gboolean grl_chart_rule_ends (const GrlChart *chart, const GrlChartRule *rule, GrlPoint ends[2]);
GrlRect grl_chart_band_box (const GrlChart *chart, const GrlBand *band); /* cut to the frame */
gboolean grl_chart_shows (const GrlChart *chart, GrlPoint pixel);
double grl_marker_radius (const GrlMarker *marker);

/* `traces` holds one for each series. */
void grl_chart_paint_labels (const GrlChart *chart, cairo_t *cr, const GrlTheme *theme,
                             const GPtrArray *traces);

void grl_plot_paint_captions (const GrlPlot *plot, cairo_t *cr, const GrlTheme *theme);

/* Amber is too pale for text. */
static inline GrlColour
grl_text_colour (GrlColour colour)
{
  return colour == GRL_COLOUR_AMBER ? GRL_COLOUR_AMBER_TEXT : colour;
}

/* What the readout and the sheet call a series, or NULL if they leave it out. */
const char *grl_series_name (const GrlSeries *series);
