/* The network as a surge run sees it, and its state. Private to this folder.
 *
 * Waves travel along spans of pipe. All else happens at joints, and in the ties between joints:
 * valves, pumps, fittings and pipes too short for a reach. Joints that are tied form a cluster,
 * which is solved as one. The document's nodes are the first joints. */
#pragma once

#include "core/results/solved-network.h"
#include "core/surge/kernel.h"
#include "core/surge/rotor.h"
#include "core/surge/store.h"
#include "core/surge/surge.h"

/* Spare room at each end of the travelling arrays: the steps between two rewinds. */
#define GRL_GRID_SLACK 1024

/* The share of a reach that is free gas, at atmospheric pressure. */
#define GRL_VOID_FRACTION 1e-7

/* What is the same for every time step that is tried. */
typedef struct {
  GrlSolution *solution;
  const GrlDocument *document;
  const GrlNetwork *network;
  const GrlState *state;
  const GrlSurgeSettings *settings;
  GrlUnits units;
  GArray *events;     /* of GrlKey */
  double *head;       /* of each node; NaN if it takes no part */
  double *wave_speed; /* of each pipe */
  double *travel;     /* s along each pipe that takes part; else zero */
  double total_travel;
  gboolean *pipework;  /* by link */
  gboolean only_pumps; /* have events */
  GrlRotor **rotors;   /* by link: of each pump that takes part, at the start */
  GPtrArray *problems;
} GrlSurgeCase;

typedef struct {
  double head, steady_head, max_head, min_head;
  double last_head, held_head; /* at the last look, and the highest at two looks on end */
  double elevation;
  gboolean fixed;
  double admittance; /* Σ 1/B of the spans that end here */
  double softness;   /* the admittance, or a typical one if no span ends here */
  double demand;
  double supply; /* what would flow in from the spans at zero head, less the demand */
  int row;       /* in its cluster, or −1 */
  GrlStore store;
} GrlJoint;

typedef struct {
  guint from, to;
  gssize first; /* point */
  guint reaches;
  guint offset;      /* reaches of the pipe before it */
  double admittance; /* 1/B */
  double flow;       /* at its first point */
  GrlReachLaw law;
  /* In pipework, each end gives way by a share of the head above its recent mean. */
  double give, forgetting; /* the second is the share by which the mean follows in a step */
  double mean_before, mean_after;
} GrlSpan;

typedef enum {
  GRL_HOLD_NOTHING,
  GRL_HOLD_HEAD_AFTER,  /* at most the setting */
  GRL_HOLD_HEAD_BEFORE, /* at least the setting */
  GRL_HOLD_DROP,        /* at least the setting */
  GRL_HOLD_MOST_FLOW,
  GRL_HOLD_FLOW,
} GrlHold;

/* Its loss is bias + linear Q + square Q|Q| + inertance dQ/dt, and then whichever it has of
 * throttle Q|Q| / opening², curve (Q / opening), (Q / emitter)^power and the rotor's. */
typedef struct {
  guint from, to;
  double flow, last_flow, last_change;
  GrlStatus status;
  gboolean locked; /* shut, whatever the heads */
  int one_way;     /* the sign of the only flow that it passes, or zero */
  double bias, linear, square, square_back, inertance;
  double throttle, opening;
  double clear_opening; /* if not zero, the loss is throttle (clear_opening/opening − 1)² Q|Q| */
  const GrlCurve *curve;
  double emitter, power;
  GrlHold hold;
  double setting;
  GrlRotor *rotor;
  GrlSchedule schedule;            /* of the opening */
  double impedance;                /* a typical B, that turns its flows into heads */
  double base, from_gain, to_gain; /* Q = base + from_gain δH(from) − to_gain δH(to) */
} GrlTie;

typedef struct {
  guint *joints, n_joints; /* the free ones, by row */
  GrlTie **ties;
  guint n_ties;
  guint band; /* the furthest apart that two tied rows are */
} GrlCluster;

