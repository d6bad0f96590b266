/* The network as the solver sees it, and its state: numbers alone.
 *
 * Waves travel along spans of pipe. All else happens at joints, and in the ties between joints:
 * valves, pumps, fittings and pipes too short for a reach. Joints that are tied form a cluster,
 * which is solved as one. The network's nodes are the first joints. */
#pragma once

#include "core/base/graph.h"
#include "core/surge/solver/kernel.h"
#include "core/surge/solver/rotor.h"
#include "core/surge/solver/storage.h"

/* The time scales of a run, in s. */
typedef struct {
  double usual_duration; /* by hand estimates */
  double duration;       /* to run at least */
  double events_end;
  double return_time;  /* from the furthest node */
  double swing_period; /* of the slowest tank or vessel, or zero */
  guint event_node;
  double coarsest; /* the longest step that keeps what is promised */
  double wanted;   /* the step that also resolves the events and the friction */
  double roughest; /* the longest for a draft */
} GrlSurgePlan;

typedef struct {
  _Alignas(64) double head; /* two threads may solve neighbours, which must share no cache line */
  double steady_head, max_head, min_head;
  double last_head, held_head; /* at the last look, and the highest at two looks on end */
  double elevation;
  gboolean fixed;
  int row;           /* in its cluster, or −1 */
  double admittance; /* Σ 1/B of the spans that end here */
  double softness;   /* the admittance, or a typical one if no span ends here */
  double demand;
  double supply; /* what would flow in from the spans at zero head, less the demand */
  GrlStorage storage;
} GrlJoint;

/* As a GArray, which cannot be aligned. */
typedef struct {
  GrlJoint *data;
  guint len, room;
} GrlJointArray;

typedef struct {
  guint from, to;
  guint reaches;
  guint offset;      /* reaches of the pipe before it */
  double admittance; /* 1/B */
  double steady_flow;
  GrlReachLaw law;
  gboolean idle; /* a part-full leg, between two fixed joints */
  /* In pipework, each end gives way by a share of the head above its recent mean. */
  double give, forgetting; /* the second is the share by which the mean follows in a step */
  double mean_before, mean_after;
  /* Its place in its bundle: see grl_span_point. Its last end is `stride` after its first. */
  gssize origin, stride;
  guint first_end;
} GrlSpan;

/* What is swept at once: one span, or GRL_BUNDLE_WIDTH short ones of equal reaches. Their points
 * then alternate, so that a vector holds one point of each. */
typedef struct {
  gssize origin, end;
  guint reaches, width, first_end;
  gboolean gives;
  guint spans[GRL_BUNDLE_WIDTH];
  _Alignas(64) GrlBundleLaw law;
  double admittance[GRL_BUNDLE_WIDTH];
} GrlBundle;

typedef enum {
  GRL_HOLD_NOTHING,
  GRL_HOLD_HEAD_AFTER,  /* at most the setting */
  GRL_HOLD_HEAD_BEFORE, /* at least the setting */
  GRL_HOLD_DROP,        /* at least the setting */
  GRL_HOLD_MOST_FLOW,
  GRL_HOLD_FLOW,
} GrlHold;

/* An active tie throttles itself to hold its setting. */
typedef enum { GRL_TIE_OPEN, GRL_TIE_CLOSED, GRL_TIE_ACTIVE } GrlTieStatus;

/* Any loss that only depends on the flow. It is the first member of that law's own struct. */
typedef struct GrlTieLaw GrlTieLaw;
struct GrlTieLaw {
  GrlLoss (*loss) (const GrlTieLaw *law, double flow);
  double resistance; /* of a square law that is like it */
};

typedef struct GrlStroke GrlStroke;

/* Its loss is bias + linear Q + square Q|Q| + inertance dQ/dt, and then whichever it has of
 * throttle Q|Q| / opening², curve (Q / opening), (Q / emitter)^power, the law's and the rotor's. */
