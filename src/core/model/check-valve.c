#include "core/model/check-valve.h"

const GrlCheckClosing *
grl_link_check (const GrlLink *link)
{
  if (link->kind == GRL_KIND_PIPE && link->pipe.check_valve)
    return &link->pipe.check;
  return link->kind == GRL_KIND_PUMP && link->pump.check_valve ? &link->pump.check : NULL;
}

/* Round figures for valves of about 200 mm, and no maker's. A spring and a short stroke make a
 * valve quick, and a large one is slower. */
double
grl_check_typical_delay (GrlCheckType type)
{
  static const double delays[] = {
      [GRL_CHECK_SWING] = 0.15,      [GRL_CHECK_BALL] = 0.2,    [GRL_CHECK_TILTING_DISC] = 0.06,
      [GRL_CHECK_DUAL_PLATE] = 0.04, [GRL_CHECK_NOZZLE] = 0.01,
  };
  return delays[type];
}

double
grl_check_delay (const GrlCheckClosing *check)
{
  return isnan (check->delay) ? grl_check_typical_delay (check->type) : check->delay;
}

gboolean
grl_check_delay_is_typical (const GrlCheckClosing *check)
{
  return isnan (check->delay) && check->type != GRL_CHECK_UNSTATED;
}
