/* How late the check valve of a pump or a pipe shuts. */
#pragma once

#include "core/model/elements.h"

/* NULL if the link has no check valve. */
const GrlCheckClosing *grl_link_check (const GrlLink *link);

/* s after the flow turns: as given, or else typical of its type, or else zero. */
double grl_check_delay (const GrlCheckClosing *check);
gboolean grl_check_delay_is_typical (const GrlCheckClosing *check);
double grl_check_typical_delay (GrlCheckType type);
