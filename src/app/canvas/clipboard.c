/* Copy, paste and duplicate. The clipboard holds the text of a .gradeline file. */
#include "app/canvas/canvas-private.h"
#include "core/io/native/native.h"

static GrlDocument *
extract_selection (GrlCanvas *self)
{
  guint count;
  const GrlKey *keys = grl_session_selection (self->session, &count);

  return grl_sketch_extract (grl_canvas_document (self), keys, count);
}

void
grl_canvas_copy (GrlCanvas *self)
{
  g_autoptr (GrlDocument) part = extract_selection (self);
  g_autoptr (GString) text = grl_native_write (part);

  gdk_clipboard_set_text (gtk_widget_get_clipboard (GTK_WIDGET (self)), text->str);
}

static void
add_part (GrlCanvas *self, const GrlDocument *part, GrlShift shift, const char *label)
{
  grl_canvas_set_tool (self, grl_tool_find ("select"));

  g_autoptr (GArray) keys = grl_sketch_paste (grl_canvas_begin (self, label), part, shift);
  grl_canvas_commit (self, GRL_NO_KEY);
  grl_session_select (self->session, (GrlKey *) keys->data, keys->len);
}

static GrlShift
beside_original (GrlCanvas *self)
{
  double step = 2 * grl_scene_grid_step (grl_canvas_scene (self)).x;

  return (GrlShift){step, -step};
}

void
grl_canvas_duplicate (GrlCanvas *self)
{
  g_autoptr (GrlDocument) part = extract_selection (self);

  add_part (self, part, beside_original (self), _ ("Duplicate"));
}

/* Under the pointer, or else mid-view. Elevations are kept. A part never lands exactly on what it
 * was copied from. */
static GrlShift
choose_shift (GrlCanvas *self, const GrlDocument *part)
{
  GrlPoint at = isfinite (self->pointer.at.x) ? self->pointer.at : grl_canvas_middle (self);
  GrlPoint world = grl_canvas_to_world (self, at);
  GrlShift beside = beside_original (self);
  double step = grl_canvas_snap_step (self).x;
  GrlBox box = GRL_EMPTY_BOX;

  for (guint i = 0; i < grl_document_n_nodes (part); i++)
    grl_box_add (&box, grl_document_node_at (part, i)->at);
  for (guint i = 0; i < grl_document_n_notes (part); i++)
    grl_box_add (&box, grl_document_note_at (part, i)->at);

  GrlShift shift = {grl_round_to_step (world.x - (box.x0 + box.x1) / 2, step),
                    grl_round_to_step (world.y - (box.y0 + box.y1) / 2, step)};
  if (grl_canvas_is_side (self))
    shift.y = 0;
  return hypot (shift.x, shift.y) < beside.x / 2 ? beside : shift;
}

static void
on_text_read (GObject *clipboard, GAsyncResult *result, gpointer data)
{
  g_autoptr (GrlCanvas) self = data;
  g_autofree char *text = gdk_clipboard_read_text_finish (GDK_CLIPBOARD (clipboard), result, NULL);

  if (g_cancellable_is_cancelled (self->cancellable))
    return;

  g_autoptr (GrlDocument) part =
      text ? grl_native_read (text, strlen (text), "clipboard", NULL, NULL) : NULL;
  if (part && grl_document_n_nodes (part) + grl_document_n_notes (part) > 0)
    add_part (self, part, choose_shift (self, part), _ ("Paste"));
  else
    grl_session_notify (self->session, _ ("The clipboard holds no part of a drawing."));
}

void
grl_canvas_paste (GrlCanvas *self)
{
  gdk_clipboard_read_text_async (gtk_widget_get_clipboard (GTK_WIDGET (self)), self->cancellable,
                                 on_text_read, g_object_ref (self));
}
