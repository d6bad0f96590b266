/* A pump in a surge run: what sets its speed, and its run-down. */
#pragma once

#include "core/physics/loss.h"
#include "core/surge/solver/quadrants.h"
#include "core/surge/solver/schedule.h"

typedef struct {
  GrlQuadrants pump;
  double rated_flow; /* at a speed ratio of 1: the pump's, or a set flow that is held */
  double speed;      /* α, as a ratio */
  double energy;     /* I ω², J */
  double trip;       /* s: the last, or NaN */
  GrlSchedule schedule;
  GrlMotor motor;

  /* With no power, `speed` is that which the last `flow` would give. Else the rest are zero. */
  double flow;
  double torque;   /* there, times the rated ω */
  double give;     /* the speed that is lost to each W more of that */
  double response; /* dα/dQ */

  /* The most so far, as shares of the rated values. */
  double reverse_speed, reverse_flow;
  double strayed; /* of flow, outside the pump's own curves */
} GrlRotor;

/* Minus the pump's head, at the end of the step. */
GrlLoss grl_rotor_loss (const GrlRotor *rotor, double flow);

/* Sets the speed at the end of a step, from the flow at its start. */
void grl_rotor_advance (GrlRotor *rotor, double flow, double time, double step);

/* Brings that speed into line with the flow that the step has found. */
void grl_rotor_commit (GrlRotor *rotor, double flow);

/* I ω² / P: the time in which the starting torque would stop the pump. */
double grl_rotor_run_down_time (const GrlRotor *rotor);

/* Whether a reverse flow is still braking it, or speeding it up backwards. */
gboolean grl_rotor_is_driven_back (const GrlRotor *rotor);
