/* The water surface in a leg that air has entered.
 *
 * The wave that reaches the surface is handed to the leg's mouth, raised by the drop between them,
 * so the vent's joint is solved as if the column began there. The flow that results is then imposed
 * at the surface. So the column has the inertia, friction and travel time of its wet length alone.
 * The dry points between hold the air's pressure. Water that comes over the vent runs down to the
 * surface at once, and takes up no room on the way. */
#include "core/surge/solver/air.h"

#define STICKING 0.1 /* of a reach: a surface that stands at a point does not flit across it */
#define NEAR 0.25    /* of the way to the first point: a surface that may soon uncover it */
#define BACKLOG 0.1  /* of its volume: an empty leg that has taken in more is filling */

/* The wave that goes away from the vent at a point, or else towards it. */
static double *
wave (const GrlGrid *grid, const GrlLegPoint *at, gboolean away)
{
  const GrlSpan *span = GRL_SPAN (grid, at->span);
  return away == (at->sense > 0) ? grl_span_forward (grid, span, at->k)
                                 : grl_span_backward (grid, span, at->k);
}

static double
admittance_at (const GrlGrid *grid, const GrlLegPoint *at)
{
  return GRL_SPAN (grid, at->span)->admittance;
}

/* Tells the joint at an end of a span that the wave which reaches it has changed. */
static void
resend (const GrlGrid *grid, const GrlLegPoint *at)
{
  const GrlSpan *span = GRL_SPAN (grid, at->span);

  if (!at->inner)
    grid->arrivals[span->first_end + (at->k ? span->stride : 0)] =
        span->admittance * *wave (grid, at, (at->k > 0) == (at->sense > 0));
}

static void
set_point (const GrlGrid *grid, const GrlLegPoint *at, double head, double flow)
{
  double rise = flow / admittance_at (grid, at);

  *wave (grid, at, TRUE) = head + rise;
  *wave (grid, at, FALSE) = head - rise;
  resend (grid, at);
}

/* Of the joint at an end of a span. */
static double
head_at (const GrlGrid *grid, const GrlLegPoint *at)
{
  const GrlSpan *span = GRL_SPAN (grid, at->span);
  return GRL_JOINT (grid, at->k ? span->to : span->from)->head;
}

static double
find_level (GrlLeg *leg)
{
  const GrlPoint *levels = grl_points_at (leg->levels, 0);
  guint last = leg->levels->len - 1;

  while (leg->level < last && leg->volume >= levels[leg->level + 1].x)
    leg->level++;
  while (leg->level > 0 && leg->volume < levels[leg->level].x)
    leg->level--;
  const GrlPoint *from = levels + leg->level, *to = from + 1;
  if (leg->level == last)
    return from->y;
  return from->y + (to->y - from->y) * (leg->volume - from->x) / (to->x - from->x);
}

static double
find_drop (GrlLeg *leg, const GrlPocket *pocket)
{
  double kept = leg->start_volume > 0 ? MIN (1, leg->volume / leg->start_volume) : 0;
  return leg->recedes ? pocket->elevation - find_level (leg) + kept * leg->start_offset : 0;
}

void
grl_leg_start (GrlLeg *leg, GrlGrid *grid, const GrlPocket *pocket, double surface_head)
{
  leg->most_volume = leg->volume;
  leg->flow = leg->spill = leg->points[0].sense * GRL_SPAN (grid, leg->points[0].span)->steady_flow;
  if (leg->empty)
    return;
  leg->start_offset = head_at (grid, leg->points) - surface_head - find_drop (leg, pocket);
  leg->start_volume = leg->volume;
}

/* The nearest inner point that way; else the mouth, or the same one. */
static guint
next_inner (const GrlLeg *leg, guint from, int way)
{
  for (guint i = from + way; i > 0 && i < leg->n_points; i += way)
    if (leg->points[i].inner)
      return i;
  return way < 0 ? 0 : from;
}

/* The air that uncovers a point. A surface that has passed it sticks a little on the way back. */
static double
uncovering (const GrlLeg *leg, guint index)
{
  const GrlLegPoint *at = leg->points + index;
  return at->volume - (index < leg->surface ? STICKING * (at->volume - at[-1].volume) : 0);
}

