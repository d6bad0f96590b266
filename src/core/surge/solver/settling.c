/* Tells whether a run has an extreme still to come.
 *
 * It has while a tank or vessel has yet to turn at both ends of its swing, a pocket of air or
 * vapour has yet to close, an event or a run-down is under way, or the envelope is still growing.
 * A valve that hunts keeps all that up for ever, so then only the overall extremes count.
 */
#include "core/surge/solver/march.h"

#include "core/surge/solver/air.h"
#include "core/surge/solver/stroke.h"

#define NOTICED 0.005     /* of the surge, or of a swing: a smaller advance is none */
#define TURNED 0.05       /* of the last stroke: a smaller retreat is a ripple */
#define PROGRESS 0.001    /* of the largest volume of a pocket */
#define STEADY_GROWTH 0.9 /* of the last growth of a cavity, in a like time */
#define LEAST_MOVE 1e-3   /* m */
#define HUNT_SWINGS 30    /* that show what a hunt comes to */
#define HUNT_GROWTH 0.05  /* of the surge: less in the second half of a run that hunts is none */

/* What a tank, a vessel or an air valve with no outlet holds. */
typedef struct {
  guint node;
  const GrlChamber *chamber;
  double low, high;
  double tip, tip_time; /* the furthest that it has gone in its present direction */
  double stroke_start, last_stroke;
  int direction, turns;
} Swing;

/* The air at a valve, or all vapour cavities together. */
typedef struct {
  guint node;
  GrlPocket *air;
  double largest;
  gboolean open, growing;  /* open: it has not closed since it was largest */
  double high, low, moved; /* its last new high, the last new low since, and the time of either */
  double rebound;          /* the most that it has grown again since that high */
} Pocket;

/* The vapour over equal spells of time. */
typedef struct {
  double start, volume, growth; /* at the start of this spell, and in the last */
  gboolean shrank;              /* in this spell */
} Spell;

typedef struct {
  const GrlTie *tie;
  double noted_flow;
  double reverse_speed, looked; /* its largest at the last look, and the time of that */
} Pump;

struct GrlSettling {
  GrlGrid *grid;
  GArray *swings, *air_valves, *pumps;
  Pocket vapour;
  Spell spell;
  double steady_vapour; /* m³ that a pipe which starts at vapour pressure has anyway */
  double *noted;        /* the highest and lowest head of each joint, and then of each point */
  double largest_move;
  double noted_rise, noted_fall, grown; /* m anywhere, and when either last grew */
  double noted_strokes; /* the ranges that the valves' stems have covered, added up */
  double stirred;       /* when the envelope last grew, or something else last happened */
  guint stirred_node;   /* and where */
};

static double measure_vapour (const GrlGrid *grid, guint *node);

GrlSettling *
grl_settling_new (GrlGrid *grid)
{
  GrlSettling *settling = g_new (GrlSettling, 1);
  guint n_joints = grid->joints->len;

  *settling = (GrlSettling){grid, g_array_new (FALSE, FALSE, sizeof (Swing)),
                            g_array_new (FALSE, FALSE, sizeof (Pocket)),
                            g_array_new (FALSE, FALSE, sizeof (Pump))};
  settling->stirred = -INFINITY;
  settling->vapour.node = grid->plan->event_node;
  if (grid->lattice.cavity)
    settling->steady_vapour = measure_vapour (grid, &(guint){0});
  settling->noted = g_new (double, 2 * (n_joints + grid->n_points));
  for (gsize i = 0; i < n_joints + (gsize) grid->n_points; i++)
    settling->noted[2 * i] = settling->noted[2 * i + 1] =
        i < n_joints ? GRL_JOINT (grid, i)->head : grid->lattice.max_head[i - n_joints];

  for (guint i = 0; i < grid->pockets->len; i++) {
    GrlPocket *air = GRL_POCKET (grid, i);
    double volume = air->chamber.free_air;
    if (air->chamber.vents)
      g_array_append_val (settling->air_valves, ((Pocket){air->node, air, volume, volume > 0, FALSE,
                                                          volume, volume, -INFINITY}));
  }
  for (guint i = 0; i < grid->n_nodes; i++) {
    const GrlChamber *chamber = grl_grid_device_joint (grid, i)->storage.chamber;
    if (chamber && !chamber->vents)
      g_array_append_val (settling->swings,
                          ((Swing){i, chamber, chamber->held, chamber->held, chamber->held,
                                   .stroke_start = chamber->held}));
  }
  for (guint i = 0; i < grid->ties->len; i++) {
    const GrlTie *tie = GRL_TIE (grid, i);
    if (tie->rotor && !isnan (tie->rotor->trip))
      g_array_append_val (settling->pumps, ((Pump){tie, tie->flow}));
  }
  return settling;
}

