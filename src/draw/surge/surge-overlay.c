#include "draw/surge/surge-plot.h"

#include "core/surge/events.h"

GrlOverlay *
grl_surge_overlay_new (const GrlSurgePicture *picture)
{
  const GrlSurge *surge = picture->surge;
  double time = picture->time;
  const GrlDocument *document = grl_solution_document (surge->start);
  GrlOverlay *overlay = grl_overlay_new ();
  gboolean whole = picture->path->n_legs == grl_document_n_links (document);

  for (guint i = 0; i < picture->path->n_legs && !whole && isnan (time); i++)
    grl_overlay_add_path (overlay, picture->path->legs[i].link);

  g_autoptr (GArray) events = grl_events_list (document);
  for (guint i = 0; i < events->len; i++) {
    const GrlElement *element = grl_document_element (document, g_array_index (events, GrlKey, i));
    g_autofree char *caption = grl_event_describe (element, picture->units);
    if (grl_kind_is_link (element->kind))
      grl_overlay_set_label (overlay, element->key, caption);
  }

  overlay->wave_span = surge->largest_move;
  for (guint i = 0; i < grl_document_n_links (document) && !isnan (time); i++) {
    const GrlSurgePipe *pipe = &surge->pipes[i];
    if (pipe->frame_count == 0)
      continue;
    g_autofree double *heads = g_new (double, pipe->frame_count);
    grl_surge_heads_at (surge, pipe, time, heads);
    grl_overlay_add_wave (overlay, grl_document_link_at (document, i)->key, heads,
                          pipe->frame_count);
  }
  return overlay;
}
