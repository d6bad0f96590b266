/* The picture of a network in Plan or Side: where everything is, how it is painted, and what lies
 * under a pixel. */
#pragma once

#include "core/model/geometry.h"
#include "core/results/solution.h"
#include "draw/base/figure.h"
#include "draw/scene/overlay.h"
#include "draw/scene/route.h"
#include "draw/scene/symbols.h"

#define GRL_SCALE_WIDTH 66 /* px, of the elevation scale in Side */

typedef enum {
  GRL_COLOUR_BY_NONE,
  GRL_COLOUR_BY_PRESSURE,
  GRL_COLOUR_BY_VELOCITY,
  GRL_COLOUR_BY_GRADIENT,
} GrlColourBy;

typedef struct GrlSceneCache GrlSceneCache;

/* The owner sets the members, and keeps alive what they point to. */
typedef struct {
  /* Call grl_scene_update after any of these four changes. */
  const GrlDocument *document;
  GrlProjection projection;
  GrlSolution *solution; /* optional */
  GrlColourBy colour_by;

  GrlViewport viewport;
  const GrlTheme *theme;
  const GrlUnits *units;
  GrlSolution *pinned;       /* optional */
  const GPtrArray *problems; /* optional */
  const GrlOverlay *overlay; /* optional */
  const GrlKey *selection;
  guint n_selected;
  gboolean stale; /* results are dimmed */
  gboolean labels, grid;
  gboolean handles;   /* on the selected link */
  gboolean thumbnail; /* no text at all */

  GrlSceneCache *cache;
} GrlScene;

void grl_scene_init (GrlScene *scene);
void grl_scene_clear (GrlScene *scene);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (GrlScene, grl_scene_clear)

void grl_scene_update (GrlScene *scene);

/* Enough when the document and the projection are as they were at the last update. */
void grl_scene_update_results (GrlScene *scene);

/* All that there is to see, in the world. In Side that includes the grade lines. */
GrlBox grl_scene_bounds (const GrlScene *scene);

/* Sets the viewport's origin and scale so that the whole drawing shows, with room for labels. */
void grl_scene_fit (GrlScene *scene);

/* Paints over the viewport's rectangle, which the caller has filled with paper. */
void grl_scene_paint (const GrlScene *scene, cairo_t *cr);

/* Dots that run along the links in view with the flow. Returns whether anything moves. */
gboolean grl_scene_paint_flow (const GrlScene *scene, cairo_t *cr, double seconds);

/* A pale band or disc around an element. */
void grl_scene_paint_halo (const GrlScene *scene, cairo_t *cr, GrlKey key, double alpha);

/* Layout, in pixels. The size of symbols is the theme's scale, or less in a crowd. */
double grl_scene_symbol_size (const GrlScene *scene);
GrlPoint grl_scene_grid_step (const GrlScene *scene); /* in the world */
GrlPoint grl_scene_node_point (const GrlScene *scene, const GrlNode *node);
GrlVessel grl_scene_vessel (const GrlScene *scene, const GrlNode *node); /* of GRL_TRAIT_VESSEL */

/* Empty for a note that this projection does not show. */
GrlRect grl_scene_note_rect (const GrlScene *scene, const GrlNote *note);

/* Its bends in Plan, its profile in Side. May be NULL. */
const GArray *grl_scene_corners (const GrlScene *scene, const GrlLink *link);

/* A route stops at a vessel's wall. The centre line runs on to the node itself. */
GrlRoute *grl_scene_route (const GrlScene *scene, const GrlLink *link);
GrlRoute *grl_scene_centre_line (const GrlScene *scene, const GrlLink *link);

/* The middle of a node or a note, or a point along a link. NaN if there is none. */
GrlPoint grl_scene_locate (const GrlScene *scene, GrlKey key, double share);

typedef enum {
  GRL_PART_NONE,
  GRL_PART_NODE,
  GRL_PART_LINK,
  GRL_PART_NOTE,
  GRL_PART_SURFACE, /* the water of a vessel in Side */
  GRL_PART_CORNER,  /* a bend in Plan, a point of the profile in Side */
  GRL_PART_FITTING,
  GRL_PART_END, /* of the selected link: 0 is `from`, 1 is `to` */
} GrlPart;

typedef struct {
  GrlPart part;
  GrlKey key;
  guint index;  /* of a corner, a fitting or an end */
  double share; /* along a link */
  GrlPoint at;
} GrlHit;

/* The node, link or note under a pixel. With `handles`, their parts that can be dragged too. */
GrlHit grl_scene_pick (const GrlScene *scene, GrlPoint point, gboolean handles);

/* The nearest node within reach but `except`, or GRL_NO_KEY. */
GrlKey grl_scene_pick_node (const GrlScene *scene, GrlPoint point, GrlKey except);

/* The keys of the elements that lie wholly within a rectangle. */
GArray *grl_scene_pick_within (const GrlScene *scene, GrlRect rect);

/* The indices of the nodes in view. */
GArray *grl_scene_visible_nodes (const GrlScene *scene);

GrlFigureFunc grl_figure_plan, grl_figure_side;
