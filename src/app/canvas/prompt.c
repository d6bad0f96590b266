/* A one-line question on the canvas, and two that use it: Find and the text of a note. */
#include "app/canvas/canvas-private.h"

static void
show_problem (GrlPrompt *prompt, const char *message)
{
  gtk_label_set_text (GTK_LABEL (prompt->problem), message);
  gtk_widget_set_visible (prompt->problem, message != NULL);
  (message ? gtk_widget_add_css_class : gtk_widget_remove_css_class) (prompt->entry, "error");
}

static void
on_activate (GrlCanvas *self)
{
  GrlPrompt *prompt = &self->prompt;
  g_autofree char *text = g_strdup (gtk_editable_get_text (GTK_EDITABLE (prompt->entry)));
  g_autoptr (GError) error = NULL;

  if (prompt->accept (self, g_strstrip (text), &error))
    gtk_popover_popdown (GTK_POPOVER (prompt->popover));
  else
    show_problem (prompt, error->message);
}

void
grl_canvas_init_prompt (GrlCanvas *self, GtkBuilder *builder)
{
  GrlPrompt *prompt = &self->prompt;

  prompt->popover = GTK_WIDGET (gtk_builder_get_object (builder, "prompt"));
  prompt->title = GTK_WIDGET (gtk_builder_get_object (builder, "prompt_title"));
  prompt->entry = GTK_WIDGET (gtk_builder_get_object (builder, "prompt_entry"));
  prompt->problem = GTK_WIDGET (gtk_builder_get_object (builder, "prompt_problem"));
  gtk_widget_set_parent (prompt->popover, GTK_WIDGET (self));
  g_signal_connect_swapped (prompt->entry, "activate", G_CALLBACK (on_activate), self);
  g_signal_connect_swapped (prompt->popover, "closed", G_CALLBACK (gtk_widget_grab_focus), self);
}

void
grl_canvas_prompt (GrlCanvas *self, GrlPoint at, const char *title, const char *text,
                   GrlPromptFunc accept)
{
  GrlPrompt *prompt = &self->prompt;
  GrlPoint middle = grl_canvas_middle (self);

  at = (GrlPoint){fmin (fmax (at.x, 0), 2 * middle.x - 1), fmin (fmax (at.y, 0), 2 * middle.y - 1)};
  prompt->accept = accept;
  gtk_label_set_text (GTK_LABEL (prompt->title), title);
  gtk_editable_set_text (GTK_EDITABLE (prompt->entry), text ? text : "");
  show_problem (prompt, NULL);
  gtk_popover_set_pointing_to (GTK_POPOVER (prompt->popover),
                               &(GdkRectangle){(int) at.x, (int) at.y, 1, 1});
  gtk_popover_popup (GTK_POPOVER (prompt->popover));
  gtk_widget_grab_focus (prompt->entry);
}

static GrlKey
find_ignoring_case (const GrlDocument *document, const char *id)
{
  for (guint i = 0; i < grl_document_n_nodes (document); i++)
    if (g_ascii_strcasecmp (grl_document_node_at (document, i)->id, id) == 0)
      return grl_document_node_at (document, i)->key;
  for (guint i = 0; i < grl_document_n_links (document); i++)
    if (g_ascii_strcasecmp (grl_document_link_at (document, i)->id, id) == 0)
      return grl_document_link_at (document, i)->key;
  return GRL_NO_KEY;
}

/* Where a node and a link share the id, finding it again goes to the other. */
static gboolean
find (GrlCanvas *self, const char *id, GError **error)
{
  const GrlDocument *document = grl_canvas_document (self);
  GrlKey node = grl_document_find_node (document, id), link = grl_document_find_link (document, id);
  GrlKey key = node && !(link && grl_session_selected (self->session) == node) ? node : link;

  if (!*id)
    return TRUE;
  if (!key)
    key = find_ignoring_case (document, id);
  if (!key)
    key = grl_document_resolve (document, id, GRL_NODE_KINDS | GRL_LINK_KINDS, error);
  if (key)
    grl_session_reveal (self->session, key);
  return key != GRL_NO_KEY;
}

void
grl_canvas_find (GrlCanvas *self)
{
  grl_canvas_prompt (self, (GrlPoint){grl_canvas_middle (self).x, 0}, _ ("Find by id"), NULL, find);
}

/* A note left empty is removed. */
static gboolean
accept_note (GrlCanvas *self, const char *text, GError **error)
{
  GrlKey key = self->prompt.key;
  GrlDocument *document = grl_canvas_begin (self, key ? _ ("Edit Note") : _ ("Add Note"));
  double elevation;
  GrlPoint at = grl_canvas_to_plan (self, self->prompt.points[0], &elevation);

  if (!grl_document_note (document, key)) {
    key = *text ? grl_sketch_add_note (document, text, at, elevation) : GRL_NO_KEY;
  } else if (*text) {
    grl_text_set (&((GrlNote *) grl_document_edit (document, key))->text, text);
  } else {
    grl_document_remove (document, &key, 1);
    key = GRL_NO_KEY;
  }
  grl_canvas_commit (self, key);
  return TRUE;
}

void
grl_canvas_write_note (GrlCanvas *self, GrlKey note, GrlPoint at)
{
  const GrlNote *old = grl_document_note (grl_canvas_document (self), note);

  self->prompt.key = note;
  self->prompt.points[0] = grl_canvas_to_world (self, at);
  grl_canvas_prompt (self, at, _ ("Note"), old ? old->text : NULL, accept_note);
}
