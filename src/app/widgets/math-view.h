/* Lines of mathematics, which break to fit the width. */
#pragma once

#include "draw/base/theme.h"

#include <gtk/gtk.h>

#define GRL_TYPE_MATH_VIEW (grl_math_view_get_type ())
G_DECLARE_FINAL_TYPE (GrlMathView, grl_math_view, GRL, MATH_VIEW, GtkWidget)

/* Takes the lines of LaTeX and the legend, which goes under them in small type. Both may be NULL.
 */
void grl_math_view_set_lines (GrlMathView *self, GStrv lines, char *legend, const GrlTheme *theme);

char *grl_math_view_to_plain (GrlMathView *self);
char *grl_math_view_to_latex (GrlMathView *self);
