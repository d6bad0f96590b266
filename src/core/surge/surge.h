/* Water hammer in a whole network, by the method of characteristics, as in Wylie and Streeter.
 *
 *   events, line                    what happens, and the main that it happens to
 *   elements, devices               what each kind of node, link and device is to a surge
 *   pumps, impellers                a pump's rotor, and its four-quadrant characteristic
 *   check-valves, event-doubts      slam, and events that get in each other's way
 *   valves, instant-valves          valves, their strokes, and what one that lags would change
 *   tanks                           the account of the network's own tanks
 *   setup, plan                     the start, the time step and the duration
 *   build-grid, pipes, losses       from the document to a grid of plain numbers
 *   demands                         the water that leaves at junctions
 *   vents, pockets, air-results     air that enters, and the legs that it drains
 *   crests                          part-full legs that are not followed, and carry no wave
 *   solver/                         marches it: kernel.h along pipes, joints.c at their ends
 *   surge, pass, close-up           runs on finer and finer grids
 *   straight-runs, forces           the pipe between bends, and the force on it
 *   envelope, readings, summary     their results
 *   film                            what is kept for playing
 *   chainage, stretches             how places are named, and the unsafe ones
 *   hazards, doubts, intake-depth   their problems
 *   overrun                         where a run leaves what the model can do */
#pragma once

#include "core/surge/chainage.h"
#include "core/surge/solver/storage.h"

#define GRL_LEAST_ERROR 0.003   /* of a swing: what a finer grid may yet add to it */
#define GRL_LIMIT_ROUNDING 1e-3 /* m: a pipe that only touches a limit is within it */
#define GRL_DOUBTFUL_ERROR 0.02 /* of the surge: a larger error of the grid is warned of */
#define GRL_STRETCH_GAP 0.025   /* of the length: unsafe stretches that lie closer count as one */

/* A place whose history is kept: a node, a link, or a point `distance` along a pipe. A pipe with a
 * NaN distance gives the flow at its `from` end. */
typedef struct {
  GrlKey key;
  double distance;
} GrlSurgeProbe;

typedef struct GrlSurge GrlSurge;

/* Every member may be left at zero. */
typedef struct {
  const GrlUnits *units; /* that word the problems; else the document's */
  const GrlSurgeProbe *probes;
  guint n_probes;
  guint max_samples; /* in a trace; a longer run keeps the most telling of each few steps */
  guint max_frames;
  double effort;     /* s of nominal work beyond which an automatic step is refined no further */
  gboolean draft;    /* keep within the effort even if the step is then coarser than is promised */
  gboolean run_on;   /* past a duration that is given, until no extreme is to come */
  double fixed_step; /* s, in place of the automatic one and unrefined: for like trials */
  guint sweep;       /* index into grl_sweeps_list; the fastest is 0 */
  gboolean one_thread;    /* for runs that are side by side; the results are the same */
  gboolean doubts_valves; /* run again if one with no stroke time outruns a real one */
  gboolean forces;        /* find those on the straight runs: see forces.h */
  gboolean all_forces;    /* even in a town, where that slows the run */
  void (*progress) (double fraction, gpointer data); /* called on the running thread */
  gpointer progress_data;
  GCancellable *cancellable;
  /* For a trial: if the envelope so far fails it, the run neither goes on nor is refined. */
  gboolean (*has_failed) (const GrlSurge *so_far, gpointer data);
  gpointer failure_data;
} GrlSurgeOptions;

typedef enum {
  GRL_TRACE_HEAD,
  GRL_TRACE_FLOW,
  GRL_TRACE_LEVEL,      /* of a device */
  GRL_TRACE_GAS_VOLUME, /* of a device */
  GRL_TRACE_SPEED,      /* of a pump, as a ratio */
  GRL_N_TRACE_KINDS
} GrlTraceKind;

typedef struct {
  const char *name, *label; /* as in JSON; and untranslated */
  GrlQuantity quantity;
} GrlTraceInfo;
extern const GrlTraceInfo grl_trace_kinds[GRL_N_TRACE_KINDS];

/* Each array has a value for each of the run's times, or is NULL. */
typedef struct {
  GrlSurgeProbe probe;
  union {
    double *values[GRL_N_TRACE_KINDS];
    struct {
      double *head, *flow, *level, *gas_volume, *speed;
    };
  };
} GrlSurgeTrace;

/* The stations are the grid's points and those of the profile, with two at a fitting. */
typedef struct {
  guint reaches;          /* zero if it is closed, cut off, or too short to hold a wave */
  double wave_speed;      /* on the grid */
  double true_wave_speed; /* given, or from the wall */
  gboolean pipework;      /* short, at a pump or valve, and no part of a main */
  gboolean sucks;      /* a pump's suction line that is below atmospheric pressure in steady flow */
  double vent_suction; /* m below the atmosphere that drew air into it, if that is slight */
  double lowest_surface; /* of the water, in a leg whose vent has let air in; else NaN */
  gboolean below_outlet; /* that vent is an outlet */
  guint count;           /* of stations; zero for a link that carries no wave */
  double *distance, *elevation;
  double *steady_head, *max_head, *min_head; /* NaN where cut off */
  double *held_head;                         /* the highest that lasted for the run's `hold_time` */
  double reverse_speed;           /* the largest of a pump, as a share of its rated speed */
  guint frame_start, frame_count; /* its evenly spaced heads within each frame */
} GrlSurgePipe;

