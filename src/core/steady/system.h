/* The equations of one network as the solver works on them. For this folder only. */
#pragma once

#include "core/steady/laplacian.h"
#include "core/steady/parts.h"
#include "core/steady/pipe-batch.h"
#include "core/steady/skeleton.h"
#include "core/steady/state.h"

/* The least slope in the matrix, in s/m². It shapes the steps and not the answer, so a link with no
 * resistance still loses no head. */
#define GRL_LEAST_SLOPE 1e-7

/* A cold start takes each loss as linear in the flow, and right at this velocity. */
#define GRL_TYPICAL_VELOCITY 0.3

/* Less than this, in m³/s, is no flow in any network. */
#define GRL_FLOW_ROUNDING 1e-13

/* In a chain, a pipe's flow is a difference of two others. Above this resistance the rounding of
 * that difference would show in the heads, so the pipe is a branch of its own. */
static inline gboolean
grl_pipe_is_narrow (const GrlNetworkLink *pipe)
{
  return pipe->pipe.resistance + pipe->minor + pipe->minor_reverse > 1e10;
}

typedef enum {
  GRL_ROLE_PASSIVE, /* a pipe, or a valve that does not regulate */
  GRL_ROLE_PUMP,
  GRL_ROLE_SET_FLOW,
  GRL_ROLE_PRV,
  GRL_ROLE_PSV,
  GRL_ROLE_PBV,
  GRL_ROLE_FCV,
} GrlRole;

/* A link that may have a status. An active PRV or PSV holds a joint's head, and any other active
 * device carries its target flow. */
typedef struct {
  guint link, branch, from, to;
  GrlRole role;
  GrlStatus status, former; /* now, and at the last Newton step */
  int sense, former_sense;  /* the way that it is open, if it takes head to open it */
  GrlReason bar[2];         /* why it may not flow forwards, and backwards */
  double target;            /* a head to hold, or a flow */
  double threshold;         /* the loss at which it starts to flow: minus a pump's shut-off head */
  double typical_flow;
  guint activated;  /* when, in turns: the latest valve to act wins a conflict */
  guint8 forced;    /* times that grounding has changed it in this turn */
  gboolean blocked; /* too narrow to carry any flow, and so barred */
  gboolean was_live;
  gboolean released; /* by grounding, in this turn */
  gboolean retried;  /* a humped pump has had its try in this solve */
  guint8 reopenings; /* of a PRV or PSV, in this solve */
  guint8 defeats;    /* times in this solve that the demands beyond have forced it open */
  double last_step, last_but_one;
} GrlDeviceState;

typedef enum { GRL_SINK_DEMAND, GRL_SINK_EMITTER, GRL_SINK_LEAK } GrlSinkKind;

/* An outflow that depends on the head: Q = coefficient · (head − base)^exponent, within limits. */
typedef struct {
  GrlSinkKind kind;
  guint joint;
  double base, coefficient, exponent, least, most;
  double flow;
  double conductance, shortfall; /* the step is shortfall + conductance · ΔH */
} GrlSink;

typedef struct {
  double head, flow; /* the largest residuals */
  guint branch, joint;
} GrlResiduals;

typedef struct {
  const GrlNetwork *network;
  GrlSkeleton *skeleton;
  GrlLaplacian *matrix;
  GrlPipeBatch chained, twigs;
  double *gathered; /* for each node: its fixed demand, with that of its trees */
  double *drawn;    /* for each chained pipe: the demands before it in its chain */
  double *typical;  /* for each chained pipe: a flow to start from */

  /* For each joint. */
  double *head, *demand;
  double *step;    /* the net inflow, and then the change of head */
  guint8 *reached; /* by some source, whatever the statuses */
  guint8 *live;    /* its head is settled by the present statuses */
  guint *holder;   /* the device that holds its head, or GRL_NONE */
  guint *queue, *group;

  /* For each branch. */
  double *flow, *loss, *slope;
  double *conductance, *excess; /* 1/slope, and the head difference less the loss */
  double *change;               /* of the flow in the last step */
  guint8 *conducts;             /* it follows its law */
  guint *slot;

  guint n_devices;
  GrlDeviceState *devices;
  GArray *sinks;  /* of GrlSink */
  GArray *pinned; /* of guint: free joints that are held or not live */
  GArray *held;   /* of guint: devices that hold a head */
  guint turn;
  double flow_scale, head_scale; /* the largest of each */
  double head_tolerance;
} GrlSystem;

