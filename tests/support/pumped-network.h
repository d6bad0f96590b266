/* A pumping station that feeds a random looped network. */
#pragma once

#include "core/model/document.h"

typedef struct {
  guint branches; /* in parallel, each with pipework of its own, on a header */
  guint stages;   /* pumps in series in each branch */
  guint junctions, loops, stores;
} StationShape;

/* The first pump's id is "U1". */
GrlDocument *random_pumped_network (GRand *random, const StationShape *shape);
