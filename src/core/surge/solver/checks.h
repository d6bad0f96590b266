/* Check valves that shut late, and what is seen at each as its flow turns. */
#pragma once

#include "core/surge/solver/grid.h"

typedef enum {
  GRL_CHECK_SEATED,
  GRL_CHECK_FORWARD,
  GRL_CHECK_BACKWARD, /* the flow has turned, and it has yet to shut */
  GRL_CHECK_SHUTTING, /* within this step */
  GRL_CHECK_SEATING,
} GrlCheckPhase;

/* One turn of the flow. Flows are positive. */
typedef struct {
  double time;         /* at which it turned; NaN if it has not */
  double deceleration; /* m³/s² */
  double likely_flow;  /* backwards, were the valve to stay open for `look_ahead` */
  double driven_flow;  /* the most that the head across the shut valve would drive in that time */
  double head;         /* beyond the valve as it shut */
} GrlFlowTurn;

typedef struct {
  guint link;
  GrlTie *tie;
  double delay, look_ahead; /* s */
  double impedance;         /* B of the pipe beyond it */
  double lift;              /* m³ that must pass to open it fully */
  gboolean in_pipework;

  /* What it has seen. */
  GrlFlowTurn sharpest;         /* before its hardest closure */
  double stopped_flow, shut_at; /* of that closure; or NaN */
  double reverse_flow;          /* the largest */
  gboolean flutters;            /* it has opened part of the way, and shut again */

  /* Its own. */
  GrlCheckPhase phase;
  GrlFlowTurn turn;
  double easing;           /* the share of the flow that is left after each step of seating */
  double flow, changes[2]; /* at the last step, and over the last two */
  double peak, volume;     /* forwards, since it opened */
  double seating_flow;
  GrlPoint half, marks[2]; /* [t, flow]: when last above half the peak, and a moment ago */
} GrlCheck;

/* Takes what comes before `sharpest`. The grid must have its clusters. */
void grl_grid_add_check (GrlGrid *grid, GrlCheck check);

/* Before and after the joints are solved for that time. */
void grl_checks_drive (GrlGrid *grid, double time);
void grl_checks_follow (GrlGrid *grid, double time);
