/* A row that shows what is chosen under its title, and opens a menu of the options. */
#pragma once

#include "app/session/session.h"

#define GRL_TYPE_CHOICE_ROW (grl_choice_row_get_type ())
G_DECLARE_FINAL_TYPE (GrlChoiceRow, grl_choice_row, GRL, CHOICE_ROW, AdwActionRow)

typedef struct {
  /* Fills the menu with grl_choice_menu_append, each time that it opens. */
  void (*list) (const GrlDocument *document, GMenu *menu, const GrlUnits *units, gpointer data);
  /* The chosen option, or −1, with the words for the row in `text`. Optional. */
  int (*get) (const GrlDocument *document, GString *text, gpointer data);
  /* Called within an undo step. A failure is shown as a passing message. */
  gboolean (*set) (GrlDocument *document, int option, gpointer data, GError **error);
  gpointer data;
  GDestroyNotify free_data; /* optional */
} GrlChoiceAccess;

GtkWidget *grl_choice_row_new (GrlSession *session, const char *title,
                               const GrlChoiceAccess *access);

/* For a menu of things to do, such as adding a fitting: nothing in it is ticked. */
void grl_choice_row_set_action (GrlChoiceRow *self, const char *icon, const char *undo_label);

void grl_choice_menu_append (GMenu *menu, const char *label, int option);
