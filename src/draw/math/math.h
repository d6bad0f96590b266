/* Sets a line of mathematics, written in the LaTeX of core/teach/equations/tex.h. */
#pragma once

#include "draw/base/theme.h"

#define GRL_MATH_NORMAL 16.0

typedef struct GrlMath GrlMath;

/* `size` is in pixels before the theme's scale; 0 is GRL_MATH_NORMAL. If `wrap` is above 0 and the
 * line is wider, it breaks at = signs, which line up, then at + and −, and shrinks if it must. */
GrlMath *grl_math_new (const char *tex, const GrlTheme *theme, double size, double wrap);
void grl_math_free (GrlMath *math);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (GrlMath, grl_math_free)

double grl_math_width (const GrlMath *math);
double grl_math_height (const GrlMath *math);
double grl_math_baseline (const GrlMath *math); /* of the first line, below the top */

/* With its top left corner at (x, y), in the colours of `theme`. */
void grl_math_draw (const GrlMath *math, cairo_t *cr, const GrlTheme *theme, GrlColour colour,
                    double x, double y);
