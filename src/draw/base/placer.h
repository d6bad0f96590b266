/* Finds room for labels. */
#pragma once

#include "draw/base/rect.h"

typedef struct GrlPlacer GrlPlacer;

/* Labels stay wholly inside `bounds`. */
GrlPlacer *grl_placer_new (GrlRect bounds);
void grl_placer_free (GrlPlacer *placer);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (GrlPlacer, grl_placer_free)

/* A box (a label, a symbol) is never covered. A line is, where the caller allows it. */
void grl_placer_add_box (GrlPlacer *placer, GrlRect box);
void grl_placer_add_line (GrlPlacer *placer, double x0, double y0, double x1, double y1);

/* Takes the first candidate that is clear of everything and returns its index. Failing that, and
 * if `over_lines`, takes the one that covers least line and no box. Otherwise returns -1. */
int grl_placer_place (GrlPlacer *placer, const GrlRect *candidates, guint count,
                      gboolean over_lines);

/* Whether the box lies within the bounds and covers nothing. */
gboolean grl_placer_is_clear (const GrlPlacer *placer, GrlRect box);

gboolean grl_placer_covers_box (const GrlPlacer *placer, GrlRect box);

/* Whether the box covers any line, and so needs a halo. */
gboolean grl_placer_covers_line (const GrlPlacer *placer, GrlRect box);
