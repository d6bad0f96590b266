/* What Hardy Cross and the linear method share: the loops, and flows that satisfy continuity. */
#pragma once

#include "core/teach/steps/worksheet.h"

/* A closed loop, clockwise on the plan, or a path from one known head to another. */
typedef struct {
  GArray *legs;
  guint first, last; /* the same node in a closed loop */
  double drop;       /* the head at `first` less that at `last` */
  char *name;
} GrlLoop;

/* Independent loops, as short as are readily found, then the paths. Fails if there are none. */
GPtrArray *grl_find_loops (const GrlWorksheet *w, GError **error);
void grl_show_loops (GrlWorksheet *w, const GPtrArray *loops);

/* The request's guesses by link, and NaN for the other links. */
double *grl_read_guesses (const GrlWorksheet *w, GError **error);

/* Keeps the flows that are given, picks round ones where there is a choice, and finds the rest from
 * continuity. Fails, explaining where, if the given flows break it. */
gboolean grl_complete_flows (const GrlWorksheet *w, double *flows, GError **error);

double grl_round_flow (const GrlWorksheet *w, double flow, int figures); /* in the reader's unit */
double grl_largest_flow (const GrlWorksheet *w, const double *flows);

/* Whether the link takes part in the loops: it is worked, and its flow is not set. */
gboolean grl_link_is_free (const GrlWorksheet *w, guint link);
