/* A pump's head and torque at any flow and speed: its own curves as far as they go, and a
 * four-quadrant characteristic joined on to them. */
#pragma once

#include "core/physics/pump-law.h"
#include "core/physics/suter.h"

#define GRL_ASSUMED_EFFICIENCY 0.75

/* The flows between which an own curve holds, and how far it stands above the characteristic at
 * each end. */
typedef struct {
  double least, most;
  double offset_below, offset_above;
} GrlOwnRange;

/* Flows, heads and powers are those at a speed ratio of 1. */
typedef struct {
  GrlPumpLaw law;
  GrlSuter suter;
  gboolean has_curve;      /* else the characteristic is put through the duty */
  gboolean guessed_rating; /* nothing told the flow of best efficiency */
  GrlPoint duty, at_rest;  /* the steady [flow, head] of a pump that turns, or of one that stands */
  double rated_flow, rated_head, rated_power;
  GrlOwnRange head_range, torque_range;
  double shutoff_power, shutoff_offset;
  double efficiency_flow, efficiency_kept; /* what scales the efficiency curve's x and y */
  double most_efficiency;                  /* as a pump */
  /* On the head at rest, for a pump that the water starts out running through. */
  double rest_factor;
} GrlQuadrants;

/* First finds the rated flow and head. The law is at the steady speed, where the pump gives the
 * [flow, head] of `steady`. `rated_flow` is on the curves as given, or NaN; it is passed over if
 * the pump gives no head there, and then this returns FALSE. The usual flow rates a standing pump
 * whose head is the same at any flow. */
gboolean grl_quadrants_rate (GrlQuadrants *pump, GrlPumpLaw law, GrlPoint steady, double rated_flow,
                             double usual_flow);

/* Then takes the characteristic, whose table must outlive it. */
void grl_quadrants_join (GrlQuadrants *pump, GrlSuter suter);

GrlPumpEffect grl_quadrants_head (const GrlQuadrants *pump, double speed, double flow);

/* The torque times the rated ω, in W. Times the speed, it is never less than ρ g Q H. */
GrlPumpEffect grl_quadrants_torque (const GrlQuadrants *pump, double speed, double flow);

/* How far the flow is outside a range, as a share of the rated flow. Negative within it. */
static inline double
grl_quadrants_beyond (const GrlQuadrants *pump, const GrlOwnRange *range, double speed, double flow)
{
  speed = MAX (speed, 0);
  return MAX (speed * range->least - flow, flow - speed * range->most) / pump->rated_flow;
}
