#pragma once

#include "app/canvas/tools.h"
#include "core/base/quantity-text.h"
#include "core/sketch/sketch.h"
#include "draw/base/text.h"
#include "draw/scene/scene.h"

#include <glib/gi18n-lib.h>

#define GRL_CANVAS_UI GRL_RESOURCES "canvas/canvas.ui"

/* Where a click lands once it has snapped: on a node, on a pipe, or on the bare sheet. */
typedef struct {
  GrlPoint world;
  GrlKey node, pipe;
  GrlCut cut;       /* on the pipe */
  GrlKey guides[2]; /* the nodes that it lines up with, in x and in y */
} GrlTarget;

typedef enum {
  GRL_DRAG_NONE,
  GRL_DRAG_BAND,
  GRL_DRAG_MOVE,
  GRL_DRAG_SURFACE,
  GRL_DRAG_CORNER,
  GRL_DRAG_FITTING,
  GRL_DRAG_END,
} GrlDragMode;

typedef struct {
  GrlDragMode mode;
  GrlHit hit;
  GrlPoint start, anchor; /* in the world: the press, and the point that is being moved */
  GrlDocument *document;  /* while an edit is open */
  GrlDocument *origin;    /* as it was before */
  GrlTarget target;
} GrlDrag;

/* A run of links, or a line that is being measured. */
typedef struct {
  gboolean started;
  gboolean fresh; /* by the press that is still down */
  gboolean drawn; /* the last press made a link, so a double click ends the run */
  GrlTarget start;
  GArray *corners; /* in the world */
  GString *length; /* as typed so far */
} GrlRun;

typedef struct {
  GrlViewport viewport;
  gboolean fitted;    /* nothing has moved since the last fit, so a resize fits again */
  gboolean following; /* the user has not panned or zoomed, so results are kept in view */
  gboolean stretched; /* and the elevations in view have been widened for that */
} GrlView;

/* Acts on what was typed, or says what is wrong with it. */
typedef gboolean (*GrlPromptFunc) (GrlCanvas *self, const char *text, GError **error);

typedef struct {
  GtkWidget *popover, *title, *entry, *problem;
  GrlPromptFunc accept;
  GrlKey key; /* what the question is about */
  GrlPoint points[2];
} GrlPrompt;

struct _GrlCanvas {
  GtkWidget parent;

  GrlSession *session;
  GSimpleActionGroup *actions;
  GMenuModel *view_menu;
  GtkWidget *context_menu;
  GrlPrompt prompt;
  GCancellable *cancellable;

  GrlScene scene; /* read it through grl_canvas_scene */
  gboolean scene_is_old, results_are_old;
  guint64 scene_revision;
  GrlView views[2];       /* by projection */
  double wave_range;      /* m of head that the view last made room for */
  GskRenderNode *picture; /* the painted scene, or NULL if it must be painted again */
  gboolean snap;
  guint flow_tick; /* while the flow is shown moving */

  const GrlTool *tool;
  const GrlToolClass *pressed; /* what has the pointer while its button is down */
  gboolean dragged;
  guint scroll_tick; /* while a drag is past the edge */
  gint64 scrolled_at;
  GrlDrag drag;
  GrlRun run;

  GrlPointer pointer; /* NaN while it is elsewhere */
  gboolean keyboard_cursor, space_held, panning;
  GrlPoint press_at, hover_at, menu_at, pan_at;
  guint32 press_time;
  double pinch_scale;
};

static inline const GrlDocument *
grl_canvas_document (GrlCanvas *self)
{
  return grl_session_document (self->session);
}

static inline gboolean
grl_canvas_is_side (GrlCanvas *self)
{
  return self->scene.projection == GRL_PROJECTION_SIDE;
}

static inline GrlView *
grl_canvas_view (GrlCanvas *self)
{
  return &self->views[self->scene.projection];
}

static inline GrlPoint
grl_canvas_to_world (GrlCanvas *self, GrlPoint at)
{
  return grl_viewport_to_world (&grl_canvas_view (self)->viewport, at);
}

/* canvas.c */
const GrlScene *grl_canvas_scene (GrlCanvas *self); /* brought up to date */
void grl_canvas_repaint (GrlCanvas *self);
void grl_canvas_set_tool (GrlCanvas *self, const GrlTool *tool);
GrlDocument *grl_canvas_begin (GrlCanvas *self, const char *label);
GrlDocument *grl_canvas_begin_adding (GrlCanvas *self, GrlKind kind);
void grl_canvas_commit (GrlCanvas *self, GrlKey to_select); /* GRL_NO_KEY keeps the selection */

