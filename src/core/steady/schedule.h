/* Patterns and simple controls: how a network's conditions follow the clock and the levels. */
#pragma once

#include "core/steady/parts.h"

#define GRL_DAY 86400.0

/* Times that differ by less than this are the same instant. */
#define GRL_INSTANT 1e-6

/* A depth or a threshold that was typed in other units may miss its equal by this much, in m. */
#define GRL_LEVEL_ROUNDING 1e-9

/* Counts the pattern steps that have passed. */
double grl_schedule_period (const GrlNetworkParts *parts, double time);

/* Sets the pumps' speeds by their patterns, at the network's time. */
void grl_schedule_apply_speeds (GrlNetwork *network);

/* Whether an order changes a link's mode or setting. Only the second carries it out. */
gboolean grl_order_would_change (const GrlNetwork *network, const GrlOrder *order);
gboolean grl_order_apply (GrlNetwork *network, const GrlOrder *order);

static inline gboolean
grl_control_watches_node (const GrlNetworkControl *control)
{
  return control->trigger == GRL_TRIGGER_ABOVE || control->trigger == GRL_TRIGGER_BELOW;
}

/* Such a control acts on the outcome of a solve, and any other before it. */
static inline gboolean
grl_control_watches_junction (const GrlNetwork *network, const GrlNetworkControl *control)
{
  return grl_control_watches_node (control) && !grl_network_is_boundary (network, control->node);
}

/* Whether a head is past a control's threshold, or within `margin` of it. */
gboolean grl_control_is_tripped (const GrlNetworkControl *control, double head, double margin);

/* The time until a control on the time or the clock next acts: zero if now, negative if never. */
double grl_control_time_left (const GrlNetwork *network, const GrlNetworkControl *control);

/* Whether a control acts now, before a solve. */
gboolean grl_control_is_due (const GrlNetwork *network, const GrlNetworkControl *control,
                             double margin);