typedef struct {
  guint from, to;
  double flow, last_flow, last_change;
  GrlTieStatus status;
  gboolean locked; /* shut, whatever the heads */
  int one_way;     /* the sign of the only flow that it passes, or zero */
  gboolean ajar;   /* a late check valve that is open both ways, to flows down to `setting` */
  double bias, linear, square, square_back, inertance;
  double throttle, opening;
  double clear_opening; /* if not zero, the loss is throttle (clear_opening/opening − 1)² Q|Q| */
  const GrlCurve *curve;
  const GrlTieLaw *law;
  double emitter, power;
  GrlHold hold;
  double setting;
  GrlStroke *stroke; /* if that decides its status and its opening */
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
  double *scratch;
} GrlCluster;

typedef struct {
  guint joint;
  double steady;
  GrlSchedule schedule;
  int tie;           /* that draws it, or −1 */
  double per_demand; /* that tie’s `emitter`, for each m³/s; zero if the demand is fixed */
} GrlDemandEvent;

typedef struct {
  guint from, to;
  guint first_span, n_spans, reaches;
  guint frame_start, frame_count; /* its heads within each frame */
  int tie;                        /* that stands for the whole link, or −1 */
  int gate; /* of a pipe with spans: the tie that has its check valve or jet, or −1 */
} GrlGridLink;

/* A fixed joint at an end of a link's part-full leg. */
typedef struct {
  guint joint, link;
  double gained;           /* m³ that have come to it, beyond the steady flow */
  double spare_flow, room; /* that the leg can carry as well; and m³ that make no difference */
} GrlSurface;

typedef enum {
  GRL_EXIT_NONE,
  GRL_EXIT_SPENT,       /* a chamber or a tank */
  GRL_EXIT_LEG_EMPTIES, /* `detail` is the leg's shape */
  GRL_EXIT_CREST_FILLS, /* `detail` is the link, here and in the next */
  GRL_EXIT_CREST_DRAINS,
  GRL_EXIT_AIR_STRAYS,
  GRL_EXIT_CAVITY_GROWS,
} GrlExitKind;

/* How a run left what the model can do. It ends there. */
typedef struct {
  GrlExitKind kind;
  double time;
  guint node, detail;
} GrlExit;

#define GRL_MAX_SLAMS 16

/* A kink in the flow through a pump or valve, as when a check valve shuts. It sets the pipework
 * ringing. */
typedef struct {
  double size;           /* m³/s²: the largest jump in dQ/dt */
  double end;            /* s: of the burst of kinks that holds it */
  double late, late_end; /* the largest after that burst, and when the last like it came */
  /* [t, m of head], of late check valves in pipework. The last takes in any more. */
  GrlPoint slams[GRL_MAX_SLAMS];
  guint n_slams;
} GrlJolt;

static inline void
grl_jolt_lengthen (GrlJolt *jolt, double size, double time)
{
  jolt->size = MAX (jolt->size, size);
  jolt->end = MAX (jolt->end, time);
  if (jolt->late_end <= time)
    jolt->late = 0;
}

static inline void
grl_jolt_add_late (GrlJolt *jolt, double size, double time)
{
  if (size > jolt->late / 4)
    jolt->late_end = MAX (jolt->late_end, time);
  jolt->late = MAX (jolt->late, size);
}

typedef struct {
  const GrlSurgePlan *plan;
  double step;
  guint n_nodes, n_links, frame_size;
  GrlJolt jolt;
  GrlExit exit;
  GPtrArray *pockets;      /* of GrlPocket */
  GArray *tanks;           /* of GrlGridTank */
  GArray *chamber_nodes;   /* of guint */
  double cavity_room;      /* m³ of vapour that the pipes can hold and still count as full */
  gboolean has_dry_points; /* so no span may run ahead */
  gboolean runs_ahead;     /* in this block, the inside of a long span is ahead of its ends */
  double *steady_head;     /* of each point */
  GrlJointArray *joints;
  GArray *spans, *ties, *clusters, *demand_events, *surfaces;
  GArray *checks;       /* of GrlCheck */
  GArray *driven_ties;  /* of guint: with a rotor or a schedule */
  GrlStroke *strokes;   /* a list */
  GrlGraph tie_graph;   /* once it has its clusters */
  GrlGridLink *links;   /* by the network's index */
  guint *device_joints; /* by node: the joint that holds its device */
  double typical_admittance;
  GrlBundle *bundles;
  guint n_bundles;
  gssize n_points, n_narrow_points, shift;
  double *arrivals;  /* by end of a span: C / B of the wave that reaches its joint; then a zero */
  guint *end_places; /* by end: where its joint is in `heads` */
  double *heads;
  GrlLattice lattice;
  double *block;    /* that holds the lattice */
  GPtrArray *owned; /* rotors, laws and chambers */
} GrlGrid;