void
grl_settling_free (GrlSettling *settling)
{
  g_array_unref (settling->swings);
  g_array_unref (settling->air_valves);
  g_array_unref (settling->pumps);
  g_free (settling->noted);
  g_free (settling);
}

static void
stir (GrlSettling *settling, guint node, double time)
{
  settling->stirred = time;
  settling->stirred_node = node;
}

/* The node that speaks for a place along a link: the nearer end that is free to move. */
static guint
node_near (const GrlGrid *grid, guint link, gboolean past_middle)
{
  const GrlGridLink *ends = &grid->links[link];
  guint nearer = past_middle ? ends->to : ends->from;
  return GRL_JOINT (grid, nearer)->fixed ? ends->from + ends->to - nearer : nearer;
}

static gboolean
note_envelope (GrlSettling *settling, gsize index, double highest, double lowest)
{
  double *noted = settling->noted + 2 * index;
  double noticed = MAX (NOTICED * settling->largest_move, LEAST_MOVE);
  if (!(highest > noted[0] + noticed || lowest < noted[1] - noticed))
    return FALSE;
  noted[0] = highest;
  noted[1] = lowest;
  return TRUE;
}

static void
follow_envelope (GrlSettling *settling, double time)
{
  const GrlGrid *grid = settling->grid;
  double rise = 0, fall = 0;

  for (guint i = 0; i < grid->joints->len; i++) {
    const GrlJoint *joint = GRL_JOINT (grid, i);
    rise = fmax (rise, joint->max_head - joint->steady_head);
    fall = fmax (fall, joint->steady_head - joint->min_head);
  }
  settling->largest_move = MAX (rise, fall);
  if (MAX (rise - settling->noted_rise, fall - settling->noted_fall) >
      HUNT_GROWTH * settling->largest_move) {
    settling->noted_rise = rise;
    settling->noted_fall = fall;
    settling->grown = time;
  }
  for (guint link = 0; link < grid->n_links; link++)
    for (guint i = 0; i < grid->links[link].n_spans; i++) {
      const GrlSpan *span = GRL_SPAN (grid, grid->links[link].first_span + i);
      for (guint k = 1; k < span->reaches; k++) {
        gssize point = grl_span_point (span, k);
        if (note_envelope (settling, grid->joints->len + point, grid->lattice.max_head[point],
                           grid->lattice.min_head[point]))
          stir (settling,
                node_near (grid, link, 2 * (span->offset + k) > grid->links[link].reaches), time);
      }
    }
  for (guint i = 0; i < grid->n_nodes; i++)
    if (note_envelope (settling, i, GRL_JOINT (grid, i)->max_head, GRL_JOINT (grid, i)->min_head))
      stir (settling, i, time);
}

static void
follow_swing (Swing *swing, double time, gboolean events_over)
{
  double held = swing->chamber->held;
  swing->low = MIN (swing->low, held);
  swing->high = MAX (swing->high, held);
  double range = swing->high - swing->low, advance = held - swing->tip;
  double stroke = fabs (swing->tip - swing->stroke_start);
  gboolean onward = advance * swing->direction >= 0;

  if (fabs (advance) <= MAX (onward ? 0 : TURNED * stroke, NOTICED * range))
    return;
  if (!onward) {
    swing->turns += events_over;
    swing->last_stroke = stroke;
    swing->stroke_start = swing->tip;
  } else if (stroke > 4 * swing->last_stroke) {
    swing->turns = 0; /* those were ripples before the swing */
  }
  swing->direction = advance > 0 ? 1 : -1;
  swing->tip = held;
  swing->tip_time = time;
}

static void
follow_pocket (GrlSettling *settling, Pocket *pocket, double volume, double closed_share,
               double time)
{
  pocket->growing = volume > pocket->largest;
  if (pocket->growing) {
    pocket->largest = volume;
    pocket->open = TRUE;
  } else if (pocket->open && volume <= closed_share * pocket->largest) {
    pocket->open = FALSE;
    stir (settling, pocket->node, time);
  }
}

