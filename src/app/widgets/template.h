/* Ties a widget's class to its .ui file, in its class_init. */
#pragma once

#include <gtk/gtk.h>

/* `path` is from the ui folder. */
#define GRL_TEMPLATE(class, path) \
  gtk_widget_class_set_template_from_resource (GTK_WIDGET_CLASS (class), GRL_RESOURCES path)

/* Each of these members of the struct `Type` gets the object whose id is its name. */
#define GRL_TEMPLATE_CHILDREN(class, Type, ...) \
  GRL_FOR_ALL (gtk_widget_class_bind_template_child, (GTK_WIDGET_CLASS (class), Type), __VA_ARGS__)

/* The functions that the file names as handlers. */
#define GRL_TEMPLATE_CALLBACKS(class, ...) \
  GRL_FOR_ALL (gtk_widget_class_bind_template_callback, (GTK_WIDGET_CLASS (class)), __VA_ARGS__)

/* GRL_FOR_ALL (f, (a, b), x, y) is `f (a, b, x); f (a, b, y);`, for up to 25 names. A macro cannot
 * call itself, so each step leaves the next one unexpanded, and rescanning takes it up. */
/* clang-format off */
#define GRL_FOR_ALL(...) GRL_RESCAN (GRL_RESCAN (GRL_RESCAN (GRL_RESCAN (GRL_STEP (__VA_ARGS__)))))
#define GRL_RESCAN(...) GRL_SCAN (GRL_SCAN (GRL_SCAN (GRL_SCAN (GRL_SCAN (__VA_ARGS__)))))
#define GRL_SCAN(...) __VA_ARGS__
#define GRL_STEP(f, fixed, name, ...) \
  GRL_CALL (f, GRL_SPREAD fixed, name) __VA_OPT__ (; GRL_NEXT_STEP GRL_LATER (f, fixed, __VA_ARGS__))
#define GRL_NEXT_STEP() GRL_STEP
#define GRL_LATER ()
#define GRL_CALL(f, ...) f (__VA_ARGS__)
#define GRL_SPREAD(...) __VA_ARGS__
/* clang-format on */
