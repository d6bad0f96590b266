/* What a pane puts on the canvas. Distances are metres from a link's `from` end. Keys that the
 * document does not have are passed over. Build one with the functions; the painter reads the
 * members. */
#pragma once

#include "core/model/problem.h"

/* Heads at one instant, at evenly spaced points from one end of the pipe to the other. */
typedef struct {
  GrlKey pipe;
  double *heads;
  guint count;
} GrlOverlayWave;

typedef struct {
  GrlKey link;
  gboolean forward; /* the loop passes from `from` to `to` */
} GrlOverlayLeg;

/* Shares of a pipe's length, from its `from` end. */
typedef struct {
  GrlKey pipe;
  double from, to;
  gboolean flowing; /* water runs along its floor */
} GrlOverlayDry;

/* An element at one instant of a surge. What does not apply to it is NaN. */
typedef struct {
  double head, pressure, outflow; /* of a node */
  double level, gas_volume;       /* of its device */
  double fill;                    /* from 0 to 1: where that device's water is drawn */
  double setting;                 /* a pump's speed, or a valve's opening */
  gboolean boils;
} GrlInstant;

typedef struct GrlOverlay {
  GArray *path;                     /* of GrlKey */
  GArray *waves;                    /* of GrlOverlayWave */
  GArray *dry;                      /* of GrlOverlayDry */
  double wave_span;                 /* m above or below the steady head that gets the full colour */
  double lowest_head, highest_head; /* that the waves ever reach, for Side to show; or NaN */
  GrlKey probe;                     /* a pipe or a node, or GRL_NO_KEY */
  double probe_distance;
  char *probe_label;
  GArray *loop; /* of GrlOverlayLeg */
  char *loop_label;
  GHashTable *flows, *labels, *instants; /* by key */
} GrlOverlay;

GrlOverlay *grl_overlay_new (void);
void grl_overlay_free (GrlOverlay *overlay);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (GrlOverlay, grl_overlay_free)

/* A pale band along a link, such as one of the path that a chart follows. */
void grl_overlay_add_path (GrlOverlay *overlay, GrlKey link);

/* The pipe is red where the head is above its steady value and blue where it is below, and Side
 * draws the heads as a line. Copies `heads`. Set `wave_span` once for a whole run, so that the
 * colours fade as the wave does; left at zero, the largest change at this instant is used. */
void grl_overlay_add_wave (GrlOverlay *overlay, GrlKey pipe, const double *heads, guint count);

/* A stretch that holds air, which may have no length. It replaces the pipe's steady ones. */
void grl_overlay_add_dry (GrlOverlay *overlay, GrlOverlayDry dry);

/* A dot on a pipe or a node. The label is optional. */
void grl_overlay_set_probe (GrlOverlay *overlay, GrlKey key, double distance, const char *label);

/* Adds the next link of a loop, or of a path between reservoirs. */
void grl_overlay_add_loop_leg (GrlOverlay *overlay, GrlKey link, gboolean forward);
void grl_overlay_set_loop_label (GrlOverlay *overlay, const char *label);

/* A flow to show, with its arrow, in place of the solved one. */
void grl_overlay_set_flow (GrlOverlay *overlay, GrlKey link, double flow);
double grl_overlay_get_flow (const GrlOverlay *overlay, GrlKey link); /* or NaN */

/* Plain text to show under an element's id, in place of its results. */
void grl_overlay_set_label (GrlOverlay *overlay, GrlKey key, const char *text);
const char *grl_overlay_get_label (const GrlOverlay *overlay, GrlKey key); /* or NULL */

/* A state to show in place of the solved one. */
GrlInstant *grl_overlay_edit_instant (GrlOverlay *overlay, GrlKey key);
const GrlInstant *grl_overlay_get_instant (const GrlOverlay *overlay, GrlKey key); /* or NULL */
