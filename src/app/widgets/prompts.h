/* The small dialogs that every part of the window needs. Each opens over `parent`'s window, and
 * calls back only if the user goes ahead while `owner` is still alive. */
#pragma once

#include <adwaita.h>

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

/* Plain text. */
void grl_show_error (GtkWidget *parent, const char *heading, const char *message);

/* A dialog with Cancel and one destructive choice, whose response is "confirm". It is shown. */
GtkWidget *grl_ask_to_confirm (GtkWidget *parent, const char *heading, const char *body,
                               const char *verb);

/* Destroys a window in answer to one of its dialogs. GTK 4.8 touches the parent when it frees the
 * dialog at the end of the event, so the window's memory is kept until then. */
void grl_destroy_after_dialog (GtkWindow *window);

/* Menu labels take an underscore as a mnemonic: this keeps a user's text as it is. */
char *grl_menu_label_escape (const char *text);

/* Gives an icon button its tooltip and its accessible name. */
void grl_widget_describe (GtkWidget *widget, const char *text);
