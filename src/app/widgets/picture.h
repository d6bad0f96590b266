/* A widget's drawing, painted once and shown until it changes. */
#pragma once

#include "draw/base/theme.h"

#include <gtk/gtk.h>

typedef void (*GrlPictureFunc) (GtkWidget *widget, cairo_t *cr);

/* Calls `paint` on the theme's paper, at the size and scale of the widget, which is realised.
 * Show the result with gtk_snapshot_append_node. */
GskRenderNode *grl_picture_new (GtkWidget *widget, const GrlTheme *theme, GrlPictureFunc paint);
