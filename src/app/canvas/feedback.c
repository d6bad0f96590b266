/* What is drawn over the picture and changes with the pointer: previews, guides and hints. */
#include "app/canvas/canvas-private.h"

#define MOST_RESULTS 4 /* in a description */

static GrlRect
surroundings (GrlCanvas *self)
{
  return grl_rect_grown (grl_viewport_rect (&self->scene.viewport), 20);
}

/* Text on a rounded patch, kept within the canvas. */
static void
paint_pill (GrlCanvas *self, cairo_t *cr, GrlPoint at, GrlAnchor anchor, const char *text,
            GrlColour ink, GrlColour paper)
{
  const GrlScene *scene = &self->scene;
  GrlTextStyle style = {ink, 12, .wrap = MAX (scene->viewport.width - 48, 60), .centred = TRUE};
  GrlRect box = grl_text_measure (scene->theme, &style, text, at.x, at.y, anchor);

  box.x = MAX (MIN (box.x, scene->viewport.width - box.width - 12), 12);
  box.y = MAX (MIN (box.y, scene->viewport.height - box.height - 6), 6);
  grl_rect_rounded_path (cr, (GrlRect){box.x - 9, box.y - 4, box.width + 18, box.height + 8}, 8);
  grl_theme_fill (scene->theme, cr, paper, 0.88);
  grl_text_draw (cr, scene->theme, &style, text, box.x, box.y, GRL_ANCHOR_TOP_LEFT);
}

void
grl_canvas_paint_tag (GrlCanvas *self, cairo_t *cr, GrlPoint at, const char *text)
{
  paint_pill (self, cr, (GrlPoint){at.x + 26, at.y + 16}, GRL_ANCHOR_TOP_LEFT, text,
              GRL_COLOUR_PAPER, GRL_COLOUR_INK);
}

void
grl_canvas_paint_target (GrlCanvas *self, cairo_t *cr, const GrlTarget *target)
{
  const GrlScene *scene = grl_canvas_scene (self);
  GrlPoint at = grl_canvas_point_to_widget (self, target->world);

  if (target->node) {
    grl_scene_paint_halo (scene, cr, target->node, 0.3);
    return;
  }
  cairo_save (cr);
  grl_theme_set_source (scene->theme, cr, GRL_COLOUR_SELECTION, 0.8);
  cairo_set_line_width (cr, 1);
  cairo_set_dash (cr, (double[]){4, 4}, 2, 0);
  for (guint i = 0; i < G_N_ELEMENTS (target->guides); i++)
    grl_trace_line (cr, surroundings (self), grl_scene_locate (scene, target->guides[i], 0), at);
  cairo_stroke (cr);
  cairo_restore (cr);
  if (!grl_rect_contains (surroundings (self), at.x, at.y))
    return;
  if (self->drag.mode == GRL_DRAG_NONE) {
    cairo_arc (cr, at.x, at.y, target->pipe ? 6 : 3.5, 0, 2 * G_PI);
    grl_theme_fill (scene->theme, cr, GRL_COLOUR_SELECTION, 0.9);
  }
  if (grl_canvas_is_side (self) && !target->pipe && self->drag.hit.part != GRL_PART_NOTE)
    grl_canvas_paint_tag (self, cr, at,
                          grl_show (scene->units, GRL_QUANTITY_HEAD, target->world.y).text);
}

void
grl_canvas_paint_rubber_line (GrlCanvas *self, cairo_t *cr, const GrlPoint *world, guint count)
{
  cairo_save (cr);
  for (guint i = 1; i < count; i++)
    grl_trace_line (cr, surroundings (self), grl_canvas_point_to_widget (self, world[i - 1]),
                    grl_canvas_point_to_widget (self, world[i]));
  grl_theme_set_source (self->scene.theme, cr, GRL_COLOUR_SELECTION, 0.7);
  cairo_set_line_width (cr, 4 * self->scene.theme->scale);
  cairo_set_line_cap (cr, CAIRO_LINE_CAP_ROUND);
  cairo_set_line_join (cr, CAIRO_LINE_JOIN_ROUND);
  cairo_stroke (cr);
  cairo_restore (cr);
}

