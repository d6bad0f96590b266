/* A reservoir whose elevation is its level, as every one in an .inp, does not say how deep its
 * pipes join. A surge run takes them to leave at its surface, which is the worst case. */
#pragma once

#include "core/surge/surge.h"

/* Says so on each such reservoir, in place of the low pressures that only that guess gives. */
void grl_surge_check_intakes (GrlSurge *surge);
