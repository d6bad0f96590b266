/* Export to EPANET. */
#pragma once

#include "app/session/session.h"

/* Lists what EPANET cannot express, if anything, then asks where to save and saves. `name` is the
 * file name to offer, with no ending. */
void grl_export_inp (GrlSession *session, GtkWindow *parent, const char *name);
