/* The pump's row in the table of kinds. Private to this folder. */
#pragma once

#include "core/surge/setup.h"

void grl_surge_prepare_pump (GrlSurgeSetup *setup, guint index);
void grl_surge_set_pump (GrlTie *tie, GrlGridBuilder *builder, guint index, const GrlLink *link);
