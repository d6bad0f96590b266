/* The extremes of a surge, beside the hand estimates. */
#pragma once

#include "app/session/session.h"
#include "core/surge/surge.h"

void grl_surge_results_fill (GtkListBox *card, GtkListBox *estimates);

/* Both runs may be NULL. The parent of `estimates` is hidden while there are none. */
void grl_surge_results_show (GtkListBox *card, GtkListBox *estimates, const GrlSurge *surge,
                             const GrlSurge *pinned, const GrlUnits *units);
