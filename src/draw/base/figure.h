/* The standard pictures of a solved document, for `plot`, reports and thumbnails. */
#pragma once

#include "core/results/solution.h"
#include "draw/base/theme.h"

typedef struct {
  GrlSolution *solution;
  const GrlTheme *theme;
  const GrlUnits *units;
  const GrlKey *subjects; /* the path's nodes, the pumps or the valve; with none, it chooses */
  guint n_subjects;
  gboolean thumbnail; /* no text */
  gboolean pressure;  /* a surge is drawn in pressures, not heads */
} GrlFigureRequest;

/* Paints over (0, 0, width, height). Fails, in words, if the document has nothing of the sort. */
typedef gboolean GrlFigureFunc (cairo_t *cr, double width, double height,
                                const GrlFigureRequest *request, GError **error);
