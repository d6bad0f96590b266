/* A suggested surge event enters the document with the first edit that rests on it. */
#pragma once

#include "app/session/session.h"

/* Within an undo step: gives the element its usual event, if it has none. */
void grl_event_adopt (GrlDocument *document, GrlSession *session, GrlKey key);
void grl_events_adopt (GrlDocument *document, GrlSession *session, const GArray *keys);

/* The same for those that the Surge pane suggests, if any. */
void grl_events_adopt_suggested (GrlDocument *document, GrlSession *session);
