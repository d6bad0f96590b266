/* The sliders that a lecturer chose to present with, which the document keeps. */
#pragma once

#include "app/widgets/fields/number-row.h"

/* Puts a star beside the row's slider, which adds it to the chosen ones and takes it off. */
void grl_slider_star_add (GrlNumberRow *row, GrlSession *session, GrlKey key, const char *path);

/* A card of the chosen sliders, or NULL if there are none. It leaves out those in the main card of
 * the `inspected` element, which may be GRL_NO_KEY, and those that show within `pane_rows`. */
GtkWidget *grl_chosen_sliders_new (GrlSession *session, GrlKey inspected, GtkWidget *pane_rows);

/* Text that changes whenever that card would need making again. */
char *grl_chosen_sliders_outline (const GrlDocument *document, GrlKey inspected,
                                  GtkWidget *pane_rows);
