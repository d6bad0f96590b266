/* Charts as data. A plot is one or more charts: columns side by side, each a stack on one x axis.
 *
 * All values are in stored units. Arrays and text are copied. Text is plain and already translated.
 * In every description a member left at zero takes a sensible default, but for the colour:
 *
 *   GrlPlot *plot = grl_plot_new (units);
 *   GrlChart *chart = grl_plot_add_column (plot, 1, &(GrlAxis){GRL_QUANTITY_FLOW, _("Flow")},
 *                                          &(GrlAxis){GRL_QUANTITY_HEAD, _("Head")});
 *   grl_chart_add_series (chart, &(GrlSeries){q, h, n, _("Pump"), GRL_COLOUR_BLUE});
 *   grl_plot_paint (plot, cr, (GrlRect){0, 0, width, height}, theme); */
#pragma once

#include "core/base/sheet.h"
#include "core/model/record.h"
#include "draw/base/theme.h"

typedef struct GrlPlot GrlPlot;
typedef struct GrlChart GrlChart; /* owned by its plot */

typedef struct {
  GrlQuantity quantity;
  const char *title;  /* the unit is added: "Head (m)" */
  double min, max;    /* a fixed range if min < max, else that of the data */
  gboolean from_zero; /* an automatic range includes zero */
  gboolean tight;     /* an automatic range ends at the data, not at a round number past it */
  gboolean log;
  gboolean whole; /* ticks at whole numbers only, for counts */
} GrlAxis;

typedef enum { GRL_DASH_SOLID, GRL_DASH_DASHED, GRL_DASH_DOTTED } GrlDash;

typedef enum {
  GRL_SERIES_MINOR = 1 << 0,      /* a thin line with a small, plain label */
  GRL_SERIES_GHOST = 1 << 1,      /* minor and faint: a pinned result */
  GRL_SERIES_NO_RANGE = 1 << 2,   /* does not widen an automatic range */
  GRL_SERIES_NO_READOUT = 1 << 3, /* left out of the readout and the sheet */
  GRL_SERIES_DOTS = 1 << 4,       /* a dot at each point */
  GRL_SERIES_LABEL_BELOW = 1 << 5,
  GRL_SERIES_HIDDEN = 1 << 6, /* only in the readout and the sheet */
  GRL_SERIES_MOVING = 1 << 7, /* the other labels stay where they are as it passes */
} GrlSeriesFlags;

/* A NaN breaks the line. The readout needs x that never falls; other series are only drawn. */
typedef struct {
  const double *x, *y;
  guint count;
  const char *label; /* on the curve; optional */
  GrlColour colour;
  GrlDash dash;
  GrlSeriesFlags flags;
  double width;     /* in pixels; 0 is 2.2, or 1.2 if minor */
  double label_at;  /* the share of the curve to try first; 0 is 0.3; above 1, only past its end */
  const char *name; /* in the readout and the sheet; the label if NULL */
  const GrlPoint *label_point; /* optional: the point that the label is about, such as a peak */
} GrlSeries;

/* The area between two curves, behind the grid. */
typedef struct {
  const double *x, *upper;
  const double *lower; /* NULL fills down to the axis */
  guint count;
  GrlColour colour;
  double alpha;           /* 0 is 0.1 */
  gboolean only_positive; /* only where upper is above lower, cut at the crossings */
} GrlFill;

/* A strip right across the chart, over a range of x or, if horizontal, of y. */
typedef struct {
  double from, to;
  const char *label;
  GrlColour colour;
  gboolean horizontal;
  double alpha; /* 0 is 0.08 */
  int lane; /* if not 0, only a solid bar: the nth from the foot of the chart, or −1 for its top */
} GrlBand;

/* A line right across the chart, at a value of x or, if horizontal, of y. */
typedef struct {
  double at;
  const char *label;
  GrlColour colour;
  gboolean horizontal;
  GrlDash dash;
  double width;      /* 0 is 1 */
  gboolean in_range; /* widens an automatic range */
  guint handle;      /* if not 0 it can be dragged, and this names it */
} GrlChartRule;

typedef enum {
  GRL_MARK_DOT,
  GRL_MARK_RING,
  GRL_MARK_SQUARE, /* hollow: a point of a curve */
  GRL_MARK_DIAMOND,
  GRL_MARK_NONE, /* only the label, beside the point */
  GRL_MARK_TEXT, /* only the label, centred on the point */
} GrlMarkShape;

