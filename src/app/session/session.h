/* One open document with all that the parts of a window share: its solution, selection and style.
 *
 * Signals, with no arguments:
 *   document-changed   after any edit, undo or redo, and at each move of a drag
 *   document-replaced  another file was opened, so old keys mean nothing; document-changed follows
 *   solved             a new solution is in place, or the old one has gone stale
 *   selection-changed
 *   pinned-changed
 *   style-changed      the theme or the units
 *   overlay-changed
 *   problems-changed
 * and with arguments:
 *   reveal (guint key)                     asks the canvas to bring an element into view
 *   pointed (guint key, double distance)   the user picked a point, in m along a pipe */
#pragma once

#include "core/model/address.h"
#include "core/results/solution.h"
#include "draw/base/theme.h"

#include <adwaita.h>

typedef struct GrlOverlay GrlOverlay;

#define GRL_TYPE_SESSION (grl_session_get_type ())
G_DECLARE_FINAL_TYPE (GrlSession, grl_session, GRL, SESSION, GObject)

GrlSession *grl_session_new (void);
const GrlDocument *grl_session_document (GrlSession *self);

/* One gesture is one undo step: begin, edit the document that it returns, call update after each
 * move of a drag, then commit or cancel. Update, commit and cancel all solve again. */
GrlDocument *grl_session_begin (GrlSession *self, const char *label);
void grl_session_update (GrlSession *self);
void grl_session_commit (GrlSession *self);
void grl_session_cancel (GrlSession *self);

/* Commits or cancels, and returns `keep`. */
gboolean grl_session_end (GrlSession *self, gboolean keep);
/* Commits if there is no error. Else cancels, and shows it as a passing message. */
void grl_session_end_or_notify (GrlSession *self, const GError *error);

/* Never NULL. Small systems are solved before update returns. While a large one is on the worker
 * thread the solution is stale: it is that of an earlier document, and is drawn dimmed. */
GrlSolution *grl_session_solution (GrlSession *self);
gboolean grl_session_is_stale (GrlSession *self);

/* Shows another instant of a simulation in place of time zero, until the next edit or NULL. */
void grl_session_show_instant (GrlSession *self, GrlSolution *solution);

GrlSolution *grl_session_pinned (GrlSession *self); /* or NULL */
void grl_session_set_pinned (GrlSession *self, gboolean pinned);

/* In the order of selection. Removed elements drop out. */
const GrlKey *grl_session_selection (GrlSession *self, guint *count);
GrlKey grl_session_selected (GrlSession *self); /* the last, or GRL_NO_KEY */
gboolean grl_session_is_selected (GrlSession *self, GrlKey key);
void grl_session_select (GrlSession *self, const GrlKey *keys, guint count);
void grl_session_reveal (GrlSession *self, GrlKey key); /* selects it too */
void grl_session_point_at (GrlSession *self, GrlKey pipe, double distance);

const GrlUnits *grl_session_units (GrlSession *self);
const GrlTheme *grl_session_theme (GrlSession *self);

/* Marks on the canvas from the pane in view. Takes the overlay; NULL clears it. A pane clears its
 * own when it is unmapped. */
void grl_session_set_overlay (GrlSession *self, GrlOverlay *overlay);
const GrlOverlay *grl_session_overlay (GrlSession *self);

/* Problems from a study ("surge", "simulation"), copied and listed with the solution's own. */
void grl_session_set_problems (GrlSession *self, const char *study, const GPtrArray *problems);
const GPtrArray *grl_session_problems (GrlSession *self);

/* The GrlKeys of the elements whose suggested events those problems are of. They are copied, and
 * NULL sets an empty array. */
void grl_session_set_suggested_events (GrlSession *self, const GArray *keys);
const GArray *grl_session_suggested_events (GrlSession *self);

/* A passing message that does not interrupt. Plain text. */
void grl_session_notify (GrlSession *self, const char *message);
