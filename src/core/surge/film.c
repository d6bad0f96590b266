#include "core/surge/film.h"

#include "core/surge/devices.h"
#include "core/surge/events.h"
#include "core/surge/pass.h"

#define MOST_NODES_WITH_DEMANDS 200 /* a larger drawing does not show them */

static guint
add_track (GrlSurge *surge, GrlKey key, GrlFilmed what)
{
  g_array_append_vals (surge->tracks, &(GrlFilmTrack){key, what}, 1);
  return surge->tracks->len - 1;
}

static void
film_link (GrlRecorder *recorder, GrlSurge *surge, const GrlLink *link, guint index)
{
  int tie_index = recorder->grid->links[index].tie;
  const GrlTie *tie = tie_index >= 0 ? GRL_TIE (recorder->grid, tie_index) : NULL;

  grl_recorder_film_flow (recorder, add_track (surge, link->key, GRL_FILM_FLOW), index, 0.5, 1);
  if (tie && (tie->rotor || grl_event_is_set (&link->event)))
    grl_recorder_film (recorder, add_track (surge, link->key, GRL_FILM_SETTING),
                       tie->rotor ? &tie->rotor->speed : &tie->opening);
}

static void
film_node (GrlRecorder *recorder, GrlSurge *surge, const GrlNode *node, guint index)
{
  const GrlNetwork *network = grl_solution_network (surge->start);
  const GrlChamber *chamber = grl_grid_device_joint (recorder->grid, index)->storage.chamber;

  grl_recorder_film (recorder, add_track (surge, node->key, GRL_FILM_HEAD),
                     &GRL_JOINT (recorder->grid, index)->head);
  if (chamber)
    grl_recorder_film (recorder, add_track (surge, node->key, GRL_FILM_DEVICE), &chamber->reading);
  if (!grl_kind_has (node->kind, GRL_TRAIT_JET) &&
      (network->demand[index] == 0 || grl_node_device (node) != GRL_DEVICE_NONE ||
       network->n_nodes > MOST_NODES_WITH_DEMANDS))
    return;

  guint track = add_track (surge, node->key, GRL_FILM_OUTFLOW);
  GRL_FOR_EACH_ARC (arc, &network->graph, index) {
    gboolean arrives = network->links[arc->edge].to == index;
    grl_recorder_film_flow (recorder, track, arc->edge, arrives ? 1 : 0, arrives ? 1 : -1);
  }
}

void
grl_surge_film (GrlRecorder *recorder, GrlSurge *surge)
{
  const GrlDocument *document = grl_solution_document (surge->start);

  surge->tracks = g_array_new (FALSE, FALSE, sizeof (GrlFilmTrack));
  if (recorder->max_frames < 2)
    return;
  for (guint i = 0; i < grl_document_n_links (document); i++)
    film_link (recorder, surge, grl_document_link_at (document, i), i);
  for (guint i = 0; i < grl_document_n_nodes (document); i++)
    film_node (recorder, surge, grl_document_node_at (document, i), i);
}

static void
read_frames (const GrlSurge *surge, double time, guint first, guint count, double *values)
{
  double place = CLAMP (time / surge->frame_interval, 0, surge->n_frames - 1);
  gsize frame = (gsize) place;
  const float *before = surge->frames + frame * surge->frame_size + first;
  const float *after = frame + 1 < surge->n_frames ? before + surge->frame_size : before;
  for (guint i = 0; i < count; i++)
    values[i] = before[i] + (place - frame) * (after[i] - before[i]);
}

void
grl_surge_heads_at (const GrlSurge *surge, const GrlSurgePipe *pipe, double time, double *heads)
{
  read_frames (surge, time, pipe->frame_start, pipe->frame_count, heads);
}

double *
grl_surge_film_at (const GrlSurge *surge, double time)
{
  double *values = g_new (double, surge->tracks->len);
  read_frames (surge, time, surge->frame_size - surge->tracks->len, surge->tracks->len, values);
  return values;
}