/* The first inner point under water; or the mouth, until the point after it is uncovered. */
static guint
find_surface (const GrlLeg *leg)
{
  if (!leg->recedes || leg->volume <= uncovering (leg, 1))
    return 0;

  guint surface = leg->points[leg->surface].inner ? leg->surface : next_inner (leg, 0, 1), next;
  while ((next = next_inner (leg, surface, 1)) != surface &&
         leg->volume > leg->points[surface].volume)
    surface = next;
  while (surface > 0 && (next = next_inner (leg, surface, -1)) > 0 &&
         leg->volume <= uncovering (leg, next))
    surface = next;
  return surface;
}

static void
hand_over (GrlGrid *grid, const GrlPocket *pocket, GrlLeg *leg)
{
  double head = head_at (grid, leg->points);
  guint surface = leg->empty ? leg->n_points : find_surface (leg);

  grid->has_dry_points |= leg->recedes && leg->volume > NEAR * leg->points[1].volume;
  if (grid->runs_ahead) /* only the ends of spans are at this step */
    surface = 0;
  leg->drop = find_drop (leg, pocket);
  leg->lowest_level = MIN (leg->lowest_level, pocket->elevation - leg->drop);
  for (guint i = surface; i <= leg->surface && surface < leg->surface; i++)
    set_point (grid, leg->points + i, head - leg->drop, leg->flow);
  leg->surface = surface;
  for (guint i = 1; i < surface; i++)
    set_point (grid, leg->points + i, head + leg->points[i].elevation - pocket->elevation,
               leg->points[i].inner ? leg->spill : 0);

  double handed = head;
  if (!leg->empty) {
    const GrlLegPoint *at = leg->points + surface;
    leg->arriving = *wave (grid, at, FALSE);
    handed -= (head - leg->drop - leg->arriving) * admittance_at (grid, at) /
              admittance_at (grid, leg->points);
  }
  *wave (grid, leg->points, FALSE) = handed;
  resend (grid, leg->points);
}

static gboolean
holds_air (const GrlLeg *leg)
{
  return leg->volume > 0 || leg->surface > 0;
}

void
grl_pockets_before_joints (GrlGrid *grid)
{
  grid->has_dry_points = FALSE;
  for (guint i = 0; i < grid->pockets->len; i++) {
    GrlPocket *pocket = GRL_POCKET (grid, i);
    if (pocket->gate >= 0)
      grl_pocket_follow_gate (pocket, grid);
    for (GrlLeg *leg = pocket->legs; leg < pocket->legs + pocket->n_legs; leg++) {
      if (leg->owed != 0) {
        *wave (grid, leg->points + 1, TRUE) -= leg->owed;
        resend (grid, leg->points + 1);
        leg->owed = 0;
      }
      if (holds_air (leg))
        hand_over (grid, pocket, leg);
    }
  }
}

static void
hand_back (GrlGrid *grid, GrlLeg *leg)
{
  const GrlLegPoint *at = leg->points + leg->surface;
  double head = head_at (grid, leg->points);

  leg->flow = (head - *wave (grid, leg->points, FALSE)) * admittance_at (grid, leg->points);
  if (!holds_air (leg) || leg->empty)
    return;
  if (leg->surface == 0)
    leg->owed = leg->drop;
  else
    *wave (grid, at, TRUE) = leg->arriving + 2 * leg->flow / admittance_at (grid, at);
}

/* Once their joints are solved, the dry ends of spans also show what runs down the leg. */
static void
show_spill (GrlGrid *grid, const GrlLeg *leg)
{
  for (guint i = 0; i < leg->surface;) {
    const GrlLegPoint *at = leg->points + i;
    const GrlSpan *span = GRL_SPAN (grid, at->span);
    set_point (grid, at, head_at (grid, at), leg->spill);
    i += (at->k == 0) == (at->sense > 0) ? span->reaches : 1;
  }
}

/* Each column makes room for air by its own flow. The water that comes to the vent takes up what
 * the air does not: first in the legs that were full, and then in the others. Returns the air that
 * they all hold. */
