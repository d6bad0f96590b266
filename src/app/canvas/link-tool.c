/* Draws links: a click on each end, or one drag. Nothing is made until the second end is known.
 * A run of pipes carries on from each end until Escape. */
#include "app/canvas/canvas-private.h"

#define SAME_PLACE 10.0 /* px */

static GrlTarget
aim (GrlCanvas *self, const GrlPointer *pointer)
{
  return grl_canvas_aim (self, pointer, GRL_AIM_NODES | GRL_AIM_PIPES);
}

static gboolean
draws_lines (GrlCanvas *self)
{
  return grl_kind_has (self->tool->kind, GRL_TRAIT_LENGTH);
}

static gboolean
cancel (GrlCanvas *self)
{
  gboolean started = self->run.started;

  self->run.started = FALSE;
  g_array_set_size (self->run.corners, 0);
  g_string_truncate (self->run.length, 0);
  if (started)
    grl_canvas_follow (self);
  return started;
}

static gboolean
is_to_scale (GrlCanvas *self)
{
  return grl_document_settings (grl_canvas_document (self))->view.to_scale &&
         !grl_canvas_is_side (self);
}

/* NaN if none has been typed. */
static gboolean
read_length (GrlCanvas *self, double *length, GError **error)
{
  const GrlUnits *units = grl_session_units (self->session);

  *length = NAN;
  if (self->run.length->len == 0)
    return TRUE;
  if (!grl_quantity_parse (GRL_QUANTITY_LENGTH, self->run.length->str, units, length, error))
    return FALSE;

  GrlLink pipe = {.kind = GRL_KIND_PIPE};
  return grl_field_check_number (grl_field_find (&pipe, "length"), *length, units, error);
}

/* The start, the corners and then `end`. */
static GArray *
line_to (GrlCanvas *self, GrlPoint end)
{
  GArray *line = g_array_copy (self->run.corners);

  g_array_prepend_val (line, self->run.start.world);
  return g_array_append_val (line, end);
}

static double
line_length (const GArray *line)
{
  double length = 0;

  for (guint i = 1; i < line->len; i++)
    length += grl_point_distance (*grl_points_at (line, i - 1), *grl_points_at (line, i));
  return length;
}

/* When drawing to scale, a typed length says how far the end is, and the pointer which way. */
static GrlTarget
aim_end (GrlCanvas *self, const GrlPointer *pointer)
{
  GrlTarget end = aim (self, pointer);
  double length;

  if (!is_to_scale (self) || end.node || end.pipe || !read_length (self, &length, NULL))
    return end;

  g_autoptr (GArray) line = line_to (self, end.world);
  GrlPoint last = *grl_points_at (line, line->len - 2);
  double share = 1 + (length - line_length (line)) / grl_point_distance (last, end.world);
  return share > 0 && isfinite (share) ? (GrlTarget){grl_point_between (last, end.world, share)}
                                       : end;
}

/* Corners clicked in Side become the pipe's profile, as far as they run one way. */
static void
lay_profile (GrlCanvas *self, GrlDocument *document, GrlKey key)
{
  g_autoptr (GrlRoute) route =
      grl_scene_route (grl_canvas_scene (self), grl_document_link (document, key));
  double start = grl_route_point (route, 0, NULL).x, end = grl_route_point (route, 1, NULL).x;
  GrlPipe *pipe = &((GrlLink *) grl_document_edit (document, key))->pipe;
  double last = 0;

  for (guint i = 0; i < self->run.corners->len; i++) {
    GrlPoint corner = *grl_points_at (self->run.corners, i);
    double share = (grl_canvas_point_to_widget (self, corner).x - start) / (end - start);
    double distance = grl_round_to_digits (share * pipe->length, 3);

    if (distance > last && distance < pipe->length) {
      grl_points_append (&pipe->profile, distance, corner.y);
      last = distance;
    }
  }
}

static gboolean
is_at_start (GrlCanvas *self, const GrlTarget *end)
{
  const GrlTarget *start = &self->run.start;

  if (end->node && start->node)
    return end->node == start->node;
  return grl_point_distance (grl_canvas_point_to_widget (self, start->world),
                             grl_canvas_point_to_widget (self, end->world)) < SAME_PLACE;
}

static void
finish_link (GrlCanvas *self, const GrlPointer *pointer)
{
  g_autoptr (GError) error = NULL;
  GrlRun *run = &self->run;
  GrlKind kind = self->tool->kind;
  GrlTarget end = aim_end (self, pointer);
  gboolean side = grl_canvas_is_side (self);
  double length;

  if (is_at_start (self, &end))
    return;
  if (!read_length (self, &length, &error)) {
    grl_session_notify (self->session, error->message);
    return;
  }

  GrlDocument *document = grl_canvas_begin_adding (self, kind);
  GrlKey from = grl_canvas_make_node (self, document, &run->start);
  if (end.pipe && end.pipe == run->start.pipe)
    end = aim (self, pointer); /* that pipe has just been cut in two */

  GrlKey to = grl_canvas_make_node (self, document, &end);
  GrlKey link = grl_sketch_add_link (document, kind, from, to, side ? NULL : run->corners);
  if (link && isfinite (length))
    grl_sketch_set_length (document, link, length);
  if (link && side && kind == GRL_KIND_PIPE)
    lay_profile (self, document, link);

  run->start = (GrlTarget){grl_canvas_node_world (self, grl_document_node (document, to)), to};
  g_array_set_size (run->corners, 0);
  g_string_truncate (run->length, 0);
  grl_canvas_commit (self, link);
  if (!draws_lines (self))
    cancel (self);
}

