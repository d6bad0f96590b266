#include "core/surge/solver/wet-spans.h"

#include "core/surge/solver/air.h"

/* Where a leg enters a span: the index of that point within the leg. */
typedef struct {
  const GrlLeg *leg;
  guint index;
} Entry;

struct GrlWetSpans {
  const GrlGrid *grid;
  Entry *entries;                /* two for each span: at its `from` end, and at its `to` end */
  const GrlLegPoint **at_joints; /* by joint: a point there, other than a mouth */
};

static void
add_leg (GrlWetSpans *wet, const GrlLeg *leg)
{
  for (guint i = 0; leg->recedes && i < leg->n_points; i++) {
    const GrlLegPoint *at = leg->points + i;
    const GrlSpan *span = GRL_SPAN (wet->grid, at->span);
    if (i == 0 || at[-1].span != at->span)
      wet->entries[2 * at->span + (at->sense < 0)] = (Entry){leg, i};
    if (i > 0 && !at->inner)
      wet->at_joints[at->k ? span->to : span->from] = at;
  }
}

GrlWetSpans *
grl_wet_spans_new (const GrlGrid *grid)
{
  if (grid->pockets->len == 0)
    return NULL;

  GrlWetSpans *wet = g_new (GrlWetSpans, 1);
  *wet = (GrlWetSpans){grid, g_new0 (Entry, 2 * (gsize) grid->spans->len),
                       g_new0 (const GrlLegPoint *, grid->joints->len)};
  for (guint i = 0; i < grid->pockets->len; i++)
    for (guint k = 0; k < GRL_POCKET (grid, i)->n_legs; k++)
      add_leg (wet, GRL_POCKET (grid, i)->legs + k);
  return wet;
}

void
grl_wet_spans_free (GrlWetSpans *wet)
{
  if (!wet)
    return;
  g_free (wet->entries);
  g_free (wet->at_joints);
  g_free (wet);
}

static const Entry *
entries_of (const GrlWetSpans *wet, const GrlSpan *span)
{
  return wet->entries + 2 * (span - GRL_SPAN (wet->grid, 0));
}

gboolean
grl_wet_spans_may_dry (const GrlWetSpans *wet, const GrlSpan *span)
{
  return wet && (entries_of (wet, span)[0].leg || entries_of (wet, span)[1].leg);
}

const GrlSpan *
grl_wet_spans_beside (const GrlWetSpans *wet, const GrlTie *tie, guint *point)
{
  if (!wet)
    return NULL;
  const GrlLegPoint *at = wet->at_joints[wet->at_joints[tie->from] ? tie->from : tie->to];
  *point = at ? at->k : 0;
  return at ? GRL_SPAN (wet->grid, at->span) : NULL;
}

/* A mouth stands for the surface until the next point is uncovered, but is higher than it. */
void
grl_wet_spans_cut (const GrlWetSpans *wet, const GrlSpan *span, double *from, double *to)
{
  for (int side = 0; side < 2; side++) {
    Entry entry = entries_of (wet, span)[side];
    if (!entry.leg || !(entry.leg->volume > 0 || entry.leg->surface > 0))
      continue;
    double start = entry.leg->points[entry.index].k;
    double dry = (double) MAX (entry.leg->surface, 1) - entry.index;
    if (side)
      *to = MIN (*to, start - dry);
    else
      *from = MAX (*from, start + dry);
  }
}

/* The point at the surface counts as dry. */
gboolean
grl_wet_spans_is_dry (const GrlWetSpans *wet, const GrlSpan *span, guint point)
{
  double from = -1, to = span->reaches + 1;

  grl_wet_spans_cut (wet, span, &from, &to);
  return point <= from || point >= to;
}
