/* The order of painting, and the sheet itself: background, grid, notes and the elevation scale. */
#include "draw/scene/scene-private.h"

#include <glib/gi18n-lib.h>

#define MOST_DETAILED 400 /* nodes or links in view; more are drawn as plain lines */
#define MOST_NOTES 100
#define TICK_SPACING 44.0 /* px at least */

static void
paint_background (GrlFrame *frame)
{
  const GrlScene *scene = frame->scene;
  const GrlViewSettings *view = &grl_document_settings (scene->document)->view;
  GrlPoint corner = grl_viewport_to_screen (&scene->viewport, view->background_at);
  double scale = view->background_scale * scene->viewport.scale.x;
  cairo_t *cr = frame->cr;

  if (!(scale > 1e-3 && scale < 1e3) || !(fabs (corner.x) + fabs (corner.y) < 2e4 * scale + 2e4))
    return;
  cairo_save (cr);
  cairo_translate (cr, corner.x, corner.y);
  cairo_scale (cr, scale, scale);
  cairo_set_source_surface (cr, scene->cache->background, 0, 0);
  cairo_pattern_set_filter (cairo_get_source (cr), CAIRO_FILTER_BILINEAR);
  cairo_paint_with_alpha (cr, frame->theme->dark ? 0.4 : 0.6);
  cairo_restore (cr);
}

static void
paint_grid (GrlFrame *frame)
{
  const GrlViewport *viewport = &frame->scene->viewport;
  GrlPoint step = grl_scene_grid_step (frame->scene);
  GrlPoint spacing = {step.x * viewport->scale.x, step.y * viewport->scale.y};
  double left = -fmod (viewport->origin.x, step.x) * viewport->scale.x - spacing.x;
  double top = fmod (viewport->origin.y, step.y) * viewport->scale.y - spacing.y;

  for (int row = 0; top + row * spacing.y < viewport->height; row++)
    for (int column = 0; left + column * spacing.x < viewport->width; column++)
      cairo_rectangle (frame->cr, floor (left + column * spacing.x), floor (top + row * spacing.y),
                       1, 1);
  grl_theme_fill (frame->theme, frame->cr, GRL_COLOUR_DIM, 0.33);
}

static void
paint_elevation_scale (GrlFrame *frame)
{
  const GrlScene *scene = frame->scene;
  const GrlViewport *viewport = &scene->viewport;
  double unit = frame->theme->scale, metres = scene->units->unit[GRL_QUANTITY_HEAD]->scale;
  double step = grl_round_step (TICK_SPACING * unit / viewport->scale.y / metres);
  double highest = floor (viewport->origin.y / metres / step);
  double left = viewport->width - GRL_SCALE_WIDTH * unit;
  GrlTextStyle style = {GRL_COLOUR_DIM, GRL_TEXT_SMALL};

  cairo_rectangle (frame->cr, round (left), 0, GRL_SCALE_WIDTH * unit + 1, viewport->height);
  grl_theme_fill (frame->theme, frame->cr, GRL_COLOUR_PAPER, 0.85);
  for (int i = 0; i <= viewport->height / TICK_SPACING / unit; i++) {
    double shown = (highest - i) * step, y = round (grl_scene_y_of (scene, shown * metres));

    if (y < 8 * unit || y > viewport->height - 8 * unit)
      continue;

    g_autofree char *text = g_strjoin (" ", grl_show_number (shown + 0.0, 7).text,
                                       grl_units_symbol (scene->units, GRL_QUANTITY_HEAD), NULL);
    GrlRect box = grl_text_draw (frame->cr, frame->theme, &style, text, viewport->width - 10 * unit,
                                 y, GRL_ANCHOR_RIGHT);
    cairo_rectangle (frame->cr, round (MIN (left + 4 * unit, box.x - 9 * unit)), y, 6 * unit, 1);
    cairo_fill (frame->cr);
  }
}

static gboolean
is_selected (const GrlScene *scene, GrlKey key)
{
  return scene->n_selected > 0 && scene->selection[scene->n_selected - 1] == key;
}

static void
paint_notes (GrlFrame *frame)
{
  const GrlScene *scene = frame->scene;
  GrlTextStyle style = grl_scene_note_style (scene);
  GrlRect reach = grl_rect_grown (frame->clip, style.wrap);
  guint painted = 0;

  for (guint i = 0; i < grl_document_n_notes (scene->document) && painted < MOST_NOTES; i++) {
    const GrlNote *note = grl_document_note_at (scene->document, i);
    GrlRect rect = grl_scene_note_rect (scene, note);

    if (!grl_rect_contains (reach, rect.x, rect.y))
      continue;

    /* Type does not shrink with the drawing, so in a shrunken one a note gives way. */
    if (frame->size < frame->theme->scale && !is_selected (scene, note->key) &&
        grl_placer_place (frame->placer, &rect, 1, TRUE) < 0)
      continue;
    grl_text_draw (frame->cr, frame->theme, &style, note->text, rect.x, rect.y,
                   GRL_ANCHOR_TOP_LEFT);
    grl_placer_add_box (frame->placer, grl_rect_grown (rect, 3));
    painted++;
  }
}

