/* Choosing a file, with GTK's dialog or through a portal. It opens over `parent`'s window, and
 * calls back only if the user goes ahead while `owner` is still alive. */
#pragma once

#include <gtk/gtk.h>

typedef struct {
  const char *name;    /* translated */
  const char *endings; /* with no dots, the usual one first: "gradeline inp" */
} GrlFileType;

typedef void (*GrlPathFunc) (gpointer owner, const char *path);

/* `folder` may be NULL. */
void grl_choose_file_to_open (GtkWidget *parent, const char *title, const GrlFileType *type,
                              const char *folder, GrlPathFunc chosen, gpointer owner);

/* `name` is offered with the type's first ending, which is added if the user leaves it out. But a
 * portal's path is never altered, so do not tell the format from the path. */
void grl_choose_file_to_save (GtkWidget *parent, const char *title, const GrlFileType *type,
                              const char *folder, const char *name, GrlPathFunc chosen,
                              gpointer owner);
