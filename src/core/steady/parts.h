/* The share of a compiled network that never changes. For this folder only. */
#pragma once

#include "core/steady/network.h"

#define GRL_NO_PATTERN 0 /* the first pattern is a constant 1 */

/* A value that follows a pattern: a demand, a level or a speed. */
typedef struct {
  guint element, pattern;
  double base, offset; /* base · factor + offset */
} GrlVarying;

typedef struct {
  guint source; /* its index among the document's controls */
  guint link;
  GrlCommand command;
  double setting;
  GrlTrigger trigger;
  guint node;
  double threshold; /* a time, or a head above the datum */
} GrlNetworkControl;

struct GrlNetworkParts {
  GrlNetworkNode *nodes;
  GrlNetworkLink *links;
  guint n_links;
  GrlGraph graph;

  gboolean has_sinks; /* some outflow depends on the pressure */
  gboolean pressure_driven, emitter_backflow;
  double minimum_head, required_head, pressure_exponent, emitter_exponent;

  double pattern_step, pattern_start, start_clock;
  GPtrArray *patterns;               /* of GArray of double */
  GHashTable *pattern_indices;       /* by id */
  GArray *demands, *levels, *speeds; /* of GrlVarying */
  GArray *controls;                  /* of GrlNetworkControl */
};

GrlNetworkParts *grl_network_parts_ref (GrlNetworkParts *parts);
void grl_network_parts_unref (GrlNetworkParts *parts);

/* The r of h = r Q² for a valve as it is now set. Infinite if that shuts it. */
double grl_network_valve_resistance (const GrlNetwork *network, guint link);