static inline gboolean
grl_device_holds_head (const GrlDeviceState *device)
{
  return device->status == GRL_STATUS_ACTIVE &&
         (device->role == GRL_ROLE_PRV || device->role == GRL_ROLE_PSV);
}

static inline guint
grl_device_held_joint (const GrlDeviceState *device)
{
  return device->role == GRL_ROLE_PRV ? device->to : device->from;
}

/* `sense` is 1 for forwards and −1 for backwards. */
static inline gboolean
grl_device_allows (const GrlDeviceState *device, int sense)
{
  return device->bar[sense < 0] == GRL_REASON_NONE;
}

/* Flows below this are rounding error. */
static inline double
grl_system_flow_noise (const GrlSystem *system)
{
  return GRL_FLOW_ROUNDING + 1e-9 * system->flow_scale;
}

/* About the most that one step may change a flow by. Statuses that contradict each other would
 * otherwise drive flows so large that nothing could be learnt from them. */
static inline double
grl_system_flow_reach (const GrlSystem *system)
{
  return CLAMP (system->flow_scale, 0.1, 1e5);
}

/* system.c */
GrlSystem *grl_system_new (const GrlNetwork *network, const guint8 *is_joint,
                           const guint8 *is_device);
void grl_system_free (GrlSystem *system);
void grl_system_load_pipes (GrlSystem *system, const GrlNetwork *network);
void grl_system_load_conditions (GrlSystem *system, const GrlNetwork *network, gboolean cold);
void grl_system_write_state (GrlSystem *system, GrlState *state);

/* devices.c */
void grl_devices_load (GrlSystem *system, gboolean cold);
GrlLoss grl_device_loss (const GrlSystem *system, const GrlDeviceState *device, double flow);
void grl_device_linearise (GrlSystem *system, GrlDeviceState *device, gboolean cold);
void grl_device_step (GrlSystem *system, GrlDeviceState *device);
void grl_device_report (const GrlSystem *system, const GrlDeviceState *device, GrlState *state);

/* What an FCV is forced to pass beyond its setting is for the demands that force it, and goes no
 * further. This keeps a closed device from letting water out of their district. */
void grl_device_seal (GrlDeviceState *device, gboolean from_inside, gboolean to_inside);

/* How many of the statuses that should change do so at once. Fewer is slower, but breaks cycles. */
typedef enum { GRL_PACE_ALL, GRL_PACE_HALF, GRL_PACE_ONE } GrlPace;

/* status.c: the first makes the statuses solvable. The second also brings them into line with the
 * heads and flows. Both tell whether any changed. */
gboolean grl_statuses_settle (GrlSystem *system);
gboolean grl_statuses_review (GrlSystem *system, gboolean converged, GrlPace pace);
const GrlDeviceState *grl_statuses_find_impossible (const GrlSystem *system); /* or NULL */
const GrlDeviceState *grl_statuses_find_latest (const GrlSystem *system);     /* to change */
gboolean grl_device_should_throttle (const GrlSystem *system, const GrlDeviceState *device);

/* grounding.c */
void grl_grounding_find_reach (GrlSystem *system);
void grl_grounding_repair (GrlSystem *system);

/* sinks.c */
gboolean grl_node_has_sinks (const GrlNetwork *network, guint node_index);
void grl_sinks_load (GrlSystem *system, gboolean cold);
gboolean grl_sinks_linearise (GrlSystem *system, gboolean cold); /* TRUE if all obey their laws */
void grl_sinks_step (GrlSystem *system, double share);
void grl_sinks_report (const GrlSystem *system, GrlState *state);

/* newton.c: linearising tells whether the residuals are small enough, and if so gives them. The
 * step takes a share of the full one, and returns Σ|ΔQ| / Σ|Q|. */
gboolean grl_newton_linearise (GrlSystem *system, gboolean cold, GrlResiduals *residuals);
GrlResiduals grl_newton_measure (GrlSystem *system);
double grl_newton_step (GrlSystem *system, double share);

/* eddies.c: stops the flows in loops that lose too little head to show them. Tells whether any did.
 */
gboolean grl_eddies_stop (GrlSystem *system);

/* held-heads.c: solves the factorised matrix for `step`, and for the flows of the holding valves.
 */
void grl_held_heads_solve (GrlSystem *system, double share);

/* state.c: with the network's modes and settings, and room for the rest. */
GrlState *grl_state_new (const GrlNetwork *network);
