#include "core/steady/schedule.h"

guint
grl_network_find_pattern (const GrlNetwork *network, const char *id)
{
  return id ? GPOINTER_TO_UINT (g_hash_table_lookup (network->parts->pattern_indices, id))
            : GRL_NO_PATTERN;
}

double
grl_schedule_period (const GrlNetworkParts *parts, double time)
{
  return floor ((time + parts->times.pattern_start + GRL_INSTANT) / parts->times.pattern_step);
}

/* A pattern repeats when it runs out. */
double
grl_network_pattern_factor (const GrlNetwork *network, guint pattern, double time)
{
  const GArray *factors = network->parts->patterns->pdata[pattern];
  double period = fmin (grl_schedule_period (network->parts, time), G_MAXUINT32);

  return g_array_index (factors, double, (guint32) period % factors->len);
}

void
grl_network_set_time (GrlNetwork *network, double time)
{
  const GrlNetworkParts *parts = network->parts;
  g_autofree double *factors = g_new (double, parts->patterns->len);

  network->time = time;
  for (guint i = 0; i < parts->patterns->len; i++)
    factors[i] = grl_network_pattern_factor (network, i, time);
  for (guint i = 0; i < network->n_nodes; i++)
    network->demand[i] = 0;
  for (guint i = 0; i < parts->demands->len; i++) {
    const GrlVarying *demand = &g_array_index (parts->demands, GrlVarying, i);

    network->demand[demand->element] += demand->base * factors[demand->pattern];
  }
  for (guint i = 0; i < parts->levels->len; i++) {
    const GrlVarying *level = &g_array_index (parts->levels, GrlVarying, i);

    network->level[level->element] = level->base * factors[level->pattern] + level->offset;
  }
}

void
grl_schedule_apply_speeds (GrlNetwork *network)
{
  const GrlNetworkParts *parts = network->parts;

  for (guint i = 0; i < parts->speeds->len; i++) {
    const GrlVarying *speed = &g_array_index (parts->speeds, GrlVarying, i);

    grl_order_apply (
        network, &(GrlOrder){speed->element, GRL_COMMAND_SETTING,
                             grl_network_pattern_factor (network, speed->pattern, network->time)});
  }
}

typedef struct {
  GrlLinkMode mode;
  double setting;
} Position;

/* A setting of zero closes any link but a regulating valve. One above zero opens it, and is kept
 * if the link has a setting. To open a regulating valve is to override it. */
static Position
interpret (const GrlNetwork *network, const GrlOrder *order)
{
  const GrlNetworkLink *link = &network->links[order->link];
  Position now = {network->mode[order->link], network->setting[order->link]};
  gboolean sets = order->command == GRL_COMMAND_SETTING;
  gboolean regulates = link->control != GRL_VALVE_MANUAL;

  if (now.mode == GRL_MODE_SET_FLOW || (sets && isnan (order->setting)))
    return now;
  if (order->command == GRL_COMMAND_CLOSED || (sets && !regulates && order->setting <= 0))
    return (Position){GRL_MODE_CLOSED, now.setting};
  if (sets)
    return (Position){GRL_MODE_NORMAL, isnan (now.setting) && !regulates ? NAN : order->setting};
  if (order->command == GRL_COMMAND_OPEN && regulates)
    return (Position){GRL_MODE_HELD_OPEN, now.setting};

  /* EPANET opens a pump at full speed, whatever it was set to. */
  if (link->sets == GRL_SETS_SPEED &&
      (network->conventions == GRL_CONVENTIONS_EPANET || now.setting <= 0))
    return (Position){GRL_MODE_NORMAL, 1};
  return (Position){GRL_MODE_NORMAL, now.setting};
}

gboolean
grl_order_would_change (const GrlNetwork *network, const GrlOrder *order)
{
  Position next = interpret (network, order);

  return next.mode != network->mode[order->link] ||
         (!isnan (next.setting) && next.setting != network->setting[order->link]);
}

gboolean
grl_order_apply (GrlNetwork *network, const GrlOrder *order)
{
  gboolean changes = grl_order_would_change (network, order);
  Position next = interpret (network, order);

  network->mode[order->link] = next.mode;
  network->setting[order->link] = next.setting;
  return changes;
}

gboolean
grl_control_is_tripped (const GrlNetworkControl *control, double head, double margin)
{
  if (control->trigger == GRL_TRIGGER_ABOVE)
    return head >= control->threshold - margin;
  return head <= control->threshold + margin;
}

double
grl_control_time_left (const GrlNetwork *network, const GrlNetworkControl *control)
{
  double left = control->threshold - network->time;

  if (control->trigger == GRL_TRIGGER_CLOCK) {
    left -= network->parts->times.start_clock;
    left -= GRL_DAY * floor ((left + GRL_INSTANT) / GRL_DAY);
  }
  return fabs (left) <= GRL_INSTANT ? 0 : left;
}

gboolean
grl_control_is_due (const GrlNetwork *network, const GrlNetworkControl *control, double margin)
{
  if (grl_control_watches_node (control))
    return grl_control_is_tripped (control, network->level[control->node], margin);
  return grl_control_time_left (network, control) == 0;
}
