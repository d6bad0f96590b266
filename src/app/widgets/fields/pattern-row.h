/* A row that picks one of the document's patterns, and names the one in force when none is picked.
 */
#pragma once

#include "app/session/session.h"
#include "app/widgets/fields/target.h"

/* Takes the target. */
GtkWidget *grl_pattern_row_new (GrlSession *session, GrlTarget *target);
