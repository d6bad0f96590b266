/* The rows that edit one event. An element that has none shows its usual event, which
 * enters the document with the first edit. */
#pragma once

#include "app/session/session.h"

/* Appends the rows that suit the present shape of that event of the timeline. Those seldom needed
 * go in `more`. `keys` is a GArray of GrlKey: one element, or pumps that have the same events. */
void grl_event_rows_add (GrlSession *session, GArray *keys, guint index, GtkListBox *card,
                         AdwExpanderRow *more);

/* Appends text that changes when the element needs other rows. */
void grl_event_rows_outline (gconstpointer element, GString *outline);
