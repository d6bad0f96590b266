/* Valves and turbines. Each is an orifice, Q = τ Q₀ √(ΔH / ΔH₀) at the opening τ, so its loss is
 * throttle · Q|Q| / τ². */
#include "core/surge/valves.h"

#include "core/model/control-valves.h"
#include "core/surge/events.h"
#include "core/surge/solver/stroke.h"

#include <glib/gi18n-lib.h>

/* The setting is taken from the steady state where the two could disagree, so that nothing moves
 * by itself. */
static void
set_regulation (GrlTie *tie, const GrlGrid *grid, const GrlSurgeSetup *setup, guint index)
{
  GrlValveControl control = setup->network->links[index].control;
  const GrlJoint *from = GRL_JOINT (grid, tie->from), *to = GRL_JOINT (grid, tie->to);
  double setting = setup->state->setting[index];
  double head = setting / grl_fluid_weight (&setup->network->fluid);
  gboolean active = setup->state->status[index] == GRL_STATUS_ACTIVE;
  gboolean closed = tie->status == GRL_TIE_CLOSED;
  gboolean held_before = grl_surge_is_held (grid, setup, tie->from);
  gboolean held_after = grl_surge_is_held (grid, setup, tie->to);

  if (control == GRL_VALVE_PRV) {
    tie->hold = held_after ? GRL_HOLD_NOTHING : GRL_HOLD_HEAD_AFTER;
    head += to->elevation;
    tie->setting = active ? to->head : closed ? head : MAX (head, to->head);
    tie->locked |= held_after && closed && to->head > head;
  } else if (control == GRL_VALVE_PSV) {
    tie->hold = held_before ? GRL_HOLD_NOTHING : GRL_HOLD_HEAD_BEFORE;
    head += from->elevation;
    tie->setting = active ? from->head : closed ? head : MIN (head, from->head);
    tie->locked |= held_before && closed && from->head < head;
  } else if (control == GRL_VALVE_PBV) {
    tie->hold = GRL_HOLD_DROP;
    double drop = from->head - to->head;
    tie->setting = active        ? drop
                   : tie->locked ? head
                                 : copysign ((closed ? fmax : fmin) (head, fabs (drop)), drop);
  } else if (control == GRL_VALVE_FCV) {
    tie->hold = GRL_HOLD_MOST_FLOW;
    tie->setting = active ? tie->flow : MAX (setting, tie->flow);
  }
  if (control == GRL_VALVE_PRV || control == GRL_VALVE_PSV)
    tie->one_way = 1;
  if (active && tie->hold)
    tie->status = GRL_TIE_ACTIVE;
}

/* The throttle that gives the steady loss at the steady opening. */
static double
steady_throttle (const GrlGrid *grid, const GrlTie *tie)
{
  double drop = GRL_JOINT (grid, tie->from)->head - GRL_JOINT (grid, tie->to)->head;
  return MAX (0, drop / (tie->flow * fabs (tie->flow)) - tie->square) * tie->opening * tie->opening;
}