typedef struct {
  guint joint;
  double steady;
  GrlSchedule schedule;
  int tie; /* that draws it, or −1 */
} GrlDemandEvent;

typedef struct {
  guint first_span, n_spans, reaches;
  int tie; /* that stands for the whole link, or −1 */
} GrlGridLink;

/* A kink in the flow through a pump or valve, as when a check valve shuts. It sets the pipework
 * ringing. */
typedef struct {
  double size; /* m³/s²: the largest jump in dQ/dt */
  double end;  /* s: of the burst of kinks that holds it */
  double late; /* the largest after that burst */
} GrlJolt;

typedef struct {
  const GrlSurgeCase *source;
  double step;
  gboolean lumps_pipework; /* that has too few reaches to ring truly */
  GrlJolt jolt;
  double *last_head, *held_head; /* of each point, as for a joint */
  GArray *joints, *spans, *ties, *clusters, *demand_events;
  GArray *lone_joints;  /* of guint: free, and in no cluster */
  GArray *driven_ties;  /* of guint: with a rotor or a schedule */
  GrlGridLink *links;   /* by the document's index */
  guint *device_joints; /* by node: the joint that holds its device */
  double typical_admittance;
  gssize n_points, shift;
  GrlLattice lattice;
  double *block; /* that holds the lattice */
  GPtrArray *rotors, *problems;
  double *scratch;
} GrlGrid;

#define GRL_JOINT(grid, index) (&g_array_index ((grid)->joints, GrlJoint, index))
#define GRL_SPAN(grid, index) (&g_array_index ((grid)->spans, GrlSpan, index))
#define GRL_TIE(grid, index) (&g_array_index ((grid)->ties, GrlTie, index))

/* case.c */
gboolean grl_surge_case_init (GrlSurgeCase *source, GrlSolution *solution,
                              const GrlSurgeOptions *options, GError **error);
void grl_surge_case_clear (GrlSurgeCase *source);
gboolean grl_surge_case_is_shut (const GrlSurgeCase *source,
                                 guint link); /* by the user or a control */
gboolean grl_surge_case_has_link (const GrlSurgeCase *source, guint link);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (GrlSurgeCase, grl_surge_case_clear)

/* plan.c */
typedef struct {
  double usual_duration; /* by hand estimates */
  double duration;       /* to run at least */
  double events_end;
  double return_time;  /* from the furthest node */
  double swing_period; /* of the slowest tank or vessel, or zero */
  guint event_node;
  double coarsest; /* the longest step that keeps what is promised */
  double wanted;   /* the step that also resolves the events and the friction */
} GrlSurgePlan;

GrlSurgePlan grl_surge_plan (const GrlSurgeCase *source, gboolean run_on);
double grl_surge_round_duration (double least);

/* A step up to the limit that suits the pipes of that part. */
double grl_surge_fit_step (const GrlSurgeCase *source, GrlSurgePart part, double limit);
double grl_surge_work (const GrlSurgeCase *source, double step, double duration); /* nominal s */

/* One run on one grid. */
typedef struct {
  const GrlSurgeCase *source;
  const GrlSurgePlan *plan;
  double step;
  double duration, longest; /* it runs on from the first towards the second, if it must */
  gboolean lumps_pipework;
} GrlSurgePass;

/* surge.c: gives the envelope, and the problems of the devices. `jolt` may be NULL. */
GrlSurge *grl_surge_run_pass (const GrlSurgePass *pass, const GrlSurgeOptions *options,
                              GrlJolt *jolt, GError **error);

/* close-up.c */
double grl_surge_ring_share (const GrlSurge *surge, const GrlSurgeCase *source, double jolt);
gboolean grl_surge_add_close_up (GrlSurge *surge, GrlSurgePass pass, GrlJolt jolt, double effort,
                                 const GrlSurgeOptions *options, GError **error);

