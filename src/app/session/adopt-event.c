#include "app/session/adopt-event.h"

#include "core/surge/events.h"

void
grl_event_adopt (GrlDocument *document, GrlSession *session, GrlKey key)
{
  const GrlSolution *solution = grl_session_solution (session);
  const GrlElement *element = grl_document_element (document, key);
  if (element && !grl_event_is_set (grl_event_of (element)) &&
      grl_event_is_possible (solution, key))
    grl_event_set_usual (document, solution, key);
}

void
grl_events_adopt (GrlDocument *document, GrlSession *session, const GArray *keys)
{
  for (guint i = 0; i < keys->len; i++)
    grl_event_adopt (document, session, g_array_index (keys, GrlKey, i));
}

void
grl_events_adopt_suggested (GrlDocument *document, GrlSession *session)
{
  if (!grl_events_any (document))
    grl_events_adopt (document, session, grl_session_suggested_events (session));
}
