/* Plain text, never markup. Each thread keeps what it has shaped, so drawing it again is cheap. */
#pragma once

#include "draw/base/theme.h"

#include <pango/pango.h>

/* Type sizes in pixels, before the theme's scale. */
#define GRL_TEXT_SMALL 11.5
#define GRL_TEXT_NORMAL 13.0

typedef enum {
  GRL_TEXT_BOLD = 1 << 0,
  GRL_TEXT_ITALIC = 1 << 1,
  GRL_TEXT_HALO = 1 << 2, /* on a patch of paper, to read over lines */
} GrlTextFlags;

typedef struct {
  GrlColour colour;
  double size; /* 0 is GRL_TEXT_NORMAL */
  GrlTextFlags flags;
  double wrap;      /* the width to break lines at; 0 breaks at newlines only */
  gboolean centred; /* of several lines */
} GrlTextStyle;

/* The box that the text would fill. */
GrlRect grl_text_measure (const GrlTheme *theme, const GrlTextStyle *style, const char *text,
                          double x, double y, GrlAnchor anchor);
double grl_text_baseline (const GrlTheme *theme, const GrlTextStyle *style); /* below the top */

/* Returns the box. Changes the source and clears the path. */
GrlRect grl_text_draw (cairo_t *cr, const GrlTheme *theme, const GrlTextStyle *style,
                       const char *text, double x, double y, GrlAnchor anchor);

/* A dim sentence in the middle of an area that has nothing else to show. */
void grl_text_draw_message (cairo_t *cr, const GrlTheme *theme, const char *text, GrlRect area);

/* Attributes that keep each number on one line with its unit, and leave the text as it is. */
PangoAttrList *grl_text_bind_units (const char *text);
