/* A spatial index of boxes. */
#pragma once

#include "draw/scene/viewport.h"

typedef struct {
  guint count;
  GrlBox *boxes; /* by item; the owner fills them in */
  guint *order;
  GrlBox *buckets;
} GrlBoxIndex;

void grl_box_index_resize (GrlBoxIndex *index, guint count);
void grl_box_index_clear (GrlBoxIndex *index);

/* Call after the boxes change. Without `sort` the old order is kept, which suits a drag. */
void grl_box_index_update (GrlBoxIndex *index, gboolean sort);

/* The items whose boxes meet `area`, as a GArray of guint. */
GArray *grl_box_index_query (const GrlBoxIndex *index, GrlBox area);

GrlBox grl_box_index_bounds (const GrlBoxIndex *index);