/* view.c */
void grl_canvas_fit (GrlCanvas *self);
void grl_canvas_pan (GrlCanvas *self, double dx, double dy);
void grl_canvas_zoom (GrlCanvas *self, GrlPoint about, double x_factor, double y_factor);
void grl_canvas_resize_views (GrlCanvas *self, double width, double height);
void grl_canvas_follow (GrlCanvas *self);
void grl_canvas_bring_into_view (GrlCanvas *self, GrlPoint at);
void grl_canvas_reveal (GrlCanvas *self, GrlKey key);
GrlPoint grl_canvas_middle (GrlCanvas *self);

/* aim.c */
typedef enum {
  GRL_AIM_NODES = 1 << 0,
  GRL_AIM_PIPES = 1 << 1,
  GRL_AIM_PAST_SELECTION = 1 << 2, /* what is selected is moving, so it is no guide */
} GrlAimFlags;

GrlTarget grl_canvas_aim (GrlCanvas *self, const GrlPointer *pointer, GrlAimFlags flags);
GrlPoint grl_canvas_snap_step (GrlCanvas *self); /* in the world */
GrlPoint grl_canvas_node_world (GrlCanvas *self, const GrlNode *node);

/* The point on the plan for one in the world, and its elevation, which is NaN in Plan. */
GrlPoint grl_canvas_to_plan (GrlCanvas *self, GrlPoint world, double *elevation);

/* The target's node, which is made if it is a place on a pipe or on the sheet. */
GrlKey grl_canvas_make_node (GrlCanvas *self, GrlDocument *document, const GrlTarget *target);

/* Splits the target's pipe with a junction, or a link that has no length, as one step. */
void grl_canvas_insert (GrlCanvas *self, const GrlTarget *target, GrlKind kind);

/* select-tool.c: the selected keys but one. */
GArray *grl_canvas_copy_selection (GrlCanvas *self, GrlKey except);

/* feedback.c */
void grl_canvas_paint_feedback (GrlCanvas *self, cairo_t *cr);
void grl_canvas_paint_target (GrlCanvas *self, cairo_t *cr, const GrlTarget *target);
void grl_canvas_paint_tag (GrlCanvas *self, cairo_t *cr, GrlPoint at, const char *text);
void grl_canvas_paint_rubber_line (GrlCanvas *self, cairo_t *cr, const GrlPoint *world,
                                   guint count);
char *grl_canvas_describe (GrlCanvas *self, GrlKey key);

/* pointer.c, keyboard.c */
void grl_canvas_add_pointer_controllers (GrlCanvas *self);
void grl_canvas_add_key_controller (GrlCanvas *self);
void grl_canvas_press (GrlCanvas *self);
void grl_canvas_drag (GrlCanvas *self);
void grl_canvas_release (GrlCanvas *self);
void grl_canvas_update_cursor (GrlCanvas *self);
void grl_canvas_escape (GrlCanvas *self); /* ends the gesture, else the tool, else the selection */
void grl_canvas_open_context_menu (GrlCanvas *self, GrlPoint at);

/* actions.c */
void grl_canvas_add_actions (GrlCanvas *self);
void grl_canvas_list_insertions (GMenu *menu); /* what can go into a pipe */
void grl_canvas_update_actions (GrlCanvas *self);
void grl_canvas_edit (GrlCanvas *self, GrlKey key);

/* clipboard.c */
void grl_canvas_copy (GrlCanvas *self);
void grl_canvas_paste (GrlCanvas *self);
void grl_canvas_duplicate (GrlCanvas *self);

/* prompt.c */
void grl_canvas_init_prompt (GrlCanvas *self, GtkBuilder *builder);
void grl_canvas_prompt (GrlCanvas *self, GrlPoint at, const char *title, const char *text,
                        GrlPromptFunc accept);
void grl_canvas_find (GrlCanvas *self);
void grl_canvas_write_note (GrlCanvas *self, GrlKey note, GrlPoint at);

/* background.c */
void grl_canvas_choose_background (GrlCanvas *self);
void grl_canvas_remove_background (GrlCanvas *self);
