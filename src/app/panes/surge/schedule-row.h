/* A schedule to draw on: drag its points, or press between them for a new one. */
#pragma once

#include "app/session/session.h"
#include "core/model/timeline.h"

/* Appends the chart, and a row that opens the same points as a table. */
void grl_schedule_rows_add (GrlSession *session, GrlKey key, const GrlTimedEvent *event,
                            GtkListBox *card);
