/* The drawing, in Plan or Side. It is a GrlPane, so it can be copied and exported.
 *
 * It fits a document when that is opened, in the projection that the document asks for.
 *
 * Its signal `edit-requested (guint key)` asks for the inspector, after a double click or Enter.
 *
 * Actions, and the keys that the canvas itself handles while it has the focus:
 *   tool (s)        select S, note N, or the name of a kind or a device, with its own shortcut
 *   projection (s)  plan 1, side 2
 *   colour-by (s)   none, pressure, velocity, gradient
 *   labels, moving-flow, snap, to-scale (switches)
 *   zoom-in +, zoom-out −, zoom-fit 0, find Ctrl+F
 *   cut Ctrl+X, copy Ctrl+C, paste Ctrl+V, duplicate Ctrl+D, delete Delete, select-all Ctrl+A
 *   reverse F, background-choose, background-calibrate, background-remove
 *   Arrows nudge the selection or move the cursor, Enter clicks at the cursor, Page Down and
 *   Page Up step through the elements, Ctrl+arrows pan, and Menu opens the context menu. */
#pragma once

#include "app/session/session.h"

#define GRL_TYPE_CANVAS (grl_canvas_get_type ())
G_DECLARE_FINAL_TYPE (GrlCanvas, grl_canvas, GRL, CANVAS, GtkWidget)

GtkWidget *grl_canvas_new (GrlSession *session);

/* The column of tools that goes beside the canvas. It scrolls if it is short of room. */
GtkWidget *grl_tool_palette_new (GrlCanvas *canvas);

GrlProjection grl_canvas_get_projection (GrlCanvas *self);
void grl_canvas_set_projection (GrlCanvas *self, GrlProjection projection);

/* Insert this on the window as "canvas". */
GActionGroup *grl_canvas_get_actions (GrlCanvas *self);

/* Takes colour-by, labels, moving-flow and snap from the keys of those names, and stores changes.
 */
void grl_canvas_remember_choices (GrlCanvas *self, GSettings *settings);

/* Zoom, find, colours, labels, snapping, scale and background: a submenu for the main menu. */
GMenuModel *grl_canvas_get_view_menu (GrlCanvas *self);

/* A tool's own key or a view key, pressed while a widget that takes no text had the focus. Returns
 * whether the canvas used it, and then takes the focus. */
gboolean grl_canvas_forward_key (GrlCanvas *self, guint keyval, GdkModifierType state);

/* Ends a drag or a run of pipes. Call it before undo, redo, saving or replacing the document. */
void grl_canvas_finish_gesture (GrlCanvas *self);

/* Puts a picture under the plan, and asks for two points to scale it by. */
gboolean grl_canvas_load_background (GrlCanvas *self, const char *path, GError **error);

/* In the widget's coordinates. A point is `at` in Plan, and [x, elevation] in Side. */
GrlPoint grl_canvas_point_to_widget (GrlCanvas *self, GrlPoint point);

/* Where to click for a node, a note, or a share of the way along a link. NaN if there is none. */
GrlPoint grl_canvas_locate (GrlCanvas *self, GrlKey key, double share);

/* In Side, where to grab the water surface of a reservoir or a tank. */
GrlPoint grl_canvas_locate_surface (GrlCanvas *self, GrlKey key);
