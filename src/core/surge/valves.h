/* Valves and turbines, as a surge run takes them. Private to this folder. */
#pragma once

#include "core/surge/setup.h"

void grl_surge_set_valve (GrlTie *tie, GrlGridBuilder *builder, guint index, const GrlLink *link);
void grl_surge_set_turbine (GrlTie *tie, GrlGridBuilder *builder, guint index, const GrlLink *link);
