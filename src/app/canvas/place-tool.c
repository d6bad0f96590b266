/* The tools that take one click: nodes, surge devices and notes. */
#include "app/canvas/canvas-private.h"
#include "app/session/adopt-event.h"
#include "core/study/sizing/protection.h"

static GrlTarget
aim_node (GrlCanvas *self, const GrlPointer *pointer)
{
  gboolean in_line = self->tool->kind == GRL_KIND_JUNCTION || self->tool->kind == GRL_KIND_GAUGE;

  return grl_canvas_aim (self, pointer, GRL_AIM_NODES | (in_line ? GRL_AIM_PIPES : 0));
}

static gboolean
is_junction (GrlCanvas *self, GrlKey key)
{
  return grl_document_element_of (grl_canvas_document (self), key, GRL_KIND_JUNCTION) != NULL;
}

static gboolean
converts (GrlCanvas *self, const GrlTarget *target)
{
  return is_junction (self, target->node) && self->tool->kind != GRL_KIND_JUNCTION;
}

static void
press_node (GrlCanvas *self, const GrlPointer *pointer)
{
  GrlTarget target = aim_node (self, pointer);
  GrlKind kind = self->tool->kind;
  double elevation;

  if (target.pipe) {
    grl_canvas_insert (self, &target, kind);
  } else if (converts (self, &target)) {
    GrlDocument *document = grl_canvas_begin_adding (self, kind);

    grl_canvas_commit (
        self, grl_sketch_convert_node (document, target.node, kind, grl_canvas_is_side (self)));
  } else if (target.node) {
    /* A node that is already there can be picked and moved without changing tools. */
    self->pressed = &grl_select_tool;
    grl_select_tool.press (self, pointer);
  } else {
    GrlPoint at = grl_canvas_to_plan (self, target.world, &elevation);
    GrlDocument *document = grl_canvas_begin_adding (self, kind);

    grl_canvas_commit (self, grl_sketch_add_node (document, kind, at, elevation));
  }
}

static void
paint_ghost (GrlCanvas *self, cairo_t *cr, GrlPoint world)
{
  GrlPen pen = {cr, self->scene.theme, grl_scene_symbol_size (&self->scene)};
  GrlPoint at = grl_canvas_point_to_widget (self, world);

  cairo_push_group (cr);
  if (self->tool->device != GRL_DEVICE_NONE) {
    grl_symbol_device (&pen, self->tool->device, at);
  } else if (grl_kind_is_vessel (self->tool->kind)) {
    double height;
    GrlPoint plan = grl_canvas_to_plan (self, world, &height);
    GrlNode *node = grl_sketch_new_node (self->scene.document, self->tool->kind, plan, height);

    grl_symbol_vessel (&pen, grl_scene_vessel (&self->scene, node));
    grl_record_free (node);
  } else {
    grl_symbol_icon (&pen, self->tool->kind, at);
  }
  cairo_pop_group_to_source (cr);
  cairo_paint_with_alpha (cr, 0.5);
}

static const char *
preview_node (GrlCanvas *self, cairo_t *cr, const GrlPointer *pointer)
{
  GrlTarget target = aim_node (self, pointer);

  if (!target.node || converts (self, &target))
    paint_ghost (self, cr, target.world);
  grl_canvas_paint_target (self, cr, &target);
  return converts (self, &target) ? _ ("Click to put it in place of this junction.") : NULL;
}

const GrlToolClass grl_node_tool = {press_node, .preview = preview_node};

static void
press_device (GrlCanvas *self, const GrlPointer *pointer)
{
  GrlTarget target = aim_node (self, pointer);

  if (!target.pipe && !is_junction (self, target.node)) {
    grl_session_notify (self->session, _ ("Surge protection goes on a junction or a pipe."));
    return;
  }

  GrlDocument *document = grl_canvas_begin (self, _ ("Add Protection"));
  grl_events_adopt_suggested (document, self->session);
  GrlKey junction = grl_canvas_make_node (self, document, &target);
  grl_surge_protect (document, grl_session_solution (self->session), junction, self->tool->device);
  grl_canvas_commit (self, junction);
  grl_canvas_set_tool (self, grl_tool_find ("select"));
}

static const char *
preview_device (GrlCanvas *self, cairo_t *cr, const GrlPointer *pointer)
{
  GrlTarget target = aim_node (self, pointer);
  gboolean fits = target.pipe || is_junction (self, target.node);

  paint_ghost (self, cr, fits ? target.world : grl_canvas_to_world (self, pointer->at));
  if (fits)
    grl_canvas_paint_target (self, cr, &target);
  return NULL;
}

const GrlToolClass grl_device_tool = {press_device, .preview = preview_device};

/* On release, because a popover that opened during the press would take the pointer. */
static void
release_note (GrlCanvas *self, const GrlPointer *pointer, gboolean dragged)
{
  GrlHit hit = grl_scene_pick (grl_canvas_scene (self), pointer->at, FALSE);

  grl_canvas_set_tool (self, grl_tool_find ("select"));
  grl_canvas_write_note (self, hit.part == GRL_PART_NOTE ? hit.key : GRL_NO_KEY, pointer->at);
}

const GrlToolClass grl_note_tool = {.release = release_note};
