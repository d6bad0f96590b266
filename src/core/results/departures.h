/* States in which a document with EPANET's conventions knowingly does not get EPANET's answer. */
#pragma once

#include "core/model/document.h"
#include "core/steady/state.h"

/* Adds an `epanet-differs` problem for each element that has none yet. The network must be at the
 * state's time. */
void grl_problems_add_departures (GPtrArray *problems, const GrlDocument *document,
                                  const GrlNetwork *network, const GrlState *state);
