/* A network through time: a steady solve at each step, with the tanks filling between them. */
#pragma once

#include "core/steady/solver.h"

/* A link changing its status or setting, or a tank reaching a limit. */
typedef enum {
  GRL_CHANGE_CONTROL, /* `source` is the control's index */
  GRL_CHANGE_RULE,    /* `source` is the rule's index */
  GRL_CHANGE_TANK_FULL,
  GRL_CHANGE_TANK_EMPTY,
} GrlChangeCause;

typedef struct {
  double time;
  GrlKey element;
  GrlChangeCause cause;
  guint source;
  GrlLinkMode mode; /* of a link, from then on */
  double setting;
} GrlChange;

/* Is given each state, the seconds that it lasts, which are zero for the last, and whether it is at
 * a report step. The network still has that state's demands. FALSE stops the run. */
typedef gboolean (*GrlStepFunc) (GrlState *state, double step, gboolean reported, gpointer data,
                                 GError **error);

/* Runs a network from time zero to the end of its duration, and appends each GrlChange. Fails if
 * cancelled or stopped, or if the run would be too long. */
gboolean grl_clock_run (GrlNetwork *network, GArray *changes, GrlStepFunc take_step, gpointer data,
                        GCancellable *cancellable, GError **error);
