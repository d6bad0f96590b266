/* Windows that answer a designer's questions about a pump. They follow the session while open. */
#pragma once

#include "app/session/session.h"

void grl_candidates_window_open (GtkWidget *parent, GrlSession *session, GrlKey pump);
void grl_control_window_open (GtkWidget *parent, GrlSession *session, GrlKey pump);

/* NULL if the document has no pump with that key, as after an undo. */
static inline const GrlLink *
grl_find_pump (const GrlDocument *document, GrlKey key)
{
  const GrlLink *link = grl_document_link (document, key);
  return link && link->kind == GRL_KIND_PUMP ? link : NULL;
}
