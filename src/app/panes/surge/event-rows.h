/* The rows that edit an event. An element that has none shows its usual event, which
 * enters the document with the first edit. */
#pragma once

#include "app/session/session.h"

/* Appends the rows that suit the event's present shape. Those seldom needed go in `more`.
 * `keys` is a GArray of GrlKey: one element, or pumps that lose power together. */
void grl_event_rows_add (GrlSession *session, GArray *keys, GtkListBox *card, AdwExpanderRow *more);

/* A number that changes when the element needs other rows. */
int grl_event_rows_shape (gconstpointer element);
