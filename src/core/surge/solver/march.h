/* Takes a grid through time. */
#pragma once

#include "core/surge/solver/force-meter.h"

#include <gio/gio.h>

/* recorder.c: keeps histories, and frames of the heads along the pipes. */
typedef struct {
  const GrlGrid *grid;
  guint n_times, n_frames, frame_size;
  double *time, frame_interval;
  float *frames;

  /* Its own. */
  GArray *channels, *takes;
  gboolean looks_inside;
  guint64 max_samples, max_frames;
  guint64 steps, sample_stride, frame_stride;
  guint64 next_sample, next_frame;
  guint sample, frame;
} GrlRecorder;

GrlRecorder grl_recorder_make (const GrlGrid *grid, guint max_samples, guint max_frames,
                               guint n_places);
void grl_recorder_clear (GrlRecorder *recorder);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (GrlRecorder, grl_recorder_clear)

/* The histories are the caller's to free. A point is counted from the start of its pipe. */
void grl_recorder_watch (GrlRecorder *recorder, const double *value, double **history);
void grl_recorder_watch_flow (GrlRecorder *recorder, const GrlSpan *span, double **history);
void grl_recorder_watch_point (GrlRecorder *recorder, guint link, guint point, double **heads,
                               double **flows);

/* A frame has the heads along the pipes, and then tracks, which are numbered from zero. A track is
 * the sum of what is filmed on it: here a link's flow, a share of the way along, times `sign`. */
void grl_recorder_film (GrlRecorder *recorder, guint track, const double *value);
void grl_recorder_film_flow (GrlRecorder *recorder, guint track, guint link, double share,
                             double sign);

/* Makes room for a run of this many steps in all. */
void grl_recorder_extend (GrlRecorder *recorder, guint64 steps);

/* Call it after a step's joints are solved, and before its spans are swept. */
void grl_recorder_take (GrlRecorder *recorder, guint64 step);

/* Ends the histories and frames at a step that it has taken. */
void grl_recorder_stop (GrlRecorder *recorder, guint64 step);

/* The steps from this one, inclusive, before it next looks inside a span. */
guint64 grl_recorder_free_steps (const GrlRecorder *recorder, guint64 step);

/* The head and flow that a point has in this step, worked out as the sweep is about to. */
double grl_span_peek (const GrlGrid *grid, const GrlSpan *span, guint point, gboolean started,
                      double *flow);

/* The span that holds a pipe's point, which becomes a point of that span. */
const GrlSpan *grl_grid_locate (const GrlGrid *grid, const GrlGridLink *link, guint *point);

/* settling.c: tells whether an extreme is still to come. */
typedef struct GrlSettling GrlSettling;
GrlSettling *grl_settling_new (GrlGrid *grid);
void grl_settling_free (GrlSettling *settling);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (GrlSettling, grl_settling_free)
void grl_settling_look (GrlSettling *settling, double time);    /* several times in a return time */
gboolean grl_settling_has_parted (const GrlSettling *settling); /* air or vapour has been seen */

/* A node with an extreme to come, or that was stirred within `quiet_time`; or −1. */
int grl_settling_find_restless (const GrlSettling *settling, double time, double quiet_time);

/* march.c */
typedef struct {
  double duration, longest; /* it runs on from the first towards the second, if it must */
  guint sweep;              /* index into grl_sweeps_list */
  void (*progress) (double fraction, gpointer data);
  gpointer progress_data;
  GCancellable *cancellable;
  gboolean one_thread;
  gboolean (*gives_up) (const GrlGrid *grid, gpointer data); /* optional: asked before it runs on */
  gpointer give_up_data;
  GrlForceMeter *forces; /* optional */
} GrlMarchOptions;

typedef struct {
  gboolean finished; /* else it was cancelled, or went unstable within the duration */
  double duration, hold_time;
  gboolean parted;
  int node; /* that is still restless, or that ran away; or −1 */
} GrlMarchEnd;

GrlMarchEnd grl_grid_march (GrlGrid *grid, GrlRecorder *recorder, const GrlMarchOptions *options);

/* Up to two figures, of which the second is 0 or 5 from 30 on. */
double grl_round_duration (double least);
