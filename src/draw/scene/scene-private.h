#pragma once

#include "core/base/quantity-text.h"
#include "draw/base/placer.h"
#include "draw/base/text.h"
#include "draw/scene/box-index.h"
#include "draw/scene/scene.h"

#define GRL_N_COLOUR_CLASSES 5
#define GRL_NO_CLASS 0xFF
#define GRL_STILL_FLOW 1e-15 /* m³/s, far below a capillary's */

/* What a crowded picture needs of a link, so that it is drawn without visiting the document. */
typedef struct {
  guint from, to;      /* node indices */
  guint8 line;         /* it has GRL_TRAIT_LENGTH */
  guint8 straight;     /* no bends or profile in this projection */
  guint8 colour_class; /* or GRL_NO_CLASS */
  gint16 lane;         /* sets parallel links apart: 0, or ±1, ±2 … half spacings */
} GrlSceneLink;

/* All that the pixels of a crowd depend on besides the network. It is compared as bytes. */
typedef struct {
  GrlViewport viewport;
  GrlRect clip;
  double ratio; /* pixels for each unit */
  double line_width;
  GrlRgb colours[GRL_N_COLOUR_CLASSES + 2];
} GrlCrowdStyle;

struct GrlSceneCache {
  GrlBoxIndex node_index, link_index;
  GrlSceneLink *links;
  guint8 *node_classes;
  double *heads;    /* by node; Side only */
  GArray *vessels;  /* node indices */
  guint64 topology; /* a hash: while it holds, so do the order and the lanes */
  double extent;    /* of the links, in x */
  GrlPoint typical_span;
  double typical_diameter;
  double class_start, class_step; /* in the unit shown; the step is 0 if nothing is coloured */
  guint64 shape, look;    /* hashes: of all positions, and of those with heads and colours */
  cairo_surface_t *crowd; /* as last drawn, while `look` holds */
  GrlCrowdStyle crowd_style;
  GBytes *background_bytes;
  cairo_surface_t *background;
};

static inline GrlPoint
grl_scene_node_world (const GrlScene *scene, guint index)
{
  const GrlBox *box = &scene->cache->node_index.boxes[index];

  return (GrlPoint){box->x0, box->y0};
}

static inline const GrlNode *
grl_scene_vessel_node (const GrlScene *scene, guint i)
{
  return grl_document_node_at (scene->document, g_array_index (scene->cache->vessels, guint, i));
}

static inline gboolean
grl_scene_is_side (const GrlScene *scene)
{
  return scene->projection == GRL_PROJECTION_SIDE;
}

/* Whether a surge is shown at an instant. What is of steady flow, or of the whole run, gives way.
 */
static inline gboolean
grl_scene_shows_wave (const GrlScene *scene)
{
  return scene->overlay && scene->overlay->waves->len > 0;
}

static inline double
grl_scene_y_of (const GrlScene *scene, double elevation)
{
  return (scene->viewport.origin.y - elevation) * scene->viewport.scale.y;
}

/* layout.c */
GrlPoint grl_scene_corner_world (const GrlScene *scene, const GrlLink *link, guint index);
GrlTextStyle grl_scene_note_style (const GrlScene *scene);
GrlRect grl_scene_clip (const GrlScene *scene); /* the viewport, with a margin for symbols */
double grl_scene_flow (const GrlScene *scene, GrlKey link);
double grl_scene_outflow (const GrlScene *scene, GrlKey node); /* NaN if it is not known */
double grl_scene_level (const GrlScene *scene, const GrlNode *node);
double grl_scene_gauge_level (const GrlScene *scene, const GrlNode *gauge); /* z + p/ρg */
double grl_scene_fitting_share (const GrlScene *scene, const GrlRoute *route, double at);

/* pick.c: the corners and ends of a link, as a GArray of GrlHit. */
GArray *grl_scene_handles (const GrlScene *scene, const GrlLink *link);

/* One painting. */
typedef struct {
  const GrlScene *scene;
  const GrlTheme *theme;
  cairo_t *cr;
  GrlRect clip;
  double size;           /* of symbols */
  double result_alpha;   /* below 1 while the solution is stale */
  gboolean crowded;      /* too much in view for anything but lines */
  GArray *nodes, *links; /* the indices of what is drawn in full */
  GPtrArray *routes;     /* one for each of `links` */
  GrlPlacer *placer;
  GHashTable *labelled; /* the keys that have had their turn */
} GrlFrame;

static inline const GrlNode *
grl_frame_node (const GrlFrame *frame, guint i)
{
  return grl_document_node_at (frame->scene->document, g_array_index (frame->nodes, guint, i));
}

static inline const GrlLink *
grl_frame_link (const GrlFrame *frame, guint i)
{
  return grl_document_link_at (frame->scene->document, g_array_index (frame->links, guint, i));
}

static inline gboolean
grl_frame_is_line (const GrlFrame *frame, guint i)
{
  return frame->scene->cache->links[g_array_index (frame->links, guint, i)].line;
}

