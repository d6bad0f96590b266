/* Solve For… in the Surge pane: the shortest safe event, or the smallest safe protection. */
#pragma once

#include "app/session/session.h"
#include "core/study/sizing/safe-limits.h"

/* `solution` has the events. Devices are also offered at `junction`, if it has none.
 * It starts from `limits`, which belong to `parent`, and keeps them as they are typed. */
void grl_safe_dialog_open (GtkWidget *parent, GrlSession *session, GrlSolution *solution,
                           GrlKey junction, GrlSurgeLimits *limits);
