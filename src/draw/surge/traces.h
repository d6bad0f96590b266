/* The histories that are worth plotting from a surge run. */
#pragma once

#include "core/surge/surge.h"

typedef struct {
  GrlTraceKind kind;
  GrlSurgeProbe probe;
} GrlTraceChoice;

/* The head and the flow at `place`, then those of the devices and of the pumps that have events: a
 * GArray of GrlTraceChoice. With no key, the place is beside the first event. */
GArray *grl_trace_choices (const GrlSolution *solution, GrlSurgeProbe place);
GArray *grl_trace_probes (const GArray *choices); /* of GrlSurgeProbe, in the same order */

/* For a run that is watched: a draft keeps up with a drag. It borrows the probes and the units. */
GrlSurgeOptions grl_surge_pane_options (const GArray *probes, const GrlUnits *units,
                                        gboolean draft);

/* The history that the run kept for this choice, or NULL. */
const double *grl_trace_values (const GrlSurge *surge, const GrlTraceChoice *choice);

/* A copy of it, or NULL. In these, `pressure` turns a history of head into one of pressure. */
double *grl_trace_copy (const GrlSurge *surge, const GrlTraceChoice *choice, gboolean pressure);
GrlQuantity grl_trace_quantity (const GrlTraceChoice *choice, gboolean pressure);
char *grl_trace_title (const GrlDocument *document, const GrlPath *main,
                       const GrlTraceChoice *choice, gboolean pressure, const GrlUnits *units);
