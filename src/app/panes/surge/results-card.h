/* The extremes of a surge, beside the hand estimates. */
#pragma once

#include "app/session/session.h"
#include "core/surge/surge.h"

void grl_surge_results_fill (GtkListBox *card, GtkListBox *estimates);

typedef struct {
  const GrlSurge *surge, *pinned; /* both may be NULL */
  const GrlUnits *units;
  GrlKey selected;   /* its own readings stand in place of the others' */
  gboolean pressure; /* surges are given as pressures, and not as heads */
} GrlSurgeResults;

/* The parent of `estimates` is hidden while there are none. */
void grl_surge_results_show (GtkListBox *card, GtkListBox *estimates,
                             const GrlSurgeResults *results);

/* Gives the card a row for each reading of the selected element, and no other. */
void grl_surge_results_show_own (GtkListBox *card, const GrlSurgeResults *results);
