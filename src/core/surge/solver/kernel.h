/* One time step of the method of characteristics along the inside of a pipe.
 *
 * With B = a / (g A) and R = f Δx / (2 g D A²), each point sends a wave to each neighbour:
 *   forward, along C+:   H + B Q − R Q|Q|
 *   backward, along C−:  H − B Q + R Q|Q|
 * The Courant number a Δt / Δx is 1, so they arrive in one step, with no interpolation. Where they
 * meet, H = (forward + backward) / 2, and u = B Q = (forward − backward) / 2 is the flow in metres.
 *
 * The two waves are the whole state. Each is stored in a frame that travels with it, so a step
 * updates it in place: at shift n, point i owns forward[i − n] and backward[i + n]. Where the
 * points of several pipes alternate, the shift grows by their number in each step. */
#pragma once

#include <glib.h>

#define GRL_BUNDLE_WIDTH 8
#define GRL_MEMORY_TERMS 8
#define GRL_MEMORY_ROW 16 /* points whose terms are stored together */

/* Keeps a fading memory term away from subnormal numbers, which are very slow. */
#define GRL_MEMORY_NUDGE 1e-18F

/* What one reach takes from a wave, in m: bias + u (linear + square |u|) + Σ gain · memory.
 * So `square` is R / B². The sum is unsteady friction: in each step, memory = decay · memory + Δu.
 */
typedef struct {
  double bias, linear, square;
  double gas; /* m²: the product of a point's cavity and its head above vapour */
  float decay[GRL_MEMORY_TERMS], gain[GRL_MEMORY_TERMS];
} GrlReachLaw;

/* A law for each lane. Of the points that a sweep takes, the nth is in lane n mod the width. */
typedef struct {
  double bias[GRL_BUNDLE_WIDTH], linear[GRL_BUNDLE_WIDTH], square[GRL_BUNDLE_WIDTH];
  double gas[GRL_BUNDLE_WIDTH];
  float decay[GRL_MEMORY_TERMS][GRL_BUNDLE_WIDTH], gain[GRL_MEMORY_TERMS][GRL_BUNDLE_WIDTH];
} GrlBundleLaw;

void grl_bundle_law_set (GrlBundleLaw *bundle, guint lane, const GrlReachLaw *law);

/* The points of every pipe, end to end. */
typedef struct {
  double *forward, *backward;
  double *max_head, *min_head;
  double *last_head, *held_head; /* at the last look, and the highest at two looks on end */
  double *vapour_head;           /* NULL without cavities */
  double *cavity;                /* m: the volume times B / (2 Δt) */
  double *last_flow;             /* NULL without unsteady friction */
  float *memory;                 /* for each row of points, each term of them in turn */
} GrlLattice;

/* Advances the points from `begin` up to, but not including, `end`. With unsteady friction, it
 * must begin on a row and take a multiple of the width. */
typedef void GrlSweep (const GrlLattice *lattice, const GrlBundleLaw *law, gssize shift,
                       gssize begin, gssize end);

GrlSweep grl_sweep_plain;

/* Every sweep that this processor can run, the fastest first and the plain one last; then NULL. */
void grl_sweeps_list (GrlSweep *sweeps[4]);

/* A sweep that also takes the next step, from `begin` − 1 to `end` − 1; or NULL if there is none
 * for this lattice. It needs a multiple of 8 points, and the two before them to have had this step.
 */
GrlSweep *grl_sweep_doubled (GrlSweep *sweep, const GrlLattice *lattice);

/* What looks at the heads that a sweep has just left, to tell those that last. It needs a multiple
 * of the width. */
GrlSweep *grl_sweep_holding (GrlSweep *sweep);

/* Fits the law's memory terms to W(τ) = exp(−damping · τ) / (2 √(π τ)), for steps of `tau_step` in
 * the viscous time τ = 4 ν t / D². */
void grl_reach_law_set_memory (GrlReachLaw *law, double damping, double tau_step);

/* Vardy and Brown's B* for a smooth pipe. */
double grl_vardy_brown_damping (double reynolds);