static void
press (GrlCanvas *self, const GrlPointer *pointer)
{
  GrlRun *run = &self->run;
  GrlTarget target = aim (self, pointer);

  run->fresh = FALSE;
  if (pointer->twice && (!run->started || is_at_start (self, &target)) && self->run.drawn) {
    cancel (self);
  } else if (run->started && (pointer->state & GDK_SHIFT_MASK) && !target.node) {
    g_array_append_val (run->corners, target.world);
  } else if (run->started) {
    run->drawn = !is_at_start (self, &target);
    finish_link (self, pointer);
  } else if (target.pipe && !draws_lines (self)) {
    run->drawn = TRUE;
    grl_canvas_insert (self, &target, self->tool->kind);
  } else {
    run->start = target;
    run->started = run->fresh = TRUE;
    run->drawn = FALSE;
  }
}

static void
release (GrlCanvas *self, const GrlPointer *pointer, gboolean dragged)
{
  GrlTarget end = aim (self, pointer);

  if (!dragged || !self->run.started || !self->run.fresh || is_at_start (self, &end) ||
      grl_point_distance (self->press_at, pointer->at) < 2 * SAME_PLACE)
    return;
  finish_link (self, pointer);
  cancel (self);
}

/* A digit starts a length. Letters then belong to its unit, and not to the tools. */
static gboolean
key (GrlCanvas *self, guint keyval)
{
  GString *length = self->run.length;
  gunichar character = gdk_keyval_to_unicode (keyval);

  if (!self->run.started || !draws_lines (self))
    return FALSE;
  if (keyval == GDK_KEY_BackSpace && length->len > 0)
    g_string_truncate (length, length->len - 1);
  else if (keyval == GDK_KEY_BackSpace && self->run.corners->len > 0)
    g_array_set_size (self->run.corners, self->run.corners->len - 1);
  else if (character >= 128 || !(length->len > 0 ? g_ascii_isprint (character)
                                                 : g_ascii_isdigit (character) || character == '.'))
    return FALSE;
  else if (length->len < 20)
    g_string_append_c (length, (char) character);
  return TRUE;
}

static void
tag_length (GrlCanvas *self, cairo_t *cr, const GArray *line, GrlPoint at)
{
  const GrlUnits *units = self->scene.units;
  const char *typed = self->run.length->str;
  gboolean bare = typed[strspn (typed, "0123456789., ")] == '\0';
  g_autofree char *text =
      g_strconcat (typed, bare ? " " : NULL, grl_units_symbol (units, GRL_QUANTITY_LENGTH), NULL);

  if (*typed)
    grl_canvas_paint_tag (self, cr, at, text);
  else if (is_to_scale (self))
    grl_canvas_paint_tag (self, cr, at,
                          grl_show (units, GRL_QUANTITY_LENGTH, line_length (line)).text);
}

static void
preview_symbol (GrlCanvas *self, cairo_t *cr, GrlPoint at, GrlPoint direction)
{
  GrlPen pen = {cr, self->scene.theme, grl_scene_symbol_size (&self->scene)};

  cairo_push_group (cr);
  grl_symbol_link (&pen, self->tool->kind, at, direction);
  cairo_pop_group_to_source (cr);
  cairo_paint_with_alpha (cr, 0.65);
}

static const char *
preview (GrlCanvas *self, cairo_t *cr, const GrlPointer *pointer)
{
  GrlTarget end = self->run.started ? aim_end (self, pointer) : aim (self, pointer);
  GrlPoint at = grl_canvas_point_to_widget (self, end.world), direction;
  gboolean pipe = draws_lines (self);

  grl_canvas_paint_target (self, cr, &end);
  if (!self->run.started && end.pipe && !pipe) {
    g_autoptr (GrlRoute) route =
        grl_scene_route (&self->scene, grl_document_link (self->scene.document, end.pipe));

    grl_route_point (route, end.cut.of_length, &direction);
    preview_symbol (self, cr, at, direction);
  }
  if (!self->run.started)
    return NULL;

  g_autoptr (GArray) line = line_to (self, end.world);
  GrlPoint start = grl_canvas_point_to_widget (self, self->run.start.world);
  double length = grl_point_distance (start, at);
  grl_canvas_paint_rubber_line (self, cr, grl_points_at (line, 0), line->len);
  if (!pipe && length > SAME_PLACE)
    preview_symbol (self, cr, grl_point_between (start, at, 0.5),
                    (GrlPoint){(at.x - start.x) / length, (at.y - start.y) / length});
  if (!pipe)
    return _ ("Click the downstream end. Escape cancels.");
  tag_length (self, cr, line, (GrlPoint){at.x, at.y - 44 * self->scene.theme->scale});
  return _ (
      "Click the other end. Type a length, Shift-click for a bend, or press Escape to finish.");
}

const GrlToolClass grl_link_tool = {press, NULL, release, key, cancel, preview};
