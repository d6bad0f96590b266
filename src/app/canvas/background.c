/* A picture under the plan, and setting the plan's scale from two points. */
#include "app/canvas/canvas-private.h"
#include "app/widgets/dialog.h"
#include "app/widgets/file-chooser.h"

#define LONGEST_SIDE 8192 /* px: a larger picture is reduced, since the document holds it */

/* The picture starts by filling the view. */
gboolean
grl_canvas_load_background (GrlCanvas *self, const char *path, GError **error)
{
  int width, height;
  gboolean large =
      gdk_pixbuf_get_file_info (path, &width, &height) && MAX (width, height) > LONGEST_SIDE;
  g_autoptr (GdkPixbuf) picture =
      large ? gdk_pixbuf_new_from_file_at_size (path, LONGEST_SIDE, LONGEST_SIDE, error)
            : gdk_pixbuf_new_from_file (path, error);

  if (!picture)
    return FALSE;

  g_autoptr (GdkTexture) texture = gdk_texture_new_for_pixbuf (picture);
  grl_canvas_set_projection (self, GRL_PROJECTION_PLAN);
  grl_canvas_set_tool (self, grl_tool_find ("calibrate"));

  const GrlViewport *viewport = &grl_canvas_view (self)->viewport;
  GrlPoint size = {gdk_texture_get_width (texture), gdk_texture_get_height (texture)};
  GrlPoint middle = grl_canvas_middle (self);
  double zoom = fmin (viewport->width / size.x, viewport->height / size.y);
  GrlDocument *document = grl_canvas_begin (self, _ ("Set Background"));
  GrlViewSettings *view = &((GrlSettings *) grl_document_edit (document, GRL_SETTINGS_KEY))->view;

  g_clear_pointer (&view->background, g_bytes_unref);
  view->background = gdk_texture_save_to_png_bytes (texture);
  view->background_scale = zoom / viewport->scale.x;
  view->background_at = grl_canvas_to_world (
      self, (GrlPoint){middle.x - size.x * zoom / 2, middle.y - size.y * zoom / 2});
  grl_canvas_commit (self, GRL_NO_KEY);
  return TRUE;
}

static void
on_chosen (gpointer canvas, const char *path)
{
  g_autoptr (GError) error = NULL;

  if (!grl_canvas_load_background (canvas, path, &error))
    grl_show_error (canvas, _ ("Could Not Open the Image"), error->message);
}

void
grl_canvas_choose_background (GrlCanvas *self)
{
  GrlFileType images = {_ ("Images"), "png jpg jpeg tif tiff bmp gif svg"};

  grl_choose_file_to_open (GTK_WIDGET (self), _ ("Choose a Background Image"), &images, NULL,
                           on_chosen, self);
}

void
grl_canvas_remove_background (GrlCanvas *self)
{
  GrlSettings *settings =
      grl_document_edit (grl_canvas_begin (self, _ ("Remove Background")), GRL_SETTINGS_KEY);

  g_clear_pointer (&settings->view.background, g_bytes_unref);
  grl_canvas_commit (self, GRL_NO_KEY);
}

static gboolean
accept_distance (GrlCanvas *self, const char *text, GError **error)
{
  GrlPoint a = self->prompt.points[0], b = self->prompt.points[1];
  double distance;

  if (!grl_quantity_parse (GRL_QUANTITY_LENGTH, text, grl_session_units (self->session), &distance,
                           error))
    return FALSE;

  gboolean done =
      grl_sketch_calibrate (grl_canvas_begin (self, _ ("Set the Scale")), a, b, distance, error);
  double factor = grl_point_distance (a, b) / distance;
  grl_canvas_commit (self, GRL_NO_KEY);

  /* The coordinates have changed, but the picture should stay where it is. */
  if (done)
    grl_canvas_zoom (self, grl_canvas_point_to_widget (self, a), factor, factor);
  return done;
}

static GrlTarget
aim (GrlCanvas *self, const GrlPointer *pointer)
{
  return grl_canvas_aim (self, &(GrlPointer){pointer->at, GDK_CONTROL_MASK}, GRL_AIM_NODES);
}

static void
release (GrlCanvas *self, const GrlPointer *pointer, gboolean dragged)
{
  if (grl_canvas_is_side (self)) {
    grl_canvas_set_projection (self, GRL_PROJECTION_PLAN);
  } else if (!self->run.started) {
    self->run.start = aim (self, pointer);
    self->run.started = TRUE;
  } else {
    self->prompt.points[0] = self->run.start.world;
    self->prompt.points[1] = aim (self, pointer).world;
    grl_canvas_set_tool (self, grl_tool_find ("select"));
    grl_canvas_prompt (self, pointer->at, _ ("Distance between the two points"), NULL,
                       accept_distance);
  }
}

static gboolean
cancel (GrlCanvas *self)
{
  return grl_link_tool.cancel (self);
}

static const char *
preview (GrlCanvas *self, cairo_t *cr, const GrlPointer *pointer)
{
  GrlPoint line[] = {self->run.start.world, aim (self, pointer).world};

  if (!self->run.started)
    return NULL;
  grl_canvas_paint_rubber_line (self, cr, line, 2);
  return _ ("Click the second point.");
}

const GrlToolClass grl_calibrate_tool = {.release = release, .cancel = cancel, .preview = preview};