/* At an air valve, or at an outlet that has let air in. Each is NaN elsewhere. */
typedef struct {
  double drawn, fastest; /* m³ and m³/s of free air, inwards */
  double slam;           /* Pa: the largest jump as the air ran out of an air valve */
} GrlSurgeAir;

typedef struct {
  double steady_head, max_head, min_head;   /* NaN where cut off */
  double max_gas_volume;                    /* of a device that has gas; else NaN */
  double max_level, min_level;              /* of a device that has a level; else NaN */
  double min_gas_volume, steady_gas_volume; /* as `max_gas_volume` */
  gboolean expanding;                       /* its gas is at its largest when the run ends */
  GrlSurgeAir air;
  double released_volume; /* by a relief valve; else NaN */
} GrlSurgeNode;

/* A link's check valve. All is NaN if it has none, and from `deceleration` on if its flow never
 * turns. Velocities are those in the pipe that it feeds. */
typedef struct {
  double reverse_flow; /* the largest at any time, as a positive number */
  /* Of its hardest closure. The last two are NaN if it has not yet shut. */
  double reverse_velocity;
  double deceleration; /* m/s², as the flow turns */
  double slam_pressure, shut_time;
  /* Of an ideal valve, were it a typical swing check; else NaN. */
  double likely_velocity, likely_slam, likely_head;
  double max_head;     /* just beyond it */
  double assumed_bore; /* where it feeds no pipe of its own; else NaN */
  double time_step;    /* on which it was seen */
  gboolean flutters;   /* it opens part of the way, and shuts again */
} GrlSurgeCheck;

typedef struct {
  double pressure; /* NaN if there is no pipe with an answer */
  GrlKey pipe;
  double distance;
} GrlSurgeExtreme;

typedef enum { GRL_SURGE_MAINS, GRL_SURGE_PIPEWORK, GRL_N_SURGE_PARTS } GrlSurgePart;

typedef struct {
  GrlSurgeExtreme highest, lowest;
  double held_pressure; /* the highest without its spikes; NaN if that is no spike */
  double step_error;    /* how far the grid may be off, as a share of the surge; or NaN */
} GrlSurgeExtremes;

typedef struct GrlSurgeForces GrlSurgeForces;

/* It never changes, so threads share it. Nodes and pipes go by the document's indices. */
struct GrlSurge {
  GrlSolution *start; /* the steady state that it began from */
  GrlPath *main;      /* along which chainage is measured */
  double time_step, duration;
  double pipework_step;            /* of the close look at the pipework; NaN if there was none */
  double hold_time;                /* a peak that is over sooner is a spike */
  gboolean cut_short;              /* more effort would have refined the step, or run on */
  gboolean cavitates;              /* some pipe reached vapour pressure */
  gboolean parted;                 /* a pocket of air or vapour opened */
  GrlKey restless;                 /* a node with an extreme still to come, or GRL_NO_KEY */
  const GrlProblem *overrun;       /* how it left what the model can do, or NULL */
  double largest_move;             /* m from the steady head, anywhere */
  GrlSurgeExtreme highest, lowest; /* over all pipes */
  GrlSurgeExtremes parts[GRL_N_SURGE_PARTS];
  GArray *fast_valves;    /* of GrlKey: links and nodes whose valves outran real ones */
  GrlSurgeForces *forces; /* if they were asked for */
  GrlSurgeNode *nodes;
  GrlSurgePipe *pipes;
  GrlSurgeCheck *checks; /* by link */
  GPtrArray *problems;   /* of GrlProblem */

  guint n_times, n_traces;
  double *time;
  GrlSurgeTrace *traces; /* one for each probe */

  guint n_frames, frame_size;
  double frame_interval;
  float *frames;
  GArray *tracks; /* of GrlFilmTrack: what each frame ends with */
};

/* Runs the events of the solution's document. Fails if it is cancelled, if there is no steady
 * state or no pipe, if the run would be absurdly large, or if it goes unstable. */
GrlSurge *grl_surge_run (GrlSolution *solution, const GrlSurgeOptions *options, GError **error);
void grl_surge_unref (GrlSurge *surge);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (GrlSurge, grl_surge_unref)

/* By key; NULL if the run has no such element, or if the pipe is only a loss. */
const GrlSurgeNode *grl_surge_node (const GrlSurge *surge, GrlKey node);
const GrlSurgePipe *grl_surge_pipe (const GrlSurge *surge, GrlKey pipe);

/* Says that an answer rests on the run's `fast_valves`, if it has any. */
void grl_surge_report_instant_valves (const GrlSurge *surge, GPtrArray *problems);

/* Puts causes first, then what follows from them, doubts of a known size, and assumptions. */
void grl_surge_sort_problems (GPtrArray *problems);

/* Whether the run has pipework, whose extremes are given apart from those of the mains. */
gboolean grl_surge_has_pipework (const GrlSurge *surge);

/* Whether the steady pressure head is below `limit`, in m, anywhere along the pipe. */
gboolean grl_surge_starts_below (const GrlSurgePipe *pipe, double limit);

/* Writes the pipe's `frame_count` heads at a time, between the two nearest frames. */
void grl_surge_heads_at (const GrlSurge *surge, const GrlSurgePipe *pipe, double time,
                         double *heads);

/* The largest difference between two envelopes of one document, as a share of the second's surge.
 * A front that has moved by less than one reach makes no difference. */
double grl_surge_difference (const GrlSurge *coarse, const GrlSurge *fine, GrlSurgePart part);

/* y at x, straight between points whose x never falls, and level beyond them. */
double grl_surge_interpolate (const double *xs, const double *ys, guint count, double x);
