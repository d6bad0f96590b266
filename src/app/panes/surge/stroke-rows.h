/* The stroke times that a surge has turned out to depend on. */
#pragma once

#include "app/session/session.h"
#include "core/surge/surge.h"

/* Adds a row for each valve that the run warns of. A row stays once it has been filled in, until
 * its valve goes. With no run, the card is emptied. */
void grl_stroke_rows_update (GtkListBox *card, GrlSession *session, const GrlSurge *surge);
