#include "draw/surge/surge-plot.h"

#include "core/results/solved-network.h"
#include "core/surge/devices.h"
#include "core/surge/events.h"
#include "core/surge/film.h"
#include "draw/surge/drained.h"

#define TRICKLE 1e-4   /* of the largest flow: less is shown as none */
#define STANDING 0.005 /* a smaller speed or opening is shown as none */

static void
add_events (GrlOverlay *overlay, const GrlSurgePicture *picture)
{
  const GrlDocument *document = grl_solution_document (picture->surge->start);
  g_autoptr (GArray) events = grl_events_list (document);

  for (guint i = 0; i < events->len; i++) {
    const GrlElement *element = grl_document_element (document, g_array_index (events, GrlKey, i));
    g_autofree char *caption = grl_event_describe (element, picture->units);
    if (grl_kind_is_link (element->kind))
      grl_overlay_set_label (overlay, element->key, caption);
  }
}

/* The main sets the scales, which a spike in the pipework would swamp. */
static void
add_waves (GrlOverlay *overlay, const GrlSurge *surge, double time)
{
  const GrlDocument *document = grl_solution_document (surge->start);

  gboolean has_main = !isnan (surge->parts[GRL_SURGE_MAINS].highest.pressure);

  for (guint i = 0; i < grl_document_n_links (document); i++) {
    const GrlSurgePipe *pipe = &surge->pipes[i];
    if (pipe->frame_count == 0)
      continue;
    g_autofree double *heads = g_new (double, pipe->frame_count);
    grl_surge_heads_at (surge, pipe, time, heads);
    grl_overlay_add_wave (overlay, grl_document_link_at (document, i)->key, heads,
                          pipe->frame_count);
    for (guint k = 0; k < pipe->count && !(pipe->pipework && has_main); k++) {
      overlay->wave_span =
          fmax (overlay->wave_span, fmax (pipe->max_head[k] - pipe->steady_head[k],
                                          pipe->steady_head[k] - pipe->min_head[k]));
      overlay->lowest_head = fmin (overlay->lowest_head, pipe->min_head[k]);
      overlay->highest_head = fmax (overlay->highest_head, pipe->max_head[k]);
    }
  }
}

static void
set_device (GrlInstant *instant, const GrlSurge *surge, const GrlNode *node, double reading)
{
  const GrlSurgeNode *run = grl_surge_node (surge, node->key);

  if (grl_surge_device (node)->has_level) {
    instant->level = reading;
    instant->fill = (reading - run->min_level) / (run->max_level - run->min_level);
  } else {
    instant->gas_volume = reading > TRICKLE * run->max_gas_volume ? reading : 0;
    instant->fill = 1 - reading / fmax (node->junction.device.volume, run->max_gas_volume);
  }
}

static void
set_head (GrlInstant *instant, const GrlSurge *surge, GrlKey key, double head)
{
  const GrlNetwork *network = grl_solution_network (surge->start);
  guint index = grl_document_index (grl_solution_document (surge->start), key);

  instant->head = head;
  instant->pressure = (head - network->nodes[index].elevation) * grl_fluid_weight (&network->fluid);
  instant->boils = head - network->nodes[index].elevation <
                   grl_fluid_vapour_head (&network->fluid) + GRL_CAVITATION_MARGIN;
}

static void
add_instants (GrlOverlay *overlay, const GrlSurge *surge, double time)
{
  const GrlFilmTrack *tracks = (const GrlFilmTrack *) surge->tracks->data;
  g_autofree double *values = grl_surge_film_at (surge, time);
  double trickle = 0;

  for (guint i = 0; i < surge->tracks->len; i++)
    if (tracks[i].what == GRL_FILM_FLOW)
      trickle =
          fmax (trickle, TRICKLE * fmax (fabs (values[i]),
                                         fabs (grl_solution_flow (surge->start, tracks[i].key))));
  for (guint i = 0; i < surge->tracks->len; i++) {
    GrlKey key = tracks[i].key;
    double value = values[i], flow = fabs (value) > trickle ? value : 0;

    switch (tracks[i].what) {
    case GRL_FILM_FLOW:
      grl_overlay_set_flow (overlay, key, flow);
      break;
    case GRL_FILM_SETTING:
      grl_overlay_edit_instant (overlay, key)->setting = fabs (value) > STANDING ? value : 0;
      break;
    case GRL_FILM_HEAD:
      set_head (grl_overlay_edit_instant (overlay, key), surge, key, value);
      break;
    case GRL_FILM_OUTFLOW: /* what fills or empties a cavity is not drawn off */
      if (!grl_overlay_edit_instant (overlay, key)->boils)
        grl_overlay_edit_instant (overlay, key)->outflow = flow;
      break;
    case GRL_FILM_DEVICE:
      set_device (grl_overlay_edit_instant (overlay, key), surge,
                  grl_document_node (grl_solution_document (surge->start), key), value);
      break;
    }
  }
}

GrlOverlay *
grl_surge_overlay_new (const GrlSurgePicture *picture)
{
  const GrlSurge *surge = picture->surge;
  GrlOverlay *overlay = grl_overlay_new ();
  gboolean whole =
      picture->path->n_legs == grl_document_n_links (grl_solution_document (surge->start));

  if (!isnan (picture->time) && surge->n_frames > 0) {
    add_waves (overlay, surge, picture->time);
    add_instants (overlay, surge, picture->time);
    grl_surge_add_drained (overlay, surge, picture->time);
    return overlay;
  }
  for (guint i = 0; i < picture->path->n_legs && !whole; i++)
    grl_overlay_add_path (overlay, picture->path->legs[i].link);
  add_events (overlay, picture);
  return overlay;
}