/* grid.c */
GrlGrid *grl_grid_new (const GrlSurgePass *pass);
void grl_grid_free (GrlGrid *grid);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (GrlGrid, grl_grid_free)
guint grl_grid_add_joint (GrlGrid *grid, double head, double elevation, gboolean fixed);
void grl_grid_add_tie (GrlGrid *grid, GrlTie tie); /* sets its bias, so that it starts at rest */

/* pipes.c */
void grl_grid_add_pipe (GrlGrid *grid, guint link);
void grl_grid_fill_lattice (GrlGrid *grid);
double grl_surge_vapour_head (const GrlSurgeCase *source, double elevation, double steady_head);
double grl_surge_pipe_elevation (const GrlDocument *document, const GrlLink *pipe, double distance);
GrlTie grl_surge_pipe_friction (const GrlSurgeCase *source, guint link); /* of its whole length */

/* fixtures.c */
void grl_grid_add_machine (GrlGrid *grid, guint link_index); /* a valve, turbine or pump */
void grl_grid_add_device (GrlGrid *grid, guint node);
GrlTie grl_grid_link_tie (const GrlGrid *grid, guint link); /* its ends, flow and status */

/* cluster.c */
GrlLoss grl_tie_loss (const GrlTie *tie, double flow, double step);
void grl_grid_find_clusters (GrlGrid *grid);
gboolean grl_cluster_solve (GrlGrid *grid, const GrlCluster *cluster);

/* march.c: fills in the duration, the times, the traces and the frames. */
gboolean grl_grid_march (GrlGrid *grid, const GrlSurgePass *pass, GrlSurge *surge,
                         const GrlSurgeOptions *options, GError **error);

/* swing.c */
typedef struct GrlSwing GrlSwing;
GrlSwing *grl_swing_new (const GrlGrid *grid, const GrlSurgePlan *plan);
void grl_swing_free (GrlSwing *swing);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (GrlSwing, grl_swing_free)
void grl_swing_look (GrlSwing *swing, double time);    /* several times in a return time */
gboolean grl_swing_has_parted (const GrlSwing *swing); /* air or vapour has been seen */

/* The index of a node with an extreme to come, or that was stirred within `quiet_time`; or −1. */
int grl_swing_find_restless (const GrlSwing *swing, double time, double quiet_time);

/* recorder.c */
typedef struct GrlRecorder GrlRecorder;
GrlRecorder *grl_recorder_new (const GrlGrid *grid, GrlSurge *surge, const GrlSurgeOptions *options,
                               guint64 steps);
void grl_recorder_free (GrlRecorder *recorder);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (GrlRecorder, grl_recorder_free)

/* Makes room for a run that goes on to this many steps. */
void grl_recorder_extend (GrlRecorder *recorder, guint64 steps);

/* Call it after a step's joints are solved, and before its spans are swept. */
void grl_recorder_take (GrlRecorder *recorder, guint64 step);

/* The steps from this one, inclusive, before it next looks inside a span. */
guint64 grl_recorder_free_steps (const GrlRecorder *recorder, guint64 step);

/* envelope.c */
void grl_surge_lay_out (GrlSurge *surge, const GrlGrid *grid);
void grl_grid_start_holding (GrlGrid *grid); /* takes every head so far to have lasted */
void grl_grid_hold_heads (GrlGrid *grid);    /* call it once in each hold time */
void grl_surge_take_envelope (GrlSurge *surge, const GrlGrid *grid);
void grl_surge_widen_envelope (GrlSurge *surge, GrlSurge *other); /* may swap their pipes */
void grl_surge_find_extremes (GrlSurge *surge, const GrlSurgeCase *source);

/* hazards.c */
void grl_surge_check_machines (GrlSurge *surge, const GrlGrid *grid); /* pumps and devices */
void grl_surge_check_pipes (GrlSurge *surge, const GrlSurgeCase *source);

/* doubts.c */
void grl_surge_report_doubts (GrlSurge *surge, const GrlSurgeCase *source, gboolean draft);
