/* The extremes of a surge, beside the hand estimates. */
#pragma once

#include "app/session/session.h"
#include "core/surge/surge.h"

void grl_surge_results_fill (GtkListBox *card);

/* Both runs may be NULL. */
void grl_surge_results_show (GtkListBox *card, const GrlSurge *surge, const GrlSurge *pinned,
                             const GrlUnits *units);
