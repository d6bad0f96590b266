/* An entry for each link's first flow. An empty one shows, faintly, the flow that was taken for it.
 * It emits `changed` when the user enters or clears a guess. */
#pragma once

#include "core/teach/steps/working.h"

#include <gtk/gtk.h>

#define GRL_TYPE_GUESS_LIST (grl_guess_list_get_type ())
G_DECLARE_FINAL_TYPE (GrlGuessList, grl_guess_list, GRL, GUESS_LIST, GtkBox)

/* `taken` is of GrlLinkFlow. NULL keeps the rows, for when a guess was refused. */
void grl_guess_list_update (GrlGuessList *self, const GArray *taken, const GrlDocument *document,
                            const GrlUnits *units);
const GArray *grl_guess_list_get_guesses (GrlGuessList *self); /* of GrlLinkFlow */
void grl_guess_list_clear (GrlGuessList *self);                /* emits nothing */
