/* A pump in a surge run: its head and torque at any flow and speed, and its run-down. */
#pragma once

#include "core/physics/loss.h"
#include "core/physics/pump-law.h"
#include "core/surge/solver/schedule.h"

#define GRL_ASSUMED_EFFICIENCY 0.75

/* Flows, heads and powers are those at a speed ratio of 1. */
typedef struct {
  GrlPumpLaw law;
  gboolean has_curve; /* else a parabola through the duty is assumed */
  double shutoff_head;
  double last_flow, last_head, last_slope, last_curvature; /* where the curve is left */
  double rated_flow, rated_head, rated_power;
  double least_flow, most_flow; /* between which the efficiency is trusted */
  double least_power;
  double speed;  /* α, as a ratio */
  double energy; /* I ω², J */
  double trip;   /* s: the last, or NaN */
  GrlSchedule schedule;
  GrlMotor motor;
  gboolean reversed; /* the flow has run backwards */
} GrlRotor;

/* Fills in what comes before `energy`. The law is at the steady speed, where the pump gives `flow`
 * and `head`. The usual flow rates a standing pump whose head is the same at any flow. */
void grl_rotor_rate (GrlRotor *rotor, GrlPumpLaw law, GrlFit fit, double flow, double head,
                     double usual_flow);

/* Minus the pump's head, at its present speed. */
GrlLoss grl_rotor_loss (const GrlRotor *rotor, double flow);

/* Sets the speed at the end of a step. */
void grl_rotor_advance (GrlRotor *rotor, double flow, double time, double step);

/* I ω² / P: the time in which the starting torque would stop the pump. */
double grl_rotor_run_down_time (const GrlRotor *rotor);
