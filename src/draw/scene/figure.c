/* The whole drawing as a figure. */

#include "draw/scene/scene.h"

#include <glib/gi18n-lib.h>

#define THUMBNAIL_WIDTH 420.0 /* a narrower one has smaller symbols */

static gboolean
paint_figure (cairo_t *cr, double width, double height, const GrlFigureRequest *request,
              GrlProjection projection, GError **error)
{
  const GrlDocument *document = grl_solution_document (request->solution);
  GrlTheme theme = *request->theme;
  g_auto (GrlScene) scene;

  grl_scene_init (&scene);
  if (grl_document_n_nodes (document) == 0)
    return grl_refuse (error, _ ("There is nothing drawn yet."));
  if (request->thumbnail)
    theme.scale = MIN (theme.scale, width / THUMBNAIL_WIDTH);
  scene.document = document;
  scene.projection = projection;
  scene.solution = request->solution;
  scene.problems = grl_solution_problems (request->solution);
  scene.theme = &theme;
  scene.units = request->units;
  scene.thumbnail = request->thumbnail;
  scene.viewport.width = width;
  scene.viewport.height = height;
  grl_scene_update (&scene);
  grl_scene_fit (&scene);
  grl_scene_paint (&scene, cr);
  return TRUE;
}

gboolean
grl_figure_plan (cairo_t *cr, double width, double height, const GrlFigureRequest *request,
                 GError **error)
{
  return paint_figure (cr, width, height, request, GRL_PROJECTION_PLAN, error);
}

gboolean
grl_figure_side (cairo_t *cr, double width, double height, const GrlFigureRequest *request,
                 GError **error)
{
  return paint_figure (cr, width, height, request, GRL_PROJECTION_SIDE, error);
}
