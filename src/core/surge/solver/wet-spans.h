/* Tells which points of a span are under water, where air may drain it from either end. */
#pragma once

#include "core/surge/solver/grid.h"

/* NULL if no span can drain. The functions that are not about one step take that too. */
typedef struct GrlWetSpans GrlWetSpans;
GrlWetSpans *grl_wet_spans_new (const GrlGrid *grid);
void grl_wet_spans_free (GrlWetSpans *wet);

gboolean grl_wet_spans_may_dry (const GrlWetSpans *wet, const GrlSpan *span);

/* A span, and its point, that runs dry along with the tie; or NULL. */
const GrlSpan *grl_wet_spans_beside (const GrlWetSpans *wet, const GrlTie *tie, guint *point);

/* In this step. The first narrows a range of points to what is under water. */
void grl_wet_spans_cut (const GrlWetSpans *wet, const GrlSpan *span, double *from, double *to);
gboolean grl_wet_spans_is_dry (const GrlWetSpans *wet, const GrlSpan *span, guint point);
