/* What a valve's control does. */
#pragma once

#include "core/model/elements.h"

/* Whether the link is a valve that moves by itself, to hold a pressure or a flow. */
static inline gboolean
grl_valve_regulates (const GrlLink *link)
{
  return link->kind == GRL_KIND_VALVE && link->valve.control >= GRL_VALVE_PRV &&
         link->valve.control <= GRL_VALVE_FCV;
}
