/* A card for each event. Pumps that lose power together, and do the same after, share theirs. */
#pragma once

#include "app/session/session.h"

/* `shown` is the document that has the events, suggested or not, and `events` the keys of their
 * elements. Appends text that changes when the cards need making again. */
void grl_event_cards_outline (const GrlDocument *shown, const GArray *events, GString *outline);

/* Replaces the box's children. While `suggestion` is visible, no event can be removed.
 * Returns the card that has been added to those that were there, or NULL. */
GtkWidget *grl_event_cards_fill (GtkBox *box, GrlSession *session, const GrlDocument *shown,
                                 GArray *events, GtkWidget *suggestion);
