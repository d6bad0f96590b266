/* Colour by a result, in five classes with round limits, and the legend that explains them. */
#include "core/results/static-pressure.h"
#include "draw/scene/scene-private.h"

#include <glib/gi18n-lib.h>
#include <gsl/gsl_statistics_double.h>

#define SWATCH_WIDTH 48.0

/* Lightness rises steadily through them, so the order holds for any colour vision and in grey. */
GrlRgb
grl_class_colour (const GrlTheme *theme, guint colour_class)
{
  static const GrlRgb on_light[] = {{0.27, 0.08, 0.42},
                                    {0.20, 0.37, 0.64},
                                    {0.11, 0.60, 0.57},
                                    {0.45, 0.78, 0.33},
                                    {0.98, 0.82, 0.10}};
  static const GrlRgb on_dark[] = {{0.50, 0.27, 0.70},
                                   {0.27, 0.50, 0.82},
                                   {0.15, 0.68, 0.64},
                                   {0.50, 0.83, 0.37},
                                   {0.99, 0.91, 0.25}};

  return (theme->dark ? on_dark : on_light)[colour_class];
}

static GrlQuantity
quantity_of (GrlColourBy colour_by)
{
  return colour_by == GRL_COLOUR_BY_PRESSURE   ? GRL_QUANTITY_PRESSURE
         : colour_by == GRL_COLOUR_BY_VELOCITY ? GRL_QUANTITY_VELOCITY
                                               : GRL_QUANTITY_GRADIENT;
}

static double
link_value (const GrlScene *scene, const GrlLink *link)
{
  if (link->kind != GRL_KIND_PIPE)
    return NAN;
  if (scene->colour_by == GRL_COLOUR_BY_VELOCITY)
    return fabs (grl_solution_velocity (scene->solution, link->key));
  if (scene->colour_by == GRL_COLOUR_BY_GRADIENT)
    return fabs (grl_solution_headloss (scene->solution, link->key)) / link->pipe.length;
  if (grl_solution_network (scene->solution)->conventions != GRL_CONVENTIONS_EPANET)
    return (grl_solution_start_pressure (scene->solution, link->key) +
            grl_solution_end_pressure (scene->solution, link->key)) /
           2;
  return (grl_solution_pressure (scene->solution, link->from) +
          grl_solution_pressure (scene->solution, link->to)) /
         2;
}

static guint8
class_of (const GrlSceneCache *cache, double value)
{
  double place = floor ((value - cache->class_start) / cache->class_step);

  return isfinite (value) ? (guint8) CLAMP (place, 0, GRL_N_COLOUR_CLASSES - 1) : GRL_NO_CLASS;
}

/* The classes span all but the highest and lowest twentieth, which a few odd values would set. */
static void
choose_classes (GrlSceneCache *cache, const double *values, guint count)
{
  g_autofree double *known = g_new (double, count);
  guint n_known = 0;

  for (guint i = 0; i < count; i++)
    if (isfinite (values[i]))
      known[n_known++] = values[i];
  if (n_known == 0)
    return;

  double low = gsl_stats_select (known, 1, n_known, n_known / 20);
  double high = gsl_stats_select (known, 1, n_known, n_known - 1 - n_known / 20);
  double span = fmax (high - low, fmax (fabs (high) / 4, 1e-3));
  cache->class_step = grl_round_step (span / (GRL_N_COLOUR_CLASSES + 1.5));
  cache->class_start = floor (low / cache->class_step) * cache->class_step;
}