/* Air that has long made no new high or low has come to rest, or only sloshes. */
static void
follow_air (GrlSettling *settling, Pocket *pocket, double time)
{
  double volume = pocket->air->chamber.free_air, step = PROGRESS * pocket->largest;

  follow_pocket (settling, pocket, volume, 0, time);
  pocket->rebound = MAX (pocket->rebound, volume - pocket->low);
  if (volume > pocket->high + step) {
    pocket->air->trend = 1;
    pocket->high = pocket->low = volume;
    pocket->rebound = 0;
    pocket->moved = time;
  } else if (volume < pocket->low - step) {
    gboolean leaves = pocket->high - volume > MIN (3 * pocket->rebound, 0.1 * pocket->high);
    pocket->air->trend = leaves ? -1 : 0;
    pocket->low = volume;
    pocket->moved = time;
  } else if (time - pocket->moved > MAX (settling->grid->plan->usual_duration / 2, time / 4)) {
    pocket->air->trend = 0;
  }
  if (!pocket->open)
    pocket->air->trend = 0;
}

/* A column that has parted slows down. One that keeps its pace is draining. */
static void
follow_vapour (GrlSettling *settling, double time)
{
  GrlGrid *grid = settling->grid;
  Spell *spell = &settling->spell;
  double volume = measure_vapour (grid, &settling->vapour.node) - 2 * settling->steady_vapour;
  gboolean drains = volume > grid->cavity_room;

  /* Cavities along a pipe seldom close all at once. */
  follow_pocket (settling, &settling->vapour, volume, 0.25, time);
  spell->shrank |= !(volume > 0.95 * spell->volume && spell->volume > 0);
  if (time - spell->start >= grid->plan->usual_duration / 2) {
    double growth = spell->shrank ? 0 : volume - spell->volume;
    drains |= spell->growth > 0 && growth > STEADY_GROWTH * spell->growth &&
              volume > 0.01 * grid->cavity_room && spell->start > grid->plan->events_end;
    *spell = (Spell){time, volume, growth};
  }
  if (drains)
    grl_grid_leave (grid, (GrlExit){GRL_EXIT_CAVITY_GROWS, time, settling->vapour.node});
}

/* In m³. The trace of gas that every point has is no cavity. */
static double
measure_vapour (const GrlGrid *grid, guint *node)
{
  double total = 0, largest = 0;

  for (guint i = 0; i < grid->joints->len; i++) {
    const GrlJoint *joint = GRL_JOINT (grid, i);
    if (joint->storage.gas > 0 &&
        joint->head - joint->storage.vapour_head < GRL_CAVITATION_MARGIN) {
      total += joint->storage.cavity;
      if (i < grid->n_nodes && joint->storage.cavity > largest) {
        largest = joint->storage.cavity;
        *node = i;
      }
    }
  }
  for (guint link = 0; link < grid->n_links; link++)
    for (guint i = 0; i < grid->links[link].n_spans; i++) {
      const GrlSpan *span = GRL_SPAN (grid, grid->links[link].first_span + i);
      double sum = 0, least = span->law.gas / GRL_CAVITATION_MARGIN;
      for (gssize k = grl_span_point (span, 1); k < grl_span_point (span, span->reaches);
           k += span->stride)
        sum += grid->lattice.cavity[k] > least ? grid->lattice.cavity[k] : 0;
      sum *= 2 * grid->step * span->admittance;
      total += sum;
      if (sum > largest) {
        largest = sum;
        *node = node_near (grid, link, FALSE);
      }
    }
  return total;
}

/* A slow valve may go on for long before the heads show it. */
static void
follow_strokes (GrlSettling *settling, double time)
{
  const GrlGrid *grid = settling->grid;
  double covered = 0;

  for (const GrlStroke *stroke = grid->strokes; stroke; stroke = stroke->next)
    covered += stroke->highest - stroke->lowest;
  if (covered > settling->noted_strokes + NOTICED) {
    settling->noted_strokes = covered;
    stir (settling, grid->plan->event_node, time);
  }
}

/* A runaway speed is neared ever more slowly. What is still to come is about what the present rate
 * would add in a quarter of the time since the trip. */
