/* The force on every straight run, in a window that opens from the results card and follows it. */
#pragma once

#include "app/session/session.h"
#include "core/surge/surge.h"

/* Call it whenever the card has been given a run, which may be NULL. */
void grl_forces_window_offer (GtkListBox *card, GrlSession *session, const GrlSurge *surge);