static double
share_air (GrlGrid *grid, GrlPocket *pocket, double air)
{
  double before = 0, room[2] = {0}, empty_room = 0; /* by whether a leg held air */

  for (GrlLeg *leg = pocket->legs; leg < pocket->legs + pocket->n_legs; leg++) {
    hand_back (grid, leg);
    if (leg->empty) {
      empty_room += leg->volume;
      continue;
    }
    before += leg->volume;
    room[leg->volume > 0] += MAX (0, leg->volume + leg->flow * grid->step);
  }
  if (pocket->open)
    air = before + MAX (0, -pocket->chamber.inflow * grid->step);
  double held[2] = {CLAMP (air - room[1], 0, room[0]), MIN (air, room[1])};

  for (GrlLeg *leg = pocket->legs; leg < pocket->legs + pocket->n_legs; leg++) {
    int was_dry = leg->volume > 0;
    double made = MAX (0, leg->volume + leg->flow * grid->step);
    if (leg->empty) {
      leg->spill = MAX (0, pocket->chamber.inflow) * leg->volume / empty_room;
    } else {
      leg->volume = made > 0 ? made * held[was_dry] / room[was_dry] : 0;
      leg->spill = (made - leg->volume) / grid->step;
    }
    leg->most_volume = MAX (leg->most_volume, leg->volume);
    show_spill (grid, leg);
  }
  return held[0] + held[1] + empty_room;
}

/* An empty leg that is given more than it carries fills from its foot, which shuts its air in. */
static void
seal_leg (GrlPocket *pocket, GrlLeg *leg)
{
  double air = 0;

  leg->empty = FALSE;
  leg->volume = MIN (leg->volume - leg->backlog, leg->limit);
  leg->backlog = 0;
  leg->flow = leg->carries;
  leg->surface = leg->n_points - 1;
  pocket->open = FALSE;
  for (guint i = 0; i < pocket->n_legs; i++) {
    pocket->open |= pocket->legs[i].empty;
    air += pocket->legs[i].volume;
  }
  grl_pocket_fill (pocket, air);
}

static void
check_leg (GrlGrid *grid, GrlPocket *pocket, GrlLeg *leg, double time)
{
  if (leg->empty) {
    leg->backlog = MAX (0, leg->backlog + (leg->spill - leg->carries) * grid->step);
    if (leg->backlog > BACKLOG * leg->volume)
      seal_leg (pocket, leg);
  } else if (leg->volume > leg->limit && leg->carries > 0 && !grid->runs_ahead) {
    leg->empty = pocket->open = TRUE;
  } else if (leg->volume > leg->limit && leg->carries == 0) {
    grl_grid_leave (grid, (GrlExit){GRL_EXIT_LEG_EMPTIES, time, pocket->node, leg->shape});
  }
}

static void
follow_pocket (GrlGrid *grid, GrlPocket *pocket, double time)
{
  GrlChamber *chamber = &pocket->chamber;
  const GrlJoint *joint = GRL_JOINT (grid, pocket->joint);
  gboolean was_open = chamber->reading > 0;

  for (guint i = 0; i < pocket->n_legs; i++)
    was_open |= holds_air (pocket->legs + i);
  if (!was_open)
    return;

  /* The columns meet, and each takes its share of the flow that closed the gap. */
  if (chamber->reading == 0)
    pocket->slam = MAX (pocket->slam, pocket->closing / joint->softness);
  pocket->closing = chamber->reading > 0 ? chamber->inflow : 0;

  double air = chamber->reading > 0 ? chamber->reading + joint->storage.cavity : 0;
  double held = share_air (grid, pocket, air);
  if (pocket->open) {
    pocket->drawn += MAX (0, held - chamber->free_air);
    pocket->fastest = MAX (pocket->fastest, (held - chamber->free_air) / grid->step);
    chamber->free_air = held;
  } else if (air - held > pocket->spare) {
    grl_grid_leave (grid, (GrlExit){GRL_EXIT_AIR_STRAYS, time, pocket->node});
  }
  for (guint i = 0; i < pocket->n_legs; i++)
    check_leg (grid, pocket, pocket->legs + i, time);
}

void
grl_pockets_after_joints (GrlGrid *grid, double time)
{
  for (guint i = 0; i < grid->pockets->len; i++)
    follow_pocket (grid, GRL_POCKET (grid, i), time);
}
