/* The colours and sizes of every drawing. Plain data: copy it freely. */
#pragma once

#include "draw/base/rect.h"

typedef enum {
  GRL_COLOUR_PAPER,
  GRL_COLOUR_INK,
  GRL_COLOUR_DIM, /* secondary text */
  GRL_COLOUR_GRID,
  GRL_COLOUR_WATER, /* a pale fill */
  GRL_COLOUR_GROUND,
  GRL_COLOUR_SELECTION,
  GRL_COLOUR_BLUE,   /* the HGL, a pump's curve, the lowest heads */
  GRL_COLOUR_ORANGE, /* the EGL, the system curve */
  GRL_COLOUR_GREEN,
  GRL_COLOUR_RED,
  GRL_COLOUR_PURPLE,
  GRL_COLOUR_AMBER,      /* a warning's fill */
  GRL_COLOUR_AMBER_TEXT, /* a warning's text */
  GRL_N_COLOURS
} GrlColour;

typedef struct {
  double red, green, blue;
} GrlRgb;

typedef struct {
  GrlRgb colour[GRL_N_COLOURS];
  double scale; /* of type and line widths: 1, and larger in presentation */
  gboolean dark, high_contrast;
  char font[64]; /* a family */
} GrlTheme;

GrlTheme grl_theme_make (gboolean dark, gboolean high_contrast, double scale);
void grl_theme_set_source (const GrlTheme *theme, cairo_t *cr, GrlColour colour, double alpha);

/* These set the source, and use up the path. */
void grl_theme_fill (const GrlTheme *theme, cairo_t *cr, GrlColour colour, double alpha);
void grl_theme_stroke (const GrlTheme *theme, cairo_t *cr, GrlColour colour, double alpha,
                       double width);
