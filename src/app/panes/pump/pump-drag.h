/* A drag of one of the Pump pane's handles. The whole drag is one undo step. */
#pragma once

#include "app/session/session.h"
#include "draw/pump/pump-plot.h"

typedef struct GrlPumpDrag GrlPumpDrag;

/* `study` is the one on show. NULL if the document has moved on from it. */
GrlPumpDrag *grl_pump_drag_begin (GrlSession *session, GrlPumpStudy *study, guint handle);

/* `chart` is the head chart, which tells which curve the pointer is nearer to. */
void grl_pump_drag_move (GrlPumpDrag *drag, const GrlChart *chart, GrlPoint to);

/* Frees the drag. */
void grl_pump_drag_end (GrlPumpDrag *drag, gboolean cancelled);
