/* Shows a working, to be scrolled. It emits `stage-pressed (int stage)` for a click on a stage. */
#pragma once

#include "core/teach/steps/working.h"
#include "draw/base/theme.h"

#include <gtk/gtk.h>

#define GRL_TYPE_WORKING_VIEW (grl_working_view_get_type ())
G_DECLARE_FINAL_TYPE (GrlWorkingView, grl_working_view, GRL, WORKING_VIEW, GtkWidget)

/* Takes the working. Without one, it shows the message. The place in the scroll is kept. */
void grl_working_view_set (GrlWorkingView *self, GrlWorking *working, const char *message,
                           const GrlTheme *theme);
const GrlWorking *grl_working_view_get_working (GrlWorkingView *self);
const char *grl_working_view_get_message (GrlWorkingView *self);

/* Marks a stage, or none for −1. */
void grl_working_view_set_stage (GrlWorkingView *self, int stage);
void grl_working_view_scroll_to (GrlWorkingView *self, guint block);

/* The whole lines that fit, from the first that is in view. */
void grl_working_view_paint (GrlWorkingView *self, cairo_t *cr, double width, double height,
                             const GrlTheme *theme);