static void
paint_keyboard_cursor (GrlCanvas *self, cairo_t *cr)
{
  GrlPoint at = self->pointer.at;

  for (int sign = -1; sign <= 1; sign += 2) {
    cairo_move_to (cr, at.x + 7 * sign, at.y);
    cairo_rel_line_to (cr, 10 * sign, 0);
    cairo_move_to (cr, at.x, at.y + 7 * sign);
    cairo_rel_line_to (cr, 0, 10 * sign);
  }
  grl_theme_stroke (self->scene.theme, cr, GRL_COLOUR_SELECTION, 1, 2);
}

static void
paint_first_steps (GrlCanvas *self, cairo_t *cr)
{
  const GrlTheme *theme = self->scene.theme;
  GrlPoint middle = grl_canvas_middle (self);
  GrlTextStyle title = {GRL_COLOUR_DIM, 18, GRL_TEXT_BOLD | GRL_TEXT_HALO};
  GrlTextStyle steps = {GRL_COLOUR_DIM, 14, GRL_TEXT_HALO, MAX (2 * middle.x - 48, 60), TRUE};
  double y = middle.y - 30 * theme->scale;

  grl_text_draw (cr, theme, &title, _ ("Sketch a pipe system"), middle.x, y, GRL_ANCHOR_BOTTOM);
  grl_text_draw (cr, theme, &steps,
                 _ ("Press R and click in two places for two reservoirs.\n"
                    "Press P and click each of them to lay a pipe.\n"
                    "Press U and click the pipe to put in a pump."),
                 middle.x, y + 8 * theme->scale, GRL_ANCHOR_TOP);
}

void
grl_canvas_paint_feedback (GrlCanvas *self, cairo_t *cr)
{
  const GrlScene *scene = grl_canvas_scene (self);
  const GrlToolClass *class = self->pressed ? self->pressed : self->tool->class;
  GdkFrameClock *clock = gtk_widget_get_frame_clock (GTK_WIDGET (self));
  gboolean inside = isfinite (self->pointer.at.x + self->pointer.at.y) && !self->panning;
  const char *hint = NULL;

  if (self->flow_tick && clock)
    grl_scene_paint_flow (scene, cr, gdk_frame_clock_get_frame_time (clock) / 1e6);
  if (grl_document_n_nodes (scene->document) + grl_document_n_notes (scene->document) == 0 &&
      !self->run.started && !grl_document_settings (scene->document)->view.background)
    paint_first_steps (self, cr);
  if (inside && class->preview)
    hint = class->preview (self, cr, &self->pointer);
  if (inside && self->keyboard_cursor)
    paint_keyboard_cursor (self, cr);
  if (!hint && self->tool->hint)
    hint = _ (self->tool->hint);

  /* An audience has no use for hints. */
  if (hint && scene->theme->scale == 1) {
    gboolean in_the_way = inside && self->pointer.at.y > scene->viewport.height - 50;

    paint_pill (
        self, cr,
        (GrlPoint){scene->viewport.width / 2, in_the_way ? 10 : scene->viewport.height - 10},
        in_the_way ? GRL_ANCHOR_TOP : GRL_ANCHOR_BOTTOM, hint, GRL_COLOUR_INK, GRL_COLOUR_GRID);
  }
}

/* For the tooltip and for screen readers: what it is, its main results, and its problems. */
char *
grl_canvas_describe (GrlCanvas *self, GrlKey key)
{
  const GrlElement *element = grl_document_element (grl_canvas_document (self), key);
  const GPtrArray *problems = grl_session_problems (self->session);
  GrlSolution *solution = grl_session_solution (self->session);
  guint n_results = 0;

  if (!element || !element->id)
    return element && element->kind == GRL_KIND_NOTE ? g_strdup (((GrlNote *) element)->text)
                                                     : NULL;

  GString *text = g_string_new (NULL);
  g_string_printf (text, "%s %s", grl_kind_label (element->kind), element->id);
  for (const GrlResultField *const *field = grl_kind_results (element->kind); *field; field++) {
    double value = (*field)->headline ? grl_solution_get (solution, key, (*field)->name) : NAN;

    if (isfinite (value) && n_results++ < MOST_RESULTS)
      g_string_append_printf (
          text, "\n%s: %s", _ ((*field)->label),
          grl_show (grl_session_units (self->session), (*field)->quantity, value).text);
  }
  for (guint i = 0; problems && i < problems->len; i++) {
    const GrlProblem *problem = problems->pdata[i];

    if (problem->element == key)
      g_string_append_printf (text, "\n\n%s", problem->message);
  }
  return g_string_free (text, FALSE);
}