/* In a crowd, the links that are symbols keep them. */
static void
choose_elements (GrlFrame *frame, GArray *nodes, GArray *links)
{
  const GrlScene *scene = frame->scene;

  frame->crowded = links->len > MOST_DETAILED || nodes->len > MOST_DETAILED;
  frame->nodes = frame->crowded ? g_array_new (FALSE, FALSE, sizeof (guint)) : g_array_ref (nodes);
  frame->links = frame->crowded ? g_array_new (FALSE, FALSE, sizeof (guint)) : g_array_ref (links);
  for (guint i = 0; frame->crowded && i < links->len && frame->links->len < MOST_DETAILED / 2; i++)
    if (!scene->cache->links[g_array_index (links, guint, i)].line)
      g_array_append_val (frame->links, g_array_index (links, guint, i));
  if (frame->crowded)
    frame->size = MIN (frame->size, 0.5 * frame->theme->scale);

  frame->routes = g_ptr_array_new_full (frame->links->len, (GDestroyNotify) g_array_unref);
  for (guint i = 0; i < frame->links->len; i++)
    g_ptr_array_add (frame->routes, grl_scene_route (scene, grl_frame_link (frame, i)));
}

/* The fittings are still drawn, so the sheet says that they count for nothing. */
static void
paint_neglect (GrlFrame *frame)
{
  GrlTextStyle style = {GRL_COLOUR_DIM, .flags = GRL_TEXT_ITALIC | GRL_TEXT_HALO};
  const char *text = _ ("Minor losses are neglected");
  GrlRect corners[] = {grl_text_measure (frame->theme, &style, text, 10,
                                         frame->scene->viewport.height - 8, GRL_ANCHOR_BOTTOM_LEFT),
                       grl_text_measure (frame->theme, &style, text, 10, 8, GRL_ANCHOR_TOP_LEFT)};
  int chosen = grl_placer_place (frame->placer, corners, G_N_ELEMENTS (corners), TRUE);
  GrlRect box = corners[MAX (chosen, 0)];

  grl_text_draw (frame->cr, frame->theme, &style, text, box.x, box.y, GRL_ANCHOR_TOP_LEFT);
}

static void
paint_text (GrlFrame *frame)
{
  const GrlScene *scene = frame->scene;
  gboolean side = grl_scene_is_side (scene);
  GrlRect legend = grl_frame_place_legend (frame);

  paint_notes (frame);
  if (grl_document_settings (scene->document)->neglect_minor_losses)
    paint_neglect (frame);
  if (scene->labels)
    grl_frame_label_machines (frame);
  grl_frame_label_marks (frame);
  if (scene->labels) {
    grl_frame_label_landmarks (frame);
    if (side)
      grl_frame_label_grade_lines (frame);
    grl_frame_label_the_rest (frame);
  }
  if (side)
    paint_elevation_scale (frame);
  grl_frame_paint_legend (frame, legend);
}

void
grl_scene_paint (const GrlScene *scene, cairo_t *cr)
{
  gboolean side = grl_scene_is_side (scene);
  GrlRect room = grl_viewport_rect (&scene->viewport);
  GrlFrame frame = {scene,
                    scene->theme,
                    cr,
                    grl_scene_clip (scene),
                    grl_scene_symbol_size (scene),
                    scene->stale ? 0.4 : 1};
  GrlBox area = grl_viewport_world_box (&scene->viewport, frame.clip);

  /* A pipe that is out of sight above or below may have its grade lines in view. */
  if (side)
    area = (GrlBox){area.x0, -INFINITY, area.x1, INFINITY};

  g_autoptr (GArray) nodes = grl_scene_visible_nodes (scene);
  g_autoptr (GArray) links = grl_box_index_query (&scene->cache->link_index, area);
  cairo_save (cr);
  cairo_rectangle (cr, 0, 0, room.width, room.height);
  cairo_clip (cr);
  cairo_set_line_join (cr, CAIRO_LINE_JOIN_ROUND);
  cairo_set_tolerance (cr, 0.15);
  choose_elements (&frame, nodes, links);
  room.width = MAX (room.width - (side ? (GRL_SCALE_WIDTH - 4) * scene->theme->scale : 0), 1);
  frame.placer = grl_placer_new (room);
  frame.labelled = g_hash_table_new (NULL, NULL);

  if (scene->cache->background && !side)
    paint_background (&frame);
  else if (scene->grid && !frame.crowded)
    paint_grid (&frame);
  if (side)
    grl_frame_paint_pressure_zones (&frame);
  grl_frame_paint_marks_below (&frame);
  if (frame.crowded)
    grl_frame_paint_crowd (&frame, nodes, links);
  else
    grl_frame_paint_lines (&frame);
  grl_frame_paint_marks_on_pipes (&frame);
  if (side)
    grl_frame_paint_grade_lines (&frame);
  if (side && grl_scene_shows_wave (scene))
    grl_frame_paint_wave_line (&frame);
  grl_frame_paint_part_full (&frame); /* over the grade lines, which lie along it */
  grl_frame_paint_symbols (&frame);
  grl_frame_paint_marks_above (&frame);
  if (!scene->thumbnail)
    paint_text (&frame);

  cairo_restore (cr);
  g_hash_table_unref (frame.labelled);
  grl_placer_free (frame.placer);
  g_ptr_array_unref (frame.routes);
  g_array_unref (frame.nodes);
  g_array_unref (frame.links);
}