typedef enum {
  GRL_MARKER_DROP_X = 1 << 0, /* a dotted line down to the x axis */
  GRL_MARKER_DROP_Y = 1 << 1, /* and across to the y axis */
  GRL_MARKER_BOLD = 1 << 2,   /* larger, with a bold label that is placed before all others */
  GRL_MARKER_MINOR = 1 << 3,  /* smaller, with a small label that is dropped if there is no room */
  GRL_MARKER_NO_RANGE = 1 << 4,
} GrlMarkerFlags;

typedef struct {
  double x, y;
  const char *label;
  GrlColour colour;
  GrlMarkShape shape;
  GrlMarkerFlags flags;
  guint handle;     /* if not 0 it can be dragged, and this names it */
  const char *hint; /* shown under the pointer: what it is, or what dragging it does */
} GrlMarker;

/* A note in the line over the charts. */
typedef struct {
  const char *text, *brief; /* the second is optional, for a narrow plot */
  GrlColour colour;
  gboolean swatch; /* it names the bars of that colour */
  gboolean bold;
} GrlCaption;

GrlPlot *grl_plot_new (const GrlUnits *units);
void grl_plot_free (GrlPlot *plot);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (GrlPlot, grl_plot_free)

/* Starts a column, with a share of the width in proportion to its weight. */
GrlChart *grl_plot_add_column (GrlPlot *plot, double weight, const GrlAxis *x, const GrlAxis *y);
GrlChart *grl_plot_add_below (GrlPlot *plot, const GrlAxis *y); /* in the last column */
guint grl_plot_n_charts (const GrlPlot *plot);
GrlChart *grl_plot_chart (const GrlPlot *plot, guint index); /* in the order of adding */

/* Each sort is painted in the order of adding, and its labels are placed in that order. */
void grl_chart_add_series (GrlChart *chart, const GrlSeries *series);
void grl_chart_add_fill (GrlChart *chart, const GrlFill *fill);
void grl_chart_add_band (GrlChart *chart, const GrlBand *band);
void grl_chart_add_rule (GrlChart *chart, const GrlChartRule *rule);
void grl_chart_add_marker (GrlChart *chart, const GrlMarker *marker);
void grl_plot_add_caption (GrlPlot *plot, const GrlCaption *caption);

/* Replaces the readout of the series with the caller's lines of text, or none if it returns NULL.
 */
typedef char *(*GrlReadoutFunc) (GrlPoint at, gpointer data);
void grl_chart_set_readout (GrlChart *chart, GrlReadoutFunc readout, gpointer data,
                            GDestroyNotify destroy);

void grl_plot_set_thumbnail (GrlPlot *plot, gboolean thumbnail); /* no text and no margins */

/* Lays the plot out in the area and paints it, on whatever is there. */
void grl_plot_paint (GrlPlot *plot, cairo_t *cr, GrlRect area, const GrlTheme *theme);

/* Every series that has a name or a label, against x. Series on the same x share its column. */
GrlSheet *grl_plot_to_sheet (const GrlPlot *plot);

/* The rest refer to the last layout, which painting makes too. */
void grl_plot_lay_out (GrlPlot *plot, GrlRect area, const GrlTheme *theme);
GrlRect grl_chart_frame (const GrlChart *chart);
GrlPoint grl_chart_to_pixel (const GrlChart *chart, GrlPoint data);
GrlPoint grl_chart_to_data (const GrlChart *chart, GrlPoint pixel);

/* Fixes the ranges at those of another plot, so that nothing moves under a drag. NULL frees them.
 */
void grl_plot_keep_ranges (GrlPlot *plot, const GrlPlot *other);

typedef struct {
  guint chart;
  GrlPoint data; /* under the pixel, or the handle's own place */
  guint handle;  /* the nearest within reach, or 0 */
} GrlPlotHit;

gboolean grl_plot_hit (const GrlPlot *plot, GrlPoint pixel, GrlPlotHit *hit);
GArray *grl_plot_list_handles (const GrlPlot *plot); /* of GrlPlotHit */

/* The values under a pixel, as lines of text; NULL if there are none. */
char *grl_plot_describe (const GrlPlot *plot, GrlPoint pixel);
void grl_plot_paint_readout (const GrlPlot *plot, cairo_t *cr, GrlPoint pixel,
                             const GrlTheme *theme);
