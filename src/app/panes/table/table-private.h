/* Shared by the table view's own source files. */
#pragma once

#include "app/panes/table/table-columns.h"
#include "app/panes/table/table-rows.h"
#include "app/panes/table/table-view.h"

#define NO_RUN G_MAXUINT

struct _GrlTableView {
  GtkWidget parent;
  GtkWidget *content;
  GtkOverlay *overlay;
  GtkScrolledWindow *scroller;
  GtkColumnView *grid;
  GtkWidget *cell_entry;
  GtkLabel *cell_note;
  GtkPopoverMenu *choices;

  GrlSession *session;
  GrlKind kind;
  GrlTableRows *rows;
  GArray *columns;   /* of GrlElementColumn */
  GHashTable *cells; /* the column's index by bound GtkListItem */
  GArray *unsorted;  /* of GrlKey */
  guint current;     /* column */
  guint run_start;   /* the column where a run of Tabs began, to which Enter returns */
  int sorted;        /* column, or -1 */
  gboolean descending, rebuilding;

  struct {
    GArray *keys;          /* of GrlKey; NULL while no cell is open */
    const GrlField *field; /* NULL for the id */
    gboolean has_caret;    /* Left and Right move in the text, and not between cells */
    gboolean touched;      /* if not, a rounded number must not replace the true one */
  } edit;
  guint refocus;
};

static inline const GrlElementColumn *
grl_table_column_at (GrlTableView *self, guint index)
{
  return &g_array_index (self->columns, GrlElementColumn, index);
}

/* table-view.c. The cursor is the current column of the row that was selected last. */
guint grl_table_cursor_row (GrlTableView *self); /* or GTK_INVALID_LIST_POSITION */
gboolean grl_table_cursor_bounds (GrlTableView *self, guint position, graphene_rect_t *bounds);
void grl_table_show_cursor (GrlTableView *self); /* scrolls to it, and gives it the keyboard */
void grl_table_select_row (GrlTableView *self, guint position);

/* table-edit.c. These work on the cursor's column in every selected row. */
void grl_table_set_up_editing (GrlTableView *self);
gboolean grl_table_edit_afresh (GrlTableView *self); /* FALSE if it cannot be edited */
void grl_table_edit_value (GrlTableView *self);      /* a flag is simply turned over */
gboolean grl_table_commit (GrlTableView *self);      /* FALSE if the cell stays open */
void grl_table_cancel (GrlTableView *self);
void grl_table_clear (GrlTableView *self);
void grl_table_paste (GrlTableView *self);
void grl_table_choose (GtkWidget *view, const char *action, GVariant *index);

/* table-keys.c */
gboolean grl_table_handle_key (GrlTableView *self, guint key, guint code, GdkModifierType state,
                               GtkEventControllerKey *controller);