/* elements.c */
GrlRgb grl_frame_class_colour (const GrlFrame *frame, guint colour_class, GrlRgb plain);
double grl_frame_pipe_width (const GrlFrame *frame, const GrlLink *link);
void grl_frame_paint_lines (GrlFrame *frame);
void grl_frame_paint_part_full (GrlFrame *frame);
void grl_frame_paint_symbols (GrlFrame *frame);

/* Whether a symbol there would show. If so, labels keep off it. */
gboolean grl_frame_claim (GrlFrame *frame, GrlPoint at, double radius);

/* Whether the frame's link `i` meets the node. If so, it gives the way in which it leaves. */
gboolean grl_frame_leaves (const GrlFrame *frame, guint i, GrlKey node, GrlPoint *direction);

/* devices.c and outlets.c */
void grl_frame_paint_device (GrlFrame *frame, const GrlPen *pen, const GrlNode *node, GrlPoint at);
void grl_frame_paint_outlet (GrlFrame *frame, const GrlPen *pen, const GrlNode *node, GrlPoint at);

/* hairlines.c */
void grl_frame_paint_crowd (GrlFrame *frame, const GArray *nodes, const GArray *links);

/* grade-lines.c */
void grl_frame_paint_pressure_zones (GrlFrame *frame);
void grl_frame_paint_grade_lines (GrlFrame *frame);
void grl_frame_label_grade_lines (GrlFrame *frame);

/* waves.c: only while grl_scene_shows_wave. */
void grl_frame_paint_waves (GrlFrame *frame);
void grl_frame_paint_wave_line (GrlFrame *frame);

/* marks.c */
void grl_frame_paint_marks_below (GrlFrame *frame);
void grl_frame_paint_marks_on_pipes (GrlFrame *frame);
void grl_frame_paint_marks_above (GrlFrame *frame);
GrlPoint grl_scene_loop_middle (const GrlScene *scene);
GrlPoint grl_scene_locate_distance (const GrlScene *scene, GrlKey key, double distance);

/* labels.c */
void grl_frame_label_marks (GrlFrame *frame);
void
grl_frame_label_machines (GrlFrame *frame); /* on a plan, before the problems take their room */
void grl_frame_label_landmarks (GrlFrame *frame); /* vessels, gauges, symbols and the selection */
void grl_frame_label_the_rest (GrlFrame *frame);

/* label-text.c: what follows the id on its line, and a second line. Either may be NULL. */
typedef struct {
  char *beside, *below;
} GrlLabelText;
GrlLabelText grl_scene_label_text (const GrlScene *scene, const GrlElement *element, gboolean full);
GrlUnits grl_scene_brief_units (const GrlScene *scene); /* a digit fewer, for the lesser results */

/* A label that is being written. A result is NaN if it is not to be shown. */
typedef struct {
  const GrlScene *scene;
  const GrlUnits *units, *brief;
  gboolean full;
  double head, pressure; /* of a node */
  double flow, rise;     /* of a link. Side writes the rise on the grade line instead. */
  char *beside, *below;
} GrlLabel;

/* `format` has one %s. Nothing is added for NaN. */
void grl_label_add (char **line, const GrlUnits *units, const char *format, GrlQuantity quantity,
                    double value);
void grl_label_add_pressures (GrlLabel *label, GrlKey node);    /* in its pipes */
void grl_label_add_pipe (GrlLabel *label, const GrlLink *link); /* its size, or else its law */

/* kinds.c. Picking, halos and labels go by the radius, which is in pixels at size 1. */
typedef struct {
  double radius;
  void (*draw_icon) (const GrlPen *pen, GrlPoint at); /* also the preview, but for a vessel */
  void (*label) (GrlLabel *label, const GrlNode *node);
  /* A vessel has a shape, and any other node paints itself. */
  void (*paint) (GrlFrame *frame, const GrlPen *pen, const GrlNode *node, GrlPoint at);
  GrlVessel (*shape) (const GrlScene *scene, const GrlNode *node, GrlPoint at, double size);
} GrlNodeLook;

typedef struct {
  double radius, icon_size;
  void (*draw) (const GrlPen *pen, const GrlLink *link, gboolean still); /* see grl_pen_begin */
  void (*label) (GrlLabel *label, const GrlLink *link);
  const char *closed; /* the label while it is; untranslated */
} GrlLinkLook;

const GrlNodeLook *grl_node_look (GrlKind kind);
const GrlLinkLook *grl_link_look (GrlKind kind);

static inline GrlRect
grl_device_rect (GrlPoint at, double size)
{
  return (GrlRect){at.x - 12 * size, at.y - 46 * size, 24 * size, 46 * size};
}

/* colour-scale.c */
void grl_scene_classify (GrlScene *scene);
GrlRgb grl_class_colour (const GrlTheme *theme, guint colour_class);
GrlRect grl_frame_place_legend (GrlFrame *frame); /* empty if there is none */
void grl_frame_paint_legend (GrlFrame *frame, GrlRect rect);