void
grl_scene_classify (GrlScene *scene)
{
  GrlSceneCache *cache = scene->cache;
  guint n_links = cache->link_index.count;
  guint n_nodes = scene->colour_by == GRL_COLOUR_BY_PRESSURE ? cache->node_index.count : 0;

  cache->class_step = 0;
  if (scene->colour_by == GRL_COLOUR_BY_NONE || !scene->solution)
    return;

  g_autofree double *values = g_new (double, n_links + n_nodes);
  for (guint i = 0; i < n_links; i++)
    values[i] = link_value (scene, grl_document_link_at (scene->document, i));
  for (guint i = 0; i < n_nodes; i++)
    values[n_links + i] = grl_solution_shown_pressure (
        scene->solution, grl_document_node_at (scene->document, i)->key);
  /* A vessel's pressure is only its depth, which says little about the pipe that leaves it. */
  for (guint i = 0; i < cache->vessels->len && n_nodes > 0; i++)
    values[n_links + g_array_index (cache->vessels, guint, i)] = NAN;
  for (guint i = 0; i < n_links + n_nodes; i++)
    values[i] = grl_units_to_shown (scene->units, quantity_of (scene->colour_by), values[i]);
  choose_classes (cache, values, n_links + n_nodes);
  for (guint i = 0; i < n_links; i++)
    cache->links[i].colour_class = class_of (cache, values[i]);
  for (guint i = 0; i < n_nodes; i++)
    cache->node_classes[i] = class_of (cache, values[n_links + i]);
}

/* In the corner where it hides least. */
GrlRect
grl_frame_place_legend (GrlFrame *frame)
{
  double unit = frame->theme->scale;

  if (frame->scene->cache->class_step == 0)
    return (GrlRect){0};

  const GrlViewport *viewport = &frame->scene->viewport;
  double width = (GRL_N_COLOUR_CLASSES * SWATCH_WIDTH + 16) * unit, height = 54 * unit;
  double scale = grl_scene_is_side (frame->scene) ? GRL_SCALE_WIDTH * unit : 0;
  double right = viewport->width - scale - width - 8, low = viewport->height - height - 8;
  GrlRect corners[] = {{8, 8, width, height},
                       {8, low, width, height},
                       {right, 8, width, height},
                       {right, low, width, height}};
  int chosen =
      frame->crowded ? -1 : grl_placer_place (frame->placer, corners, G_N_ELEMENTS (corners), TRUE);

  if (chosen < 0)
    grl_placer_add_box (frame->placer, corners[0]);
  return corners[MAX (chosen, 0)];
}

void
grl_frame_paint_legend (GrlFrame *frame, GrlRect rect)
{
  const GrlScene *scene = frame->scene;
  const char *titles[] = {NULL, _ ("Pressure (%s)"), _ ("Velocity (%s)"), _ ("Loss gradient (%s)")};
  GrlTextStyle style = {GRL_COLOUR_INK, GRL_TEXT_SMALL};
  double unit = frame->theme->scale, left = rect.x + 8 * unit;
  cairo_t *cr = frame->cr;

  if (rect.width == 0)
    return;

  g_autofree char *title = g_strdup_printf (
      titles[scene->colour_by], grl_units_symbol (scene->units, quantity_of (scene->colour_by)));
  grl_rect_rounded_path (cr, rect, 6 * unit);
  grl_theme_set_source (frame->theme, cr, GRL_COLOUR_PAPER, 0.92);
  cairo_fill_preserve (cr);
  grl_theme_stroke (frame->theme, cr, GRL_COLOUR_GRID, 1, 1);
  grl_text_draw (cr, frame->theme, &style, title, left, rect.y + 4 * unit, GRL_ANCHOR_TOP_LEFT);
  for (guint i = 0; i < GRL_N_COLOUR_CLASSES; i++) {
    GrlRgb rgb = grl_class_colour (frame->theme, i);
    double x = left + i * SWATCH_WIDTH * unit, step = scene->cache->class_step;
    double limit = grl_round_to_step (scene->cache->class_start + i * step, step);

    cairo_set_source_rgb (cr, rgb.red, rgb.green, rgb.blue);
    cairo_rectangle (cr, x, rect.y + 23 * unit, SWATCH_WIDTH * unit - 1, 9 * unit);
    cairo_fill (cr);
    if (i > 0)
      grl_text_draw (cr, frame->theme, &style, grl_show_number (limit, 4).text, x,
                     rect.y + 35 * unit, GRL_ANCHOR_TOP);
  }
}