void
grl_surge_set_valve (GrlTie *tie, GrlGridBuilder *builder, guint index, const GrlLink *link)
{
  const GrlSurgeSetup *setup = builder->setup;
  const GrlGrid *grid = builder->grid;
  const GrlNetworkLink *valve = &setup->network->links[index];
  gboolean controlled = setup->state->mode[index] != GRL_MODE_HELD_OPEN && !link->valve.held_open;
  double unit = grl_resistance_minor (1, grl_link_bore (link), setup->network->fluid.gravity);

  tie->opening = grl_surge_is_shut (setup, index) ? 0 : link->valve.opening;
  tie->schedule = grl_schedule_make (link, tie->opening, builder->grid->owned);
  tie->curve = valve->valve.loss_curve;
  if (!tie->curve && tie->opening > 0)
    tie->throttle =
        grl_network_link_loss (setup->network, index, 1).minor * tie->opening * tie->opening;
  else if (!tie->curve)
    tie->throttle = unit * (controlled && valve->control == GRL_VALVE_TCV ? link->valve.setting
                                                                          : grl_valve_k (link));

  gboolean sealed = tie->one_way != 0, moves = controlled && grl_valve_regulates (link);
  if (moves)
    set_regulation (tie, grid, setup, index);

  /* An event takes over from the regulation, and moves the valve from where that had left it. */
  if (tie->schedule.points && tie->status == GRL_TIE_ACTIVE &&
      fabs (tie->flow) > 1e-9 * valve->area) {
    tie->throttle = steady_throttle (grid, tie);
    tie->curve = NULL;
    tie->status = GRL_TIE_OPEN;
    tie->hold = GRL_HOLD_NOTHING;
    moves = FALSE;
  }
  gboolean timed = moves && link->valve.stroke_time > 0;
  if (!tie->curve && !(tie->throttle > 0) && (moves || tie->schedule.points)) {
    tie->throttle = unit;
    tie->clear_opening = tie->opening > 0 ? tie->opening : 1;
    if (timed || tie->schedule.points)
      grl_problems_add (
          builder->problems, "assumed-value", GRL_SEVERITY_HINT, link->key,
          _ ("%s has no loss when open, so it closes like a plain orifice. Give it a loss coefficient."),
          link->id);
  }

  /* By EPANET's conventions a PBV may push water against its drop, which no opening does. */
  gboolean pushes = tie->hold == GRL_HOLD_DROP && tie->setting * tie->flow < -1e-9 * valve->area;
  if (moves && !pushes)
    grl_surge_add_stroke (builder, tie, link->key,
                          (GrlStroke){index, .passes_back = !sealed, .areas = tie->schedule.areas,
                                      .time = link->valve.stroke_time});
  else if (timed)
    grl_problems_add (
        builder->problems, "assumed-value", GRL_SEVERITY_HINT, link->key,
        _ ("%s forces its pressure drop against the flow, so its stroke time plays no part. Turn it round."),
        link->id);
}

void
grl_surge_add_stroke (GrlGridBuilder *builder, GrlTie *tie, GrlKey key, GrlStroke stroke)
{
  const GArray *lagging = builder->setup->lagging_valves;

  stroke.real_time = stroke.relieves ? GRL_TYPICAL_RELIEF_STROKE : GRL_TYPICAL_CONTROL_STROKE;
  stroke.time = fmax (stroke.time, 0);
  for (guint i = 0; lagging && i < lagging->len; i++)
    if (g_array_index (lagging, GrlKey, i) == key)
      stroke.time = builder->setup->holds_valves && !stroke.relieves ? INFINITY : stroke.real_time;
  grl_grid_add_stroke (builder->grid, tie, stroke);
}

void
grl_surge_stroke_times (const GrlSurgeSetup *setup, double *shortest, double *longest)
{
  guint n_links = setup->network->n_links;

  *shortest = INFINITY;
  *longest = 0;
  for (guint i = 0; i < n_links + setup->network->n_nodes; i++) {
    const GrlLink *link = i < n_links ? grl_document_link_at (setup->document, i) : NULL;
    const GrlNode *node = link ? NULL : grl_document_node_at (setup->document, i - n_links);
    double time = link && grl_valve_regulates (link) ? link->valve.stroke_time
                  : grl_node_device (node) == GRL_DEVICE_RELIEF_VALVE
                      ? node->junction.device.stroke_time
                      : NAN;
    if (time > 0)
      *shortest = fmin (*shortest, time);
    *longest = fmax (*longest, time);
  }
}

void
grl_surge_set_turbine (GrlTie *tie, GrlGridBuilder *builder, guint index, const GrlLink *link)
{
  const GrlGrid *grid = builder->grid;
  double first = grl_event_start_value (link);
  double drop = GRL_JOINT (grid, tie->from)->head - GRL_JOINT (grid, tie->to)->head;

  tie->opening = tie->status == GRL_TIE_CLOSED ? 0 : isnan (first) ? 1 : first;
  tie->schedule = grl_schedule_make (link, tie->opening, builder->grid->owned);
  tie->locked = tie->opening == 0;
  if (tie->flow != 0)
    tie->throttle = steady_throttle (grid, tie);
  else /* wide open, it would pass its own flow at the static head */
    tie->throttle = MAX (drop, 1) / MAX (link->turbine.flow * link->turbine.flow, 1e-24);
}