#define GRL_JOINT(grid, index) (&(grid)->joints->data[index])
#define GRL_SPAN(grid, index) (&g_array_index ((grid)->spans, GrlSpan, index))
#define GRL_TIE(grid, index) (&g_array_index ((grid)->ties, GrlTie, index))

static inline const GrlJoint *
grl_grid_device_joint (const GrlGrid *grid, guint node)
{
  return GRL_JOINT (grid, grid->device_joints[node]);
}

/* The index in the lattice of point k of a span, from 0 to its reaches. */
static inline gssize
grl_span_point (const GrlSpan *span, gssize k)
{
  return span->origin + k * span->stride;
}

/* The waves that meet at that point, between the solving of a step's joints and its sweep. */
static inline double *
grl_span_forward (const GrlGrid *grid, const GrlSpan *span, gssize k)
{
  return grid->lattice.forward + grl_span_point (span, k - grid->shift);
}

static inline double *
grl_span_backward (const GrlGrid *grid, const GrlSpan *span, gssize k)
{
  return grid->lattice.backward + grl_span_point (span, k + grid->shift);
}

/* The flow at its first point, likewise between the two. */
static inline double
grl_span_flow (const GrlGrid *grid, const GrlSpan *span)
{
  return (GRL_JOINT (grid, span->from)->head - *grl_span_backward (grid, span, 0)) *
         span->admittance;
}

/* The tie that has a link's check valve or jet, or −1. */
static inline int
grl_grid_gate (const GrlGrid *grid, guint link)
{
  return grid->links[link].reaches > 0 ? grid->links[link].gate : grid->links[link].tie;
}

/* grid.c */
GrlGrid *grl_grid_new (const GrlSurgePlan *plan, double step, guint n_nodes, guint n_links);
void grl_grid_free (GrlGrid *grid);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (GrlGrid, grl_grid_free)
gpointer grl_grid_keep (GrlGrid *grid, gconstpointer data, gsize size); /* a copy that it owns */
guint grl_grid_add_joint (GrlGrid *grid, double head, double elevation, gboolean fixed);
int grl_grid_add_tie (GrlGrid *grid, GrlTie tie); /* sets its bias, so that it starts at rest */
void grl_grid_balance_joints (GrlGrid *grid);     /* once it has its spans, ties and chambers */

/* bundles.c */
void grl_grid_allocate_lattice (GrlGrid *grid, gboolean cavities, gboolean unsteady_friction);
void grl_grid_make_room (GrlGrid *grid, gssize steps); /* for the waves to travel that far */

/* cluster.c */
GrlLoss grl_tie_loss (const GrlTie *tie, double flow, double step);
GrlGraph grl_grid_graph_ties (const GrlGrid *grid); /* its vertices are the joints */
void grl_grid_find_clusters (GrlGrid *grid);
gboolean grl_cluster_solve (GrlGrid *grid, const GrlCluster *cluster); /* FALSE unless it settles */

/* limits.c */
void grl_grid_leave (GrlGrid *grid, GrlExit exit); /* unless it has already */
void grl_grid_check_limits (GrlGrid *grid, double time);

/* How far the held quantity is on the side of its setting that needs no throttling, in m. */
static inline double
grl_tie_margin (const GrlTie *tie, double before, double after)
{
  return tie->hold == GRL_HOLD_HEAD_AFTER    ? tie->setting - after
         : tie->hold == GRL_HOLD_HEAD_BEFORE ? before - tie->setting
         : tie->hold == GRL_HOLD_DROP        ? before - after - tie->setting
         : tie->hold == GRL_HOLD_MOST_FLOW   ? (tie->setting - tie->flow) * tie->impedance
                                             : INFINITY;
}