static gboolean
follow_runaway (Pump *pump, double time)
{
  const GrlRotor *rotor = pump->tie->rotor;
  gboolean climbs = (rotor->reverse_speed - pump->reverse_speed) * (time - rotor->trip) / 4 >
                    NOTICED * (time - pump->looked);

  pump->reverse_speed = rotor->reverse_speed;
  pump->looked = time;
  return climbs;
}

void
grl_settling_look (GrlSettling *settling, double time)
{
  follow_strokes (settling, time);
  follow_envelope (settling, time);
  for (guint i = 0; i < settling->swings->len; i++)
    follow_swing (&g_array_index (settling->swings, Swing, i), time,
                  time >= settling->grid->plan->events_end);
  for (guint i = 0; i < settling->air_valves->len; i++)
    follow_air (settling, &g_array_index (settling->air_valves, Pocket, i), time);
  if (settling->grid->lattice.cavity)
    follow_vapour (settling, time);
  for (guint i = 0; i < settling->pumps->len; i++) {
    Pump *pump = &g_array_index (settling->pumps, Pump, i);
    const GrlRotor *rotor = pump->tie->rotor;
    gboolean coasting = pump->tie->flow > 0 && time < rotor->trip + grl_rotor_run_down_time (rotor);
    if (follow_runaway (pump, time) || coasting || grl_rotor_is_driven_back (rotor) ||
        fabs (pump->tie->flow - pump->noted_flow) > 0.02 * rotor->rated_flow) {
      pump->noted_flow = pump->tie->flow;
      stir (settling,
            GRL_JOINT (settling->grid, pump->tie->to)->fixed ? pump->tie->from : pump->tie->to,
            time);
    }
  }
}

gboolean
grl_settling_has_parted (const GrlSettling *settling)
{
  gboolean parted = settling->vapour.largest > 0;
  for (guint i = 0; i < settling->air_valves->len; i++) {
    const Pocket *pocket = &g_array_index (settling->air_valves, Pocket, i);
    parted |= pocket->largest > 0 && pocket->air->gate < 0; /* air at an outlet parts no column */
  }
  return parted;
}

static gboolean
is_swinging (const GrlSettling *settling, const Swing *swing, double time)
{
  const GrlJoint *joint = grl_grid_device_joint (settling->grid, swing->node);
  const GrlSurgePlan *plan = settling->grid->plan;

  return swing->turns < 2 && swing->high > swing->low && !swing->chamber->drained &&
         joint->max_head - joint->min_head > LEAST_MOVE &&
         time - swing->tip_time < MAX (plan->swing_period, 2 * plan->return_time);
}

/* A pocket that goes on growing long after the column should have stopped is a leg that drains. */
static gboolean
will_close (const GrlSettling *settling, const Pocket *pocket, double time)
{
  return pocket->open && !(pocket->air && pocket->air->trend == 0) &&
         !(pocket->growing && time > 3 * settling->grid->plan->usual_duration);
}

static gboolean
hunts_steadily (const GrlSettling *settling, double time)
{
  if (time < 2 * MAX (settling->grown, settling->grid->plan->events_end))
    return FALSE;
  for (const GrlStroke *stroke = settling->grid->strokes; stroke; stroke = stroke->next)
    if (stroke->swings >= HUNT_SWINGS && grl_stroke_hunts (stroke, time))
      return TRUE;
  return FALSE;
}

int
grl_settling_find_restless (const GrlSettling *settling, double time, double quiet_time)
{
  for (guint i = 0; i < settling->swings->len; i++)
    if (is_swinging (settling, &g_array_index (settling->swings, Swing, i), time))
      return (int) g_array_index (settling->swings, Swing, i).node;
  if (hunts_steadily (settling, time))
    return -1;
  for (guint i = 0; i < settling->air_valves->len; i++)
    if (will_close (settling, &g_array_index (settling->air_valves, Pocket, i), time))
      return (int) g_array_index (settling->air_valves, Pocket, i).node;
  if (will_close (settling, &settling->vapour, time))
    return (int) settling->vapour.node;
  if (time - settling->stirred < quiet_time)
    return (int) settling->stirred_node;
  return time < settling->grid->plan->events_end ? (int) settling->grid->plan->event_node : -1;
}
