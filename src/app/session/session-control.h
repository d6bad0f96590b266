/* The part of a session that only its window drives.
 *
 * The signal `message (const char *text)` carries what grl_session_notify was given. */
#pragma once

#include "app/session/session.h"

/* Takes the document, and shows it in `units`. */
void grl_session_replace (GrlSession *self, GrlDocument *document, const GrlUnits *units);

/* Whether a gesture is under way: between begin and commit. */
gboolean grl_session_is_editing (GrlSession *self);

/* Both do nothing during a gesture. */
void grl_session_undo (GrlSession *self);
void grl_session_redo (GrlSession *self);

void grl_session_set_units (GrlSession *self, const GrlUnits *units);
void grl_session_set_theme (GrlSession *self, const GrlTheme *theme);
