/* What the frames of a run hold besides the heads along its pipes, so that it can be played. */
#pragma once

#include "core/surge/surge.h"

typedef enum {
  GRL_FILM_FLOW,    /* of a link; in a pipe, at its middle */
  GRL_FILM_SETTING, /* a pump's speed, or the opening of a valve or turbine that has an event */
  GRL_FILM_HEAD,    /* of a node */
  GRL_FILM_OUTFLOW, /* of an outlet or, in a small network, a junction with a demand */
  GRL_FILM_DEVICE,  /* its level, or its volume of gas */
} GrlFilmed;

typedef struct {
  GrlKey key;
  GrlFilmed what;
} GrlFilmTrack;

/* A value at that time for each of the run's `tracks`. The run must have frames. */
double *grl_surge_film_at (const GrlSurge *surge, double time);
