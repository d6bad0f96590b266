/* The main: the run of pipe that holds the momentum which an event disturbs. Hand estimates, the
 * length of a run and the first size of a device all rest on it. */
#pragma once

#include "core/physics/fluid.h"
#include "core/results/solution.h"

#define GRL_ASSUMED_WAVE_SPEED 1000.0
#define GRL_MAX_STUDIED_EVENTS 8 /* or devices: each costs a search of the network */

/* Whether it has a length and a bore. Any other pipe is only a loss. */
static inline gboolean
grl_surge_carries_wave (const GrlLink *link)
{
  return grl_link_length (link) > 0 && grl_link_area (link) > 0;
}

/* The pipe's own, or that of its wall, or else the assumed one. */
double grl_surge_wave_speed (const GrlLink *pipe, const GrlFluid *fluid);

typedef struct {
  GrlKey end;        /* a held head, a vessel, or the node at or past a crest; else a junction */
  GrlKey first_pipe; /* none if the node is at the surface, or has no pipe */
  double length;
  double travel;    /* s, one way */
  double inertance; /* Σ L / (g A) */
  double momentum;  /* Σ L |v| */
} GrlSurgeLine;

/* The main of an event. `node` is set to where it begins: past the pipework of a pump or valve, so
 * at a station's header. It ends at a surge tank or air vessel that stands further along. */
GrlSurgeLine grl_surge_event_line (const GrlSolution *solution, GrlKey element, GrlKey *node);

/* The links of that main and of the pipework before it, as a GArray of GrlKey. */
GArray *grl_surge_event_links (const GrlSolution *solution, GrlKey element);

/* The main that passes a junction, whatever the events. */
GrlSurgeLine grl_surge_line_at (const GrlSolution *solution, GrlKey node);

/* The part of it that the flow comes from, or that it goes on to. */
GrlSurgeLine grl_surge_line_beside (const GrlSolution *solution, GrlKey node, gboolean downstream);

/* The column that swings against a tank or vessel once the events have shut their links. */
GrlSurgeLine grl_surge_swinging_line (const GrlSolution *solution, GrlKey node);

/* s from an element to the last node that a wave can reach. */
double grl_surge_furthest (const GrlSolution *solution, GrlKey element);

/* By link index: the short pipes around pumps and moving valves that are no part of a main. */
gboolean *grl_surge_find_pipework (const GrlSolution *solution);
